"""Parapets, wing walls, seats, approach slabs, and types of superstructure."""

from typing import Any

from kiso_calc import substructure
from kiso_calc.core import Edition, Result
from kiso_calc.core.constants import REINFORCED_CONCRETE
from kiso_calc.core.errors import require
from kiso_calc.core.loads import Combination
from kiso_calc.members import RC_COEFFICIENTS
from kiso_calc.substructure import (
    Approach,
    Bars,
    Materials,
    Seat,
    Slab,
    WingType,
    coefficients,
)
from kiso_calc.substructure.details import approach_slab, seat_strength, seats, walls
from kiso_calc.substructure.details.superstructures import TYPES_SOURCE
from kiso_udfs.common.design_basis import EDITION
from kiso_udfs.common.rc_fields import BAR, CONCRETE_STRENGTH
from kiso_udfs.common.seismic_fields import GROUND_CLASS
from kiso_udfs.inputs import Block, Choice, Field, Flag, Integer, Number, Unused, overrides
from kiso_udfs.inputs.unused import Values
from kiso_udfs.runtime.registry import Example, Subject
from kiso_udfs.subjects.footings.blocks import distance, size, take
from kiso_udfs.subjects.substructure.blocks import (
    BACKFILL_FIELDS,
    COVER,
    SPACING,
    STEEL,
    force,
    take_backfill,
)

SUBJECT = Subject("bridge_details", "胸壁・翼壁・橋座・踏掛版")

_THICKNESS = size("thickness", "部材厚", aliases=("版厚", "壁厚"))
_BAR_FIELDS: list[Field] = [
    BAR.but(default=None),
    SPACING,
    COVER.but(default=None),
    CONCRETE_STRENGTH,
    STEEL,
    EDITION.but(default=Edition.H24, help="H24 は許容応力度で、H29 は限界状態で照査します。"),
    *overrides(
        coefficients.PERMANENT_FACTOR,
        coefficients.LIVE_FACTOR,
        coefficients.COMBINATION_FACTORS[Combination.D_L]["L"],
        RC_COEFFICIENTS,
    ),
]
_WHEEL = force("wheel", "後輪荷重", default=walls.WHEEL_LOAD)
_SPAN = size("span", "支間長", at_most=500)
_SKEW = Number("skew", "斜角", "°", at_least=30, at_most=90, default=90.0)
_DISPLACEMENT = distance("displacement", "相対変位", "レベル2地震時の上下部構造間の値 uR。", default=0.0)
_DISTANCE = distance(
    "distance", "下部構造間の距離", "桁かかり長に影響する距離 L。", at_most=2000, default=0.0
)
_GROUND = GROUND_CLASS.but(name="ground")
_FILL = [["背面土の種類", "c"], ["背面土のγ", 18]]


def _lacks_bars(values: Values) -> bool:
    return values["主鉄筋径"] is None


_NO_BARS = Unused("鉄筋材質", "設計基準強度", when=_lacks_bars, why="配筋がありません。")


def _take_slab(values: dict[str, Any]) -> Slab | None:
    thickness, bar, spacing, cover = (values.pop(name) for name in ("thickness", "bar", "spacing", "cover"))
    materials = Materials(values.pop("concrete_strength"), values.pop("steel"))
    code = values.pop("overrides"), values.pop("edition")
    if (bar, spacing, cover) == (None, None, None):
        return None if thickness is None else Slab(thickness, None, materials, *code)
    require(
        None not in (thickness, bar, spacing, cover),
        "応力度の照査には、部材厚、主鉄筋径、鉄筋間隔、かぶりが必要です。",
    )
    return Slab(thickness, Bars(bar, cover, spacing), materials, *code)


def _wall(**values: Any) -> dict[str, Any]:
    return {"fill": take_backfill(values), "slab": _take_slab(values), **values}


PARAPET = Block(
    "parapet",
    "胸壁諸元",
    [
        size("height", "胸壁高"),
        _THICKNESS,
        *(f for f in BACKFILL_FIELDS if f.name != "fill_surcharge"),
        _WHEEL,
        *_BAR_FIELDS,
    ],
    _wall,
    unused=[_NO_BARS, Unused("部材厚", when=_lacks_bars)],
)
WING = Block(
    "wing",
    "翼壁諸元",
    [
        Choice("kind", "翼壁形式", WingType, default=WingType.PARALLEL),
        distance("length", "天端長", "翼壁がなければ 0。"),
        size("height", "付け根の高さ"),
        distance("tip_height", "先端の高さ", "パラレル形。空欄は付け根と同じ。", default=None),
        _THICKNESS,
        Choice("at_rest", "土圧", {"静止土圧": True, "主働土圧": False}, default=True),
        *BACKFILL_FIELDS,
        *_BAR_FIELDS,
        *overrides(coefficients.AT_REST),
    ],
    _wall,
    unused=[
        _NO_BARS,
        Unused("部材厚", when=_lacks_bars),
        Unused("背面土の種類", "背面土のφ", "壁面摩擦角", when=lambda v: v["土圧"], why="静止土圧です。"),
        Unused("先端の高さ", when=lambda v: v["翼壁形式"] is WingType.SIDE_WALL),
    ],
)
_ANCHOR_FIELDS: list[Field] = [
    Number(
        "anchor_force",
        "支承の設計水平地震力",
        "kN",
        above=0,
        at_most=1e6,
        default=None,
        help="レベル2、橋軸方向。支承 1 基当たりの最大値。",
    ),
    size(
        "anchor_reach",
        "アンカーボルトの縁端距離",
        "da。背面側のボルトの中心から橋座の縁まで。",
        at_most=5,
        default=None,
    ),
    size(
        "anchor_width",
        "アンカーボルトの直角方向間隔",
        "支承 1 基の両外側のボルトの中心間。",
        at_most=5,
        default=None,
    ),
    size("anchor_spacing", "支承間隔", "直角方向。", default=None),
    # A book computes it from the row of bearings, so a negative one is refused by what it means.
    size(
        "anchor_end_distance",
        "支承の側方縁端距離",
        "外側の支承の中心から、直角方向に橋座の端まで。",
        at_least=-100,
        default=None,
    ),
    Integer(
        "anchor_bar_count",
        "水平補強筋の本数",
        at_least=0,
        at_most=200,
        default=None,
        help="支承 1 基の抵抗面を横切り、十分に定着した本数。",
    ),
    size("anchor_bar_depth", "水平補強筋の深さ", "橋座面から図心まで。", at_most=2, default=None),
    CONCRETE_STRENGTH,
    STEEL,
    *overrides(seat_strength.COEFFICIENTS),
]


def _seat(**values: Any) -> Seat:
    anchors, materials = (
        take(values, "anchor_"),
        Materials(values.pop("concrete_strength"), values.pop("steel")),
    )
    if "force" not in anchors:
        return Seat(**values)
    missing = "".join(
        f"「{f.label}」" for f in _ANCHOR_FIELDS[1:5] if f.name.removeprefix("anchor_") not in anchors
    )
    require(not missing, f"橋座の耐力の照査には、{missing}が必要です。")
    return Seat(**values, anchorage=seat_strength.Anchorage(**anchors, materials=materials))


SEAT = Block(
    "seat",
    "橋座諸元",
    [
        Choice("on_pier", "下部構造", {"橋台": False, "橋脚": True}, default=False),
        _SPAN,
        distance("gap", "遊間", at_most=2),
        _GROUND,
        _DISPLACEMENT.but(default=None, help="uR。橋脚では必須。"),
        _DISTANCE.but(default=None, help="L。橋脚では必須。"),
        size("girder_length", "一連の桁長", "両端が橋台の一連の上部構造のとき。", at_most=2000, default=None),
        Flag("special", "特殊な条件", help="小さい斜角、曲線橋、狭い頂部幅、少ない支承、流動化。"),
        _SKEW,
        size("width", "橋座幅", "橋軸方向の設計値。", default=None),
        size("edge", "支承縁端距離", "設計値。", default=None),
        size("bearing_spread", "支承の外縁間隔", "両外側の支承の外縁の間（橋軸直角）。", default=None),
        size("girder_height", "上部構造の高さ", "支承上面から橋面まで。", default=None),
        distance("bearing_height", "支承高", default=None),
        distance("mortar", "調整モルタル厚", at_most=0.5, default=0.03),
        BAR.but(name="bearing_bar", label="支圧補強筋径", default=None, help="支承の下の格子状の鉄筋。"),
        BAR.but(name="horizontal_bar", label="水平補強筋径", default=None, help="橋軸方向の水平な鉄筋。"),
        *_ANCHOR_FIELDS,
    ],
    _seat,
    unused=[
        Unused(
            *(field.label for field in _ANCHOR_FIELDS[1:]),
            when=lambda v: v["支承の設計水平地震力"] is None,
            why="橋座の耐力の照査には、「支承の設計水平地震力」が必要です。",
        ),
        Unused("水平補強筋の深さ", "鉄筋材質", when=lambda v: not v["水平補強筋の本数"]),
        Unused(
            "上部構造の高さ",
            "支承高",
            "調整モルタル厚",
            when=lambda v: None in (v["上部構造の高さ"], v["支承高"]),
            why="胸壁高には、上部構造の高さと支承高の両方が必要です。",
        ),
    ],
)


def _approach(**values: Any) -> tuple[Approach, Slab | None]:
    slab = _take_slab(values)
    return Approach(**values), slab


APPROACH_SLAB = Block(
    "slab",
    "踏掛版諸元",
    [
        size("fill_height", "盛土高", "橋台の底面から。"),
        Flag("paved", "舗装", default=True, help="2 年以上舗装せずに供用する場合は なし。"),
        Flag("hollow", "中抜き・盛りこぼし橋台"),
        Choice("stable_backfill", "裏込め材料", {"細粒化しない": True, "その他": False}, default=False),
        Flag("soft_ground", "軟弱地盤"),
        Flag("long_settlement", "長期の残留沈下"),
        Flag("on_rock", "岩盤上の橋台"),
        size("length", "版長", "空欄は表の値。", default=None),
        _THICKNESS.but(default=None, help="空欄は要否と版長だけを求めます。"),
        distance("pavement", "舗装厚", "2 車線は 0.07。", at_most=2, default=0.08),
        _SKEW,
        size("road_width", "車道・路肩幅", default=None),
        size("kerb_width", "縁石基礎幅", "歩道があるとき。", default=None),
        _WHEEL,
        *_BAR_FIELDS,
        *overrides(REINFORCED_CONCRETE, approach_slab.PAVEMENT),
    ],
    _approach,
    unused=[
        _NO_BARS,
        Unused("斜角", when=_lacks_bars),
        Unused("長期の残留沈下", when=lambda v: not v["軟弱地盤"]),
        Unused("縁石基礎幅", when=lambda v: v["車道・路肩幅"] is None),
    ],
)


@SUBJECT.analysis(
    "KISO_PARAPET",
    "輪荷重と常時土圧による胸壁の幅 1 m 当たりの断面力を求め、断面を照査します。",
    [PARAPET],
    source=walls.PARAPET,
    example=Example(
        [[["胸壁高", 1.8], ["部材厚", 0.5], *_FILL, ["壁面摩擦角", 0]], "胸壁の曲げモーメント"],
        73.84,
        "100/3/1.375×(2 ln 10 − 1.8) + 18×1.8³/18",
        0.005,
    ),
)
def parapet(conditions: dict[str, Any]) -> Result:
    return substructure.design_parapet(**conditions)


@SUBJECT.analysis(
    "KISO_WING_WALL",
    "片持ばりとした翼壁の付け根 1 m 当たりの断面力を求め、断面を照査します。",
    [WING],
    source=walls.WING,
    example=Example(
        [[["天端長", 3], ["付け根の高さ", 2], ["部材厚", 0.5], *_FILL], "翼壁の曲げモーメント"],
        63,
        "0.5×(10 + 18×1)×3²/2",
        1e-9,
    ),
)
def wing_wall(conditions: dict[str, Any]) -> Result:
    return substructure.design_wing(**conditions)


SUBJECT.formula(
    "KISO_SEAT_EDGE",
    "必要な支承縁端距離 S を求めます。",
    [_SPAN],
    unit="m",
    source=seats.EDGE,
    example=Example([30], 0.35, "0.2 + 0.005×30", 1e-12),
)(substructure.edge_distance)

SUBJECT.formula(
    "KISO_SEAT_LENGTH",
    "必要な桁かかり長 SE を求めます。支間長だけを渡すと最小値 SEM になります。",
    [_SPAN, _DISPLACEMENT, _DISTANCE, _GROUND.but(default=None)],
    unit="m",
    source=seats.SEAT_LENGTH,
    example=Example([30, 0.6, 80, "Ⅲ種"], 1.0, "0.6 + 0.005×80", 1e-12),
)(substructure.seat_length)

SUBJECT.analysis(
    "KISO_BRIDGE_SEAT",
    "橋座幅、支承縁端距離、桁かかり長、胸壁高と、落橋防止構造・変位制限構造の要否を求め、橋座の耐力を照査します。",
    [SEAT],
    source=seats.SEAT_LENGTH,
    example=Example(
        [[["支間長", 30], ["遊間", 0.1], ["地盤種別", "Ⅰ種"]], "必要橋座幅"],
        0.95,
        "0.7 + 0.005×30 + 0.1",
        1e-12,
    ),
)(substructure.design_seat)


@SUBJECT.analysis(
    "KISO_APPROACH_SLAB",
    "踏掛版の要否と長さを決め、曲げモーメント、応力度、必要な配力鉄筋量を求めます。",
    [APPROACH_SLAB],
    source=approach_slab.SLAB,
    example=Example(
        [[["盛土高", 6], ["部材厚", 0.35]], "MD"], 15.887, "(22.5×0.08 + 24.5×0.35)×3.5²/8", 0.0005
    ),
)
def approach(conditions: tuple[Approach, Slab | None]) -> Result:
    return substructure.design_approach_slab(*conditions)


SUBJECT.analysis(
    "KISO_SUPERSTRUCTURE_TYPES",
    "支間長に適した上部工の形式と、桁高の目安を返します。",
    [_SPAN, Flag("curved", "曲線橋")],
    source=TYPES_SOURCE,
    example=Example([36, "なし", "鋼橋単純合成ばん桁の桁高"], 2, "36/18"),
)(substructure.superstructure_types)
