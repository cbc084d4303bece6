"""A whole temporary bridge, or a road decking on its posts (仮設構造物工指針 2-11)."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from math import atan2, degrees

from kiso_calc.core import Check, DataTable, Need, Quantity, Result, Working
from kiso_calc.core.figures import Figure
from kiso_calc.core.sources import Basis
from kiso_calc.ground import Profile
from kiso_calc.materials import SteelMember
from kiso_calc.materials.weights import SteelItem, steel_item, steel_table, steel_total
from kiso_calc.temporary.bridge.bent import BRACING, Bent, RowLoads
from kiso_calc.temporary.bridge.bent_piles import BentPiles, design_piles
from kiso_calc.temporary.bridge.deck import Deck, Use
from kiso_calc.temporary.bridge.decking import (
    LAYOUT,
    NOT_WEIGHED,
    SUPPORTING_PILES,
    Decking,
    design_decking,
    minimum_member_checks,
)
from kiso_calc.temporary.bridge.figures import bridge_figures
from kiso_calc.temporary.bridge.live_loads import Machine

LEAST_CLEARANCE = 0.5


@dataclass(frozen=True)
class TemporaryBridge(Result):
    decking: Decking
    bent: Bent
    piles: BentPiles

    @cached_property
    def bracing(self) -> tuple[SteelMember, ...]:
        """The tie and the brace, both as struts over their whole length; none without a horizontal load."""
        deck, bent, force = self.decking.deck, self.bent, self.piles.horizontal
        if not (bent.tiers and bent.tie and bent.brace and force):
            return ()
        slant = bent.brace_length(deck)
        struts = (
            ("水平継材", bent.tie, force / bent.ties, deck.pile_spacing),
            ("斜材", bent.brace, force / bent.sets(deck) * slant / deck.pile_spacing, slant),
        )
        return tuple(
            SteelMember(
                s, n, strong_length=m, weak_length=m, grade=deck.grade, increase=deck.increase, title=t
            )
            for t, s, n, m in struts
        )

    def steel(self) -> list[SteelItem]:
        deck, bent = self.decking.deck, self.bent
        rows, row_length = deck.spans + 1, bent.row_length(deck)
        items = [
            *self.decking.steel(row_length),
            steel_item("杭", bent.pile, bent.length, bent.count(deck) * rows),
        ]
        if bent.tiers and bent.tie and bent.brace:
            items.append(steel_item("水平継材", bent.tie, row_length, bent.ties * bent.tiers * rows))
            crosses = bent.sets(deck) * bent.tiers * rows
            items.append(steel_item("斜材", bent.brace, bent.brace_length(deck), 2 * crosses))
        return items

    def quantities(self) -> Iterator[Quantity]:
        yield from self.decking.member_quantities()
        yield from self.piles.quantities()
        for member in self.bracing:
            yield Quantity(f"{member.title}の軸圧縮応力度", "", member.axial_stress, "N/mm²")
        yield steel_total(self.steel(), NOT_WEIGHED)

    def checks(self) -> Iterator[Check]:
        bent = self.bent
        yield from self.decking.checks()
        yield from self.piles.checks()
        for member in self.bracing:
            yield from member.checks()
        bracing = {"水平継材": bent.tie, "斜材": bent.brace} if bent.tiers else {}
        yield from minimum_member_checks({"杭": bent.pile, **bracing})
        if self.decking.deck.use is Use.DECKING:
            return
        if bent.high_water is None:
            yield Check.not_applicable("桁下余裕", "最高水位の入力なし")
        else:
            clearance = bent.projection - bent.high_water
            yield Check.at_least("桁下余裕", clearance, LEAST_CLEARANCE, "m", LAYOUT).as_detailing()

    def needs(self) -> Iterator[Need]:
        deck, bent = self.decking.deck, self.bent
        yield from self.decking.site_needs()
        if deck.use is Use.DECKING:
            return
        if bent.tiers:
            yield Need.of_structure(
                "綾構の接合部", "斜材と水平継材の軸力に対して、ボルトか溶接を照査します。"
            )
        if not bent.stands_alone:
            yield Need.of_structure("乗入れ部の橋台", "桁を橋軸方向に支える橋台か土留めを照査します。")

    def covers(self) -> Iterator[str]:
        yield SUPPORTING_PILES

    def tables(self) -> Iterator[DataTable]:
        yield from self.decking.girders.tables()
        yield from self.piles.tables()
        yield steel_table(self.steel())

    def figures(self) -> Iterator[Figure]:
        return bridge_figures(self)

    def bases(self) -> Iterator[Basis]:
        yield from self.decking.bases()
        yield from self.piles.bases()
        for member in self.bracing:
            yield from member.bases()

    def remarks(self) -> Iterator[str]:
        for part in (self.decking, self.piles, *self.bracing):
            yield from part.remarks()

    def explain(self, steps: Working) -> None:
        self.decking.explain(steps)
        self.piles.explain(steps)
        if (water := self.bent.high_water) is not None and self.decking.deck.use is not Use.DECKING:
            steps.heading("桁下余裕")
            where = {"h": ("突出長", self.bent.projection, "m"), "Hw": ("最高水位", water, "m")}
            steps.derive("桁下余裕", "hc", "h - Hw", self.bent.projection - water, "m", LAYOUT, where)
        if not self.bracing:
            return
        deck, bent, (tie, brace) = self.decking.deck, self.bent, self.bracing
        steps.heading("水平継材")
        steps.given("杭列の水平荷重の最大値", "H", self.piles.horizontal, "kN")
        steps.derive(
            "水平継材の軸力",
            "N",
            "H / n",
            tie.axial,
            "kN",
            BRACING,
            {"n": ("水平継材の本数", bent.ties, "本")},
        )
        tie.explain(steps)
        steps.heading("斜材")
        angle = degrees(atan2(bent.tier, deck.pile_spacing))
        steps.given("綾構の段高", "hb", bent.tier, "m")
        steps.derive("斜材の角度", "α", "atan(hb / Lb)", angle, "°")
        steps.derive(
            "斜材の軸力",
            "N",
            "H / (n * cos(α))",
            brace.axial,
            "kN",
            BRACING,
            {"n": ("斜材の組数", bent.sets(deck), "組")},
        )
        brace.explain(steps)


def design_bridge(
    ground: Profile, deck: Deck, bent: Bent, machines: Sequence[Machine] = ()
) -> TemporaryBridge:
    """Every member of an inner span and an inner row of piles."""
    decking = design_decking(deck, machines)
    return TemporaryBridge(decking, bent, design_piles(ground, RowLoads(decking, bent)))
