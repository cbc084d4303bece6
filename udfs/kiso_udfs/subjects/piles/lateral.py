"""One pile under a horizontal load, and its springs."""

from kiso_calc import piles
from kiso_calc.core import Edition, Result, Situation
from kiso_calc.foundation.subgrade import CLASS_SOURCE, CLOSED_FORM
from kiso_calc.ground import Profile
from kiso_calc.piles import Fixity, HeadForces, HeadLoad, Pile, RoadsideLoad, SpringConditions
from kiso_calc.piles.axial.spring import KV_SOURCE, axial_spring
from kiso_calc.piles.lateral.roadside import ROADSIDE_SOURCE
from kiso_calc.piles.lateral.single import SPRING_SOURCE
from kiso_calc.piles.lateral.uniform_ground import CHANG_SOURCE
from kiso_calc.piles.sections import section_of
from kiso_udfs.common.design_basis import SITUATION
from kiso_udfs.common.soil import SOIL
from kiso_udfs.inputs import Number
from kiso_udfs.runtime.registry import Example, Subject
from kiso_udfs.subjects.piles import ground_unused
from kiso_udfs.subjects.piles.examples import PIER_ORIGIN, PIER_PILE, PIER_SOIL
from kiso_udfs.subjects.piles.group_blocks import FORCE, FREE_HEAD, HEAD_LOAD, MOMENT, ROADSIDE_LOAD, SPRINGS
from kiso_udfs.subjects.piles.pile_block import DIAMETER, PILE

SUBJECT = Subject("pile_lateral", "杭の水平抵抗とばね定数")

PileBlock = tuple[Pile, HeadForces]

_EI = Number("ei", "曲げ剛性", "kN·m²", above=0, aliases=("EI",))
_WIDTH = DIAMETER.but(help="")
_FENCE = "北海道開発局の防雪柵の計算例"

SUBJECT.formula(
    "KISO_KH_PILE",
    "一様な地盤の杭の水平方向地盤反力係数 kH を、BH = √(D/β) として繰返しなしで求めます。地震時は常時の値を 2 倍します。",
    [Number("alpha_e0", "αE0", "kN/m²", above=0, help="常時の値。N値からは 2800N。"), _WIDTH, _EI],
    unit="kN/m³",
    source=CLOSED_FORM,
    example=Example([6869.3, 1.2, 2_544_690], 4252, f"{PIER_ORIGIN}の β = 0.149629 から逆算", 0.5),
)(piles.pile_kh)

SUBJECT.formula(
    "KISO_PILE_BETA",
    "杭の特性値 β を求めます。",
    [Number("kh", "水平方向地盤反力係数", "kN/m³", above=0, aliases=("kH",)), _WIDTH, _EI],
    unit="1/m",
    source=CLASS_SOURCE,
    example=Example([21_260, 0.4, 23_840], 0.5464, _FENCE, 1e-4),
)(piles.pile_beta)


@SUBJECT.analysis(
    "KISO_PILE_CHANG",
    "一様な地盤の半無限長の杭の変位、曲げモーメントとばね定数を Chang の式で求めます。",
    [
        _EI,
        Number("beta", "特性値", "1/m", at_least=1e-3, at_most=100, aliases=("β",)),
        FORCE.but(above=0),
        Number(
            "height", "突出長", "m", at_least=0, at_most=200, default=0.0, help="地表面から水平力の位置まで。"
        ),
        FREE_HEAD,
        MOMENT,
    ],
    source=CHANG_SOURCE,
    example=Example([23_840, 0.5464, 25.1, 3.34, "ヒンジ", 0, "地表面変位"], 9.12, _FENCE, 0.005),
)
def chang(ei: float, beta: float, force: float, height: float, head: Fixity, moment: float) -> Result:
    return piles.chang_pile(ei, beta, force, height, head, moment)


@SUBJECT.formula(
    "KISO_PILE_KV",
    "杭の軸方向ばね定数 Kv を求めます。",
    [SOIL, PILE, SITUATION, SPRINGS],
    unit="kN/m",
    source=KV_SOURCE[Edition.H29],
    example=Example([PIER_SOIL, PIER_PILE], 560_774, PIER_ORIGIN, 0.5),
    unused=ground_unused.SPRINGS,
)
def kv(soil: Profile, block: PileBlock, situation: Situation, conditions: SpringConditions) -> Result:
    return axial_spring(soil, block[0], section_of(block[0]).ea, situation, conditions)


@SUBJECT.analysis(
    "KISO_PILE_SPRINGS",
    "多層地盤の杭の β、BH、層ごとの kH、ばね定数 K1～K4 と Kv を、常時、地震時、液状化時について求めます。",
    [SOIL, PILE, SPRINGS],
    source=SPRING_SOURCE[Edition.H29],
    example=Example([PIER_SOIL, PIER_PILE, [["kHの整数丸め", "する"]], "地震時K1"], 54_140, PIER_ORIGIN, 0.5),
    unused=ground_unused.SPRINGS,
)
def springs(soil: Profile, block: PileBlock, conditions: SpringConditions) -> Result:
    return piles.pile_springs(soil, block[0], conditions)


@SUBJECT.analysis(
    "KISO_PILE_LATERAL",
    "多層地盤にある有限長の杭 1 本の、水平力による変位と断面力を求めます。",
    [SOIL, PILE, HEAD_LOAD],
    source=SPRING_SOURCE[Edition.H29],
    example=Example(
        [PIER_SOIL, PIER_PILE, [["水平力", 200.875], ["設計状況", "地震時"]], "最大曲げモーメント"],
        409.04,
        PIER_ORIGIN,
        0.005,
    ),
    unused=ground_unused.LATERAL,
)
def lateral(soil: Profile, block: PileBlock, load: HeadLoad) -> Result:
    return piles.lateral_pile(soil, block[0], load)


@SUBJECT.analysis(
    "KISO_PILE_ROADSIDE",
    "防雪柵、標識など道路付属施設の杭 1 本の根入れ長、地表面の変位と応力度を照査します。",
    [SOIL, PILE, ROADSIDE_LOAD],
    source=ROADSIDE_SOURCE,
    example=Example(
        [
            [["層厚", "土質", "N値"], [10, "砂質土", 5]],
            [
                ["工法", "打込み"],
                ["杭径", 0.4],
                ["板厚", 6],
                ["杭長", 6],
                ["杭頭深度", -0.5],
                ["適用基準", "H24"],
            ],
            [["水平力", 25.1], ["作用高さ", 3.34]],
            "最大曲げモーメントの深さ",
        ],
        0.388,
        _FENCE,
        0.0005,
    ),
    unused=ground_unused.ROADSIDE,
)
def roadside(soil: Profile, block: PileBlock, load: RoadsideLoad) -> Result:
    return piles.roadside_pile(soil, block[0], load)
