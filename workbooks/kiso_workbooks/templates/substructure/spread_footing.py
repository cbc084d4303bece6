"""A spread footing under a table of load cases."""

from kiso_udfs.subjects.footings.blocks import FOOTING, FOOTING_LOADS
from kiso_workbooks.layout import Book, Rows

TITLE = "直接基礎の安定計算"

CASE_ROOM = 12
SOIL_COLUMNS = ["層厚", "土質", "土質区分", "N値", "γ", "γ'", "c", "φ", "qu", "E0", "α"]
SOIL: Rows = [
    ["層厚", "土質", "N値", "γ", "φ"],
    [2.2, "シルト質砂", 9, 18.0, 30],
    [20.0, "砂礫", 50, 20.0, 40],
]
CONDITIONS = {
    "橋軸方向幅": 7.0,
    "直角方向幅": 8.0,
    "フーチング厚": 1.8,
    "根入れ深さ": 2.8,
    "張出し長": 2.5,
    "地下水位": 2.0,
    "支持層への根入れ": 0.6,
}
LOADS: Rows = [
    ["ケース", "設計状況", "方向", "V", "H", "M"],
    ["常時", "常時", "橋軸", 11200, 0, 600],
    ["変動D+L", "変動D+L", "橋軸", 12050, 0, 750],
    ["地震時", "地震時", "橋軸", 10200, 2150, 14800],
    ["地震時直角", "地震時", "直角", 10200, 1900, 15600],
]


def build(book: Book) -> None:
    footing = book.block(FOOTING, CONDITIONS)
    soil = book.soil(SOIL, SOIL_COLUMNS)
    loads = book.table(FOOTING_LOADS, LOADS, room=CASE_ROOM)
    keys = ("支持地盤", "摩擦係数", "土かぶり")
    result = book.analysis(
        "直接基礎", "KISO_SPREAD_FOOTING", soil, footing, loads, keys=keys, spare_steps=300, spare_rows=34
    )
    book.show("安定照査表", result.item("安定照査表"), room=CASE_ROOM)
