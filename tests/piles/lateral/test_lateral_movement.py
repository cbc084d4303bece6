"""The index of lateral movement. Expected values are 静岡市 式(3.4.1), worked by hand."""

import pytest
from pytest import approx

from tests.piles.bodies import items
from tests.support import block


@pytest.mark.parametrize("n, c, soft", [(6, 70, True), (6.1, 70, False), (8, 60, True), (8, 60.5, False)])
def test_what_is_soft_for_lateral_movement(n, c, soft):
    ground = [
        ["層厚", "土質", "N値", "c"],
        [4, "粘土", 2, 20],
        [6, "粘土", n, c],
        [3, "砂", 10, 0],
        [9, "砂礫", 50, 0],
    ]
    site = block(盛土高=6, 盛土の単位体積重量=20, 橋台長=5, 橋台幅=12, 基礎体の幅の総和=3)
    found, depth = items("KISO_LATERAL_MOVEMENT", ground, site), 10 if soft else 4
    mean = (80 + 6 * c * soft) / depth
    assert [found(item) for item in ("D", "c", "μ1", "μ2", "μ3")] == approx(
        [depth, mean, depth / 13, 0.25, depth / 5]
    )
