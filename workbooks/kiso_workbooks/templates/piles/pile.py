"""Axial capacity of one pile."""

from kiso_calc.piles.axial.coefficients import FACTORS
from kiso_udfs.subjects.piles.difficult_ground import DRAG
from kiso_udfs.subjects.piles.pile_block import PILE
from kiso_workbooks.layout import Book, Call, Rows, Series
from kiso_workbooks.layout.book import LAYER_ROOM
from kiso_workbooks.templates.piles._pile_on_site import pile_on_site

TITLE = "杭の軸方向支持力"

SOIL: Rows = [
    ["層厚", "土質", "N値", "γ", "c", "DE"],
    [2.0, "盛土（砂質土）", 6, 18.0, None, None],
    [4.5, "シルト", 3, 16.0, 28, 1],
    [5.5, "シルト質砂", 12, 18.0, None, 1],
    [6.0, "粘土", 8, 17.0, 55, 1],
    [4.0, "砂", 24, 19.0, None, 1],
    [8.0, "砂礫", 50, 20.0, None, None],
]
CONDITIONS = {
    "工法": "場所打ち",
    "杭径": 1.2,
    "杭長": 21.5,
    "杭頭深度": 2.5,
    "地下水位": 2.0,
    "常時押込み力": 2650,
    "地震時押込み力": 4300,
    "常時引抜き力": 0,
    "地震時引抜き力": 620,
}
OPTIONAL = [
    *("支持形式", "適用基準", "杭種", "板厚", "肉厚", "鋼管径", "羽根径比", "載荷試験", "摩擦杭の3条件"),
    *("先端支持力度", "先端支持力度の補正係数", "杭有効重量", "置換土有効重量", "羽根引抜き抵抗力"),
    *("設計基準強度", "鋼管材質", "PHC種別"),
    *(coefficient.name for coefficient in FACTORS),
]


def build(book: Book) -> None:
    pile = book.block(PILE, CONDITIONS, only=OPTIONAL, on_site=pile_on_site(book, CONDITIONS))
    drag = book.block(DRAG, {}, only=["中立点深度", "杭頭の死荷重", "負の周面摩擦力度"])
    soil = book.soil(SOIL, ["層厚", "土質", "土質区分", "N値", "γ", "γ'", "c", "qu", "f", "DE"])
    axial = book.analysis(
        "軸方向支持力", "KISO_PILE_AXIAL", soil, pile, spare_steps=4 * LAYER_ROOM, spare_rows=4
    )
    book.analysis("負の周面摩擦", "KISO_PILE_NEGATIVE_FRICTION", soil, pile, drag, spare_steps=2 * LAYER_ROOM)
    book.key("極限支持力", Call("KISO_PILE_RU", soil, pile))
    for situation in ("常時", "地震時"):
        book.key(f"{situation}押込み力の制限値", Call("KISO_PILE_RA", soil, pile, situation))
    for situation in ("常時", "地震時"):
        book.key(f"{situation}引抜き力の制限値", Call("KISO_PILE_PA", soil, pile, situation))
    book.show("周面摩擦力表", axial.item("周面摩擦力表"), room=LAYER_ROOM)

    n_values, capacity = Call("KISO_GROUND", soil).item("N値分布"), axial.item("深度別支持力")
    book.chart("N値", "N値", "深度 (m)", Series(n_values, "N値", "深度"), downward=True)
    curves = [
        Series(capacity, column, "杭先端深度") for column in ("極限支持力", "地震時の制限値", "常時の制限値")
    ]
    book.chart("杭先端の深度と支持力", "支持力 (kN)", "杭先端深度 (m)", *curves, downward=True)
