"""A wall by the staged elasto-plastic analysis, with its bracing."""

from kiso_udfs.subjects.retaining.stage_table import STAGES
from kiso_udfs.subjects.retaining.support_table import SUPPORTS
from kiso_udfs.subjects.retaining.supports import LAYOUT
from kiso_udfs.subjects.retaining.wall_blocks import STAGED
from kiso_workbooks.layout import Book, Rows, Series
from kiso_workbooks.templates.temporary.wall_cantilever import MOMENT_UNIT, SOIL_COLUMNS
from kiso_workbooks.templates.temporary.wall_strutted import PLAN, check_king_post

TITLE = "切ばり式土留め（弾塑性法）"

SOIL: Rows = [
    ["層厚", "土質", "N値", "γ", "c"],
    [2.0, "盛土（砂質土）", 8, 18.0, None],
    [5.0, "シルト質砂", 14, 18.0, None],
    [19.0, "粘土", 12, 17.5, 95],
    [8.0, "砂礫", 50, 20.0, None],
]
CONDITIONS = {
    "掘削深さ": 11.0,
    "壁体": "Ⅳ型",
    "根入れ長": 4.0,
    "背面水位": 2.5,
    "掘削幅": 16.0,
    "掘削長さ": 28.0,
    "被圧水頭": 23.5,
    "許容変位": 80,
}
# 長さ is blank, so that the walls on both sides of the pit are solved.
LEVELS: Rows = [
    [
        *("深度", "種類", "切ばり", "腹起し", "火打ち", "長さ", "水平間隔"),
        *("ばね定数", "プレロード", "設置段階", "撤去段階"),
    ],
    [1.0, "切ばり", "H-300", "H-300", "H-300", None, 4.0, None, None, 2, None],
    [4.5, "切ばり", "H-400", "H-400", "H-300", None, 4.0, None, 300, 3, None],
    [8.0, "切ばり", "H-400", "H-400", "H-300", None, 4.0, None, 400, 4, 5],
    [9.5, "盛替え", None, None, None, None, None, 500_000, None, 5, None],
]
DIGS: Rows = [["掘削深さ"], [2.0], [5.5], [9.0], [11.0], [11.0]]


def build(book: Book) -> None:
    book.spare_notes = 15
    wall, plan = book.block(STAGED, CONDITIONS), book.block(LAYOUT, PLAN)
    soil = book.soil(SOIL, [column for column in SOIL_COLUMNS if column != "γ'"])
    supports, digs = book.table(SUPPORTS, LEVELS, room=10), book.table(STAGES, DIGS, room=14)
    keys = ["必要根入れ長", "根入れ長の決定条件", "壁体の全長", "最大変位"]
    design = book.analysis(
        "土留め壁", "KISO_WALL_STAGED", soil, wall, supports, digs, keys=keys, spare_steps=80
    )
    book.key_with_live_unit("最大曲げモーメント", design)
    reactions = design.item("支保工反力")
    frame = book.analysis(
        "支保工", "KISO_WALL_BRACING", supports, reactions, plan, spare_steps=60, spare_rows=8
    )
    check_king_post(book, soil, CONDITIONS["掘削深さ"], supports)

    pressures, envelope, final = (design.item(name) for name in ("側圧分布", "包絡線", "掘削完了時"))
    book.show("段階別結果", design.item("段階別結果"), room=22, sheet="段階別結果")
    book.show("根入れ長の内訳", design.item("根入れ長の内訳"), room=10, sheet="段階別結果")
    book.show("側圧分布（掘削完了時）", pressures, room=48, sheet="側圧")
    book.show("支保工ばね", design.item("支保工ばね"), room=10, sheet="支保工")
    book.show("部材一覧", frame.item("部材一覧"), room=30, sheet="支保工")

    curves = [Series(pressures, name, "深度") for name in ("主働側圧", "静止側圧", "受働側圧")]
    book.chart("側圧（掘削完了時）", "側圧 (kN/m²)", "深度 (m)", *curves, downward=True)
    curves = [Series(final, name, "深度") for name in ("有効主働側圧", "有効受働側圧", "地盤反力")]
    book.chart("地盤反力（掘削完了時）", "側圧 (kN/m²)", "深度 (m)", *curves, downward=True)
    for name, unit in (("変位", "mm"), ("曲げモーメント", MOMENT_UNIT)):
        curves = [
            Series(final, name, "深度", "掘削完了時"),
            *(
                Series(envelope, f"{end}{name}", "深度", f"全段階の{end}", "dashed")
                for end in ("最大", "最小")
            ),
        ]
        book.chart(name, f"{name} ({unit})", "深度 (m)", *curves, downward=True)
