"""Constants from N, against the manuals' formulas worked by hand."""

from math import log, sqrt

import pytest

from kiso_calc.core import Edition, InputError
from kiso_calc.ground import (
    Layer,
    Profile,
    phi_from_n,
    phi_from_n1,
)
from kiso_calc.ground.profile import correlations, rock
from tests.ground.sites import CLAY, GRAVEL, SAND


def test_the_limits_of_the_estimates():
    assert [bool(rock.converted_n(50, cm).notes()) for cm in (5, 4.9)] == [False, True]
    assert [bool(correlations.cohesion_from_n(n).notes()) for n in (5, 4.9)] == [False, True]
    assert [correlations.phi_from_n(n).value for n in (5.4, 100)] == [24, 45]
    assert correlations.phi_from_n1(12, 10).value == pytest.approx(4.8 * log(17) + 23)
    assert correlations.e0_from_n(3).value == 8400
    dense_from = ((GRAVEL, 30), (SAND, 30), (CLAY, 8))
    weights = [correlations.unit_weight(k, n - less, {}) for k, n in dense_from for less in (0.1, 0)]
    assert weights == [18, 20, 17, 19, 14, 18]
    ground = Profile([Layer(2, CLAY, gamma_sub=7, qu=50), Layer(4, CLAY, c=10, c_gradient=2)])
    assert (ground.gamma(0), ground.cohesion(0), ground.cohesion(1), ground.cohesion(1, 5)) == (
        16,
        25,
        14,
        16,
    )


def test_phi_by_both_formulas():
    assert phi_from_n(20).value == pytest.approx(sqrt(300) + 15)
    assert phi_from_n(100).value == 45
    assert phi_from_n1(10, 20).value == pytest.approx(4.8 * log(1700 / 120) + 23)
    assert phi_from_n1(10, 100, Edition.H24).value == pytest.approx(4.8 * log(10) + 21)
    ground = Profile([Layer(20, SAND, 15, gamma=10)])
    assert ground.phi(0) == pytest.approx(4.8 * log(15) + 23)
    assert ground.using(None, None).phi(0) == 30
    with pytest.raises(InputError, match="N > 5"):
        phi_from_n(5)
