"""Names as they are typed, numbers as they are printed, and the guards on input."""

from math import inf, nan

import pytest

from kiso_calc.core import InputError, KisoError
from kiso_calc.core.errors import finite, non_negative, positive, within
from kiso_calc.core.text import Names, display_width, figure, quoted


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (0, "0"),
        (1, "1"),
        (-1234.567, "-1234.6"),
        (0.001234567, "0.0012346"),
        (1200000, "1200000"),
        (1.05e-5, "0.0000105"),
        (9.5e-6, "9.5e-06"),
        (999_999_999, "999999999"),
        (1.05e9, "1.05e+09"),
    ],
)
def test_a_figure_has_five_digits_and_an_exponent_only_at_the_extremes(value, text):
    assert figure(value) == text


def test_a_quoted_value_is_cut_to_thirty_characters():
    assert (quoted(2.0), quoted("あ" * 30)) == ("「2」", f"「{'あ' * 30}」")
    assert quoted("あ" * 31) == f"「{'あ' * 29}…」"


def test_japanese_and_greek_are_twice_as_wide():
    assert [display_width(text) for text in ("kN", "杭径", "φ", "Ｄ25")] == [2, 4, 2, 4]


def test_case_counts_only_where_it_tells_names_apart():
    names = Names([("E0", "modulus"), ("e0", "voids"), ("Nc", "factor"), ("幅", "a"), ("幅", "b")])
    assert [names.get(name) for name in ("Ｅ0", "e0", "NC", "幅")] == ["modulus", "voids", "factor", None]
    assert names.shared() == ["幅"]


def test_a_suggestion_shares_two_fifths_of_its_letters():
    names = Names([("設計基準強度", 1), ("設計水平震度", 2)])
    assert names.suggestion("基準強さ") == "「設計基準強度」ではありませんか。"
    assert (names.nearest("基準値段"), names.suggestion("基準値段表")) == ("設計基準強度", "")


@pytest.mark.parametrize(
    ("guard", "taken", "refused"),
    [
        (positive, [1e-9, 0.5], [0, -1]),
        (non_negative, [0, 0.5], [-1e-9]),
        (lambda label, x: within(label, x, 2, 3), [2, 3], [1.999, 3.001]),
    ],
)
def test_a_guard_hands_back_what_it_takes_and_names_what_it_refuses(guard, taken, refused):
    assert [guard("幅", x) for x in taken] == taken
    for x in (*refused, inf, nan):
        with pytest.raises(InputError, match="幅は"):
            guard("幅", x)


@pytest.mark.parametrize("value", [inf, -inf, nan])
def test_what_is_not_finite_is_no_result(value):
    with pytest.raises(KisoError, match="変位"):
        finite("変位", value)
