"""A slope in an earthquake is never OK on sand that may liquefy."""

import pytest

from kiso_udfs import result_of
from tests.soft_ground.sections import BANK, doubts
from tests.support import block


@pytest.mark.parametrize(
    ("de", "expected"),
    [(None, ["液状化による低減（レベル1）"]), (1 / 3, ["液状化する地盤のすべり"]), (1, [])],
)
def test_an_earthquake_on_loose_wet_sand_is_outside_the_method(de, expected):
    soil = [
        ["層厚", "土質", "N値", "γ", "c", "φ", "DE"],
        [6, "砂", 20, 19, 30, 35, 1],
        [12, "砂", 3, 18, 0, 35, de],
    ]
    assert doubts(result_of("KISO_SLIP_SEARCH", BANK, soil, block(kh=0.2, 地下水位=6))) == expected
