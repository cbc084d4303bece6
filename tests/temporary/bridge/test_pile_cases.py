"""One pile under one load: Chang's closed forms, and the guide's buckling lengths and capacities."""

from dataclasses import replace
from math import atan, exp, hypot

import pytest
from pytest import approx

from kiso_calc.core import InputError
from kiso_calc.ground import Layer, Profile, SoilKind
from kiso_calc.materials import find_section
from kiso_calc.temporary import Axis, Held, Use
from kiso_calc.temporary.bridge.bent_frame import rocking
from tests.support import quantities, rows_of
from tests.temporary.bridge.parts import (
    BRACED,
    CRAWLER,
    DECK,
    H350,
    H400,
    PUBLIC,
    SAND,
    UNBRACED,
    E,
    G,
    bridge,
    checks,
    notes,
)
from tests.working_audit import faults

DECKING = replace(DECK, use=Use.DECKING)
TALL = replace(BRACED, projection=10, tiers=3, tier_height=2.8)


def beta(inertia, modulus=2800 * 30, width=0.35):
    """By iteration of kH = αE0/0.3·(√(D/β)/0.3)^(−3/4)."""
    value = 1.0
    for _ in range(30):
        value = (modulus / 0.3 * ((width / value) ** 0.5 / 0.3) ** -0.75 * width / (4 * E * inertia)) ** 0.25
    return value


WEAK, STRONG = beta(H350.iy), beta(H350.ix)


@pytest.mark.parametrize(
    ("deck", "bent", "across", "along"),
    [
        (DECK, UNBRACED, 2 * (4 + 1 / WEAK), 4 + 1 / STRONG),
        (DECKING, replace(UNBRACED, held=Held.BY_PILES), 4 + 1 / WEAK, 4 + 1 / STRONG),
        (DECK, replace(BRACED, projection=7, tiers=2), 2 + 1 / WEAK, 7 + 1 / STRONG),
        (DECK, replace(BRACED, tier_height=3.9), 3.9, 4 + 1 / STRONG),
        (DECK, replace(UNBRACED, projection=0), 0, 0),
        (DECKING, replace(UNBRACED, transverse_length=3, longitudinal_length=2), 3, 2),
    ],
)
def test_buckling_lengths(deck, bent, across, along):
    result = bridge(deck, bent)
    found = quantities(result)
    assert (found["直角方向の座屈長"], found["橋軸方向の座屈長"]) == approx((across, along), rel=1e-5)
    assert not faults(result)


def free_head(force, height, b, inertia):
    arm = 1 + 2 * b * height
    moment = force / (2 * b) * hypot(arm, 1) * exp(-atan(1 / arm))
    return moment, ((1 + b * height) ** 3 + 0.5) / (3 * E * inertia * b**3) * force * 1e3


def test_the_largest_of_several_loads_is_reported():
    result = bridge(
        PUBLIC, UNBRACED, [CRAWLER], held=Held.BY_PILES, seismic_coefficient=0.1, allowable_displacement=70
    )
    found = quantities(result)
    names = ("杭の曲げモーメント", "杭頭変位", "橋軸方向の杭の曲げモーメント", "橋軸方向の変位")
    expected = (*free_head(90 / 4, 4, WEAK, H350.iy), *free_head(90 / 3 / 4, 4.35, STRONG, H350.ix))
    assert [found[name] for name in names] == approx(expected, rel=1e-4)
    assert found["杭の軸力"] == max(row[1] for row in rows_of(result, "荷重別の杭の断面力"))
    surge = checks(result)["橋軸方向の変位"]
    assert (surge.value, surge.relation, surge.limit) == (found["橋軸方向の変位"], "≦", 70)
    assert (found["杭の引抜き力"], result.piles.governing.load.name) == (0, "クローラ")
    assert not faults(result)


def test_the_table_gives_each_loads_largest_stress_ratio():
    result = bridge(machines=[CRAWLER])
    ratios = [max(c.value / c.limit for c in case.member.checks()) for case in result.piles.cases]
    assert [row[5] for row in rows_of(result, "荷重別の杭の断面力")] == ratios


def test_a_pile_past_its_euler_stress_has_no_ratio():
    result = bridge(bent=UNBRACED, projection=25)
    assert (rows_of(result, "荷重別の杭の断面力")[0][5], result.verdict) == (None, "NG")


def test_the_pile_that_is_pulled_hardest_is_checked():
    result = bridge(PUBLIC, TALL, [CRAWLER], seismic_coefficient=0.2)
    pulls = [row[6] for row in rows_of(result, "荷重別の杭の断面力")]
    pull = checks(result)["杭の引抜き"]
    assert pulls[1] > pulls[2] > 0 and (pull.value, pull.relation) == (pulls[1], "≦")
    assert not faults(result)


@pytest.mark.parametrize(("length", "finite"), [(2.49, True), (2.51, False)])
def test_a_pile_is_long_from_beta_l_of_2_5(length, finite):
    assert ("有限長の杭" in notes(bridge(embedment=length / WEAK))) == finite


def test_a_pile_must_reach_its_point_of_fixity():
    assert quantities(bridge(embedment=1.01 / STRONG))["杭の特性値"] == approx(WEAK, rel=1e-5)
    with pytest.raises(InputError, match="仮想固定点"):
        bridge(embedment=0.99 / STRONG)


@pytest.mark.parametrize("length", [2.49, 6])
@pytest.mark.parametrize("bent", [BRACED, UNBRACED])
def test_the_diagram_by_depth_starts_from_the_checked_values(bent, length):
    """A pile with βL near 2.5 differs from Chang's long one by a few per cent."""
    sway = bridge(bent=bent, surface=1.5, embedment=length / WEAK).piles.sway
    rows = sway.by_depth(7)
    if bent.tiers:
        moment, shift = (
            7 * (1 + 4 * WEAK) / (2 * WEAK),
            7e3 * ((1 + 4 * WEAK) ** 3 + 2) / (12 * E * H350.iy * WEAK**3),
        )
    else:
        moment, shift = free_head(7, 4, WEAK, H350.iy)
    assert (rows[0][0], rows[-1][0]) == approx((-2.5, 1.5 + length / WEAK))
    assert (rows[0][1], abs(rows[0][3]), sway.moment(7)) == approx((shift, 7, moment), rel=0.03)
    assert (rows[0][1], max(abs(row[2]) for row in rows)) == approx(
        (7 * sway.unit.displacement, sway.moment(7)), rel=2e-3
    )


def test_a_short_pile_has_each_layers_springs():
    """The soft layer only adds to the projection, and in the stiff one the pile is long."""
    soil = Profile(
        [Layer(0.6, SoilKind.SAND, 1, e0=1, alpha=1), Layer(9, SoilKind.SAND, 50, e0=1e9, alpha=1)]
    )
    sway = bridge(bent=UNBRACED, ground=soil, embedment=1.2).piles.sway
    stiff = (1e9 / 0.3 * (sway.subgrade.width / 0.3) ** -0.75 * 0.35 / (4 * E * H350.iy)) ** 0.25
    assert sway.finite() == approx((0, *free_head(1, 4.6, stiff, H350.iy)), rel=2e-3)


def test_capacities_where_the_surface_is_lowered_and_the_tip_is_reduced():
    layers = [(4, 5, 0), (5, 12, 1 / 3), (30, 25, 2 / 3)]
    soil = Profile([Layer(h, SoilKind.SAND, n, de=de) for h, n, de in layers])
    result = bridge(PUBLIC, ground=soil, surface=1.5, seismic_coefficient=0.2)
    quake = result.piles.earthquake
    friction = 1.4 * 1.8 * (5 * 12 / 3 + 4.5 * 25 * 2 / 3)
    assert quake.ground.pull_capacity == approx(friction / 3 + 135 * G * 9.5 * 67 / 77)
    found = checks(result)["地震時の杭の支持力"]
    assert (found.relation, found.limit) == ("≦", approx((2 / 3 * 200 * 25 * 0.35**2 + friction) / 2))
    assert (quake.ground.bent.projection, quake.sway.subgrade.beta) == approx(
        (6.5, beta(H350.iy, 2800 * 12 / 3)), rel=1e-5
    )
    assert not faults(result)


def test_de_under_the_tip_leaves_the_piles_ground_alone():
    def is_reduced(top):
        soil = Profile([Layer(top, SoilKind.SAND, 30, de=1), Layer(20, SoilKind.SAND, 30, de=2 / 3)])
        return "DE を乗じ" in notes(bridge(PUBLIC, ground=soil, seismic_coefficient=0.2))

    assert [is_reduced(top) for top in (11.9, 12.1)] == [True, False]


def test_a_pile_wholly_in_liquefied_ground_is_refused():
    soil = Profile([Layer(8, SoilKind.SAND, 10, de=0), Layer(20, SoilKind.SAND, 30, de=1)])
    with pytest.raises(InputError, match="耐震設計上の地盤面"):
        bridge(PUBLIC, ground=soil, surface=2, embedment=5.9, seismic_coefficient=0.2)


def test_the_soil_table_must_reach_the_tip():
    with pytest.raises(InputError, match="杭先端"):
        bridge(ground=SAND, surface=29)


def test_a_safety_factor_on_uplift_is_at_least_one():
    def capacity(factor):
        return quantities(bridge(overrides={"引抜きの安全率": factor}))["許容引抜き力"]

    assert capacity(1) == approx(1.4 * 12 * 1.8 * 30 + 135 * G * 12 * 67 / 77)
    with pytest.raises(InputError, match="1 以上"):
        capacity(0.99)


def test_a_deep_section_presses_the_ground_with_the_face_that_moves():
    deep = find_section("H-588×300")
    for axis, inertia, width in ((Axis.WEAK, deep.iy, 0.588), (Axis.STRONG, deep.ix, 0.3)):
        assert quantities(bridge(pile=deep, axis=axis))["杭の特性値"] == approx(
            beta(inertia, width=width), rel=1e-5
        )


def test_overturning_is_neglected_up_to_a_fifth():
    result = bridge(DECK, TALL, [CRAWLER])
    assert [b.value for b in result.bases() if b.key.startswith("無視できる転倒軸力の比")] == [0.2]


def test_the_earthquake_overturns_the_row_about_its_points_of_fixity():
    """The load acts on top of the girders, 0.35 + 0.4 m above the piles."""
    result = bridge(PUBLIC, seismic_coefficient=0.2)
    across, along = result.piles.cases[-2:]
    frame = rocking(PUBLIC, BRACED, 1 / WEAK, 0.75)
    assert across.rocking == approx(across.load.horizontal * frame.axial, rel=1e-5)
    assert (along.rocking, along.axial) == (0, along.load.axial)
    printed = {step.symbol: step.value for step in result.steps()}
    assert (printed["hf"], printed["e"]) == approx((4 + 1 / WEAK, 0.75), rel=1e-5)


def test_a_thin_liquefied_crust_lowers_the_surface():
    soil = Profile([Layer(0.6, SoilKind.SAND, 5, de=0), Layer(20, SoilKind.SAND, 30, de=1)])
    assert bridge(PUBLIC, ground=soil, seismic_coefficient=0.2).piles.seismic.bent.projection == approx(4.6)


def test_a_small_pull_on_reduced_friction_can_govern():
    soil = Profile([Layer(11, SoilKind.SAND, 20, de=1 / 3), Layer(20, SoilKind.SAND, 20, de=1)])
    result = bridge(PUBLIC, TALL, [CRAWLER], soil, seismic_coefficient=0.3)
    crane, quake = result.piles.cases[1:3]
    assert crane.pull > quake.pull == checks(result)["杭の引抜き"].value and not faults(result)


def test_the_doubt_of_overturning_names_the_heaviest_machine():
    light = replace(CRAWLER, name="小型", weight=595, peak=447)
    first = bridge(bent=TALL, machines=[light, CRAWLER], projection=9, pile=H400).piles
    safety = 2 * first.bearing.allowable / first.axial / 1.001
    result = bridge(
        bent=TALL, machines=[light, CRAWLER], projection=9, pile=H400, overrides={"支持力の安全率": safety}
    )
    assert checks(result)["活荷重時の転倒による軸力"].reason.count("クローラの軸力") == 1


def test_estimates_are_noted_down_to_the_tip():
    def is_noted(top):
        soil = Profile([Layer(top, SoilKind.SAND, 30, e0=8e4, alpha=1), Layer(20, SoilKind.SAND, 30)])
        return "E0 は空欄" in notes(bridge(ground=soil, surface=2))

    assert [is_noted(top) for top in (13.9, 14.1)] == [True, False]


def test_a_river_saturates_the_ground_to_its_surface():
    piles = bridge(PUBLIC, high_water=2, water_depth=6, seismic_coefficient=0.2).piles
    assert piles.normal.soil.water_depth == 0


def test_a_thin_crust_of_very_soft_clay_lowers_the_surface_too():
    soil = Profile([Layer(0.6, SoilKind.CLAY, 1, qu=15), Layer(20, SoilKind.SAND, 30, de=1)])
    assert bridge(PUBLIC, ground=soil, seismic_coefficient=0.2).piles.seismic.bent.projection == approx(4.6)
