"""The layered ground with its water level: design constants and stresses by depth."""

from bisect import bisect_right
from collections.abc import Iterable, Iterator, Sequence
from copy import copy
from dataclasses import replace
from itertools import accumulate, pairwise
from math import inf
from typing import Literal

from kiso_calc.core import Check, Edition, InputError, Situation
from kiso_calc.core.constants import GAMMA_WATER
from kiso_calc.core.errors import non_negative, positive, require
from kiso_calc.core.sources import Basis, Overrides
from kiso_calc.ground.profile import correlations
from kiso_calc.ground.profile.layer import Layer, SoilKind

Constant = Literal["γ", "γ'", "c", "φ", "E0"]

DEPTH_TOLERANCE = 1e-9
"""Depths closer than this are the same depth: 0.1 + 0.2 lies on a boundary at 0.3."""


class MissingConstantError(InputError):
    """A blank in the soil table that cannot be estimated: in row `layer`, from 0, under `label`."""

    layer: int
    label: str


class Profile:
    """Layers from the surface down. Methods take a layer's index, counted from 0.

    A blank constant is estimated when it is asked for, or refused if the manuals have no estimate;
    so a calculation needs only the columns that it uses. `edition` selects the bridge formulas for
    c and φ, and None those of temporary works. `water_depth` is negative above ground, None if dry.
    """

    def __init__(
        self, layers: Sequence[Layer], water_depth: float | None = None, edition: Edition | None = Edition.H29
    ) -> None:
        require(bool(layers), "地層が 1 つもありません。")
        self.layers = tuple(layers)
        self.bottoms = tuple(accumulate(positive("層厚", layer.thickness) for layer in layers))
        self.tops = (0.0, *self.bottoms[:-1])
        self.depth = self.bottoms[-1]
        self.water_depth, self.edition = water_depth, edition
        self._stress_at_tops = [0.0]
        self._first_number = 1
        self.overrides: Overrides = {}

    def using(self, water_depth: float | None, edition: Edition | None) -> "Profile":
        """The same layers under another water level and set of formulas."""
        if water_depth == self.water_depth and edition is self.edition:
            return self
        other = copy(self)
        other.water_depth, other.edition, other._stress_at_tops = water_depth, edition, [0.0]
        return other

    def overriding(self, overrides: Overrides) -> "Profile":
        """With other values in its estimates."""
        other = copy(self)
        other.overrides, other._stress_at_tops = overrides, [0.0]
        return other

    def of_layers(self, layers: Sequence[Layer]) -> "Profile":
        """Other layers under the same water level and formulas."""
        return Profile(layers, self.water_depth, self.edition).overriding(self.overrides)

    def under(self, fill: Layer) -> "Profile":
        """With a fill on top as layer 0, so that messages keep the numbers of the soil table."""
        water = None if self.water_depth is None else self.water_depth + fill.thickness
        covered = self.of_layers([fill, *self.layers]).using(water, self.edition)
        covered._first_number = self._first_number - 1
        return covered

    def below(self, depth: float) -> "Profile":
        """With the ground above a depth taken away. Messages keep the numbers of the soil table."""
        i = self.index_at(depth)
        layer = self.layers[i]
        c = None if layer.c is None else self.cohesion(i, depth)
        rest = [replace(layer, thickness=self.bottoms[i] - depth, c=c), *self.layers[i + 1 :]]
        water = None if self.water_depth is None else self.water_depth - depth
        bared = self.of_layers(rest).using(water, self.edition)
        bared._first_number = self._first_number + i
        return bared

    # Geometry

    def require_depth(self, depth: float, what: str) -> None:
        if not depth <= self.depth + DEPTH_TOLERANCE:
            raise InputError(
                f"{what}（深度 {depth:g} m）が地層表の下端（{self.depth:g} m）より深くなっています。"
            )

    def index_at(self, depth: float) -> int:
        """The layer at a depth. On a boundary it is the lower one, and at the very bottom the last."""
        self.require_depth(depth, "計算位置")
        return min(bisect_right(self.bottoms, depth + DEPTH_TOLERANCE), len(self.layers) - 1)

    def spans(self, top: float, bottom: float) -> Iterator[tuple[int, float, float]]:
        """Index, top and bottom of each layer's part between two depths."""
        self.require_depth(bottom, "計算範囲の下端")
        for i in range(bisect_right(self.bottoms, top), len(self.layers)):
            upper, lower = self.tops[i], self.bottoms[i]
            upper, lower = upper if upper > top else top, lower if lower < bottom else bottom
            if upper >= bottom:
                break
            if lower - upper > DEPTH_TOLERANCE:
                yield i, upper, lower

    def whole_layer(self, i: int) -> range:
        """The rows that are one soil with row i. Cutting a layer in two must change nothing."""
        first = last = i
        while first > 0 and self.layers[first].continues(self.layers[first - 1]):
            first -= 1
        while last + 1 < len(self.layers) and self.layers[last + 1].continues(self.layers[last]):
            last += 1
        return range(first, last + 1)

    def title(self, i: int) -> str:
        layer = self.layers[i]
        name = layer.name or layer.kind
        number = i + self._first_number
        return f"第{number}層（{name}）" if name else f"第{number}層"

    def titles(self, indices: Iterable[int]) -> str:
        return layer_list([i + self._first_number - 1 for i in indices])

    def missing(self, i: int, what: str, advice: str = "") -> InputError:
        return self._blank(i, what, f"に「{what}」がありません。{advice}")

    def _blank(self, i: int, label: str, reason: str) -> InputError:
        # In a table that was cut for DE, the engineer's own row has another number.
        is_cut = any(b.de_given and b.continues(a) for a, b in pairwise(self.layers[: i + 1]))
        place = self.title(i)
        if is_cut:
            place = f"深度 {self.tops[i]:g}～{self.bottoms[i]:g} m の層［DE で分けた表の{place}］"
        error = MissingConstantError(f"地層表の{place}{reason}")
        error.layer, error.label = i + self._first_number - 1, label
        return error

    # Design constants

    def kind(self, i: int) -> SoilKind:
        kind = self.layers[i].kind
        if kind is None:
            advice = f"「土質」か「土質区分」の列に {'、'.join(SoilKind)} のいずれかを入力してください。"
            raise self._blank(i, "土質区分", f"の土質を判別できません。{advice}")
        return kind

    def n(self, i: int) -> float:
        n = self.layers[i].n
        if n is None:
            raise self.missing(i, "N値")
        return non_negative("N値", n)

    def gamma(self, i: int) -> float:
        layer = self.layers[i]
        if layer.gamma is not None:
            return positive("γ", layer.gamma)
        if layer.gamma_sub is not None:
            return layer.gamma_sub + correlations.SUBMERGED_DEDUCTION
        if self._is_alluvial_clay(layer):
            return correlations.ALLUVIAL_CLAY_WEIGHT
        if self.kind(i) is SoilKind.ROCK or layer.n is None:
            raise self.missing(i, "γ", "岩盤とN値のない層では推定できません。")
        return correlations.unit_weight(self.kind(i), layer.n, self.overrides)

    def _is_alluvial_clay(self, layer: Layer) -> bool:
        """In temporary works, which have a unit weight for it."""
        return self.edition is None and bool(layer.alluvial) and layer.kind is SoilKind.CLAY

    def gamma_sub(self, i: int) -> float:
        given = self.layers[i].gamma_sub
        value = self.gamma(i) - correlations.SUBMERGED_DEDUCTION if given is None else given
        if not value > 0:
            raise InputError(
                f"地層表の{self.title(i)}の水中単位体積重量が 0 以下です。γ' を入力してください。"
            )
        return value

    def cohesion(self, i: int, depth: float | None = None) -> float:
        """c at a depth, by default at the middle of the layer."""
        layer = self.layers[i]
        if layer.c is not None:
            below_top = layer.thickness / 2 if depth is None else depth - self.tops[i]
            return layer.c + layer.c_gradient * below_top
        if layer.c_gradient:
            raise self.missing(i, "c", "粘着力増分には層上端の c が必要です。")
        kind = self.kind(i)
        if kind in (SoilKind.SAND, SoilKind.GRAVEL):
            return 0.0
        if kind is SoilKind.ROCK:
            raise self.missing(i, "c", "換算N値からの推定には KISO_ROCK を使えます。")
        if layer.qu is not None:
            return layer.qu / 2
        if layer.n is None or (self.edition and layer.n < correlations.LEAST_N_FOR_C):
            raise self.missing(i, "c", "N値がないか 5 未満の粘性土には、c か qu を入力してください。")
        return float(correlations.cohesion_from_n(layer.n).value)

    def phi(self, i: int) -> float:
        layer = self.layers[i]
        if layer.phi is not None:
            return layer.phi
        kind = self.kind(i)
        if kind is SoilKind.CLAY:
            return 0.0
        if kind is SoilKind.ROCK or layer.n is None or layer.n <= correlations.LEAST_N_FOR_PHI:
            raise self.missing(i, "φ", "N値から推定できるのは、N > 5 の砂質土と礫質土です。")
        if self.edition is None:
            return float(correlations.phi_from_n(layer.n).value)
        rows = self.whole_layer(i)
        stress = self.effective_stress((self.tops[rows[0]] + self.bottoms[rows[-1]]) / 2)
        return float(correlations.phi_from_n1(layer.n, stress, self.edition, self.overrides).value)

    def e0(self, i: int) -> float:
        given = self.layers[i].e0
        return float(correlations.e0_from_n(self.n(i)).value) if given is None else given

    def alpha(self, i: int, situation: Situation = Situation.NORMAL) -> float:
        layer = self.layers[i]
        alpha = layer.alpha
        if layer.e0 is None and alpha not in (None, 1):
            raise self.missing(
                i, "E0", "N値から推定する E0 の α は 1 です。E0 を入力するか α を空欄にしてください。"
            )
        if alpha in (2, 8):
            raise InputError(
                f"地層表の{self.title(i)}の α = {alpha:g} は地震時の値です。常時の値（1 または 4）を入力してください。"
            )
        if alpha is None:
            if layer.e0 is not None and not (layer.n is not None and abs(layer.e0 - 2800 * layer.n) < 1):
                raise self.missing(
                    i, "α", "常時の値（N値・平板載荷試験は 1、孔内載荷・室内試験は 4）が必要です。"
                )
            alpha = 1.0
        return 2 * alpha if situation is Situation.SEISMIC else alpha

    def alpha_e0(self, i: int, situation: Situation = Situation.NORMAL) -> float:
        return self.alpha(i, situation) * self.e0(i)

    # Stresses

    def overburden(self, top: float, bottom: float) -> float:
        """Σγh between two depths with the wet unit weights, whatever the water level."""
        return sum(self.gamma(i) * (lower - upper) for i, upper, lower in self.spans(top, bottom))

    def effective_stress(self, depth: float) -> float:
        """σv' from γ above the water level and γ' below it."""
        if depth <= 0:
            return 0.0
        last = self.index_at(depth)
        known = self._stress_at_tops
        if len(known) <= last:
            known = list(known)  # Replaced whole, so that two threads cannot interleave.
            for i in range(len(known) - 1, last):
                known.append(known[i] + self._effective_weight(i, self.bottoms[i]))
            self._stress_at_tops = known
        return known[last] + self._effective_weight(last, depth)

    def effective_stress_between(self, top: float, bottom: float) -> float:
        """What σv' gains between two depths. The layers above need no weights."""
        spans = self.spans(max(top, 0.0), bottom)
        return sum(
            (
                self._effective_weight(i, lower) - self._effective_weight(i, upper)
                for i, upper, lower in spans
            ),
            0.0,
        )

    def _effective_weight(self, i: int, depth: float) -> float:
        top = self.tops[i]
        level = inf if self.water_depth is None else self.water_depth
        if depth - top > DEPTH_TOLERANCE and not top < level < depth:
            return (self.gamma_sub(i) if level <= top else self.gamma(i)) * (depth - top)
        dry, submerged = min(depth, level) - top, depth - max(top, level)
        weight = self.gamma(i) * dry if dry > DEPTH_TOLERANCE else 0.0
        return weight + self.gamma_sub(i) * submerged if submerged > DEPTH_TOLERANCE else weight

    def pore_pressure(self, depth: float) -> float:
        return 0.0 if self.water_depth is None else GAMMA_WATER * max(depth - self.water_depth, 0.0)

    def total_stress(self, depth: float) -> float:
        """σv' + u. Below the water level the soil is saturated, and weighs γ' + γw."""
        return self.effective_stress(depth) + self.pore_pressure(depth)

    # What was estimated

    def estimate(self, constant: Constant, i: int) -> str:
        """How a blank constant is estimated, in words; empty if it is given."""
        layer = self.layers[i]
        coarse = layer.kind in (SoilKind.SAND, SoilKind.GRAVEL)
        match constant:
            case "γ" if layer.gamma is None and layer.gamma_sub is None and self._is_alluvial_clay(layer):
                return "沖積粘性土の 16 kN/m³ と仮定"
            case "γ" if layer.gamma is None and layer.gamma_sub is None and not _has_weight_estimate(layer):
                return ""  # It has no estimate. A calculation that bounds it says so itself.
            case "γ" if layer.gamma is None:
                return "土質とN値から推定" if layer.gamma_sub is None else "γ' + 9 で算定"
            case "γ'" if layer.gamma_sub is None:
                wet = self.water_depth is not None and self.water_depth < self.bottoms[i]
                return "γ − 9 で算定" if wet else ""
            case "c" if layer.c is None:
                return "0 と仮定" if coarse else "6N で推定" if layer.qu is None else "qu/2 で推定"
            case "φ" if layer.phi is None:
                formula = "√(15N) + 15" if self.edition is None else "層中央の N1"
                return f"{formula} から推定" if coarse else "0 と仮定"
            case "E0" if layer.e0 is None:
                return "2800N で推定（α = 1）"
        return ""

    def estimate_notes(self, constants: Iterable[Constant], top: float, bottom: float) -> Iterator[str]:
        """Notes on the blanks that were filled, among these constants and between these depths."""
        indices = [i for i, _, _ in self.spans(top, min(bottom, self.depth))]
        for constant in constants:
            by_method: dict[str, list[int]] = {}
            for i in indices:
                if method := self.estimate(constant, i):
                    by_method.setdefault(method, []).append(i)
            for method, layers in by_method.items():
                yield f"{self.titles(layers)}の {constant} は空欄のため、{method}しました。"

    def cohesion_doubts(self, top: float, bottom: float) -> Iterator[Check]:
        """Under a bridge, alluvial sand and gravel have no cohesion (静岡市 1.4.2). A blank age may be alluvial."""
        cemented = [
            i
            for i, _, _ in self.spans(max(top, 0.0), min(bottom, self.depth))
            if (layer := self.layers[i]).kind in (SoilKind.SAND, SoilKind.GRAVEL)
            and (layer.c or layer.c_gradient)
            and layer.alluvial is not False
        ]
        if cemented:
            yield Check.not_made(
                "砂質土・礫質土の粘着力",
                f"{self.titles(cemented)}に粘着力がありますが、沖積の砂質土と礫質土では考慮できません（静岡市 1.4.2）。",
                "c を 0 にするか、洪積層で試験値があれば「年代」を洪積にしてください。",
            )

    def estimate_bases(self, constants: Iterable[Constant], top: float, bottom: float) -> Iterator[Basis]:
        """The unconfirmed values that those estimates rest on."""
        wanted = set(constants)
        for i, _, _ in self.spans(top, min(bottom, self.depth)):
            layer = self.layers[i]
            blank = layer.gamma is None and layer.gamma_sub is None
            if blank and wanted & {"γ", "γ'"} and not self._is_alluvial_clay(layer):
                kinds = [layer.kind] if layer.kind else list(SoilKind)
                yield from (c.given(self.overrides) for k, c in correlations.DENSE_FROM.items() if k in kinds)
            if "φ" in wanted and self.edition and layer.phi is None and layer.kind is not SoilKind.CLAY:
                yield correlations.PHI_CONSTANT[self.edition].given(self.overrides)


def _has_weight_estimate(layer: Layer) -> bool:
    return layer.n is not None and layer.kind not in (None, SoilKind.ROCK)


def layer_list(indices: Sequence[int]) -> str:
    """Layers by their numbers, with runs shortened.

    >>> layer_list([0, 1, 2, 5])
    '第1～3、6層'
    """
    runs: list[list[int]] = []
    for i in indices:
        if runs and runs[-1][1] == i:
            runs[-1][1] = i + 1
        else:
            runs.append([i + 1, i + 1])
    shown = "、".join(str(a) if a == b else f"{a}～{b}" for a, b in runs[:15])
    return f"第{shown}層{'ほか' if len(runs) > 15 else ''}"
