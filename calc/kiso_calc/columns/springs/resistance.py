"""The springs of one shaft in one state of the ground, layer by layer and as the frame takes them."""

from itertools import groupby

import numpy as np

from kiso_calc.columns import coefficients as table
from kiso_calc.columns.column import Column, ColumnType, Concrete
from kiso_calc.columns.frame import Base, Sides
from kiso_calc.columns.site import Site
from kiso_calc.columns.springs.base import base_of
from kiso_calc.columns.springs.limits import PassivePressure, Stretch, greatest_friction
from kiso_calc.columns.springs.slope import covered_from, softening, wedge_limits
from kiso_calc.columns.springs.stage import Stage
from kiso_calc.columns.springs.widths import SUBGRADE, widths_of
from kiso_calc.columns.wedge import neighbour_factor
from kiso_calc.core import Coefficient, DataTable, Working
from kiso_calc.core.errors import require
from kiso_calc.ground.subgrade import reaction_coefficient
from kiso_calc.mechanics.beam import Array, Mesh, Springs
from kiso_calc.mechanics.mesh import GAUSS_POINTS, GAUSS_WEIGHTS

_ELEMENTS, _MOST_ELEMENTS = 24, 200
_ALONG, _ALONG_WEIGHTS = np.concatenate((GAUSS_POINTS, -GAUSS_POINTS)), np.tile(GAUSS_WEIGHTS, 2)
"""Places on each half of a side, so that its couple is exact both when elastic and when fully plastic."""
_THINNEST = 0.02
"""m. A boundary nearer than this to an end of the shaft gets no node."""


def _contact(column: Column) -> Coefficient:
    by_kind = {
        ColumnType.WALL: table.WALL_CONTACT,
        ColumnType.PIPE_WELL: table.WELL_CONTACT,
        ColumnType.SHINSO: table.SHINSO_CONTACT,
    }
    return by_kind.get(column.kind, table.GROUTED if column.grouted else table.UNGROUTED)


def _mesh(site: Site, stage: Stage, surface: float) -> Mesh:
    ground, shaft = site.ground, site.shaft
    breaks = (*ground.bottoms, surface, covered_from(site), ground.water_depth or 0.0)
    breaks += (0.0, *stage.flow) * any(stage.flow)
    inner = [z for z in breaks if shaft.head_depth + _THINNEST < z < shaft.tip_depth - _THINNEST]
    size = max(min(shaft.length / _ELEMENTS, 0.15 / site.subgrade.beta), shaft.length / _MOST_ELEMENTS)
    return Mesh.through([shaft.head_depth, *inner, shaft.tip_depth], size)


def _overburden(site: Site, z: Array) -> Array:
    """Effective, from the design surface, at both ends of the elements between those depths."""
    ground = site.ground
    kinks = sorted(d for d in (0.0, ground.water_depth or 0.0, *ground.bottoms) if z[0] < d < z[-1])
    kinks = [float(z[0]), *kinks, float(z[-1])]
    stress = np.interp(z, kinks, [ground.effective_stress(depth) for depth in kinks])
    # An element may start a hair above the design surface, and its limits must not turn negative.
    stress = np.maximum(stress - ground.effective_stress(site.shaft.surface), 0.0)
    return np.column_stack((stress[:-1], stress[1:]))


class Resistance:
    """The springs of a site in one stage. Arrays hold both ends of each element; `w` holds the steps."""

    def __init__(self, site: Site, stage: Stage) -> None:
        self.site, self.stage, self.w = site, stage, Working(site.column.overrides)
        self.reaction = site.subgrade.reaction(
            stage.situation, site.column.overrides, liquefied=stage.liquefied, motion=stage.motion
        )
        self.surface = max(self.reaction.surface, stage.flow[1])
        if (seismic := self.reaction.seismic_surface) is not None:
            self.w.bases += seismic.bases()
            self.w.remarks += seismic.remarks()
            self.w.checks += seismic.checks()
        require(
            self.reaction.de[site.base_layer] == 1,
            "基礎の底面の地層が液状化します（DE < 1）。支持層まで根入れしてください。",
        )
        self.mesh = _mesh(site, stage, self.surface)
        self.kh, self.khd, self.limit, self.back_limit, self.friction = np.zeros(
            (5, len(self.mesh.lengths), 2)
        )
        self.printed_before: dict[str, Resistance] = {}
        """By name. A layer whose steps are the same in one of these only refers to it."""
        self._layer_steps: dict[int, Working] = {}
        self._skin = 0.0
        self.widths = widths_of(self.w, site, stage, self.surface)
        self._layers()
        if site.column.kind is ColumnType.SHINSO:
            self._slope()
        self.w.heading("せん断ばねと底面のばね", 2)
        require(bool(self.kh.any()), f"{stage.name}に、基礎の水平抵抗を期待できる地盤がありません。")

    @property
    def exposed(self) -> float:
        """The length of the shaft above the ground that resists."""
        return self.surface - self.site.shaft.head_depth

    def along_exposed(self, load: float) -> Array:
        return np.where(self.mesh.middles < self.surface, load, 0.0)

    def _layers(self) -> None:
        w, site, column, ground, mesh = self.w, self.site, self.site.column, self.site.ground, self.mesh
        factor, product, passive = w.use(_contact(column)), "αk", None
        if column.is_group:
            factor, product = factor * neighbour_factor(w, column.width, site.along, site.across), "αk * μP"
        if column.kind is not ColumnType.SHINSO:
            passive = PassivePressure(w, self.stage, self.surface, self.widths.front)
        at_rest = w.use(table.AT_REST) if column.has_side_shear and isinstance(column.body, Concrete) else 0.0
        stress = _overburden(site, mesh.z)
        w.later(self._write_layers)
        for i, upper, lower in ground.spans(self.surface, site.shaft.tip_depth):
            first, last = np.searchsorted(mesh.middles, (upper, lower)).tolist()
            if first == last or not (de := self.reaction.de[i]):
                continue
            rows = slice(first, last)
            stretch = Stretch(site, i, de, mesh.ends[rows], stress[rows])
            w = self._layer_steps[i] = self.w.aside()
            w.heading(f"{ground.title(i)}のばねと上限値", 2)
            modulus = w.given("換算係数×変形係数", "αE0", ground.alpha_e0(i, self.stage.situation), "kN/m²")
            if de < 1:
                w.given("低減係数", "DE", de)
            formula = f"{stretch.reduced}{product} * {SUBGRADE}"
            kh = de * factor * reaction_coefficient(modulus, self.widths.front_loaded)
            self.kh[rows] = w.derive(
                "前面の地盤反力係数", "kH", formula.format("BH"), kh, "kN/m³", table.SPRINGS
            )
            if passive:
                self.limit[rows] = self.back_limit[rows] = passive.limit(w, stretch)
            if column.has_side_shear:
                self.khd[rows] = khd = de * factor * reaction_coefficient(modulus, self.widths.side_loaded)
                w.derive("側面の地盤反力係数", "kHD", formula.format("DH"), khd, "kN/m³", table.SPRINGS)
                self.friction[rows] = greatest_friction(w, stretch, at_rest)

    def _write_layers(self, steps: Working) -> None:
        def first_with(i: int) -> str | None:
            records = ((name, other._layer_steps.get(i)) for name, other in self.printed_before.items())
            return next((name for name, w in records if w and w.repeats(self._layer_steps[i])), None)

        for name, run in groupby(self._layer_steps, first_with):
            layers = list(run)
            if name is None:
                for i in layers:
                    self._layer_steps[i].write(steps)
            else:
                numbers = "～".join(str(i + 1) for i in sorted({layers[0], layers[-1]}))
                steps.given(f"第{numbers}層", "", "前出", how=f"「{name}」と同じ")

    def _slope(self) -> None:
        self.w.heading("斜面の影響とすべり土塊", 2)
        if self.site.column.slope:
            factors = softening(self.w, self.site, self.mesh)
            self.kh *= factors
            self.khd *= factors
        limits = wedge_limits(self.w, self.site, self.stage, self.mesh, self.reaction.de)
        self.limit[:], self.back_limit[:] = (limit[:, None] / self.widths.front for limit in limits)

    def springs(self) -> list[Springs]:
        """The front, then the horizontal shear of both sides."""
        front, sides = self.widths.front, 2 * self.widths.side
        found = [Springs(self.kh * front, -self.back_limit * front, self.limit * front)]
        if self.site.column.has_side_shear:
            limit = sides * self.friction / self.stage.divisor(self.w, table.SIDE_SAFETY)
            found.append(Springs(sides * self.w.use(table.SIDE_SHEAR) * self.khd, -limit, limit))
        return found

    def sides(self) -> Sides | None:
        """On the faces of the rectangle of effective widths."""
        column = self.site.column
        # At level 1 the friction on a well is in the limits of its pipes, and must not count twice.
        if not column.has_side_shear or (column.kind is ColumnType.PIPE_WELL and not self.stage.level2):
            return None
        ratio, safety = self.w.use(table.VERTICAL_SHEAR), self.stage.divisor(self.w, table.VERTICAL_SAFETY)

        def lumped(values: Array) -> Array:
            halves = values * self.mesh.lengths[:, None] / 2
            nodal = np.zeros((len(halves) + 1, 1))
            nodal[:-1] = halves[:, :1]
            nodal[1:] += halves[:, 1:]
            return nodal

        faces, flanks = np.full(2, self.widths.face), self.widths.side * _ALONG_WEIGHTS
        stiffness = ratio * np.hstack((lumped(self.kh) * faces, lumped(self.khd) * flanks))
        limit = lumped(self.friction) / safety * np.concatenate((faces, flanks))
        carry = column.kind in (ColumnType.WALL, ColumnType.PIPE_WELL, ColumnType.SHINSO)
        self._skin = carry * float(stiffness.sum())
        self.w.bases += [table.SHARING_RULE] * (column.kind in (ColumnType.WALL, ColumnType.PIPE_WELL))
        pull = (
            safety / self.stage.divisor(self.w, table.PULL_SAFETY)
            if column.kind is ColumnType.SHINSO
            else 1.0
        )
        return Sides(self.widths.side / 2 * np.concatenate(([1, -1], _ALONG)), stiffness, limit, carry, pull)

    def base(self) -> Base:
        base = base_of(self.w, self.site, self.stage)
        self._kv = base.kv
        return base

    def axial_spring(self) -> float:
        """Kv at the head: the body in series with the base and the sides that share the load. After `base`."""
        return 1 / (1 / self.site.axial_spring + 1 / (self._kv * self.site.footprint.area + self._skin))

    def rows(self) -> list[list[float]]:
        """At the top and the bottom of each layer that resists."""
        zones, live = self.mesh.zones(self.site.ground.bottoms), self.kh.any(axis=1)
        columns = (self.mesh.ends, self.kh, self.khd, self.limit, self.friction)
        found = []
        for zone in np.unique(zones[live]).tolist():
            elements = np.flatnonzero(live & (zones == zone))
            found += [[zone + 1, *(c[at] for c in columns)] for at in ((elements[0], 0), (elements[-1], 1))]
        return found


def spring_table(resistances: dict[str, Resistance]) -> DataTable:
    columns = ("状態", "層", "深度(m)", "前面kH(kN/m³)", "側面kHD(kN/m³)", "pHu(kN/m²)", "f(kN/m²)")
    return DataTable(
        "地盤ばね表", columns, lambda: [[name, *row] for name, r in resistances.items() for row in r.rows()]
    )
