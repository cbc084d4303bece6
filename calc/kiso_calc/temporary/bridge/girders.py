"""Girders under the deck panels, as simple beams (仮設構造物工指針 2-11-5)."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from kiso_calc.core import Check, DataTable, Quantity, Result, Working
from kiso_calc.core.errors import require
from kiso_calc.core.sources import TEMPORARY_WORKS, Basis
from kiso_calc.materials import STEEL_MODULUS, Section, SteelMember
from kiso_calc.mechanics.moving_loads import Placement, Train, Triangle, worst, worst_moment
from kiso_calc.temporary.bridge.deck import PANEL_IMPACT, Deck, Traffic, b_load_factor, impact_factor
from kiso_calc.temporary.bridge.live_loads import (
    T_LOADING,
    WHEEL_LOAD,
    GirderLoad,
    Machine,
    crowd_loading,
    explain_placement,
    machine_loading,
    t_loading,
)

GIRDERS = TEMPORARY_WORKS.at("2-11-5")
MAX_MACHINES = 30


def deflection_limit(span: float) -> float:
    """mm: L/400, and no more than 25."""
    return min(span * 1e3 / 400, 25.0)


def live_deflection(train: Train, moment: float, span: float, section: Section) -> tuple[float, str]:
    """The deflection in mm from the largest moment, and its formula in Ml, L, E and I.

    P0·L³/48EI for a single load, else 5·W0·L⁴/384EI with W0 = 8M/L².
    """
    unit = moment * span**2 / (48 * STEEL_MODULUS * section.ix) * 1e3
    if train.one_at_a_time(span):
        return 4 * unit, "(4 * Ml / L) * L**3 / (48 * E * I) * 1000"
    return 5 * unit, "5 * (8 * Ml / L**2) * L**4 / (384 * E * I) * 1000"


class Effects(NamedTuple):
    """The worst effects of one load on a girder, before any factor."""

    load: GirderLoad
    moment: Placement
    shear: Placement
    reaction: Placement
    """From both spans, where two meet."""
    deflection: float


class LiveCase(NamedTuple):
    """A vehicle or machine, with the crowd if there is one. Forces hold the B factor and impact."""

    name: str
    vehicle: Effects | None
    factor: float
    moment: float
    shear: float
    reaction: float
    deflection: float
    still_shear: float
    """Without impact, for the deflection of the bearer."""
    still_reaction: float


@dataclass(frozen=True)
class Girders(Result):
    deck: Deck
    cases: tuple[LiveCase, ...]
    crowd: Effects | None
    impact: float

    @cached_property
    def dead_load(self) -> float:
        """On one girder, kN/m."""
        d = self.deck
        crossing = d.cross_beam.weight * d.cross_beams / d.span if d.cross_beam else 0.0
        return (d.panel_weight.value + d.added_load + crossing) * d.girder_spacing + d.girder.weight

    @property
    def dead_shear(self) -> float:
        return self.dead_load * self.deck.span / 2

    @property
    def dead_reaction(self) -> float:
        return self.dead_shear * min(self.deck.spans, 2)

    @cached_property
    def member(self) -> SteelMember:
        d = self.deck
        return SteelMember(
            d.girder,
            moment=self.dead_load * d.span**2 / 8 + max(case.moment for case in self.cases),
            shear=self.dead_shear + max(case.shear for case in self.cases),
            flange_length=d.span / (d.cross_beams + 1),
            grade=d.grade,
            increase=d.increase,
            title="覆工受桁",
        )

    @property
    def deflection(self) -> float:
        return max(case.deflection for case in self.cases)

    @property
    def reaction(self) -> float:
        return self.dead_reaction + max(case.reaction for case in self.cases)

    def quantities(self) -> Iterator[Quantity]:
        governing = max(self.cases, key=lambda case: case.moment).name
        yield Quantity("衝撃係数", "i", self.impact)
        if self.deck.traffic is not Traffic.NONE:
            wheel = WHEEL_LOAD.given(self.deck.overrides).value * (1 + PANEL_IMPACT)
            yield Quantity("覆工板の設計輪荷重", "Pp", wheel, "kN", "T荷重、衝撃係数 0.4")
        yield Quantity("覆工受桁の死荷重", "wd", self.dead_load, "kN/m")
        yield Quantity("覆工受桁の曲げモーメント", "Mg", self.member.moment, "kN·m", governing)
        yield Quantity("覆工受桁のせん断力", "Sg", self.member.shear, "kN")
        yield Quantity("覆工受桁の曲げ応力度", "σg", self.member.bending_stress, "N/mm²")
        yield Quantity("覆工受桁のたわみ", "δg", self.deflection, "mm")
        yield Quantity("覆工受桁の最大反力", "Rg", self.reaction, "kN")

    def checks(self) -> Iterator[Check]:
        yield from self.member.checks()
        yield Check.at_most(
            "覆工受桁のたわみ", self.deflection, deflection_limit(self.deck.span), "mm", GIRDERS
        )

    def tables(self) -> Iterator[DataTable]:
        columns = ("活荷重", "係数", "M(kN·m)", "S(kN)", "反力(kN)", "たわみ(mm)")
        rows = [(c.name, c.factor, c.moment, c.shear, c.reaction, c.deflection) for c in self.cases]
        yield DataTable("活荷重別の断面力", columns, rows)

    def bases(self) -> Iterator[Basis]:
        yield from (self.deck.panel_weight, *self.member.bases())
        yield from self.crowd.load.coefficients if self.crowd else ()
        for case in self.cases:
            yield from case.vehicle.load.coefficients if case.vehicle else ()

    def remarks(self) -> Iterator[str]:
        yield from self.member.remarks()

    def explain(self, steps: Working) -> None:
        d = self.deck
        steps.heading("覆工受桁の死荷重")
        steps.given("支間", "L", d.span, "m")
        steps.given("覆工受桁間隔", "s", d.girder_spacing, "m")
        steps.coefficient(d.panel_weight)
        steps.given("付加死荷重", "wa", d.added_load, "kN/m²")
        steps.given("覆工受桁の自重", "wg", d.girder.weight, "kN/m", how=d.girder.name)
        formula = "(wp + wa) * s + wg"
        if d.cross_beam:
            steps.given("横継材の自重", "wc", d.cross_beam.weight, "kN/m", how=d.cross_beam.name)
            formula += f" + {d.cross_beams} * wc * s / L"
        steps.derive("死荷重", "wd", formula, self.dead_load, "kN/m")
        steps.given("ヤング係数", "E", STEEL_MODULUS, "kN/m²")
        steps.given("断面二次モーメント", "I", d.girder.ix, "m⁴")
        impact_factor(d.span, d.use).explain(steps)
        if self.crowd:
            self._explain_effects(steps, self.crowd, "c")
        for case in self.cases:
            self._explain_case(steps, case)
        steps.heading("覆工受桁の応力度")
        self._explain_sum(
            steps, "曲げモーメント", "Mg", "wd * L**2 / 8", self.member.moment, lambda c: c.moment
        )
        self._explain_sum(steps, "せん断力", "Sg", "wd * L / 2", self.member.shear, lambda c: c.shear)
        dead = "wd * L" if d.spans > 1 else "wd * L / 2"
        self._explain_sum(steps, "最大反力", "Rg", dead, self.reaction, lambda c: c.reaction)
        self.member.explain(steps)
        steps.given("活荷重によるたわみの最大値", "δg", self.deflection, "mm")
        steps.derive(
            "たわみの制限値", "δa", "min(1000 * L / 400, 25)", deflection_limit(d.span), "mm", GIRDERS
        )

    def _explain_sum(
        self,
        steps: Working,
        label: str,
        symbol: str,
        dead: str,
        total: float,
        of: Callable[[LiveCase], float],
    ) -> None:
        case, live = max(self.cases, key=of), f"{symbol[0]}L"
        unit = "kN·m" if symbol == "Mg" else "kN"
        steps.derive(
            f"{label}（{case.name}）",
            symbol,
            f"{dead} + {live}",
            total,
            unit,
            GIRDERS,
            {live: (f"活荷重による{label}", of(case), unit)},
        )

    def _explain_effects(self, steps: Working, effects: Effects, mark: str) -> None:
        steps.heading(f"活荷重：{effects.load.name}")
        effects.load.explain(steps)
        steps.given("最大曲げモーメントの位置", "x", effects.moment.line.left, "m", how="影響線による")
        explain_placement(steps, "曲げモーメント", f"M{mark}", effects.moment, "kN·m", GIRDERS)
        explain_placement(steps, "せん断力", f"S{mark}", effects.shear, "kN", GIRDERS)
        explain_placement(steps, "支点反力", f"R{mark}", effects.reaction, "kN", GIRDERS)
        _, formula = live_deflection(
            effects.load.train, effects.moment.value, self.deck.span, self.deck.girder
        )
        steps.derive(
            "たわみ", f"δ{mark}", formula.replace("Ml", f"M{mark}"), effects.deflection, "mm", GIRDERS
        )

    def _explain_case(self, steps: Working, case: LiveCase) -> None:
        if case.vehicle is None:
            return
        self._explain_effects(steps, case.vehicle, "l")
        factor = ""
        if case.name == T_LOADING and self.deck.traffic is Traffic.B:
            b_load_factor(self.deck.span).explain(steps)
            factor = "kB * "
        for label, s, value, unit in (
            ("曲げモーメント（衝撃を含む）", "M", case.moment, "kN·m"),
            ("せん断力（衝撃を含む）", "S", case.shear, "kN"),
            ("支点反力（衝撃を含む）", "R", case.reaction, "kN"),
            ("たわみ（衝撃を含まない）", "δ", case.deflection, "mm"),
        ):
            impact, crowd = "" if s == "δ" else "(1 + i) * ", f" + {s}c" if self.crowd else ""
            steps.derive(label, f"{s}L", f"{factor}{impact}{s}l{crowd}", value, unit, GIRDERS)


def _effects(deck: Deck, load: GirderLoad) -> Effects:
    moment, shear = worst_moment(load.train, deck.span), worst(load.train, Triangle(0.0, deck.span))
    reaction = worst(load.train, Triangle(deck.span, deck.span)) if deck.spans > 1 else shear
    deflection, _ = live_deflection(load.train, moment.value, deck.span, deck.girder)
    return Effects(load, moment, shear, reaction, deflection)


def _values(effects: Effects | None) -> tuple[float, ...]:
    if effects is None:
        return 0.0, 0.0, 0.0, 0.0
    return effects.moment.value, effects.shear.value, effects.reaction.value, effects.deflection


def design_girders(deck: Deck, machines: Sequence[Machine] = ()) -> Girders:
    """Each vehicle or machine is on the deck alone, together with the crowd."""
    require(len(machines) <= MAX_MACHINES, f"重機が多すぎます（上限 {MAX_MACHINES}）。")
    names = [T_LOADING, "地震時", *(machine.name for machine in machines)]
    require(
        len(set(names)) == len(names), "重機の名称は、互いに、また T荷重・地震時とも違う名前にしてください。"
    )
    loads = [] if deck.traffic is Traffic.NONE else [t_loading(deck)]
    loads += [machine_loading(deck, machine) for machine in machines]
    crowd = _effects(deck, crowd_loading(deck)) if deck.footway else None
    require(bool(loads or crowd), "活荷重がありません。活荷重、歩道幅、重機表のどれかを入力してください。")
    impact = float(impact_factor(deck.span, deck.use).value)
    mc, sc, rc, dc = _values(crowd)
    cases = []
    for load in loads:
        vehicle = _effects(deck, load)
        scaled = load.name == T_LOADING and deck.traffic is Traffic.B
        factor = float(b_load_factor(deck.span).value) if scaled else 1.0
        m, s, r, d = (factor * value for value in _values(vehicle))
        k = 1 + impact
        cases.append(
            LiveCase(load.name, vehicle, factor, k * m + mc, k * s + sc, k * r + rc, d + dc, s + sc, r + rc)
        )
    if crowd and not cases:
        cases.append(LiveCase(crowd.load.name, None, 1.0, mc, sc, rc, dc, sc, rc))
    return Girders(deck, tuple(cases), crowd, impact)
