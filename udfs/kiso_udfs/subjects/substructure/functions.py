"""Abutments and piers."""

from kiso_calc import substructure
from kiso_calc.substructure import AbutmentType
from kiso_calc.substructure.coefficients import DESIGN
from kiso_udfs.common.soil import SOIL
from kiso_udfs.inputs import Unused
from kiso_udfs.runtime.registry import Example, Subject
from kiso_udfs.subjects.footings.blocks import FOOTING_SOIL, SITE_FIELDS, SITE_UNUSED
from kiso_udfs.subjects.substructure.abutment_block import ABUTMENT
from kiso_udfs.subjects.substructure.blocks import ABUTMENT_BARS, PIER_BARS
from kiso_udfs.subjects.substructure.pier_block import PIER
from kiso_udfs.subjects.substructure.pier_members import BODY, BODY_BARS, check_members

SUBJECT = Subject("substructure", "橋台・橋脚")

_SOIL = [["層厚", "土質", "N値", "γ", "φ"], [1.5, "砂質土", 10, 18, 30], [20, "砂礫", 50, 20, 40]]
_ABUTMENT = [
    *(["全高", 8], ["橋軸方向幅", 6], ["直角方向幅", 10], ["フーチング厚", 1.2], ["つま先版長", 1.5]),
    *(["たて壁厚", 1.5], ["胸壁高", 1.8], ["胸壁厚", 0.5], ["支承位置", 0.5], ["根入れ深さ", 2]),
    *(["死荷重反力", 1500], ["活荷重反力", 700], ["設計水平震度", 0.2], ["分担重量", 3000]),
    *(["背面土の種類", "c"], ["背面土のγ", 19], ["適用基準", "H24"]),
]
_ABUTMENT_BARS = [
    ["部位", "主鉄筋径", "鉄筋間隔", "かぶり"],
    ["たて壁背面", "D29", 250, 0.15],
    ["かかと版上面", "D25", 125, 0.15],
]
_BODY = [
    *(["全高", 9], ["フーチング厚", 1.5], ["根入れ深さ", 2.5]),
    *(["柱の橋軸方向幅", 2], ["柱の直角方向幅", 4], ["死荷重反力", 4000], ["活荷重反力", 1200]),
    *(["設計水平震度", 0.2], ["分担重量", 4000], ["上部構造の重心高", 1.5], ["適用基準", "H24"]),
]
_PIER = [["橋軸方向幅", 7], ["直角方向幅", 7], *_BODY]
_PIER_BARS = [["部位", "主鉄筋径", "鉄筋間隔", "かぶり"], ["柱橋軸", "D29", 125, 0.15]]

_OF_BASE = [field.label for field in SITE_FIELDS[1:]]
_OF_DESIGN = [
    FOOTING_SOIL,
    *SITE_UNUSED,
    Unused(
        *(label for label in _OF_BASE if label != "斜面傾斜角"),
        when=lambda v: v["基礎形式"],
        why="直接基礎の安定に用います。",
    ),
]


def _of_loads(*used: str) -> Unused:
    idle = (label for label in (*_OF_BASE, "設計基準強度", "鉄筋材質", "基礎形式") if label not in used)
    return Unused(*idle, why="安定と部材の照査に用います。")


_ON_THE_STEM = Unused(
    "壁面摩擦角",
    "地震時壁面摩擦角",
    when=lambda v: v["橋台形式"] is AbutmentType.INVERTED_T,
    why="底面の作用力は、仮想背面の土圧によります。",
)
_OF_BEAM = Unused(
    "衝撃係数",
    "外側支承の死荷重反力",
    "外側支承の活荷重反力",
    "支承数",
    "支承間隔",
    why="はりの照査に用います。",
)

SUBJECT.analysis(
    "KISO_ABUTMENT",
    "重力式・逆T式橋台の寸法から、底面の作用力、直接基礎の安定、胸壁・たて壁・つま先版・かかと版を照査します。部材は、H29 は限界状態と耐久性能、H24 は許容応力度によります。",
    [SOIL, ABUTMENT, ABUTMENT_BARS],
    source=DESIGN,
    unused=_OF_DESIGN,
    example=Example(
        [_SOIL, _ABUTMENT, _ABUTMENT_BARS, "コンクリート体積"], 156, "(6×1.2 + 1.5×5 + 0.5×1.8)×10", 1e-9
    ),
)(substructure.design_abutment)

SUBJECT.analysis(
    "KISO_ABUTMENT_LOADS",
    "橋台の寸法から、底面中心の作用力を求めます。項目 荷重表、フーチング荷重表、レベル2重量表 は、基礎の関数にそのまま渡せます。数量も返します。",
    [ABUTMENT],
    source=DESIGN,
    unused=[_of_loads(), _ON_THE_STEM],
    example=Example([_ABUTMENT, "常時の水平力"], 1770.8, "0.29717×(10×8 + 19×8²/2)×cos 30°×10", 0.2),
)(substructure.abutment_loads)

SUBJECT.analysis(
    "KISO_PIER",
    "壁式・T形橋脚の寸法から、底面の作用力、直接基礎の安定、はり・柱・フーチングを照査します。柱とはりはレベル1地震動までです。",
    [SOIL, PIER, PIER_BARS],
    source=DESIGN,
    unused=_OF_DESIGN,
    example=Example(
        [_SOIL, _PIER, _PIER_BARS, "柱橋軸の曲げモーメント"], 7102.5, "0.2×(4000×7.5 + 1470×3.75)", 1e-6
    ),
)(substructure.design_pier)

SUBJECT.analysis(
    "KISO_PIER_LOADS",
    "橋脚の寸法から、橋軸方向と直角方向の底面中心の作用力を求めます。項目 荷重表、フーチング荷重表、レベル2重量表 は、基礎の関数にそのまま渡せます。数量も返します。",
    [PIER],
    source=DESIGN,
    unused=[_of_loads("斜面傾斜角"), _OF_BEAM],
    example=Example([_PIER, "地震時の水平力"], 1454.15, "0.2×(4000 + 1470 + 1800.75)", 1e-6),
)(substructure.pier_loads)

SUBJECT.analysis(
    "KISO_PIER_MEMBERS",
    "橋脚の柱とはりだけを、レベル1地震動まで照査します。配筋から水平耐力の目安 Mu/h を求め、基礎の設計に用いる Pu と比べます。",
    [BODY, BODY_BARS],
    source=DESIGN,
    example=Example(
        [_BODY, _PIER_BARS, "柱橋軸の曲げモーメント"],
        7102.5,
        "0.2×(4000×7.5 + 1470×3.75)",
        1e-6,
    ),
)(check_members)
