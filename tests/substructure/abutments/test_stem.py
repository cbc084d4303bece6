"""The stem of an abutment at its root and above it, against statics."""

from dataclasses import replace
from math import cos, radians

import pytest

from kiso_calc import substructure as s
from kiso_calc.ground.earth_pressure import coulomb_active
from kiso_calc.materials.rebar import bar_named
from kiso_udfs import result_of
from kiso_workbooks.templates.substructure import abutment
from tests.substructure.structures import (
    GIRDERS,
    GRAVITY,
    GROUND,
    SOIL,
    WALL,
    lines,
    of_abutment,
    sections,
)
from tests.support import rows_of


def test_a_tapering_stem_is_checked_where_it_is_worst():
    """Under a push P alone, 6Pz/(t + nz)² peaks at z = t/n: here 1 m under the seat, and not at the root."""
    slim = GRAVITY | {
        "全高": 7,
        "橋軸方向幅": 6.5,
        "たて壁厚": 0.9,
        "支承位置": 0.25,
        "背面勾配": 0.9,
        "分担重量": 9000,
    }
    found = of_abutment(abutment.BARS[:2], **slim)
    assert [found[f"{name}の引張応力度"].verdict for name in ("たて壁", "たて壁の中間部")] == ["OK", "NG"]
    table = rows_of(
        result_of("KISO_ABUTMENT", SOIL, lines(abutment, **slim), abutment.BARS[:2]), "部材照査表"
    )
    _, _, axial, moment, *_ = next(row for row in table if row[:2] == ["たて壁の中間部", "地震時"])
    assert found["たて壁の中間部の引張応力度"].value == pytest.approx((6 * moment / 1.8 - axial) / 1800)
    assert not any("中間部" in name for name in of_abutment(abutment.BARS[:2], **GRAVITY))


def test_a_section_above_the_root_carries_the_stem_above_it():
    wall = replace(WALL, kind=s.AbutmentType.GRAVITY, back_batter=0.0, front_batter=0.5, toe=0.5, depth=1)
    result = s.design_abutment(GROUND, replace(wall, superstructure=replace(GIRDERS, shared_weight=60_000)))
    shear = next(row[4] for row in rows_of(result, "部材照査表") if row[:2] == ["たて壁の中間部", "死荷重時"])
    # 3 m under the seat, where the wall is twice as thick: 4.5 m under the road.
    assert shear == pytest.approx(coulomb_active(30, 10) * cos(radians(10)) * (10 * 4.5 + 10 * 4.5**2))


@pytest.mark.parametrize(("strength", "limits"), [(21, (5.25, 0.2625, 0.36)), (30, (5.5, 0.3, 0.45))])
def test_limits_of_plain_concrete(strength, limits):
    wall = replace(
        WALL, kind=s.AbutmentType.GRAVITY, front_batter=0, back_batter=0, concrete_strength=strength
    )
    table = rows_of(s.design_abutment(GROUND, wall), "部材照査表")
    assert next(row[6:11:2] for row in table if row[:2] == ["たて壁", "常時"]) == pytest.approx(limits)


@pytest.mark.parametrize(("top", "rise"), [(3.6, 1), (2.7, 2), (1.8, 3), (0.9, 4), (0.25, 4.75)])
def test_each_trial_section_governs_where_the_stress_peaks(top, rise):
    """A push that dwarfs the weights gives 6Pz/(t + 0.9z)², which peaks at z = t/0.9 under the seat, 5 m up."""
    wall = replace(
        WALL,
        kind=s.AbutmentType.GRAVITY,
        width=11,
        stem_thickness=top,
        parapet_thickness=0.1,
        bearing_offset=0.1,
        front_batter=0,
        back_batter=0.9,
        superstructure=replace(GIRDERS, shared_weight=5e6),
    )
    result = s.design_abutment(GROUND, wall)
    assert sections(result, "たて壁の中間部")["地震時"][1] == pytest.approx(1e5 * (5 - rise), rel=0.01)


def slender_checks(top, shared_weight):
    """Of a stem that thickens by 2.5 m from its top to its root, with D51 at 125 mm in its back."""
    girders = replace(GIRDERS, shared_weight=shared_weight)
    wall = replace(
        WALL, width=8, stem_thickness=top, bearing_offset=0.2, back_batter=0.4, superstructure=girders
    )
    result = s.design_abutment(GROUND, wall, {s.Place.STEM_BACK: s.Bars(bar_named("D51"), 0.15, 125)})
    return {check.name: check for check in result.checks() if check.name.startswith("たて壁")}


def test_the_push_of_the_bearings_shears_a_thin_top_most():
    found = slender_checks(1, 40_000)
    assert found["たて壁の中間部のせん断応力度"].ratio > found["たて壁のせん断応力度"].ratio > 1


def test_a_rule_of_detailing_that_fails_above_the_root_is_not_passed_over():
    """0.25 m under the seat the effective depth is 0.775 m, of which the bars are more than 2%."""
    failed = {name: c.value for name, c in slender_checks(0.8, 2000).items() if c.verdict == "NG"}
    assert failed == {"たて壁の中間部の引張鉄筋比": pytest.approx(100 * 8 * 2027 / 775_000)}
