"""The check of a site: closed forms, the formulas of 道示Ⅴ 7.2 by hand, and its doubts."""

from math import log, pi, sqrt

import pytest

from kiso_calc.ground import GroundClass, Layer, Motion, Profile, Zone
from kiso_calc.ground.boreholes.spt import SptTest
from kiso_calc.ground.liquefaction.site import LiquefactionConditions, check_liquefaction
from kiso_udfs import evaluate, result_of
from tests.ground.sites import BASE, CLAY, HEADER, ROCK, SAND, SAND_ROWS, loose, notes, site, value
from tests.support import block, quantities, reason, rows_of


def test_the_tables_of_a_loose_sand():
    found = loose(3, tests=[SptTest(2, 6)], ground_class=GroundClass.TYPE_2)
    na = 170 * 6 / 99
    rl = 0.0882 * sqrt((0.85 * na + 2.1) / 1.7)
    r2, load = (3.3 * rl + 0.67) * rl, 0.97 * 39 / 29
    fl = [rl / (0.15 * load), rl / (0.45 * load), r2 / (0.7 * load)]
    assert rows_of(found, "FL分布") == [pytest.approx([2, 1, 6, 5, 39, 29, na, rl, *fl])]
    assert rows_of(found, "層別判定") == [pytest.approx([1, 1, 3, rl, r2, *fl, 1, 1 / 3, 2 / 3])]
    assert rows_of(found, "FL図") == [pytest.approx([2, *fl])] and rows_of(found, "FL図の基準線") == [
        [0, 1],
        [23, 1],
    ]
    assert [row[:3] for row in rows_of(found, "対象層")] == [[1, 0, 1], [1, 1, 3], [2, 3, 23]]
    assert quantities(found)["タイプⅡ液状化層厚"] == 2
    assert rows_of(loose(3, tests=[SptTest(2, 50)]), "FL図") == [[2, 2, 2, 2]]


def test_tests_that_are_left_out_are_counted():
    tests = [SptTest(2, 6), SptTest(3, None), SptTest(7.1, 9), SptTest(20, 9), SptTest(20.1, 9)]
    ground = Profile([Layer(4, SAND, fc=0.5), Layer(3, ROCK, 50)])
    said = notes(check_liquefaction(ground, LiquefactionConditions(Zone.C, 1), tests))
    for words in ("不明の試験（1 個）", "深い試験（2 個）", "試験の平均", "FC に 1 未満", "深度 7 m まで"):
        assert words in said and words not in notes(loose(tests=[SptTest(2, 6)]))


def test_pl_in_closed_form():
    """With N = 0 and water at the surface, FL = a/(1 − 0.015x), whose PL integrates to a logarithm."""
    tests = [["深度", "N値"], *([0.05 + i / 10, 0] for i in range(200))]
    a = 0.0882 * sqrt(2.1 / 1.7) / (0.45 * 2)
    exact = 100 - a * (20 * 0.5 / 0.015 + (10 - 0.5 / 0.015) * -log(0.7) / 0.015)
    assert evaluate("KISO_LIQUEFACTION", SAND_ROWS, site(), tests, "タイプⅠPL") == pytest.approx(
        exact, rel=1e-5
    )


def test_de_flows_into_the_pile_functions():
    soil = [["層厚", "土質", "N値", "γ", "FC", "f"], [12, "砂", 4, 19, 0, 30], [8, "泥岩", 50, 20, None, 0]]
    reduced = value("KISO_LIQUEFACTION", soil, site(地下水位=1), [["深度", "N値"], [6.5, 4]], "地層表")
    assert reduced[0][4:7] == ["DE", "DEタイプⅠ", "DEタイプⅡ"]
    # x = 6.5: σv' = 74, σv = 129, R = 0.1672, so FL = 0.709, 0.236 and 0.186.
    assert [(row[0], row[4], row[5]) for row in reduced[1:]] == [
        (1, 1, 1),
        (10, 2 / 3, 0),
        (12, 1, 1 / 3),
        (20, 1, 1),
    ]
    pile = block(工法="場所打ち", 杭径=1, 杭長=14, 適用基準="H24", 地下水位=1, 先端支持力度=3000)
    before, after = (evaluate("KISO_PILE_RA", s, pile, "地震時") for s in (soil, reduced))
    assert before - after == pytest.approx(pi * 9 * 30 / 3 / 2)
    assert evaluate("KISO_PILE_RA", reduced, pile) == pytest.approx(evaluate("KISO_PILE_RA", soil, pile))


def test_a_layer_that_cannot_be_judged_never_becomes_no_reduction():
    soil = [["層厚", "土質", "N値", "γ"], [6, "盛土", 4, 18], [15, "泥岩", 50, 20]]
    assert value("KISO_LIQUEFACTION", soil, site(), None, "タイプⅡ液状化") == "未判定"
    assert "判定できません" in reason("KISO_LIQUEFACTION", soil, site(), None, "タイプⅡPL")
    assert "未判定" in reason("KISO_GROUND", evaluate("KISO_LIQUEFACTION", soil, site(), None, "地層表"))


def test_fl_and_de_of_a_site_by_hand():
    """The formulas of 道示Ⅴ (H29) 7.2, written out again for a fine sand in zone B1 on class Ⅲ ground."""
    soil = [
        ["層厚", "土質", "N値", "γ", "FC"],
        [2, "粘土", 4, 17, 90],
        [3, "砂", 9, 18, 25],
        [16, "泥岩", 50, 20],
    ]
    effective = 17 * 1.2 + 8 * 0.8 + 9 * 1.5
    total = effective + 10 * 2.3
    na = (25 + 20) / 30 * (170 * 9 / (effective + 70) + 2.47) - 2.47
    rl = 0.0882 * sqrt(na / 1.7) + 1.6e-6 * (na - 14) ** 4.5
    args = soil, site(地下水位=1.2, 地域区分="B1", 地盤種別="Ⅲ種"), [["深度", "N値"], [3.5, 9]]
    for motion, khg, cw in (("レベル1", 0.15, 1), ("タイプⅠ", 0.48, 1), ("タイプⅡ", 0.51, 3.3 * rl + 0.67)):
        fl = cw * rl / ((1 - 0.015 * 3.5) * khg * total / effective)
        assert value("KISO_LIQUEFACTION", *args, f"{motion}最小FL") == pytest.approx(fl)
        assert value("KISO_LIQUEFACTION", *args, f"{motion}PL") == pytest.approx(max(1 - fl, 0) * 8.25 * 3)
        assert value("KISO_LIQUEFACTION", *args, f"{motion}液状化層厚") == pytest.approx(3 * (fl <= 1))


def test_a_table_that_ends_in_loose_soil_is_a_doubt():
    def doubts(*rows):
        return [
            check.name for check in result_of("KISO_LIQUEFACTION", [SAND_ROWS[0], *rows], site()).all_checks()
        ]

    assert doubts([19.9, "砂", 20, 19, 5]) == ["液状化の判定の深さ"]
    assert doubts([20, "砂", 20, 19, 5]) == doubts([9, "砂", 20, 19, 5], [3, "砂礫", 50, 20]) == []


@pytest.mark.parametrize(("bottom", "n", "doubted"), [(5, 10, False), (5.1, 10, True), (9, 30, False)])
def test_a_test_speaks_for_two_metres_of_loose_sand(bottom, n, doubted):
    soil, tests = [HEADER, [bottom, "砂", n], [20, "泥岩", 50]], [["深度", "N値"], [2, 28], [3, 28]]
    result = result_of("KISO_LIQUEFACTION", soil, block(地下水位=1, 地域区分="C"), tests)
    assert [c.name for c in result.all_checks()] == ["貫入試験の間隔"] * doubted


@pytest.mark.parametrize("water", [0, 1.5, 4])
@pytest.mark.parametrize("n", [2, 9, 22, 30])
def test_a_fill_of_no_class_weighs_what_is_the_worse_for_the_sand(n, water):
    """The reference is the same site with the lightest and the heaviest γ of 静岡市 表1.4-1 for N = 5."""

    def check(gamma):
        ground = Profile([Layer(4, n=5, gamma=gamma, alluvial=False), Layer(5, SAND, n, gamma=19), BASE])
        return check_liquefaction(
            ground, LiquefactionConditions(Zone.A2, water, ground_class=GroundClass.TYPE_2)
        )

    def safety(found):
        fl = [value for row in rows_of(found, "FL図") for value in row[1:]]
        return -sum(map(found.thickness, Motion)), sum(fl)

    blank = check(None)
    assert safety(blank) == min(safety(check(14)), safety(check(18)))
    assert "第1層は γ を推定できない" in notes(blank)


def test_estimated_weights_are_noted_from_the_surface_to_the_last_point():
    layers = [
        Layer(0.5, CLAY, 3),
        Layer(2, SAND, 5, gamma=18, fc=1.5),
        Layer(2, SAND, 6, fc=5),
        Layer(9, CLAY, 30),
        Layer(2, n=9, alluvial=False),
        BASE,
    ]
    said = notes(check_liquefaction(Profile(layers), LiquefactionConditions(Zone.C, 1), [SptTest(35.5, 50)]))
    assert "第1、3層の γ は空欄" in said and "Nd = 8／" in said
    assert not any(words in said for words in ("推定できない", "FC に 1 未満"))


def test_tests_below_the_table_are_counted_down_to_20_m():
    tests = [SptTest(z, 9) for z in (2, 7, 7.1)]
    found = check_liquefaction(Profile([Layer(7, SAND)]), LiquefactionConditions(Zone.C, 1), tests)
    assert "深い試験（1 個）は判定" in notes(found)
