"""An RC member on sections whose sizes hide no term. Expected values are worked here from the mechanics."""

from dataclasses import replace
from math import pi, sqrt

import numpy as np
import pytest
from pytest import approx

from kiso_calc.core import InputError
from kiso_calc.members import (
    RcMember,
    SectionForces,
    Stirrups,
    check_rc,
    circular_section,
    rectangular_section,
)
from kiso_calc.members.rc_section import BarLayer, RcSection
from tests.members.strips import limit_moments
from tests.working_audit import faults

BEAM = RcMember(rectangular_section(0.7, 0.9, 2800, 0.1), 27, stirrups=Stirrups(250, 200))
"""d = 0.8 m and pt = 0.5%."""
CE_CPT = (1.4 - 0.4 * 0.5 / 0.7) * 1.2


def compared(member, edition, *forces, **options):
    result = check_rc(member, [SectionForces(str(i), *f) for i, f in enumerate(forces)], edition, **options)
    assert not faults(result)
    return {check.name: (check.value, check.limit) for check in result.checks()}


@pytest.mark.parametrize("edition", ["H24", "H29"])
def test_unlike_layers_that_balance_about_the_middle_are_turned_by_a_negative_moment(edition):
    # 4,000 × 0.2 = 2,000 × 0.4
    upright, turned = (
        RcMember(rectangular_section(1, 1, *bars), 24)
        for bars in ((4000, 0.3, 2000, 0.1), (2000, 0.1, 4000, 0.3))
    )
    expected = compared(turned, edition, ("常時", 0, 300, 100))
    assert compared(upright, edition, ("常時", 0, -300, 100)) == {k: approx(v) for k, v in expected.items()}
    assert expected != compared(upright, edition, ("常時", 0, 300, 100))
    assert RcMember(rectangular_section(1, 0.7, 2000, 0.1, 2000), 24).symmetric


def test_the_ratio_of_tension_steel_is_taken_at_the_centroid_of_its_layers():
    bars = BarLayer(-0.4, 0.008), BarLayer(-0.25, 0.004), BarLayer(0.4, 0.003)
    member = RcMember(RcSection(rectangular_section(0.7, 1, 1, 0.1).shape, bars), 24)
    found = compared(member, "H24", ("常時", 0, 100))
    assert found["引張鉄筋比"] == approx((1.2 / (0.7 * 0.85), 2))
    assert found["軸方向鉄筋比"] == approx((1.5 / 0.7, 6))
    assert found["最小鉄筋量（幅当たり）"] == approx((350, 12000))


def test_h24_stresses_of_a_column_in_compression_follow_its_transformed_section():
    column = RcMember(rectangular_section(0.7, 0.9, 2000, 0.1, 2000), 27)
    area, inertia = 0.63 + 15 * 0.004, 0.7 * 0.9**3 / 12 + 15 * 0.004 * 0.35**2
    found = compared(column, "H24", ("暴風時", 3000, -100), shear=False)
    assert found["軸圧縮応力度"] == approx((3 / area, 1.25 * 7.5))
    assert found["コンクリートの圧縮応力度"] == approx((3 / area + 0.1 * 0.45 / inertia, 1.25 * 9))
    assert found["鉄筋の圧縮応力度"] == approx((15 * (3 / area + 0.1 * 0.35 / inertia), 1.25 * 200))
    assert compared(column, "H29", ("常時", 0.5, 0))["疲労に対する軸圧縮応力度"] == approx((5e-4 / area, 7.5))
    assert "疲労に対する軸圧縮応力度" not in compared(column, "H29", ("常時", 0, 10))


@pytest.mark.parametrize(
    ("strength", "bending", "axial"), [(21, 7, 5.5), (26, 26 / 3, 6.5), (50, 40 / 3, 8.5)]
)
def test_a_strength_between_the_rows_takes_the_row_below(strength, bending, axial):
    found = compared(replace(BEAM, strength=strength), "H24", ("常時", 10, 10))
    assert (found["コンクリートの圧縮応力度"][1], found["軸圧縮応力度"][1]) == approx((bending, axial))
    with pytest.raises(InputError, match="21"):
        replace(BEAM, strength=20.9)


@pytest.mark.parametrize(
    ("axial", "moment", "gain"), [(400, 240, 0.25), (400, 50, 1), (4, 0.75, 0.8), (-400, 240, 0)]
)
def test_compression_helps_shear_by_the_moment_that_opens_the_section(axial, moment, gain):
    # M0 = N·h/6, and a/d = 1.25 gives cdc = 3.25 and cds = 0.5.
    member, web = replace(BEAM, axial_helps_shear=True), 700 * 0.8
    stirrups, concrete = 0.5 * 250 * 0.8 / (1.15 * 200), CE_CPT * 3.25 * web
    found = compared(member, "H24", ("暴風時", axial, moment, -280, None, 1.0), bending=False)
    assert found["平均せん断応力度"] == approx((0.5, 1.25 * 1.8))
    assert found["せん断力"] == approx((280, 1.25 * ((1 + gain) * concrete * 0.24 + 180 * stirrups)))
    found = compared(member, "H24", ("地震時", axial, moment, 280, "レベル2", 1.0), bending=False)
    assert found["レベル2のせん断力"][1] == approx((1 + gain) * concrete * 0.36 + 345 * stirrups)
    found = compared(member, "H29", ("地震時", axial, moment, 280), bending=False)
    strength = 1.3 * CE_CPT * 0.36 * web + 280 * gain + 1.3 * 345 * 2 * stirrups
    assert found["斜引張破壊に対するせん断力"][1] == approx(0.9 * 0.85 * 0.95 * strength)
    assert found["ウェブの圧壊に対するせん断力"][1] == approx(0.9 * 3.6 * web)


def test_stirrups_in_h24_count_for_no_more_than_sd345():
    member = replace(BEAM, grade=type(BEAM.grade).SD490)
    found = compared(member, "H24", ("地震時", 0, 0, 10), bending=False)
    assert found["せん断力"][1] == approx(CE_CPT * 0.36 * 560 + 1.5 * 200 * 250 * 0.8 / (1.15 * 200))


@pytest.mark.parametrize(
    ("edition", "state", "on_pull", "on_push"),
    [("H24", "レベル2", 1, 1), ("H29", "レベル2", 1, 0.9), ("H29", "変動", 0.765, 0.648)],
)
def test_an_axial_force_alone_is_limited_by_the_squash_and_the_yield_load(edition, state, on_pull, on_push):
    column, steel = RcMember(circular_section(0.8, 12, 500, 0.1), 30), 6000 * 0.345
    found = compared(column, edition, ("地震時", 0.5, 0, 0, state), ("地震時", -70, 0, 0, state))
    assert found["軸引張力"] == approx((70, on_pull * steel))
    assert found["軸圧縮力"] == approx((0.5, on_push * (850 * 30 * pi * 0.16 + steel)))


def test_a_pull_on_one_layer_needs_the_moment_that_keeps_the_other_face_whole():
    # Turned over, the bars lie 0.35 m above the middle and the section carries only negative moments.
    least = -limit_moments(0.9, 27, [(0.35, 2800)], 345, -500, width=lambda y: 0.7 + 0 * y)[1]
    name = "軸引張力の偏心によるモーメント"
    assert compared(BEAM, "H29", ("地震時", -500, 0.99 * least))[name] == approx(
        (least, 0.99 * least), rel=1e-3
    )
    assert name not in compared(BEAM, "H29", ("地震時", -500, 1.01 * least))


def test_a_pull_that_cracks_the_section_leaves_no_cracking_moment():
    tie = RcMember(rectangular_section(0.7, 0.9, 6000, 0.1, 6000), 27)
    name = "最小鉄筋量（ひび割れ曲げモーメント）"
    found = [compared(tie, "H24", ("常時", -pull, 10))[name][0] for pull in (630, 1400)]
    assert found == approx([(2070 - 1000) * 0.7 * 0.9**2 / 6, 0])


def test_a_single_layer_in_bending_follows_the_textbook_in_both_editions():
    k = sqrt(0.15 + 0.075**2) - 0.075
    stress = 0.2 / (2800e-6 * (1 - k / 3) * 0.8)
    found = compared(BEAM, "H24", ("常時", 0, 200, 0, "永続"))
    assert found["鉄筋の引張応力度"] == approx((stress, 100)) and "軸圧縮応力度" not in found
    plain = replace(BEAM, grade=type(BEAM.grade).SR235)
    assert compared(plain, "H29", ("常時", 0, 200))["疲労に対する鉄筋の引張応力度"] == approx((stress, 140))


@pytest.mark.parametrize("edition", ["H24", "H29"])
def test_forces_from_an_array_are_checked_like_plain_numbers(edition):
    forces = np.array([[300.0, 200, 90], [-100, 10, 20]])
    expected = compared(BEAM, edition, *(("常時", *row) for row in forces.tolist()))
    assert compared(BEAM, edition, *(("常時", *row) for row in forces)) == expected


def test_the_slightest_push_asks_for_steel_and_none_asks_for_none():
    name = "最小鉄筋量（軸圧縮力）"
    assert compared(BEAM, "H24", ("常時", 0.5, 10))[name][0] == approx(0.008 * 500 / (1.6 + 27 / 4))
    assert name not in compared(BEAM, "H24", ("常時", 0, 10))


def test_a_pull_on_nearly_equal_layers_needs_no_moment():
    tie = RcMember(rectangular_section(0.7, 0.9, 3000, 0.1, 2800), 27)
    assert "軸引張力の偏心によるモーメント" not in compared(tie, "H29", ("地震時", -100, 0))
