"""The deck as a whole: girders, bearers, bolts, and the rules of layout (中国地整 設計マニュアル 第5章 第4、5節)."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from kiso_calc.core import Check, DataTable, Need, Quantity, Result, Working
from kiso_calc.core.sources import CHUGOKU, TEMPORARY_WORKS, Basis
from kiso_calc.materials import Section, find_section
from kiso_calc.materials.weights import SteelItem, steel_item, steel_table, steel_total
from kiso_calc.temporary.bridge.bearers import Bearers, design_bearers
from kiso_calc.temporary.bridge.deck import LIVE_LOADS, Deck, Heading, Traffic, Use
from kiso_calc.temporary.bridge.girders import Girders, design_girders
from kiso_calc.temporary.bridge.live_loads import Machine
from kiso_calc.temporary.spacing import bays

LAYOUT = CHUGOKU.at("第5章 5-6")
MINIMUM_MEMBERS = TEMPORARY_WORKS.at("2-11-3")
LEAST_SECTIONS = {
    "覆工受桁": "H-250×250×9×14",
    "横継材": "[-300×90×9×13",
    "桁受け": "[-250×90×9×13",
    "斜材": "L-100×100×10",
    "水平継材": "L-100×100×10",
    "杭": "H-300×300×10×15",
}
SUPPORTING_PILES = "桁受けを支える杭"
NOT_WEIGHED = "覆工板、高欄、継手、ボルトを除く"


def minimum_member_checks(members: Mapping[str, Section | None]) -> Iterator[Check]:
    for part, section in members.items():
        if section is not None:
            least = find_section(LEAST_SECTIONS[part])
            # A pile bends and buckles about its weak axis too, where a deep, narrow section falls short.
            met = section.covers(least, weak_axis=part == "杭")
            yield Check.condition(f"{part}の最小断面", met, f"{least} 以上", MINIMUM_MEMBERS)


@dataclass(frozen=True)
class Decking(Result):
    deck: Deck
    machines: tuple[Machine, ...]
    girders: Girders
    bearers: Bearers

    def steel(self, bearer_length: float = 0.0) -> list[SteelItem]:
        d = self.deck
        items = [steel_item("覆工受桁", d.girder, d.span, d.girders * d.spans)]
        if d.cross_beam:
            count = d.cross_beams * (d.girders - 1) * d.spans
            items.append(steel_item("横継材", d.cross_beam, d.girder_spacing, count))
        length = max(d.width, bearer_length)
        return [*items, steel_item("桁受け", d.bearer, length, d.bearers * (d.spans + 1))]

    def member_quantities(self) -> Iterator[Quantity]:
        yield from self.girders.quantities()
        yield from self.bearers.quantities()
        yield Quantity("覆工板面積", "Ad", self.deck.width * self.deck.span * self.deck.spans, "m²")

    def quantities(self) -> Iterator[Quantity]:
        yield from self.member_quantities()
        yield steel_total(self.steel(), NOT_WEIGHED)

    def checks(self) -> Iterator[Check]:
        d = self.deck
        yield from self.girders.checks()
        yield from self.bearers.checks()
        yield from minimum_member_checks({"覆工受桁": d.girder, "横継材": d.cross_beam, "桁受け": d.bearer})
        yield Check.at_most("支間の適用範囲", d.span, 15.0, "m", LIVE_LOADS).as_detailing()
        if d.use is Use.DECKING:
            return
        yield Check.at_most("勾配", abs(d.gradient), 6.0, "%", LAYOUT).as_detailing()
        if d.use is Use.WORKS and (d.traffic is not Traffic.NONE or self.machines):
            yield Check.at_least(
                "幅員", d.width, 6.0 if d.two_way or self.machines else 4.0, "m", LAYOUT
            ).as_detailing()

    def needs(self) -> Iterator[Need]:
        yield Need.of_structure(SUPPORTING_PILES, "KISO_TEMP_BRIDGE か KISO_WALL_BEARING で照査します。")
        yield from self.site_needs()

    def site_needs(self) -> Iterator[Need]:
        if self.deck.heading is Heading.ACROSS and abs(self.deck.gradient) >= 2.5:
            why = "勾配 2.5% 以上の路面で、勾配と直角に桁を置きます。転倒しないよう補強してください。"
            yield Need.of_site("覆工受桁の転倒防止", why)

    def tables(self) -> Iterator[DataTable]:
        yield from self.girders.tables()
        yield steel_table(self.steel())

    def bases(self) -> Iterator[Basis]:
        yield from self.girders.bases()
        yield from self.bearers.bases()

    def remarks(self) -> Iterator[str]:
        d = self.deck
        yield from self.girders.remarks()
        yield from self.bearers.remarks()
        if abs(bays(d.width, d.girder_spacing) * d.girder_spacing - d.width) > 1e-3:
            yield f"幅員が覆工受桁間隔の倍数でないため、覆工受桁を {d.girders} 本としました。"
        if d.use is Use.DECKING:
            yield "覆工受桁は、地下埋設物の吊桁と兼ねてはいけません。"
            return
        if d.span > 6:
            yield "支間が標準の 6 m を超えています。河川管理者などと協議して決めてください。"
        if abs(d.gradient) > 6:
            yield "勾配が 6% を超えるときは、綾構などで橋軸方向を補強してください。"
        if d.use is Use.PUBLIC and d.increase > 1.25:
            yield "交通量が非常に多い迂回路では、割増し係数を 1.25 とするのが一般的です。"

    def explain(self, steps: Working) -> None:
        steps.heading("形状")
        steps.given("幅員", "", self.deck.width, "m")
        steps.given("勾配", "", self.deck.gradient, "%")
        self.girders.explain(steps)
        self.bearers.explain(steps)


def design_decking(deck: Deck, machines: Sequence[Machine] = ()) -> Decking:
    """Girders, bearers and bolts of a road decking or a temporary bridge (仮設構造物工指針 2-11)."""
    girders = design_girders(deck, machines)
    return Decking(deck, tuple(machines), girders, design_bearers(girders))
