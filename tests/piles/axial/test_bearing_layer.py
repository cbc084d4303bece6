"""The bearing layer of one pile, on both sides of each rule. Expected values are the rules, worked by hand."""

from math import pi

import pytest
from pytest import approx

from kiso_calc.ground import Layer, Profile, SoilKind
from kiso_calc.piles.axial.bearing_layer import weak_layers
from tests.piles.axial.test_ground_below import (
    AXIAL,
    LIGHT,
    MUD,
    THIN,
    doubts,
    run,
    site_needs,
    soil,
    values,
)
from tests.support import block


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


@pytest.mark.parametrize("sand, needed", [(5.9, True), (6.1, False)])
def test_the_reach_below_a_thin_layer_grows_with_the_diameter(sand, needed):
    found = run(AXIAL, soil(1, [sand, "砂", 20, 18], MUD), 杭径=2)
    assert ("下位層の圧密" in site_needs(found)) is needed


def test_a_weak_soil_cut_into_rows_is_named_by_the_first_row_in_reach():
    mud, sand = Layer(thickness=2, kind=SoilKind.CLAY, n=3), Layer(thickness=2, kind=SoilKind.SAND, n=9)
    ground = Profile([sand, mud, mud, mud, sand])
    assert (weak_layers(ground, 0, 99), weak_layers(ground, 5, 9)) == ([0, 1, 4], [2, 4])


def test_the_items_and_notes_of_a_thin_layer():
    found = run(THIN, soil(1.8, MUD), block(α=0.4), 杭径=1.2, **LIGHT)
    added = 500 / (pi * (1.2 + 0.6 * 1.8) ** 2 / 4)
    assert [values(found)[key] for key in ("H", "H/D", "qd", "qd'", "Δp")] == approx(
        [1.8, 1.5, 8000, 3200, added]
    )
