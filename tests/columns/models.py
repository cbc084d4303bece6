"""Foundations and soils that the tests of this folder share."""

from dataclasses import replace

from kiso_calc.columns import (
    Column,
    ColumnType,
    Concrete,
    Lining,
    Pipes,
    Plan,
    Shaft,
    check_level2,
    check_stability,
)
from kiso_calc.columns.bearing import Bearing
from kiso_calc.columns.site import sites_of
from kiso_calc.columns.springs import Resistance, Stage
from kiso_calc.core import Situation, Working
from kiso_calc.core.loads import Direction, LoadCase, LoadKind
from kiso_calc.core.results import Worked
from kiso_calc.foundation.level2_loads import Pier
from kiso_calc.ground import Layer, Profile, SoilKind
from kiso_calc.ground.seismic.coefficients import GroundClass, Motion
from kiso_calc.ground.seismic.zones import Zone
from kiso_calc.materials.rebar import BARS
from tests import working_audit

RC = Concrete(wall=1.0, bar=BARS["D32"], bar_count=240, cover=0.15, hoop=BARS["D22"], hoop_spacing=150)
SOLID = replace(RC, wall=0.0, bar_count=40)
SAND = Layer(40, SoilKind.SAND, 30, gamma=19, c=0, phi=35)
# So cohesive that nothing yields, and so soft that concrete is rigid in it.
JELLY = Layer(40, SoilKind.CLAY, 30, gamma=18, c=1e5, phi=0, e0=10, alpha=1, friction=1e6)
NORMAL, SHAKEN = (Stage(situation, situation) for situation in Situation)
LEVEL_2 = SHAKEN._replace(motion=Motion.TYPE_2)
ROCK = Layer(40, SoilKind.ROCK, 100, gamma=20, c=900, phi=36, qu=5000, e0=1e5, alpha=1)
# Two rows on a slope, off the origin, that differ in everything.
STEPPED = [
    Shaft(length, head, surface, x, y)
    for length, head, surface, x in ((13, 1, 2, 4), (9, 3, 0.5, -2))
    for y in (3, -3)
]


def caisson(**changes):
    usual = {"kind": ColumnType.OPEN, "body": RC, "shafts": [Shaft(12)], "width": 8, "effective_weight": 0.0}
    return Column(**usual | changes)


def box(**changes):
    return caisson(plan=Plan.RECTANGLE, breadth=6, **changes)


def k(modulus, width):
    return modulus / 0.3 * (width / 0.3) ** -0.75


def value(result, name):
    return next(q.value for q in result.quantities() if q.name == name)


def pier(**changes):
    usual = {"zone": Zone.A2, "ground_class": next(iter(GroundClass)), "period": 0.6, "vertical": 12_000}
    usual |= {
        "superstructure_weight": 10_000,
        "superstructure_height": 10,
        "body_weight": 0,
        "body_height": 0,
    }
    return Pier(**usual | {"footing_weight": 0, "footing_height": 0, "strength": 4000} | changes)


def well(**changes):
    body = Pipes(diameter=1, steel_thickness=12, count=20)
    return caisson(
        kind=ColumnType.PIPE_WELL, body=body, width=9, shafts=[Shaft(20)], effective_weight=None, **changes
    )


def soil(kind, n, c, phi, **more):
    return Layer(90, kind, n, gamma=20, c=c, phi=phi, e0=1e4, alpha=1, **more)


def site_of(layers, column, i=0):
    return sites_of(Profile(layers), column, Direction.LONGITUDINAL)[i]


def springs(layers, column, stage=NORMAL, i=0):
    found = Resistance(site_of(layers, column, i), stage)
    assert not working_audit.faults(Worked(found.w))
    return found


def shinso(**changes):
    usual = {"kind": ColumnType.SHINSO, "body": SOLID, "width": 2.5, "lining": Lining.MORTAR, "slope": 20}
    return caisson(**usual | {"effective_weight": None} | changes)


def grid(along, across, length=12):
    return [Shaft(length, x=x * along / 2, y=y * across / 2) for x in (1, -1) for y in (1, -1)]


def bearing(column, layers=(SAND,)):
    return Bearing(site_of(list(layers), column), Working(column.overrides))


def solved(column, *forces, layers=(SAND,), kind=LoadKind.SEISMIC, **more):
    return check_stability(Profile(list(layers)), column, [LoadCase("a", kind, *forces, **more)])


def pushed(column, layers=(SAND,), **changes):
    found = check_level2(Profile(list(layers)), column, pier(**changes), Motion.TYPE_2)
    assert not working_audit.faults(found)
    return found
