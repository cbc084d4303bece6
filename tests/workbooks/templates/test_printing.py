"""Print areas follow the tables, and what is not filled in is folded away."""

import io
import subprocess

import openpyxl

from kiso_workbooks.freeze import freeze_file
from kiso_workbooks.recalc import recalculate
from kiso_workbooks.templates import Site, build_template
from tests.support import ROOT, needs_libreoffice
from tests.workbooks.open_book import shipped

LAYERS = [["層厚", "土質", "N値"], *([1, "砂", 10 + i] for i in range(20)), [10, "砂礫", 50]]


def load(data, values=True):
    return openpyxl.load_workbook(io.BytesIO(data), data_only=values)


def last_filled(sheet):
    return max(cell.row for row in sheet.iter_rows() for cell in row if cell.value not in (None, ""))


def last_printed(sheet):
    return int(sheet.print_area.rpartition("$")[2])


def with_layers(book):
    for row, layer in enumerate(LAYERS[1:], 4):
        for column, value in enumerate((layer[0], layer[1], None, layer[2], None, None, None, None), 2):
            book["地層表"].cell(row, column).value = value
    book.save(saved := io.BytesIO())
    return saved.getvalue()


def test_the_working_is_printed_to_its_last_row_whatever_the_ground():
    example, site = (load(build_template("pile", s).data)["計算過程"] for s in (None, Site(LAYERS)))
    assert last_filled(example) == last_printed(example) < last_printed(site) == last_filled(site)


def test_recalculation_widens_the_area_but_not_one_that_the_engineer_set():
    book = load(shipped("pile"), values=False)
    book["計算結果"].print_area = "A1:C9"
    after = load(recalculate(with_layers(book)).data)
    assert last_printed(after["計算過程"]) == last_filled(after["計算過程"])
    assert last_printed(after["地層表"]) == 3 + 21
    assert not after["計算過程"]["G1"].value
    assert after["計算結果"].print_area.endswith("$A$1:$C$9")


def test_an_area_that_is_too_short_says_so():
    book = load(shipped("pile"), values=False)
    book["計算過程"].print_area = "A1:G9"
    sheet = load(recalculate(with_layers(book)).data)["計算過程"]
    assert sheet["G1"].value == f"※ 印刷範囲を {last_filled(sheet)} 行目まで広げてください"


def test_a_folded_line_that_is_filled_in_is_counted_in_sight():
    book = load(shipped("embankment"), values=False)
    ((_, cell),) = book.defined_names["ドレーン長"].destinations
    sheet = book["設計条件"]
    assert sheet.row_dimensions[sheet[cell].row].hidden
    sheet[cell] = 8
    book.save(saved := io.BytesIO())
    shown = load(recalculate(saved.getvalue()).data)["設計条件"]
    visible = [c.value for c in shown["D"] if not shown.row_dimensions[c.row].hidden]
    assert visible.count("※ 1 件の入力があります") == 1


@needs_libreoffice
def test_libreoffice_prints_no_empty_page(tmp_path):
    frozen = freeze_file(ROOT / "workbooks" / "embankment.xlsx", tmp_path / "book.xlsx").path
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    subprocess.run(
        ["soffice", profile, "--headless", "--convert-to", "pdf", frozen], cwd=tmp_path, check=True
    )
    text = subprocess.check_output(["pdftotext", "-layout", tmp_path / "book.pdf", "-"], encoding="utf-8")
    *pages, _note_of_freezing, _ = text.split("\f")
    assert min(len([line for line in page.splitlines() if line.strip()]) for page in pages) > 5
    assert "改良範囲\n" not in text
