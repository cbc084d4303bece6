"""Clay that may consolidate. Expected values are 中国地整 表3-1-3 and a load that spreads at 0.3, by hand."""

from dataclasses import replace
from math import pi

import pytest
from pytest import approx

from kiso_calc.ground import Layer, Profile, SoilKind
from kiso_calc.piles import Method, Pile, Support, consolidating_layers
from kiso_calc.piles.axial.consolidation import LowerClay, settlement_needs
from tests.piles.axial.test_ground_below import AXIAL, MUD, run, site_needs, soil

SAND = Layer(thickness=10, kind=SoilKind.SAND, n=40, gamma=20)
SOFT = Layer(thickness=4, kind=SoilKind.CLAY, n=2, gamma=15)
PILE = Pile(Method.CAST_IN_PLACE, 1.2, 9.5)


def test_clay_that_stiffens_is_as_soft_as_its_top_however_it_is_cut():
    rows = [replace(SOFT, thickness=2, n=None, c=c, c_gradient=10) for c in (25, 45, 65)]
    assert consolidating_layers(Profile([SAND, *rows, SAND]), 0, 20) == [1, 2, 3]
    assert consolidating_layers(Profile([SOFT, *rows[1:], SAND]), 0, 20) == [0]


def test_only_the_clay_between_the_two_depths_counts():
    ground = Profile([replace(SOFT, thickness=0.5), SAND, SOFT])
    assert [consolidating_layers(ground, *span) for span in ((-3, 10), (0.5, 99))] == [[0], [2]]


def test_exactly_ten_metres_are_thick():
    assert consolidating_layers(Profile([replace(SOFT, thickness=10, n=6)]), 0, 10) == [0]


def test_clay_below_the_tip_settles_a_friction_pile_and_does_not_drag_a_bearing_one():
    ground, floating = Profile([SAND, SOFT]), replace(PILE, support=Support.FRICTION)
    assert not list(settlement_needs(ground, PILE, 3))
    assert [len(list(settlement_needs(ground, floating, reach))) for reach in (0.4, 0.6)] == [0, 1]


@pytest.mark.parametrize("below, needs", [(3.5, {"圧密沈下"}), (3.7, set())])
def test_one_friction_pile_reaches_three_diameters(below, needs):
    assert site_needs(run(AXIAL, soil(below, MUD), 杭径=1.2, 支持形式="摩擦杭")) == needs


def test_the_clay_nearest_to_its_yield_stress_is_checked_alone():
    ground = Profile([SAND, replace(SOFT, yield_stress=2000), replace(SOFT, yield_stress=400)])
    clay = LowerClay(ground, PILE, [1, 2], 900, {})
    (check,) = clay.checks()
    assert (check.value, check.limit) == approx((260 + 900 / (pi * 3.9**2 / 4), 400))
    assert len(list(clay.remarks())) == 1


def test_a_tip_inside_the_clay_loads_it_over_its_own_area():
    fill = replace(SAND, thickness=0.5, gamma=None)
    ground = Profile([fill, replace(SOFT, thickness=20, yield_stress=400)])
    clay = LowerClay(ground, PILE, [1], 900, {})
    assert clay.governing.added == approx(900 / (0.36 * pi))
    assert "第1層" in next(clay.remarks())
