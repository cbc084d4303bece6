"""The candidates of one kind of pile: every length, plan and body."""

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from kiso_workbooks.design.pile_kinds import Inputs, PileKind, Plan
from kiso_workbooks.design.pile_sizing import Sizing

Mask = NDArray[np.bool_]


class Candidate(NamedTuple):
    length: int
    plan: int
    body: int


@dataclass(frozen=True)
class Space:
    kind: PileKind
    fixed: Inputs
    lengths: Sequence[float]
    layers: Sequence[int]
    """Of the tip at each length. Within one layer, a shorter pile is the weaker."""
    plans: Sequence[Plan]
    sizing: Callable[[Inputs], Sizing]
    """For a body."""

    @property
    def shape(self) -> tuple[int, int, int]:
        return len(self.lengths), len(self.plans), len(self.kind.bodies)

    def in_layer(self, at: Candidate) -> slice:
        """The lengths whose tips lie in the same layer."""
        layer = self.layers[at.length]
        return slice(bisect_left(self.layers, layer), bisect_right(self.layers, layer))

    def weaker(self, at: Candidate, bodies: slice, shorter: bool = True) -> Mask:
        own = self.plans[at.plan]
        plans = [
            i
            for i, plan in enumerate(self.plans)
            if plan.family == own.family and plan.along <= own.along and plan.across <= own.across
        ]
        mask = np.zeros(self.shape, bool)
        mask[self.in_layer(at).start if shorter else at.length : at.length + 1, plans, bodies] = True
        return mask

    def start(self, at: Candidate) -> tuple[Inputs, Sizing]:
        body = self.kind.bodies[at.body]
        chosen = self.fixed | {"杭長": self.lengths[at.length]} | self.plans[at.plan].inputs | body
        return chosen, self.sizing(body)

    def ample(self, at: Candidate) -> Inputs:
        chosen, sizing = self.start(at)
        return chosen | sizing.ample

    def strongest(self, length: int) -> Candidate:
        most = max(range(len(self.plans)), key=lambda i: self.plans[i].along * self.plans[i].across)
        return Candidate(length, most, self.shape[2] - 1)

    def references(self) -> list[Inputs]:
        """The strongest design on each layer, at its shortest and at its longest."""
        spans = (self.in_layer(Candidate(length, 0, 0)) for length in range(len(self.lengths)))
        ends = {end for span in spans for end in (span.start, span.stop - 1)}
        return [self.ample(self.strongest(length)) for length in sorted(ends)]
