"""The wall and the ground that anchors work in, and the record of one level."""

from dataclasses import dataclass, field
from math import radians, tan

from kiso_calc.core import Working
from kiso_calc.core.errors import non_negative, positive, require
from kiso_calc.core.figures import Point
from kiso_calc.core.sources import TEMPORARY_WORKS, Overrides
from kiso_calc.ground import Profile
from kiso_calc.materials import Section, SteelGrade
from kiso_calc.retaining.supports import WallSupport

ANCHOR_SOURCE = TEMPORARY_WORKS.at("土留めアンカー")
TIE_SOURCE = TEMPORARY_WORKS.at("控え杭タイロッド式土留め")


@dataclass(frozen=True)
class Anchoring:
    """What all levels share. Sizes of steel and holes are in mm, and strengths in N/mm²."""

    depth: float
    embedment: float
    virtual_support: float | None = None
    """Below the base: where the slip planes start. None is the wall's toe."""
    back_water: float | None = None
    surcharge: float = 10.0
    width: float | None = None
    length: float | None = None
    hole: float | None = None
    tensile_strength: float | None = None
    yield_strength: float | None = None
    bracket: Section | None = None
    bracket_height: float | None = None
    """m. None is as much as it stands out."""
    bracket_spacing: float | None = None
    """m. None is the anchors'."""
    pile: Section | None = None
    pile_embedment: float | None = None
    """m below the tie rod. None takes what is required."""
    pile_displacement: float | None = None
    grade: SteelGrade = SteelGrade.SS400
    overrides: Overrides = field(default_factory=dict)

    def __post_init__(self) -> None:
        positive("掘削深さ", self.depth)
        within_wall = (self.virtual_support or 0.0) <= non_negative("根入れ長", self.embedment)
        require(within_wall, "仮想支持点は、根入れ長の範囲にしてください。")

    @property
    def toe(self) -> float:
        return self.depth + self.embedment

    @property
    def foot(self) -> float:
        return self.toe if self.virtual_support is None else self.depth + self.virtual_support


def plane_run(ground: Profile, top: float, bottom: float, *, passive: bool = False) -> float:
    """How far a Rankine slip plane runs between two depths, bending at each layer."""
    sign = 1 if passive else -1
    spans = ground.spans(top, bottom) if top < bottom else ()
    return sum((b - a) * tan(radians(45 + sign * ground.phi(i) / 2)) for i, a, b in spans)


@dataclass(frozen=True)
class Tie:
    """One level, from the wall to its far end."""

    number: int
    support: WallSupport
    reaction: float
    free_length: float
    held_length: float
    """An anchor's bond length, or how far a tie rod's pile goes below it."""
    end: Point
    """Distance behind the wall, and depth."""
    record: Working = field(repr=False, compare=False)

    @property
    def pull(self) -> float:
        return self.support.force(self.reaction)

    @property
    def title(self) -> str:
        return f"第{self.number}段"

    @property
    def use(self) -> float:
        return max((check.ratio or 0.0 for check in self.record.checks), default=0.0)
