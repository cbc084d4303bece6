"""The results of a column foundation by case, depth and pile, and its quantities."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from math import inf

import numpy as np

from kiso_calc.columns.column import Column, ColumnType, Pipes
from kiso_calc.columns.frame import ColumnState, ShaftState
from kiso_calc.columns.site import Site
from kiso_calc.columns.springs import Resistance
from kiso_calc.core import DataTable, Working
from kiso_calc.core.loads import Direction, LoadCase, case_labels
from kiso_calc.core.quantities import Value
from kiso_calc.foundation.reactions import LEVEL1_COLUMNS
from kiso_calc.materials.steel import STEEL_DENSITY
from kiso_calc.mechanics.beam import Array
from kiso_calc.mechanics.shapes import Annulus
from kiso_calc.members.checks import Stress

DEPTH_COLUMNS = ("深度(m)", "変位(mm)", "M(kN·m)", "S(kN)", "地盤反力度(kN/m²)", "上限値(kN/m²)")


def at_surface(shaft: ShaftState, resistance: Resistance) -> float:
    """The displacement in mm."""
    return 1000 * float(np.interp(resistance.surface, shaft.depth, shaft.displacement))


@dataclass(frozen=True)
class Outcome:
    """One load case in one state of the ground."""

    name: str
    case: LoadCase
    state: ColumnState
    resistances: Sequence[Resistance]
    weights: Sequence[float]
    """Of one shaft of each site."""
    stresses: Sequence[Sequence[Stress]]
    """Of displacement and the base, for each site."""
    records: Sequence[Working]

    def title(self, i: int) -> str:
        return f"{site_title(self.resistances[i].site)}{self.name}"


def site_title(site: Site) -> str:
    return f"杭{'・'.join(map(str, site.numbers))} " * site.column.is_group


def _clean(*values: float) -> list[float]:
    return [round(float(value), 7) + 0.0 for value in values]


def depth_array(shaft: ShaftState, resistance: Resistance) -> Array:
    """The front ground's reaction and its limit are those just below each node."""
    ends = np.column_stack((shaft.displacement[:-1], shaft.displacement[1:]))
    pressure = np.clip(resistance.kh * ends, -resistance.back_limit, resistance.limit)
    columns = [np.append(values[:, 0], values[-1, 1]) for values in (pressure, resistance.limit)]
    return np.column_stack((shaft.depth, 1000 * shaft.displacement, shaft.moment, shaft.shear, *columns))


def depth_rows(shaft: ShaftState, resistance: Resistance) -> list[list[Value]]:
    rows: list[list[Value]] = (np.round(depth_array(shaft, resistance), 6) + 0.0).tolist()
    return rows


def head_reactions(state: ColumnState, resistances: Sequence[Resistance]) -> list[list[float]]:
    """Axial force, shear and moment at each head, in the order of the layout."""
    by_number = {
        number: _clean(shaft.axial, shaft.shear[0], shaft.moment[0])
        for shaft, resistance in zip(state.shafts, resistances, strict=True)
        for number in resistance.site.numbers
    }
    return [by_number[number] for number in sorted(by_number)]


def _case_rows(outcomes: Sequence[Outcome]) -> list[list[Value]]:
    rows: list[list[Value]] = []
    for outcome in outcomes:
        for i, (shaft, resistance) in enumerate(zip(outcome.state.shafts, outcome.resistances, strict=True)):
            foot = shaft.foot
            ends = (
                (foot.pressure(1), foot.pressure(-1))
                if foot.base.shape
                else (foot.forces.max(), foot.forces.min())
            )
            values = (at_surface(shaft, resistance), 1000 * outcome.state.rotation, shaft.axial, *ends)
            values += (100 * foot.lifted, foot.shear, shaft.peak_moment, shaft.peak_shear)
            rows.append([outcome.title(i), *_clean(*values)])
    return rows


def _reaction_rows(column: Column, outcomes: Sequence[Outcome]) -> list[list[Value]]:
    return [
        [
            o.name,
            i,
            shaft.x,
            shaft.y,
            *forces,
            0.0,
            o.case.kind.value,
            o.case.direction.value,
            *case_labels(o.case),
        ]
        for o in outcomes
        for i, (shaft, forces) in enumerate(
            zip(column.shafts, head_reactions(o.state, o.resistances), strict=True), 1
        )
    ]


def _half_moment_depth(shafts: Sequence[ShaftState]) -> float:
    """Below it no case bends any shaft by more than half the greatest moment (静岡市 4.4.2)."""
    half, deepest = max(shaft.peak_moment for shaft in shafts) / 2, -inf
    for shaft in shafts:
        size = np.abs(shaft.moment)
        i = int(np.flatnonzero(size >= half).max(initial=0))
        falls = i + 1 < len(size) and size[i] >= half
        depth = np.interp(half, size[[i + 1, i]], shaft.depth[[i + 1, i]]) if falls else shaft.depth[i]
        deepest = max(deepest, float(depth))
    return deepest


def quantity_table(column: Column) -> DataTable:
    """Of the body alone: no top slab, fill, laps or interlocks."""
    body, length = column.body, sum(shaft.length for shaft in column.shafts)
    rows: list[list[Value]] = []
    if isinstance(body, Pipes):
        steel = Annulus(body.diameter, body.diameter - body.steel_thickness / 500).area * length * body.count
        size = f"φ{1000 * body.diameter:g}×{body.steel_thickness:g}"
        rows += [
            ["鋼管矢板", size, body.count, "本"],
            ["鋼管矢板の質量（継手を除く）", size, steel * STEEL_DENSITY / 1000, "t"],
        ]
    else:
        volume = column.outline(Direction.LONGITUDINAL, body.wall).area * length
        rows.append(["本体のコンクリート", f"σck = {body.concrete_strength:g}", volume, "m³"])
        if body.bar and body.bar_count:
            mass = body.bar.area * 1e-6 * body.bar_count * length * STEEL_DENSITY / 1000
            rows.append(["主鉄筋（継手と定着を除く）", f"{body.rebar_grade} {body.bar}", mass, "t"])
        hollow = body.wall if column.kind is ColumnType.WALL else 0.0
        dug = sum(min(shaft.length, shaft.tip_depth) for shaft in column.shafts)
        rows.append(
            ["掘削", str(column.kind), column.outline(Direction.LONGITUDINAL, hollow).area * dug, "m³"]
        )
    return DataTable("数量表", ("項目", "規格", "数量", "単位"), rows)


def _shafts(outcomes: Sequence[Outcome]) -> list[tuple[str, ShaftState, Resistance]]:
    return [(o.title(i), shaft, o.resistances[i]) for o in outcomes for i, shaft in enumerate(o.state.shafts)]


def bent_most(outcomes: Sequence[Outcome]) -> tuple[str, ShaftState, Resistance]:
    return max(_shafts(outcomes), key=lambda entry: entry[1].peak_moment)


def add_tables(w: Working, column: Column, outcomes: Sequence[Outcome]) -> None:
    """The table of the cases comes first. The largest moment and rotation are reported too."""
    well = column.kind is ColumnType.PIPE_WELL
    ends = ("最大反力(kN)", "最小反力(kN)") if well else ("qmax(kN/m²)", "qmin(kN/m²)")
    columns = ("ケース", "変位(mm)", "回転角(mrad)", "軸力(kN)", *ends, "浮上り(%)", "底面せん断力(kN)")
    w.tables.append(
        DataTable("ケース別結果", (*columns, "Mmax(kN·m)", "Smax(kN)"), partial(_case_rows, outcomes))
    )
    shafts, (title, worst, resistance) = _shafts(outcomes), bent_most(outcomes)
    w.report("最大曲げモーメント", "Mmax", worst.peak_moment, "kN·m", title)
    w.report("最大曲げモーメントの深度", "", float(worst.depth[np.abs(worst.moment).argmax()]), "m", title)
    turned = max(outcomes, key=lambda outcome: abs(outcome.state.rotation))
    w.report("天端の回転角", "", turned.state.rotation, "rad", turned.name)
    w.tables += [
        DataTable("深度別断面力", DEPTH_COLUMNS, partial(depth_rows, worst, resistance)),
        DataTable(
            "全ケースの深度別断面力",
            ("ケース", *DEPTH_COLUMNS),
            lambda: [[name, *row] for name, shaft, r in shafts for row in depth_rows(shaft, r)],
        ),
        quantity_table(column),
    ]
    if column.kind is ColumnType.SHINSO:
        depth = _half_moment_depth([shaft for _, shaft, _ in shafts])
        w.report("段落し可能な深度", "", depth, "m", "全ケースで Mmax/2 以下となる位置（定着長は別）")
        w.tables.append(DataTable("杭反力表", LEVEL1_COLUMNS, partial(_reaction_rows, column, outcomes)))
