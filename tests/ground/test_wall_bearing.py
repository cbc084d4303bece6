"""The bearing of walls and posts, against layered sums written out and a scan."""

from types import SimpleNamespace

import pytest

from kiso_calc.core import InputError, Verdict
from kiso_calc.ground import (
    Layer,
    Profile,
    SoilKind,
)
from kiso_calc.ground.wall_bearing import Installation, bearing_embedment, wall_bearing
from kiso_calc.materials import (
    find_member,
)
from tests.ground.sites import CLAY, ROCK, SAND
from tests.support import quantities, rows_of
from tests.working_audit import faults

MEMBER = SimpleNamespace(tip_area=0.1, perimeter=1.2)
H300 = find_member("H-300")
GROUND = Profile(
    [
        Layer(3, SoilKind.CLAY, 2, c=20),
        Layer(3, SoilKind.CLAY, 6),
        Layer(2, SoilKind.SAND, 20),
        Layer(9, SoilKind.GRAVEL, 60),
    ]
)


@pytest.mark.parametrize(
    ("method", "alpha", "beta"), list(zip(Installation, (1, 1, 1, 0, 1), (1, 0.9, 1, 0.5, 1), strict=True))
)
def test_a_walls_bearing_by_each_method(method, alpha, beta):
    layers = [Layer(1, CLAY, 2), Layer(1, CLAY, 2.1), Layer(1, CLAY, 16), Layer(1, CLAY, 9, c=160)]
    layers += [Layer(1, CLAY, 9, c=40, c_gradient=10), Layer(1, SAND, 9, friction=7), Layer(1, SAND, 55)]
    layers += [Layer(1, SAND, 11), Layer(9, SAND, 36)]
    found = wall_bearing(Profile(layers), MEMBER, 0, 8.5, method, 100)
    shaft = beta * (21 + 150 + 150 + 45 + 100 + 22 + 36) + 7
    tip = 200 * alpha * (36 + (55 / 2 + 11 + 18) / 2) / 2
    assert found.allowable == pytest.approx((0.1 * tip + 1.2 * shaft) / 2) and not faults(found)
    assert sum(row[3] for row in rows_of(found, "周面摩擦力")) == pytest.approx(shaft)
    assert [(c.value, c.relation, c.limit) for c in found.checks()] == [(100, "≦", found.allowable)]


def test_the_tip_takes_no_n_above_40_and_the_least_length_carries_the_load():
    ground = Profile([Layer(2, CLAY, 1), Layer(12, SAND, 45), Layer(9, ROCK)])
    assert wall_bearing(ground, MEMBER, 0, 13).tip_resistance == 8000
    length = bearing_embedment(ground, MEMBER, 1, 670, Installation.DRIVEN)
    assert length == pytest.approx(1 + (2 * 670 - 800) / (1.2 * 90))
    assert bearing_embedment(Profile([Layer(3, SAND, 5)]), MEMBER, 0, 670) is None


def test_bearing_sums_the_layers():
    result = wall_bearing(GROUND, H300, 1, 9, Installation.VIBRATED, load=400)
    friction = 0.9 * (2 * 0 + 3 * 60 + 2 * 40 + 1 * 100)
    assert result.allowable == pytest.approx((200 * 40 * 0.09 + 1.2 * friction) / 2)
    assert result.verdict is Verdict.OK
    assert result.steps() and any("要確認" in note for note in result.notes())


def test_a_tip_that_only_touches_a_hard_layer_gets_the_mean():
    assert wall_bearing(GROUND, H300, 0, 6).tip_resistance == 200 * (20 + 6) / 2
    assert wall_bearing(GROUND, H300, 0, 9, Installation.PREBORED_SAND).tip_resistance == 0


@pytest.mark.parametrize("load", [10, 150, 400, 700])
def test_the_embedment_is_the_least_that_carries(load):
    length = bearing_embedment(GROUND, H300, 1, load)
    assert wall_bearing(GROUND, H300, 1, 1 + length + 1e-12).allowable >= load
    shorter = (1 + length * i / 50 for i in range(50 if length else 0))
    assert all(wall_bearing(GROUND, H300, 1, tip).allowable < load for tip in shorter)


def test_no_embedment_carries_too_much():
    assert bearing_embedment(GROUND, H300, 1, 1e4) is None


@pytest.mark.parametrize(
    ("below", "mean", "known_to"),
    [
        ([Layer(9, CLAY, 4)], (0.5 * 40 + 1.5 * 4) / 2, None),
        ([Layer(1.5, CLAY, 4), Layer(3, CLAY)], 13, None),
        ([Layer(1.4, CLAY, 4), Layer(3, CLAY)], (20 + 1.4 * 4) / 1.9, 7.4),
        ([Layer(1, CLAY, 4), Layer(3, ROCK)], (20 + 4 + 20) / 2, None),
        ([], 40, 6),
    ],
)
def test_the_two_metres_under_the_tip(below, mean, known_to):
    """The tip is half a metre above the end of a crust of N = 70, which counts as 40."""
    found = wall_bearing(Profile([Layer(6, SAND, 70), *below]), MEMBER, 0, 5.5, Installation.DRIVEN)
    assert (found.tip_resistance, found.unknown_from) == pytest.approx((200 * mean, known_to))
    assert bool(found.all_checks()) == bool(known_to) and not faults(found)


def test_a_tip_near_the_surface_or_on_the_end_of_the_table():
    ground = Profile([Layer(0.5, SAND, 4), Layer(5, SAND, 22)])
    tips = [wall_bearing(ground, MEMBER, 0, tip).tip_resistance for tip in (1.5, 5.5)]
    assert tips == pytest.approx([200 * (22 + 24 / 1.5) / 2, 200 * 22])
    assert wall_bearing(Profile([Layer(3, SAND, 55)]), MEMBER, 0, 3).tip_n == (55, 55, 40)


def test_entered_values_replace_the_rules():
    entered = {"先端支持力度": 900, "支持力の安全率": 1}
    found = wall_bearing(Profile([Layer(5, CLAY, qu=70)]), MEMBER, 1.5, 4, overrides=entered)
    assert list(quantities(found).values()) == pytest.approx([900, *[90 + 1.2 * 2.5 * 0.9 * 35] * 2])
    assert not faults(found) and "qd = 200" not in "".join(found.notes())
    for top, overrides in ((4.1, entered), (0, entered | {"支持力の安全率": 0.99})):
        with pytest.raises(InputError):
            wall_bearing(found.ground, MEMBER, top, 4, overrides=overrides)


def test_the_least_length_is_found_where_only_the_middle_of_a_layer_carries():
    """The mean under the tip falls from 4 m on, as the mud comes within reach. Above it, 2Ra = 300 + 24z."""
    ground = Profile([Layer(6, SAND, 12), Layer(9, CLAY, 1)])
    member = SimpleNamespace(tip_area=0.125, perimeter=1)
    assert bearing_embedment(ground, member, 0, 180, Installation.DRIVEN) == pytest.approx(2.5)


def test_the_working_names_each_friction_by_its_layer():
    steps = wall_bearing(GROUND, H300, 1, 7).steps()
    assert [(s.symbol, s.value) for s in steps if s.symbol.startswith("f")] == [
        ("f1", 0),
        ("f2", 54),
        ("f3", 36),
    ]
