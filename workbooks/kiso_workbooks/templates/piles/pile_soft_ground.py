"""An abutment's piles in soft ground: negative friction, a thin bearing layer and lateral movement."""

from kiso_calc.piles.axial.consolidation import SPREAD
from kiso_calc.piles.group.layout import MAX_PILES
from kiso_udfs.inputs import Integer
from kiso_udfs.subjects.piles.difficult_ground import DRAG, EMBANKMENT, THIN
from kiso_udfs.subjects.piles.pile_block import PILE, TIP_REDUCTION
from kiso_workbooks.layout import Book, Call, Ref, Rows, Series
from kiso_workbooks.layout.book import LAYER_ROOM
from kiso_workbooks.templates.piles._pile_on_site import pile_on_site
from kiso_workbooks.templates.piles.pile_group import ALLOWABLE_STRESS_LINES, SHAFT_LINES

TITLE = "軟弱地盤の杭の検討"

SOIL: Rows = [
    ["層厚", "土質", "N値", "γ", "c", "pc", "DE"],
    [3.0, "砂質土", 6, 18.0, None, None, 1],
    [7.0, "シルト", 3, 16.0, 32, None, 1],
    [8.0, "砂", 18, 18.0, None, None, 1],
    [4.5, "砂礫", 50, 20.0, None, None, None],
    [6.0, "粘土", 14, 17.5, 110, 900, None],
]
CONDITIONS = {
    "工法": "場所打ち",
    "杭径": 1.2,
    "杭長": 17.5,
    "杭頭深度": 2.0,
    "地下水位": 2.0,
    "設計基準強度": 24,
    "常時押込み力": 1500,
    "地震時押込み力": 2600,
}
REDUCTION = 0.7
PILES_ACROSS = 4
FILL = {"盛土高": 6.0, "盛土の単位体積重量": 19.0, "橋台長": 5.4, "橋台幅": 12.0}
_ACROSS = Integer(
    "across", "直角方向の杭本数", at_least=1, at_most=MAX_PILES, help="橋軸直角方向の 1 列の本数。"
)
_PULL_LINES = (
    *("常時引抜き力", "地震時引抜き力", "引抜きの安全率常時", "引抜きの安全率地震時", "降伏引抜き抵抗力の比"),
    *("引抜きの調査・解析係数", "引抜きの抵抗係数", "引抜き変位を抑える係数"),
)


def build(book: Book) -> None:
    label = TIP_REDUCTION.label
    # A reading of the chart says nothing about another site.
    thin = book.block(THIN, {label: REDUCTION}, on_site={label: None} if book.site else None)
    drag = book.block(DRAG, {"杭頭の死荷重": 1300, label: Ref(f'IF({label}="","",{label})', REDUCTION)})
    sizes = {
        "基礎体の幅の総和": Ref(f"{_ACROSS.label}*杭径", 4.8),
        "基礎根入れ長": Ref("杭頭深度+杭長", 19.5),
    }
    fill = book.block(EMBANKMENT, FILL | sizes)
    book.values("杭の並び", {_ACROSS: PILES_ACROSS})
    hidden = (*_PULL_LINES, *ALLOWABLE_STRESS_LINES, *SHAFT_LINES, label, SPREAD.name)
    pile = book.block(PILE, CONDITIONS, hide=hidden, on_site=pile_on_site(book, CONDITIONS))
    soil = book.soil(SOIL, ["層厚", "土質", "土質区分", "N値", "γ", "γ'", "c", "qu", "f", "pc", "DE"])
    for title, name, conditions in (
        ("負の周面摩擦", "KISO_PILE_NEGATIVE_FRICTION", drag),
        ("薄層支持", "KISO_PILE_THIN_LAYER", thin),
    ):
        book.analysis(title, name, soil, pile, conditions, spare_steps=3 * LAYER_ROOM, spare_rows=3)
    book.analysis("側方移動", "KISO_LATERAL_MOVEMENT", soil, fill)
    n_values = Series(Call("KISO_GROUND", soil).item("N値分布"), "N値", "深度")
    book.chart("N値", "N値", "深度 (m)", n_values, downward=True)
