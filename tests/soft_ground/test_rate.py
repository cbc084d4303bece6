"""Terzaghi's time factors and Barron's solution."""

from math import exp, log, pi, sqrt

import numpy as np
import pytest
from scipy.integrate import quad

from kiso_calc import soft_ground as g
from kiso_calc.soft_ground.rate import degree_under_ramp
from kiso_udfs import evaluate
from tests.support import printed
from tests.working_audit import faults


@pytest.mark.parametrize(
    ("degree", "factor"),
    [(10, "0.008"), (30, "0.071"), (50, "0.197"), (70, "0.403"), (90, "0.848"), (95, "1.129")],
)
def test_terzaghis_time_factors(degree, factor):
    days = evaluate("KISO_CONSOLIDATION_TIME", 1e4, 1, degree)
    assert days == printed(factor)
    assert evaluate("KISO_CONSOLIDATION_U", 1e4, 1, days) == pytest.approx(degree)


@pytest.mark.parametrize(("pattern", "reach"), [("正方形", 2.26), ("正三角形", 2.1)])
def test_barrons_solution(pattern, reach):
    n, result = reach / 0.4, g.drain_degree(100, g.Drains(2, 0.4, g.Pattern(pattern), ch_ratio=2), 30)
    factor = log(n) / (1 - n**-2) - 0.75 + 0.25 / n**2
    assert (result.value, faults(result)) == (pytest.approx(100 - 100 * exp(-4.8 / reach**2 / factor)), [])


@pytest.mark.parametrize("factor", [0.001, 0.0105, 0.04])
def test_early_consolidation_goes_with_the_root_of_time(factor):
    result = g.consolidation_degree(200, 3, 450 * factor)
    assert (result.value, faults(result)) == (pytest.approx(200 * sqrt(factor / pi)), [])
    time = g.consolidation_time(200, 3, result.value)
    assert (time.value, faults(time)) == (pytest.approx(450 * factor), [])


@pytest.mark.parametrize("day", [5, 12.5, 30.4, 70])
def test_a_ramp_is_the_mean_of_sudden_loads(day):
    """Duhamel's integral of Terzaghi's U, for a fill that rises from day 10 to day 30."""
    exact, _ = quad(
        lambda t: g.consolidation_degree(100, 1, max(day - t, 0)).value / 100 / 20, 10, 30, points=[12.5]
    )
    assert degree_under_ramp(0.01, 0, 10, 30, np.array([day]))[0] == pytest.approx(exact, abs=1e-6)
