"""qd from the ground below the tip, and layers that give no friction, by hand from 静岡市 3.3.2."""

from dataclasses import replace

import pytest
from pytest import approx

from kiso_calc.foundation.pile import Method, Pile, Support
from kiso_calc.foundation.resistance_tables import shaft_of
from kiso_calc.foundation.tip import design_tip
from kiso_calc.foundation.unit_resistance import bounded_friction, shaft_friction
from kiso_calc.ground import Layer, Profile, SoilKind
from tests import working_audit

GRAVEL = Layer(9, SoilKind.GRAVEL, 50)
CAST = Pile(Method.CAST_IN_PLACE, 1.2, 8)


def tip_over(*layers, pile=CAST, **changes):
    """The tip is 1 m above those layers."""
    found = design_tip(Profile([GRAVEL, *layers]), replace(pile, **changes))
    assert not working_audit.faults(found)
    return found


def test_the_mean_over_three_diameters_counts_a_layer_without_a_formula_as_0():
    sand, clay = Layer(2, SoilKind.SAND, 20), Layer(9, SoilKind.CLAY, 8)
    assert tip_over(sand, clay).value == approx((8000 + 2 * 2200 + 0.6 * 880) / 3.6)
    assert tip_over(sand).value == approx((8000 + 2 * 2200) / 3)
    bored = tip_over(sand, clay, method=Method.PRE_BORED)
    assert bored.value == approx((15_000 + 2 * 4800) / 3.6) and "第3層" in next(bored.remarks())
    assert bored.description == "杭先端より下の平均" and [basis.value for basis in bored.bases()] == [3]


def test_stronger_ground_below_adds_nothing():
    rock, seam = Layer(9, SoilKind.ROCK, 60, qu=4000), Layer(0.1, SoilKind.SAND, 30)
    found = tip_over(seam, rock)
    assert (found.value, found.description) == (8000, "160N（≦8000）")
    assert tip_over(replace(rock, qu=None)).value == 8000 and not list(tip_over(rock).bases())
    assert tip_over(replace(rock, qu=None, n=49)).value == approx(8000 / 3.6)


@pytest.mark.parametrize(("more", "share"), [(2.6, 0.7), (2.61, 1)])
def test_the_handbooks_factor_counts_where_the_stratum_ends_within_three_diameters(more, share):
    found = tip_over(replace(GRAVEL, thickness=more), Layer(9, SoilKind.CLAY, 8), tip_reduction=0.7)
    assert found.value == approx(share * 8000) and bool(list(found.remarks())) == (share == 1)


def test_rock_without_qu_bears_as_the_weakest_that_has_one():
    found = tip_over(Layer(9, SoilKind.ROCK, 60), length=10)
    assert found.value == 3 * 400 and "qu を入力" in next(found.remarks())


def test_a_friction_pile_has_no_tip():
    assert tip_over(support=Support.FRICTION).value == 0


@pytest.mark.parametrize(
    ("layer", "reason"),
    [
        (Layer(3, SoilKind.ROCK, 60), "岩盤"),
        (Layer(3, SoilKind.CLAY, 4.9), "N<5"),
        (Layer(1, SoilKind.SAND), "薄層"),
        (Layer(3, None, 10, "盛土"), "土質区分"),
    ],
)
def test_layers_without_friction_say_why(layer, reason):
    found = bounded_friction(Profile([layer, GRAVEL]), 0, shaft_of(CAST), 0)
    assert found.value == 0 and reason in found.description


@pytest.mark.parametrize(
    ("method", "formula"), [(Method.DRIVEN, "c（≦70）"), (Method.INNER_EXCAVATION, "0.8c（≦70）")]
)
def test_f_is_described_as_the_table_prints_it(method, formula):
    ground = Profile([Layer(9, SoilKind.CLAY, 3, c=30)])
    assert shaft_friction(ground, 0, shaft_of(Pile(method, 1, 8)), 0).description == formula
