"""How the conditions of an embedment combine, with each length worked out in the test."""

import pytest

from kiso_calc.retaining.embedment import heaving_on_the_way
from tests.retaining.support import (
    EI,
    HEADER,
    KH,
    SAND,
    check,
    clay,
    estimated,
    printed_values,
    rows,
    rules,
    sand,
    says,
    struts,
    values,
    wall,
)

approx = pytest.approx


def test_a_pile_that_other_conditions_take_through_its_bearing_layer_goes_on_to_the_next():
    soil = [HEADER, sand(9.4, 40, phi=40), clay(1.6, 60), sand(20, 40)]
    lines = {"壁体": "H-300", "掘削深さ": 6, "鉛直荷重": 200}
    short, long = (wall("STRUTTED", soil, struts(1, 4), **lines, 最小根入れ長=least) for least in (1.5, 4))
    assert (long.embedment.load, short.embedment.toe, long.embedment.toe) == (300, 8, 11)
    assert ["鉛直支持力", 5, "決定", "途中の弱い層を越える長さ"] in rows(long, "根入れ長の内訳")
    assert [row[0] for row in rows(long, "根入れ長の内訳")] == [
        row[0] for row in rows(short, "根入れ長の内訳")
    ]
    assert check(long, "鉛直支持力").verdict == "OK"


def test_water_above_the_ground_is_part_of_the_walls_height():
    lines = {"壁体": "Ⅱ型", "掘削深さ": 2.4, "背面水位": -0.7, "掘削幅": 40, "掘削長さ": 40}
    found = wall("CANTILEVER", **lines)
    required, adopted, length = values(found, "必要根入れ長", "根入れ長", "壁体の全長")
    assert (length, length) == approx((round(2 * length) / 2, 3.1 + adopted))
    assert required <= adopted < required + 0.5
    assert (found.takeoff.length, found.body.height, found.embedment.least.value) == approx((length, 3.1, 3))
    assert check(found, "最小部材").verdict == "NG"


@pytest.mark.parametrize(("depths", "centre"), [((1, 3), 3), ((-0.5,), 0), ((0.5,), 0.5)])
def test_heaving_turns_about_the_lowest_strut_or_the_ground(depths, centre):
    found = wall("STRUTTED", [HEADER, clay(7, 19), sand(30)], struts(*depths), 掘削深さ=4)
    assert found.embedment.base.heaving.circles.centre == centre


def test_a_wall_may_end_with_the_soil_table_but_not_below_it():
    found = [wall("STRUTTED", [HEADER, sand(z)], struts(1, 4), 掘削深さ=6).embedment for z in (9, 8.9)]
    assert [(each.adopted, each.base is None) for each in found] == [(3, False), (3, True)]


def test_a_least_embedment_under_a_metre_is_kept():
    found = wall(
        "STRUTTED",
        [HEADER, sand(30, 50, phi=45)],
        struts(0.2, 2, 3.5),
        掘削深さ=4,
        最小根入れ長=0.48,
        余掘り量=0,
    )
    assert values(found, "根入れ長の決定条件", "根入れ長") == ["最小根入れ長", 0.5]


def test_a_soldier_piles_springs_are_averaged_over_its_own_one_over_beta():
    soil = [HEADER, sand(4, 5), sand(30, 40)]
    length = 1 / values(wall("CANTILEVER", soil, 壁体="H-300", 掘削深さ=3), "断面力計算用の特性値")[0]
    mean = KH * (5 + 40 * (length - 1)) / length
    assert length**-4 == approx(4 * mean * 0.3 / (4 * 40_400))


def test_a_cantilever_of_just_the_elastic_length_needs_no_warning():
    length = 2.5 * (4 * EI / 0.45 / (20 * KH)) ** 0.25
    assert not says(wall("CANTILEVER", 掘削深さ=3, 根入れ長=length), "成り立ちません")


def test_a_cut_that_stands_by_itself_bends_nothing():
    found = wall("CANTILEVER", [HEADER, [30, "砂質土", 20, 18, 40, 30]], 掘削深さ=2)
    assert values(found, "合力の作用高さ", "頭部変位") == [0, 0]
    assert set(printed_values(found, "最大曲げモーメント")) == {0}


def test_the_pressure_and_its_estimates_are_shown_from_the_surface():
    found = wall("CANTILEVER", [HEADER, sand(0.5, gamma=None), sand(30)], 掘削深さ=3)
    assert printed_values(found, "主働土圧（深度 0.00 m）") == approx([10 / 3])
    assert found.ground.titles([0]) in estimated(found, "γ")
    assert rules(found) != rules(wall("CANTILEVER", SAND, 掘削深さ=3))
    blank_phi = wall("CANTILEVER", [HEADER, sand(0.5, phi=None), sand(30)], 掘削深さ=3)
    assert estimated(blank_phi, "φ") == found.ground.titles([0])


@pytest.mark.parametrize(("strut", "doubted"), [(None, True), (6, True), (3, False), (1, True)])
def test_a_stage_over_soft_clay_is_judged_about_its_own_strut(strut, doubted):
    # Dug 6 m, Nb = 96/18. The circle that touches 9 m has 2·Σ c·θ/106 = 1.207 about 3 m, and 1.184 about 1 m.
    soil = [HEADER, clay(7, 36), clay(2, 18), sand(30, 40, phi=38)]
    found = wall("STRUTTED", soil, struts(1, 4, 7), 壁体="H-400×400", 掘削深さ=9.5)
    assert bool(list(heaving_on_the_way(found.ground, found.embedment, [(6, strut)]))) == doubted
