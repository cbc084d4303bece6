"""The axial limits of one pile. Expected values are the standards' formulas, worked by hand."""

from math import pi

import pytest
from pytest import approx

from tests.piles.axial.test_ground_below import (
    AXIAL,
    checks,
    doubts,
    run,
    soil,
)
from tests.piles.bodies import CAST
from tests.support import block, reason


def test_entered_weights_grow_with_the_length_along_the_curve():
    lines = {"適用基準": "H24", "杭有効重量": 200, "置換土有効重量": 100}
    table = next(t for t in run(AXIAL, soil(9), **lines).tables() if t.name == "深度別支持力").body()
    depth, ultimate, normal, seismic = table[-1]
    assert (normal, seismic) == approx([(ultimate - 5 * depth) / n - 5 * depth for n in (3, 2)])
    assert [row[0] for row in table if 17.99 < row[0] <= 18] == approx([17.999, 18])


@pytest.mark.parametrize(
    "lines", [{"押込みの抵抗係数": 1.01}, {"適用基準": "H24", "押込みの安全率常時": 0.99}]
)
def test_no_factor_may_raise_a_resistance(lines):
    assert "1" in reason(AXIAL, soil(9), block(**CAST | {"適用基準": "H29", "杭長": 20} | lines))


@pytest.mark.parametrize(
    "diameter, head, length, factor",
    [(0.8, 3, 20, 1), (0.8, 3, 19.9, 0.7), (1.5, -2, 27, 1), (1.5, -2, 26.9, 0.7)],
)
def test_a_friction_pile_is_stable_from_25_diameters_or_25_m_in_the_ground(diameter, head, length, factor):
    """中国地整 第4章 1-1(7)."""
    lines = {"杭径": diameter, "杭頭深度": head, "杭長": length, "摩擦杭の3条件": "満たす"}
    found = run("KISO_PILE_RA", soil(20), 支持形式="摩擦杭", **lines)
    assert next(c.value for c in found.factors if c.symbol == "λf") == factor
    assert any("25 倍" in remark for remark in found.remarks()) is (factor < 1)


@pytest.mark.parametrize("left", [0.5, -0.5])
def test_a_pile_too_heavy_for_its_ground_says_so(left):
    lines = {"適用基準": "H24", "置換土有効重量": 0, "押込みの安全率常時": 1}
    ultimate = run("KISO_PILE_RU", soil(9), **lines).value
    found = run("KISO_PILE_RA", soil(9), **lines, 杭有効重量=ultimate - left)
    assert (found.value, any("0 以下" in remark for remark in found.remarks())) == (approx(left), left < 0)


@pytest.mark.parametrize("below, doubted", [(0.9, True), (1.1, False)])
def test_loose_sand_within_a_diameter_below_the_tip_needs_its_de(below, doubted):
    ground = [["層厚", "土質", "N値", "γ"], [8 + below, "砂礫", 50, 20], [9, "砂", 3, 18]]
    assert ("液状化による低減（レベル1）" in doubts(run("KISO_PILE_RA", ground, "地震時", 杭長=8))) is doubted


@pytest.mark.parametrize(
    "head, forces, load",
    [(0, {"常時押込み力": 90}, None), (-2, {}, None), (-2, {"常時押込み力": 0.5}, 0.5)],
)
def test_only_a_pile_that_stands_out_under_a_load_may_buckle(head, forces, load):
    found = run(AXIAL, soil(9), 杭頭深度=head, 杭長=20 - head, **forces)
    assert getattr(checks(found).get("突出部の座屈"), "value", None) == load
    assert any("突出した杭" in remark for remark in found.remarks()) is (head < 0)


def test_no_more_than_the_whole_load_reaches_the_tip():
    """静岡市 式(3.3.1) with γy = 1."""
    found = run("KISO_PILE_KV", soil(9), "常時", block(先端伝達率の補正係数=9))
    area, kv = pi / 4, 140_000 / 0.3 * 0.3**0.75
    assert found.value == approx(1 / (20 * 1.7 / (2 * 2.5e7 * area) + 0.99 / (area * kv)))
    assert "Kve" not in [step.symbol for step in found.steps()]
