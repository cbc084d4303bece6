"""The springs of column foundations and their limits, written out by hand for each kind, soil and stage.

The factors are those of 静岡市 5.2.2 where it has them. The rest are grade C: no source confirms them, so these
tests hold only that each enters its formula with the value that the verification page lists.
"""

from dataclasses import replace
from math import log10, pi, radians, sqrt, tan

import numpy as np
import pytest
from pytest import approx

from kiso_calc.columns import (
    ColumnType,
    Lining,
    Plan,
    Shaft,
    wedge_resistance,
)
from kiso_calc.core import Edition, InputError
from kiso_calc.ground import Profile, SoilKind
from kiso_calc.ground.earth_pressure import coulomb_passive
from tests.columns.models import (
    LEVEL_2,
    NORMAL,
    ROCK,
    SAND,
    SHAKEN,
    SOLID,
    box,
    caisson,
    grid,
    k,
    shinso,
    soil,
    springs,
    well,
)


@pytest.mark.parametrize(
    ("column", "contact", "front", "side"),
    [
        (box(), 1.0, 6, 8),
        (box(grouted=True), 1.5, 6, 8),
        (box(kind=ColumnType.WALL), 1.5, 6, 8),
        (caisson(), 1.0, 6.4, 6.4),
        (caisson(plan=Plan.OVAL, breadth=12), 1.0, 10.4, 6.4),
        (box(shafts=[Shaft(4)]), 1.0, sqrt(6 * 4), sqrt(8 * 4)),
        (shinso(width=5, slope=0), 1.0, 4, 4),
        (well(), 1.5, 7.2, 7.2),
    ],
)
def test_loaded_widths_and_contact(column, contact, front, side):
    found = springs([soil(SoilKind.SAND, 30, 0, 30)], column, LEVEL_2)
    assert (found.kh[-1, 1], found.khd[-1, 1]) == approx((contact * k(2e4, front), contact * k(2e4, side)))


def test_a_well_at_level_1_takes_the_loaded_width_of_a_pile():
    found = springs([replace(SAND, e0=2e6, alpha=1)], well())
    beta = found.site.subgrade.beta
    assert 1 / beta < 20 and found.kh[-1, 1] == approx(1.5 * k(2e6, sqrt(9 / beta)))
    assert found.sides() is None and found.base().kv == approx(k(2e6, 1)) and found.base().pulls


@pytest.mark.parametrize(
    ("stage", "delta", "passive", "side", "vertical"),
    [(NORMAL, 10, 1.5, 1.5, 3), (SHAKEN, 5, 1.1, 1.1, 1.1), (LEVEL_2, 5, 1 / 2, 1, 1)],
)
def test_limits_of_each_stage(stage, delta, passive, side, vertical):
    """At 12 m under a face of 6 m, level 2 doubles the passive pressure."""
    found, kp = springs([soil(SoilKind.CLAY, 10, 30, 30)], box(), stage), coulomb_passive(30, -delta)
    f = (30 + 0.5 * 240 * tan(pi / 6)) / 2
    assert (found.limit[-1, 1], found.friction[-1, 1]) == approx(((kp * 240 + 60 * sqrt(kp)) / passive, f))
    front, flanks = found.springs()
    assert (front.upper[-1, 1], front.lower[-1, 1]) == approx(np.array([6, -6]) * found.limit[-1, 1])
    assert flanks.upper[-1, 1] == approx(2 * 8 * f / side)
    assert found.sides().limit.sum() == approx(28 * 12 * (15 + f) / 2 / vertical)


@pytest.mark.parametrize(("n", "length", "spread"), [(2, 12, 1), (2.1, 12, 2), (10, 30, 3)])
def test_the_passive_wedge_spreads_but_in_very_soft_clay(n, length, spread):
    found = springs([soil(SoilKind.CLAY, n, 30, 0)], box(shafts=[Shaft(length)]), LEVEL_2)
    assert found.limit[-1, 1] == approx(spread * (20 * length + 60))


@pytest.mark.parametrize(
    ("layer", "tight", "tight_h24", "loose"),
    [
        (soil(SoilKind.SAND, 10, 0, 35), 50, 50, 10),
        (soil(SoilKind.GRAVEL, 60, 0, 40), 120, 200, 50),
        (soil(SoilKind.CLAY, 10, 80, 0), 80, 80, 40),
        (soil(SoilKind.CLAY, 30, 300, 0), 100, 150, 100),
        (ROCK, 300, 300, 100),
        (soil(SoilKind.SAND, 10, 0, 35, friction=7), 7, 7, 7),
    ],
)
def test_friction_by_soil(layer, tight, tight_h24, loose):
    changes = {"grouted": True}, {"kind": ColumnType.WALL, "edition": Edition.H24}, {}
    found = [springs([layer], box(shafts=[Shaft(30)], **one)).friction[-1, 1] for one in changes]
    assert found == approx([tight, tight_h24, loose])


def test_de_water_and_a_rising_cohesion():
    upper = replace(soil(SoilKind.CLAY, 5, 20, 0), thickness=6, c_gradient=2, de=0.5)
    column = box(shafts=[Shaft(12, 0, 1)], water_depth=3)
    ground = Profile([upper, SAND]).using(3, Edition.H29)
    stress = ground.effective_stress(6) - 20
    top, bottom = springs([upper, SAND], column, SHAKEN._replace(liquefied=True)).rows()[:2]
    assert top == approx([1, 1, k(1e4, 6), k(1e4, 8), 0.5 * 44 / 1.1, 0.5 * 11])
    assert bottom[1:] == approx([6, *top[2:4], 0.5 * (stress + 64) / 1.1, 0.5 * 16])


@pytest.mark.parametrize(("along", "across", "gaps"), [(5, 7.5, (2, 3)), (20, 15, (5, 5))])
def test_a_shinso_in_a_group(along, across, gaps):
    layer, column = soil(SoilKind.SAND, 30, 20, 28), shinso(shafts=grid(along, across))
    front, back = (springs([layer], column, SHAKEN, i) for i in (0, 1))
    slope = 0.3 * log10(6 / tan(radians(20)) / 2.5) + 0.7
    plain = k(2e4, sqrt(2.5 * min(1 / front.site.subgrade.beta, 12)))
    kh = np.interp(6, front.mesh.ends[:, 1], front.kh[:, 1])
    assert kh == approx(sqrt((gaps[0] + 1) * (gaps[1] + 1)) / 6 * slope * plain, rel=1e-3)
    assert front.rows()[0][1] == approx(1.25 * tan(radians(20)))

    def wedge(slope):
        return wedge_resistance(Profile([layer]), diameter=2.5, depth=12, slope=slope, spacing=across).value

    sums = [2.5 * limit[:, 0] @ r.mesh.lengths for r in (front, back) for limit in (r.limit, r.back_limit)]
    assert sums == approx([wedge(20) / 2, wedge(0) / 4, wedge(20) / 4, wedge(0) / 2], rel=1e-3)
    assert (front.sides().pull, springs([layer], column).sides().pull) == approx((1.1 / 4, 3 / 6))


def test_the_head_spring_is_the_body_in_series_with_base_and_sides():
    found, area = springs([soil(SoilKind.SAND, 30, 0, 30)], shinso(width=5, slope=0)), pi * 25 / 4
    found.sides(), found.base()
    ground = k(1e4, 5) * area + 0.3 * k(1e4, 4) * 16 * 12
    assert found.axial_spring() == approx(1 / (12 / (2.5e7 * area) + 1 / ground))


def test_the_friction_on_pipes_follows_a_cohesion_that_rises():
    """c ≦ 70 for driven pipes (静岡市 表3.3-2)."""
    found = springs([soil(SoilKind.CLAY, 5, 20, 0, c_gradient=4)], well())
    assert found.friction == approx(np.minimum(20 + 4 * found.mesh.ends, 70))


def test_an_element_that_starts_above_its_layer_has_no_negative_limit():
    layers = [replace(SAND, thickness=0.01), soil(SoilKind.CLAY, 5, 0, 0, c_gradient=4)]
    assert springs(layers, box()).limit.min() == 0


def test_a_shinso_in_liner_plates_stands_on_its_base_alone():
    column = shinso(width=5, lining=Lining.LINER_PLATE)
    found, area = springs([soil(SoilKind.SAND, 30, 0, 30)], column), pi * 25 / 4
    assert found.sides() is None and len(found.springs()) == 1
    found.base()
    assert found.axial_spring() == approx(area / (12 / 2.5e7 + 1 / k(1e4, 5)), rel=1e-9)


def test_only_what_stands_above_the_surface_is_exposed():
    found = springs([SAND], box(shafts=[Shaft(12, -1, 2)]))
    assert found.exposed == 3 and found.along_exposed(7) @ found.mesh.lengths == approx(21)
    assert not any(step.symbol == "DE" for step in found.w)


@pytest.mark.parametrize(("berm", "start"), [(0.5, 1 + 0.75 * tan(pi / 9)), (2, 1)])
def test_a_berm_adds_to_the_cover(berm, start):
    found = springs([soil(SoilKind.SAND, 30, 0, 30)], shinso(shafts=[Shaft(6, 0, 1, berm=berm)]))
    factor, plain = 0.3 * log10((berm + 5 / tan(pi / 9)) / 2.5) + 0.7, k(1e4, 2)
    assert (found.rows()[0][1], found.kh[-1, 1], found.khd[-1, 1]) == approx(
        (start, factor * plain, factor * plain)
    )
    assert next(step.value for step in found.w if step.symbol == "μθ") == approx(factor)


def test_de_lowers_the_wedge_of_its_own_layer():
    layers = [replace(SAND, thickness=4, de=1 / 3), SAND]
    dry, wet = (springs(layers, shinso(), SHAKEN._replace(liquefied=wet)) for wet in (False, True))
    assert wet.limit == approx(dry.limit * np.where(dry.mesh.middles < 4, 1 / 3, 1)[:, None])


def test_the_spread_of_level_2_starts_where_the_flow_ends():
    stage = LEVEL_2._replace(liquefied=True, flow=(1.1, 3.3))
    found = springs([soil(SoilKind.CLAY, 10, 30, 0)], box(shafts=[Shaft(13, -0.7)]), stage)
    assert {0, 1.1, 3.3} < set(found.mesh.z)
    assert [row[4] for row in found.rows()] == approx([66 + 60, 1.75 * (246 + 60)])


@pytest.mark.parametrize(("e0", "length"), [(1e3, 12), (1e5, 30), (1e7, 80)])
def test_the_mesh_follows_beta_between_24_and_200_elements(e0, length):
    found = springs(
        [replace(SAND, thickness=90, e0=e0, alpha=1)], caisson(body=SOLID, width=1.5, shafts=[Shaft(length)])
    )
    assert len(found.mesh.lengths) == np.clip(np.ceil(length * found.site.subgrade.beta / 0.15), 24, 200)


@pytest.mark.parametrize(
    ("name", "bound", "beyond"),
    [
        ("円形部の有効幅の比", 1, 1.01),
        ("円形部の有効幅の比", 0.1, 0.099),
        ("常時の壁面摩擦角の比", 0.5, 0.51),
        ("常時の壁面摩擦角の比", 0, -0.01),
    ],
)
def test_entered_ratios_have_bounds(name, bound, beyond):
    assert springs([SAND], caisson(overrides={name: bound})).limit.max() > 0
    with pytest.raises(InputError):
        springs([SAND], caisson(overrides={name: beyond}))


def test_a_single_shinso_has_the_whole_wedge_of_level_ground_behind_it():
    found = springs([SAND], shinso(shafts=[Shaft(12, berm=2)]))
    level = wedge_resistance(Profile([SAND]), diameter=2.5, depth=12, slope=0).value
    assert 2 * found.back_limit[:, 0] @ found.mesh.lengths == approx(level / 3)


def test_the_overburden_bends_at_boundaries_within_the_first_and_last_elements():
    """With φ = c = 0 the limit is σv'/1.5. The shaft stands out by 1 m, and the water is 0.2 m above its base."""
    upper = replace(soil(SoilKind.CLAY, 5, 0, 0), thickness=0.3, gamma=14)
    found = springs(
        [upper, soil(SoilKind.CLAY, 5, 0, 0, gamma_sub=11)], box(shafts=[Shaft(12, -1)], water_depth=10.8)
    )
    stress = np.interp(found.mesh.ends, [0, 0.3, 10.8, 11], [0, 4.2, 214.2, 216.4])
    assert 1.5 * found.limit == approx(stress)


def test_a_boundary_a_centimetre_from_an_end_makes_no_sliver():
    layers = [replace(SAND, thickness=0.01), replace(SAND, thickness=11.98), SAND]
    assert springs(layers, box()).mesh.lengths == approx(0.5)
