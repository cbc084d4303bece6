"""The states of the ground in which a column foundation is solved."""

from typing import NamedTuple

from kiso_calc.core import Coefficient, Situation, Working
from kiso_calc.core.errors import positive
from kiso_calc.ground.seismic.coefficients import Motion


class Stage(NamedTuple):
    situation: Situation
    stability: Situation
    """Which factors divide the limits at level 1."""
    liquefied: bool = False
    motion: Motion = Motion.LEVEL_1
    flow: tuple[float, float] = (0.0, 0.0)
    """The depths of a layer that spreads. Nothing resists above its bottom."""

    @property
    def level2(self) -> bool:
        return self.motion is not Motion.LEVEL_1

    @property
    def name(self) -> str:
        if self.liquefied:
            return "液状化時"
        return "暴風時" if self.situation is not self.stability else str(self.situation)

    def divisor(self, w: Working, factors: dict[Situation, Coefficient]) -> float:
        """Of a limit of the ground's reaction. Level 2 takes the limits whole."""
        coefficient = factors[self.stability]
        if self.level2:
            return w.given(coefficient.name.removeprefix("地震時の"), coefficient.symbol, 1.0, how="レベル2")
        return positive(coefficient.name, w.use(coefficient))
