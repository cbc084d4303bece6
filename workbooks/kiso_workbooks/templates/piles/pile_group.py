"""A pile foundation from the soil table and the load cases to its bodies, heads and footing."""

from collections.abc import Mapping

from kiso_calc.foundation.resistance_tables import SHAFT_COEFFICIENTS
from kiso_udfs.common.load_table import LOADS
from kiso_udfs.subjects.piles.cap_blocks import CAP
from kiso_udfs.subjects.piles.group import JOINT
from kiso_udfs.subjects.piles.group_blocks import GROUP, LAYOUT
from kiso_udfs.subjects.piles.pile_block import PILE
from kiso_workbooks.layout import Book, Call, Ref, Rows, Series
from kiso_workbooks.layout.book import LAYER_ROOM
from kiso_workbooks.templates.piles._pile_on_site import pile_on_site

TITLE = "杭基礎の設計"

PILE_ROOM = 40
CASE_ROOM = 12
SOIL: Rows = [
    ["層厚", "土質", "N値", "γ", "c", "φ", "DE", "DEタイプⅠ", "DEタイプⅡ"],
    [3.0, "盛土（砂質土）", 6, 18.0, 0, 28, 1, None, None],
    [4.0, "シルト", 5, 16.0, 35, 0, 1, None, None],
    [4.0, "シルト質砂", 12, 18.0, 0, 32, 1, 0.667, 0.667],
    [6.0, "粘土", 8, 17.0, 55, 0, None, None, None],
    [5.0, "砂", 24, 19.0, 0, 35, 1, None, None],
    [8.0, "砂礫", 50, 20.0, 0, 40, None, None, None],
]
CONDITIONS = {
    "工法": "場所打ち",
    "杭径": 1.2,
    "杭長": 21.0,
    "杭頭深度": 3.0,
    "地下水位": 2.0,
    "設計基準強度": 24,
    "主鉄筋径": "D29",
    "主鉄筋本数": 20,
    "主鉄筋かぶり": 0.16,
    "帯鉄筋径": "D19",
    "帯鉄筋間隔": 150,
}
POSITIONS: Rows = [["X座標", "Y座標"], *([x, y] for x in (3.0, 0.0, -3.0) for y in (-3.0, 0.0, 3.0))]
CASES: Rows = [
    ["ケース", "設計状況", "方向", "V", "H", "M", "組合せ", "荷重係数"],
    ["D", "常時", "橋軸", 14070, 0, 0, "D", "あり"],
    ["D+L（変位）", "常時", "橋軸", 15100, 0, 0, "D+L", "なし"],
    ["D+L", "変動D+L", "橋軸", 16200, 0, 0, "D+L", "あり"],
    ["D+TH", "温度時", "橋軸", 14070, 420, 4700, "D+TH", "あり"],
    ["D+EQ 橋軸", "地震時", "橋軸", 14070, 3350, 25800, "D+EQ", "あり"],
    ["D+EQ 直角", "地震時", "直角", 14070, 3100, 27600, "D+EQ", "あり"],
]
FOOTING = {"構造物": "橋脚", "橋軸方向幅": 8.4, "直角方向幅": 8.4, "フーチング厚": 2.2}
COLUMN_AND_BARS = {
    "柱の橋軸方向幅": 2.2,
    "柱の直角方向幅": 4.0,
    "橋軸方向の下側鉄筋": "D29@125",
    "橋軸方向の下側かぶり": 0.2,
    "橋軸方向の上側鉄筋": "D22@250",
    "橋軸方向の上側かぶり": 0.11,
    "直角方向の下側鉄筋": "D25@125",
    "直角方向の下側かぶり": 0.23,
    "直角方向の上側鉄筋": "D22@250",
    "直角方向の上側かぶり": 0.13,
    "スターラップ径": "D16",
    "スターラップの橋軸方向間隔": 500,
    "スターラップの直角方向間隔": 500,
    "上載土の単位体積重量": 18,
}
_OVERHANG = (
    'MAX(橋軸方向幅-柱の橋軸方向幅+2*ABS(柱の位置),IF(柱の直角方向幅="",0,直角方向幅-柱の直角方向幅))/2'
)
FORCES_OF_ONE_PILE = ("常時押込み力", "地震時押込み力", "常時引抜き力", "地震時引抜き力")


SHAFT_LINES = tuple(dict.fromkeys(coefficient.name for coefficient in SHAFT_COEFFICIENTS))
"""The soil table's f and the sheet of coefficients replace these."""
ALLOWABLE_STRESS_LINES = (
    *(f"{situation}の割増し係数" for situation in ("常時", "温度時", "暴風時", "地震時")),
    "鋼管の許容応力度",
)
LEVEL_1_LINES = (
    *ALLOWABLE_STRESS_LINES,
    *(f"{force}の安全率{situation}" for force in ("押込み", "引抜き") for situation in ("常時", "地震時")),
)
"""Lines of the pile that no check at level 2 reads. Without them the block fits on a page."""


def piles_and_ground(
    book: Book,
    reductions: list[str],
    *,
    soil: Rows = SOIL,
    pile: Mapping[str, object] | None = None,
    positions: Rows = POSITIONS,
    hide: tuple[str, ...] = (),
) -> tuple[Ref, Ref, Ref]:
    """The soil table with those columns of DE, the pile with those changes, and the layout."""
    block = book.block(
        PILE,
        {**CONDITIONS, **(pile or {})},
        hide=(*FORCES_OF_ONE_PILE, *SHAFT_LINES, *hide),
        on_site=pile_on_site(book, CONDITIONS),
    )
    unused = {"DE", "DEタイプⅠ", "DEタイプⅡ"} - set(reductions)
    rows = [[cell for name, cell in zip(soil[0], row, strict=True) if name not in unused] for row in soil]
    columns = ["層厚", "土質", "土質区分", "N値", "γ", "γ'", "c", "φ", "E0", "α", "f", "pc", *reductions]
    return book.soil(rows, columns), block, book.table(LAYOUT, positions, room=PILE_ROOM)


def build(book: Book) -> None:
    conditions = book.block(GROUP, FOOTING | {"換算突出長": Ref(_OVERHANG, 3.1)})
    soil, pile, layout = piles_and_ground(book, ["DE"])
    cap = book.block(CAP, COLUMN_AND_BARS)
    joint = book.block(JOINT, {"定着長": 1.3, "設計基準強度": Ref("フーチングの設計基準強度", 24)})
    inputs = soil, pile, layout, book.table(LOADS, CASES, room=CASE_ROOM), conditions
    keys = ("杭本数", "最大軸力", "最小軸力", "最大水平変位", "最大曲げモーメント")
    group = book.analysis(
        "安定計算と杭体", "KISO_PILE_GROUP", *inputs, keys=keys, spare_steps=370, spare_results=64
    )
    book.analysis("杭頭の結合部", "KISO_PILE_GROUP_HEAD", *inputs, joint)
    footing = book.analysis("フーチング", "KISO_PILE_CAP", *inputs, cap, spare_steps=700, spare_rows=30)
    book.analysis("構造細目", "KISO_PILE_DETAILS", pile, spare_steps=10)
    changes = book.analysis("断面変化", "KISO_PILE_GROUP_SECTIONS", *inputs, judged=False, spare_steps=10)
    for name, room in (
        ("安定照査表", 2 * CASE_ROOM),
        ("ケース別変位", 2 * CASE_ROOM),
        ("杭体断面力", 3 * CASE_ROOM),
        ("地盤反力係数表", LAYER_ROOM),
    ):
        book.show(name, group.item(name), room=room)
    book.show("断面変化", changes.item("断面変化"), room=3)
    book.show("フーチングの断面力", footing.item("フーチングの断面力"), room=72)
    book.show("杭反力表", group.item("杭反力表"), room=160, sheet="杭反力")

    plan, by_depth = group.item("杭配置図"), group.item("深度別断面力")
    outlines = Series(plan, "x", "杭y", "杭の中心", "points"), Series(plan, "x", "フーチングy", "フーチング")
    book.chart("杭配置", "橋軸方向 x (m)", "直角方向 y (m)", *outlines, equal_scales=True)
    n_values = Series(Call("KISO_GROUND", soil).item("N値分布"), "N値", "深度")
    book.chart("N値", "N値", "深度 (m)", n_values, downward=True)
    moments = [
        Series(by_depth, "杭頭剛結のM", "深度", "杭頭剛結"),
        Series(by_depth, "杭頭ヒンジのM", "深度", "杭頭ヒンジ"),
        Series(by_depth, "設計M", "深度", "全ケースの包絡", "dashed"),
    ]
    book.chart("曲げモーメント（最大のケース）", "M (kN·m)", "深度 (m)", *moments, downward=True)
    book.chart(
        "水平変位（同じケース）", "変位 (mm)", "深度 (m)", Series(by_depth, "変位", "深度"), downward=True
    )
