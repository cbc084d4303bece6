"""The springs of one pile and their range, against Chang's formulas and the rules worked by hand."""

from math import exp, pi, sin

import numpy as np
import pytest
from pytest import approx

from kiso_udfs import evaluate, result_of
from tests.piles.axial.test_ground_below import (
    doubts,
    values,
)
from tests.piles.bodies import CAST, PIPE, SC, items
from tests.piles.lateral.test_roadside import POST, SAND
from tests.support import block, rows_of


@pytest.mark.parametrize("head", ["ヒンジ", "剛結"])
def test_changs_profile_is_his_curve(head):
    ei, beta, force = 20_000, 0.5, 30
    found = items("KISO_PILE_CHANG", ei, beta, force, 0, head, 0)
    table, hinged = found("深度別断面力")[1:], head == "ヒンジ"
    top = 1000 * force / ((2 if hinged else 4) * ei * beta**3)
    assert (table[0][1], table[0][3], table[-1][0]) == approx((top, force, 4 * pi))
    assert found("Mmax") == approx(force / beta * (exp(-pi / 4) * sin(pi / 4) if hinged else 0.5))
    assert (found("α"), found("l")) == approx((0.003, pi) if hinged else (0, 1.5 * pi))
    assert items("KISO_PILE_CHANG", ei, beta, force, 2, head, 0)("深度別断面力")[1][0] == -2


@pytest.mark.parametrize("length, doubted", [(4, False), (3.99, True)])
def test_the_formula_of_kv_starts_at_ten_diameters(length, doubted):
    found = result_of("KISO_PILE_SPRINGS", SAND, block(**POST | {"杭長": length}))
    assert ("短い杭の軸方向ばね定数" in doubts(found)) is doubted


def test_kh_by_layer_doubles_in_an_earthquake_and_takes_de():
    ground = [
        ["層厚", "土質", "N値", "DE"],
        [1, "砂質土", 5, 0],
        [3, "砂質土", 10, 0.5],
        [30, "砂質土", 20, 1],
    ]
    found = items("KISO_PILE_SPRINGS", ground, POST, None)
    kh = 2800 / 0.3 * (found("BH") / 0.3) ** -0.75
    expected = [(1, 0, 1, 5, 0), (2, 1, 4, 10, 0.5), (3, 4, 12, 20, 1)]
    for row, (*place, n, de) in zip(found("地盤反力係数表")[1:], expected, strict=True):
        assert row == approx([*place, 2800 * n, kh * n, 2 * kh * n, de, 2 * kh * n * de])


@pytest.mark.parametrize(
    "pile, modulus, doubted", [(SC, 2e5, True), (SC, 4e4, False), (PIPE, 2.1e5, False), (CAST, 6e4, True)]
)
def test_a_modulus_of_the_wrong_material_is_a_doubt(pile, modulus, doubted):
    found = evaluate("KISO_PILE_SPRINGS", SAND, block(**pile, ヤング係数=modulus))
    assert any("通常の範囲" in str(cell) for row in found for cell in row) is doubted


@pytest.mark.parametrize("tip, arm", [("固定", 1 / 12), ("ヒンジ", 1 / 3)])
def test_a_pile_in_next_to_no_ground_is_a_column_on_its_tip(tip, arm):
    ground = [["層厚", "土質", "E0", "α"], [40, "砂質土", 0.001, 1]]
    found = result_of(
        "KISO_PILE_LATERAL", ground, block(**POST), block(水平力=2, 杭頭条件="剛結", 杭先端条件=tip)
    )
    assert values(found)["δ"] == approx(1000 * 2 * 12**3 * arm / values(found)["EI"], rel=1e-4)


def test_a_thin_pile_that_stands_out_of_stiff_ground_has_changs_springs_to_six_digits():
    ground, pile = [SAND[0], [40, "砂質土", 50]], POST | {"杭径": 0.15, "杭頭深度": -0.7}
    found = values(result_of("KISO_PILE_SPRINGS", ground, block(**pile)))
    beta, ei = found["β"], found["EI"]
    assert found["常時K1"] == approx(12 * ei * beta**3 / ((1 + 0.7 * beta) ** 3 + 2), rel=3e-6)


@pytest.mark.parametrize("edition, count", [("H24", 1), ("H29", 2)])
def test_kv_is_worked_once_unless_an_earthquake_changes_it(edition, count):
    found = result_of(
        "KISO_PILE_SPRINGS", [SAND[0], [40, "砂質土", 40]], block(**POST | {"適用基準": edition})
    )
    assert [step.symbol for step in found.steps()].count("Kv") == count


@pytest.mark.parametrize("below, doubted", [(0.3, True), (0.5, False)])
def test_springs_need_the_de_of_loose_sand_within_a_diameter_below_the_tip(below, doubted):
    ground = [[*SAND[0], "DE"], [2, "砂質土", 9, 0.5], [10 + below, "砂質土", 50, 1], [9, "砂質土", 3, None]]
    found = result_of("KISO_PILE_SPRINGS", ground, block(**POST, 地下水位=0))
    assert [check.name for check in found.checks()] == ["液状化による低減（レベル1）"] * doubted


def test_changs_profile_holds_its_peak_and_rises_evenly_to_the_load():
    found = items("KISO_PILE_CHANG", 20_000, 0.5, 30, 2, "ヒンジ", 0)
    table = found("深度別断面力")[1:]
    assert max(row[2] for row in table) == found("Mm")
    above = [row[0] for row in table if row[0] <= 0]
    assert above == approx(np.linspace(-2, 0, len(above)))


def test_the_profile_of_a_hinged_pile_is_changs_down_to_the_ground_reaction():
    found = result_of("KISO_PILE_LATERAL", SAND, block(**POST | {"杭長": 30}), block(水平力=20))
    beta, kh = values(found)["β"], values(found)["kH"]
    z, moved, _, _, reaction = np.array(rows_of(found, "深度別断面力")).T
    expected = 2 * 20 * beta / 0.4 * np.exp(-beta * z) * np.cos(beta * z)
    assert (reaction, moved) == (approx(expected, abs=1e-3), approx(1000 * expected / kh, abs=1e-4))


def test_liquefaction_that_leaves_a_pile_too_little_ground_is_a_doubt():
    ground = [[*SAND[0], "DE"], [11, "砂質土", 10, 0], [30, "砂質土", 10, 1]]
    assert doubts(result_of("KISO_PILE_SPRINGS", ground, block(**POST))) == {"杭基礎の適用範囲"}
