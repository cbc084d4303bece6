"""Cracked RC stresses and M-φ against closed forms and sums over thin strips."""

from math import pi, sqrt

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from kiso_calc.core import InputError
from kiso_calc.mechanics.shapes import Annulus, Rectangle, Rounded
from kiso_calc.members.moment_curvature import pipe_moment_curvature, reinforced, trilinear
from kiso_calc.members.rc_section import (
    RcSection,
    circular_section,
    outline_section,
    rc_stresses,
    rectangular_section,
)

SECTIONS = [
    circular_section(1.2, 24, 506.7, 0.15),
    circular_section(0.8, 7, 387.1, 0.15),
    circular_section(3.0, 60, 794.2, 0.15, inner_diameter=2.0),
    rectangular_section(1.0, 0.6, 2500, 0.1),
    rectangular_section(1.0, 0.6, 2500, 0.3),
    rectangular_section(2.0, 1.5, 8000, 0.15, 3000, 0.1),
]
forces = st.integers(-5000, 5000).map(float)


def strips(shape, count=40_000):
    y = ((np.arange(count) + 0.5) / count - 0.5) * shape.height
    if isinstance(shape, Rectangle):
        return y, np.full(count, shape.area / count)
    outer, inner = (np.sqrt(np.maximum(d**2 / 4 - y**2, 0)) for d in (shape.outer, shape.inner))
    return y, 2 * (outer - inner) * shape.height / count


@settings(max_examples=150, derandomize=True, deadline=None)
@given(st.sampled_from(SECTIONS), forces, forces)
def test_stresses_balance_the_forces(section, axial, moment):
    result = rc_stresses(section, axial, moment)
    y, area = strips(section.shape)
    concrete = np.maximum(result.at(y), 0) * area
    steel = [(y, 15 * result.at(y) * area) for y, area in section.bars]
    found = concrete.sum() + sum(f for _, f in steel), concrete @ y + sum(y * f for y, f in steel)
    assert [1000 * f for f in found] == pytest.approx([axial, moment], abs=1e-4 * (abs(axial) + abs(moment)))
    assert result.steps()


def test_single_reinforcement_in_bending_follows_the_textbook_formula():
    ratio = 15 * 2500 / (1000 * 500)
    k = sqrt(2 * ratio + ratio**2) - ratio
    result = rc_stresses(SECTIONS[3], 0, 150)
    assert result.neutral_axis == pytest.approx(0.5 * k)
    assert result.concrete == pytest.approx(2 * 150e6 / (k * (1 - k / 3) * 1000 * 500**2))


@pytest.mark.parametrize("section, moment", [(SECTIONS[0], 0), (SECTIONS[3], 100 * 0.2), (SECTIONS[4], 0)])
def test_tension_through_the_bars_is_carried_by_them_alone(section, moment):
    result = rc_stresses(section, -100, moment)
    assert result.steel == pytest.approx(0.1 / section.steel[0])
    assert result.concrete == pytest.approx(0, abs=1e-3)
    assert result.steps()


def test_ultimate_moment_of_a_rectangle_follows_the_parabolic_stress_block():
    # The block's mean stress is 17/21 of its peak, and acts 99/238 of its depth from the face.
    force = 2500e-6 * 345e3
    depth = force / (17 / 21 * 0.85 * 24e3)
    curve = trilinear(reinforced(SECTIONS[3], 24, 25_000, 345), 0)
    assert curve.ultimate == pytest.approx((0.0035 / depth, force * (0.5 - 99 / 238 * depth)), rel=2e-4)
    assert trilinear(reinforced(SECTIONS[3], 24, 25_000, 345), 500).steps()


def test_plastic_moment_of_a_pipe_follows_exact_plasticity_of_a_thin_ring():
    pipe, radius, plate = Annulus(1.002, 0.998), 0.5, 0.002
    # A third of the squash load moves the neutral axis by 30°.
    curve = pipe_moment_curvature(pipe, 235, 235e3 * 2 * pi * radius * plate / 3)
    assert curve.ultimate.moment == pytest.approx(4 * 235e3 * radius**2 * plate * sqrt(3) / 2, rel=1e-5)
    assert curve.moment_at(-1) == -curve.ultimate.moment


@settings(max_examples=30, derandomize=True, deadline=None)
@given(st.integers(-4000, 24_000), st.sampled_from([0.0, 2.0, 6.0]))
def test_a_skeleton_always_rises(axial, confinement):
    curve = trilinear(reinforced(SECTIONS[0], 24, 25_000, 345, confinement), axial)
    assert (np.diff([(0, 0), *curve.points], axis=0) > 0).all()
    assert curve.steps()
    assert curve.points[-1].moment == curve.ultimate.moment


@pytest.mark.parametrize("axial", [-4300, 40_000])
def test_an_axial_force_beyond_the_section_has_no_skeleton(axial):
    with pytest.raises(InputError, match="軸"):
        trilinear(reinforced(SECTIONS[0], 24, 25_000, 345), axial)


@pytest.mark.parametrize(
    ("make", "fits", "too_deep"),
    [
        (lambda cover: circular_section(1.6, 3, 500, cover, 0.6), 0.49, 0.5),
        (lambda cover: outline_section(Rounded(3, 1.4), 4, 500, cover), 0.69, 0.7),
        (lambda cover: outline_section(Rounded(3, 1.4, 0, 0.3), 4, 500, cover), 0.29, 0.3),
        (lambda cover: rectangular_section(1, 0.75, 500, 0.25, 500, cover), 0.49, 0.5),
    ],
)
def test_bars_lie_inside_the_concrete(make, fits, too_deep):
    assert make(fits)
    for cover in (0, too_deep):
        with pytest.raises(InputError, match=r"かぶり|圧縮鉄筋"):
            make(cover)


@pytest.mark.parametrize("moment", [20, -20])
def test_an_uncracked_section_is_stressed_most_at_the_face_that_the_moment_presses(moment):
    found = rc_stresses(rectangular_section(1.0, 0.8, 2000, 0.1, 2000), 860, moment)
    slope = 0.02 / (0.8**3 / 12 + 15 * 0.004 * 0.3**2)
    expected = (1 + 0.4 * slope, -15 * (1 - 0.3 * slope), 15 * (1 + 0.3 * slope), 0.4 + 1 / slope)
    assert (found.concrete, found.steel, found.steel_compression, found.neutral_axis) == pytest.approx(
        expected
    )
    assert bool(list(found.remarks())) == (moment < 0)


@pytest.mark.parametrize(("axial", "moment", "shown"), [(0, 0.5, False), (20, 0, True)])
def test_a_single_row_of_bars_has_a_step_for_compression_only_if_it_is_compressed(axial, moment, shown):
    found = rc_stresses(SECTIONS[3], axial, moment)
    assert ("σs'" in [step.symbol for step in found.steps()]) is shown and not list(found.remarks())


@pytest.mark.parametrize(
    ("axial", "moment"), [(900, 700), (-300, 800), (-900, -60), (-900, 60), (4000, -900)]
)
def test_the_neutral_axis_takes_a_few_trials_where_bisection_takes_forty(axial, moment):
    trials = []

    class Counting(Rectangle):
        def above(self, y):
            trials.append(y)
            return super().above(y)

    rc_stresses(RcSection(Counting(2.0, 1.5), SECTIONS[5].bars), axial, moment)
    assert len(trials) <= 10


def test_a_ring_has_3_to_1000_bars():
    assert len(circular_section(9, 1000, 500, 0.1).bars) == 1000
    for count in (2, 1001):
        with pytest.raises(InputError, match="鉄筋本数"):
            circular_section(9, count, 500, 0.1)
