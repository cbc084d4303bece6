"""The path of a pushover, on a bilinear spring whose states are known in closed form."""

from operator import attrgetter

import numpy as np
import pytest
from pytest import approx

from kiso_calc.core import InputError
from kiso_calc.foundation.pushover import bending_springs
from tests.foundation.models import pushover

SWAY, FACTOR = attrgetter("sway"), attrgetter("factor")


def factor_at(sway):
    return 12.5 * sway if sway < 0.04 else 0.5 + 1.25 * (sway - 0.04)


def test_a_state_is_found_on_either_branch_in_any_order():
    push = pushover()
    for sway in (0.3, 0.01, 0.05, 0.04):
        state = push.until(SWAY, sway)
        assert (state.sway, state.factor) == approx((sway, factor_at(sway)), rel=1e-4)
        assert state.displacement(10) == approx(sway + 10 * 0.004 * state.factor, rel=1e-4)
        assert (state.settlement, state.cause) == (approx(0.003), "水平") and state in push.states
    assert push.until(SWAY, -1) is push.states[0]
    assert [s.control for s in push.states] == sorted({s.control for s in push.states})


def test_the_curve_has_three_parts_to_a_step_and_leaves_the_path_as_it_is():
    push = pushover()
    push.until(FACTOR, 0.45)
    known = list(push.states)
    drawn = push.curve(SWAY, 0.1)
    assert push.states == known and drawn[: 3 * len(known) : 3] == known
    assert drawn[-4].sway < 0.1 <= drawn[-1].sway
    assert [s.factor for s in drawn] == approx([factor_at(s.sway) for s in drawn], abs=1e-6)
    assert np.diff([s.control for s in drawn[:4]]) == approx((drawn[3].control - drawn[0].control) / 3)


@pytest.mark.parametrize(
    ("growing", "name", "end"), [((1000, 0, 0), "sway", 0.7), ((1, 0, 9e3), "rotation", 0.1)]
)
def test_the_path_ends_with_the_first_state_past_its_reach(growing, name, end):
    push = pushover(growing=growing, farthest=0.7)
    assert push.until(FACTOR, 99) is None
    assert getattr(push.states[-2], name) <= end < getattr(push.states[-1], name)


def test_the_growing_loads_may_be_small_but_not_none():
    assert pushover(growing=(1, 0, 0)).until(FACTOR, 0.5).sway == approx(0.5 / 12_500, rel=1e-4)
    with pytest.raises(InputError, match="荷重が 0"):
        pushover(growing=(0, 0, 0))


def test_springs_in_parallel_follow_each_elements_curve():
    curves = [[(0.002, 100), (0.006, 180), (0.026, 200)], [(0.004, 120)]]
    ei, springs = bending_springs(curves, np.array([1, 0]))

    def moments(curvature):
        return sum(np.clip(s.stiffness * curvature, s.lower, s.upper) for s in springs)

    expected = [(30, 50), (120, 160), (120, 190), (-120, -200)]
    assert np.array([moments(c) for c in (0.001, 0.005, 0.016, -0.1)]) == approx(np.array(expected))
    assert ei == approx([0.03, 0.05])
    with pytest.raises(InputError, match="勾配"):
        bending_springs([[(0.002, 100), (0.004, 201)]], np.array([0]))


def test_a_linear_state_takes_one_correction():
    """Newton's method is exact there, also through the spring that applies the load."""
    frame, calls = pushover().frame, []
    solve_tangent = frame.solve_tangent
    frame.solve_tangent = lambda sides: calls.append(sides) or solve_tangent(sides)
    state = frame.solve(None, 30, 0.01)
    assert state.factor == approx(30 / (1 / 0.01 + 80 + 8), rel=1e-12) and len(calls) <= 2
