"""Where an anchor or a tie rod meets the wall: the wales, and the brackets under an inclined pull."""

from collections.abc import Iterator
from math import hypot

from kiso_calc.core import Rule, Working
from kiso_calc.core.sources import CHUGOKU
from kiso_calc.materials import Section, SteelMember
from kiso_calc.retaining.anchors.site import ANCHOR_SOURCE, Anchoring, Tie
from kiso_calc.retaining.bracing.members import SHARING_RULE, WALE_RULE, WALE_SOURCE, Brace
from kiso_calc.retaining.supports import SupportKind

TIED_WALE = CHUGOKU.at("第5章 2-7 (9)")
WEAK_AXIS_RULE = Rule(
    "アンカーの鉛直分力は、下段の腹起しの弱軸で、ブラケット間の中央に受けるとした", ANCHOR_SOURCE
)
BRACKET_RULE = Rule("ブラケットは腹起しの高さだけ張り出す三角トラスとし、先端に載荷した", ANCHOR_SOURCE)


def wale_count(tie: Tie) -> int:
    return tie.support.wale_count or 2


def _wale(tie: Tie, section: Section, downward: float, site: Anchoring) -> Brace:
    spacing, count = tie.support.pitch, wale_count(tie)
    load, between = tie.reaction / count, site.bracket_spacing or spacing
    divisor, source = (10, TIED_WALE) if tie.support.kind is SupportKind.TIE_ROD else (8, WALE_SOURCE)
    moment, shear = load * spacing**2 / divisor, load * spacing / 2
    weak = downward * max(between / spacing, 1.0) * between / 4

    def write(steps: Working) -> None:
        steps.given("支保工反力", "R", tie.reaction, "kN/m")
        steps.given("腹起しの本数", "nw", count, "本")
        steps.given("水平間隔", "s", spacing, "m")
        steps.derive("曲げモーメント", "M", f"R / nw * s**2 / {divisor}", moment, "kN·m", source)
        steps.derive("せん断力", "S", "R / nw * s / 2", shear, "kN", source)
        if weak:
            steps.given("傾角", "α", tie.support.angle, "°")
            steps.derive("鉛直分力", "Pv", "R * s * tan(α)", downward, "kN")
            steps.given("ブラケットの間隔", "sb", between, "m")
            steps.derive(
                "弱軸の曲げモーメント", "Mz", "Pv * max(sb / s, 1) * sb / 4", weak, "kN·m", ANCHOR_SOURCE
            )

    member = SteelMember(section, 0.0, moment, shear, weak, spacing, spacing, spacing, site.grade)
    return Brace(
        member, write, False, [WALE_RULE, *[SHARING_RULE] * (count > 1), *[WEAK_AXIS_RULE] * bool(weak)]
    )


def _bracket(tie: Tie, section: Section, reach: float, downward: float, site: Anchoring) -> Brace:
    """Its diagonal, whose force is greater than the chord's."""
    spacing = tie.support.pitch
    between, height = site.bracket_spacing or spacing, site.bracket_height or reach
    load, length = downward * max(between / spacing, 1.0), hypot(reach, height)
    axial = load * length / height

    def write(steps: Working) -> None:
        steps.given("アンカーの鉛直分力", "Pv", downward, "kN")
        steps.given("アンカーの水平間隔", "s", spacing, "m")
        steps.given("ブラケットの間隔", "sb", between, "m")
        steps.derive("ブラケットの荷重", "Pb", "Pv * max(sb / s, 1)", load, "kN")
        steps.given("ブラケットの幅", "bb", reach, "m")
        steps.given("ブラケットの高さ", "hb", height, "m")
        steps.derive("斜材の軸力", "N", "Pb * sqrt(bb**2 + hb**2) / hb", axial, "kN", ANCHOR_SOURCE)

    member = SteelMember(section, axial, strong_length=length, weak_length=length, grade=site.grade)
    return Brace(member, write, False, [BRACKET_RULE])


def head_members(tie: Tie, site: Anchoring) -> Iterator[tuple[str, Brace | None]]:
    """None for a member whose section is not given."""
    wale = tie.support.wale
    downward = tie.support.vertical(tie.reaction) * tie.support.pitch
    yield "腹起し", _wale(tie, wale, downward, site) if wale else None
    if wale and downward:
        yield "ブラケット", _bracket(tie, site.bracket, wale.height, downward, site) if site.bracket else None
