"""What the checks of a pile foundation ask of the structure above it, under their own labels."""

from collections.abc import Callable, Iterator, Sequence
from functools import cache

from kiso_calc.core import DataTable, Need, Quantity, Working
from kiso_calc.core.constants import REINFORCED_CONCRETE
from kiso_calc.core.loads import Direction
from kiso_calc.substructure.abutments.abutment import Abutment
from kiso_calc.substructure.abutments.forces import AbutmentForces
from kiso_calc.substructure.combinations import Actions
from kiso_calc.substructure.forces import Force, Group
from kiso_calc.substructure.piers.forces import level2_share, pier_weights
from kiso_calc.substructure.piers.pier import Pier
from kiso_calc.substructure.record import Record

Lines = Callable[[], Sequence[Quantity]]
_UNFACTORED = "浮力を含み、土圧と荷重係数を含まない"


def _dead_load(groups: Sequence[Group], prefix: str = "") -> Iterator[Quantity]:
    if not prefix:
        yield Quantity("死荷重時鉛直力", "", sum(g.vertical for g in groups), "kN", _UNFACTORED)
    yield Quantity(f"{prefix}死荷重時水平力", "", sum(g.horizontal for g in groups), "kN", _UNFACTORED)
    yield Quantity(f"{prefix}死荷重時モーメント", "", sum(g.moment for g in groups), "kN·m", _UNFACTORED)


def _mass(weight: str, height: str, parts: Sequence[Force]) -> Iterator[Quantity]:
    total = sum(part.value for part in parts)
    yield Quantity(weight, "", float(total), "kN")
    yield Quantity(height, "", sum(p.value * p.y for p in parts) / total if total else 0.0, "m", "底面から")


def _girders(weight: float, height: float, prefix: str = "") -> Iterator[Quantity]:
    yield Quantity(f"{prefix}上部構造重量", "", weight, "kN", "慣性力を生じる重量")
    yield Quantity(f"{prefix}上部構造の作用高さ", "", height, "m", "底面から")


def _concrete(body: Sequence[Force], footing: Force, structure: Abutment | Pier) -> Iterator[Quantity]:
    yield from _mass("躯体重量", "躯体の重心高さ", body)
    yield from _mass("フーチング重量", "フーチングの重心高さ", [footing])
    yield Quantity("フーチング厚", "", structure.thickness, "m")
    yield Quantity("フーチングの橋軸方向幅", "", structure.width, "m")
    yield Quantity("フーチングの直角方向幅", "", structure.length, "m")


def _column(along: float, across: float) -> Iterator[Quantity]:
    yield Quantity("柱の橋軸方向幅", "", along, "m")
    yield Quantity("柱の直角方向幅", "", across, "m")


def _hand_over(w: Record, blocks: dict[str, Lines], more: Lines) -> None:
    """Each block is a table of labels and values, and each of its lines an item too."""
    for name, lines in blocks.items():
        w.tables.append(_block(name, once := cache(lines)))
        w.deferred.append(once)
    w.deferred.append(more)


def _open_water(w: Record, p: Pier) -> None:
    if p.water > p.depth:
        trigger = (
            "水中に立つ橋脚です。「レベル2重量表」は動水圧を含まないため、その影響を別に検討してください。"
        )
        w.needs.append(Need.of_site("レベル2地震時の動水圧", trigger))


def _block(name: str, lines: Lines) -> DataTable:
    return DataTable(name, ("項目", "値"), lambda: [(line.name, line.value) for line in lines()])


def _place(structure: Abutment | Pier, centre: float) -> list[Quantity]:
    return [
        Quantity("柱の位置", "", centre, "m", "底面中心から柱・壁の中心まで。前面側が正"),
        Quantity("換算突出長", "", structure.footing.overhang, "m", "最大の張出し長"),
    ]


def hand_over_abutment(w: Record, a: Abutment) -> None:
    def weights() -> list[Quantity]:
        # Level 2 puts the earth pressure on the plane above the heel's end, whatever the type.
        forces, upper = AbutmentForces(Working(a.overrides), a, whole=True, virtual=True), a.superstructure
        dry = forces.dead()
        movable = upper.bearing_friction is not None
        return [
            Quantity("構造物", "", "橋台"),
            *_dead_load(dry.always + dry.seismic_snow + (forces.water() if a.water[1] > 0 else [])),
            *_girders(upper.with_snow(upper.shared_weight or 0.0), a.seat),
            Quantity("支承の水平力", "", upper.along_bridge(0.0).value * movable, "kN", "可動支承の摩擦力"),
            *_concrete([*forces.body[:-1], forces.wing], forces.body[-1], a),
            *_mass("背面土の重量", "背面土の重心高さ", forces.soil),
            Quantity("背面土の単位体積重量", "", a.backfill.gamma, "kN/m³"),
            Quantity("土圧の作用高さ", "", a.height, "m"),
            Quantity("土圧の作用幅", "", a.length, "m"),
            Quantity("仮想背面の位置", "", a.width / 2, "m", "底面中心から"),
        ]

    def embankment() -> list[Quantity]:
        return [
            Quantity("盛土高", "", a.height - a.depth, "m", "前面の地盤面から路面まで"),
            Quantity("盛土の単位体積重量", "", a.backfill.gamma, "kN/m³"),
            Quantity("橋台長", "", a.width, "m"),
            Quantity("橋台幅", "", a.length, "m"),
        ]

    def stem() -> list[Quantity]:
        back, front = a.stem.back[0], a.stem.front[0]
        return [*_column(front - back, a.length), *_place(a, (back + front) / 2)]

    _hand_over(w, {"レベル2重量表": weights, "側方移動諸元": embankment}, stem)


def hand_over_pier(w: Record, p: Pier, along: Actions, across: Actions) -> None:
    """The actions are those with water, if there is any."""
    shares = [level2_share(w, p, direction) for direction in Direction]

    def weights() -> list[Quantity]:
        *body, footing = pier_weights(p, REINFORCED_CONCRETE.given(p.overrides).value, whole=True)
        (weight, height), (side_weight, side_height) = shares
        return [
            Quantity("構造物", "", "橋脚"),
            *_dead_load(along.always + along.seismic_snow),
            *_girders(p.superstructure.with_snow(weight), height),
            *_concrete(body, footing, p),
            *_dead_load(across.always, "直角方向の"),
            *_girders(p.superstructure.with_snow(side_weight), side_height, "直角方向の"),
            *_column(p.column_width, p.column_length),
        ]

    _open_water(w, p)
    _hand_over(w, {"レベル2重量表": weights}, lambda: _place(p, 0.0))
