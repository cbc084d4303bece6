"""How a column is cut, and what each test stands for."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from kiso_calc.ground import (
    GroundClass,
    Layer,
    LiquefactionConditions,
    Motion,
    Profile,
    Zone,
    check_liquefaction,
)
from kiso_calc.ground.boreholes.spt import SptTest
from kiso_calc.ground.liquefaction.strata import metre_slices
from kiso_udfs import evaluate, result_of
from tests.ground.sites import BASE, CLAY, SAND, SAND_ROWS, loose, quick, site, value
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


def checked(layers, water, tests=()):
    return check_liquefaction(
        Profile(layers), LiquefactionConditions(Zone.A2, water, ground_class=GroundClass.TYPE_2), tests
    )


def test_alike_tests_are_averaged_by_the_thickness_that_they_stand_for():
    found = loose(8, tests=[SptTest(5, 2), SptTest(6, 2.5)], ground_class=GroundClass.TYPE_3)
    points, (stratum,) = rows_of(found, "FL分布"), rows_of(found, "層別判定")
    upper, lower = (point[8:] for point in points)
    assert stratum[5:8] == pytest.approx([(4.5 * a + 2.5 * b) / 7 for a, b in zip(upper, lower, strict=True)])
    assert found.least_fl(Motion.TYPE_1) == min(p[9] for p in points)
    weakest = min(points, key=lambda p: p[10])[0]
    assert any(f"最も小さい深度（{weakest:g} m）" in step.label for step in found.steps())


@pytest.mark.parametrize(
    ("ns", "count"),
    [((18, 19), 2), ((45, 50), 1), ((28, 50), 1), ((24, 50), 2)],
)
def test_tests_part_a_layer_only_where_the_table_of_de_parts_them(ns, count):
    """Near 8 m, N1 is 1.07N. R passes 0.3 between N = 18 and 19, and type Ⅰ's FL passes 1 between 24 and 28."""
    tests = [SptTest(8 + i / 100, n) for i, n in enumerate(ns)]
    assert len(rows_of(checked([Layer(9, SAND, 9, gamma=19, fc=0), BASE], 1, tests), "層別判定")) == count


def test_a_test_on_a_boundary_belongs_below_unless_nothing_is_checked_there():
    def owners(*thicknesses):
        layers = [Layer(h, SAND, 5 + i, gamma=19) for i, h in enumerate(thicknesses)]
        tests = [SptTest(z, 9) for z in (2, 4, 12, 20)]
        return [row[:2] for row in rows_of(checked(layers, 2, tests), "FL分布")]

    assert owners(4, 8) == [[2, 1], [4, 2], [12, 2]]
    assert owners(4, 16, 5) == [[2, 1], [4, 2], [12, 2], [20, 2]]


def test_no_sliver_is_left_at_the_water_level_or_at_ten_metres():
    layers = [
        Layer(1, CLAY, gamma=16),
        Layer(1, SAND, 3, gamma=18),
        Layer(8, SAND, 2, gamma=19),
        Layer(3, SAND, 4, gamma=19),
        BASE,
    ]
    found = checked(layers, 2, [SptTest(6, 2), SptTest(11, 4)])
    assert [row[1:3] for row in rows_of(found, "層別判定")] == [[2, 10], [10, 13]]
    assert [(row[1], row[5]) for row in rows_of(found, "対象層")] == [
        (0, "地下水位より浅い"),
        (1, "地下水位より浅い"),
        (2, "砂質土（FC 空欄）"),
        (10, "砂質土（FC 空欄）"),
        (13, "岩盤"),
    ]


def test_an_untested_seam_and_a_weight_of_hammer_count_as_n_0():
    found = checked(
        [Layer(0.8, SAND, gamma=18), Layer(2, SAND, 5, gamma=18), BASE], 0, [SptTest(2, 0.5), SptTest(2, 0)]
    )
    assert [row[2] for row in rows_of(found, "FL分布")] == [0, 0]
