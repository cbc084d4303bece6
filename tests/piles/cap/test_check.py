"""KISO_PILE_CAP. Expected values are statics, worked here by hand; the printed samples are in members/test_slab.py."""

from math import pi

import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st
from pytest import approx

from kiso_calc.core.loads import Direction
from kiso_calc.members.overhang import ROOT, Overhang
from kiso_udfs import result_of
from kiso_udfs.subjects.piles.cap_blocks import bar_area
from kiso_udfs.subjects.piles.examples import PIER_CAP, PIER_LAYOUT, PIER_LOADS, PIER_PILE, PIER_SOIL
from tests.support import block, reason
from tests.working_audit import faults

CAP = "KISO_PILE_CAP"
GROUP = {"構造物": "橋脚", "橋軸方向幅": 11.4, "直角方向幅": 8.4, "フーチング厚": 2.5}
WALL = {label: None for label, _ in PIER_CAP if "直角" in label} | {"柱の位置": 1.0}
ABUTMENT = {"構造物": "橋台"}
EARTH = {
    "後側の上載土厚": 5,
    "上載土の単位体積重量": 19,
    "常時の土圧の鉛直成分": 900,
    "地震時の土圧の鉛直成分": 600,
}
HEADER = ["ケース", "設計状況", "方向", "V", "H", "M"]
DEAD = [HEADER, ["D", "常時", "橋軸", 24000, 0, 0]]
OWN = 24.5 * 2.5
LOWER, UPPER = "橋軸方向（下側引張）の全幅の曲げモーメント", "橋軸方向（上側引張）の全幅の曲げモーメント"


def arguments(cap=(), group=(), pile=(), loads=PIER_LOADS, layout=PIER_LAYOUT, level2=None, table=None):
    blocks = (dict(PIER_PILE) | dict(pile), GROUP | dict(group), dict(PIER_CAP) | dict(cap))
    pile, group, cap = (block(**lines) for lines in blocks)
    return PIER_SOIL, pile, layout, loads, group, cap, level2, table


def run(**changes):
    found = result_of(CAP, *arguments(**changes))
    assert not faults(found)
    return found


def values(found):
    return {q.name: q.value for q in found.quantities()}


def checks(found):
    return {check.name: check for check in found.all_checks()}


def doubts(found):
    return {check.name for check in found.all_checks() if check.is_doubt}


def root_moment(found, case, side):
    rows = next(table for table in found.tables() if table.name == "全ケースの断面力").body()
    return next(row[-1] for row in rows if row[:4] == ["橋軸方向", case, side, "付け根"])


def level2_table(axial, edition="H24", directions=("橋軸", "直角")):
    return [
        ["ケース", "方向", "地震動", "x", "y", "PN", "PH", "Mt", "適用基準"],
        *(
            [
                direction + motion,
                direction,
                motion,
                x,
                y,
                axial(x if direction == "橋軸" else y),
                0,
                0,
                edition,
            ]
            for direction in directions
            for motion in ("タイプⅠ", "タイプⅡ")
            for x, y in PIER_LAYOUT[1:]
        ),
    ]


@pytest.mark.parametrize("direction", Direction)
def test_the_two_halves_balance_the_load_even_on_battered_piles(direction):
    """Cut at the centre, the halves' moments about mid-depth differ by M − H·h/2."""
    batter = {Direction.LONGITUDINAL: 0, Direction.TRANSVERSE: 1}[direction]
    layout = [
        [*PIER_LAYOUT[0], f"{direction}方向斜角"],
        *([*at, 3 * at[batter]] for at in PIER_LAYOUT[1:] if at[1]),
    ]
    loading = run(layout=layout, loads=[HEADER, ["E", "地震時", direction.value, 16000, 2400, 19000]]).loading
    (case,) = loading.slab_cases(direction)
    back, front = (Overhang.of(0, tip, 1, 2.5, [], case.supports).forces(ROOT) for tip in (-9, 9))
    assert (front[0] + back[0], front[1] - back[1]) == approx((16000, 19000 - 2400 * 1.25))


@pytest.mark.parametrize(
    ("changes", "face", "pressure"),
    [
        ({}, 1.1, OWN),
        ({"pile": {"適用基準": "H29"}}, 1.1, 1.05 * OWN),
        ({"cap": {"柱の形状": "円形", "柱の直角方向幅": None}}, 0.88, OWN),
        ({"cap": {"柱の形状": "小判形"}}, 1.1, OWN),
        ({"cap": {"前側の上載土厚": 2, "上載土の単位体積重量": 18}}, 1.1, OWN + 36),
        ({"pile": {"地下水位": -1}}, 1.1, OWN - 10),
        ({"pile": {"地下水位": -9}, "cap": {"浮力": "考慮する"}}, 1.1, OWN - 25),
        ({"pile": {"地下水位": -9}, "cap": {"浮力": "考慮しない"}}, 1.1, OWN),
        (
            {"pile": {"杭頭深度": 3, "杭長": 22, "地下水位": 3}, "cap": {"上載土の単位体積重量": 18}},
            1.1,
            OWN + 9,
        ),
        (
            {"table": [["ケース", "始点", "終点", "始点の強度", "終点の強度"], ["D", 5.7, -5.7, 77, 77]]},
            1.1,
            77,
        ),
    ],
)
def test_the_dead_load_moment(changes, face, pressure):
    expected = 6000 * (4.5 + 1.5 - 2 * face) - pressure * 8.4 * (5.7 - face) ** 2 / 2
    assert values(run(loads=DEAD, **changes))[LOWER] == approx(expected)


def test_an_oval_column_is_inset_at_its_round_ends():
    assert values(run(cap={"柱の形状": "小判形"}))["直角方向正側の張出し長"] == approx(4.2 - 2.5 + 0.22)


def test_the_head_forces_can_be_left_out():
    group = run().group.responses[1].forces
    gain = 6 * (group.shear[0] * 1.25 - group.moment[0])
    moments = [
        values(run(cap={"杭頭の水平力とモーメント": word}))[LOWER] for word in ("考慮する", "考慮しない")
    ]
    assert gain > 0 and moments[1] - moments[0] == approx(gain)


def test_a_heel_carries_soil_surcharge_and_earth_pressure():
    found = run(cap=WALL | EARTH | {"後側の載荷重": 10}, group=ABUTMENT, loads=DEAD)
    heel = 5.6
    expected = 6000 * (4.4 + 1.4) - (OWN + 95 + 10) * 8.4 * heel**2 / 2 - 900 * 2 * heel / 3
    assert root_moment(found, "D", "後側") == approx(expected)
    assert root_moment(found, "D", "前側") == approx(6000 * 2.4 - OWN * 8.4 * 3.6**2 / 2)
    assert "後側の張出しの荷重" in doubts(run(cap=WALL, group=ABUTMENT))


def test_at_level_2_the_heel_takes_what_the_vertical_force_gains():
    level2 = level2_table(lambda x: 1500, directions=["橋軸"])
    found = run(cap=WALL | EARTH, group=ABUTMENT, level2=level2)
    earth = 600 + 12 * 1500 - 16627.4
    expected = 4500 * 5.8 - (OWN + 95) * 8.4 * 5.6**2 / 2 - earth * 2 * 5.6 / 3
    assert root_moment(found, "レベル2 橋軸タイプⅠ", "後側") == approx(expected)


def test_level_2_is_needed_until_all_its_reactions_are_given():
    def level2(**changes):
        return run(level2=level2_table(lambda x: 1400 + 500 * x, **changes))

    for partly in (run(), level2(directions=["橋軸"])):
        assert [need.name for need in partly.open_needs()] == ["フーチングの部材（レベル2）"]
        assert list(partly.covers()) == ["フーチングの部材（レベル1）"]
    whole = level2()
    assert (whole.verdict, whole.open_needs(), list(whole.covers())) == ("OK", [], ["フーチングの部材"])
    pulled = 3 * 850 * 3.4 - 3 * 650 * 0.4 + OWN * 8.4 * 4.6**2 / 2
    assert checks(whole)["橋軸方向（上側引張）のレベル2の曲げモーメント"].value == approx(pulled / 8.4)
    assert doubts(level2(edition="H29")) == {"レベル2の杭反力の適用基準"}
    for de, covered in ((1, "フーチングの部材"), (0.5, "フーチングの部材（レベル1）")):
        soil = [
            [*PIER_SOIL[0], "DEタイプⅠ", "DEタイプⅡ"],
            *([*row, 1, de if row[2] == 20 else 1] for row in PIER_SOIL[1:]),
        ]
        assert list(result_of(CAP, soil, *arguments(WALL | EARTH, ABUTMENT)[1:]).covers()) == [covered]


def test_punching_of_a_corner_pile_and_of_the_column():
    found, d = checks(run(loads=DEAD)), 2.5 - 0.23
    pile, column = found["杭の押抜きせん断応力度"], found["柱の押抜きせん断応力度"]
    assert (pile.value, pile.limit) == approx((2 / ((pi * (1.2 + d) / 4 + 2.4) * d), 0.9))
    assert column.value == approx(24 / ((14.4 + pi * d) * d))
    assert "柱の押抜きせん断応力度" not in checks(run(cap=WALL | EARTH, group=ABUTMENT))
    heavy, name = level2_table(lambda x: 6000 * x), "レベル2の杭の押抜きせん断応力度"
    assert name in doubts(run(level2=heavy))
    stress = 27 / (pi * (1.2 + d) * d)
    for limit, verdict in ((stress + 0.001, "OK"), (stress - 0.001, "NG")):
        assert (
            checks(run(level2=heavy, cap={"レベル2の押抜きせん断応力度の制限値": limit}))[name].verdict
            == verdict
        )


@pytest.mark.parametrize(("thickness", "verdict"), [(1.84, "OK"), (1.83, "NG")])
def test_under_a_wall_a_fifth_of_the_overhangs_is_rigid_enough(thickness, verdict):
    found = run(cap=WALL | EARTH, group=ABUTMENT | {"フーチング厚": thickness})
    assert checks(found)["フーチングの剛性"].verdict == verdict


def test_stirrups_carry_their_share_in_each_direction():
    lines = {"スターラップ径": "D16", "スターラップの橋軸方向間隔": 250, "スターラップの直角方向間隔": 1000}
    name = "橋軸方向（下側引張）のせん断力"
    bare, reinforced = (checks(run(loads=DEAD, cap=cap))[name] for cap in ({}, lines))
    assert reinforced.limit - bare.limit == approx(3.4 / 2.3 / 2.5 * 198.6 * 180 * 2.3 / (1.15 * 250))


def test_unlike_overhangs_need_the_earthquake_both_ways():
    lighter = {"橋軸方向後側の下側鉄筋": "D19@250"}
    assert doubts(run(cap=lighter)) == doubts(run(cap={"柱の位置": 0.2})) == {"橋軸方向の逆向きの地震"}
    found = run(cap=lighter, loads=[*PIER_LOADS, ["地震時", 16627.4, -2410.5, -19623.1]])
    verdicts = [
        checks(found)[f"橋軸方向{side}（下側引張）の鉄筋の引張応力度"].verdict for side in ("前側", "後側")
    ]
    assert (doubts(found), verdicts) == (set(), ["OK", "NG"])


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"cap": {"橋軸方向の下側鉄筋": "D32"}}, "D32@125"),
        ({"cap": {"橋軸方向の下側鉄筋": "D32@12.5"}}, "間隔"),
        ({"cap": {"橋軸方向の上側かぶり": None}}, "かぶり"),
        ({"cap": {"柱の位置": 5}}, "はみ出し"),
        ({"cap": WALL | {"柱の直角方向幅": 5}}, "直角方向の下側鉄筋"),
        ({"cap": {"スターラップ径": "D16"}}, "間隔"),
        ({"cap": {"前側の上載土厚": 1}}, "単位体積重量"),
        ({"group": {"フーチング厚": None}}, "フーチング厚"),
        ({"level2": level2_table(lambda x: 1)[:-1]}, "杭配置と合いません"),
        (
            {"table": [["ケース", "始点", "終点", "始点の強度", "終点の強度"], ["常時", -5, 5, 1, 1]]},
            "地震時",
        ),
    ],
)
def test_refusals(changes, words):
    assert words in reason(CAP, *arguments(**changes))


@pytest.mark.parametrize(
    "text", ["D25@125", "d25 ctc 125", "Ｄ２５＠２５０×２段", "D25@250（2段）", "D25@250+D25@250"]
)
def test_notations_of_bars(text):
    assert bar_area(text) == approx(8 * 506.7)


@settings(max_examples=8, derandomize=True, deadline=None, phases=[Phase.generate])
@given(st.sampled_from(["H24", "H29"]), st.floats(15000, 45000), st.integers(100, 300))
def test_fewer_bars_or_more_load_never_lowers_the_use(edition, vertical, spacing):
    def use(vertical, spacing):
        loads = [HEADER, ["D", "常時", "橋軸", vertical, 0, 0]]
        changes = {"cap": {"橋軸方向の下側鉄筋": f"D32@{spacing}"}, "pile": {"適用基準": edition}}
        return max(check.ratio or 0 for check in result_of(CAP, *arguments(loads=loads, **changes)).checks())

    assert use(vertical, spacing) <= min(use(1.1 * vertical, spacing), use(vertical, spacing + 25))


@pytest.mark.parametrize("direction", ["橋軸", "直角"])
def test_a_pier_takes_its_own_table_as_it_would_weigh_itself(direction):
    """Two ways to the same loads: the table along each case's direction, and the block's soil."""
    loads = [HEADER, ["E", "地震時", direction, 16000, 2400, 19000]]
    tips = {"橋軸": (1.1, 5.7), "直角": (2.5, 4.2)}[direction]
    table = [["ケース", "始点", "終点", "始点の強度", "終点の強度"]]
    table += [["E", sign * tips[0], sign * tips[1], OWN + 18, OWN + 18] for sign in (1, -1)]
    typed = run(loads=loads, cap={"前側の上載土厚": 1, "上載土の単位体積重量": 18})
    assert values(run(loads=loads, table=table)) == approx(values(typed))
    assert len(list(typed.figures())) == 3


def test_across_a_wall_the_table_needs_no_rows():
    loads = [*DEAD, ["E", "地震時", "直角", 24000, 2000, 15000]]
    table = [["ケース", "始点", "終点", "始点の強度", "終点の強度"], ["D", -5.7, 5.7, OWN, OWN]]
    found = run(cap=WALL | {"柱の位置": 0}, loads=loads, table=table)
    assert values(found)[LOWER] == approx(6000 * 3.8 - OWN * 8.4 * 4.6**2 / 2)
    assert checks(found)["杭の押抜きせん断応力度"].reason.startswith("E・")
