"""The index of lateral movement. Expected values are 静岡市 式(3.4.1), worked by hand."""

from dataclasses import replace

import pytest
from pytest import approx

from kiso_calc.core import InputError
from kiso_calc.ground import Layer, Profile
from kiso_calc.piles import Embankment, lateral_movement, lateral_movement_index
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


SITE = Embankment(20, 6, 5, 12, 3, 20)


@pytest.mark.parametrize("width, noted", [(12, False), (12.1, True)])
def test_piles_wider_than_the_abutment_are_noted(width, noted):
    found = lateral_movement_index(replace(SITE, foundation_width=width), 10, 15)
    assert any("橋台幅を超え" in remark for remark in found.remarks()) is noted


def test_a_layer_without_a_class_must_be_too_firm_to_be_soft():
    firm = lateral_movement(Profile([Layer(thickness=9, n=6.1)]), SITE)
    assert (firm.value, firm.soft_thickness, firm.steps()[0].value) == (0, 0, 0)
    with pytest.raises(InputError):
        lateral_movement(Profile([Layer(thickness=9, n=6)]), SITE)


@pytest.mark.parametrize(
    "height, works, verdict", [(6, "なし", "NG"), (6, "あり", "－"), (3, "なし", "OK"), (3, "あり", "OK")]
)
def test_a_countermeasure_turns_the_ng_into_a_check_to_be_made_elsewhere(height, works, verdict):
    """I = 0.5 × 0.25 × 2 × 20 h/15 = h/3."""
    ground = [["層厚", "土質", "N値", "c"], [10, "粘土", 2, 15], [15, "砂礫", 50, 0]]
    sizes = {"橋台長": 5, "橋台幅": 12, "基礎体の幅の総和": 3, "基礎根入れ長": 20}
    site = block(盛土高=height, 盛土の単位体積重量=20, 側方移動の対策工=works, **sizes)
    assert items("KISO_LATERAL_MOVEMENT", ground, site)("総合判定") == verdict
