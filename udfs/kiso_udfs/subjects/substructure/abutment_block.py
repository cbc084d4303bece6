"""The block of an abutment."""

from typing import Any

from kiso_calc.substructure import (
    Abutment,
    AbutmentType,
    Pit,
    Superstructure,
)
from kiso_calc.substructure.abutments.earth import EARTH_COEFFICIENTS
from kiso_udfs.inputs import Block, Choice, Flag, Number, Unused, overrides
from kiso_udfs.subjects.footings.blocks import (
    LENGTH,
    THICKNESS,
    WIDTH,
    distance,
    size,
    take,
    take_site,
)
from kiso_udfs.subjects.substructure.blocks import (
    BACKFILL_FIELDS,
    COMMON_FIELDS,
    DEPTH,
    NO_SNOW,
    SEISMIC_FILL_FIELDS,
    UPPER_FIELDS,
    force,
    seismic,
    take_backfill,
)


def _abutment(**values: Any) -> Abutment:
    upper, fill, site = Superstructure(**take(values, "upper_")), take_backfill(values), take_site(values)
    return Abutment(superstructure=upper, backfill=fill, site=site, pit=Pit(**take(values, "pit_")), **values)


def _batter(name: str, label: str) -> Number:
    return Number(name, label, at_least=0, at_most=1, default=0.0, help="1:n の n。")


ABUTMENT = Block(
    "abutment",
    "橋台諸元",
    [
        Choice(
            "kind",
            "橋台形式",
            AbutmentType,
            synonyms={"逆T": AbutmentType.INVERTED_T},
            default=AbutmentType.INVERTED_T,
        ),
        size("height", "全高", "底面から路面まで。", aliases=("橋台高", "H")),
        WIDTH,
        LENGTH,
        THICKNESS,
        distance("toe", "つま先版長", aliases=("前趾長",)),
        size("stem_thickness", "たて壁厚", "橋座の高さでの厚さ（橋座幅 + 胸壁厚）。", aliases=("竪壁厚",)),
        _batter("front_batter", "前面勾配"),
        _batter("back_batter", "背面勾配"),
        size("parapet_height", "胸壁高", aliases=("パラペット高",)),
        size("parapet_thickness", "胸壁厚", aliases=("パラペット厚",)),
        size("bearing_offset", "支承位置", "橋座の前縁から支承中心まで。"),
        DEPTH,
        *UPPER_FIELDS,
        seismic(
            "ground_kh",
            "地盤面の設計水平震度",
            "土の慣性力と土圧に使います。空欄は設計水平震度。",
            aliases=("khg",),
            default=None,
        ),
        *BACKFILL_FIELDS,
        *SEISMIC_FILL_FIELDS,
        distance("head_difference", "残留水位差", "背面の水位が前面より高い量。", default=0.0),
        Flag(
            "front_soil",
            "前面土砂の重量",
            ("考慮する", "考慮しない"),
            default=True,
            help="γ は背面土と同じ。",
        ),
        force("wing_weight", "翼壁重量", "左右の合計。", default=0.0),
        distance("wing_offset", "翼壁の重心位置", "つま先から。", default=None),
        distance("wing_height", "翼壁の重心高さ", "底面から。", default=None),
        *COMMON_FIELDS,
        *overrides(EARTH_COEFFICIENTS),
    ],
    _abutment,
    unused=[NO_SNOW, Unused("翼壁の重心位置", "翼壁の重心高さ", when=lambda v: not v["翼壁重量"])],
)
