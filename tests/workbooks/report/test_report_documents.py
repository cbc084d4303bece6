"""The PDF is read back with poppler and the Word file with python-docx."""

import re
import shutil
import subprocess

import docx
import openpyxl
import pytest
import typst
from docx.shared import Mm, Pt
from openpyxl.workbook.defined_name import DefinedName

from kiso_calc.core import KisoError
from kiso_calc.core.results import Scalar
from kiso_udfs import evaluate
from kiso_workbooks import report_file, template_names
from kiso_workbooks.report import typesetter
from kiso_workbooks.report.contents import compose
from kiso_workbooks.report.contents.closing import fingerprint
from kiso_workbooks.report.designs import read_design
from kiso_workbooks.report.document import Formula, Heading, Illustration, Table
from tests.support import ROOT, kiso

PILE = ROOT / "workbooks" / "pile.xlsx"
ODD = '#panic() $x$ *a* <b>&"\\'
needs_poppler = pytest.mark.skipif(not shutil.which("pdftotext"), reason="poppler is not installed")


def pages(path):
    text = subprocess.run(
        ["pdftotext", "-layout", path, "-"], capture_output=True, encoding="utf-8", check=True
    ).stdout
    return [squeezed(page) for page in text.split("\f")[:-1]]


def squeezed(text):
    return re.sub(r"[\s\u200d\u2060]", "", text)


def word_text(path):
    return "\n".join("".join(p.xpath(".//w:t/text()")) for p in docx.Document(path).element.xpath(".//w:p"))


def own_book(path, *formulas, job="", length=20, force=2000):
    book = openpyxl.Workbook()
    sheet = book.active
    rows = [
        ["層厚", "土質", "土質区分", "N値", "γ"],
        [18, ODD, "砂質土", 15, 18],
        [12, "砂礫", None, 50, None],
    ]
    rows += [
        ["工法", "場所打ち"],
        ["杭径", 1.2],
        ["杭長", length],
        ["地下水位", 2],
        ["常時押込み力", force],
        [job],
    ]
    for row in [*rows, *([formula] for formula in formulas or ['=KISO_PILE_AXIAL(A1:E3,A4:B8,"総合判定")'])]:
        sheet.append(row)
    book.defined_names["業務名"] = DefinedName("業務名", attr_text="Sheet!$A$9")
    book.save(path)
    return path


def blocks(kind, *books):
    return [block for block in compose(list(map(read_design, books))).blocks if isinstance(block, kind)]


@pytest.mark.parametrize("name", template_names())
def test_every_template_has_a_whole_report_with_figures(name):
    document = compose([read_design(ROOT / "workbooks" / f"{name}.xlsx")])
    chapters = [b.title for b in document.blocks if isinstance(b, Heading) and b.level == 1]
    assert not document.alerts
    assert (chapters[0], chapters[1], chapters[-1]) == ("設計概要", "設計条件", "係数の確認と計算の記録")
    assert not [b.title for b in document.blocks if isinstance(b, Heading) and "KISO_" in b.title]
    assert any(isinstance(block, Illustration) for block in document.blocks)
    tables = [block for block in document.blocks if isinstance(block, Table)]
    assert max(sum(table.widths) for table in tables) < 165.01
    assert not [
        c
        for t in tables
        for row in t.rows
        for c in row
        if re.search(r"(?<![\w-])-?[\d.]+[eE]-\d+(?![\w-])|\.\d{11}|object at", str(c))
    ]


@needs_poppler
def test_the_contents_give_the_pages_and_the_pdf_has_bookmarks(tmp_path):
    made = report_file(PILE, tmp_path / "r.pdf")
    _, contents, *body = pages(made.path)
    for heading in (h for h in blocks(Heading, PILE) if h.level == 1):
        name = heading.number + squeezed(heading.title)
        page = next(
            number for number, text in enumerate(body, 1) if text.count(name) == 2
        )  # With the running head.
        assert re.search(rf"{re.escape(name)}\.+{page}", contents)
    assert b"/Outlines" in made.data and "総合判定" in body[0]


@needs_poppler
def test_users_text_stays_text(tmp_path):
    book = own_book(tmp_path / "a.xlsx", job=f"{ODD}_x0001__xD800_")
    found = pages(report_file(book, tmp_path / "r.pdf").path)
    assert squeezed(ODD) in found[0] and any("#panic()" in page for page in found[2:])
    assert word_text(report_file(book, tmp_path / "r.docx").path).count(ODD) >= 2


@needs_poppler
def test_an_error_stands_on_the_first_page(tmp_path):
    book = own_book(tmp_path / "a.xlsx", length="長い")
    assert kiso("report", book, "-o", tmp_path / "r.pdf").returncode == 1
    cover, _, summary, *_ = pages(tmp_path / "r.pdf")
    assert "エラーがあります" in cover and "「杭長」" in cover and "総合判定エラー" in summary
    assert "エラーがあります" in word_text(report_file(book, tmp_path / "r.docx").path).splitlines()[0]


def test_a_part_that_cannot_be_written_is_an_error_too(tmp_path, monkeypatch):
    monkeypatch.setattr(Scalar, "figures", lambda _: 1 / 0)
    made = report_file(own_book(tmp_path / "a.xlsx", "=KISO_PHI_FROM_N(15)"), tmp_path / "r.docx")
    assert made.failures and "エラーがあります" in word_text(made.path).splitlines()[0]


def test_a_hair_over_the_limit_shows_beside_its_ng(tmp_path):
    soil = [["層厚", "土質", "N値", "γ"], [18, "砂", 15, 18], [12, "砂礫", 50, None]]
    limit = evaluate("KISO_PILE_RA", soil, {"工法": "場所打ち", "杭径": 1.2, "杭長": 20, "地下水位": 2})
    book = own_book(tmp_path / "a.xlsx", force=limit + 0.001)
    failed = [row for table in blocks(Table, book) for row in table.rows if "NG" in row and "＞" in row]
    assert failed and all(row[1] != row[3] and float(row[5]) > 1 for row in failed)
    assert read_design(book).verdict == "NG"


def test_an_ng_outside_the_books_verdict_is_not_hidden(tmp_path):
    verdict = '=KISO_VERDICT(KISO_PILE_AXIAL(A1:E3,A4:B8,"判定表"),,"単独")'
    design = read_design(
        own_book(tmp_path / "a.xlsx", verdict, "=KISO_BOILING_FS(9,2,4,10,30)", '=IF(B6>10,"NG","OK")')
    )
    assert [line.status for line in design.left_out] == ["NG", "NG"]
    assert (
        read_design(own_book(tmp_path / "b.xlsx", "=KISO_PHI_FROM_N(15)", '=IF(B6>10,"NG","OK")')).verdict
        == "NG"
    )


def test_sign_offs_are_printed_with_their_reasons(tmp_path):
    table = '{"照査項目","根拠";"杭体","別冊の検討書による"}'
    book = own_book(tmp_path / "a.xlsx", f'=KISO_VERDICT(KISO_PILE_AXIAL(A1:E3,A4:B8,"判定表"),{table})')
    assert ["杭体", "確認済", "別冊の検討書による"] in [
        list(row) for t in blocks(Table, book) for row in t.rows
    ]


def test_conditions_mark_defaults_and_estimates(tmp_path):
    tables = {t.caption.partition("　")[2]: t for t in blocks(Table, own_book(tmp_path / "a.xlsx"))}
    lines = {row[i]: row[i + 1 : i + 4] for row in tables["杭諸元"].rows for i in (0, 4)}
    assert (lines["杭径"], lines["適用基準"]) == (["1.20", "m", ""], ["H29", "", "既定値"])
    gamma = tables["地層表"].header.index("γ\n(kN/m³)")
    assert [row[gamma] for row in tables["地層表"].rows] == ["18.0", "推定"]


def test_nothing_is_derived_twice_and_many_calls_become_a_table(tmp_path):
    derived = [(f.label, tuple(f.lines)) for f in blocks(Formula, PILE) if not f.verdict]
    assert len(derived) == len(set(derived)) > 10
    book = own_book(tmp_path / "a.xlsx", *(f"=KISO_C_FROM_N({n})" for n in range(1, 9)))
    assert len(blocks(Formula, book)) == 1
    assert [row[-1] for row in blocks(Table, book)[0].rows] == [f"{6 * n}.0" for n in range(1, 9)]


def test_the_fingerprint_follows_the_inputs_alone(tmp_path):
    books = [
        own_book(tmp_path / f"{i}.xlsx", **k) for i, k in enumerate([{}, {"job": "別件"}, {"length": 20.01}])
    ]
    first, renamed, longer = (fingerprint(read_design(book)) for book in books)
    assert first == renamed != longer


def test_several_books_are_chapters_in_word(tmp_path):
    book = own_book(tmp_path / "橋台.xlsx")
    assert kiso("report", PILE, book, "-o", tmp_path / "r.docx").returncode == 0
    file = docx.Document(tmp_path / "r.docx")
    chapters = [p.text for p in file.paragraphs if p.style.name == "Heading 1"]
    assert chapters == ["1　設計概要", "2　杭の軸方向支持力", "3　橋台", "4　係数の確認と計算の記録"]
    assert len(file.inline_shapes) >= 2 and len(file.tables) > 8
    assert file.element.xpath(".//m:oMathPara//m:f") and file.element.xpath(
        ".//w:instrText[contains(., 'TOC')]"
    )


def test_a_firms_styles_header_and_cover_are_kept(tmp_path):
    firm = docx.Document()
    firm.styles["Heading 1"].font.size = Pt(21)
    firm.styles["Heading 1"].element.styleId = "1"  # As Japanese Word has it.
    firm.sections[0].left_margin = Mm(50)
    firm.sections[0].header.paragraphs[0].text = "架空設計 {{業務名}}"
    cover = firm.add_paragraph("件名 {{業")
    cover.add_run("務名}} {{照査者}}殿")
    firm.save(tmp_path / "firm.docx")
    book = own_book(tmp_path / "a.xlsx", job="A&B橋")
    assert kiso("report", book, "--style", tmp_path / "firm.docx").returncode == 0
    file = docx.Document(tmp_path / "a_計算書.docx")
    page = file.sections[0]
    assert (file.paragraphs[0].text, page.header.paragraphs[0].text) == ("件名 A&B橋 殿", "架空設計 A&B橋")
    assert next(
        p for p in file.paragraphs if p.text == "1　設計概要" and "Heading" in p.style.name
    ).style.font.size == Pt(21)
    assert max(s.width for s in file.inline_shapes) <= page.page_width - page.left_margin - page.right_margin


def test_refusals_write_nothing(tmp_path, monkeypatch):
    book = own_book(tmp_path / "a.xlsx")
    (firm := tmp_path / "firm.docx").write_text("not Word")
    for name, style, words in (
        ("r.docx", firm, "読めません"),
        ("r.pdf", firm, "Word"),
        ("firm.docx", firm, "上書き"),
    ):
        with pytest.raises(KisoError, match=words):
            report_file(book, tmp_path / name, style)
    monkeypatch.setattr(typesetter, "_system_fonts", lambda: typst.Fonts(include_system_fonts=False))
    with pytest.raises(KisoError, match="IPAex"):
        report_file(book, tmp_path / "r.pdf")
    assert set(tmp_path.iterdir()) == {book, firm}


def test_a_sweep_gets_its_inputs_as_headings(tmp_path):
    book = own_book(tmp_path / "a.xlsx", '=KISO_SWEEP("KISO_HEAVING_NB","掘削深さ",{4;5},"c",{20,40},16,1,1)')
    table = blocks(Table, book)[0]
    assert list(table.header) == ["掘削深さ", "c 20", "c 40"]
    assert table.rows == [["4", "3.2", "1.6"], ["5", "4.0", "2.0"]]  # 16 H / c
