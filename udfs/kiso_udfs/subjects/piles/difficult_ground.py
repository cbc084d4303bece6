"""Piles in difficult ground: negative friction, thin bearing layers, lateral movement."""

from dataclasses import replace
from typing import Any

from kiso_calc.core import InputError, Result
from kiso_calc.foundation.pile import Support
from kiso_calc.foundation.tip import THIN_SOURCE
from kiso_calc.ground import Profile
from kiso_calc.piles import BearingLayer, HeadForces, Pile
from kiso_calc.piles.axial.consolidation import SPREAD
from kiso_calc.piles.axial.negative_friction import DRAG_SOURCE, OVERRIDABLE, Drag, negative_friction
from kiso_calc.piles.axial.thin_layer import ThinLayerOptions, thin_layer
from kiso_calc.piles.lateral.lateral_movement import (
    MOVEMENT_SOURCE,
    Embankment,
    bearing_depth,
    lateral_movement,
    lateral_movement_index,
    without_cohesion,
    without_embankment,
)
from kiso_calc.piles.left_out import LeftOut
from kiso_udfs.common.soil import SOIL
from kiso_udfs.inputs import Block, Flag, Number, overrides
from kiso_udfs.runtime.registry import Example, Subject
from kiso_udfs.subjects.piles import ground_unused
from kiso_udfs.subjects.piles.pile_block import PILE, TIP_REDUCTION

SUBJECT = Subject("pile_ground", "軟弱地盤と薄い支持層の杭")

_SOIL = [
    ["層厚", "土質", "N値", "c", "γ", "pc"],
    [10, "粘性土", 2, 15, 16, None],
    [8, "砂質土", 15, None, 18, None],
    [4, "砂質土", 40, None, 19, None],
    [6, "粘性土", 12, 90, 17, 900],
]
_PILE = [["工法", "場所打ち"], ["杭径", 1.2], ["杭長", 19.6], ["地下水位", 0], ["常時押込み力", 1500]]


_REDUCTION = TIP_REDUCTION.but(name="reduction", aliases=("補正係数", "α"))
DRAG = Block(
    "conditions",
    "負の周面摩擦の条件",
    [
        Number(
            "neutral_depth",
            "中立点深度",
            "m",
            above=0,
            aliases=("中立点",),
            default=None,
            help="地表面から。空欄は軟弱な粘性土の下端で、その層がなければ対象外。",
        ),
        Number(
            "dead_load",
            "杭頭の死荷重",
            "kN",
            at_least=0,
            aliases=("死荷重", "P0"),
            default=None,
            help="杭 1 本の値。空欄は杭諸元の常時押込み力。",
        ),
        Number(
            "friction",
            "負の周面摩擦力度",
            "kN/m²",
            at_least=0,
            default=None,
            help="SL杭など。空欄は地層表から。",
        ),
        _REDUCTION.but(aliases=(), help="薄層支持の場合。杭諸元に入力してあれば不要です。"),
        *overrides(OVERRIDABLE),
    ],
    Drag,
)


@SUBJECT.analysis(
    "KISO_PILE_NEGATIVE_FRICTION",
    "圧密沈下する地盤で杭に働く負の周面摩擦力を求め、支持力と杭体の軸力を照査します。",
    [SOIL, PILE, DRAG],
    source=DRAG_SOURCE,
    example=Example(
        [_SOIL, _PILE, [["中立点深度", 10], ["杭頭の死荷重", 1200]], "Rnf"], 565.5, "π×1.2×10×15", 0.05
    ),
    unused=ground_unused.DRAG,
)
def drag(soil: Profile, block: tuple[Pile, HeadForces], conditions: Drag) -> Result:
    return negative_friction(soil, block[0], conditions, block[1].push)


THIN = Block(
    "conditions",
    "薄層支持の条件",
    [
        _REDUCTION,
        *overrides(SPREAD),
    ],
    ThinLayerOptions,
)


@SUBJECT.analysis(
    "KISO_PILE_THIN_LAYER",
    "支持層が薄層（H/D ≦ 3）かを判定し、低減した先端支持力による押込み力と、下位の粘性土層の圧密を照査します。",
    [SOIL, PILE, THIN],
    source=THIN_SOURCE,
    example=Example([_SOIL, _PILE, [["先端支持力度の補正係数", 0.8]], "H/D"], 2.0, "(22 − 19.6)/1.2", 1e-9),
    unused=ground_unused.THIN_LAYER,
)
def thin(soil: Profile, block: tuple[Pile, HeadForces], options: ThinLayerOptions) -> Result:
    if block[0].support is Support.FRICTION:
        return LeftOut("薄層支持", "摩擦杭です。")
    if BearingLayer(soil.using(block[0].water_depth, block[0].edition), block[0]).stratum is None:
        remedy = "杭を支持層まで延ばすか、支持形式を摩擦杭にしてください。"
        return LeftOut(
            "薄層支持", "杭先端の層は支持層の目安に達していません。", remedy, [("有効層厚比", "H/D")]
        )
    return thin_layer(soil, *block, options)


def _length(name: str, label: str, help: str = "") -> Number:
    return Number(name, label, "m", at_least=0.01, at_most=1000, help=help)


_SITE = [
    Number("gamma", "盛土の単位体積重量", "kN/m³", above=0, at_most=35, aliases=("γ",)),
    Number(
        "height", "盛土高", "m", at_least=0, at_most=100, aliases=("高低差",), help="橋台の前後の地盤高の差。"
    ),
    _length("abutment_length", "橋台長", "橋軸方向の長さ A。"),
    _length("abutment_width", "橋台幅", "橋軸直角方向の幅 B。"),
    _length("foundation_width", "基礎体の幅の総和", "橋軸直角方向に並ぶ杭の径の合計 b。"),
    _length("foundation_depth", "基礎根入れ長"),
]
EMBANKMENT = Block(
    "abutment",
    "橋台と盛土の条件",
    [
        _SITE[1].but(default=None, help="橋台の前後の地盤高の差。偏土圧を受けなければ 0。"),
        *(field.but(default=None) for field in (_SITE[0], *_SITE[2:5])),
        _SITE[5].but(default=None, help="空欄は、軟弱層の下の支持層の上面までの深さ。"),
        Flag(
            "has_countermeasure",
            "側方移動の対策工",
            ("あり", "なし"),
            default=False,
            help="「あり」は、I ≧ 1.2 を NG ではなく未照査とします。対策工の計算書を確認表に書きます。",
        ),
    ],
    dict,
    help="軟弱層がなければ不要です。",
)
_SITE_VALUES = [20, 6, 5, 12, 3, 20]
_BY_FORMULA = "0.5 × 0.25 × 2 × 20 × 6/15"


@SUBJECT.formula(
    "KISO_LATERAL_MOVEMENT_I",
    "橋台の側方移動判定値 I を求めます。1.2 以上は側方移動のおそれがあります。",
    [
        _length("soft_thickness", "軟弱層の厚さ"),
        Number("cohesion", "粘着力", "kN/m²", at_least=0.1, help="軟弱層の平均値。"),
        *_SITE,
    ],
    unit="",
    source=MOVEMENT_SOURCE,
    example=Example([10, 15, *_SITE_VALUES], 2.0, _BY_FORMULA),
)
def movement_index(soft_thickness: float, cohesion: float, *site: Any) -> Result:
    return lateral_movement_index(Embankment(*site), soft_thickness, cohesion)


@SUBJECT.analysis(
    "KISO_LATERAL_MOVEMENT",
    "地層表から軟弱層（N値 6 以下または qu 120 kN/m² 以下の粘性土）を拾い、橋台の側方移動を判定します。",
    [SOIL, EMBANKMENT],
    source=MOVEMENT_SOURCE,
    example=Example(
        [_SOIL, [[field.label, value] for field, value in zip(_SITE, _SITE_VALUES, strict=True)], "I"],
        2.0,
        _BY_FORMULA,
    ),
    unused=ground_unused.MOVEMENT,
)
def movement(soil: Profile, site: dict[str, Any]) -> Result:
    blanks = [field for field in _SITE if site[field.name] is None]
    if site["height"] and (finding := without_cohesion(soil)):
        return finding
    if not blanks:
        return lateral_movement(soil, Embankment(**site))
    if finding := without_embankment(soil, site["height"]):
        return finding
    if blanks[0] is not _SITE[5]:
        raise InputError(f"{EMBANKMENT.label}に「{blanks[0].label}」の値がありません。{blanks[0].help}")
    depth = bearing_depth(soil)
    site = site | {"foundation_depth": depth}
    found = lateral_movement(soil, Embankment(**site))
    note = f"基礎根入れ長が空欄のため、軟弱層の下の支持層の上面までの {depth:g} m としました。"
    return replace(found, estimates=[*found.estimates, note])
