"""The concrete body as a member: its rings of bars, its hoops, its exposure and its M-φ."""

from dataclasses import replace
from math import pi

import numpy as np
import pytest
from pytest import approx

from kiso_calc.columns import (
    ColumnType,
    Concrete,
    Shaft,
)
from kiso_calc.columns.site import section_of
from kiso_calc.core import InputError, Working
from kiso_calc.core.loads import Direction, LoadKind
from kiso_calc.mechanics.shapes import Rounded
from kiso_calc.members import Exposure, SectionForces, Stirrups, Web
from tests.columns.models import (
    RC,
    SOLID,
    box,
    shinso,
)
from tests.support import quantities


def section(body=SOLID, make=shinso, **changes):
    return section_of(make(body=body, **changes), Direction.LONGITUDINAL)


@pytest.mark.parametrize(("count", "places"), [(4, 3), (6, 3), (40, 20), (640, 32)])
def test_two_rings_of_bars_keep_their_area_and_inertia(count, places):
    """A ring's second moment is A·r²/2. Its bars stand in 3 to 32 places."""
    layers = section(replace(SOLID, bar_count=count, ring_gap=0.2)).reinforced.bars
    y, area = np.array([(layer.y, layer.area) for layer in layers]).T
    steel = count * 794.2e-6
    assert (area.sum(), area @ y**2) == approx((steel, steel * (1.1**2 + 0.9**2) / 4))
    assert area.min() == approx(steel / 2 / places)


def test_bars_lie_inside_the_concrete():
    assert section(replace(SOLID, ring_gap=1.09)).covers == approx((0.15, 1.24))
    with pytest.raises(InputError, match="コンクリートの中"):
        _ = section(replace(SOLID, ring_gap=1.11)).covers
    bare = section(Concrete(wall=0.6), box)
    assert (bare.covers, bare.steel_area) == ((0.3,), 0)
    assert section(replace(SOLID, bar_count=None)).steel_area == 0


def test_the_least_steel_of_a_solid_section_goes_round_its_outer_ring():
    section(replace(SOLID, ring_gap=0.2)).check_least_steel(w := Working())
    assert w.checks[0].value == approx(40 * 794.2 / (pi * 2.2))


def test_a_solid_section_has_two_legs_at_the_wider_spacing_and_all_its_bars_in_the_web():
    member = section(replace(SOLID, lower_hoop_spacing=250)).member
    assert member.stirrups == Stirrups(2 * 387.1, 250)
    assert member.web == Web.of_outline(Rounded(2.5, 2.5, 1.25), 0.15, 1e6 * section().steel_area)


@pytest.mark.parametrize(
    ("head", "water", "exposure", "fatigue"),
    [
        (0, None, Exposure.BURIED, None),
        (-0.1, None, Exposure.AIR, None),
        (0.5, 3, Exposure.WATER, None),
        (-0.1, 3, Exposure.AIR, 160),
        (-1, -2, Exposure.WATER, None),
        (-2.1, -2, Exposure.AIR, 160),
    ],
)
def test_a_body_is_in_air_if_a_head_stands_above_both_ground_and_water(head, water, exposure, fatigue):
    member = section(shafts=[Shaft(12, head), Shaft(12, 4, x=9)], water_depth=water).member
    assert (member.exposure, member.fatigue_limit) == (exposure, fatigue)


def test_a_pc_well_may_have_no_prestress_left():
    found = section(replace(RC, prestress=0), box, kind=ColumnType.PC_WELL).check(
        [SectionForces("a", LoadKind.NORMAL, 48_000, 0)]
    )
    assert quantities(found)["コンクリートの圧縮応力度"] == approx(2) and found.steps()


def test_m_phi_starts_with_the_stiffness_of_the_transformed_section():
    curvature, moment = section().skeleton(Working(), 3000).points[0]
    assert moment / curvature == approx(2.5e7 * pi * 2.5**4 / 64 + 2e8 * 40 * 794.2e-6 * 1.1**2 / 2, rel=2e-4)
