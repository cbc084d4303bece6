"""The pile of a snow fence or a like roadside facility."""

from kiso_udfs.subjects.piles.group_blocks import ROADSIDE_LOAD
from kiso_udfs.subjects.piles.pile_block import PILE
from kiso_workbooks.layout import Book, Rows, Series

TITLE = "道路付属施設の杭基礎"

SOIL: Rows = [["層厚", "土質", "N値"], [10.0, "砂質土", 5]]
CONDITIONS = {
    "工法": "打込み",
    "杭径": 0.4,
    "杭長": 6.0,
    "杭頭深度": -0.5,
    "板厚": 6,
    "鋼管材質": "STK400",
    "適用基準": "H24",
}
LOAD = {"水平力": 25.1, "作用高さ": 3.34}


def build(book: Book) -> None:
    pile = book.block(PILE, CONDITIONS, only=["腐食代", "鋼管の許容応力度", "暴風時の割増し係数"])
    load = book.block(ROADSIDE_LOAD, LOAD)
    soil = book.soil(SOIL, ["層厚", "土質", "N値", "E0", "α"])
    keys = ("特性値", "必要根入れ長", "最大曲げモーメント", "地表面変位")
    profile = book.analysis("杭の照査", "KISO_PILE_ROADSIDE", soil, pile, load, keys=keys).item(
        "深度別断面力"
    )
    book.show("深度別断面力", profile, room=48)
    for name, unit in (("曲げモーメント", "kN·m"), ("変位", "mm")):
        book.chart(name, f"{name} ({unit})", "深度 (m)", Series(profile, name, "深度"), downward=True)
