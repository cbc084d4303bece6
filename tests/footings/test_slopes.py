"""Footings on a slope and stepped bases against the manuals' formulas and rules."""

from dataclasses import replace
from math import atan, exp, pi, radians, tan

import pytest

from kiso_calc.core.loads import Direction
from kiso_calc.footings import (
    Readings,
    Site,
    Slope,
    Step,
    Stepping,
)
from kiso_calc.ground import Profile
from tests.footings.bases import (
    BASE,
    DENSE,
    H24,
    NORMAL,
    QUAKE,
    ROCK,
    SAND,
    STONE,
    check,
    doubts,
    needs,
    on,
    pair,
    run,
    step_value,
    value,
)


@pytest.mark.parametrize(
    ("step", "limits"),
    [
        (Step(Stepping.STEPPED, 5, 2, 2, 2.8), {"段数": (2, 2), "段差高": (5, 6), "1段の高さ": (2.8, 3)}),
        (Step(Stepping.STEPPED, 3, 2, 2), {"1段の高さ": (3, 3)}),
        (Step(Stepping.STEPPED, 3.1, 2, 2), {"1段の高さ": (None, None), "段の根入れ": (None, None)}),
        (
            Step(Stepping.REPLACED, 2, 2, embedment=0.6),
            {"段数": (1, 1), "段差高": (2, 3), "段の根入れ": (0.6, 0.5)},
        ),
        (Step(Stepping.REPLACED, 2, 2, replaced_share=0.2), {"置換え面積比": (0.2, 1 / 3)}),
        (Step(Stepping.REPLACED, 2, 2, two_way=True, replaced_share=0.2), {"置換え面積比": (0.2, 1 / 4)}),
    ],
)
def test_shapes_of_steps(step, limits):
    """中国地整 第4章 1-2(4); 静岡市 2.3.1."""
    result = run(ROCK, on(slope=Slope(30, 3), step=step))
    assert {name: pair(result, name) for name in limits} == limits
    assert all(check(result, name).verdict != "NG" for name in limits)


def test_a_slope_counts_from_ten_degrees_and_reaches_sideways_as_far_as_prandtls_surface():
    assert ["斜面を含む全体の安定" in needs(run(SAND, on(slope=Slope(a, 3)))) for a in (9.9, 10)] == [
        False,
        True,
    ]
    reach = 6 * tan(radians(62.5)) * exp(pi / 2 * tan(radians(35)))
    across = replace(QUAKE, direction=Direction.TRANSVERSE)
    found = [doubts(run(SAND, on(slope=Slope(20, reach + d)), NORMAL, across)) for d in (-0.1, 0.1)]
    assert found == [{"斜面に沿う方向の支持力"}, set()]
    assert "斜面上の支持力" in doubts(run(SAND, on(slope=Slope(20, 99)), across))


@pytest.mark.parametrize(("c", "scale", "height"), [(5, 1, 2), (40, 4, 2), (300, 10, 6)])
def test_bearing_of_a_stepped_base_at_the_shoulder(c, scale, height):
    """静岡市 式2.3.2 and 2.3.3, with η·Be no less than the lowest step."""
    footing = on(H24, slope=Slope(30, 0), step=Step(Stepping.STEPPED, height, 2.5))
    result = run(Profile([replace(STONE, c=c)]), footing, NORMAL, 常時=Readings(slope_nc=9, slope_ngamma=3))
    eta = max(1 - height / 6 / tan(radians(60) - atan(0.1)), 2.5 / 5.5)
    weight = eta * (1 - 0.4 * 5.5 / 8) * 22 * 5.5 * 3 * 5.5**-0.3 / 2
    pressure = eta * ((1 + 0.3 * 5.5 / 8) * c * 9 * scale**-0.3 + weight)
    assert pair(result, "常時の斜面上の支持力") == (9600, 44 * pressure / 3)


def test_a_friction_angle_from_n_takes_no_scale_effect_on_a_slope():
    soil, footing = Profile([replace(DENSE, phi=None)]), on(H24, slope=Slope(25, 0))
    result = run(soil, footing, NORMAL, 常時=Readings(slope_ngamma=6))
    assert step_value(result, "qbo") == pytest.approx(10 * (1 - 0.4 * 5.5 / 8) * 5.5 * 6)
    assert step_value(run(soil, footing, NORMAL), "qbo") == 0


@pytest.mark.parametrize(("moment", "area"), [(2400, 16), (-2400, 12), (-12000, 0)])
def test_adhesion_acts_where_the_loaded_area_meets_the_lowest_step(moment, area):
    footing = on(H24, adhesion=100, friction=0, slope=Slope(30, 3), step=Step(Stepping.STEPPED, 2, 2))
    result = run(ROCK, footing, replace(NORMAL, moment=moment))
    assert check(result, "常時の滑動").limit == pytest.approx(100 * area / 1.5)


def test_a_step_never_adds_to_the_bearing():
    footing = on(H24, slope=Slope(30, 0), step=Step(Stepping.STEPPED, 2, 5))
    assert step_value(run(ROCK, footing, QUAKE), "η") == 1
    steep = replace(NORMAL, horizontal=20_000)
    assert step_value(run(ROCK, footing, steep), "η") == pytest.approx(5 / 5.5)


def test_slope_runs_from_the_shoulder_to_level_ground():
    def pressure(berm):
        result = run(
            SAND,
            replace(H24, site=Site(slope=Slope(25, berm, reach=4))),
            NORMAL,
            常時=Readings(slope_ngamma=6),
        )
        return value(result, "常時の斜面上の極限支持力度")

    shoulder = 10 * (1 - 0.4 * 5.5 / 8) * 5.5 * 6 * 5.5**-0.3
    level = value(run(SAND, H24, NORMAL), "常時の極限支持力") / 44
    assert [pressure(b) for b in (0, 11, 22, 40)] == pytest.approx(
        [shoulder, (shoulder + level) / 2, level, level]
    )


def test_slope_without_readings_is_never_ok_on_a_guess():
    result = run(SAND, replace(BASE, site=Site(slope=Slope(25, 1, kh=0.16))))
    assert check(result, "常時の斜面上の支持力").reason.startswith("未照査")
    assert value(result, "地震時の斜面傾斜角") == pytest.approx(25 + atan(0.16) * 180 / pi)


def test_stepped_footing_slides_on_its_lowest_step_and_keeps_its_shape():
    step = Step(Stepping.STEPPED, 2.5, 2.0, embedment=0.5)
    footing = replace(H24, site=Site(slope=Slope(30, 3), step=step))
    across = replace(NORMAL, name="直角", direction=Direction.TRANSVERSE)
    result = run(ROCK, footing, NORMAL, across, 常時=Readings(slope_nc=12, slope_ngamma=3))
    # The reaction runs from 150 to 250 kN/m² over 6 m.
    assert check(result, "常時の滑動").limit == pytest.approx((250 + 650 / 3) / 2 * 2 * 8 * 0.6 / 1.5)
    assert check(result, "直角の滑動").limit == pytest.approx(3200 * 0.6 / 1.5)
    eta = 1 - 2.5 / 6 / tan(radians(60) - atan(0.1))
    assert next(s.value for s in result.steps() if s.symbol == "η") == pytest.approx(eta)
    for changes, name in [
        ({"height": 3.5}, "1段の高さ"),
        ({"count": 3}, "段数"),
        ({"two_way": True}, "段差の方向"),
        ({"kind": Stepping.REPLACED, "replaced_share": 0.3, "two_way": True}, "置換え面積比"),
    ]:
        site = replace(footing.site, step=replace(step, **changes))
        assert check(run(ROCK, replace(footing, site=site)), name).verdict == "NG"


def test_a_replaced_base_has_one_step_and_a_stepped_one_is_told_its_usual_width():
    """中国地整 第4章 1-2(4); 静岡市 図2.3-2: a third of the width towards the slope."""
    assert (
        check(run(ROCK, on(slope=Slope(30, 3), step=Step(Stepping.REPLACED, 2, 2, 2))), "段数").verdict
        == "NG"
    )
    assert "B/3 = 2 m" in "".join(
        run(ROCK, on(slope=Slope(30, 3), step=Step(Stepping.STEPPED, 2, 2))).notes()
    )


@pytest.mark.parametrize(
    ("c", "phi", "readings", "berm", "verdict"),
    [
        (0.5, 35, Readings(slope_ngamma=1), 0, "－"),
        (0, 35, Readings(slope_ngamma=1), 0, "NG"),
        (20, 0.5, Readings(slope_nc=1), 0, "－"),
        (20, 0, Readings(slope_nc=1), 0, "NG"),
        (20, 0, Readings(), 5.4, "－"),
        (20, 0, Readings(), 5.5, "NG"),
    ],
)
def test_a_slope_fails_only_if_no_missing_reading_could_save_it(c, phi, readings, berm, verdict):
    """A term without a reading counts as 0. With φ = 0 the slope is out of reach from a berm of Be = 5.5 m on."""
    soil, slope = Profile([replace(DENSE, c=c, phi=phi, alluvial=False)]), Slope(30, berm, reach=1)
    assert (
        check(run(soil, on(H24, slope=slope), NORMAL, 常時=readings), "常時の斜面上の支持力").verdict
        == verdict
    )


def test_a_berm_beyond_the_slip_surface_takes_nothing_off_even_a_high_reading():
    result = run(SAND, on(H24, slope=Slope(30, 40)), NORMAL, 常時=Readings(slope_ngamma=200))
    assert step_value(result, "qf") == pytest.approx(step_value(result, "qd"))
