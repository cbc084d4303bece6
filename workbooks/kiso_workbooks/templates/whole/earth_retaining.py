"""A whole excavation: the wall by whichever method applies, its base, bracing, king posts, anchors and quantities."""

from collections.abc import Iterator, Mapping

from kiso_udfs.inputs import Block
from kiso_udfs.subjects.excavation.blocks import WIDTH
from kiso_udfs.subjects.retaining.anchors import ANCHORING
from kiso_udfs.subjects.retaining.bracing_plan import PLAN_LAYOUT
from kiso_udfs.subjects.retaining.support_table import SUPPORTS
from kiso_udfs.subjects.retaining.wall_blocks import DESIGNED
from kiso_workbooks.layout import Book, Call, Ref, Rows
from kiso_workbooks.layout.findings import Finding
from kiso_workbooks.layout.formulas import linked
from kiso_workbooks.templates.whole._comparison import compare_walls
from kiso_workbooks.templates.whole._pit_on_site import pit_on_site

TITLE = "土留め工の設計"

SOIL: Rows = [
    ["層厚", "土質", "N値", "γ", "c"],
    [1.5, "盛土（砂質土）", 7, 18.0, None],
    [3.0, "砂質シルト", 5, 16.5, 35],
    [5.5, "シルト質砂", 15, 18.0, None],
    [14.0, "砂", 28, 19.0, None],
]
SOIL_COLUMNS = ["層厚", "土質", "土質区分", "N値", "γ", "c", "φ", "E0", "α"]
PIT = {
    "掘削深さ": 6.5,
    "掘削幅": 12.0,
    "掘削長さ": 20.0,
    "背面水位": 2.0,
    "被圧水頭": None,
    "上載荷重": 10,
}
WALL = {
    "壁体": "Ⅲ型",
    "親杭間隔": None,
    "根入れ長": None,
    "設計手法": "自動",
    "許容変位": None,
}
PLAN = {
    "切ばりの方向": "両方向",
    "火打ちの取付距離": 1.0,
    "中間杭": "H-300×300×10×15",
    "中間杭の根入れ長": None,
}
LEVELS: Rows = [
    ["深度", "切ばり", "腹起し", "火打ち", "水平間隔"],
    [1.0, "H-300", "H-350", "H-300", 4.0],
    [4.0, "H-300", "H-350", "H-300", 4.0],
]
LEVEL_COLUMNS = [
    *("深度", "種類", "切ばり", "腹起し", "腹起しの本数", "火打ち", "水平間隔", "プレロード", "埋戻し深さ"),
    *("ばね定数", "長さ", "傾角", "断面積", "定着長", "許容引張力"),
]


def _everyday(
    book: Book, name: str, block: Block, example: Mapping[str, object], on_site: Mapping[str, object]
) -> dict[str, Ref]:
    """Puts these lines of a block on the first input sheet, and returns the links to them."""
    fields = {field.label: field for field in block.fields}
    fields["掘削幅"] = WIDTH.but(help="矩形の一方の辺。")  # The wall alone would take a circle, or none.
    cells = book.everyday(name, {fields[label]: value for label, value in example.items()}, on_site=on_site)
    return {label: linked(cell) for label, cell in cells.items()}


def _if_any(item: Call) -> Ref:
    return Ref(f'IFERROR({item.formula},"")', item.value)


def _doubts(book: Book) -> Iterator[Finding]:
    """What a function takes as meant, and a whole design must not leave to a blank."""
    wall, plan = (book.cells[block.label] for block in (DESIGNED, PLAN_LAYOUT))
    why = "空欄のため、地下水はないものとして計算しました。深さか「なし」を入力してください。"
    yield Finding.doubt("背面水位", why, Ref('背面水位=""', False))
    why = "原則の 10 kN/m² より小さい値です。背面に荷重を載せない根拠を、確認表に書いてください。"
    yield Finding.doubt("上載荷重", why, Ref("AND(ISNUMBER(上載荷重),N(上載荷重)<10)", False))
    why = "路面覆工がありますが、壁の「鉛直荷重」が 0 です。覆工と路面荷重の反力を入力してください。"
    unloaded = f'AND({plan["路面覆工"].formula}="あり",N({wall["鉛直荷重"].formula})=0)'
    yield Finding.doubt("壁の覆工荷重", why, Ref(unloaded, False))


def build(book: Book) -> None:
    book.whole, book.spare_notes = True, 30
    on_site = pit_on_site(book, PIT | WALL, PLAN, SUPPORTS.label)
    pit = _everyday(book, "掘削と地下水", DESIGNED, PIT, on_site)
    body = _everyday(book, "土留め壁", DESIGNED, WALL, on_site)
    struts = _everyday(book, "切ばり支保工", PLAN_LAYOUT, PLAN, {})
    size = {label: pit[label] for label in ("掘削深さ", "掘削幅", "掘削長さ")}
    way = struts["切ばりの方向"].formula
    one_way = Ref(f'IF({way}="両方向","",{way})', None)  # A wall that does not use it would say so in a note.
    wall = book.block(DESIGNED, pit | body | {"切ばりの方向": one_way}, hide=["平面形状"])
    plan = book.block(
        PLAN_LAYOUT, size | struts | {"余掘り量": linked(book.cells[DESIGNED.label]["余掘り量"])}
    )
    book.findings += _doubts(book)
    soil = book.soil(SOIL, SOIL_COLUMNS)
    supports = book.table(SUPPORTS, LEVELS, room=12, columns=LEVEL_COLUMNS)

    keys = ["根入れ長の決定条件"]
    design = book.analysis(
        "土留め壁", "KISO_WALL_DESIGN", soil, wall, supports, keys=keys, spare_steps=400, spare_rows=25
    )
    book.key("適用した手法", design.item("設計手法"))
    book.key_if_any("壁体の全長", design, "m")
    book.key_with_live_unit("最大曲げモーメント", design)
    for item, unit in (("最大変位", "mm"), ("土留め板の板厚", "mm"), ("壁体の鋼材質量", "t")):
        book.key_if_any(item, design, unit)
    reactions = design.item("支保工反力")
    keys = ["中間杭の本数", "支保工の鋼材質量"]
    frame = book.analysis(
        "切ばり支保工と中間杭",
        "KISO_BRACING_PLAN",
        soil,
        supports,
        reactions,
        plan,
        keys=keys,
        spare_steps=150,
        spare_rows=50,
    )
    length, support = design.item("根入れ長"), design.item("仮想支持点")
    # A wall that ends above its virtual support is NG by itself, and must not turn into an error here.
    within = Ref(f'IFERROR(MIN({support.formula},{length.formula}),"")', support.value)
    toe = {"根入れ長": _if_any(length), "仮想支持点": within}
    anchoring = book.block(ANCHORING, size | {label: pit[label] for label in ("背面水位", "上載荷重")} | toe)
    anchors = book.analysis(
        "アンカーとタイロッド",
        "KISO_ANCHOR",
        soil,
        supports,
        reactions,
        anchoring,
        spare_steps=400,
        spare_rows=50,
    )

    book.show("根入れ長の内訳", design.item("根入れ長の内訳"), room=20, sheet="根入れ長")
    book.show("支保工反力", reactions, room=12, sheet="支保工")
    book.show("配置一覧", frame.item("配置一覧"), room=48, sheet="支保工")
    book.show("部材一覧", frame.item("部材一覧"), room=72, sheet="支保工")
    for title, part, room in (
        ("壁体", design, 3),
        ("支保工と中間杭", frame, 86),
        ("アンカーとタイロッド", anchors, 38),
    ):
        book.show(f"{title}の数量", part.item("鋼材数量"), room=room, sheet="数量")
    compare_walls(book)
