"""All the bracing of a rectangular pit, from its two sides and each level's spacing (仮設構造物工指針 p.116～126)."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from kiso_calc.core import Check, DataTable, Need, Quantity, Result, Topic, Working
from kiso_calc.core.errors import positive, require
from kiso_calc.core.figures import Figure
from kiso_calc.core.sources import Basis
from kiso_calc.ground import Profile
from kiso_calc.materials.weights import SteelItem, steel_item, steel_table, steel_total
from kiso_calc.retaining.bracing.bolts import BOLT_RULE
from kiso_calc.retaining.bracing.figures import plan_figure, section_figure
from kiso_calc.retaining.bracing.grid import Grid
from kiso_calc.retaining.bracing.king_post import KingPost, Post, king_post
from kiso_calc.retaining.bracing.layout import (
    ANCHORAGE,
    Layout,
    Placed,
    governing,
    level_members,
    member_checks,
    member_quantities,
    member_table,
    no_section,
    require_reactions,
    without_steel,
)
from kiso_calc.retaining.bracing.level import KNEE_RELIEF, SHARE_RULE, SIDES, Level, PlanLayout, lay_out
from kiso_calc.retaining.bracing.members import STRUT_LOAD, WALE_SOURCE
from kiso_calc.retaining.supports import SupportKind, WallSupport, main_levels


@dataclass(frozen=True)
class BracingPlan(Result):
    ground: Profile
    layout: PlanLayout
    supports: Sequence[WallSupport]
    levels: Sequence[Level]
    restruts: Sequence[Placed]
    others: Sequence[Check]
    post: KingPost | None = None
    carried: float = 0.0
    """The length of strut on that post."""

    @property
    def members(self) -> list[Placed]:
        return [*(placed for level in self.levels for placed in level.members), *self.restruts]

    @property
    def post_count(self) -> int:
        return len(self.levels[0].plan.grid.post_places) if self.levels else 0

    @cached_property
    def steel(self) -> list[SteelItem]:
        items = [item for level in self.levels for item in level.steel()]
        if post := self.post:
            items.append(
                steel_item("中間杭", post.post.section, post.depth + post.embedment, self.post_count)
            )
        return items

    def quantities(self) -> Iterator[Quantity]:
        yield from member_quantities(self.members)
        for level in self.levels:
            if level.joint:
                name = f"第{level.number}段火打ちのボルト本数"
                yield Quantity(name, "", level.joint.count, "本", "取付部 1 か所当たり。")
        yield Quantity("中間杭の本数", "", self.post_count, "本")
        if self.post:
            yield from (replace(q, name=f"中間杭の{q.name}", symbol="") for q in self.post.quantities())
        yield steel_total(
            self.steel,
            "主部材と中間杭。盛替え、ピース、ジャッキ、ブラケット、ボルトを含みません。",
            "支保工の",
        )

    def checks(self) -> Iterator[Check]:
        for level in self.levels:
            yield from level.checks()
        yield from (*member_checks(self.restruts), *self.others)
        if not self.levels:
            yield Check.not_applicable("切ばりと腹起し", "支保工表に切ばりの段がありません。")
        if self.post:
            yield from (replace(check, name=f"中間杭の{check.name}") for check in self.post.checks())
            if self.layout.frame.decked and self.layout.post and not self.layout.post.load:
                why = "路面覆工がありますが、「中間杭の鉛直荷重」が 0 です。"
                yield Check.not_made("中間杭の覆工荷重", why, "覆工と路面荷重の反力を入力してください。")
        else:
            why = "切ばりの交点がありません。" if self.layout.post else "中間杭を設けていません。"
            yield Check.not_applicable("中間杭", why)

    def needs(self) -> Iterator[Need]:
        if any(support.pulls for support in self.supports):
            yield ANCHORAGE

    def covers(self) -> Iterator[str]:
        yield from (Topic.BRACING, Topic.KING_POST)

    def _span_table(self) -> DataTable:
        columns = ("段", "部材", "本数", "切ばりの間隔(m)", "支間・鉛直方向座屈長(m)", "水平方向座屈長(m)")
        return DataTable("配置一覧", columns, lambda: [row for level in self.levels for row in level.spans()])

    def _bolt_table(self) -> DataTable:
        rows = [(level.number, j.shear, j.required, j.count) for level in self.levels if (j := level.joint)]
        return DataTable("ボルト一覧", ("段", "せん断力(kN)", "必要本数", "本数"), rows)

    def tables(self) -> Iterator[DataTable]:
        yield from (
            member_table(self.members),
            self._span_table(),
            self._bolt_table(),
            steel_table(self.steel),
        )
        if self.post:
            yield from self.post.tables()

    def figures(self) -> Iterator[Figure]:
        alike: dict[object, list[Level]] = {}
        for level in self.levels:
            alike.setdefault((str(level.plan.lines), level.plan.knee, level.plan.corner), []).append(level)
        for i, group in enumerate(alike.values()):
            numbers = "・".join(str(level.number) for level in group)
            yield plan_figure(f"支保工の平面図（第{numbers}段）", group[0].plan, general=i == 0)
        if self.levels:
            levels = [(level.number, level.support) for level in self.levels]
            yield section_figure(self.ground, self.layout.depth, self.levels[0].plan.grid, levels, self.post)

    def bases(self) -> Iterator[Basis]:
        yield from (basis for placed in self.members for basis in placed.brace.bases())
        if self.levels:
            yield SHARE_RULE
        if any(level.joint for level in self.levels):
            yield from (self.layout.relief, BOLT_RULE)
        if self.post:
            yield from self.post.bases()

    def remarks(self) -> Iterator[str]:
        if self.post:
            yield from self.post.remarks()
            if not self.layout.both_ways:
                yield "各段で、中間杭の列に沿って水平継材（[-150×75 以上）を通すものとしました。"

    def _explain_layout(self, steps: Working) -> None:
        grid = self.levels[0].plan.grid
        steps.heading("支保工の配置")
        for axis, side in enumerate(SIDES):
            steps.given(f"{side}の長さ", f"L{axis + 1}", grid.sides[axis], "m")
            steps.given(
                f"{side}の分割数", f"n{axis + 1}", grid.bays[axis], how="水平間隔以下となる最小の等分"
            )
            steps.derive(
                f"{side}の格子間隔", f"s{axis + 1}", f"L{axis + 1} / n{axis + 1}", grid.pitch(axis), "m"
            )
        steps.state("中間杭", f"{grid.posts}、{self.post_count} 本" if self.post else "なし")
        steps.show(self._span_table())

    def _explain_span(self, steps: Working, placed: Placed) -> None:
        level = next((level for level in self.levels if level.number == placed.level), None)
        if level is None or placed.name != "腹起し" or not level.joint:
            return
        relief = self.layout.relief
        bay = max(level.plan.bays(SIDES.index(placed.place)), key=lambda bay: bay.span(relief.value))
        steps.given("切ばりの間隔", "s", bay.length, "m")
        steps.given("一端の火打ちの取付距離", "a1", bay.near, "m")
        steps.given("他端の火打ちの取付距離", "a2", bay.far, "m")
        steps.coefficient(relief)
        steps.derive(
            "火打ちを考慮した支間", "L", "s - kb * (a1 + a2)", bay.span(relief.value), "m", WALE_SOURCE
        )

    def _explain_post(self, steps: Working, post: KingPost, deck: float) -> None:
        steps.heading("中間杭")
        steps.given("路面覆工などの鉛直荷重", "V0", deck, "kN")
        steps.coefficient(STRUT_LOAD.given(self.layout.frame.overrides))
        steps.given("1 本が支える切ばりの長さ", "Ls", self.carried, "m", how="全段の合計")
        steps.derive("鉛直荷重", "V", "V0 + wv * Ls", post.post.load, "kN")
        post.explain(steps)

    def explain(self, steps: Working) -> None:
        if self.levels:
            self._explain_layout(steps)
        else:
            steps.state("切ばり", "なし")
        for placed in governing(self.members):
            steps.heading(f"{placed.name}（第{placed.level}段{placed.place and '、'}{placed.place}）")
            self._explain_span(steps, placed)
            placed.brace.explain(steps)
        if self.members:
            steps.heading("全段の部材")
            steps.show(member_table(self.members))
        if joints := [(level.joint, level.number) for level in self.levels if level.joint]:
            joint, number = max(joints, key=lambda entry: entry[0].required)
            steps.heading(f"火打ちのボルト（第{number}段）")
            joint.explain(steps)
            steps.show(self._bolt_table())
        if self.post and self.layout.post:
            self._explain_post(steps, self.post, self.layout.post.load)
        if self.steel:
            steps.heading("支保工の数量")
            steps.show(steel_table(self.steel))


def _worst_post(
    ground: Profile, supports: Sequence[WallSupport], levels: Sequence[Level], layout: PlanLayout, post: Post
) -> tuple[KingPost | None, float]:
    """All posts are alike, so one is checked for the greatest load and the fewest levels that hold any."""
    places = levels[0].plan.grid.post_places
    if not places:
        return None, 0.0
    carried = max(sum(level.plan.carried_length(place) for level in levels) for place in places)
    holding = [level.number - 1 for level in levels if all(map(level.plan.holds_post, places))]
    load = post.load + STRUT_LOAD.given(layout.frame.overrides).value * carried
    return king_post(ground, layout.depth, supports, replace(post, load=load), holding), carried


def bracing_plan(
    ground: Profile, supports: Sequence[WallSupport], reactions: Sequence[float], layout: PlanLayout
) -> BracingPlan:
    """Lays out each level of struts, and checks its wales, struts, braces and bolts, and the king posts."""
    require_reactions(supports, reactions)
    main_levels(supports, layout.depth)
    require(layout.relief.value <= 1, f"{KNEE_RELIEF.name}は 1 以下にしてください。")
    rows = list(zip(range(1, len(supports) + 1), supports, reactions, strict=True))
    restruts, others = [], []
    for number, support, reaction in (row for row in rows if row[1].kind is SupportKind.RESTRUT):
        if bare := without_steel(number, support):
            others.append(bare)
            continue
        # It spans to the structure, whose place the plan does not know.
        alone = Layout(wale_axial_width=0.0, frame=layout.frame)
        reaction = max(reaction, support.horizontal_preload)
        for name, brace in level_members(replace(support, knee_brace=None), reaction, alone):
            if brace:
                restruts.append(Placed(number, name, brace))
            else:
                others.append(no_section(f"第{number}段{name}"))
    strutted = [row for row in rows if row[1].kind is SupportKind.STRUT]
    if not strutted:
        return BracingPlan(ground, layout, supports, (), restruts, others)
    closest = min(support.pitch for _, support, _ in strutted)
    sides = positive("掘削幅", layout.width), positive("掘削長さ", layout.length)
    require(min(sides) >= 1.5, "支保工を配置するには、掘削幅と掘削長さを 1.5 m 以上にしてください。")
    grid = Grid.of(*sides, closest, layout.both_ways, layout.pattern if layout.post else None)
    levels = [lay_out(*row, grid, layout) for row in strutted]
    post = _worst_post(ground, supports, levels, layout, layout.post) if layout.post else (None, 0.0)
    return BracingPlan(ground, layout, supports, levels, restruts, others, *post)
