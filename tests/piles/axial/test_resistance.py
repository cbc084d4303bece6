"""Shaft friction on awkward ground. Expected values are 静岡市 3.3.2, integrated by hand."""

from math import pi

import pytest
from pytest import approx

from kiso_calc.core import Situation
from kiso_calc.piles.axial.grid import push_limit_grid
from kiso_udfs import evaluate, result_of
from tests.piles.axial.test_ground_below import AXIAL, BORED, MUD, run, soil
from tests.support import block

PIPE = {"工法": "中掘り", "板厚": 12}
RISING = [["層厚", "土質", "N値", "γ", "c", "粘着力増分", "DE"], [3, "砂", 10, 18, 0, 0, 0.5]]
RISING += [[30, "粘土", 9, 17, 85, 4, 1]]


def step(found, symbol):
    return next(step for step in found.steps() if step.symbol == symbol)


@pytest.mark.parametrize(
    "head, length, friction",
    [(5, 8, 0.8 * (93 + 125) / 2 * 8), (5, 15, 0.8 * (93 + 125) / 2 * 8 + 700), (-2, 7, 60 + 0.8 * 89 * 2)],
)
def test_friction_of_0_8_c_reaches_its_cap_of_100_where_c_is_125(head, length, friction):
    found = run("KISO_PILE_PU", RISING, **PIPE, 適用基準="H24", 杭頭深度=head, 杭長=length)
    assert found.value == approx(pi * friction)


def test_the_working_has_a_column_of_de_only_in_an_earthquake_and_marks_a_layers_second_stretch():
    found = [run("KISO_PILE_PA", RISING, case, **PIPE, 適用基準="H24") for case in ("常時", "地震時")]
    normal, seismic = (step(limit, "F") for limit in found)
    assert [term.values for term in normal.terms] == [approx(row) for row in ((3, 20), (10, 84), (7, 100))]
    assert (seismic.terms[0].values, seismic.value) == ((3, 20, 0.5), approx(30 + 840 + 700))
    assert [s.symbol for s in found[0].steps() if s.symbol.startswith("f")] == ["f1", "f2", "f2'"]


@pytest.mark.parametrize("length, bottom", [(20, 21), (0.5, 2)])
def test_friction_in_push_ends_a_diameter_above_the_tip_and_never_above_the_head(length, bottom):
    found = run("KISO_PILE_RU", soil(9), 杭頭深度=2, 杭長=length, 先端支持力度=900)
    assert next(s.value for s in found.steps() if "下端の深度" in s.label) == bottom


@pytest.mark.parametrize("head, length, first", [(3, 17, 4.5), (17, 2, 18), (-2, 4, 1)])
def test_the_curve_by_depth_starts_a_diameter_down_or_halfway_to_a_shallow_tip(head, length, first):
    found = result_of(
        AXIAL, soil(9), block(**BORED | {"杭径": 1.5, "杭頭深度": head, "杭長": length}, 先端支持力度=900)
    )
    table = next(table for table in found.tables() if table.name == "深度別支持力")
    assert table.body()[0][0] == approx(first)


@pytest.mark.parametrize("lines", [PIPE, {"工法": "中掘り", "PHC種別": "B種", "肉厚": 90}])
def test_the_array_shortcut_of_a_hollow_pile_gives_each_points_own_limit(lines):
    ground, lines = soil(2, MUD, top=[1.5, "砂", 31, 18]), lines | {"杭径": 0.8, "杭長": 2}
    lengths, diameters = [0.7, 2, 4.5], [0.6, 1.0]
    resistance = run("KISO_PILE_RU", ground, **lines)
    grid = push_limit_grid(resistance.ground, resistance.pile, Situation.NORMAL, lengths, diameters)
    piles = ([block(**BORED | lines | {"杭長": length, "杭径": d}) for d in diameters] for length in lengths)
    assert grid == [approx([evaluate("KISO_PILE_RA", ground, pile) for pile in row]) for row in piles]
