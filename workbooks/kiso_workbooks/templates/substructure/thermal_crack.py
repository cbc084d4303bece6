"""Thermal cracking of a massive member."""

from kiso_udfs.subjects.thermal.functions import MEMBER
from kiso_workbooks.layout import Book

TITLE = "温度ひび割れの照査"

STEM = {
    "部材形状": "壁状",
    "部材の種類": "橋台たて壁",
    "部材厚": 1.8,
    "部材高さ": 7.5,
    "部材長さ": 12.0,
    "純かぶり": 100,
    "対策レベル": "幅を制限",
    "引張強度": 2.4,
    "温度応力": 2.1,
    "ひび割れ幅": 0.18,
    "鉄筋量": 15480,
}


def build(book: Book) -> None:
    book.analysis(
        TITLE,
        "KISO_THERMAL_CRACK",
        book.block(MEMBER, STEM),
        keys=["マスコンクリート", "ひび割れ幅の限界値"],
        spare_steps=8,
    )
