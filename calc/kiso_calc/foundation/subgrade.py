"""The horizontal subgrade reaction kH on a pile, and its characteristic value β (道示Ⅳ 10.6.2)."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from math import exp, log

from kiso_calc.core import Check, Edition, Result, Scalar, Situation, Source, Working
from kiso_calc.core.errors import positive, require
from kiso_calc.core.numeric import round_half_away
from kiso_calc.core.sources import DOSHI_IV, DOSHI_IV_H24, HOKKAIDO, SHIZUOKA, Basis, Overrides
from kiso_calc.foundation.characteristic import characteristic_length, mean_modulus
from kiso_calc.foundation.pile import Pile
from kiso_calc.ground import Profile
from kiso_calc.ground.profile.column import layer_list
from kiso_calc.ground.seismic.coefficients import Motion
from kiso_calc.ground.seismic.surface import DesignSurface, design_surface
from kiso_calc.ground.subgrade import PLATE_DIAMETER, reaction_coefficient
from kiso_calc.mechanics.chang import characteristic_value

KH_SOURCE = {Edition.H29: DOSHI_IV.at("10.6.2"), Edition.H24: DOSHI_IV_H24.at("9.5.2")}
CLOSED_FORM = HOKKAIDO.at("4.2.1")
CLASS_SOURCE = SHIZUOKA.at("1.1.2")
SEMI_INFINITE_FROM = 3.0
_BETA = "(kH * D / (4 * EI))**(1 / 4)"


def _uniform_kh(alpha_e0: float, diameter: float, ei: float) -> float:
    plate = alpha_e0 / PLATE_DIAMETER
    return exp((32 * log(plate) - 3 * log(4 * ei * diameter**3) + 24 * log(PLATE_DIAMETER)) / 29)


def _explain_uniform(steps: Working, alpha_e0: float, diameter: float, ei: float, source: Source) -> None:
    """From αE0, D and EI, which are already among the steps."""
    kh = _uniform_kh(alpha_e0, diameter, ei)
    beta = characteristic_value(kh, diameter, ei)
    steps.derive("平板載荷試験に相当する値", "kH0", "αE0 / 0.3", alpha_e0 / PLATE_DIAMETER, "kN/m³", source)
    formula = "kH0**(32 / 29) * 0.3**(24 / 29) / (4 * EI * D**3)**(3 / 29)"
    steps.derive("水平方向地盤反力係数", "kH", formula, kh, "kN/m³", CLOSED_FORM)
    steps.derive("杭の特性値", "β", _BETA, beta, "1/m", source)
    steps.derive("換算載荷幅", "BH", "sqrt(D / β)", (diameter / beta) ** 0.5, "m", source)
    steps.derive("検算", "kH", "kH0 * (BH / 0.3)**(-3 / 4)", kh, "kN/m³", source)


def pile_kh(alpha_e0: float, diameter: float, ei: float) -> Scalar:
    """kH in kN/m³ in uniform ground, with BH = √(D/β) solved in closed form (北海道開発局 4.2.1).

    >>> round(pile_kh(14_000, 0.4, 23_840).value, -2)  # The manual's snow fence: 21,260.
    21300.0
    """
    kh = _uniform_kh(positive("αE0", alpha_e0), positive("杭径", diameter), positive("曲げ剛性", ei))

    def write(steps: Working) -> None:
        steps.given("換算係数×変形係数", "αE0", alpha_e0, "kN/m²")
        steps.given("杭径", "D", diameter, "m")
        steps.given("曲げ剛性", "EI", ei, "kN·m²")
        _explain_uniform(steps, alpha_e0, diameter, ei, KH_SOURCE[Edition.H29])

    return Scalar(kh, write)


def pile_beta(kh: float, diameter: float, ei: float) -> Scalar:
    """β in 1/m (静岡市 表1.1-4)."""
    beta = characteristic_value(kh, diameter, ei)

    def write(steps: Working) -> None:
        steps.given("水平方向地盤反力係数", "kH", kh, "kN/m³")
        steps.given("杭径", "D", diameter, "m")
        steps.given("曲げ剛性", "EI", ei, "kN·m²")
        steps.derive("杭の特性値", "β", _BETA, beta, "1/m", CLASS_SOURCE)

    return Scalar(beta, write)


def length_class(beta_length: float) -> str:
    """静岡市 1.1.2."""
    if beta_length >= SEMI_INFINITE_FROM:
        return "半無限長の杭"
    return "有限長の杭" if beta_length > 1 else "剛体（杭基礎の適用範囲外）"


def reductions(ground: Profile, motion: Motion) -> list[float]:
    """DE of each layer. A blank is no reduction, unless the layer already liquefies at level 1."""
    found = []
    for i, layer in enumerate(ground.layers):
        de = {Motion.LEVEL_1: layer.de, Motion.TYPE_1: layer.de_type1, Motion.TYPE_2: layer.de_type2}[motion]
        if de is None and layer.de < 1:
            raise ground.missing(i, f"DE{motion}", "レベル1で低減する層には、レベル2の DE も必要です。")
        found.append(1.0 if de is None else de)
    return found


def without_liquefaction(ground: Profile) -> Profile:
    if all(min(layer.de, layer.de_type1 != 0, layer.de_type2 != 0) == 1 for layer in ground.layers):
        return ground
    layers = [replace(layer, de=1.0, de_type1=1.0, de_type2=1.0) for layer in ground.layers]
    return ground.of_layers(layers)


@dataclass(frozen=True, eq=False)
class Reaction:
    """What the ground gives a pile in one situation. Lists run over all layers of the ground."""

    situation: Situation
    liquefied: bool
    surface: float
    """The design ground surface: nothing resists above it."""
    kh: Sequence[float]
    de: Sequence[float]
    seismic_surface: DesignSurface | None = None
    whole: bool = False
    """kH was rounded."""

    @property
    def name(self) -> str:
        return "液状化時" if self.liquefied else self.situation.value

    def bases(self) -> Iterable[Basis]:
        return self.seismic_surface.bases() if self.seismic_surface else ()

    def remarks(self) -> Iterator[str]:
        if self.seismic_surface and self.surface > self.seismic_surface.normal_depth:
            yield f"{self.name}は、耐震設計上の地盤面（深度 {self.surface:g} m）より上の水平抵抗を無視しました。"
        if self.seismic_surface and self.seismic_surface.untested:
            layers = layer_list(self.seismic_surface.untested)
            yield f"{layers}は qu も c も空欄のため、ごく軟弱な土層かどうかを判定していません。"


@dataclass(frozen=True)
class Subgrade(Result):
    """One β and BH serve all layers and situations. They follow from 常時 αE0, averaged down to 1/β."""

    ground: Profile
    pile: Pile
    ei: float
    mean: float
    """αE0."""
    kh: float
    beta: float

    @property
    def top(self) -> float:
        return max(self.pile.head_depth, 0.0)

    @property
    def embedded(self) -> float:
        return self.pile.tip_depth - self.top

    @property
    def width(self) -> float:
        """BH."""
        return float((self.pile.diameter / self.beta) ** 0.5)

    @property
    def spans(self) -> list[tuple[int, float, float]]:
        return list(self.ground.spans(self.top, self.pile.tip_depth))

    def liquefies(self, motion: Motion = Motion.LEVEL_1) -> bool:
        de = reductions(self.ground, motion)
        return any(de[i] < 1 for i, _, _ in self.spans)

    def reaction(
        self,
        situation: Situation,
        overrides: Overrides,
        *,
        liquefied: bool = False,
        motion: Motion = Motion.LEVEL_1,
        factor: float = 1.0,
        whole: bool = False,
    ) -> Reaction:
        ground, count = self.ground, len(self.ground.layers)
        de = reductions(ground, motion) if liquefied else [1.0] * count
        kh = [0.0] * count
        for i, _, _ in self.spans:
            kh[i] = factor * de[i] * reaction_coefficient(ground.alpha_e0(i, situation), self.width)
        if whole:
            kh = [round_half_away(value) for value in kh]
        if situation is Situation.NORMAL:
            return Reaction(situation, False, self.top, kh, de, whole=whole)
        surface = design_surface(
            ground if liquefied else without_liquefaction(ground), motion, self.top, overrides
        )
        require(surface.value < self.pile.tip_depth, "杭先端が耐震設計上の地盤面に達していません。")
        return Reaction(situation, liquefied, surface.value, kh, de, surface, whole)

    def remarks(self) -> Iterator[str]:
        yield from self.ground.estimate_notes(("E0",), self.top, self.pile.tip_depth)

    def checks(self) -> Iterator[Check]:
        return self._range_doubts(self.embedded)

    def doubts_in(self, reaction: Reaction) -> Iterator[Check]:
        """Those of the pile below that state's design ground surface, and those of the surface."""
        yield from self._range_doubts(self.pile.tip_depth - reaction.surface)
        if reaction.seismic_surface:
            yield from reaction.seismic_surface.checks()

    def _range_doubts(self, embedded: float) -> Iterator[Check]:
        if self.beta * embedded <= 1:
            yield Check.not_made(
                "杭基礎の適用範囲",
                f"βLe = {self.beta * embedded:.2f} ≦ 1 で、杭基礎の設計法の範囲の外です。",
                "根入れを長くするか、ケーソン基礎や深礎基礎として設計してください。",
            )

    def explain(self, steps: Working) -> None:
        source = KH_SOURCE[self.pile.edition]
        steps.given("杭径（載荷幅）", "D", self.pile.diameter, "m")
        steps.given("曲げ剛性", "EI", self.ei, "kN·m²")
        steps.given("根入れ長", "Le", self.embedded, "m")
        depth = min(1 / self.beta, self.embedded)
        steps.given(
            "平均をとる深さ", "ℓ", depth, "m", source, "β の逆数（Le 以下）。β と一致するまで繰り返した値"
        )
        how = "設計上の地盤面から ℓ までの、層厚による加重平均（常時）"
        steps.given("αE0 の平均", "αE0", self.mean, "kN/m²", source, how)
        _explain_uniform(steps, self.mean, self.pile.diameter, self.ei, source)
        beta_length = self.beta * self.embedded
        steps.derive(length_class(beta_length), "βLe", "β * Le", beta_length, "", CLASS_SOURCE)

    def explain_layers(
        self, steps: Working, reaction: Reaction, factor: str = "", reduced_only: bool = False
    ) -> None:
        """After `explain`. `factor` is the product of symbols that the reaction's factor stands for."""
        steps.heading(f"各層の水平方向地盤反力係数（{reaction.name}）", 2)
        if reaction.seismic_surface and reaction.surface > self.top:
            reaction.seismic_surface.explain(steps)
        source = KH_SOURCE[self.pile.edition]
        for i, _, _ in self.spans:
            if reduced_only and reaction.de[i] == 1:
                continue
            n, title = i + 1, self.ground.title(i)
            factors = filter(None, (factor, f"DE{n}" * reaction.liquefied, f"αE{n}"))
            formula = f"{' * '.join(factors)} / 0.3 * (BH / 0.3)**(-3 / 4)"
            if reaction.whole:
                formula = f"floor({formula} + 0.5)"
            where = {
                f"αE{n}": (f"{title}の αE0", self.ground.alpha_e0(i, reaction.situation), "kN/m²"),
                f"DE{n}": (f"{title}の低減係数", reaction.de[i], ""),
            }
            steps.derive(title, f"kH{n}", formula, reaction.kh[i], "kN/m³", source, where)


def subgrade_of(ground: Profile, pile: Pile, ei: float) -> Subgrade:
    ground = ground.using(pile.water_depth, pile.edition)
    ground.require_depth(pile.tip_depth, "杭先端")
    top = max(pile.head_depth, 0.0)
    embedded = pile.tip_depth - top
    require(mean_modulus(ground, top, embedded) > 0, "杭の周囲の地盤の変形係数がすべて 0 です。")
    length = characteristic_length(
        ground, top, pile.tip_depth, ei, lambda mean, _: _uniform_kh(mean, pile.diameter, ei) * pile.diameter
    )
    mean = mean_modulus(ground, top, length or embedded)
    kh = _uniform_kh(mean, pile.diameter, ei)
    return Subgrade(ground, pile, ei, mean, kh, characteristic_value(kh, pile.diameter, ei))
