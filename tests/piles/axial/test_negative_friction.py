"""The drag of ground that consolidates. Expected values are 道示Ⅳ(H24) 12.4.3, worked by hand."""

from math import pi

from pytest import approx

from tests.piles.axial.test_ground_below import (
    DRAG,
    LIGHT,
    run,
    soil,
    values,
)


def test_the_drag_of_sand_is_its_friction_and_an_entered_one_replaces_all():
    ground = [["層厚", "土質", "N値", "γ", "c", "f"], [2, "砂", 30, 18, 0, None], [2, "砂", 4, 18, 0, 35]]
    ground += [[2, "砂", 4, 18, 0, 10], [12, "粘土", 2, 15, 20, 25], [20, "砂礫", 50, 20, 0, None]]
    found = values(run(DRAG, ground, **LIGHT))
    assert found["Rnf"] == approx(pi * (2 * 120 + 2 * 35 + 2 * 20 + 12 * 25))
    assert found["δ"] == approx(1000 * found["Nmax"] * 20 / (2.5e7 * pi / 4))
    assert found["Nmax"] == approx(500 + found["Rnf"] + 14.5 * 18 * pi / 4, rel=2e-3)


def test_the_drag_of_clay_that_stiffens_takes_its_mean_below_the_head():
    ground = [
        ["層厚", "土質", "N値", "γ", "c", "粘着力増分"],
        [18, "粘土", 2, 15, 10, 2],
        [20, "砂礫", 50, 20, 0, 0],
    ]
    found = values(run(DRAG, ground, **LIGHT, 杭頭深度=4, 杭長=16))
    assert found["Rnf"] == approx(pi * 14 * (10 + 2 * 11))


def test_the_soil_above_the_neutral_point_of_a_solid_pile_needs_no_weight():
    """Peat of γ = 8.5 has no γ' by the usual deduction, and none enters Ra'."""
    peat, clay = (
        values(run(DRAG, soil(9, top=[18, "粘土", 2, gamma, 20, 0]), **LIGHT)) for gamma in (8.5, 15)
    )
    assert peat["Ra'"] == clay["Ra'"]
