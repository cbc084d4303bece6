"""The bearing of walls and posts, against a layered sum written out and a scan."""

import pytest

from kiso_calc.core import Verdict
from kiso_calc.ground import Layer, Profile, SoilKind
from kiso_calc.ground.wall_bearing import Installation, bearing_embedment, wall_bearing
from kiso_calc.materials import (
    find_member,
)

H300 = find_member("H-300")


GROUND = Profile(
    [
        Layer(3, SoilKind.CLAY, 2, c=20),
        Layer(3, SoilKind.CLAY, 6),
        Layer(2, SoilKind.SAND, 20),
        Layer(9, SoilKind.GRAVEL, 60),
    ]
)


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
