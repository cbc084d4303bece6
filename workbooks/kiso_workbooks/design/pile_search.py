"""The least piles of one kind: a bisection over all its lengths, plans and bodies in order of cost.

A candidate that passes makes every dearer one needless. One that fails rules out those that are no stronger, as
far as the failed check allows, so that few of the cheaper ones are computed either.
"""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from kiso_calc.core.review import Line, Status
from kiso_udfs.runtime.calling import forget_runs
from kiso_workbooks.design.pile_kinds import Inputs, PileKind, Plan
from kiso_workbooks.design.pile_sizing import OF_THE_FOOTING, OF_THE_HEAD, Sizing
from kiso_workbooks.design.trials import Part, Trials, usage

Mask = NDArray[np.bool_]

DETAILS, GROUP, HEAD = "KISO_PILE_DETAILS", "KISO_PILE_GROUP", "KISO_PILE_GROUP_HEAD"
LEVEL2, CAP = "KISO_PILE_LEVEL2_DESIGN", "KISO_PILE_CAP"
MOST_COMPUTED = 500
_ORDER = {
    DETAILS: 1,
    GROUP: 2,
    HEAD: 3,
    "KISO_PILE_NEGATIVE_FRICTION": 4,
    "KISO_LATERAL_MOVEMENT": 4,
    LEVEL2: 5,
    CAP: 6,
}
"""The cheap calculations first, and each after those that it reads."""
_OF_REACTIONS = re.compile("^(押込み力|引抜き力|常時の最小軸力)$|支圧応力度|水平押抜き")
_OF_STIFFNESS = re.compile("^(水平変位|上部構造から決まる変位)$")
_OF_STRENGTH = re.compile("基礎の降伏|応答塑性率|回転角|流動.*変位|杭体の(?!.*(せん断|鉄筋量|鉄筋比))")
_BEYOND_ANY_PLATE = 1.2
"""A plate changes the piles' reactions through their stiffness and weight, but by less than this."""
_PIVOTS = 24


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
        """The strongest design on each layer."""
        return [self.ample(self.strongest(self.layers.index(layer))) for layer in sorted(set(self.layers))]


class Fault(NamedTuple):
    at: Candidate
    line: Line
    piles_pass: bool = False


class PileSearch:
    def __init__(self, trials: Trials, space: Space) -> None:
        self._trials, self._space = trials, space
        self._parts = sorted(trials.parts, key=lambda part: _ORDER.get(part.function, 0))
        self.computed = 0
        self.gave_up = False
        self.fault: Fault | None = None
        """Of the candidate that came nearest to passing."""
        self._footings: dict[tuple[int, int, int], Sizing] = {}
        trials.refer_to(space.references)

    def completed(
        self, at: Candidate, is_too_dear: Callable[[Inputs], bool] = lambda _: False
    ) -> Inputs | Line | None:
        """With all that follows from its piles; or the fault that cannot be mended; or None once too dear."""
        chosen, sizing = self._space.start(at)
        # Piles that cannot bear the footing which weaker ones needed are spared the way up to it.
        if footing := self._footing_before(at):
            resumed = self._space.start(at)[1]
            resumed.resume(footing)
            if not isinstance(outcome := self._sized(at, chosen, resumed, is_too_dear), dict):
                return outcome
        return self._sized(at, chosen, sizing, is_too_dear)

    def _footing_before(self, at: Candidate) -> Sizing | None:
        layer = self._space.layers[at.length]
        kin = (self._footings.get((layer, at.plan, body)) for body in range(at.body, -1, -1))
        return next(filter(None, kin), None)

    def _sized(
        self, at: Candidate, chosen: Inputs, sizing: Sizing, is_too_dear: Callable[[Inputs], bool]
    ) -> Inputs | Line | None:
        def faults_with(bars: Inputs) -> list[Line]:
            assert part
            return self._trials.faults(part, trial | bars)

        while True:
            if is_too_dear(trial := chosen | sizing.inputs):
                return None
            found = ((part, self._trials.faults(part, trial)) for part in self._parts)
            part, faults = next((pair for pair in found if pair[1]), (None, []))
            if part is None and sizing.lighten():
                continue
            if part is None:
                return next(iter(self._trials.left_open(trial)[1]), None) or trial
            if unmended := sizing.mend(faults, part.function == CAP, faults_with):
                self._footings[self._space.layers[at.length], at.plan, at.body] = sizing
                return unmended

    def best(
        self, bounds: NDArray[np.float64], measure: Callable[[Candidate, Inputs], tuple[float, ...]]
    ) -> Inputs | None:
        """`bounds` holds each candidate's measure with the thinnest footing, along its last axis."""
        shape = self._space.shape
        keys = bounds.reshape(-1, bounds.shape[-1])
        order = np.lexsort(keys.T[::-1])
        live, passed = np.ones(shape, bool), np.zeros(shape, bool)
        best: tuple[tuple[float, ...], Inputs] | None = None
        refused: dict[tuple[int, int, int], Fault] = {}
        """Of a layer, plan and body: why its shortest pile could not be completed."""

        def is_too_dear(at: Candidate, trial: Inputs) -> bool:
            return best is not None and measure(at, trial) >= best[0]

        while len(queue := order[live.ravel()[order]]):
            if self.computed >= MOST_COMPUTED:
                self.gave_up = True
                break
            self.computed += 1
            forget_runs()  # Those of level 2 are large.
            cheaper = queue[: np.argmax(np.append(passed.ravel()[queue], True))]
            if len(cheaper):
                at = self._pivot(cheaper, live, bool(best) or len(cheaper) < len(queue))
                lengths = self._in_layer(at)
                if not (live[lengths.start, *at[1:]] or passed[lengths, *at[1:]].any()):
                    at = self._longest(at, live)
                if (ruled_out := self._probe(at)) is None:
                    passed[at] = True
                else:
                    live &= passed | ~ruled_out
                continue
            at = first = self._candidate(queue[0])
            kin = self._space.layers[at.length], at.plan, at.body
            if shorter := refused.pop(kin, None):
                at = self._longest(at, live)
            design, live[at] = self.completed(at, partial(is_too_dear, at)), False
            if isinstance(design, Line):
                self.fault = Fault(at, design, piles_pass=True)
                if design.status is not Status.NG:
                    refused |= {kin: shorter} if shorter else {}
                    continue
                if not shorter:
                    refused[kin] = self.fault
                # What fails alike at both ends of a range of lengths fails between them.
                alike = shorter and shorter.line.name == design.name
                lengths = slice((first if alike else at).length, at.length + 1)
                of_footing = design.part == self._trials.part(CAP).title or OF_THE_FOOTING.search(design.name)
                live[lengths, at.plan, at.body : None if of_footing else at.body + 1] = False
                continue
            live[at.length :, at.plan, at.body :] = False
            if design:
                best = measure(at, design), design
                live.ravel()[[i for i in queue if tuple(keys[i]) >= best[0]]] = False
        return best[1] if best else None

    def _candidate(self, index: int) -> Candidate:
        return Candidate(*map(int, np.unravel_index(index, self._space.shape)))

    def _in_layer(self, at: Candidate) -> slice:
        layers = self._space.layers
        return slice(bisect_left(layers, layers[at.length]), bisect_right(layers, layers[at.length]))

    def _longest(self, at: Candidate, live: Mask) -> Candidate:
        """Where a shorter pile has failed, one probe of this often settles every length."""
        longer = live[at.length : self._in_layer(at).stop, at.plan, at.body]
        return at._replace(length=at.length + int(np.flatnonzero(longer)[-1]))

    def _pivot(self, queue: NDArray[np.intp], live: Mask, bounded: bool) -> Candidate:
        """Near the middle, the one whose failure would rule out most. Designs lie among the cheap ones."""
        middle = len(queue) // (2 if bounded else 4)
        reach = min(_PIVOTS // 2, len(queue) // 6)
        near = map(self._candidate, queue[middle - reach : middle + reach + 1])
        return max(near, key=lambda at: int((self._weaker(at, slice(at.body + 1)) & live).sum()))

    def _weaker(self, at: Candidate, bodies: slice, shorter: bool = True) -> Mask:
        space, own = self._space, self._space.plans[at.plan]
        lengths = [
            i
            for i in range(at.length + 1)
            if i == at.length or (shorter and space.layers[i] == space.layers[at.length])
        ]
        plans = [
            i
            for i, plan in enumerate(space.plans)
            if plan.family == own.family and plan.along <= own.along and plan.across <= own.across
        ]
        mask = np.zeros(space.shape, bool)
        mask[np.ix_(lengths, plans, range(space.shape[2])[bodies])] = True
        return mask

    def _faults(self, part: Part, at: Candidate) -> list[Line]:
        faults = self._trials.faults(part, self._space.ample(at))
        return [fault for fault in faults if not OF_THE_FOOTING.search(fault.name)]

    def _probe(self, at: Candidate) -> Mask | None:
        """The candidates that this one's failure rules out; None if its piles pass."""
        found = ((part, self._faults(part, at)) for part in self._parts if part.function != CAP)
        part, faults = next((pair for pair in found if pair[1]), (None, []))
        if part is None:
            return None
        self._note(at, faults[0])
        mask = self._alike(at, part)
        # A doubt, such as of a thin layer under the tip, may be why this length fails and a shorter does not.
        sound = all(fault.status is Status.NG for fault in faults)
        spans = [bodies for fault in faults if (bodies := self._failing_bodies(at, fault))]
        for bodies in spans:
            mask |= self._weaker(at, bodies, sound)
        if not (spans and sound):
            of_strongest = self._faults(part, self._space.strongest(at.length))
            names = {fault.name for fault in faults if not self._failing_bodies(at, fault)}
            mask[at.length] |= any(fault.name in names for fault in of_strongest)
        return mask

    def _note(self, at: Candidate, line: Line) -> None:
        def strength(at: Candidate) -> tuple[int, ...]:
            plan = self._space.plans[at.plan]
            return plan.along * plan.across, at.body, at.length

        if self.fault is None or (not self.fault.piles_pass and strength(at) > strength(self.fault.at)):
            self.fault = Fault(at, line)

    def _alike(self, at: Candidate, part: Part) -> Mask:
        """The candidates that give a calculation the same inputs."""
        space, read = self._space, set(part.term.inputs)
        names = ("杭長",), space.plans[at.plan].inputs, space.kind.bodies[at.body]
        mask = np.zeros(space.shape, bool)
        mask[tuple(i if read & set(own) else slice(None) for i, own in zip(at, names, strict=True))] = True
        return mask

    def _failing_bodies(self, at: Candidate, fault: Line) -> slice | None:
        """With which this check fails too, here and with fewer piles. None for a check that is not of that kind."""
        if fault.status is not Status.NG:
            return None
        name, is_cast = fault.name, self._space.kind.is_cast
        every, own, weaker = slice(None), slice(at.body, at.body + 1), slice(at.body + 1)
        if _OF_REACTIONS.search(name) or (OF_THE_HEAD.search(name) and not is_cast):
            return every if is_cast or usage(fault) > _BEYOND_ANY_PLATE else own
        if _OF_STIFFNESS.search(name):
            return every if is_cast else weaker
        if _OF_STRENGTH.search(name) or OF_THE_HEAD.search(name):
            return weaker
        if "塑性化する部材" in name:
            return slice(0)  # Stronger piles do not yield, and weaker ones yield before the pier does.
        # A weaker pile may yield before it shears.
        return own if "せん断" in name else None
