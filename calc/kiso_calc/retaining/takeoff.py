"""What a wall round a pit is made of, by count and weight. The pit's sides are taken as the wall's centre line."""

from collections.abc import Iterator
from dataclasses import dataclass
from math import ceil, pi

from kiso_calc.core import DataTable, Quantity
from kiso_calc.materials import Section, SheetPile
from kiso_calc.materials.steel import STEEL_DENSITY
from kiso_calc.materials.weights import SteelItem, steel_item, steel_table, steel_total
from kiso_calc.retaining.section import WallKind
from kiso_calc.retaining.wall import Wall

_PARTS = {WallKind.SOLDIER_PILE: "親杭", WallKind.SOIL_CEMENT: "芯材"}


@dataclass(frozen=True)
class Takeoff:
    wall: Wall
    length: float
    """From the wall's head to its toe."""
    lagging_thickness: float | None
    """mm."""

    @property
    def sides(self) -> list[float]:
        """Empty without a plan."""
        if (plan := self.wall.plan) is None:
            return []
        return [pi * plan.width] if plan.length is None else 2 * [plan.width, plan.length]

    @property
    def steel(self) -> list[SteelItem]:
        section, member = self.wall.section, self.wall.section.member
        if not self.sides or section.kind is WallKind.DIAPHRAGM or section.area is None:
            return []
        pitch = member.width if isinstance(member, SheetPile) else section.spacing
        count = sum(ceil(side / pitch - 1e-9) for side in self.sides)
        part = _PARTS.get(section.kind, section.kind.value)
        if isinstance(member, Section | SheetPile):
            return [steel_item(part, member, self.length, count)]
        size = section.name if section.kind is WallKind.PIPE_PILE else "壁幅 1 m を 1 枚とする"
        return [SteelItem(part, size, self.length, count, STEEL_DENSITY * section.area * pitch)]

    def quantities(self) -> Iterator[Quantity]:
        if (plan := self.wall.plan) is None:
            return
        perimeter, depth, section = sum(self.sides), self.wall.depth, self.wall.section
        yield Quantity("壁の延長", "", perimeter, "m")
        if steel := self.steel:
            yield Quantity("壁体の本数", "", steel[0].pieces, "本", "各辺で切り上げ。")
            yield steel_total(steel, "隅角部の異形材と継手の金物を含みません。", "壁体の")
        elif section.kind is WallKind.DIAPHRAGM and section.area:
            yield Quantity("壁体の体積", "", perimeter * self.length * section.area, "m³")
        if self.lagging_thickness:
            area = perimeter * depth
            yield Quantity("土留め板の面積", "", area, "m²", "親杭の幅を控除していません。")
            yield Quantity("土留め板の体積", "", area * self.lagging_thickness / 1e3, "m³")
        floor = pi * plan.width**2 / 4 if plan.length is None else plan.width * plan.length
        yield Quantity("掘削土量", "", floor * depth, "m³")

    def tables(self) -> Iterator[DataTable]:
        if self.sides:
            yield steel_table(self.steel)
