"""係数確認. Expected values follow from the formula Rdp = 0.55·λf·(0.65·Ru − Ws) + Ws − W."""

from collections import defaultdict

import openpyxl
import pytest

from kiso_calc.core import Coefficient, Grade
from kiso_udfs import evaluate, functions, result_of
from kiso_udfs.inputs.unconfirmed import unconfirmed
from kiso_workbooks.templates import Site, build_template
from tests.support import kiso, reason
from tests.workbooks.open_book import shipped
from tests.workbooks.templates.test_templates import load, named

SOIL = [["層厚", "土質", "N値", "γ"], [18, "砂", 15, 18], [12, "砂礫", 50, 20]]
PILE = {"工法": "場所打ち", "杭径": 1.2, "杭長": 20, "杭有効重量": 0, "置換土有効重量": 0}


def table(*rows):
    return [["係数", "確認した値"], *rows]


def listed(*confirmed, pile=PILE):
    return evaluate("KISO_PILE_AXIAL", SOIL, pile, "係数一覧", table(*confirmed))[1:]


def key_of(value):
    return next(row[1] for row in listed() if row[2] == value)


def test_a_confirmed_value_is_used_and_ends_its_warning():
    entry = [key_of(0.55), 0.5]
    ultimate = evaluate("KISO_PILE_RU", SOIL, PILE)
    assert evaluate("KISO_PILE_RA", SOIL, PILE, None, table(entry)) == pytest.approx(0.5 * 0.65 * ultimate)
    assert [row[2:] for row in listed(entry) if row[1] == entry[0]] == [[0.5, "", "確認済"]]


def test_agreeing_with_everything_changes_no_number_and_leaves_no_warning():
    agreed = table(*([row[1], "確認済"] for row in listed()))
    before, after = (result_of("KISO_PILE_AXIAL", SOIL, PILE, None, given) for given in (None, agreed))
    assert list(after.quantities()) == list(before.quantities())
    assert "要確認" in "".join(before.notes())
    assert "要確認" not in "".join([*after.notes(), *(step.substitution for step in after.steps())])


def test_a_value_for_one_method_leaves_the_others_alone():
    rows = [row for row in listed() if "場所打ち" in row[1]]
    entries = [[row[1], row[2] * 0.9] for row in rows]
    assert entries
    other = PILE | {"工法": "プレボーリング"}
    assert listed(*entries, pile=other) == listed(pile=other)


def test_bad_entries():
    key = key_of(0.55)
    assert "かけ離れ" in reason("KISO_PILE_RA", SOIL, PILE, None, table([key, 0.055]))
    assert "数値" in reason("KISO_PILE_RA", SOIL, PILE, None, table([key, "たぶん"]))
    assert "2 つ" in reason("KISO_PILE_RA", SOIL, PILE, None, table([key, 0.5], [key, 0.6]))
    assert "名前" in reason("KISO_PILE_RA", SOIL, PILE, None, table([None, 0.5]))


def test_a_key_names_one_value():
    values = defaultdict(set)
    for basis in unconfirmed():
        if isinstance(basis, Coefficient):
            values[basis.key].add(basis.value)
    assert {key: found for key, found in values.items() if len(found) > 1} == {}
    assert [basis.key for basis in unconfirmed() if len(basis.key) > 255] == []


@pytest.mark.parametrize("function", [f for f in functions() if f.takes_confirmations], ids=lambda f: f.name)
def test_every_unconfirmed_number_can_be_replaced(function):
    args = [*function.example.args, *[None] * 30][: len(function.args) - 1]
    numbers = [
        b
        for b in result_of(function.name, *args).bases()
        if isinstance(b, Coefficient) and b.grade is Grade.C
    ]
    # A factor of 1 can only go down, and a least value only up.
    changed = table(
        *{
            b.key: [b.key, b.value * (1 + (1e-11 if b.value > 1 else -1e-11)) or 1e-11] for b in numbers
        }.values()
    )
    after = result_of(function.name, *args, changed)
    assert [basis.key for basis in after.bases() if basis in numbers] == []


def test_a_firms_values_go_from_book_to_book(tmp_path):
    first, second = tmp_path / "前.xlsx", tmp_path / "次.xlsx"
    book = load(shipped("pile"))
    before = named(load(shipped("pile"), values=True), "常時押込み力の制限値")
    row = next(row for row in book["係数確認"].iter_rows() if row[1].value == key_of(0.55))
    row[4].value, row[5].value = 0.5, "=照査済み"
    row[5].data_type = "s"
    book.save(first)
    assert "1 件" in kiso("new", "pile", "--coefficients", first, "-o", second).stdout
    carried = openpyxl.load_workbook(second, data_only=True)
    assert named(carried, "常時押込み力の制限値") < before
    rows = [
        [cell.value for cell in row]
        for row in carried["係数確認"].iter_rows()
        if row[1].value == key_of(0.55)
    ]
    assert [row[4:] for row in rows] == [[0.5, "=照査済み"]]
    book.remove(book["係数確認"])
    book.save(first)
    assert "係数確認" in kiso("new", "pile", "--coefficients", first, "-o", tmp_path / "x.xlsx").stderr


def test_the_sheet_lists_what_the_site_uses():
    def keys(soil):
        return "".join(
            str(row[0]) for row in named(load(build_template("pile", Site(soil)).data), "係数確認")
        )

    assert "γの推定" in keys([row[:3] for row in SOIL])
    assert "γの推定" not in keys(SOIL)
