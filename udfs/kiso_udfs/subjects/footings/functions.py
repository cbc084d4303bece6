"""Spread footings."""

from kiso_calc import footings
from kiso_calc.core import Edition, Result
from kiso_calc.core.sources import MECHANICS
from kiso_calc.footings import Footing, coefficients
from kiso_calc.ground import Profile
from kiso_udfs.common.design_basis import SITUATION
from kiso_udfs.common.soil import SOIL
from kiso_udfs.inputs import Number, Unused
from kiso_udfs.runtime.registry import Example, Subject
from kiso_udfs.subjects.footings.blocks import (
    FOOTING,
    FOOTING_LOADS,
    FOOTING_SOIL,
    TABLE_GROUND,
    THICKNESS,
    Loads,
    size,
)

SUBJECT = Subject("footings", "直接基礎")

_SOIL = [["層厚", "土質", "N値", "γ", "φ"], [2, "砂質土", 10, 18, 30], [20, "砂礫", 50, 20, 40]]
_FOOTING = [["橋軸方向幅", 6], ["直角方向幅", 8], ["フーチング厚", 1.5], ["根入れ深さ", 2.5]]
_LOADS = [
    ["ケース", "設計状況", "V", "H", "M"],
    ["常時", "常時", 9600, 0, 2400],
    ["地震時", "地震時", 8000, 1600, 12000],
]


@SUBJECT.analysis(
    "KISO_SPREAD_FOOTING",
    "直接基礎の転倒、地盤反力度、支持力、滑動を荷重ケースごとに照査し、剛性と根入れも確かめます。斜面上の基礎、段切り基礎も扱います。",
    [SOIL, FOOTING, FOOTING_LOADS],
    source=coefficients.BEARING[Edition.H29],
    unused=[
        FOOTING_SOIL,
        Unused("斜面Nc", "斜面Nγ", when=lambda v: v["斜面傾斜角"] is None, why="水平な地盤です。"),
    ],
    example=Example([_SOIL, _FOOTING, _LOADS, "最大地盤反力度"], 444.44, "2×8000/(8×3×(3 − 1.5))", 0.005),
)
def spread_footing(soil: Profile, footing: Footing, loads: Loads) -> Result:
    return footings.spread_footing(soil, footing, *loads)


SUBJECT.formula(
    "KISO_FOOTING_QMAX",
    "剛な底面の最大地盤反力度を、台形分布または三角形分布で求めます。",
    [
        Number("vertical", "鉛直力", "kN", above=0),
        Number("moment", "モーメント", "kN·m", help="底面中心まわり。"),
        size("width", "底面幅", "偏心する方向の幅。"),
        size("length", "奥行き"),
    ],
    unit="kN/m²",
    source=MECHANICS,
    example=Example([9600, 2400, 6, 8], 250, "9600/48×(1 + 6×0.25/6)", 1e-9),
)(footings.largest_reaction)

SUBJECT.formula(
    "KISO_FOOTING_QA",
    "支持地盤の種類から、表の許容支持力度を求めます。地震時は常時の 1.5 倍です。",
    [TABLE_GROUND.but(name="ground"), SITUATION],
    unit="kN/m²",
    source=coefficients.ALLOWABLE_TABLE,
    example=Example(["密な礫層"], 600, "表4.1.2"),
)(footings.allowable_bearing)

SUBJECT.analysis(
    "KISO_BEARING_FACTORS",
    "荷重の傾斜を考慮した支持力係数 Nc、Nq、Nγ を塑性論から計算します。道示の図の読み値ではありません。",
    [
        Number("phi", "せん断抵抗角", "°", at_least=0, at_most=50),
        Number("tan_theta", "荷重の傾斜", at_least=0, at_most=100, default=0.0, help="tanθ = H/V。"),
    ],
    source=MECHANICS,
    example=Example([30, 0, "Nq"], 18.40, "Reissner の解 3·exp(π tan 30°)", 0.005),
)(footings.bearing_factors)

SUBJECT.formula(
    "KISO_FOOTING_BETA_LAMBDA",
    "フーチングの剛性の指標 βλ を求めます。1.0 以下なら剛体とみなせます。",
    [
        Number("kv", "鉛直方向地盤反力係数", "kN/m³", above=0),
        THICKNESS,
        size("overhang", "換算突出長"),
        Number(
            "modulus", "ヤング係数", "N/mm²", at_least=1e3, at_most=3e5, default=None, help="空欄は 2.5×10⁴。"
        ),
    ],
    unit="",
    source=coefficients.RIGIDITY,
    example=Example([5703.862, 0.35, 1.5], 0.533, "公開された擁壁の計算書", 0.0005),
)(footings.rigidity_index)
