"""The bearing layer of one pile, on both sides of each rule. Expected values are the rules, worked by hand."""

import pytest

from tests.piles.axial.test_ground_below import (
    AXIAL,
    LIGHT,
    MUD,
    doubts,
    run,
    soil,
)


@pytest.mark.parametrize(
    "lines, doubted",
    [
        ({"先端支持力度": 11_999}, False),
        ({"先端支持力度": 12_001}, True),
        ({"先端支持力度": 12_001, "載荷試験": "あり"}, False),
    ],
)
def test_a_qd_half_above_its_estimate_needs_a_test(lines, doubted):
    assert ("先端支持力度の根拠" in doubts(run(AXIAL, soil(9), **LIGHT | lines))) is doubted


@pytest.mark.parametrize("qd, doubted", [(5400, False), (5410, True)])
def test_a_thin_layer_takes_off_at_least_half_of_what_the_mean_does(qd, doubted):
    # The mean over 3D is (8000 + 2 × 220)/3 = 2813, and halfway to 8000 is 5407.
    assert ("支持層の厚さ" in doubts(run(AXIAL, soil(1, MUD), 先端支持力度=qd))) is doubted


@pytest.mark.parametrize("sand, needed", [(2.9, True), (3.1, False)])
def test_clay_within_three_diameters_of_a_thin_layer_may_consolidate(sand, needed):
    found = run(AXIAL, soil(1, [sand, "砂", 20, 18], MUD))
    assert ("下位層の圧密" in {need.name for need in found.needs()}) is needed
