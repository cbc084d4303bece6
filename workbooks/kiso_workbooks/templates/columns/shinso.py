"""A pier on a group of shinso piles on a slope, their footing, and the lining of their shafts."""

from kiso_calc.core.constants import REINFORCED_CONCRETE
from kiso_udfs.subjects.columns.shinso_blocks import (
    HILLSIDE,
    SHAFT_LINING,
    SHAFTS,
    SHINSO,
    SHINSO_DETAILS,
    SHINSO_FOOTING,
)
from kiso_workbooks.layout import Book, Call, Ref, Rows
from kiso_workbooks.templates.columns._column_parts import LOAD_HEADER, SOIL_COLUMNS, level2, stability

TITLE = "斜面上の深礎基礎"
_MOST_PILES = 12
_REACTIONS = "レベル2杭反力表"

SOIL: Rows = [
    ["層厚", "土質", "土質区分", "N値", "γ", "c", "φ", "qu", "E0", "α", "年代"],
    [2.0, "崖錐", "礫質土", 10, 18.0, 0, 28, None, None, None, None],
    [4.0, "強風化岩", "礫質土", 35, 19.0, 40, 32, None, None, None, "洪積"],
    [20.0, "軟岩", "岩盤", 150, 22.0, 400, 37, 4000, 100000, 4, None],
]
CONDITIONS = {
    "杭径": 2.5,
    "土留め構造": "モルタルライニング",
    "斜面の傾斜角": 25,
    "構造物": "橋脚",
    "主鉄筋径": "D35",
    "主鉄筋本数": 40,
    "主鉄筋かぶり": 0.12,
    "帯鉄筋径": "D25",
    "帯鉄筋間隔": 150,
}
PILES: Rows = [
    ["X座標", "Y座標", "杭長", "杭頭深度", "設計地盤面深度"],
    *([2.5, y, 13.0, 1.0, 2.0] for y in (2.5, -2.5)),
    *([-2.5, y, 12.0, 3.3, 2.0] for y in (2.5, -2.5)),
]
LINING = {
    "土の単位体積重量": 20.0,
    "厚さ": 150,
    "モルタルの制限値": 2.4,
}
FOOTING = {
    "フーチングの橋軸方向幅": 10.0,
    "フーチングの直角方向幅": 10.0,
    "フーチング厚": 2.5,
    "定着長": 1.6,
    "柱の橋軸方向幅": 2.2,
    "柱の直角方向幅": 4.5,
    "橋軸方向の下側鉄筋": "D32@125",
    "橋軸方向の下側かぶり": 0.2,
    "橋軸方向の上側鉄筋": "D29@125",
    "橋軸方向の上側かぶり": 0.11,
    "直角方向の下側鉄筋": "D29@125",
    "直角方向の下側かぶり": 0.23,
    "直角方向の上側鉄筋": "D25@125",
    "直角方向の上側かぶり": 0.14,
    "スターラップ径": "D22",
    "スターラップの橋軸方向間隔": 500,
    "スターラップの直角方向間隔": 500,
    "前側の上載土厚": 0,
    "後側の上載土厚": 1.0,
    "上載土の単位体積重量": 18,
}
LOADS: Rows = [
    LOAD_HEADER,
    ["常時", "常時", "橋軸", 17200, 0, 0],
    ["地震時橋軸", "地震時", "橋軸", 15200, 3000, 24500],
    ["地震時直角", "地震時", "直角", 15200, 2800, 26500],
    ["D+L", "変動D+L", "橋軸", 18500, 0, 0],
]
PIER = {
    "地域区分": "A2",
    "地盤種別": "Ⅰ種",
    "死荷重時鉛直力": 15200,
    "上部構造重量": 6000,
    "上部構造の作用高さ": 12.5,
    "躯体重量": 2800,
    "躯体の重心高さ": 8.0,
    "固有周期": 0.6,
    "橋脚の水平耐力": 3400,
}
ACROSS = {"上部構造重量": 5200, "上部構造の作用高さ": 14.0, "固有周期": 0.5, "橋脚の水平耐力": 3000}


def _footing_mass() -> dict[str, Ref]:
    sizes, unit = (
        ("フーチングの橋軸方向幅", "フーチングの直角方向幅", "フーチング厚"),
        REINFORCED_CONCRETE.value,
    )
    along, across, thickness = (float(str(FOOTING[label])) for label in sizes)
    return {
        "フーチング重量": Ref(f"{unit}*{'*'.join(sizes)}", unit * along * across * thickness),
        "フーチングの重心高さ": Ref(f"{sizes[2]}/2", thickness / 2),
    }


def build(book: Book) -> None:
    ground_class, zone, period = (Ref(label, PIER[label]) for label in ("地盤種別", "地域区分", "固有周期"))
    body_kh = Call("KISO_SEISMIC_KH", ground_class, zone, "レベル1", period)
    shinso = book.block(SHINSO, CONDITIONS | {"本体の設計水平震度": body_kh})
    footing = book.block(SHINSO_FOOTING, FOOTING)
    soil, piles = book.soil(SOIL, SOIL_COLUMNS), book.table(SHAFTS, PILES, room=_MOST_PILES)
    foundation = [soil, shinso, piles]
    loads = stability(
        book, "KISO_SHINSO", foundation, LOADS, ["水平変位", "最大曲げモーメント", "段落し可能な深度"], rows=2
    )
    shaking = book.block(
        HILLSIDE, {"地盤の設計水平震度": Call("KISO_SEISMIC_KHG", ground_class, zone, "レベル1")}
    )
    book.analysis("斜面全体の安定", "KISO_SHINSO_SLIP", *foundation, loads, shaking, spare_steps=12)
    runs = level2(book, "KISO_SHINSO_LEVEL2", foundation, PIER | _footing_mass(), ACROSS)
    reactions = book.hand_over(_REACTIONS, *(run.item(_REACTIONS) for run in runs), room=2 * _MOST_PILES)
    inputs = *foundation, loads, footing, reactions
    slab = book.analysis("フーチングと杭頭", "KISO_SHINSO_FOOTING", *inputs, spare_steps=300, spare_rows=20)
    edge = slab.item("縁端距離")  # A single shaft has none.
    details = book.block(SHINSO_DETAILS, {"縁端距離": Ref(f'IFERROR({edge.formula},"")', edge.value)})
    sizes = book.analysis("構造細目", "KISO_SHINSO_DETAILS", shinso, piles, details, spare_steps=8)
    linked = {label: sizes.item(label) for label in ("公称径", "掘削深さ")}
    lining = book.block(
        SHAFT_LINING, {"土留め構造": Ref("土留め構造", CONDITIONS["土留め構造"])} | linked | LINING
    )
    book.analysis("土留め", "KISO_SHINSO_LINING", lining, spare_steps=12)
