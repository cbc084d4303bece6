"""A double-wall cofferdam that is strutted inside."""

from kiso_udfs.subjects.retaining.support_table import SUPPORTS
from kiso_udfs.subjects.retaining.supports import KING_POST, LAYOUT
from kiso_udfs.subjects.temporary.cofferdam import DOUBLE_WALL, INNER_PIT
from kiso_workbooks.layout import Book, Call, Ref, Rows, Series
from kiso_workbooks.templates.temporary.wall_strutted import PLAN, POST, across

TITLE = "二重締切り（切ばり式）"

SOIL: Rows = [
    ["層厚", "土質", "N値", "γ", "c", "φ"],
    [3.0, "砂", 12, 18.0, None, 30],
    [6.0, "砂", 22, 19.0, None, 33],
    [16.0, "砂礫", 40, 20.0, None, 38],
]
WALLS = {
    "天端高": 4.0,
    "締切り幅": 3.0,
    "外水位": 3.0,
    "鋼矢板": "Ⅲ型",
    "タイロッド深さ": 0.8,
    "タイロッド間隔": 1.6,
    "タイロッド径": 36,
    "タイロッド腹起し": "[-150×75×6.5×10",
}
PIT = {"河床からの掘削深さ": 3.0, "掘削幅": 12.0, "掘削長さ": 20.0, "内側矢板": "Ⅳ型", "平水位": 2.5}
_ACROSS = across(PIT["掘削幅"])
LEVELS: Rows = [
    ["深度", "切ばり", "腹起し", "火打ち", "長さ", "水平間隔"],
    [1.0, "H-300", "H-350", "H-300", _ACROSS, 4.0],
    [4.0, "H-350", "H-400", "H-300", _ACROSS, 4.0],
]


def wall_charts(book: Book, dam: Call, wall: str, moments: list[str]) -> None:
    pressures = [
        Series(dam.item(f"{wall}の側圧分布"), name, "深度") for name in ("主働土圧", "受働土圧", "水圧")
    ]
    book.chart(f"{wall}の側圧", "側圧 (kN/m²)", "天端からの深度 (m)", *pressures, downward=True)
    curves = [Series(dam.item(f"{wall}の曲げモーメント分布"), name, "深度") for name in moments]
    book.chart(
        f"{wall}の曲げモーメント", "曲げモーメント (kN·m/m)", "天端からの深度 (m)", *curves, downward=True
    )


def build(book: Book) -> None:
    walls, pit, soil = (
        book.block(DOUBLE_WALL, WALLS | {"中詰土のN値": 15}),
        book.block(INNER_PIT, PIT),
        book.soil(SOIL),
    )
    plan = book.block(LAYOUT, PLAN | {"腹起しの支間": 2.5})
    supports = book.table(SUPPORTS, LEVELS, room=8, columns=[str(label) for label in LEVELS[0]])
    keys = ["外側矢板の全長", "内側矢板の全長", "タイロッドの張力", "鋼材質量"]
    dam = book.analysis(
        "二重締切り", "KISO_COFFERDAM_STRUTTED", soil, walls, pit, supports, keys=keys, spare_steps=250
    )
    book.analysis(
        "支保工", "KISO_WALL_BRACING", supports, dam.item("支保工反力"), plan, spare_steps=330, spare_rows=7
    )
    # The posts stand in the same ground as the inner row, whose depths count from the crest.
    ground = dam.item("中詰土を含む地層表"), dam.item("内側矢板の掘削深さ")
    post = book.block(KING_POST, POST)
    book.analysis("中間杭", "KISO_KING_POST", *ground, supports, post, only_if=Ref("鋼材", POST["鋼材"]))
    book.show("支保工反力", dam.item("支保工反力"), room=8)
    book.show("内側矢板の根入れ長の内訳", dam.item("内側矢板の根入れ長の内訳"), room=10)
    book.show("外側矢板の側圧分布", dam.item("外側矢板の側圧分布"), room=36)
    book.show("鋼材数量", dam.item("鋼材数量"), room=30, sheet="数量表")
    wall_charts(book, dam, "外側矢板", ["曲げモーメント"])
    wall_charts(book, dam, "内側矢板", ["掘削完了時", "最下段設置直前"])
