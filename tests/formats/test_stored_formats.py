"""Users keep their workbooks for years, so those of an earlier release must still open and compute.

`v1/` holds the templates, company form and case table of commit 2e2137f, and `v2/` the whole designs of bafa982.
They are never regenerated. The numbers that they store show that a result has not moved; whether it is right is for
the subjects' own tests.
"""

from collections import Counter
from pathlib import Path

import pytest

from kiso_workbooks import fill_cases, recalculate, sweep_book
from kiso_workbooks.xlsx.book import Book

V1 = Path(__file__).parent / "v1"
TEMPLATES = sorted(path.stem for path in (V1 / "templates").glob("*.xlsx"))
PILE = V1 / "templates" / "pile.xlsx"

# Results that were wrong in v1, by template and name, each with what was corrected.
CORRECTED: dict[tuple[str, str], str] = {
    ("pipe-sheet-pile", "鋼管の応力度"): "under H29's limits the earthquake governs, not the normal case",
    ("what-if", "支持力だけから決まる最小の杭長"): "at 20 m the tip is half a metre into its bearing layer",
}


def named_results(book):
    return {
        name.name: sheet.value(area.corner)
        for name, (sheet, area) in book.named_ranges()
        if area.size == 1 and area.corner in sheet.formulas
    }


def listed_results(book):
    """By label, where only one row of the sheet of results has it."""
    sheet = book.sheet("計算結果")
    rows = [[sheet.value((row, column)) for column in range(1, 5)] for row in sheet.rows]
    labels = Counter(row[0] for row in rows)
    return {row[0]: cell for row in rows for cell in row if labels[row[0]] == 1 and isinstance(cell, float)}


def test_every_template_is_kept():
    assert len(TEMPLATES) == 28


@pytest.mark.parametrize("template", TEMPLATES)
def test_a_template_computes_and_its_key_results_stand(template):
    data = (V1 / "templates" / f"{template}.xlsx").read_bytes()
    result = recalculate(data)
    assert not result.failures
    assert not [warning for warning in result.warnings if "再計算できず" in warning]
    books = Book(data), Book(result.data)
    old, new = map(named_results, books)
    if not any(isinstance(value, float) for value in old.values()):
        before, after = map(listed_results, books)
        old, new = old | {label: before[label] for label in before.keys() & after.keys()}, new | after
    # Verdicts may become stricter, and wording may change.
    numbers = {n: v for n, v in old.items() if isinstance(v, float) and (template, n) not in CORRECTED}
    assert numbers
    assert {name: new[name] for name in numbers} == pytest.approx(numbers, rel=1e-3, abs=1e-9)
    assert not [name for name, value in old.items() if value == "NG" and new[name] == "OK"]


@pytest.mark.parametrize(
    ("template", "unmade"),
    [("pier-on-piles", "柱とはりの部材"), ("abutment-on-piles", "橋座の耐力"), ("earth-retaining", "")],
)
def test_a_whole_design_computes_and_waits_for_what_it_left_out(template, unmade):
    data = (V1.with_name("v2") / f"{template}.xlsx").read_bytes()
    result = recalculate(data)
    assert not result.failures
    old, new = named_results(Book(data)), named_results(Book(result.data))
    numbers = {name: value for name, value in old.items() if isinstance(value, float)}
    assert {name: new[name] for name in numbers} == pytest.approx(numbers, rel=1e-3)
    assert new["総合判定"] == ("－" if unmade else "OK")
    assert new["判定の内訳"].endswith(f"未照査：{unmade}。" if unmade else "確認済 0 件。")


def test_the_case_table_sweeps_and_fills_the_company_form(tmp_path):
    cases = V1 / "pile-cases.csv"
    outcomes = sweep_book(PILE, cases, tmp_path / "結果.csv", jobs=1).outcomes
    assert [outcome.status for outcome in outcomes] == ["完了"] * 3
    for case, outcome in zip(
        fill_cases(V1 / "company-form.xlsx", PILE, cases, tmp_path), outcomes, strict=True
    ):
        assert case.filling is not None, case.reason
        assert case.filling.complete, case.filling.unfilled
        cells = [
            cell.value for sheet in Book(case.filling.result.data).sheets for cell in sheet.cells.values()
        ]
        assert outcome.values["極限支持力"] in cells
