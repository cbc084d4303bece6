"""Soils and helpers that the ground's tests share."""

from hypothesis import settings

from kiso_calc.ground import Layer, Profile, SoilKind, Zone
from kiso_calc.ground.liquefaction.site import LiquefactionConditions, check_liquefaction
from kiso_udfs import evaluate, result_of
from tests.support import block
from tests.working_audit import faults

CLAY, SAND, GRAVEL, ROCK = SoilKind
BASE = Layer(20, ROCK, 50, gamma=21)
quick = settings(max_examples=40, derandomize=True, deadline=None)
HEADER = ["層厚", "土質", "N値"]
BASE_ROW = [5, "砂礫", 50]
SAND_ROWS = [["層厚", "土質", "N値", "γ", "FC"], [22, "砂", 0, 19, 0], [8, "砂礫", 50, 20, None]]


def notes(result):
    return "".join(result.notes())


def loose(thickness=6.0, water=1.0, tests=(), **conditions):
    ground = Profile([Layer(thickness, SAND, 5, gamma=19, fc=5), BASE])
    return check_liquefaction(ground, LiquefactionConditions(Zone.A2, water, **conditions), tests)


def value(name, *args):
    """The cell's value, after the steps have been checked against it."""
    assert faults(result_of(name, *args)) == []
    return evaluate(name, *args)


def site(**changes):
    return block(**{"地下水位": 0, "地域区分": "A2", "地盤種別": "Ⅱ種", **changes})
