"""A king post's unbraced lengths, read off its section by hand, and the closed form of β."""

from dataclasses import replace

import pytest

from kiso_calc.retaining import KingPost
from kiso_udfs import result_of
from tests.retaining.support import HEADER, SAND, audited, estimated, rows, sand, values
from tests.support import block, reason

approx = pytest.approx
NAME = "KISO_KING_POST"


def fixity(n):
    """1/β of an H-300 about its weak axis. With BH = √(D/β), β^(29/8) = kH0·0.3^(3/4)·D^(5/8)/(4EI)."""
    return (2800 * n / 0.3 * 0.3**0.75 * 0.3**0.625 / (4 * 2e8 * 6750e-8)) ** (-8 / 29)


def call(supports=({"深度": 1}, {"深度": 4}), soil=SAND, depth=7, **lines):
    return NAME, soil, depth, list(supports), block(**{"鋼材": "H-300", "鉛直荷重": 10} | lines)


def test_each_stage_has_its_own_unbraced_length():
    supports = [{"深度": -1.5}, {"深度": 1}, {"深度": 3, "撤去段階": 6}, {"深度": 6.5}]
    found, held = audited(*call(supports)), fixity(20)
    assert [row[1:] for row in rows(found, "段階別の座屈長")] == [
        approx([0, 0, held, held]),
        approx([-1.5, 2, held, 3.5 + held]),
        approx([1, 4, held, 3 + held]),
        approx([3, 7, held, 4 + held]),
        approx([6.5, 7, held, 0.5 + held]),
        [1, 6.5, None, 5.5],
    ]
    assert values(found, "特性値") == approx([1 / held])
    assert (found.lowest_strut, found.strut_interval) == (6.5, 3.5)


def test_with_its_only_strut_gone_the_post_stands_from_its_head_to_the_backfill():
    found = result_of(*call([{"深度": 1, "埋戻し深さ": 2.5}]))
    assert (rows(found, "段階別の座屈長")[-1][1:3], found.strut_interval) == ([0, 2.5], 0)


@pytest.mark.parametrize(("n", "length"), [(50, 1.5), (3, 2)])
def test_a_lightly_loaded_post_goes_1_5_m_or_one_over_beta_into_the_ground(n, length):
    assert fixity(50) < 1 and 1.5 < fixity(3) < 2
    assert result_of(*call(soil=[HEADER, sand(30, n)])).embedment == length


def test_a_post_that_never_bears_ends_with_the_soil_table_and_fails():
    found = result_of(*call(soil=[HEADER, sand(10)], 鉛直荷重=900))
    assert (found.embedment, found.verdict) == (approx(3, abs=0.002), "NG")
    assert "中間杭の先端" in reason(*call(soil=[HEADER, sand(10)], 根入れ長=3.1))


def test_estimates_are_noted_from_the_first_dig_to_the_last_fixity():
    found = result_of(*call(soil=[HEADER, *map(sand, (1.5, 1, 5, 1.5, 20))]))
    assert estimated(found, "E0") == found.ground.titles([1, 2, 3])


def test_a_post_made_without_stages_has_those_of_the_finished_excavation():
    full = result_of(*call(根入れ長=3))
    made = KingPost(full.ground, full.post, 7, 4, 3, full.alpha_e0, full.fixity, full.member, full.bearing)
    assert (made.embedment, made.stages[0], made.stages[1][1:]) == (3, full.stages[-1], (1, 4, None))
    with pytest.raises(ValueError, match="根入れ長"):
        replace(made, embedment=0, post=replace(full.post, embedment=None))
