"""Deep mixing, by the formulas of 中国地整 第3章 2-1 worked by hand."""

from dataclasses import replace
from math import pi

import pytest

from kiso_calc import soft_ground as g
from kiso_calc.core import InputError
from kiso_udfs import result_of
from tests.support import block
from tests.working_audit import faults

COLUMNS = g.Columns(1.0, 1.2, 400, 6, 19, row_spacing=1.1, width=9, length=10)


def test_deep_mixing():
    columns = block(
        改良体径=1, 改良体間隔=1.2, 設計基準強度=240, 盛土高=6, 盛土の単位体積重量=19, 改良幅=8, 改良長=10
    )
    result, ratio = result_of("KISO_DEEP_MIXING", columns), pi / 4 / 1.44
    assert (result.required_strength, result.laboratory_strength, result.mean_strength) == pytest.approx(
        (1.2 * 114 / ratio, 720, 120 * ratio)
    )
    assert [check.verdict for check in result.checks()] == ["NG", "OK", "NG"]


def test_checks_of_deep_mixing():
    result, ratio = g.deep_mixing(COLUMNS), 25 * pi / 1.32
    assert [(c.value, c.limit, c.verdict) for c in result.checks()] == [
        (400, pytest.approx(120 * 114 / ratio), "OK"),
        (pytest.approx(ratio), 50, "OK"),
        (0.9, 1, "NG"),
    ]
    assert faults(result) == [] and len(list(result.bases())) == 4
    noted = [bool(g.deep_mixing(replace(COLUMNS, strength=q)).notes()) for q in (99.5, 100, 600, 600.5)]
    assert noted == [True, False, False, True]


@pytest.mark.parametrize(
    ("touching", "overlapping"), [((1, 1), (0.99, 1)), ((1, 0.866), (1, 0.86)), ((2, 0.5), (2, 0.49))]
)
def test_columns_may_touch_and_not_overlap(touching, overlapping):
    g.deep_mixing(replace(COLUMNS, spacing=touching[0], row_spacing=touching[1]))
    with pytest.raises(InputError):
        g.deep_mixing(replace(COLUMNS, spacing=overlapping[0], row_spacing=overlapping[1]))


def test_columns_of_another_diameter():
    """Staggered at 1.6 m, columns of 1.6 m touch when the rows are 1.386 m apart."""
    columns = replace(COLUMNS, diameter=1.6, spacing=1.6, row_spacing=1.386)
    assert g.deep_mixing(columns).ratio == pytest.approx(100 * pi / 12**0.5, rel=1e-3)
    with pytest.raises(InputError, match="重なって"):
        g.deep_mixing(replace(columns, row_spacing=1.38))
