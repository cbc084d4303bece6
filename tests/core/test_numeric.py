"""Rounding and scalar searches, against closed forms."""

from math import e, exp, inf, log, pi

import pytest
from pytest import approx

from kiso_calc.core import InputError
from kiso_calc.core.numeric import (
    crossing,
    holds_from,
    interpolate,
    minimum,
    round_half_away,
    round_up,
    spaced,
    threshold,
)


def counted(function):
    calls = []
    return calls, lambda x: calls.append(x) or function(x)


def test_rounding_is_that_of_a_person_reading_the_decimals():
    assert [round_half_away(x) for x in (0.5, 2.5, -2.5, 2.49)] == [1, 3, -3, 2]
    assert round_half_away(1.005, 2) == 1.01
    assert [round_up(x, 0.25) for x in (-0.3, 1.5, 1.5 + 1e-12, 1.5001)] == [-0.25, 1.5, 1.5, 1.75]


@pytest.mark.parametrize(
    ("margin", "low", "high", "root", "most_calls"),
    [
        (lambda x: 3 * x - 7, 1, 9, 7 / 3, 5),
        (lambda x: x**3 - 2, 1, 2, 2 ** (1 / 3), 10),
        (lambda x: exp(x) - 5, -1, 3, log(5), 12),
        (lambda x: log(x) - 1, 0.2, 30, e, 12),
        (lambda x: x**9 - 0.5, 0, 4, 0.5 ** (1 / 9), 48),
        (lambda x: inf if x > pi else -inf, 1, 5, pi, 34),
    ],
)
def test_a_crossing_is_on_the_safe_side_and_needs_few_calls(margin, low, high, root, most_calls):
    # Bisection needs 30 calls and more, and stays the bound for a margin that is far from straight.
    calls, function = counted(margin)
    found = crossing(function, low, high)
    assert found == approx(root, abs=1e-9) and margin(found) >= 0
    assert len(calls) <= most_calls and all(low <= x <= high for x in calls)


@pytest.mark.parametrize(
    ("holds", "fails_at", "holds_at"), [(lambda x: x > pi, 2, 7), (lambda x: x < pi, 7, 2)]
)
def test_a_threshold_is_found_from_either_side_within_its_tolerance(holds, fails_at, holds_at):
    calls, condition = counted(holds)
    found = threshold(condition, fails_at, holds_at, 0.01)
    assert holds(found) and found == approx(pi, abs=0.01)
    assert len(calls) == 9  # 5/2⁹ < 0.01, and the ends are taken on trust.


def test_a_condition_holds_from_its_last_failure():
    points = spaced(0, 10, 20)
    assert holds_from(lambda x: (x - 1) * (x - pi) >= 0, points) == approx(pi)
    assert [holds_from(lambda x, z=z: x > z, [1, 2, 3]) for z in (0, 2.5, 5)] == [1, approx(2.5), None]


@pytest.mark.parametrize("place", [0.2, 1.3, 1.8, 2.8])
def test_a_minimum_is_refined_between_its_neighbours(place):
    calls, function = counted(lambda x: abs(x - place) + 5)
    assert minimum(function, [0, 1, 2, 3]) == approx((place, 5), abs=5e-7)
    # Each two calls leave two thirds of the bracket, and 2 × (2/3)³⁶ < 10⁻⁶.
    assert len(calls) <= 4 + 2 * 36 + 1 and all(abs(x - round(place)) <= 1 for x in calls[4:])


def test_a_minimum_stays_within_the_points_and_near_the_best_of_them():
    assert [minimum(lambda x, s=s: s * x, [1, 2, 4]) for s in (1, -1)] == [(1, 1), (4, -4)]

    def wells(x):
        return min(abs(x - 2.9), 0.5 + 0.01 * abs(x - 1.2), 0.5 + 0.01 * abs(x - 4.8))

    assert minimum(wells, range(7)) == approx((2.9, 0), abs=1e-6)


def test_points_are_spaced_evenly_and_a_table_is_never_extrapolated():
    assert spaced(2, 5, 4) == [2, 2.75, 3.5, 4.25, 5]
    table = [(1, 9), (2, 5), (6, 13)]
    assert [interpolate(x, table) for x in (1, 1.25, 5, 6)] == [9, 8, 11, 13]
    for outside in (0.99, 6.01):
        with pytest.raises(InputError, match="1～6"):
            interpolate(outside, table)
