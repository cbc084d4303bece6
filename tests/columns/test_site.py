"""Which shafts stand alike, their neighbours, and the springs of a base."""

from dataclasses import replace
from math import inf, pi

import pytest
from pytest import approx

from kiso_calc.columns import (
    ColumnType,
    Shaft,
)
from kiso_calc.columns.site import sites_of
from kiso_calc.core.loads import Direction
from kiso_calc.ground import Profile
from tests.columns.models import (
    SAND,
    box,
    shinso,
    site_of,
    well,
)


def neighbours(*places):
    column = shinso(shafts=[Shaft(12, x=x, y=y) for x, y in places])
    sites = sites_of(Profile([SAND]), column, Direction.LONGITUDINAL)
    return {site.numbers: (site.x, site.along, site.across, site.behind) for site in sites}


def test_each_pile_takes_its_nearest_neighbours():
    assert neighbours(*((x, y) for x in (10, 16, 23) for y in (20, 25))) == {
        (5, 6): (23, 7, 5, False),
        (3, 4): (16, 6, 5, True),
        (1, 2): (10, 6, 5, True),
    }


@pytest.mark.parametrize(
    ("other", "gaps"),
    [
        ((6, 2.4), (6, inf)),
        ((6, 2.6), (inf, inf)),
        ((2.4, 6), (inf, 6)),
        ((2.6, 6), (inf, inf)),
        ((1.24, 2.3), (inf, 2.5)),
        ((1.26, 2.3), (2.5, 2.5)),
    ],
)
def test_neighbours_stand_within_a_diameter_of_the_line_and_count_as_a_diameter_away_at_least(other, gaps):
    assert [site[1:3] for site in neighbours((0, 0), other).values()] == [gaps] * 2


def test_a_small_pile_is_behind_one_that_is_less_than_a_metre_ahead():
    column = shinso(width=0.8, shafts=[Shaft(12), Shaft(12, x=0.9)])
    assert [site.behind for site in sites_of(Profile([SAND]), column, Direction.LONGITUDINAL)] == [
        False,
        True,
    ]


def test_the_springs_of_a_base_have_its_area_and_inertia():
    arms, areas = site_of([SAND], box(kind=ColumnType.WALL)).strips
    assert (areas.sum(), areas @ arms, areas @ arms**2) == approx((24, 0, (6 * 8**3 - 4 * 6**3) / 12))
    column = well()
    arms, areas = site_of([SAND], replace(column, body=replace(column.body, diameter=1.2))).strips
    assert areas == approx([pi * 0.36] * 20) and arms @ arms == approx(10 * 3.9**2)
