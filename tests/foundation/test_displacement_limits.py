"""Limits of the horizontal displacement, from 中国地整 1-3(5) and 静岡市 3.4.2."""

from dataclasses import replace

import pytest
from pytest import approx

from kiso_calc.core import Edition, Working
from kiso_calc.core.loads import LoadCase, LoadKind
from kiso_calc.foundation.displacement_limits import (
    LARGE_PILE_RULE,
    Structure,
    Survey,
    displacement_limit,
    linear_range,
)
from kiso_calc.foundation.pile import Method, Pile
from kiso_calc.foundation.subgrade import subgrade_of
from kiso_calc.ground import Profile, SoilKind
from tests.foundation.models import FIRM


def limit_in(layers, diameter, kind, structure, survey=Survey.PENETRATION, relaxed=False, length=20, **pile):
    subgrade = subgrade_of(
        Profile(layers), Pile(Method.DRIVEN, diameter, length, steel_thickness=12, **pile), 1e6
    )
    found = displacement_limit(subgrade, LoadCase("a", kind, 0, 0, 0), structure, survey, relaxed, {})
    found.explain(w := Working(), diameter)
    assert w.steps()[-1].value == found.value
    return found


def limit(diameter, kind, structure, layer=FIRM, survey=Survey.PENETRATION, **more):
    return limit_in([layer], diameter, kind, structure, survey, **more).value


@pytest.mark.parametrize(
    ("layer", "survey", "factor"),
    [
        (FIRM, Survey.LOAD_TEST, 0.95),
        (FIRM, Survey.SOIL_TESTS, 0.90),
        (replace(FIRM, n=5), Survey.PENETRATION, 0.85),
        (replace(FIRM, kind=SoilKind.CLAY), Survey.PENETRATION, 0.80),
        (replace(FIRM, kind=SoilKind.ROCK), Survey.PENETRATION, 0.80),
        (replace(FIRM, n=4.9), Survey.PENETRATION, 0.75),
    ],
)
def test_limit_state_1_of_a_piers_displacement(layer, survey, factor):
    assert limit(1, LoadKind.SEISMIC, Structure.PIER, layer, survey) == approx(factor * 0.8 * 50)


def test_floors_and_caps_of_the_displacement():
    pier, abutment, normal, shaken = Structure.PIER, Structure.ABUTMENT, LoadKind.NORMAL, LoadKind.SEISMIC
    assert [linear_range(d) for d in (1, 3, 6)] == [15, 30, 50]
    assert [limit(d, shaken, pier) for d in (0.3, 2)] == [15, 50]
    for edition in Edition:
        cases = (normal, pier), (normal, abutment), (shaken, abutment), (shaken, Structure.OTHER)
        assert [limit(3, *case, edition=edition) for case in cases] == [30, 15, 30, 30]
    assert [limit(d, normal, pier, relaxed=True) for d in (0.3, 1, 2)] == approx([15, 35, 50])


def test_the_survey_factor_is_that_of_the_layers_within_1_over_beta_of_the_head():
    reach = 1 / subgrade_of(Profile([FIRM]), Pile(Method.DRIVEN, 1, 20), 1e6).beta

    def above_clay(sand, length=20):
        layers = [
            replace(FIRM, thickness=2, n=1),
            replace(FIRM, thickness=sand),
            replace(FIRM, kind=SoilKind.CLAY),
        ]
        return limit_in(layers, 1, LoadKind.SEISMIC, Structure.PIER, head_depth=2, length=length).value

    assert [above_clay(1.01 * reach), above_clay(0.99 * reach), above_clay(2, length=2)] == approx(
        [34, 32, 34]
    )


@pytest.mark.parametrize(("diameter", "unconfirmed"), [(1.5, False), (1.5005, True)])
def test_h24s_limit_has_a_source_up_to_a_diameter_of_1500(diameter, unconfirmed):
    found = limit_in([FIRM], diameter, LoadKind.NORMAL, Structure.PIER, edition=Edition.H24)
    assert (LARGE_PILE_RULE in found.rests_on) == unconfirmed
