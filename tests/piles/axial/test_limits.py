"""The axial limits of one pile. Expected values are the standards' formulas, worked by hand."""

import pytest
from pytest import approx

from tests.piles.axial.test_ground_below import (
    AXIAL,
    run,
    soil,
)
from tests.piles.bodies import CAST
from tests.support import block, reason


def test_entered_weights_grow_with_the_length_along_the_curve():
    lines = {"適用基準": "H24", "杭有効重量": 200, "置換土有効重量": 100}
    table = next(t for t in run(AXIAL, soil(9), **lines).tables() if t.name == "深度別支持力").body()
    depth, ultimate, normal, seismic = table[-1]
    assert (normal, seismic) == approx([(ultimate - 5 * depth) / n - 5 * depth for n in (3, 2)])
    assert [row[0] for row in table if 17.99 < row[0] <= 18] == approx([17.999, 18])


@pytest.mark.parametrize(
    "lines", [{"押込みの抵抗係数": 1.01}, {"適用基準": "H24", "押込みの安全率常時": 0.99}]
)
def test_no_factor_may_raise_a_resistance(lines):
    assert "1" in reason(AXIAL, soil(9), block(**CAST | {"適用基準": "H29", "杭長": 20} | lines))
