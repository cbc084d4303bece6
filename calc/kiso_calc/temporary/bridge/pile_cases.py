"""One pile of a row under one load: its forces, its buckling lengths, and how far it is pulled."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from kiso_calc.core import Coefficient, Grade, Verdict, Working
from kiso_calc.core.sources import MECHANICS
from kiso_calc.materials import SteelMember
from kiso_calc.temporary.bridge.bent import Axis, Held, RowLoad, RowLoads
from kiso_calc.temporary.bridge.deck import Use
from kiso_calc.temporary.bridge.pile_ground import PileGround
from kiso_calc.temporary.bridge.pile_sway import PILES, Sway

SWAY_FACTOR = Coefficient("綾構のない杭の座屈長係数", "Kb", 2.0, PILES, Grade.C)


class Length(NamedTuple):
    value: float
    formula: str
    """Empty for one that was entered."""


@dataclass(frozen=True)
class PileCase:
    loads: RowLoads
    load: RowLoad
    ground: PileGround
    with_rocking: bool = False
    """Under live load the manual takes the bearer's reaction alone."""

    @property
    def sway(self) -> Sway:
        return self.ground.surge if self.load.lengthwise else self.ground.sway

    @property
    def force(self) -> float:
        """Horizontal, on one pile."""
        return self.load.horizontal / self.ground.bent.count(self.ground.deck)

    @property
    def moment(self) -> float:
        return self.sway.moment(self.force) if self.force else 0.0

    @property
    def displacement(self) -> float:
        return self.force * self.sway.unit.displacement

    @property
    def rocking(self) -> float:
        """What the overturning of the row adds to one pile and takes from another."""
        return (
            0.0
            if self.load.lengthwise or not self.force
            else self.load.horizontal * self.ground.rocking.axial
        )

    @property
    def axial(self) -> float:
        return self.load.axial + (self.rocking if self.load.seismic or self.with_rocking else 0.0)

    @property
    def pull(self) -> float:
        """The live load may stand on the far side, so only the dead load holds the pile down."""
        return max(self.rocking - self.loads.least_dead, 0.0)

    def _free(self, whole: float, formula: str) -> Length:
        return Length(SWAY_FACTOR.given(self.ground.bent.overrides).value * whole, f"Kb * ({formula})")

    @property
    def across(self) -> Length:
        """The buckling length along the row."""
        ground, bent = self.ground, self.ground.bent
        whole = bent.projection + 1 / ground.sway.subgrade.beta
        if bent.transverse_length is not None:
            return Length(bent.transverse_length, "")
        if not bent.projection:
            return Length(0.0, "0")
        if bent.tiers:
            lowest = whole - bent.braced_height
            return Length(max(bent.tier, lowest), f"max(hb, h - {bent.tiers} * hb + 1 / β)")
        return (
            Length(whole, "h + 1 / β") if ground.deck.use is Use.DECKING else self._free(whole, "h + 1 / β")
        )

    @property
    def along(self) -> Length:
        """The buckling length along the girders."""
        bent = self.ground.bent
        whole = bent.projection + 1 / self.ground.lengthwise.beta
        if bent.longitudinal_length is not None:
            return Length(bent.longitudinal_length, "")
        if not bent.projection:
            return Length(0.0, "0")
        sways = self.load.lengthwise or (
            bent.held is Held.BY_PILES and self.ground.deck.use is not Use.DECKING
        )
        return self._free(whole, "h + 1 / βx") if sways else Length(whole, "h + 1 / βx")

    @cached_property
    def member(self) -> SteelMember:
        deck, bent, across, along = self.ground.deck, self.ground.bent, self.across.value, self.along.value
        strong, weak = (across, along) if bent.axis is Axis.STRONG else (along, across)
        member = SteelMember(
            bent.pile,
            self.axial,
            strong_length=strong,
            weak_length=weak,
            grade=deck.grade,
            increase=deck.increase,
            title="杭",
        )
        if (bent.axis is Axis.STRONG) != self.load.lengthwise:
            return replace(member, moment=self.moment, flange_length=weak)
        return replace(member, weak_moment=self.moment)

    @property
    def severity(self) -> tuple[bool, float]:
        checks = list(self.member.checks())
        ratios = (1e9 if c.value is None or not c.limit else c.value / c.limit for c in checks)
        return any(c.verdict is Verdict.NG for c in checks), max(ratios)

    def explain_rocking(self, steps: Working) -> None:
        ground, bent = self.ground, self.ground.bent
        steps.given("杭列の水平荷重", "H", self.load.horizontal, "kN")
        steps.given("杭頭から桁の上面までの高さ", "e", ground.load_height, "m")
        if not bent.tiers:
            formula = "6 * H * e / (np * (np + 1) * Lb)"
            steps.derive("転倒による杭の軸力", "ΔN", formula, self.rocking, "kN", MECHANICS)
            return
        height, held = bent.projection + 1 / ground.sway.subgrade.beta, ground.rocking.base_moments
        steps.given("仮想固定点から杭頭までの高さ", "hf", height, "m")
        steps.given(
            "仮想固定点の曲げモーメントの合計", "Mf", self.load.horizontal * held, "kN·m", how="骨組解析"
        )
        couple = self.load.horizontal * (height + ground.load_height - held)
        steps.derive("杭の軸力が受け持つ転倒モーメント", "Mr", "H * (hf + e) - Mf", couple, "kN·m", MECHANICS)
        steps.given("転倒による杭の軸力", "ΔN", self.rocking, "kN", how="骨組解析での最大値")

    def explain(self, steps: Working) -> None:
        """After the β of its state."""
        bent = self.ground.bent
        steps.given("突出長", "h", bent.projection, "m")
        if bent.tiers:
            steps.given("綾構の段高", "hb", bent.tier, "m")
        if "Kb" in self.across.formula + self.along.formula:
            steps.coefficient(SWAY_FACTOR.given(bent.overrides))
        for label, symbol, length in (("直角", "Lt", self.across), ("橋軸", "Lx", self.along)):
            if length.formula:
                steps.derive(f"{label}方向の座屈長", symbol, length.formula, length.value, "m", PILES)
            else:
                steps.given(f"{label}方向の座屈長", symbol, length.value, "m", how="入力値")
        if self.force:
            steps.given("杭列の水平荷重", "H", self.load.horizontal, "kN")
            steps.derive("杭 1 本の水平荷重", "H0", "H / np", self.force, "kN", PILES)
            if self.load.lengthwise:
                steps.given("地盤面から桁受けの上面までの高さ", "hx", self.sway.height, "m")
            self.sway.explain(steps, self.force, "x" * self.load.lengthwise)
        self.member.explain(steps)
