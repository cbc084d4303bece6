"""Newton's method on single springs, whose answers are known."""

import numpy as np
import pytest
from pytest import approx

from kiso_calc.core import ConvergenceError
from kiso_calc.mechanics.newton import equilibrium


def solved(tangent, resistance=lambda u: 50 * u, load=3.0):
    """The displacement, the iterations and the evaluations, if the tangent is taken as that throughout."""
    calls = []

    def unbalanced(u):
        calls.append(u)
        return load - resistance(u)

    u, iterations = equilibrium(unbalanced, lambda residual: residual / tangent, np.zeros(1))
    return u[0], iterations, len(calls)


def test_a_linear_spring_needs_one_step_and_no_load_none():
    assert solved(50) == (approx(0.06, rel=1e-14), 1, 2)
    assert solved(50, load=0.0) == (0, 0, 1)


@pytest.mark.parametrize("load", [3e-3, 3e3])
@pytest.mark.parametrize("error", [1e-9, 0.02, 0.2, 0.7])
def test_a_step_that_is_too_long_is_cut_to_the_least_energy(error, load):
    # The secant is exact on a linear spring, and each trial cuts the step by a tenth at the most.
    u, iterations, calls = solved(50 * error, load=load)
    assert u == approx(load / 50, rel=1e-9)
    assert iterations <= 2 and calls <= iterations * (3 - np.log10(error))


@pytest.mark.parametrize("load", [3e-3, 3e3])
@pytest.mark.parametrize("error", [3, 300, 3e4])
def test_a_step_that_is_too_short_is_stretched_until_it_takes_a_quarter_of_the_residual(error, load):
    u, iterations, _ = solved(50 * error, load=load)
    assert u == approx(load / 50, rel=2e-8 * error) and iterations <= np.log(1e-8) / np.log(0.75)


def test_a_gap_is_closed_before_its_spring_bears():
    u, iterations, _ = solved(50, lambda u: 50 * np.maximum(u - 7, 0))
    assert u == approx(7.06) and iterations <= 3


def test_a_tangent_that_is_no_number_does_not_converge():
    with pytest.raises(ConvergenceError):
        solved(np.nan)
