"""Temporary bridges and road decking."""

from collections.abc import Sequence

from kiso_calc import temporary
from kiso_calc.core import Result
from kiso_calc.core.sources import TEMPORARY_WORKS
from kiso_calc.ground import Profile
from kiso_calc.materials import BoltKind
from kiso_calc.temporary import Bent, Deck, Machine, Use
from kiso_calc.temporary.bridge.bearers import BOLTS, THREAD_AREAS
from kiso_calc.temporary.bridge.deck import IMPACT, LIVE_LOADS
from kiso_udfs.common.member_fields import INCREASE
from kiso_udfs.common.soil import SOIL, soil_uses
from kiso_udfs.inputs import Number, Unused
from kiso_udfs.runtime.registry import Example, Subject
from kiso_udfs.subjects.temporary.bridge_blocks import BENT, BOLT_KIND, BOLT_SIZE, DECK, MACHINES, SPAN, USE

SUBJECT = Subject("temporary_bridge", "仮橋と路面覆工")

_SOURCE = TEMPORARY_WORKS.at("2-11")
_SOIL = [["層厚", "土質", "N値"], [4, "砂質土", 10], [12, "礫質土", 40]]
_DECK = [
    ["用途", "工事用仮橋"],
    ["支間", 6],
    ["幅員", 6],
    ["活荷重", "A活荷重"],
    ["覆工受桁", "H-400×400"],
    ["桁受け", "H-350×350"],
    ["ボルト本数", 4],
]
_BENT = [
    ["杭", "H-350×350"],
    ["突出長", 4],
    ["根入れ長", 8],
    ["綾構の段数", 1],
    ["綾構の段高", 2.5],
    ["斜材", "L-100×100×10"],
    ["水平継材", "[-200×80"],
]
_MACHINES = [
    ["名称", "接地", "全重量", "最大荷重", "接地長", "中心間隔", "接地幅"],
    ["側方吊り", "クローラ等分布", 600, 450, 4.7, 3.5, 0.76],
]
_LIQUEFACTION = ("DE", "FC", "Ip", "D50", "D10", "年代", "γ", "γ'")
_UNUSED = [
    soil_uses(f"N値 c 粘着力増分 qu E0 α f {' '.join(_LIQUEFACTION)}"),
    Unused(
        *_LIQUEFACTION,
        "地下水位",
        "設計水平震度",
        when=lambda v: not v.result.piles.seismic,
        why="地震時は、一般供用仮橋に設計水平震度があるときに照査します。",
    ),
    Unused(
        *(
            "最高水位",
            "流速",
            "施工誤差の傾斜",
            "その他の水平荷重",
            "許容変位",
            "橋軸方向の支持",
            "重機の水平荷重",
        ),
        when=lambda v: v["用途"] is Use.DECKING,
        why="路面覆工では水平荷重を考えません。",
    ),
    Unused(
        "綾構の段高",
        "斜材",
        "斜材の組数",
        "水平継材",
        "水平継材の本数",
        when=lambda v: not v["綾構の段数"],
        why="綾構の段数が 0 です。",
    ),
]


@SUBJECT.analysis(
    "KISO_DECKING",
    "路面覆工や仮橋の覆工受桁、桁受け、ボルトを照査します。T荷重と重機は影響線で最も不利な位置に載せます。",
    [DECK, MACHINES],
    source=_SOURCE,
    example=Example(
        [_DECK, None, "覆工受桁の曲げモーメント"], 342.5, "5.687×6²/8 + 1.3×100×(1 + 0.5 + 0.125)×6/4", 0.05
    ),
)
def decking(deck: Deck, machines: Sequence[Machine]) -> Result:
    return temporary.design_decking(deck, machines)


@SUBJECT.analysis(
    "KISO_TEMP_BRIDGE",
    "仮橋（杭で支える路面覆工を含む）の覆工受桁、桁受け、ボルト、綾構、杭を照査し、鋼材数量を求めます。",
    [SOIL, DECK, BENT, MACHINES],
    source=_SOURCE,
    unused=_UNUSED,
    example=Example([_SOIL, _DECK, _BENT, _MACHINES, "杭列の水平荷重"], 90, "重機の全重量 600×0.15", 1e-9),
)
def bridge(soil: Profile, deck: Deck, bent: Bent, machines: Sequence[Machine]) -> Result:
    return temporary.design_bridge(soil, deck, bent, machines)


@SUBJECT.formula(
    "KISO_TEMP_IMPACT",
    "仮橋と路面覆工の衝撃係数を求めます。一般供用仮橋は 20/(50 + L)、ほかは 0.3 です。",
    [SPAN, USE.but(default=Use.WORKS, help="")],
    unit="",
    source=IMPACT,
    example=Example([15, "一般供用仮橋"], 0.31, "設計マニュアルの解説にある値", 0.005),
)
def impact(span: float, use: Use) -> Result:
    return temporary.impact_factor(span, use)


@SUBJECT.formula(
    "KISO_B_LOAD_FACTOR",
    "B活荷重で T荷重の断面力に乗じる係数 L/32 + 7/8（1.0 以上 1.5 以下）を求めます。",
    [SPAN],
    unit="",
    source=LIVE_LOADS,
    example=Example([8], 1.125, "8/32 + 7/8"),
)
def b_factor(span: float) -> Result:
    return temporary.b_load_factor(span)


@SUBJECT.formula(
    "KISO_BOLT_COUNT",
    "反力をせん断で支えるボルトの必要本数（切上げ）を求めます。",
    [
        Number("reaction", "反力", "kN", at_least=0),
        BOLT_SIZE,
        BOLT_KIND,
        INCREASE,
        Number(
            "area", "ボルトの有効断面積", "mm²", at_least=0, default=None, help="省略時は呼びから求めます。"
        ),
    ],
    unit="本",
    source=BOLTS,
    example=Example([400, "M22"], 4, "400/(285×380.1/1000) = 3.69"),
)
def bolts(
    reaction: float, bolt_diameter: int, bolt_kind: BoltKind, increase: float, area: float | None
) -> Result:
    given = {THREAD_AREAS[bolt_diameter].name: area} if area else {}
    return temporary.bolt_count(reaction, bolt_diameter, bolt_kind, increase, given)
