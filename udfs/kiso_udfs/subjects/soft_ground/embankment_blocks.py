"""The embankment on soft ground, its filling schedule and its consolidation tests."""

from dataclasses import dataclass
from typing import Any

from kiso_calc.core import InputError
from kiso_calc.soft_ground import Drains, Embankment, Pattern, SettlementMethod, Stage
from kiso_calc.soft_ground.immediate import Immediate
from kiso_calc.soft_ground.settlement import Curve
from kiso_udfs.common.water import WATER_DEPTH
from kiso_udfs.inputs import Block, Choice, Integer, Number, Table
from kiso_udfs.inputs.table import Row

FILL_HEIGHT = Number("height", "盛土高", "m", above=0, at_most=100, aliases=("盛土高さ",))
CREST = Number("crest", "天端幅", "m", at_least=0, at_most=10_000)
GRADIENT = Number(
    "gradient", "法面勾配", at_least=0.1, at_most=50, aliases=("のり面勾配",), help="1:n の n。"
)
FILL_GAMMA = Number("gamma", "盛土の単位体積重量", "kN/m³", above=0, at_most=35)
DRAIN_SPACING = Number("spacing", "ドレーン間隔", "m", above=0, at_most=50)
DRAIN_DIAMETER = Number(
    "diameter", "ドレーン径", "m", at_least=0.005, at_most=3, help="板状のドレーンは等価な直径。"
)
PATTERN = Choice(
    "pattern",
    "ドレーン配置",
    Pattern,
    synonyms={"格子": Pattern.SQUARE, "三角形": Pattern.TRIANGLE, "千鳥": Pattern.TRIANGLE},
    default=Pattern.SQUARE,
)


@dataclass(frozen=True)
class Fill:
    shape: Embankment
    cohesion: float | None
    phi: float | None
    traffic: float
    water_depth: float | None


def _fill(height: float, crest: float, gradient: float, gamma: float, **values: Any) -> Fill:
    return Fill(Embankment(height, crest, gradient, gamma), **values)


FILL = Block(
    "embankment",
    "盛土条件",
    [
        FILL_HEIGHT,
        CREST,
        GRADIENT,
        FILL_GAMMA,
        Number(
            "cohesion", "盛土の粘着力", "kN/m²", at_least=0, default=None, help="すべりの計算に必要です。"
        ),
        Number(
            "phi",
            "盛土のせん断抵抗角",
            "°",
            at_least=0,
            at_most=60,
            default=None,
            help="すべりの計算に必要です。",
        ),
        Number(
            "traffic",
            "上載荷重",
            "kN/m²",
            at_least=0,
            default=10.0,
            help="天端の全幅に載せます。沈下には含めません。",
        ).but(names_default=True),
        WATER_DEPTH.but(help="原地盤面からの深さ。空欄は地下水なし。"),
    ],
    _fill,
)


@dataclass(frozen=True)
class Settling:
    method: SettlementMethod | None
    piece_thickness: float
    duration: float | None
    opening_day: float | None
    allowed_residual: float | None
    drained_faces: int | None
    drains: Drains | None
    immediate: Immediate


def _settling(
    spacing: float | None,
    diameter: float | None,
    pattern: Pattern,
    drain_length: float | None,
    ch_ratio: float,
    immediate: float | None,
    undrained_modulus: float | None,
    **values: Any,
) -> Settling:
    if (spacing is None) != (diameter is None):
        raise InputError("ドレーンには「ドレーン間隔」と「ドレーン径」の両方が必要です。")
    return Settling(
        drains=Drains(spacing, diameter, pattern, drain_length, ch_ratio) if spacing and diameter else None,
        immediate=Immediate(immediate, undrained_modulus),
        **values,
    )


SETTLING = Block(
    "conditions",
    "圧密条件",
    [
        Choice(
            "method",
            "沈下の計算法",
            SettlementMethod,
            default=None,
            help="空欄は、層ごとに e-logp、Cc、mv の順で入力のあるもの。",
        ),
        Number(
            "piece_thickness",
            "分割厚",
            "m",
            at_least=0.05,
            default=1.0,
            help="各層をこの厚さ以下に等分し、その中央で計算します。",
        ),
        Choice(
            "drained_faces",
            "排水条件",
            {"両面": 2, "片面": 1},
            synonyms={"両面排水": 2, "片面排水": 1},
            default=None,
            help="空欄は上下の土質から判定。",
        ),
        Number(
            "duration",
            "盛土期間",
            "日",
            at_least=0,
            at_most=1e5,
            default=None,
            help="盛土工程の表がないときに使います。空欄は瞬時載荷。",
        ),
        Number(
            "opening_day",
            "供用開始日",
            "日",
            at_least=0,
            at_most=1e6,
            default=None,
            help="盛土の開始からの日数。空欄は盛土の完了時。",
        ),
        Number("allowed_residual", "許容残留沈下量", "mm", at_least=0, default=None),
        Number("immediate", "即時沈下量", "mm", at_least=0, default=None, help="別に求めた値を加える場合。"),
        Number(
            "undrained_modulus",
            "即時沈下の変形係数",
            "kN/m²",
            at_least=100,
            default=None,
            help="沈下する層の非排水の値。入力すると、弾性論で即時沈下量を求めます。",
        ),
        DRAIN_SPACING.but(default=None, help="空欄はドレーンなし。"),
        DRAIN_DIAMETER.but(default=None),
        PATTERN,
        Number(
            "drain_length",
            "ドレーン長",
            "m",
            above=0,
            default=None,
            help="原地盤面から。空欄は沈下する層をすべて貫通。",
        ),
        Number(
            "ch_ratio", "ch/cv", at_least=0.01, at_most=100, default=1.0, help="水平と鉛直の圧密係数の比。"
        ),
    ],
    _settling,
)
STAGES = Table(
    "stages",
    "盛土工程",
    [
        Number("start", "開始日", "日", at_least=0, at_most=1e5),
        Number("end", "終了日", "日", at_least=0, at_most=1e5),
        FILL_HEIGHT.but(help="その段階を終えたときの原地盤面からの高さ。"),
    ],
    lambda rows: [Stage(**row) for row in rows],
    max_rows=20,
    default=None,
)


def _curves(rows: list[Row]) -> dict[int, Curve]:
    numbers = dict.fromkeys(row["layer"] for row in rows)
    return {
        n - 1: [(row["pressure"], row["void_ratio"]) for row in rows if row["layer"] == n] for n in numbers
    }


CURVES = Table(
    "curves",
    "圧密試験",
    [
        Integer("layer", "層番号", at_least=1, aliases=("層",), help="地層表の上から数えた番号。"),
        Number("pressure", "圧密圧力", "kN/m²", at_least=0.01, aliases=("p",)),
        Number("void_ratio", "間隙比", above=0, at_most=30, aliases=("e",)),
    ],
    _curves,
    default=None,
    help="e-logp 曲線の点。",
)
