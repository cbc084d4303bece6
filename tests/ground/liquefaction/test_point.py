"""FL and DE at one depth, against the program w-geo, 表4-1-22 and the formulas of 道示Ⅴ 7.2 by hand."""

from math import sqrt

import pytest
from hypothesis import given
from hypothesis import strategies as st

from kiso_calc.core import Edition, InputError
from kiso_calc.ground import (
    Motion,
    liquefaction_resistance,
    strength_ratio,
)
from kiso_calc.ground.liquefaction.point import cyclic_strength, reduction
from tests.ground.sites import quick, value
from tests.support import printed, reason
from tests.working_audit import faults


@pytest.mark.parametrize(
    ("edition", "fc", "na"),
    [
        (Edition.H29, 9.9, 8),
        (Edition.H29, 10.5, 30.5 / 30 * 10.47 - 2.47),
        (Edition.H29, 40.5, 24.5 / 12 * 10.47 - 2.47),
        (Edition.H24, 10.5, 8.08 + 0.5 / 18),
        (Edition.H24, 60.5, 16.2 + 50.5 / 18),
    ],
)
def test_fines_just_past_each_corner(edition, fc, na):
    assert cyclic_strength(8, fc, 100, edition).na == pytest.approx(na)


def test_strength_just_past_each_corner():
    assert cyclic_strength(14.5, 0, 100).rl == pytest.approx(0.0882 * sqrt(14.5 / 1.7))
    assert cyclic_strength(8, 30, 100, d50=2).na == pytest.approx(8)
    for n, cw in (
        (2, lambda _: 1),
        (2.3, lambda rl: 3.3 * rl + 0.67),
        (28, lambda _: 2),
        (24, lambda rl: 3.3 * rl + 0.67),
    ):
        strength = cyclic_strength(n, 0, 100, Edition.H24)
        assert strength.cw(Motion.TYPE_2) == pytest.approx(cw(strength.rl)), strength.rl
    corners = [
        (0.3, 10, 0.3),
        (0.3, 10, 0.31),
        (0.3, 10.1, 0.3),
        (0.3, 20, 0.3),
        (0.3, 20.1, 0.3),
        (1.01, 5, 0.1),
    ]
    assert [reduction(*corner) for corner in corners] == [0, 1 / 6, 1 / 3, 1 / 3, 1, 1]


@pytest.mark.parametrize(
    ("point", "h24", "h29"),
    [
        ((7.275, 16, 15, 138.23, 66.86), "0.5740", "0.6289"),
        ((10.275, 7, 52, 194.67, 93.87), "0.4775", "0.8897"),
    ],
)
def test_fl_agrees_with_the_program_w_geo(point, h24, h29):
    # Half a unit of FL's last digit, and as much again for the rounding of the stresses.
    for edition, expected in (("H24", h24), ("H29", h29)):
        fl = value("KISO_LIQUEFACTION_FL", *point, 0.32, "レベル1", edition)
        assert fl == pytest.approx(float(expected), abs=1e-4)


@quick
@given(st.floats(0, 60), st.floats(0, 95), st.sampled_from(Motion), st.sampled_from(["H29", "H24"]))
def test_fl_rises_with_n_and_fines(n, fc, motion, edition):
    def fl(n, fc):
        return value("KISO_LIQUEFACTION_FL", 6, n, fc, 110, 65, 0.4, motion, edition)

    assert fl(n, fc) <= min(fl(n + 1, fc), fl(n, fc + 5))


def test_gravel_and_type_two():
    # At σv' = 100, N1 = N.
    assert value("KISO_LIQUEFACTION_R", 10, 30, 100, None, "H24", 10) == printed("0.1851")  # Na = 7.484
    assert value("KISO_LIQUEFACTION_R", 6.8, 0, 100, "タイプⅡ", "H24") == pytest.approx(
        0.1764 * (3.3 * 0.1764 + 0.67)
    )
    assert value("KISO_LIQUEFACTION_R", 1.7, 0, 100, "タイプⅡ", "H24") == pytest.approx(0.0882)
    assert "順序" in reason("KISO_LIQUEFACTION_FL", 5, 10, 10, 60, 90, 0.3)


def test_de_is_the_manuals_table():
    table = [
        [value("KISO_LIQUEFACTION_DE", fl, x, r) * 6 for x in (10, 20) for r in (0.3, 0.31)]
        for fl in (1 / 3, 2 / 3, 1, 1.01)
    ]
    assert table == [[0, 1, 2, 2], [2, 4, 4, 4], [4, 6, 6, 6], [6, 6, 6, 6]]


@pytest.mark.parametrize(
    ("edition", "fc", "na"),
    [  # At σv' = 100, N1 = N = 4.
        *(("H29", fc, c * 6.47 - 2.47) for fc, c in ((9, 1), (16, 1.2), (39, 59 / 30), (43, 2.25))),
        *(("H24", fc, c * 4 + max(fc - 10, 0) / 18) for fc, c in ((9, 1), (16, 1.12), (59, 1.98), (64, 2.2))),
    ],
)
def test_each_branch_of_the_correction_for_fines(edition, fc, na):
    rl = 0.0882 * sqrt((0.85 * na + 2.1 if edition == "H29" else na) / 1.7)
    assert value("KISO_LIQUEFACTION_R", 4, fc, 100, None, edition) == pytest.approx(rl)


@pytest.mark.parametrize(
    ("n", "fc", "d50"), [(14.5, 0, None), (8, 10.5, 0.2), (2.3, 0, None), (8, 100, None)]
)
@pytest.mark.parametrize("edition", Edition)
def test_the_printed_branch_is_the_computed_one_just_past_each_corner(n, fc, d50, edition):
    assert faults(strength_ratio(n, fc, 100, Motion.TYPE_2, edition, d50)) == []


def test_fines_above_35_percent_are_noted_and_above_100_refused():
    assert [bool(liquefaction_resistance(0.5, 8, fc, 9, 4, 0.2).notes()) for fc in (35, 35.1)] == [
        False,
        True,
    ]
    with pytest.raises(InputError, match="細粒分"):
        strength_ratio(8, 100.1, 100)
