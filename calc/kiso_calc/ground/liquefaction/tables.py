"""The tables of a site's liquefaction check, and the soil table with DE that it hands on."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import groupby

from kiso_calc.core import DataTable
from kiso_calc.core.quantities import Value
from kiso_calc.ground.liquefaction.scope import Scope
from kiso_calc.ground.liquefaction.strata import Stratum, checked_points, distinct_points
from kiso_calc.ground.profile.column import Profile
from kiso_calc.ground.profile.layer_table import layer_table
from kiso_calc.ground.seismic.coefficients import Motion

LARGEST_PLOTTED_FL = 2.0
"""One dense test would squeeze the rest of a chart."""
_DE_FIELDS = {Motion.LEVEL_1: "de", Motion.TYPE_1: "de_type1", Motion.TYPE_2: "de_type2"}


def site_tables(ground: Profile, strata: Sequence[Stratum]) -> Iterator[DataTable]:
    fl, de = [f"FL{m}" for m in Motion], [f"DE{m}" for m in Motion]
    span = ("層", "上端(m)", "下端(m)")
    yield DataTable("対象層", (*span, "土質", "区分", "理由"), partial(_scope_rows, ground, strata))
    columns = ("深度(m)", "層", "N値", "FC(%)", "σv(kN/m²)", "σv'(kN/m²)", "Na", "RL", *fl)
    yield DataTable("FL分布", columns, partial(_point_rows, strata))
    yield DataTable("層別判定", (*span, "R", "RタイプⅡ", *fl, *de), partial(_stratum_rows, strata))
    yield reduced_soil(ground, strata)
    yield DataTable("FL図", ("深度(m)", *fl), partial(_plot_rows, strata))
    yield DataTable("FL図の基準線", ("深度(m)", "FL"), [[0, 1], [ground.depth, 1]])


def _scope_rows(ground: Profile, strata: Sequence[Stratum]) -> list[list[Value]]:
    rows: list[list[Value]] = []
    for (i, scope, reason), group in groupby(strata, lambda s: (s.layer, s.scope, s.reason)):
        run, layer = list(group), ground.layers[i]
        rows.append([i + 1, run[0].top, run[-1].bottom, layer.name or layer.kind, scope, reason])
    return rows


def _point_rows(strata: Sequence[Stratum]) -> list[list[Value]]:
    rows: list[list[Value]] = []
    for stratum, point in distinct_points(strata):
        first = point.by_motion[Motion.LEVEL_1]
        s = first.strength
        stresses = (first.total_stress, s.effective_stress)
        fl = (r.value for r in point.by_motion.values())
        rows.append([point.depth, stratum.layer + 1, s.n, s.fc, *stresses, s.na, s.rl, *fl])
    return rows


def _stratum_rows(strata: Sequence[Stratum]) -> list[list[Value]]:
    rows: list[list[Value]] = []
    for s in strata:
        if s.scope is Scope.EXEMPT:
            continue
        values: list[Value] = [None] * 5
        if s.scope is Scope.CHECKED:
            values = [s.fl_and_r(m)[1] for m in (Motion.LEVEL_1, Motion.TYPE_2)]
            values += [s.fl_and_r(m)[0] for m in Motion]
        rows += [[s.layer + 1, *band, *values, *(s.de(m, band) for m in Motion)] for band in s.bands()]
    return rows


def _plot_rows(strata: Sequence[Stratum]) -> list[list[Value]]:
    return [
        [p.depth, *(min(r.value, LARGEST_PLOTTED_FL) for r in p.by_motion.values())]
        for _, p in checked_points(strata)
    ]


def reduced_soil(ground: Profile, strata: Sequence[Stratum]) -> DataTable:
    """The soil table with DE for each motion. A layer is cut only where its DE changes."""
    layers, columns = [], {name: list[Value]() for name in _DE_FIELDS.values()}
    bands = [(s.layer, tuple(s.de(m, band) for m in Motion), band) for s in strata for band in s.bands()]
    for (i, factors), group in groupby(bands, lambda entry: entry[:2]):
        run = [band for _, _, band in group]
        layer, top = ground.layers[i], run[0][0]
        c = None if layer.c is None else ground.cohesion(i, top)
        layers.append(replace(layer, thickness=run[-1][1] - top, c=c))
        for cells, factor in zip(columns.values(), factors, strict=True):
            cells.append(factor)
    return layer_table("地層表", layers, columns)
