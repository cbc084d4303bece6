"""Wales, struts, knee braces and king posts."""

from collections.abc import Callable, Sequence
from typing import Any

from kiso_calc import retaining
from kiso_calc.core import Result
from kiso_calc.core.errors import require
from kiso_calc.core.sources import TEMPORARY_WORKS, Overrides
from kiso_calc.ground import Profile
from kiso_calc.materials import Section, SteelGrade
from kiso_calc.retaining import Frame, Layout, Post, Restraint, SupportKind, WallSupport
from kiso_calc.retaining.bracing.king_post import POST_SOURCE, NoKingPost
from kiso_calc.retaining.bracing.members import (
    BUCKLING_SOURCE,
    KNEE_SOURCE,
    STRUT_LOAD,
    STRUT_SOURCE,
    THERMAL_FORCE,
    WALE_SOURCE,
)
from kiso_calc.retaining.supports import MAX_SUPPORTS, OVERDIG
from kiso_udfs.common.member_fields import (
    BEARING_OVERRIDES,
    BEARING_SAFETY_OVERRIDE,
    H_SECTION,
    INSTALLATION,
    STEEL_GRADE,
    SUPPORT_SECTION,
)
from kiso_udfs.common.soil import SOIL, soil_uses
from kiso_udfs.inputs import Block, Choice, Field, Flag, Number, Table, Unused, UsesOnly, overrides
from kiso_udfs.inputs.table import Row
from kiso_udfs.inputs.unused import Values
from kiso_udfs.runtime.registry import Example, Subject
from kiso_udfs.subjects.excavation.blocks import DEPTH, EMBEDMENT
from kiso_udfs.subjects.retaining.support_table import SUPPORT_DEPTH, SUPPORTS

SUBJECT = Subject("wall_supports", "土留めの支保工")


def _length(name: str, label: str, help: str = "") -> Number:
    return Number(name, label, "m", above=0, at_most=1000, help=help)


REACTION = Number("reaction", "支保工反力", "kN/m", at_least=0, at_most=1e6, aliases=("反力", "w"))
SPAN = _length("span", "支間", "切ばりの間隔。火打ちがあれば短くできます。")
AXIAL_WIDTH = Number(
    "axial_width",
    "軸力分担幅",
    "m",
    at_least=0,
    at_most=1000,
    default=0.0,
    help="切ばりを兼ねる腹起し。0 は軸力なし。",
)
VERTICAL = _length("vertical_length", "鉛直方向座屈長", "中間杭の最大間隔。なければ切ばりの全長。")
HORIZONTAL = _length("horizontal_length", "水平方向座屈長", "KISO_STRUT_BUCKLING_LENGTH で求めます。")
KNEE_ANGLE = Number("angle", "角度", "°", at_least=10, at_most=80, default=45.0, help="切ばりの軸となす角。")
KNEE_BENT = Flag(
    "bent", "曲げ", ("考慮する", "考慮しない"), help="長い火打ちで、切ばりと同じ鉛直荷重を載せます。"
)


def framed(name: str, label: str, fields: Sequence[Field], make: Callable[..., Any]) -> Block:
    """A block whose `make` also receives what the members of a frame share."""

    def build(grade: SteelGrade, decked: bool, overrides: Overrides, **values: Any) -> Any:
        return make(frame=Frame(grade, decked, overrides), **values)

    decked = Flag("decked", "路面覆工", help="覆工の下では温度変化による軸力を省きます。")
    return Block(name, label, [*fields, STEEL_GRADE, decked, *overrides(THERMAL_FORCE, STRUT_LOAD)], build)


def _itself(result: Result) -> Result:
    return result


SUBJECT.analysis(
    "KISO_WALE",
    "腹起しを単純ばりとして照査します。軸力を受ける場合は温度変化の 150 kN を加えます。",
    [framed("wale", "腹起しの条件", [SUPPORT_SECTION, REACTION, SPAN, AXIAL_WIDTH], retaining.wale)],
    source=WALE_SOURCE,
    unused=[Unused("路面覆工", when=lambda v: not v["軸力分担幅"])],
    example=Example(
        [[["鋼材", "H-300"], ["支保工反力", 100], ["支間", 3]], "曲げ応力度"],
        97.83,
        "112.5 kN·m/1,150 cm³",
        5e-3,
    ),
)(_itself)

SUBJECT.analysis(
    "KISO_STRUT",
    "切ばりを、軸力（温度変化の 150 kN を含む）と曲げを同時に受ける部材として照査します。",
    [
        framed(
            "strut",
            "切ばりの条件",
            [SUPPORT_SECTION, REACTION, _length("width", "分担幅", "通常は水平間隔。"), VERTICAL, HORIZONTAL],
            retaining.strut,
        )
    ],
    source=STRUT_SOURCE,
    example=Example(
        [
            [
                ["鋼材", "H-300"],
                ["支保工反力", 100],
                ["分担幅", 4],
                ["鉛直方向座屈長", 6],
                ["水平方向座屈長", 6],
            ],
            "軸力",
        ],
        550,
        "100×4 + 150",
    ),
)(_itself)

_END = Choice("one_end", "一端の固定部材", Restraint, synonyms={"直交切梁": Restraint.CROSS_STRUT})
SUBJECT.formula(
    "KISO_STRUT_BUCKLING_LENGTH",
    "切ばりの水平方向の座屈長を、両端を固定する部材の種類から求めます。",
    [_length("distance", "固定点間距離"), _END, _END.but(name="other_end", label="他端の固定部材")],
    unit="m",
    source=BUCKLING_SOURCE,
    example=Example([4, "中間杭", "直交切ばり"], 6, "1.5×4"),
)(retaining.buckling_length)

SUBJECT.analysis(
    "KISO_KNEE_BRACE",
    "火打ちを、軸力（温度変化の 150 kN を含む）を受ける部材として照査します。",
    [
        framed(
            "knee_brace",
            "火打ちの条件",
            [
                SUPPORT_SECTION,
                REACTION,
                _length("width", "分担幅"),
                _length("length", "長さ"),
                KNEE_ANGLE,
                KNEE_BENT,
            ],
            retaining.knee_brace,
        )
    ],
    source=KNEE_SOURCE,
    example=Example(
        [[["鋼材", "H-300"], ["支保工反力", 100], ["分担幅", 2], ["長さ", 2.1]], "軸力"],
        432.84,
        "200/cos45° + 150",
        5e-3,
    ),
)(_itself)


def _post(section: Section | None, **values: Any) -> Post | None:
    if section is None:
        return None
    require(values["load"] is not None, "中間杭の「鉛直荷重」が必要です。")
    return Post(section, **values)


POST_EMBEDMENT = EMBEDMENT.but(default=None, help="掘削底面から。空欄は、支持力と 1/β から決めます。")
POST_OVERRIDES = [*BEARING_OVERRIDES, *BEARING_SAFETY_OVERRIDE, *overrides(OVERDIG)]
POST_SOIL = soil_uses("N値 c 粘着力増分 qu E0 α f")
SET_AT_UNUSED = Unused(
    "設置段階",
    when=lambda v: all(s.kind is not SupportKind.RESTRUT for s in v.made(list) or ()),
    why="各段は「余掘り量」だけ掘り下げて設置するものとしました。",
)
SEQUENCE = ("深度", "種類", "設置段階", "撤去段階", "埋戻し深さ")
KING_POST = Block(
    "post",
    "中間杭の条件",
    [
        H_SECTION.but(default=None, help="H-300×300 など。空欄は中間杭なし。"),
        POST_EMBEDMENT,
        Number(
            "load",
            "鉛直荷重",
            "kN",
            at_least=0,
            default=None,
            help="路面荷重（衝撃を含む）、覆工、切ばりなど。自重は加算します。",
        ),
        INSTALLATION,
        STEEL_GRADE,
        *POST_OVERRIDES,
    ],
    _post,
)


@SUBJECT.analysis(
    "KISO_KING_POST",
    "中間杭の座屈（根入れ部の 1/β を含む座屈長）と鉛直支持力を照査します。",
    [SOIL, DEPTH, SUPPORTS, KING_POST],
    source=POST_SOURCE,
    unused=[POST_SOIL, SET_AT_UNUSED, UsesOnly("支保工表", *SEQUENCE)],
    example=Example(
        [
            [["層厚", "土質", "N値"], [30, "砂質土", 20]],
            7,
            [["深度"], [1], [4]],
            [["鋼材", "H-300"], ["根入れ長", 3], ["鉛直荷重", 150]],
            "軸力",
        ],
        159.12,
        "150 kN + 93 kg/m × 10 m",
        5e-3,
    ),
)
def king_post(ground: Profile, depth: float, supports: Sequence[WallSupport], post: Post | None) -> Result:
    return retaining.king_post(ground, depth, supports, post) if post else NoKingPost()


LAYOUT = framed(
    "layout",
    "支保工の配置",
    [
        SPAN.but(
            name="wale_span",
            label="腹起しの支間",
            default=None,
            help="空欄は水平間隔。火打ちがあれば短くできます。",
        ),
        AXIAL_WIDTH.but(
            name="wale_axial_width",
            label="腹起しの軸力分担幅",
            default=None,
            help="切ばりを兼ねる腹起しが隅角部から受ける幅。0 は軸力なし。空欄は未照査。",
        ),
        Flag("king_posts", "中間杭", default=True, help="「なし」は、座屈長を切ばりの全長とします。"),
        VERTICAL.but(default=None, help="中間杭の最大間隔。空欄は切ばりの全長。"),
        HORIZONTAL.but(default=None, help="KISO_STRUT_BUCKLING_LENGTH による。空欄は全長。"),
        _length("knee_width", "火打ちの分担幅").but(default=None),
        _length("knee_length", "火打ちの長さ").but(default=None),
        KNEE_ANGLE.but(name="knee_angle", label="火打ちの角度"),
        KNEE_BENT.but(name="knee_bent", label="火打ちの曲げ"),
    ],
    Layout,
)
REACTIONS = Table(
    "reactions",
    "反力表",
    [REACTION, SUPPORT_DEPTH.but(default=None, help="あれば、支保工表との一致を確かめます。")],
    list,
    max_rows=MAX_SUPPORTS,
    help="土留め壁の関数の項目「支保工反力」をそのまま渡せます。",
)


def reactions_of(supports: Sequence[WallSupport], rows: Sequence[Row]) -> list[float]:
    for number, (support, row) in enumerate(zip(supports, rows, strict=False), 1):
        same = abs(row.get("depth", support.depth) - support.depth) < 0.005
        require(same, f"第{number}段の深度が、支保工表と反力表で違います。")
    return [row["reaction"] for row in rows]


def _none_has(holds: Callable[[WallSupport], object]) -> Callable[[Values], bool]:
    return lambda values: not any(map(holds, values.result.supports))


_BRACING_UNUSED = [
    UsesOnly(
        "支保工表",
        *(
            "深度",
            "種類",
            "切ばり",
            "腹起し",
            "火打ち",
            "長さ",
            "水平間隔",
            "傾角",
            "許容引張力",
            "腹起しの本数",
            "プレロード",
        ),
    ),
    Unused("許容引張力", when=_none_has(lambda s: s.pulls)),
    Unused(
        *("火打ちの分担幅", "火打ちの長さ", "火打ちの角度", "火打ちの曲げ"),
        when=_none_has(lambda s: s.knee_brace),
    ),
]


@SUBJECT.analysis(
    "KISO_WALL_BRACING",
    "支保工表の全段について、腹起し、切ばり、火打ち、アンカーの引張力を照査します。",
    [
        SUPPORTS,
        REACTIONS,
        LAYOUT,
    ],
    source=TEMPORARY_WORKS.at("p.116～125"),
    unused=_BRACING_UNUSED,
    example=Example(
        [
            [["深度", "切ばり", "腹起し", "長さ", "水平間隔"], [1, "H-300", "H-300", 6, 3]],
            [["反力"], [100]],
            [["腹起しの軸力分担幅", 1.5]],
            "第1段切ばりの軸力",
        ],
        450,
        "100×3 + 150",
    ),
)
def bracing(supports: Sequence[WallSupport], reactions: Sequence[Row], layout: Layout) -> Result:
    return retaining.bracing(supports, reactions_of(supports, reactions), layout)
