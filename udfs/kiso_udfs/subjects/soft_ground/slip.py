"""Slip circles."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from kiso_calc import soft_ground
from kiso_calc.core import InputError, Result
from kiso_calc.ground import Layer, Profile, SoilKind
from kiso_calc.soft_ground import Slope, Surcharge, Zone
from kiso_calc.soft_ground.slope import SLIP_SOURCE, Point
from kiso_udfs.common.soil import SOIL, soil_uses
from kiso_udfs.inputs import Number, Unused
from kiso_udfs.runtime.registry import Example, Subject
from kiso_udfs.subjects.soft_ground.embankment_blocks import FILL, Fill
from kiso_udfs.subjects.soft_ground.slip_blocks import SLIP, SURCHARGES, SURFACE, ZONES, SlipBlock, coordinate

SUBJECT = Subject("slip", "円弧すべり")

Lines = tuple[list[Point], list[Point]]

_UNUSED = [
    soil_uses("N値 γ c 粘着力増分 φ qu 強度増加率 pc 年代 FC Ip D50 D10 DE DEタイプⅠ DEタイプⅡ"),
    Unused("DE", "DEタイプⅠ", "DEタイプⅡ", when=lambda v: not v["設計水平震度"]),
]
_CIRCLE = [
    coordinate("center_x", "中心x"),
    coordinate("center_y", "中心y"),
    Number("radius", "半径", "m", at_least=0.01, at_most=1e5),
]
# Fredlund and Krahn's slope with γ and c scaled alike, which leaves the safety factor as it is.
_ORIGIN = "Fredlund and Krahn (1977) の斜面"
_FREDLUND_KRAHN = [
    [["x", "y"], [0, 60], [60, 60], [140, 20], [180, 20]],
    [["層厚", "γ", "c", "φ"], [60, 20, 100, 20]],
    120,
    90,
    80,
]


def _slope(
    lines: Lines, soil: Profile, block: SlipBlock, loads: Sequence[Surcharge], zones: Sequence[Zone]
) -> Slope:
    surface, water = lines
    top = max(y for _, y in surface)
    if bool(water) + (block.water_depth is not None) + (block.water_elevation is not None) > 1:
        raise InputError(
            "水位は、地表面の「水位y」、「地下水位」、「水位標高」のどれか 1 つで入力してください。"
        )
    level = block.water_elevation if block.water_depth is None else top - block.water_depth
    if block.surcharge:
        crests = [
            Surcharge(a, b, block.surcharge)
            for (a, ya), (b, yb) in pairwise(surface)
            if ya == yb == top and a < b
        ]
        if not crests:
            raise InputError(
                "地表面の最も高い位置に水平な部分がありません。上載荷重は載荷重の表で与えてください。"
            )
        loads = [*loads, *crests]
    return Slope(
        surface, soil.using(None, None), water if level is None else [(surface[0][0], level)], loads, zones
    )


def circle(
    lines: Lines,
    soil: Profile,
    x: float,
    y: float,
    radius: float,
    block: SlipBlock,
    loads: Sequence[Surcharge],
    zones: Sequence[Zone],
) -> Result:
    return soft_ground.slip_circle(_slope(lines, soil, block, loads, zones), x, y, radius, block.conditions)


SUBJECT.formula(
    "KISO_SLIP_FS",
    "指定した 1 つのすべり円の安全率を分割法で求めます。",
    [SURFACE, SOIL, *_CIRCLE, SLIP, SURCHARGES, ZONES],
    unit="",
    source=SLIP_SOURCE,
    example=Example(_FREDLUND_KRAHN, 1.928, _ORIGIN, 5e-4),
)(circle)

SUBJECT.analysis(
    "KISO_SLIP_CIRCLE",
    "指定した 1 つのすべり円について、安全率、モーメント、細片表を返します。",
    [SURFACE, SOIL, *_CIRCLE, SLIP, SURCHARGES, ZONES],
    source=SLIP_SOURCE,
    unused=[*_UNUSED],
    example=Example(
        [*_FREDLUND_KRAHN, None, None, None, "簡易ビショップ法の安全率"],
        2.080,
        f"{_ORIGIN}。論文の値とは 0.3% 以内で一致",
        6e-3,
    ),
)(circle)


@SUBJECT.analysis(
    "KISO_SLIP_SEARCH",
    "安全率が最小のすべり円を探します。盛土、斜面上の基礎、擁壁や土留めを含む全体の安定に使えます。",
    [SURFACE, SOIL, SLIP, SURCHARGES, ZONES],
    source=SLIP_SOURCE,
    unused=[*_UNUSED],
    example=Example(
        [
            [["x", "y"], [-40, 10], [0, 10], [0, 0], [40, 0]],
            [["層厚", "γ", "c", "φ"], [20, 20, 52.2, 0]],
            None,
            None,
            None,
            "安全率",
        ],
        1.0,
        "Taylor の安定数（φ = 0 の鉛直斜面で 0.261）",
        2e-3,
    ),
)
def search(
    lines: Lines, soil: Profile, block: SlipBlock, loads: Sequence[Surcharge], zones: Sequence[Zone]
) -> Result:
    return soft_ground.slip_search(_slope(lines, soil, block, loads, zones), block.conditions)


@SUBJECT.analysis(
    "KISO_EMBANKMENT_SLIP",
    "原地盤の地層表と盛土の寸法から、右側の法面の最小安全率を求めます。座標は盛土中央の原地盤面が原点です。",
    [SOIL, FILL, SLIP, ZONES],
    source=SLIP_SOURCE,
    unused=[*_UNUSED, Unused("すべり条件.上載荷重", why="盛土条件の値を用います。")],
    example=Example(
        [
            [["層厚", "γ", "c", "φ"], [10, 19, 100, 35]],
            [
                ["盛土高", 5],
                ["天端幅", 20],
                ["法面勾配", 2],
                ["盛土の単位体積重量", 19],
                ["盛土の粘着力", 0],
                ["盛土のせん断抵抗角", 35],
                ["上載荷重", 0],
            ],
            None,
            None,
            "安全率",
        ],
        1.400,
        "c = 0 の無限斜面の解 tan35°/0.5",
        2e-3,
    ),
)
def embankment(soil: Profile, fill: Fill, block: SlipBlock, zones: Sequence[Zone]) -> Result:
    if fill.cohesion is None or fill.phi is None:
        raise InputError("盛土条件に「盛土の粘着力」と「盛土のせん断抵抗角」が必要です。")
    if block.water_depth is not None or block.surcharge:
        raise InputError("地下水位と上載荷重は、すべり条件ではなく盛土条件に入力してください。")
    shape, search_range = fill.shape, block.conditions.search
    half, end = shape.crest / 2, shape.toe + 3 * (shape.height + soil.depth)
    right: list[Point] = [(half, shape.height), (shape.toe, 0.0), (end, 0.0)]
    body = Layer(shape.height, SoilKind.SAND, name="盛土", gamma=shape.gamma, c=fill.cohesion, phi=fill.phi)
    water = [] if fill.water_depth is None else [(-end, -fill.water_depth)]
    traffic = [Surcharge(-half, half, fill.traffic)] if half and fill.traffic else []
    slope = _slope(
        ([*((-x, y) for x, y in right[::-1]), *right], water), soil.under(body), block, traffic, zones
    )
    x_min = 0.0 if search_range.x_min is None else search_range.x_min
    return soft_ground.slip_search(
        slope, replace(block.conditions, search=replace(search_range, x_min=x_min))
    )
