"""The safety of one circle: Fredlund and Krahn (1977), closed forms, integration and equivalent sections."""

from dataclasses import replace
from math import atan, pi, radians, sqrt, tan

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from kiso_calc import soft_ground as g
from kiso_calc.core import InputError
from kiso_calc.ground import Layer, Profile
from kiso_calc.soft_ground.slicer import Slicer
from kiso_udfs import result_of
from tests.soft_ground.sections import BANK, CIRCLE, CLAY, FILL, LAYERS, LEVEL, SLOPE, STRIP, safety
from tests.support import block, printed, reason, rows_of


def bishop_by_quadrature():
    """Bishop's equation on the same slope, integrated over the angle."""
    x = np.linspace(120 - (80**2 - 30**2) ** 0.5, 120 + (80**2 - 70**2) ** 0.5, 2)
    edges = np.linspace(*np.arcsin((120 - x[::-1]) / 80), 20_001)
    angle = (edges[1:] + edges[:-1]) / 2
    height = np.interp(120 - 80 * np.sin(angle), [60, 140], [60, 20]) - (90 - 80 * np.cos(angle))
    fs, friction = 2.0, tan(radians(20))
    for _ in range(50):
        m = np.cos(angle) + np.sin(angle) * friction / fs
        fs = ((100 + 20 * height * friction) * np.cos(angle) / m).sum() / (
            20 * height * np.sin(angle) * np.cos(angle)
        ).sum()
    return fs


def by_integration(kh, strength):
    """Fellenius on the bank and its layers, with water 1 m under the toe, over a fine grid of soil."""
    x = np.linspace(6 - sqrt(20**2 - 6**2), 22, 1201)
    x, width = (x[1:] + x[:-1]) / 2, x[1] - x[0]
    sin = (6 - x) / 20
    cos, top = np.sqrt(1 - sin**2), np.interp(x, [0, 12], [6, 0])
    base = 12 - 20 * cos
    weight = moment = 0
    for upper, lower, gamma in ((6, 0, 19), (0, -5, 15), (-5, -7, 18), (-7, -11, 16)):
        a, b = np.clip(upper, base, top), np.clip(lower, base, top)
        weight, moment = weight + gamma * (a - b), moment + gamma * (a - b) * (12 - (a + b) / 2)
    layer = [base > 0, base > -5, base > -7]
    c, phi = np.select(layer, [8, strength(x, -base), 0], 22), np.radians(np.select(layer, [30, 0, 32], 0))
    normal = (weight - 10 * np.maximum(-1 - base, 0)) * cos - kh * weight * sin
    return (width * (c / cos + normal * np.tan(phi))).sum() / (
        width * (weight * sin + kh * moment / 20)
    ).sum()


def test_fredlund_and_krahn():
    assert safety() == printed("1.928")
    assert safety(間隙水圧比=0.25) == printed("1.685")


def test_bishop():
    # The paper prints 2.080; the converged integral is 0.2% lower.
    assert safety(計算法="Bishop") == pytest.approx(bishop_by_quadrature(), abs=2e-4)
    assert safety(計算法="Bishop") == pytest.approx(2.080, rel=3e-3)


def test_a_mirrored_slope_is_as_safe():
    mirrored = [["x", "y"], *([-x, y] for x, y in SLOPE[1:])]
    assert safety(mirrored, circle=(-120, 90, 80), kh=0.15) == pytest.approx(safety(kh=0.15))


def test_half_circle_under_a_strip_load():
    assert safety(LEVEL, CLAY, (0, 0, 10), STRIP, 分割数=1000) == pytest.approx(2 * pi * 20 / 100, rel=1e-4)


def test_inertia_and_horizontal_load_on_a_half_circle():
    resisting, centroid_moment = pi * 100 * 20, 16 * 2 / 3 * 10**3
    assert safety(LEVEL, CLAY, (0, 0, 10), STRIP, kh=0.2, 分割数=1000) == pytest.approx(
        resisting / (5000 + 0.2 * centroid_moment), rel=1e-4
    )
    pushed = [[*STRIP[0], "水平荷重"], [-8, 0, 100, 10]]
    # Centre 6 m up, radius 10: the push towards +x helps a mass that sinks on the left.
    assert safety(LEVEL, CLAY, (0, 6, 10), pushed) == pytest.approx(
        20 * 100 * 2 * atan(8 / 6) / (3200 + 80 * 6), rel=1e-4
    )


@pytest.mark.parametrize("method", ["修正フェレニウス法", "簡易ビショップ法"])
def test_a_drowned_slope_equals_a_dry_one_of_submerged_weight(method):
    light = [FILL[0], [60, 10, 100, 20]]
    assert safety(水位標高=75, 計算法=method, 分割数=500) == pytest.approx(
        safety(soil=light, 計算法=method, 分割数=500), rel=1e-4
    )


def test_three_ways_to_give_one_water_level():
    line = [[*row, water] for row, water in zip(SLOPE, ["水位y", 18, None, None, 18], strict=True)]
    assert safety(line) == pytest.approx(safety(地下水位=42)) == safety(水位標高=18) < safety()
    assert "どれか 1 つ" in reason("KISO_SLIP_FS", line, FILL, *CIRCLE, block(地下水位=42))


def test_a_zone_over_a_whole_layer_equals_that_layer():
    zone = [
        ["左端x", "右端x", "上端y", "下端y", "設計基準強度", "改良率", "γ"],
        [-99, 99, 0, -5, 200, 50, 17],
    ]
    same = [*LAYERS[:2], [5, 16, 50, 0, None], *LAYERS[3:]]
    assert safety(BANK, LAYERS, (6, 12, 20), zones=zone, kh=0.1) == pytest.approx(
        safety(BANK, same, (6, 12, 20), kh=0.1)
    )


def test_strength_gain_under_a_wide_fill():
    # Far inside a 3 m fill Δp is its whole weight, so c rises by m·U·Δp = 0.3 × 0.5 × 60.
    ground = [["x", "y"], [-9000, 0], [-8990, 3], [8990, 3], [9000, 0]]
    soil = [
        ["層厚", "γ", "c", "φ", "強度増加率", "pc"],
        [3, 20, 10, 0, None, None],
        [20, 16, 20, 0, 0.3, 0.001],
    ]
    stronger = [*soil[:2], [20, 16, 29, 0, None, None]]
    assert safety(ground, soil, (0, 5, 12), STRIP, 圧密度=50) == pytest.approx(
        safety(ground, stronger, (0, 5, 12), STRIP), rel=1e-5
    )


@given(st.floats(0.05, 0.95), st.floats(2, 10), st.floats(8, 16), st.floats(-10, 1))
def test_splitting_a_layer_changes_nothing_and_shaking_never_helps(share, x, y, bottom):
    upper = 5 * share
    split = [*LAYERS[:2], [upper, 15, 14, 0, 1.5], [5 - upper, 15, 14 + 1.5 * upper, 0, 1.5], *LAYERS[3:]]
    circle = (x, y, y - bottom)
    whole = safety(BANK, LAYERS, circle, 地下水位=7)
    assert safety(BANK, split, circle, 地下水位=7) == pytest.approx(whole)
    assert safety(BANK, LAYERS, circle, 地下水位=7, kh=0.1) < whole


@pytest.mark.parametrize(
    ("circle", "words"),
    [
        ((120, 200, 80), "すべり面になりません"),
        ((120, 90, 95), "すべり面になりません"),
        ((100, 40, 30), "すべり面になりません"),
        ((30, 70, 20), "滑動力が生じません"),
    ],
)
def test_circles_that_are_no_slip_surface(circle, words):
    assert words in reason("KISO_SLIP_FS", SLOPE, FILL, *circle)


def test_layers_water_and_inertia_against_integration():
    expected = by_integration(0.15, lambda x, z: 14 + 1.5 * z)
    assert safety(BANK, LAYERS, (6, 12, 20), 地下水位=7, kh=0.15) == pytest.approx(expected, rel=2e-3)


def test_clay_gains_strength_beyond_the_stress_that_its_cohesion_implies():
    soil = [[*row, gain] for row, gain in zip(LAYERS, ["強度増加率", None, 0.4, None, None], strict=True)]

    def strength(x, z):
        z = np.maximum(z, 1e-6)
        added = g.Embankment(6, 2e6, 2, 19).stress(x + 1e6, z)
        before, c = 15 * z - 10 * np.maximum(z - 1, 0), 14 + 1.5 * z
        return c + 0.4 * 0.8 * np.maximum(before + added - np.maximum(c / 0.4, before), 0)

    assert safety(BANK, soil, (6, 12, 20), 地下水位=7, 圧密度=80) == pytest.approx(
        by_integration(0, strength), rel=2e-3
    )


def test_columns_share_their_zone_with_the_soil():
    ground = Profile([Layer(30, gamma=16, c=20, phi=10)])
    zone = g.Zone(-99, 99, 0, -30, 100, 45, ratio=0.25, soil_share=0.4)
    mixed = Profile(
        [Layer(30, gamma=16, c=31, phi=np.degrees(np.arctan(0.25 + 0.3 * np.tan(np.radians(10)))))]
    )
    found, expected = (
        g.slip_circle(
            g.Slope([(-50, 0), (50, 0)], soil, (), [g.Surcharge(-10, 0, 100)], zones), 0, 6, 10
        ).value
        for soil, zones in ((ground, [zone]), (mixed, []))
    )
    assert found == pytest.approx(expected)


def test_many_thin_layers_are_one():
    assert safety(soil=[FILL[0], *[[1, 20, 100, 20]] * 60], circle=CIRCLE) == pytest.approx(safety())


def test_even_slices_are_cut_again_at_every_corner_and_boundary():
    """The circle enters at 6 − √364 and leaves at 22. It crosses y = 0, −5 and −7 at 6 ± 16, √111 and √39."""
    result = result_of("KISO_SLIP_CIRCLE", BANK, LAYERS, 6, 12, 20, block(分割数=10))
    edges = [x + width / 2 for _, x, width, *_ in rows_of(result, "細片表")]
    crossings = [6 + side * sqrt(square) for side in (-1, 1) for square in (111, 39)]
    assert edges == pytest.approx(sorted([*np.linspace(6 - sqrt(364), 22, 11)[1:], 0, 12, -10, *crossings]))


def moved_up(rise):
    """Level clay with a strong block inside it, under a load that pushes sideways."""
    zone = g.Zone(-99, 99, rise - 2, rise - 3, 70)
    ground = Profile([Layer(30, gamma=16, c=20, phi=0)])
    return g.Slope([(-50, rise), (50, rise)], ground, (), [g.Surcharge(-8, 0, 100, 10)], [zone])


@pytest.mark.parametrize("rise", [0, 37, -12])
def test_a_buried_zone_and_a_horizontal_load_at_any_level(rise):
    """Centre 6 m up, radius 10: the arc is acos(0.6) to either side, and in the zone from acos(0.9) to acos(0.8)."""
    resisting = 2 * 100 * (20 * np.arccos(0.6) + 50 * (np.arccos(0.8) - np.arccos(0.9)))
    assert g.slip_circle(moved_up(rise), 0, rise + 6, 10).value == pytest.approx(resisting / (3200 + 80 * 6))


def test_a_slide_is_as_thick_as_its_deepest_slice():
    """Under the flat beyond the toe, 6 m below the crest, the circle reaches 4 m."""
    ground = Profile([Layer(30, gamma=16, c=20, phi=0)])
    slicer = Slicer(g.Slope(BANK[1:], ground, (), [g.Surcharge(32, 40, 100)]), g.SlipConditions(), -99)
    circle = np.array([[40.0], [6], [10]])
    assert [np.isfinite(slicer.safety(*circle, least))[0] for least in (3.99, 4.01)] == [True, False]


def test_every_circle_of_a_batch_is_computed_as_it_would_be_alone():
    slicer = Slicer(moved_up(0), g.SlipConditions(slices=10), -99)
    cx, cy = np.linspace(-3, 3, 5), np.linspace(5, 7, 5)
    alone = [
        g.slip_circle(slicer.slope, x, y, 10, slicer.conditions).value for x, y in zip(cx, cy, strict=True)
    ]
    assert slicer.safety(cx, cy, np.full(5, 10.0)) == pytest.approx(alone)


def test_a_circle_may_pass_under_a_structure_and_not_cut_it():
    slope = replace(moved_up(0), zones=[g.Zone(0.3, 1.3, 0, -3.9)])
    assert g.slip_circle(slope, 0, 6, 10).value == pytest.approx(4000 * np.arccos(0.6) / 3680)
    with pytest.raises(InputError, match="構造物を横切り"):
        g.slip_circle(slope, 0, 6, 9.8)


@pytest.mark.parametrize("method", g.SliceMethod)
def test_soil_that_the_pore_pressure_lifts_has_no_friction(method):
    def slices(phi, ratio):
        slope = g.Slope(BANK[1:], Profile([Layer(30, gamma=16, c=20, phi=phi)]))
        return g.slip_circle(slope, 6, 22, 26, g.SlipConditions(method, pore_ratio=ratio)).slices

    lifted = slices(10, 1)
    assert lifted.resisting(method, 1e9) == pytest.approx(20 * lifted.length)
    assert slices(0, None).safety(method) == pytest.approx(20 * lifted.length.sum() / lifted.driving)


def test_a_small_slide_to_the_right_is_as_safe_as_its_mirror():
    """Its driving force is under 1 kN/m."""
    ground, conditions = Profile([Layer(3, gamma=16, c=0.2, phi=30)]), g.SlipConditions(kh=0.2)
    left, right = (
        g.slip_circle(
            g.Slope(sorted([(-2 * s, 1), (2 * s, -1)]), ground), 0.2 * s, 0.4, 0.6, conditions
        ).value
        for s in (1, -1)
    )
    assert left == pytest.approx(right)


def test_a_shallow_circle_is_not_cut_for_boundaries_below_it_and_weighs_its_segment():
    """A segment of radius 1.3, 0.1 m deep: its chord is 1 m."""
    layers = [Layer(2, gamma=16, c=20, phi=0), Layer(9, gamma=16, c=50, phi=0)]
    slope = g.Slope([(-9, 0), (9, 0)], Profile(layers), (), [g.Surcharge(-5, 0, 2)])
    slices = g.slip_circle(slope, 0, 1.2, 1.3, g.SlipConditions(slices=100)).slices
    assert slices.weight.sum() == pytest.approx(16 * (1.3**2 * np.arcsin(5 / 13) - 0.5 * 1.2) + 1, rel=1e-4)
    assert (g.slip_circle(slope, 0, 2.4, 4, g.SlipConditions(slices=10)).slices.width > 1e-9).sum() == 10


def test_open_water_of_two_depths_pushes_on_the_ends_of_a_half_circle():
    """The weight of water 3 m deep on the left half drives with R²/2; its thrust, 1 m above the centre, holds back."""
    slope = g.Slope([(-50, 0), (50, 0)], Profile([Layer(30, gamma=16, c=20, phi=0)]), [(-1e-9, 3), (1e-9, 0)])
    assert g.slip_circle(slope, 0, 0, 10).value == pytest.approx(pi * 2000 / (30 * 50 - 45), rel=1e-4)
