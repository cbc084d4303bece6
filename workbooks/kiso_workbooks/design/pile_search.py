"""The least piles of one kind: a bisection over all its lengths, plans and bodies in order of cost.

A candidate that passes makes every dearer one needless. One that fails rules out those that are no stronger, as
far as the failed check allows, so that few of the cheaper ones are computed either.
"""

from bisect import bisect_left
from collections.abc import Callable
from functools import partial
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from kiso_calc.core.review import Line, Status
from kiso_udfs.runtime.calling import forget_runs
from kiso_workbooks.design.pile_kinds import Inputs
from kiso_workbooks.design.pile_space import Candidate, Space
from kiso_workbooks.design.pile_trials import PileTrials
from kiso_workbooks.design.trials import Trials

MOST_COMPUTED = 500
_PIVOTS = 24

Measure = Callable[[Candidate, Inputs], tuple[float, ...]]
Queue = NDArray[np.intp]


class Fault(NamedTuple):
    at: Candidate
    line: Line
    piles_pass: bool = False


class _Refusal(NamedTuple):
    """The check that stopped the shortest pile of a layer, plan and body."""

    name: str
    ends_by: int | None = None
    """A length that it does not stop."""


class PileSearch:
    def __init__(self, trials: Trials, space: Space, bounds: NDArray[np.float64], measure: Measure) -> None:
        """`bounds` holds each candidate's measure with the thinnest footing, along its last axis."""
        self._trials, self._space, self._measure = PileTrials(trials, space), space, measure
        keys = bounds.reshape(-1, bounds.shape[-1])
        self._order = np.lexsort(keys.T[::-1])
        self._bounds = keys[self._order]
        self._live, self._passed = np.ones(space.shape, bool), np.zeros(space.shape, bool)
        self._hopeful = np.zeros(space.shape, bool)
        """Piles that passed, at this length or at another in the layer. That only steers the search."""
        self._refusals: dict[tuple[int, int, int], _Refusal] = {}
        self._best: tuple[tuple[float, ...], Inputs] | None = None
        self.computed = 0
        self.gave_up = False
        self.fault: Fault | None = None
        """Of the candidate that came nearest to passing."""

    def best(self) -> Inputs | None:
        while len(queue := self._order[self._live.ravel()[self._order]]):
            if self.computed >= MOST_COMPUTED:
                self.gave_up = True
                break
            self.computed += 1
            forget_runs()  # Those of level 2 are large.
            cheaper, cheapest = self._before_hope(queue), self._candidate(queue[0])
            if len(cheaper):
                self._probe(self._pivot(cheaper, bool(self._best) or len(cheaper) < len(queue)))
            elif self._passed[cheapest] or not self._is_ruled_out(cheapest, level2=False):
                self._complete(cheapest)
        if self._best:
            return self._best[1]
        if self.fault and not self.fault.piles_pass:
            strongest = self._space.strongest(self._space.shape[0] - 1)
            if (found := self._trials.probe(strongest)) and found[0].status is Status.NG:
                self.fault = Fault(strongest, found[0])
        return None

    def _candidate(self, index: int) -> Candidate:
        return Candidate(*map(int, np.unravel_index(index, self._space.shape)))

    def _before_hope(self, queue: Queue) -> Queue:
        return queue[: np.argmax(np.append(self._hopeful.ravel()[queue], True))]

    def _pivot(self, queue: Queue, bounded: bool) -> Candidate:
        """Near the middle, the one whose failure would rule out most. Designs lie among the cheap ones."""
        middle = len(queue) // (2 if bounded else 4)
        reach = min(_PIVOTS // 2, len(queue) // 6)
        near = map(self._candidate, queue[middle - reach : middle + reach + 1])
        return max(near, key=lambda at: int((self._space.weaker(at, slice(at.body + 1)) & self._live).sum()))

    def _longer(self, at: Candidate, stop: int | None = None) -> list[Candidate]:
        """It and its longer piles in the layer that are still in the running."""
        lengths = range(at.length, self._space.in_layer(at).stop if stop is None else stop)
        return [other for length in lengths if self._live[other := at._replace(length=length)]]

    def _probe(self, at: Candidate) -> None:
        """Few checks care for the length, so the longest pile goes first and mostly speaks for all."""
        kin = self._space.in_layer(at), at.plan, at.body
        if is_first := not self._passed[kin].any():
            at = self._longer(at)[-1]
        if not self._is_ruled_out(at):
            self._passed[at] = self._hopeful[at] = True
            self._hopeful[kin] |= is_first

    def _is_ruled_out(self, at: Candidate, level2: bool = True) -> bool:
        if (found := self._trials.probe(at, level2)) is None:
            return False
        line, ruled_out = found
        self._live &= self._passed | ~ruled_out
        if line.status is Status.NG:
            kin = self._space.in_layer(at), at.plan, at.body
            self._hopeful[kin] = self._passed[kin]
        if not self.fault or (not self.fault.piles_pass and self._size(at) > self._size(self.fault.at)):
            self.fault = Fault(at, line)
        return True

    def _size(self, at: Candidate) -> tuple[int, ...]:
        plan = self._space.plans[at.plan]
        return plan.along * plan.across, at.body, at.length

    def _is_too_dear(self, at: Candidate, trial: Inputs) -> bool:
        return self._best is not None and self._measure(at, trial) >= self._best[0]

    def _complete(self, cheapest: Candidate) -> None:
        """What fails alike at both ends of a range of lengths fails between them, so those are bisected too."""
        at, kin = cheapest, (self._space.layers[cheapest.length], cheapest.plan, cheapest.body)
        if refusal := self._refusals.get(kin):
            others = self._longer(cheapest, refusal.ends_by) or [cheapest]
            at = others[-1 if refusal.ends_by is None else len(others) // 2]
        outcome = self._trials.completed(at, partial(self._is_too_dear, at))
        self._live[at] = False
        if not isinstance(outcome, Line):
            self._keep(at, outcome)
        else:
            self.fault = Fault(at, outcome, piles_pass=True)
            if outcome.status is not Status.NG:
                return
            alike = refusal is not None and refusal.name == outcome.name
            bodies = slice(at.body, None if self._trials.defeats_any_body(at, outcome) else at.body + 1)
            self._live[(cheapest if alike else at).length : at.length + 1, at.plan, bodies] = False
            if alike:
                return
            if at == cheapest:
                self._refusals[kin] = _Refusal(outcome.name)
                return
        if refusal:
            self._refusals[kin] = refusal._replace(ends_by=at.length)

    def _keep(self, at: Candidate, design: Inputs | None) -> None:
        self._live[at.length :, at.plan, at.body :] = False
        if design:
            self._best = self._measure(at, design), design
            first = bisect_left(self._bounds, self._best[0], key=tuple)
            self._live.ravel()[self._order[first:]] = False
