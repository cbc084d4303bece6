"""A group at level 2 in one direction and one state of the ground, against statics."""

from dataclasses import replace
from math import pi

import numpy as np
import pytest
from pytest import approx

from kiso_calc.piles import Layout, Position
from kiso_calc.piles.group.layout import SPACING_SLOPE
from kiso_calc.piles.level2.model import INERTIA_RULE
from kiso_udfs import evaluate, result_of
from kiso_udfs.subjects.piles.examples import PIER_LAYOUT, PIER_PILE
from tests.piles.level2 import test_design as whole
from tests.piles.level2.test_check import FIRM, FLOW, LIQUEFYING, PIPE
from tests.piles.level2.test_results import pier
from tests.support import block, quantities, rows_of
from tests.working_audit import faults

CAST = dict(PIER_PILE)


def standing_at(*places):
    piles = pier().piles
    return replace(piles, bodies=replace(piles.bodies, layout=Layout([Position(*place) for place in places])))


def test_the_rows_from_the_centroid_forward_are_pushed():
    piles = standing_at((5, -9), (2, -9), (1, -9), (0, -9))
    assert [piles.is_pushed(row) for row in piles.rows] == [True, True, False, False]


@pytest.mark.parametrize(
    "back, symmetric",
    [
        ([(-2.0004, 0, -5), (-2.0004, 3.0004, -5)], True),
        ([(-2.002, 0, -5), (-2.002, 3, -5)], False),
        ([(-2, 0, 5), (-2, 3, 5)], False),
        ([(-2, 0, -5), (-2, 4, -5)], False),
    ],
)
def test_a_group_is_symmetric_where_its_rows_mirror_to_a_millimetre(back, symmetric):
    assert standing_at((2, 0, 5), (2, 3, 5), *back).is_symmetric is symmetric


def test_the_table_by_depth_is_of_the_ground_in_which_the_footing_moves_most():
    found = pier(LIQUEFYING, 橋脚の水平耐力=3000)
    state = found.scenarios[1].response
    assert state.sway > found.scenarios[0].response.sway
    head = [0, 1000 * state.sway, *state.moments[[0, -1], 0, 0], *state.shears[[0, -1], 0, 0]]
    assert rows_of(found, "深度別断面力")[0] == approx(head, abs=1e-5)
    assert not any("液状化しないもの" in remark for remark in found.remarks())


@pytest.mark.parametrize("out", [0, 0.5])
def test_only_a_pile_above_the_ground_has_inertia_and_a_buckling_load(out):
    found = pier(pile=block(**CAST | {"杭頭深度": -out, "杭長": 25 + out}))
    worked = any(step.symbol == "wb" for step in found.steps())
    buckles = any(check.name == "突出部の座屈" for check in found.checks())
    assert (INERTIA_RULE in list(found.bases()), worked, buckles) == (bool(out),) * 3
    assert any("液状化しないもの" in remark for remark in found.remarks())
    assert SPACING_SLOPE not in list(found.bases())


def test_two_close_piles_have_a_pulled_side_and_may_change_just_below_the_head():
    light = {
        "死荷重時鉛直力": 2000,
        "上部構造重量": 300,
        "躯体重量": 50,
        "フーチング重量": 50,
        "橋脚の水平耐力": 200,
    }
    found = pier(layout=[PIER_LAYOUT[0], [1.3, 0], [-1.3, 0]], 断面変化位置=0.5, 下杭の主鉄筋本数=20, **light)
    assert len(rows_of(found, "M-φ表")) == 4 and SPACING_SLOPE in list(found.bases())


@pytest.mark.parametrize("head, embedded", [(1, 2), (-1.5, 0.5), (-3, 0)])
def test_a_thin_lower_pipe_is_spared_only_the_friction_in_the_ground_above_it(head, embedded):
    """H24, 中掘り: f = 2N in sand."""
    soil = [["層厚", "土質", "N値", "γ", "φ"], [40, "砂礫", 50, 20, 40]]
    pile = block(**dict(PIPE) | {"杭頭深度": head, "杭長": 30})
    found = pier(soil, pile, 断面変化位置=2, 下杭の板厚=7)
    limit = 235e3 * pi * (0.998**2 - 0.986**2) / 4 + 100 * pi * embedded
    assert quantities(found)["押込み支持力の上限値"] == approx(limit) and not faults(found)


def test_the_heads_take_the_forces_of_a_response_that_does_not_yield():
    found = whole.design(soil=whole.with_de(1, 1), joint={"補強鉄筋径": "D29", "補強鉄筋本数": 19})
    state, dead = found.runs[0].scenarios[0].response, 1.05 * 13_400 / 9
    assumed, acting = found.head.forces[:6:2], found.head.forces[1:6:2]
    expected = np.column_stack(([dead, dead, 0], abs(state.moments[:, 0, 0]), abs(state.shears[:, 0, 0])))
    assert np.array([(f.axial, f.moment, f.shear) for f in assumed]) == approx(expected)
    assert [f.axial for f in acting] == approx(state.axial)
    assert acting[-1].moment > 0  # It has one bar fewer than the pile.
    assert len(found.runs) == 4


def test_a_lopsided_pier_pushed_both_ways_leaves_only_the_other_direction():
    blank = dict.fromkeys(("直角方向の上部構造重量", "直角方向の上部構造の作用高さ"))
    across = {"直角方向の固有周期": None, "直角方向の橋脚の水平耐力": None}
    found = whole.design(soil=whole.with_de(1, 1), weights=blank | {"死荷重時モーメント": 900}, **across)
    assert [run.structure.reverse for run in found.runs] == [False, False, True, True]
    left = [need.name for need in found.open_needs() if need.name.startswith("レベル2地震時（")]
    assert left == ["レベル2地震時（直角・タイプⅠ）", "レベル2地震時（直角・タイプⅡ）"]


def test_the_flow_acts_between_the_outer_faces_of_the_piles_across_it():
    """qL = 0.3·σv with γ = 15.99, over 5 m."""
    layout = evaluate("KISO_PILE_GRID", 3, 3, 4, 3.5)
    found = result_of("KISO_PILE_SPREADING", FIRM, PIER_PILE, layout, block(**FLOW))
    total = 0.3 * 15.99 * 5**2 / 2 * (10.5 + 1.2)
    assert quantities(found)["流動力の合計"] == approx(total)
    assert sum(4 * b.shear[b.mesh.node(5)] for b in found.response.bending) == approx(total, rel=1e-5)


def test_each_depth_of_a_buried_pile_is_held_against_its_own_section():
    """From a head at 3 m, the hoops widen at 5.4 m and the bars are few from 9 m."""
    lines = {"杭頭深度": 3, "杭長": 22, "一般部帯鉄筋間隔": 900, "第2断面位置": 6, "第2断面主鉄筋本数": 6}
    found = pier(pile=block(**CAST | lines), 橋脚の水平耐力=2500)
    state, curves = found.scenarios[0].response, [row[4] for row in rows_of(found, "M-φ表")]
    below = state.mesh.middles > 9
    for row, (upper, lower) in ((0, curves[:2]), (-1, curves[2:])):
        used = abs(state.moments[row]).max(axis=1) / np.where(below, lower, upper)
        assert state.moment_ratios[row] == approx(used.max(), rel=2e-3)
    check = next(check for check in found.checks() if check.name == "杭体のせん断力")
    wide = evaluate("KISO_PILE_SHEAR_CAPACITY", block(**CAST | {"帯鉄筋間隔": 900}), 0, 1000)
    shear = np.mean([abs(bending.shear[state.mesh.node(5.4)]) for bending in state.bending])
    assert (check.value, check.limit, check.verdict == "OK") == (approx(shear), approx(wide), shear <= wide)
    step = next(step for step in found.steps() if step.label == "杭 1 本の平均のせん断力")
    assert [term.label for term in step.terms] == [f"第{n}列" for n in (1, 2, 3, 4)]


def test_inertia_acts_on_the_exposed_length_alone_and_the_reactions_are_those_of_the_rows():
    found = pier(pile=block(**CAST | {"杭頭深度": -2, "杭長": 27}), 橋脚の水平耐力=2500)
    ground = found.scenarios[0].model.ground
    assert ground.inertia(0.5) @ ground.mesh.lengths == approx(0.5 * 24.5 * pi * 0.36 * 2)
    assert ground.exposed == 2
    reactions = rows_of(found, "レベル2杭反力表")
    assert [row[7] for row in reactions[::3]] == approx(found.scenarios[0].response.shears[:, 0, 0])


@pytest.mark.parametrize("blank, doubted", [(0.049, False), (0.051, True)])
def test_a_flowing_layer_needs_its_de_unless_it_is_a_sliver(blank, doubted):
    header, top, second, *rest = LIQUEFYING
    soil = [header, top, [*second[:-1], None], *rest]
    lines = block(**FLOW | {"液状化層の下端深度": 5 + blank})
    found = result_of("KISO_PILE_SPREADING", soil, PIER_PILE, PIER_LAYOUT, lines)
    assert any(check.name == "流動化する層の低減係数" for check in found.checks()) is doubted


def test_the_wing_of_a_rotary_pile_does_not_relieve_its_lower_pipe():
    """H24, 回転: f = 3N in sand."""
    soil = [["層厚", "土質", "N値", "γ", "φ"], [40, "砂礫", 50, 20, 40]]
    pile = block(**dict(PIPE) | {"工法": "回転", "羽根径比": 1.5, "羽根引抜き抵抗力": 900})
    limit = 235e3 * pi * (0.998**2 - 0.986**2) / 4 + 150 * pi * 2
    assert quantities(pier(soil, pile, 断面変化位置=2, 下杭の板厚=7))["引抜き抵抗力の上限値"] == approx(limit)
