"""Settlement under a fill, against closed forms and finite differences."""

from math import log10

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from kiso_calc import soft_ground as g
from kiso_calc.core import InputError
from kiso_calc.ground import Layer, Profile, SoilKind
from kiso_calc.soft_ground.strata import pieces_of
from kiso_udfs import evaluate, result_of
from tests.soft_ground.sections import HEADER, SAND, SOIL, WIDE, doubts, settle
from tests.support import block, quantities, reason, rows_of
from tests.working_audit import faults

ROAD = block(盛土高=5, 天端幅=12, 法面勾配=2, 盛土の単位体積重量=20, 地下水位=0)


def test_three_methods_agree_on_one_straight_curve():
    soil = [["層厚", "土質", "γ", "Cc", "間隙比", "cv"], [4, "粘土", 16, 0.5, 1.5, 100]]
    expected = 4000 * 0.5 / 2.5 * log10(114 / 14)
    curve = [["層番号", "p", "e"], [1, 14, 1.5], [1, 1400, 0.5]]
    assert settle(soil, 分割厚=4).final == pytest.approx(expected)
    assert settle(soil, curves=curve, 分割厚=4, 沈下の計算法="e-logp").final == pytest.approx(expected)
    assert settle([HEADER, [4, "粘土", 16, expected / 4e5, 100]]).final == pytest.approx(expected)
    assert "範囲" in reason("KISO_CONSOLIDATION", soil, WIDE, None, None, [*curve[:2], [1, 50, 1.2]])


def test_layers_are_converted_to_one_cv_and_drain_by_their_neighbours():
    layered = [HEADER, [2, "粘土", 16, 0.001, 100], [4, "シルト", 16, 0.001, 400]]
    assert settle([*layered, SAND]).day_of_90_percent == pytest.approx(0.848 * 200**2 / 100, rel=1e-3)
    assert settle(layered).day_of_90_percent == pytest.approx(0.848 * 400**2 / 100, rel=1e-3)


def test_staged_filling_with_drains_against_finite_differences():
    stages = [["開始日", "終了日", "盛土高"], [0, 20, 2], [50, 80, 5]]
    result = settle(stages=stages, ドレーン間隔=2, ドレーン径=0.21, ドレーン配置="正三角形")
    radial, dt, pore = 8 * 0.01 / (2.1**2 * 1.5783), 0.02, np.zeros(101)
    for step in range(5000):
        load = np.interp([step * dt, (step + 1) * dt], [0, 20, 50, 80], [0, 40, 40, 100])
        pore[1:-1] += load[1] - load[0] + dt * (0.01 * np.diff(pore, 2) / 0.04**2 - radial * pore[1:-1])
    assert result.settlement_on([100])[0] == pytest.approx(4 * (100 - pore.sum() / 100), rel=1e-3)


@given(st.floats(0.1, 0.9), st.floats(1, 400))
def test_splitting_a_layer_changes_neither_size_nor_pace(share, day):
    split = [HEADER, [4 * share, *SOIL[1][1:]], [4 * (1 - share), *SOIL[1][1:]], SAND]
    assert settle(split, ROAD).settlement_on([day]) == pytest.approx(
        settle(SOIL, ROAD).settlement_on([day]), rel=1e-3
    )


def test_settlement_grows_with_time_and_fades_across_the_section():
    by_day, across = (
        evaluate("KISO_CONSOLIDATION", SOIL, ROAD, block(盛土期間=60), None, None, item)[1:]
        for item in ("沈下曲線", "横断沈下")
    )
    assert by_day[0][1] == 0
    assert np.all(np.diff([row[1] for row in by_day]) > 0)
    assert np.all(np.diff([s for x, s in across if x >= 0]) < 0)


def test_residual_settlement_is_judged_only_against_a_given_limit():
    assert [
        settle(供用開始日=339.2, **lines).verdict
        for lines in ({}, {"許容残留沈下量": 41}, {"許容残留沈下量": 39})
    ] == ["－", "OK", "NG"]


def test_a_clay_without_constants_does_not_count_as_firm():
    assert "mv に 0" in reason("KISO_CONSOLIDATION", [*SOIL, [5, "粘土", 17, None, None]], ROAD)


def test_a_sand_that_the_chosen_method_leaves_out_is_a_doubt():
    soil = [
        ["層厚", "土質", "γ", "間隙比", "Cc", "mv", "cv"],
        [2, "砂", 18, None, None, 1e-4, None],
        [5, "粘土", 16, 1.5, 0.5, None, 100],
    ]
    fill = block(盛土高=4, 天端幅=10, 法面勾配=2, 盛土の単位体積重量=19)
    result = result_of("KISO_CONSOLIDATION", soil, fill, block(沈下の計算法="Cc", 許容残留沈下量=9000))
    assert [c.name for c in result.checks() if c.is_doubt] == ["沈下を見込んでいない層", "地層表より下の沈下"]
    assert result.verdict == "－"


def test_the_printed_sums_add_up_over_layers_of_every_method():
    """Working evaluates each row. The clay yields within the load in its upper pieces only."""
    soil = [
        ["層厚", "土質", "γ", "間隙比", "Cc", "Cs", "pc", "mv", "cv"],
        [2, "粘土", 16, None, None, None, None, None, 80],
        [2, "砂", 18, None, None, None, None, 1e-4, None],
        [9, "粘土", 16, 1.5, 0.5, 0.05, 150, None, 100],
        [3, "砂", 19, None, None, None, None, None, None],
    ]
    fill = block(盛土高=4, 天端幅=10, 法面勾配=2, 盛土の単位体積重量=19)
    curve = [["層番号", "圧密圧力", "間隙比"], [1, 10, 1.6], [1, 40, 1.5], [1, 320, 1.1]]
    result = result_of("KISO_CONSOLIDATION", soil, fill, block(許容残留沈下量=100), None, curve)
    assert faults(result) == []
    assert len([step for step in result.steps() if step.terms and step.unit == "mm"]) == 4


def test_immediate_settlement_is_added_and_leaves_the_residual():
    """Under a wide fill, q·H/E = 100 × 4/2000 m."""
    plain, elastic, entered = (
        {q.name: q.value for q in settle(**lines).quantities()}
        for lines in ({}, {"即時沈下の変形係数": 2000}, {"即時沈下量": 50})
    )
    assert (elastic["即時沈下量"], elastic["全沈下量"], entered["全沈下量"]) == pytest.approx((200, 600, 450))
    assert elastic["残留沈下量"] == plain["残留沈下量"]
    assert "一方" in reason("KISO_CONSOLIDATION", SOIL, WIDE, block(即時沈下量=5, 即時沈下の変形係数=2000))


def test_results_of_a_consolidation():
    result = settle(fill=ROAD, 分割厚=2, 供用開始日=78.8)
    fill = g.Embankment(5, 12, 2, 20)

    def settled(x):
        return [2 * g.embankment_stress(fill, z, x).value for z in (1, 3)]

    found, centre = quantities(result), settled(0)
    assert [found[f"{at}最終沈下量"] for at in ("", "法肩の", "法尻の")] == pytest.approx(
        [sum(settled(x)) for x in (0, 6, 16)]
    )
    # Tv = 0.197.
    assert (found["供用開始時の圧密度"], found["残留沈下量"]) == pytest.approx(
        (50, sum(centre) / 2), rel=1e-3
    )
    assert rows_of(result, "層別沈下量")[1] == pytest.approx([1, 2, 4, 21, centre[1] / 2, "mv", centre[1]])
    day, last, degree = rows_of(result, "沈下曲線")[-1]
    assert (day, degree) == pytest.approx((1.5 * 339.2, 100 * last / sum(centre)), rel=1e-3)
    across = np.array(rows_of(result, "横断沈下"))
    assert across[::-1] * [-1, 1] == pytest.approx(across) and {6, 16, 20} < set(across[:, 0])
    assert len(set(across[:, 0])) == len(across)


def test_sand_settles_as_it_is_loaded_and_short_drains_serve_their_part_alone():
    stages = [["開始日", "終了日", "盛土高"], [10, 30, 5]]
    sand = settle([HEADER, [4, "砂", 19, 1e-4, None], SAND], stages=stages)
    assert sand.settlement_on([5, 15, 30, 99]) == pytest.approx([0, 10, 40, 40])
    assert sand.day_of_90_percent == pytest.approx(28, abs=1e-3)
    drains = {"ドレーン間隔": 2, "ドレーン径": 0.4}
    none, half, whole = (
        settle(**lines).settlement_on([20])[0] for lines in ({}, drains | {"ドレーン長": 2}, drains)
    )
    assert half == pytest.approx((none + whole) / 2)


@pytest.mark.parametrize(("thickness", "found"), [(0.49, ["薄い排水層"]), (0.5, [])])
def test_a_seam_of_sand_is_no_sure_drain(thickness, found):
    seam = [thickness / 2, *SAND[1:]]
    soil = [HEADER, seam, SOIL[1], seam, seam, SOIL[1], seam]
    assert doubts(settle(soil, 許容残留沈下量=100)) == found


@pytest.mark.parametrize(
    ("pc", "lowest", "notes"), [(14, 14, 1), (14.1, 14, 0), (None, 14.1, 1), (None, 14, 0)]
)
def test_what_is_assumed_of_a_clay_is_noted(pc, lowest, notes):
    soil = [["層厚", "土質", "γ", "Cc", "Cs", "間隙比", "pc", "cv"], [4, "粘土", 16, 0.5, 0.05, 1.5, pc, 100]]
    curve = None if pc else [["層番号", "p", "e"], [1, lowest, 1.5], [1, 1400, 0.5]]
    assert (
        sum("正規圧密" in note or "延長" in note for note in settle(soil, curves=curve, 分割厚=4).notes())
        == notes
    )


def test_a_seam_drains_the_clay_on_either_side():
    seam, firm = [0.1, *SAND[1:]], [3, "粘土", 18, 0, None]
    for rows, found in (
        ([SOIL[1], seam, firm], 1),
        ([firm, seam, SOIL[1], SAND], 1),
        ([SOIL[1], firm, seam, firm], 0),
    ):
        assert len(doubts(settle([HEADER, *rows], 許容残留沈下量=100))) == found


def test_drains_speed_the_clay_that_they_reach():
    """The upper 1 m of 4 m, under a wide fill."""
    drains = {"ドレーン間隔": 2, "ドレーン径": 0.4}
    none, short, whole = (
        settle(**lines).settlement_on([20])[0] for lines in ({}, drains | {"ドレーン長": 1}, drains)
    )
    assert short == pytest.approx(0.75 * none + 0.25 * whole)


def test_the_slower_of_two_clays_sets_the_day_of_90_percent():
    """The upper clay is done within days, so the lower, as large, needs U = 80%: Tv = 0.567."""
    soil = [HEADER, [4, "粘土", 16, 0.001, 9000], SAND, [4, "粘土", 16, 0.001, 100], SAND]
    assert settle(soil).day_of_90_percent == pytest.approx(0.567 * 200**2 / 100, rel=1e-3)


def test_immediate_settlement_of_thick_pieces_under_a_narrow_fill():
    fill = g.Embankment(5, 12, 2, 20)
    stresses = sum(g.embankment_stress(fill, z).value for z in (1, 3))
    result = settle(fill=ROAD, 分割厚=2, 即時沈下の変形係数=4000)
    assert quantities(result)["即時沈下量"] == pytest.approx(1000 * stresses * 2 / 4000, rel=1e-9)


def test_two_methods_are_summed_apart_and_a_thin_crust_is_noted():
    soil = [
        ["層厚", "土質", "N値", "γ", "mv", "Cc", "間隙比", "cv"],
        [0.2, "粘土", 2, None, None, 0.3, 1.5, 100],
    ]
    result = settle([*soil, [3, "粘土", 2, 16, 1e-3, None, None, 100]])
    sums = {step.symbol: step.value for step in result.steps() if step.symbol in ("S1", "S2", "S")}
    # γ = 14, so p0 = 0.5.
    assert sums == pytest.approx({"S1": 24 * log10(201), "S2": 300, "S": 24 * log10(201) + 300})
    assert all(
        words in "".join(result.notes()) for words in ("第1層の γ は空欄", "第1層には pc が空欄", "密なもの")
    )


def test_the_curve_starts_at_nothing_and_a_tiny_settlement_is_still_one():
    result = settle(
        [HEADER, [4, "粘土", 16, 1e-6, 100], SAND], stages=[["開始日", "終了日", "盛土高"], [5, 9, 5]]
    )
    curve = rows_of(result, "沈下曲線")
    assert result.final == pytest.approx(0.4) and curve[0] == [0, 0, 0]
    assert np.diff([row[1] for row in curve]).max() < 0.1 * result.final


@pytest.mark.parametrize(
    ("above", "below", "faces"),
    [([], [], 1), ([SAND], [], 1), ([[1, "粘土", 18, 0, None]], [SAND], 1), ([SAND], [SAND], 2)],
)
def test_a_clay_drains_at_the_surface_and_into_sand(above, below, faces):
    result = settle([HEADER, *above, SOIL[1], *below, [2, "粘土", 18, 0, None]])
    assert result.day_of_90_percent == pytest.approx(0.848 * (400 / faces) ** 2 / 100, rel=1e-3)


def test_a_seam_above_or_below_a_clay_of_two_rows():
    seam, firm, rows = [0.1, *SAND[1:]], [3, "粘土", 18, 0, None], [SOIL[1], SOIL[1]]
    for soil in ([firm, seam, *rows, SAND], [*rows, seam, firm]):
        assert doubts(settle([HEADER, *soil], 許容残留沈下量=100)) == ["薄い排水層"]


def test_a_settling_clay_needs_its_cv_and_600_pieces_are_the_most():
    assert "「cv」" in reason("KISO_CONSOLIDATION", [HEADER, [4, "粘土", 16, 0.001, None], SAND], ROAD)
    halves = [Layer(300, SoilKind.CLAY, mv=1e-4)] * 2
    assert len(pieces_of(Profile(halves), {}, None, 1)) == 600
    with pytest.raises(InputError, match="分割数"):
        pieces_of(Profile([*halves, Layer(1, SoilKind.CLAY, mv=1e-4)]), {}, None, 1)


def test_a_cs_of_0_leaves_out_the_recompression():
    soil = [["層厚", "土質", "γ", "Cc", "Cs", "間隙比", "pc", "cv"], [4, "粘土", 16, 0.5, 0, 1.5, 57, 100]]
    assert settle(soil, 分割厚=4).final == pytest.approx(4000 * 0.5 / 2.5 * log10(114 / 57))


def test_a_cc_of_0_does_not_hide_the_mv_beside_it():
    ground = Profile([Layer(4, SoilKind.CLAY, gamma=16, compression_index=0, void_ratio=1.5, mv=1e-3)])
    (piece,) = pieces_of(ground, {}, None, 4)
    assert piece.settlement(100).value == pytest.approx(400)


def test_a_0_for_the_chosen_method_beside_another_constant_is_a_doubt():
    soil = [
        ["層厚", "土質", "γ", "Cc", "間隙比", "mv", "cv"],
        [2, "粘土", 16, 0.5, 1.5, 0, 100],
        [2, "砂", 19],
        [2, "粘土", 16, None, None, 1e-3, 100],
        [2, "砂", 19],
    ]
    assert doubts(settle(soil, 沈下の計算法="mv", 許容残留沈下量=900)) == ["沈下を見込んでいない層"]
