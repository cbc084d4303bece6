"""A cell of an input table that follows another input."""

import io

import openpyxl

from kiso_workbooks.recalc import recalculate
from tests.workbooks.open_book import shipped


def at(book, name):
    sheet, area = next(book.defined_names[name].destinations)
    return book[sheet][area.replace("$", "")]


def test_a_strut_is_as_long_as_the_pit_is_wide_until_its_row_is_cleared():
    book = openpyxl.load_workbook(io.BytesIO(shipped("wall-strutted")))
    at(book, "掘削幅").value, at(book, "掘削深さ").value = 15, 4
    header, _, second, *_ = at(book, "支保工表")
    length = [cell.value for cell in header].index("長さ\n(m)")
    for cell in (*second[:length], *second[length + 1 :]):
        cell.value = None
    book.save(data := io.BytesIO())
    computed = recalculate(data.getvalue())
    rows = at(openpyxl.load_workbook(io.BytesIO(computed.data), data_only=True), "支保工表")
    assert not computed.failures
    assert [row[length].value or None for row in rows[1:3]] == [15, None]
