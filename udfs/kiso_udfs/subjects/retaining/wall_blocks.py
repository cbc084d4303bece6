"""The conditions of an earth-retaining wall, as a block for each method of design."""

import re
from dataclasses import replace
from typing import Any, NamedTuple

from kiso_calc.core.errors import require
from kiso_calc.core.text import normalize, quoted
from kiso_calc.materials import Section, SheetPile, find_wall_member
from kiso_calc.retaining import (
    Loading,
    Timber,
    Wall,
    WallKind,
    WallSection,
    WaterCase,
)
from kiso_calc.retaining.conventional.cantilever import LENGTH_FACTOR
from kiso_calc.retaining.conventional.removal import BACKFILL_WEIGHT
from kiso_calc.retaining.conventional.spans import DEFLECTION_LIMIT
from kiso_calc.retaining.design import HEAD_LIMIT
from kiso_calc.retaining.embedment import BALANCE_FACTOR
from kiso_calc.retaining.lagging import TIMBER_STRESSES
from kiso_calc.retaining.method import LEAST_EMBEDMENTS, SOFT_SHARE
from kiso_calc.retaining.pressures.rankine import CLAY_FLOOR
from kiso_calc.retaining.section import CONCRETE_MODULUS, EFFICIENCIES, GRADES, SHEET_PILE_SHEAR
from kiso_calc.retaining.staged.stages import ELEMENT_LENGTH
from kiso_calc.retaining.supports import OVERDIG, SLACKNESS
from kiso_udfs.common.member_fields import (
    BEARING_OVERRIDES,
    BEARING_SAFETY_OVERRIDE,
    INSTALLATION,
    WALL_MEMBER,
)
from kiso_udfs.inputs import Block, Choice, Field, Flag, Number, overrides
from kiso_udfs.subjects.excavation.blocks import (
    BACK_WATER,
    BASE_FIELDS,
    DEPTH,
    EMBEDMENT,
    FRONT_WATER,
    LENGTH,
    SHAPE,
    SURCHARGE,
    WIDTH,
    plan_of,
)
from kiso_udfs.subjects.excavation.surface import SURFACE_FIELDS, surface_loads
from kiso_udfs.subjects.retaining.fields import optional_size

_PIPE = re.compile(r"(?:鋼管矢板)?[φΦ](\d+(?:\.\d+)?)[×xX*]t?(\d+(?:\.\d+)?)t?")


class Pipe(NamedTuple):
    diameter: float
    thickness: float


def _member(text: str) -> Section | SheetPile | Pipe:
    if match := _PIPE.fullmatch(normalize(text)):
        require(float(match[1]) >= 100, f"{quoted(text)}の外径と板厚は mm で書いてください。")
        return Pipe(float(match[1]) / 1e3, float(match[2]) / 1e3)
    return find_wall_member(text)


SOFT_GROUND = Flag(
    "soft_ground",
    "軟弱地盤",
    ("はい", "いいえ"),
    default=None,
    help="空欄は地層表（N ≦ 2、c ≦ 20）から判定。",
)
TIMBER = Choice(
    "timber",
    "土留め板の樹種",
    Timber,
    synonyms=dict.fromkeys(("あかまつ", "ひのき", "松", "まつ"), Timber.PINE) | {"杉": Timber.CEDAR},
    aliases=("樹種",),
    default=Timber.PINE,
)
LAGGING_THICKNESS = optional_size("lagging_thickness", "土留め板の板厚", "mm", "空欄は必要板厚。", "板厚")
TIMBER_OVERRIDES = overrides(*TIMBER_STRESSES.values())
SLOPES = [
    Number(name, f"台形の{side}側斜辺の比", at_least=0, at_most=1, default=0.0, help=help)
    for name, side, help in (
        ("upper_slope", "上", "粘性土の断面決定用土圧。斜辺の高さ／掘削深さ。0 は長方形（安全側）。"),
        ("lower_slope", "下", "同じく掘削底面側の斜辺。"),
    )
]
SURCHARGE_DEEPENS = Flag(
    "surcharge_deepens",
    "係数aの換算土厚",
    ("含める", "含めない"),
    default=True,
    help="係数 a の掘削深さに q/γ を加えるか。含めるのが安全側。",
)
WATER_CASE = Choice(
    "water_case", "水圧分布", WaterCase, default=None, help="空欄は、掘削底面から壁の先端までの地層から判定。"
)
BOTH_WAYS = Choice(
    "both_ways",
    "切ばりの方向",
    {"両方向": True, "短辺方向のみ": False},
    synonyms={"2方向": True, "1方向": False, "一方向": False, "短辺方向": False},
    default=True,
    help="短辺方向のみでは、妻側の腹起しを隅角部と隅火打ちだけで支えます。",
)
_SIDE_RESISTANCE = Flag(
    "side_resistance",
    "親杭の側面抵抗",
    ("考慮する", "考慮しない"),
    help="粘性土で、施工により地盤が乱れない場合。",
)
_GRADE = Choice(
    "grade",
    "鋼種",
    {grade: grade for grades in GRADES.values() for grade in grades},
    synonyms={"SYW295": "SY295", "SYW390": "SY390"},
    aliases=("材質", "鋼矢板の材質"),
    default=None,
    help="空欄は SY295、SS400、SKY400。",
)


def _fields(member: Field, *more: Field) -> list[Field]:
    return [
        DEPTH,
        member.but(default=None, aliases=("土留め壁", "鋼矢板", "親杭", "型式")),
        Number(
            "spacing",
            "親杭間隔",
            "m",
            at_least=0.1,
            at_most=10,
            aliases=("杭間隔", "芯材間隔", "親杭中心間隔", "B0"),
            default=None,
            help="親杭、芯材、鋼管矢板の中心間隔。親杭の空欄は 1.5。",
        ),
        _GRADE,
        Flag(
            "fixed_head", "鋼矢板の頭部固定", help="継手の溶接やコンクリートでの連結。有効率を 80% にします。"
        ),
        EMBEDMENT.but(default=None, help="掘削底面から。空欄は必要根入れ長から決めます。"),
        SURCHARGE,
        BACK_WATER,
        FRONT_WATER,
        SHAPE,
        WIDTH.but(default=None, help="円形では直径。空欄は最も不利な平面形状で照査します。"),
        LENGTH.but(default=None),
        Number(
            "vertical_load",
            "鉛直荷重",
            "kN/m",
            at_least=0,
            default=0.0,
            help="路面覆工などから壁 1 m 当たり。",
        ),
        INSTALLATION,
        *SURFACE_FIELDS,
        *more,
        TIMBER,
        LAGGING_THICKNESS,
        optional_size(
            "inertia", "断面二次モーメント", "cm⁴/m", "鋼材表にない鋼矢板は、壁体を空欄にして入力します。"
        ),
        optional_size("modulus", "断面係数", "cm³/m", "同上。継手の有効率は U形の値になります。"),
        optional_size("area", "断面積", "cm²/m", "同上。鉛直荷重があるとき必要です。"),
        optional_size(
            "stress_limit", "壁体の許容応力度", "N/mm²", "空欄は材質に応じた値（常時の 1.5 倍）。"
        ).but(usual=(None, 400)),
        *BASE_FIELDS,
        *overrides(*EFFICIENCIES.values(), LEAST_EMBEDMENTS.values(), SHEET_PILE_SHEAR.values()),
        *overrides(HEAD_LIMIT, LENGTH_FACTOR, SOFT_SHARE),
        *TIMBER_OVERRIDES,
        *BEARING_OVERRIDES,
        *BEARING_SAFETY_OVERRIDE,
    ]


def _section(values: dict[str, Any]) -> WallSection:
    """Takes the body's lines out of `values`."""
    member, spacing, grade, fixed = (
        values.pop(name) for name in ("member", "spacing", "grade", "fixed_head")
    )
    inertia, modulus, area = (values.pop(name) for name in ("inertia", "modulus", "area"))
    kind, thickness, moment_limit = (values.pop(name, None) for name in ("kind", "thickness", "moment_limit"))
    typed = any(value is not None for value in (inertia, modulus, area))
    require(
        sum((member is not None, typed, thickness is not None)) == 1,
        "「壁体」に Ⅲ型、H-300×300 などを入力してください。"
        "断面性能（断面二次モーメント、断面係数）や地中連続壁の壁厚を入力するときは、「壁体」を空欄にします。",
    )
    if thickness is not None:
        section = WallSection.diaphragm(thickness, moment_limit)
    elif typed:
        require(
            None not in (inertia, modulus), "「断面二次モーメント」と「断面係数」は両方入力してください。"
        )
        properties = (inertia / 1e8, modulus / 1e6, area and area / 1e4)
        section = WallSection.other_sheet_pile(*properties, grade or "", fixed_head=fixed)
    elif isinstance(member, SheetPile):
        section = WallSection.sheet_pile(member, grade or "", fixed_head=fixed)
    elif isinstance(member, Pipe):
        require(spacing is not None, "鋼管矢板には「親杭間隔」（継手を含む中心間隔）が必要です。")
        section = WallSection.pipe_piles(*member, spacing, grade or "")
    else:
        cored = kind if kind is WallKind.SOIL_CEMENT else WallKind.SOLDIER_PILE
        section = WallSection.h_piles(member, spacing, grade or "", cored)
    require(kind in (None, section.kind), f"壁体形式は{kind}ですが、入力された壁体は{section.kind}です。")
    return replace(
        section, stress_override=values.pop("stress_limit"), shear_limit=values.pop("shear_limit", None)
    )


def _wall(**values: Any) -> Wall:
    section = _section(values)
    circular, width, length = (values.pop(name) for name in ("circular", "width", "length"))
    require(width is not None or length is None, "「掘削長さ」を入力するときは「掘削幅」も入力してください。")
    plan, loads = None if width is None else plan_of(circular, width, length), surface_loads(values)
    return Wall(section=section, plan=plan, loads=loads, **values)


def _strutted(
    upper_slope: float, lower_slope: float, count_surplus: bool, surcharge_deepens: bool, **values: Any
) -> tuple[Wall, Loading]:
    return _wall(**values), Loading(upper_slope, lower_slope, count_surplus, surcharge_deepens)


def _staged(
    water_case: WaterCase | None, element_length: float, **values: Any
) -> tuple[Wall, WaterCase | None, float]:
    return _wall(**values), water_case, element_length


def _designed(
    staged: bool, water_case: WaterCase | None, element_length: float, **values: Any
) -> tuple[Wall, dict[str, Any]]:
    wall, loading = _strutted(**values)
    return wall, {
        "staged": staged,
        "loading": loading,
        "water_case": water_case,
        "element_length": element_length,
    }


_CANTILEVER_LIMIT = optional_size(
    "cantilever_limit", "自立時の許容変位", "mm", "第1段の設置前や撤去後の頭部。空欄はその時の自立高さの 3%。"
)
CONVENTIONAL_LINES = [
    *SLOPES,
    SURCHARGE_DEEPENS,
    Flag(
        "count_surplus",
        "受働土圧の超過分",
        ("考慮する", "考慮しない"),
        help="壁体の断面計算で、背面側の側圧を上回る分。考慮しないのが安全側。",
    ),
    Number(
        "backfill_n",
        "埋戻し土のN値",
        above=5,
        at_most=50,
        default=None,
        help="支保工表に「埋戻し深さ」があるとき。",
    ),
    *overrides(CLAY_FLOOR, BACKFILL_WEIGHT),
]
STAGED_LINES = [
    Choice(
        "kind",
        "壁体形式",
        WallKind,
        synonyms={"ソイルセメント壁": WallKind.SOIL_CEMENT, "SMW": WallKind.SOIL_CEMENT}
        | {"親杭": WallKind.SOLDIER_PILE, "地下連続壁": WallKind.DIAPHRAGM},
        default=None,
        help="H形鋼を芯材とするときは柱列式連続壁。空欄は壁体から判断。",
    ),
    optional_size("thickness", "壁厚", "m", "地中連続壁。壁体は空欄にします。").but(at_most=5),
    optional_size(
        "moment_limit", "許容曲げモーメント", "kN·m/m", "地中連続壁。KISO_RC_RECT などで求めます。"
    ),
    optional_size("shear_limit", "許容せん断力", "kN/m", "同上。"),
    optional_size("displacement_limit", "許容変位", "mm", "空欄は 300（自立式は掘削深さの 3%）。"),
    WATER_CASE,
    BOTH_WAYS.but(name="struts_both_ways", help="両方向では、「長さ」が空欄の切ばりを短辺と長辺で解きます。"),
    Number(
        "element_length", "分割長", "m", at_least=0.01, at_most=1, aliases=("要素長",), default=ELEMENT_LENGTH
    ),
    *overrides(SLACKNESS, CONCRETE_MODULUS),
]
_SUPPORTED = [
    SOFT_GROUND,
    _CANTILEVER_LIMIT,
    _SIDE_RESISTANCE,
    *overrides(BALANCE_FACTOR, OVERDIG, DEFLECTION_LIMIT),
]
_ANY_MEMBER = WALL_MEMBER.but(
    interpret=_member, help="Ⅳ型、H-400×400（親杭、芯材）、φ800×12（鋼管矢板）など。"
)

CANTILEVER = Block(
    "wall",
    "壁体条件",
    _fields(
        WALL_MEMBER,
        optional_size("displacement_limit", "許容変位", "mm", "空欄は掘削深さの 3%。", "許容頭部変位"),
        SOFT_GROUND,
        *overrides(CLAY_FLOOR),
    ),
    _wall,
    help="壁体、上載荷重、背面水位など。",
)
STRUTTED = Block(
    "wall",
    "壁体条件",
    _fields(WALL_MEMBER, *CONVENTIONAL_LINES, *_SUPPORTED),
    _strutted,
    help="壁体、上載荷重、背面水位、掘削幅など。",
)
STAGED = Block(
    "wall",
    "壁体条件",
    _fields(_ANY_MEMBER, *STAGED_LINES, *_SUPPORTED),
    _staged,
    help="壁体、根入れ長、背面水位、掘削幅など。",
)
DESIGNED = Block(
    "wall",
    "壁体条件",
    _fields(
        _ANY_MEMBER,
        Choice(
            "staged",
            "設計手法",
            {"自動": False, "弾塑性法": True},
            default=False,
            help="自動は指針の区分によります。",
        ),
        *STAGED_LINES,
        *CONVENTIONAL_LINES,
        *_SUPPORTED,
    ),
    _designed,
    help="壁体、上載荷重、背面水位、掘削幅など。",
)
