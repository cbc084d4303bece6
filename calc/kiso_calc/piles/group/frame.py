"""Rows of yielding piles under a rigid footing.

All rows are laid end to end as one beam, so that a Newton iteration factorises one band whatever their number.
It then condenses them on to the footing's three motions: δx, δz and α.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from math import cos, inf, radians, sin
from typing import NamedTuple

import numpy as np

from kiso_calc.core import ConvergenceError
from kiso_calc.core.errors import require
from kiso_calc.foundation.bending import Bending
from kiso_calc.foundation.pile import Row
from kiso_calc.foundation.pushover import Frame, FrameState
from kiso_calc.mechanics.beam import Array, Beam, Field, Load, Mesh, Springs, extremes, section_forces
from kiso_calc.mechanics.beam_model import BeamModel, Laws, back_substitute
from kiso_calc.mechanics.newton import NOT_CONVERGED

MAX_ROWS = 40
ALL_PILES, PUSH = "全ての杭の降伏", "押込み支持力の上限"


@dataclass(frozen=True, eq=False)
class PileRow:
    row: Row
    beam: Beam
    """One pile. All rows have the same mesh, supports and kinds of spring."""
    axial_spring: float
    push_limit: float = inf
    pull_limit: float = inf
    yield_moment: Array | float = inf
    """By element."""


@dataclass(frozen=True, eq=False)
class PileState(FrameState):
    mesh: Mesh
    moments: Array
    """At both ends of each element of each row, (rows, n, 2)."""
    shears: Array
    moment_ratios: Array
    """The largest M/My of each row."""

    @cached_property
    def bending(self) -> list[Bending]:
        y = self.unknowns[3::2].reshape(len(self.axial), -1)
        values = np.stack((np.stack((y[:, :-1], y[:, 1:]), axis=2), self.moments, self.shears), axis=1)
        return [Bending(self.mesh, row) for row in values]


class _EndToEnd(BeamModel):
    """Beams joined by elements that carry nothing."""

    def __init__(self, beams: Sequence[Beam]) -> None:
        self.one, self.count = beams[0].mesh, len(beams)
        z = self.one.z
        mesh = Mesh((z + (z[-1] - z[0] + 1) * np.arange(self.count)[:, None]).ravel())
        springs = [
            Springs(
                self.joined([s.stiffness for s in alike]),
                self.joined([s.lower for s in alike]),
                self.joined([s.upper for s in alike]),
                resists=alike[0].resists,
            )
            for alike in zip(*(beam.springs for beam in beams), strict=True)
        ]
        super().__init__(Beam(mesh, self.joined([beam.ei for beam in beams], 1.0), springs))
        for weights in (self.weights, self._force_weights, self._tangent_weights):
            weights[len(z) - 1 :: len(z)] = 0.0
        self.held = [0, 1, *BeamModel(Beam(self.one, 1.0, supports=beams[0].supports)).prescribed]
        self._all_held = [2 * len(z) * i + j for i in range(self.count) for j in self.held]

    def joined(self, fields: Sequence[Field], between: float = 0.0) -> Array:
        values = np.full((self.count, len(self.one.z), 3), between)
        for own, field in zip(values, fields, strict=True):
            own[:-1] = self.one.at_points(field)
        return values.reshape(-1, 3)[:-1]

    def tangent(self, residual: float = 0.0) -> Array:
        band = super().tangent(residual)
        first, second = band.reshape(self.count, -1, 4)[:, :2].transpose(1, 0, 2)
        self._heads = np.stack((first, np.concatenate((first[:, 1:2], second[:, :3]), axis=1)), axis=2)
        return band

    def condensed_rows(self) -> tuple[Array, Array, Array]:
        """In the last state: the band's factor, and each beam's stiffness and shapes as in `BeamModel.condensed`."""
        factor, _ = self.factor(self._all_held)
        sides = np.zeros((self.count, self.size // self.count, 2))
        sides[:, :4] = -self._heads
        sides[:, self.held] = 0.0
        sides[:, 0, 0] = sides[:, 1, 1] = 1.0
        shapes = back_substitute(factor, sides.reshape(self.size, 2)).reshape(sides.shape)
        return factor, self._heads.transpose(0, 2, 1) @ shapes[:, :4], shapes


class _Tangent(NamedTuple):
    yielded: bytes
    """Which springs have. Nothing else changes a tangent."""
    factor: Array
    of_footing: Array
    follow: Array
    """The piles' shapes under unit motions of the footing."""


class PileFrame(Frame[PileState]):
    """Loads are (H, V, M) at the origin: `constant`, plus a factor times `growing` and `pressure` on each pile."""

    def __init__(
        self,
        rows: Sequence[PileRow],
        constant: Sequence[float],
        growing: Sequence[float] = (0, 0, 0),
        pressure: Field = 0.0,
    ) -> None:
        require(len(rows) <= MAX_ROWS, f"非線形解析で扱える杭の列は {MAX_ROWS} 列までです。")
        self.model = model = _EndToEnd([row.beam for row in rows])
        self.counts = np.array([len(row.row.piles) for row in rows], dtype=float)
        angles = [(row.row.x, sin(radians(row.row.batter)), cos(radians(row.row.batter))) for row in rows]
        self.shortening = np.array([(s, c, x * c) for x, s, c in angles])
        self.heads = np.array([((c, -s, -x * s), (0.0, 0.0, -1.0)) for x, s, c in angles])
        laws = np.array([(row.axial_spring, -row.pull_limit, row.push_limit, 0.0, 0.0) for row in rows])
        self.axial = Laws(*laws.T)
        self.yield_moments = np.concatenate([row.yield_moment + 0 * model.one.lengths for row in rows])[
            :, None
        ]
        load = Load(model.joined([pressure] * len(rows)))
        self.loads, self.lengths = model.element_loads(load), np.tile(model.one.lengths, len(rows))
        self.elements = np.flatnonzero(model.weights[:, 0])
        self.pattern = self._on_footing(np.array(growing, dtype=float), model.load_vector(load))
        self.constant = np.zeros_like(self.pattern)
        self.constant[:3] = constant
        shares = np.repeat(1 / self.counts[:, None], model.size // len(rows), axis=1)
        shares[:, model.held] = 0.0
        self._one_free_pile = shares.reshape(-1, 1)
        self._tangent: _Tangent | None = None

    def _on_footing(self, direct: Array, on_one_pile: Array) -> Array:
        """Forces at the heads move to the footing, and those at a tip's support vanish."""
        forces = on_one_pile.reshape(len(self.counts), -1) * self.counts[:, None]
        direct = direct + forces[:, :2].ravel() @ self.heads.reshape(-1, 3)
        forces[:, self.model.held] = 0.0
        return np.concatenate((direct, forces.ravel()))

    def resistance(self, u: Array) -> Array:
        axial = self.counts * self.axial.strain(self.shortening @ u[:3])
        return self._on_footing(axial @ self.shortening, self.model.resistance(u[3:]))

    def _condensed(self) -> _Tangent:
        yielded = b"".join((laws.trial != laws.force).tobytes() for laws in (self.model.laws, self.axial))
        if self._tangent is None or self._tangent.yielded != yielded:
            factor, stiffness, shapes = self.model.condensed_rows()
            of_rows = self.counts[:, None, None] * stiffness @ self.heads
            matrix = self.shortening.T * (self.counts * self.axial.tangent(1e-8)) @ self.shortening
            matrix += self.heads.reshape(-1, 3).T @ of_rows.reshape(-1, 3)
            self._tangent = _Tangent(yielded, factor, matrix, (shapes @ self.heads).reshape(-1, 3))
        return self._tangent

    def solve_tangent(self, sides: Array) -> Array:
        from scipy.linalg.lapack import dgesv

        _, factor, matrix, follow = self._condensed()
        *_, footing, singular = dgesv(matrix, sides[:3] + follow.T @ sides[3:])
        if singular:
            raise ConvergenceError(NOT_CONVERGED)
        held = back_substitute(factor, sides[3:] * self._one_free_pile)
        return np.concatenate((footing, follow @ footing + held))

    def solve(self, start: Array | None = None, control: float = 0.0, stiffness: float = 0.0) -> PileState:
        u, rows = self.equilibrium(start, control, stiffness), len(self.counts)
        moved = float(self.pattern @ u)
        factor, axial = stiffness * (control - moved), self.axial.strain(self.shortening @ u[:3])
        moments, shears = section_forces((self.model.strain(u[3:]) - factor * self.loads)[self.elements])
        _, curve = extremes(self.lengths, moments / self.yield_moments, shears / self.yield_moments)
        ratios = np.abs(curve).reshape(4, rows, -1).max(axis=(0, 2))
        criteria = {ALL_PILES: float(ratios.min()), PUSH: float((self.axial.trial / self.axial.upper).max())}
        forces = moments.reshape(rows, -1, 2), shears.reshape(rows, -1, 2)
        control = control if stiffness else moved
        return PileState(factor, control, u, axial, criteria, self.model.one, *forces, ratios)
