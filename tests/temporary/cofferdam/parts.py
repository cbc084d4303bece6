"""A small cofferdam in the calculation's own objects."""

from kiso_calc.ground import Layer, Profile, SoilKind
from kiso_calc.materials import find_section, find_sheet_pile
from kiso_calc.temporary import DoubleWall

DAM = DoubleWall(4, 5, 3, find_sheet_pile("Ⅲ型"), 0.5, 1.6, 36, find_section("[-200×80"))


def sand(thickness, phi=35, gamma=19, **more):
    return Layer(thickness, SoilKind.SAND, 25, gamma=gamma, phi=phi, **{"c": 0} | more)


def clay(thickness, c, gamma=17, **more):
    return Layer(thickness, SoilKind.CLAY, 8, gamma=gamma, c=c, **{"phi": 0} | more)


def bed(*layers):
    """Saturated to its surface."""
    return Profile(layers).using(0.0, None)


def checks(recorded):
    return {check.name: check for check in recorded.checks}
