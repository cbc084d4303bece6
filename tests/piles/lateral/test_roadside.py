"""A pile under a roadside facility, against Chang's formulas."""

from math import pi

import pytest
from pytest import approx

from kiso_udfs import result_of
from tests.piles.axial.test_ground_below import (
    checks,
    doubts,
    values,
)
from tests.support import block
from tests.working_audit import faults

SAND = [["層厚", "土質", "N値"], [40, "砂質土", 10]]


POST = {"工法": "打込み", "杭径": 0.4, "板厚": 6, "杭長": 12, "適用基準": "H24"}


def roadside(ground=SAND, pile=(), **load):
    found = result_of(
        "KISO_PILE_ROADSIDE",
        ground,
        block(**POST | dict(pile)),
        block(**{"水平力": 20, "作用高さ": 3} | load),
    )
    assert not faults(found)
    return found


def test_a_roadside_pile_by_changs_formulas():
    found = roadside(鉛直力=50)
    got, lines = values(found), checks(found)
    beta, ei = got["β"], got["EI"]
    assert got["δ"] == approx(1000 * 20 * (1 + 3 * beta) / (2 * ei * beta**3))
    assert lines["根入れ長"].limit == approx(3 / beta) and 0 <= got["必要根入れ長"] - 3 / beta < 0.5
    assert got["必要根入れ長"] % 0.5 == 0 and lines["地表面変位"].limit == 15
    assert lines["突出部の座屈"].limit == approx(pi**2 * ei / (2 * (3 + 1 / beta)) ** 2)
    table = next(iter(found.tables())).body()
    assert (table[0][:3], table[-1][0]) == (approx((0, got["δ"], 60)), 12)
    area = pi * (0.398**2 - 0.388**2) / 4
    assert got["τ"] == approx(2 * max(abs(row[3]) for row in table) / area / 1000, rel=0.01)
    standing = checks(roadside(pile={"杭頭深度": -4}, 鉛直力=50))
    assert standing["突出部の座屈"].limit == approx(pi**2 * ei / (2 * (4 + 1 / beta)) ** 2)


def test_a_roadside_pile_under_a_weak_crust_moves_more_than_the_mean_tells():
    found = roadside([SAND[0], [0.8, "砂質土", 1], SAND[1]])
    table = next(iter(found.tables())).body()
    assert found.displacement > 1000 * found.chang.beam.ground_displacement
    assert table[0][1:] == approx((found.displacement, 60, 20))
    assert any("弱い層" in remark for remark in found.remarks())
    assert any("3 未満" in remark for remark in roadside(pile={"杭長": 3}).remarks())


@pytest.mark.parametrize(
    "displacement, limit, doubted", [(14.9, 30, False), (15.1, 30, True), (15.1, 15, False)]
)
def test_linear_springs_end_at_15_mm(displacement, limit, doubted):
    force = 20 * displacement / roadside().displacement
    assert bool(doubts(roadside(水平力=force, 許容変位=limit))) is doubted
    single = result_of("KISO_PILE_LATERAL", SAND, block(**POST), block(水平力=force, モーメント=3 * force))
    assert bool(doubts(single)) is (displacement > 15)
