"""A T pier on a spread footing."""

from kiso_udfs.subjects.substructure.blocks import PIER_BARS
from kiso_udfs.subjects.substructure.pier_block import PIER
from kiso_workbooks.layout import Book, Rows
from kiso_workbooks.templates.substructure.abutment import draw, show_tables, slope_lines
from kiso_workbooks.templates.substructure.spread_footing import SOIL, SOIL_COLUMNS

TITLE = "橋脚の設計"

CONDITIONS = {
    "全高": 10.0,
    "橋軸方向幅": 7.0,
    "直角方向幅": 7.5,
    "フーチング厚": 1.8,
    "根入れ深さ": 2.8,
    "柱の橋軸方向幅": 2.0,
    "柱の直角方向幅": 3.5,
    "はり長": 10.0,
    "はり幅": 2.2,
    "はり高": 2.2,
    "はり先端高": 1.1,
    "支承数": 4,
    "支承間隔": 2.8,
    "衝撃係数": 0.25,
    "外側支承の死荷重反力": 1100,
    "外側支承の活荷重反力": 480,
    "死荷重反力": 4000,
    "活荷重反力": 1400,
    "設計水平震度": 0.2,
    "分担重量": 4000,
    "上部構造の重心高": 1.8,
    "レベル2の設計水平震度": 0.6,
    "直角方向のレベル2の設計水平震度": 0.7,
    "適用基準": "H24",
    "地下水位": 2.0,
    "支持層への根入れ": 0.6,
}
BARS: Rows = [
    ["部位", "主鉄筋径", "鉄筋間隔", "本数", "段数", "かぶり", "補強筋径", "補強筋本数", "補強筋間隔"],
    ["はり上面", "D29", None, 16, 2, 0.2, "D19", 4, 150],
    ["はり側面", "D19", None, 8, None, 0.15, None, None, None],
    ["柱橋軸", "D29", 125, None, None, 0.15, "D19", 4, 150],
    ["柱直角", "D29", 125, None, None, 0.15, "D19", 3, 150],
    ["底版橋軸下面", "D32", 125, None, None, 0.15, None, None, None],
    ["底版橋軸上面", "D19", 125, None, None, 0.15, None, None, None],
    ["底版直角下面", "D32", 125, None, None, 0.18, None, None, None],
    ["底版直角上面", "D19", 125, None, None, 0.17, None, None, None],
]


def build(book: Book) -> None:
    pier = book.block(PIER, CONDITIONS, hide=slope_lines(PIER))
    soil = book.soil(SOIL, SOIL_COLUMNS)
    bars = book.table(PIER_BARS, BARS, room=8)
    result = book.analysis(
        "橋脚", "KISO_PIER", soil, pier, bars, keys=("安定判定", "部材判定"), spare_steps=1800, spare_rows=70
    )
    show_tables(book, result, cases=60, forces=46, sections=200)
    draw(book, "正面図（直角方向）", "中心からの距離 (m)", result.item("正面図"))
    draw(book, "側面図（橋軸方向）", "中心からの距離 (m)", result.item("側面図"))
