"""Choice of the type of foundation."""

from openpyxl.styles import Alignment

from kiso_calc.selection import STANDARD_MATRIX, Technique
from kiso_udfs.subjects.selection.blocks import FOUNDATION, MATRIX, SITE, SURFACE
from kiso_workbooks.layout import Book, Call, Rows, Series
from kiso_workbooks.layout.formulas import Ref
from kiso_workbooks.layout.inputs import write_table
from kiso_workbooks.layout.page import AMBER

TITLE = "基礎形式の選定"

SOIL: Rows = [
    ["層厚", "土質", "N値"],
    [2.0, "盛土（砂質土）", 6],
    [4.5, "シルト", 3],
    [5.5, "シルト質砂", 12],
    [6.0, "粘土", 8],
    [4.0, "砂", 24],
    [8.0, "砂礫", 50],
]
SITE_EXAMPLE = {
    "中間層のれき径": 40,
    **dict.fromkeys(("被圧水の高さ", "地下水流速", "水深"), 0),
    **dict.fromkeys(("ごく軟弱な層", "ごく硬い中間層", "支持層の傾斜・凹凸", "極めて多い湧水"), "なし"),
    **dict.fromkeys(("狭い作業空間", "斜杭", "有害ガス", "隣接構造物", "地表に近い地下水位"), "なし"),
    **dict.fromkeys(("液状化", "振動騒音対策"), "あり"),
}
SURFACE_EXAMPLE = {
    "フーチング下面深度": 2.5,
    "フーチング厚": 1.9,
    "凍結深さ": 0.6,
    **dict.fromkeys(("洗掘深さ", "圧密沈下量", "施工で乱れる深さ", "斜面の不安定層の深さ"), 0),
}
FOUNDATION_EXAMPLE = {
    "基礎形式": "杭基礎",
    "底面深度": 24.0,
    "基礎幅": 1.2,
    "水平方向地盤反力係数": 8700,
    "曲げ剛性": 2_545_000,
}


def _matrix(book: Book) -> Ref:
    """With upright headers, so that all the techniques fit across one page."""
    rows: Rows = [
        [c.value, *(marks[t].value if t in marks else None for t in Technique)]
        for c, marks in STANDARD_MATRIX.items()
    ]
    page = book.page(MATRIX.label, [4.5, 24, *[3.6] * len(Technique)])
    page.sheet.sheet_properties.tabColor = "FFD966"
    name = write_table(page, book.scratch, MATRIX.label, MATRIX.fields, rows, len(rows))
    header = page.row - len(rows) - 1
    page.height(header, 215)
    for column in range(3, 3 + len(Technique)):
        page.sheet.cell(header, column).alignment = Alignment("center", "top", textRotation=255)
    page.remark("○ 適用性が高い　△ 適用性がある　× 適用性が低い　／ 対象外　空欄 不明")
    page.remark(
        "要確認：2 つの設計要領の写しが一致する欄だけを記入しています。杭基礎設計便覧（H27）p.444 などで"
        "照合して空欄を埋め、現場条件の「適用性表の確認」を「済」にしてください。",
        AMBER,
    )
    return Ref(name, [[field.label for field in MATRIX.fields], *rows])


def build(book: Book) -> None:
    site = book.block(SITE, SITE_EXAMPLE)
    levels = book.block(SURFACE, SURFACE_EXAMPLE)
    foundation = book.block(FOUNDATION, FOUNDATION_EXAMPLE)
    soil = book.soil(SOIL, ["層厚", "土質", "土質区分", "N値", "qu", "DE"])
    matrix = _matrix(book)

    screening = book.analysis(
        "工法の絞り込み", "KISO_FOUNDATION_SCREEN", soil, site, matrix, keys=["候補の数"], spare_steps=15
    )
    surface = book.analysis(
        "設計地盤面", "KISO_NORMAL_SURFACE", levels, keys=["常時の設計地盤面"], spare_steps=2
    )
    chosen = book.analysis(
        "設計法の区分",
        "KISO_FOUNDATION_TYPE",
        soil,
        foundation,
        surface.item("常時の設計地盤面"),
        site,
        keys=["有効根入れ深さ"],
        spare_steps=5,
    )
    book.show("工法別評価", screening.item("工法別評価"), room=len(Technique), sheet="工法別評価")
    book.show("必要な照査", chosen.item("必要な照査"), room=8, sheet="必要な照査")
    n_values = Call("KISO_GROUND", soil).item("N値分布")
    book.chart("N値", "N値", "深度 (m)", Series(n_values, "N値", "深度"), downward=True, wide=True)
