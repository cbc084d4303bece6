"""Bearing layers, just inside and outside each limit of 道示Ⅳ 8.3 and the guide."""

import pytest

from kiso_calc.ground import (
    Layer,
    Profile,
    SoilKind,
    bearing_strata,
)
from kiso_calc.ground.profile.bearing_layer import can_bear, main_bearing_stratum, passed_over, stratum_at
from tests.ground.sites import BASE, CLAY, GRAVEL, SAND


@pytest.mark.parametrize(
    ("layers", "top"),
    [
        ([Layer(5, SAND, 30), Layer(2, CLAY, 3), BASE], 0),
        ([Layer(4.9, SAND, 30), Layer(2.1, CLAY, 3), BASE], 7),
        ([Layer(6, SAND, 30, "盛土"), BASE], 6),
        ([Layer(2, CLAY, 3), Layer(2, SAND, 30), Layer(1, CLAY)], 2),
        ([Layer(2, CLAY, 3), Layer(2, SAND, 30), Layer(1.1, CLAY)], None),
        ([Layer(2, CLAY, 3), Layer(2, SAND, 30), Layer(0.5, CLAY, 3)], None),
    ],
)
def test_the_stratum_to_build_on(layers, top):
    ground = Profile(layers)
    assert getattr(main_bearing_stratum(ground), "top", None) == top
    assert bool(passed_over(ground)) == (top not in (0, 2))


def test_a_bearing_stratum_from_within():
    ground = Profile(
        [Layer(1, SAND, 40), Layer(2, GRAVEL, 40), Layer(3, CLAY, qu=400), Layer(1, CLAY, 3), BASE]
    )
    found = [stratum_at(ground, z) for z in (0.5, 2, 5, 9)]
    assert [(s.top, s.bottom, s.open_ended) for s in found] == [(0, 6, False)] * 3 + [(7, 27, True)]
    assert stratum_at(ground, 6) is None and not can_bear(Layer(1, CLAY, qu=399))


def test_bearing_strata_join_adjacent_layers():
    ground = Profile(
        [
            Layer(2, SAND, 29),
            Layer(2, SAND, 30),
            Layer(2, CLAY, 20),
            Layer(2, CLAY, 19),
            Layer(2, CLAY, 10, qu=400),
        ]
    )
    assert [(s.top, s.bottom, s.open_ended) for s in bearing_strata(ground)] == [(2, 6, False), (8, 10, True)]


@pytest.mark.parametrize(("kind", "least"), [(CLAY, 20), (SAND, 30), (GRAVEL, 30), (SoilKind.ROCK, 50)])
def test_the_least_n_of_a_bearing_layer(kind, least):
    assert [len(bearing_strata(Profile([Layer(5, kind, n)]))) for n in (least - 0.1, least)] == [0, 1]


def test_a_stratum_runs_down_to_the_last_layer():
    found = stratum_at(Profile([Layer(2, CLAY, 3), Layer(1, SAND, 40), Layer(2, GRAVEL, 40)]), 2.5)
    assert (found.top, found.bottom, found.open_ended) == (2, 5, True)
