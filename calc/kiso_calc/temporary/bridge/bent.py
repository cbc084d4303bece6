"""A row of piles under the deck, its bracing, and the loads that it takes."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from enum import StrEnum
from math import hypot
from typing import NamedTuple

from kiso_calc.core import Coefficient, Working
from kiso_calc.core.errors import non_negative, positive, require
from kiso_calc.core.sources import CHUGOKU, FOREST, TEMPORARY_WORKS, Basis, Overrides
from kiso_calc.ground.wall_bearing import Installation
from kiso_calc.materials import Section
from kiso_calc.mechanics.moving_loads import worst
from kiso_calc.temporary.bridge.deck import Deck, Use
from kiso_calc.temporary.bridge.decking import Decking
from kiso_calc.temporary.bridge.girders import LiveCase
from kiso_calc.temporary.bridge.live_loads import T_LOADING
from kiso_calc.temporary.spacing import bays

BRACING = TEMPORARY_WORKS.at("2-11-8")
OTHER_LOADS = CHUGOKU.at("第5章 5-4")
VEHICLE_SHARE = Coefficient("自動車の水平荷重係数", "kT", 0.10, BRACING)
MACHINE_SHARE = Coefficient("重機の水平荷重係数", "kM", 0.15, BRACING)
DRAG = Coefficient("流水圧の抵抗係数", "K", 0.7, FOREST.at("8-12-12"), case="角形")
EARTHQUAKE = "地震時"
_ROUNDED_SPACINGS = 0.05


class Axis(StrEnum):
    WEAK = "弱軸"
    STRONG = "強軸"


class Held(StrEnum):
    """What holds the deck along the bridge."""

    BY_ABUTMENT = "橋台"
    BY_PILES = "杭"


@dataclass(frozen=True)
class Bent:
    """Lengths are in m, and heights count from the design ground surface."""

    pile: Section
    projection: float
    embedment: float
    surface: float = 0.0
    """Depth of the design ground surface in the profile: the base of an excavation, or of scour."""
    piles: int | None = None
    """By default as many as the width takes."""
    axis: Axis = Axis.WEAK
    """About which the piles bend under a load along the row."""
    installation: Installation = Installation.VIBRATED
    tiers: int = 0
    tier_height: float | None = None
    brace: Section | None = None
    tie: Section | None = None
    brace_sets: int | None = None
    """In one tier; by default one in each bay."""
    ties: int = 2
    """At one level."""
    transverse_length: float | None = None
    """Buckling length along the row, in place of the rule's."""
    longitudinal_length: float | None = None
    machine_by_reaction: bool = False
    seismic_coefficient: float | None = None
    high_water: float | None = None
    velocity: float = 0.0
    """m/s."""
    lean: float = 0.0
    """Out of plumb, %."""
    other_load: float = 0.0
    """Horizontal, on the row, kN."""
    allowable_displacement: float | None = None
    """mm."""
    overrides: Overrides = field(default_factory=dict)
    held: Held | None = None
    """None counts on the approaches under live load, as the manual does, but not in an earthquake."""
    water_depth: float | None = None

    def __post_init__(self) -> None:
        non_negative("突出長", self.projection)
        positive("根入れ長", self.embedment)
        non_negative("設計地盤面深度", self.surface)
        require(self.piles is None or self.piles >= 2, "杭本数は 2 以上にしてください。")
        require(not self.velocity or self.high_water is not None, "流速には「最高水位」も必要です。")
        parts = (self.tier_height, self.brace, self.tie)
        if non_negative("綾構の段数", self.tiers):
            require(
                None not in parts, "綾構を設けるときは「綾構の段高」「斜材」「水平継材」を入力してください。"
            )
            positive("綾構の段高", self.tier)
            require(self.braced_height <= self.projection + 1e-9, "綾構の段数×段高が突出長を超えています。")

    @property
    def tier(self) -> float:
        """The height of one tier; 0 where none is given."""
        return self.tier_height or 0.0

    @property
    def wet_height(self) -> float:
        """Of the piles, at high water."""
        return min(self.high_water or 0.0, self.projection)

    @property
    def braced_height(self) -> float:
        return self.tiers * self.tier

    @property
    def length(self) -> float:
        return self.projection + self.embedment

    @property
    def stands_alone(self) -> bool:
        return self.held is Held.BY_PILES

    def count(self, deck: Deck) -> int:
        return self.piles or bays(deck.width, deck.pile_spacing) + 1

    def row_length(self, deck: Deck) -> float:
        return (self.count(deck) - 1) * deck.pile_spacing

    def sets(self, deck: Deck) -> int:
        return self.brace_sets or self.count(deck) - 1

    def brace_length(self, deck: Deck) -> float:
        return hypot(deck.pile_spacing, self.tier)

    def own_weight(self, deck: Deck) -> float:
        """Of one pile and one bay of bracing, kN. A set of braces is a cross of two."""
        weight = self.pile.weight * self.length
        if self.tiers and self.brace and self.tie:
            weight += 2 * self.tiers * self.brace.weight * self.brace_length(deck)
            weight += self.ties * self.tiers * self.tie.weight * deck.pile_spacing
        return weight


class RowLoad(NamedTuple):
    name: str
    axial: float
    """On the most heavily loaded pile, kN."""
    horizontal: float
    """On the whole row."""
    formula: str
    """Of the horizontal load, in the symbols of `RowLoads.explain` and of `where`."""
    where: dict[str, tuple[str, float, str]]
    seismic: bool = False
    lengthwise: bool = False


@dataclass(frozen=True)
class RowLoads:
    decking: Decking
    bent: Bent

    def __post_init__(self) -> None:
        deck = self.decking.deck
        row = self.bent.row_length(deck)
        require(
            row >= deck.width - _ROUNDED_SPACINGS,
            f"(杭本数 − 1)×杭間隔 = {row:g} m が幅員 {deck.width:g} m に足りません。桁受けの張出しは扱えません。",
        )

    @property
    def dead(self) -> float:
        """On the whole row, with the piles above the ground, kN."""
        deck, bent = self.decking.deck, self.bent
        girders = self.decking.girders.dead_reaction * deck.girders
        piles = bent.count(deck) * (bent.own_weight(deck) - bent.pile.weight * bent.embedment)
        return girders + deck.bearers * deck.bearer.weight * deck.width + piles

    @property
    def least_dead(self) -> float:
        """On an outer pile, which carries half a bay."""
        return self.dead / (self.bent.count(self.decking.deck) - 1) / 2

    @property
    def kh(self) -> float:
        """0 where no earthquake is checked."""
        return (self.bent.seismic_coefficient or 0.0) * (self.decking.deck.use is Use.PUBLIC)

    @property
    def flow(self) -> float:
        """Every pile takes the current on its wider side, and the force is put at the head."""
        bent = self.bent
        exposed = max(bent.pile.height, bent.pile.width) * bent.wet_height
        return DRAG.given(bent.overrides).value * bent.velocity**2 * exposed * bent.count(self.decking.deck)

    def _axial(self, live_reaction: float) -> float:
        deck = self.decking.deck
        girders = (
            self.decking.girders.dead_reaction + live_reaction
        ) * self.decking.bearers.unit_reaction.value
        return girders + deck.bearers * deck.bearer.weight * deck.pile_spacing + self.bent.own_weight(deck)

    def _live(self, case: LiveCase) -> RowLoad:
        bent, crowd, vehicle = self.bent, self.decking.girders.crowd, case.vehicle
        walkers, total = crowd.load.total if crowd else 0.0, vehicle.load.total if vehicle else 0.0
        traffic = VEHICLE_SHARE.given(bent.overrides)
        share = traffic if vehicle is None or case.name == T_LOADING else MACHINE_SHARE.given(bent.overrides)
        if vehicle and share is not traffic and bent.machine_by_reaction:
            total = min(worst(vehicle.load.whole, vehicle.reaction.line).value, total)
        force = share.value * total + traffic.value * walkers
        force += bent.lean / 100 * (self.dead + total + walkers) + self.flow + bent.other_load
        terms = [f"{share.symbol} * Wl", "kT * Wc" if crowd else ""]
        terms += ["θ / 100 * (Wd + Wl + Wc)" if bent.lean else "", "Pw" if bent.velocity else ""]
        formula = " + ".join(filter(None, [*terms, "He" if bent.other_load else ""]))
        where = {"Wl": ("水平荷重を求める活荷重", total, "kN"), "Wc": ("群集荷重", walkers, "kN")}
        return RowLoad(case.name, self._axial(case.reaction), force, formula, where)

    def cases(self) -> Iterator[RowLoad]:
        deck, bent, live = self.decking.deck, self.bent, [self._live(c) for c in self.decking.girders.cases]
        if deck.use is Use.DECKING:
            # The walls of the excavation hold a road decking sideways.
            yield from (load._replace(horizontal=0.0, formula="") for load in live)
            return
        yield from live
        for load in live if bent.stands_alone else ():
            where = {
                "Ht": ("直角方向の水平荷重", load.horizontal, "kN"),
                "nr": ("杭列の数", deck.spans + 1, "列"),
            }
            force = load.horizontal / (deck.spans + 1)
            yield RowLoad(f"{load.name}・橋軸方向", load.axial, force, "Ht / nr", where, lengthwise=True)
        if self.kh:
            force = (self.kh + bent.lean / 100) * self.dead
            formula = "(kh + θ / 100) * Wd" if bent.lean else "kh * Wd"
            where = {"kh": ("設計水平震度", self.kh, "")}
            quake = RowLoad(EARTHQUAKE, self._axial(0.0), force, formula, where, seismic=True)
            yield quake
            if bent.held is not Held.BY_ABUTMENT:
                yield quake._replace(name=f"{EARTHQUAKE}・橋軸方向", lengthwise=True)

    def bases(self) -> Iterator[Basis]:
        formulas = " ".join(load.formula for load in self.cases())
        for coefficient, symbol in ((VEHICLE_SHARE, "kT"), (MACHINE_SHARE, "kM"), (DRAG, "Pw")):
            if symbol in formulas:
                yield coefficient.given(self.bent.overrides)

    def explain(self, steps: Working) -> None:
        deck, bent = self.decking.deck, self.bent
        steps.heading("杭列の荷重")
        steps.given("杭列の杭本数", "np", bent.count(deck), "本")
        steps.given("杭 1 本と綾構 1 区画の自重", "Wp", bent.own_weight(deck), "kN")
        steps.given("覆工受桁の死荷重反力", "Rd", self.decking.girders.dead_reaction, "kN")
        if deck.use is not Use.DECKING:
            steps.coefficient(VEHICLE_SHARE.given(bent.overrides), MACHINE_SHARE.given(bent.overrides))
            steps.given("杭列の死荷重", "Wd", self.dead, "kN", how="覆工受桁の反力、桁受け、地上の杭と綾構")
            if bent.lean:
                steps.given("施工誤差による傾斜", "θ", bent.lean, "%", OTHER_LOADS)
            if bent.velocity:
                steps.coefficient(DRAG.given(bent.overrides))
                where = {
                    "v": ("流速", bent.velocity, "m/s"),
                    "D": ("杭の幅", max(bent.pile.height, bent.pile.width), "m"),
                    "Hw": ("水深", bent.wet_height, "m"),
                }
                steps.derive("流水圧", "Pw", "K * v**2 * D * Hw * np", self.flow, "kN", DRAG.source, where)
            if bent.other_load:
                steps.given("その他の水平荷重", "He", bent.other_load, "kN", OTHER_LOADS)
        live = {case.name: case.reaction for case in self.decking.girders.cases}
        for load in self.cases():
            if load.seismic and load.lengthwise:
                continue  # The same as across the bridge.
            steps.heading(load.name, 2)
            if not load.lengthwise:
                where = {"RL": ("覆工受桁の活荷重反力", live.get(load.name, 0.0), "kN")}
                formula = f"{'Rd' if load.seismic else '(Rd + RL)'} * ηR + {deck.bearers} * wb * Lb + Wp"
                steps.derive("杭の軸力", "N", formula, load.axial, "kN", where=where)
            if load.formula:
                source = OTHER_LOADS if load.seismic else BRACING
                steps.derive("水平荷重", "H", load.formula, load.horizontal, "kN", source, load.where)
