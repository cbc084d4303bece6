"""Resistance of one layer to a pile, for each m² of tip or shaft."""

from typing import NamedTuple

from kiso_calc.core import Edition, InputError, Source, Working
from kiso_calc.core.sources import ENTERED
from kiso_calc.foundation import resistance_tables as table
from kiso_calc.foundation.pile import Method, Pile, Support
from kiso_calc.foundation.resistance_tables import PerBlow
from kiso_calc.ground import Profile, SoilKind
from kiso_calc.ground.profile.bearing_layer import BEARING_QU, can_bear
from kiso_calc.ground.profile.correlations import LEAST_N_FOR_C
from kiso_calc.ground.profile.layer import Layer
from kiso_calc.ground.profile.open_layers import is_thin_and_open

GIVEN = "入力値"
SOFT_CLAY = "N<5 で c なし"
ROCK = "岩盤の推定式なし"
UNTESTED = "試験のない薄層"
UNCLASSED = "土質区分が不明"
UNTESTED_ROCK = f"qu のない岩盤のため、支持層の目安の qu（{BEARING_QU:g} kN/m²）の 3 倍"
_VARIABLES = {"N": ("N値", ""), "c": ("粘着力", "kN/m²"), "qu": ("一軸圧縮強度", "kN/m²")}


class UnitResistance(NamedTuple):
    """A value in kN/m²: min(factor × variable, cap), or a fixed one with its reason in `basis`."""

    value: float
    basis: str
    """The variable's symbol, or words."""
    variable: float = 0.0
    factor: float = 0.0
    cap: float = 0.0

    @property
    def description(self) -> str:
        if not self.factor:
            return self.basis
        return f"{'' if self.factor == 1 else f'{self.factor:g}'}{self.basis}（≦{self.cap:g}）"

    def explain(self, steps: Working, label: str, symbol: str, source: Source, mark: str = "") -> None:
        """`mark` tells the variable of one layer from that of another."""
        if self.factor:
            variable, (name, unit) = f"{self.basis}{mark}", _VARIABLES[self.basis]
            formula = f"min({'' if self.factor == 1 else f'{self.factor:g} * '}{variable}, {self.cap:g})"
            steps.derive(
                label, symbol, formula, self.value, "kN/m²", source, {variable: (name, self.variable, unit)}
            )
        elif self.basis == GIVEN:
            steps.given(label, symbol, self.value, "kN/m²", ENTERED)
        else:
            steps.given(label, symbol, self.value, "kN/m²", source, self.basis)


def _capped(rule: PerBlow, symbol: str, variable: float) -> UnitResistance:
    factor = rule.on_cohesion if symbol == "c" else rule.factor
    return UnitResistance(float(min(factor * variable, rule.cap)), symbol, variable, factor, rule.cap)


def shaft_friction(ground: Profile, i: int, rules: table.Shaft, depth: float) -> UnitResistance:
    """f of layer i; `depth` is where a cohesion that rises with depth is read."""
    layer = ground.layers[i]
    if layer.friction is not None:
        return UnitResistance(layer.friction, GIVEN)
    has_strength = layer.kind is SoilKind.CLAY and (layer.c is not None or layer.qu is not None)
    if (layer.n is None or layer.kind is None) and not has_strength and is_thin_and_open(ground, i):
        return UnitResistance(0.0, UNTESTED)
    kind = ground.kind(i)
    if kind is SoilKind.ROCK:
        return UnitResistance(0.0, ROCK)
    if kind is not SoilKind.CLAY:
        return _capped(rules.sand, "N", ground.n(i))
    if has_strength:
        return _capped(rules.clay, "c", ground.cohesion(i, depth))
    n = ground.n(i)
    return _capped(rules.clay, "N", n) if n >= LEAST_N_FOR_C else UnitResistance(0.0, SOFT_CLAY)


def bounded_friction(ground: Profile, i: int, rules: table.Shaft, depth: float) -> UnitResistance:
    """f as a resistance, of which none is the safe side for fill and debris that have tests but no class.

    A layer without even a name is more likely a cell left out, and is refused.
    """
    layer = ground.layers[i]
    is_unclassed = layer.kind is None and layer.name and layer.n is not None
    if is_unclassed and layer.friction is None and not is_thin_and_open(ground, i):
        return UnitResistance(0.0, UNCLASSED)
    return shaft_friction(ground, i, rules, depth)


def tip_resistance(ground: Profile, pile: Pile) -> UnitResistance:
    """qd of the layer that the tip is in."""
    if pile.support is Support.FRICTION:
        if pile.tip_resistance:
            raise InputError("摩擦杭は先端支持力を考慮しません。「先端支持力度」を空欄にしてください。")
        return UnitResistance(0.0, "摩擦杭のため考慮しない")
    if pile.tip_resistance is not None:
        return UnitResistance(pile.tip_resistance, GIVEN)
    if on_untested_rock(ground, pile):
        return UnitResistance(table.HARD_CLAY_TIP.factor * BEARING_QU, UNTESTED_ROCK)
    return layer_tip(ground, pile, ground.index_at(pile.tip_depth))


def on_untested_rock(ground: Profile, pile: Pile) -> bool:
    """A log seldom has qu. Rock that bears by its N is then taken as the weakest that bears by its qu."""
    layer = ground.layers[ground.index_at(pile.tip_depth)]
    is_open = layer.kind is SoilKind.ROCK and layer.qu is None
    return is_open and pile.method is Method.CAST_IN_PLACE and can_bear(layer)


def hard_layer_tip(layer: Layer) -> UnitResistance | None:
    """qd of rock or hard clay that has its qu (静岡市 3.3.2)."""
    kind, qu = layer.kind, layer.qu
    if qu is not None and (kind is SoilKind.ROCK or (kind is SoilKind.CLAY and qu >= BEARING_QU)):
        return _capped(table.HARD_CLAY_TIP, "qu", qu)
    return None


def layer_tip(ground: Profile, pile: Pile, i: int) -> UnitResistance:
    """qd that the pile's method has in layer i."""
    kind = ground.kind(i)
    if pile.method is Method.CAST_IN_PLACE:
        if by_strength := hard_layer_tip(ground.layers[i]):
            return by_strength
        if pile.edition is Edition.H24 and kind in (SoilKind.SAND, SoilKind.GRAVEL):
            if kind is SoilKind.GRAVEL and ground.n(i) >= 50:
                return UnitResistance(table.H24_CAST_TIP_IN_GOOD_GRAVEL, "良質な砂れき層（N≧50）")
            if ground.n(i) >= 30:
                return UnitResistance(table.H24_CAST_TIP, "砂層・砂れき層（N≧30）")
    rotary = pile.method is Method.ROTARY and pile.wing_ratio
    rules = table.ROTARY_TIP[rotary] if rotary else table.TIP[pile.edition].get(pile.method, {})
    if kind in rules:
        return _capped(rules[kind], "N", ground.n(i))
    if pile.method is Method.DRIVEN and pile.edition is Edition.H24:
        raise InputError(
            "H24 の打込み杭の先端支持力度は算定図から読み取ります。「先端支持力度」を入力してください。"
        )
    if kind is SoilKind.ROCK and pile.method is Method.CAST_IN_PLACE:
        raise ground.missing(i, "qu", "岩盤を杭先端とするには、qu か「先端支持力度」を入力してください。")
    raise InputError(
        f"杭先端の{ground.title(i)}には、{pile.edition} の{pile.method}杭の先端支持力度の推定式を適用できません。"
        "杭長を見直すか、「先端支持力度」を入力するか、支持形式を摩擦杭にしてください。"
    )
