"""The tables of the design ground, worked by hand."""

from math import log

import pytest

from kiso_calc.ground import (
    Layer,
    Profile,
    design_ground,
)
from tests.ground.sites import CLAY, SAND
from tests.support import quantities, rows_of
from tests.working_audit import faults


def test_the_design_ground_and_its_tables():
    found = design_ground(Profile([Layer(2, CLAY, 6), Layer(4, SAND, 30)], 2.0))
    phi = 4.8 * log(170 * 30 / 120) + 23
    assert list(quantities(found).values()) == [6, 2, 4] and not faults(found)
    assert rows_of(found, "地盤定数") == [
        [1, 2, CLAY, 6, 14, 5, 36, 0, 16800, 1, ""],
        [2, 6, SAND, 30, 19, 10, 0, pytest.approx(phi), 84000, 1, "○"],
    ]
    assert 40.9 in rows_of(found, "設計用地層表")[1] and 40.9 < phi < 41
