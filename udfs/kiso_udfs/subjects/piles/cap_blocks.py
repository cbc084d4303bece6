"""The block of a footing on piles, and the two tables that other functions hand it."""

import re
from collections.abc import Iterator
from itertools import groupby
from operator import itemgetter
from typing import Any

from kiso_calc.core import Edition, InputError
from kiso_calc.core.constants import REINFORCED_CONCRETE
from kiso_calc.core.errors import require, within
from kiso_calc.core.loads import MAX_CASES, PERMANENT_FACTOR, Combination
from kiso_calc.core.text import normalize, quoted
from kiso_calc.foundation.level2_needs import LEVEL2_MOTIONS
from kiso_calc.foundation.reactions import HeadReactions
from kiso_calc.materials.rebar import bar_named
from kiso_calc.members import RC_COEFFICIENTS, SLAB_COEFFICIENTS, Exposure, Mat, Mats, Pressure
from kiso_calc.members.slab import ColumnShape
from kiso_calc.piles.cap.footing import Buoyancy, Cap
from kiso_calc.piles.cap.loading import FootingLoads
from kiso_calc.piles.cap.punching import LEVEL2_LIMIT
from kiso_calc.piles.group.layout import MAX_PILES
from kiso_udfs.common.load_table import CASE_LABELS, DIRECTION
from kiso_udfs.common.rc_fields import BAR, CONCRETE_STRENGTH, REBAR_GRADE
from kiso_udfs.inputs import Block, Choice, Field, Flag, Integer, Number, Table, Text, overrides
from kiso_udfs.inputs.block import Override
from kiso_udfs.inputs.fields import REQUIRED
from kiso_udfs.inputs.numbers import optional
from kiso_udfs.inputs.table import Row

_LAYER = re.compile(r"(D\d\d)(?:@|CTC)(\d+(?:\.\d+)?)(?:MM)?(?:[×X*(,]?([1-4])段\)?|[×X*]([1-4]))?")
_USUAL_BARS = [f"D{size}@{spacing}" for size in (16, 19, 22, 25, 29, 32, 35, 38) for spacing in (250, 125)]
_MATS = {"along": "橋軸方向の", "back": "橋軸方向後側の", "across": "直角方向の"}
_FACES = {"bottom": "下側", "top": "上側"}


def bar_area(text: str) -> float:
    """mm² in a metre of width.

    >>> round(bar_area("D32@125×2段"), 1), round(bar_area("D32@125 + D25@250"), 1)
    (12707.2, 8380.4)
    """
    total = 0.0
    for layer in normalize(text).upper().split("+"):
        if not (found := _LAYER.fullmatch(layer)):
            raise InputError(
                f"{quoted(text)}は読めません。D32@125、D32@125×2段、D32@125+D25@250 のように入力してください。"
            )
        bar = bar_named(found[1])
        spacing = within(f"{bar} の間隔（mm）", float(found[2]), max(2.5 * bar.size, bar.size + 40), 1000)
        total += int(found[3] or found[4] or 1) * bar.area * 1000 / spacing
    return total


def _mat_fields() -> Iterator[Field]:
    helps = {
        "along": "D32@125、D32@125×2段 など。",
        "back": "後側の張出しが異なる場合。",
        "across": "壁式では不要。",
    }
    for place, prefix in _MATS.items():
        for face, word in _FACES.items():
            name, default = f"{place}_{face}", REQUIRED if (place, face) == ("along", "bottom") else None
            yield Text(
                name,
                f"{prefix}{word}鉄筋",
                bar_area,
                suggestions=_USUAL_BARS.copy,
                default=default,
                help=helps[place],
            )
            if place != "back":
                yield optional(
                    f"{name}_cover", f"{prefix}{word}かぶり", "m", 0.03, 2, "表面から鉄筋の重心まで。"
                ).but(default=default)
            else:
                yield optional(f"{name}_cover", f"{prefix}{word}かぶり", "m", 0.03, 2, "空欄は前側と同じ。")


def _mats(values: dict[str, Any], place: str, like: Mats | None = None) -> Mats | None:
    found = []
    for (face, word), other in zip(_FACES.items(), like or (None, None), strict=True):
        area, cover = values.pop(f"{place}_{face}"), values.pop(f"{place}_{face}_cover")
        if other:
            area, cover = area or other.area, cover or other.cover
        label = _MATS[place] + word
        require(area is None or cover is not None, f"「{label}かぶり」が必要です。")
        require(cover is None or area is not None, f"「{label}鉄筋」が必要です。")
        found.append(Mat(area, cover) if area else None)
    bottom, top = found
    require(bottom is not None or top is None, f"「{_MATS[place]}下側鉄筋」が必要です。")
    return Mats(bottom, top) if bottom else None


def _cap(**values: Any) -> Cap:
    along = _mats(values, "along")
    assert along is not None
    back, across = _mats(values, "back", along), _mats(values, "across")
    bar, *spacings = (values.pop(name) for name in ("stirrup", "stirrup_along", "stirrup_across"))
    require(
        all((bar, *spacings)) or not any((bar, *spacings)),
        "スターラップは、径と両方向の間隔をそろえて入力してください。",
    )
    stirrups = (bar.area, spacings[0], spacings[1]) if bar else None
    return Cap(along=along, back=None if back == along else back, across=across, stirrups=stirrups, **values)


SOIL_LINES = (
    optional(
        "front_cover", "前側の上載土厚", "m", 0, 50, "空欄は杭頭深度 − フーチング厚。", "上載土厚", "土かぶり"
    ),
    optional("back_cover", "後側の上載土厚", "m", 0, 50, "橋脚の空欄は前側と同じ。"),
    optional("soil_weight", "上載土の単位体積重量", "kN/m³", 1, 30, "浮力を引かない値。", "上載土のγ"),
    Choice("buoyancy", "浮力", Buoyancy, default=Buoyancy.EITHER, help="杭諸元の地下水位によります。"),
    optional("surcharge", "後側の載荷重", "kN/m²", 0, 500, "地震時は除きます。").but(default=0.0),
    optional("earth_force", "常時の土圧の鉛直成分", "kN", 0, 1e6, "橋台・擁壁。全幅の、係数を乗じない値。"),
    optional("seismic_earth_force", "地震時の土圧の鉛直成分", "kN", 0, 1e6, "同上。レベル1の値。"),
)
"""Those that フーチング荷重表 replaces."""
CAP = Block(
    "footing",
    "フーチング",
    [
        Number(
            "column_length",
            "柱の橋軸方向幅",
            "m",
            at_least=0.1,
            at_most=100,
            aliases=("壁厚", "竪壁厚", "柱径"),
        ),
        optional("column_width", "柱の直角方向幅", "m", 0.1, 200, "空欄はフーチングの全幅の壁。"),
        optional(
            "column_position",
            "柱の位置",
            "m",
            -100,
            100,
            "フーチングの中心から柱・壁の中心まで。前側（+x）が正。",
        ).but(default=0.0),
        Choice("shape", "柱の形状", ColumnShape, default=ColumnShape.RECTANGLE),
        CONCRETE_STRENGTH.but(
            name="strength",
            label="フーチングの設計基準強度",
            aliases=("設計基準強度", "σck"),
            at_least=21,
            at_most=30,
        ),
        REBAR_GRADE.but(name="grade", label="フーチングの鉄筋材質", aliases=("鉄筋材質",)),
        *_mat_fields(),
        BAR.but(name="stirrup", label="スターラップ径", default=None),
        optional("stirrup_along", "スターラップの橋軸方向間隔", "mm", 100, 2000),
        optional(
            "stirrup_across", "スターラップの直角方向間隔", "mm", 100, 2000, "鉛直の脚 1 本ごとの間隔。"
        ),
        Choice("exposure", "部材の環境", Exposure, default=None, help="空欄は地下水位と杭頭深度から。"),
        Flag(
            "head_forces",
            "杭頭の水平力とモーメント",
            ("考慮する", "考慮しない"),
            default=True,
            help="張出しの曲げに含めるかどうか。",
        ),
        *SOIL_LINES,
        Override(
            LEVEL2_LIMIT,
            LEVEL2_LIMIT,
            "N/mm²",
            at_least=0.1,
            at_most=4,
            default=None,
            help="空欄は τa3 以下なら OK。",
        ),
        *overrides(SLAB_COEFFICIENTS, REINFORCED_CONCRETE, PERMANENT_FACTOR, RC_COEFFICIENTS),
    ],
    _cap,
)


def _level2(rows: list[Row]) -> list[HeadReactions]:
    found = []
    for (name, direction, motion), own in groupby(rows, itemgetter("name", "direction", "motion")):
        piles = list(own)
        editions = {row["edition"] for row in piles}
        require(len(editions) == 1, f"レベル2杭反力表の{quoted(name)}に、適用基準が 2 つあります。")
        factored = editions == {Edition.H29}
        require(
            all(
                row.get("combination", Combination.D_EQ2) is Combination.D_EQ2
                and row.get("factored", factored) is factored
                for row in piles
            ),
            "レベル2杭反力表は組合せ⑪の値です。H29 は荷重係数を乗じた値、H24 は乗じない値にしてください。",
        )
        columns = ([row[key] for row in piles] for key in ("batter", "axial", "shear", "moment"))
        found.append(
            HeadReactions(
                name, direction, motion, editions.pop(), [(row["x"], row["y"]) for row in piles], *columns
            )
        )
    return found


LEVEL2_REACTIONS = Table(
    "level2",
    "レベル2杭反力表",
    [
        Text("name", "ケース"),
        DIRECTION,
        Choice("motion", "地震動", {motion.value: motion for motion in LEVEL2_MOTIONS}),
        Integer("number", "杭", default=None),
        Number("x", "x", "m"),
        Number("y", "y", "m"),
        Number("axial", "PN", "kN"),
        Number("shear", "PH", "kN"),
        Number("moment", "Mt", "kN·m"),
        Number("batter", "斜角", "°", default=0.0),
        *(field.but(default=REQUIRED) if field.name == "edition" else field for field in CASE_LABELS),
    ],
    _level2,
    max_rows=16 * MAX_PILES,
    default=(),
    help="KISO_PILE_LEVEL2_DESIGN の同名の表。杭は杭配置と同じ順に並べます。",
)


def _pressures(rows: list[Row]) -> FootingLoads:
    found: dict[str, list[Pressure]] = {}
    for row in rows:
        start, end = sorted(((row["start"], row["first"]), (row["end"], row["last"])))
        found.setdefault(row["case"], []).append(Pressure(row["name"], start[0], end[0], start[1], end[1]))
    return found


FOOTING_LOADS = Table(
    "pressures",
    "フーチング荷重表",
    [
        Text("case", "ケース", help="荷重表の名前。"),
        Text("name", "荷重", default="分布荷重"),
        Number(
            "start",
            "始点",
            "m",
            at_least=-100,
            at_most=100,
            help="フーチングの中心から、そのケースの方向に測ります。",
        ),
        Number("end", "終点", "m", at_least=-100, at_most=100),
        Number(
            "first",
            "始点の強度",
            "kN/m²",
            at_least=-1e4,
            at_most=1e4,
            help="下向きが正。係数は荷重表と同じ。",
        ),
        Number("last", "終点の強度", "kN/m²", at_least=-1e4, at_most=1e4),
    ],
    _pressures,
    max_rows=20 * MAX_CASES,
    default=None,
    help="KISO_ABUTMENT、KISO_PIER の同名の表。自重を含め、張出しに載る荷重をケースごとに持ちます。",
)
