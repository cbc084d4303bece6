"""What follows from a choice of piles: the least hoops, head bars, footing thickness and footing bars.

Each starts at its least, and is raised when a check that it governs fails.
"""

import re
from bisect import bisect_left
from collections.abc import Callable, Sequence
from enum import Enum, auto
from functools import cache, partial
from math import ceil, log

from kiso_calc.core.review import Line, Status
from kiso_udfs.subjects.piles.cap_blocks import bar_area
from kiso_workbooks.design.pile_kinds import Inputs
from kiso_workbooks.design.trials import ERROR, usage

THICKNESS, ANCHORAGE = "フーチング厚", "定着長"
MATS = [f"{way}方向の{face}鉄筋" for way in ("橋軸", "直角") for face in ("下側", "上側")]
STIRRUPS = ("スターラップ径", "スターラップの橋軸方向間隔", "スターラップの直角方向間隔")
OF_THE_FOOTING = re.compile("フーチングの剛性|定着長|(?<!水平)押抜き")
"""Checks of the piles and their heads that the footing's thickness, or the bars' length, can meet."""
OF_THE_HEAD = re.compile("仮想RC断面|補強鉄筋の引張応力度")
_OF_HOOPS = re.compile("帯鉄筋|杭体.*せん断")
_OF_A_MAT = re.compile("(橋軸|直角)方向.*(下側|上側)")
_HOOPS, _HEAD, _STIRRUPS = "hoops", "head", "stirrups"
_CAUTION = 0.85
"""A mat's strength grows about as its area. A leap falls short by this share, lest it pass the least."""
_SLOWEST_GROWTH = 0.5
_SHORTEST_ANCHORAGE, _ANCHORAGE_STEP = 0.1, 0.05

FaultsWith = Callable[[Inputs], Sequence[Line]]
"""Those of the calculation that failed, with some inputs changed."""


class Stage(Enum):
    LEVEL1 = auto()
    LEVEL2 = auto()
    SLAB = auto()


class Sizing:
    def __init__(
        self,
        thicknesses: Sequence[float],
        hoops: Sequence[Inputs],
        heads: Sequence[Inputs],
        mats: dict[str, Sequence[str]],
        stirrups: Sequence[tuple[str, float]],
    ) -> None:
        self._ladders: dict[str, Sequence[Inputs]] = {
            THICKNESS: [{THICKNESS: thickness} for thickness in thicknesses],
            _HOOPS: hoops or [{}],
            _HEAD: heads or [{}],
            _STIRRUPS: [dict(zip(STIRRUPS, (bar, apart, apart), strict=True)) for bar, apart in stirrups],
            **{name: [{name: bars} for bars in ladder] for name, ladder in mats.items()},
        }
        self._rungs, self._anchorage = dict.fromkeys(self._ladders, 0), _SHORTEST_ANCHORAGE
        self._of_the_slab, self._is_heavy = [_STIRRUPS, *mats], False
        self._passed: dict[str, int] = {}
        self._thicknesses, self._shortfalls = thicknesses, dict[str, tuple[float, float]]()

    @property
    def inputs(self) -> Inputs:
        chosen = (self._ladders[name][rung] for name, rung in self._rungs.items())
        return {ANCHORAGE: self._anchorage} | {name: v for inputs in chosen for name, v in inputs.items()}

    @property
    def ample(self) -> Inputs:
        """With the most hoops and head bars: what fails even so is the piles' fault."""
        return self.inputs | self._ladders[_HOOPS][-1] | self._ladders[_HEAD][-1]

    @property
    def thickest(self) -> Inputs:
        return self._ladders[THICKNESS][-1]

    def resume(self, other: "Sizing") -> None:
        """Goes on from the footing that other piles in the same plan came to."""
        self._rungs |= {name: other._rungs[name] for name in (THICKNESS, *self._of_the_slab)}
        self._shortfalls = dict(other._shortfalls)

    def mend(self, faults: Sequence[Line], stage: Stage, faults_with: FaultsWith) -> Line | None:
        """Raises what the faults of one calculation call for. Returns one that nothing can mend."""
        rungs, least_head = dict(self._rungs), cache(partial(self._least, _HEAD, OF_THE_HEAD, faults_with))
        for fault in faults:
            if fault.name == ANCHORAGE and fault.limit:
                self._anchorage = round(_ANCHORAGE_STEP * ceil(fault.limit / _ANCHORAGE_STEP - 1e-9), 2)
                continue
            name, rung = self._of_slab(fault) if stage is Stage.SLAB else self._of_piles(fault)
            if name == _HEAD:
                rung = least_head()
            elif name in self._of_the_slab and rung >= len(self._ladders[name]):
                name, rung = self._thicker(fault)
            elif not name and stage is Stage.LEVEL1 and fault.status is Status.NG:
                # Its weight holds piles down, and it shortens the column.
                name, rung = THICKNESS, self._least(THICKNESS, re.compile(re.escape(fault.name)), faults_with)
            if name == THICKNESS and self._passed:
                self._rungs = self._passed
                return None
            if not name or rung >= len(self._ladders[name]):
                return fault
            rungs[name] = max(rungs[name], rung)
        self._is_heavy |= rungs[THICKNESS] > self._rungs[THICKNESS] and any(map(rungs.get, self._of_the_slab))
        self._rungs = rungs
        return None

    def lighten(self) -> bool:
        """Starts the footing's bars again from their least, if they were raised for a thinner footing."""
        if not self._is_heavy or self._passed:
            return False
        self._passed, self._rungs = self._rungs, self._rungs | dict.fromkeys(self._of_the_slab, 0)
        return True

    def _thicker(self, fault: Line) -> tuple[str, int]:
        """A leap to just short of the thickness that meets a check, since each thickness costs a level 2.

        A slab's strength grows at most as the square of its thickness. Two thicknesses show how it really does.
        """
        rung, used = self._rungs[THICKNESS], usage(fault)
        now, power = self._thicknesses[rung], 2.0
        thinner, used_then = self._shortfalls.get(fault.name, (now, used))
        if thinner < now and used_then > used > 1:
            power = max(log(used_then / used) / log(now / thinner), _SLOWEST_GROWTH)
        self._shortfalls[fault.name] = now, used
        wanted = now * used ** (1 / power)
        return THICKNESS, max(sum(t < wanted for t in self._thicknesses) - 1, rung + 1)

    def _least(self, name: str, checks: re.Pattern[str], faults_with: FaultsWith) -> int:
        """The first higher rung on which those checks pass; past the top, if there is none."""

        def holds(inputs: Inputs) -> bool:
            return not any(checks.search(fault.name) or fault.name == ERROR for fault in faults_with(inputs))

        ladder, above = self._ladders[name], self._rungs[name] + 1
        if not holds(ladder[-1]):
            return len(ladder)
        return bisect_left(ladder, True, lo=above, hi=max(above, len(ladder) - 1), key=holds)

    def _next(self, name: str) -> tuple[str, int]:
        return name, self._rungs[name] + 1

    def _of_piles(self, fault: Line) -> tuple[str, int]:
        for pattern, name in ((OF_THE_FOOTING, THICKNESS), (OF_THE_HEAD, _HEAD), (_OF_HOOPS, _HOOPS)):
            if pattern.search(fault.name):
                return self._next(name)
        return "", 0

    def _of_slab(self, fault: Line) -> tuple[str, int]:
        place = _OF_A_MAT.search(fault.name)
        if fault.name == ERROR:
            return "", 0
        if re.search("押抜き|圧壊|最大せん断", fault.name):
            return self._next(THICKNESS)
        if re.search("せん断|スターラップ", fault.name):
            return self._next(_STIRRUPS)
        name = f"{place[1]}方向の{place[2]}鉄筋" if place else ""
        if name not in self._ladders or "鉄筋比" in fault.name:
            return self._next(THICKNESS)
        areas = [bar_area(str(inputs[name])) for inputs in self._ladders[name]]
        # The cracking moment is also met by bars well above what the load needs.
        wanted = 0.0 if "ひび割れ" in fault.name else _CAUTION * usage(fault) * areas[self._rungs[name]]
        return name, max(sum(area < wanted for area in areas[:-1]), self._rungs[name] + 1)
