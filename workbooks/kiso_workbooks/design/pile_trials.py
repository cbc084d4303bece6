"""Trying one candidate: its piles alone, with what their failure says of others; or the whole design."""

import re
from collections.abc import Callable

import numpy as np

from kiso_calc.core.review import Line, Status
from kiso_workbooks.design.pile_kinds import Inputs
from kiso_workbooks.design.pile_sizing import OF_THE_FOOTING, OF_THE_HEAD, Sizing, Stage
from kiso_workbooks.design.pile_space import Candidate, Mask, Space
from kiso_workbooks.design.trials import ERROR, Part, Trials, usage

DETAILS, GROUP, HEAD = "KISO_PILE_DETAILS", "KISO_PILE_GROUP", "KISO_PILE_GROUP_HEAD"
LEVEL2, CAP = "KISO_PILE_LEVEL2_DESIGN", "KISO_PILE_CAP"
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

Outcome = Inputs | Line | None
"""A design; or the fault that cannot be mended; or None for one that has become too dear."""


def _stage(part: Part) -> Stage:
    return {LEVEL2: Stage.LEVEL2, CAP: Stage.SLAB}.get(part.function, Stage.LEVEL1)


class PileTrials:
    def __init__(self, trials: Trials, space: Space) -> None:
        self._trials, self._space = trials, space
        self._parts = sorted(trials.parts, key=lambda part: _ORDER.get(part.function, 0))
        self._footings: dict[tuple[int, int, int], Sizing] = {}
        """Of a layer, plan and body: the one with which it failed."""
        trials.refer_to(space.references)

    def completed(self, at: Candidate, is_too_dear: Callable[[Inputs], bool] = lambda _: False) -> Outcome:
        """With all that follows from its piles."""
        layer = self._space.layers[at.length]
        footings = (self._footings.get((layer, at.plan, body)) for body in range(at.body, -1, -1))
        # Piles that cannot bear the footing which weaker ones needed are spared the way up to it.
        if footing := next(filter(None, footings), None):
            outcome = self._sized(at, is_too_dear, footing)
            if not isinstance(outcome, dict):
                return outcome
        return self._sized(at, is_too_dear)

    def _sized(
        self, at: Candidate, is_too_dear: Callable[[Inputs], bool], footing: Sizing | None = None
    ) -> Outcome:
        def faults_with(bars: Inputs) -> list[Line]:
            assert part
            return self._trials.faults(part, trial | bars)

        chosen, sizing = self._space.start(at)
        if footing:
            sizing.resume(footing)
        while not is_too_dear(trial := chosen | sizing.inputs):
            found = ((part, self._trials.faults(part, trial)) for part in self._parts)
            part, faults = next((pair for pair in found if pair[1]), (None, []))
            if part is None and (footing or not sizing.lighten()):
                return next(iter(self._trials.left_open(trial)[1]), None) or trial
            if part and (unmended := sizing.mend(faults, _stage(part), faults_with)):
                self._footings[self._space.layers[at.length], at.plan, at.body] = sizing
                return unmended
        return None

    def defeats_any_body(self, at: Candidate, fault: Line) -> bool:
        """Of a fault that stopped `completed`."""
        of_footing = fault.part == self._trials.part(CAP).title or OF_THE_FOOTING.search(fault.name)
        return bool(of_footing) or self._failing_bodies(at, fault) == slice(None)

    def probe(self, at: Candidate, level2: bool = True) -> tuple[Line, Mask] | None:
        """Why the piles fail, and the candidates that this rules out."""
        parts = (p for p in self._parts if p.function != CAP and (level2 or p.function != LEVEL2))
        found = ((part, self._faults(part, at)) for part in parts)
        part, faults = next((pair for pair in found if pair[1]), (None, []))
        if part is None:
            return None
        mask = self._alike(at, part)
        # A doubt, such as of a thin layer under the tip, may be why this length fails and a shorter does not.
        sound = all(fault.status is Status.NG for fault in faults)
        spans = [bodies for fault in faults if (bodies := self._failing_bodies(at, fault))]
        for bodies in spans:
            mask |= self._space.weaker(at, bodies, sound)
        if not (spans and sound):
            of_strongest = self._faults(part, self._space.strongest(at.length))
            names = {fault.name for fault in faults if not self._failing_bodies(at, fault)}
            mask[at.length] |= any(fault.name in names for fault in of_strongest)
        return faults[0], mask

    def _faults(self, part: Part, at: Candidate) -> list[Line]:
        """Those that no footing mends."""
        trial = self._space.ample(at)
        faults = [
            fault for fault in self._trials.faults(part, trial) if not OF_THE_FOOTING.search(fault.name)
        ]
        if _stage(part) is Stage.LEVEL1 and any(fault.status is Status.NG for fault in faults):
            thickest = self._trials.faults(part, trial | self._space.start(at)[1].thickest)
            names = {fault.name for fault in thickest}
            return [fault for fault in faults if fault.name in names or ERROR in names]
        return faults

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
