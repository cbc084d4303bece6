"""Writes docs/sample-report.pdf, and three of its pages for the README: `python -m tools.sample_report [TEMPLATE]`.

It needs poppler's pdftotext.
"""

import subprocess
import sys
import tempfile
from dataclasses import replace
from pathlib import Path

import typst

from kiso_workbooks.report.contents import compose
from kiso_workbooks.report.designs import read_design
from kiso_workbooks.report.pdf import to_pdf
from kiso_workbooks.templates import write_template

DOCS = Path(__file__).parent.parent / "docs"
TEMPLATE = "abutment-on-piles"
_NAMES = {"業務名": "計算例（架空の橋梁）", "構造物名": "A1 橋台"}
_SIDE_BY_SIDE = b"""
#set page(width: auto, height: auto, margin: 4mm, fill: luma(225))
#let sheet(number) = box(fill: white, image("sample-report.pdf", page: number, width: 210mm))
#stack(dir: ltr, spacing: 4mm, ..json(bytes(sys.inputs.pages)).map(sheet))
"""


def _chosen_pages(pdf: Path) -> list[int]:
    """The summary, the page richest in formulas, and one with diagrams by depth."""
    text = subprocess.run(["pdftotext", pdf, "-"], capture_output=True, encoding="utf-8", check=True).stdout
    pages = dict(enumerate(text.split("\f"), 1))
    summary = next(number for number, page in pages.items() if "図-1.1" in page or "図-2.1" in page)
    others = [number for number in pages if number > summary]
    formulas = max(
        others, key=lambda n: ("極限支持力" in pages[n] and "†" in pages[n], pages[n].count("ここに"))
    )
    diagrams = max(
        others, key=lambda n: pages[n].count("図-") + pages[n].count("制限値") * ("図-" in pages[n]) / 10
    )
    return [summary, formulas, diagrams]


def main(template: str = TEMPLATE) -> None:
    with tempfile.TemporaryDirectory() as folder:
        write_template(template, book := Path(folder, f"{template}.xlsx"))
        document = compose([replace(read_design(book), names=_NAMES)])
    assert not document.alerts, document.alerts
    (pdf := DOCS / "sample-report.pdf").write_bytes(to_pdf(document))
    pages = {"pages": str(_chosen_pages(pdf))}
    compiler = typst.Compiler(_SIDE_BY_SIDE, DOCS, sys_inputs=pages)
    compiler.compile(output=pdf.with_suffix(".png"), format="png", ppi=90)


if __name__ == "__main__":
    main(*sys.argv[1:])
