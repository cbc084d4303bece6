"""Earth pressure on a cofferdam's sheet piles, in the normal case or in an earthquake."""

from collections.abc import Iterator
from dataclasses import dataclass
from math import sqrt

from kiso_calc.core import Coefficient, Rule, Source, Working
from kiso_calc.core.sources import MECHANICS
from kiso_calc.ground.earth_pressure import (
    mononobe_okabe_active,
    mononobe_okabe_passive,
    rankine_active,
    rankine_passive,
    seismic_angle,
    slope_stands,
)
from kiso_calc.retaining import Cut, Diagram

MISSING_MANUAL = Source("鋼矢板二重式工法仮締切設計マニュアル", "H13")
SHAKING_RULE = Rule(
    "地震時土圧は、砂質土は物部・岡部式（壁面摩擦なし、水中は見かけの震度）、粘性土は常時の土くさびの慣性力を加減して求めた",
    MISSING_MANUAL,
)
_ACTIVE = "cos({φ} - {θ})**2 / (cos({θ}) * (1 + sqrt(sin({φ}) * max(sin({φ} - {θ}), 0) / cos({θ}))))**2"
_PASSIVE = "cos({φ} - {θ})**2 / (cos({θ}) * (1 - sqrt(sin({φ}) * max(sin({φ} - {θ}), 0) / cos({θ}))))**2"
_STRESS = "kN/m²"


@dataclass(frozen=True)
class _Shaken:
    """One layer's part on one side of the wall, all above or all below the water."""

    cut: Cut
    kh: float
    floor: float
    is_active: bool
    layer: int
    top: float
    bottom: float

    @property
    def _wet_from(self) -> float:
        level = (self.cut.back if self.is_active else self.cut.front).water_depth
        return self.bottom if level is None else max(level, 0.0 if self.is_active else self.cut.depth)

    @property
    def _is_wet(self) -> bool:
        return (self.top + self.bottom) / 2 > self._wet_from

    @property
    def _apparent_kh(self) -> float:
        """Under water the whole mass is shaken, and only its submerged weight holds it."""
        gamma = self.cut.back.gamma_sub(self.layer) if self._is_wet else None
        return min(self.kh * (1 + self.cut.water / gamma), 1.0) if gamma else self.kh

    @property
    def coefficient(self) -> float:
        phi, kh = self.cut.back.phi(self.layer), self._apparent_kh
        if self.cut.is_clay(self.layer):
            return rankine_active(phi) if self.is_active else rankine_passive(phi)
        if self.is_active:
            return mononobe_okabe_active(phi, kh)
        return mononobe_okabe_passive(phi, kh) if slope_stands(phi, 0.0, min(kh + 1e-6, 1.0)) else 0.0

    def _stresses(self, depth: float) -> tuple[float, float]:
        """Effective, with the surcharge, and total."""
        cut = self.cut
        if self.is_active:
            effective = cut.back.effective_stress(depth) + cut.surcharge
        else:
            effective = cut.front.effective_stress_between(cut.depth, depth)
        return effective, effective + cut.water * max(depth - self._wet_from, 0.0)

    def _static(self, depth: float) -> float:
        """Before any floor."""
        k, sign = self.coefficient, -1 if self.is_active else 1
        return k * self._stresses(depth)[0] + sign * 2 * self.cut.back.cohesion(self.layer, depth) * sqrt(k)

    def _inertia(self, depth: float) -> float:
        """Mononobe-Okabe has no wedge where φ = 0, so clay keeps its static one."""
        shaken = self.cut.is_clay(self.layer)
        return shaken * self.kh * self._stresses(depth)[1] * sqrt(self.coefficient)

    def diagram(self) -> Diagram:
        ends = self.top, self.bottom
        static, inertia = (Diagram.through(*((z, f(z)) for z in ends)) for f in (self._static, self._inertia))
        if not self.is_active:
            return (static - inertia).positive()
        if self.cut.is_clay(self.layer):
            return Diagram.of(self.cut.active_in(self.layer, *ends, self.floor)) + inertia
        return static.positive()

    def explain(self, steps: Working, mark: str) -> None:
        ground, i, side = self.cut.back, self.layer, "主働" if self.is_active else "受働"
        title, k, phi, angle = ground.title(i), f"K{mark}", f"φ{i + 1}", f"θ{mark}"
        clay = self.cut.is_clay(i)
        where = {phi: (f"{title}のせん断抵抗角", ground.phi(i), "°")}
        if clay:
            formula = f"tan(45 {'-' if self.is_active else '+'} {phi} / 2)**2"
        else:
            tilt = f"atan(min(kh * (1 + γw / γ{i + 1}), 1))" if self._is_wet else "atan(kh)"
            if self._is_wet:
                where[f"γ{i + 1}"] = f"{title}の水中単位体積重量", ground.gamma_sub(i), "kN/m³"
            steps.derive(
                f"{title}の地震合成角", angle, tilt, seismic_angle(self._apparent_kh), "°", None, where
            )
            formula = (_ACTIVE if self.is_active else _PASSIVE).format(φ=phi, θ=angle)
        label = f"{title}の{side}土圧係数"
        if self.coefficient:
            steps.derive(label, k, formula, self.coefficient, "", MECHANICS, where)
        else:
            steps.given(label, k, 0.0, how="地震合成角がせん断抵抗角以上のため、抵抗を見込まない")
        pieces = self.diagram().pieces
        for end, depth, value in (("u", self.top, pieces[0].upper), ("l", self.bottom, pieces[-1].lower)):
            point, (effective, total) = f"{mark}{end}", self._stresses(depth)
            c, where = self.cut.cohesion_row(i, depth, point)
            load = "、上載荷重を含む" * self.is_active
            where[f"σ{point}"] = f"有効土かぶり圧（深度 {depth:.2f} m{load}）", effective, _STRESS
            where[f"σt{point}"] = f"全土かぶり圧（深度 {depth:.2f} m{load}）", total, _STRESS
            inertia = f"kh * σt{point} * sqrt({k})"
            if not self.is_active:
                formula = f"max({k} * σ{point} + 2 * {c} * sqrt({k}){f' - {inertia}' * clay}, 0)"
            else:
                least = f"Kmin * (σ{point} - q)" if clay else "0"
                formula = f"max({k} * σ{point} - 2 * {c} * sqrt({k}), {least}){f' + {inertia}' * clay}"
            steps.derive(
                f"{side}土圧（深度 {depth:.2f} m）", f"p{point}", formula, value, _STRESS, None, where
            )


@dataclass(frozen=True)
class Pressures:
    cut: Cut
    floor: Coefficient
    kh: float = 0.0

    def _parts(self, is_active: bool, bottom: float) -> Iterator[_Shaken]:
        for span in self.cut.spans(0.0 if is_active else self.cut.depth, bottom):
            yield _Shaken(self.cut, self.kh, self.floor.value, is_active, *span)

    def _shaken(self, is_active: bool, bottom: float) -> Diagram:
        return Diagram.of(piece for part in self._parts(is_active, bottom) for piece in part.diagram().pieces)

    def active(self, bottom: float) -> Diagram:
        return self._shaken(True, bottom) if self.kh else self.cut.active(bottom, self.floor.value)

    def passive(self, bottom: float) -> Diagram:
        return self._shaken(False, bottom) if self.kh else self.cut.passive(bottom)

    def explain(self, steps: Working, bottom: float) -> None:
        if not self.kh:
            self.cut.explain_active(steps, 0.0, bottom, self.floor)
            self.cut.explain_passive(steps, bottom)
            return
        steps.given("設計水平震度", "kh", self.kh)
        steps.given("上載荷重", "q", self.cut.surcharge, _STRESS)
        steps.given("水の単位体積重量", "γw", self.cut.water, "kN/m³")
        steps.coefficient(self.floor)
        for is_active, letter in ((True, "a"), (False, "p")):
            for number, part in enumerate(self._parts(is_active, bottom), 1):
                part.explain(steps, f"{letter}{number}")
