"""A temporary bridge across and along, and the forces in its piles."""

from collections.abc import Iterator
from itertools import pairwise
from typing import TYPE_CHECKING

from kiso_calc.core.figures import Drawing, Figure, Fill
from kiso_calc.core.numeric import spaced
from kiso_calc.ground import boring_log, draw_soil
from kiso_calc.materials import Section
from kiso_calc.retaining import by_depth
from kiso_calc.temporary.bridge.bent import Axis
from kiso_calc.temporary.bridge.deck import Deck

if TYPE_CHECKING:
    from kiso_calc.temporary.bridge.design import TemporaryBridge

_MOST_SPANS = 3


def _girder(drawing: Drawing, section: Section, x: float, bottom: float) -> None:
    half, top = section.width / 2, bottom - section.height
    for line in ([(x, top), (x, bottom)], *([(x - half, y), (x + half, y)] for y in (top, bottom))):
        drawing.line(line)


def _deck_section(drawing: Drawing, deck: Deck, head: float, length: float) -> None:
    """A bearer of this length on the depth `head`, with the girders and panels on it."""
    seat = head - deck.bearer.height
    road, overhang = seat - deck.girder.height, deck.girder.width
    drawing.box(-overhang, seat, length + overhang, head, Fill.BLANK)
    first = (length - deck.width) / 2
    for x in spaced(first, first + deck.width, deck.girders - 1):
        _girder(drawing, deck.girder, x, seat)
    drawing.line([(first - overhang, road), (first + deck.width + overhang, road)], "bold")
    drawing.dimension((first, road), (first + deck.width, road), "above")


def bridge_figures(bridge: "TemporaryBridge") -> Iterator[Figure]:
    deck, bent, piles = bridge.decking.deck, bridge.bent, bridge.piles
    soil, head, tip, row = (
        piles.normal.soil,
        bent.surface - bent.projection,
        piles.normal.tip,
        bent.row_length(deck),
    )
    bottom, margin = min(tip + 2.0, soil.depth), 1.5
    faces = (
        (bent.pile.height, bent.pile.width)
        if bent.axis is Axis.STRONG
        else (bent.pile.width, bent.pile.height)
    )

    def standing(caption: str, xs: list[float], width: float) -> Drawing:
        drawing = Drawing(caption, downward=True)
        draw_soil(drawing, soil, -margin, xs[-1] + margin, bent.surface, bottom)
        if bent.high_water:
            drawing.water(bent.surface - bent.high_water, -margin, xs[-1] + margin)
        for x in xs:
            drawing.box(x - width / 2, head, x + width / 2, tip, Fill.BLANK)
        return drawing

    xs = list(spaced(0.0, row, bent.count(deck) - 1))
    across = standing("", xs, faces[0])
    levels = [head + tier * bent.tier for tier in range(bent.tiers + 1)]
    for top, foot in pairwise(levels):
        across.line([(0.0, foot), (row, foot)])
        for a, b in pairwise(xs[: bent.sets(deck) + 1]):
            across.line([(a, top), (b, foot)], "thin").line([(a, foot), (b, top)], "thin")
    _deck_section(across, deck, head, row)
    across.dimension((0.0, tip), (row, tip), "below", f"{len(xs) - 1}×{1000 * deck.pile_spacing:,.0f}")
    across.dimensions("right", *levels, bent.surface, tip, at=row + margin)
    across.label((row / 2, tip), bent.pile.name, "below")
    log = boring_log(soil.using(bent.water_depth, None), bottom)
    yield Figure("横断図", [*log, across], general=True)

    xs = [i * deck.span for i in range(min(deck.spans, _MOST_SPANS) + 1)]
    along, seat = standing("", xs, faces[1]), head - deck.bearer.height
    for x in xs:
        _girder(along, deck.bearer, x, head)
    for a, b in pairwise(xs):
        along.box(a, seat - deck.girder.height, b, seat, Fill.BLANK)
    along.label((deck.span / 2, seat), deck.girder.name, "below").label(
        (xs[-1], head), deck.bearer.name, "right"
    )
    along.dimensions("above", *xs, at=seat - deck.girder.height)
    part = f"（全 {deck.spans} 径間のうち {_MOST_SPANS} 径間）" * (deck.spans > _MOST_SPANS)
    yield Figure(f"側面図{part}", [along])

    case = piles.governing
    if case.force:
        rows, surface = case.sway.by_depth(case.force), case.ground.bent.surface
        limits = (bent.allowable_displacement, None, None)
        plots = [
            by_depth(title, [("", [(r[0], r[i]) for r in rows])], surface, limit, "設計地盤面")
            for i, (title, limit) in enumerate(
                zip(("変位 (mm)", "M (kN·m)", "S (kN)"), limits, strict=True), 1
            )
        ]
        yield Figure(f"杭の変位と断面力（{case.load.name}）", plots, under="杭本体")
