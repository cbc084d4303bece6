"""Double-wall cofferdams in section. Depths count from the crest; the river is on the left of x = 0."""

from collections.abc import Iterator, Sequence
from math import sqrt

from kiso_calc.core.figures import Drawing, Figure, Fill
from kiso_calc.core.numeric import spaced
from kiso_calc.ground import Profile, boring_log, draw_soil
from kiso_calc.retaining import Loaded, StruttedWall, by_depth, stage_figures
from kiso_calc.soft_ground import Slip
from kiso_calc.temporary.cofferdam.double_wall import DoubleWall
from kiso_calc.temporary.cofferdam.gravity_body import Block
from kiso_calc.temporary.cofferdam.tied_wall import TiedWall


def _section(
    ground: Profile,
    dam: DoubleWall,
    toes: Sequence[float],
    base: float,
    bottom: float,
    sides: Sequence[float],
) -> Drawing:
    """`toes` and `sides` are the river's, then the land's; `base` is the ground on the land side."""
    drawing, b, (left, right) = Drawing(downward=True), dam.width, sides
    draw_soil(drawing, ground, left, 0.0, dam.crest, bottom)
    draw_soil(drawing, ground, 0.0, b, 0.0, bottom)
    draw_soil(drawing, ground, b, right, base, bottom)
    drawing.water(dam.crest - dam.water, left, 0.0, "外水位")
    for x, toe in zip((0.0, b), toes, strict=True):
        drawing.line([(x, 0.0), (x, toe)], "bold")
    drawing.line([(0.0, dam.tie_depth), (b, dam.tie_depth)])
    return drawing.dimension((0.0, 0.0), (b, 0.0), "above")


def _general(
    ground: Profile, dam: DoubleWall, toes: Sequence[float], base: float
) -> tuple[Drawing, float, float]:
    """With the depth that it shows, and its right edge."""
    side, bottom = 0.35 * max(toes), min(1.15 * max(toes), ground.depth)
    drawing = _section(ground, dam, toes, base, bottom, (-side, dam.width + side))
    drawing.label((dam.width / 2, dam.tie_depth), f"φ{dam.tie_diameter:g}", "below")
    drawing.label((0.0, toes[0]), dam.sheet_pile.name, "left")
    drawing.dimensions("left", 0.0, dam.crest - dam.water, dam.crest, toes[0], at=-side)
    return drawing, bottom, dam.width + side


def _row_figures(row: TiedWall, name: str) -> Iterator[Figure]:
    dam, stages = row.cases[0].dam, []
    for case in row.cases:
        toe, passive = case.balance.toe, case.diagrams[1]
        pull = [(dam.tie_depth, f"T = {case.pull:,.1f} kN")]
        stages.append(Loaded(case.situation, dam.crest, toe, case.push(toe), passive.between(0.0, toe), pull))
    yield from stage_figures(f"{name}の側圧", stages, 0.0, f"{name}：根入れ長")
    curves = [(str(case.situation), case.moments) for case in row.cases]
    plot = by_depth("M (kN·m/m)", curves, dam.crest, row.moment_limit, "河床")
    yield Figure(f"{name}の曲げモーメント", [plot], under=f"{name}：断面")


def freestanding_figures(row: TiedWall, blocks: Sequence[Block], slip: Slip | None) -> Iterator[Figure]:
    ground, dam, toes = blocks[0].ground, blocks[0].dam, [blocks[0].toe] * 2
    drawing, bottom, right = _general(ground, dam, toes, dam.crest)
    drawing.dimensions("right", 0.0, dam.tie_depth, toes[1], at=right)
    yield Figure("締切り断面図", [*boring_log(ground, bottom), drawing], general=True)
    yield from _row_figures(row, "鋼矢板")

    for block in blocks:
        when, forces = "地震時の" * bool(block.kh), Drawing(downward=True)
        scale = 0.5 * block.toe / max(block.driving.largest, block.passive.largest)
        forces.box(0.0, 0.0, dam.width, block.toe, Fill.NONE, "bold")
        for x, side, sign in ((0.0, block.driving, -1), (dam.width, block.passive, 1)):
            values = [point for a, b, p, q in side.pieces for point in ((a, p), (b, q))]
            forces.pressure(x, values, sign * scale, unit="kN/m²")
        forces.load((dam.width / 2, block.toe / 2), "below", f"W = {block.weight:,.1f} kN/m")
        forces.load((dam.width / 3, block.toe), "above", f"U = {block.uplift:,.1f} kN/m")
        yield Figure(f"{when}壁体に働く力", [forces], under=f"{when}壁体に働く力")

    if slip:
        margin, bottom = 0.1 * (slip.right - slip.left), min(1.15 * (dam.crest - slip.lowest), ground.depth)
        sides = min(slip.left, 0.0) - margin, max(slip.right, dam.width) + margin
        circle, centre = _section(ground, dam, toes, dam.crest, bottom, sides), (slip.cx, dam.crest - slip.cy)
        xs = spaced(slip.left, slip.right, 80)
        arc = [(x, centre[1] + sqrt(max(slip.radius**2 - (x - slip.cx) ** 2, 0.0))) for x in xs]
        circle.line(arc, "bold").line([arc[0], centre, arc[-1]], "centre")
        circle.label(centre, f"Fs = {slip.value:.3f}、R = {slip.radius:.2f} m", "right")
        yield Figure("最小安全率のすべり円", [circle], under="円弧すべり")


def strutted_figures(row: TiedWall, inner: StruttedWall, names: tuple[str, str]) -> Iterator[Figure]:
    """`names` are those of the outer and the inner row."""
    dam, ground, wall = row.cases[0].dam, inner.ground, inner.wall
    toes = dam.crest + row.embedment, inner.embedment.toe
    drawing, bottom, right = _general(ground, dam, toes, wall.depth)
    for s in inner.supports:
        drawing.line([(dam.width, s.depth), (right, s.depth)], "bold")
        drawing.label(((dam.width + right) / 2, s.depth), s.kind, "above")
    drawing.label((dam.width, toes[1]), wall.section.name, "right")
    drawing.dimensions("right", 0.0, *(s.depth for s in inner.supports), wall.depth, toes[1], at=right)
    yield Figure("締切り断面図", [*boring_log(ground, bottom), drawing], general=True)
    yield from _row_figures(row, names[0])
    yield from (
        Figure(f"{names[1]}の{f.title}", f.views, under=f.under) for f in inner.figures() if not f.general
    )
