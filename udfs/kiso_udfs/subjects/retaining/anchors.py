"""Ground anchors, and tie rods with their piles."""

from collections.abc import Callable, Sequence

from kiso_calc import retaining
from kiso_calc.core import Result
from kiso_calc.ground import Profile
from kiso_calc.materials import Shape
from kiso_calc.materials.allowable import TIE_ROD
from kiso_calc.retaining import Anchoring, SupportKind, WallSupport
from kiso_calc.retaining.anchors.ground_anchor import OVERRIDABLE
from kiso_calc.retaining.anchors.site import ANCHOR_SOURCE
from kiso_calc.retaining.anchors.stability import BLOCK_SAFETY
from kiso_calc.retaining.conventional.cantilever import LENGTH_FACTOR
from kiso_calc.soft_ground.slope import SLIP_SAFETY
from kiso_udfs.common.member_fields import H_SECTION, STEEL_GRADE, section_field
from kiso_udfs.common.soil import SOIL, soil_uses
from kiso_udfs.inputs import Block, Number, Unused, UsesOnly, overrides
from kiso_udfs.inputs.table import Row
from kiso_udfs.inputs.unused import Values
from kiso_udfs.runtime.registry import Example, Subject
from kiso_udfs.subjects.excavation.blocks import BACK_WATER, DEPTH, EMBEDMENT, LENGTH, SURCHARGE, WIDTH
from kiso_udfs.subjects.retaining.support_table import SUPPORTS
from kiso_udfs.subjects.retaining.supports import REACTIONS, reactions_of

SUBJECT = Subject("anchors", "アンカーとタイロッド")


def _optional(name: str, label: str, unit: str, least: float, most: float, help: str) -> Number:
    return Number(name, label, unit, at_least=least, at_most=most, default=None, help=help)


ANCHORING = Block(
    "anchoring",
    "アンカーの条件",
    [
        DEPTH,
        EMBEDMENT.but(default=None, help="土留め壁の、掘削底面からの長さ。"),
        _optional(
            "virtual_support", "仮想支持点", "m", 0, 100, "掘削底面から。すべり面の起点。空欄は壁の先端。"
        ),
        BACK_WATER,
        SURCHARGE,
        WIDTH.but(
            default=None,
            aliases=(),
            help="掘削長さとともに入力すると、数量を求めます。",
        ),
        LENGTH.but(default=None, aliases=("掘削延長",)),
        _optional("hole", "削孔径", "mm", 50, 1000, "アンカー体の径。"),
        _optional(
            "tensile_strength", "テンドンの引張強さ", "N/mm²", 300, 2500, "極限荷重を断面積で割った値。"
        ),
        _optional("yield_strength", "テンドンの降伏点", "N/mm²", 200, 2500, "降伏荷重を断面積で割った値。"),
        section_field("bracket", "ブラケット", *Shape, help="斜材の鋼材。L-100×100×10 など。").but(
            default=None
        ),
        _optional(
            "bracket_height", "ブラケットの高さ", "m", 0.1, 3, "空欄は張出し幅（腹起しの高さ）と同じ。"
        ),
        _optional("bracket_spacing", "ブラケットの間隔", "m", 0.1, 10, "空欄はアンカーの水平間隔。"),
        H_SECTION.but(name="pile", label="控え杭", default=None, help="タイロッド 1 本に 1 本のH形鋼。"),
        _optional("pile_embedment", "控え杭の根入れ長", "m", 0.5, 50, "タイロッドの位置から。空欄は 2.5/β。"),
        _optional("pile_displacement", "控え杭の許容変位", "mm", 1, 500, "壁に許す変位から決めます。"),
        STEEL_GRADE,
        *overrides(OVERRIDABLE, BLOCK_SAFETY, SLIP_SAFETY, TIE_ROD, LENGTH_FACTOR),
    ],
    lambda embedment, **values: Anchoring(embedment=embedment or 0.0, **values),
)


def _without(*kinds: SupportKind) -> Callable[[Values], bool]:
    return lambda values: not any(tie.support.kind in kinds for tie in values.result.ties)


_COLUMNS = (
    "深度 種類 腹起し 長さ 水平間隔 傾角 断面積 プレロード 許容引張力 腹起しの本数 定着長 テンドンの周長"
)
_UNUSED = [
    soil_uses("N値 γ γ' c 粘着力増分 φ qu E0 α 年代"),
    Unused("アンカーの条件", when=lambda v: not v.result.ties, why="アンカーとタイロッドの段がありません。"),
    UsesOnly("支保工表", *_COLUMNS.split(), when=lambda v: v.result.ties),
    Unused(
        *(
            "削孔径",
            "テンドンの引張強さ",
            "テンドンの降伏点",
            "ブラケット",
            "ブラケットの高さ",
            "ブラケットの間隔",
        ),
        when=_without(SupportKind.ANCHOR),
    ),
    Unused("控え杭", "控え杭の根入れ長", "控え杭の許容変位", when=_without(SupportKind.TIE_ROD)),
    Unused(
        "掘削幅",
        "掘削長さ",
        when=lambda v: v.result.ties and not (v["掘削幅"] and v["掘削長さ"]),
        why="両方を入力します。",
    ),
]


@SUBJECT.analysis(
    "KISO_ANCHOR",
    "アンカーのテンドン、自由長、定着長、腹起し、ブラケット、内的・外的安定と、タイロッドの控え杭を照査します。",
    [SOIL, SUPPORTS.but(default=()), REACTIONS.but(default=()), ANCHORING],
    source=ANCHOR_SOURCE,
    unused=_UNUSED,
    example=Example(
        [
            [["層厚", "土質", "N値", "γ", "φ"], [30, "砂質土", 30, 19, 35]],
            [
                ["深度", "種類", "腹起し", "水平間隔", "傾角", "断面積"],
                [2, "アンカー", "H-300", 2, 30, 296.1],
            ],
            [["反力"], [100]],
            [
                *(["掘削深さ", 6], ["根入れ長", 3], ["削孔径", 135], ["ブラケット", "L-100×100×10"]),
                *(["テンドンの引張強さ", 1850], ["テンドンの降伏点", 1580]),
            ],
            "第1段の引張力",
        ],
        230.94,
        "100×2/cos30°",
        5e-3,
    ),
)
def anchor(
    ground: Profile, supports: Sequence[WallSupport], reactions: Sequence[Row], site: Anchoring
) -> Result:
    return retaining.anchorage(ground, supports, reactions_of(supports, reactions), site)
