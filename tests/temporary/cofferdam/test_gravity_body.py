"""The block between the rows, against forces summed here in thin slices."""

from dataclasses import replace
from math import pi, radians, tan

import numpy as np
import pytest
from pytest import approx

from kiso_calc.core import InputError, Working
from kiso_calc.core.results import Worked
from kiso_calc.footings import bearing_factors
from kiso_calc.temporary import SafetyFactors
from kiso_calc.temporary.cofferdam.double_wall import Earthquake
from kiso_calc.temporary.cofferdam.gravity_body import Block, check_stability
from tests.support import quantities, rows_of
from tests.temporary.cofferdam.parts import DAM, bed, clay, sand
from tests.working_audit import faults

WIDE = replace(DAM, crest=5, water=4.5, width=7, fill_gamma=18, fill_phi=33, surcharge=12)
LAYERED = bed(sand(2.5, 28, 18, c=3), sand(2, 26, 17, c=4), clay(9, 40))
BASE = 1.5


def stability(ground=LAYERED, dam=WIDE, base=BASE, quake=None, reach=12, **overrides):
    w = Working(overrides)
    check_stability(w, Block(ground, dam, base), SafetyFactors(), quake, reach, reach)
    result = Worked(w)
    assert not faults(result)
    return result


def rankine(base):
    """Heights above the base of thin slices from the crest down, and the driving and passive force on each."""
    dz = (5 + base) / 13_000
    z = (np.arange(13_000) + 0.5) * dz - 5
    root = np.tan(np.radians(45 - np.where(z < 2.5, 28, 26) / 2))
    stress, c = np.interp(z, [0, 2.5, 4.5], [0, 22.5, 38.5]), np.where(z < 2.5, 3, 4) * (z > 0)
    driving = np.interp(z, [-4.5, 0], [0, 45]) + np.maximum(stress * root**2 - 2 * c * root, 0)
    return base - z, driving * dz, (stress / root**2 + 2 * c / root) * dz


def weight(below_bed):
    """The fill holds 3 m of water, and the uplift is half of the 45 kN/m² on the river's side."""
    return 7 * (18 * 2 + 19 * 3 + below_bed - 22.5)


def test_sliding_on_the_base_and_on_each_layer_below():
    expected = []
    for base, soil, c, phi in ((1.5, 13.5, 3, 28), (2.5, 22.5, 4, 26), (4.5, 38.5, 40, 0)):
        _, driving, passive = rankine(base)
        held = passive.sum() + weight(soil) * tan(radians(phi)) + 7 * c
        expected.append(approx([base, held / driving.sum()], rel=5e-4))
    result = stability()
    assert [row[1:] for row in rows_of(result, "層別の滑動")] == expected
    assert quantities(result)["滑動の安全率"] == min(row[2] for row in rows_of(result, "層別の滑動"))


@pytest.mark.parametrize("spread", [30, 45, 60])
def test_bearing_under_an_inclined_and_eccentric_load(spread):
    """The passive side is too weak to hold the water, so the base takes the rest. No spread passes 45°."""
    arm, driving, passive = rankine(BASE)
    net = weight(13.5)
    eccentricity = ((driving - passive) @ arm + 157.5 * 7 / 6) / net
    slope, expected = (driving - passive).sum() / net, []
    for depth, stress, c, phi, gamma in ((1.5, 13.5, 3, 28, 9), (2.5, 22.5, 4, 26, 8), (4.5, 38.5, 40, 0, 8)):
        width = 7 - 2 * eccentricity + 2 * (depth - BASE) * tan(radians(min(spread, 45)))
        n = bearing_factors(phi, slope)
        pressure = c * n.nc + stress * n.nq + gamma * width * n.ngamma / 2 - (stress - 13.5)
        expected.append(approx([depth, width * pressure / (net + 84)], rel=1e-3))
    result = stability(下層への荷重の分散角=spread)
    assert [row[1:] for row in rows_of(result, "層別の支持力")] == expected


def test_a_deep_weak_layer_governs_the_bearing():
    result = stability(bed(sand(3.5), clay(9, 15, c_gradient=2)), DAM, base=3, 下層への荷重の分散角=50)
    rows = rows_of(result, "層別の支持力")
    ka, kp = tan(radians(27.5)) ** 2, tan(radians(62.5)) ** 2
    push = 45 + 90 + 45 * ka
    moment = 45 * 4 + 90 * 1.5 + 45 * ka - push + 75 * 5 / 6  # The passive side gives what is asked, at 1 m.
    assert push < 45 * kp
    width = 5 - 2 * moment / 465 + 1
    assert quantities(result)["支持力の安全率"] == rows[1][2] == approx(width * ((2 + pi) * 15 + 30) / 515)


def test_a_block_whose_load_leaves_its_base_has_no_bearing():
    assert quantities(stability(bed(sand(20)), replace(DAM, width=1), base=0.5))["支持力の安全率"] == 0


def test_cohesion_is_taken_at_the_base():
    block = Block(bed(sand(1), clay(4, 20, c_gradient=3), clay(4, 50, c_gradient=3)), DAM, 3)
    assert [block.strength(i) for i in range(3)] == [(0, 35), (26, 0), (50, 0)]
    assert replace(block, base=6).strength(1) == (32, 0)


def test_shear_on_the_central_plane_at_every_level():
    def friction(phi):
        """K·tanφ, where Mohr's circle for a vertical slip plane gives K = 1/(1 + 2·tan²φ)."""
        return tan(radians(phi)) / (1 + 2 * tan(radians(phi)) ** 2)

    result = stability(base=4)
    rows = rows_of(result, "深度別のせん断変形")
    assert [row[0] for row in rows] == approx(sorted([*np.linspace(5, 9, 21), 7.5]))
    fill = friction(33) * (36 + 3 * (36 + 63) / 2)
    upper = friction(28) * 2.5 * (63 + 85.5) / 2 + 3 * 2.5
    lower = friction(26) * 1.5 * (85.5 + 97.5) / 2 + 4 * 1.5
    for depth, strength in ((5, fill), (7.5, fill + upper), (9, fill + upper + lower)):
        arm, driving, passive = rankine(depth - 5)
        moment = (driving - passive) @ arm
        row = next(row for row in rows if row[0] == depth)
        assert row[1:] == approx([moment, strength, strength / (1.5 * moment / 7)], rel=1e-3)
    assert quantities(result)["せん断変形の安全率"] == min(row[3] for row in rows)


def test_levels_where_the_ground_holds_the_water_back_are_left_out():
    rows = rows_of(stability(bed(sand(30)), replace(DAM, water=0.3), base=2), "深度別のせん断変形")
    ka, kp = tan(radians(27.5)) ** 2, tan(radians(62.5)) ** 2
    turning = [d for d in np.linspace(0, 2, 21) if 0.45 * (d + 0.1) + 1.5 * d**2 > (kp - ka) * 10 * d**3 / 6]
    assert [row[0] - 4 for row in rows] == approx(turning)


def test_the_waves_have_westergaards_force_and_height():
    waves = Block(LAYERED, WIDE, BASE, 0.15).waves
    assert (waves.force, -waves.moment(5) / waves.force) == approx((7 / 12 * 0.15 * 10 * 4.5**2, 0.4 * 4.5))


def test_the_inertia_follows_each_layers_saturated_weight():
    inertia = Block(LAYERED, WIDE, 4, 0.15).inertia
    masses = [(36, 8), (57, 5.5), (19 * 2.5, 2.75), (18 * 1.5, 0.75)]
    assert inertia.force == approx(0.15 * 7 * sum(mass for mass, _ in masses))
    assert -inertia.moment(9) == approx(0.15 * 7 * sum(mass * height for mass, height in masses))


@pytest.mark.parametrize(("base", "planes"), [(3.49, 2), (3.51, 1)])
def test_a_layer_is_left_behind_once_the_toes_are_a_metre_past_it(base, planes):
    result = stability(bed(clay(2.5, 20), sand(20)), base=base)
    assert len(rows_of(result, "層別の滑動")) == planes
    assert any("貫入長" in note for note in result.notes()) == (planes == 2)


def test_a_split_layer_adds_no_plane():
    result = stability(bed(clay(0.2, 20), sand(1), sand(1), sand(20)), base=1.5)
    assert [len(rows_of(result, f"層別の{mode}")) for mode in ("滑動", "支持力")] == [1, 1]
    assert not any("分散角" in note for note in result.notes())
    assert any("分散角" in note for note in stability(bed(sand(3), clay(20, 50))).notes())


def test_the_seismic_safety_factor_is_at_least_one():
    quake = Earthquake(0.1, 2)
    limits = [check.limit for check in stability(quake=quake, 地震時の所要安全率=1.1).checks()]
    assert limits == [None] * 4 + [1.1] * 4
    with pytest.raises(InputError, match="1 以上"):
        stability(quake=quake, 地震時の所要安全率=0.99)


def test_a_shallow_toe_still_slides_in_the_top_layer():
    assert [row[0][:3] for row in rows_of(stability(bed(clay(0.7, 20), sand(20))), "層別の滑動")] == [
        "第2層",
        "第1層",
    ]


def test_the_working_shows_a_table_only_of_several_planes():
    def shown(*layers):
        return {step.table.name for step in stability(bed(*layers)).steps() if step.table}

    assert (shown(sand(20)), shown(sand(3), clay(20, 50))) == (set(), {"層別の滑動", "層別の支持力"})
