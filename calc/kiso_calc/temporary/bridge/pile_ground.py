"""What the ground gives the piles of a row: springs, bearing and uplift, in the normal case or reduced by DE."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

from kiso_calc.core import Coefficient, Grade, Rule, Working
from kiso_calc.core.constants import GAMMA_WATER, STEEL
from kiso_calc.core.errors import require
from kiso_calc.core.sources import CHUGOKU, Basis
from kiso_calc.core.steps import Column
from kiso_calc.foundation.subgrade import Subgrade
from kiso_calc.ground import Motion, Profile, design_surface
from kiso_calc.ground.seismic.surface import DesignSurface
from kiso_calc.ground.wall_bearing import BEARING_SAFETY, WallBearing, wall_bearing
from kiso_calc.temporary.bridge.bent import OTHER_LOADS, Axis, Bent
from kiso_calc.temporary.bridge.bent_frame import Rocking, rocking
from kiso_calc.temporary.bridge.deck import Deck, Use
from kiso_calc.temporary.bridge.pile_sway import PILES, Sway, pile_subgrade

SAFETY_TABLE = CHUGOKU.at("表5-5-3")
SAFETY_FACTORS = {
    Use.WORKS: Coefficient(BEARING_SAFETY.name, "n", 2.0, SAFETY_TABLE, case="工事用"),
    Use.PUBLIC: Coefficient(BEARING_SAFETY.name, "n", 3.0, SAFETY_TABLE, case="一般供用"),
    Use.DECKING: BEARING_SAFETY,
}
SEISMIC_SAFETY = Coefficient("地震時の支持力の安全率", "nE", 2.0, SAFETY_TABLE)
PULL_SAFETY = Coefficient("引抜きの安全率", "nP", 3.0, PILES, Grade.C)
REDUCTION_RULE = Rule(
    "地震時は、地盤ばね、周面摩擦力度、先端支持力度に DE を乗じ、耐震設計上の地盤面より上の抵抗を無視した",
    OTHER_LOADS,
)


@dataclass(frozen=True)
class PileGround:
    """`bent` stands out of this state's design ground surface."""

    soil: Profile
    deck: Deck
    bent: Bent
    seismic_surface: DesignSurface | None = None
    """Only where an earthquake lowers the surface or reduces a layer."""

    @property
    def tip(self) -> float:
        return self.bent.surface + self.bent.embedment

    def in_earthquake(self) -> "PileGround":
        bent, soil = self.bent, self.soil
        found = design_surface(soil, Motion.LEVEL_1, bent.surface, bent.overrides)
        lost = found.value - bent.surface
        require(lost < bent.embedment, "杭先端が耐震設計上の地盤面に達していません。")
        reached = range(soil.index_at(bent.surface), soil.index_at(self.tip) + 1)
        if lost <= 0 and all(soil.layers[i].de == 1 for i in reached):
            return self
        longer = replace(
            bent, surface=found.value, projection=bent.projection + lost, embedment=bent.embedment - lost
        )
        return PileGround(soil, self.deck, longer, found)

    def _de(self, i: int) -> float:
        return self.soil.layers[i].de if self.seismic_surface else 1.0

    @cached_property
    def _springs(self) -> Profile:
        soil, layers = self.soil, list(self.soil.layers)
        for i, _, _ in soil.spans(self.bent.surface, self.tip):
            if self._de(i) < 1:
                layers[i] = replace(layers[i], e0=self._de(i) * soil.alpha_e0(i), alpha=1.0)
        return soil.of_layers(layers)

    @cached_property
    def sway(self) -> Sway:
        """Along the row."""
        bent = self.bent
        return Sway(pile_subgrade(self._springs, bent, bent.axis), bent.projection, fixed=bent.tiers > 0)

    @cached_property
    def lengthwise(self) -> Subgrade:
        return pile_subgrade(
            self._springs, self.bent, Axis.WEAK if self.bent.axis is Axis.STRONG else Axis.STRONG
        )

    @cached_property
    def surge(self) -> Sway:
        """Along the bridge, where the girders push on top of the bearer and hold no rotation."""
        return Sway(self.lengthwise, self.bent.projection + self.deck.bearer.height, fixed=False)

    @property
    def load_height(self) -> float:
        """From the pile heads to the top of the girders, were the bearer to lie on the piles."""
        return self.deck.bearer.height + self.deck.girder.height

    @cached_property
    def rocking(self) -> Rocking:
        return rocking(self.deck, self.bent, 1 / self.sway.subgrade.beta, self.load_height)

    @cached_property
    def bearing(self) -> WallBearing:
        """Before any reduction."""
        bent, safety = self.bent, SAFETY_FACTORS[self.deck.use]
        return wall_bearing(
            self.soil, bent.pile, bent.surface, self.tip, bent.installation, None, bent.overrides, safety
        )

    @property
    def friction(self) -> float:
        """kN."""
        return self.bent.pile.perimeter * sum(
            self._de(p.layer) * p.length * p.friction for p in self.bearing.shaft
        )

    @property
    def _tip_de(self) -> float:
        return self._de(self.soil.index_at(self.tip))

    @property
    def ultimate(self) -> float:
        return self._tip_de * self.bearing.tip_resistance * self.bent.pile.tip_area + self.friction

    def safety(self, factor: Coefficient) -> Coefficient:
        given = factor.given(self.bent.overrides)
        require(given.value >= 1, f"{given.name}は 1 以上にしてください。")
        return given

    @property
    def seismic_capacity(self) -> float:
        return self.ultimate / self.safety(SEISMIC_SAFETY).value

    @property
    def _buried_weight(self) -> float:
        return self.bent.pile.weight * self.bent.embedment * (1 - GAMMA_WATER / STEEL.value)

    @property
    def pull_capacity(self) -> float:
        return self.friction / self.safety(PULL_SAFETY).value + self._buried_weight

    def bases(self) -> Iterator[Basis]:
        if self.seismic_surface:
            yield from (REDUCTION_RULE, *self.seismic_surface.bases())

    def _explain_friction(self, steps: Working) -> None:
        columns = [
            Column("長さ", "Li", "m"),
            Column("周面摩擦力度", "fi", "kN/m²"),
            Column("低減係数", "DEi", ""),
        ]
        used = 3 if self.seismic_surface else 2
        rows = [
            (self.soil.title(p.layer), (p.length, p.friction, self._de(p.layer))[:used])
            for p in self.bearing.shaft
        ]
        term = " * ".join(["U", *(column.symbol for column in columns[:used])])
        where = {"U": ("周長", self.bent.pile.perimeter, "m")}
        steps.total("周面摩擦力", "Rf", term, columns[:used], rows, self.friction, "kN", None, where)

    def explain_seismic_capacity(self, steps: Working) -> None:
        """After the normal case's bearing."""
        symbol = "Ru"
        if self.seismic_surface:
            self._explain_friction(steps)
            where, symbol = {"DEt": ("先端の層の低減係数", self._tip_de, "")}, "RuE"
            steps.derive("地震時の極限支持力", symbol, "DEt * qd * Ap + Rf", self.ultimate, "kN", None, where)
        steps.coefficient(self.safety(SEISMIC_SAFETY))
        steps.derive("地震時の許容支持力", "RaE", f"{symbol} / nE", self.seismic_capacity, "kN", SAFETY_TABLE)

    def explain_pull_capacity(self, steps: Working) -> None:
        self._explain_friction(steps)
        steps.coefficient(self.safety(PULL_SAFETY))
        steps.given("地中の杭の水中重量", "Wg", self._buried_weight, "kN")
        steps.derive("許容引抜き力", "Pa", "Rf / nP + Wg", self.pull_capacity, "kN", PILES)
