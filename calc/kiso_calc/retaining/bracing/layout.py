"""The members of every level, from spans and lengths that the engineer has found (仮設構造物工指針 p.116～125)."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from kiso_calc.core import Check, DataTable, InputError, Need, Quantity, Result, Topic, Working
from kiso_calc.core.errors import require
from kiso_calc.core.quantities import Value
from kiso_calc.core.sources import Basis
from kiso_calc.materials.allowable import STEEL_STRESSES
from kiso_calc.retaining.bracing.members import Brace, Frame, knee_brace, strut, wale
from kiso_calc.retaining.supports import SUPPORT_SOURCE, SupportKind, WallSupport

ANCHORAGE = Need.of_structure(Topic.ANCHORAGE, "表「支保工反力」を KISO_ANCHOR に渡して照査します。")


@dataclass(frozen=True)
class Layout:
    """The plan that all levels share. A length that is None is the support's spacing or whole length."""

    wale_span: float | None = None
    wale_axial_width: float | None = None
    """0 says that no wale serves as a strut. None leaves that in doubt."""
    vertical_length: float | None = None
    horizontal_length: float | None = None
    knee_width: float | None = None
    knee_length: float | None = None
    knee_angle: float = 45.0
    knee_bent: bool = False
    frame: Frame = field(default_factory=Frame)
    king_posts: bool = True
    """Without them a strut buckles over its whole length, whatever lengths are given."""


class Placed(NamedTuple):
    """A member on its level, which counts from 1."""

    level: int
    name: str
    brace: Brace
    place: str = ""

    @property
    def title(self) -> str:
        return f"第{self.level}段{self.name}"


def member_table(members: Sequence[Placed]) -> DataTable:
    def row(placed: Placed) -> Sequence[Value]:
        member, worst = placed.brace.member, placed.brace.worst
        name = f"{placed.name}（{placed.place}）" if placed.place else placed.name
        forces = (member.axial, member.moment, member.shear)
        return (placed.level, name, member.section.name, *forces, worst.value, worst.verdict)

    forces = ("軸力(kN)", "曲げモーメント(kN·m)", "せん断力(kN)")
    columns = ("段", "部材", "鋼材", *forces, "許容値に対する比", "判定")
    return DataTable("部材一覧", columns, lambda: [row(placed) for placed in members])


def governing(members: Sequence[Placed], *, by_level: bool = False) -> list[Placed]:
    """The most used member of each name."""
    found: dict[str, Placed] = {}
    for placed in members:
        key = placed.title if by_level else placed.name
        if key not in found or placed.brace.severity > found[key].brace.severity:
            found[key] = placed
    return list(found.values())


def member_quantities(members: Sequence[Placed]) -> Iterator[Quantity]:
    for placed in governing(members, by_level=True):
        member, place = placed.brace.member, placed.place and f"{placed.place}。"
        yield Quantity(f"{placed.title}の軸力", "", member.axial, "kN", place)
        if placed.name == "腹起し":
            yield Quantity(f"{placed.title}の曲げモーメント", "", member.moment, "kN·m", place)


def member_checks(members: Sequence[Placed]) -> Iterator[Check]:
    for placed in governing(members, by_level=True):
        yield from placed.brace.lines(placed.title)


def require_reactions(supports: Sequence[WallSupport], reactions: Sequence[float]) -> None:
    require(
        len(supports) == len(reactions),
        f"支保工表は {len(supports)} 段ですが、反力は {len(reactions)} 段分です。",
    )


def no_section(title: str) -> Check:
    return Check.not_made(title, "支保工表に鋼材がありません。", "鋼材を入力してください。")


@dataclass(frozen=True)
class Bracing(Result):
    """The members of every level."""

    supports: Sequence[WallSupport]
    members: tuple[Placed, ...]
    others: tuple[Check, ...]
    """Pulls of anchors, members that were not given, and doubts about the layout."""
    pulls: tuple[tuple[int, WallSupport, float], ...]
    on_posts: bool = False
    """Some strut is taken to be carried between its ends."""
    cautions: tuple[str, ...] = ()

    def quantities(self) -> Iterator[Quantity]:
        yield from member_quantities(self.members)
        for number, support, reaction in self.pulls:
            yield Quantity(f"第{number}段{support.kind}の引張力", "", support.axial(reaction), "kN")

    def checks(self) -> Iterator[Check]:
        yield from member_checks(self.members)
        yield from self.others

    def needs(self) -> Iterator[Need]:
        if self.pulls:
            yield ANCHORAGE
        if self.on_posts:
            why = "鉛直方向座屈長が切ばりの全長より短く、中間杭が必要です。KISO_KING_POST で照査します。"
            yield Need.of_site(Topic.KING_POST, why)

    def covers(self) -> Iterator[str]:
        yield Topic.BRACING

    def tables(self) -> Iterator[DataTable]:
        yield member_table(self.members)

    def bases(self) -> Iterator[Basis]:
        return (basis for placed in self.members for basis in placed.brace.bases())

    def remarks(self) -> Sequence[str]:
        return self.cautions

    def explain(self, steps: Working) -> None:
        for placed in governing(self.members):
            steps.heading(f"第{placed.level}段の{placed.name}")
            placed.brace.explain(steps)
        if self.members:
            steps.heading("全段の部材")
            steps.show(member_table(self.members))
        for number, support, reaction in self.pulls:
            steps.heading(f"第{number}段の{support.kind}")
            explain_pull(steps, support, reaction)


def explain_pull(steps: Working, support: WallSupport, reaction: float) -> None:
    steps.given("支保工反力", "R", reaction, "kN/m")
    steps.given("水平間隔", "s", support.pitch, "m")
    steps.given("傾角", "α", support.angle, "°")
    steps.derive("引張力", "T", "R * s / cos(α)", support.force(reaction), "kN", SUPPORT_SOURCE)


def level_members(
    support: WallSupport, reaction: float, layout: Layout
) -> Iterator[tuple[str, Brace | None]]:
    """None for a member whose section is not given."""
    spacing, frame, count = support.pitch, layout.frame, support.wale_count or 1
    span, width = (spacing, 0.0) if support.pulls else (layout.wale_span or spacing, layout.wale_axial_width)
    yield "腹起し", wale(support.wale, reaction, span, width or 0.0, frame, count) if support.wale else None
    if support.pulls:
        return
    if support.member is None:
        yield "切ばり", None
    else:
        vertical, horizontal = (
            (layout.king_posts and length) or support.needed(support.length, "長さ")
            for length in (layout.vertical_length, layout.horizontal_length)
        )
        yield "切ばり", strut(support.member, reaction, spacing, vertical, horizontal, frame)
    if support.knee_brace is not None:
        if layout.knee_width is None or layout.knee_length is None:
            raise InputError("火打ちの照査には「火打ちの分担幅」と「火打ちの長さ」が必要です。")
        size = (layout.knee_width, layout.knee_length, layout.knee_angle, layout.knee_bent)
        yield "火打ち", knee_brace(support.knee_brace, reaction, *size, frame)


def _layout_doubts(supports: Sequence[WallSupport], layout: Layout) -> Iterator[Check]:
    waled = [(n, s) for n, s in enumerate(supports, 1) if s.wale and not s.pulls]
    if waled and layout.wale_axial_width is None:
        yield Check.not_made(
            "腹起しの軸力",
            "「腹起しの軸力分担幅」が空欄のため、端部の腹起しの軸力と温度変化を考慮していません。",
            "隅角部から受ける幅を入力してください。軸力を受けない配置では 0 とします。",
        )
    span = layout.wale_span
    if span and (bare := [str(n) for n, s in waled if s.knee_brace is None and span < s.pitch]):
        yield Check.not_made(
            "腹起しの支間",
            f"第{'・'.join(bare)}段は火打ちが空欄ですが、腹起しの支間が水平間隔より短くなっています。",
            "火打ちを入力するか、「腹起しの支間」を空欄にしてください。",
        )


def _pull_check(title: str, support: WallSupport, reaction: float) -> Check:
    if (limit := support.allowable_pull) is None:
        return Check.not_made(
            title, "「許容引張力」が空欄です。", "KISO_TENDON_ALLOWABLE などで求めて入力してください。"
        )
    return Check.at_most(title, support.force(reaction), limit, "kN", STEEL_STRESSES)


def without_steel(number: int, support: WallSupport) -> Check | None:
    """A restrut of concrete or backfill has no member here."""
    if support.kind is SupportKind.RESTRUT and support.member is None:
        return Check.not_applicable(f"第{number}段盛替え", "鋼材を使わない盛替えです。")
    return None


def bracing(
    supports: Sequence[WallSupport], reactions: Sequence[float], layout: Layout | None = None
) -> Bracing:
    """Checks each level's members for its reaction in kN/m (仮設構造物工指針 p.116～125)."""
    require_reactions(supports, reactions)
    layout, on_posts = layout or Layout(), False
    members, others, pulls = [], [], []
    for number, (support, reaction) in enumerate(zip(supports, reactions, strict=True), 1):
        if bare := without_steel(number, support):
            others.append(bare)
            continue
        reaction = max(reaction, support.horizontal_preload)
        for name, brace in level_members(support, reaction, layout):
            if brace is None:
                others.append(no_section(f"第{number}段{name}"))
                continue
            members.append(Placed(number, name, brace))
            on_posts |= name == "切ばり" and brace.member.strong_length < (support.length or 0.0)
        if support.pulls:
            pulls.append((number, support, reaction))
            others.append(_pull_check(f"第{number}段{support.kind}の引張力", support, reaction))
    others += _layout_doubts(supports, layout)
    overruled = not layout.king_posts and (layout.vertical_length or layout.horizontal_length)
    cautions = ("中間杭がないため、座屈長は切ばりの全長としました。",) if overruled else ()
    return Bracing(supports, tuple(members), tuple(others), tuple(pulls), on_posts, cautions)
