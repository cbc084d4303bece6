"""The settlement of one layer: a printed example, and the manual's formulas by hand."""

from math import log10

import pytest

from kiso_udfs import evaluate, result_of
from tests.support import printed, reason


def test_fhwa_example():
    assert evaluate("KISO_SETTLEMENT_CC", 4.572, 0.25, 0.7, 432, 2500) / 25.4 == printed("22")


def test_preconsolidation():
    def settlement(increase):
        return result_of("KISO_SETTLEMENT_CC", 2, 0.5, 1, 50, increase, 100, 0.05).steps()[-1].value

    assert settlement(30) == pytest.approx(50 * log10(1.6))
    assert settlement(150) == pytest.approx(550 * log10(2))
    assert "Cs" in reason("KISO_SETTLEMENT_CC", 2, 0.5, 1, 50, 30, 100)
