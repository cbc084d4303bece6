"""Stability of the base of an excavation."""

from kiso_udfs.subjects.excavation.blocks import EXCAVATION
from kiso_workbooks.layout import Book, Call, Rows, Series

TITLE = "掘削底面の安定"

SOIL: Rows = [
    ["層厚", "土質", "N値", "γ", "c", "粘着力増分"],
    [1.5, "埋土（砂質土）", 5, 18.0, None, None],
    [7.5, "シルト質砂", 10, 18.0, None, None],
    [9.0, "粘土", 4, 16.5, 35, 2],
    [7.0, "砂礫", 45, 20.0, None, None],
]
CONDITIONS = {
    "掘削深さ": 7.0,
    "根入れ長": 7.5,
    "掘削幅": 14.0,
    "掘削長さ": 24.0,
    "背面水位": 1.5,
    "最下段切ばり深さ": 4.5,
    "被圧水頭": 15.0,
}


def build(book: Book) -> None:
    pit = book.block(EXCAVATION, CONDITIONS)
    soil = book.soil(SOIL, ["層厚", "土質", "土質区分", "N値", "γ", "c", "粘着力増分", "qu", "層別水位"])
    base = book.analysis(TITLE, "KISO_EXCAVATION_BASE", soil, pit, keys=["水位差"])

    n_values, safety = Call("KISO_GROUND", soil).item("N値分布"), base.item("根入れ長別安全率")
    book.chart("N値", "N値", "深度 (m)", Series(n_values, "N値", "深度"), downward=True)
    curves = [
        Series(safety, column, "根入れ長")
        for column in ("ボイリングの安全率", "クリープ比", "ヒービングの安全率")
    ]
    book.chart("根入れ長と安全率", "安全率、クリープ比", "根入れ長 (m)", *curves, downward=True)
