"""The loads on a row of piles, by weights added here, and its frame, against one drawn here by coordinates."""

from dataclasses import replace
from itertools import pairwise, product
from math import hypot

import pytest
from pytest import approx

from kiso_calc.core import InputError
from kiso_calc.materials import find_section
from kiso_calc.mechanics.frame import Member, solve_frame
from kiso_calc.temporary import Axis, Held, Traffic, Use, design_decking
from kiso_calc.temporary.bridge.bent import RowLoads
from kiso_calc.temporary.bridge.bent_frame import rocking
from tests.support import quantities, rows_of
from tests.temporary.bridge import test_design as on_a_sheet
from tests.temporary.bridge.parts import ANGLE, BRACED, CHANNEL, CRAWLER, DECK, H350, PUBLIC, E, G, bridge
from tests.working_audit import faults

DECK_ON_TWO = replace(PUBLIC, span=5, spans=3, girder_spacing=1.5, pile_spacing=3, bearers=2, bolts=8)
TALL = replace(BRACED, projection=7, tiers=2, ties=3, seismic_coefficient=0.15, held=Held.BY_PILES, lean=2)


def test_python_has_the_defaults_of_the_sheet():
    assert quantities(bridge()) == approx(quantities(on_a_sheet.bridge()))


def test_every_load_on_a_tall_row():
    result = bridge(DECK_ON_TWO, TALL, [CRAWLER])
    girder, bearers = (2 * 1.5 + 172 * G) * 5, 2 * 135 * G
    bay = 2 * (2 * 14.9 * hypot(3, 2.5) + 3 * 24.6 * 3) * G
    dead = 5 * girder + 6 * bearers + 3 * (135 * G * 7 + bay)
    impact = 1 + 20 / 55

    def axial(live):
        """A pile takes the girder above it and half of each neighbour."""
        return 2 * (girder + impact * live) + 3 * bearers + 135 * G * 19 + bay

    wheels, track = axial(400 / 3), axial(450 * (1 - 0.2 / 1.5) * (1 - 1.2 / 5))
    traffic, crane = 40 + 0.02 * (dead + 400), 90 + 0.02 * (dead + 600)
    assert {load.name: (load.axial, load.horizontal) for load in result.piles.loads.cases()} == {
        "T荷重": approx((wheels, traffic)),
        "クローラ": approx((track, crane)),
        "T荷重・橋軸方向": approx((wheels, traffic / 4)),
        "クローラ・橋軸方向": approx((track, crane / 4)),
        "地震時": approx((axial(0), 0.17 * dead)),
        "地震時・橋軸方向": approx((axial(0), 0.17 * dead)),
    }
    assert result.piles.loads.least_dead == approx(dead / 4) and not faults(result)
    tie, brace = result.bracing
    assert (tie.axial, brace.axial) == approx((crane / 3, crane / 2 * hypot(3, 2.5) / 3))
    # Four rows, each with three piles, six ties and four crosses.
    assert [row[2:4] for row in rows_of(result, "鋼材数量")[2:5]] == [
        [19, 12],
        [6, 24],
        approx([hypot(3, 2.5), 32]),
    ]


def test_a_footbridge_sways_by_a_tenth_of_its_crowd():
    deck = replace(DECK, traffic=Traffic.NONE, footway=6)
    assert bridge(deck).piles.horizontal == approx(0.1 * 5 * 36)


def test_the_walls_hold_a_road_decking_sideways():
    result = bridge(replace(DECK, use=Use.DECKING))
    assert rows_of(result, "荷重別の杭の断面力")[0][2:5] == [0, 0, 0] and result.bracing == ()


@pytest.mark.parametrize(("pile", "width"), [("H-350", 0.35), ("H-400×200", 0.4)])
def test_the_current_presses_the_wider_side(pile, width):
    bent = replace(BRACED, pile=find_section(pile), high_water=2.5, velocity=3)
    result = bridge(bent=bent)
    assert result.piles.loads.flow == approx(0.7 * 9 * width * 2.5 * 4) and not faults(result)


def test_a_row_may_fall_5_cm_short_of_the_width():
    def loads(width):
        return RowLoads(design_decking(replace(DECK, width=width)), replace(BRACED, piles=4))

    assert loads(6.049).least_dead > 0
    with pytest.raises(InputError, match="張出し"):
        loads(6.051)


def test_bracing_may_reach_the_ground_and_no_further():
    assert replace(BRACED, tiers=2, tier_height=2).braced_height == 4
    for wrong in ({"tiers": 2, "tier_height": 2.01}, {"tier_height": 0}):
        with pytest.raises(InputError, match="段高"):
            replace(BRACED, **wrong)


@pytest.mark.parametrize(
    ("axis", "inertia", "sets"), [(Axis.WEAK, H350.iy, (1, 1, 0)), (Axis.STRONG, H350.ix, (2, 1, 1))]
)
def test_the_frame_of_an_unevenly_braced_row(axis, inertia, sets):
    xs, ys = (0, 2.5, 5, 7.5), (8.4, 5.9, 3.4, 0)
    nodes = list(product(xs, ys))

    def bar(start, end, area, i=0.0):
        return Member(nodes.index(start), nodes.index(end), E * area, E * i)

    piles = [bar((x, upper), (x, lower), H350.area, inertia) for x in xs for upper, lower in pairwise(ys)]
    bars = []
    for (left, right), crosses in zip(pairwise(xs), sets, strict=True):
        bars.append(bar((left, ys[0]), (right, ys[0]), 2 * H350.area))
        for upper, lower in pairwise(ys[:3]):
            bars.append(bar((left, lower), (right, lower), 3 * CHANNEL.area))
            bars.append(bar((left, upper), (right, lower), crosses * ANGLE.area))
            bars.append(bar((left, lower), (right, upper), crosses * ANGLE.area))
    # 1 kN at 1.25 m above the heads is a couple, shared in proportion to the distance from the middle.
    loads = {
        nodes.index((x, ys[0])): (0.25, -down) for x, down in zip(xs, (-0.15, -0.05, 0.05, 0.15), strict=True)
    }
    forces = solve_frame(nodes, piles + bars, [nodes.index((x, 0)) for x in xs], loads)[:12]
    expected = max(abs(f.compression) for f in forces), abs(sum(f.end_moment for f in forces[2::3]))

    deck = replace(DECK, width=7.5, pile_spacing=2.5, bearers=2)
    assert rocking(deck, replace(TALL, axis=axis, brace_sets=sum(sets)), 1.4, 1.25) == approx(expected)


def test_unbraced_piles_are_cantilevers():
    deck = replace(DECK, width=7.5, pile_spacing=2.5)
    assert rocking(deck, replace(TALL, tiers=0), 1.4, 1.25) == approx((0.15, 8.4))
