"""The forces of a pier and an abutment at level 2, written out from 中国地整 1-5."""

from math import cos, radians, sin

import numpy as np
import pytest
from pytest import approx

from kiso_calc.core import Edition
from kiso_calc.core.figures import Drawing
from kiso_calc.foundation.level2_loads import (
    Abutment,
    Backfill,
    Pier,
    Transverse,
    demand_of,
    draw_inertia,
)
from kiso_calc.ground import Profile
from kiso_calc.ground.seismic.coefficients import Motion
from kiso_calc.ground.seismic.zones import Zone
from tests import working_audit
from tests.foundation.models import FIRM, MASSES


def demand(structure, motion=Motion.TYPE_2):
    found = demand_of(Profile([FIRM]).using(None, Edition.H29), structure, motion)
    assert not working_audit.faults(found)
    return found


@pytest.mark.parametrize(
    ("backfill", "at_rest", "slope", "delta"),
    [(Backfill.GRAVEL, 0.22, 0.81, 17.5), (Backfill.SAND, 0.26, 0.97, 15)],
)
def test_the_loads_of_an_abutment(backfill, at_rest, slope, delta):
    """KEA = K0 + K1·kh at φ/2 on the plane behind the heel (grade C); khA = 0.70 on ground of class II."""
    behind = {
        "soil_weight": 2500,
        "soil_height": 4,
        "backfill_weight": 20,
        "wall_height": 6,
        "wall_width": 10,
    }
    found = demand(Abutment(**MASSES, **behind, backfill=backfill, heel=3, bearing_force=350))
    across, down = 3600 * cos(radians(delta)), 3600 * sin(radians(delta))
    thrust = np.array([across, down, 2 * across - 3 * down])
    assert found.constant == approx(1.05 * (np.array([70, 9000, 300]) + at_rest * thrust))
    assert found.growing == approx(1.05 * (np.array([9500, 0, 3500 * 9 + 21_500]) + slope * thrust))
    assert (found.design, found.ductile, found.buried) == approx((0.7, 0.7, 1.05))


@pytest.mark.parametrize(("strength", "doubted"), [(1590, True), (1610, False)])
def test_a_pier_weaker_than_04_of_its_weight_is_a_doubt(strength, doubted):
    assert any(check.is_doubt for check in demand(Pier(**MASSES, strength=strength)).checks()) == doubted


def test_a_strong_pier_hands_on_the_elastic_response_and_a_reversed_one_its_dead_load():
    found = demand(Pier(**MASSES, strength=9000, period=0.5, reverse=True), Motion.TYPE_1)
    assert (found.at_base, found.design, found.ductile) == (1.3, 1.43, 0.87)
    assert found.constant == approx((-73.5, 9450, -315))


@pytest.mark.parametrize(("in_shear", "design"), [(False, 0.66), (True, 0.53)])
def test_the_loads_of_a_pier(in_shear, design):
    """khp = 1.1·2400/(3000 + cP·2000). The footing reaches khg = 0.70 when the pier reaches khp."""
    found = demand(Pier(**MASSES, strength=2400, fails_in_shear=in_shear))
    footing = 1500 * 0.7 / design
    assert (found.design, found.ductile, found.buried) == approx((design, 1.17, 1.05 * 0.7 / design))
    assert found.growing == approx(1.05 * np.array([5000 + footing, 0, 27_000 + 10_000 + footing]))


def test_blank_dead_loads_and_bearing_forces_are_none():
    masses = {name: value for name, value in MASSES.items() if name not in ("horizontal", "moment")}
    across = Transverse(superstructure_weight=1000, superstructure_height=10).of(Pier(**MASSES))
    assert demand(Pier(**masses)).constant == demand(across).constant == approx((0, 9450, 0))
    unfilled = dict.fromkeys(
        ("soil_weight", "soil_height", "backfill_weight", "wall_height", "wall_width", "heel"), 0
    )
    assert demand(Abutment(**masses, **unfilled, backfill=Backfill.SAND)).growing[0] == approx(1.05 * 6500)


def test_h24_puts_no_factor_on_the_dead_load():
    found = demand_of(Profile([FIRM]).using(None, Edition.H24), Pier(**MASSES), Motion.TYPE_2)
    assert found.constant == (70, 9000, 300) and not working_audit.faults(found)


def test_the_zone_scales_the_least_strength_and_the_damped_coefficient():
    """Zone C has 0.7 for type II: the least Pu/W is 0.28, and khF = 2/3·0.7·1.75."""
    found = [demand(Pier(**MASSES | {"zone": Zone.C}, strength=strength)) for strength in (1110, 1130)]
    assert [any(check.is_doubt for check in one.checks()) for one in found] == [True, False]
    assert found[1].ductile == 0.82


def test_the_masses_are_drawn_at_their_heights_over_the_origin():
    draw_inertia(drawing := Drawing(downward=True), Pier(**MASSES), 2)
    stem, *arrows, upper, lower = drawing.parts
    assert stem.points == [(0, 2), (0, -7)] and [arrow.at for arrow in arrows] == [(0, -7), (0, -3), (0, 1)]
    assert [(span.start[1], span.end[1]) for span in (upper, lower)] == [(-7, -3), (-3, 2)]


@pytest.mark.parametrize(("vertical", "doubted"), [(1740, True), (1760, False)])
def test_a_dead_load_under_half_the_concretes_weight_is_a_doubt(vertical, doubted):
    found = demand(Pier(**MASSES | {"vertical": vertical}))
    assert any("躯体とフーチングの重量に比べて" in check.reason for check in found.checks()) == doubted


@pytest.mark.parametrize(("share", "doubted"), [(0.19, True), (0.21, False)])
def test_a_deck_far_lighter_than_the_load_that_it_brings_is_a_doubt(share, doubted):
    """Of 9,000 kN, 3,500 are the concrete's own, and an abutment's heel bears 2,500 more."""
    behind = {"soil_weight": 2500, "soil_height": 4, "backfill_weight": 20, "backfill": Backfill.SAND}
    behind |= {"wall_height": 6, "wall_width": 10, "heel": 3}
    pier = Pier(**MASSES | {"superstructure_weight": share * 5500})
    abutment = Abutment(**MASSES | {"superstructure_weight": share * 3000}, **behind)
    for structure in (pier, abutment):
        assert any(check.name == "上部構造重量" for check in demand(structure).checks()) == doubted
