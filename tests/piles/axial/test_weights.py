"""The weights of a pile, by hand: 77 kN/m³ of steel, 24.5 of concrete and 10 of water."""

from dataclasses import replace
from math import pi

import pytest
from pytest import approx

from kiso_calc.core import InputError
from kiso_calc.foundation.pile import Segment
from kiso_calc.ground import Layer, Profile, SoilKind
from kiso_calc.piles import Method, PhcClass, Pile, PileType
from kiso_calc.piles.axial.weights import Weights, section_areas
from tests.working_audit import faults

GROUND = Profile([Layer(thickness=40, kind=SoilKind.SAND, n=20, gamma=19, gamma_sub=9)])
SC = Pile(Method.PRE_BORED, 0.6, 20, 2, pile_type=PileType.SC, steel_thickness=9)
PIPE, WALL = pi * 0.009 * 0.591, pi * 0.09 * 0.51


@pytest.mark.parametrize("water, upper, lower", [(1, 8, 12), (7, 3, 12), (15, 0, 7), (30, 0, 0)])
def test_an_sc_pile_over_a_phc_pile_with_so_many_metres_of_each_under_water(water, upper, lower):
    pile = replace(SC, water_depth=water, segments=(Segment(8, phc_class=PhcClass.B),))
    weights = Weights(GROUND.using(water, pile.edition), pile)
    body = 8 * PIPE * (77 - 24.5) + WALL * (20 * 24.5 - 10 * (upper + lower))
    column = 19 * 20 - 10 * (upper + lower)
    expected = body, body + pi * 0.21**2 * column, pi * 0.09 * column
    assert (weights.body, weights.filled, weights.replaced) == approx(expected)
    assert not faults(weights)
    sums = [[term.label for term in step.terms] for step in weights.steps() if step.symbol in ("Wp", "Wi")]
    assert sums == [["第1断面", "第2断面"]] * 2


def test_an_entered_weight_is_spread_evenly_from_the_head():
    assert Weights(GROUND, replace(SC, effective_weight=100)).body_above(7) == approx(25)


def test_a_wall_may_fill_the_pile_and_no_more():
    phc = Pile(Method.PRE_BORED, 0.6, 20, concrete_thickness=300)
    assert section_areas(phc) == approx((0, pi * 0.09))
    with pytest.raises(InputError, match="合いません"):
        section_areas(replace(phc, concrete_thickness=301))
