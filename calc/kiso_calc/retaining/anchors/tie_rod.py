"""A tie rod and the H pile that holds it, as a semi-infinite beam whose head is at the rod."""

from math import pi

from kiso_calc.core import Check, InputError, Rule, Working
from kiso_calc.core.errors import require
from kiso_calc.core.numeric import round_up
from kiso_calc.core.sources import ENTERED
from kiso_calc.ground import Profile
from kiso_calc.materials import Section, SteelMember
from kiso_calc.materials.allowable import TIE_ROD
from kiso_calc.mechanics.chang import Chang
from kiso_calc.retaining.anchors.ground_anchor import PLANE_RULE
from kiso_calc.retaining.anchors.site import TIE_SOURCE, Anchoring, Tie, plane_run
from kiso_calc.retaining.bracing.king_post import Fixity
from kiso_calc.retaining.bracing.layout import explain_pull
from kiso_calc.retaining.conventional.cantilever import LENGTH_FACTOR
from kiso_calc.retaining.embedment import LENGTH_STEP
from kiso_calc.retaining.supports import WallSupport

PILE_RULE = Rule(
    "控え杭はタイロッドの位置を地表面とする頭部自由の杭とし、kH は BH = √(D/β) で求めた", TIE_SOURCE
)
DISTANCE_RULE = Rule(
    "控え杭の 1/β の深さからの受働すべり面は、タイロッドより下で主働すべり面と交わらない", TIE_SOURCE
)
_LARGEST_AREA = pi * 20**2
"""mm². The allowable stress is for rods up to 40 mm."""


def _rod(w: Working, support: WallSupport, pull: float) -> None:
    name = "タイロッドの引張力"
    limits = [(support.allowable_pull, ENTERED)] if support.allowable_pull else []
    if support.area and (support.area <= _LARGEST_AREA or TIE_ROD.name in w.overrides):
        w.given("ねじ部の有効断面積", "As", support.area, "mm²")
        limit = w.use(TIE_ROD) * support.area / 1e3
        limits.append((w.derive("許容引張力", "Ta", "σta * As / 1000", limit, "kN"), TIE_ROD.source))
    if limits:
        limit, source = min(limits, key=lambda entry: entry[0])
        w.checks.append(Check.at_most(name, pull, limit, "kN", source))
    else:
        why = "径が 40 mm を超え、許容応力度の範囲外です。" if support.area else "「断面積」が空欄です。"
        w.checks.append(Check.not_made(name, why, "支保工表に「許容引張力」を入力してください。"))


def _pile(w: Working, pile: Section, fixity: Fixity, pull: float, site: Anchoring) -> float:
    """Returns its length below the rod."""
    chang = Chang(fixity.ei, 1 / fixity.length, pull)
    fixity.explain(w)
    w.given("引張力", "T", pull, "kN")
    required = w.derive(
        "必要根入れ長", "Lreq", "n / β", w.use(LENGTH_FACTOR) * fixity.length, "m", TIE_SOURCE
    )
    length = w.given(
        "根入れ長（タイロッドから）", "Ld", site.pile_embedment or round_up(required, LENGTH_STEP), "m"
    )
    w.checks.append(Check.at_least("控え杭の根入れ長", length, required, "m", TIE_SOURCE).as_detailing())
    moved = w.derive(
        "変位", "δ", "T / (2 * EI * β**3) * 1000", 1e3 * chang.ground_displacement, "mm", TIE_SOURCE
    )
    if site.pile_displacement:
        w.checks.append(Check.at_most("控え杭の変位", moved, site.pile_displacement, "mm", ENTERED))
    else:
        why = f"変位は {moved:.1f} mm ですが、比べる値がありません。"
        w.checks.append(Check.not_made("控え杭の変位", why, "「控え杭の許容変位」を入力してください。"))
    w.derive(
        "最大曲げモーメント", "M", "T / β * exp(-π / 4) * sin(45)", chang.peak_moment, "kN·m", TIE_SOURCE
    )
    member = SteelMember(pile, 0.0, chang.peak_moment, pull, grade=site.grade, title="控え杭")
    member.explain(w)
    w.checks += member.checks()
    return length


def tie_rod(ground: Profile, number: int, support: WallSupport, reaction: float, site: Anchoring) -> Tie:
    if (pile := site.pile) is None:
        raise InputError("タイロッドの照査には「控え杭」の鋼材が必要です。")
    require(not support.angle, f"{support.title}は水平（傾角 0）にしてください。")
    w, pull, z = Working(site.overrides), support.force(reaction), support.depth
    w.bases += [PLANE_RULE, PILE_RULE, DISTANCE_RULE]
    w.heading("タイロッド", 2)
    explain_pull(w, support, reaction)
    _rod(w, support, pull)
    w.heading("控え杭", 2)
    fixity = Fixity.below(ground, z, pile.width, pile.ix)
    embedment = _pile(w, pile, fixity, pull, site)
    ground.require_depth(z + embedment, "控え杭の先端")
    w.heading("控え杭の位置", 2)
    active = w.given("壁から主働すべり面までの距離", "La", plane_run(ground, z, site.foot), "m")
    passive = plane_run(ground, z, z + fixity.length, passive=True)
    w.given("控え杭から受働すべり面までの距離", "Lp", passive, "m")
    required = w.derive("必要距離", "Lreq", "La + Lp", active + passive, "m", TIE_SOURCE)
    distance = w.given("控え杭までの距離", "L", support.length or round_up(required, LENGTH_STEP), "m")
    w.checks.append(Check.at_least("控え杭までの距離", distance, required, "m", TIE_SOURCE).as_detailing())
    return Tie(number, support, reaction, distance, embedment, (distance, z + embedment), w)
