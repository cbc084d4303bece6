"""Spread footings against the formulas written out again, and the manuals' tables."""

from dataclasses import replace
from math import hypot, pi, radians, tan

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from kiso_calc.core import Edition, InputError, Verdict
from kiso_calc.core.loads import Direction, LoadCase, LoadKind
from kiso_calc.footings import (
    BearingGround,
    Bedding,
    Readings,
    Site,
    TableGround,
)
from kiso_calc.footings.reaction import ground_reaction
from kiso_calc.ground import Layer, Profile, SoilKind
from tests.footings.bases import BASE, CLAY, H24, NORMAL, QUAKE, ROCK, SAND, check, run, value

quick = settings(max_examples=40, derandomize=True, deadline=None)


@quick
@given(st.floats(100, 1e4), st.floats(-0.49, 0.49))
def test_reaction_balances_the_load(vertical, ratio):
    pressure = ground_reaction(vertical, vertical * ratio * 6, 6, 8)
    force, moment = pressure.between(-3, 3)
    assert (force * 8, moment * 8) == pytest.approx((vertical, vertical * ratio * 6), abs=1e-6)
    assert min(pressure.first, pressure.last) > -1e-9


def test_h24_bearing_with_chart_readings():
    # The formula written out: Be = 5.5, q = 40.
    result = run(SAND, H24, NORMAL, 常時=Readings(38, 27, 24))
    qd = 40 * 27 * 4 ** (-1 / 3) + 10 * (1 - 0.4 * 5.5 / 8) * 5.5 * 24 * 5.5 ** (-1 / 3)
    assert check(result, "常時の支持力").limit == pytest.approx(44 * qd / 3)
    assert check(result, "常時の滑動").limit == pytest.approx(9600 * 0.6 / 1.5)
    assert not any("塑性論" in note for note in result.notes())


def test_h29_resultant_and_limits():
    result = run(SAND, BASE, NORMAL, QUAKE, 地震時=Readings(46, 33, 35))
    qu = 48 * (40 * 33 * 4 ** (-1 / 3) + 10 * 0.7 * 6 * 35 * 6 ** (-1 / 3))
    bearing = check(result, "地震時の支持力")
    assert bearing.value == pytest.approx(8000 / (1 - hypot(0.2 / 0.6, 1.5 / (0.48 * 6))))
    assert bearing.limit == pytest.approx(0.9 * 0.9 * 0.65 * qu)
    limits = {c.name: c.limit for c in result.checks()}
    assert (limits["常時の転倒"], limits["地震時の転倒"], limits["常時の地盤反力度"]) == (1, 2, 400)
    assert (limits["常時の滑動"], limits["地震時の滑動"]) == pytest.approx((0.65 * 5760, 0.855 * 4800))
    assert result.verdict is Verdict.OK
    assert run(SAND, BASE, QUAKE).verdict is Verdict.NONE


@pytest.mark.parametrize("footing", [BASE, H24])
def test_splitting_a_layer_or_turning_the_footing_changes_nothing(footing):
    split = Profile([replace(SAND.layers[0], thickness=t) for t in (1, 2.5, 26.5)])
    turned = [
        replace(c, direction=Direction.TRANSVERSE, horizontal=-c.horizontal, moment=-c.moment)
        for c in (NORMAL, QUAKE)
    ]
    expected = [(c.value, c.limit) for c in run(SAND, footing).checks()]
    for other in (run(split, footing), run(SAND, replace(footing, width=8, length=6), *turned)):
        assert [(c.value, c.limit) for c in other.checks()] == [pytest.approx(pair) for pair in expected]


@pytest.mark.parametrize("footing", [BASE, H24])
@pytest.mark.parametrize("forces", [(-10, 0, 0), (1000, 0, 3000), (1000, 900, 100)])
def test_lifting_overturning_and_sliding_are_ng(footing, forces):
    assert run(SAND, footing, LoadCase("常時", LoadKind.NORMAL, *forces)).verdict is Verdict.NG


def test_clay_and_rock():
    clay = run(CLAY, BASE)
    assert value(clay, "摩擦係数") == 0.5
    assert value(clay, "常時の極限支持力") == pytest.approx(
        48 * (0.55 * 1.225 * 200 * (2 + pi) * 10 ** (-1 / 3) + 36 * 3.6 ** (-1 / 3))
    )
    rock = run(ROCK, BASE)
    assert [check(rock, f"{n}の地盤反力度").limit for n in ("常時", "地震時")] == [600, 900]
    assert not check(rock, "常時の支持力").applies and check(run(ROCK, H24), "常時の支持力").applies
    assert check(run(ROCK, replace(BASE, depth=1.2, thickness=0.7)), "岩盤への根入れ").verdict is Verdict.NG
    hard = run(ROCK, replace(BASE, site=Site(ground=BearingGround.SOUND_ROCK, bedding=Bedding.PRECAST)))
    assert (check(hard, "地震時の地盤反力度").limit, value(hard, "摩擦係数")) == (3750, 0.6)


def test_friction_on_bare_concrete():
    result = run(SAND, replace(BASE, site=Site(bedding=Bedding.CONCRETE)))
    assert value(result, "摩擦係数") == pytest.approx(tan(radians(70 / 3)))


def test_simple_table_needs_its_ground():
    dense = replace(H24, site=Site(table_ground=TableGround.DENSE_SAND))
    assert [check(run(SAND, dense), f"{n}の地盤反力度").limit for n in ("常時", "地震時")] == [300, 450]
    assert check(run(Profile([replace(SAND.layers[0], n=25)]), dense), "支持層").verdict is Verdict.NG
    with pytest.raises(InputError, match="H24"):
        replace(dense, edition=Edition.H29)


def test_a_weak_layer_below_is_not_passed_over():
    soil = Profile([replace(SAND.layers[0], thickness=5), Layer(20, SoilKind.CLAY, 4, gamma=16)])
    assert run(soil, BASE).verdict is Verdict.NONE
    assert run(soil, replace(BASE, site=Site(lower_layers_checked=True))).verdict is Verdict.OK


@pytest.mark.parametrize(("top", "verdict"), [(19.9, Verdict.NONE), (20.0, Verdict.OK)])
def test_weak_layers_count_to_three_widths_below_the_base(top, verdict):
    """中国地整 基礎工 1-1(5): 2 + 3×6 = 20 m."""
    soil = Profile([replace(SAND.layers[0], thickness=top), Layer(20, SoilKind.CLAY, 4, gamma=16)])
    assert run(soil, BASE).verdict is verdict


def test_a_thin_crust_does_not_lend_its_limits_to_what_lies_under_it():
    def over_clay(thickness):
        return run(Profile([Layer(thickness, SoilKind.GRAVEL, 50, gamma=20, phi=40), *CLAY.layers]), BASE)

    assert check(over_clay(2.3), "下層").verdict is Verdict.NONE
    assert over_clay(9).verdict is Verdict.OK and any("より弱い層" in n for n in over_clay(9).notes())


def test_rock_must_show_its_strength():
    weathered = Profile([Layer(30, SoilKind.ROCK, 25, gamma=20)])
    soft = Site(ground=BearingGround.SOFT_ROCK)
    assert check(run(weathered, replace(BASE, site=soft)), "支持層").verdict is Verdict.NG
    by_table = replace(H24, site=replace(soft, table_ground=TableGround.SOUND_ROCK))
    assert check(run(weathered, by_table), "支持層").verdict is Verdict.NONE


def test_friction_on_rock_is_the_lower_value_unless_the_walls_table_is_chosen():
    bridge = run(ROCK, BASE)
    assert value(bridge, "摩擦係数") == 0.6 and any("岩盤の摩擦係数" in n for n in bridge.notes())
    wall = replace(H24, site=Site(table_ground=TableGround.SOFT_ROCK))
    assert value(run(ROCK, wall), "摩擦係数") == 0.7
    assert (
        value(run(ROCK, replace(wall, site=replace(wall.site, bedding=Bedding.PRECAST))), "摩擦係数") == 0.6
    )
    assert value(run(ROCK, replace(wall, overrides={"岩盤の摩擦係数": 0.5})), "摩擦係数") == 0.5
