"""Live loads on one girder, by the lever rule worked here."""

from dataclasses import replace

import pytest
from pytest import approx

from kiso_calc.core import InputError
from kiso_calc.temporary import Footing, Heading, Machine, design_decking
from kiso_calc.temporary.bridge.live_loads import crowd_loading, machine_loading, t_loading
from tests.temporary.bridge.parts import CRAWLER, DECK

ACROSS = replace(DECK, heading=Heading.ACROSS)
TRUCK_CRANE = Machine("ラフター", Footing.OUTRIGGERS, 600, 400, 2.4, 1.5)


def points(train):
    return [number for load in train.points for number in load]


@pytest.mark.parametrize(
    ("width", "footway", "two_way", "vehicles"),
    [
        (1, 0, False, 1),
        (4.49, 0, False, 1),
        (4.5, 0, False, 2),
        (4, 0, True, 2),
        (8, 0.8, False, 2),
        (8, 0.75, False, 3),
    ],
)
def test_vehicles_stand_side_by_side_where_their_wheels_fit(width, footway, two_way, vehicles):
    """Wheels 1.75 m apart in lanes of 2.75 m: n vehicles need 1.75 + 2.75(n − 1) m."""
    assert t_loading(replace(DECK, width=width, footway=footway, two_way=two_way)).total == 200 * vehicles


def test_widely_spaced_girders_take_wheels_from_every_lane():
    wheels = [lane * 2.75 + side for lane in range(10) for side in (0, 1.75)]
    best = max(sum(100 * max(1 - abs(x - girder) / 7, 0) for x in wheels) for girder in wheels)
    assert t_loading(replace(DECK, width=28, girder_spacing=7)).shares[0].value == approx(best)


@pytest.mark.parametrize(("spans", "vehicles"), [(1, 4), (2, 6), (5, 6)])
def test_traffic_across_the_girders_fills_the_two_spans_that_meet(spans, vehicles):
    """6 m is 2.2 lanes and 12 m is 4.4, and each end may cut through a vehicle."""
    load = t_loading(replace(ACROSS, spans=spans))
    assert (load.total, load.shares[0].value) == (200 * vehicles, 100)
    assert points(load.train)[:8] == [0, 100, 1.75, 100, 2.75, 100, 4.5, 100]


@pytest.mark.parametrize(("lane", "gauge", "taken"), [(1, 0.9, True), (0.99, 0.9, False), (2, 2, False)])
def test_a_lane_is_wider_than_a_metre_and_than_its_wheels(lane, gauge, taken):
    deck = replace(DECK, overrides={"T荷重の占有幅": lane, "T荷重の車輪間隔": gauge})
    if taken:
        assert t_loading(deck).total == 6 * 200
    else:
        with pytest.raises(InputError, match="占有幅"):
            t_loading(deck)


def test_a_footway_along_the_girders_loads_both_spans():
    load, share = crowd_loading(replace(DECK, footway=1.5, span=5)), 7.5 * (1 - 1.5 / 8)
    assert (*load.train.lines[0], load.total) == approx((0, 10, share, share, 5 * 1.5 * 5))


def test_a_footway_across_the_girders_loads_its_own_width():
    load = crowd_loading(replace(ACROSS, footway=1.5, width=7, girder_spacing=2.5))
    assert (*load.train.lines[0], load.total) == approx((0, 1.5, 12.5, 12.5, 5 * 1.5 * 7))


@pytest.mark.parametrize(
    ("changes", "feet"),
    [
        ({}, (400, 200, 200, 0)),
        ({"peak": 250}, (250, 250, 250, 0)),
        ({"neighbour": 80}, (400, 80, 80, 40)),
    ],
)
def test_outriggers_share_the_weight(changes, feet):
    """The heaviest foot, its two neighbours and the far one. Without a 隣接荷重 the neighbours take all they can."""
    heavy, beside, behind, far = feet
    deck, crane = replace(DECK, girder_spacing=3), replace(TRUCK_CRANE, **changes)
    along = machine_loading(deck, crane)
    assert points(along.train) == approx([0, heavy + beside / 2, 2.4, behind + far / 2])
    assert points(along.whole) == approx([0, heavy + beside, 2.4, behind + far])
    across = machine_loading(deck, replace(crane, heading=Heading.ACROSS))
    assert points(across.train) == approx([0, heavy + behind / 5, 1.5, beside + far / 5])


def test_tracks_across_the_girders():
    """A track of 4.8 m covers the whole influence line, whose area is 2 m."""
    load = machine_loading(ACROSS, CRAWLER)
    heavy, light = 450 * 2 / 4.8 / 0.8, 150 * 2 / 4.8 / 0.8
    assert [*load.train.lines] == [approx((0, 0.8, heavy, heavy)), approx((3.6, 4.4, light, light))]
    assert [line[2] * 0.8 for line in load.whole.lines] == approx([450, 150])


def test_a_track_without_a_width_is_a_line():
    thin = Machine("クローラ", Footing.UNIFORM_TRACKS, 600, 450, 4.8, 1.5)
    assert machine_loading(DECK, thin).shares[0].value == approx(450 + 150 / 4)


@pytest.mark.parametrize(("machine", "neighbour"), [(TRUCK_CRANE, 66), (TRUCK_CRANE, 401), (CRAWLER, 100)])
def test_a_neighbouring_load_that_cannot_be(machine, neighbour):
    with pytest.raises(InputError, match="隣接荷重"):
        replace(machine, neighbour=neighbour)


def test_loads_at_their_limits_are_taken():
    even = replace(TRUCK_CRANE, peak=150, neighbour=150)
    assert points(machine_loading(DECK, even).whole) == approx([0, 300, 2.4, 300])


def test_thirty_machines_at_most():
    machines = [replace(TRUCK_CRANE, name=f"姿勢 {number}") for number in range(31)]
    assert len(design_decking(DECK, machines[:30]).girders.cases) == 31
    with pytest.raises(InputError, match="多すぎ"):
        design_decking(DECK, machines)
