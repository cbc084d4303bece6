"""The ground class of a site, from its shear wave velocities down to the base (道示Ⅴ 3.6, 3.7)."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import groupby

from kiso_calc.core import Check, Coefficient, DataTable, InputError, Quantity, Result, Rule, Scalar, Working
from kiso_calc.core.errors import non_negative, require
from kiso_calc.core.sources import DOSHI_V, FOREST, Basis, Overrides
from kiso_calc.core.steps import Column
from kiso_calc.ground.profile.column import DEPTH_TOLERANCE, Profile, layer_list
from kiso_calc.ground.profile.layer import Layer, SoilKind
from kiso_calc.ground.profile.open_layers import THIN_AND_OPEN, open_layers, with_stiffness
from kiso_calc.ground.seismic.coefficients import NO_OVERRIDES, GroundClass

CLASS_SOURCE = FOREST.at("8-12-6")
BASE_VS = 300.0
SOFTEST_N = 2.0
"""Below it, c = 6N gives a qu near that of very soft clay."""
VELOCITY_COLUMNS = ("層", "層厚(m)", "土質区分", "N値", "Vs(m/s)", "4H/Vs(s)")

SOFTEST_VS = DOSHI_V.at("3.6.2").unconfirmed("N値が1未満の層のVs", "Vs", 50.0, "m/s")
BASE_THICKNESS = DOSHI_V.at("3.7").unconfirmed("基盤とみなす最小の層厚", "Hb", 5.0, "m")
SOFT_ROCK_RULE = Rule("N値が 50 未満の岩盤の Vs は砂質土の式による", CLASS_SOURCE)


def _vs_formula(kind: SoilKind | None) -> tuple[int, int]:
    """The factor on N^(1/3), and the N from which the soil is a base."""
    return (100, 25) if kind is SoilKind.CLAY else (80, 50)


def shear_wave_velocity(n: float, kind: SoilKind, overrides: Overrides = NO_OVERRIDES) -> Scalar:
    """Vs in m/s from the mean N of a layer (林道橋の設計要領 8-12-6).

    >>> shear_wave_velocity(8, SoilKind.CLAY).value
    200.0
    """
    if non_negative("N値", n) < 1:
        softest = SOFTEST_VS.given(overrides)
        require(softest.value > 0, f"{softest.name}は 0 より大きい値にしてください。")
        between = f"Vs の推定式は N≧1 の範囲のため、N値が 0 と 1 の間の層も、N = 0 と同じ {softest.value:g} m/s としました（N = 1 の半分ほどです）。"
        return Scalar(
            softest.value, lambda steps: steps.coefficient(softest), (softest,), [between] * (n > 0)
        )
    factor, most = _vs_formula(kind)
    value = factor * min(n, most) ** (1 / 3)

    def write(steps: Working) -> None:
        formula = f"{factor} * {'N' if n <= most else f'min(N, {most})'}**(1 / 3)"
        steps.derive(
            f"せん断弾性波速度（{kind}）",
            "Vs",
            formula,
            value,
            "m/s",
            CLASS_SOURCE,
            {"N": ("平均N値", n, "")},
        )

    capped = [f"{kind}の Vs の推定式は N≦{most} の範囲のため、N = {most} としました。"] if n > most else []
    return Scalar(value, write, (SOFT_ROCK_RULE,) if kind is SoilKind.ROCK else (), capped)


def class_of_period(period: float) -> GroundClass:
    # Rounded, so that a period of exactly 0.2 s or 0.6 s falls on the side that the table says.
    period = round(period, 9)
    return GroundClass.TYPE_1 if period < 0.2 else GroundClass.TYPE_2 if period < 0.6 else GroundClass.TYPE_3


def _is_firm(layer: Layer) -> bool:
    if layer.vs is not None:
        return layer.vs >= BASE_VS
    if layer.n is None:
        return layer.kind is SoilKind.ROCK
    return layer.n >= _vs_formula(layer.kind)[1]


@dataclass(frozen=True)
class SiteClass(Result):
    ground: Profile
    ground_class: GroundClass
    period: float
    """TG. Only a lower bound where the soil table ends above the base."""
    base_depth: float | None
    base_given: bool
    spans: tuple[tuple[int, float, Scalar], ...]
    """Index, thickness and Vs of each layer above the base."""
    least_thickness: Coefficient
    assumed: tuple[int, ...] = ()
    """Thin open layers, taken as soft. The class is the same if they are hard."""

    def quantities(self) -> Iterable[Quantity]:
        unreached = "地層表が基盤面に達していません。" if self.base_depth is None else ""
        yield Quantity("基盤面深度", "", self.base_depth, "m", unreached or ("入力値" * self.base_given))
        yield Quantity("地盤の基本固有周期", "TG", None if unreached else self.period, "s", unreached)
        yield Quantity("地盤種別", "", self.ground_class, "", "Ⅰ種 TG＜0.2、Ⅱ種 TG＜0.6、Ⅲ種 0.6≦TG")

    def tables(self) -> Iterable[DataTable]:
        layers = self.ground.layers
        yield DataTable(
            "せん断弾性波速度",
            VELOCITY_COLUMNS,
            lambda: [
                [i + 1, h, layers[i].kind, layers[i].n, vs.value, 4 * h / float(vs.value)]
                for i, h, vs in self.spans
            ],
        )

    def _passed(self) -> list[int]:
        return [] if self.base_given else [i for i, _, _ in self.spans if _is_firm(self.ground.layers[i])]

    def _softer_below(self) -> list[int]:
        if self.base_depth is None:
            return []
        below = self.ground.spans(self.base_depth, self.ground.depth)
        return [i for i, _, _ in below if not _is_firm(self.ground.layers[i])]

    def checks(self) -> Iterator[Check]:
        """The formula for Vs starts at N = 1, and N = 0 has a value of its own. Between them the standard is silent."""
        layers, between, period = self.ground.layers, [], self.period
        for i, thickness, vs in self.spans:
            if layers[i].vs is None and 0 < (n := layers[i].n or 0.0) < 1:
                between.append(i)
                continued = max(_vs_formula(layers[i].kind)[0] * n ** (1 / 3), float(vs.value))
                period += 4 * thickness * (1 / continued - 1 / float(vs.value))
        if class_of_period(period) is not self.ground_class:
            yield Check.not_made(
                "地盤種別",
                f"N値が 0 と 1 の間の{layer_list(between)}に推定式を延長すると、TG = {period:.3f} s で"
                f"{class_of_period(period)}地盤になります。",
                "実測の Vs か「地盤種別」を入力してください。",
            )

    def bases(self) -> Iterable[Basis]:
        for _, _, vs in self.spans:
            yield from vs.bases()
        if self._passed() or (self._softer_below() and not self.base_given):
            yield self.least_thickness

    def remarks(self) -> Iterable[str]:
        if self.base_depth is None:
            yield f"地層表の下端までで TG = {self.period:.3f} s ≧ 0.6 s のため、基盤面の深さによらずⅢ種地盤です。"
        elif not self.base_given:
            layer = self.ground.layers[i := self.ground.index_at(self.base_depth)]
            if layer.n is None and layer.vs is None:
                yield f"{self.ground.title(i)}は N値も Vs もありませんが、岩盤のため基盤としました。"
        if self.assumed:
            yield (
                f"{layer_list(self.assumed)}は{THIN_AND_OPEN}です。TG は最も軟らかい場合（N値がなければ 0）の値で、"
                "最も硬い場合も地盤種別は変わりません。"
            )
        if passed := self._passed():
            yield f"{layer_list(passed)}は基盤の条件を満たしますが、薄く、下に軟らかい層があるため基盤としていません。"
        if softer := self._softer_below():
            yield f"基盤面より下の{layer_list(softer)}は基盤の条件を満たしません。基盤面深度を確認してください。"
        for _, _, vs in self.spans:
            yield from vs.remarks()

    def explain(self, steps: Working) -> None:
        rule = "入力値" if self.base_given else "粘性土 N≧25、砂質土 N≧50 または Vs≧300 m/s の層の上面"
        steps.given(
            "基盤面深度",
            "",
            "未到達" if self.base_depth is None else self.base_depth,
            "m",
            CLASS_SOURCE,
            rule,
        )
        for i, _, vs in self.spans:
            steps.heading(self.ground.title(i), level=2)
            vs.explain(steps)
        steps.heading("地盤の基本固有周期", level=2)
        columns = [Column("層厚", "Hi", "m"), Column("平均せん断弾性波速度", "Vsi", "m/s")]
        rows = [(self.ground.title(i), (thickness, float(vs.value))) for i, thickness, vs in self.spans]
        steps.total("地盤の基本固有周期", "TG", "4 * Hi / Vsi", columns, rows, self.period, "s", CLASS_SOURCE)
        steps.given("地盤種別", "", self.ground_class, "", FOREST.at("表8-12-13"), "0.2 s と 0.6 s で区分")


def _base_depth(ground: Profile, least_thickness: float) -> float | None:
    """The top of the first firm stratum that is thick, or that runs to the end of the table."""
    count = len(ground.layers)
    for firm, group in groupby(range(count), lambda i: _is_firm(ground.layers[i])):
        run = list(group)
        top, bottom = ground.tops[run[0]], ground.bottoms[run[-1]]
        if firm and (run[-1] + 1 == count or bottom - top >= least_thickness - DEPTH_TOLERANCE):
            return top
    return None


def _velocity(ground: Profile, i: int, overrides: Overrides) -> Scalar:
    layer = ground.layers[i]
    if layer.vs is not None:
        measured = layer.vs
        return Scalar(
            measured, lambda steps: steps.given("せん断弾性波速度（入力値）", "Vs", measured, "m/s")
        )
    if layer.n is None:
        raise ground.missing(i, "N値", "地盤種別の判定には N値か Vs が必要です。")
    return shear_wave_velocity(layer.n, ground.kind(i), overrides)


def site_class(
    ground: Profile, base_depth: float | None = None, overrides: Overrides = NO_OVERRIDES
) -> SiteClass:
    """The ground class from TG = 4·Σ(H/Vs) above the base (林道橋の設計要領 8-12-6).

    >>> layers = [Layer(15, SoilKind.CLAY, 8), Layer(5, SoilKind.GRAVEL, 50)]
    >>> found = site_class(Profile(layers))
    >>> found.period, found.ground_class.value
    (0.3, 'Ⅱ種')
    """
    try:
        return _site_class(ground, base_depth, overrides)
    except InputError:
        thin = [i for i in open_layers(ground) if ground.layers[i].vs is None]
        with suppress(InputError):
            soft, stiff = (
                _site_class(with_stiffness(ground, thin, s), base_depth, overrides) for s in (False, True)
            )
            if soft.ground_class is stiff.ground_class:
                return replace(soft, assumed=tuple(thin))
        raise


def _site_class(ground: Profile, base_depth: float | None, overrides: Overrides) -> SiteClass:
    overrides = {**ground.overrides, **overrides}
    least = BASE_THICKNESS.given(overrides)
    if base_depth is None:
        base = _base_depth(ground, least.value)
    else:
        ground.require_depth(base := non_negative("基盤面深度", base_depth), "基盤面")
    spans = tuple(
        (i, lower - upper, _velocity(ground, i, overrides))
        for i, upper, lower in ground.spans(0.0, ground.depth if base is None else base)
    )
    period = sum((4 * thickness / float(vs.value) for _, thickness, vs in spans), 0.0)
    found = class_of_period(period)
    require(
        base is not None or found is GroundClass.TYPE_3,
        "地層表が耐震設計上の基盤面（粘性土 N≧25、砂質土 N≧50、Vs≧300 m/s）に達していないため、地盤種別を"
        "判定できません。地層を足すか、「基盤面深度」か「地盤種別」を入力してください。",
    )
    return SiteClass(ground, found, period, base, base_depth is not None, spans, least)


def _classes_between(
    stiff: Profile, soft: Profile, base_depth: float | None, overrides: Overrides
) -> list[GroundClass]:
    classes, softest = list(GroundClass), GroundClass.TYPE_3
    with suppress(InputError):
        softest = _site_class(soft, base_depth, overrides).ground_class
    ends = sorted(map(classes.index, (_site_class(stiff, base_depth, overrides).ground_class, softest)))
    return classes[ends[0] : ends[1] + 1]


def possible_classes(ground: Profile) -> list[GroundClass]:
    """Every class that the ground may have, whatever its blanks and the ground below it turn out to be."""
    stiff, soft = (with_stiffness(ground, list(range(len(ground.layers))), s) for s in (True, False))
    return _classes_between(Profile([*stiff.layers, Layer(1.0, vs=BASE_VS)]), soft, None, NO_OVERRIDES)


def classes_left_open(ground: Profile, base_depth: float | None, overrides: Overrides) -> list[GroundClass]:
    """The classes that thin untested layers and unclassed ones allow, with a base anywhere below the table.

    Any other gap is refused.
    """
    stiff, soft = (with_stiffness(ground, open_layers(ground, unclassed=True), s) for s in (True, False))
    if base_depth is None:
        stiff = stiff.of_layers([*stiff.layers, Layer(1.0, vs=BASE_VS)])
    return _classes_between(stiff, soft, base_depth, overrides)
