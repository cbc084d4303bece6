"""Cantilever walls and the conventional method, against closed forms worked out in each test."""

from math import atan, exp, sqrt

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from kiso_calc.mechanics.beam import Beam, Load, Mesh, Springs, solve
from kiso_udfs import evaluate, result_of
from tests.support import block, reason

HEADER = ["層厚", "土質", "N値", "γ", "c", "φ"]
SAND = [HEADER, [30, "砂質土", 10, 18, 0, 30]]
CLAY = [HEADER, [40, "粘性土", 6, 16, 40, 0]]
KH = 28_000 / 0.3 * (10 / 0.3) ** -0.75
CANTILEVER, STRUTTED = "KISO_WALL_CANTILEVER", "KISO_WALL_STRUTTED"


def wall(depth, member="Ⅲ型", **lines):
    return block(掘削深さ=depth, 壁体=member, **lines)


def struts(*depths):
    return [["深度"], *([depth] for depth in depths)]


def explained(name, *args):
    """The result, after each printed formula has been checked against its value."""
    result = result_of(name, *args)
    assert result.steps()
    assert all(table.body() for table in result.tables())
    evaluate(name, *args)
    return result


def root(*coefficients):
    return max(r.real for r in np.roots(coefficients) if abs(r.imag) < 1e-9)


@pytest.mark.parametrize(
    ("lines", "strip", "spring", "ei", "full_ei", "z"),
    [
        ({}, 1, KH, 0.45 * 33_600, 33_600, 0.6 * 1340),
        ({"鋼矢板の頭部固定": "あり"}, 1, KH, 0.8 * 33_600, 33_600, 0.8 * 1340),
        ({"member": "H-300×300", "親杭間隔": 1.5}, 1.5, 4 * KH * 0.3, 40_400, 40_400, 1350),
        ({"member": "H-300×300", "親杭間隔": 0.9}, 0.9, 3 * KH * 0.3, 40_400, 40_400, 1350),
    ],
)
def test_cantilever_follows_the_manuals_formulas(lines, strip, spring, ei, full_ei, z):
    force, moment = 37 * strip, 42 * strip  # (10 + 18z)/3 over 3 m.
    beta, h0 = (spring / 4 / ei) ** 0.25, moment / force
    k = 1 + 2 * beta * h0
    peak = force / (2 * beta) * sqrt(k**2 + 1) * exp(-atan(1 / k))
    head = (1 + beta * h0) * force / (2 * ei * beta**3) + k * force * 3 / (2 * ei * beta**2)
    head += 6 * moment / 9 * 3**4 / (30 * ei)
    result = explained(CANTILEVER, SAND, wall(3, **lines))
    assert result.embedment.required == pytest.approx(2.5 / (spring / 4 / full_ei) ** 0.25)
    assert (result.moment, result.head_displacement) == pytest.approx((peak, head * 1e3))
    assert result.stress == pytest.approx(peak * 1e3 / z)
    assert result.verdict == "OK"


def test_cantilever_agrees_with_a_long_beam_on_springs():
    # Without surcharge the load is a triangle, for which the manual's δ3 is exact.
    mesh = Mesh.through([0, 3, 30], 0.25)
    below = mesh.middles > 3
    beam = solve(Beam(mesh, 15_120, [Springs(KH * below)]), Load(6 * mesh.ends * ~below[:, None]))
    for z, moment, _, y in evaluate(CANTILEVER, SAND, wall(3, 上載荷重=0), "深度別結果")[1:]:
        assert moment == pytest.approx(beam.moment_at(z), abs=1e-3)
        assert y == pytest.approx(beam.displacement_at(z) * 1e3, abs=1e-3)


def test_subgrade_is_the_mean_over_one_over_beta():
    soil = [HEADER, [4, "砂質土", 10, 18, 0, 30], [20, "砂質土", 40, 18, 0, 30]]
    length = 1 / evaluate(CANTILEVER, soil, wall(3), "β0")
    mean = KH * (1 + 4 * (length - 1)) / length
    assert length**-4 == pytest.approx(mean / (4 * 33_600))


def test_water_acts_on_sheet_piles_above_the_base_only():
    earth = 10 + (18 * 1 / 2 + 18 * 2 + 9 * 2**2 / 2) / 3
    assert evaluate(CANTILEVER, SAND, wall(3, 背面水位=1), "P") == pytest.approx(earth + 20)
    open_wall = wall(3, "H-300", 親杭間隔=1, 背面水位=1)
    assert evaluate(CANTILEVER, SAND, open_wall, "P") == pytest.approx(37)


def test_a_soldier_pile_needs_no_spacing_and_says_which_it_took():
    usual, given = (explained(CANTILEVER, SAND, wall(3, "H-300×300", 親杭間隔=s)) for s in (None, 1.5))
    assert (usual.moment, usual.head_displacement) == (given.moment, given.head_displacement)
    assert "1.5 m" in "".join(usual.notes())
    assert "親杭間隔" not in "".join(given.notes())


def test_without_a_plan_boiling_takes_the_full_head():
    def required(**plan):
        return evaluate(CANTILEVER, SAND, wall(4, 背面水位=0, **plan), "必要根入れ長")

    assert required() == pytest.approx(1.2 * 10 * 4 / 8)
    assert all(required(掘削幅=side, 掘削長さ=side) <= required() + 1e-8 for side in (0.5, 3, 50))
    assert "最も不利な平面形状" in "".join(explained(CANTILEVER, SAND, wall(4, 背面水位=0)).notes())


def test_a_loaded_soldier_pile_is_checked_for_stability():
    result = explained(CANTILEVER, SAND, wall(3, "H-300", 鉛直荷重=400))
    # H-300: A = 118.4 cm², Z = 1,350 cm³, r = 13.1 cm.
    slender = 2 * (3 + (4 * 40_400 / (1.2 * KH)) ** 0.25) / 0.131
    axial, bending = 600 / 11.84, result.moment / 1.35
    expected = axial / (1.5 * (140 - 0.82 * (slender - 18))) + bending / (
        210 - axial * slender**2 * 210 / 1.2e6
    )
    assert result.column.stability_ratio == pytest.approx(expected)
    assert "親杭の安定" in [check.name for check in result.checks()]


@pytest.mark.parametrize(("word", "depth"), [("含める", 4.5), ("含めない", 4)])
def test_the_surcharge_may_deepen_the_factor_a(word, depth):
    result = explained(STRUTTED, SAND, wall(4, 上載荷重=9, 係数aの換算土厚=word), struts(1))
    assert result.final.apparent.intensity == pytest.approx((depth - 1) / 4 * 2 * 18)


def test_cantilever_limits():
    soft = [HEADER, [40, "粘性土", 2, 16, 15, 0]]
    result = explained(CANTILEVER, soft, wall(3.5))
    assert evaluate(CANTILEVER, soft, wall(3.5), "ヒービング判定") == "NG"
    assert "軟弱地盤で3 m 以下" in "".join(check.reason for check in result.checks())
    assert evaluate(CANTILEVER, SAND, wall(3, "Ⅱ型"), "最小部材判定") == "NG"
    assert evaluate(CANTILEVER, SAND, wall(2, "Ⅱ型"), "最小部材判定") == "OK"
    assert evaluate(CANTILEVER, SAND, wall(3, 根入れ長=4), "根入れ長判定") == "NG"
    short = [HEADER, [6.5, "砂質土", 10, 18, 0, 30]]
    assert explained(CANTILEVER, short, wall(3)).verdict == "－"


def test_balance_depth_virtual_support_and_moment_in_dry_sand():
    # About the strut at 4 m: ∫6z(z − 4) from 4 to t equals ∫54(z − 6)(z − 4) from 6 to t.
    depth = root(18 - 2, 54 - 24, -72, -64)
    result = explained(STRUTTED, SAND, wall(6, 上載荷重=0), struts(1, 4))
    assert result.final.balance.depth == pytest.approx(depth)
    assert result.final.virtual_support == pytest.approx(2 * depth / 3)
    assert result.reactions == pytest.approx([36 * 4, 36 * 2])
    # Before the second strut: 5 m deep, about the strut at 1 m.
    before = root(18 - 2, 108 - 27, -120, -176)
    assert result.before.balance.depth == pytest.approx(before)
    # 36 kN/m² over 4 m, then falling to zero in 2/3 m, where the passive pressure overtakes it.
    span = 4 + 2 * before / 3
    upper = (144 * (span - 2) + 12 * (span - 4 - 2 / 9)) / span
    assert result.moment == pytest.approx(upper**2 / 72)
    assert (result.embedment.required, result.embedment.governing.name) == (3, "最小根入れ長")


def test_counting_the_surplus_of_passive_pressure_lowers_the_moment():
    result = explained(STRUTTED, SAND, wall(6, 上載荷重=0, 受働土圧の超過分="考慮する"), struts(1, 4))
    below = result.before.virtual_support
    upper = 36 * (4 + below) / 2 - 9 * below**3 / (4 + below)
    assert result.moment == pytest.approx(upper**2 / 72)


def test_stiffness_check():
    result = result_of(STRUTTED, SAND, wall(6, 上載荷重=0), struts(1, 4))
    below = result.final.virtual_support
    span = 5 + below / 2
    expected = 5 * 36 * span**4 / (384 * 15_120) + 36 * span / 2 / (2 * KH * below)
    assert (result.stiffness.deflection, result.stiffness.shape(0.5)) == pytest.approx((expected, expected))


def test_balance_with_water_is_checked_by_numerical_integration():
    result = explained(STRUTTED, SAND, wall(7, 背面水位=2, 掘削幅=20, 掘削長さ=60), struts(1, 5))
    toe = result.final.balance.toe
    z = np.linspace(5, toe, 20_001)
    active = (10 + 36 + 9 * (z - 2)) / 3 + np.interp(z, [2, 7, toe], [0, 50, 0])
    passive = 27 * np.maximum(z - 7, 0)
    assert np.mean(active * (z - 5)) == pytest.approx(np.mean(passive * (z - 5)), rel=1e-3)
    assert result.embedment.required == pytest.approx(1.2 * (toe - 7))


@pytest.mark.parametrize(("n", "width"), [(10, 0.3), (11, 0.6)])
def test_soldier_piles_bear_on_their_acting_width(n, width):
    soil = [HEADER, [30, "砂質土", n, 18, 0, 30]]
    result = explained(STRUTTED, soil, wall(6, "H-300", 親杭間隔=1.5, 上載荷重=0), struts(1, 4))
    depth = root(16 * width, 30 * width, -72 * width, -64 * 1.5)
    assert result.final.balance.depth == pytest.approx(depth)
    span = 2 + 2 * depth / 3
    assert result.final.span.moment == pytest.approx((108 * (span - 1) / span) ** 2 / 108)
    assert result.lagging.required == pytest.approx(sqrt(6 * 36 * 1.2**2 / 8 * 1e3 / 13.5))


def test_side_resistance_shortens_soldier_piles_in_clay():
    def depth(word):
        lines = wall(5, "H-300", 親杭間隔=1.5, 親杭の側面抵抗=word, 掘削幅=8, 掘削長さ=20)
        return explained(STRUTTED, CLAY, lines, struts(1, 3.5)).final.balance.depth

    assert depth("考慮する") < depth("考慮しない")


def test_each_condition_can_govern():
    def governing(soil, lines, supports):
        return explained(STRUTTED, soil, lines, supports).embedment.governing.name

    assert governing(SAND, wall(7, 背面水位=0, 掘削幅=5, 掘削長さ=5), struts(1, 3.5, 6)) == "ボイリング"
    assert governing(SAND, wall(6, 鉛直荷重=150), struts(1, 4)) == "鉛直支持力"
    assert governing(SAND, wall(9, 背面水位=6), struts(0.5, 8)) == "設置直前のつり合い"
    soft = [HEADER, [5, "砂質土", 10, 18, 0, 30], [40, "粘性土", 4, 16, 33, 0]]
    pit = wall(6, 掘削幅=12, 掘削長さ=30, ヒービングの所要安全率=2)
    assert governing(soft, pit, struts(1, 3, 5.5)) == "ヒービング"


def test_a_toe_that_passes_the_bearing_layer_is_lengthened():
    soil = [HEADER, [8, "砂質土", 40, 18, 0, 35], [3, "粘性土", 2, 16, 60, 0], [20, "砂質土", 40, 18, 0, 35]]
    embedment = explained(STRUTTED, soil, wall(6, 鉛直荷重=180), struts(1, 4)).embedment
    assert (embedment.governing.name, embedment.toe) == ("鉛直支持力", 11)
    assert embedment.bearing.verdict == "OK"


def test_a_wall_over_soft_clay_is_lengthened_for_heaving():
    soil = [
        HEADER,
        [7.8, "砂質土", 40, 18, 0, 40],
        [3, "粘性土", 2, 16, 15, 0],
        [20, "砂質土", 40, 18, 0, 35],
    ]
    lines = wall(6.1, 掘削幅=10, 掘削長さ=20)
    result = explained(STRUTTED, soil, lines, struts(1, 3, 5.5))
    assert (result.embedment.governing.name, result.embedment.toe) == ("ヒービング", pytest.approx(11))
    assert "NG" not in [check.verdict for check in result.embedment.checks()]


def test_shallow_single_strut_and_restrut():
    shallow = explained(STRUTTED, SAND, wall(3), struts(0.5))
    assert shallow.reactions == pytest.approx([37])
    assert "自立時" in [name for name, _, _ in shallow.moments]
    supports = [["深度", "種類"], [1, None], [4, None], [5.5, "盛替え"]]
    moved = explained(STRUTTED, SAND, wall(6, 上載荷重=0), supports)
    assert moved.spans[-1].moment == pytest.approx(36 * 4.5**2 / 8)
    assert moved.reactions[0] == pytest.approx(36 * 5.5)


def test_anchors_press_the_wall_down():
    supports = [["深度", "種類", "傾角"], [1, "アンカー", 45], [4, "アンカー", 45]]
    assert explained(STRUTTED, SAND, wall(6, 上載荷重=0), supports).embedment.load == pytest.approx(36 * 6)


@settings(max_examples=15, deadline=None, derandomize=True)
@given(st.floats(0.5, 12), st.floats(-1, 8), st.floats(0, 30))
def test_splitting_a_layer_changes_nothing_and_reactions_take_all_the_pressure(split, water, surcharge):
    lines = wall(7, 背面水位=water, 上載荷重=surcharge)
    parts = [HEADER, [split, *SAND[1][1:]], [30 - split, *SAND[1][1:]]]
    whole, divided = (result_of(STRUTTED, soil, lines, struts(1, 3, 5)) for soil in (SAND, parts))
    assert divided.moment == pytest.approx(whole.moment)
    assert divided.embedment.required == pytest.approx(whole.embedment.required)
    assert sum(whole.reactions) == pytest.approx(whole.final.pressure.between(-99, 7).force)


@pytest.mark.parametrize(
    ("soil", "depth", "support", "method"),
    [
        (SAND, 3, "切ばり式", "小規模土留め設計法"),
        (SAND, 10, "切ばり式", "慣用法"),
        (SAND, 10.1, "アンカー式", "弾塑性法"),
        ([HEADER, [30, "粘性土", 2, 15, 25, 0]], 8, "切ばり式", "慣用法"),
        ([HEADER, [30, "粘性土", 4, 15, 20, 0]], 8.1, "切ばり式", "弾塑性法"),
        ([HEADER, [30, "砂質土", 2, 17, 0, 25]], 8.1, "切ばり式", "弾塑性法"),
        (SAND, 4, "自立式", "弾性床上のはり理論"),
    ],
)
def test_choice_of_method_is_the_manuals_table(soil, depth, support, method):
    assert explained("KISO_WALL_METHOD", soil, depth, support).method == method


def test_bad_input_has_a_reason():
    assert "適用範囲" in reason("KISO_WALL_METHOD", SAND, 4.5, "自立式", None, None, "設計手法")
    assert "親杭間隔" in reason("KISO_WALL_STAGED", SAND, wall(3, "φ800×12"))
    assert "親杭間隔" in reason("KISO_WALL_STAGED", SAND, wall(3, "H-300", 壁体形式="SMW"))
    assert "壁体" in reason(CANTILEVER, SAND, block(掘削深さ=3))
    assert "SY295" in reason(CANTILEVER, SAND, wall(3, 材質="SS400"))
    assert "1/β" in reason(CANTILEVER, [HEADER, [4, "砂質土", 10, 18, 0, 30]], wall(3))
    assert "上の段から" in reason(STRUTTED, SAND, wall(6), struts(4, 1))
    assert "掘削深さ" in reason(STRUTTED, SAND, wall(6), struts(1, 7))
    assert "つり合いません" in reason(STRUTTED, [HEADER, [30, "粘性土", 1, 16, 10, 0]], wall(6), struts(1, 4))
