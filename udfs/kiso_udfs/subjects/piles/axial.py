"""Axial capacity of one pile."""

from kiso_calc import piles
from kiso_calc.core import Edition, Result, Situation
from kiso_calc.foundation.resistance_tables import PUSH
from kiso_calc.ground import Profile
from kiso_calc.piles import HeadForces, Pile
from kiso_calc.piles.axial.coefficients import PULL
from kiso_udfs.common.design_basis import SITUATION
from kiso_udfs.common.soil import SOIL
from kiso_udfs.runtime.registry import Example, Shortcut, Subject
from kiso_udfs.subjects.piles import ground_unused
from kiso_udfs.subjects.piles.pile_block import PILE

SUBJECT = Subject("pile_axial", "杭の軸方向支持力")

PileBlock = tuple[Pile, HeadForces]

_ORIGIN = "場所打ち杭 12 本の橋脚の計算例（H24）"
_SOIL = [
    ["層厚", "土質", "N値", "f"],
    [5, "粘性土", 2, 0],
    [12, "粘性土", 3.8, 38],
    [6, "砂質土", 20, None],
    [2, "砂質土", 50, None],
]
_PILE = [
    ["工法", "場所打ち"],
    ["杭径", 1.2],
    ["杭長", 25],
    ["適用基準", "H24"],
    ["杭有効重量", 415.4],
    ["置換土有効重量", 220.3],
]


@SUBJECT.formula(
    "KISO_PILE_RU",
    "地盤から決まる杭の極限支持力 Ru を求めます。",
    [SOIL, PILE],
    unit="kN",
    source=PUSH[Edition.H29],
    example=Example([_SOIL, _PILE], 8882, _ORIGIN, 0.5),
    unused=ground_unused.ULTIMATE,
)
def ultimate_push(soil: Profile, block: PileBlock) -> Result:
    return piles.ultimate_resistance(soil, block[0])


def _push_limits(
    lengths: list[float] | None,
    diameters: list[float] | None,
    soil: Profile,
    block: PileBlock,
    situation: Situation,
) -> list[list[float]]:
    from kiso_calc.piles.axial.grid import push_limit_grid

    pile = block[0]
    return push_limit_grid(soil, pile, situation, lengths or [pile.length], diameters or [pile.diameter])


@SUBJECT.formula(
    "KISO_PILE_RA",
    "杭の押込み力の制限値を求めます。H29 は常時が変位の制限値、地震時が限界状態1の制限値、H24 は許容支持力です。",
    [SOIL, PILE, SITUATION],
    unit="kN",
    source=PUSH[Edition.H29],
    example=Example([_SOIL, _PILE, "常時"], 2692, _ORIGIN, 0.5),
    shortcut=Shortcut(("length", "diameter"), _push_limits),
    unused=ground_unused.LIMIT,
)
def push_limit(soil: Profile, block: PileBlock, situation: Situation) -> Result:
    return piles.push_limit(soil, block[0], situation)


@SUBJECT.formula(
    "KISO_PILE_PU",
    "地盤から決まる杭の極限引抜き抵抗力 Pu を求めます。",
    [SOIL, PILE],
    unit="kN",
    source=PULL[Edition.H29],
    example=Example([_SOIL, _PILE], 5489, _ORIGIN, 0.5),
    unused=ground_unused.ULTIMATE,
)
def ultimate_pull(soil: Profile, block: PileBlock) -> Result:
    return piles.ultimate_resistance(soil, block[0], pull=True)


@SUBJECT.formula(
    "KISO_PILE_PA",
    "杭の引抜き力の制限値を求めます。H29 は常時が変位の制限値、地震時が限界状態1の制限値、H24 は許容引抜き力です。",
    [SOIL, PILE, SITUATION],
    unit="kN",
    source=PULL[Edition.H29],
    example=Example([_SOIL, _PILE, "地震時"], 2245, _ORIGIN, 0.5),
    unused=ground_unused.LIMIT,
)
def pull_limit(soil: Profile, block: PileBlock, situation: Situation) -> Result:
    return piles.pull_limit(soil, block[0], situation)


@SUBJECT.analysis(
    "KISO_PILE_AXIAL",
    "杭の押込み・引抜きの制限値を求め、支持層への根入れと作用力を照査します。層ごとの周面摩擦力も返します。",
    [SOIL, PILE],
    source=PUSH[Edition.H29],
    example=Example([_SOIL, _PILE, "地震時押込み力の制限値"], 4136, _ORIGIN, 0.5),
    unused=ground_unused.AXIAL,
)
def axial_capacity(soil: Profile, block: PileBlock) -> Result:
    return piles.axial_capacity(soil, *block)
