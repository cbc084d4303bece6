"""T loading, crowds and cranes, as the loads that one girder takes from the deck panels.

The panels span simply between girders, so a girder's influence line across the deck is a triangle. Loads
are put in their worst place on it without regard to the edges of the deck, which is on the safe side.
"""

from dataclasses import dataclass, field
from enum import StrEnum
from math import ceil, floor

from kiso_calc.core import Coefficient, Grade, Working
from kiso_calc.core.errors import non_negative, positive, require
from kiso_calc.core.sources import FOREST, Source
from kiso_calc.core.steps import Column
from kiso_calc.core.text import quoted
from kiso_calc.mechanics.moving_loads import Placement, Train, Triangle, worst
from kiso_calc.mechanics.simple_beam import LineLoad, PointLoad
from kiso_calc.temporary.bridge.deck import LIVE_LOADS, Deck, Heading

WHEEL_LOAD = Coefficient("T荷重の輪荷重", "P", 100.0, FOREST.at("踏掛版"), unit="kN")
LANE_WIDTH = Coefficient("T荷重の占有幅", "bT", 2.75, FOREST.at("踏掛版"), unit="m")
WHEEL_GAUGE = Coefficient("T荷重の車輪間隔", "gT", 1.75, LIVE_LOADS, Grade.C, "m")
CROWD = Coefficient("群集荷重", "qc", 5.0, LIVE_LOADS, unit="kN/m²")
T_LOADING = "T荷重"


class Footing(StrEnum):
    """How a machine bears on the deck."""

    UNIFORM_TRACKS = "クローラ等分布"
    TRIANGULAR_TRACKS = "クローラ三角形分布"
    OUTRIGGERS = "アウトリガー"


@dataclass(frozen=True)
class Machine:
    """One working position of a crane, with the loads that its maker gives. kN and m."""

    name: str
    footing: Footing
    weight: float
    """With the lifted load."""
    peak: float
    """On the heavier track, or on the heaviest outrigger."""
    length: float
    """Of a track's contact, or between the front and rear outriggers."""
    gauge: float
    """Between the centres of the left and right tracks or outriggers."""
    shoe: float = 0.0
    """Width of a track."""
    neighbour: float | None = None
    """On each outrigger next to the heaviest; by default the most that it can be."""
    heading: Heading | None = None
    """By default that of the traffic."""

    def __post_init__(self) -> None:
        of = f"重機{quoted(self.name)}の"
        positive(f"{of}接地長", self.length)
        require(
            non_negative(f"{of}接地幅", self.shoe) < self.gauge,
            f"{of}中心間隔は接地幅より大きくしてください。",
        )
        feet = 4 if self.footing is Footing.OUTRIGGERS else 2
        require(
            positive(f"{of}全重量", self.weight) / feet - 1e-9 <= self.peak <= self.weight,
            f"{of}最大荷重は、全重量の 1/{feet} 以上、全重量以下にしてください。",
        )
        if self.neighbour is not None:
            require(feet == 4, f"{of}隣接荷重は、アウトリガーのときだけ入力します。")
            require(
                (self.weight - self.peak) / 3 - 1e-9 <= self.neighbour <= self.peak,
                f"{of}隣接荷重は、(全重量 − 最大荷重)/3 以上、最大荷重以下にしてください。",
            )


@dataclass(frozen=True)
class GirderLoad:
    """One live load on the most heavily loaded girder."""

    name: str
    shares: tuple[Placement, ...]
    """How the loads of the train come from the influence line across the deck."""
    train: Train
    total: float
    """All of this live load that one row of piles may have to hold, kN."""
    layout: str
    unit: str = "kN"
    coefficients: tuple[Coefficient, ...] = ()
    whole: Train = field(default_factory=Train)
    """Of a machine: its loads on all girders together."""

    def explain(self, steps: Working) -> None:
        steps.coefficient(*self.coefficients)
        steps.given("載荷方法", "", "", how=self.layout)
        for number, share in enumerate(self.shares, 1):
            explain_placement(
                steps, "覆工受桁 1 本が受ける荷重", f"F{number}", share, self.unit, LIVE_LOADS, self.unit
            )


def explain_placement(
    steps: Working, label: str, symbol: str, at: Placement, unit: str, source: Source, load_unit: str = "kN"
) -> None:
    """An effect as the sum of each load times its ordinate on the influence line."""
    columns = [
        Column("荷重", "Pi", load_unit),
        Column("影響線の縦距", "ηi", "m" if unit in ("m", "kN·m") else ""),
    ]
    rows = [(f"荷重 {number}", term) for number, term in enumerate(at.terms, 1)]
    steps.total(label, symbol, "Pi * ηi", columns, rows, at.value, unit, source)


def _across(deck: Deck) -> Triangle:
    return Triangle(deck.girder_spacing, deck.girder_spacing)


def _side_by_side(forces: tuple[float, ...], spacing: float, width: float) -> Train:
    if width < 1e-3:
        return Train(tuple(PointLoad(i * spacing, force) for i, force in enumerate(forces)))
    strips = (LineLoad(i * spacing, i * spacing + width, f / width, f / width) for i, f in enumerate(forces))
    return Train(lines=tuple(strips))


def t_loading(deck: Deck) -> GirderLoad:
    """One axle along the road, and as many side by side as can stand on the roadway, none reduced."""
    given = tuple(c.given(deck.overrides) for c in (WHEEL_LOAD, LANE_WIDTH, WHEEL_GAUGE))
    wheel, lane, gauge = (positive(c.name, c.value) for c in given)
    require(gauge < lane and lane >= 1, "T荷重の占有幅は、1 m 以上で車輪間隔より大きくしてください。")

    def axles(count: int, force: float) -> Train:
        return Train(tuple(PointLoad(i * lane + x, force) for i in range(count) for x in (0.0, gauge)))

    if deck.heading is Heading.ALONG:
        # The outer vehicles need room for their wheels only, not for their whole lanes.
        fitting = floor((deck.width - deck.footway - gauge) / lane + 1e-9) + 1
        count = max(fitting, 2 if deck.two_way else 1)
        share = worst(axles(min(count, ceil(2 * deck.girder_spacing / lane) + 1), wheel), _across(deck))
        train = Train((PointLoad(0.0, share.value),))
        layout = f"桁と平行に走行、横に {count} 組"
    else:
        count = ceil(min(deck.spans, 2) * deck.span / lane) + 1
        share, train = Placement(((wheel, 1.0),), _across(deck)), axles(count, wheel)
        layout = "桁と直角に走行、桁の上に並ぶ全組"
    return GirderLoad(T_LOADING, (share,), train, 2 * wheel * count, layout, coefficients=given)


def crowd_loading(deck: Deck) -> GirderLoad:
    """The footway's crowd, in the worst place for the girder whatever else stands there."""
    crowd = CROWD.given(deck.overrides)
    on_footway = positive(crowd.name, crowd.value) * deck.footway
    if deck.heading is Heading.ALONG:
        share = worst(_side_by_side((on_footway,), 0.0, deck.footway), _across(deck))
        length, total = 2 * deck.span, on_footway * deck.span
    else:
        share = Placement(((crowd.value, deck.girder_spacing),), _across(deck))
        length, total = deck.footway, on_footway * deck.width
    train = Train(lines=(LineLoad(0.0, length, share.value, share.value),))
    return GirderLoad(crowd.name, (share,), train, total, f"歩道幅 {deck.footway:g} m", "kN/m", (crowd,))


def machine_loading(deck: Deck, machine: Machine) -> GirderLoad:
    heading = machine.heading or deck.heading
    along, rest, line = heading is Heading.ALONG, machine.weight - machine.peak, _across(deck)

    def track(force: float) -> Train:
        mean = force / machine.length
        ends = (mean, mean) if machine.footing is Footing.UNIFORM_TRACKS else (0.0, 2 * mean)
        return Train(lines=(LineLoad(0.0, machine.length, *ends),))

    shares: tuple[Placement, ...]
    if machine.footing is Footing.OUTRIGGERS:
        beside = min(machine.peak, rest) if machine.neighbour is None else machine.neighbour
        apart, aside = (machine.length, machine.gauge) if along else (machine.gauge, machine.length)
        pairs = ((machine.peak, beside), (beside, max(rest - 2 * beside, 0.0)))
        shares = tuple(Placement(((near, 1.0), (far, line.ordinate(aside))), line) for near, far in pairs)
        train = _side_by_side(tuple(share.value for share in shares), apart, 0.0)
        whole = _side_by_side(tuple(map(sum, pairs)), apart, 0.0)
    elif along:
        shares = (worst(_side_by_side((machine.peak, rest), machine.gauge, machine.shoe), line),)
        train, whole = track(shares[0].value), track(machine.weight)
    else:
        part = worst(track(1.0), line).value
        shares = tuple(Placement(((force, part),), line) for force in (machine.peak, rest))
        train = _side_by_side(tuple(share.value for share in shares), machine.gauge, machine.shoe)
        whole = _side_by_side((machine.peak, rest), machine.gauge, machine.shoe)
    layout = f"{machine.footing}、桁と{heading}"
    return GirderLoad(machine.name, shares, train, machine.weight, layout, whole=whole)
