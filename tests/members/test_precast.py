"""SC and PHC piles, against their transformed sections and sums over strips. Limits are those of docs/verification."""

from dataclasses import replace
from math import pi, sqrt

import numpy as np
import pytest
from pytest import approx

from kiso_calc.core import InputError
from kiso_calc.mechanics.shapes import Annulus
from kiso_calc.members import Pipe, SectionForces, Stirrups
from kiso_calc.members.checks import MemberCheck
from kiso_calc.members.forces import Code
from kiso_calc.members.precast import PhcMember, ScMember, Tendons
from tests.members.strips import limit_moments, ring
from tests.working_audit import faults

PIPE, LINING = Annulus(0.6, 0.582), Annulus(0.582, 0.42)
SC = ScMember(Pipe(PIPE, 235), LINING, 80)
WALL = Annulus(0.6, 0.42)
PHC = PhcMember(WALL, 0.15, 0.018, 40_000, 80, 8, Tendons(1400, 0.26), Stirrups(120, 70))


def compared(member, edition, *forces, overrides=None):
    cases = [SectionForces("", *forces)]
    result = MemberCheck(parts=member.parts(), forces=cases, code=Code(edition, overrides or {}))
    assert not faults(result)
    return {check.name: (check.value, check.limit) for check in result.checks()}


@pytest.mark.parametrize("moment", [60, -60])
def test_an_sc_pile_in_compression_follows_its_transformed_section(moment):
    area, inertia = LINING.area + 6 * PIPE.area, LINING.inertia + 6 * PIPE.inertia
    found = compared(SC, "H24", "暴風時", 2000, moment)
    assert found["鋼管の応力度"] == approx((6 * (2 / area + 0.06 * 0.3 / inertia), 1.25 * 140))
    assert found["コンクリートの圧縮応力度"] == approx((2 / area + 0.06 * 0.291 / inertia, 1.25 * 27))


def test_an_sc_pile_in_tension_is_its_pipe_alone():
    stress = 1 / PIPE.area + 0.02 * 0.3 / PIPE.inertia
    assert compared(SC, "H24", "常時", -1000, 20)["鋼管の応力度"] == approx((stress, 140))
    found = compared(SC, "H29", "常時", -1000, 20, 0, "永続")
    assert found["永続作用による鋼管の応力度"] == approx((stress, 140))
    assert found["軸引張力"] == approx((1000, 0.765 * 235_000 * PIPE.area))
    assert not any("コンクリート" in name for name in found)


def test_an_sc_pile_that_is_crushed_first_yields_where_its_strips_say():
    bars = ring(0.2955, 200, 1e6 * PIPE.area / 200)
    yielding, _ = limit_moments(0.582, 80, bars, 235, 6000, bore=0.42)
    found = compared(SC, "H29", "地震時", 6000, 100)
    assert found["限界状態1の曲げモーメント"] == approx((100, 0.9 * yielding), rel=1e-3)


@pytest.mark.parametrize(("edition", "compression"), [("H24", 1.5 * 27), ("H29", 40)])
@pytest.mark.parametrize(("prestress", "tension"), [(3.8, 0), (3.9, 3), (7.7, 3), (7.8, 5)])
def test_a_phc_pile_takes_tension_in_an_earthquake_by_its_prestress(edition, compression, prestress, tension):
    found = compared(replace(PHC, prestress=prestress), edition, "地震時", 300, -180)
    assert found["コンクリートの圧縮応力度"] == approx((prestress + 2 + 10, compression))
    assert found["コンクリートの引張応力度"] == approx((10 - 2 - prestress, tension))


def test_a_phc_pile_in_h24_follows_its_box_of_equal_area():
    b, d = sqrt(pi) * 0.09, sqrt(pi) * 0.15 + sqrt(8) / pi * 0.26
    gain = 1 + (8000 + 300 / WALL.area) * WALL.inertia / 0.3 / 400
    found = compared(PHC, "H24", "暴風時", 300, 400, -90)
    assert found["平均せん断応力度"] == approx((0.09 / (b * d), 1.25 * 0.85 * gain))
    assert found["軸圧縮応力度"] == approx((10, 1.25 * 23))
    assert found["コンクリートの引張応力度"][1] == 0
    level2 = "地震時", 300, 400, 90, "レベル2"
    strength = 1275 * gain * b * d + 120 * 345 * d / (1.15 * 70)
    assert compared(PHC, "H24", *level2)["レベル2のせん断力"] == approx((90, strength))
    dense = replace(PHC, spiral=Stirrups(400, 50))
    assert compared(dense, "H24", *level2)["レベル2のせん断力"][1] == approx(6000 * b * d)


@pytest.mark.parametrize(
    ("overrides", "limit"),
    [({}, 0.6 * 1420), ({"PC鋼材引張強度": 1800}, 0.75 * 1275)],
)
def test_the_fatigue_of_tendons_takes_the_lesser_share_of_their_strengths(overrides, limit):
    found = compared(PHC, "H29", "常時", 300, -90, 0, "疲労", overrides=overrides)
    stress = 8 * WALL.area / 1400e-6 + 5 * (5 * 0.26 / 0.3 - 2)
    assert found["疲労に対するPC鋼材の引張応力度"] == approx((stress, limit))


def test_tendons_start_from_the_strain_that_prestress_and_shortening_leave():
    steel = PHC.steel(Code("H29", {}), 1400)
    at_rest = 8 * WALL.area / 1400e-6
    assert steel.stress(np.array([8 / 40_000])) == approx([-at_rest])
    # The tendons are at 1,275 N/mm² once the concrete beside them is unstressed.
    least = 8e6 * WALL.area / (1275 - 5 * 8)
    assert PHC.steel(Code("H29", {}), 1.001 * least)
    with pytest.raises(InputError, match="降伏します"):
        PHC.steel(Code("H29", {}), 0.999 * least)


def test_the_strength_of_tendons_lies_between_their_yield_and_2500():
    for strength in (1275, 2500):
        assert PHC.steel(Code("H29", {"PC鋼材引張強度": strength}), 1400).tensile_strength == strength
    for strength in (1274, 2500.5):
        with pytest.raises(InputError, match="2500"):
            PHC.steel(Code("H29", {"PC鋼材引張強度": strength}), 1400)
