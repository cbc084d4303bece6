"""The most that one layer gives a shaft: passive pressure in front, and friction round it."""

from dataclasses import dataclass
from functools import cached_property
from math import radians, sqrt, tan

import numpy as np

from kiso_calc.columns import coefficients as table
from kiso_calc.columns.column import ColumnType, Pipes
from kiso_calc.columns.site import Site
from kiso_calc.columns.springs.stage import Stage
from kiso_calc.core import Working
from kiso_calc.core.errors import within
from kiso_calc.core.ledger import Where
from kiso_calc.foundation.resistance_tables import shaft_of
from kiso_calc.foundation.unit_resistance import shaft_friction
from kiso_calc.ground import SoilKind
from kiso_calc.ground.earth_pressure import COULOMB_PASSIVE_LEVEL, coulomb_passive
from kiso_calc.mechanics.mesh import Array


def at_bottom(values: Array) -> float:
    return float(values[-1, 1])


@dataclass(frozen=True, eq=False)
class Stretch:
    """The elements of a shaft in layer `i`. Arrays hold both ends of each."""

    site: Site
    i: int
    de: float
    depth: Array
    stress: Array
    """Effective overburden, from the design surface."""

    @property
    def reduced(self) -> str:
        """What a formula starts with."""
        return "DE * " * (self.de < 1)

    @property
    def phi(self) -> float:
        return self.site.ground.phi(self.i)

    @cached_property
    def cohesion(self) -> Array:
        """An element may start a hair above its layer."""
        ground, top = self.site.ground, self.site.ground.tops[self.i]
        return ground.cohesion(self.i, top) + ground.layers[self.i].c_gradient * np.maximum(
            self.depth - top, 0
        )

    @property
    def strength(self) -> Where:
        """The steps show the bottom of a layer."""
        return {
            "σv'": ("下端の有効上載圧", at_bottom(self.stress), "kN/m²"),
            "c": ("下端の粘着力", at_bottom(self.cohesion), "kN/m²"),
            "φ": ("せん断抵抗角", self.phi, "°"),
        }


class PassivePressure:
    """Coulomb's; at level 2 it grows with the depth, as the wedge spreads. Its coefficients go into the steps."""

    def __init__(self, w: Working, stage: Stage, surface: float, width: float) -> None:
        self.surface, self.width = surface, width
        self.wall_friction = within("壁面摩擦角の比", w.use(table.WALL_FRICTION[stage.situation]), 0, 0.5)
        self.safety = stage.divisor(w, table.PASSIVE_SAFETY)
        spreading = table.SPREAD, table.MOST_SPREAD, table.SOFT_CLAY_N
        self.spreading = tuple(map(w.use, spreading)) if stage.level2 else None

    def limit(self, w: Working, s: Stretch) -> Array:
        where, layer = s.strength, s.site.ground.layers[s.i]
        delta = 0.0 - self.wall_friction * s.phi
        w.derive("壁面摩擦角", "δ", "-rδ * φ", delta, "°", table.MODEL, where)
        kp = coulomb_passive(s.phi, delta)
        w.derive("受働土圧係数", "KP", COULOMB_PASSIVE_LEVEL, kp, "", table.MODEL)
        limit = s.de * (kp * s.stress + 2 * s.cohesion * sqrt(kp)) / self.safety
        formula = f"{s.reduced}(KP * σv' + 2 * c * sqrt(KP)) / np"
        if self.spreading:
            gradient, most, softest = self.spreading
            if layer.kind is not SoilKind.CLAY or (layer.n or 0) > softest:
                below = s.depth - self.surface
                w.given("設計上の地盤面から下端まで", "z", at_bottom(below), "m")
                limit *= np.minimum(1 + gradient * np.maximum(below, 0) / self.width, most)
                formula = f"min(1 + cα * z / Be, αmax) * {formula}"
        label = "下端の地盤反力度の上限値"
        w.derive(label, "pHu", formula, at_bottom(limit), "kN/m²", table.UPPER_LIMITS, where)
        return limit


_FRICTION = "下端の最大周面摩擦力度"


def _friction_of_piles(w: Working, s: Stretch) -> Array:
    ground, rules = s.site.ground, shaft_of(s.site.pile)
    unit = shaft_friction(ground, s.i, rules, at_bottom(s.depth))
    w.bases += rules.behind(unit.basis, ground.kind(s.i)) if unit.factor else ()
    w.given("周面摩擦力度", "f0", unit.value, "kN/m²", how="杭基礎と同じ値")
    w.derive(_FRICTION, "f", f"{s.reduced}f0", s.de * unit.value, "kN/m²")
    if unit.basis == "c":
        return s.de * np.minimum(unit.factor * s.cohesion, unit.cap)
    return np.full(s.depth.shape, s.de * unit.value)


def greatest_friction(w: Working, s: Stretch, at_rest: float) -> Array:
    """f. Pipes, and a layer whose f was entered, take that of piles."""
    column, ground = s.site.column, s.site.ground
    if isinstance(column.body, Pipes) or ground.layers[s.i].friction is not None:
        return _friction_of_piles(w, s)
    tight = column.grouted or column.kind in (ColumnType.WALL, ColumnType.SHINSO)
    rule, kind = table.TIGHT_FRICTION[column.edition] if tight else table.LOOSE_FRICTION, ground.kind(s.i)
    w.bases.append(table.FRICTION_RULE)
    share, sandy, caps = w.use(rule.share), kind in (SoilKind.SAND, SoilKind.GRAVEL), "fmax"
    most = w.use(rule.sand if sandy else rule.rock if kind is SoilKind.ROCK else rule.clay)
    if sandy:
        most, caps = min(most, w.use(rule.per_blow) * w.given("N値", "N", ground.n(s.i))), "rN * N, fmax"
    friction: Array = s.de * np.minimum(share * (s.cohesion + at_rest * s.stress * tan(radians(s.phi))), most)
    formula = f"{s.reduced}min(rf * (c + K0 * σv' * tan(φ)), {caps})"
    w.derive(_FRICTION, "f", formula, at_bottom(friction), "kN/m²", table.UPPER_LIMITS, s.strength)
    return friction
