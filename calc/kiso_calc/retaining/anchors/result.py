"""Every anchor and tie rod of a wall, with their wales, brackets and the stability of the whole."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from math import ceil
from typing import TYPE_CHECKING

from kiso_calc.core import Check, DataTable, Need, Quantity, Result, Topic, Working
from kiso_calc.core.errors import non_negative, require
from kiso_calc.core.figures import Figure
from kiso_calc.core.quantities import Value
from kiso_calc.core.sources import Basis
from kiso_calc.ground import Profile
from kiso_calc.materials.steel import STEEL_DENSITY
from kiso_calc.materials.weights import SteelItem, steel_item, steel_table, steel_total
from kiso_calc.retaining.anchors.figures import anchor_figure, circle_figure
from kiso_calc.retaining.anchors.ground_anchor import ground_anchor
from kiso_calc.retaining.anchors.head import head_members, wale_count
from kiso_calc.retaining.anchors.site import Anchoring, Tie
from kiso_calc.retaining.anchors.stability import BLOCK_RULE, BLOCK_SAFETY, Block, kranz_block, outer_slip
from kiso_calc.retaining.anchors.tie_rod import tie_rod
from kiso_calc.retaining.bracing.layout import (
    Placed,
    governing,
    member_checks,
    member_table,
    require_reactions,
)
from kiso_calc.retaining.pressures.rankine import Cut
from kiso_calc.retaining.supports import SupportKind, WallSupport, main_levels

if TYPE_CHECKING:
    from kiso_calc.soft_ground import Slip


def _is_anchor(tie: Tie) -> bool:
    return tie.support.kind is SupportKind.ANCHOR


@dataclass(frozen=True)
class Anchorage(Result):
    ground: Profile
    site: Anchoring
    supports: Sequence[WallSupport]
    ties: Sequence[Tie] = ()
    members: Sequence[Placed] = ()
    missing: Sequence[str] = ()
    """The titles of members whose section is not given."""
    blocks: Sequence[Block] = ()

    @cached_property
    def slip(self) -> "Slip | None":
        return outer_slip(self.ground, self.site, self.ties) if self.ties else None

    @property
    def vertical_load(self) -> float:
        return sum(tie.support.vertical(tie.reaction) for tie in self.ties)

    @cached_property
    def steel(self) -> list[SteelItem]:
        site, items = self.site, []
        if not (site.width and site.length):
            return []
        for tie in self.ties:
            support, title = tie.support, tie.title
            count = 2 * sum(ceil(side / support.pitch - 1e-9) for side in (site.width, site.length))
            length, area = tie.free_length + tie.held_length * _is_anchor(tie), support.area or 0.0
            size = f"{area:g} mm²" if area else "断面積が空欄"
            items.append(SteelItem(f"{title}{support.kind}", size, length, count, area * STEEL_DENSITY / 1e6))
            if site.pile and not _is_anchor(tie):
                items.append(steel_item(f"{title}控え杭", site.pile, tie.end[1], count))
            if support.wale:
                perimeter = 2 * (site.width + site.length)
                items.append(steel_item(f"{title}腹起し（全周）", support.wale, perimeter, wale_count(tie)))
        return items

    def quantities(self) -> Iterator[Quantity]:
        for tie in self.ties:
            free, held = ("自由長", "定着長") if _is_anchor(tie) else ("控え杭までの距離", "控え杭の根入れ長")
            yield Quantity(f"{tie.title}の引張力", "", tie.pull, "kN")
            yield Quantity(f"{tie.title}の{free}", "", tie.free_length, "m")
            yield Quantity(f"{tie.title}の{held}", "", tie.held_length, "m")
        if self.blocks:
            yield Quantity(
                "内的安定の安全率", "", min(block.safety for block in self.blocks), "", "各段の最小値。"
            )
        if self.slip:
            yield Quantity("外的安定の安全率", "", self.slip.value, "", "円弧すべり。")
        yield Quantity(
            "壁の鉛直荷重", "", self.vertical_load, "kN/m", "土留め壁の関数は、支持力の照査に含めています。"
        )
        if self.steel:
            yield steel_total(
                self.steel,
                "テンドン、タイロッド、控え杭、腹起し。余長、台座、ブラケットを含みません。",
                "アンカーの",
            )

    def _tie_checks(self) -> Iterator[Check]:
        for tie in self.ties:
            yield from (replace(check, name=f"{tie.title}の{check.name}") for check in tie.record.checks)
        required = BLOCK_SAFETY.given(self.site.overrides).value
        yield from (block.check(required) for block in self.blocks)

    def checks(self) -> Iterator[Check]:
        if not self.ties:
            yield Check.not_applicable("アンカーとタイロッド", "支保工表にありません。")
        yield from (*self._tie_checks(), *member_checks(self.members))
        for title in self.missing:
            yield Check.not_made(title, "鋼材が空欄です。", "鋼材を入力してください。")
        if self.ties and self.slip is None:
            why = "壁とアンカーを囲む円が、地層表の中に収まりません。"
            yield Check.not_made("外的安定", why, "地層表を深くしてください。")
        for check in self.slip.checks() if self.slip else ():
            yield replace(check, name=f"外的安定（{check.name}）")

    def needs(self) -> Iterator[Need]:
        if self.vertical_load:
            yield Need.of_structure(Topic.WALL_BEARING, "アンカーの鉛直分力が壁に作用します。")

    def covers(self) -> Iterator[str]:
        yield Topic.ANCHORAGE
        if self.ties and len(self.ties) == len(self.supports):
            yield Topic.BRACING

    def _check_table(self) -> DataTable:
        rows: list[Sequence[Value]] = [
            (check.name, check.value, check.relation, check.limit, check.unit, check.verdict)
            for check in self._tie_checks()
            if check.value is not None
        ]
        return DataTable("各段の照査", ("項目", "計算値", "条件", "制限値", "単位", "判定"), rows)

    def tables(self) -> Iterator[DataTable]:
        columns = ("段", "種類", "深度(m)", "引張力(kN)", "自由長(m)", "定着長・控え杭の根入れ長(m)")
        rows = [
            (t.number, t.support.kind, t.support.depth, t.pull, t.free_length, t.held_length)
            for t in self.ties
        ]
        yield DataTable("アンカー一覧", columns, rows)
        yield from (self._check_table(), member_table(self.members), steel_table(self.steel))

    def figures(self) -> Iterator[Figure]:
        if self.ties:
            yield anchor_figure(self.ground, self.site, self.ties, self.blocks)
        if self.slip:
            yield circle_figure(self.ground, self.site, self.ties, self.slip)

    def bases(self) -> Iterator[Basis]:
        for tie in self.ties:
            yield from tie.record.bases
        yield from (basis for placed in self.members for basis in placed.brace.bases())
        if self.blocks:
            yield from (BLOCK_RULE, BLOCK_SAFETY.given(self.site.overrides))
        if self.slip:
            yield from self.slip.bases()

    def remarks(self) -> Iterator[str]:
        if self.ties:
            reach = max(self.site.toe, *(tie.end[1] for tie in self.ties))
            yield from self.ground.estimate_notes(("γ", "c", "φ"), 0, reach)
        if not all(map(_is_anchor, self.ties)):
            yield "控え杭の変位は壁の計算に含まれません。弾塑性法では、それを含む「ばね定数」を支保工表に入力します。"

    def explain(self, steps: Working) -> None:
        if not self.ties:
            steps.state("アンカーとタイロッド", "なし")
            return
        for kind in (SupportKind.ANCHOR, SupportKind.TIE_ROD):
            if ties := [tie for tie in self.ties if tie.support.kind is kind]:
                worst = max(ties, key=lambda tie: tie.use)
                steps.heading(f"{kind}（{worst.title}）")
                worst.record.write(steps)
        if self.blocks:
            block = min(self.blocks, key=lambda block: block.safety)
            steps.heading(f"内的安定（{block.tie.title}）")
            block.explain(steps, self.site.foot)
        steps.heading("各段の照査")
        steps.show(self._check_table())
        for placed in governing(self.members):
            steps.heading(f"{placed.name}（第{placed.level}段）")
            placed.brace.explain(steps)
        if self.members:
            steps.heading("全段の部材")
            steps.show(member_table(self.members))
        if self.slip:
            steps.heading("外的安定")
            self.slip.explain(steps)


def anchorage(
    ground: Profile, supports: Sequence[WallSupport], reactions: Sequence[float], site: Anchoring
) -> Anchorage:
    """Checks the levels that pull, for their reactions in kN/m. A blank length takes what is required."""
    require_reactions(supports, reactions)
    main_levels(supports, site.depth)
    if not any(support.pulls for support in supports):
        return Anchorage(ground, site, supports)
    require(site.embedment > 0, "アンカーとタイロッドの照査には、壁の「根入れ長」が必要です。")
    cut = Cut.of(ground, site.depth, site.back_water, None, site.surcharge)
    ground, ties = cut.back, []
    ground.require_depth(site.toe + 0.1, "壁の先端の下")
    for number, (support, reaction) in enumerate(zip(supports, reactions, strict=True), 1):
        if support.pulls:
            require(support.depth >= 0, f"{support.title}が地表面より上にあります。")
            design = ground_anchor if support.kind is SupportKind.ANCHOR else tie_rod
            pulled = max(non_negative("支保工反力", reaction), support.horizontal_preload)
            ties.append(design(ground, number, support, pulled, site))
    heads = [(tie, *member) for tie in ties for member in head_members(tie, site)]
    members = [Placed(tie.number, name, brace) for tie, name, brace in heads if brace]
    missing = [f"{tie.title}{name}" for tie, name, brace in heads if brace is None]
    anchors = list(filter(_is_anchor, ties))
    blocks = [kranz_block(cut, site.foot, tie, anchors) for tie in anchors]
    return Anchorage(ground, site, supports, ties, members, missing, blocks)
