"""Pressures on walls, against the manuals' formulas worked out in each test."""

from math import cos, radians, sin, sqrt

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from kiso_calc.ground import Layer, SoilKind
from kiso_calc.retaining import Diagram, PressureUse, WaterCase, apparent_pressure, wall_pressures
from kiso_calc.retaining.pressures.sides import clay_coefficients, side_pressures
from tests.retaining.pressures.cuts import at, clay, cut, sand, table_of
from tests.retaining.support import rows, values


def test_rankine_uses_submerged_weights_below_each_water_level():
    wet = cut(sand(20), back_water=2)
    assert at(wet.active(10), 8) == pytest.approx((10 + 36 + 6 * 9) / 3)
    assert at(wet.passive(10), 8) == pytest.approx(3 * 2 * 9)
    assert at(cut(sand(20), back_water=2, front_water=7).passive(10), 8) == pytest.approx(3 * (18 + 9))


def test_clay_has_a_floor_without_surcharge():
    active = cut(clay(20)).active(10)
    crossing = 50 / (16 - 4.8)  # 16z + 10 − 60 = 0.3 × 16z
    assert active.pieces[0] == pytest.approx((0, crossing, 0, 4.8 * crossing))
    assert at(active, 9) == pytest.approx(16 * 9 - 50)


def test_cemented_sand_takes_no_tension():
    active = cut(Layer(20, SoilKind.SAND, gamma=18, phi=30, c=20), surcharge=0).active(6)
    crack = 2 * 20 * sqrt(3) / 18
    assert active.force == pytest.approx(6 * (6 - crack) ** 2 / 2)


def test_water_is_a_triangle_that_ends_at_the_toe():
    assert cut(sand(20), back_water=2).net_water(11).force == pytest.approx(40 * 9 / 2)
    flooded = cut(sand(20), back_water=-2, front_water=3).net_water(10)
    assert flooded.force == pytest.approx(50 * (5 / 2 + 3 + 4 / 2))
    assert cut(sand(20), back_water=7).net_water(10).force == 0


@pytest.mark.parametrize(
    ("layers", "soil", "pressure"),
    [
        ([sand(20)], "砂質土", 2 * 18),
        ([clay(3.9), sand(20)], "砂質土", 2 * (3.9 * 16 + 4.1 * 18) / 8),
        ([clay(4, n=5), sand(20)], "軟らかい粘性土", 6 * 17),
        ([clay(4, n=6), sand(20)], "硬い粘性土", 4 * 17),
        ([clay(4, n=6), clay(20, n=5)], "軟らかい粘性土", 6 * 16),
        ([clay(4.1, n=6), clay(20, n=5)], "硬い粘性土", 4 * 16),
    ],
)
def test_layering_rules_of_the_apparent_pressure(layers, soil, pressure):
    found = apparent_pressure(cut(*layers), 8)
    assert (found.soil, found.intensity) == (soil, pytest.approx(pressure))


def test_depth_factor_and_trapezoid():
    assert apparent_pressure(cut(sand(20), depth=4, surcharge=0), 5).depth_factor == 0.75
    assert apparent_pressure(cut(sand(20), depth=4, surcharge=9), 5).depth_factor == 0.875
    trapezoid = apparent_pressure(cut(clay(20), surcharge=0), 8, (0.2, 0.3)).diagram
    assert trapezoid.force == pytest.approx(96 * 6 * (1 - 0.25))


@pytest.mark.parametrize(
    ("n", "at_rest", "at_5_m", "at_30_m"),
    [(8, 0.5, 0.45, 0.3), (4, 0.6, 0.55, 0.4), (2, 0.7, 0.575, 0.5), (1.9, 0.8, 0.675, 0.6)],
)
def test_clay_coefficients_are_the_manuals_tables(n, at_rest, at_5_m, at_30_m):
    k = clay_coefficients(n)
    assert (k.at_rest, k.above_base(5), k.above_base(30)) == pytest.approx((at_rest, at_5_m, at_30_m))


def test_staged_pressures_in_clay_hold_the_water():
    found = side_pressures(cut(clay(20), back_water=1), 12)
    assert at(found.active(), 3) == pytest.approx(0.55 * 58)
    assert at(found.active(), 10) == pytest.approx(0.55 * 106 + 0.7 * 64)
    assert (at(found.at_rest(), 10), at(found.passive(), 10)) == pytest.approx((0.7 * 64, 64 + 60))


def test_seepage_in_sand_meets_at_the_toe():
    found = side_pressures(cut(sand(20), back_water=2), 12)
    i = 4 / (4 + 2 * 6)
    back, front = found.pore_pressures()
    assert (found.case, found.gradient) == (WaterCase.SAND, pytest.approx(i))
    assert at(back, 12) == pytest.approx(at(front, 12))
    pw1, pw2 = (1 - i) * 80, (1 + i) * 40
    phi, delta = radians(30), radians(10)
    kp = cos(phi) ** 2 / (1 - sqrt(sin(phi + delta) * sin(phi) / cos(delta))) ** 2
    assert at(found.active(), 10) == pytest.approx((190 - pw1) / 3 + pw1)
    assert at(found.at_rest(), 10) == pytest.approx(0.5 * (72 - pw2) + pw2)
    assert at(found.passive(), 10) == pytest.approx(kp * (72 - pw2) + pw2)


@pytest.mark.parametrize(
    ("layers", "case", "depth", "pores"),
    [
        ([sand(9), clay(20)], WaterCase.CLAY_BELOW, 8, (60, 20)),
        ([clay(9), sand(20)], WaterCase.CLAY_ABOVE, 10, (80, 80)),
        ([sand(8), clay(2), sand(20)], WaterCase.LAYERED, 7, (50, 10)),
        ([sand(8), clay(2), sand(20)], WaterCase.LAYERED, 11, (90, 90)),
    ],
)
def test_water_cases_with_clay(layers, case, depth, pores):
    found = side_pressures(cut(*layers, back_water=2), 12)
    assert found.case is case
    assert [at(side, depth) for side in found.pore_pressures()] == pytest.approx(pores)


@pytest.mark.parametrize("use", PressureUse)
@pytest.mark.parametrize("depth", [2.5, 6])
def test_steps_of_every_use(use, depth):
    ground = cut(sand(2), clay(5), sand(20), depth=depth, back_water=-1, front_water=2)
    result = wall_pressures(ground, 4, use)
    assert result.steps()
    assert all(table.body() for table in result.tables())


@settings(max_examples=25, deadline=None, derandomize=True)
@given(
    st.floats(0.5, 9.5), st.floats(-2, 9), st.sampled_from(list(PressureUse)), st.sampled_from([sand, clay])
)
def test_splitting_a_layer_changes_nothing(split, water, use, soil):
    whole = wall_pressures(cut(soil(20), back_water=water), 4, use)
    parts = wall_pressures(cut(soil(split), soil(20 - split), back_water=water), 4, use)
    for side in ("active", "passive"):
        assert getattr(parts, side).moment(0) == pytest.approx(getattr(whole, side).moment(0))


def test_positive_part_of_a_difference():
    net = (Diagram.through((0, 10), (4, 10)) - Diagram.through((1, 0), (4, 30))).positive()
    assert net.force == pytest.approx(10 + 5)


def test_the_resultants_of_each_use():
    layer = [30, "砂質土", 20, 18, 0, 30, None]
    found = values(table_of(layer, 背面水位=0), "主働側の合力", "受働側の合力", "水圧の合力")
    assert found == pytest.approx([3 * 72, 27 * 18, 360])
    assert values(table_of(layer, 用途="断面計算用"), "主働側の合力", "平均単位体積重量") == pytest.approx(
        [432, 18]
    )
    assert values(table_of(layer, 用途="断面計算用", 掘削深さ=3), "主働側の合力") == pytest.approx([243])
    assert values(table_of(layer, 用途="弾塑性法用", 背面水位=-2), "動水勾配") == pytest.approx([8 / 18])
    assert apparent_pressure(cut(sand(20), depth=2, surcharge=0), 5).depth_factor == 0.5


def test_an_aquifer_that_outweighs_its_cover_loads_the_wall():
    # Its head stands at the surface, 6 m above the water table; 2 m of clay weigh 32 kN/m², or 14 under water.
    layers = [8, "粘性土", 8, 16, 60, 0, None], [22, "砂質土", 20, 19, 0, 30, 0]
    plain = table_of(*layers, 背面水位=6, 根入れ長=8)
    assert [at(plain.water, z) for z in (7, 9, 13)] == pytest.approx([0, 60 - 24, 0])
    assert [at(plain.passive, z) for z in (9, 13)] == pytest.approx([0, 3 * (64 - 60)])
    assert at(plain.active, 9) == pytest.approx((96 + 24 - 60) / 3)
    staged = table_of(*layers, 背面水位=6, 根入れ長=8, 用途="弾塑性法用").sides
    assert [at(staged.pore_pressures()[1], z) for z in (9, 13, 13.9)] == pytest.approx([51, 127, 139])


def test_sand_on_clay_behind_the_wall_keeps_its_still_water():
    found = side_pressures(cut(sand(3), clay(1), sand(20), back_water=1, front_water=4), 12)
    i = 3 / (11 + 6)
    back, front = found.pore_pressures()
    assert [at(back, 2), at(back, 9), at(front, 5), at(front, 9)] == pytest.approx(
        [10, 80 * (1 - i), 10, 50 + 30 * i]
    )
    assert at(found.at_rest(), 9) == pytest.approx(0.5 * (20 + 54 + at(front, 9)))


@pytest.mark.parametrize(("c", "water"), [(0, 1.25), (8, None)])
def test_wedges_in_cohesive_or_wet_ground_against_a_scan_of_planes(c, water):
    strip = {"帯状荷重": 40, "帯状荷重までの距離": 1, "帯状荷重の幅": 1.5, "背面水位": water, "上載荷重": 5}
    depth, angle, loaded, plain, gain, _ = rows(
        table_of([30, "砂質土", 20, 18, c, 30, None], **strip), "背面荷重による側圧"
    )[7]
    slope, phi = np.radians(np.linspace(30.1, 89, 50_000)), radians(30)
    reach = 4 / np.tan(slope)
    soil = (144 - (4.5 * 2.75**2 if water else 0)) / np.tan(slope) + 5 * reach

    def thrusts(weight):
        return weight * np.tan(slope - phi) - c * 4 / np.sin(slope) * cos(phi) / np.cos(slope - phi)

    with_strip = thrusts(soil + 40 * np.clip(reach - 1, 0, 1.5))
    expected = with_strip.max(), thrusts(soil).max(), with_strip.max() - thrusts(soil).max()
    assert (depth, loaded, plain, gain) == pytest.approx((4, *expected), rel=1e-3)
    assert angle == pytest.approx(np.degrees(slope[with_strip.argmax()]), abs=0.05)


def test_a_bank_with_a_bench_against_a_scan_of_planes():
    bank = {"背面ののり高": 1.5, "のり勾配": 1.5, "のり尻までの距離": 0.6}
    found = rows(table_of([30, "砂質土", 20, 18, 0, 30, None], **bank), "背面荷重による側圧")
    x, slope = np.linspace(0, 15, 3001), np.radians(np.linspace(35, 75, 161))
    for depth, _, loaded, *_ in (found[1], found[7]):
        heights = np.clip((x - 0.6) / 1.5, 0, 1.5) + depth - np.outer(np.tan(slope), x)
        areas = (np.maximum(heights, 0).sum(axis=1) - depth / 2) * 0.005
        assert loaded == pytest.approx((18 * areas * np.tan(slope - radians(30))).max(), rel=2e-3)
