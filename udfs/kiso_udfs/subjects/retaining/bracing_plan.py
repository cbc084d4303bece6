"""The bracing of a whole pit."""

from collections.abc import Sequence
from typing import Any

from kiso_calc import retaining
from kiso_calc.core import Result
from kiso_calc.core.sources import TEMPORARY_WORKS
from kiso_calc.ground import Profile
from kiso_calc.ground.wall_bearing import Installation
from kiso_calc.materials import BoltKind, Section
from kiso_calc.retaining import Frame, PlanLayout, Post, WallSupport
from kiso_calc.retaining.bracing.bolts import Bolts
from kiso_calc.retaining.bracing.grid import PostPattern
from kiso_calc.retaining.bracing.level import KNEE_RELIEF
from kiso_udfs.common.member_fields import H_SECTION, INSTALLATION
from kiso_udfs.common.soil import SOIL
from kiso_udfs.inputs import Choice, Integer, Number, Unused, UsesOnly, overrides
from kiso_udfs.inputs.table import Row
from kiso_udfs.runtime.registry import Example, Subject
from kiso_udfs.subjects.excavation.blocks import DEPTH, LENGTH, WIDTH
from kiso_udfs.subjects.retaining.support_table import SUPPORTS
from kiso_udfs.subjects.retaining.supports import (
    POST_EMBEDMENT,
    POST_OVERRIDES,
    POST_SOIL,
    REACTIONS,
    SEQUENCE,
    SET_AT_UNUSED,
    framed,
    reactions_of,
)
from kiso_udfs.subjects.retaining.wall_blocks import BOTH_WAYS

SUBJECT = Subject("bracing_plan", "支保工の平面計画")


def _layout(
    section: Section | None,
    embedment: float | None,
    load: float,
    installation: Installation,
    bolt_kind: BoltKind,
    bolt_diameter: float,
    bolt_count: int | None,
    frame: Frame,
    **values: Any,
) -> PlanLayout:
    post = Post(section, embedment, load, installation, frame.grade, frame.overrides) if section else None
    return PlanLayout(post=post, bolts=Bolts(bolt_kind, bolt_diameter, bolt_count), frame=frame, **values)


def _distance(name: str, label: str, help: str) -> Number:
    return Number(name, label, "m", at_least=0.3, at_most=20, default=None, help=help)


PLAN_LAYOUT = framed(
    "layout",
    "支保工の平面配置",
    [
        DEPTH,
        WIDTH.but(aliases=("B",), help=""),
        LENGTH,
        BOTH_WAYS,
        _distance("knee_distance", "火打ちの取付距離", "切ばりの芯から、45° の火打ちが腹起しに付く点まで。"),
        _distance("corner_distance", "隅火打ちの取付距離", "隅角部から。空欄は火打ちと同じ。"),
        H_SECTION.but(label="中間杭", default=None, help="H-300×300 など。空欄は中間杭なし。"),
        Choice(
            "pattern",
            "中間杭の配置",
            PostPattern,
            default=PostPattern.EVERY,
            help="切ばりの交点のすべてか、1 つおき。",
        ),
        POST_EMBEDMENT.but(label="中間杭の根入れ長", aliases=()),
        Number(
            "load",
            "中間杭の鉛直荷重",
            "kN",
            at_least=0,
            at_most=1e5,
            default=0.0,
            help="1 本当たりの路面荷重（衝撃を含む）、覆工など。切ばりと自重は加算します。",
        ),
        INSTALLATION.but(label="中間杭の施工方法", aliases=("施工方法",)),
        Choice("bolt_kind", "ボルトの種類", BoltKind, default=BoltKind.HIGH_STRENGTH),
        Number("bolt_diameter", "ボルトの径", "mm", at_least=10, at_most=40, default=22.0),
        Integer(
            "bolt_count",
            "ボルトの本数",
            at_least=1,
            at_most=100,
            default=None,
            help="火打ちの取付部 1 か所当たり。空欄は必要本数。",
        ),
        *overrides(KNEE_RELIEF),
        *POST_OVERRIDES,
    ],
    _layout,
)

_MEMBERS = ("切ばり", "腹起し", "火打ち", "水平間隔", "腹起しの本数", "隅火打ち", "プレロード")
_UNUSED = [
    POST_SOIL,
    SET_AT_UNUSED,
    UsesOnly("支保工表", *SEQUENCE, *_MEMBERS, "長さ"),
    Unused("支保工表.長さ", when=lambda v: not v.result.restruts, why="切ばりの長さは掘削の寸法によります。"),
    Unused(
        *("中間杭の配置", "中間杭の根入れ長", "中間杭の鉛直荷重", "中間杭の施工方法"),
        when=lambda v: v.result.post is None,
    ),
    Unused(
        *("火打ちの取付距離", "隅火打ちの取付距離", "ボルトの種類", "ボルトの径", "ボルトの本数"),
        when=lambda v: not any(level.joint for level in v.result.levels),
    ),
]


@SUBJECT.analysis(
    "KISO_BRACING_PLAN",
    "掘削の 2 辺と各段の水平間隔から支保工を配置し、腹起し、切ばり、火打ち、ボルト、中間杭を照査して数量を求めます。",
    [SOIL, SUPPORTS.but(default=()), REACTIONS.but(default=()), PLAN_LAYOUT],
    source=TEMPORARY_WORKS.at("p.116～126"),
    unused=_UNUSED,
    example=Example(
        [
            [["層厚", "土質", "N値"], [30, "砂質土", 20]],
            [["深度", "切ばり", "腹起し", "火打ち", "水平間隔"], [1, "H-300", "H-350", "H-300", 4]],
            [["反力"], [100]],
            [["掘削深さ", 5], ["掘削幅", 12], ["掘削長さ", 20], ["火打ちの取付距離", 1], ["中間杭", "H-300"]],
            "第1段切ばりの軸力",
        ],
        550,
        "100×4 + 150",
    ),
)
def bracing_plan(
    ground: Profile, supports: Sequence[WallSupport], reactions: Sequence[Row], layout: PlanLayout
) -> Result:
    return retaining.bracing_plan(ground, supports, reactions_of(supports, reactions), layout)
