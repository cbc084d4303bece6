"""The rule of equal energy (中国地整 式(1.5.4))."""

import pytest
from pytest import approx

from kiso_calc.core import InputError
from kiso_calc.foundation.ductility import response_ductility


@pytest.mark.parametrize(("kh", "r"), [(0.4, 0), (0.9, 0), (0.9, 0.15), (0.9, 1)])
def test_ductility_keeps_the_energy(kh, r):
    found = response_ductility(kh, 0.5, r)
    elastic, plastic = min(found.value, 1), max(found.value - 1, 0)
    assert elastic**2 + 2 * plastic + r * plastic**2 == approx((kh / 0.5) ** 2) and found.steps()


@pytest.mark.parametrize(("kh", "ductility"), [(0.49, 0.98), (0.5, 1), (0.52, (1 + 1.04**2) / 2)])
def test_the_response_is_elastic_up_to_the_yield(kh, ductility):
    found = response_ductility(kh, 0.5)
    assert found.value == approx(ductility) and found.steps()


@pytest.mark.parametrize("ratio", [-0.01, 1.01])
def test_the_second_stiffness_lies_between_none_and_the_first(ratio):
    with pytest.raises(InputError, match="二次剛性"):
        response_ductility(0.9, 0.5, ratio)
