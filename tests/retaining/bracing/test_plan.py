"""The bracing plan: by hand on a small pit, by equilibrium, and against a plane frame."""

from math import pi, sqrt

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from kiso_calc.retaining.bracing.grid import Grid, LevelPlan, PostPattern
from kiso_udfs import evaluate, result_of
from tests.retaining.bracing.pits import LEVEL, SAND, UNEVEN, call, members, plan
from tests.retaining.support import headings, printed_values, values
from tests.support import block, reason

QUICK = settings(max_examples=25, derandomize=True, deadline=None)


def test_a_very_short_corner_brace_is_outside_the_rule_of_shares():
    short, usual = ([c.name for c in plan(火打ちの取付距離=d).checks() if c.is_doubt] for d in (0.5, 0.7))
    assert (short, usual) == (["第1段隅火打ちの軸力"], [])


def test_forces_by_hand():
    # Bays of 4 m with braces 1 m from each end: span 3 m, 2 m to each corner, (1 + 2)/2 m to a brace.
    result = plan()
    found = members(result)
    wale, strut = found[1, "腹起し", "長辺"], found[1, "切ばり", "長辺方向"]
    assert (wale.moment, wale.shear, wale.axial) == pytest.approx((112.5, 150, 350))
    assert (strut.axial, strut.moment, strut.strong_length, strut.weak_length) == (550, 10, 4, 4)
    assert found[1, "火打ち", ""].axial == pytest.approx(150 * sqrt(2) + 150)
    assert found[1, "隅火打ち", ""].axial == pytest.approx(200 * sqrt(2) + 150)
    assert (result.verdict, result.post_count) == ("OK", 8)
    assert result.post.post.load == 5 * 8  # 4 m of strut in each direction.


@pytest.mark.parametrize(
    ("lines", "vertical", "horizontal"),
    [
        ({"中間杭": None}, 20, 6),  # 1.5 l between cross struts.
        ({"中間杭の配置": "千鳥"}, 8, 6),
    ],
)
def test_buckling_lengths_follow_the_posts(lines, vertical, horizontal):
    strut = members(plan(**lines))[1, "切ばり", "長辺方向"]
    assert (strut.strong_length, strut.weak_length) == (vertical, horizontal)


def test_a_trench_has_struts_one_way_and_end_wales_that_span_it():
    found = members(plan(掘削幅=6, 切ばりの方向="短辺方向のみ", 中間杭=None, 隅火打ちの取付距離=2))
    assert (1, "切ばり", "長辺方向") not in found
    assert found[1, "腹起し", "短辺"].moment == 100 * 4**2 / 8
    assert found[1, "腹起し", "長辺"].axial == 100 * 3 + 150
    strut = found[1, "切ばり", "短辺方向"]
    assert (strut.strong_length, strut.weak_length) == (6, 4)


def test_a_level_of_wider_spacing_uses_every_other_line_and_does_not_hold_all_posts():
    result = plan([LEVEL | {"水平間隔": 6}, LEVEL | {"深度": 4, "水平間隔": 3}], 掘削長さ=18)
    assert [level.strut_counts for level in result.levels] == [[2, 1], [5, 3]]
    assert (result.post.worst.top, result.post.worst.bottom) == (0, 5)


def test_double_wales_share_the_load_but_not_the_temperature_force():
    wale = members(plan([LEVEL | {"腹起しの本数": 2}]))[1, "腹起し", "長辺"]
    assert (wale.moment, wale.axial) == (56.25, 250)


@pytest.mark.parametrize(
    ("kind", "diameter", "capacity"),
    [
        ("高力ボルト", 22, 285 * pi * 121),
        ("普通ボルト", 22, 135 * pi * 121),
        ("高力ボルト", 30, 355 * 30 * 15),
    ],
)
def test_bolts_in_shear_and_bearing(kind, diameter, capacity):
    result = plan(ボルトの種類=kind, ボルトの径=diameter, ボルトの本数=4)
    check = next(check for check in result.checks() if "ボルト" in check.name)
    assert (check.value, check.limit) == (4, pytest.approx((200 + 150 / sqrt(2)) * 1e3 / capacity))


def test_a_strut_carries_at_least_its_preload():
    level = LEVEL | {"プレロード": 900, "長さ": 4}
    assert members(plan([level], 掘削幅=10, 掘削長さ=10))[1, "切ばり", "長辺方向"].axial == pytest.approx(
        1050
    )
    alone = ("KISO_WALL_BRACING", [level | {"火打ち": None}], [["反力"], [50]], None, "第1段切ばりの軸力")
    assert evaluate(*alone) == 1050


def test_the_required_bolts_are_an_even_number():
    assert evaluate(*call(ボルトの種類="普通ボルト"), "第1段火打ちのボルト本数") == 6  # 5.96 are needed.


def test_quantities_by_hand():
    wales, struts = 150 * 2 * (20 + 11.3), 100 * (4 * 11.3 + 2 * 19.3)
    braces, posts = 100 * sqrt(2) * (24 + 4), 93 * 9 * 8
    assert evaluate(*call(中間杭の根入れ長=3), "支保工の鋼材質量") == pytest.approx(
        (wales + struts + braces + posts) / 1e3
    )


def test_a_walls_quantities_by_hand():
    def wall(item, **lines):
        lines |= {"掘削深さ": 3, "根入れ長": 5, "掘削幅": 6.1, "掘削長さ": 12}
        return evaluate("KISO_WALL_CANTILEVER", SAND, block(**lines), item)

    assert wall("壁体の本数", 壁体="Ⅲ型") == 2 * (16 + 30)
    assert wall("壁体の鋼材質量", 壁体="Ⅲ型") == pytest.approx(92 * 8 * 0.060)
    assert wall("壁体の鋼材質量", 壁体="H-300", 親杭間隔=1.5) == pytest.approx(2 * (5 + 8) * 8 * 0.093)
    assert wall("土留め板の体積", 壁体="H-300", 板厚=50) == pytest.approx(36.2 * 3 * 0.05)


def test_what_is_missing_or_impossible():
    assert plan([LEVEL | {"切ばり": None}]).verdict == "－"
    assert (plan(路面覆工="あり").verdict, plan(路面覆工="あり", 中間杭の鉛直荷重=200).verdict) == (
        "－",
        "OK",
    )
    assert "重なります" in reason(*call(火打ちの取付距離=2.1))
    assert "取付距離" in reason(*call(火打ちの取付距離=None))
    assert "多すぎます" in reason(*call(掘削長さ=9000))
    anchored = plan([{"深度": 1, "種類": "アンカー", "水平間隔": 2}])
    assert [need.name for need in anchored.open_needs()] == ["アンカー・控え工"]


@QUICK
@given(st.floats(4, 40), st.floats(4, 60), st.floats(1, 3), st.floats(0, 1), st.floats(0, 1), st.booleans())
def test_struts_and_corners_carry_the_whole_wall(width, length, wider, knee, corner, both_ways):
    grid = Grid.of(width, length, 4, both_ways, PostPattern.EVERY)
    level = LevelPlan(grid, 4 * wider, knee, corner)
    for axis in (0, 1):
        bays = level.bays(axis)
        shares = [bays[0].share(False), bays[-1].share(True), *(strut.share for strut in level.struts(axis))]
        assert sum(shares) == pytest.approx(grid.sides[axis])
        if both_ways or axis == 0:
            assert max(bay.length for bay in bays) <= 4 * wider + 1e-6


@QUICK
@given(
    st.floats(30, 250), st.floats(8, 16), st.sampled_from(["more", "no posts", "fewer posts", "no braces"])
)
def test_more_load_or_fewer_members_never_cure_a_member(reaction, width, change):
    def worst(*args, **lines):
        found = result_of(*call(*args, 掘削幅=width, **lines)).members
        return max(placed.brace.severity for placed in found if "火打ち" not in placed.name)

    after = {
        "more": lambda: worst([LEVEL], reaction * 1.1),
        "no posts": lambda: worst([LEVEL], reaction, 中間杭=None),
        "fewer posts": lambda: worst([LEVEL], reaction, 中間杭の配置="千鳥"),
        "no braces": lambda: worst([LEVEL | {"火打ち": None}], reaction),
    }[change]()
    assert after >= worst([LEVEL], reaction) - 1e-9


def frame_forces(bars, load):
    """The stiffness method on a plane frame. A bar is (start, end, A, I, loaded); its load acts to its left."""
    nodes = {point: i for i, point in enumerate(dict.fromkeys(p for bar in bars for p in bar[:2]))}
    stiffness, forces, parts = np.eye(3 * len(nodes)) * 1e-3, np.zeros(3 * len(nodes)), []
    for start, end, area, inertia, loaded in bars:
        dx, dy = np.subtract(end, start)
        n, local = np.hypot(dx, dy), np.zeros((6, 6))
        local[np.ix_([0, 3], [0, 3])] = 2e8 * area / n * np.array([[1, -1], [-1, 1]])
        bend = [[12, 6 * n, -12, 6 * n], [6 * n, 4 * n * n, -6 * n, 2 * n * n]]
        bend += [[-12, -6 * n, 12, -6 * n], [6 * n, 2 * n * n, -6 * n, 4 * n * n]]
        local[np.ix_([1, 2, 4, 5], [1, 2, 4, 5])] = 2e8 * inertia / n**3 * np.array(bend)
        turn = np.kron(np.eye(2), [[dx / n, dy / n, 0], [-dy / n, dx / n, 0], [0, 0, 1]])
        fixed = load * loaded * np.array([0, n / 2, n * n / 12, 0, n / 2, -n * n / 12])
        at = [3 * nodes[p] + k for p in (start, end) for k in range(3)]
        stiffness[np.ix_(at, at)] += turn.T @ local @ turn
        forces[at] += turn.T @ fixed
        parts.append((at, local @ turn, fixed))
    moved = np.linalg.solve(stiffness, forces)
    return [matrix @ moved[at] - fixed for at, matrix, fixed in parts]


@pytest.mark.parametrize(("long", "short", "knee"), [(20, 12, 1), (8, 8, 1.5), (16, 8, 0.5)])
def test_against_a_plane_frame(long, short, knee):
    """Continuous wales in 0.25 m elements, with pinned struts and braces."""
    ring = [(x / 4, 0) for x in range(4 * long)] + [(long, y / 4) for y in range(4 * short)]
    ring += [(long - x, short - y) for x, y in ring]
    wales = [(a, b, 0.01549, 3.5e-4, 1) for a, b in zip(ring, ring[1:] + ring[:1], strict=True)]
    middles, ends, braces = [], [], []
    for place, side in ((lambda s, t: (s, t), (long, short)), (lambda s, t: (t, s), (short, long))):
        for s in range(4, side[0], 4):
            middles.append((place(s, knee), place(s, side[1] - knee)))
            for wall, near in ((0, knee), (side[1], side[1] - knee)):
                ends.append((place(s, wall), place(s, near)))
                braces += [(place(s + d, wall), place(s, near)) for d in (-knee, knee)]
    braces += [
        ((x + dx, y), (x, y + dy))
        for x, dx in ((0, knee), (long, -knee))
        for y, dy in ((0, knee), (short, -knee))
    ]
    bars = [(a, b, 0.01048, 0, 0) for a, b in (*middles, *braces, *ends)]
    found = frame_forces(wales + bars, 100)
    in_wales, axial = np.abs(found[: len(wales)]), [force[0] for force in found[len(wales) :]]
    ours = members(plan(路面覆工="あり", 掘削長さ=long, 掘削幅=short, 火打ちの取付距離=knee))
    wale = ours[1, "腹起し", "長辺"]
    assert (
        in_wales[:, 0] / 0.01549 + in_wales[:, 2] / 2e-3
    ).max() < wale.axial / 0.01549 + wale.moment / 2e-3
    assert max(axial[: len(middles)]) < 1.03 * ours[1, "切ばり", "短辺方向"].axial
    *knees, corner = axial[len(middles) :][: len(braces) - 3]
    assert max(knees) < 1.03 * ours[1, "火打ち", ""].axial
    assert corner < (1 if knee >= 1 else 1.3) * ours[1, "隅火打ち", ""].axial
    assert 1 < in_wales[:, 0].max() / wale.axial < 1.15


def test_the_working_shows_the_longest_span_and_the_heaviest_joint():
    found = plan(**UNEVEN)
    assert printed_values(found, "火打ちを考慮した支間") == [5]
    assert "火打ちのボルト（第1段）" in headings(found)
    # The post 6 m from the corner each way carries 3 m of strut in both directions at both levels.
    assert found.carried == 12


def test_a_restrut_spans_its_own_length_and_carries_at_least_its_preload():
    restrut = {"深度": 3, "種類": "盛替え", "切ばり": "H-300", "腹起し": "H-300", "長さ": 2, "水平間隔": 3}
    for preload, force in ((0, 300), (450, 450)):
        found = members(plan([LEVEL, restrut | {"プレロード": preload}]))
        wale, strut = found[2, "腹起し", ""], found[2, "切ばり", ""]
        assert (wale.axial, wale.moment) == (0, force * 3 / 8)
        assert (strut.axial, strut.strong_length) == (force + 150, 2)


def test_no_post_stands_where_no_struts_cross():
    anchored = [{"深度": 1, "種類": "アンカー", "水平間隔": 2}]
    for found in (plan(掘削幅=4), plan(中間杭=None), plan(anchored)):
        assert (found.post, found.carried, values(found, "中間杭の本数")) == (None, 0, [0])


def test_braces_relieve_a_span_by_no_more_than_their_distances():
    assert members(plan(火打ちによる支間の低減率=1))[1, "腹起し", "長辺"].strong_length == 2
    assert "1 以下" in reason(*call(火打ちによる支間の低減率=1.05))
