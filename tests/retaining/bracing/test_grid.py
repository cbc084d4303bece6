"""Uneven plans, drawn by hand: which bay, strut and brace of a level is the worst."""

from math import pi, sqrt

import pytest

from kiso_calc.retaining.bracing.bolts import Bolts, Joint
from kiso_calc.retaining.bracing.grid import LONG, SHORT, Grid, LevelPlan, PostPattern
from tests.retaining.bracing.pits import LEVEL, UNEVEN, call, members, plan
from tests.retaining.support import doubts, rows
from tests.support import reason

approx = pytest.approx


def test_the_worst_bay_of_an_uneven_level_sizes_each_member():
    found = plan(**UNEVEN, 隅火打ちの取付距離=1.4)
    wale, strut = members(found)[1, "腹起し", "長辺"], members(found)[1, "切ばり", "短辺方向"]
    # A bay of 6 m has 3.6 m between braces: 1.4 + 1.8 m go to the corner, and 1 + 1.8 m to the strut.
    assert (wale.strong_length, wale.axial) == approx((6 - (1 + 1.4) / 2, 320 + 150))
    assert strut.axial == approx(280 + 150 + 150)
    assert members(found)[1, "火打ち", ""].axial == approx(230 * sqrt(2) + 150)
    assert members(found)[1, "隅火打ち", ""].axial == approx(320 * sqrt(2) + 150)
    assert rows(found, "配置一覧")[0][:4] == [1, "腹起し（長辺）", None, 6]


def test_the_longer_pitch_sizes_the_braces():
    found = members(plan(掘削幅=9))  # Bays of 4 and 3 m.
    assert [found[1, name, ""].axial for name in ("火打ち", "隅火打ち")] == approx(
        [150 * sqrt(2) + 150, 200 * sqrt(2) + 150]
    )
    short = [doubts(plan(掘削幅=9, 火打ちの取付距離=distance)) for distance in (0.66, 0.67)]
    assert short == [["第1段隅火打ちの軸力"], []]


@pytest.mark.parametrize(("distance", "bent"), [(2.1, False), (2.15, True)])
def test_a_brace_longer_than_3_m_is_bent_too(distance, bent):
    level = LEVEL | {"水平間隔": 5}
    brace = members(plan([level], 掘削幅=10, 火打ちの取付距離=distance))[1, "火打ち", ""]
    assert (brace.weak_length, brace.moment) == approx((distance * sqrt(2), bent * 5 * 2 * distance**2 / 8))


def test_staggered_posts_start_at_the_corner_and_carry_two_bays_each_way():
    grid = Grid.of(12, 20, 4, True, PostPattern.STAGGERED)
    assert grid.post_places == [(1, 1), (2, 2), (3, 1), (4, 2)]
    level = LevelPlan(grid, 4, 1, 1)
    # Next to a wall, half a bay rests on the wale.
    assert [level.carried_length(place) for place in grid.post_places] == [6 + 6, 8 + 6, 8 + 6, 6 + 6]


def test_the_strut_that_misses_the_posts_is_the_one_checked():
    strut = members(plan(掘削幅=8, 中間杭の配置="千鳥"))[1, "切ばり", "短辺方向"]
    assert (strut.strong_length, strut.weak_length) == (8, 1.5 * 3)


def test_a_cross_strut_within_the_braces_reach_is_no_support():
    level = LevelPlan(Grid.of(6, 20, 2, True, None), 2, 2.2, 0)
    assert next(level.struts(LONG)).horizontal_length == 2.2


def test_a_side_of_one_bay_has_no_knee_braces():
    level = LevelPlan(Grid.of(3.5, 20, 4, True, None), 4, 1, 1)
    assert (level.grid.bays, level.knee_share(SHORT)) == ((5, 1), 0)


def test_a_level_without_braces_spans_from_strut_to_strut():
    found = plan([LEVEL | {"火打ち": None}])
    assert [name for _, name, _ in members(found)] == ["腹起し", "腹起し", "切ばり", "切ばり"]
    assert members(found)[1, "腹起し", "長辺"].moment == 100 * 4**2 / 8


@pytest.mark.parametrize(
    ("lines", "closest"),
    [
        ({"掘削幅": 9}, 3),
        ({"掘削幅": 2.5}, 4),  # The struts of a trench stand 4 m apart, however narrow it is.
        ({"掘削幅": 2.5, "切ばりの方向": "短辺方向のみ"}, 4),
    ],
)
def test_a_preload_is_spread_over_the_closest_struts(lines, closest):
    assert plan([LEVEL | {"プレロード": 900}], **lines).levels[0].reaction == approx(900 / closest)


def test_the_steel_of_a_trench_with_double_wales_and_ties():
    found = plan([LEVEL | {"腹起しの本数": 2}], 切ばりの方向="短辺方向のみ")
    steel = {item.part: (item.length, item.pieces) for item in found.steel}
    assert (steel["第1段腹起し（長辺）"], steel["第1段水平継材"]) == ((20, 4), (19.3, 2))
    assert plan([LEVEL | {"腹起し": None}]).steel[0].length == 12


def test_no_joint_has_fewer_than_two_bolts():
    capacity = 285 * pi * 11**2 / 1e3 * sqrt(2)
    assert [Joint(Bolts(), k * capacity, 20).count for k in (0, 2, 2.01)] == [2, 2, 4]


def test_the_largest_and_the_smallest_pit():
    assert Grid.of(4, 800, 4, True, None).bays == (200, 1)
    assert "多すぎます" in reason(*call(掘削長さ=801))
    assert plan([LEVEL | {"火打ち": None}], 掘削幅=1.5).levels
    assert "1.5 m 以上" in reason(*call(掘削幅=1.45))
