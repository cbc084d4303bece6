"""The frame of shafts on springs, against cantilevers, statics and finite differences."""

from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from kiso_calc.columns.frame import Base, ColumnFrame, Foot, Member, Sides
from kiso_calc.mechanics.beam import Beam, Mesh, Springs
from kiso_calc.mechanics.shapes import Rounded

TWO_SPRINGS = Base(np.array([1.0, -1.0]), np.array([2.0, 2.0]), 5e4, 1e4, pulls=True)
MESH = Mesh.through([0, 4], 1)


def cantilever(base=TWO_SPRINGS, **changes):
    """4 m long. Its base takes 2e5 kN/m down, 2e5 kN·m/rad and 4e4 kN/m across."""
    return replace(Member(Beam(MESH, 1e5, [Springs(0.0)]), base, None, 1e6), **changes)


def test_a_cantilever_under_its_weight_and_a_load_along_it():
    state = ColumnFrame([cantilever(weight=300, pressure=10.0)]).under((0, 500, 0), 3, 2)
    (shaft,), z = state.shafts, MESH.z
    assert (state.factor, state.settlement) == approx((3, 500 / 1e6 + 1100 / 2e5))
    assert (shaft.shear, shaft.moment) == (approx(30 * z, abs=1e-6), approx(15 * z**2))
    assert state.sway == approx(120 / 4e4 + 4 * 240 / 2e5 + 30 * 4**4 / 8e5)
    assert ColumnFrame([cantilever(weight=300)]).under((0, 0, 0), 3).settlement == approx(300 / 2e5)


def test_a_frame_at_rest_and_one_pushed_through_a_spring():
    flexibility = 1 / 4e4 + 16 / 2e5 + 4**3 / 3e5
    assert ColumnFrame([cantilever()], (10, 0, 0)).solve().sway == approx(10 * flexibility)
    frame = ColumnFrame([cantilever()], growing=(100, 0, 0))
    assert not frame.solve().unknowns.any() and frame.solve().factor == 0
    state = frame.solve(None, 7, 0.5)
    assert (state.control, state.factor) == approx((7, 7 / (1 / 0.5 + 100**2 * flexibility)))
    assert (
        not ColumnFrame([cantilever()]).solve().unknowns.any()
        and not ColumnFrame([cantilever()]).pattern.any()
    )


def test_each_spring_of_a_base_fails_at_its_area_times_the_ultimate_pressure():
    base = Base(np.array([1.0, 0.0, -1.0]), np.full(3, 2.0), 5e4, 1e4, ultimate=150)
    state = ColumnFrame([cantilever(base)]).under((0, 600, 250))
    assert state.shafts[0].foot.forces == approx([300, 250, 50])


def with_sides(**changes):
    stiffness = np.full((5, 2), 1e4)
    sides = Sides(np.array([1.5, -1.5]), stiffness, stiffness / 500, True)
    return cantilever(beam=Beam(MESH, 1e5, [Springs(3e3, -5.0, 20.0)]), sides=sides, **changes)


def test_the_moment_at_the_head_is_the_applied_one_and_sides_pull_as_they_push():
    (shaft,) = ColumnFrame([with_sides()]).under((0, -2000, 90)).shafts
    assert shaft.foot.vertical == approx(-2000 + 10 * 20)
    assert ColumnFrame([with_sides()]).under((0, 0, 90)).shafts[0].moment[0] == approx(90)


@pytest.mark.parametrize(("force", "limit"), [(1, 20), (-1, 5)])
def test_the_front_ground_is_measured_against_the_limit_on_the_side_that_it_is_pressed(force, limit):
    stiffness = np.array([[0, 0], [0.5, 0.5], [0.5, 0.5], [0.5, 0.5]])
    beam = Beam(MESH, 1e9, [Springs(stiffness, -5.0, 20.0)])
    (shaft,) = ColumnFrame([cantilever(beam=beam)]).under((force, 0, 0)).shafts
    assert shaft.front_lengths.sum(axis=1) == approx([0, 1, 1, 1])
    assert shaft.front_usage[2, 1] == approx(0.5 * abs(shaft.displacement[2:4].mean()) / limit, rel=1e-4)


@pytest.mark.parametrize("friction", [0.001, 0.9])
def test_the_tangent_is_the_slope_of_the_resistance(friction):
    """With some side springs past their limit, and bases that slide or do not."""
    base = replace(TWO_SPRINGS, sliding=(0, friction))
    frame = ColumnFrame([with_sides(base=base, x=2, count=2), with_sides(base=base, x=-1, count=3)])
    state = frame.under((60, 2500, 900))
    assert [shaft.slides for shaft in frame.shafts] == [friction < 0.1] * 2
    loads = np.cos(np.arange(len(state.unknowns)))
    for part in frame.parts:
        loads[part][:2] = 0
    before = frame.resistance(state.unknowns)
    step = frame.solve_tangent(loads[:, None])[:, 0]
    assert (frame.resistance(state.unknowns + 1e-3 * step) - before) / 1e-3 == approx(loads, abs=1e-4)


def test_the_bases_of_a_group_slide_by_the_force_on_each():
    base = replace(TWO_SPRINGS, sliding=(1, 0.02))
    feet = [
        s.foot
        for s in ColumnFrame([with_sides(base=base, x=x) for x in (1, -1)]).under((150, 900, -500)).shafts
    ]
    assert [foot.shear for foot in feet] == approx([4 + 0.02 * foot.vertical for foot in feet], abs=2e-3)


def test_a_base_that_has_lifted_resists_nothing():
    solid = replace(TWO_SPRINGS, shape=Rounded(2, 2))
    for base in (TWO_SPRINGS, solid):
        foot = Foot(base, -0.01, 0.001, np.array([-1.0, -2.0]), 0)
        assert (foot.contact, foot.lifted, foot.sliding_resistance(5, 0.5)) == (0, 1, 0)
    assert foot.pressure(1) == 0
    assert Foot(TWO_SPRINGS, 0, 0.001, np.array([0.5, 0]), 0).lifted == 0.5
