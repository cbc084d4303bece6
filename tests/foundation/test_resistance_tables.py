"""Every cell of the tables of qd and f: H29 from 静岡市 表3.3-1 and 表3.3-2, H24 from published calculations or grade C."""

import pytest

from kiso_calc.core import Edition, InputError
from kiso_calc.foundation.pile import Method, Pile
from kiso_calc.foundation.resistance_tables import shaft_of
from kiso_calc.foundation.unit_resistance import layer_tip, shaft_friction
from kiso_calc.ground import Layer, Profile, SoilKind

H24, H29 = Edition.H24, Edition.H29
CLAY, SAND, GRAVEL = SoilKind.CLAY, SoilKind.SAND, SoilKind.GRAVEL


def pile_of(edition, method, wing=1.5):
    return Pile(method, 1, 20, edition=edition, wing_ratio=wing)


def tip(pile, kind, n, **more):
    return layer_tip(Profile([Layer(30, kind, n, **more)]), pile, 0).value


@pytest.mark.parametrize(
    ("pile", "cells"),
    [
        ((H29, Method.DRIVEN), {CLAY: (90, 4500), SAND: (130, 6500), GRAVEL: (130, 6500)}),
        ((H29, Method.CAST_IN_PLACE), {CLAY: (110, 3300), SAND: (110, 3300), GRAVEL: (160, 8000)}),
        ((H29, Method.INNER_EXCAVATION), {SAND: (220, 11_000), GRAVEL: (250, 12_500)}),
        ((H29, Method.PRE_BORED), {SAND: (240, 12_000), GRAVEL: (300, 15_000)}),
        ((H29, Method.SOIL_CEMENT), {SAND: (190, 9500), GRAVEL: (240, 12_000)}),
        *(((edition, Method.ROTARY, 1.5), {SAND: (120, 6000), GRAVEL: (130, 6500)}) for edition in Edition),
        *(((edition, Method.ROTARY, 2), {SAND: (100, 5000), GRAVEL: (115, 5750)}) for edition in Edition),
        *(
            ((H24, method), {SAND: (150, 7500), GRAVEL: (200, 10_000)})
            for method in (Method.INNER_EXCAVATION, Method.PRE_BORED, Method.SOIL_CEMENT)
        ),
    ],
)
def test_qd_for_each_blow_and_its_cap(pile, cells):
    """The manual's cap of 12,500 for pre-bored piles in sand is a misprint: all their caps are at N = 50."""
    pile = pile_of(*pile)
    assert {kind: (tip(pile, kind, 1), tip(pile, kind, 99)) for kind in cells} == cells
    if CLAY not in cells:
        with pytest.raises(InputError, match="推定式"):
            tip(pile, CLAY, 30)


def test_qd_of_a_cast_pile_in_h24():
    pile = pile_of(H24, Method.CAST_IN_PLACE)
    cases = (SAND, 30), (SAND, 60), (GRAVEL, 49.9), (GRAVEL, 50)
    assert [tip(pile, *case) for case in cases] == [3000, 3000, 3000, 5000]
    with pytest.raises(InputError, match="推定式"):
        tip(pile, SAND, 29.9)


def test_qd_of_hard_clay_and_rock_is_3_qu():
    """静岡市 3.3.2 (1) 3). Clay is hard from qu = 400."""
    pile = pile_of(H29, Method.CAST_IN_PLACE)
    assert [tip(pile, CLAY, 20, qu=qu) for qu in (399, 400, 3100)] == [2200, 1200, 9000]
    assert tip(pile, SoilKind.ROCK, 20, qu=300) == 900


@pytest.mark.parametrize(
    ("edition", "method", "sand", "clay"),
    [
        (H29, Method.DRIVEN, (5, 100), (1, 6, 70)),
        (H29, Method.CAST_IN_PLACE, (5, 120), (1, 5, 100)),
        (H29, Method.INNER_EXCAVATION, (2, 100), (0.8, 4, 70)),
        (H29, Method.PRE_BORED, (5, 120), (1, 7, 100)),
        (H29, Method.SOIL_CEMENT, (9, 300), (1, 10, 200)),
        (H29, Method.ROTARY, (3, 150), (1, 10, 100)),
        (H24, Method.DRIVEN, (2, 100), (1, 10, 150)),
        (H24, Method.CAST_IN_PLACE, (5, 200), (1, 10, 150)),
        (H24, Method.INNER_EXCAVATION, (2, 100), (0.8, 8, 100)),
        (H24, Method.PRE_BORED, (5, 150), (1, 10, 100)),
        (H24, Method.SOIL_CEMENT, (10, 200), (1, 10, 200)),
        (H24, Method.ROTARY, (3, 150), (1, 10, 100)),
    ],
)
def test_f_for_each_blow_or_cohesion_and_its_cap(edition, method, sand, clay):
    """Each f also names the cells that it came from."""
    rules = shaft_of(pile_of(edition, method))

    def friction(kind, n, **more):
        found = shaft_friction(Profile([Layer(30, kind, n, **more)]), 0, rules, 0)
        assert {c.value for c in rules.behind(found.basis, kind)} == {found.factor, found.cap}
        assert len(rules.behind(found.basis, kind)) == 2
        return found.value

    assert (friction(SAND, 1), friction(GRAVEL, 99)) == sand
    assert (friction(CLAY, 9, c=1), friction(CLAY, 5) / 5, friction(CLAY, 99)) == clay
    assert friction(CLAY, 9, c=999) == clay[-1]


def test_an_entered_cell_replaces_that_one_alone():
    rules = shaft_of(Pile(Method.INNER_EXCAVATION, 1, 20, overrides={"粘性土の周面摩擦の上限": 50}))
    assert (rules.sand.factor, rules.sand.cap) == (2, 100)
    assert (rules.clay.factor, rules.clay.cap, rules.clay.on_cohesion) == (4, 50, 0.8)
