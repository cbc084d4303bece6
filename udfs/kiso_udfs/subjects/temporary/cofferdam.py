"""Double-wall cofferdams, strutted and self-standing."""

from collections.abc import Sequence
from typing import Any

from kiso_calc import temporary
from kiso_calc.core import Result
from kiso_calc.ground import Profile
from kiso_calc.materials import Shape
from kiso_calc.materials.allowable import TIE_ROD
from kiso_calc.retaining import WallSupport
from kiso_calc.retaining.conventional.spans import DEFLECTION_LIMIT
from kiso_calc.retaining.design import HEAD_LIMIT
from kiso_calc.retaining.embedment import BALANCE_FACTOR
from kiso_calc.retaining.method import SOFT_SHARE
from kiso_calc.retaining.pressures.rankine import CLAY_FLOOR
from kiso_calc.retaining.section import EFFICIENCIES, SHEET_PILE_SHEAR
from kiso_calc.retaining.supports import OVERDIG
from kiso_calc.soft_ground import SLIP_SAFETY
from kiso_calc.temporary import DoubleWall, InnerPit, Levee, SafetyFactors, Season
from kiso_calc.temporary.cofferdam.freestanding import COFFERDAM_STANDARD, HIGHEST, LEVEE_ORDINANCE
from kiso_calc.temporary.cofferdam.gravity_body import KEY_DEPTH, SEISMIC_STABILITY, SPREAD
from kiso_calc.temporary.cofferdam.strutted import STRUTTED
from kiso_calc.temporary.cofferdam.tied_wall import THREAD_RATIO
from kiso_calc.temporary.cofferdam.underground import PATH_RATIO, SURVEY_REACH
from kiso_udfs.common.member_fields import SHEET_PILE, SHEET_PILE_GRADE, section_field
from kiso_udfs.common.soil import SOIL, soil_uses
from kiso_udfs.inputs import Block, Choice, Flag, Integer, Number, Unused, UsesOnly
from kiso_udfs.inputs.block import overrides
from kiso_udfs.inputs.fields import REQUIRED
from kiso_udfs.runtime.registry import Example, Subject
from kiso_udfs.subjects.excavation.blocks import BASE_FIELDS
from kiso_udfs.subjects.retaining.support_table import SUPPORTS
from kiso_udfs.subjects.retaining.wall_unused import FOR_BRACING, SEQUENCE

SUBJECT = Subject("cofferdam", "二重締切り")


def _metres(name: str, label: str, help: str = "", default: Any = REQUIRED, most: float = 100) -> Number:
    return Number(name, label, "m", at_least=0.1, at_most=most, help=help, default=default)


DOUBLE_WALL = Block(
    "cofferdam",
    "二重壁",
    [
        _metres("crest", "天端高", "河床（地層表の上端）からの高さ。"),
        _metres("width", "締切り幅", "内外の鋼矢板の中心間隔。").but(aliases=("天端幅", "壁体幅")),
        _metres("water", "外水位", "河床からの高さ。設置期間の最高水位、自立式では設計対象水位。").but(
            aliases=("設計対象水位",)
        ),
        SHEET_PILE.but(aliases=("外側矢板",), help="切ばり式では外側、自立式では両側の鋼矢板。"),
        SHEET_PILE_GRADE,
        _metres("embedment", "根入れ長", "河床から。空欄は必要根入れ長から決めます。", None),
        Number("tie_depth", "タイロッド深さ", "m", at_least=0, help="天端から。"),
        _metres("tie_spacing", "タイロッド間隔", "矢板幅の倍数で、1.6～2.0 m 程度。", most=10),
        Number("tie_diameter", "タイロッド径", "mm", at_least=10, at_most=200),
        Number(
            "tie_area", "タイロッドの有効断面積", "mm²", above=0, default=None, help="ねじ部。空欄は径から。"
        ),
        Flag(
            "half_rule_only",
            "タイロッド張力の求め方",
            ("側圧の1/2", "大きい方"),
            help="大きい方は、側圧の 1/2（設計マニュアル）と水平力のつり合いを比べます。",
        ),
        section_field("wale", "タイロッド腹起し", Shape.CHANNEL, Shape.H),
        Integer(
            "wales", "タイロッド腹起しの本数", at_least=1, at_most=4, default=2, help="片側の矢板当たり。"
        ),
        Number(
            "fill_gamma", "中詰土のγ", "kN/m³", at_least=12, at_most=25, default=19.0, help="水中は γ − 9。"
        ),
        Number("fill_phi", "中詰土のφ", "°", at_least=15, at_most=45, default=35.0),
        Number(
            "fill_n",
            "中詰土のN値",
            above=0,
            at_most=50,
            default=None,
            help="切ばり式で、内側矢板が自立する段階の照査に必要。",
        ),
        Number(
            "surcharge", "上載荷重", "kN/m²", at_least=0, at_most=1000, default=10.0, help="中詰土の天端。"
        ).but(names_default=True),
        *overrides(
            TIE_ROD, THREAD_RATIO, BALANCE_FACTOR, CLAY_FLOOR, SURVEY_REACH, EFFICIENCIES["U形鋼矢板"]
        ),
    ],
    DoubleWall,
)
INNER_PIT = Block(
    "pit",
    "内側の掘削",
    [
        Number("dug", "河床からの掘削深さ", "m", at_least=0, at_most=100),
        _metres("width", "掘削幅", "内側矢板の平面寸法。", most=1000),
        _metres("length", "掘削長さ", most=1000),
        SHEET_PILE.but(label="内側矢板"),
        _metres("embedment", "内側矢板の根入れ長", "掘削底面から。空欄は必要根入れ長から決めます。", None),
        _metres("normal_water", "平水位", "河床からの高さ。感潮河川は朔望平均満潮位。空欄は外水位。", None),
        *BASE_FIELDS,
        *overrides(OVERDIG, DEFLECTION_LIMIT, HEAD_LIMIT, SOFT_SHARE, SHEET_PILE_SHEAR.values()),
    ],
    InnerPit,
    help="難透水層下面深度は天端からです。",
)

_MODES = {"sliding": "滑動", "overturning": "転倒", "bearing": "支持力", "shear": "せん断変形"}
_DISCHARGE = Number("discharge", "計画高水流量", "m³/s", above=0)


def _levee(**values: Any) -> Levee:
    required = SafetyFactors(**{name: values.pop(name) for name in _MODES})
    return Levee(required=required, **values)


LEVEE = Block(
    "levee",
    "河川と堤防",
    [
        Choice("season", "施工時期", Season),
        Flag("major", "河川の規模", ("大河川", "その他"), default=REQUIRED, help="幅の最小値は 5 m と 3 m。"),
        _DISCHARGE.but(default=None, help="非出水期の余裕高に必要。"),
        _metres(
            "design_high_water", "計画高水位", "出水期の設計対象水位。高さはすべて地層表の上端から。", None
        ),
        _metres("record_water", "既往最高水位", "非出水期に必要。その期間の値。", None),
        _metres(
            "narrowed_water",
            "締切り後の流下水位",
            "非出水期に必要。過去の最大流量を、締切り後の河積で流す水位。",
            None,
        ),
        Number("wave", "波浪の余裕", "m", at_least=0, at_most=20, default=0.0, help="湖沼、高潮区間。"),
        _metres("height", "既設堤防高"),
        _metres("crest_width", "既設堤防天端幅"),
        _metres("setback", "取付長さ", "堤防開削天端から仮締切りの内側まで。", None),
        _metres("length", "締切り延長", most=10_000),
        *(
            Number(name, f"{mode}の所要安全率", at_least=1, at_most=10, default=None, help="空欄は未照査。")
            for name, mode in _MODES.items()
        ),
        Number(
            "seismic_coefficient",
            "設計水平震度",
            above=0,
            at_most=0.5,
            aliases=("kh",),
            default=None,
            help="空欄は地震時が未照査。",
        ),
        _metres(
            "seismic_water",
            "地震時の外水位",
            "地震と組み合わせる水位（平水位など）。空欄は設計対象水位。",
            None,
        ),
        *overrides(SEISMIC_STABILITY, SLIP_SAFETY, PATH_RATIO, SPREAD, KEY_DEPTH, HIGHEST),
    ],
    _levee,
)

_SOIL = [["層厚", "土質", "N値", "γ", "φ"], [30, "砂質土", 25, 19, 35]]
_DAM = [
    ["天端高", 4],
    ["締切り幅", 4],
    ["外水位", 3],
    ["鋼矢板", "Ⅲ型"],
    ["タイロッド深さ", 0.5],
    ["タイロッド間隔", 1.6],
    ["タイロッド径", 36],
    ["タイロッド腹起し", "[-150×75×6.5×10"],
]
_PIT = [["河床からの掘削深さ", 3], ["掘削幅", 12], ["掘削長さ", 16], ["内側矢板", "Ⅳ型"]]
_LEVEE = [
    ["施工時期", "非出水期"],
    ["河川の規模", "その他"],
    ["計画高水流量", 300],
    ["既往最高水位", 3],
    ["締切り後の流下水位", 2.8],
    ["既設堤防高", 5],
    ["既設堤防天端幅", 3],
    ["締切り延長", 40],
]


@SUBJECT.analysis(
    "KISO_COFFERDAM_STRUTTED",
    "切ばり式二重締切りの外側矢板、タイロッド、腹起し、内側矢板（慣用法）を照査し、数量を求めます。支保工の深度は天端からです。",
    [SOIL, DOUBLE_WALL, INNER_PIT, SUPPORTS],
    source=STRUTTED,
    unused=[
        soil_uses("N値 γ γ' c 粘着力増分 φ qu E0 α 年代 層別水位"),
        UsesOnly("支保工表", *SEQUENCE, "切ばり", "腹起し", why=FOR_BRACING),
        Unused("帯水層の減圧", when=lambda v: v["被圧水頭"] is None),
    ],
    example=Example(
        [_SOIL, _DAM, _PIT, [["深度"], [1], [4]], "側圧の1/2によるタイロッドの張力"],
        53.72,
        "(0.2710×(58 + 116) + 10×2²/2)/2×1.6",
        0.005,
    ),
)
def strutted(soil: Profile, cofferdam: DoubleWall, pit: InnerPit, supports: Sequence[WallSupport]) -> Result:
    return temporary.design_strutted(soil, cofferdam, pit, supports)


@SUBJECT.analysis(
    "KISO_COFFERDAM_FREESTANDING",
    "自立式二重締切りの高さ、幅、取付位置、部材、常時と地震時の安定（要確認）、浸透破壊、円弧すべりを照査し、数量を求めます。",
    [SOIL, DOUBLE_WALL, LEVEE],
    source=COFFERDAM_STANDARD,
    unused=[
        soil_uses("N値 γ γ' c 粘着力増分 φ qu 年代 層別水位 DE FC Ip D50 D10"),
        Unused("中詰土のN値"),
        Unused("地震時の外水位", "DE", when=lambda v: v["設計水平震度"] is None),
        Unused(
            "計画高水流量",
            "既往最高水位",
            "締切り後の流下水位",
            "波浪の余裕",
            when=lambda v: v["施工時期"] is Season.FLOOD,
        ),
    ],
    example=Example([_SOIL, _DAM, _LEVEE, "必要天端高"], 3.8, "設計対象水位 3.0 + 余裕高 0.8", 1e-9),
)
def freestanding(soil: Profile, cofferdam: DoubleWall, levee: Levee) -> Result:
    return temporary.design_freestanding(soil, cofferdam, levee)


@SUBJECT.formula(
    "KISO_FREEBOARD",
    "計画高水流量に応じた堤防の余裕高を返します。",
    [_DISCHARGE],
    unit="m",
    source=LEVEE_ORDINANCE,
    example=Example([500], 1.0, "構造令 第20条の表"),
)
def freeboard(discharge: float) -> Result:
    return temporary.freeboard(discharge)
