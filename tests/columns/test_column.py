"""What a column foundation may be, and what it is unless it says otherwise."""

from dataclasses import replace

import pytest

from kiso_calc.columns import (
    Concrete,
    Lining,
    Shaft,
    ShaftLining,
    ShinsoDetails,
    check_lining,
    shinso_details,
)
from kiso_calc.core import InputError
from kiso_calc.core.loads import Direction
from kiso_calc.materials.rebar import BARS
from tests.columns.models import (
    SOLID,
    caisson,
    shinso,
    value,
    well,
)


def test_defaults_of_a_body():
    column, shaft, pipes = caisson(body=Concrete()), Shaft(12), well().body
    assert (column.adhesion, column.slope, column.body.wall, column.superstructure_height) == (0, 0, 0, 0)
    assert (shaft.embedded, shaft.berm, *shaft.position(Direction.LONGITUDINAL)) == (12, 0, 0, 0)
    assert (pipes.corrosion, pipes.yield_strength, pipes.residual_stress) == (1, 235, 0)
    assert Shaft(12, 1, 3).embedded == 10


def test_defaults_of_details_and_linings():
    """Aggregate of 25 mm asks for 50 between D22 bars, and 10 kN/m² stands beside a shaft."""
    column = shinso(width=5, body=replace(SOLID, bar=BARS["D22"]))
    assert (
        next(c.limit for c in shinso_details(column, ShinsoDetails()).checks() if c.name == "主鉄筋のあき")
        == 50
    )
    lining = ShaftLining(lining=Lining.MORTAR, diameter=3, depth=10, gamma=19, thickness=100)
    assert value(check_lining(lining), "側圧") == 0.5 * (190 + 10)


def in_line(count, spacing=5):
    return [Shaft(12, x=spacing * i) for i in range(count)]


@pytest.mark.parametrize(
    ("make", "possible", "impossible", "words"),
    [
        (shinso, {"shafts": in_line(24)}, {"shafts": in_line(25)}, "1～24"),
        (shinso, {"shafts": in_line(1)}, {"shafts": []}, "1～24"),
        (caisson, {"shafts": in_line(1)}, {"shafts": in_line(2, 20)}, "1～1"),
        (shinso, {"shafts": in_line(2, 2.5)}, {"shafts": in_line(2, 2.49)}, "重なって"),
        (shinso, {"slope": 60}, {"slope": 60.1}, "傾斜角"),
        (shinso, {"slope": 0}, {"slope": -0.1}, "傾斜角"),
        (caisson, {"shafts": [Shaft(1.101, 0, 1)]}, {"shafts": [Shaft(1.099, 0, 1)]}, "達していません"),
    ],
)
def test_the_bounds_of_a_column(make, possible, impossible, words):
    assert make(**possible).shafts
    with pytest.raises(InputError, match=words):
        make(**impossible)


def test_the_spacing_is_the_least_distance():
    assert shinso(shafts=[Shaft(12, x=1, y=2), Shaft(12, x=4, y=6), Shaft(12, x=20)]).spacing == 5
