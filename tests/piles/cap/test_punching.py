"""Punching of a footing. Expected values are the perimeters at d/2, worked by hand."""

from math import pi

import pytest
from pytest import approx

from kiso_udfs import result_of
from kiso_udfs.subjects.piles.examples import PIER_LAYOUT
from tests.piles.axial.test_ground_below import (
    checks,
)
from tests.piles.cap import test_check as footing


@pytest.mark.parametrize("shape, width", [("円形", None), ("小判形", 5)])
def test_a_round_column_punches_round_its_own_outline(shape, width):
    found = checks(footing.run(cap={"柱の形状": shape, "柱の直角方向幅": width}, loads=footing.DEAD))
    perimeter = pi * (2.2 + 2.27) + 2 * ((width or 2.2) - 2.2)
    assert found["柱の押抜きせん断応力度"].value == approx(24 / (perimeter * 2.27))


@pytest.mark.parametrize(
    "cap, punches",
    [
        ({"柱の直角方向幅": 6.1}, True),
        ({"柱の直角方向幅": 6.2}, False),
        ({"柱の位置": -3.4}, True),
        ({"柱の位置": -3.5}, False),
    ],
)
def test_a_column_whose_cone_reaches_an_edge_does_not_punch(cap, punches):
    assert ("柱の押抜きせん断応力度" in checks(footing.run(cap=cap, loads=footing.DEAD))) is punches


@pytest.mark.parametrize("axis", [0, 1])
def test_a_pile_at_the_middle_of_an_edge_punches_half_a_circle(axis):
    pair = [[-4.5, 0], [4.5, 0]] if axis == 0 else [[0, -3], [0, 3]]
    layout = [PIER_LAYOUT[0], *pair, [0, 0]]  # The third stands under the column.
    found = checks(footing.run(layout=layout, loads=[footing.HEADER, ["D", "常時", "橋軸", 3000, 0, 0]]))
    assert found["杭の押抜きせん断応力度"].value == approx(1 / ((pi * (1.2 + 2.27) / 2 + 2.4) * 2.27))
    assert found["柱の押抜きせん断応力度"].value == approx(2 / ((14.4 + pi * 2.27) * 2.27))


def punching(**changes):
    return footing.checks(result_of(footing.CAP, *footing.arguments(**changes)))


@pytest.mark.parametrize(
    "position, length, width, outside", [(1, 1.2, 6.1, 9), (1, 0.8, 6.1, 12), (-3.4, 2.3, 5.9, 11)]
)
def test_the_piles_under_the_column_take_no_part(position, length, width, outside):
    cap = {"柱の位置": position, "柱の橋軸方向幅": length, "柱の直角方向幅": width}
    loads = [footing.HEADER, ["D", "常時", "橋軸", 24000, 0, 9000]]
    inside = 2000 + 9000 * (1.5 if position > 0 else -4.5) / 135
    found = punching(cap=cap, loads=loads, group={"構造物": "擁壁等", "杭頭条件": "ヒンジ"})
    perimeter = 2 * (length + width) + pi * 2.27
    expected = (24000 - (12 - outside) * inside) / (perimeter * 2.27) / 1000
    assert found["柱の押抜きせん断応力度"].value == approx(expected)


def test_piles_that_are_all_pulled_punch_nothing_and_pass_level_2():
    found = punching(level2=footing.level2_table(lambda x: -100))
    for part in ("杭", "柱"):
        check = found[f"レベル2の{part}の押抜きせん断応力度"]
        assert (check.value, check.verdict) == (0, "OK")
