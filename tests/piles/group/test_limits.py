"""What a group is checked against, on both sides of each threshold. Expected values are worked by hand."""

from math import pi

import pytest
from pytest import approx

from kiso_udfs.subjects.piles.examples import PIER_LAYOUT, PIER_LOADS, PIER_PILE, PIER_SOIL
from tests.piles.axial.test_ground_below import (
    checks,
    doubts,
    values,
)
from tests.piles.bodies import PIPE
from tests.piles.group.pier import group


def test_what_a_group_hands_to_other_functions():
    found = group(conditions={"上部構造から決まる変位の制限値": 30, "変位の照査高さ": 10})
    got, lines = values(found), checks(found)
    assert (got["フーチングの最小の橋軸方向幅"], got["フーチングの最小の直角方向幅"]) == approx((11.4, 8.4))
    assert got["基礎体の幅の総和"] == approx(3.6)
    assert lines["上部構造から決まる変位"].value == approx(
        got["地震時の水平変位"] + 10_000 * got["地震時の回転角"]
    )
    assert (lines["引抜き力"].value, lines["常時の最小軸力"].limit) == (0, 0)
    beta = (3 * got["常時Kv"] * 12 / (11.4 * 8.4) / (2.5e7 * 2.5**3)) ** 0.25
    assert (lines["フーチングの剛性"].value, lines["フーチングの剛性"].limit) == approx((beta * 5.7, 1))
    plan = next(table for table in found.tables() if table.name == "杭配置図").body()
    corners = [(5.7, 4.2), (-5.7, 4.2), (-5.7, -4.2), (5.7, -4.2), (5.7, 4.2)]
    assert [(x, y) for x, _, y in plan[:5]] == corners


@pytest.mark.parametrize("n, doubted", [(4.9, False), (5, True)])
def test_the_relaxed_limit_is_for_clay_under_n_5(n, doubted):
    ground = [PIER_SOIL[0], [17, "粘性土", n, 7, 30, 0, 30], [20, "砂質土", 50, 11, 0, 40, 200]]
    pile = dict.fromkeys(dict(PIER_PILE)) | PIPE | {"杭長": 20, "適用基準": "H24", "地下水位": 0}
    found = group(pile, {"水平変位の緩和": "する"}, loads=PIER_LOADS[::2], ground=ground)
    assert ("水平変位の緩和の適用" in doubts(found)) is doubted


@pytest.mark.parametrize("layout, free", [(PIER_LAYOUT, 1), (PIER_LAYOUT[:4], 2)])
def test_a_group_that_stands_out_buckles_as_columns_fixed_below_the_ground(layout, free):
    ground = [["層厚", "土質", "N値", "γ'", "φ"], [60, "砂質土", 35, 10, 35]]
    found = group({"杭頭深度": -8, "杭長": 40}, layout=layout, loads=PIER_LOADS[:2], ground=ground)
    ei, beta = values(found)["EI"], values(found)["β"]
    # The column whose head is as stiff as Chang's.
    length = ((1 + 8 * beta) ** 3 + (2 if free == 1 else 0.5)) ** (1 / 3) / beta
    assert checks(found)["突出部の座屈"].limit == approx(pi**2 * ei / (free * length) ** 2, rel=1e-3)


@pytest.mark.parametrize("gravel, reached", [(21.5, True), (21.7, False)])
def test_a_group_loads_the_ground_within_three_of_its_widths(gravel, reached):
    ground = [*PIER_SOIL, [gravel, "砂質土", 50, 11, 0, 40, 200], [9, "砂質土", 10, 8, 0, 30, 0]]
    assert ("下位層の支持力" in checks(group(ground=ground))) is reached  # 3 × (6 + 1.2) = 21.6.
