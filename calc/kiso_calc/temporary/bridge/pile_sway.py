"""A projecting H pile under a horizontal load at its head (仮設構造物工指針 2-11-9)."""

import re
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

from kiso_calc.core import Working
from kiso_calc.core.errors import require
from kiso_calc.core.numeric import spaced
from kiso_calc.core.sources import TEMPORARY_WORKS
from kiso_calc.foundation.pile import Method, Pile
from kiso_calc.foundation.subgrade import Subgrade, subgrade_of
from kiso_calc.ground import Profile
from kiso_calc.ground.subgrade import reaction_coefficient
from kiso_calc.materials import STEEL_MODULUS
from kiso_calc.mechanics.chang import Chang
from kiso_calc.temporary.bridge.bent import Axis, Bent

if TYPE_CHECKING:
    from kiso_calc.mechanics.beam import BeamSolution

PILES = TEMPORARY_WORKS.at("2-11-9")
SEMI_INFINITE = 2.5
_ELEMENTS = 80


def pile_subgrade(ground: Profile, bent: Bent, axis: Axis) -> Subgrade:
    """Bent about its strong axis a pile presses the ground with a flange, and otherwise with its depth."""
    section = bent.pile
    width, inertia = (section.width, section.ix) if axis is Axis.STRONG else (section.height, section.iy)
    pile = Pile(Method.DRIVEN, width, bent.embedment, head_depth=bent.surface)
    subgrade = subgrade_of(ground, pile, STEEL_MODULUS * inertia)
    require(
        subgrade.beta * bent.embedment > 1,
        f"根入れ長が短すぎて、仮想固定点（{axis}の 1/β = {1 / subgrade.beta:.2f} m）に達しません。",
    )
    return subgrade


def explain_subgrade(steps: Working, subgrade: Subgrade, mark: str) -> None:
    """`mark` tells this direction's β and EI from the other's."""
    beta, ei = f"β{mark}", f"EI{mark}"
    steps.given("杭の載荷幅", "D", subgrade.pile.diameter, "m")
    steps.given("曲げ剛性", ei, subgrade.ei, "kN·m²")
    steps.given("1/β の範囲の平均 αE0", "αE0", subgrade.mean, "kN/m²", PILES)
    steps.given("換算載荷幅", "BH", subgrade.width, "m", PILES, "下の検算と一致するまで繰り返した値")
    steps.derive(
        "水平方向地盤反力係数", "kH", "αE0 / 0.3 * (BH / 0.3)**(-3 / 4)", subgrade.kh, "kN/m³", PILES
    )
    steps.derive("杭の特性値", beta, f"(kH * D / (4 * {ei}))**(1 / 4)", subgrade.beta, "1/m", PILES)
    steps.derive("換算載荷幅の検算", "BH", f"sqrt(D / {beta})", subgrade.width, "m", PILES)
    where = {"Le": ("根入れ長", subgrade.embedded, "m")}
    length = subgrade.beta * subgrade.embedded
    steps.derive("半無限長の判定（2.5 以上）", "βL", f"{beta} * Le", length, where=where)


class UnitResponse(NamedTuple):
    """Sizes, under 1 kN."""

    head_moment: float
    ground_moment: float
    displacement: float
    """Of the head, mm."""


@dataclass(frozen=True)
class Sway:
    subgrade: Subgrade
    height: float
    fixed: bool
    """Bracing keeps the head from rotating."""

    @property
    def beta_length(self) -> float:
        return self.subgrade.beta * self.subgrade.embedded

    @property
    def semi_infinite(self) -> bool:
        return self.beta_length >= SEMI_INFINITE

    @cached_property
    def unit(self) -> UnitResponse:
        if not self.semi_infinite:
            return self.finite()
        make = Chang.fixed_head if self.fixed else Chang
        pile = make(self.subgrade.ei, self.subgrade.beta, 1.0, self.height)
        return UnitResponse(abs(pile.head_moment), abs(pile.peak_moment), pile.head_displacement * 1e3)

    @cached_property
    def _solved(self) -> "BeamSolution":
        """With the pile's real length, a free tip, and each layer's own springs."""
        import numpy as np

        from kiso_calc.mechanics.beam import Beam, Load, Mesh, PointLoad, Springs, Support, solve

        s = self.subgrade
        head = s.top - self.height
        mesh = Mesh.through(
            [head, s.top, *(b for _, _, b in s.spans)], (self.height + s.embedded) / _ELEMENTS
        )
        middles, springs = mesh.middles, np.zeros(len(mesh.lengths))
        for i, top, _ in s.spans:
            springs[middles > top] = reaction_coefficient(s.ground.alpha_e0(i), s.width) * s.pile.diameter
        supports = [Support(head, displacement=None, rotation=0.0)] if self.fixed else []
        return solve(
            Beam(mesh, s.ei, [Springs(springs)], supports=supports), Load(points=[PointLoad(head, 1.0)])
        )

    def by_depth(self, force: float) -> list[list[float]]:
        """Depth, displacement, moment and shear, by the same method as the checks."""
        s = self.subgrade
        if not self.semi_infinite:
            solved = self._solved
            columns = (solved.displacement * 1e3, solved.moment, solved.shear)
            return [
                [z, *(force * v for v in values)]
                for z, *values in zip(solved.beam.mesh.z, *columns, strict=True)
            ]
        pile = (Chang.fixed_head if self.fixed else Chang)(s.ei, s.beta, force, self.height)
        depths = spaced(-self.height, s.embedded, _ELEMENTS)
        return [[s.top + x, pile.displacement(x) * 1e3, pile.moment(x), pile.shear(x)] for x in depths]

    def finite(self) -> UnitResponse:
        solved, head = self._solved, self.subgrade.top - self.height
        at_head = abs(solved.moment_at(head)) if self.fixed else 0.0
        return UnitResponse(at_head, max(solved.peak_moment(1)[1], 0.0), solved.displacement_at(head) * 1e3)

    def moment(self, force: float) -> float:
        return force * max(self.unit.head_moment, self.unit.ground_moment)

    def explain(self, steps: Working, force: float, mark: str = "") -> None:
        """After H0, and β, EI and h with that `mark`."""

        def derive(label: str, symbol: str, formula: str, value: float, unit: str) -> None:
            steps.derive(label, symbol, re.sub(r"\b(β|EI|h)\b", rf"\g<1>{mark}", formula), value, unit, PILES)

        head, ground, displacement = (force * value for value in self.unit)
        if not self.semi_infinite:
            how = "βL が 2.5 未満のため、有限長の弾性床上のはりとして計算"
            steps.given("杭頭曲げモーメント", "Mo", head, "kN·m", PILES, how)
            steps.given("地中部最大曲げモーメント", "Mm", ground, "kN·m", PILES)
            steps.given("杭頭変位", "δ", displacement, "mm", PILES)
            return
        if self.fixed:
            derive("杭頭曲げモーメント", "Mo", "(1 + β * h) / (2 * β) * H0", head, "kN·m")
            angle = "atanr(1 / (β * h))" if self.height > 1e-9 else "π / 2"
            peak = f"H0 / (2 * β) * sqrt(1 + (β * h)**2) * exp(-{angle})"
            sway = "((1 + β * h)**3 + 2) / (12 * EI * β**3) * H0 * 1000"
        else:
            peak = "H0 / (2 * β) * sqrt((1 + 2 * β * h)**2 + 1) * exp(-atanr(1 / (1 + 2 * β * h)))"
            sway = "((1 + β * h)**3 + 1 / 2) / (3 * EI * β**3) * H0 * 1000"
        derive("地中部最大曲げモーメント", "Mm", peak, ground, "kN·m")
        derive("杭頭変位", "δ", sway, displacement, "mm")
