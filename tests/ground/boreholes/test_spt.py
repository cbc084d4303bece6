"""N from a test's record and its mean in a layer, by the rules of docs/guide/boring.md worked by hand."""

import pytest

from kiso_calc.ground import (
    Layer,
    Profile,
)
from kiso_calc.ground.boreholes.spt import SptTest, layer_of, mean_n, spt_test
from tests.ground.sites import CLAY, GRAVEL, ROCK, SAND
from tests.working_audit import faults


@pytest.mark.parametrize(
    ("record", "n", "doubtful", "depth"),
    [
        ((12, 30), 12, False, 5.15),
        ((400, 30), 300, False, 5.15),
        ((3, 45), 2, False, 5.225),
        ((50, 12), 125, False, 5.06),
        ((50, 3), 300, False, 5.015),
        ((49, 3), None, True, 5.15),
        ((10, 300), None, True, 5.15),
        ((20, 20), 30, False, 5.1),
        ((19, 19), 30, True, 5.095),
        ((40, 2), 300, True, 5.01),
        ((20, 10, "反発"), 60, False, 5.05),
        ((99, 30), 300, False, 5.15),
        ((50, 0), 300, False, 5),
        ((49, None), 300, True, 5),
        ((1, 0, "自沈"), 0, True, 5),
        ((0, 60), 0, False, 5.3),
        ((None, None, "モンケン自沈"), 0, False, 5),
        ((0, 0, "貫入不能"), 300, False, 5),
        ((0, 0), None, True, 5.15),
        ((None, 30), None, True, 5.15),
    ],
)
def test_n_and_the_middle_of_a_test(record, n, doubtful, depth):
    test = spt_test(5, *record)
    assert (test.n, test.doubtful, test.depth) == (n, doubtful, depth)


def test_the_cap_is_named_only_where_it_cuts():
    assert ["上限" in spt_test(1, 50, cm).reading for cm in (4, 5)] == [True, False]


@pytest.mark.parametrize(
    ("kind", "values", "mean"),
    [
        (SAND, (3, 3, 29), 35 / 3),
        (SAND, (3, 3, 30), 3),
        (SAND, (8, 8, 32), 16),
        (SAND, (8, 8, 33), 8),
        (ROCK, (5, 5, 51), 20),
        (SAND, (20, 30, 300), 100 / 3),
    ],
)
def test_the_mean_is_capped_and_leaves_out_a_cobble(kind, values, mean):
    found = mean_n(Profile([Layer(4, kind)]), [SptTest(z, n) for z, n in enumerate(values, 1)])
    assert found.ground.layers[0].n == pytest.approx(mean) and not faults(found)
    assert any("礫当たり" in remark for remark in found.remarks()) == (mean < 9)


def test_the_tables_of_tests():
    ground = Profile([Layer(2, SAND, 7), Layer(2, GRAVEL), Layer(1, CLAY)])
    tests = [
        spt_test(1, 10, 30),
        spt_test(2, 40, 30),
        spt_test(3, 50, 10),
        spt_test(4, 0, 0),
        spt_test(6, 9, 30),
    ]
    found = mean_n(ground, tests, 60)
    tables = {table.name: [list(row) for row in table.body()] for table in found.tables()}
    assert tables["層別N値"] == [
        [1, 2, SAND, 1, 10, 10, 10, 7],
        [2, 4, GRAVEL, 2, 40, 150, 50, 50],
        [3, 5, CLAY, 0, None, None, None, None],
    ]
    assert tables["試験一覧"][2:] == [
        [3.05, 2, 50, 10, 150, 60, "30 cm に換算"],
        [4.15, 3, 0, 0, None, None, "要確認"],
        [6.15, None, 9, 30, 9, 9, ""],
    ]
    assert tables["層の境界"][:3] == [[2, 0], [2, 60], [2, 0]]
    assert layer_of(ground, spt_test(5, 9, 30)) == 2
    assert mean_n(ground, tests, 1).means[0] == 1
