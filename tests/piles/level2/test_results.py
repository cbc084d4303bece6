"""The tables and limits of a pile group at level 2, by statics and from the single functions."""

from math import pi

import numpy as np
import pytest
from pytest import approx

from kiso_udfs import evaluate, result_of
from kiso_udfs.subjects.piles.examples import PIER_LAYOUT, PIER_PILE
from tests import working_audit
from tests.piles.level2 import test_design as whole
from tests.piles.level2.test_check import FIRM, FLOW, LIQUEFYING, PIER, PIPE, values
from tests.piles.level2.test_design import checks, rows
from tests.support import block


def pier(soil=FIRM, pile=PIER_PILE, layout=PIER_LAYOUT, **changes):
    return result_of("KISO_PILE_LEVEL2", soil, pile, layout, block(**PIER | changes), "タイプⅡ")


def test_the_tables_of_one_run_agree_with_each_other_and_with_statics():
    found = pier(橋脚の水平耐力=3500, 死荷重時モーメント=2000, 載荷の向き="負")
    v, (h0, v0, m0), (h, _, m) = values(found), found.demand.constant, found.demand.growing
    number, x, count, axial, shear, moment, used, pushed = np.array(
        [r[1:] for r in rows(found, "杭列別反力")]
    ).T
    kh = found.scenarios[0].response.factor
    assert (count @ shear, count @ axial, count @ (axial * x + moment)) == approx(
        (h0 + kh * h, v0, m0 + kh * m), 1e-4
    )
    assert 0 < used.min() <= 1 + 1e-5
    assert list(number) == list(range(1, len(x) + 1)) and pushed == approx(axial / v["PNU"])
    head = rows(found, "深度別断面力")[0]
    assert head[1:] == approx(
        [1000 * found.scenarios[0].response.sway, *moment[[0, -1]], *shear[[0, -1]]], 1e-5
    )
    assert checks(found)["杭体のせん断力"].value == approx(count @ shear / count.sum())
    at, _, *forces = np.array([row[4:9] for row in rows(found, "レベル2杭反力表")]).T
    assert (forces[1].sum(), at @ forces[0] + forces[2].sum()) == approx((-kh * h, 2000 - kh * m), 1e-4)
    curve = rows(found, "荷重変位曲線")
    assert [row[0] for row in curve] == approx([row[5] + 12_500 * row[6] for row in curve], abs=1e-6)
    assert [row[0] for row in curve if row[3]] == approx([v["δFy"]]) and curve[-1][0] >= 2 * v["δFy"]
    assert "レベル2地震時（橋軸・タイプⅡ）（正の向き）" in [need.name for need in found.open_needs()]
    assert all(figure.views for figure in found.figures())


def test_the_curves_are_those_of_the_dead_load_and_of_no_axial_force():
    found = pier()
    for row, axial in zip(
        rows(found, "M-φ表"), (PIER["死荷重時鉛直力"] / (len(PIER_LAYOUT) - 1), 0), strict=True
    ):
        expected = [evaluate("KISO_PILE_MPHI", PIER_PILE, axial, item) for item in ("Mc", "My", "Mu")]
        assert [row[1], *row[2::2]] == approx([axial, *expected])


def test_close_piles_have_a_softer_ground():
    """μ = 1 − 0.2(2.5 − s/D), as at level 1."""
    close = pier(layout=evaluate("KISO_PILE_GRID", 3, 2.4, 3, 2.4))
    kh = [rows(found, "地盤ばね表")[0][2] for found in (close, pier())]
    assert kh[0] == approx(0.9 * kh[1]) and not working_audit.faults(close)


def test_close_piles_keep_their_softer_ground_when_it_may_yield_at_level_1():
    """Under a small load nothing yields, so the relaxed analysis is the linear one."""
    layout, cases = (
        evaluate("KISO_PILE_GRID", 3, 2, 3, 2),
        [["設計状況", "V", "H", "M"], ["地震時", 9000, 50, 0]],
    )
    linear, relaxed = (
        result_of("KISO_PILE_GROUP", FIRM, PIPE, layout, cases, block(構造物="橋脚", 水平変位の緩和=word))
        for word in ("しない", "する")
    )
    assert checks(relaxed)["水平変位"].value == approx(checks(linear)["水平変位"].value, rel=1e-3)
    assert not working_audit.faults(relaxed)


def test_a_thin_lower_pipe_limits_the_push_with_the_friction_above_it():
    """H24, 中掘り: f = 2N in sand. σy·A of the lower pipe, less 1 mm of corrosion."""
    soil = [["層厚", "土質", "N値", "γ", "φ"], [40, "砂礫", 50, 20, 40]]
    pile = block(**dict(PIPE) | {"地下水位": None})
    v = values(pier(soil, pile, 断面変化位置=2, 下杭の板厚=7))
    limit = 235e3 * pi * (0.998**2 - 0.986**2) / 4 + 100 * pi * 2
    assert (v["PNU"], v["PTU"]) == approx((limit, limit))


def test_piles_above_the_design_surface_have_inertia_and_may_buckle():
    found = pier(LIQUEFYING, 橋脚の水平耐力=3500)
    scenario, depth = found.scenarios[1], LIQUEFYING[1][0]
    state, subgrade = scenario.response, found.piles.bodies.subgrade
    shears = [b.shear[b.mesh.node(depth)] - b.shear[0] for b in state.bending]
    kh = state.factor * 0.6 / found.demand.design
    assert shears == approx([kh * 24.5 * pi * 0.36 * depth] * len(shears), rel=1e-4)
    (column,) = scenario.model.buckling(state)
    assert column.length == approx(depth + 1 / subgrade.beta)
    assert not working_audit.faults(found)


def test_shear_is_checked_where_the_hoops_widen():
    def strength(spacing):
        found = pier(pile=block(**dict(PIER_PILE) | spacing))
        depth = next(step.value for step in found.steps() if step.symbol == "zS")
        return depth, checks(found)["杭体のせん断力"].limit

    assert strength({"一般部帯鉄筋間隔": 500}) == approx((2.4, strength({"帯鉄筋間隔": 500})[1]))


def test_a_crooked_layout_and_a_huge_shear_strength_are_doubts():
    assert checks(pier(layout=PIER_LAYOUT[:-1]))["ねじれの影響"].is_doubt
    call = (
        FIRM,
        PIER_PILE,
        PIER_LAYOUT,
        block(**PIER | {"橋脚の水平耐力": 3500}, 杭のせん断耐力=15_000),
        "タイプⅡ",
    )
    assert "通常の範囲" in str(evaluate("KISO_PILE_LEVEL2", *call))


def test_spreading_moves_the_footings_top_from_the_tips():
    pile = block(**dict(PIER_PILE) | {"杭長": 23, "杭頭深度": 2})
    lines = FLOW | {"液状化層の上端深度": 2, "液状化層の下端深度": 9, "フーチング厚": 2, "杭先端条件": "自由"}
    found = result_of("KISO_PILE_SPREADING", FIRM, pile, PIER_LAYOUT, block(**lines))
    state = found.response
    assert values(found)["δ"] == approx(
        1000 * (state.sway + 2 * state.rotation - state.bending[0].displacement[-1])
    )
    assert rows(found, "荷重変位曲線")[-1][0] >= 2 * values(found)["δy"]
    assert all(figure.views for figure in found.figures())


@pytest.mark.parametrize(("cover", "as_strong"), [(0.16, True), (0.2, False)])
def test_a_pulled_head_is_spared_its_moment_only_with_the_piles_own_bars(cover, as_strong):
    joint = {"補強鉄筋径": "D29", "補強鉄筋本数": 20, "補強鉄筋かぶり": cover}
    found = whole.design(soil=whole.with_de(1, 1), joint=joint)
    assert (min(found.head.forces, key=lambda f: f.axial).moment == 0) == as_strong
    cases = rows(found, "ケース別結果")
    ratio = min(row[2] / row[1] for row in cases)
    assert values(found)["降伏震度と設計水平震度の比"] == approx(ratio, abs=0.011)
    governing = checks(found)["基礎の降伏"]
    assert governing.value / governing.limit == approx(values(found)["降伏震度と設計水平震度の比"])
    assert all(figure.views for figure in found.figures())


@pytest.mark.parametrize(("above", "doubted"), [(["砂", 14], False), (["砂", 45], True), (["粘土", 8], True)])
def test_a_flowing_layer_starts_above_its_de_only_where_fl_can_be_below_1(above, doubted):
    soil = [["層厚", "土質", "N値", "γ", "φ", "DE", "DEタイプⅠ", "DEタイプⅡ"], [3, *above, 18, 30, 1, 1, 1]]
    soil += [[7, "砂", 6, 18, 28, 1, 1 / 3, 1 / 3], [20, "砂礫", 50, 20, 40, 1, 1, 1]]
    pile = block(**dict(PIER_PILE) | {"杭長": 23, "杭頭深度": 2, "地下水位": 1})
    lines = FLOW | {"液状化層の上端深度": 2, "液状化層の下端深度": 10, "フーチング厚": 2}
    found = result_of("KISO_PILE_SPREADING", soil, pile, PIER_LAYOUT, block(**lines))
    assert any(check.name == "流動化する層の範囲" for check in found.checks()) == doubted
