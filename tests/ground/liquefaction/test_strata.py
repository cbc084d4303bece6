"""How a column is cut, and what each test stands for."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from kiso_calc.ground import Motion
from kiso_calc.ground.boreholes.spt import SptTest
from kiso_calc.ground.liquefaction.strata import metre_slices
from kiso_udfs import evaluate, result_of
from tests.ground.sites import SAND_ROWS, loose, quick, site, value
from tests.support import rows_of


def de_at(reduced, depth):
    return next(row[4:7] for row in reduced[1:] if row[0] > depth)


def test_slices_end_on_whole_metres_and_none_is_a_sliver():
    assert list(metre_slices(0.96, 3.04)) == [(1.48, 0.96, 2), (2.52, 2, 3.04)]
    assert [lower for _, _, lower in metre_slices(0.948, 2.052)] == [1, 2, 2.052]


def test_the_weakest_test_may_stand_for_its_layer():
    found = loose(
        4, tests=[SptTest(1.5, 3), SptTest(2.5, 40), SptTest(2.5, 30), SptTest(3.5, 40)], by_least=True
    )
    (stratum,), points = rows_of(found, "層別判定"), rows_of(found, "FL分布")
    assert [p[2] for p in points] == [3, 30, 40]
    assert (stratum[1:4], stratum[5:8]) == ([1, 4, points[0][7]], points[0][8:])


@quick
@given(st.integers(1, 19), st.floats(0, 0.9))
def test_splitting_a_layer_between_tests_keeps_pl(cut, water):
    tests = [["深度", "N値"], *([i + 0.5, 3 + i % 7] for i in range(22))]
    split = [SAND_ROWS[0], [cut, *SAND_ROWS[1][1:]], [22 - cut, *SAND_ROWS[1][1:]], SAND_ROWS[2]]
    whole, parts = (
        evaluate("KISO_LIQUEFACTION", s, site(地下水位=water / 2), tests, "タイプⅡPL")
        for s in (SAND_ROWS, split)
    )
    assert parts == pytest.approx(whole)


def test_one_dense_test_cannot_hide_loose_sand():
    soil, tests = [SAND_ROWS[0], [4, "砂", None, 19, 0]], [["深度", "N値"], [1, 4], [2, 45], [3, 4]]
    for way, cuts in (("平均", [(1.5, 0), (2.5, 1), (4, 0)]), ("最小", [(4, 0)])):
        conditions = site(層の代表値=way)
        assert value("KISO_LIQUEFACTION", soil, conditions, tests, "タイプⅠ液状化") == "液状化する"
        # At N = 4, R is about 0.2 and L about 0.87: FL is under 1/3, so DE is 0.
        reduced = value("KISO_LIQUEFACTION", soil, conditions, tests, "地層表")
        assert [(row[0], row[5]) for row in reduced[1:]] == cuts


@quick
@given(st.floats(0.3, 19.7), st.integers(3, 30), st.booleans(), st.floats(0, 4))
def test_splitting_a_layer_anywhere_changes_nothing(cut, n, tested, water):
    tests = [["深度", "N値"], *([i + 0.3, n + i % 7] for i in range(22))] if tested else None
    sand = ["砂", None if tested else n, 19, 0]
    whole, parts = (
        result_of("KISO_LIQUEFACTION", [SAND_ROWS[0], *rows, SAND_ROWS[2]], site(地下水位=water), tests)
        for rows in ([[22, *sand]], [[cut, *sand], [22 - cut, *sand]])
    )
    for motion in Motion:
        assert parts.index(motion) == pytest.approx(whole.index(motion))
        assert parts.least_fl(motion) == pytest.approx(whole.least_fl(motion))
    tables = [[None, *result.reduced_soil().body()] for result in (whole, parts)]
    assert all(de_at(tables[0], z / 3 + 0.01) == de_at(tables[1], z / 3 + 0.01) for z in range(60))


@quick
@given(st.lists(st.integers(1, 50), min_size=6, max_size=6), st.integers(0, 5))
def test_a_denser_test_elsewhere_never_raises_de(values, changed):
    def de(ns):
        tests = [["深度", "N値"], *([i + 0.5, n] for i, n in enumerate(ns))]
        reduced = evaluate(
            "KISO_LIQUEFACTION", [SAND_ROWS[0], [6, "砂", None, 19, 0]], site(), tests, "地層表"
        )
        return [de_at(reduced, i + 0.5) for i in range(6) if i != changed]

    assert de(values) == de([50 if i == changed else n for i, n in enumerate(values)])
