"""The printed working: what it evaluates, and how many digits it shows."""

import ast
from math import pi

import pytest
from pytest import approx

from kiso_calc.core import Check, Coefficient, Grade, Rule, Scalar, Working
from kiso_calc.core.expressions import evaluate, substitute, with_names
from kiso_calc.core.sources import DOSHI_IV, Confirmed
from kiso_calc.core.steps import Column, Step, substitution


def test_angles_are_in_degrees_unless_a_function_says_radians():
    assert [evaluate(f) for f in ("sin(30)", "cos(60)", "tan(45)", "sinr(π / 6)")] == approx(
        [0.5, 0.5, 1, 0.5]
    )
    assert [evaluate(f) for f in ("asin(0.5)", "acos(0.5)", "atan(1)", "atanr(1)")] == approx(
        [30, 60, 45, pi / 4]
    )


def test_names_with_primes_survive_parsing():
    tree, names = with_names("sqrt(γ' * D) / 2 + π * γ'")
    assert ast.unparse(tree) == "sqrt({0} * {1}) / 2 + π * {0}".format(*names)
    assert list(names.values()) == ["γ'", "D"]


def test_only_a_negative_number_is_bracketed():
    assert substitute("a**2 + b * c", {"a": -0.5, "b": 0.5, "c": 0}) == "(-0.5)**2 + 0.5 * 0"


@pytest.mark.parametrize(
    ("a", "text"),
    [
        (2.23456789, "2.2346"),
        (1.0123456789, "1.012346"),
        (1.000123456789, "1.00012346"),
        (1.00000123456789, "1.000001234568"),
    ],
)
def test_a_difference_of_near_numbers_shows_the_digits_that_a_calculator_needs(a, text):
    assert substitution("(a - 1) * 1000", {"a": a}, (a - 1) * 1000) == f"({text} - 1)×1000"


def test_rounding_never_takes_a_root_of_a_negative_number():
    assert substitution("sqrt(a - 1.00002)", {"a": 1.00003}, 1e-5**0.5) == "√(1.00003 - 1.00002)"


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (99.99876, "99.999"),
        (101.23456, "101.23"),
        (100.00123456, "100.0012"),
        (100.0000123456, "100.000012"),
        (100.0000002345678, "100.000000235"),
    ],
)
def test_a_verdict_shows_the_digits_that_tell_a_failed_value_from_its_limit(value, text):
    assert Step.of_check(Check.at_most("", value, 100, "kN", DOSHI_IV)).substitution == f"{text} ≦ 100 kN"


def test_a_sum_that_cancels_is_held_to_the_size_of_its_terms():
    def total(claimed):
        w = Working()
        w.total(
            "合力",
            "P",
            "Pi",
            [Column("力", "Pi")],
            [("押し", (4e6,)), ("無し", (0,)), ("引き", (-4e6,))],
            claimed,
        )
        return w.steps()

    assert total(1e-4)
    with pytest.raises(AssertionError):
        total(1e-2)


def test_a_heading_is_a_section_unless_it_says_otherwise():
    w = Working()
    w.heading("章")
    w.heading("節", 2)
    assert [step.level for step in w] == [1, 2]


@pytest.mark.parametrize(
    ("grade", "confirmed", "mark"),
    [(Grade.A, (), ""), (Grade.B, (), ""), (Grade.C, (), "要確認"), (Grade.C, ("係数［H29］",), "確認済")],
)
def test_a_coefficient_is_marked_until_it_is_confirmed(grade, confirmed, mark):
    w = Working()
    w.derive("倍", "x", "2 * k", 2 * w.use(Coefficient("係数", "k", 0.5, DOSHI_IV, grade)))
    coefficient, formula = w.steps(confirmed)
    assert (coefficient.substitution, formula.bound[0].unconfirmed) == (mark, mark == "要確認")


def test_a_confirmed_value_keeps_its_source_and_reaches_only_its_own_case():
    sand = DOSHI_IV.unconfirmed("係数", "k", 0.5, case="砂")
    found = sand.given({sand.key: Confirmed(0.6)})
    assert (found.value, found.grade, found.source) == (0.6, Grade.CONFIRMED, DOSHI_IV)
    assert sand.given({"係数": Confirmed(0.6)}) is sand


@pytest.mark.parametrize("standard", [0, 0.5])
def test_an_override_is_negative_only_where_the_standard_is(standard):
    assert DOSHI_IV.unconfirmed("係数", "k", -0.1).given({"係数": -2}).value == -2
    with pytest.raises(ValueError, match="0 以上"):
        DOSHI_IV.unconfirmed("係数", "k", standard).given({"係数": -2})


def test_unconfirmed_entries_of_one_clause_are_listed_three_to_a_note():
    notes = Scalar(1.0, print, [Rule(word, DOSHI_IV) for word in "甲乙丙丁"]).notes()
    assert [note.partition("：")[2] for note in notes] == ["甲／乙／丙", "丁"]
