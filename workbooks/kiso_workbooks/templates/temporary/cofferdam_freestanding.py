"""A self-standing double-wall cofferdam in place of a levee."""

from kiso_udfs.subjects.temporary.cofferdam import DOUBLE_WALL, LEVEE
from kiso_workbooks.layout import Book, Rows
from kiso_workbooks.layout.book import LAYER_ROOM
from kiso_workbooks.templates.temporary.cofferdam import WALLS, wall_charts

TITLE = "二重締切り（自立式）"

SOIL: Rows = [
    ["層厚", "土質", "N値", "γ", "c", "φ", "FC"],
    [3.0, "砂", 20, 18.0, None, 30, 15],
    [6.0, "砂", 32, 19.0, None, 33, 10],
    [16.0, "砂礫", 50, 20.0, None, 38, 5],
]
RIVER = {
    "施工時期": "非出水期",
    "河川の規模": "その他",
    "計画高水流量": 800,
    "既往最高水位": 2.8,
    "締切り後の流下水位": 3.0,
    "既設堤防高": 5.0,
    "既設堤防天端幅": 4.0,
    "取付長さ": 6.0,
    "締切り延長": 48.0,
    "設計水平震度": 0.12,
    "地震時の外水位": 1.0,
} | {f"{mode}の所要安全率": 1.2 for mode in ("滑動", "転倒", "支持力", "せん断変形")}


def build(book: Book) -> None:
    walls = book.block(
        DOUBLE_WALL,
        WALLS | {"締切り幅": 5.0, "根入れ長": 6.0, "タイロッド径": 40, "タイロッド間隔": 1.6},
        hide=["中詰土のN値", "断面二次モーメントの有効率"],
    )
    levee, soil = book.block(LEVEE, RIVER), book.soil(SOIL, [*map(str, SOIL[0]), "DE"])
    keys = ["必要天端高", "鋼矢板の全長", "タイロッドの張力", "円弧すべりの安全率", "鋼材質量"]
    dam = book.analysis(TITLE, "KISO_COFFERDAM_FREESTANDING", soil, walls, levee, keys=keys, spare_steps=250)
    book.show("層別の支持力", dam.item("層別の支持力"), room=LAYER_ROOM + 1)
    book.show("深度別のせん断変形", dam.item("深度別のせん断変形"), room=48)
    book.show("鋼矢板の側圧分布", dam.item("鋼矢板の側圧分布"), room=36)
    book.show("鋼材数量", dam.item("鋼材数量"), room=5, sheet="数量表")
    wall_charts(book, dam, "鋼矢板", ["曲げモーメント"])
