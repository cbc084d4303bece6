"""A soil column cut into strata that liquefaction treats alike, each with its FL and DE."""

from bisect import bisect_left
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import groupby, pairwise
from math import ceil, floor

from kiso_calc.core import Edition
from kiso_calc.ground.boreholes.spt import SptTest
from kiso_calc.ground.liquefaction.point import (
    DEEPEST,
    FL_BANDS,
    SHALLOW,
    STRONG_R,
    Resistance,
    cyclic_strength,
    reduction,
)
from kiso_calc.ground.liquefaction.scope import DEEPEST_WATER, UNCLASSED, Scope, Screening, screen
from kiso_calc.ground.profile.column import DEPTH_TOLERANCE, Profile
from kiso_calc.ground.profile.open_layers import is_thin_and_open
from kiso_calc.ground.seismic.coefficients import Motion

_THINNEST_SLICE = 0.05


@dataclass(frozen=True, slots=True)
class Point:
    """A test, and the slice of its layer that it stands for: half way to its neighbours."""

    depth: float
    n: float | None
    top: float
    bottom: float
    screening: Screening
    tested: bool
    """False where the layer's own N stands in, metre by metre."""
    by_motion: Mapping[Motion, Resistance]

    def index_share(self, motion: Motion) -> float:
        """Its part of PL. The weight is linear in depth, so its middle value is exact."""
        weight = 10 - 0.5 * (self.top + self.bottom) / 2
        return max(1 - self.by_motion[motion].value, 0.0) * weight * (self.bottom - self.top)

    @property
    def grade(self) -> tuple[object, ...]:
        """Equal for points that the table of DE treats alike. Only such points may be averaged."""
        return self.screening.scope, *(
            (bisect_left(FL_BANDS, r.value), r.r > STRONG_R) if r.value <= 1 else None
            for r in self.by_motion.values()
        )


@dataclass(frozen=True)
class Stratum:
    layer: int
    top: float
    bottom: float
    scope: Scope
    reason: str
    points: tuple[Point, ...] = ()
    by_least: bool = False
    """The weakest point stands for a whole layer. Otherwise a layer is cut where its points differ in DE."""

    def fl_and_r(self, motion: Motion) -> tuple[float, float]:
        return self._by_motion[motion]

    @cached_property
    def _by_motion(self) -> dict[Motion, tuple[float, float]]:
        return {motion: self._representative(motion) for motion in Motion}

    def _representative(self, motion: Motion) -> tuple[float, float]:
        found = [(p.by_motion[motion], p.bottom - p.top) for p in self.points]
        if self.by_least:
            return min(r.value for r, _ in found), min(r.r for r, _ in found)
        thickness = sum(h for _, h in found)
        return sum(r.value * h for r, h in found) / thickness, sum(r.r * h for r, h in found) / thickness

    def liquefies(self, motion: Motion) -> bool:
        return self.scope is Scope.CHECKED and self.fl_and_r(motion)[0] <= 1

    def bands(self) -> list[tuple[float, float]]:
        """Its top and bottom, cut at 10 m where DE changes."""
        cut = (
            self.scope is Scope.CHECKED
            and self.top + DEPTH_TOLERANCE < SHALLOW < self.bottom - DEPTH_TOLERANCE
        )
        return [(self.top, SHALLOW), (SHALLOW, self.bottom)] if cut else [(self.top, self.bottom)]

    def de(self, motion: Motion, band: tuple[float, float]) -> float | str:
        """Text where the check could not be made: a blank would be read as no reduction."""
        if self.scope is not Scope.CHECKED:
            return 1.0 if self.scope is Scope.EXEMPT else Scope.UNKNOWN
        fl, r = self.fl_and_r(motion)
        return reduction(fl, sum(band) / 2, r)


def checked_points(found: Sequence[Stratum]) -> Iterator[tuple[Stratum, Point]]:
    """Every point at which FL was computed."""
    return ((s, p) for s in found if s.scope is Scope.CHECKED for p in s.points)


def distinct_points(found: Sequence[Stratum]) -> Iterator[tuple[Stratum, Point]]:
    """A point whose slice runs over two rows of one soil, only once."""
    return (next(same) for _, same in groupby(checked_points(found), lambda pair: pair[1].depth))


def liquefying_thickness(found: Sequence[Stratum], motion: Motion) -> float:
    return sum((s.bottom - s.top for s in found if s.liquefies(motion)), 0.0)


def metre_slices(top: float, bottom: float) -> Iterator[tuple[float, float, float]]:
    """Middle, top and bottom of each part between whole metres: FL varies with depth even where N does not."""
    cuts = (float(z) for z in range(ceil(top + _THINNEST_SLICE), floor(bottom - _THINNEST_SLICE) + 1))
    return (((upper + lower) / 2, upper, lower) for upper, lower in pairwise([top, *cuts, bottom]))


def _points(
    ground: Profile,
    i: int,
    top: float,
    bottom: float,
    tests: Sequence[SptTest],
    khg: Mapping[Motion, float],
    edition: Edition,
) -> Iterator[Point]:
    layer = ground.layers[i]
    # A test on a boundary belongs to the layer below it, unless nothing is checked there.
    closed = bottom >= min(DEEPEST, ground.depth) - DEPTH_TOLERANCE
    last = bottom + (DEPTH_TOLERANCE if closed else -DEPTH_TOLERANCE)
    inside = [
        t for t in tests if t.n is not None and t.depth > 0 and top - DEPTH_TOLERANCE <= t.depth <= last
    ]
    # Of two tests at one depth, the weaker.
    inside = [min(same, key=lambda t: t.n or 0.0) for _, same in groupby(inside, lambda t: t.depth)]
    tested = bool(inside)
    thin = is_thin_and_open(ground, i)
    edges = [top, *((a.depth + b.depth) / 2 for a, b in pairwise(inside)), bottom]
    if not tested:
        slices = list(metre_slices(top, bottom))
        inside = [SptTest(middle, 0.0 if thin and layer.n is None else layer.n) for middle, _, _ in slices]
        edges = [top, *(lower for _, _, lower in slices)]
    for test, (upper, lower) in zip(inside, pairwise(edges), strict=True):
        screening, by_motion = screen(layer, test), {}
        if thin and screening.scope is Scope.UNKNOWN:
            screening = UNCLASSED
        if screening.scope is Scope.CHECKED:
            if test.n is None:
                screening = Screening(Scope.UNKNOWN, "N値がない")
            else:
                effective = ground.effective_stress(test.depth)
                strength = cyclic_strength(test.n, screening.fc, effective, edition, screening.d50)
                total = effective + ground.pore_pressure(test.depth)
                by_motion = {m: Resistance(test.depth, strength, total, k, m) for m, k in khg.items()}
        yield Point(test.depth, test.n, upper, lower, screening, tested, by_motion)


def _within(points: Sequence[Point], top: float, bottom: float) -> Iterator[Point]:
    for point in points:
        upper, lower = max(point.top, top), min(point.bottom, bottom)
        if lower - upper > DEPTH_TOLERANCE:
            yield replace(point, top=upper, bottom=lower)


def _of_layer(
    ground: Profile, i: int, level: float, points: Sequence[Point], by_least: bool
) -> list[Stratum]:
    top, bottom = ground.tops[i], ground.bottoms[i]
    wet, deep = min(max(level, top), bottom), max(min(DEEPEST, bottom), top)
    parts = []
    if wet - top > DEPTH_TOLERANCE:
        parts.append(Stratum(i, top, wet, Scope.EXEMPT, "地下水位より浅い"))
    for _, group in groupby(points, lambda point: point.screening.scope if by_least else point.grade):
        run = tuple(group)
        reason = "／".join(dict.fromkeys(point.screening.reason for point in run))
        parts.append(Stratum(i, run[0].top, run[-1].bottom, run[0].screening.scope, reason, run, by_least))
    if bottom - deep > DEPTH_TOLERANCE:
        parts.append(Stratum(i, deep, bottom, Scope.EXEMPT, "深度 20 m より深い"))
    if len(parts) > 1 and all(part.scope is Scope.EXEMPT for part in parts):
        # Nothing is reduced, so the layer stays whole.
        reason = "／".join(part.reason for part in parts if part.points) or parts[0].reason
        return [Stratum(i, top, bottom, Scope.EXEMPT, reason, tuple(points))]
    return parts


def strata(
    ground: Profile,
    soils: Sequence[range],
    tests: Sequence[SptTest],
    khg: Mapping[Motion, float],
    edition: Edition,
    by_least: bool,
) -> Iterator[Stratum]:
    """The whole soil table from the top down. `soils` are its rows by whole layer, `tests` in order of depth."""
    level = ground.water_depth
    for rows in soils:
        if level is None or level > DEEPEST_WATER:
            reason = "地下水なし" if level is None else "水位が 10 m より深い"
            yield from (Stratum(i, ground.tops[i], ground.bottoms[i], Scope.EXEMPT, reason) for i in rows)
            continue
        wet, deep = max(level, ground.tops[rows[0]]), min(DEEPEST, ground.bottoms[rows[-1]])
        saturated = deep - wet > DEPTH_TOLERANCE
        points = list(_points(ground, rows[0], wet, deep, tests, khg, edition)) if saturated else []
        for i in rows:
            own = list(_within(points, ground.tops[i], ground.bottoms[i]))
            yield from _of_layer(ground, i, level, own, by_least)
