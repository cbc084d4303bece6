"""Liquefaction, and the mean N of the layers that it and the foundations rest on."""

from collections.abc import Sequence

from kiso_calc.core import Edition, Result
from kiso_calc.core.text import normalize
from kiso_calc.ground import Profile
from kiso_calc.ground.boreholes import spt
from kiso_calc.ground.boreholes.spt import SptTest
from kiso_calc.ground.liquefaction import point as liquefaction_point
from kiso_calc.ground.liquefaction.point import COARSEST_D50, DE_SOURCE, DEEPEST, FL_SOURCE
from kiso_calc.ground.liquefaction.site import LiquefactionConditions, check_liquefaction
from kiso_calc.ground.profile.rock import CONVERSION_SOURCE
from kiso_calc.ground.seismic.coefficients import FOR_LIQUEFACTION
from kiso_udfs.common.design_basis import EDITION
from kiso_udfs.common.n_value import N_VALUE
from kiso_udfs.common.seismic_fields import MOTION, SITE_FIELDS
from kiso_udfs.common.soil import SOIL
from kiso_udfs.common.spt_table import N_CAP, SPT
from kiso_udfs.common.water import WATER_DEPTH
from kiso_udfs.inputs import Block, Choice, Flag, Number, Unused, overrides
from kiso_udfs.runtime.registry import Example, Subject

SUBJECT = Subject("liquefaction", "貫入試験と液状化")

_DRY = 1000.0
_DEPTH = Number("depth", "深度", "m", at_least=0, at_most=DEEPEST)
_FC = Number("fc", "細粒分含有率", "%", at_least=0, at_most=100)
_EFFECTIVE = Number("sigma_v_eff", "有効上載圧", "kN/m²", above=0)
_SOIL = [
    ["層厚", "土質", "N値", "γ", "FC"],
    [2, "砂", 10, 19, 5],
    [6, "砂", 10, 19, 5],
    [12, "泥岩", 50, 20, None],
]


class _WaterDepth(Number):
    """Here a blank would give "no liquefaction", so dry ground has to be stated."""

    def convert(self, cell: object, unit: str) -> float:
        dry = isinstance(cell, str) and normalize(cell) in ("なし", "無し", "無")
        return _DRY if dry else super().convert(cell, unit)


LIQUEFACTION = Block(
    "conditions",
    "液状化の条件",
    [
        _WaterDepth(
            WATER_DEPTH.name,
            WATER_DEPTH.label,
            "m",
            at_least=-100,
            aliases=WATER_DEPTH.aliases,
            help="地表面からの深さ。地下水がなければ「なし」。",
        ),
        EDITION,
        *SITE_FIELDS,
        Choice(
            "by_least",
            "層の代表値",
            {"平均": False, "最小": True},
            default=False,
            help="平均は、DE の区分が変わる深さで層を分け、その中で平均します。最小は、最も弱い試験で層全体を代表させます。",
        ),
        Number(
            "quay_height",
            "護岸の高低差",
            "m",
            at_least=0,
            aliases=("水底との高低差",),
            default=None,
            help="背後地盤と前面の水底との高低差。臨海部でなければ 0。",
        ),
        Number("shore_distance", "水際線からの距離", "m", at_least=0, default=None),
        Flag("continuous", "液状化層の連続", default=True, help="液状化する層が水際線から連続しているか。"),
        *overrides(c for by_class in FOR_LIQUEFACTION.values() for c in by_class.values()),
    ],
    lambda water_depth, **rest: LiquefactionConditions(
        water_depth=None if water_depth == _DRY else water_depth, **rest
    ),
)

SUBJECT.analysis(
    "KISO_SPT",
    "標準貫入試験から層ごとの平均N値を求めます。項目「地層表」は、空欄のN値を平均で埋めた地層表です。",
    [SOIL, SPT.but(default=()), N_CAP],
    source=CONVERSION_SOURCE,
    unused=[Unused("層別水位", *(f"貫入試験表.{label}" for label in ("FC", "Ip", "D50", "D10")))],
    example=Example(
        [
            [["下端深度", "土質"], [3, "砂礫"]],
            [["開始深度", "打撃回数", "貫入量"], [1.15, 30, 30], [2.15, 50, 12]],
            50,
            "層別N値",
        ],
        40,
        "(30 + 50)/2",
        at=(1, 6),
    ),
)(spt.mean_n)

SUBJECT.formula(
    "KISO_LIQUEFACTION_FL",
    "砂質土の液状化に対する抵抗率 FL を求めます。1.0 以下で液状化すると判定します。",
    [
        _DEPTH,
        N_VALUE,
        _FC,
        Number("sigma_v", "全上載圧", "kN/m²", above=0),
        _EFFECTIVE,
        Number("khg", "設計水平震度", above=0, at_most=2, help="液状化の判定に用いる地盤面の値。"),
        MOTION,
        EDITION,
    ],
    unit="",
    source=FL_SOURCE[Edition.H29],
    example=Example([7.275, 16, 15, 138.23, 66.86, 0.32], 0.6289, "公開プログラム w-geo の計算値", 5e-5),
)(liquefaction_point.liquefaction_resistance)

SUBJECT.formula(
    "KISO_LIQUEFACTION_R",
    "動的せん断強度比 R = cw×RL を求めます。D50 が 2 mm 以上なら礫質土の式によります。",
    [
        N_VALUE,
        _FC,
        _EFFECTIVE,
        MOTION,
        EDITION,
        Number("d50", "D50", "mm", above=0, at_most=COARSEST_D50, default=None),
    ],
    unit="",
    source=FL_SOURCE[Edition.H29],
    example=Example([6.8, 0, 100, "レベル1", "H24"], 0.1764, "0.0882×√(6.8/1.7)", 1e-9),
)(liquefaction_point.strength_ratio)

SUBJECT.formula(
    "KISO_LIQUEFACTION_DE",
    "FL、深度、動的せん断強度比から、土質定数の低減係数 DE を返します。",
    [
        Number("fl", "FL", at_least=0),
        Number("depth", "深度", "m", at_least=0),
        Number("r", "動的せん断強度比", at_least=0),
    ],
    unit="",
    source=DE_SOURCE,
    example=Example([0.5, 6, 0.25], 1 / 3, "表4-1-22"),
)(liquefaction_point.reduction_factor)


@SUBJECT.analysis(
    "KISO_LIQUEFACTION",
    "対象層の選定から、試験ごとの FL、層ごとの DE、PL、流動化までを判定します。"
    "項目「地層表」は DE の列を加えた地層表で、杭の関数にそのまま渡せます。",
    [SOIL, LIQUEFACTION, SPT.but(default=(), help="省略すると、各層のN値で 1 m ごとに判定します。")],
    source=FL_SOURCE[Edition.H29],
    unused=[
        Unused("層別水位"),
        Unused("DE", "DEタイプⅠ", "DEタイプⅡ", why="DE は判定した値に置き換えます。"),
        Unused("基盤面深度", when=lambda v: v["地盤種別"]),
        Unused("水際線からの距離", when=lambda v: not v["護岸の高低差"]),
    ],
    example=Example(
        [
            _SOIL,
            [["地下水位", 2], ["地域区分", "A2"], ["地盤種別", "Ⅱ種"]],
            [["深度", "N値"], [5, 10]],
            "タイプⅠ最小FL",
        ],
        0.400,
        "深度 5 m：σv' = 68、σv = 98、N1 = 12.32、R = 0.2398、L = 0.5999",
        5e-4,
    ),
)
def site_liquefaction(soil: Profile, conditions: LiquefactionConditions, tests: Sequence[SptTest]) -> Result:
    return check_liquefaction(soil, conditions, tests)
