"""The seismic design surface, from which the ground is relied on in an earthquake (道示Ⅴ 3.5)."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from kiso_calc.core import Check, Coefficient, Result, Working
from kiso_calc.core.errors import non_negative, require
from kiso_calc.core.sources import DOSHI_V, Basis, Overrides
from kiso_calc.ground.profile.column import DEPTH_TOLERANCE, Profile, layer_list
from kiso_calc.ground.profile.layer import Layer, SoilKind
from kiso_calc.ground.seismic.coefficients import NO_OVERRIDES, Motion
from kiso_calc.ground.seismic.site import SOFTEST_N

SURFACE_SOURCE = DOSHI_V.at("3.5")
VERY_SOFT_QU = SURFACE_SOURCE.unconfirmed("ごく軟弱な土層の一軸圧縮強度", "qu0", 20.0, "kN/m²")
VERY_SOFT_DEPTH = SURFACE_SOURCE.unconfirmed("ごく軟弱な土層の深さ", "z0", 3.0, "m")
FIRM_THICKNESS = SURFACE_SOURCE.unconfirmed("地盤反力を期待する最小の層厚", "H0", 3.0, "m")


@dataclass(frozen=True)
class DesignSurface(Result):
    """The depth below which no inertia acts, and from which the ground's reaction counts."""

    value: float
    ground: Profile
    motion: Motion
    normal_depth: float
    ignored: tuple[tuple[int, float, float, str], ...]
    """Index, top, bottom and reason of each part that gives no reaction."""
    rests_on: tuple[Coefficient, ...]
    untested: tuple[int, ...]

    def bases(self) -> Iterable[Basis]:
        return self.rests_on

    def checks(self) -> Iterator[Check]:
        layers = self.ground.layers
        if softest := [i for i in self.untested if (n := layers[i].n) is not None and n < SOFTEST_N]:
            yield Check.not_made(
                "ごく軟弱な土層",
                f"{layer_list(softest)}はN値が 2 未満で、地震時に地盤反力を期待できないごく軟弱な土層のおそれがあります。",
                "qu か c を入力してください。",
            )

    def remarks(self) -> Iterable[str]:
        if self.untested:
            yield f"{layer_list(self.untested)}は qu も c も空欄のため、ごく軟弱な土層かどうかを判定していません。"
        if self.motion is not Motion.LEVEL_1 and all(
            _de(layer, self.motion) is None for layer in self.ground.layers
        ):
            yield f"地層表に「DE{self.motion}」がないため、{self.motion}の地盤面に液状化の影響を含めていません。"

    def explain(self, steps: Working) -> None:
        steps.given("常時の設計上の地盤面", "", self.normal_depth, "m")
        steps.coefficient(*self.rests_on)
        for i, top, bottom, reason in self.ignored:
            how = f"深度 {top:g}～{bottom:g} m：{reason}"
            steps.given(self.ground.title(i), "", "反力なし", "", SURFACE_SOURCE, how)
        how = "地盤反力を期待できる、厚さのある最も浅い土層の上面"
        steps.given(f"耐震設計上の地盤面（{self.motion}）", "", self.value, "m", SURFACE_SOURCE, how)


def _de(layer: Layer, motion: Motion) -> float | None:
    return {Motion.LEVEL_1: layer.de, Motion.TYPE_1: layer.de_type1, Motion.TYPE_2: layer.de_type2}[motion]


def design_surface(
    ground: Profile,
    motion: Motion = Motion.LEVEL_1,
    normal_depth: float = 0.0,
    overrides: Overrides = NO_OVERRIDES,
) -> DesignSurface:
    """The seismic design surface: below very soft clay and soil with DE = 0 (静岡市 1.1.4, 道示Ⅴ 3.5)."""
    ground.require_depth(non_negative("常時の設計地盤面", normal_depth), "常時の設計地盤面")
    overrides = {**ground.overrides, **overrides}
    softest, shallow, firm = (c.given(overrides) for c in (VERY_SOFT_QU, VERY_SOFT_DEPTH, FIRM_THICKNESS))
    ignored, untested, used = [], [], []
    for i, top, bottom in ground.spans(normal_depth, ground.depth):
        layer = ground.layers[i]
        if _de(layer, motion) == 0:
            ignored.append((i, top, bottom, "低減係数が 0 の土層"))
        elif layer.kind is SoilKind.CLAY and top < shallow.value:
            qu = layer.qu if layer.qu is not None or layer.c is None else 2 * ground.cohesion(i, top)
            if qu is None:
                untested.append(i)
                continue
            used += [softest, shallow]
            if qu <= softest.value:
                ignored.append(
                    (i, top, min(bottom, shallow.value), f"ごく軟弱な土層（一軸圧縮強度 {qu:g} kN/m²）")
                )
    depth = normal_depth
    for _, top, bottom, _ in ignored:
        if top - depth > DEPTH_TOLERANCE:
            used.append(firm)
            if top - depth >= firm.value - DEPTH_TOLERANCE:
                break
        depth = bottom
    require(
        not ignored or depth < ground.depth - DEPTH_TOLERANCE,
        "地層表の下端まで地盤反力を期待できる層がなく、耐震設計上の地盤面を決められません。",
    )
    return DesignSurface(
        depth, ground, motion, normal_depth, tuple(ignored), tuple(dict.fromkeys(used)), tuple(untested)
    )
