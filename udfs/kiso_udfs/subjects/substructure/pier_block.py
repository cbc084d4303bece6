"""The block of a pier."""

from typing import Any

from kiso_calc.core import Edition
from kiso_calc.core.errors import require
from kiso_calc.members import SLAB_COEFFICIENTS
from kiso_calc.substructure import (
    Beam,
    ColumnShape,
    Pier,
    Pit,
    Superstructure,
    coefficients,
)
from kiso_udfs.inputs import Block, Choice, Integer, Number, Unused, overrides
from kiso_udfs.subjects.footings.blocks import (
    LENGTH,
    THICKNESS,
    WIDTH,
    distance,
    size,
    take,
    take_site,
)
from kiso_udfs.subjects.substructure.blocks import COMMON_FIELDS, DEPTH, NO_SNOW, UPPER_FIELDS, force, seismic


def take_pier(**values: Any) -> Pier:
    upper, site, beam = Superstructure(**take(values, "upper_")), take_site(values), take(values, "beam_")
    needed = {"length", "width", "height", "tip_height"}
    require(
        not beam or needed <= beam.keys(),
        "T形橋脚には、はり長、はり幅、はり高、はり先端高が必要です。壁式では、支承数、支承間隔、衝撃係数、外側支承の反力も空欄にします。",
    )
    return Pier(
        superstructure=upper,
        site=site,
        beam=Beam(**beam) if beam else None,
        pit=Pit(**take(values, "pit_")),
        **values,
    )


_LEVEL2_KH = Number(
    "level2_kh",
    "レベル2の設計水平震度",
    at_least=0.1,
    at_most=3,
    aliases=("khp",),
    default=None,
    help="直接基礎のフーチングの照査に用います。KISO_FOUNDATION_KHP の値。",
)
PIER_UNUSED = [
    NO_SNOW,
    Unused("抵抗係数", when=lambda v: not v["流速"]),
    Unused("衝突荷重の高さ", when=lambda v: not (v["衝突荷重"] or v["直角方向の衝突荷重"])),
    Unused("活荷重に対する風荷重の高さ", when=lambda v: not v["活荷重に対する風荷重"]),
    Unused(
        "活荷重に対する風荷重",
        "活荷重に対する風荷重の高さ",
        when=lambda v: v["適用基準"] is Edition.H24,
        why="H29 の組合せ⑥、⑦に用います。",
    ),
]
PIER = Block(
    "pier",
    "橋脚諸元",
    [
        size("height", "全高", "底面から橋座まで。", aliases=("橋脚高", "H")),
        WIDTH,
        LENGTH,
        THICKNESS,
        DEPTH.but(help="地盤面（河床）から底面まで。"),
        Choice(
            "shape",
            "柱の形状",
            ColumnShape,
            synonyms={"長方形": ColumnShape.RECTANGLE},
            default=ColumnShape.RECTANGLE,
        ),
        size("column_width", "柱の橋軸方向幅", "円形は直径。"),
        size("column_length", "柱の直角方向幅", "円形は直径。"),
        size("beam_length", "はり長", "直角方向の全長。壁式は、はりと支承の欄を空欄にします。", default=None),
        size("beam_width", "はり幅", "橋軸方向。", default=None),
        size("beam_height", "はり高", "付け根。", default=None),
        size("beam_tip_height", "はり先端高", default=None),
        Integer("beam_bearing_count", "支承数", at_least=2, at_most=20, default=None, help="直角方向の数。"),
        size("beam_bearing_spacing", "支承間隔", default=None),
        Number(
            "beam_impact",
            "衝撃係数",
            at_least=0,
            at_most=1,
            default=None,
            help="はりに使います。空欄は 0.4。",
        ),
        force("beam_outer_dead", "外側支承の死荷重反力", "空欄は等分。", default=None),
        force("beam_outer_live", "外側支承の活荷重反力", "最大値。空欄は等分。", default=None),
        *UPPER_FIELDS,
        distance("centroid_height", "上部構造の重心高", "橋座から。床版の底面としてよい。"),
        force("transverse_weight", "直角方向の分担重量", "空欄は死荷重反力。", default=None),
        seismic("transverse_kh", "直角方向の設計水平震度", "空欄は橋軸方向と同じ。", default=None),
        force("wind", "暴風時水平力", "直角方向。上部構造の重心に作用。", default=0.0),
        Number("cover_gamma", "上載土のγ", "kN/m³", at_least=10, at_most=30, default=18.0),
        Number(
            "velocity",
            "流速",
            "m/s",
            at_least=0,
            at_most=20,
            default=0.0,
            help="直角方向。水位は地下水位に負で入力します。",
        ),
        Number(
            "drag", "抵抗係数", at_least=0.1, at_most=2, default=None, help="端部の形により 0.7、0.4、0.2。"
        ),
        force("traffic_wind", "活荷重に対する風荷重", "H29。直角方向。", default=0.0),
        distance("traffic_wind_height", "活荷重に対する風荷重の高さ", "橋座から。", default=None),
        force("collision", "衝突荷重", "橋軸方向。", default=0.0),
        force("transverse_collision", "直角方向の衝突荷重", default=0.0),
        size("collision_height", "衝突荷重の高さ", "底面から。", default=None),
        _LEVEL2_KH,
        _LEVEL2_KH.but(
            name="transverse_level2_kh", label=f"直角方向の{_LEVEL2_KH.label}", aliases=(), help="同上。"
        ),
        *COMMON_FIELDS,
        *overrides(coefficients.MOVABLE_SHARE, SLAB_COEFFICIENTS),
    ],
    take_pier,
    unused=[
        *PIER_UNUSED,
        Unused(
            _LEVEL2_KH.label,
            f"直角方向の{_LEVEL2_KH.label}",
            when=lambda v: v["基礎形式"],
            why="杭基礎はレベル2の関数で照査します。",
        ),
    ],
)
