"""Two rows of sheet piles, tied together around a fill (中国地整 設計マニュアル 第5章 2-7).

Heights count up from the river bed, where the soil table starts; depths count down from the crest.
"""

from dataclasses import dataclass, field, replace
from math import pi

from kiso_calc.core import Working
from kiso_calc.core.constants import STEEL
from kiso_calc.core.errors import non_negative, positive, require, within
from kiso_calc.core.sources import Overrides
from kiso_calc.ground import Layer, Profile, SoilKind
from kiso_calc.materials import Section, SheetPile, SheetPileGrade
from kiso_calc.materials.catalogue import KN_PER_KG
from kiso_calc.materials.weights import SteelItem, steel_item
from kiso_calc.temporary.spacing import bays


@dataclass(frozen=True)
class DoubleWall:
    crest: float
    width: float
    """Between the centre lines of the two rows."""
    water: float
    """The design water level outside."""
    sheet_pile: SheetPile
    tie_depth: float
    tie_spacing: float
    tie_diameter: float
    """mm."""
    wale: Section
    wales: int = 2
    """Side by side at the tie rods."""
    tie_area: float | None = None
    """At the thread, mm²."""
    half_rule_only: bool = False
    """Design the tie rods for the manual's half of the pressure, even where equilibrium asks for more."""
    embedment: float | None = None
    """Below the river bed. None takes what is required, with the length rounded up to 0.5 m."""
    sheet_pile_grade: SheetPileGrade = SheetPileGrade.SY295
    fill_gamma: float = 19.0
    fill_phi: float = 35.0
    fill_n: float | None = None
    surcharge: float = 10.0
    overrides: Overrides = field(default_factory=dict)

    def __post_init__(self) -> None:
        positive("締切り幅", self.width)
        positive("タイロッド間隔", self.tie_spacing)
        positive("タイロッド径", self.tie_diameter)
        within("中詰土のφ", self.fill_phi, 15, 45)
        require(positive("外水位", self.water) <= self.crest, "外水位が天端高を超えています。")
        require(
            non_negative("タイロッド深さ", self.tie_depth) <= self.crest - 0.1,
            "タイロッドは河床より上に置いてください。",
        )
        require(
            self.tie_area is None or 0 < self.tie_area <= 2 * self.rod_area,
            "タイロッドの有効断面積が径と合いません。mm² で入力してください。",
        )

    @property
    def rod_area(self) -> float:
        return pi * self.tie_diameter**2 / 4

    @property
    def inner_water(self) -> float:
        """The height of the water that stays in the fill."""
        return 2 * self.water / 3

    def filled(self, bed: Profile) -> Profile:
        """The ground from the crest down, with the fill as layer 0."""
        fill = Layer(
            self.crest, SoilKind.SAND, self.fill_n, "中詰土", self.fill_gamma, c=0.0, phi=self.fill_phi
        )
        layers = [
            x
            if x.piezometric_level is None
            else replace(x, piezometric_level=x.piezometric_level + self.crest)
            for x in bed.layers
        ]
        return bed.of_layers(layers).under(fill).using(self.crest - self.inner_water, None)

    def sheet_piles(self, part: str, run: float, embedment: float) -> SteelItem:
        return steel_item(part, self.sheet_pile, self.crest + embedment, bays(run, self.sheet_pile.width))

    def ties(self, run: float) -> SteelItem:
        unit_mass = self.rod_area / 1e6 * STEEL.value / KN_PER_KG
        return SteelItem(
            "タイロッド", f"φ{self.tie_diameter:g}", self.width, bays(run, self.tie_spacing), unit_mass
        )


@dataclass(frozen=True)
class Earthquake:
    kh: float
    water: float
    """The river's level at the time."""


def note_ground(w: Working, ground: Profile, dam: DoubleWall, toe: float) -> None:
    """What was estimated down to the depth `toe`."""
    reach = min(toe, ground.depth)
    w.remarks += ["地層の番号は、地層表のとおりで、中詰土を第0層としています。"]
    w.remarks += ground.estimate_notes(("γ", "γ'", "c", "φ"), 0.0, reach)
    w.bases += ground.estimate_bases(("γ", "φ"), dam.crest, reach)
