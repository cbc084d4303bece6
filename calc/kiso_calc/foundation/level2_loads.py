"""The forces that a pier or an abutment puts on its foundation in a level 2 earthquake (中国地整 1-5)."""

from dataclasses import dataclass, replace
from enum import StrEnum
from math import cos, radians, sin

from kiso_calc.core import Check, Coefficient, Edition, Grade, Result, Rule, Scalar, Working
from kiso_calc.core.errors import positive, require
from kiso_calc.core.figures import Drawing
from kiso_calc.core.loads import PERMANENT_FACTOR, Direction
from kiso_calc.core.results import Worked
from kiso_calc.foundation import ductility
from kiso_calc.foundation.conditions import Level2Conditions
from kiso_calc.foundation.displacement_limits import Structure
from kiso_calc.foundation.ductility import ABUTMENT_FORCES, PIER_FORCES
from kiso_calc.ground import Profile
from kiso_calc.ground.earth_pressure import MODIFIED_GRAVEL, MODIFIED_SAND, MODIFIED_SOURCE
from kiso_calc.ground.seismic.coefficients import GroundClass, Motion, design_kh, ground_kh
from kiso_calc.ground.seismic.site import site_class
from kiso_calc.ground.seismic.zones import Zone

FOOTING_RULE = Rule("フーチングの震度は、橋脚が khp に達する時に khg となるよう比例して増やした", PIER_FORCES)
_AFLOAT = 0.5
"""Concrete keeps more than this share of its weight under water."""
_LEAST_SHAKEN = 0.2
"""Of the dead load that is not the substructure's own. A movable pier takes half, and soil may lie on its footing."""


class Plasticity(StrEnum):
    """When the foundation may yield."""

    NEVER = "考慮しない"
    LIQUEFIED = "液状化時のみ"
    ALWAYS = "考慮する"

    def allows(self, liquefied: bool) -> bool:
        return self is Plasticity.ALWAYS or (liquefied and self is Plasticity.LIQUEFIED)


class Backfill(StrEnum):
    GRAVEL = "砂・砂れき"
    SAND = "砂質土"


_PRESSURE_NAMES = (
    ("地震時主動土圧係数の切片", "K0", ""),
    ("地震時主動土圧係数の傾き", "K1", ""),
    ("仮想背面の壁面摩擦角", "δE", "°"),
)
EARTH_PRESSURE = {
    backfill: tuple(
        Coefficient(name, symbol, value, MODIFIED_SOURCE, Grade.C, unit, backfill)
        for (name, symbol, unit), value in zip(
            _PRESSURE_NAMES, (*line.on_soil, line.soil_friction), strict=True
        )
    )
    for backfill, line in {Backfill.GRAVEL: MODIFIED_GRAVEL, Backfill.SAND: MODIFIED_SAND}.items()
}


@dataclass(frozen=True, kw_only=True)
class Substructure(Level2Conditions):
    """Weights in kN for inertia, and the heights of their centres above the footing's base."""

    zone: Zone
    ground_class: GroundClass | None = None
    base_depth: float | None = None
    superstructure_weight: float
    superstructure_height: float
    body_weight: float
    body_height: float
    footing_weight: float
    footing_height: float
    plasticity: Plasticity = Plasticity.NEVER
    stiffness_ratio: float = 0.0


@dataclass(frozen=True, kw_only=True)
class Pier(Substructure):
    period: float | None = None
    strength: float | None = None
    """Pu. Without it the pier stays elastic."""
    fails_in_shear: bool = False


@dataclass(frozen=True, kw_only=True)
class Transverse:
    """What differs when a pier is shaken across the bridge."""

    superstructure_weight: float
    superstructure_height: float
    period: float | None = None
    strength: float | None = None
    fails_in_shear: bool = False
    horizontal: float = 0.0
    moment: float = 0.0

    def of(self, pier: Pier) -> Pier:
        return replace(pier, direction=Direction.TRANSVERSE, **vars(self))


@dataclass(frozen=True, kw_only=True)
class Abutment(Substructure):
    bearing_force: float = 0.0
    """From the bearings at khA, beside the inertia of `superstructure_weight`."""
    soil_weight: float
    """On the heel."""
    soil_height: float
    backfill: Backfill
    backfill_weight: float
    """kN/m³."""
    wall_height: float
    wall_width: float
    heel: float
    """From the origin back to the plane that the earth pressure acts on."""
    support_changes: bool = False
    """It carries the superstructure otherwise than at level 1, and so needs level 2 on any ground."""
    liquefies: bool = False
    """The ground was judged so. DE does not always tell: it can be 1 where FL is below 1."""


@dataclass(frozen=True)
class Demand(Worked):
    """Loads as (H, V, M), with H29's factor on them, and the seismic coefficients at which they are judged."""

    constant: tuple[float, float, float]
    growing: tuple[float, float, float]
    """For a seismic coefficient of 1."""
    buried: float
    """Likewise, the inertia of 1 kN of the foundation above the seismic design surface."""
    dead_factor: float
    design: float
    """khp or khA."""
    ductile: float
    """khF or khA."""
    at_base: float | None
    """khN."""
    ground_kh: float
    ground_class: GroundClass


def structure_of(structure: Pier | Abutment) -> Structure:
    return Structure.PIER if isinstance(structure, Pier) else Structure.ABUTMENT


def take(w: Working, part: Result, title: str = "") -> None:
    """Another result as a part of this record, under a heading of its own if it has a title."""
    if title:
        w.heading(title, 2)
    w.later(part.explain)
    w.bases += part.bases()
    w.remarks += part.remarks()
    w.checks += [check for check in part.checks() if check.is_doubt]


def _dead_factor(w: Working, conditions: Level2Conditions, edition: Edition | None) -> float:
    """Writes the dead load too."""
    horizontal, vertical, moment = conditions.constant
    w.given("死荷重時の鉛直力", "Vd", vertical, "kN")
    w.given("死荷重時の水平力（載荷の向きが正）", "Hd", horizontal, "kN")
    w.given("死荷重時のモーメント", "Md", moment, "kN·m")
    if edition is Edition.H24:
        return w.given("死荷重の荷重係数", "γD", 1.0, how="H24 では乗じない")
    return positive(PERMANENT_FACTOR.name, w.use(PERMANENT_FACTOR))


def dead_load(
    w: Working, conditions: Level2Conditions, edition: Edition | None
) -> tuple[tuple[float, float, float], float]:
    """(H, V, M) with the edition's factor, and that factor."""
    factor, (h, v, m) = _dead_factor(w, conditions, edition), conditions.constant
    w.derive("震度 0 の水平力", "H0", "γD * Hd", factor * h, "kN")
    w.derive("震度 0 の鉛直力", "V0", "γD * Vd", factor * v, "kN")
    w.derive("震度 0 のモーメント", "M0", "γD * Md", factor * m, "kN·m")
    return (factor * h, factor * v, factor * m), factor


def _ground_class(w: Working, ground: Profile, structure: Substructure) -> GroundClass:
    if structure.ground_class is not None:
        return structure.ground_class
    site = site_class(ground, structure.base_depth, structure.overrides)
    take(w, site, "地盤種別")
    return site.ground_class


def _masses(w: Working, s: Substructure) -> None:
    for name, mark, weight, height in (
        ("上部構造", "U", s.superstructure_weight, s.superstructure_height),
        ("躯体", "P", s.body_weight, s.body_height),
        ("フーチング", "F", s.footing_weight, s.footing_height),
    ):
        w.given(f"{name}の重量", f"W{mark}", weight, "kN")
        w.given(f"{name}の慣性力の作用高さ", f"h{mark}", height, "m")
    if s.vertical < _AFLOAT * (s.body_weight + s.footing_weight):
        reason = "死荷重時鉛直力が、躯体とフーチングの重量に比べて小さすぎます。"
        w.checks.append(Check.not_made("死荷重時鉛直力", reason, "桁と単位を確認してください。"))
    carried = s.vertical - s.body_weight - s.footing_weight
    if isinstance(s, Abutment):
        carried = 0.0 if s.bearing_force else carried - s.soil_weight
    if s.superstructure_weight < _LEAST_SHAKEN * carried:
        reason = f"死荷重時鉛直力から下部構造の重量を除いた {carried:,.0f} kN に比べて、上部構造重量が小さすぎます。"
        w.checks.append(Check.not_made("上部構造重量", reason, "桁と単位を確認してください。"))


def _at_base(w: Working, pier: Pier, elastic: float, regional: float) -> Scalar:
    """khN: the pier's strength caps the elastic response."""
    label = "橋脚基部の断面力に相当する震度"
    if pier.strength is None:
        w.remarks.append("橋脚の水平耐力が空欄のため、橋脚は塑性化しないものとしました。")
        return Scalar(elastic, lambda steps: steps.derive(label, "khN", "kh", elastic, "", PIER_FORCES))
    weights = pier.superstructure_weight, pier.body_weight
    strength = ductility.pier_strength_kh(pier.strength, *weights, pier.fails_in_shear, pier.overrides, "khu")
    take(w, strength)
    least = w.use(ductility.LEAST_STRENGTH) * regional
    if float(strength.value) < min(least, elastic):
        w.checks.append(
            Check.not_made(
                "橋脚の水平耐力の下限",
                f"Pu/W = {strength.value:.3f} が、橋脚に求められる下限の震度 {least:.2f} を下回ります。",
                "橋脚の水平耐力と重量を確認してください。",
            )
        )
    value = min(elastic, float(strength.value))
    return Scalar(value, lambda steps: steps.derive(label, "khN", "min(khu, kh)", value, "", PIER_FORCES))


def _pier_demand(ground: Profile, pier: Pier, motion: Motion) -> Demand:
    given, w = pier.overrides, Working(pier.overrides)
    ground_class = _ground_class(w, ground, pier)
    elastic = design_kh(ground_class, pier.zone, motion, pier.period, overrides=given)
    at_ground = ground_kh(ground_class, pier.zone, motion, overrides=given)
    take(w, at_ground, "地盤面の設計水平震度")
    take(w, elastic, "橋脚の設計水平震度")
    w.heading("橋脚基礎の設計水平震度", 2)
    at_base = _at_base(w, pier, elastic.value, elastic.regional.value)
    take(w, khp := ductility.pier_foundation_kh(at_base, given))
    design, damping = float(khp.value), w.use(ductility.DAMPING)
    damped = design_kh(ground_class, pier.zone, motion, pier.period, damping, given).value
    label, source = "塑性化を期待する場合の設計水平震度", ductility.PIER_RESPONSE
    product = damping * elastic.regional.value * float(elastic.standard.value)
    w.derive(f"{label}（丸める前）", "khF'", f"cD * {elastic.regional.symbol} * kh0", product, "", source)
    w.given(label, "khF", damped, "", source, "小数点以下 2 桁に四捨五入")

    w.heading("荷重", 2)
    constant, factor = dead_load(w, pier, ground.edition)
    _masses(w, pier)
    if pier.superstructure_weight and pier.superstructure_height < pier.body_height:
        reason, remedy = (
            "上部構造の作用高さが、躯体の重心より低くなっています。",
            "高さの起点を確認してください。",
        )
        w.checks.append(Check.not_made("慣性力の作用高さ", reason, remedy))
    w.bases.append(FOOTING_RULE)
    share = w.derive("地中部の震度の比", "rg", "khg / khp", at_ground.value / design, "", PIER_FORCES)
    masses = (
        (pier.superstructure_weight, pier.superstructure_height),
        (pier.body_weight, pier.body_height),
        (share * pier.footing_weight, pier.footing_height),
    )
    force, moment = factor * sum(weight for weight, _ in masses), factor * sum(a * b for a, b in masses)
    w.derive("震度 1 当たりの水平力", "ΔH", "γD * (WU + WP + rg * WF)", force, "kN", PIER_FORCES)
    formula = "γD * (WU * hU + WP * hP + rg * WF * hF)"
    w.derive("震度 1 当たりのモーメント", "ΔM", formula, moment, "kN·m", PIER_FORCES)
    coefficients = design, damped, float(at_base.value), at_ground.value
    return Demand(w, constant, (force, 0.0, moment), factor * share, factor, *coefficients, ground_class)


def _abutment_demand(ground: Profile, a: Abutment, motion: Motion) -> Demand:
    """The dead load of an abutment holds no earth pressure: that of the earthquake is added here."""
    w, source = Working(a.overrides), ABUTMENT_FORCES
    require(not a.reverse, "橋台は前面（+x）へ載荷します。")
    ground_class = _ground_class(w, ground, a)
    w.heading("橋台基礎の設計水平震度", 2)
    design = ground_kh(ground_class, a.zone, motion, w.use(ductility.ABUTMENT_FACTOR), a.overrides)
    take(w, design)
    kh = w.derive("橋台基礎の設計水平震度", "khA", "khg", design.value, "", source)

    w.heading("荷重", 2)
    factor = _dead_factor(w, a, ground.edition)
    _masses(w, a)
    w.given("背面土の重量", "WS", a.soil_weight, "kN")
    w.given("背面土の重心高さ", "hS", a.soil_height, "m")
    w.given("支承の水平力", "HB", a.bearing_force, "kN")
    at_rest, slope, friction = map(w.use, EARTH_PRESSURE[a.backfill])
    where = {
        "γ": ("背面土の単位体積重量", a.backfill_weight, "kN/m³"),
        "h": ("土圧の作用高さ", a.wall_height, "m"),
        "B": ("土圧の作用幅", a.wall_width, "m"),
        "xE": ("仮想背面の位置", a.heel, "m"),
    }
    thrust = a.backfill_weight * a.wall_height**2 * a.wall_width / 2
    across, down = thrust * cos(radians(friction)), thrust * sin(radians(friction))
    turning = across * a.wall_height / 3 - down * a.heel
    masses = (
        (a.superstructure_weight + a.bearing_force / kh, a.superstructure_height),
        (a.body_weight, a.body_height),
        (a.footing_weight, a.footing_height),
        (a.soil_weight, a.soil_height),
    )
    w.derive("土圧係数 1 当たりの土圧合力", "P", "γ * h**2 * B / 2", thrust, "kN", source, where)
    w.derive("そのモーメント", "MP", "P * (cos(δE) * h / 3 - sin(δE) * xE)", turning, "kN·m", source, where)

    def load(label: str, symbol: str, formula: str, value: float) -> float:
        unit = "kN·m" if "M" in symbol else "kN"
        return w.derive(label, symbol, f"γD * ({formula})", factor * value, unit, source)

    constant = (
        load("震度 0 の水平力", "H0", "Hd + K0 * P * cos(δE)", a.horizontal + at_rest * across),
        load("震度 0 の鉛直力", "V0", "Vd + K0 * P * sin(δE)", a.vertical + at_rest * down),
        load("震度 0 のモーメント", "M0", "Md + K0 * MP", a.moment + at_rest * turning),
    )
    force = sum(weight for weight, _ in masses) + slope * across
    moment = sum(weight * height for weight, height in masses) + slope * turning
    moments = "(WU + HB / khA) * hU + WP * hP + WF * hF + WS * hS + K1 * MP"
    growing = (
        load("震度 1 当たりの水平力", "ΔH", "WU + HB / khA + WP + WF + WS + K1 * P * cos(δE)", force),
        load("震度 1 当たりの鉛直力", "ΔV", "K1 * P * sin(δE)", slope * down),
        load("震度 1 当たりのモーメント", "ΔM", moments, moment),
    )
    return Demand(w, constant, growing, factor, factor, kh, kh, None, kh, ground_class)


def explain_inertia(steps: Working, demand: Demand, weight: float, length: float) -> None:
    """Of the foundation's own body, whose weight wb in kN/m is among the steps."""
    steps.given("耐震設計上の地盤面より上の長さ", "Lb", length, "m")
    formula = "γD * wb" if demand.at_base is None else "γD * rg * wb"
    steps.derive("震度 1 当たりの分布荷重", "pb", formula, demand.buried * weight, "kN/m", PIER_FORCES)


def draw_inertia(drawing: Drawing, structure: Substructure, origin: float) -> None:
    """The masses over the origin, which lies at that depth."""
    s = structure
    masses = {"WU": (s.superstructure_weight, s.superstructure_height), "WP": (s.body_weight, s.body_height)}
    masses["WF"] = s.footing_weight, s.footing_height
    drawing.line([(0.0, origin), (0.0, origin - max(height for _, height in masses.values()))], "bold")
    for symbol, (weight, height) in masses.items():
        if weight:
            drawing.load((0.0, origin - height), "right", f"{symbol} = {weight:,.0f} kN")
    drawing.dimensions("right", origin, origin - s.body_height, origin - s.superstructure_height)


def demand_of(ground: Profile, structure: Pier | Abutment, motion: Motion) -> Demand:
    """`ground` has its edition."""
    require(motion is not Motion.LEVEL_1, "地震動は タイプⅠ か タイプⅡ にしてください。")
    if isinstance(structure, Pier):
        return _pier_demand(ground, structure, motion)
    return _abutment_demand(ground, structure, motion)
