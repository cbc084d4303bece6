"""The staged analysis: another program, a closed form, equilibrium and mesh refinement."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from kiso_calc.mechanics.chang import Chang
from kiso_calc.mechanics.mesh import GAUSS_WEIGHTS
from kiso_udfs import evaluate, result_of
from kiso_udfs.runtime.presenting import Items
from tests.support import block, reason

NAME = "KISO_WALL_STAGED"
HEADER = ["層厚", "土質", "N値", "γ", "c", "φ"]
SAND = [HEADER, [40, "砂質土", 10, 18, 0, 30]]
LAYERED = [HEADER, [3, "砂質土", 8, 18, 0, 28], [4, "粘性土", 3, 16, 30, 0], [23, "砂質土", 25, 19, 0, 35]]
STRUT = {"切ばり": "H-300", "長さ": 12, "水平間隔": 4}
TWO_STRUTS = [{"深度": 1, **STRUT}, {"深度": 4, **STRUT}]
MIXED = [
    {
        "深度": 1,
        "種類": "アンカー",
        "長さ": 8,
        "水平間隔": 2,
        "傾角": 30,
        "断面積": 600,
        "ヤング係数": 1.95e5,
    },
    {"深度": 4, "切ばり": "H-350", "長さ": 16, "水平間隔": 4, "プレロード": 400},
    {"深度": 7.5, "切ばり": "H-350", "長さ": 16, "水平間隔": 4, "撤去段階": 5},
    {"深度": 9.5, "種類": "盛替え", "ばね定数": 2e5, "設置段階": 5},
]
DEEP = {"掘削深さ": 11, "壁体": "ⅤL型", "根入れ長": 7, "背面水位": 2.5}

# OpenSeesPy 3.7.1.2: elasticBeamColumn elements of 25 mm on zeroLength springs of ElasticPP, a new model for
# each stage, with pressures and springs computed apart from kiso. Largest |M| (kN·m/m) and |y| (mm), and
# reactions (kN/m) by support. tests/validation/opensees_wall.py repeats it on kiso's pressures, within 0.3%.
OPENSEES = [
    (
        (SAND, {"掘削深さ": 7, "壁体": "Ⅲ型", "根入れ長": 5}, TWO_STRUTS),
        [(30.53, 23.347, {}), (61.27, 25.707, {0: 49.81}), (63.01, 29.011, {0: 24.71, 1: 107.62})],
    ),
    (
        (LAYERED, DEEP, MIXED),
        [
            (70.45, 43.203, {}),
            (147.69, 54.226, {0: 84.68}),
            (132.78, 50.701, {0: 78.23, 1: 100.0}),
            (318.76, 68.632, {0: 0.0, 1: 363.95}),
            (383.89, 97.323, {0: 14.78, 1: 196.83, 2: 431.71}),
            (252.89, 94.418, {0: 0.0, 1: 345.40, 3: 320.35}),
        ],
    ),
]


def analysed(soil, wall, supports=None, stages=None):
    return result_of(NAME, soil, block(**wall), supports, stages)


def digs(*depths):
    return [["掘削深さ"], *([depth] for depth in depths)]


def assert_every_part_works(result):
    items = Items(result)
    assert items.summary()
    assert result.steps()
    assert all(items.get(table.name) for table in result.tables())


@pytest.mark.parametrize(("inputs", "expected"), OPENSEES)
def test_every_stage_agrees_with_opensees(inputs, expected):
    result = analysed(*inputs)
    for state, (moment, displacement, reactions) in zip(result.run.states, expected, strict=True):
        assert abs(state.peak_moment[1]) == pytest.approx(moment, rel=5e-4)
        assert abs(state.peak_displacement[1]) * 1e3 == pytest.approx(displacement, rel=5e-4)
        assert state.reactions == pytest.approx(reactions, rel=5e-4, abs=0.03)
    assert (result.moment, result.displacement) == pytest.approx(
        [max(stage[i] for stage in expected) for i in (0, 1)], rel=5e-4
    )
    assert_every_part_works(result)


def test_an_elastic_cantilever_stage_is_changs_solution():
    # Below the base, K0c = Kac2 leaves the constant load Kac1·γH, which only shifts the beam by load/kH.
    soil = [HEADER, [40, "粘性土", 10, 18, 500, 0]]
    state = analysed(soil, {"掘削深さ": 3, "壁体": "Ⅲ型", "根入れ長": 25, "上載荷重": 0}).final
    kh, pressure = 28_000 / 0.3 * (10 / 0.3) ** -0.75, 0.47 * 54
    chang = Chang(15_120, (kh / 4 / 15_120) ** 0.25, pressure * 1.5, height=1.0)
    assert state.plastic_length == 0
    assert state.peak_moment[1] == pytest.approx(chang.peak_moment, rel=1e-4)
    assert state.solution.displacement_at(3) == pytest.approx(
        chang.ground_displacement + pressure / kh, rel=1e-4
    )


@settings(max_examples=20, deadline=None, derandomize=True)
@given(st.floats(1.5, 9), st.floats(0, 600), st.floats(7, 12), st.sampled_from(["Ⅳ型", "φ800×12"]))
def test_forces_and_moments_balance_at_every_stage(water, preload, embedment, member):
    supports = [MIXED[0], {**MIXED[1], "プレロード": preload}, *MIXED[2:]]
    wall = DEEP | {"背面水位": water, "根入れ長": embedment + 1, "壁体": member, "杭間隔": 1.0}
    run = analysed(LAYERED, wall, supports).run
    weights, z = np.outer(run.mesh.lengths, GAUSS_WEIGHTS), run.mesh.points
    for state in run.states:
        net = (state.load - state.solution.spring_forces[0]) * weights
        held = [(supports[i]["深度"], force) for i, force in state.reactions.items()]
        assert net.sum() == pytest.approx(sum(force for _, force in held), abs=1e-4)
        assert (net * z).sum() == pytest.approx(sum(depth * force for depth, force in held), abs=1e-3)
        assert all(force >= 0 for _, force in held)


def test_a_restrut_without_stage_numbers_replaces_the_support_above_it():
    plain = [{k: v for k, v in support.items() if "段階" not in k} for support in MIXED]
    assert analysed(LAYERED, DEEP, plain).run.states[-1].reactions == pytest.approx(
        OPENSEES[1][1][-1][2], rel=5e-4, abs=0.03
    )


def test_the_shear_in_the_table_jumps_by_a_supports_reaction():
    args = (NAME, SAND, block(掘削深さ=7, 壁体="Ⅲ型", 根入れ長=5), TWO_STRUTS, None)
    above, below = (row[3] for row in evaluate(*args, "掘削完了時") if row[0] == 4)
    assert below - above == pytest.approx(evaluate(*args, "R2"))


def test_the_default_mesh_has_converged():
    fine = analysed(LAYERED, DEEP | {"分割長": 0.02}, MIXED)
    for length, tolerance in ((0.5, 2e-3), (0.25, 5e-4), (0.1, 1e-4)):
        coarse = analysed(LAYERED, DEEP | {"分割長": length}, MIXED)
        assert (coarse.moment, coarse.displacement) == pytest.approx(
            (fine.moment, fine.displacement), rel=tolerance
        )
        assert coarse.run.reactions == pytest.approx(fine.run.reactions, rel=tolerance)


@pytest.mark.parametrize("preload", [0, 200])
def test_setting_a_support_without_digging_gives_it_its_preload_alone(preload):
    supports = [{"深度": 1, **STRUT, "プレロード": preload, "設置段階": 2}]
    run = analysed(SAND, {"掘削深さ": 4, "壁体": "Ⅲ型", "根入れ長": 6}, supports, digs(2, 2, 4)).run
    assert run.stages[1].reactions[0] == pytest.approx(preload / 4, abs=1e-5)


def test_taking_out_the_only_support_returns_to_a_cantilever():
    wall = {"掘削深さ": 3, "壁体": "Ⅲ型", "根入れ長": 7}
    removed = analysed(SAND, wall, [{"深度": 1, **STRUT, "撤去段階": 3}]).run.stages[-1]
    assert removed.peak_moment == pytest.approx(analysed(SAND, wall).final.peak_moment)


def test_splitting_a_layer_changes_nothing():
    wall = {"掘削深さ": 7, "壁体": "Ⅲ型", "背面水位": 3}
    parts = [HEADER, [8, *SAND[1][1:]], [32, *SAND[1][1:]]]
    whole, divided = (analysed(soil, wall, TWO_STRUTS) for soil in (SAND, parts))
    assert (divided.moment, divided.embedment.required) == pytest.approx(
        (whole.moment, whole.embedment.required), rel=1e-3
    )


@pytest.mark.parametrize(
    ("lines", "ei"),
    [
        ({"壁体": "H-350", "親杭間隔": 1.5, "親杭の側面抵抗": "考慮する"}, 2e8 * 39_800e-8 / 1.5),
        ({"壁体": "H-400×200", "壁体形式": "柱列式連続壁", "芯材間隔": 0.45}, 2e8 * 23_500e-8 / 0.45),
        ({"壁体": "φ800×12", "杭間隔": 1.0}, 2e8 * np.pi * (0.8**4 - 0.776**4) / 64),
        ({"壁厚": 0.8, "許容曲げモーメント": 900}, 0.6 * 2.5e7 * 0.8**3 / 12),
        ({"断面二次モーメント": 24_400, "断面係数": 1610, "断面二次モーメントの有効率": 1}, 2e8 * 24_400e-8),
    ],
)
def test_each_kind_of_wall_finds_its_own_embedment(lines, ei):
    result = analysed(LAYERED, {"掘削深さ": 6, "背面水位": 6, "被圧水頭": 0, **lines}, TWO_STRUTS)
    assert result.final.solution.beam.ei == pytest.approx(ei)
    assert result.embedment.adopted >= result.embedment.required
    assert result.run.elastic_toe > 0
    assert_every_part_works(result)


def test_a_diaphragm_wall_without_a_moment_limit_is_not_ok():
    wall = block(掘削深さ=7, 壁厚=0.6)
    assert evaluate(NAME, SAND, wall, TWO_STRUTS, None, "総合判定") == "－"


def test_a_diaphragm_walls_tip_bears_only_what_is_entered():
    wall = {"掘削深さ": 7, "壁厚": 0.6, "根入れ長": 6, "鉛直荷重": 50}
    bare, given = (analysed(SAND, wall | {"先端支持力度": qd}, TWO_STRUTS) for qd in (None, 1000))
    assert bare.embedment.bearing.ultimate == pytest.approx(2 * 6 * 2 * 0.9 * 10)
    assert given.embedment.bearing.ultimate == pytest.approx(bare.embedment.bearing.ultimate + 600)
    assert_every_part_works(bare)


def test_a_wall_without_supports_keeps_the_cantilevers_limits():
    result = analysed(SAND, {"掘削深さ": 4.5, "壁体": "Ⅳ型"})
    check = next(check for check in result.checks() if check.name == "最大変位")
    assert (check.limit, check.verdict) == (pytest.approx(135), "NG")
    assert "自立式の適用範囲" in [check.name for check in result.checks() if check.is_doubt]


def test_a_loaded_soldier_pile_buckles_over_its_longest_span():
    result = analysed(SAND, {"掘削深さ": 7, "壁体": "H-300", "鉛直荷重": 30}, TWO_STRUTS)
    fixity = (4 * 40_400 / (1.2 * 28_000 / 0.3 * (10 / 0.3) ** -0.75)) ** 0.25
    assert result.column.strong_length == pytest.approx(2 * (2 + fixity))
    assert_every_part_works(result)


def test_many_layers_are_worked_out_by_example():
    thin = [HEADER, *[[1, *SAND[1][1:]]] * 20]
    steps = analysed(thin, {"掘削深さ": 7, "壁体": "Ⅲ型", "根入れ長": 5}, TWO_STRUTS).steps()
    assert [step.symbol for step in steps if step.symbol.startswith("Ka")] == ["Ka1", "Ka8"]
    assert "ほかの層の側圧" in [step.label for step in steps]


def test_a_plastic_toe_fails_and_asks_for_a_longer_wall():
    supports = [{"深度": depth, **STRUT} for depth in (1, 3, 5, 6)]
    result = analysed(SAND, {"掘削深さ": 7, "壁体": "Ⅳ型", "根入れ長": 0.7, "余掘り量": 0}, supports)
    assert result.run.elastic_toe == 0
    assert result.verdict == "NG"
    assert "先端の弾性領域" in [need.name for need in result.embedment.lengths]


def test_water_over_the_ground_and_a_strut_above_it():
    supports = [{"深度": -1.5, **STRUT}, {"深度": 1, **STRUT}]
    stages = [["掘削深さ", "掘削側水位"], [2, -1], [4, None]]
    result = analysed(SAND, {"掘削深さ": 4, "壁体": "Ⅳ型", "背面水位": -2, "上載荷重": 0}, supports, stages)
    assert result.run.mesh.z[0] == -2
    assert result.run.stages[0].phase.active == (0,)
    assert_every_part_works(result)


def test_collapse_names_its_stage():
    short = block(掘削深さ=7, 壁体="Ⅲ型", 根入れ長=1)
    assert "第2段階（1段設置、掘削、掘削深さ 7 m）で壁が崩壊" in reason(NAME, SAND, short, TWO_STRUTS[:1])
    assert "第1段階" in reason(NAME, SAND, block(掘削深さ=5, 壁体="Ⅲ型", 根入れ長=2))


@pytest.mark.parametrize(
    ("supports", "stages", "words"),
    [
        (TWO_STRUTS, digs(2, 5), "壁体条件の掘削深さ"),
        (TWO_STRUTS, digs(5, 2, 7), "前の段階以上"),
        (TWO_STRUTS, digs(2, 7), "設置する第3段階がありません"),
        ([{"深度": 4, **STRUT, "設置段階": 2}], digs(2, 7), "設置できません"),
        ([{"深度": 1, **STRUT, "撤去段階": 2}], None, "撤去段階"),
        ([{"深度": 1, "切ばり": "H-300"}], None, "「長さ」"),
        ([{"深度": 1, "長さ": 5}], None, "「切ばり」「断面積」「ばね定数」"),
        ([{"深度": 1, **STRUT, "傾角": 30}], None, "アンカー"),
        ([*TWO_STRUTS, {"深度": 0.5, "種類": "盛替え", "ばね定数": 1e5}], None, "撤去する段がありません"),
        ([{"深度": 1, **STRUT, "埋戻し深さ": 2}], None, "「盛替え」の行"),
    ],
)
def test_a_wrong_order_of_work_has_a_reason(supports, stages, words):
    assert words in reason(NAME, SAND, block(掘削深さ=7, 壁体="Ⅲ型", 根入れ長=5), supports, stages)
