"""The report is read back with openpyxl, and compared with the functions called directly."""

import openpyxl
import pytest

from kiso_calc.core import KisoError
from kiso_udfs import evaluate
from kiso_workbooks import report_file
from tests.support import ROOT, kiso


def sheets(path):
    book = openpyxl.load_workbook(path)
    assert not [cell for sheet in book for row in sheet.iter_rows() for cell in row if cell.data_type == "f"]
    return {sheet.title: [[v for v in row if v is not None] for row in sheet.values] for sheet in book}


def book_of(tmp_path, *formulas):
    book = openpyxl.Workbook()
    for formula in formulas:
        book.active.append([formula])
    book.save(tmp_path / "mine.xlsx")
    return tmp_path / "mine.xlsx"


def test_report_of_a_template(tmp_path):
    found = sheets(report_file(ROOT / "workbooks" / "pile.xlsx", tmp_path / "r.xlsx").path)
    listed = [row[1] for row in found["概要"] if row and isinstance(row[0], int)]
    assert listed.count("杭の軸方向支持力（KISO_PILE_AXIAL）") == 1
    assert any(
        "沈下を抑える係数" in row[0] for row in found["概要"] if row and str(row[0]).startswith("要確認")
    )
    assert found["設計条件"].count(["杭径", 1.2, "m"]) == 1
    assert [
        "先端支持力度",
        "qd",
        "min(160×N, 8000)",
        "min(160×50, 8000)",
        8000,
        "kN/m²",
        "道示Ⅳ(H29) 10.5.2",
    ] in found["計算過程"]


@pytest.mark.parametrize("name", ["what-if", "embankment"])
def test_reports_of_tools_and_long_tables(name, tmp_path):
    assert set(sheets(report_file(ROOT / "workbooks" / f"{name}.xlsx", tmp_path / "r.xlsx").path)) == {
        "概要",
        "設計条件",
        "計算過程",
        "計算表",
    }


def test_formulas_failures_and_text_in_any_workbook(tmp_path):
    formulas = [
        "=KISO_BOILING_FS(9,2,4,10,30)",
        '=KISO_STEPS("KISO_BOILING_FS",9,2,4,10,30,10)',
        '=KISO_PHI_FROM_N("=1+1")',
    ]
    run = kiso("report", book_of(tmp_path, formulas[0], formulas[2], formulas[1]), "-o", tmp_path / "r.xlsx")
    found = sheets(tmp_path / "r.xlsx")
    first, second = (row for row in found["概要"] if row and isinstance(row[0], int))
    assert run.returncode == 1
    assert first[-2:] == [pytest.approx(evaluate("KISO_BOILING_FS", 9, 2, 4, 10, 30)), "NG"]
    assert second[-1] == "エラー"
    assert ["N値", "=1+1"] in found["設計条件"]


def test_refusals_leave_the_book_alone(tmp_path):
    path = book_of(tmp_path, "=1+1")
    before = path.read_bytes()
    for output, words in (
        (None, "計算がありません"),
        (path, "上書きしません"),
        (tmp_path / "r.doc", "拡張子"),
    ):
        with pytest.raises(KisoError, match=words):
            report_file(path, output)
    assert (list(tmp_path.iterdir()), path.read_bytes()) == ([path], before)


def test_a_misspelt_function_is_refused_with_its_cell(tmp_path):
    with pytest.raises(KisoError, match=r"!A2：.*KISO_PHI_FROM_N"):
        report_file(book_of(tmp_path, "=KISO_PHI_FROM_N(15)", "=KISO_PHI_FORM_N(15)"))


def test_pdf_beside_the_xlsx(tmp_path):
    assert kiso("report", book_of(tmp_path, "=KISO_PHI_FROM_N(15)")).returncode == 0
    assert (tmp_path / "mine_計算書.xlsx").exists()
    assert (tmp_path / "mine_計算書.pdf").read_bytes().startswith(b"%PDF")
