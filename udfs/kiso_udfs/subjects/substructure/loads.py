"""Earth pressure, water, snow, movement, combinations and allowable stresses of bridge substructures."""

from typing import Any

from kiso_calc import substructure
from kiso_calc.core import Result
from kiso_calc.core.loads import LoadKind
from kiso_calc.core.sources import MECHANICS
from kiso_calc.materials.concrete import CONCRETE_SOURCE
from kiso_calc.substructure import Action, ActionKind, GirderKind, actions
from kiso_calc.substructure import coefficients as k
from kiso_calc.substructure.abutments.earth import EARTH_COEFFICIENTS
from kiso_udfs.common.design_basis import EDITION, SITUATION
from kiso_udfs.common.load_table import DIRECTION, LOAD_KIND, LOADS
from kiso_udfs.common.rc_fields import CONCRETE_STRENGTH
from kiso_udfs.inputs import Block, Choice, Number, Table, Unused, overrides
from kiso_udfs.runtime.registry import Example, Subject
from kiso_udfs.subjects.footings.blocks import distance, size
from kiso_udfs.subjects.substructure.blocks import (
    BACKFILL_FIELDS,
    PLOUGHED,
    SEISMIC_FILL_FIELDS,
    STEEL,
    seismic,
    take_backfill,
)

SUBJECT = Subject("bridge_loads", "下部構造の荷重と許容応力度")

_PHI = Number("phi", "せん断抵抗角", "°", at_least=0, at_most=60)
_DELTA = Number("delta", "壁面摩擦角", "°", at_least=-60, at_most=60, default=0.0)
_SLOPE = Number(
    "slope", "地表面の傾斜角", "°", at_least=-60, at_most=60, default=0.0, help="壁から離れて上がる向きが正。"
)
_BATTER = Number(
    "batter",
    "壁背面の傾斜角",
    "°",
    at_least=-45,
    at_most=45,
    default=0.0,
    help="鉛直から。土が壁に載る向きが正。",
)
_AREA = Number("area", "面積", "m²", above=0, at_most=1e5)

SUBJECT.formula(
    "KISO_EARTH_KA",
    "クーロンの主働土圧係数を求めます。角度を省略するとランキンの値になります。",
    [_PHI, _DELTA, _SLOPE, _BATTER],
    unit="",
    source=k.EARTH,
    example=Example([30], 1 / 3, "tan²30°", 1e-12),
)(substructure.active_coefficient)


@SUBJECT.formula(
    "KISO_EARTH_KEA",
    "物部・岡部の地震時主働土圧係数を求めます。",
    [_PHI, seismic("kh", "設計水平震度"), _DELTA, _SLOPE, _BATTER],
    unit="",
    source=k.EARTH,
    example=Example([30, 0.2], 0.473, "試行くさび法", 0.0005),
)
def seismic_coefficient(phi: float, kh: float, delta: float, slope: float, batter: float) -> Result:
    return substructure.active_coefficient(phi, delta, slope, batter, kh)


SUBJECT.formula(
    "KISO_EARTH_KP",
    "クーロンの受働土圧係数を求めます。抵抗を増す壁面摩擦角は、道示と同じく負で入力します。",
    [_PHI, _DELTA, _SLOPE, _BATTER],
    unit="",
    source=MECHANICS,
    example=Example([30, -5], 3.505, "杭基礎の計算例", 0.0005),
)(substructure.passive_coefficient)


def _earth(**values: Any) -> dict[str, Any]:
    return {"fill": take_backfill(values), **values}


@SUBJECT.analysis(
    "KISO_EARTH_PRESSURE",
    "背面土の種類から、壁 1 m 当たりの常時と地震時の主働土圧の合力と作用高さを求めます。水位より上の土圧です。",
    [
        Block(
            "wall",
            "土圧条件",
            [
                size("height", "壁高"),
                *BACKFILL_FIELDS,
                Choice("in_soil", "作用面", {"壁面": False, "仮想背面": True}, default=False),
                seismic("kh", "設計水平震度", "空欄は常時だけ。", default=None),
                *SEISMIC_FILL_FIELDS,
                _SLOPE,
                _BATTER,
                *overrides(EARTH_COEFFICIENTS),
            ],
            _earth,
            unused=[
                Unused("地震時壁面摩擦角", "地震時土圧式", when=lambda v: v["設計水平震度"] is None),
                Unused("壁面摩擦角", "地震時壁面摩擦角", when=lambda v: v["作用面"], why="仮想背面です。"),
            ],
        )
    ],
    source=k.EARTH,
    example=Example(
        [[["壁高", 6], ["背面土の種類", "c"], ["背面土のγ", 18], ["壁面摩擦角", 0]], "PA"],
        128,
        "(10×6 + 18×6²/2)/3",
        1e-9,
    ),
)
def earth_pressure(wall: dict[str, Any]) -> Result:
    return substructure.earth_thrust(**wall)


SUBJECT.formula(
    "KISO_WATER_PRESSURE",
    "静水圧を求めます（水の単位体積重量は 10 kN/m³）。",
    [distance("depth", "水面からの深さ")],
    unit="kN/m²",
    source=k.WATER,
    example=Example([3.5], 35, "10×3.5"),
)(substructure.static_pressure)

SUBJECT.formula(
    "KISO_FLOW_PRESSURE",
    "橋脚に働く流水圧を求めます。作用位置は河底から水深の 0.6 倍です。",
    [
        Number("drag", "抵抗係数", at_least=0.1, at_most=2, help="端部の形により 0.7、0.4、0.2。"),
        Number("velocity", "最大流速", "m/s", at_least=0, at_most=20),
        _AREA.but(label="鉛直投影面積", help="洗掘を見込んだ水深によります。"),
    ],
    unit="kN",
    source=k.WATER,
    example=Example([0.4, 3, 5], 18, "0.4×3²×5", 1e-9),
)(substructure.flow_pressure)

SUBJECT.formula(
    "KISO_BUOYANCY",
    "底面に働く浮力を求めます。前後の水頭が違う場合は、台形分布の揚圧力になります。",
    [
        _AREA.but(label="底面積"),
        distance("head", "水頭", "底面から。"),
        distance("other_head", "反対側の水頭", "省略すると同じ。", default=None),
    ],
    unit="kN",
    source=k.BUOYANCY,
    example=Example([60, 1, 2], 900, "10×(1 + 2)/2×60"),
)(substructure.buoyancy)

SUBJECT.formula(
    "KISO_SNOW_LOAD",
    "橋面の雪荷重を求めます。除雪計画があれば 0.98 kN/m²、なければ最大積雪深（地震時はその 1/2）の重量です。",
    [
        distance("depth", "最大積雪深"),
        PLOUGHED.but(help=""),
        SITUATION,
        Number(
            "unit_weight", "雪の単位体積重量", "kN/m³", at_least=0.5, at_most=10, default=actions.SNOW_WEIGHT
        ),
    ],
    unit="kN/m²",
    source=k.SNOW,
    example=Example([2], 7, "3.5×2"),
)(substructure.snow_load)


@SUBJECT.analysis(
    "KISO_GIRDER_MOVEMENT",
    "温度変化、乾燥収縮、クリープによる可動支承の移動量を求めます。",
    [
        Block(
            "girder",
            "桁の条件",
            [
                Choice(
                    "kind",
                    "橋種",
                    GirderKind,
                    synonyms=dict.fromkeys(("鋼下路橋", "鋼床版橋"), GirderKind.STEEL_THROUGH),
                ),
                size("length", "伸縮桁長", at_most=1000),
                Choice("cold", "地方", {"普通": False, "寒冷": True}),
                Number(
                    "lowest", "最低温度", "°C", at_least=-60, at_most=10, default=None, help="空欄は表の値。"
                ),
                Number(
                    "age",
                    "材齢",
                    "日",
                    at_least=4,
                    at_most=365,
                    default=None,
                    help="PC橋。プレストレス導入時。",
                ),
                Number(
                    "stress",
                    "持続応力度",
                    "N/mm²",
                    at_least=0,
                    at_most=40,
                    default=None,
                    help="PC橋。平均の軸応力度。",
                ),
                CONCRETE_STRENGTH.but(name="strength", default=None, help="PC橋。"),
                Choice("early_strength", "セメント", {"普通": False, "早強": True}, default=False),
                Choice(
                    "light_steel",
                    "軸方向鋼材量",
                    {"0.5%以上": False, "0.5%未満": True},
                    default=False,
                    help="RC橋。",
                ),
            ],
            dict,
            unused=[
                Unused(
                    "材齢",
                    "持続応力度",
                    "設計基準強度",
                    "セメント",
                    when=lambda v: v["橋種"] is not GirderKind.PC,
                ),
                Unused("軸方向鋼材量", when=lambda v: v["橋種"] is not GirderKind.RC),
            ],
        )
    ],
    source=actions.TEMPERATURE,
    example=Example(
        [[["橋種", "鋼上路橋"], ["伸縮桁長", 30], ["地方", "寒冷"]], "全移動量"],
        21.6,
        "12×10⁻⁶×60×30000",
        1e-9,
    ),
)
def girder_movement(girder: dict[str, Any]) -> Result:
    return substructure.girder_movement(**girder)


_ACTIONS = Table(
    "actions",
    "作用表",
    [
        Choice(
            "kind",
            "作用",
            ActionKind,
            synonyms={"自重": ActionKind.DEAD, "土圧": ActionKind.EARTH}
            | dict.fromkeys(("水圧", "浮力", "揚圧力", "流水圧"), ActionKind.WATER),
            aliases=("荷重",),
        ),
        *LOADS.fields[3:6],
    ],
    lambda rows: [Action(**row) for row in rows],
    help="作用、V、H、M の列を持ちます。底面中心での、係数を乗じない値です。同じ作用の行は合計します。",
)


@SUBJECT.analysis(
    "KISO_LOAD_COMBINATION",
    "死荷重、活荷重、土圧、慣性力などを組み合わせて（H29 は組合せ①～⑫）、基礎の関数に渡せる 荷重表 を作ります。",
    [
        _ACTIONS,
        Block("conditions", "組合せ条件", [EDITION, DIRECTION, PLOUGHED, *overrides(k.LOAD_FACTORS)], dict),
    ],
    source=k.COMBINATIONS,
    unused=[Unused("除雪計画", when=lambda v: ActionKind.SNOW not in v["作用"], why="雪荷重がありません。")],
    example=Example(
        [
            [["作用", "V", "H", "M"], ["死荷重", 5000, 0, 0], ["活荷重", 1000, 0, 300]],
            [["適用基準", "H24"]],
            "常時の鉛直力",
        ],
        6000,
        "5000 + 1000",
    ),
)
def load_combination(forces: list[Action], conditions: dict[str, Any]) -> Result:
    return substructure.combine_actions(forces, **conditions)


SUBJECT.analysis(
    "KISO_RC_ALLOWABLE",
    "橋台・橋脚のコンクリートと鉄筋の許容応力度を、設計状況の割増しを含めて返します。",
    [CONCRETE_STRENGTH, STEEL, LOAD_KIND.but(name="situation", default=LoadKind.NORMAL, help="")],
    source=CONCRETE_SOURCE,
    example=Example([24, "SD345", "常時", "σca"], 8, "表8-13-3"),
)(substructure.allowable_stresses)
