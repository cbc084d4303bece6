"""The ground line, conditions, loads and zones of a slip-circle analysis."""

from dataclasses import dataclass
from typing import Any

from kiso_calc.core import InputError
from kiso_calc.core.constants import WATER
from kiso_calc.soft_ground import SearchRange, SliceMethod, SlipConditions, Surcharge, Zone
from kiso_calc.soft_ground.slope import MAX_POINTS, SLIP_SAFETY, Point
from kiso_udfs.common.water import WATER_DEPTH
from kiso_udfs.inputs import Block, Choice, Flag, Integer, Number, Table, overrides
from kiso_udfs.inputs.table import Row


def coordinate(name: str, label: str, *aliases: str, help: str = "") -> Number:
    return Number(name, label, "m", at_least=-1e6, at_most=1e6, aliases=aliases, help=help)


def _bound(name: str, label: str, help: str = "空欄は断面から決めます。") -> Number:
    return coordinate(name, label, help=help).but(default=None)


def _lines(rows: list[Row]) -> tuple[list[Point], list[Point]]:
    if rows[0]["x"] > rows[-1]["x"]:
        rows = rows[::-1]
    return [(r["x"], r["y"]) for r in rows], [(r["x"], r["water"]) for r in rows if "water" in r]


SURFACE = Table(
    "ground",
    "地表面",
    [
        coordinate("x", "x", "X座標", "距離"),
        coordinate("y", "y", "Y座標", "標高", "地盤高", help="上向きが正。"),
        coordinate("water", "水位y", "水位標高", "水位", help="傾いた水位線を与えるときに入力します。").but(
            default=None, also=("地下水位", "地下水位y", "地下水位標高", "浸潤線", "水位線")
        ),
    ],
    _lines,
    max_rows=MAX_POINTS,
    help="x、y の列。地層表は最も高い点から数えます。",
)


@dataclass(frozen=True)
class SlipBlock:
    conditions: SlipConditions
    water_depth: float | None
    water_elevation: float | None
    surcharge: float


def _conditions(
    water_depth: float | None,
    water_elevation: float | None,
    surcharge: float,
    through_x: float | None,
    through_y: float | None,
    degree: float,
    **values: Any,
) -> SlipBlock:
    if (through_x is None) != (through_y is None):
        raise InputError("通過点には x と y の両方が必要です。")
    through = None if through_x is None or through_y is None else (through_x, through_y)
    bounds = {
        name: values.pop(name)
        for name in ("x_min", "x_max", "y_min", "y_max", "lowest", "least_depth", "divisions")
    }
    conditions = SlipConditions(degree=degree / 100, search=SearchRange(through=through, **bounds), **values)
    return SlipBlock(conditions, water_depth, water_elevation, surcharge)


SLIP = Block(
    "conditions",
    "すべり条件",
    [
        Choice(
            "method",
            "計算法",
            SliceMethod,
            synonyms=dict.fromkeys(
                ("フェレニウス", "フェレニウス法", "修正フェレニウス", "簡便法", "分割法"),
                SliceMethod.FELLENIUS,
            )
            | dict.fromkeys(
                ("ビショップ", "ビショップ法", "簡易ビショップ", "Bishop法", "簡易Bishop法"),
                SliceMethod.BISHOP,
            ),
            aliases=("解析法", "方法", "計算方法"),
            default=SliceMethod.FELLENIUS,
        ),
        Integer(
            "slices",
            "分割数",
            at_least=5,
            at_most=2000,
            default=200,
            help="地形や地層の変わり目では、さらに分けます。",
        ),
        Number("kh", "設計水平震度", at_least=0, at_most=1, aliases=("水平震度",), default=0.0),
        WATER_DEPTH.but(help="地表面の最も高い点からの深さ。水位は水平とします。"),
        _bound("water_elevation", "水位標高", "水平な水位の y。"),
        Number(
            "pore_ratio",
            "間隙水圧比",
            at_least=0,
            at_most=1,
            aliases=("ru",),
            default=None,
            help="水位の代わりに u = ru·γh とします。",
        ),
        Number(
            "surcharge",
            "上載荷重",
            "kN/m²",
            at_least=0,
            default=0.0,
            help="地表面の最も高い水平な部分に載せます。",
        ).but(names_default=True),
        Number(
            "degree",
            "圧密度",
            "%",
            at_least=0,
            at_most=100,
            default=0.0,
            help="地層表の強度増加率と合わせて、盛土下の強度増加を見込みます。",
        ),
        _bound("original_level", "原地盤高", "これより上を盛土とします。空欄は地表面の最も低い点。"),
        _bound("x_min", "中心xの下限"),
        _bound("x_max", "中心xの上限"),
        _bound("y_min", "中心yの下限"),
        _bound("y_max", "中心yの上限"),
        _bound("lowest", "円の下端yの下限", "空欄は地層表の下端。"),
        _bound("through_x", "通過点x", "円が必ず通る点。"),
        _bound("through_y", "通過点y", "円が必ず通る点。"),
        Number(
            "least_depth",
            "最小すべり厚",
            "m",
            at_least=0,
            default=0.0,
            help="これより薄い表層のすべりは除きます。",
        ),
        Integer(
            "divisions",
            "探索分割数",
            at_least=4,
            at_most=100,
            default=20,
            help="最初の格子の分割数。その後は自動で細かくします。",
        ),
        *overrides(SLIP_SAFETY, WATER),
    ],
    _conditions,
)

_LEFT, _RIGHT = coordinate("left", "左端x"), coordinate("right", "右端x")
SURCHARGES = Table(
    "loads",
    "載荷重",
    [
        _LEFT,
        _RIGHT,
        Number("pressure", "鉛直荷重強度", "kN/m²", at_least=0, aliases=("q", "荷重", "鉛直荷重")),
        Number(
            "shear",
            "水平荷重強度",
            "kN/m²",
            aliases=("水平荷重",),
            default=0.0,
            help="地表面に沿って +x の向きが正。",
        ),
    ],
    lambda rows: [Surcharge(**row) for row in rows],
    max_rows=50,
    default=(),
)


def _zone(
    ratio: float, solid: bool, cohesion: float | None = None, strength: float | None = None, **values: Any
) -> Zone:
    if solid + (cohesion is not None) + (strength is not None) != 1:
        raise InputError(
            "改良範囲の各行には、「c」、「改良体の設計基準強度」、「通過不可」のどれか 1 つを入力してください。"
        )
    return Zone(cohesion=cohesion if strength is None else strength / 2, ratio=ratio / 100, **values)


ZONES = Table(
    "zones",
    "改良範囲",
    [
        _LEFT,
        _RIGHT,
        coordinate("top", "上端y"),
        coordinate("bottom", "下端y"),
        Number(
            "strength",
            "改良体の設計基準強度",
            "kN/m²",
            at_least=10,
            aliases=("quck", "設計基準強度"),
            default=None,
            help="c = quck/2 とします。",
        ),
        Number("cohesion", "c", "kN/m²", at_least=0, aliases=("粘着力",), default=None),
        Number("phi", "φ", "°", at_least=0, at_most=60, aliases=("せん断抵抗角",), default=0.0),
        Number(
            "gamma",
            "γ",
            "kN/m³",
            above=0,
            at_most=35,
            aliases=("単位体積重量",),
            default=None,
            help="空欄は周りの土と同じ。",
        ),
        Number("ratio", "改良率", "%", at_least=1, at_most=100, default=100.0, help="空欄は 100。"),
        Number("soil_share", "未改良土の寄与率", at_least=0, at_most=1, default=0.0, help="空欄は 0。"),
        Flag("solid", "通過不可", ("はい", "いいえ"), help="擁壁やフーチングなど、円が横切れない構造物。"),
    ],
    lambda rows: [_zone(**row) for row in rows],
    max_rows=20,
    default=(),
    help="長方形の改良体や構造物。",
)
