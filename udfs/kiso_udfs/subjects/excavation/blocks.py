"""The lines that describe an excavation. Walls and cofferdams reuse them."""

from typing import Any

from kiso_calc.core import InputError
from kiso_calc.excavation import Excavation, Plan
from kiso_calc.excavation.base import OVERRIDABLE
from kiso_udfs.common.water import WaterLevel
from kiso_udfs.inputs import Block, Choice, Field, Flag, Number, overrides
from kiso_udfs.subjects.excavation.surface import SURFACE_FIELDS, surface_loads

DEPTH = Number("depth", "掘削深さ", "m", above=0, at_most=100, aliases=("H", "掘削深度", "最終掘削深さ")).but(
    also=("床付け深さ", "床付深さ")
)
EMBEDMENT = Number(
    "embedment",
    "根入れ長",
    "m",
    at_least=0.01,
    at_most=100,
    aliases=("Ld", "根入れ長さ", "根入れ"),
    help="掘削底面からの長さ。",
)
SHAPE = Choice(
    "circular",
    "平面形状",
    {"矩形": False, "円形": True},
    synonyms={"長方形": False, "rectangle": False, "円": True, "circle": True},
    default=False,
)
WIDTH = Number(
    "width", "掘削幅", "m", above=0, at_most=10_000, aliases=("B", "直径", "掘削径"), help="円形では直径。"
)
LENGTH = Number(
    "length", "掘削長さ", "m", above=0, at_most=10_000, aliases=("L", "掘削延長"), help="矩形のもう一方の辺。"
)
BACK_WATER = WaterLevel(
    "back_water",
    "背面水位",
    "m",
    at_least=-100,
    aliases=("背面側水位", "地下水位"),
    default=None,
    help="地表面からの深さ（地表より上は負）。空欄は地下水なし。",
)
FRONT_WATER = Number(
    "front_water", "掘削側水位", "m", at_least=-100, default=None, help="地表面からの深さ。空欄は掘削底面。"
)
SURCHARGE = Number("surcharge", "上載荷重", "kN/m²", at_least=0, aliases=("q",), default=10.0).but(
    names_default=True
)
AQUIFER = [
    Number(
        "artesian_head",
        "被圧水頭",
        "m",
        at_least=0,
        default=None,
        help="難透水層の下面からの高さ。静水圧でも入力します。静水頭を超える分は壁にも作用させます。",
    ),
    Number(
        "aquiclude_bottom",
        "難透水層下面深度",
        "m",
        above=0,
        default=None,
        help="空欄は、底面下で最初に砂・礫に接する粘性土の下面。",
    ),
]
BASE_FIELDS: list[Field] = [
    Flag(
        "cut_off", "難透水層で遮水", ("する", "しない"), help="壁の先端の粘性土で浸透流を止めるとみなす場合。"
    ),
    *AQUIFER,
    Flag("dewatered", "帯水層の減圧", ("する", "しない"), help="井戸で水頭を「被圧水頭」まで下げる場合。"),
    *overrides(OVERRIDABLE),
]
"""What the checks of the base need."""


def plan_of(circular: bool, width: float, length: float | None) -> Plan:
    if not circular and length is None:
        raise InputError("矩形の掘削には「掘削長さ」が必要です。")
    return Plan(width, None if circular else length)


def _excavation(circular: bool, width: float, length: float | None, **values: Any) -> Excavation:
    loads = surface_loads(values)
    return Excavation(plan=plan_of(circular, width, length), loads=loads, **values)


EXCAVATION = Block(
    "excavation",
    "掘削条件",
    [
        DEPTH,
        EMBEDMENT,
        SHAPE,
        WIDTH,
        LENGTH.but(default=None),
        BACK_WATER,
        FRONT_WATER,
        SURCHARGE,
        Number(
            "lowest_strut",
            "最下段切ばり深さ",
            "m",
            at_least=0,
            aliases=("最下段切梁深さ",),
            default=None,
            help="空欄は自立式。",
        ),
        Flag("watertight", "遮水性", default=True, help="鋼矢板などは「あり」、親杭横矢板は「なし」。"),
        *SURFACE_FIELDS,
        *BASE_FIELDS,
    ],
    _excavation,
)
