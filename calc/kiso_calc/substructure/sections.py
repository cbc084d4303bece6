"""A member's section, its bars, and the forces on it."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from enum import StrEnum
from math import pi
from typing import NamedTuple

from kiso_calc.core import Working
from kiso_calc.core.errors import require
from kiso_calc.materials import concrete as table
from kiso_calc.materials.rebar import Bar, RebarGrade
from kiso_calc.members import SectionForces, Stirrups
from kiso_calc.members.rc_section import RcSection, circular_section, rectangular_section


class Place(StrEnum):
    """Where main bars lie."""

    PARAPET = "胸壁背面"
    STEM_BACK = "たて壁背面"
    STEM_FRONT = "たて壁前面"
    TOE_BOTTOM = "つま先版下面"
    TOE_TOP = "つま先版上面"
    HEEL_TOP = "かかと版上面"
    HEEL_BOTTOM = "かかと版下面"
    COLUMN_ALONG = "柱橋軸"
    COLUMN_ACROSS = "柱直角"
    BEAM_TOP = "はり上面"
    BEAM_SIDE = "はり側面"
    FOOTING_ALONG_BOTTOM = "底版橋軸下面"
    FOOTING_ALONG_TOP = "底版橋軸上面"
    FOOTING_ACROSS_BOTTOM = "底版直角下面"
    FOOTING_ACROSS_TOP = "底版直角上面"


@dataclass(frozen=True)
class Bars:
    """The bars of one face. Counts are per metre in walls and slabs, and of the section otherwise."""

    bar: Bar
    cover: float
    """From the face to the centroid of the bars, m."""
    spacing: float | None = None
    """mm."""
    count: float | None = None
    layers: int = 1
    stirrup: Bar | None = None
    stirrup_legs: float | None = None
    stirrup_spacing: float | None = None
    """mm, along the member."""

    def __post_init__(self) -> None:
        require(
            (self.spacing is None) != (self.count is None),
            "主鉄筋は、間隔と本数のどちらか一方を入力してください。",
        )
        require(
            self.spacing is None or self.spacing > self.bar.diameter,
            "鉄筋の間隔が鉄筋径以下です。mm で入力してください。",
        )
        given = {value is None for value in (self.stirrup, self.stirrup_legs, self.stirrup_spacing)}
        require(len(given) == 1, "せん断補強筋は、径、本数、間隔の 3 つを入力してください。")

    def number(self, width: float) -> float:
        """In one layer."""
        return self.count if self.count is not None else width * 1000 / (self.spacing or 1)

    def area(self, width: float) -> float:
        """mm² of all layers."""
        return self.number(width) * self.layers * self.bar.area

    @property
    def stirrups(self) -> Stirrups | None:
        if self.stirrup and self.stirrup_legs and self.stirrup_spacing:
            return Stirrups(self.stirrup.area * self.stirrup_legs, self.stirrup_spacing)
        return None


@dataclass(frozen=True)
class Materials:
    strength: float = 24.0
    steel: RebarGrade = RebarGrade.SD345
    plain: bool = False

    def __post_init__(self) -> None:
        if self.plain:
            require(
                self.strength >= table.LEAST_STRENGTH["無筋コンクリート"],
                "設計基準強度は 18 N/mm² 以上にしてください。",
            )
        else:
            table.concrete_stresses(self.strength)


class Demand(NamedTuple):
    """The forces of one case. A positive moment stretches the member's first face."""

    forces: SectionForces
    write: Callable[[Working], object]
    """The steps that lead to the forces."""
    shear_height: float | None = None
    """The section's height where the shear acts, if that is elsewhere."""


@dataclass(frozen=True)
class Member:
    name: str
    width: float
    height: float
    bars: tuple[Bars | None, Bars | None]
    """Of the faces that a positive and a negative moment stretch."""
    places: tuple[str, str]
    materials: Materials
    wet: bool = False
    """Some of it lies under water."""
    buried: bool = False
    """None of it meets the air."""
    symmetric: bool = False
    circular: bool = False
    steel_limit: float | None = None
    """In place of the table's, where fatigue lowers it."""
    durability: bool = True
    side_steel: float = 0.0
    """mm² on the faces that lie along the force."""

    def section(self, bars: Bars) -> RcSection:
        require(
            bars.cover < self.height / 2,
            f"{self.name}のかぶりが部材厚の 1/2 以上です。m で入力してください。",
        )
        row = pi * (self.height - 2 * bars.cover) if self.circular else self.width
        require(
            bars.number(row) * bars.bar.diameter < 1000 * row,
            f"{self.name}の鉄筋が 1 段に並びません。「本数」は 1 段の本数です。",
        )
        if self.circular:
            count = int(bars.number(row))
            return circular_section(self.height, count, bars.bar.area * bars.layers, bars.cover)
        area = bars.area(self.width)
        return rectangular_section(self.width, self.height, area, bars.cover, area if self.symmetric else 0.0)


def member_of(
    name: str,
    size: tuple[float, float],
    places: tuple[Place, Place],
    bars: Mapping[Place, Bars],
    materials: Materials,
    wet: bool = False,
    buried: bool = False,
) -> Member:
    return Member(name, *size, (bars.get(places[0]), bars.get(places[1])), places, materials, wet, buried)
