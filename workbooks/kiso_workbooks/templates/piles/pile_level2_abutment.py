"""An abutment's pile foundation on liquefying ground, in both types of level 2 earthquake."""

from kiso_udfs.subjects.piles.level2_blocks import ABUTMENT
from kiso_workbooks.layout import Book, Rows
from kiso_workbooks.templates.piles.pile_group import LEVEL_1_LINES, piles_and_ground
from kiso_workbooks.templates.piles.pile_level2 import SOIL, check_both_motions

TITLE = "橋台の杭基礎のレベル2地震時の照査"

POSITIONS: Rows = [["X座標", "Y座標"], *([x, y] for x in (3.0, 0.0, -3.0) for y in (-4.5, -1.5, 1.5, 4.5))]
CONDITIONS = {
    "地域区分": "A2",
    "死荷重時鉛直力": 16300,
    "死荷重時モーメント": -500,
    "上部構造重量": 2400,
    "上部構造の作用高さ": 7.0,
    "躯体重量": 2700,
    "躯体の重心高さ": 4.8,
    "フーチング重量": 4700,
    "フーチングの重心高さ": 1.0,
    "背面土の重量": 5500,
    "背面土の重心高さ": 5.2,
    "背面土": "砂質土",
    "背面土の単位体積重量": 19,
    "土圧の作用高さ": 8.4,
    "土圧の作用幅": 11.4,
    "仮想背面の位置": 4.2,
    "基礎の塑性化": "考慮する",
}


def build(book: Book) -> None:
    abutment = book.block(ABUTMENT, CONDITIONS)
    bars = {"主鉄筋径": "D35", "主鉄筋本数": 24, "帯鉄筋径": "D22", "帯鉄筋間隔": 125, "主鉄筋かぶり": 0.16}
    foundation = piles_and_ground(
        book, ["DEタイプⅠ", "DEタイプⅡ"], soil=SOIL, pile=bars, positions=POSITIONS, hide=LEVEL_1_LINES
    )
    check_both_motions(book, "KISO_PILE_LEVEL2_ABUTMENT", *foundation, abutment)
