"""One RC section under forces that were found elsewhere."""

from kiso_udfs.inputs.block import Override
from kiso_udfs.subjects.members.rc_block import FORCES, SECTION
from kiso_workbooks.layout import Book, Rows

TITLE = "鉄筋コンクリート断面の照査"

ROW_ROOM = 30
CONDITIONS = {
    "形状": "矩形",
    "部材幅": 1.0,
    "部材高": 1.5,
    "かぶり": 0.15,
    "引張鉄筋量": 5139,
    "圧縮鉄筋量": 2570,
    "せん断補強鉄筋量": 253,
    "せん断補強鉄筋間隔": 500,
}
CASES: Rows = [
    ["ケース", "設計状況", "N", "M", "S", "荷重係数"],
    ["① D", "常時", 480, 520, 190, "あり"],
    ["D+L（疲労）", "常時", 590, 610, 205, "なし"],
    ["② D+L", "変動D+L", 640, 690, 225, "あり"],
    ["⑩ D+EQ", "地震時", 480, 1650, 470, "あり"],
]


def build(book: Book) -> None:
    lines = [field.label for field in SECTION.fields if not isinstance(field, Override)]
    inputs = book.block(SECTION, CONDITIONS, only=lines), book.table(FORCES, CASES, room=ROW_ROOM)
    check = book.analysis(
        "断面の照査",
        "KISO_RC_CHECK",
        *inputs,
        keys=["鉄筋量"],
        spare_steps=150,
        spare_rows=6,
        spare_results=12,
    )
    book.key_if_any("必要鉄筋量", check, "mm²")
    book.show("ケース別照査", check.item("ケース別照査"), room=ROW_ROOM)
