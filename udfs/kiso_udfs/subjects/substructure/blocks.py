"""The conditions of abutments and piers, and their table of bars."""

from typing import Any

from kiso_calc.core import Edition, InputError
from kiso_calc.core.constants import REINFORCED_CONCRETE
from kiso_calc.core.errors import require
from kiso_calc.footings import coefficients as footing_coefficients
from kiso_calc.materials.rebar import RebarGrade
from kiso_calc.members import RC_COEFFICIENTS, SLAB_COEFFICIENTS
from kiso_calc.substructure import (
    BACKFILL_CLASSES,
    Abutment,
    AbutmentType,
    Backfill,
    Bars,
    Beam,
    ColumnShape,
    Pier,
    Pit,
    Place,
    SeismicPressure,
    Superstructure,
    coefficients,
)
from kiso_calc.substructure.abutments import design as abutment_design
from kiso_calc.substructure.abutments.earth import EARTH_COEFFICIENTS
from kiso_calc.substructure.piers import design as pier_design
from kiso_udfs.common.design_basis import EDITION
from kiso_udfs.common.rc_fields import BAR, CONCRETE_STRENGTH
from kiso_udfs.inputs import Block, Choice, Field, Flag, Integer, Number, Table, Unused, overrides
from kiso_udfs.inputs.table import Row
from kiso_udfs.subjects.footings.blocks import (
    LENGTH,
    SITE_FIELDS,
    THICKNESS,
    WIDTH,
    distance,
    size,
    take,
    take_site,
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


_UPPER_FIELDS: list[Field] = [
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
_COMMON_FIELDS: list[Field] = [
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
_NO_SNOW = Unused("除雪計画", when=lambda v: not v["雪荷重反力"], why="雪荷重反力がありません。")
_DEPTH = distance("depth", "根入れ深さ", "前面の地盤面から底面まで。", aliases=("Df", "底面深度"))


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
        _DEPTH,
        *_UPPER_FIELDS,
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
        *_COMMON_FIELDS,
        *overrides(EARTH_COEFFICIENTS),
    ],
    _abutment,
    unused=[_NO_SNOW, Unused("翼壁の重心位置", "翼壁の重心高さ", when=lambda v: not v["翼壁重量"])],
)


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
    _NO_SNOW,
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
        _DEPTH.but(help="地盤面（河床）から底面まで。"),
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
        *_UPPER_FIELDS,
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
        *_COMMON_FIELDS,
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
