"""The part of a concrete section that carries shear, and the factors on what its concrete carries."""

from bisect import bisect_left
from collections.abc import Callable
from dataclasses import dataclass, field
from math import pi, sqrt

from kiso_calc.core import Coefficient, Edition, Grade, Rule, Source, Working
from kiso_calc.core.errors import non_negative, positive
from kiso_calc.core.sources import DOSHI_IV_H24
from kiso_calc.materials.rebar import HOOP_YIELD
from kiso_calc.mechanics.shapes import Annulus, Rectangle, Rounded
from kiso_calc.members.factors import SHEAR
from kiso_calc.members.forces import Code
from kiso_calc.members.rc_section import RcSection

SHEAR_SOURCE = DOSHI_IV_H24.at("5.1.3")
KEPT_TABLES = Rule("せん断の補正係数 ce、cpt、cdc は、H29 でも H24 の表の値とした", SHEAR)
_RECALLED = {"a/d=2"}
"""The one point that no printed example confirms."""


@dataclass(frozen=True)
class Curve:
    """A factor that runs straight between the points of a standard's table, and is level beyond them."""

    name: str
    symbol: str
    variable: str
    places: tuple[float, ...]
    points: tuple[Coefficient, ...]
    open_below: bool

    def _around(self, x: float) -> tuple[int, ...]:
        i = bisect_left(self.places, x)
        if i == len(self.places):
            return (i - 1,)
        if x == self.places[i] or (i == 0 and not self.open_below):
            return (i,)
        return (i - 1, i) if i else (0, 1)

    def at(self, code: Code, x: float) -> float:
        i, *rest = self._around(x)
        value = code[self.points[i]]
        for j in rest:
            value += (code[self.points[j]] - value) * (x - self.places[i]) / (self.places[j] - self.places[i])
        return max(value, 0.0)

    def explain(self, w: Working, code: Code, x: float) -> None:
        around = self._around(x)
        code.show(w, *(self.points[i] for i in around))
        first, *rest = [(self.points[i].symbol, self.places[i]) for i in around]
        formula = first[0]
        for symbol, place in rest:
            formula += f" + ({symbol} - {first[0]}) * ({self.variable} - {first[1]:g}) / {place - first[1]:g}"
        value = self.at(code, x)
        w.derive(self.name, self.symbol, formula if value else "0", value, "", self.points[0].source)


def _curve(
    name: str, symbol: str, variable: str, source: Source, table: dict[float, float], open_below: bool = False
) -> Curve:
    case = {"d": "d={:g}m", "pt": "pt={:g}%", "ra": "a/d={:g}"}[variable]
    points = tuple(
        Coefficient(name, f"{symbol}{i}", value, source, Grade.C if at in _RECALLED else Grade.B, case=at)
        for i, (at, value) in enumerate(zip(map(case.format, table), table.values(), strict=True), 1)
    )
    return Curve(name, symbol, variable, tuple(table), points, open_below)


DEPTH_FACTOR = _curve(
    "有効高の補正係数", "ce", "d", DOSHI_IV_H24.at("表-4.2.2"), {0.3: 1.4, 1: 1.0, 3: 0.7, 5: 0.6, 10: 0.5}
)
STEEL_FACTOR = _curve(
    "引張鉄筋比の補正係数",
    "cpt",
    "pt",
    DOSHI_IV_H24.at("表-4.2.3"),
    {0.1: 0.7, 0.2: 0.9, 0.3: 1.0, 0.5: 1.2, 1: 1.5},
    open_below=True,
)
SPAN_FACTOR = _curve(
    "せん断スパン比の割増し係数",
    "cdc",
    "ra",
    DOSHI_IV_H24.at("表-8.7.1"),
    {0.5: 6.4, 1: 4.0, 1.5: 2.5, 2: 1.6, 2.5: 1.0},
)
DEEP_RATIO = SPAN_FACTOR.places[-1]
WIDEST_STIRRUPS = DOSHI_IV_H24.at("7.10").unconfirmed("計算上必要なせん断補強鉄筋の間隔の有効高比", "rs", 0.5)
WEB_COEFFICIENTS = (*DEPTH_FACTOR.points, *STEEL_FACTOR.points, *SPAN_FACTOR.points, WIDEST_STIRRUPS)


@dataclass(frozen=True)
class Stirrups:
    """At right angles to the member."""

    area: float
    """mm² of all the legs of one set."""
    spacing: float
    """mm."""
    yield_strength: float = HOOP_YIELD

    def __post_init__(self) -> None:
        positive("せん断補強鉄筋の断面積", self.area)
        positive("せん断補強鉄筋の間隔", self.spacing)

    def force(self, stress: float, depth: float) -> float:
        """kN at that stress, over an effective depth in m."""
        return self.area * stress * depth / (1.15 * self.spacing)

    def explain(self, w: Working) -> None:
        w.given("せん断補強鉄筋の断面積（1 組）", "Aw", self.area, "mm²")
        w.given("せん断補強鉄筋の間隔", "s", self.spacing, "mm")


@dataclass(frozen=True)
class Web:
    """Lengths in m."""

    width: float
    depth: float
    """Effective."""
    tension_area: float
    """mm² of the bars in tension."""
    write: Callable[[Working], None] | None = field(default=None, compare=False)
    """How width and depth follow from the section."""

    def __post_init__(self) -> None:
        positive("部材幅", self.width)
        positive("有効高", self.depth)
        non_negative("引張鉄筋量", self.tension_area)

    @property
    def percent(self) -> float:
        return self.tension_area / (1e4 * self.width * self.depth)

    @staticmethod
    def of_outline(shape: Annulus | Rounded, cover: float, steel_area: float) -> "Web":
        """With `steel_area` mm² spread `cover` m inside the outline. A circle counts as the square of its area."""
        if isinstance(shape, Annulus):
            wall = (shape.outer - shape.inner) / 2 if shape.inner else 0.0
            shape = Rounded(shape.outer, shape.outer, shape.outer / 2, wall)
        width, across = (2 * shape.wall, "2 * t") if shape.wall else (shape.width, "B")
        depth, along, r = shape.height - cover, "H - c", shape.radius
        if r:
            width, across = sqrt(pi) / 2 * width, f"sqrt(π) / 2 * {across}"
            depth = shape.height - 2 * r + sqrt(pi) / 2 * r + 2 * sqrt(2) / pi * (r - cover)
            straight = "H - 2 * r + " if shape.height > 2 * r else ""
            along = f"{straight}sqrt(π) / 2 * r + 2 * sqrt(2) / π * (r - c)"
        where = {
            "B": ("断面の幅", shape.width, "m"),
            "H": ("断面の高さ", shape.height, "m"),
            "t": ("壁厚", shape.wall, "m"),
            "r": ("外形の半径", r, "m"),
            "c": ("表面から軸方向鋼材の中心まで", cover, "m"),
        }

        def write(w: Working) -> None:
            w.derive("せん断に抵抗する幅（等積の断面）", "b", across, width, "m", SHEAR_SOURCE, where)
            w.derive("有効高（引張側の鋼材の重心まで）", "d", along, depth, "m", SHEAR_SOURCE, where)

        return Web(width, depth, steel_area / 2, write)

    @staticmethod
    def of_section(section: RcSection) -> "Web":
        """With the bottom in tension. A rectangle whose bars are all on top has no bars in tension."""
        shape, half = section.shape, section.shape.height / 2
        if isinstance(shape, Rectangle):
            bars = [bar for bar in section.bars if bar.y <= 0]
            area = sum(bar.area for bar in bars)
            arm = -sum(bar.area * bar.y for bar in bars) / area if bars else section.bar_range[1]
            return Web(shape.width, half + arm, 1e6 * area)
        cover = half + section.bar_range[0]
        if isinstance(shape, Rounded) and shape.wall:
            cover = max(cover, shape.wall / 2)
        return Web.of_outline(shape, cover, 1e6 * section.steel[0])

    def explain(self, w: Working) -> None:
        if self.write:
            self.write(w)
        else:
            w.given("せん断に抵抗する幅", "b", self.width, "m")
            w.given("有効高", "d", self.depth, "m")

    def factors(self, code: Code, span: float | None) -> tuple[float, float]:
        """ce·cpt·cdc on the concrete's share, and cds on the stirrups'."""
        if code.edition is Edition.H29:
            code.rests_on(KEPT_TABLES)
        factor = DEPTH_FACTOR.at(code, self.depth) * STEEL_FACTOR.at(code, self.percent)
        if span is None:
            return factor, 1.0
        return factor * SPAN_FACTOR.at(code, span / self.depth), min(span / self.depth / DEEP_RATIO, 1.0)

    def explain_factors(self, w: Working, code: Code, span: float | None) -> tuple[str, str]:
        """Writes the factors, and returns how each of the two products starts."""
        where = {"Ast": ("引張側の鉄筋量", self.tension_area, "mm²")}
        w.derive("軸方向引張鉄筋比", "pt", "100 * Ast / (b * d * 1000000)", self.percent, "%", None, where)
        DEPTH_FACTOR.explain(w, code, self.depth)
        STEEL_FACTOR.explain(w, code, self.percent)
        if span is None:
            return "ce * cpt * ", ""
        w.derive("せん断スパン比", "ra", "a / d", span / self.depth, where={"a": ("せん断スパン", span, "m")})
        SPAN_FACTOR.explain(w, code, span / self.depth)
        w.derive("せん断補強鉄筋の低減係数", "cds", f"min(ra / {DEEP_RATIO}, 1)", self.factors(code, span)[1])
        return "ce * cpt * cdc * ", "cds * "
