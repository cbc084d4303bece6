"""The stress under a fill, against Boussinesq's line load integrated."""

from math import pi

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.integrate import quad

from kiso_calc import soft_ground as g
from kiso_calc.soft_ground.embankment import added_stress
from kiso_udfs import result_of


@given(st.floats(-40, 40), st.floats(0.5, 30))
def test_osterberg_against_integrated_line_loads(offset, depth):
    x = np.linspace(-16, 16, 32_001)
    line_loads = (
        np.interp(x, [-16, -6, 6, 16], [0, 100, 100, 0])
        * 2
        / pi
        * depth**3
        / ((x - offset) ** 2 + depth**2) ** 2
    )
    result = result_of("KISO_EMBANKMENT_STRESS", 5, 12, 2, 20, depth, offset)
    assert result.steps()[-1].value == pytest.approx(line_loads.sum() * 0.001, rel=1e-5)


def test_stages_fill_between_the_same_toes():
    assert g.Embankment(5, 12, 1.5, 20).filled_to(2) == g.Embankment(2, 21, 1.5, 20)


@pytest.mark.parametrize(("x", "z"), [(-1, 2.5), (3.2, 0.7), (9, 4)])
def test_a_load_with_vertical_sides_against_integrated_line_loads(x, z):
    load = [(2, 0), (2, 30), (4, 30), (4, 80), (7, 50), (7, 0)]
    exact = quad(
        lambda s: np.interp(s, *np.transpose(load)) * 2 / pi * z**3 / ((s - x) ** 2 + z**2) ** 2,
        2,
        7,
        points=[4],
    )
    assert added_stress(load, x, z) == pytest.approx(exact[0])


@pytest.mark.parametrize("offset", [0, 1, -20])
def test_the_working_on_and_off_the_centre(offset):
    steps = g.embankment_stress(g.Embankment(5, 12, 2, 20), 3, offset).steps()
    assert any(step.symbol == "I1" for step in steps) == bool(offset)
