"""The endless slope under a shinso foundation, against closed forms."""

from dataclasses import replace
from math import cos, pi, radians, sin, tan

import numpy as np
import pytest
from pytest import approx

from kiso_calc.columns import (
    check_hillside,
)
from kiso_calc.core import InputError
from kiso_calc.core.loads import LoadCase, LoadKind
from kiso_calc.ground import Profile, SoilKind
from tests import working_audit
from tests.columns.models import (
    ROCK,
    SAND,
    STEPPED,
    grid,
    shinso,
    soil,
    value,
)
from tests.support import quantities, rows_of

FIRM = replace(SAND, de=1, de_type1=1, de_type2=1)


def hillside(layers, *forces, kh=0.16, **changes):
    cases = [LoadCase("a", LoadKind.NORMAL, *forces or (0, 0), 0)]
    found = check_hillside(Profile(layers), shinso(**changes), cases, kh)
    assert not working_audit.faults(found)
    return found


def test_an_endless_slope_of_sand():
    """tanφ/tanθ; an earthquake tilts gravity by atan kh; seepage along the slope leaves γ'/γ of it."""
    dry, mu = hillside([FIRM]), tan(radians(35))
    assert value(dry, "常時の安全率") == approx(mu / tan(radians(20)))
    assert value(dry, "地震時の安全率") == approx(mu / tan(radians(20) + np.arctan(0.16)))
    assert [c.limit for c in dry.checks()] == [1.25, 1.0] and dry.verdict == "OK"
    wet = hillside([SAND], water_depth=0)
    assert value(wet, "常時の安全率") == approx(9 / 19 * mu / tan(radians(20)))
    assert wet.verdict == "－" and "斜面を含む全体の安定" in dry.covers()


def test_a_seam_of_clay_under_the_tips_carries_the_foundation():
    seam, theta = replace(SAND, thickness=0.1, c=200, phi=0), radians(20)
    layers = [replace(ROCK, thickness=15), seam, ROCK]
    found = hillside(layers, 9000, -700, shafts=grid(5, 7.5))
    down = 300 + 1.9 + (9000 + 24.5 * pi * 2.5**2 * 12) / 75
    assert value(found, "常時の安全率") == approx(
        200 / cos(theta) / (down * sin(theta) + 700 / 75 * cos(theta))
    )
    above = hillside([replace(ROCK, thickness=11), *layers[1:]], 9000, 700)
    assert value(above, "常時の安全率") <= 200 / (221.9 * sin(theta) * cos(theta))
    assert rows_of(above, "すべり安全率表")[0][2:] == approx(
        (2, 11.1, 200 / (221.9 * sin(theta) * cos(theta)))
    )
    assert hillside([replace(SAND, thickness=5, de=0.5), ROCK]).verdict == "－"


def test_water_over_the_slope_is_water_at_its_surface():
    assert quantities(hillside([FIRM], water_depth=-2)) == quantities(hillside([FIRM], water_depth=0))


def test_a_plane_that_is_pulled_open_has_no_friction():
    assert value(hillside([FIRM], kh=3), "地震時の安全率") == 0


def test_a_foundation_that_pulls_does_not_lighten_the_ground():
    bare, pulled, *_ = rows_of(hillside([replace(FIRM, c=50)], -9000, 0), "すべり安全率表")
    assert pulled[2:] == bare[2:]


def test_a_group_starts_at_its_highest_design_surface_and_loads_from_its_highest_tip():
    def depths(seam):
        layers = [replace(ROCK, thickness=seam), soil(SoilKind.CLAY, 5, 9, 0), ROCK]
        layers[1] = replace(layers[1], thickness=0.5)
        return [row[3] for row in rows_of(hillside(layers, shafts=STEPPED), "すべり安全率表")[:2]]

    assert (depths(1)[0], depths(12.5)) == (1.5, [13, 13])
    with pytest.raises(InputError, match="基礎の底面"):
        hillside([replace(ROCK, thickness=13)], shafts=STEPPED)


def test_a_hillside_needs_a_slope_and_lists_its_estimates():
    assert value(hillside([FIRM], slope=0.5), "常時の安全率") == approx(tan(radians(35)) / tan(radians(0.5)))
    with pytest.raises(InputError, match="傾斜角"):
        hillside([FIRM], slope=0)
    assert set(hillside([FIRM]).bases()) < set(
        hillside([replace(FIRM, thickness=0.5, phi=None), FIRM]).bases()
    )
