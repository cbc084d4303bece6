"""M-φ of each type of pile body.

"Sample" values are those of a design program's published sample reports (H24).
"""

from math import pi

import numpy as np
import pytest
from scipy.optimize import brentq

from kiso_udfs import result_of
from tests.piles.bodies import (
    CAST,
    EVERY_PILE,
    PHC,
    SC,
    SOIL_CEMENT,
    TENDONS,
    items,
)
from tests.support import block, printed, reason


def test_rc_skeleton_matches_the_sample_at_cracking_and_ultimate():
    curve = items("KISO_PILE_MPHI", CAST, 1626.7)
    expected = {"Mc": "602.5", "φc": "0.0002159", "Mu": "2,634.4", "φu": "0.02663"}
    assert {item: curve(item) for item in expected} == {k: printed(v) for k, v in expected.items()}


def yield_point_by_trapezoids(count):
    """Of the sample's section, with its compression zone as a polygon of so many equal strips."""
    confinement = 4 * 198.6 / (150 * 900) * 345
    peak, at_peak = 24 + 3.8 * confinement, 0.002 + 0.033 * confinement / 24
    power = 25_000 * at_peak / (25_000 * at_peak - peak)
    bars = -0.45 * np.cos(np.arange(24) * pi / 12)

    def resultants(curvature):
        neutral = -0.45 + 345 / 2e5 / curvature
        edges = np.linspace(neutral, 0.6, count + 1)
        widths, y = 2 * np.sqrt(np.maximum(0.36 - edges**2, 0)), (edges[1:] + edges[:-1]) / 2
        strain = curvature * (y - neutral)
        stress = 25_000 * strain * (1 - (strain / at_peak) ** (power - 1) / power)
        concrete = stress * (widths[1:] + widths[:-1]) / 2 * np.diff(edges)
        steel = 506.7e-6 * 2e5 * curvature * (bars - neutral)
        return 1000 * (concrete.sum() + steel.sum()), 1000 * (concrete @ y + steel @ bars)

    curvature = brentq(lambda value: resultants(value)[0] - 1626.7, 0.002, 0.003, xtol=1e-13)
    return resultants(curvature)[1], curvature


def test_rc_yield_point_is_the_limit_of_the_samples_fifty_strips():
    assert yield_point_by_trapezoids(50) == (printed("1,837.9"), printed("0.0027591"))
    curve = items("KISO_PILE_MPHI", CAST, 1626.7)
    assert (curve("My"), curve("φy")) == pytest.approx(yield_point_by_trapezoids(5000), rel=1e-5)


@pytest.mark.parametrize("plate, my, mp", [(19, "2,466.6", "3,429.9"), (14, "1,764.8", "2,495.6")])
def test_steel_pipes_match_the_sample(plate, my, mp):
    curve = items("KISO_PILE_MPHI", SOIL_CEMENT | {"板厚": plate}, 959.9)
    assert (curve("My"), curve("Mp")) == (printed(my), printed(mp))


def test_phc_skeleton_matches_the_samples_moments():
    curve = items("KISO_PILE_MPHI", PHC | TENDONS, 445.6)
    assert [curve(item) for item in ("Mc", "My", "Mu")] == [*map(printed, ("257.3", "456.4", "543.9"))]


@pytest.mark.parametrize("pile", [*EVERY_PILE, CAST | {"帯鉄筋径": None, "帯鉄筋間隔": None}])
def test_every_pile_has_a_skeleton_and_a_shear_capacity(pile):
    curve = items("KISO_PILE_MPHI", pile, 500)
    assert 0 < curve("My") < curve("M-φ")[-1][1]
    capacity = result_of("KISO_PILE_SHEAR_CAPACITY", block(**pile), 500, 300)
    assert capacity.steps()[-1].value == capacity.value > 0
    assert "軸力" in reason("KISO_PILE_MPHI", block(**pile), 1e5)


@pytest.mark.parametrize("pile", [PHC | TENDONS, SC])
def test_a_precast_pile_is_elastic_until_it_cracks(pile):
    curve = items("KISO_PILE_MPHI", pile, 400)
    assert curve("Mc") / curve("φc") == pytest.approx(items("KISO_PILE_SECTION", pile)("EI"))
