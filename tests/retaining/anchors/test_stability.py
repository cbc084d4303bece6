"""Kranz's block against force polygons solved here, and the section that the outer circle cuts."""

from math import atan, cos, radians, sin, tan

import numpy as np
import pytest

from tests.retaining.anchors.levels import ANCHOR, design
from tests.retaining.support import HEADER, sand

approx = pytest.approx


def test_a_block_over_two_sands_takes_each_ones_force_polygon():
    soil = [HEADER, sand(7, phi=25), sand(23, phi=32)]
    (block,) = design([ANCHOR | {"長さ": 6, "定着長": 4}], soil=soil, 根入れ長=4).blocks
    # The plane rises from 10 m to the middle of the bond, 6 m down: three quarters of it lie in the lower sand.
    x = 8 * cos(radians(30))
    theta, held = atan(4 / x), 0
    for share, depth, phi in ((0.25, 6.5, radians(25)), (0.75, 8.5, radians(32))):
        forces = np.array([[-1, sin(phi - theta)], [0, cos(phi - theta)]])
        held += np.linalg.solve(forces, [0, 18 * depth * share * x])[0]
    upper, lower = (tan(radians(45 - phi / 2)) ** 2 for phi in (25, 32))
    thrust = 9 * (upper * (7**2 - 6**2) + lower * (10**2 - 7**2))
    lift = 1 + tan(radians(30)) * tan(radians(32) - theta)
    assert block.safety == approx((thrust + held) / (100 * lift))


def test_a_surcharge_on_a_steep_block_harms_it():
    level = ANCHOR | {"長さ": 4, "定着長": 3, "傾角": 45}
    soil = [HEADER, [30, "粘性土", 10, 17, 250, 0]]
    bare, loaded = (design([level], soil=soil, 上載荷重=q, 根入れ長=20).blocks[0] for q in (0, 20))
    # With φ = 0 a weight W drives the block by W·tanθ, and the pressure is at its floor, which has no surcharge.
    assert loaded.capacity - bare.capacity == approx(-20 * (26 - 2 - 5.5 * sin(radians(45))))
    assert loaded.demand == approx(0.1 * 100)


@pytest.mark.parametrize(("inside", "share"), [(0, 0), (0.203, 0.4), (0.497, 1), (0.307, 0.62), (0.8, 1)])
def test_a_bond_that_crosses_the_slip_plane_loads_the_block_by_twice_its_part_above_it(inside, share):
    # The plane runs from (0, 9) to the middle of the long anchor's bond. The short one dips at 45° from (0, 3).
    x, z = 20 * cos(radians(15)), 2 + 20 * sin(radians(15))
    crosses = 6 / (1 + (9 - z) / x) / cos(radians(45))
    long = ANCHOR | {"長さ": 18, "定着長": 4, "傾角": 15}
    short = ANCHOR | {"深度": 3, "長さ": crosses - 5 * inside, "定着長": 5, "傾角": 45}
    assert design([long, short]).blocks[0].pulls[1][1][1] == approx(share)


@pytest.mark.parametrize(("water", "in_front"), [(2, 6), (7, 7)])
def test_the_outer_circle_cuts_the_pit_its_water_and_its_surcharge(water, in_front):
    short = ANCHOR | {"長さ": 6, "定着長": 4}
    found = design([short | {"長さ": 12}, short | {"深度": 4}], 背面水位=water, 上載荷重=12)
    slope, (far, near) = found.slip.slope, (tie.end for tie in found.ties)
    assert [y for _, y in slope.surface] == [-6, -6, 0, 0]
    assert [x for x, _ in slope.surface[1:3]] == [0, 0]
    assert slope.surface[0][0] < -3 * 30 and slope.surface[-1][0] > 3 * 30
    assert (slope.water[0][1], slope.water[1]) == (-in_front, (0, -water))
    assert [(load.left, load.pressure) for load in slope.surcharges] == [(0, 12)]
    shut = [(zone.right, zone.top, zone.bottom) for zone in slope.zones]
    assert shut == [(0, 0, -9), (near[0], 0, -near[1]), (far[0], 0, -far[1])]
