"""An abutment on a spread footing, with its seat, wing walls and approach slab."""

from kiso_calc.core.constants import REINFORCED_CONCRETE
from kiso_calc.footings.coefficients import SCALE_EXPONENT
from kiso_udfs.inputs import Block, Number
from kiso_udfs.subjects.substructure.abutment_block import ABUTMENT
from kiso_udfs.subjects.substructure.blocks import ABUTMENT_BARS
from kiso_udfs.subjects.substructure.details import APPROACH_SLAB, SEAT, WING
from kiso_workbooks.layout import Book, Call, Ref, Rows, Series
from kiso_workbooks.templates.substructure.spread_footing import SOIL_COLUMNS

TITLE = "橋台の設計"

SOIL: Rows = [
    ["層厚", "土質", "N値", "γ", "φ"],
    [1.5, "シルト質砂", 9, 18.0, 30],
    [20.0, "砂礫", 50, 20.0, 40],
]
CONDITIONS = {
    "全高": 8.0,
    "橋軸方向幅": 6.5,
    "直角方向幅": 10.0,
    "フーチング厚": 1.3,
    "つま先版長": 1.6,
    "たて壁厚": 1.6,
    "胸壁高": 1.8,
    "胸壁厚": 0.5,
    "支承位置": 0.6,
    "根入れ深さ": 2.0,
    "死荷重反力": 1300,
    "活荷重反力": 750,
    "設計水平震度": 0.2,
    "分担重量": 2600,
    "地盤面の設計水平震度": 0.16,
    "背面土の種類": "b",
    "背面土のγ": 19.0,
    "翼壁重量": 147,
    "翼壁の重心位置": 4.45,
    "翼壁の重心高さ": 6.9,
    "適用基準": "H24",
    "地下水位": 1.0,
    "支持層への根入れ": 0.5,
}
BARS: Rows = [
    ["部位", "主鉄筋径", "鉄筋間隔", "かぶり", "補強筋径", "補強筋本数", "補強筋間隔"],
    ["胸壁背面", "D19", 125, 0.1, None, None, None],
    ["たて壁背面", "D25", 250, 0.15, "D16", 2, 500],
    ["つま先版下面", "D22", 250, 0.15, None, None, None],
    ["かかと版上面", "D25", 250, 0.15, None, None, None],
    ["かかと版下面", "D16", 250, 0.15, None, None, None],
]
SEAT_CONDITIONS = {
    "支間長": 25,
    "遊間": 0.1,
    "地盤種別": "Ⅰ種",
    "一連の桁長": 25.8,
    "支圧補強筋径": "D16",
    "水平補強筋径": "D16",
}
WING_CONDITIONS = {
    "天端長": 3.0,
    "付け根の高さ": 3.0,
    "先端の高さ": 1.0,
    "部材厚": 0.5,
    "主鉄筋径": "D19",
    "鉄筋間隔": 250,
    "かぶり": 0.1,
}
SLAB_CONDITIONS = {
    "部材厚": 0.45,
    "車道・路肩幅": 8.5,
    "主鉄筋径": "D29",
    "鉄筋間隔": 150,
    "かぶり": 0.09,
}
BEARING_LENGTH = Number("bearing_length", "支承の長さ", "m", above=0, at_most=5, help="橋軸方向。")

_TIP = 'IF(先端の高さ="",付け根の高さ,先端の高さ)'
_CONCRETE = f'IF({REINFORCED_CONCRETE.name}="",{REINFORCED_CONCRETE.value},{REINFORCED_CONCRETE.name})'
_WALL_BACK = "つま先版長+前面勾配*(全高-胸壁高-フーチング厚)+たて壁厚"
# Two trapezoids that hang from the back of the wall, level with the road.
WINGS = {
    "翼壁重量": Ref(f"(付け根の高さ+{_TIP})*天端長*部材厚*{_CONCRETE}", 147),
    "翼壁の重心位置": Ref(f"{_WALL_BACK}+天端長*(1+{_TIP}/(付け根の高さ+{_TIP}))/3", 4.45),
    "翼壁の重心高さ": Ref(f"全高-(付け根の高さ+{_TIP}^2/(付け根の高さ+{_TIP}))/3", 8 - 13 / 12),
}


def _same(*labels: str) -> dict[str, Ref]:
    """Lines that repeat the abutment's, also where those are blank."""
    example = {"載荷重": 10.0, **CONDITIONS}
    return {label: Ref(f'IF({label}="","",{label})', example.get(label)) for label in labels}


def slope_lines(block: Block) -> list[str]:
    """A footing on a slope needs chart readings for each case, which its own template takes."""
    return [SCALE_EXPONENT.name, *(f.label for f in block.fields if f.name.startswith(("slope_", "step_")))]


def draw(book: Book, title: str, x_title: str, table: Call, *more: str) -> None:
    lines = [
        Series(table, "x", "躯体"),
        Series(table, "x", "地表面"),
        Series(table, "x", "水位", style="dashed"),
        *(Series(table, "x", column) for column in more),
    ]
    book.chart(title, x_title, "底面からの高さ (m)", *lines, equal_scales=True, wide=True)


def show_tables(book: Book, result: Call, cases: int, forces: int, sections: int) -> None:
    """The rooms are those of every kind of load at once, in H29, with and without buoyancy."""
    book.show("荷重内訳", result.item("荷重内訳"), room=forces, sheet="作用力")
    book.show("荷重表（底面中心）", result.item("荷重表"), room=cases, sheet="安定", portrait=True)
    book.show("安定照査表", result.item("安定照査表"), room=cases, sheet="安定")
    book.show(
        "部材照査表（応力度は N/mm²）", result.item("部材照査表"), room=sections, sheet="部材", portrait=True
    )
    book.show("必要鉄筋量表", result.item("必要鉄筋量表"), room=9, sheet="数量")
    book.show("数量表", result.item("数量表"), room=9, sheet="数量")


def build(book: Book) -> None:
    abutment = book.block(ABUTMENT, CONDITIONS | WINGS, hide=slope_lines(ABUTMENT))
    soil = book.soil(SOIL, SOIL_COLUMNS)
    bars = book.table(ABUTMENT_BARS, BARS, room=7)
    keys = ("安定判定", "部材判定", "コンクリート体積")
    result = book.analysis(
        "橋台", "KISO_ABUTMENT", soil, abutment, bars, keys=keys, spare_steps=1900, spare_rows=70
    )
    (bearing,) = book.values("支承", {BEARING_LENGTH: 0.4})
    of_the_wall = {
        "橋座幅": Ref("たて壁厚-胸壁厚", 1.1),
        "支承縁端距離": Ref(f"支承位置-{bearing.formula}/2", 0.4),
    }
    seat = book.block(SEAT, SEAT_CONDITIONS | of_the_wall)
    book.analysis("橋座", "KISO_BRIDGE_SEAT", seat, keys=("必要桁かかり長", "落橋防止構造"), spare_steps=12)
    fill = _same("背面土の種類", "背面土のφ", "背面土のγ", "載荷重", "壁面摩擦角", "適用基準")
    wing = book.block(WING, WING_CONDITIONS | fill)
    book.analysis("翼壁", "KISO_WING_WALL", wing, spare_steps=220, spare_rows=16)
    of_the_bridge = {"盛土高": Ref("全高", 8.0), "斜角": Ref("斜角", 90.0), **_same("適用基準")}
    slab = book.block(APPROACH_SLAB, SLAB_CONDITIONS | of_the_bridge)
    book.analysis("踏掛版", "KISO_APPROACH_SLAB", slab, spare_steps=150, spare_rows=10)
    show_tables(book, result, cases=22, forces=60, sections=102)
    draw(book, "橋台の断面", "つま先からの距離 (m)", result.item("断面図"), "上部構造")
