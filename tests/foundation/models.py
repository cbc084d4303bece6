"""Ground, masses and a frame of three springs, which the tests of this folder share."""

from dataclasses import dataclass, replace

import numpy as np

from kiso_calc.core import Check, Edition
from kiso_calc.core.sources import MECHANICS
from kiso_calc.foundation.pushover import Frame, FrameState, Pushover
from kiso_calc.ground import Layer, Profile, SoilKind
from kiso_calc.ground.seismic.coefficients import GroundClass
from kiso_calc.ground.seismic.zones import Zone

FIRM = Layer(30, SoilKind.SAND, 40, gamma=20, c=0, phi=30, de=1, de_type1=1, de_type2=1)
MASSES = {
    "zone": Zone.A2,
    "ground_class": list(GroundClass)[1],
    "vertical": 9000,
    "horizontal": 70,
    "moment": 300,
}
MASSES |= {"superstructure_weight": 3000, "superstructure_height": 9, "body_weight": 2000, "body_height": 5}
MASSES |= {"footing_weight": 1500, "footing_height": 1}


def layered(*layers):
    """Each is a thickness and its DE at level 2."""
    upper = [replace(FIRM, thickness=h, de_type1=de, de_type2=de) for h, de in layers]
    return Profile([*upper, FIRM]).using(0.0, Edition.H29)


class ThreeSprings(Frame):
    """A top that sways 0.04 m under 500 kN, and then yields at a tenth of that stiffness. It turns 0.002 rad under 1,000 kN·m."""

    def __init__(self, constant, growing, yields_at):
        self.constant, self.pattern = np.array(constant, float), np.array(growing, float)
        self.yields_at = yields_at

    def resistance(self, u):
        elastic = np.clip(u[0], -0.04, 0.04)
        self.tangent = np.array([12_500 if elastic == u[0] else 1250, 1e6, 5e5])
        return np.array([12_500 * elastic + 1250 * (u[0] - elastic), 1e6 * u[1], 5e5 * u[2]])

    def solve_tangent(self, sides):
        return sides / self.tangent[:, None]

    def solve(self, start=None, control=0.0, stiffness=0.0):
        u = self.equilibrium(start, control, stiffness)
        moved = self.pattern @ u
        criteria = {"沈下": 0.1, "水平": u[0] / self.yields_at}
        return FrameState(stiffness * (control - moved), control if stiffness else moved, u, u[1:2], criteria)


def pushover(constant=(0, 3000, 0), growing=(1000, 0, 2000), yields_at=0.04, farthest=1.0):
    """As it is, it yields at a factor of 0.5, having turned 0.002 rad."""
    return Pushover(ThreeSprings(constant, growing, yields_at), farthest)


@dataclass
class Model:
    """Its shear is 1,000 kN times the load factor."""

    prefix: str = ""

    def quantities(self):
        return []

    def shear(self, w, state):
        return Check.at_most(
            "せん断力", w.given("せん断力", "S", 1000 * state.factor, "kN"), 900, "kN", MECHANICS
        )
