"""The loads, springs and limits that a stage is solved with, from the manual's pressures written out here."""

import numpy as np
import pytest

from tests.retaining.support import (
    HEADER,
    KH,
    SAND,
    check,
    clay,
    doubts,
    needs,
    printed_values,
    rows,
    sand,
    struts,
    wall,
)

approx = pytest.approx
STIFF_CLAY = [HEADER, clay(30, 60, n=6)]
PILES = {"壁体": "H-300", "掘削深さ": 4, "根入れ長": 12, "分割長": 0.5}
SHARE = 0.3 / 1.5
"""Of the wall's width, on which the pressure under the base acts."""


def test_a_soldier_pile_in_clay():
    found = wall("STAGED", STIFF_CLAY, **PILES, 親杭の側面抵抗="考慮する")
    state = found.final
    beam, z = state.solution.beam, found.run.mesh.points
    (springs,), below, dug = beam.springs, z > 4, 16 * (z - 4)
    # Kac1 = 0.6 − 0.01 × 4, and Kac2 cancels K0c = 0.6. With φ = 0 the passive pressure is σv + 2c.
    load = np.where(below, SHARE * 0.56 * 74, 0.56 * (10 + 16 * z))
    assert state.load == approx(load)
    assert springs.upper[below] == approx((SHARE * (0.4 * dug + 120) + 2 * 0.3 * 60 / 1.5)[below])
    assert springs.lower[below] == approx((load - SHARE * (16 * z + 120))[below])
    assert (springs.stiffness[-1], beam.ei) == approx((4 * 6 * KH * SHARE, 40_400 / 1.5))
    assert found.moment == approx(1.5 * abs(state.peak_moment[1]))
    total = 0.56 * (40 + 128) + 12 * SHARE * 0.56 * 74
    for label in ("有効主働側圧の合力", "反力の合計"):
        assert printed_values(found, label) == approx([total])
    assert found.lagging.pressure == approx(0.56 * 74)


def test_preloads_raise_the_pressure_behind_no_higher_than_the_passive():
    found = wall("STAGED", STIFF_CLAY, struts(0.5, 2.5, プレロード=900), **PILES)
    z, locked = found.run.mesh.points, 0
    for state, base in zip((s for s in found.run.states if s.preloading), (1.5, 3.5), strict=True):
        share = np.where(z > base, SHARE, 1)
        active = (0.6 - 0.01 * base) * (10 + 16 * np.minimum(z, base)) + 0.6 * 16 * np.maximum(z - base, 0)
        room = share * (16 * z + 120 - active) - locked
        behind = state.solution.beam.springs[1]
        assert behind.lower == approx(-np.maximum(room, 0), abs=1e-6)
        assert behind.stiffness[0] == approx(4 * 6 * KH * SHARE)
        locked = locked - state.solution.spring_forces[1]


def test_anchors_press_the_wall_down_with_the_greatest_sum_of_any_stage():
    anchors = [{"深度": z, "種類": "アンカー", "傾角": 45, "ばね定数": 5000} for z in (1, 3.5)]
    found = wall("STAGED", SAND, anchors, 掘削深さ=6, 根入れ長=5, 分割長=1)
    assert found.embedment.load == approx(max(sum(s.reactions.values()) for s in found.run.states))
    assert found.project.embedment(None).load == 0
    shown = [step.value for step in found.steps() if step.symbol in ("R1", "R2")]
    assert shown == approx([max(s.reactions.get(i, 0) for s in found.run.states) for i in (0, 1)])


def test_an_elastic_wall_is_elastic_over_its_whole_embedment():
    assert (
        wall("STAGED", [HEADER, clay(30, 500, n=10)], 掘削深さ=3, 根入れ長=6, 分割長=1).run.elastic_toe == 6
    )


def test_the_elastic_toe_and_the_plastic_zone_make_up_the_embedment():
    final = wall("STAGED", 掘削深さ=3, 根入れ長=6, 分割長=1).final
    assert (final.plastic_length > 0, final.plastic_length + final.elastic_toe) == (True, approx(6))


def test_a_wall_stands_free_from_the_water_above_the_ground():
    lines = {"掘削深さ": 5, "根入れ長": 8, "背面水位": -0.5, "壁体": "Ⅳ型", "分割長": 1, "軟弱地盤": "はい"}
    stages = [["掘削深さ"], [1], [2.7], [5]]
    found = wall("STAGED", SAND, struts(2), stages, **lines)
    head = found.run.states[1].solution.displacement_at(-0.5) * 1e3
    assert found.standings[1][1:] == approx((3.2, head))
    assert "自立式の適用範囲" in doubts(found)


@pytest.mark.parametrize(("length", "across"), [(14.9, True), (15, False)])
def test_a_strut_spans_the_side_that_its_length_is_nearer_to(length, across):
    pit = {"掘削深さ": 4, "根入れ長": 4, "掘削幅": 10, "掘削長さ": 20, "分割長": 1}
    assert ("短辺側の壁" in needs(wall("STAGED", SAND, struts(1, 長さ=length), **pit))) == across


def test_the_stage_before_the_last_support_is_the_one_that_is_balanced():
    found = wall("STAGED", SAND, struts(1, 3, 5), 掘削深さ=7, 根入れ長=4, 分割長=1)
    assert [(b.pivot, b.cut.depth) for _, b in found.project.balances] == [(5, 7), (3, 6)]


def test_each_step_of_a_loads_pressure_has_a_node_unless_one_is_near():
    strip = {"帯状荷重": 40, "帯状荷重までの距離": 0.5, "帯状荷重の幅": 1}
    found = wall("STAGED", [HEADER, sand(1.01), sand(30)], 掘削深さ=2.3, 根入れ長=5, 分割長=1, **strip)
    assert list(found.run.mesh.z[:6]) == approx([0, 0.5, 1.01, 1.5, 2, 2.3])


@pytest.mark.parametrize(
    ("stage", "counted"),
    [
        ([2, 2.9, 2.9], True),  # Higher water behind.
        ([2, 3.5, 5.6], True),  # A greater head than the 2 m at the end.
        ([2, 3.5, 5.4], False),
        ([5, 2, None], False),  # The final depth is checked under the worst of its own levels.
    ],
)
def test_which_earlier_stages_are_checked_for_seepage(stage, counted):
    stages = [["掘削深さ", "背面水位", "掘削側水位"], [1.5, None, None], stage, [5, None, None]]
    project = wall("STAGED", SAND, struts(1), stages, 掘削深さ=5, 根入れ長=6, 分割長=1, 背面水位=3).project
    assert (len(project.floodings), project.wettest.back_water) == (counted, 2 if stage[0] == 5 else 3)


def test_a_plastic_toe_asks_for_the_first_half_metre_more_that_is_elastic():
    def design(length, soil=SAND):
        lines = {"掘削深さ": 7, "壁体": "Ⅳ型", "余掘り量": 0, "分割長": 0.5}
        return wall("STAGED", soil, struts(1, 3, 5, 6), 根入れ長=length, **lines)

    def asked(result):
        return next(need.length for need in result.embedment.lengths if need.name == "先端の弾性領域")

    longer = design(1.7)
    assert (check(longer, "先端の弾性領域").verdict, longer.run.elastic_toe < 1) == ("OK", True)
    assert asked(design(0.7)) == approx(1.7)
    assert [asked(design(1.2, [HEADER, sand(depth)])) for depth in (8.7, 8.6)] == [approx(1.7), None]


def test_a_support_set_before_any_digging_has_no_prior_displacement():
    found = wall("STAGED", SAND, struts(0, 設置段階=1), 掘削深さ=3, 根入れ長=4, 分割長=1)
    (state,) = found.run.states
    spring = 2 * 2e8 * 104.8e-4 / (12 * 4)
    assert state.reactions[0] == approx(spring * state.solution.displacement_at(0))


def test_a_support_that_is_always_slack_has_no_reaction():
    supports = [*struts(0.2, 設置段階=3), *struts(1.5)]
    stages = [["掘削深さ"], [2], [5], [7]]
    found = wall("STAGED", SAND, supports, stages, 掘削深さ=7, 根入れ長=5, 分割長=1)
    assert found.run.reactions[0] == 0


def test_elements_are_0_25_m_long_by_default():
    found = wall("STAGED", SAND, struts(1), 掘削深さ=4, 根入れ長=6)
    assert list(found.run.mesh.lengths) == approx([0.25] * 40)
    numbered = {step.symbol for step in found.steps()}
    assert {"kH_1", "pa1"} <= numbered
    assert "第1段の位置の変位" in [step.label for step in found.steps()]


def test_the_envelope_of_shear_starts_from_the_free_head():
    found = wall("STAGED", SAND, struts(1), 掘削深さ=4, 根入れ長=6, 分割長=1)
    assert rows(found, "包絡線")[0][3:5] == approx([0, 0], abs=1e-6)


def test_a_displacement_of_a_tenth_of_the_walls_height_is_a_doubt():
    def design(efficiency):
        lines = {"掘削深さ": 2, "背面水位": -1, "根入れ長": 9, "分割長": 1, "壁体": "Ⅳ型"}
        return wall("STAGED", **lines, 断面二次モーメントの有効率=efficiency)

    stiff, limp = design(0.45), design(0.3)
    assert 100 < stiff.displacement < 300 < limp.displacement
    assert ["変位の適用範囲" in doubts(found) for found in (stiff, limp)] == [False, True]
