"""What presses on a footing from above and below. Expected values are statics, worked by hand."""

import pytest
from pytest import approx

from kiso_udfs import CellError, call
from tests.piles.axial.test_ground_below import (
    values,
)
from tests.piles.cap import test_check as footing


@pytest.mark.parametrize(
    "head, water, exposure", [(2.5, 2.5, "土中"), (2.4, 2.5, "気中"), (2.5, 2.4, "水中")]
)
def test_a_footing_finds_its_exposure(head, water, exposure):
    found = footing.run(pile={"杭頭深度": head, "杭長": 25 - head, "地下水位": water}, loads=footing.DEAD)
    assert f"部材の環境が空欄のため、{exposure}としました。" in found.remarks()


def test_the_other_direction_takes_the_mean_of_what_lies_on_the_overhangs():
    cap = {
        "前側の上載土厚": 1,
        "後側の上載土厚": 3,
        "上載土の単位体積重量": 20,
        "柱の位置": 1,
        "後側の載荷重": 10,
    }
    found = values(footing.run(cap=cap, loads=footing.DEAD))
    pressure = footing.OWN + (3.6 * 20 + 5.6 * 70) / 9.2
    expected = 8000 * 0.5 - pressure * 11.4 * 1.7**2 / 2
    assert found["直角方向（下側引張）の全幅の曲げモーメント"] == approx(expected)
    assert (found["橋軸方向後側の張出し長"], found["橋軸方向前側の張出し長"]) == approx((5.6, 3.6))


@pytest.mark.parametrize("slip, refused", [(0.0049, False), (0.0051, True)])
def test_level_2_reactions_must_be_those_of_these_piles(slip, refused):
    table = footing.level2_table(lambda x: 1500)
    table[1][3] += slip
    assert isinstance(call("KISO_PILE_CAP", *footing.arguments(level2=table)), CellError) is refused
