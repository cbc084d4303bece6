"""The conditions of caissons and steel pipe sheet pile foundations, and the lines that shinso piles share."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import fields
from functools import partial
from typing import Any

from kiso_calc.columns import (
    CaissonMembers,
    Column,
    ColumnType,
    Concrete,
    Pipes,
    Plan,
    Shaft,
)
from kiso_calc.columns import coefficients as table
from kiso_calc.columns.column import MAX_PIPES
from kiso_calc.core import Coefficient
from kiso_calc.core.constants import REINFORCED_CONCRETE, STEEL
from kiso_calc.core.errors import require
from kiso_calc.core.loads import PERMANENT_FACTOR
from kiso_calc.foundation import displacement_limits
from kiso_calc.foundation.displacement_limits import Structure
from kiso_calc.foundation.tip import TIP_REACH
from kiso_calc.ground.seismic.surface import FIRM_THICKNESS, VERY_SOFT_DEPTH, VERY_SOFT_QU
from kiso_calc.members import PIPE_COEFFICIENTS, RC_COEFFICIENTS
from kiso_calc.piles import Method
from kiso_calc.piles.axial import coefficients as axial_coefficients
from kiso_udfs.common.design_basis import EDITION
from kiso_udfs.common.rc_fields import BAR, CONCRETE_STRENGTH, REBAR_GRADE
from kiso_udfs.common.water import WATER_DEPTH
from kiso_udfs.inputs import Block, Choice, Field, Flag, Integer, Number, Table, overrides
from kiso_udfs.inputs.numbers import optional
from kiso_udfs.inputs.plausibility import Bounds
from kiso_udfs.inputs.unused import Values
from kiso_udfs.subjects.footings.blocks import FOOTING
from kiso_udfs.subjects.piles.group_blocks import GROUP
from kiso_udfs.subjects.piles.level2_blocks import ABUTMENT, PIER, PILE_FIELDS, SPREADING
from kiso_udfs.subjects.piles.pile_block import PILE


def shared(source: Block | Table, name: str, /, **changes: Any) -> Field:
    """A line that piles have too."""
    return next(field for field in source.fields if field.name == name).but(**changes)


def _by_plan(stress: float, power: int) -> Callable[[Values], Bounds]:
    """A strength that even a solid and heavily reinforced section of that plan lacks."""

    def bounds(values: Values) -> Bounds:
        column = values.made(Column)
        return None, round(stress * (column.long_side if column else values["杭径"]) ** power)

    return bounds


PLAN = Choice(
    "plan",
    "平面形状",
    Plan,
    synonyms={"円": Plan.CIRCLE, "小判": Plan.OVAL, "長方形": Plan.RECTANGLE},
    aliases=("形状",),
)
SURFACE = Number(
    "surface",
    "設計地盤面深度",
    "m",
    at_least=0,
    at_most=200,
    aliases=("設計地盤面",),
    default=0.0,
    help="洗掘される層や不安定な表層の厚さ。これより上の土は、抵抗にも上載圧にも見込みません。",
)
_PLAN = (
    PLAN,
    Number(
        "width",
        "橋軸方向幅",
        "m",
        at_least=0.5,
        at_most=200,
        aliases=("直径", "外径"),
        help="外寸。円形は直径。",
    ),
    optional("breadth", "直角方向幅", "m", 0.5, 200, "円形は空欄。", "橋軸直角方向幅"),
    Number("length", "基礎長", "m", at_least=0.5, at_most=200, aliases=("L",), help="天端から底面まで。"),
    Number(
        "head_depth",
        "天端深度",
        "m",
        at_least=-100,
        at_most=200,
        default=0.0,
        help="地表面からの深さ（突出は負）。",
    ),
    SURFACE,
)
SITE = (
    WATER_DEPTH,
    Choice(
        "structure",
        "構造物",
        (Structure.PIER, Structure.ABUTMENT),
        aliases=("下部構造",),
        help="水平変位の制限値が決まります。",
    ),
    EDITION,
    shared(GROUP, "survey"),
)
WEIGHT = optional("effective_weight", "基礎有効重量", "kN", 0, 1e7, "1 本の値。空欄は断面から計算。")
BASE = (
    optional("ultimate_bearing", "極限支持力度", "kN/m²", 1, 1e6, "空欄は地層表から計算。", "qd").but(
        usual=(None, 40_000)
    ),
    optional("friction_factor", "摩擦係数", "", 0, 1, "底面。空欄は tan(2φ/3)、岩盤は 0.6。", "tanφB").but(
        usual=(None, 0.7)
    ),
    Number(
        "adhesion",
        "付着力",
        "kN/m²",
        at_least=0,
        at_most=1e4,
        aliases=("cB",),
        default=0.0,
        usual=(None, 200),
        help="底面。",
    ),
    shared(GROUP, "superstructure_limit"),
    shared(GROUP, "superstructure_height", help="その照査位置。基礎の天端から。"),
    shared(FOOTING, "lower_layers_checked"),
    Number(
        "body_kh",
        "本体の設計水平震度",
        at_least=0,
        at_most=1,
        default=None,
        help="レベル1。耐震設計上の地盤面より上に出る本体の慣性力に用います。荷重表に含めた場合は 0。",
    ),
)
CONCRETE = (
    CONCRETE_STRENGTH,
    BAR.but(default=None, aliases=("主鉄筋", "軸方向鉄筋径")),
    Integer("bar_count", "主鉄筋本数", at_least=6, at_most=20_000, default=None, help="全ての段の合計。"),
    shared(PILE, "cover", help="表面から最外縁の主鉄筋の中心まで。"),
    REBAR_GRADE,
    shared(PILE, "hoop", help="せん断補強に見込む水平方向の鉄筋。"),
    shared(PILE, "hoop_spacing", help="中心間隔。"),
    Integer(
        "hoop_legs",
        "帯鉄筋の本数",
        at_least=2,
        at_most=200,
        default=None,
        help="せん断面を横切る本数。空欄は 2、中空断面は 4。",
    ),
    optional("yield_moment", "降伏モーメント", "kN·m", 1, 1e9, "レベル2。空欄は配筋から計算。", "My").but(
        usual=_by_plan(3000, 3)
    ),
    optional("shear_strength", "せん断耐力", "kN", 1, 1e8, "レベル2。空欄は配筋から計算。", "Ps").but(
        usual=_by_plan(4000, 2)
    ),
)


def override_lines(*coefficients: Coefficient | Iterable[Coefficient]) -> list[Field]:
    surface = (VERY_SOFT_QU, VERY_SOFT_DEPTH, FIRM_THICKNESS)
    found = overrides(
        *coefficients,
        table.COMMON,
        displacement_limits.OVERRIDABLE,
        surface,
        PERMANENT_FACTOR,
    )
    normal = table.ROCK_LIMITS[False][0].name
    return [
        f.but(help="岩盤の空欄は表の値。土砂では道示の図表の値が必要です。") if f.label == normal else f
        for f in found
    ]


def _taken(values: dict[str, Any], names: Iterable[str]) -> dict[str, Any]:
    return {name: values.pop(name) for name in names if name in values}


def concrete_of(values: dict[str, Any]) -> Concrete:
    return Concrete(**_taken(values, (field.name for field in fields(Concrete))))


def _caisson(**values: Any) -> Column:
    body, shaft = concrete_of(values), Shaft(**_taken(values, Shaft._fields))
    require(
        body.prestress is None or values["kind"] is ColumnType.PC_WELL,
        "有効プレストレスは PCウェルに入力します。",
    )
    return Column(body=body, shafts=[shaft], **values)


CAISSON = Block(
    "caisson",
    "ケーソン諸元",
    [
        Choice(
            "kind",
            "基礎形式",
            (ColumnType.PNEUMATIC, ColumnType.OPEN, ColumnType.WALL, ColumnType.PC_WELL),
            synonyms={
                "ニューマチック": ColumnType.PNEUMATIC,
                "オープン": ColumnType.OPEN,
                "地中連続壁基礎": ColumnType.WALL,
            },
            aliases=("工法",),
        ),
        *_PLAN,
        Number("wall", "側壁厚", "m", at_least=0, at_most=50, aliases=("壁厚",), help="0 は中実断面。"),
        *SITE,
        WEIGHT.but(help="頂版、底版、中詰めを含み、浮力を引いた値。地中連続壁は空欄なら壁体から計算。"),
        Flag("grouted", "コンタクトグラウト", help="ありは kH の補正係数が 1.5 になります。"),
        Flag(
            "friction_sheet",
            "摩擦減少用シート",
            ("残る", "残らない"),
            help="残る場合は周面のせん断抵抗を見込みません。",
        ),
        *CONCRETE,
        optional("prestress", "有効プレストレス", "N/mm²", 0, 30, "PCウェル。", "σce"),
        *BASE,
        *override_lines(
            table.GROUTED,
            table.UNGROUTED,
            table.WALL_CONTACT,
            table.ON_LEVEL_GROUND,
            table.OF_CONCRETE,
            RC_COEFFICIENTS,
            TIP_REACH,
            table.DUCTILITY_SAFETY,
            REINFORCED_CONCRETE,
        ),
    ],
    _caisson,
)
MEMBERS = Block(
    "members",
    "部材寸法",
    [
        optional("top_slab", "頂版厚", "m", 0.01, 20),
        optional("partition", "隔壁厚", "m", 0.01, 20, "設けなければ空欄。"),
        optional("parapet", "パラペット厚", "m", 0.01, 20, "設けなければ空欄。"),
        optional("ceiling", "作業室天井スラブ厚", "m", 0.01, 20, "ニューマチックケーソン。"),
        optional("shaft_hole", "シャフト孔径", "m", 0.01, 20, "ニューマチックケーソン。"),
        optional("chamber_height", "作業室高さ", "m", 0.01, 20, "ニューマチックケーソン。"),
        optional("friction_cut", "フリクションカット幅", "m", 0, 1, "0.05 m が望ましい値。"),
        BAR.but(name="tie", label="中間帯鉄筋径", aliases=(), default=None),
        optional("tie_across", "中間帯鉄筋の水平間隔", "mm", 30, 1e4),
        optional("tie_down", "中間帯鉄筋の鉛直間隔", "mm", 30, 1e4),
        Flag(
            "body_yields", "基礎本体の降伏", help="レベル2で本体が降伏する場合は間隔の規定が厳しくなります。"
        ),
    ],
    CaissonMembers,
)


def _well(**values: Any) -> Column:
    body = Pipes(**_taken(values, (field.name for field in fields(Pipes))))
    shaft = Shaft(**_taken(values, Shaft._fields))
    return Column(kind=ColumnType.PIPE_WELL, body=body, shafts=[shaft], **values)


_WELL_METHODS = (Method.DRIVEN, Method.INNER_EXCAVATION)
WELL = Block(
    "well",
    "鋼管矢板基礎の諸元",
    [
        Choice(
            "method",
            "工法",
            _WELL_METHODS,
            synonyms={"打撃": Method.DRIVEN, "打ち込み": Method.DRIVEN, "中掘": Method.INNER_EXCAVATION},
        ),
        *_PLAN,
        Number("diameter", "鋼管径", "m", at_least=0.3, at_most=3),
        Number("steel_thickness", "板厚", "mm", at_least=1, at_most=40, help="腐食前の値。"),
        Integer(
            "count",
            "鋼管矢板の本数",
            at_least=4,
            at_most=MAX_PIPES,
            aliases=("本数",),
            help="外周に等間隔に並べます。",
        ),
        Choice(
            "yield_strength",
            "鋼管材質",
            {"SKY400": 235.0, "SKY490": 315.0},
            aliases=("鋼種", "材質"),
            default=235.0,
        ),
        shared(PILE, "corrosion"),
        Number(
            "residual_stress",
            "残留応力度",
            "N/mm²",
            at_least=0,
            at_most=200,
            default=0.0,
            help="仮締切り兼用方式で、締切り時から残る応力度。",
        ),
        *SITE,
        shared(PILE, "tip_resistance", name="ultimate_bearing", at_least=1),
        *BASE[1:],
        *override_lines(
            table.COMPOSITE,
            table.WIDEST_WELL,
            table.WELL_CONTACT,
            table.ON_LEVEL_GROUND,
            axial_coefficients.OVERRIDABLE,
            PIPE_COEFFICIENTS,
            STEEL,
        ),
    ],
    _well,
)


_FROM_TOP = "基礎の天端から。"
_REWORDED: dict[str, dict[str, Any]] = {
    "vertical": {"help": "基礎の天端の中心。基礎本体の重量は含めません。"},
    "superstructure_height": {"help": _FROM_TOP},
    "body_height": {"help": _FROM_TOP},
    "soil_height": {"help": _FROM_TOP},
    "body_weight": {"help": "基礎の天端より上の柱や壁。"},
    "footing_weight": {
        "help": "基礎の天端より上のフーチング。本体の慣性力は関数が加えます。",
        "default": 0.0,
    },
    "footing_height": {"help": "基礎の天端から（下なら 0）。", "default": 0.0},
    "heel": {"help": "基礎の天端の中心から後端まで。"},
}


def _on_columns(block: Block) -> Block:
    """The level 2 conditions of a pier or an abutment, without the lines that describe piles."""
    lines: Sequence[Field] = [
        field.but(**_REWORDED.get(field.name, {}))
        for field in block.fields
        if field not in PILE_FIELDS and field.name not in ("reverse", "support_changes")
    ]
    return Block(block.name, block.label, lines, block.make)


COLUMN_PIER, COLUMN_ABUTMENT = _on_columns(PIER), _on_columns(ABUTMENT)
_NO_FOOTING = {"footing_thickness": 0.0, "footing_width": 0.0}
COLUMN_SPREADING = Block(
    SPREADING.name,
    SPREADING.label,
    [field for field in _on_columns(SPREADING).fields if field.name not in _NO_FOOTING],
    partial(SPREADING.make, **_NO_FOOTING),
)
