"""A pier's pile foundation in both types of level 2 earthquake."""

from kiso_udfs.subjects.piles.level2_blocks import PIER
from kiso_workbooks.layout import Book, Ref, Rows, Series
from kiso_workbooks.layout.book import LAYER_ROOM
from kiso_workbooks.templates.piles.pile_group import LEVEL_1_LINES, piles_and_ground

TITLE = "杭基礎のレベル2地震時の照査"

SOIL: Rows = [
    ["層厚", "土質", "N値", "γ", "c", "φ", "DEタイプⅠ", "DEタイプⅡ"],
    [3.0, "盛土（粘性土）", 8, 18.0, 65, 0, None, None],
    [4.0, "シルト", 8, 17.0, 65, 0, None, None],
    [4.0, "シルト質砂", 12, 18.0, 0, 32, 0.667, 0.667],
    [6.0, "粘土", 10, 17.0, 70, 0, None, None],
    [5.0, "砂", 28, 19.0, 0, 35, 1, 1],
    [8.0, "砂礫", 50, 20.0, 0, 40, None, None],
]
BARS = {"主鉄筋径": "D29", "主鉄筋本数": 20, "帯鉄筋径": "D19"}
CONDITIONS = {
    "地域区分": "A2",
    "死荷重時鉛直力": 13400,
    "上部構造重量": 6300,
    "上部構造の作用高さ": 11.2,
    "躯体重量": 2700,
    "躯体の重心高さ": 7.2,
    "フーチング重量": 3800,
    "フーチングの重心高さ": 1.1,
    "固有周期": 0.7,
    "橋脚の水平耐力": 3900,
    "基礎の塑性化": "液状化時のみ",
}


def check_both_motions(book: Book, function: str, *inputs: Ref) -> None:
    for motion in ("タイプⅠ", "タイプⅡ"):
        found = book.analysis(motion, function, *inputs, motion, spare_steps=450, spare_rows=10)
        book.key(f"{motion}の設計水平震度", found.item("設計水平震度"))
        book.show(f"{motion}の杭列別反力", found.item("杭列別反力"), room=16)
        curve, by_depth = found.item("荷重変位曲線"), found.item("深度別断面力")
        curves = [
            Series(curve, "変位", "震度", "液状化なし"),
            Series(curve, "変位", "液状化時の震度", "液状化あり", "dashed"),
            *(Series(curve, "変位", mark, style="points") for mark in ("降伏点", "応答点")),
        ]
        book.chart(
            f"{motion}の震度と変位", "上部構造の慣性力作用位置の変位 (mm)", "水平震度", *curves, wide=True
        )
        moments = [Series(by_depth, f"{row}M", "深度", row) for row in ("最前列", "最後列")]
        book.chart(f"{motion}の曲げモーメント", "M (kN·m)", "深度 (m)", *moments, downward=True)
        book.chart(
            f"{motion}の杭の変位", "変位 (mm)", "深度 (m)", Series(by_depth, "変位", "深度"), downward=True
        )
    book.show("M-φ 関係", found.item("M-φ表"), room=6)
    book.show("地盤ばね（液状化なし）", found.item("地盤ばね表"), room=2 * LAYER_ROOM + 2, sheet="解析モデル")


def build(book: Book) -> None:
    pier = book.block(PIER, CONDITIONS)
    foundation = piles_and_ground(book, ["DEタイプⅠ", "DEタイプⅡ"], soil=SOIL, pile=BARS, hide=LEVEL_1_LINES)
    check_both_motions(book, "KISO_PILE_LEVEL2", *foundation, pier)
