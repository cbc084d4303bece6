"""Seismic earth pressure at points, from a scan of plane wedges (sand) and Rankine's wedge (clay)."""

from math import radians, sqrt, tan

import numpy as np
import pytest
from pytest import approx

from kiso_calc.core import Scalar
from kiso_calc.ground import Profile
from kiso_calc.retaining import CLAY_FLOOR, Cut
from kiso_calc.temporary.cofferdam.pressures import Pressures
from tests.temporary.cofferdam.parts import clay, sand
from tests.working_audit import faults


def wedge(phi, kh, passive=False):
    phi = radians(phi)
    slope = np.linspace(1e-4, np.pi / 2 - passive * phi - 1e-4, 20_000)
    if passive:
        return ((np.tan(slope + phi) - kh) / np.tan(slope)).min()
    return ((np.tan(slope - phi) + kh) / np.tan(slope)).max()


def pressures(*layers, kh=0.12, water=1.5, dug=3):
    cut = Cut.of(Profile(layers).using(water, None), dug, water, None, 10)
    found = Pressures(cut, CLAY_FLOOR, kh)
    assert not faults(Scalar(0.0, lambda steps: found.explain(steps, 7)))
    return found


def ends(diagram):
    return [number for piece in diagram.pieces for number in piece]


def test_cohesive_sand_above_and_below_the_water():
    found = pressures(sand(9, 32, 18, c=2))
    tilt = 0.12 * 19 / 9  # The saturated weight over the submerged one.
    dry, wet, kp = wedge(32, 0.12), wedge(32, tilt), wedge(32, tilt, passive=True)

    def active(k, stress):
        return k * stress - 4 * sqrt(k)

    assert ends(found.active(7))[:4] == approx([0, 1.5, active(dry, 10), active(dry, 37)], rel=1e-5)
    assert ends(found.active(7))[-1] == approx(active(wet, 37 + 9 * 5.5), rel=1e-5)
    assert ends(found.passive(7)) == approx([3, 7, 4 * sqrt(kp), 36 * kp + 4 * sqrt(kp)], rel=1e-5)


def test_clay_with_friction_adds_the_inertia_of_its_static_wedge():
    found, root = pressures(clay(9, 6, phi=10)), tan(radians(40))
    effective, total = 10 + 17 * 1.5 + 8 * 5.5, 10 + 17 * 1.5 + 18 * 5.5
    assert ends(found.active(7))[-1] == approx(root**2 * effective - 12 * root + 0.12 * total * root)
    assert ends(found.passive(7))[-1] == approx(32 / root**2 + 12 / root - 0.12 * 72 / root)


def test_dry_ground_takes_kh_itself():
    found = pressures(sand(9), water=None)
    assert found.active(7).force == approx(wedge(35, 0.12) * (70 + 19 * 24.5), rel=1e-5)
    assert found.passive(7).force == approx(wedge(35, 0.12, passive=True) * 19 * 8, rel=1e-5)


@pytest.mark.parametrize(("kh", "resists"), [(0.18, True), (0.183, False), (0.7, False)])
def test_sand_that_cannot_stand_the_shaking_gives_no_resistance(kh, resists):
    """Under water kh doubles, and tan 20° is 0.364."""
    assert (pressures(sand(9, 20), kh=kh).passive(7).force > 0) == resists


def test_the_apparent_coefficient_stops_at_one():
    assert ends(pressures(sand(9, 50), kh=0.6, water=0).active(7))[-1] == approx(80 * wedge(50, 1), rel=1e-5)
