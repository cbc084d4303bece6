"""One row of 比較する杭: its bodies from the weakest up, its lengths and its layouts."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import product
from math import ceil, floor, pi
from typing import Any, NamedTuple

from kiso_calc.core import InputError
from kiso_calc.core.errors import require
from kiso_calc.foundation.unit_resistance import layer_tip
from kiso_calc.ground import Profile
from kiso_calc.ground.profile.bearing_layer import BearingStratum, bearing_strata, stratum_at
from kiso_calc.materials.rebar import Bar
from kiso_calc.piles import Method, Pile, PileType, Support
from kiso_calc.piles.body.details import least_plate
from kiso_calc.piles.group.layout import CLOSE_SPACING
from kiso_calc.piles.precast import wall_thickness
from kiso_calc.piles.sections import body_diameter, body_of
from kiso_calc.selection import Condition, Mark, SiteConditions, Technique, screen
from kiso_calc.selection.screening import JUDGED
from kiso_udfs.inputs.cells import Cell
from kiso_workbooks.design.conditions import SPIRAL, steps

Inputs = dict[str, Cell]

_USUAL_COVER = 0.16
_WIDEST_PITCH, _LEAST_BARS, _LEAST_STEEL = 300.0, 6, 0.004
_STEP_OF_STEEL = 1.08
"""A cage has at least so much more steel than the one before it."""
_BESIDE_SHEAR_KEY = 31.0
"""mm from a pipe to the bars of its head: the thickest key, and 15."""
_FURTHER_EMBEDMENT = 2.0
_BETTER_SEAT = 1.2
_C, _T = Condition, Technique
_ENTERED = (
    *JUDGED,
    _C.GRAVEL_50,
    _C.GRAVEL_100,
    _C.GRAVEL_500,
    _C.ARTESIAN,
    _C.FLOW,
    _C.SHALLOW_WATER,
    _C.DEEP_WATER,
)
_PRECAST = {
    Method.DRIVEN: (_T.DRIVEN_PHC,),
    Method.INNER_EXCAVATION: (_T.INNER_PHC_GROUTED,),
    Method.PRE_BORED: (_T.PRE_BORED,),
}
_OTHERS = {
    Method.CAST_IN_PLACE: (_T.ALL_CASING, _T.REVERSE, _T.EARTH_DRILL),
    Method.DRIVEN: (_T.DRIVEN_PIPE, _T.VIBRATED_PIPE),
    Method.INNER_EXCAVATION: (_T.INNER_PIPE_GROUTED,),
    Method.SOIL_CEMENT: (_T.SOIL_CEMENT,),
    Method.ROTARY: (_T.ROTARY,),
}


class Cage(NamedTuple):
    bar: Bar
    number: int

    @property
    def area(self) -> float:
        return self.bar.area * self.number


class Plan(NamedTuple):
    along: int
    across: int
    family: tuple[float, ...]
    """Within one, a plan with no more rows either way is the weaker."""
    inputs: Inputs


class Unsuited(NamedTuple):
    """The techniques of a kind that the table of applicability rates ×, or leaves unrated for an entered limit."""

    wholly: bool = False
    why: str = ""


def _names(things: Iterable[str]) -> str:
    return "、".join(dict.fromkeys(things))


def _ladder(cages: Iterator[Cage]) -> list[Cage]:
    """Neither the steel nor the size of the bars ever falls, so each is stronger and needs no less anchorage."""
    found: list[Cage] = []
    for cage in cages:
        if not found or cage.area >= _STEP_OF_STEEL * found[-1].area:
            found.append(cage)
    return found


def _cages(bar: Bar, circle: float, pitch: float) -> Iterator[Cage]:
    fewest = max(_LEAST_BARS, 2 * ceil(1000 * pi * circle / _WIDEST_PITCH / 2))
    return (Cage(bar, number) for number in range(fewest, floor(1000 * pi * circle / pitch) + 1, 2))


def _seats(ground: Profile, pile: Pile, stratum: BearingStratum) -> list[float]:
    """Where a tip is worth setting: the top of the stratum, and of each layer in it that bears much more."""
    tops, best = [], 0.0
    for i, top in enumerate(ground.tops):
        if stratum.top <= top < stratum.bottom:
            with suppress(InputError):  # The method has no formula for this soil.
                if (qd := layer_tip(ground, pile, i).value) > _BETTER_SEAT * best:
                    tops.append(top)
                    best = qd
    return tops or [stratum.top]


@dataclass(frozen=True)
class PileKind:
    pile: Pile
    """Its length says nothing."""
    ranges: Any
    cover: float
    length: float | None = None
    """The only one, if the row gives it."""

    @staticmethod
    def of(row: Mapping[str, Any], ranges: Any, cover: Cell) -> "PileKind":
        pile = Pile(length=1.0, **{name: v for name, v in row.items() if name not in ("length", "施工単価")})
        require(
            pile.tip_resistance is None or "length" in row,
            "「先端支持力度」は先端の層と根入れで変わるため、「杭長」も入力してください。",
        )
        require(pile.body is not None, "「杭種」を入力してください。")
        body_diameter(pile)
        return PileKind(pile, ranges, cover if isinstance(cover, float) else _USUAL_COVER, row.get("length"))

    @property
    def is_cast(self) -> bool:
        return self.pile.body is PileType.RC

    @property
    def is_precast(self) -> bool:
        return self.pile.body in (PileType.PHC, PileType.SC)

    @property
    def method(self) -> str:
        method, body = self.pile.method, body_of(self.pile)
        return f"{method}{body}" if method in _PRECAST else f"{method}杭"

    @property
    def title(self) -> str:
        pile = self.pile
        pipe = f"（鋼管 φ{1000 * pile.pipe_diameter:g}）" if pile.pipe_diameter else ""
        wing = f"（羽根 {pile.wing_ratio:g} 倍）" if pile.wing_ratio else ""
        return f"{self.method} φ{1000 * pile.diameter:g}{pipe}{wing}{pile.phc_class or ''}"

    @property
    def inputs(self) -> Inputs:
        """A spiral that the row leaves blank is the book's."""
        pile = self.pile
        spiral = zip(SPIRAL, (pile.spiral_area, pile.spiral_spacing, pile.spiral_strength), strict=True)
        return {
            **{label: value for label, value in spiral if value or pile.body is not PileType.PHC},
            "工法": pile.method.value,
            "杭種": pile.pile_type and pile.pile_type.value,
            "杭径": pile.diameter,
            "鋼管径": pile.pipe_diameter,
            "羽根径比": pile.wing_ratio,
            "PHC種別": pile.phc_class and pile.phc_class.value,
            "PC鋼材断面積": pile.tendon_area,
            "先端支持力度": pile.tip_resistance,
            "主鉄筋かぶり": self.cover if self.is_cast else None,
        }

    @cached_property
    def bodies(self) -> list[Inputs]:
        pile, ranges = self.pile, self.ranges
        if self.is_cast:
            least, circle = _LEAST_STEEL * 1e6 * pi * pile.diameter**2 / 4, pile.diameter - 2 * self.cover
            cages = (c for bar in ranges.bars for c in _cages(bar, circle, ranges.pitch) if c.area >= least)
            return [{"主鉄筋径": str(cage.bar), "主鉄筋本数": cage.number} for cage in _ladder(cages)]
        if pile.body is PileType.PHC:
            return [{}]
        thinnest = least_plate(pile) if pile.body is PileType.STEEL_PIPE else 0.0
        return [{"板厚": plate} for plate in ranges.plates if plate >= thinnest]

    @property
    def hoops(self) -> list[Inputs]:
        return [{"帯鉄筋径": bar, "帯鉄筋間隔": spacing} for bar, spacing in self.ranges.hoops] * self.is_cast

    def heads(self, body: Inputs) -> list[Inputs]:
        """The bars in the head of a pile that has none of its own, from the fewest up."""
        if self.is_cast:
            return []
        wall = (wall_thickness(self.pile) if self.is_precast else None) or float(str(body.get("板厚", 0)))

        def cover(bar: Bar) -> float:
            return ceil((wall + max(bar.size, _BESIDE_SHEAR_KEY) + bar.size / 2) / 10) / 100

        cages = (
            cage
            for bar in self.ranges.bars
            for cage in _cages(
                bar, body_diameter(self.pile) - 2 * cover(bar), max(2.5 * bar.size, bar.size + 40)
            )
        )
        return [
            {"補強鉄筋径": str(cage.bar), "補強鉄筋本数": cage.number, "補強鉄筋かぶり": cover(cage.bar)}
            for cage in _ladder(cages)
        ]

    def lengths(self, ground: Profile, head: float, present: Pile) -> list[float]:
        ranges, step = self.ranges, self.ranges.length_step
        if self.length:
            return [self.length]
        if present.support is not Support.BEARING:
            return steps("杭長", ranges.shortest, min(ranges.longest, ground.depth - head), step)
        found = set[float]()
        for stratum in bearing_strata(ground):
            for top in _seats(ground, replace(self.pile, edition=present.edition), stratum):
                first = step * ceil(
                    max(top + self.pile.diameter - head, ranges.shortest or step) / step - 1e-6
                )
                last = min(ranges.longest or first + _FURTHER_EMBEDMENT, stratum.bottom - head - 1e-6)
                found.update(steps("杭長", first, last, step))
        return sorted(found)

    def unsuited(self, ground: Profile, tip: float, site: SiteConditions) -> Unsuited:
        stratum = None if site.friction_piles else stratum_at(ground, tip)
        rated = screen(ground, replace(site, bearing_depth=stratum.top if stratum else tip)).ratings
        techniques = (_PRECAST if self.is_precast else _OTHERS)[self.pile.method]
        own = [rating for rating in rated if rating.technique in techniques]
        against = _names(condition for rating in own for condition in rating.with_mark(Mark.LOW))
        if not (left := [rating for rating in own if not rating.with_mark(Mark.LOW)]):
            return Unsuited(True, f"適用性の表で × です（{against}）。")
        some = _names(rating.technique for rating in own if rating not in left)
        unknown = _names(c for rating in left for c in rating.with_mark(None) if c in _ENTERED)
        return Unsuited(
            False,
            f"{some}は、適用性の表で × です（{against}）。" * bool(some)
            + f"{unknown}への適用性は、kiso の表にないため原典で確かめてください。" * bool(unknown),
        )

    def plans(self, wall: float | None, room: int) -> Iterator[Plan]:
        """`wall` is the width of an abutment, over which the piles are spread."""
        ranges, pile = self.ranges, self.pile
        least = pile.tip_diameter + pile.diameter if pile.method is Method.ROTARY else 0.0
        alongs, acrosses = (range(ranges.fewest_rows, n + 1) for n in (ranges.most_along, ranges.most_across))
        spacings = dict.fromkeys(round(max(ratio * pile.diameter, least), 3) for ratio in ranges.spacings)
        toes: Sequence[float] = (ranges.toes if wall else []) or [0.0]
        for spacing, toe, along, across in product(spacings, toes, alongs, acrosses):
            if along * across > room or (
                wall and (across - 1) * min(spacings) + 2 * pile.diameter > wall + 1e-9
            ):
                continue
            typed = None if spacing == round(CLOSE_SPACING * pile.diameter, 3) else spacing
            inputs: Inputs = {"橋軸方向の列数": along, "直角方向の列数": across, "橋軸方向の杭間隔": typed}
            inputs |= {"直角方向の杭間隔": None if wall else typed} | ({"つま先版長": toe} if toe else {})
            # A longer heel moves an abutment's weight, which can do harm as well as good.
            yield Plan(along, across, (spacing, toe, along if wall else 0), inputs)


def kinds_of(rows: Mapping[int, Mapping[str, Any]], ranges: Any, cover: Cell) -> list[PileKind]:
    kinds = []
    for number, row in rows.items():
        try:
            kinds.append(PileKind.of(row, ranges, cover))
        except InputError as error:
            raise InputError(f"比較する杭の {number} 番：{error}") from None
    return kinds
