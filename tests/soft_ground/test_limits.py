"""The last value that each input accepts, and the defaults."""

import pytest

from kiso_calc import soft_ground as g
from kiso_calc.core import InputError
from kiso_calc.ground import Layer, Profile
from kiso_calc.soft_ground.settlement import check_curve
from tests.soft_ground.sections import FILL, SLOPE, search, settle


def level_ground(depth=5, points=((0, 1), (9, 0)), zones=()):
    return g.Slope(points, Profile([Layer(depth, gamma=18, c=10, phi=0)]), zones=zones)


def beside_a_zone(*sides):
    return level_ground(zones=[g.Zone(2, 4, -1, -3), g.Zone(*sides)])


def staged(*second, opening=None):
    return g.Schedule([g.Stage(0, 10, 0.5), g.Stage(*second)], opening)


def test_python_and_cells_have_the_same_defaults():
    result = search(SLOPE, FILL)
    assert result.conditions == g.SlipConditions()
    assert settle(ドレーン間隔=2, ドレーン径=0.4).schedule.drains == g.Drains(2, 0.4)
    settled = settle()
    direct = g.consolidation(settled.ground, settled.fill, settled.schedule)
    assert len(direct.pieces) == len(settled.pieces) == 4


@pytest.mark.parametrize(
    ("make", "last", "beyond"),
    [
        (lambda x: g.settlement_by_void_ratio(2, 0.8, x), 0.01, 0),
        (lambda x: g.settlement_by_void_ratio(2, 0.8, x), 0.8, 0.81),
        (lambda x: g.settlement_by_mv(2, 0.01, x), 99, 100),
        (lambda x: g.settlement_by_cc(2, x, 0.5, 10, 90), 0.49, 0.5),
        (lambda x: check_curve([(x, 2), (10, 1)]), 0.5, 0),
        (lambda x: check_curve([(5, 2), (x, 1)]), 5.1, 5),
        (lambda x: check_curve([(5, 2), (10, x)]), 2, 2.1),
        (lambda x: g.consolidation_time(100, 1, x), 0.5, 0),
        (lambda x: g.consolidation_time(100, 1, x), 99.99, 100),
        (lambda x: g.Drains(2, x), 1.9, 2),
        (lambda x: staged(x, 20, 1), 10, 9),
        (lambda x: staged(15, x, 1), 15, 14),
        (lambda x: staged(15, 20, x), 0.6, 0.5),
        (lambda x: staged(15, 20, 1, opening=x), 20, 19),
        (level_ground, 1, 0.99),
        (lambda n: level_ground(points=[(i, 0) for i in range(n)]), 200, 201),
        (lambda x: beside_a_zone(x, 6, -1, -3), 4, 3.9),
        (lambda x: beside_a_zone(0, x, -1, -3), 2, 2.1),
        (lambda y: beside_a_zone(2, 4, 0, y), -1, -1.1),
        (lambda y: beside_a_zone(2, 4, y, -4), -3, -2.9),
    ],
)
def test_the_last_value_that_is_accepted(make, last, beyond):
    make(last)
    with pytest.raises(InputError):
        make(beyond)
