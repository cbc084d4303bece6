"""What the templates of column foundations share."""

from collections.abc import Mapping
from itertools import product

from kiso_udfs.common.load_table import LOADS
from kiso_udfs.subjects.columns.column_blocks import COLUMN_PIER
from kiso_workbooks.layout import Book, Call, Rows, Series
from kiso_workbooks.layout.formulas import Ref, linked

SOIL_COLUMNS = [
    "層厚",
    "土質",
    "土質区分",
    "N値",
    "γ",
    "c",
    "φ",
    "qu",
    "E0",
    "α",
    "f",
    "DE",
    "DEタイプⅠ",
    "DEタイプⅡ",
    "年代",
]
LOAD_HEADER = ["ケース", "設計状況", "方向", "V", "H", "M"]
_CASE_ROOM = 12
_BY_DIRECTION = [
    *("死荷重時水平力", "死荷重時モーメント", "上部構造重量", "上部構造の作用高さ"),
    *("固有周期", "橋脚の水平耐力", "せん断破壊型"),
]
_PIER_LINES = ["地盤種別", "方向", "フーチング重量", "フーチングの重心高さ", "基礎の塑性化", *_BY_DIRECTION]


def stability(
    book: Book, name: str, foundation: list[Ref], loads: Rows, keys: list[str], rows: int = 1
) -> Ref:
    """`foundation` is the soil table and what describes the foundation. Each of its `rows` has its own springs.

    Returns the load table.
    """
    cases = book.table(LOADS, loads, room=_CASE_ROOM)
    found = book.analysis(
        "常時・レベル1地震時", name, *foundation, cases, keys=keys, spare_steps=500 + 300 * rows
    )
    book.show("ケース別結果", found.item("ケース別結果"), room=2 * rows * _CASE_ROOM)
    book.show(
        "地盤ばね（各層の上端と下端）", found.item("地盤ばね表"), room=100 + 100 * rows, sheet="解析モデル"
    )
    by_depth = found.item("深度別断面力")
    for title, axis, names in (
        ("変位", "変位 (mm)", ["変位"]),
        ("曲げモーメント", "M (kN·m)", ["M"]),
        ("せん断力", "S (kN)", ["S"]),
        ("前面の地盤反力度", "地盤反力度 (kN/m²)", ["地盤反力度", "上限値"]),
    ):
        lines = [Series(by_depth, column, "深度") for column in names]
        book.chart(f"{title}（Mmax のケース）", axis, "深度 (m)", *lines, downward=True)
    return cases


def level2(
    book: Book, name: str, foundation: list[Ref], along: Mapping[str, object], across: Mapping[str, object]
) -> list[Call]:
    """Both motions in both directions. `across` has the lines that differ; the others follow those of `along`."""
    # Results of the first block follow its 方向, so their names hold no direction.
    piers = {"": book.block(COLUMN_PIER, along, only=_PIER_LINES)}
    shared = {
        label: linked(cell)
        for label, cell in book.cells[COLUMN_PIER.label].items()
        if label not in _BY_DIRECTION
    }
    lines = {**shared, "方向": Ref('"直角"', "直角"), **across}
    piers["直角・"] = book.block(COLUMN_PIER, lines, name="直角方向の橋脚の条件", only=_BY_DIRECTION)
    runs = []
    for (direction, pier), motion in product(piers.items(), ("タイプⅠ", "タイプⅡ")):
        case = direction + motion
        # Liquefaction repeats every check and most results.
        found = book.analysis(
            f"レベル2地震時（{case}）", name, *foundation, pier, motion, spare_steps=300, spare_rows=6
        )
        book.key(f"{case}の設計水平震度", found.item("設計水平震度"))
        book.show(f"{case}の降伏の目安（1 で降伏）", found.item("降伏の目安"), room=8, sheet="降伏の目安")
        curve = found.item("荷重変位曲線")
        series = [
            Series(curve, "変位", "震度", "液状化なし"),
            Series(curve, "変位", "液状化時の震度", "液状化あり", "dashed"),
            *(Series(curve, "変位", mark, style="points") for mark in ("降伏点", "応答点")),
        ]
        book.chart(f"{case}の震度と変位", "慣性力作用位置の変位 (mm)", "水平震度", *series)
        runs.append(found)
    return runs
