"""The ground on both sides of a wall, 6 m deep unless a test says otherwise."""

from kiso_calc.ground import Layer, Profile, SoilKind
from kiso_calc.retaining import Cut
from tests.retaining.support import HEADER, audited
from tests.support import block


def sand(thickness, n=10):
    return Layer(thickness, SoilKind.SAND, n, gamma=18, phi=30)


def clay(thickness, n=3, c=30):
    return Layer(thickness, SoilKind.CLAY, n, gamma=16, c=c)


def cut(*layers, depth=6, **conditions):
    return Cut.of(Profile(layers), depth, **conditions)


def at(diagram, depth):
    return diagram.ends(depth, depth)[0]


def table_of(*layers, **lines):
    soil = [[*HEADER, "層別水位"], *layers]
    return audited("KISO_WALL_PRESSURE", soil, block(**{"掘削深さ": 6, "根入れ長": 6, "上載荷重": 0} | lines))
