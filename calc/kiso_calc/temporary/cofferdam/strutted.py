"""A double-wall cofferdam that is strutted inside (中国地整 設計マニュアル 第5章 第2節)."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

from kiso_calc.core import Check, Working
from kiso_calc.core.errors import non_negative, require
from kiso_calc.core.figures import Figure
from kiso_calc.core.results import Worked
from kiso_calc.core.sources import CHUGOKU, Overrides
from kiso_calc.excavation import Plan
from kiso_calc.ground import Profile, SoilKind
from kiso_calc.ground.profile.layer_table import layer_table
from kiso_calc.materials import SheetPile
from kiso_calc.materials.weights import SteelItem, steel_item, steel_table, steel_total
from kiso_calc.retaining import StruttedWall, SupportKind, Wall, WallSection, WallSupport, strutted_wall
from kiso_calc.temporary.cofferdam.double_wall import DoubleWall, note_ground
from kiso_calc.temporary.cofferdam.figures import strutted_figures
from kiso_calc.temporary.cofferdam.tied_wall import TiedWall, design_tied_wall
from kiso_calc.temporary.cofferdam.underground import check_squeezing, settlement_needs
from kiso_calc.temporary.spacing import bays

STRUTTED = CHUGOKU.at("第5章 第2節")
OUTER, INNER = "外側矢板", "内側矢板"
_REACTIONS = "支保工反力"


@dataclass(frozen=True)
class InnerPit:
    """The excavation inside the inner row, in m."""

    dug: float
    """Below the river bed."""
    width: float
    length: float
    sheet_pile: SheetPile
    normal_water: float | None = None
    """Above the river bed; by default the design water level."""
    embedment: float | None = None
    """Below the base of the excavation."""
    cut_off: bool = False
    artesian_head: float | None = None
    aquiclude_bottom: float | None = None
    """Below the crest."""
    overrides: Overrides = field(default_factory=dict)
    dewatered: bool = False


@dataclass(frozen=True)
class StruttedCofferdam(Worked):
    inner: StruttedWall
    outer_embedment: float
    outer: TiedWall

    def figures(self) -> Iterator[Figure]:
        return strutted_figures(self.outer, self.inner, (OUTER, INNER))


def _include_inner(w: Working, inner: StruttedWall) -> None:
    def named(name: str) -> str:
        return f"{INNER}の{name.removeprefix('壁体の').removeprefix('鋼矢板の')}"

    w.report(named("掘削深さ"), "", inner.wall.depth, "m", "天端から。")
    for q in inner.quantities():
        w.report(named(q.name), "", q.value, q.unit, q.remark)
    w.checks += (replace(check, name=named(check.name)) for check in inner.checks())
    w.tables += (t if t.name == _REACTIONS else replace(t, name=named(t.name)) for t in inner.tables())
    w.bases += inner.bases()
    w.remarks += inner.remarks()
    w.needs += inner.needs()
    w.covers += inner.covers()
    w.heading(f"{INNER}（中詰土の天端を地表面とする一重締切り）")
    w.later(inner.explain)


def _bracing_steel(pit: InnerPit, supports: Sequence[WallSupport]) -> Iterator[SteelItem]:
    for number, support in enumerate(supports, 1):
        if support.wale:
            yield steel_item(f"第{number}段の腹起し", support.wale, 2 * (pit.width + pit.length), 1)
        if support.member and support.spacing and support.kind is SupportKind.STRUT:
            for length, run in ((pit.width, pit.length), (pit.length, pit.width)):
                if count := bays(run, support.spacing) - 1:
                    yield steel_item(f"第{number}段の切ばり", support.member, length, count)


def design_strutted(
    bed: Profile, dam: DoubleWall, pit: InnerPit, supports: Sequence[WallSupport]
) -> StruttedCofferdam:
    """The outer row as a tied wall, and the inner row by the conventional method under the full water level.

    The supports' depths count from the crest.
    """
    w, ground = Working(dam.overrides), dam.filled(bed)
    normal = dam.water if pit.normal_water is None else pit.normal_water
    require(normal <= dam.water, "平水位が外水位より高くなっています。")
    require(len(supports) > 1 or dam.fill_n is not None, "支保工が 1 段のときは「中詰土のN値」が必要です。")
    require(not any(support.pulls for support in supports), "支保工表に使えるのは切ばりと盛替えです。")
    w.heading("形状")
    w.given("天端高", "Hc", dam.crest, "m")
    w.given("締切り幅", "B", dam.width, "m")
    w.given("平水位", "Hn", normal, "m")
    w.derive("必要天端高", "Hr", "Hn + 1.0", normal + 1.0, "m", CHUGOKU.at("第5章 2-8"))
    w.report("必要天端高", "", normal + 1.0, "m", "河床から。渇水期の施工が前提です。")
    w.checks.append(
        Check.at_least("天端高", dam.crest, normal + 1.0, "m", CHUGOKU.at("第5章 2-8")).as_detailing()
    )
    w.checks.append(Check.at_least("締切り幅", dam.width, 2.0, "m", CHUGOKU.at("第5章 2-6")).as_detailing())
    tied = design_tied_wall(w, bed, dam, OUTER, non_negative("河床からの掘削深さ", pit.dug))
    outer = tied.embedment
    check_squeezing(w, bed.using(0.0, None), dam, outer, OUTER)
    w.needs += settlement_needs(bed)

    wall = Wall(
        dam.crest + pit.dug,
        WallSection.sheet_pile(pit.sheet_pile, dam.sheet_pile_grade),
        dam.surcharge,
        back_water=dam.crest - dam.water,
        embedment=pit.embedment,
        plan=Plan(pit.width, pit.length),
        cut_off=pit.cut_off,
        dewatered=pit.dewatered,
        artesian_head=pit.artesian_head,
        aquiclude_bottom=pit.aquiclude_bottom,
        overrides={**dam.overrides, **pit.overrides},
    )
    inner = strutted_wall(ground, wall, supports)
    # To the deeper toe, so that the two walls do not list the same estimates twice.
    note_ground(w, ground, dam, max(dam.crest + outer, inner.embedment.toe))
    _include_inner(w, inner)
    w.tables.append(layer_table("中詰土を含む地層表", ground.layers))
    if any(
        bed.layers[i].kind is SoilKind.ROCK
        for i, _, _ in bed.spans(0.0, min(max(outer, inner.embedment.toe - dam.crest), bed.depth))
    ):
        why = "矢板が岩盤に入ります。設計マニュアルは、締切り部に基岩がある場合を適用外としています。"
        w.checks.append(
            Check.not_made("二重締切りの適用範囲", why, "打込みの方法と根入れを別に検討してください。")
        )

    inside = 2 * (pit.width + pit.length)
    outside = inside + 8 * dam.width
    items = [
        dam.sheet_piles(OUTER, outside, outer),
        steel_item(INNER, pit.sheet_pile, inner.embedment.toe, bays(inside, pit.sheet_pile.width)),
        dam.ties(outside),
        steel_item("タイロッド腹起し", dam.wale, inside + outside, dam.wales),
        *_bracing_steel(pit, supports),
    ]
    total = steel_total(items, "火打ち、中間杭、継手、定着金具を除く")
    w.report("中詰土量", "", (inside + outside) / 2 * dam.width * dam.crest, "m³")
    known = inner.embedment.required is not None or pit.embedment is not None
    if known:
        w.report(total.name, total.symbol, total.value, total.unit, total.remark)
        w.tables.append(steel_table(items))
    else:
        w.report(total.name, total.symbol, None, total.unit, f"{INNER}の長さが決まりません。")
        w.tables.append(steel_table([]))
    return StruttedCofferdam(w, inner, outer, tied)
