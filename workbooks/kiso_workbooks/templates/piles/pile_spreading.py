"""A pier's pile foundation near a quay, where liquefied ground spreads."""

from kiso_udfs.subjects.piles.level2_blocks import SPREADING
from kiso_workbooks.layout import Book, Rows, Series
from kiso_workbooks.layout.book import LAYER_ROOM
from kiso_workbooks.templates.piles.pile_group import LEVEL_1_LINES, piles_and_ground

TITLE = "杭基礎の流動化に対する照査"

SOIL: Rows = [
    ["層厚", "土質", "N値", "γ", "c", "φ", "DEタイプⅠ", "DEタイプⅡ"],
    [2.0, "盛土（砂質土）", 6, 18.0, 0, 28, None, None],
    [7.0, "細砂", 9, 18.0, 0, 30, 0.333, 0.333],
    [8.0, "粘土", 8, 17.0, 55, 0, None, None],
    [5.0, "砂", 28, 19.0, 0, 35, 1, 1],
    [8.0, "砂礫", 50, 20.0, 0, 40, None, None],
]
CONDITIONS = {
    "死荷重時鉛直力": 13400,
    "水際線からの距離": 40,
    "液状化指数": 22,
    "フーチング厚": 2.2,
    "フーチングの受圧幅": 8.4,
    "柱の受圧幅": 5.0,
}


def build(book: Book) -> None:
    flow = book.block(SPREADING, CONDITIONS)
    foundation = piles_and_ground(book, ["DEタイプⅠ", "DEタイプⅡ"], soil=SOIL, hide=LEVEL_1_LINES)
    found = book.analysis(
        "流動化", "KISO_PILE_SPREADING", *foundation, flow, keys=["照査の要否"], spare_steps=7 * LAYER_ROOM
    )
    book.key_if_any("流動力の合計", found, "kN")
    book.show("流動力表", found.item("流動力表"), room=LAYER_ROOM)
    book.show("杭列別反力", found.item("杭列別反力"), room=12)
    curve = Series(found.item("荷重変位曲線"), "変位", "流動力の倍率")
    book.chart("流動力と変位", "基礎天端の変位 (mm)", "流動力の倍率", curve, wide=True)
