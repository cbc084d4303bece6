"""The forces in a group's piles, against Chang's long pile and the statics of a rigid footing."""

from math import exp, hypot, pi, sin

import numpy as np
import pytest
from pytest import approx

from kiso_calc.piles import Layout, Position
from kiso_calc.piles.group.rigid_footing import head_motions
from kiso_udfs import result_of
from tests.support import block, quantities, rows_of
from tests.working_audit import faults

SAND = [["層厚", "土質", "N値", "γ", "φ"], [60, "砂質土", 30, 18, 35]]
PIPE = {"工法": "中掘り", "杭径": 0.8, "板厚": 14, "杭長": 30, "適用基準": "H24"}
SQUARE = [(2, -2), (2, 2), (-2, -2), (-2, 2)]
HINGED_PEAK = exp(-pi / 4) * sin(pi / 4)


def group(places, *cases, pile=(), soil=SAND, **conditions):
    layout = [["X座標", "Y座標", "斜角"], *([*place, 0][:3] for place in places)]
    loads = [["ケース", "設計状況", "V", "H", "M"], *map(list, cases)]
    return result_of(
        "KISO_PILE_GROUP",
        soil,
        block(**PIPE | dict(pile)),
        layout,
        loads,
        block(**{"構造物": "橋脚"} | conditions),
    )


def steps(found, symbol):
    return [step for step in found.steps() if step.symbol == symbol]


@pytest.mark.parametrize("sign", [1, -1])
def test_a_load_beside_the_centre_twists_the_piles_as_a_group_of_bolts(sign):
    """The torque of 3H gives each head T·r/Σr², without turning it."""
    case = "A", "常時", 0, sign * 400, 0
    (centred,) = group(SQUARE, case).responses
    found = group([(x, y + 3) for x, y in SQUARE], case)
    (r,), beta, ei = found.responses, quantities(found)["特性値"], quantities(found)["曲げ剛性"]
    twist, plain = 1200 * 2 / 32, centred.forces
    shear, moment = hypot(100 + twist, twist), hypot(plain.head_moment + twist / 2 / beta, twist / 2 / beta)
    moved = twist / (4 * ei * beta**3)
    assert (r.forces.head_shear, r.forces.head_moment) == approx((shear, moment), rel=1e-5)
    assert r.forces.sway == approx(hypot(plain.sway + moved, moved), rel=1e-5)
    assert (r.design_moment, r.forces.fixed.moment[0]) == approx((moment, -sign * moment), rel=1e-5)
    assert r.forces.hinged.peak_moment[1] == approx(sign * HINGED_PEAK * shear / beta, rel=1e-4)
    assert any("ねじれ" in remark for remark in found.remarks())


def test_the_axes_of_a_pile_battered_both_ways_are_at_right_angles():
    (motions,) = head_motions(Layout([Position(1, 2, 20, -15)]))
    axes = motions[np.ix_([0, 1, 3], [0, 3, 1])]
    assert axes @ axes.T == approx(np.eye(3))
    assert np.degrees(np.arctan(axes[0, :2] / axes[0, 2])) == approx([20, -15])


def test_the_peak_of_a_hinged_head_between_two_nodes_is_the_design_moment():
    found = group(SQUARE, ("A", "常時", 2000, 400, 0), 構造物="擁壁等", 杭頭条件="ヒンジ")
    got = quantities(found)
    beta, ei = got["特性値"], got["曲げ剛性"]
    assert [got[f"常時K{n}"] for n in (1, 2, 3, 4)] == approx([2 * ei * beta**3, 0, 0, 0], rel=1e-5)
    assert got["最大曲げモーメント"] == approx(HINGED_PEAK * 100 / beta, rel=1e-4)
    moved = 1000 * 100 / (2 * ei * beta**3)
    assert (rows_of(found, "深度別断面力")[0][1], steps(found, "δ")[0].value) == approx(
        (moved, moved), rel=1e-5
    )


def test_the_forces_of_a_length_of_pile_reach_the_nodes_just_beyond_it():
    (r,) = group(SQUARE, ("A", "常時", 2000, 400, 0)).responses
    z, moment, shear = r.forces.fixed.mesh.z, r.forces.moment_envelope, r.forces.shear_envelope
    assert r.largest_between(0, z[1]) == approx((r.forces.head_moment, 100))
    rising = int(np.argmax((np.diff(shear)[:-1] > 0) & (np.diff(shear)[1:] > 0)))
    for bottom in (z[rising + 1], z[rising] + 0.01):
        assert r.largest_between(z[rising], bottom)[1] == shear[rising + 1]
    assert r.largest_between(z[2] + 0.01, z[3])[0] == moment[2:4].max()


@pytest.mark.parametrize("sign", [1, -1])
def test_on_yielding_ground_the_front_row_takes_more_and_the_heads_balance_the_load(sign):
    """Behind the front row, sand gives half the pressure."""
    found = group(SQUARE, ("A", "地震時", 4000, sign * 4000, sign * 3000), 水平変位の緩和="する")
    f, x = found.responses[0].forces, np.array(SQUARE)[:, 0]
    assert (f.shear.sum(), f.axial @ x + f.moment.sum()) == approx((sign * 4000, sign * 3000), rel=1e-5)
    assert f.shear[sign * x > 0] == approx(sign * f.head_shear) and f.head_shear > 1050
    assert f.fixed.shear[0] == approx(sign * f.head_shear)
    assert abs(f.hinged.peak_moment[1]) == approx(f.moment_envelope[5:].max(), rel=0.01)
    assert list(f.motion[3:]) == [0, 0, 0]


def test_battered_piles_in_clay_that_does_not_yield_move_as_on_linear_springs():
    clay = [[*SAND[0], "c"], [20, "粘性土", 30, 18, 0, 500], [*SAND[1], 0]]
    places = [(x, y, 15 * (x > 0)) for x, y in SQUARE]
    linear, relaxed = (
        group(places, ("A", "地震時", 4000, 0.5, 0), soil=clay, 水平変位の緩和=word).responses[0].forces
        for word in ("しない", "する")
    )
    assert (relaxed.sway, *relaxed.axial) == approx((linear.sway, *linear.axial), rel=1e-4)


@pytest.mark.parametrize("shift, solved", [(0, True), (0.5, False)])
def test_the_working_solves_for_the_motions_where_the_load_is_central(shift, solved):
    found = group([(x + shift, y) for x, y in SQUARE], ("A", "常時", 2000, 400, 900))
    assert [bool(steps(found, symbol)[0].expression) for symbol in ("δx", "δz", "α")] == [solved] * 3
    assert all(steps(found, symbol)[0].expression for symbol in ("Nmax", "Nmin", "PH", "Mt"))
    rows = [(term.label, *term.values) for term in steps(found, "Aaa")[0].terms]
    assert rows == [("第1列", 2, 2 + shift), ("第2列", 2, shift - 2)]
    assert "x1" in steps(found, "Nmax")[0].formula and not faults(found)


def test_the_working_of_two_piles_has_their_spacing_and_edge_distance():
    found = group([(0, -2), (0, 2)], ("A", "常時", 2000, 40, 0), 橋軸方向幅=3, 直角方向幅=5.8)
    assert (steps(found, "s")[0].value, steps(found, "se")[0].value) == approx((4, 0.9))
    assert steps(found, "δx")[0].expression and not faults(found)


@pytest.mark.parametrize("count, ending", [(1, "Aは"), (2, "A などは")])
def test_the_cases_that_leave_the_linear_range_are_named(count, ending):
    soft = [SAND[0], [15, "砂質土", 3, 18, 35], SAND[1]]
    cases = [(name, "地震時", 4000, 2400, 0) for name in "AB"[:count]]
    found = group(SQUARE, *cases, soil=soft, pile={"適用基準": "H29"})
    assert any(remark.startswith(f"{ending}水平変位が 15 mm") for remark in found.remarks())
