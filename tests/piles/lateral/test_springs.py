"""The springs of one pile and their range, against Chang's formulas and the rules worked by hand."""

from math import exp, pi, sin

import pytest
from pytest import approx

from kiso_udfs import evaluate, result_of
from tests.piles.axial.test_ground_below import (
    doubts,
)
from tests.piles.bodies import CAST, PIPE, SC, items
from tests.piles.lateral.test_roadside import POST, SAND
from tests.support import block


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
