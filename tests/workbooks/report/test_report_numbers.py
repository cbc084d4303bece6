"""Printed numbers and formulas. The typeset tree is read back here as a checker reads the page."""

import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from kiso_calc.core.steps import StepKind
from kiso_udfs import functions, result_of
from kiso_udfs.runtime.registry import Kind
from kiso_workbooks.report import maths
from kiso_workbooks.report.document import Document, Formula, Heading
from kiso_workbooks.report.numbers import compared, fixed, number, ratio_text, substituted
from kiso_workbooks.report.pdf import to_pdf
from kiso_workbooks.report.tables import fitted, rounded

KEYS = {
    **{
        name: getattr(math, name)
        for name in ("sqrt", "exp", "floor", "ceil", "sinh", "cosh", "tanh", "log10")
    },
    "ln": math.log,
    "π": math.pi,
    "abs": abs,
    "min": min,
    "max": max,
    **{f"{name}r": getattr(math, name) for name in ("sin", "cos", "tan", "asin", "acos", "atan")},
    **{n: lambda x, n=n: getattr(math, n)(math.radians(x)) for n in ("sin", "cos", "tan")},
    **{n: lambda x, n=n: math.degrees(getattr(math, n)(x)) for n in ("asin", "acos", "atan")},
}
SIGNS = str.maketrans({"×": "*", "−": "-", "°": ""})


def keystrokes(node):
    """Only a fraction's bar, an exponent and a root group their parts without visible brackets."""
    parts = [keystrokes(part) for part in node.parts]
    match node.kind, parts:
        case "fraction", [above, below]:
            return f"(({above})/({below}))"
        case "power", [base, "†"]:
            return base
        case "power", [("sin" | "cos" | "tan") as name, "-1"]:
            return f"a{name}"
        case "power", [base, exponent]:
            return f"{base}**({exponent})"
        case "root", [inner]:
            return f"sqrt({inner})"
        case "fence", [inner]:
            return {"()": "", "||": "abs", "⌊⌋": "floor", "⌈⌉": "ceil"}[node.text] + f"({inner})"
    text = node.text if node.text == ", " else node.text.replace(",", "")
    return "".join(parts) + text.translate(SIGNS).replace("[rad]", "r")


def test_every_formula_is_typeset_and_its_substitution_gives_its_printed_result():
    count, formulas = 0, {}
    for function in (f for f in functions() if f.kind is not Kind.TOOL):
        for step in result_of(function.name, *function.example.args).steps():
            if step.kind is StepKind.FORMULA:
                result = number(step.value, step.unit, step.symbol)
                numbers = substituted(step.expression, step.bound, result)
                tree = maths.formula(
                    step.expression, numbers, [s.symbol for s in step.bound if s.unconfirmed]
                )
                last_digit = 10.0 ** -len(result.partition(".")[2])
                expected = pytest.approx(float(result.replace(",", "")), abs=5 * last_digit)
                assert eval(keystrokes(tree), dict(KEYS)) == expected, (function.name, step.label)
                count += 1
                formulas[step.expression] = maths.row(
                    maths.symbol(step.symbol), maths.formula(step.expression)
                )
    assert count > 500
    assert to_pdf(
        Document(
            "式",
            {},
            [],
            [Heading(1, "1", "式", True, True), *(Formula("", "", [f]) for f in formulas.values())],
        )
    )


@pytest.mark.parametrize(
    "expression",
    [
        "a - (b - c)",
        "a * -b",
        "(a + b)**2",
        "a**-b / c",
        "-a**2",
        "(a / b)**(-3 / 4 * c)",
        "c**(a / (b * c))",
        "a / b / c",
    ],
)
def test_brackets_keep_the_meaning_of_negative_numbers(expression):
    values = {"a": -2.0, "b": -3.0, "c": 5.0}
    tree = maths.formula(expression, {name: fixed(value, 1) for name, value in values.items()})
    assert eval(keystrokes(tree)) == pytest.approx(eval(expression, values))


def test_a_long_equation_is_broken_without_losing_a_term():
    terms = maths.formula("2 * (" + " + ".join(f"{i}.125" for i in range(40)) + ")", {})
    lines = maths.lines([maths.symbol("S"), terms], 30)
    assert max(map(maths.width, lines)) < 34
    assert eval("".join(map(keystrokes, lines)).removeprefix("S=")) == 2 * (780 + 5)


@pytest.mark.parametrize(
    ("value", "unit", "text"),
    [
        (14348.25, "kN", "14,348.3"),
        (1.2695e-15, "kN·m", "0.0"),
        (-3e-13, "", "0"),
        (21, "m", "21.000"),
        (0.000284, "m", "0.000284"),
        (23008.4, "kN/m³", "23,008"),
        (0.000386, "m⁴/m", "0.000386"),
        (0.00131249, "rad", "0.001312"),
    ],
)
def test_decimals_by_kind(value, unit, text):
    assert number(value, unit) == text


@settings(derandomize=True, max_examples=100, deadline=None)
@given(st.floats(0.01, 1e6), st.floats(2e-9, 1e-2), st.sampled_from(["", "kN", "mm", "m", "N/mm²"]))
def test_a_failed_value_never_prints_as_its_limit(limit, excess, unit):
    value = limit * (1 + excess)
    first, second = (float(text.replace(",", "")) for text in compared(value, limit, unit, failed=True))
    assert first > second and float(ratio_text(value / limit, failed=True)) > 1
    header = [f"値({unit})", f"制限値({unit})", "比率", "判定"]
    ((shown, bound, ratio, _),) = rounded(header, [[value, limit, value / limit, "NG"]])
    assert float(shown.replace(",", "")) > float(bound.replace(",", "")) and float(ratio) > 1


def test_a_wide_table_is_continued_with_its_first_column():
    header = ["ケース", *(f"P{i}(kN)" for i in range(30))]
    tables = list(fitted(header, [["常時", *["12,345.6"] * 30]]))
    assert all(sum(table.widths) <= 165.01 and table.rows[0][0] == "常時" for table in tables)
    assert sum(len(table.widths) - 1 for table in tables) == 30
