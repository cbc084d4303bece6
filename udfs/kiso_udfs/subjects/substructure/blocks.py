"""The fields that abutments and piers share, and their tables of bars."""

from typing import Any

from kiso_calc.core import InputError
from kiso_calc.core.constants import REINFORCED_CONCRETE
from kiso_calc.core.errors import require
from kiso_calc.footings import coefficients as footing_coefficients
from kiso_calc.materials.rebar import RebarGrade
from kiso_calc.members import RC_COEFFICIENTS
from kiso_calc.substructure import (
    BACKFILL_CLASSES,
    Backfill,
    Bars,
    Pit,
    Place,
    SeismicPressure,
    coefficients,
)
from kiso_calc.substructure.abutments import design as abutment_design
from kiso_calc.substructure.piers import design as pier_design
from kiso_udfs.common.design_basis import EDITION
from kiso_udfs.common.rc_fields import BAR, CONCRETE_STRENGTH
from kiso_udfs.inputs import Choice, Field, Flag, Integer, Number, Table, Unused, overrides
from kiso_udfs.inputs.table import Row
from kiso_udfs.subjects.footings.blocks import (
    SITE_FIELDS,
    distance,
    take,
)


def force(name: str, label: str, help: str = "", **rest: Any) -> Number:
    return Number(name, label, "kN", at_least=0, at_most=1e7, help=help, **rest)


def seismic(name: str, label: str, help: str = "", **rest: Any) -> Number:
    return Number(name, label, at_least=0, at_most=1, help=help, **rest)


STEEL = Choice(
    "steel",
    "鉄筋材質",
    RebarGrade,
    synonyms=dict.fromkeys(("SD295A", "SD295B"), RebarGrade.SD295),
    aliases=("鉄筋の種類", "鉄筋種別"),
    default=RebarGrade.SD345,
)
PLOUGHED = Flag("ploughed", "除雪計画", help="ありは雪荷重を活荷重と同時に載せます。")
COVER = Number("cover", "かぶり", "m", at_least=0.02, at_most=2, help="表面から主鉄筋の図心まで。")
SPACING = Number(
    "spacing", "鉄筋間隔", "mm", at_least=10, at_most=1000, aliases=("間隔", "ピッチ"), default=None
)
BACKFILL_FIELDS: list[Field] = [
    Choice(
        "fill_class", "背面土の種類", BACKFILL_CLASSES, default=None, help="φ は a 40°、b 35°、c 30°、d 25°。"
    ),
    Number(
        "fill_phi",
        "背面土のφ",
        "°",
        at_least=10,
        at_most=50,
        aliases=("背面土のせん断抵抗角",),
        default=None,
        help="種類を選ばないときに入力します。",
    ),
    Number("fill_gamma", "背面土のγ", "kN/m³", at_least=10, at_most=30, aliases=("背面土の単位体積重量",)),
    Number(
        "fill_surcharge",
        "載荷重",
        "kN/m²",
        at_least=0,
        at_most=1000,
        aliases=("上載荷重", "過載荷重"),
        default=10.0,
    ).but(names_default=True),
    Number(
        "fill_wall_friction",
        "壁面摩擦角",
        "°",
        at_least=0,
        at_most=50,
        default=None,
        help="土とコンクリート。空欄は φ/3。",
    ),
]
SEISMIC_FILL_FIELDS: list[Field] = [
    Number(
        "fill_seismic_wall_friction",
        "地震時壁面摩擦角",
        "°",
        at_least=0,
        at_most=50,
        default=None,
        help="土とコンクリート。空欄は 0。",
    ),
    Choice("fill_formula", "地震時土圧式", SeismicPressure, default=SeismicPressure.MONONOBE_OKABE),
]


def take_backfill(values: dict[str, Any]) -> Backfill:
    fill = take(values, "fill_")
    require(
        ("class" in fill) != ("phi" in fill),
        "「背面土の種類」と「背面土のφ」は、どちらか一方を入力してください。",
    )
    if "class" in fill:
        fill["phi"] = fill.pop("class")
    return Backfill(**fill)


UPPER_FIELDS: list[Field] = [
    force("upper_dead", "死荷重反力", "支承線の合計。", aliases=("Rd",)),
    force("upper_live", "活荷重反力", "支承線の合計。衝撃を除く。", aliases=("Rl",)),
    seismic("upper_kh", "設計水平震度", "レベル1。", aliases=("kh",)),
    force("upper_shared_weight", "分担重量", "固定支承。橋軸方向に負担する上部構造の重量。", default=None),
    Number(
        "upper_bearing_friction",
        "支承の摩擦係数",
        at_least=0,
        at_most=1,
        default=None,
        help="可動支承。分担重量は空欄にします。",
    ),
    force("upper_thermal", "温度時水平力", "橋軸方向。0 は温度時なし。", default=0.0),
    force("upper_snow", "雪荷重反力", "最大積雪深での値。", default=0.0),
    PLOUGHED.but(name="upper_ploughed"),
    Number(
        "upper_grade",
        "支承面の勾配",
        "%",
        at_least=0,
        at_most=20,
        default=0.0,
        help="支承を傾けて据える勾配橋。反力の水平成分を前面向きに加えます。",
    ),
]
COMMON_FIELDS: list[Field] = [
    CONCRETE_STRENGTH,
    STEEL,
    EDITION,
    Choice(
        "on_piles",
        "基礎形式",
        {"直接基礎": False, "杭基礎": True},
        default=False,
        help="杭基礎の安定とフーチングは、杭の関数で照査します。",
    ),
    *SITE_FIELDS,
    distance("pit_margin", "掘削の余裕幅", "数量に用います。フーチングの端から。", default=Pit.margin),
    distance(
        "pit_bedding",
        "基礎材の厚さ",
        "数量に用います。均しコンクリートを含む。",
        at_most=5,
        default=Pit.bedding,
    ),
    *overrides(
        REINFORCED_CONCRETE,
        coefficients.PLAIN_CONCRETE,
        coefficients.LOAD_FACTORS,
        RC_COEFFICIENTS,
        footing_coefficients.OVERRIDABLE,
    ),
]
NO_SNOW = Unused("除雪計画", when=lambda v: not v["雪荷重反力"], why="雪荷重反力がありません。")
DEPTH = distance("depth", "根入れ深さ", "前面の地盤面から底面まで。", aliases=("Df", "底面深度"))


def _bars(rows: list[Row]) -> dict[Place, Bars]:
    bars: dict[Place, Bars] = {}
    for row in rows:
        place = row["place"]
        require(place not in bars, f"配筋表に「{place}」が 2 行あります。")
        try:
            bars[place] = Bars(**{name: value for name, value in row.items() if name != "place"})
        except InputError as error:
            raise InputError(f"配筋表の「{place}」：{error}") from None
    return bars


def bar_table(places: tuple[Place, ...]) -> Table:
    return Table(
        "bars",
        "配筋表",
        [
            Choice("place", "部位", places, aliases=("部材", "位置")),
            BAR,
            SPACING.but(help="本数とどちらか一方。"),
            Integer(
                "count",
                "本数",
                at_least=1,
                at_most=1000,
                default=None,
                help="1 段の本数。壁と版は 1 m 当たり、柱は片側の面（円形は 柱橋軸 の行に全周）。",
            ),
            Integer("layers", "段数", at_least=1, at_most=5, default=None, help="空欄は 1。"),
            COVER,
            BAR.but(name="stirrup", label="補強筋径", default=None, help="せん断補強筋。"),
            Number(
                "stirrup_legs",
                "補強筋本数",
                above=0,
                at_most=200,
                default=None,
                help="1 断面の本数。壁と版は 1 m 当たり。",
            ),
            Number("stirrup_spacing", "補強筋間隔", "mm", at_least=50, at_most=2000, default=None),
        ],
        _bars,
        max_rows=20,
        default=None,
        help="部位、主鉄筋径、鉄筋間隔（または本数）、かぶり の列を持ちます。配筋のない部材は未照査になります。",
    )


ABUTMENT_BARS, PIER_BARS = bar_table(abutment_design.PLACES), bar_table(pier_design.PLACES)
