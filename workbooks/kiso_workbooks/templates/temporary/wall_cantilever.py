"""A cantilever earth-retaining wall."""

from kiso_udfs.subjects.retaining.wall_blocks import CANTILEVER
from kiso_workbooks.layout import Book, Rows, Series

TITLE = "自立式土留め"

SOIL: Rows = [
    ["層厚", "土質", "N値", "γ", "c"],
    [1.2, "盛土（砂質土）", 7, 18.0, None],
    [3.3, "シルト質砂", 12, 18.0, None],
    [2.5, "砂質シルト", 7, 17.0, 45],
    [8.0, "砂", 22, 19.0, None],
]
SOIL_COLUMNS = ["層厚", "土質", "土質区分", "N値", "γ", "γ'", "c", "φ", "E0", "α", "層別水位"]
MOMENT_UNIT, SHEAR_UNIT = "kN·m/m、親杭は kN·m/本", "kN/m、親杭は kN/本"
CONDITIONS = {
    "掘削深さ": 3.2,
    "壁体": "Ⅲ型",
    "背面水位": 2.0,
    "掘削幅": 9.0,
    "掘削長さ": 15.0,
    "被圧水頭": 5.0,
}


def build(book: Book) -> None:
    book.spare_notes = 5
    wall = book.block(CANTILEVER, CONDITIONS)
    soil = book.soil(SOIL, SOIL_COLUMNS)
    keys = ["必要根入れ長", "根入れ長の決定条件", "壁体の全長", "頭部変位"]
    design = book.analysis(TITLE, "KISO_WALL_CANTILEVER", soil, wall, keys=keys, spare_steps=80, spare_rows=3)
    book.key_with_live_unit("最大曲げモーメント", design)
    pressures, by_depth = design.item("側圧分布"), design.item("深度別結果")
    book.show("根入れ長の内訳", design.item("根入れ長の内訳"), room=8, sheet="根入れ長")
    book.show("側圧分布", pressures, room=24, sheet="根入れ長")
    book.show("深度別結果", by_depth, room=41)

    curves = [Series(pressures, column, "深度") for column in ("側圧", "主働土圧", "水圧")]
    book.chart("側圧", "側圧 (kN/m²)", "深度 (m)", *curves, downward=True)
    for name, unit in (("曲げモーメント", MOMENT_UNIT), ("せん断力", SHEAR_UNIT), ("変位", "mm")):
        book.chart(name, f"{name} ({unit})", "深度 (m)", Series(by_depth, name, "深度"), downward=True)
