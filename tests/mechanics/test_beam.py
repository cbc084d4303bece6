"""The beam on springs against closed forms, and its physics on random walls."""

from contextlib import nullcontext
from math import cos, cosh, sin, sinh

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from kiso_calc.core import InputError
from kiso_calc.mechanics.beam import (
    Beam,
    CollapseError,
    Load,
    Mesh,
    Motion,
    PointLoad,
    PointSpring,
    Springs,
    Support,
    head_stiffness,
    peak,
    solve,
    solve_each,
)
from kiso_calc.mechanics.chang import Chang, characteristic_value, head_springs
from kiso_calc.mechanics.mesh import GAUSS_WEIGHTS

TUBE_EI = 2.1e8 * np.pi / 64 * (1.0**4 - 0.968**4)


def push(force, moment=0.0, at=0.0):
    return Load(points=[PointLoad(at, force, moment)])


def tube(size, limit):
    return solve(Beam(Mesh.through([0, 30], size), TUBE_EI, [Springs(20_000, -limit, limit)]), push(300))


def test_elastic_tube_matches_the_closed_form():
    """H/(2EIβ³) and 0.3224·H/β."""
    found = tube(0.15, np.inf)
    assert found.displacement[0] * 1000 == approx(7.5334, abs=5e-5)
    assert found.peak_moment()[1] == approx(385.16, abs=0.005)
    assert not found.yielded[0].any()


@pytest.mark.parametrize(("size", "error"), [(0.15, 3e-5), (0.015, 4e-6)])
def test_yielding_tube_matches_the_closed_form(size, error):
    """A cantilever through the plastic zone, on Chang's beam below it. The zone ends where y = p/k."""
    beta = characteristic_value(20_000, 1.0, TUBE_EI)
    depth = max(np.roots([-40 * beta, 300 * beta - 80, 300 - 40 / beta]))
    below = Chang(TUBE_EI, beta, 300 - 80 * depth, 0, 300 * depth - 40 * depth**2)
    head = 0.004 - below.rotation(0) * depth + (300 * depth**3 / 3 - 80 * depth**4 / 8) / TUBE_EI
    found = tube(size, 80)
    assert head * 1000 == approx(12.8985, abs=5e-5)
    assert (found.displacement[0], found.peak_moment()[1]) == approx((head, below.peak_moment), rel=error)
    assert ((found.yielded[0] == 1) == (found.beam.mesh.points < depth)).all()
    assert found.reaction()[0] == 80


@pytest.mark.parametrize("height", [0.0, 2.5])
@pytest.mark.parametrize("fixed", [False, True])
def test_chang_and_the_solver_agree(height, fixed):
    beta = characteristic_value(20_000, 1.0, TUBE_EI)
    mesh = Mesh.through([-height, 0, 70], 0.25)
    springs = [Springs(np.where(mesh.middles > 0, 20_000, 0))]
    beam = Beam(mesh, TUBE_EI, springs, supports=[Support(-height, None, 0.0)] if fixed else [])
    found = solve(beam, push(100, at=-height))
    chang = (Chang.fixed_head if fixed else Chang)(TUBE_EI, beta, 100, height)
    for name in ("displacement", "rotation", "moment", "shear"):
        exact = np.array([getattr(chang, name)(x) for x in mesh.z])
        assert getattr(found, name) == approx(exact, abs=1e-6 * np.abs(exact).max())
    assert found.peak_moment(1) == approx((chang.peak_depth, chang.peak_moment), rel=1e-4)
    assert found.displacement_at(chang.still_depth) == approx(0, abs=1e-8)
    k1, k2, k4 = head_springs(TUBE_EI, beta, height)
    assert head_stiffness(beam) == approx(np.array([[k1, k2], [k2, k4]]), rel=1e-6)
    assert head_springs(TUBE_EI, beta, height, fixed=False)[1:] == (0, 0)
    assert [force for force, _ in found.support_forces] == [0] * fixed
    assert head_springs(TUBE_EI, beta, height, fixed=fixed)[0] * chang.head_displacement == approx(100)


def test_short_free_beam_matches_hetenyi():
    beta, length = characteristic_value(20_000, 1.0, TUBE_EI), 6.0
    x = beta * length
    exact = 2 * 100 * beta / 20_000 * (sinh(x) * cosh(x) - sin(x) * cos(x)) / (sinh(x) ** 2 - sin(x) ** 2)
    beam = Beam(Mesh.through([0, length], 0.25), TUBE_EI, [Springs(20_000)])
    single, double = solve_each(beam, [push(100), push(200)])
    assert (single.displacement[0], double.displacement[0]) == approx((exact, 2 * exact), rel=1e-6)


def test_simple_beam_under_a_triangular_load():
    mesh = Mesh.through([0, 6], 0.5)
    found = solve(Beam(mesh, 1e4, supports=[Support(0), Support(6)]), Load(mesh.ends * 2))
    assert found.peak_moment() == approx((6 / 3**0.5, -12 * 36 / (9 * 3**0.5)))
    assert np.array(found.support_forces) == approx(np.array([[12, 0], [24, 0]]))


def test_prescribed_displacement_of_a_stepped_cantilever():
    mesh = Mesh.through([0, 2, 4], 1)
    beam = Beam(mesh, np.where(mesh.middles < 2, 1e3, 2e3), supports=[Support(0, 0.01), Support(4, 0, 0)])
    assert solve(beam).shear == approx(0.01 / (8 / 3e3 + 56 / 6e3))


@pytest.mark.parametrize(("force", "strut"), [(100, 20 + 1000 * (80 + 10) / 2000 - 10), (-100, 0)])
def test_strut_with_offset_and_preload_only_pushes(force, strut):
    """The cantilever's own stiffness 3EI/L³ is 1,000, like the strut's."""
    spring = PointSpring(0, 1000, lower=0, offset=0.01, preload=20)
    found = solve(Beam(Mesh.through([0, 3], 1), 9000, [], [spring], [Support(3, 0, 0)]), push(force))
    assert found.point_forces[0] == approx(strut)
    assert found.point_yielded[0] == (0 if strut else -1)


def test_rigid_caisson_with_base_and_side_rotation_springs():
    k, kr, base, turn, length = 5e4, 2e5, 3e5, 4e6, 8.0
    beam = Beam(
        Mesh.through([0, length], 0.5),
        1e14,
        [Springs(k), Springs(kr, resists=Motion.ROTATION)],
        [PointSpring(length, base), PointSpring(length, turn, resists=Motion.ROTATION)],
    )
    coupling = k * length**2 / 2 + base * length
    rigid = [
        [k * length + base, coupling],
        [coupling, k * length**3 / 3 + base * length**2 + kr * length + turn],
    ]
    assert solve(beam, push(500, -900)).unknowns[:2] == approx(np.linalg.solve(rigid, [500, -900]), rel=1e-5)


def test_bilinear_bending_under_a_uniform_moment():
    bending = Springs(900, -9, 9, resists=Motion.CURVATURE)
    found = solve(Beam(Mesh.through([0, 2], 0.5), 100, [bending], supports=[Support(2, 0, 0)]), push(0, -12))
    assert found.rotation[0] == approx(-2 * (12 - 9) / 100)
    assert found.moment == approx(12)


@pytest.mark.parametrize("sign", [1, -1])
def test_collapse_load_of_a_short_pile(sign):
    """Rigid-plastic closed form: H = (√2 − 1)·p·L."""
    beam = Beam(Mesh.through([0, 5], 0.05), TUBE_EI, [Springs(20_000, -80, 80)])
    ultimate = sign * (2**0.5 - 1) * 80 * 5
    assert solve(beam, push(0.999 * ultimate)).shear[0] == approx(0.999 * ultimate)
    with pytest.raises(CollapseError):
        solve(beam, push(1.001 * ultimate))


def test_bad_models_are_refused():
    mesh = Mesh.through([0, 5], 1)
    with pytest.raises(CollapseError):
        solve(Beam(mesh, 1e4, supports=[Support(0)]), push(1, at=5))
    for beam in (Beam(mesh, 0), Beam(mesh, 1, [Springs(np.nan)]), Beam(mesh, 1, [Springs(1, 2, 1)])):
        with pytest.raises(InputError):
            solve(beam)
    with pytest.raises(InputError, match="節点"):
        solve(Beam(mesh, 1, [Springs(1)]), push(1, at=0.5))
    with pytest.raises(InputError, match="上限"):
        Mesh.through([0, 1e9], 0.1)


@settings(max_examples=150, derandomize=True, deadline=None)
@given(st.integers(0, 2**32 - 1))
def test_a_random_wall_is_in_equilibrium_or_collapses(seed):
    """Never a failure to converge."""
    random = np.random.default_rng(seed)
    dig, length = random.uniform(2, 10), random.uniform(11, 25)
    levels = random.uniform(0, dig, random.integers(0, 4))
    mesh = Mesh.through([0, dig, length, *levels], random.uniform(0.1, 0.5))
    below = np.maximum(mesh.ends - dig, 0)
    ground = Springs((mesh.middles > dig) * 10 ** random.uniform(3, 6), 0, below * random.uniform(10, 90))
    struts = [
        PointSpring(
            z, 10 ** random.uniform(3, 6), 0, offset=random.uniform(0, 0.05), preload=random.uniform(0, 80)
        )
        for z in levels
    ]
    pressure = 5 + mesh.points * random.uniform(3, 10)
    try:
        found = solve(Beam(mesh, 10 ** random.uniform(3.5, 7), [ground], struts), Load(pressure))
    except CollapseError:
        return
    weights = mesh.lengths[:, None] * GAUSS_WEIGHTS
    net, scale = (pressure - found.spring_forces[0]) * weights, (pressure * weights).sum()
    places = mesh.z[[mesh.node(z) for z in levels]]
    assert net.sum() == approx(found.point_forces.sum(), abs=1e-6 * scale)
    assert (net * mesh.points).sum() == approx(found.point_forces @ places, abs=1e-5 * scale)


@settings(max_examples=60, derandomize=True, deadline=None)
@given(st.integers(0, 2**32 - 1))
def test_collapse_agrees_with_a_linear_programme(seed):
    """The lower-bound theorem: forces within their limits that balance the load exist, or they do not."""
    from scipy.optimize import linprog

    random = np.random.default_rng(seed)
    mesh = Mesh.through([0, 6], 1.0)
    lower, turning = random.uniform(-30, 10, 6), np.sort(random.uniform(-60, 60, 2))
    upper, force, moment = lower + random.uniform(0, 40, 6), *random.uniform(-60, 60, 2)
    base = PointSpring(6, 1e4, *turning, resists=Motion.ROTATION)
    weights = (mesh.lengths[:, None] * GAUSS_WEIGHTS).ravel()
    balance = [[*weights, 0], [*(weights * mesh.points.ravel()), 1]]
    bounds = [*zip(np.repeat(lower, 3), np.repeat(upper, 3), strict=True), turning]
    holds = linprog(np.zeros(19), A_eq=balance, b_eq=[force, moment], bounds=bounds).success
    with nullcontext() if holds else pytest.raises(CollapseError):
        solve(Beam(mesh, 1e5, [Springs(1e4, lower, upper)], [base]), push(force, moment))


def test_the_defaults_of_the_parts_add_nothing():
    """A cantilever under a tip moment: y = M·L²/2EI."""
    beam = Beam(Mesh.through([0, 3], 1), 900, supports=[Support(0, rotation=0)])
    found = solve(beam, Load(points=[PointLoad(3, moment=20)]))
    assert (found.displacement[-1], *found.support_forces[0]) == approx((0.1, 0, 20), abs=1e-9)
    assert solve(beam, Load(1.0)).displacement[-1] == approx(3**4 / (8 * 900))
    assert solve(beam, Load(points=[PointLoad(3, 10)])).displacement[-1] == approx(0.1)


def test_values_between_the_nodes_follow_the_elastic_line():
    """A simple beam of 5 m from z = 1 under 40 kN at 3.5 m from its end, whose elastic line is cubic."""
    mesh = Mesh.through([1, 4.5, 6], 1.8)
    found = solve(Beam(mesh, 700, supports=[Support(1), Support(6)]), push(-40, at=4.5))

    def sag(x):
        return -40 * 1.5 * x * (25 - 1.5**2 - x * x) / (6 * 5 * 700)

    deepest = ((25 - 1.5**2) / 3) ** 0.5
    assert (found.displacement_at(3.3), found.moment_at(3.3)) == approx((sag(2.3), 12 * 2.3))
    assert found.peak_displacement() == found.peak_displacement(-1) == approx((1 + deepest, sag(deepest)))
    assert (found.moment_at(1.5), found.moment_at(5.5)) == approx((12 * 0.5, 28 * 0.5))
    assert peak(mesh, -found.end_moments, -found.end_shears) == approx((4.5, -42))
    assert found.peak_displacement(1)[1] == approx(0, abs=1e-12)
    assert found.point_displacements[:2] == approx(sag(mesh.points[:2] - 1))
    assert found.peak_shear()[1] == approx(-28) and found.peak_shear()[0] >= 4.5
    assert [found.moment_at(z) for z in (0.999, 6, 6.001)] == approx([0, 0, 0], abs=1e-9)


def test_a_reaction_counts_its_preload_and_its_offset():
    """Under an even load the beam moves as a whole, by 0.01 + (50 − 20)/2,000."""
    springs = Springs(2000, offset=0.01, preload=20)
    found = solve(Beam(Mesh.through([0, 3], 0.7), 1e4, [springs]), Load(50.0))
    assert (found.displacement, found.reaction()) == (approx(0.025), approx(50))


@pytest.mark.parametrize("turns", [(0.2, 0.9), (0.3, 1.1), (-0.5, 0.4), (-0.1, 0.95), (1.2, 3), (-2, -0.3)])
@pytest.mark.parametrize("sign", [1, -1])
def test_the_peak_of_a_cubic_is_at_an_end_or_where_it_turns_between_them(turns, sign):
    slope = np.polynomial.Polynomial.fromroots([2 + 3 * t for t in turns])
    cubic, ends = slope.integ(), np.array([[2.0, 5.0]])
    place = max([2, 5, *(2 + 3 * t for t in turns if 0 < t < 1)], key=lambda z: sign * cubic(z))
    assert peak(Mesh(ends[0]), cubic(ends), slope(ends), sign) == approx((place, cubic(place)))


def test_a_rotational_spring_acts_at_its_own_node():
    """The overhang beyond the spring turns as a whole, and the part before it carries the rest of the moment."""
    spring = PointSpring(2, 300, resists=Motion.ROTATION)
    beam = Beam(Mesh.through([0, 2, 3], 1), 900, [], [spring], [Support(0, 0, 0)])
    assert solve(beam, push(0, 15, at=2)).rotation[-1] == approx(15 / (300 + 900 / 2))


def test_a_soft_spring_reaches_its_limit_and_one_without_stiffness_keeps_its_preload():
    mesh = Mesh.through([0, 2], 1)
    assert solve(Beam(mesh, 10, [Springs(0.5, -4, 4)]), Load(3.0)).displacement == approx(6)
    with pytest.raises(CollapseError):
        solve(Beam(mesh, 10, [Springs(0, -4, 4, preload=2)]), Load(3.0))


def test_a_head_stands_at_the_ground_unless_it_is_given_a_height():
    """H/(2EIβ³) free and half of that fixed; K1 = 4EIβ³, K2 = 2EIβ² and K4 = 2EIβ."""
    free, fixed = Chang(5e4, 0.4, 64), Chang.fixed_head(5e4, 0.4, 64)
    assert (free.head_displacement, fixed.head_displacement) == approx((0.01, 0.005))
    assert head_springs(5e4, 0.4) == approx((12_800, 16_000, 40_000))
