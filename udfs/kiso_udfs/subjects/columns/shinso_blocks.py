"""The conditions of shinso piles on slopes, and of their linings."""

from typing import Any

from kiso_calc.columns import (
    ColumnType,
    Lining,
    PlateGrade,
    Shaft,
    ShaftLining,
    ShinsoDetails,
    ShinsoFooting,
    hillside,
    lining,
)
from kiso_calc.columns import coefficients as table
from kiso_calc.columns.column import MAX_SHAFTS, STEEPEST_SLOPE
from kiso_calc.core.constants import REINFORCED_CONCRETE
from kiso_calc.members import RC_COEFFICIENTS
from kiso_calc.piles.body.joint import BEARING_RATIO
from kiso_udfs.common.water import WATER_DEPTH
from kiso_udfs.inputs import Block, Choice, Number, Table, overrides
from kiso_udfs.inputs.numbers import optional
from kiso_udfs.subjects.columns.column_blocks import (
    BASE,
    CONCRETE,
    SITE,
    SURFACE,
    WEIGHT,
    concrete_of,
    override_lines,
    shared,
)
from kiso_udfs.subjects.excavation.blocks import SURCHARGE
from kiso_udfs.subjects.piles.cap_blocks import CAP
from kiso_udfs.subjects.piles.group_blocks import LAYOUT
from kiso_udfs.subjects.piles.head_block import HEAD
from kiso_udfs.subjects.piles.pile_block import DIAMETER, PILE

SLOPE = Number(
    "slope",
    "斜面の傾斜角",
    "°",
    at_least=0,
    at_most=STEEPEST_SLOPE,
    aliases=("傾斜角", "θ"),
    help="設計地盤面の傾斜。荷重の正の向きに下ります。",
)
BERM = Number(
    "berm",
    "法肩までの距離",
    "m",
    at_least=0,
    at_most=200,
    default=0.0,
    help="杭の前面から続く水平な地盤の幅。",
)
LINING = Choice(
    "lining",
    "土留め構造",
    Lining,
    synonyms={"モルタル": Lining.MORTAR, "吹付け": Lining.SHOTCRETE},
    aliases=("土留め",),
)


def _shinso(**values: Any) -> dict[str, Any]:
    """All of a Column but its shafts, which are a table of their own."""
    return {"kind": ColumnType.SHINSO, "body": concrete_of(values)} | values


SHINSO = Block(
    "shinso",
    "深礎諸元",
    [
        DIAMETER.but(
            name="width",
            at_least=0.5,
            at_most=30,
            aliases=("設計径", "D"),
            help="設計径（土留めの内径）。ライナープレートは公称径 − 0.05 m。",
        ),
        LINING.but(help="ライナープレートでは周面のせん断抵抗を見込みません。"),
        SLOPE,
        *SITE,
        optional(
            "slope_bearing", "斜面による支持力の低減係数", "", 0.01, 1, "支持層が土砂の場合。道示の図の値。"
        ),
        WEIGHT,
        *CONCRETE,
        shared(PILE, "lower_hoop_spacing", help="頭部より下。せん断は広い方の間隔で照査します。"),
        optional("ring_gap", "主鉄筋の段の間隔", "m", 0.03, 1, "2 段配筋の中心間隔。1 段は空欄。"),
        *BASE,
        *override_lines(
            table.SHINSO_CONTACT, table.ON_SLOPES, table.OF_CONCRETE, RC_COEFFICIENTS, REINFORCED_CONCRETE
        ),
    ],
    _shinso,
)
SHAFTS = Table(
    "layout",
    "杭配置",
    [
        shared(LAYOUT, "x", help="荷重の作用点から橋軸方向に。谷側が正。"),
        shared(LAYOUT, "y", help="同じく直角方向に。"),
        Number("length", "杭長", "m", at_least=0.5, at_most=200),
        Number(
            "head_depth",
            "杭頭深度",
            "m",
            at_least=-100,
            at_most=200,
            help="その杭の前面（谷側）の地表面からの深さ（突出は負）。地層は地表面に平行とします。",
        ),
        SURFACE,
        BERM,
    ],
    lambda rows: tuple(Shaft(**row) for row in rows),
    max_rows=MAX_SHAFTS,
    help="1 行に 1 本。柱状体深礎は座標 0 の 1 行です。",
)
SHINSO_DETAILS = Block(
    "details",
    "深礎の構造細目",
    [
        shared(PILE, "aggregate"),
        optional("edge_distance", "縁端距離", "m", 0.1, 30, "組杭。最外周の杭の中心からフーチングの縁まで。"),
    ],
    ShinsoDetails,
)
_OF_FOOTING = (
    Number("along", "フーチングの橋軸方向幅", "m", at_least=1, at_most=200, help="中心は杭配置の原点です。"),
    Number("across", "フーチングの直角方向幅", "m", at_least=1, at_most=200),
    shared(HEAD, "footing_thickness", name="thickness"),
    shared(HEAD, "anchorage"),
)


def _footing(**values: Any) -> ShinsoFooting:
    own = {field.name: values.pop(field.name) for field in _OF_FOOTING}
    return ShinsoFooting(cap=CAP.make(**values), **own)


SHINSO_FOOTING = Block(CAP.name, CAP.label, [*_OF_FOOTING, *CAP.fields, *overrides(BEARING_RATIO)], _footing)
HILLSIDE = Block(
    "hillside",
    "斜面の安定の条件",
    [
        Number("kh", "地盤の設計水平震度", at_least=0.1, at_most=1, help="レベル1地震動の khg。"),
        *overrides(hillside.SAFETY.values()),
    ],
    dict,
)
WEDGE = Block(
    "wedge",
    "すべり土塊の条件",
    [
        DIAMETER.but(at_most=30, help=""),
        Number("depth", "深度", "m", above=0, at_most=200, help="すべり土塊の下端。杭の前面の地表面から。"),
        SLOPE,
        SURFACE,
        BERM,
        optional("spacing", "直角方向の杭間隔", "m", 0.05, 200, "土塊の幅の上限。空欄は隣接する杭なし。"),
        WATER_DEPTH,
        *overrides(table.OF_WEDGES),
    ],
    dict,
)
SHAFT_LINING = Block(
    "lining",
    "土留めの条件",
    [
        LINING,
        Number(
            "diameter", "公称径", "m", at_least=0.5, at_most=30, help="ライナープレートは軸線径、ほかは内径。"
        ),
        Number(
            "depth",
            "掘削深さ",
            "m",
            above=0,
            at_most=200,
            help="土留めの下端。先端の 1 ロットは土留めなしでも構いません。",
        ),
        Number("gamma", "土の単位体積重量", "kN/m³", at_least=5, at_most=35, aliases=("γ",)),
        SURCHARGE,
        optional("side_pressure", "側圧", "kN/m²", 0.01, 1e4, "空欄は土圧の式から。"),
        Number("thickness", "厚さ", "mm", at_least=0.5, at_most=2000, aliases=("板厚",)),
        Choice("grade", "ライナープレートの材質", PlateGrade, aliases=("材質",), default=PlateGrade.SS330),
        optional("area", "断面積", "cm²", 0.1, 1e4, "ライナープレートの深さ 1 m 当たり。製品の値。"),
        optional("inertia", "断面二次モーメント", "cm⁴", 0.1, 1e6, "同上。"),
        optional("section_modulus", "断面係数", "cm³", 0.1, 1e5, "同上。"),
        optional("ring_spacing", "補強リング間隔", "m", 0.1, 10, "補強リングがなければ空欄。"),
        optional("ring_area", "補強リングの断面積", "cm²", 0.1, 1e4, "1 本の値。"),
        optional("ring_inertia", "補強リングの断面二次モーメント", "cm⁴", 0.1, 1e7),
        optional("ring_modulus", "補強リングの断面係数", "cm³", 0.1, 1e6),
        optional(
            "mortar_limit",
            "モルタルの制限値",
            "N/mm²",
            0.01,
            50,
            "掘削サイクルと硬化時間から定めます。材齢 15 時間の強度は 3 N/mm²。",
        ),
        *overrides(lining.OVERRIDABLE),
    ],
    ShaftLining,
)
