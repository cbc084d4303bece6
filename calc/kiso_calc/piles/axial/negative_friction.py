"""A bearing pile in ground that consolidates (道示Ⅳ H24 12.4.3; H29 10.7.2, whose factors no source at hand gives)."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from math import fsum

from kiso_calc.core import (
    Check,
    Coefficient,
    DataTable,
    Edition,
    InputError,
    Need,
    Quantity,
    Result,
    Rule,
    Topic,
    Working,
)
from kiso_calc.core.errors import non_negative, positive, require
from kiso_calc.core.figures import Figure, Plot
from kiso_calc.core.sources import DOSHI_IV, DOSHI_IV_H24, Basis, Overrides
from kiso_calc.core.steps import Column
from kiso_calc.foundation.pile import Pile, PileType, Support
from kiso_calc.foundation.resistance_tables import shaft_of
from kiso_calc.ground import Profile, SoilKind
from kiso_calc.ground.profile.column import layer_list
from kiso_calc.piles.axial.bearing_layer import BearingLayer
from kiso_calc.piles.axial.consolidation import consolidating_layers
from kiso_calc.piles.axial.figures import pile_in_ground
from kiso_calc.piles.axial.resistance import Resistance, ultimate_resistance
from kiso_calc.piles.axial.thin_layer import UNREDUCED, lacks_reduction, with_reduction
from kiso_calc.piles.axial.weights import Weights
from kiso_calc.piles.left_out import LeftOut, necessity
from kiso_calc.piles.sections import Section, needed, section_of

DRAG_SOURCE = DOSHI_IV_H24.at("12.4.3")
BEARING_SAFETY = DRAG_SOURCE.unconfirmed("負の周面摩擦の支持力の安全率", "n", 1.5)
BODY_SAFETY = DRAG_SOURCE.unconfirmed("負の周面摩擦の杭体の安全率", "nb", 1.2)
CONCRETE_YIELD = DRAG_SOURCE.unconfirmed("負の周面摩擦のコンクリートの強度の比", "kc", 0.85)
OVERRIDABLE = (BEARING_SAFETY, BODY_SAFETY, CONCRETE_YIELD)
DRAG_RULE = Rule(
    "負の周面摩擦力度は粘性土で c、砂質土で最大周面摩擦力度とし、Ra' = (Ru' − Ws')/n + Ws' − (Rnf + W) とした",
    DRAG_SOURCE,
)
EDITION_RULE = Rule(
    "H29 の負の周面摩擦の部分係数は収録していないため、H24 の安全率で照査した", DOSHI_IV.at("10.7.2")
)


@dataclass(frozen=True)
class Drag:
    neutral_depth: float | None = None
    """m below the ground surface; by default the bottom of the consolidating layers."""
    dead_load: float | None = None
    """kN on the head of one pile, without a load factor."""
    friction: float | None = None
    """kN/m² all the way down to the neutral point, as for a coated pile."""
    overrides: Overrides = field(default_factory=dict)
    reduction: float | None = None
    """α on the tip resistance, which counts only where the bearing layer is thin."""


@dataclass(frozen=True)
class NegativeFriction(Result):
    """Forces in kN."""

    drag: Drag
    neutral_depth: float
    dead_load: float
    weights: Weights
    section: Section
    """The weakest that the largest axial force may reach."""
    stretches: Sequence[tuple[int, float, float]]
    """Layer, length and friction above the neutral point."""
    below: Resistance

    @cached_property
    def _bearing(self) -> BearingLayer:
        return BearingLayer(self.weights.ground, self.weights.pile)

    @property
    def force(self) -> float:
        """Rnf."""
        return self.weights.pile.perimeter * fsum(length * friction for _, length, friction in self.stretches)

    @property
    def _factors(self) -> tuple[Coefficient, Coefficient]:
        return BEARING_SAFETY.given(self.drag.overrides), BODY_SAFETY.given(self.drag.overrides)

    @property
    def _replaced(self) -> float:
        return Weights(self.weights.ground, self.below.pile).replaced

    @property
    def allowable(self) -> float:
        """Ra'."""
        net = (self.below.value - self._replaced) / self._factors[0].value
        return net + self._replaced - (self.force + self.weights.filled)

    @property
    def _upper_weight(self) -> float:
        return self.weights.body_above(self.neutral_depth)

    @property
    def largest_axial(self) -> float:
        """At the neutral point."""
        return self.dead_load + self.force + self._upper_weight

    @property
    def yield_force(self) -> float:
        return _yield_force(self.section, self.drag.overrides)

    @property
    def shortening(self) -> float:
        """mm, if the largest axial force acted over the whole length."""
        return 1000 * self.largest_axial * self.weights.pile.length / self.section.ea

    def quantities(self) -> Iterable[Quantity]:
        why = UNREDUCED * lacks_reduction(self._bearing)
        return (
            Quantity("負の周面摩擦力", "Rnf", self.force, "kN"),
            Quantity("中立点より下の極限支持力", "Ru'", None if why else self.below.value, "kN", why),
            Quantity("許容支持力", "Ra'", None if why else self.allowable, "kN", why, ["押込み力の制限値"]),
            Quantity("中立点の軸力", "Nmax", self.largest_axial, "kN"),
            Quantity("杭体の降伏軸力", "Ny", self.yield_force, "kN"),
            Quantity("杭体の縮みの上限", "δ", self.shortening, "mm", "杭先端の沈下を含みません。"),
            Quantity("中立点深度", "zn", self.neutral_depth, "m"),
            Quantity("照査の基準", "", Edition.H24.value, "", "適用基準によらず H24 の安全率"),
            necessity(True),
        )

    def checks(self) -> Iterator[Check]:
        if lacks_reduction(self._bearing):
            yield Check.not_made("支持力", "先端支持力度が決まりません。", UNREDUCED)
        else:
            yield Check.at_most("支持力", self.dead_load, self.allowable, "kN", DRAG_SOURCE)
        factored = self._factors[1].value * self.largest_axial
        yield Check.at_most("杭体の軸力", factored, self.yield_force, "kN", DRAG_SOURCE)
        yield from self._bearing.objections()
        pile = self.weights.pile
        if deeper := consolidating_layers(self.weights.ground, self.neutral_depth, pile.tip_depth):
            yield Check.not_made(
                "中立点の位置",
                f"中立点より下の{layer_list(deeper)}も、圧密するおそれがある軟弱な粘性土です。",
                "「中立点深度」を空欄にすると、その下端を中立点とします。",
            )

    def needs(self) -> Iterable[Need]:
        yield from self._bearing.needs()
        if self.weights.pile.head_depth >= 0:
            trigger = "地盤が沈下すると杭頭が露出します。杭頭深度を負にして突出杭として照査するか、空洞を充填できるようにします。"
            yield Need.of_structure("沈下による杭頭の突出", trigger)

    def covers(self) -> Iterable[str]:
        return [Topic.NEGATIVE_FRICTION]

    def tables(self) -> Iterable[DataTable]:
        ground, perimeter = self.weights.ground, self.weights.pile.perimeter
        rows = [(ground.title(i), length, f, perimeter * length * f) for i, length, f in self.stretches]
        return [DataTable("負の周面摩擦", ("層", "長さ(m)", "fn(kN/m²)", "Rnf(kN)"), rows)]

    def figures(self) -> Iterator[Figure]:
        pile, plot = self.weights.pile, Plot("軸力 (kN)", downward=True)
        depth, drag = max(pile.head_depth, 0.0), 0.0
        points = [(self.dead_load, pile.head_depth)]
        for _, length, friction in self.stretches:
            depth, drag = depth + length, drag + pile.perimeter * length * friction
            points.append((self.dead_load + drag + self.weights.body_above(depth), depth))
        plot.curve([(0.0, pile.head_depth), *points]).peak(0)
        yield pile_in_ground(self.weights.ground, pile, [(self.neutral_depth, "中立点")], plot)

    def bases(self) -> Iterator[Basis]:
        yield from (
            DRAG_RULE,
            *self._factors,
            *self.below.bases(),
            *self.weights.bases(),
            *self.section.bases(),
        )
        if not self.section.steel:
            yield CONCRETE_YIELD.given(self.drag.overrides)
        if self.section.pile.edition is Edition.H29:
            yield EDITION_RULE

    def remarks(self) -> Iterator[str]:
        yield from (*self.below.remarks(), *self.weights.remarks(), *self.section.remarks())
        if self.drag.neutral_depth is None:
            yield f"中立点深度が空欄のため、軟弱な粘性土の下端（深度 {self.neutral_depth:g} m）としました。"
        if self.drag.dead_load is None:
            yield "杭頭の死荷重が空欄のため、杭諸元の常時押込み力としました。"
        yield "負の周面摩擦力は単杭の値で、群杭による低減は見込んでいません。"
        if self.weights.pile.segments:
            yield "杭体の軸力は、位置によらず最も弱い断面で照査しました。"

    def explain(self, steps: Working) -> None:
        ground, pile, source = self.weights.ground, self.weights.pile, DRAG_SOURCE
        steps.heading("杭の重量")
        self.weights.explain_filled(steps)
        steps.heading("中立点より下の支持力")
        steps.given("中立点の深度", "zn", self.neutral_depth, "m")
        self.below.explain(steps)
        steps.heading("負の周面摩擦力と支持力")
        columns = Column("層厚", "Li", "m"), Column("負の周面摩擦力度", "fni", "kN/m²")
        rows = [(ground.title(i), (length, f)) for i, length, f in self.stretches]
        steps.total("負の周面摩擦力", "Rnf", "U * Li * fni", columns, rows, self.force, "kN", source)
        steps.coefficient(*self._factors)
        steps.given("中立点より下の置換土有効重量", "Ws'", self._replaced, "kN")
        steps.derive("許容支持力", "Ra'", "(Ru - Ws') / n + Ws' - (Rnf + W)", self.allowable, "kN", source)
        steps.given("杭頭の死荷重", "P0", self.dead_load, "kN")
        steps.heading("杭体の軸力")
        steps.given("中立点より上の杭体の有効重量", "W'", self._upper_weight, "kN")
        steps.derive("中立点の軸力", "Nmax", "P0 + Rnf + W'", self.largest_axial, "kN", source)
        factored = self._factors[1].value * self.largest_axial
        steps.derive("安全率を乗じた軸力", "Nd", "nb * Nmax", factored, "kN", source)
        section = self.section
        where = {
            "σy": ("鋼管の降伏強度", section.pile.pipe_grade.yield_strength, "N/mm²"),
            "σck": ("設計基準強度", section.pile.strength, "N/mm²"),
            "σce": ("有効プレストレス", _prestress(section.pile), "N/mm²"),
            "Ay": ("軸力を受ける断面積", needed(section.steel or section.concrete, "肉厚").area, "m²"),
            "L": ("杭長", pile.length, "m"),
            "EA": ("軸剛性", section.ea, "kN"),
        }
        if not section.steel:
            steps.coefficient(CONCRETE_YIELD.given(self.drag.overrides))
        strength = "σy" if section.steel else "(kc * σck - σce)" if where["σce"][1] else "kc * σck"
        steps.derive("杭体の降伏軸力", "Ny", f"1000 * {strength} * Ay", self.yield_force, "kN", source, where)
        steps.derive("杭体の縮みの上限", "δ", "1000 * Nmax * L / EA", self.shortening, "mm", where=where)


def _prestress(pile: Pile) -> float:
    return needed(pile.phc_class, "PHC種別").prestress if pile.body is PileType.PHC else 0.0


def _yield_force(section: Section, overrides: Overrides) -> float:
    """Of what carries the axial force: the pipe if there is one."""
    pile = section.pile
    if section.steel:
        return 1000 * pile.pipe_grade.yield_strength * section.steel.area
    strength = CONCRETE_YIELD.given(overrides).value * pile.strength - _prestress(pile)
    return 1000 * strength * needed(section.concrete, "肉厚").area


def _friction(ground: Profile, pile: Pile, i: int, depth: float) -> float:
    """The 0 that bearing takes for soft clay is unsafe here, so the table's f can only raise the estimate."""
    layer, entered = ground.layers[i], ground.layers[i].friction or 0.0
    if ground.kind(i) is not SoilKind.CLAY:
        sand = shaft_of(pile).sand
        return (
            entered if entered and layer.n is None else max(entered, min(sand.factor * ground.n(i), sand.cap))
        )
    if layer.c is not None or layer.qu is not None:
        return max(entered, ground.cohesion(i, depth))
    if not entered:
        raise ground.missing(i, "c", "負の周面摩擦力には c、qu、または 0 でない f が必要です。")
    return entered


def _stretches(
    ground: Profile, pile: Pile, drag: Drag, top: float, neutral: float
) -> list[tuple[int, float, float]]:
    return [
        (
            i,
            lower - upper,
            _friction(ground, pile, i, (upper + lower) / 2) if drag.friction is None else drag.friction,
        )
        for i, upper, lower in ground.spans(top, neutral)
    ]


def negative_friction(
    ground: Profile, pile: Pile, drag: Drag, normal_push: float | None = None
) -> NegativeFriction | LeftOut:
    """Bearing and the body of one pile under its dead load, or else `normal_push`, and the drag."""
    pile, ground = with_reduction(pile, drag.reduction), ground.using(pile.water_depth, pile.edition)
    top, neutral = max(pile.head_depth, 0.0), drag.neutral_depth
    if neutral is None:
        if pile.support is Support.FRICTION:
            return LeftOut(Topic.NEGATIVE_FRICTION, "摩擦杭は地盤とともに沈下します。")
        ground.require_depth(pile.tip_depth, "杭先端")
        if not (soft := consolidating_layers(ground, top, pile.tip_depth)):
            return LeftOut(Topic.NEGATIVE_FRICTION, "杭の周面に軟弱な粘性土がありません。")
        neutral = ground.bottoms[soft[-1]]
        if neutral >= pile.tip_depth:
            return LeftOut(
                Topic.NEGATIVE_FRICTION,
                "杭先端が軟弱な粘性土の中にあります。",
                "杭を支持層まで延ばしてください。",
            )
    require(pile.support is Support.BEARING, "負の周面摩擦力の照査は支持杭が対象です。")
    require(
        top < neutral < pile.tip_depth,
        f"中立点深度は、{top:g} m と杭先端 {pile.tip_depth:g} m の間にしてください。",
    )
    dead_load = normal_push if drag.dead_load is None else drag.dead_load
    if dead_load is None:
        return LeftOut(
            Topic.NEGATIVE_FRICTION, "杭頭の荷重がありません。", "「杭頭の死荷重」を入力してください。"
        )
    for factor in OVERRIDABLE:
        positive(factor.name, factor.given(drag.overrides).value)
    try:
        stretches = _stretches(ground, pile, drag, top, neutral)
    except InputError as error:
        if drag.neutral_depth is not None:
            raise
        # The site raised this check, so a constant that only it needs must not stop a whole workbook.
        items = ("負の周面摩擦力", "Rnf"), ("許容支持力", "Ra'")
        return LeftOut(Topic.NEGATIVE_FRICTION, "負の周面摩擦力度が決まりません。", str(error), items)
    length = pile.tip_depth - neutral
    lower_part = replace(pile, head_depth=neutral, length=length, replaced_weight=None, segments=())
    weakest = min(
        (section_of(piece.pile) for piece in pile.pieces), key=lambda s: _yield_force(s, drag.overrides)
    )
    below, load = ultimate_resistance(ground, lower_part), non_negative("杭頭の死荷重", dead_load)
    return NegativeFriction(drag, neutral, load, Weights(ground, pile), weakest, stretches, below)
