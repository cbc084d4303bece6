"""What a slope takes from the ground in front of a shinso pile (道示Ⅳ(H29) 14章)."""

from collections.abc import Iterator
from dataclasses import dataclass
from math import inf, radians, sqrt, tan

import numpy as np

from kiso_calc.columns import coefficients as table
from kiso_calc.columns.column import STEEPEST_SLOPE
from kiso_calc.core import Scalar, Working
from kiso_calc.core.errors import non_negative, positive, require, within
from kiso_calc.core.results import Worked
from kiso_calc.core.sources import Overrides
from kiso_calc.core.steps import Column
from kiso_calc.ground import Profile, SoilKind
from kiso_calc.ground.profile.design_ground import NO_WATER_NOTE
from kiso_calc.mechanics.mesh import Array

MAX_LAYERS = 40
_ANGLES = np.linspace(0, 1, 15)
_GAUSS = 0.5 + np.array([-1, 1]) / sqrt(12)


class SlopeFactor:
    """kHθ/kH by the horizontal cover in diameters. Its coefficients go into the steps."""

    def __init__(self, w: Working) -> None:
        w.bases.append(table.SLOPE_RULE)
        self.gradient, self.intercept = w.use(table.SLOPE_GRADIENT), w.use(table.SLOPE_INTERCEPT)
        self.least = positive(table.LEAST_COVER.name, w.use(table.LEAST_COVER))

    def at(self, ratios: Array) -> Array:
        """A cover that is too thin to count is left to the caller."""
        return np.clip(self.gradient * np.log10(np.maximum(ratios, self.least)) + self.intercept, 0.0, 1.0)

    def derive(self, w: Working, label: str, ratio: float) -> float:
        """After αH."""
        if ratio < self.least:
            return w.given(label, "μθ", 0.0, "", table.SHINSO, "水平かぶりが薄く、抵抗を見込まない")
        value = float(self.at(np.array(ratio)))
        return w.derive(label, "μθ", "min(max(aθ * log10(αH) + bθ, 0), 1)", value, "", table.SHINSO)


def slope_factor(cover: float, diameter: float) -> Scalar:
    """kHθ/kH for a horizontal distance from the pile's face to the slope (道示Ⅳ(H29) 14章).

    >>> slope_factor(2.5, 2.5).value
    0.7
    """
    w = Working()
    w.given("水平かぶり", "LH", non_negative("水平かぶり", cover), "m")
    w.given("杭径", "D", positive("杭径", diameter), "m")
    ratio = w.derive("水平かぶりと杭径の比", "αH", "LH / D", cover / diameter, "", table.SHINSO)
    return Scalar.of(w, SlopeFactor(w).derive(w, "斜面による補正係数", ratio))


def neighbour_factor(w: Working, diameter: float, along: float, across: float) -> float:
    """For the distances to the next piles, which are infinite where there is none. After D."""
    w.bases.append(table.NEIGHBOUR_RULE)
    far, how = w.use(table.FAR_NEIGHBOUR), "影響がなくなる間隔まで"
    first = w.given("荷重の方向の杭間隔", "P1", min(along, far * diameter), "m", how=how)
    second = w.given("荷重に直角な方向の杭間隔", "P2", min(across, far * diameter), "m", how=how)
    value = sqrt((first / diameter + 1) * (second / diameter + 1)) / (far + 1)
    formula = "sqrt((P1 / D + 1) * (P2 / D + 1)) / (nP + 1)"
    return w.derive("隣接杭による補正係数", "μP", formula, value, "", table.SHINSO)


@dataclass(frozen=True)
class Wedge:
    """Soil that a pile pushes out along a plane. Layers run parallel to the ground surface."""

    depths: Array
    """Where the constants change, from the design surface down."""
    stress: Array
    """Effective overburden there, counted from the design surface."""
    cohesion: Array
    """Just below each."""
    cohesion_gradient: Array
    phi: Array
    spread: float
    """β0, degrees."""
    spread_share: float
    diameter: float
    slope: float
    berm: float
    widest: float

    def resistance(self, depths: Array) -> tuple[Array, Array]:
        """For wedges that start at those depths, the least Rq in kN, and its angle from the vertical."""
        low = np.full(len(depths), float(self.phi.max()) + 0.5)
        high = np.full(len(depths), 90 + self.slope - 0.5)
        rows = np.arange(len(depths))
        for _ in range(3):
            angles = low[:, None] + (high - low)[:, None] * _ANGLES
            forces = self.forces(depths, angles)
            best = forces.argmin(axis=1)
            low, high = (
                angles[rows, np.maximum(best - 1, 0)],
                angles[rows, np.minimum(best + 1, len(_ANGLES) - 1)],
            )
        return np.maximum(forces[rows, best], 0.0), angles[rows, best]

    def forces(self, depths: Array, angles: Array) -> Array:
        """The sum over the slices, (depths, angles)."""
        total = np.zeros(angles.shape)
        for weight, _, held, friction, sine, cosine in self._slices(depths, angles):
            total += ((weight * (cosine + sine * friction) + held) / (sine - cosine * friction)).sum(axis=2)
        return total

    def slices(self, depth: float, angle: float) -> list[tuple[float, float, float, float]]:
        """W, A, the mean c and φ of each slice of one wedge, from the pile outwards."""
        first, second = self._slices(np.array([depth]), np.array([[angle]]))
        sums = np.add(first[:3], second[:3])[:, 0, 0].tolist()
        phis = np.degrees(np.arctan(first[3][0, 0])).tolist()
        return [(w, a, held / a, phi) for w, a, held, phi in zip(*sums, phis, strict=True) if a > 1e-9]

    def _slices(self, depths: Array, angles: Array) -> Iterator[tuple[Array, ...]]:
        """For each of two Gauss points, which make the sums exact: W, A, c·A, tan φ, sin α and cos α."""
        z, alpha = depths[:, None, None], np.radians(angles)[:, :, None]
        sine, cosine, fall = np.sin(alpha), np.cos(alpha), tan(radians(self.slope))
        rise = cosine / sine
        turned = np.concatenate(([0.0], np.cumsum(self.phi * np.diff(self.depths))))
        mean_phi = np.interp(z, self.depths, turned) / np.maximum(z - self.depths[0], 1e-9)
        widening = np.maximum(
            2 * np.tan(np.radians(np.minimum(self.spread + self.spread_share * mean_phi, 80))), 1e-9
        )

        # Distances from the pile at which the plane meets each boundary, under the berm and under the slope.
        level = (z - self.depths) / np.where(np.abs(rise) < 1e-12, 1e-12, rise)
        sloping = (z - self.depths + self.berm * fall) / (rise + fall)
        end = np.where((rise > 0) & (level[..., :1] < self.berm), level[..., :1], sloping[..., :1])
        others = (0 * end, 0 * end + self.berm, 0 * end + (self.widest - self.diameter) / widening)
        cuts = np.concatenate((sloping, *others, *([level] if self.berm else [])), axis=2)
        cuts = np.sort(np.clip(cuts, 0, end), axis=2)
        runs = np.diff(cuts, axis=2)
        for point in _GAUSS:
            s = cuts[..., :-1] + point * runs
            depth = z - s * rise - np.maximum(s - self.berm, 0) * fall
            layer = np.searchsorted(self.depths[1:-1], depth)
            plan = np.minimum(self.diameter + widening * s, self.widest) * runs / 2
            weight = np.interp(depth, self.depths, self.stress) * plan
            area = plan / sine
            cohesion = self.cohesion[layer] + self.cohesion_gradient[layer] * (depth - self.depths[layer])
            yield weight, area, cohesion * area, np.tan(np.radians(self.phi))[layer], sine, cosine

    def explain(self, w: Working, depth: float, label: str, mark: str = "") -> None:
        force, angle = (float(found[0]) for found in self.resistance(np.array([depth])))
        w.given(
            "すべり角（鉛直から）", f"α{mark}", angle, "°", table.SHINSO, "極限水平支持力が最小になる角度"
        )
        columns = [Column("土塊の重量", "Wi", "kN"), Column("すべり面の面積", "Ai", "m²")]
        columns += [Column("粘着力", "ci", "kN/m²"), Column("せん断抵抗角", "φi", "°")]
        rows = [(f"区間{i}", values) for i, values in enumerate(self.slices(depth, angle), 1)]
        term = "(Wi * (cos(α) + sin(α) * tan(φi)) + ci * Ai) / (sin(α) - cos(α) * tan(φi))".replace(
            "α", f"α{mark}"
        )
        if force > 0:
            w.total(label, f"Rq{mark}", term, columns, rows, force, "kN", table.SHINSO)
        else:
            w.given(label, f"Rq{mark}", 0.0, "kN", table.SHINSO, "土塊が自重ですべるため、抵抗しない")


def wedge_of(
    w: Working,
    ground: Profile,
    surface: float,
    bottom: float,
    diameter: float,
    slope: float,
    berm: float,
    widest: float,
) -> Wedge:
    """With the strength that is left once the ground has yielded. Its constants go into the steps."""
    w.bases.append(table.WEDGE_RULE)
    spread, most = (
        within("すべり土塊の広がり角の定数", w.use(table.WEDGE_SPREAD), 0, 60),
        w.use(table.RESIDUAL_PHI),
    )
    spans = list(ground.spans(surface, bottom))
    require(0 < len(spans) <= MAX_LAYERS, f"すべり土塊の計算に使える地層は 1～{MAX_LAYERS} 層です。")
    rock = [ground.layers[i].kind is SoilKind.ROCK for i, _, _ in spans]
    kept = [w.use(share) for share in (table.RESIDUAL_COHESION, table.RESIDUAL_FRICTION) if any(rock)]
    depths, constants, water = [surface], [], ground.water_depth
    for (i, upper, lower), is_rock in zip(spans, rock, strict=True):
        n, title, share = i + 1, ground.title(i), kept if is_rock else [1.0, 1.0]
        c = share[0] * w.given(f"{title}の粘着力", f"c{n}", ground.cohesion(i, upper), "kN/m²")
        phi = min(share[1] * w.given("同 せん断抵抗角", f"φ{n}", ground.phi(i), "°"), most, 60.0)
        w.derive("同 塑性化後の粘着力", f"cr{n}", "rc * " * is_rock + f"c{n}", c, "kN/m²", table.SHINSO)
        formula = f"min({'rφ * ' * is_rock}φ{n}, φmax, 60)"
        w.derive("同 塑性化後のせん断抵抗角", f"φr{n}", formula, phi, "°", table.SHINSO)
        if gradient := share[0] * ground.layers[i].c_gradient:
            w.given(
                "同 塑性化後の粘着力増分", f"kr{n}", gradient, "kN/m³", how="粘着力は区間ごとの平均を用いる"
            )
        for end in (water, lower) if water is not None and upper < water < lower else (lower,):
            constants.append((c + gradient * (depths[-1] - upper), gradient, phi))
            depths.append(end)
    stress = np.array([ground.effective_stress(z) for z in depths])
    cohesion, gradients, phis = np.array(constants).T
    spreads = spread, w.use(table.WEDGE_SHARE)
    return Wedge(
        np.array(depths),
        stress - stress[0],
        cohesion,
        gradients,
        phis,
        *spreads,
        diameter,
        slope,
        berm,
        widest,
    )


@dataclass(frozen=True)
class WedgeResistance(Worked):
    value: float
    angle: float


def wedge_resistance(
    ground: Profile,
    *,
    diameter: float,
    depth: float,
    slope: float,
    surface: float = 0.0,
    berm: float = 0.0,
    spacing: float | None = None,
    water_depth: float | None = None,
    overrides: Overrides | None = None,
) -> WedgeResistance:
    """The ultimate horizontal resistance Rq of the ground above a depth (道示Ⅳ(H29) 14章)."""
    ground, w = ground.using(water_depth, ground.edition), Working(overrides)
    require(
        depth > non_negative("設計地盤面の深度", surface) + 1e-3, "深度は設計地盤面より深くしてください。"
    )
    require(spacing is None or spacing >= diameter, "直角方向の杭間隔が杭径より小さくなっています。")
    w.given("杭径", "D", positive("杭径", diameter), "m")
    w.given("すべり土塊の下端の深度", "z", depth, "m")
    w.given("斜面の傾斜角", "θ", within("斜面の傾斜角", slope, 0, STEEPEST_SLOPE), "°")
    w.given("法肩までの距離", "b", non_negative("法肩までの距離", berm), "m")
    wedge = wedge_of(w, ground, surface, depth, diameter, slope, berm, spacing or inf)
    force, angle = (float(found[0]) for found in wedge.resistance(np.array([depth])))
    w.later(lambda steps: wedge.explain(steps, depth, "極限水平支持力"))
    w.report("極限水平支持力", "Rq", force, "kN")
    w.report("すべり角", "α", angle, "°", "鉛直から")
    for situation, coefficient in table.WEDGE_SAFETY.items():
        w.heading(f"{situation}の上限値", 2)
        limit = force / positive(coefficient.name, w.use(coefficient))
        name = f"{situation}の水平支持力の上限値"
        w.report(name, "", w.derive(name, "Rqa", "Rq / nq", limit, "kN", table.SHINSO), "kN")
    w.remarks += [NO_WATER_NOTE] * (water_depth is None)
    w.remarks += ground.estimate_notes(("γ", "γ'", "c", "φ"), surface, depth)
    w.bases += ground.estimate_bases(("γ", "φ"), surface, depth)
    w.checks += ground.cohesion_doubts(surface, depth)
    return WedgeResistance(w, force, angle)
