"""Overturning, reaction, bearing and sliding of a spread footing in one load case."""

from dataclasses import dataclass

from kiso_calc.core import Check, Edition, Situation, Working
from kiso_calc.core.checks import overall
from kiso_calc.core.errors import positive, require
from kiso_calc.core.loads import Direction, LoadCase, LoadKind
from kiso_calc.core.quantities import Value
from kiso_calc.core.sources import MECHANICS
from kiso_calc.footings import bearing, slopes, support
from kiso_calc.footings import coefficients as k
from kiso_calc.footings.footing import NO_READINGS, BearingGround, Footing, Readings
from kiso_calc.footings.reaction import LineLoad, derive_reaction, ground_reaction
from kiso_calc.footings.strength import base_doubts, base_friction, classify_ground, strength
from kiso_calc.ground import Profile


@dataclass(frozen=True, slots=True)
class CaseStability:
    case: LoadCase
    pressure: LineLoad | None
    """The ground reaction; None where the footing lifts or overturns."""
    overturning: Check
    reaction: Check
    bearing: Check
    sliding: Check
    on_slope: Check | None = None
    sliding_safety: float | None = None
    """None without a horizontal force."""

    @property
    def checks(self) -> list[Check]:
        return [c for c in (self.overturning, self.reaction, self.bearing, self.on_slope, self.sliding) if c]

    @property
    def largest_pressure(self) -> float | None:
        return max(self.pressure.first, self.pressure.last) if self.pressure else None

    def row(self) -> list[Value]:
        return [
            self.case.name,
            self.overturning.value,
            self.overturning.limit,
            self.largest_pressure,
            self.reaction.limit,
            self.bearing.value,
            self.bearing.limit,
            abs(self.case.horizontal),
            self.sliding.limit,
            overall(self.checks).value,
        ]


class Base:
    """What all cases share, and the checks of one."""

    def __init__(self, w: Working, soil: Profile, layer: int, footing: Footing) -> None:
        site = footing.site
        self.w, self.footing, self.h29 = w, footing, footing.edition is Edition.H29
        self.ground = classify_ground(w, soil, layer, footing)
        self.on_slope = bool(site.slope and (site.step or site.slope.angle >= slopes.LEAST_SLOPE))
        constants = soil.layers[layer].c is not None and soil.layers[layer].phi is not None
        self.by_formula = site.table_ground is None and (
            not self.ground.is_rock or (constants and not self.h29)
        )
        self.strength = strength(w, soil, layer, footing) if self.by_formula or self.on_slope else None
        self._central: dict[tuple[Direction, Readings], tuple[float, float]] = {}
        self.friction = base_friction(w, soil, layer, footing, self.ground)
        w.checks += base_doubts(soil, layer, footing, self.ground)
        w.given("底面の付着力", "cB", site.adhesion, "kN/m²")
        w.report("摩擦係数", "tanφB", self.friction)

    def check(self, w: Working, case: LoadCase, readings: Readings) -> CaseStability:
        """`w` is the case's own record."""
        name = case.name
        width, length = self.footing.sides(case.direction)
        unsaid = [word for word in (case.kind, case.direction) if word not in name]
        w.heading(name + f"（{'、'.join(unsaid)}）" * bool(unsaid), 2)
        w.given("鉛直力", "V", case.vertical, "kN")
        w.given("水平力", "H", case.horizontal, "kN")
        w.given("モーメント", "M", case.moment, "kN·m")
        w.given("荷重方向の底面幅", "B", width, "m")
        w.given("奥行き", "D", length, "m")
        if case.vertical > 0:
            e = w.derive("偏心量", "e", "abs(M) / V", abs(case.moment) / case.vertical, "m", MECHANICS)
            w.report(f"{name}の偏心量", "e", e, "m")
            overturning = self._overturning(w, case, e, width)
        else:
            why = "鉛直力が 0 以下で、基礎が浮き上がります。"
            w.report(f"{name}の偏心量", "e", None, "m", why)
            overturning = Check.condition(f"{name}の転倒", False, why, MECHANICS)
        pressure = ground_reaction(case.vertical, case.moment, width, length)
        if pressure is None:
            why = "合力が底面内にありません。"
            w.report(f"{name}の最大地盤反力度", "qmax", None, "kN/m²", why)
            rest = (
                Check.condition(f"{name}の{what}", False, why, MECHANICS)
                for what in ("地盤反力度", "支持力", "滑動")
            )
            return CaseStability(case, None, overturning, next(rest), next(rest), next(rest))
        high, low = derive_reaction(w, pressure)
        w.report(f"{name}の最大地盤反力度", "qmax", high, "kN/m²")
        w.report(f"{name}の最小地盤反力度", "qmin", low, "kN/m²")
        limited = self._reaction(w, case, high)
        effective = w.derive("有効載荷幅", "Be", "B - 2 * e", width - 2 * e, "m", MECHANICS)
        area = w.derive("有効載荷面積", "Ae", "Be * D", effective * length, "m²", MECHANICS)
        sliding, resistance, safety = self._sliding(w, case, pressure, area)
        level, on_slope = self._bearing(w, case, effective, area, readings, resistance)
        return CaseStability(case, pressure, overturning, limited, level, sliding, on_slope, safety)

    def _overturning(self, w: Working, case: LoadCase, e: float, width: float) -> Check:
        source = k.OVERTURNING[self.footing.edition]
        if self.h29 and case.kind is not LoadKind.NORMAL:
            limit = w.derive("偏心量の制限値", "ea", "B / 3", width / 3, "m", source)
        else:
            divisor = k.H29_ECCENTRICITY if self.h29 else k.ECCENTRICITY[case.stability]
            value, source = w.use(divisor), divisor.source
            require(value >= 3, f"{divisor.name}は 3 以上にしてください。")
            limit = w.derive("偏心量の制限値", "ea", "B / ne", width / value, "m", source)
        return Check.at_most(f"{case.name}の転倒", e, limit, "m", source)

    def _reaction(self, w: Working, case: LoadCase, high: float) -> Check:
        name, row = f"{case.name}の地盤反力度", self.footing.site.table_ground
        if row is not None:
            return Check.at_most(
                name, high, support.derive_allowable(w, row, case.stability), "kN/m²", k.ALLOWABLE_TABLE
            )
        normal = case.kind is LoadKind.NORMAL if self.h29 else case.stability is Situation.NORMAL
        if not (normal or self.ground.is_rock):
            return Check.not_applicable(name, "制限は常時のみ")
        limit = (k.NORMAL_REACTION if normal else k.ROCK_REACTION)[self.ground]
        if not self.h29:
            w.bases.append(k.H24_REACTIONS)
        return Check.at_most(
            name, high, w.use(limit), "kN/m²", limit.source if self.h29 else k.H24_REACTIONS.source
        )

    def _bearing(
        self, w: Working, case: LoadCase, effective: float, area: float, readings: Readings, resistance: float
    ) -> tuple[Check, Check | None]:
        footing, soil, slope = self.footing, self.strength, self.footing.site.slope
        check = Check.not_applicable(f"{case.name}の支持力", "地盤反力度で照査します。")
        if soil is None:
            return check, None
        level = on_slope = None
        if self.by_formula and not self.h29:
            level = bearing.inclined_capacity(w, soil, footing, case, effective, readings)
            check = bearing.check_allowable_load(w, case, area, level)
        if slope and self.on_slope and case.direction is slope.direction:
            # H29's readings are those of a vertical load, which the slope's formula cannot take.
            own = NO_READINGS if self.h29 and self.by_formula else readings
            level = level or bearing.inclined_capacity(w, soil, footing, case, effective, own)
            on_slope = slopes.check_slope_bearing(w, soil, footing, slope, case, effective, level, readings)
        if self.by_formula and self.h29:
            clay = self.ground is BearingGround.CLAY
            key = case.direction, readings
            if key not in self._central:
                self._central[key] = bearing.central_capacity(self.w, soil, footing, *key, clay)
            width = footing.sides(case.direction)[0]
            check = bearing.check_resultant(w, soil, width, case, area, self._central[key], clay, resistance)
        return check, on_slope

    def _sliding(
        self, w: Working, case: LoadCase, pressure: LineLoad, area: float
    ) -> tuple[Check, float, float | None]:
        """The check, Hu, and the safety factor."""
        site, source = self.footing.site, k.SLIDING[self.footing.edition]
        vertical, formula = case.vertical, "cB * Ae + V * tanφB"
        if site.step and site.slope:
            vertical, area = self._on_lowest_step(w, case, pressure, area)
            formula = "cB * A' + V' * tanφB"
        resistance = w.derive(
            "せん断抵抗力", "Hu", formula, site.adhesion * area + vertical * self.friction, "kN", source
        )
        push = abs(case.horizontal)
        safety = resistance / push if push > 1e-9 else None
        if safety is not None:
            w.derive("滑動の安全率", "Fs", "Hu / abs(H)", safety, "", source)
        w.report(
            f"{case.name}の滑動安全率", "Fs", safety, "", "水平力がありません。" if safety is None else ""
        )
        if not self.h29:
            limit = resistance / positive("滑動の安全率", w.use(k.SLIDING_SAFETY[case.stability]))
            w.derive("許容せん断抵抗力", "Ha", "Hu / Fa", limit, "kN", source)
        else:
            limit = w.use(k.SHEAR_SURVEY_FACTOR) * w.use(k.SHEAR_FACTOR) * resistance
            w.derive("せん断力の制限値", "Hd", "ξ1 * ξ2ΦU * Hu", limit, "kN", source)
            if case.kind is LoadKind.NORMAL:
                source, limit = k.DISPLACEMENT, min(w.use(k.SHEAR_FOR_DISPLACEMENT) * resistance, limit)
                w.derive("変位を抑える制限値", "Hdp", "min(λb * Hu, Hd)", limit, "kN", source)
        return Check.at_most(f"{case.name}の滑動", push, limit, "kN", source), resistance, safety

    def _on_lowest_step(
        self, w: Working, case: LoadCase, pressure: LineLoad, area: float
    ) -> tuple[float, float]:
        """The vertical force and the effective area that resist sliding (静岡市 2.3.2)."""
        step, slope = self.footing.site.step, self.footing.site.slope
        assert step and slope
        width, length = self.footing.sides(slope.direction)
        if case.direction is slope.direction:
            edge = width / 2 - step.lowest_width
            vertical = pressure.between(edge, width / 2)[0] * length
            e, half = case.moment / case.vertical, area / length / 2
            area = max(e + half - max(e - half, edge), 0.0) * length
        else:
            vertical, area = (value * step.lowest_width / width for value in (case.vertical, area))
        w.given("最下段の鉛直力", "V'", vertical, "kN", k.STEPPED_STABILITY, "最下段幅の範囲の地盤反力の合力")
        w.given("最下段の有効載荷面積", "A'", area, "m²", k.STEPPED_STABILITY)
        return vertical, area
