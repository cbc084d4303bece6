"""Column foundations against closed forms, an independent rigid-body solution, and the laws of statics."""

from dataclasses import replace
from itertools import pairwise
from math import pi, radians, sqrt, tan

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.optimize import brentq, fsolve

from kiso_calc.columns import (
    ColumnType,
    Lining,
    Plan,
    Shaft,
    check_level2,
    check_stability,
    wedge_resistance,
)
from kiso_calc.columns.frame import Base, ColumnFrame, Member
from kiso_calc.core import ConvergenceError
from kiso_calc.core.loads import LoadCase, LoadKind
from kiso_calc.foundation.level2_loads import Plasticity
from kiso_calc.ground import Profile
from kiso_calc.ground.earth_pressure import coulomb_passive
from kiso_calc.ground.seismic.coefficients import Motion
from kiso_calc.materials.rebar import BARS
from kiso_calc.mechanics.beam import Beam, Mesh, Springs
from kiso_calc.mechanics.chang import Chang, characteristic_value, head_springs
from kiso_calc.mechanics.shapes import Annulus, Rounded
from tests.columns.models import (
    JELLY,
    RC,
    SAND,
    SOLID,
    box,
    caisson,
    k,
    pier,
    value,
    well,
)

quick = settings(max_examples=8, deadline=None, derandomize=True)


def state_of(layers, column, v, h, m, kind=LoadKind.NORMAL):
    result = check_stability(Profile(layers), column, [LoadCase("a", kind, v, h, m)])
    result.steps()
    return result.outcomes[0].state


def test_rounded_shapes_are_circles_rectangles_and_ovals():
    for y in (-5, -2.5, 0, 1, 3.5):
        assert Rounded(8, 8, 4, 1).above(y) == pytest.approx(Annulus(8, 6).above(y), abs=1e-9)
    assert Rounded(6, 8, 0, 1).inertia == pytest.approx((6 * 8**3 - 4 * 6**3) / 12)
    assert Rounded(10, 6, 3).inertia == pytest.approx(4 * 6**3 / 12 + pi * 6**4 / 64)
    ends = pi * 6**4 / 64 + 2 * 2 * (2 * 6**3 / 12) + pi * 9 * 2**2
    assert Rounded(6, 10, 3).inertia == pytest.approx(6 * 4**3 / 12 + ends)
    points = np.array(Rounded(6, 10, 3).outline(400))
    gaps = np.hypot(*(points - np.roll(points, 1, axis=0)).T)
    assert gaps == pytest.approx((8 + 6 * pi) / 400, rel=1e-4)


def test_a_stiff_caisson_is_a_rigid_body_on_six_springs():
    b, d, length, h, m = 6, 8, 12, 10.0, 50.0
    kh, khd, kv = k(10, b), k(10, d), k(10, sqrt(b * d))
    across, shear = kh * b + 2 * 0.6 * khd * d, 0.3 * kv * b * d
    turning = kv * b * d**3 / 12 + length * 0.3 * (2 * kh * b * (d / 2) ** 2 + 2 * khd * d**3 / 12)
    coupled = -(across * length**2 / 2 + shear * length)
    matrix = [
        [across * length + shear, coupled],
        [coupled, across * length**3 / 3 + shear * length**2 + turning],
    ]
    state = state_of([JELLY], box(), 500, h, m)
    assert (state.sway, state.rotation) == pytest.approx(np.linalg.solve(matrix, [h, m]), rel=1e-5)
    foot = state.shafts[0].foot
    assert foot.pressure(1) == pytest.approx(500 / (b * d) + kv * state.rotation * d / 2, rel=1e-5)


def test_a_slender_column_is_changs_pile():
    ground = replace(JELLY, thickness=80, e0=50_000)
    column = caisson(body=SOLID, width=1.5, shafts=[Shaft(50)], friction_sheet=True)
    ei = 2.5e7 * pi * 1.5**4 / 64
    pile = Chang(ei, characteristic_value(k(50_000, 1.2), 1.2, ei), 300)
    state = state_of([ground], column, 1000, 300, 0)
    assert state.sway == pytest.approx(pile.ground_displacement, rel=1e-5)
    assert state.shafts[0].peak_moment == pytest.approx(0.3224 * 300 / pile.beta, rel=5e-3)


def test_a_lifting_base_has_a_triangle_of_pressure():
    """With nothing at the sides: contact 3(D/2 − e) long, and q = 2V/(B·that)."""
    shape, edges = Rounded(6, 8), np.linspace(-4, 4, 401)
    base = Base((edges[1:] + edges[:-1]) / 2, np.full(400, 48 / 400), 5e4, 1e4, shape)
    member = Member(Beam(Mesh.through([0, 5], 1), 1e9, [Springs(0.0)]), base, None, 1e8)
    foot = ColumnFrame([member]).under((0, 9000, 9000 * 3)).shafts[0].foot
    assert foot.pressure(1) == pytest.approx(2 * 9000 / (6 * 3), rel=1e-4)
    assert foot.lifted == pytest.approx(5 / 8, rel=1e-4)
    with pytest.raises(ConvergenceError):
        ColumnFrame([member]).under((0, 9000, 9000 * 4.1))


def test_a_group_is_the_displacement_method():
    ei, beta, kv, arm = 5e6, characteristic_value(4e4, 1, 5e6), 1 / (1 / 2e6 + 1 / 8e5), 3.0
    base = Base(np.zeros(1), np.ones(1), 8e5, 0.0, pulls=True)
    beam = Beam(Mesh.through([0, 60], 0.5), ei, [Springs(4e4)])
    state = ColumnFrame([Member(beam, base, None, 2e6, x=x, count=2) for x in (arm, -arm)]).under(
        (900, 8000, 5000)
    )
    k1, k2, k4 = head_springs(ei, beta)
    expected = np.linalg.solve(4 * np.array([[k1, -k2], [-k2, k4 + kv * arm**2]]), [900, 5000])
    assert (state.sway, state.rotation) == pytest.approx(expected, rel=1e-5)
    assert state.axial == pytest.approx(2000 + kv * expected[1] * arm * np.array([1, -1]), rel=1e-5)


def test_level_2_agrees_with_a_rigid_body_summed_in_thin_slices():
    """All six springs bilinear, written out again here with 4,000 slices and another root finder."""
    b, d, length, e0, v, height = 6, 8, 8, 2 * 8000, 1.05 * 12_000, 10
    stiff = replace(RC, wall=0.0, concrete_strength=60, yield_moment=1e8)
    column = box(body=stiff, shafts=[Shaft(length)], grouted=True, ultimate_bearing=900)
    result = check_level2(Profile([replace(SAND, e0=8000, alpha=1)]), column, pier(), Motion.TYPE_2)
    result.steps()
    z, x, dz = (
        (np.arange(4000) + 0.5) * length / 4000,
        ((np.arange(400) + 0.5) / 400 - 0.5) * d,
        length / 4000,
    )
    kh, khd, kv = 1.5 * k(e0, b), 1.5 * k(e0, d), k(e0, sqrt(b * d))
    passive = np.minimum(1 + 0.5 * z / b, 3) * coulomb_passive(35, -35 / 6) * 19 * z
    f = np.minimum(0.5 * 19 * z * tan(radians(35)), 120)

    def unbalanced(u, force):
        sway, turn, sink = u
        y = sway - turn * z
        p = b * np.clip(kh * y, -passive, passive) + 2 * d * np.clip(0.6 * khd * y, -f, f)
        q = np.clip(kv * (sink + turn * x), 0, 900) * b * d / 400
        most = v * tan(radians(2 * 35 / 3))
        shear = np.clip(0.3 * kv * b * d * (sway - turn * length), -most, most)
        couple = b * d * np.clip(0.3 * kh * turn * d / 2, -f, f).sum()
        couple += (
            2 * d / 400 * (np.clip(0.3 * khd * turn * x, -f[5::10, None], f[5::10, None]) @ x).sum() * 10
        )
        moment = (couple - p @ z) * dz + q @ x - shear * length
        return [p.sum() * dz + shear - force, (moment - force * height) / 10, q.sum() - v]

    at_yield = result.scenarios[0].at_yield
    sway, turn, sink = fsolve(unbalanced, [0.05, 0.01, 0.02], args=(1.05 * 10_000 * at_yield.factor,))
    assert (at_yield.sway, at_yield.rotation) == pytest.approx((sway, turn), rel=2e-3)
    lifted = 0.5 - sink / turn / d
    yielded = np.mean(np.abs(kh * (sway - turn * z)) >= passive)
    assert max(lifted, yielded) == pytest.approx(0.6, abs=0.01)


@quick
@given(st.floats(500, 6000), st.floats(0, 40_000), st.floats(1, 11), st.sampled_from(list(Plan)))
def test_equilibrium_and_splitting_a_layer(h, m, cut, plan):
    column = caisson(
        plan=plan, breadth=None if plan is Plan.CIRCLE else 10, grouted=True, effective_weight=4000
    )
    state = state_of([SAND], column, 9000, h, m, LoadKind.SEISMIC)
    shaft = state.shafts[0]
    assert (shaft.shear[0], shaft.moment[0]) == pytest.approx((h, m), rel=1e-5, abs=0.1)
    assert (shaft.foot.vertical, shaft.shear[-1]) == pytest.approx(
        (13_000, shaft.foot.shear), rel=1e-5, abs=0.1
    )
    split = state_of([replace(SAND, thickness=cut), SAND], column, 9000, h, m, LoadKind.SEISMIC)
    assert split.sway == pytest.approx(state.sway, rel=5e-3)  # The mesh changes with the layers.
    assert state_of([SAND], column, 9000, 1.1 * h, m, LoadKind.SEISMIC).sway > state.sway


def test_a_shinso_pile_moves_more_on_a_steeper_slope_and_without_side_shear():
    def sway(slope, lining):
        column = caisson(kind=ColumnType.SHINSO, body=SOLID, width=5, slope=slope, lining=lining)
        return state_of([replace(SAND, c=30)], column, 9000, 1500, 12_000, LoadKind.SEISMIC).sway

    sways = [sway(10, Lining.MORTAR), sway(30, Lining.MORTAR), sway(30, Lining.LINER_PLATE)]
    assert all(a < b for a, b in pairwise(sways))


def test_the_springs_of_a_shinso_pile_add_up_to_its_wedge():
    ground = Profile([replace(SAND, thickness=4, c=10), replace(SAND, c=60)])
    column = caisson(kind=ColumnType.SHINSO, body=SOLID, width=5, slope=20, shafts=[Shaft(12, 0, 1, berm=3)])
    springs = (
        check_stability(ground, column, [LoadCase("a", LoadKind.NORMAL, 9000, 0, 0)])
        .outcomes[0]
        .resistances[0]
    )
    whole = wedge_resistance(ground, diameter=5, depth=12, slope=20, surface=1, berm=3).value
    assert springs.limit[:, 0] @ springs.mesh.lengths * springs.widths.front == pytest.approx(whole / 3)


def test_a_well_yields_when_its_tips_fail():
    column = well(ultimate_bearing=700)
    ground = Profile([replace(SAND, n=8, friction=5)])
    result = check_level2(ground, column, pier(vertical=7000), Motion.TYPE_2)
    result.steps()
    forces, most = result.scenarios[0].at_yield.shafts[0].foot.forces, 700 * pi / 4
    assert value(result, "降伏の要因") == "1/4の先端が極限支持力"
    assert np.sum(forces >= most * (1 - 1e-5)) == 5


def test_the_ductility_limit_of_a_caisson_and_equal_energy():
    column = caisson(body=replace(RC, bar=BARS["D22"], bar_count=160), grouted=True, shafts=[Shaft(18)])
    structure = pier(strength=20_000, plasticity=Plasticity.ALWAYS)
    result = check_level2(Profile([SAND]), column, structure, Motion.TYPE_2)
    steps, scenario = {step.symbol: step.value for step in result.steps()}, result.scenarios[0]
    assert value(result, "降伏の要因") == "基礎本体の塑性化"
    assert scenario.at_yield.shafts[0].peak_moment == pytest.approx(value(result, "降伏モーメント"), rel=1e-4)
    assert scenario.limit.value == pytest.approx(1 + (steps["δu"] / steps["δy"] - 1) / 1.8)
    ratio = result.demand.ductile / scenario.yield_kh
    assert brentq(lambda mu: 2 * mu - 1 - ratio**2, 1, 50) == pytest.approx(scenario.ductility)
