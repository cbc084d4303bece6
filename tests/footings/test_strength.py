"""The class and the constants of the ground, and the friction of the base on it."""

from dataclasses import replace
from math import radians, tan

import pytest

from kiso_calc.core import InputError
from kiso_calc.footings import (
    BearingGround,
    Bedding,
    TableGround,
)
from kiso_calc.ground import Layer, Profile, SoilKind
from tests.footings.bases import (
    BASE,
    CLAY,
    DENSE,
    H24,
    ROCK,
    SAND,
    STIFF,
    STONE,
    doubts,
    on,
    run,
    step_value,
    value,
)


@pytest.mark.parametrize(
    ("layer", "chosen", "doubted"),
    [
        (DENSE, "砂れき", True),
        (DENSE, "砂", False),
        (DENSE, "粘性土", False),
        (replace(STIFF, qu=1000), "軟岩", False),
        (replace(STIFF, qu=999), "軟岩", True),
        (replace(STONE, qu=None), "亀裂の多い硬岩", True),
        (replace(STONE, qu=20_000, e0=499_000), "亀裂の少ない硬岩", True),
    ],
)
def test_the_chosen_class_is_held_against_the_table(layer, chosen, doubted):
    assert ("支持地盤の種類" in doubts(run(Profile([layer]), on(ground=BearingGround(chosen))))) == doubted


@pytest.mark.parametrize(
    ("soil", "site", "found"),
    [
        (SAND, {"friction": 0.6}, None),
        (SAND, {"friction": 0.61}, "底面の摩擦係数"),
        (ROCK, {"friction": 0.7}, None),
        (ROCK, {"friction": 0.71}, "底面の摩擦係数"),
        (SAND, {"adhesion": 0.5}, "底面の付着力"),
        (CLAY, {"adhesion": 200, "friction": 0}, None),
        (CLAY, {"adhesion": 201, "friction": 0}, "底面の付着力"),
        (CLAY, {"adhesion": 100}, "底面の付着力"),
    ],
)
def test_the_base_resists_no_more_than_its_ground(soil, site, found):
    assert doubts(run(soil, on(**site))) == {found} - {None}


@pytest.mark.parametrize(
    ("layer", "site", "friction"),
    [
        (DENSE, {"bedding": Bedding.PRECAST}, tan(radians(70 / 3))),
        (replace(DENSE, phi=28), {"bedding": Bedding.PRECAST_ON_MORTAR}, tan(radians(28))),
        (replace(STIFF, phi=15), {"tested": True}, tan(radians(15))),
        (replace(STONE, qu=10_000), {"table_ground": TableGround.SOUND_ROCK}, 0.7),
        (replace(STONE, qu=10_000, e0=1e5), {"table_ground": TableGround.CRACKED_ROCK}, 0.7),
    ],
)
def test_friction_by_the_notes_of_the_table(layer, site, friction):
    assert value(run(Profile([layer]), on(H24, **site)), "摩擦係数") == pytest.approx(friction)


def test_cohesion_that_grows_with_depth_is_taken_at_the_base():
    assert step_value(run(Profile([replace(STIFF, c_gradient=5)]), BASE), "c") == 210


def test_the_least_cohesion_of_alluvial_sand_is_doubted():
    """静岡市 1.4.2."""
    assert doubts(run(Profile([replace(DENSE, c=0.5)]), BASE)) == {"砂質土・礫質土の粘着力"}


def test_an_estimated_weight_of_the_top_soil_is_told():
    result = run(Profile([Layer(0.5, SoilKind.CLAY, 3, alluvial=True), DENSE]), BASE)
    assert any("γ は空欄" in note for note in result.notes())
    assert len(list(result.bases())) > len(list(run(SAND, BASE).bases()))


def test_rock_without_a_cohesion_gives_no_adhesion():
    assert doubts(run(Profile([replace(STONE, c=None)]), on(adhesion=0.5))) == {"底面の付着力"}


def test_concrete_has_no_more_friction_than_the_soil():
    with pytest.raises(InputError, match="摩擦角の比"):
        run(SAND, replace(on(bedding=Bedding.CONCRETE), overrides={"土とコンクリートの摩擦角の比": 1.01}))
