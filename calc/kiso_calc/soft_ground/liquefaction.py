"""Doubts about a slope in an earthquake: the inertia method has no excess pore pressure."""

from collections.abc import Iterator
from itertools import chain, islice

import numpy as np

from kiso_calc.core import Check
from kiso_calc.ground import Layer, Profile
from kiso_calc.ground.liquefaction.suspicion import liquefaction_doubts
from kiso_calc.ground.profile.bearing_layer import liquefies
from kiso_calc.ground.profile.column import DEPTH_TOLERANCE
from kiso_calc.soft_ground.slope import Slope


def _is_cohesive(layer: Layer) -> bool:
    """A slope's table may give strengths alone. They then tell a clay from a sand."""
    return layer.kind is None and layer.fc is None and (layer.phi == 0 or (bool(layer.c) and layer.n is None))


def _columns(slope: Slope) -> Iterator[Profile]:
    """The ground under each corner of the surface and of the water line, the lowest first.

    Sand that the fill holds down can still liquefy at the toe, and the limits of 10 m and 20 m count from there.
    """
    surface, water = (np.array(line, dtype=float).T for line in (slope.surface, slope.water))
    corners = [*slope.surface, *((x, float(np.interp(x, *surface))) for x, _ in slope.water)]
    for y, level in sorted({(y, float(np.interp(x, *water))) for x, y in corners}):
        if y > slope.base + DEPTH_TOLERANCE:
            yield slope.ground.below(slope.top - y).using(y - level, None)


def seismic_doubts(slope: Slope, kh: float) -> Iterator[Check]:
    if any(map(liquefies, slope.ground.layers)):
        yield Check.not_made(
            "液状化する地盤のすべり",
            "DE が 1 未満の層がありますが、この方法は過剰間隙水圧を考慮しません。",
            "過剰間隙水圧を考慮する方法で別に照査してください。",
        )
    elif slope.water:
        by_column = (liquefaction_doubts(g, g.depth, khg=kh, exempt=_is_cohesive) for g in _columns(slope))
        yield from islice(chain.from_iterable(by_column), 1)
