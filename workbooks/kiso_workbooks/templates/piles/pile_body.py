"""The body and the head of a pile, under forces that were found elsewhere."""

from kiso_udfs.common.rc_fields import AXIAL
from kiso_udfs.subjects.piles.body_fields import BODY_FIELDS, SEGMENT_LABELS
from kiso_udfs.subjects.piles.head_block import FORCES, HEAD
from kiso_udfs.subjects.piles.pile_block import PILE
from kiso_workbooks.layout import Book, Rows, Series

TITLE = "杭体と杭頭の照査"

ROW_ROOM = 40
CONDITIONS = {
    "工法": "場所打ち",
    "杭径": 1.2,
    "杭長": 24.0,
    "設計基準強度": 24,
    "主鉄筋径": "D29",
    "主鉄筋本数": 20,
    "主鉄筋かぶり": 0.16,
    "帯鉄筋径": "D19",
    "帯鉄筋間隔": 150,
    "一般部帯鉄筋間隔": 300,
    "第2断面位置": 9.0,
    "第2断面主鉄筋本数": 10,
}
LINES = [
    "適用基準",
    "杭種",
    "板厚",
    "肉厚",
    "鋼管径",
    "羽根径比",
    *(f.label for f in BODY_FIELDS),
    *SEGMENT_LABELS,
]
CASES: Rows = [
    ["ケース", "設計状況", "断面", "N", "M", "S", "荷重係数"],
    ["① D", "常時", 1, 1560, 40, 20, "あり"],
    ["D+L（疲労）", "常時", 1, 1680, 40, 20, "なし"],
    ["② D+L", "変動D+L", 1, 1950, 50, 25, "あり"],
    ["⑩ D+EQ Nmax", "地震時", 1, 2900, 1150, 520, "あり"],
    ["⑩ D+EQ Nmin", "地震時", 1, 230, 1150, 520, "あり"],
    ["① D", "常時", 2, 1560, 15, 5, "あり"],
    ["D+L（疲労）", "常時", 2, 1680, 15, 5, "なし"],
    ["⑩ D+EQ Nmax", "地震時", 2, 2900, 460, 150, "あり"],
    ["⑩ D+EQ Nmin", "地震時", 2, 230, 460, 150, "あり"],
]


def build(book: Book) -> None:
    pile = book.block(PILE, CONDITIONS, only=LINES)
    head = book.block(HEAD, {"フーチング厚": 2.2, "縁端距離": 1.2, "定着長": 1.3})
    (axial,) = book.values("M-φ の条件", {AXIAL.but(label="死荷重時の軸力"): 1490})
    forces = book.table(FORCES, CASES, room=ROW_ROOM)
    body = book.analysis(
        "杭体", "KISO_PILE_BODY", pile, forces, spare_steps=330, spare_rows=24, spare_results=70
    )
    joint = book.analysis(
        "杭頭の結合部", "KISO_PILE_HEAD", pile, head, forces, spare_steps=120, spare_rows=10, spare_results=20
    )
    book.key_if_any("必要定着長", joint, "m")
    book.analysis("構造細目", "KISO_PILE_DETAILS", pile, spare_rows=8)
    curve = book.analysis(
        "M-φ 関係", "KISO_PILE_MPHI", pile, axial, keys=["降伏モーメント"], spare_steps=50, spare_results=10
    )
    book.show("杭体のケース別照査", body.item("杭体のケース別照査"), room=ROW_ROOM)
    book.show("杭頭のケース別照査", joint.item("杭頭のケース別照査"), room=ROW_ROOM)
    book.chart(
        "M-φ（第1断面）",
        "曲率 (1/m)",
        "曲げモーメント (kN·m)",
        Series(curve.item("M-φ"), "曲率", "曲げモーメント"),
    )
