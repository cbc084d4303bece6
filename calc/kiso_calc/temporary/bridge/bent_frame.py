"""The axial forces that a horizontal load puts into the piles of a row."""

from typing import NamedTuple

from kiso_calc.core import Rule
from kiso_calc.materials import STEEL_MODULUS
from kiso_calc.temporary.bridge.bent import BRACING, Axis, Bent
from kiso_calc.temporary.bridge.deck import Deck

FRAME_RULE = Rule("水平荷重による杭の軸力は、仮想固定点で固定し綾構をピン接合とした骨組で求めた", BRACING)


class Rocking(NamedTuple):
    """The largest change of a pile's axial force, either way, under 1 kN along the row."""

    axial: float
    base_moments: float
    """The sum of those at the points of fixity, kN·m."""


def rocking(deck: Deck, bent: Bent, fixity: float, above: float) -> Rocking:
    """The load acts `above` the pile heads, and the piles are fixed `fixity` under the design ground surface.

    Braces that do not fill every bay are set from one end, where an outer pile has the least weight on it.
    """
    count, spacing, height = bent.count(deck), deck.pile_spacing, bent.projection + fixity
    offsets = [(i - (count - 1) / 2) * spacing for i in range(count)]
    presses = [above * x / sum(x * x for x in offsets) for x in offsets]
    if not (bent.tiers and bent.tier_height and bent.brace and bent.tie):
        return Rocking(presses[-1], height)
    from kiso_calc.mechanics.frame import Member, solve_frame

    levels = [*(height - tier * bent.tier_height for tier in range(bent.tiers + 1)), 0.0]
    step, pile, e = len(levels), bent.pile, STEEL_MODULUS
    ei = e * (pile.ix if bent.axis is Axis.STRONG else pile.iy)
    heads = range(0, count * step, step)
    members = [Member(head + j, head + j + 1, e * pile.area, ei) for head in heads for j in range(step - 1)]
    in_piles = len(members)
    whole, extra = divmod(bent.sets(deck), count - 1)
    for bay, head in enumerate(heads[:-1]):
        members.append(Member(head, head + step, e * deck.bearer.area * deck.bearers))
        brace = e * bent.brace.area * (whole + (bay < extra))
        for top in range(head, head + bent.tiers):
            members.append(Member(top + 1, top + step + 1, e * bent.tie.area * bent.ties))
            members += [Member(top, top + step + 1, brace), Member(top + 1, top + step, brace)]
    loads = {head: (1 / count, -press) for head, press in zip(heads, presses, strict=True)}
    nodes = [(x, y) for x in offsets for y in levels]
    forces = solve_frame(nodes, members, [head + step - 1 for head in heads], loads)[:in_piles]
    bases = forces[step - 2 :: step - 1]
    return Rocking(max(abs(f.compression) for f in forces), abs(sum(f.end_moment for f in bases)))
