"""Every template, read back with openpyxl."""

import io
import re
import zipfile
from functools import cache
from math import pi

import openpyxl
import pytest
from lxml import etree
from openpyxl.formula import Tokenizer
from openpyxl.worksheet.formula import ArrayFormula

from kiso_udfs import evaluate, find
from kiso_workbooks.templates import Site, build_template, template_names
from tests.support import ROOT, kiso


@cache
def built(name):
    return build_template(name)


def load(data, values=False):
    return openpyxl.load_workbook(io.BytesIO(data), data_only=values)


def cells(book):
    return {
        (sheet.title, cell.coordinate): cell.value.text
        if isinstance(cell.value, ArrayFormula)
        else cell.value
        for sheet in book
        for row in sheet.iter_rows()
        for cell in row
        if cell.value not in (None, "")
    }


def named(book, name):
    ((sheet, area),) = book.defined_names[name].destinations
    found = book[sheet][area.replace("$", "")]
    return [[cell.value for cell in row] for row in found] if isinstance(found, tuple) else found.value


def calls(formula):
    """Name and number of arguments of each function in a formula."""
    open_calls = []
    for token in Tokenizer(formula).items:
        if token.type == "FUNC" and token.subtype == "OPEN":
            open_calls.append([token.value[:-1], 1])
        elif token.type == "SEP" and token.subtype == "ARG":
            open_calls[-1][1] += 1
        elif token.type == "FUNC":
            yield tuple(open_calls.pop())


def check_formulas(book):
    formulas = [text for text in cells(book).values() if isinstance(text, str) and text.startswith("=")]
    used = {call for formula in formulas for call in calls(formula) if call[0].startswith("KISO_")}
    assert "KISO_WHY" in {name for name, _ in used}
    for name, count in used:
        function = find(name)
        assert sum(arg.required for arg in function.args) <= count
        assert function.variadic or count <= len(function.args)
    assert max(map(len, formulas)) < 8192


def check_inputs_and_printing(book):
    assert any(sheet.data_validations.dataValidation for sheet in book)
    for name, definition in book.defined_names.items():
        assert re.fullmatch(r"[^\W\d]\w*", name)
        assert not name.isascii(), "could be read as a cell address"
        assert next(iter(definition.destinations))[0] in book.sheetnames
    for sheet in book:
        if sheet.sheet_state == "visible":
            assert (int(sheet.page_setup.paperSize), sheet.sheet_properties.pageSetUpPr.fitToPage) == (
                9,
                True,
            )
            assert sheet.print_area


def check_values(book, values, verdict):
    assert not named(book, "エラーの理由")
    if "総合判定" in book.defined_names:
        assert named(book, "総合判定") == verdict
    for (sheet, address), value in values.items():
        if isinstance(value, str):
            assert not value.startswith("※ほか"), (sheet, address)
            assert not value.startswith("#") or (sheet, value) == ("作業用", "#N/A"), (sheet, address)


def without_numbers(data):
    """The parts of a package, less the stored values, whose last digits may differ between machines."""
    with zipfile.ZipFile(io.BytesIO(data)) as package:
        return {name: re.sub(rb"<v>[^<]*</v>", b"", package.read(name)) for name in package.namelist()}


@pytest.mark.parametrize("name", template_names())
def test_template(name):
    data = built(name).data
    assert not built(name).failures
    with_formulas, with_values = load(data), load(data, values=True)
    values = cells(with_values)
    check_formulas(with_formulas)
    check_inputs_and_printing(with_formulas)
    # A pier's own level 2 and its seat wait for the engineer's sign-off.
    check_values(with_values, values, "－" if name == "pier-on-piles" else "OK")

    committed = (ROOT / "workbooks" / f"{name}.xlsx").read_bytes()
    if committed != data:
        current = without_numbers(committed) == without_numbers(data)
        assert current, f"run python -m tools.generate {name}"
        stored = {at: v for at, v in cells(load(committed, values=True)).items() if not isinstance(v, str)}
        assert stored == pytest.approx({at: values[at] for at in stored}, rel=1e-4, abs=1e-4)


def test_stored_values_are_those_of_the_inputs_in_the_sheet():
    book = load(built("pile").data, values=True)
    soil, pile = named(book, "地層表"), named(book, "杭諸元")
    assert len(soil) == 31
    assert named(book, "杭径") == 1.2
    # Friction to 1 D above the tip: 4×28 + 5.5×60 + 6×55 + 4×120 + 0.8×120; qd = 160×50.
    assert named(book, "極限支持力") == pytest.approx(pi * (1.2 * 1348 + 0.36 * 8000))
    assert named(book, "常時押込み力の制限値") == pytest.approx(evaluate("KISO_PILE_RA", soil, pile))


def test_choices_have_drop_downs():
    book = load(built("pile").data)
    lists = [
        rule.formula1 for rule in book["設計条件"].data_validations.dataValidation if rule.type == "list"
    ]
    assert '"打込み,場所打ち,中掘り,プレボーリング,鋼管ソイルセメント,回転"' in lists


@pytest.mark.parametrize("name", ["pile", "excavation"])
def test_charts_are_native(name):
    with zipfile.ZipFile(io.BytesIO(built(name).data)) as package:
        assert len([part for part in package.namelist() if part.startswith("xl/charts/chart")]) == 2


def test_excel_is_told_to_break_a_line_at_a_gap():
    with zipfile.ZipFile(io.BytesIO(built("excavation").data)) as package:
        chart = etree.fromstring(package.read("xl/charts/chart1.xml")).find("{*}chart")
    assert chart.find("{*}dispBlanksAs").get("val") == "gap"
    assert chart[-1].find("{*}ext/{*}dataDisplayOptions16/{*}dispNaAsBlank").get("val") == "1"


def test_building_twice_gives_the_same_bytes():
    assert build_template("excavation").data == built("excavation").data


def test_a_site_replaces_the_ground_and_its_text_stays_text():
    soil = [["下端深度", "土質", "土質区分", "N値"], [10, "=1+1", "砂質土", 10], [40, "砂礫", None, 50]]
    data = build_template("pile", Site(soil, remarks=["=2+2"])).data
    sheet = load(data)["地層表"]
    assert {c.data_type for row in sheet.iter_rows() for c in row if c.value in ("=1+1", "=2+2")} == {"s"}
    values = load(data, values=True)
    assert named(values, "地下水位") is None
    assert named(values, "杭長") == 9  # The trial length enters the gravel by a diameter, in steps of 0.5 m.
    assert named(values, "極限支持力") == pytest.approx(pi * (1.2 * (7.5 * 50 + 0.3 * 120) + 0.36 * 8000))


def test_thirty_layers_fit():
    soil = [["層厚", "土質", "N値"], *([0.8, "砂", 10 + i] for i in range(29)), [10, "砂礫", 50]]
    shown = cells(load(build_template("pile", Site(soil)).data, values=True)).values()
    assert not [value for value in shown if str(value).startswith("※ほか")]


def test_a_bad_input_shows_its_reason_and_no_verdict():
    result = build_template("pile", Site([["層厚", "土質", "N値"], [40, "砂", "たくさん"]]))
    book = load(result.data, values=True)
    assert result.failures
    assert "「N値」の列" in named(book, "エラーの理由")
    assert named(book, "総合判定") == "#VALUE!"


def test_new_writes_a_template_and_never_over_a_file(tmp_path):
    path = tmp_path / "杭.xlsx"
    assert kiso("new", "pile", "-o", path).returncode == 0
    assert named(load(path.read_bytes(), values=True), "総合判定") == "OK"
    path.write_bytes(b"mine")
    refused = kiso("new", "pile", "-o", path)
    assert (refused.returncode, path.read_bytes()) == (2, b"mine")
    assert "すでにあります" in refused.stderr
    assert "excavation" in kiso("new", "nothing", cwd=tmp_path).stderr
