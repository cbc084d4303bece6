"""A strutted wall by the conventional method, with its bracing and king posts."""

from kiso_udfs.subjects.retaining.support_table import SUPPORTS
from kiso_udfs.subjects.retaining.supports import KING_POST, LAYOUT
from kiso_udfs.subjects.retaining.wall_blocks import STRUTTED
from kiso_workbooks.layout import Book, Ref, Rows, Series
from kiso_workbooks.templates.temporary.wall_cantilever import MOMENT_UNIT, SOIL_COLUMNS

TITLE = "切ばり式土留め（慣用法）"

SOIL: Rows = [
    ["層厚", "土質", "N値", "γ", "c"],
    [1.5, "盛土（砂質土）", 7, 18.0, None],
    [3.0, "砂質シルト", 4, 16.5, 30],
    [5.5, "シルト質砂", 15, 18.0, None],
    [12.0, "砂", 28, 19.0, None],
]
CONDITIONS = {"掘削深さ": 6.5, "壁体": "Ⅲ型", "背面水位": 2.0, "掘削幅": 12.0, "掘削長さ": 20.0}


def across(width: object) -> Ref:
    """A strut's length, which follows the pit's width while its row has a strut."""
    return Ref('IF(OR([@切ばり]="",掘削幅=""),"",掘削幅)', width)


_ACROSS = across(CONDITIONS["掘削幅"])
LEVELS: Rows = [
    ["深度", "切ばり", "腹起し", "火打ち", "長さ", "水平間隔"],
    [1.0, "H-300", "H-350", "H-300", _ACROSS, 4.0],
    [4.0, "H-300", "H-350", "H-300", _ACROSS, 4.0],
]
PLAN = {
    "腹起しの支間": 3.0,
    "腹起しの軸力分担幅": 2.0,
    "中間杭": Ref('IF(鋼材="","なし","あり")', "あり"),
    "鉛直方向座屈長": 6.0,
    "水平方向座屈長": 6.0,
    "火打ちの分担幅": 1.5,
    "火打ちの長さ": 1.5,
}
POST = {"鋼材": "H-300×300×10×15", "根入れ長": 3.5, "鉛直荷重": 100}


def check_king_post(book: Book, soil: Ref, depth: object, supports: Ref) -> None:
    """It reads the wall's depth and supports, so that it cannot lag behind them."""
    args = (soil, Ref("掘削深さ", depth), supports, book.block(KING_POST, POST))
    book.analysis("中間杭", "KISO_KING_POST", *args, only_if=Ref("鋼材", POST["鋼材"]))


def build(book: Book) -> None:
    book.spare_notes = 15
    wall = book.block(STRUTTED, CONDITIONS)
    plan = book.block(LAYOUT, PLAN)
    soil = book.soil(SOIL, SOIL_COLUMNS)
    columns = ["深度", "種類", "切ばり", "腹起し", "火打ち", "長さ", "水平間隔", "傾角", "許容引張力"]
    columns += ["撤去段階", "埋戻し深さ"]
    supports = book.table(SUPPORTS, LEVELS, room=8, columns=columns)
    keys = ["必要根入れ長", "根入れ長の決定条件", "壁体の全長"]
    design = book.analysis("土留め壁", "KISO_WALL_STRUTTED", soil, wall, supports, keys=keys, spare_steps=400)
    book.key_with_live_unit("最大曲げモーメント", design)
    reactions = design.item("支保工反力")
    frame = book.analysis(
        "支保工", "KISO_WALL_BRACING", supports, reactions, plan, spare_steps=60, spare_rows=6
    )
    check_king_post(book, soil, CONDITIONS["掘削深さ"], supports)

    pressures, moments = design.item("側圧分布"), design.item("曲げモーメント分布")
    book.show("根入れ長の内訳", design.item("根入れ長の内訳"), room=9, sheet="根入れ長")
    book.show("曲げモーメント一覧", design.item("曲げモーメント一覧"), room=24, sheet="根入れ長")
    book.show("支保工反力", reactions, room=8, sheet="支保工")
    book.show("側圧分布（掘削完了時）", pressures, room=48, sheet="側圧")
    book.show("部材一覧", frame.item("部材一覧"), room=15, sheet="支保工")

    for title, names in (
        ("根入れ長の計算", ("主働土圧", "受働土圧", "水圧")),
        ("断面の計算", ("断面決定用土圧", "水圧")),
    ):
        curves = [Series(pressures, name, "深度") for name in names]
        book.chart(f"{title}に用いる側圧", "側圧 (kN/m²)", "深度 (m)", *curves, downward=True)
    curves = [Series(moments, stage, "深度") for stage in ("掘削完了時", "最下段設置直前")]
    book.chart("曲げモーメント", f"曲げモーメント ({MOMENT_UNIT})", "深度 (m)", *curves, downward=True)
    bent = Series(design.item("剛性の検討の変位分布"), "変位", "深度")
    book.chart("鋼矢板の剛性の検討（実際の変位ではない）", "変位 (mm)", "深度 (m)", bent, downward=True)
