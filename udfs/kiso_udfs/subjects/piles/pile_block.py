"""The conditions block that describes a pile."""

from collections.abc import Callable
from dataclasses import fields
from math import pi
from typing import Any

from kiso_calc.core.constants import REINFORCED_CONCRETE, STEEL
from kiso_calc.piles import HeadForces, Method, Pile, PileType, Support
from kiso_calc.piles.axial.coefficients import OVERRIDABLE
from kiso_udfs.common.design_basis import EDITION
from kiso_udfs.common.water import WATER_DEPTH
from kiso_udfs.inputs import Block, Choice, Flag, Number, overrides
from kiso_udfs.inputs.plausibility import Bounds
from kiso_udfs.inputs.unused import Values
from kiso_udfs.subjects.piles.body_fields import BODY_FIELDS, BODY_OVERRIDABLE, SEGMENT_FIELDS, take_segments
from kiso_udfs.subjects.piles.body_unused import OF_OTHER_TYPES, PileLines

_METHOD_STEMS = {method.value: method for method in Method} | {
    "打ち込み": Method.DRIVEN,
    "打込": Method.DRIVEN,
    "打撃": Method.DRIVEN,
    "場所打": Method.CAST_IN_PLACE,
    "中堀り": Method.INNER_EXCAVATION,
    "中掘": Method.INNER_EXCAVATION,
    "ソイルセメント": Method.SOIL_CEMENT,
    "バイブロハンマ": Method.DRIVEN,
    "バイブロハンマー": Method.DRIVEN,
    "回転圧入": Method.ROTARY,
    **dict.fromkeys(
        ("オールケーシング", "リバース", "リバースサーキュレーション", "アースドリル", "ベノト"),
        Method.CAST_IN_PLACE,
    ),
    **dict.fromkeys(("場所打ちコンクリート", "場所打ちRC"), Method.CAST_IN_PLACE),
}
_HEAVIEST_PILE, _HEAVIEST_SOIL = 40.0, 25.0  # kN/m³. The first is a small, thick pipe full of soil.


def _by_volume(unit_weight: float) -> Callable[[Values], Bounds]:
    def bounds(values: Values) -> Bounds:
        diameter, length = values["diameter"], values["length"]
        if not (isinstance(diameter, float) and isinstance(length, float)):
            return None, None
        return None, round(unit_weight * pi * diameter**2 / 4 * length, 1)

    return bounds


METHOD = Choice(
    "method",
    "工法",
    Method,
    synonyms={
        stem + end: method for stem, method in _METHOD_STEMS.items() for end in ("", "杭", "工法", "杭工法")
    },
    aliases=("杭工法", "施工方法", "施工法"),
).but(also=("施工工法",), details={Method.INNER_EXCAVATION: "セメントミルク噴出[攪撹]拌(?:方式|工法)?"})
DIAMETER = Number(
    "diameter",
    "杭径",
    "m",
    at_least=0.05,
    at_most=10,
    aliases=("D", "直径", "外径"),
    help="鋼管ソイルセメント杭は柱径、回転杭は鋼管径。",
)
TIP_REDUCTION = Number(
    "tip_reduction",
    "先端支持力度の補正係数",
    above=0,
    at_most=1,
    default=None,
    help="薄層支持（H/D ≦ 3）の場合。杭基礎設計便覧の図から読み取ります。",
)


def _force(name: str, label: str) -> Number:
    return Number(name, label, "kN", at_least=0, default=None, help="杭 1 本の最大値。生じなければ 0。")


_FORCES = [field.name for field in fields(HeadForces)]


def _pile(**values: Any) -> PileLines:
    forces = HeadForces(**{name: values.pop(name) for name in _FORCES})
    segments = take_segments(values)
    return PileLines(Pile(**values, segments=segments), forces)


PILE = Block(
    "pile",
    "杭諸元",
    [
        METHOD,
        DIAMETER,
        Number("length", "杭長", "m", above=0, at_most=300, aliases=("L",)),
        Number(
            "head_depth", "杭頭深度", "m", at_least=-100, default=0.0, help="地表面からの深さ（突出杭は負）。"
        ),
        WATER_DEPTH,
        Choice(
            "support",
            "支持形式",
            Support,
            synonyms={"支持": Support.BEARING, "摩擦": Support.FRICTION},
            default=Support.BEARING,
        ),
        EDITION,
        Choice(
            "pile_type",
            "杭種",
            PileType,
            synonyms={"鋼管": PileType.STEEL_PIPE, "SC": PileType.SC, "場所打ち": PileType.RC},
            default=None,
            help="空欄は工法と厚さから判別します。",
        ).but(details={PileType.RC: "(?:オールケーシング|リバース|アースドリル)(?:工法)?"}),
        Number(
            "steel_thickness",
            "板厚",
            "mm",
            at_least=1,
            aliases=("鋼管厚", "鋼管板厚"),
            default=None,
            help="鋼管杭、SC杭。腐食前の値。",
        ),
        Number(
            "concrete_thickness",
            "肉厚",
            "mm",
            at_least=10,
            default=None,
            help="PHC杭、SC杭（鋼管を含む）。空欄は杭径に応じた標準の厚さ。",
        ),
        Number(
            "pipe_diameter",
            "鋼管径",
            "m",
            at_least=0.05,
            at_most=10,
            default=None,
            help="鋼管ソイルセメント杭の鋼管。",
        ),
        Choice(
            "wing_ratio",
            "羽根径比",
            {"1.5": 1.5, "2.0": 2.0},
            synonyms={"2": 2.0, "1.5倍": 1.5, "2倍": 2.0, "2.0倍": 2.0, "1.5倍径": 1.5, "2.0倍径": 2.0},
            aliases=("羽根倍率", "羽根外径比"),
            default=None,
            help="回転杭の羽根外径／杭径。",
        ),
        Flag("load_tested", "載荷試験", help="H29。支持力を鉛直載荷試験で確かめた場合。"),
        Flag(
            "stable_friction",
            "摩擦杭の3条件",
            ("満たす", "満たさない"),
            help="H29。地盤沈下がなく、十分に長く、1/3 以上が過圧密地盤にある場合。",
        ),
        Number(
            "tip_resistance",
            "先端支持力度",
            "kN/m²",
            at_least=0,
            aliases=("qd",),
            default=None,
            help="空欄は推定式。",
        ),
        TIP_REDUCTION,
        Number(
            "effective_weight",
            "杭有効重量",
            "kN",
            at_least=0,
            usual=_by_volume(_HEAVIEST_PILE),
            aliases=("W",),
            default=None,
            help="空欄は断面から計算。",
        ),
        Number(
            "replaced_weight",
            "置換土有効重量",
            "kN",
            at_least=0,
            usual=_by_volume(_HEAVIEST_SOIL),
            aliases=("Ws",),
            default=None,
            help="空欄は地層表から計算。",
        ),
        Number(
            "wing_pull",
            "羽根引抜き抵抗力",
            "kN",
            at_least=0,
            default=0.0,
            help="回転杭の羽根の極限引抜き抵抗力。",
        ),
        *BODY_FIELDS,
        *SEGMENT_FIELDS,
        _force("push", "常時押込み力"),
        _force("seismic_push", "地震時押込み力"),
        _force("pull", "常時引抜き力"),
        _force("seismic_pull", "地震時引抜き力"),
        *overrides(OVERRIDABLE, BODY_OVERRIDABLE, STEEL, REINFORCED_CONCRETE),
    ],
    _pile,
    unused=OF_OTHER_TYPES,
)
