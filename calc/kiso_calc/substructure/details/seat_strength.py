"""The seat in front of one bearing, against that bearing's horizontal force in an earthquake. Lengths are in m."""

from dataclasses import dataclass, field
from math import sqrt

from kiso_calc.core import Check, InputError, Rule, Working
from kiso_calc.core.errors import require
from kiso_calc.core.sources import DOSHI_IV
from kiso_calc.materials.rebar import Bar
from kiso_calc.substructure.sections import Materials

SEAT_STRENGTH = "橋座の耐力"
SOURCE = DOSHI_IV.at("7.6")
CONCRETE_FACTOR = SOURCE.unconfirmed("橋座のコンクリートの耐力の係数", "kc", 0.32)
BEARING_FACTOR = SOURCE.unconfirmed("橋座の支圧応力度による係数", "α", 0.15)
"""The least of a chart that is not at hand: the value without any vertical load."""
BAR_FACTOR = SOURCE.unconfirmed("橋座の補強筋の負担分の補正係数", "β", 0.5)
COEFFICIENTS = (CONCRETE_FACTOR, BEARING_FACTOR, BAR_FACTOR)
RULE = Rule(
    "橋座の耐力は Pc + Ps（Ps ≦ Pc）とし、抵抗面は背面側のアンカーボルトから前方と側方へ 45° で広げる", SOURCE
)


@dataclass(frozen=True)
class Anchorage:
    force: float
    """On one bearing, along the bridge, kN."""
    reach: float
    """From the rear anchor bolts to the edge of the seat."""
    width: float
    """Between the outer bolts, across the bridge."""
    spacing: float
    """Of the bearings."""
    end_distance: float
    """From the centre of the outer bearing to the end of the seat."""
    bar_count: int = 0
    """The horizontal bars that cross the failure surface of one bearing."""
    bar_depth: float | None = None
    materials: Materials = field(default_factory=Materials)

    def __post_init__(self) -> None:
        require(self.spacing > self.width, "支承間隔は、アンカーボルトの直角方向間隔より大きくしてください。")
        require(
            2 * self.end_distance > self.width,
            "外側の支承のアンカーボルトが、橋座に収まりません。支承の数と間隔を確認してください。",
        )


def _area(w: Working, a: Anchorage) -> float:
    """Of the outer bearing, whose surface is cut by the seat's end as well as by its neighbour's."""
    w.given("背面側のアンカーボルトから橋座の縁まで", "da", a.reach, "m")
    w.given("アンカーボルトの直角方向間隔", "wb", a.width, "m")
    w.given("支承間隔", "sb", a.spacing, "m")
    w.given("外側の支承から橋座の端まで", "eb", a.end_distance, "m")
    inner = min(a.reach, (a.spacing - a.width) / 2)
    outer = min(inner, a.end_distance - a.width / 2)
    w.derive("内側への広がり", "c1", "min(da, (sb - wb) / 2)", inner, "m", SOURCE)
    w.derive("外側への広がり", "c2", "min(c1, eb - wb / 2)", outer, "m", SOURCE)
    area = sqrt(2) * a.reach * (a.width + inner + outer)
    return w.derive("コンクリートの抵抗面積", "Ac", "sqrt(2) * da * (wb + c1 + c2)", area, "m²", SOURCE)


def _by_bars(w: Working, a: Anchorage, bar: Bar | None, most: float) -> float:
    label = "補強筋の負担する耐力"
    if not a.bar_count:
        return w.given(label, "Ps", 0.0, "kN", how="「水平補強筋の本数」がないため、見込まない")
    if bar is None or a.bar_depth is None:
        raise InputError("水平補強筋の本数には、「水平補強筋径」と「水平補強筋の深さ」が必要です。")
    area = w.given(
        "抵抗面を横切る補強筋の断面積", "As", a.bar_count * bar.area, "mm²", how=f"{bar}×{a.bar_count}"
    )
    proof = w.given("補強筋の降伏強度", "σsy", a.materials.steel.yield_strength, "N/mm²")
    w.given("橋座面から補強筋の図心まで", "hi", a.bar_depth, "m")
    share = w.use(BAR_FACTOR) * max(1 - a.bar_depth / a.reach, 0.0) * proof * area / 1000
    formula = "min(β * max(1 - hi / da, 0) * σsy * As / 1000, Pc)"
    return w.derive(label, "Ps", formula, min(share, most), "kN", SOURCE)


def check_strength(w: Working, a: Anchorage, bar: Bar | None) -> None:
    w.heading(SEAT_STRENGTH)
    w.bases.append(RULE)
    area, strength = _area(w, a), w.given("コンクリートの設計基準強度", "σck", a.materials.strength, "N/mm²")
    concrete = 1000 * w.use(CONCRETE_FACTOR) * w.use(BEARING_FACTOR) * sqrt(strength) * area
    w.derive("コンクリートの負担する耐力", "Pc", "1000 * kc * α * sqrt(σck) * Ac", concrete, "kN", SOURCE)
    total = w.derive(SEAT_STRENGTH, "Pbs", "Pc + Ps", concrete + _by_bars(w, a, bar, concrete), "kN", SOURCE)
    w.given("支承の設計水平地震力", "Ph", a.force, "kN")
    w.report("橋座の抵抗面積", "Ac", area, "m²", "支承 1 基当たり")
    w.report("橋座の水平耐力", "Pbs", total, "kN", "支承 1 基当たり")
    w.checks.append(Check.at_most(SEAT_STRENGTH, a.force, total, "kN", SOURCE))
