import math

import pytest

from kiso_calc.core import Check, Coefficient, Grade, KisoError, Quantity, Scalar, Verdict, Working
from kiso_calc.core.checks import overall
from kiso_calc.core.sources import DOSHI_IV

PASSED = Check.at_most("a", 1, 2, "", DOSHI_IV)
FAILED = Check.at_least("b", 1, 2, "", DOSHI_IV)
SKIPPED = Check.not_applicable("c", "")
OWED = Check.not_made("d", "")


@pytest.mark.parametrize(
    ("checks", "verdict"),
    [
        ([PASSED, SKIPPED], Verdict.OK),
        ([PASSED, OWED], Verdict.NONE),
        ([PASSED, OWED, FAILED], Verdict.NG),
        ([SKIPPED], Verdict.NONE),
        ([], Verdict.NONE),
    ],
)
def test_overall_verdict_is_ok_only_when_all_was_checked(checks, verdict):
    assert overall(checks) is verdict


def test_a_value_on_its_limit_passes_and_one_just_beyond_fails():
    assert Check.at_most("a", 0.1 + 0.2, 0.3, "", DOSHI_IV).verdict is Verdict.OK
    assert Check.at_least("a", 1.19999, 1.2, "", DOSHI_IV).verdict is Verdict.NG


def test_nan_is_never_a_result():
    with pytest.raises(KisoError):
        Quantity("a", "", math.nan)
    with pytest.raises(KisoError):
        Check.at_most("a", math.nan, 1, "", DOSHI_IV)


def test_a_printed_formula_cannot_differ_from_the_computed_value():
    steps = Working()
    steps.given("径", "D", 2.0)
    steps.derive("面積", "A", "π * D**2 / 2", math.pi)
    with pytest.raises(AssertionError):
        list(steps)


def test_substitution_keeps_enough_digits_to_be_checked():
    steps = Working()
    where = {"a": ("甲", 1000.0123, ""), "b": ("乙", 1000.0, ""), "γ'": ("丙", -1000.0, "")}
    steps.derive("差", "d", "a - γ'", 1000.0123 - -1000.0, where=where)
    steps.derive("差", "e", "a - b", 1000.0123 - 1000.0, where=where)
    assert [step.symbol for step in steps] == ["a", "γ'", "d", "b", "e"]
    assert [step.substitution for step in steps if step.bound] == ["1000 - (-1000)", "1000.0123 - 1000"]


def test_grade_c_asks_for_confirmation_until_it_is_overridden():
    guess = Coefficient("係数", "k", 0.5, DOSHI_IV.at("1.1"), Grade.C)
    assert Scalar(1.0, print, [guess]).notes() == ["要確認（道示Ⅳ(H29) 1.1、原典と未照合）：係数 k = 0.5"]
    assert Scalar(1.0, print, [guess.given({"係数": 0.5})]).notes() == []


@pytest.mark.parametrize(
    ("check", "ratio"),
    [
        (Check.at_most("", 0.3, 0.5, "", DOSHI_IV), 0.6),
        (Check.at_least("", 0.5, 0.3, "", DOSHI_IV), 0.6),
        (Check.at_most("", -2, 5, "", DOSHI_IV), 0),
        (Check.at_most("", 2, 0, "", DOSHI_IV), None),
        (Check.at_most("", 1e6, 1e-6, "", DOSHI_IV), None),
        (Check.at_least("", -1, 1.2, "", DOSHI_IV), None),
    ],
)
def test_the_ratio_of_use_is_demand_over_a_capacity_that_exists(check, ratio):
    assert check.ratio == (ratio and pytest.approx(ratio))


@pytest.mark.parametrize("limit", [1e-6, 1e6])
def test_the_slack_of_a_check_is_a_share_of_its_limit(limit):
    verdicts = [Check.at_most("", limit * (1 + more), limit, "", DOSHI_IV).verdict for more in (1e-12, 1e-7)]
    assert verdicts == [Verdict.OK, Verdict.NG]
