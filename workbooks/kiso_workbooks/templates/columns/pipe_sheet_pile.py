"""A pier on a steel pipe sheet pile foundation."""

from kiso_udfs.common.rc_fields import AXIAL, MOMENT
from kiso_udfs.subjects.columns.column_blocks import WELL
from kiso_workbooks.layout import Book, Rows, Series
from kiso_workbooks.templates.columns._column_parts import LOAD_HEADER, SOIL_COLUMNS, level2, stability

TITLE = "鋼管矢板基礎"

SOIL: Rows = [
    ["層厚", "土質", "N値", "γ", "c", "φ", "DE", "DEタイプⅠ", "DEタイプⅡ"],
    [6.0, "シルト", 4, 16.0, 30, 0, None, None, None],
    [12.0, "粘土", 5, 16.5, 40, 0, None, None, None],
    [8.0, "砂", 26, 19.0, 0, 33, 1, 1, 1],
    [12.0, "砂礫", 50, 20.0, 0, 40, None, None, None],
]
CONDITIONS = {
    "工法": "打込み",
    "平面形状": "円形",
    "橋軸方向幅": 12.1,
    "基礎長": 27.0,
    "天端深度": 2.0,
    "鋼管径": 1.0,
    "板厚": 14,
    "鋼管矢板の本数": 28,
    "残留応力度": 40,
    "地下水位": -3.0,
    "構造物": "橋脚",
}
LOADS: Rows = [
    LOAD_HEADER,
    ["常時", "常時", "橋軸", 31000, 0, 0],
    ["地震時橋軸", "地震時", "橋軸", 28000, 6000, 68000],
    ["地震時直角", "地震時", "直角", 28000, 5500, 74000],
    ["D+L", "変動D+L", "橋軸", 33150, 0, 0],
]
PIER = {
    "地域区分": "A2",
    "死荷重時鉛直力": 28000,
    "上部構造重量": 14000,
    "上部構造の作用高さ": 14.0,
    "躯体重量": 6500,
    "躯体の重心高さ": 8.0,
    "固有周期": 0.9,
    "橋脚の水平耐力": 7800,
    "基礎の塑性化": "液状化時のみ",
}
ACROSS = {"上部構造重量": 13000, "上部構造の作用高さ": 15.5, "固有周期": 0.7, "橋脚の水平耐力": 7600}


def build(book: Book) -> None:
    well = book.block(WELL, CONDITIONS, hide=("摩擦係数", "付着力"))
    forces = book.values("鋼管ごとの軸力を求める断面力", {AXIAL: 28000, MOMENT: 80000})
    foundation = [book.soil(SOIL, SOIL_COLUMNS), well]
    stability(
        book, "KISO_PIPE_SHEET_PILE", foundation, LOADS, ["水平変位", "押込み力", "引抜き力", "鋼管の応力度"]
    )
    level2(book, "KISO_PIPE_SHEET_PILE_LEVEL2", foundation, PIER, ACROSS)
    section = book.analysis(
        "井筒の断面（橋軸方向）", "KISO_PIPE_SHEET_PILE_SECTION", well, "橋軸", *forces, spare_steps=2
    )
    book.show("鋼管ごとの軸力", section.item("鋼管別軸力"), room=96, sheet="井筒")
    pipes = Series(section.item("鋼管別軸力"), "X", "Y", "鋼管矢板", "points")
    book.chart("鋼管矢板の配置", "橋軸方向 (m)", "直角方向 (m)", pipes, equal_scales=True)
