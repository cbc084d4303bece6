"""Safety against sliding on a circle (中国地整 設計マニュアル 第3章 1-4(4))."""

import pickle
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import lru_cache
from math import isfinite, sqrt

import numpy as np

from kiso_calc.core import Check, ConvergenceError, DataTable, Quantity, Result, Source, Working
from kiso_calc.core.constants import GAMMA_WATER, WATER
from kiso_calc.core.errors import positive, require
from kiso_calc.core.figures import Figure
from kiso_calc.core.needs import Need, Topic
from kiso_calc.core.numeric import spaced
from kiso_calc.core.quantities import Value
from kiso_calc.core.sources import Basis
from kiso_calc.soft_ground.embankment import Array
from kiso_calc.soft_ground.figures import slip_figure
from kiso_calc.soft_ground.liquefaction import seismic_doubts
from kiso_calc.soft_ground.search import Found, Search
from kiso_calc.soft_ground.slicer import Slicer
from kiso_calc.soft_ground.slices import Slices
from kiso_calc.soft_ground.slope import (
    SEISMIC_RULE,
    SLIP_SAFETY,
    SLIP_SOURCE,
    STRENGTH_GAIN_RULE,
    Point,
    SliceMethod,
    SlipConditions,
    Slope,
)

BISHOP = Source("Bishop の簡便法")
_DOUBTFUL_M_ALPHA = 0.2
_SEARCH_SLICES = 50
"""Enough to find the worst circle, which is then computed with all the slices asked for."""
_TINY_SLIDE = 1.0
"""m, across."""
_NAME = "円弧すべり"


def _polylines(lines: Iterable[Sequence[Point]]) -> list[list[Value]]:
    """An empty row parts two lines."""
    rows: list[list[Value]] = []
    for line in lines:
        rows.append([None, None])
        rows.extend([float(x), float(y)] for x, y in line)
    return rows[1:]


@dataclass(frozen=True)
class Slip(Result):
    slope: Slope
    conditions: SlipConditions
    cx: float
    cy: float
    radius: float
    left: float
    right: float
    slices: Slices
    value: float
    """The safety factor."""
    found: Found | None = None

    def _arc(self, x: float) -> float:
        return self.cy - sqrt(max(self.radius**2 - (x - self.cx) ** 2, 0.0))

    @property
    def _arc_points(self) -> list[Point]:
        return [(x, self._arc(x)) for x in spaced(self.left, self.right, 40)]

    @property
    def lowest(self) -> float:
        return self._arc(min(max(self.cx, self.left), self.right))

    @property
    def driving(self) -> float:
        return float(self.slices.driving[0])

    def _resisting(self) -> Array:
        return self.slices.resisting(self.conditions.method, self.value)

    def quantities(self) -> Iterator[Quantity]:
        yield Quantity("安全率", "Fs", self.value, "", self.conditions.method + "、最小値" * bool(self.found))
        for method in SliceMethod:
            safety = float(self.slices.safety(method)[0])
            known = isfinite(safety)
            yield Quantity(
                f"{method}の安全率",
                "",
                safety if known else None,
                "",
                "同じ円での値" if known else "収束しません。",
            )
        yield Quantity("中心x", "", self.cx, "m")
        yield Quantity("中心y", "", self.cy, "m")
        yield Quantity("半径", "R", self.radius, "m")
        yield Quantity("すべり面の左端x", "", self.left, "m")
        yield Quantity("すべり面の右端x", "", self.right, "m")
        yield Quantity("すべり面の下端y", "", self.lowest, "m")
        yield Quantity("抵抗モーメント", "Mr", self.value * self.driving * self.radius, "kN·m/m")
        yield Quantity("滑動モーメント", "Md", self.driving * self.radius, "kN·m/m")
        if self.found:
            yield Quantity("計算した円の数", "", self.found.circles)

    def checks(self) -> Iterator[Check]:
        required = SLIP_SAFETY.given(self.conditions.overrides)
        if self.found and self.found.edges and self.value >= required.value:
            yield Check.not_made(
                _NAME,
                f"最小値が{'、'.join(self.found.edges)}にあり、より小さい安全率がありえます。",
                "範囲を広げてください。",
            )
        else:
            yield Check.at_least(_NAME, self.value, required.value, "", required.source)
        if self.conditions.method is SliceMethod.BISHOP and self.value > 0:
            frictional = self.slices.tan_phi * self.slices.width > 0
            if (self.slices.m_alpha(self.value)[frictional] < _DOUBTFUL_M_ALPHA).any():
                yield Check.not_made(
                    "簡易ビショップ法の適用範囲",
                    "mα が 0.2 未満の細片があり、安全率が過大なおそれがあります。",
                    "修正フェレニウス法で照査してください。",
                )
        if self.found and self.lowest < self.slope.base + 0.01:
            yield Check.not_made(
                "地層表より深いすべり",
                "最小の円が地層表の下端に接しています。",
                "その下の層を地層表に加えてください。",
            )
        if self.conditions.kh:
            yield from seismic_doubts(self.slope, self.conditions.kh)

    def needs(self) -> Iterator[Need]:
        if self.found is None:
            yield Need.of_site(
                Topic.SLOPE, "指定した 1 つの円だけの照査です。KISO_SLIP_SEARCH で最小値を求めます。"
            )

    def covers(self) -> Iterable[str]:
        return [Topic.SLOPE] if self.found else []

    def figures(self) -> Iterator[Figure]:
        centre = self.cx, self.cy
        yield slip_figure(self.slope, self._cropped, self._arc_points, centre, self.radius, self.value)

    @property
    def _slice_table(self) -> DataTable:
        forces = "W(kN/m) u(kN/m²) c(kN/m²) φ(°) 抵抗力(kN/m) W·sinα(kN/m)"
        return DataTable("細片表", f"No. x(m) b(m) α(°) l(m) {forces}".split(), self._slice_rows)

    def tables(self) -> Iterable[DataTable]:
        yield self._slice_table
        slope, point = self.slope, ("x(m)", "y(m)")
        # A chart numbers the x of a series that has no point at all, which stretches its axis.
        nothing = [[(self.cx, self.cy)]]
        arc = self._arc_points
        yield DataTable(
            "すべり面", point, lambda: _polylines([[(self.cx, self.cy), *arc, (self.cx, self.cy)]])
        )
        yield DataTable("地表面", point, lambda: _polylines([self._cropped(slope.surface)]))
        yield DataTable(
            "水位線", point, lambda: _polylines([self._cropped(slope.water)] if slope.water else nothing)
        )
        yield DataTable("地層境界", point, lambda: _polylines(self._boundaries()))
        outlines = [
            [(z.left, z.top), (z.right, z.top), (z.right, z.bottom), (z.left, z.bottom), (z.left, z.top)]
            for z in slope.zones
        ]
        yield DataTable("改良範囲の輪郭", point, lambda: _polylines(outlines or nothing))

    @property
    def _window(self) -> tuple[float, float]:
        """The x range that drawings show: the slide with its width again on either side."""
        surface, margin = self.slope.surface, max(self.right - self.left, self.slope.ground.depth)
        return max(self.left - margin, surface[0][0]), min(self.right + margin, surface[-1][0])

    def _cropped(self, line: Sequence[Point]) -> list[Point]:
        left, right = self._window
        first, last = ((x, float(np.interp(x, *np.array(line, dtype=float).T))) for x in (left, right))
        return [first, *(point for point in line if left < point[0] < right), last]

    def _boundaries(self) -> Iterator[list[Point]]:
        """Each from where it first lies under the surface to where it last does."""
        xs = np.linspace(*self._window, 400)
        surface = np.interp(xs, *np.array(self.slope.surface, dtype=float).T)
        for depth in self.slope.ground.bottoms[:30]:
            level = self.slope.top - depth
            if len(buried := xs[surface > level + 1e-9]):
                yield [(buried[0], level), (buried[-1], level)]

    def _slice_rows(self) -> list[list[float]]:
        s = self.slices
        angle, phi = np.degrees(np.arctan2(s.sin, s.cos)), np.degrees(np.arctan(s.tan_phi))
        pore = np.broadcast_to(s.pore, s.x.shape)
        forces = self._resisting(), s.weight * s.sin
        values = np.hstack([s.x, s.width, angle, s.length, s.weight, pore, s.cohesion, phi, *forces])
        return [[number, *row] for number, row in enumerate(values[s.width[:, 0] > 1e-9].tolist(), 1)]

    def bases(self) -> Iterator[Basis]:
        yield from self.slope.ground.estimate_bases(("γ", "φ"), 0, self.slope.top - self.lowest)
        yield SLIP_SAFETY.given(self.conditions.overrides)
        if self.slope.water:
            yield WATER.given(self.conditions.overrides)
        if self.conditions.kh:
            yield SEISMIC_RULE
        if self.conditions.degree:
            yield STRENGTH_GAIN_RULE

    def remarks(self) -> Iterator[str]:
        slope, conditions = self.slope, self.conditions
        yield from slope.ground.estimate_notes(("γ", "c", "φ"), 0, slope.top - self.lowest)
        if not slope.water and conditions.pore_ratio is None:
            yield "水位が空欄のため、間隙水圧はないものとしました。"
        layers = slope.ground.layers
        if slope.water and any(
            x.gamma and x.gamma_sub and x.gamma_sub + GAMMA_WATER > x.gamma + 1e-9 for x in layers
        ):
            yield "単位体積重量は水位の下でも γ とし、γ' は用いていません。飽和重量は、水位で層を分けて γ に入力します。"
        if conditions.kh and SLIP_SAFETY.name not in conditions.overrides:
            yield "地震時にも常時の所要安全率を用いています。変える場合は「すべりの所要安全率」を入力してください。"
        if conditions.degree and not any(layer.strength_ratio for layer in layers):
            yield "地層表に強度増加率がないため、圧密による強度増加は見込んでいません。"
        if self.found is None:
            yield "指定した 1 つの円の安全率です。最小値ではありません。"
            return
        if self.found.edges:
            yield f"最小安全率の円が{'、'.join(self.found.edges)}にあります。範囲を広げて確かめてください。"
        if self.right - self.left < _TINY_SLIDE:
            yield (
                "最小の円は、表層か載荷重の端のごく小さなすべりです。"
                "全体の安定を調べるには「最小すべり厚」か「通過点」を入力してください。"
            )

    def _explain_slice(self, steps: Working, source: Source) -> None:
        """The heaviest slice stands for all of the table."""
        s, rows = self.slices, self._slice_rows()
        row = max(rows, key=lambda row: row[5])
        number, _, width, angle, length, weight, pore, cohesion, phi, resisting, driving = row
        steps.heading(f"細片の計算（No.{number:g} の例）", 2)
        where = {
            "c": ("粘着力", cohesion, "kN/m²"),
            "φ": ("せん断抵抗角", phi, "°"),
            "l": ("すべり面の長さ", length, "m"),
            "b": ("細片の幅", width, "m"),
            "α": ("すべり面の傾き", angle, "°"),
            "W": ("細片の重量（載荷重を含む）", weight, "kN/m"),
            "u": ("間隙水圧", pore, "kN/m²"),
        }
        if self.conditions.method is SliceMethod.BISHOP:
            steps.given("反復して収束した安全率", "F", max(self.value, 1e-6))
            formula = "(c * l * cos(α) + max(W - u * b, 0) * tan(φ)) / (cos(α) + sin(α) * tan(φ) / F)"
        elif self.conditions.kh:
            inertia = np.broadcast_to(s.inertia, s.x.shape)[s.width > 1e-9][int(number) - 1]
            steps.given("土の慣性力", "Wh", float(inertia), "kN/m", how="土の重量に設計水平震度を掛けた値")
            formula = "c * l + max((W - u * b) * cos(α) - Wh * sin(α), 0) * tan(φ)"
        else:
            formula = "c * l + max((W - u * b) * cos(α), 0) * tan(φ)"
        steps.derive("抵抗力", "S", formula, resisting, "kN/m", source, where)
        steps.derive("滑動力", "T", "W * sin(α)", driving, "kN/m", source, where)

    def explain(self, steps: Working) -> None:
        slices = self.slices
        source = SLIP_SOURCE if self.conditions.method is SliceMethod.FELLENIUS else BISHOP
        how = f"{self.found.circles:,} 個の円のうち最小" if self.found else ""
        steps.given("円の中心 x", "", self.cx, "m", how=how)
        steps.given("円の中心 y", "", self.cy, "m")
        steps.given("半径", "R", self.radius, "m")
        self._explain_slice(steps, source)
        steps.heading("安全率", 2)
        steps.show(self._slice_table)
        steps.given("抵抗力の和", "ΣS", float(self._resisting().sum()), "kN/m", source, "細片表の合計")
        sliding = float((slices.weight * slices.sin).sum())
        steps.given("自重と載荷重の滑動力の和", "ΣT", sliding, "kN/m", source, "細片表の合計")
        other = float(slices.other_driving[0])
        if other:
            steps.given(
                "水平力の滑動力",
                "Th",
                other,
                "kN/m",
                how="慣性力、水平荷重、外水圧のモーメントを半径で割った値",
            )
        steps.derive("安全率", "Fs", "ΣS / (ΣT + Th)" if other else "ΣS / ΣT", self.value, "", source)


def _slip(slicer: Slicer, cx: float, cy: float, radius: float, found: Found | None = None) -> Slip:
    circle = np.array([cx]), np.array([cy]), np.array([radius])
    left, right, valid = slicer.ends(*circle)
    require(
        bool(valid[0]),
        "この円はすべり面になりません。円の下半分が地表面と 2 点で交わり、地層表の下端より上に収まる必要があります。",
    )
    slices = slicer.cut(*circle, left, right)
    require(bool(slices.valid[0]), "この円は、通過できない構造物を横切ります。")
    require(isfinite(slices.safety(SliceMethod.FELLENIUS)[0]), "この円には滑動力が生じません。")
    safety = float(slices.safety(slicer.conditions.method)[0])
    if not isfinite(safety):
        raise ConvergenceError("簡易ビショップ法の反復が収束しません。")
    return Slip(
        slicer.slope,
        slicer.conditions,
        cx,
        cy,
        radius,
        float(left[0]),
        float(right[0]),
        slices,
        safety,
        found,
    )


def _checked(slope: Slope, conditions: SlipConditions | None) -> SlipConditions:
    conditions = conditions or SlipConditions()
    require(
        not (slope.water and conditions.pore_ratio is not None),
        "水位と間隙水圧比は、どちらか一方だけを入力してください。",
    )
    return conditions


def slip_circle(
    slope: Slope, cx: float, cy: float, radius: float, conditions: SlipConditions | None = None
) -> Slip:
    return _slip(Slicer(slope, _checked(slope, conditions), cy - positive("半径", radius)), cx, cy, radius)


@dataclass(frozen=True)
class _Problem:
    """Compared by the bytes of all that the search reads, since a slope holds lists and cannot be hashed."""

    content: bytes
    slicer: Slicer = field(compare=False)


@lru_cache(maxsize=16)
def _worst_circle(problem: _Problem) -> Found:
    """Remembered, because most inputs of a wall or a cofferdam leave its slope as it was."""
    return Search(problem.slicer).run()


def slip_search(slope: Slope, conditions: SlipConditions | None = None) -> Slip:
    """The circle with the least safety factor, sliding to either side."""
    conditions = _checked(slope, conditions)
    lowest = conditions.search.lowest
    lowest = slope.base if lowest is None else lowest
    coarse = replace(conditions, slices=min(conditions.slices, _SEARCH_SLICES))
    content = pickle.dumps((slope, coarse))
    found = _worst_circle(_Problem(content, Slicer(slope, coarse, lowest)))
    return _slip(Slicer(slope, conditions, lowest), found.cx, found.cy, found.radius, found)
