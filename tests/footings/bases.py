"""The grounds, footings and loads that the tests share, and how their results are read."""

from dataclasses import replace

import pytest

from kiso_calc.core import Edition
from kiso_calc.core.loads import LoadCase, LoadKind
from kiso_calc.footings import (
    Footing,
    Site,
    spread_footing,
)
from kiso_calc.ground import Layer, Profile, SoilKind
from tests.working_audit import faults

SAND = Profile([Layer(30, SoilKind.SAND, 40, gamma=20, phi=35)])
CLAY = Profile([Layer(30, SoilKind.CLAY, 25, gamma=18, c=200)])
ROCK = Profile(
    [Layer(1, SoilKind.SAND, 10, gamma=18), Layer(30, SoilKind.ROCK, 200, gamma=22, qu=5000, c=300, phi=30)]
)
BASE = Footing(6, 8, 1.5, 2.0)
H24 = replace(BASE, edition=Edition.H24)
NORMAL = LoadCase("常時", LoadKind.NORMAL, 9600, 960, 2400)
QUAKE = LoadCase("地震時", LoadKind.SEISMIC, 8000, 1600, 12000)
DENSE = SAND.layers[0]
STIFF = CLAY.layers[0]
STONE = replace(ROCK.layers[1], e0=600_000, alpha=4)


def on(base=BASE, **site):
    return replace(base, site=Site(**site))


def run(soil, footing, *cases, **readings):
    result = spread_footing(soil, footing, cases or (NORMAL, QUAKE), readings)
    result.steps()
    return result


def check(result, name):
    return next(c for c in result.checks() if c.name == name)


def value(result, name):
    return next(q.value for q in result.quantities() if q.name == name)


def step_value(result, symbol):
    return next(s.value for s in result.steps() if s.symbol == symbol)


def pair(result, name):
    return pytest.approx((check(result, name).value, check(result, name).limit))


def doubts(result):
    assert faults(result) == []
    return {c.name for c in result.checks() if c.is_doubt}


def needs(result):
    return {need.name for need in result.open_needs()}
