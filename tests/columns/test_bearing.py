"""Weights, and what the ground under a base may carry, written out by hand. Most factors are grade C."""

from dataclasses import replace
from math import pi, radians, tan

import pytest
from pytest import approx

from kiso_calc.columns import (
    ColumnType,
    Shaft,
)
from kiso_calc.core import Edition, InputError
from kiso_calc.core.loads import LoadCase, LoadKind
from tests.columns.models import (
    ROCK,
    SAND,
    bearing,
    box,
    shinso,
    well,
)


def test_weights_and_masses():
    ring, wet = 48 - 24, {"water_depth": 4, "effective_weight": None}
    wall = bearing(box(kind=ColumnType.WALL, **wet))
    assert (wall.weight, wall.mass) == approx((ring * (24.5 * 12 - 10 * 8), ring * 24.5 + 24 * 19))
    pipes = bearing(well(water_depth=-2))
    steel = pipes.site.section.area
    assert (pipes.weight, pipes.mass) == approx((steel * 67 * 20, steel * 77 + 19 * (pi * 81 / 4 - steel)))
    assert bearing(box()).mass == approx(ring * 24.5)
    for share, doubted in ((0.89, True), (0.91, False)):
        typed = bearing(box(effective_weight=share * ring * 24.5 * 12))
        assert (typed.weight, bool(typed.w.checks)) == (approx(share * ring * 24.5 * 12), doubted)
    assert wall.w.steps() and pipes.w.steps()


def test_ultimate_bearing_by_kind():
    """A wall takes 110N ≦ 3,300 of 静岡市 表3.3-1, a driven well 130N; a slope takes its factor."""
    assert bearing(box(kind=ColumnType.WALL)).ultimate == 3300
    assert bearing(well()).ultimate == 130 * 30
    assert bearing(box(), [ROCK]).ultimate == 3000 and bearing(box(), [ROCK]).friction == 0.6
    level = bearing(shinso(slope=9.9)).ultimate
    assert bearing(shinso(slope=10)).ultimate is None
    assert bearing(shinso(slope_bearing=0.7)).ultimate == approx(0.7 * level)
    with pytest.raises(InputError, match="極限支持力度"):
        _ = bearing(box(kind=ColumnType.WALL, edition=Edition.H24), [replace(SAND, n=20)]).ultimate


def test_water_within_a_width_of_the_base_lightens_the_ground_below():
    dry, wet, near = (bearing(box(water_depth=depth)).ultimate for depth in (18.1, 17.9, None))
    assert dry == near > wet


@pytest.mark.parametrize(
    ("edition", "layer", "kind", "limits"),
    [
        (Edition.H24, SAND, LoadKind.NORMAL, [700, 228 + 2772 / 3]),
        (Edition.H24, SAND, LoadKind.SEISMIC, [1050, 228 + 2772 / 2]),
        (Edition.H29, SAND, LoadKind.NORMAL, [700, 228 + 0.81 * (1950 - 228)]),
        (Edition.H24, ROCK, LoadKind.NORMAL, [2000, 2000]),
        (Edition.H24, ROCK, LoadKind.SEISMIC, [3000]),
        (Edition.H29, replace(ROCK, qu=1000), LoadKind.NORMAL, [2000, 3000]),
        (Edition.H29, replace(ROCK, qu=9999), LoadKind.SEISMIC, [3000]),
    ],
)
def test_limits_of_the_base_pressure(edition, layer, kind, limits):
    typed = {"常時の地盤反力度の制限値": 700} if layer is SAND else {}
    found = bearing(box(edition=edition, ultimate_bearing=3000, overrides=typed), [layer])
    stresses = found.pressures(found.w, LoadCase("a", kind, 0, 0, 0), 1.0)
    assert [stress.limit for stress in stresses] == approx(limits) and found.w.steps()


def test_the_surcharge_counts_from_the_design_surface():
    assert bearing(box(shafts=[Shaft(12, 2, 3)])).surcharge == approx(19 * 11)


@pytest.mark.parametrize(("head", "inside"), [(2, (16 + 19 * 11) / 12), (-2, (16 * 3 + 19 * 7) / 10)])
def test_a_wall_holds_the_mean_of_the_soil_beside_it(head, inside):
    column = box(kind=ColumnType.WALL, shafts=[Shaft(12, head)], water_depth=20, effective_weight=None)
    found = bearing(column, [replace(SAND, thickness=3, gamma=16), SAND])
    assert (found.mass, found.weight) == approx((24 * 24.5 + 24 * inside, 24 * 24.5 * 12))


@pytest.mark.parametrize(("factor", "possible"), [(0.009, False), (0.01, True), (1, True), (1.01, False)])
def test_the_factor_of_a_slope_raises_no_bearing(factor, possible):
    found = bearing(shinso(slope_bearing=factor))
    if possible:
        assert found.ultimate == approx(factor * bearing(shinso(slope=0)).ultimate)
    else:
        with pytest.raises(InputError, match="低減係数"):
            _ = found.ultimate


def test_a_base_is_no_rougher_than_its_ground():
    assert bearing(box(overrides={"底面の摩擦角の比": 1})).friction == approx(tan(radians(35)))
    with pytest.raises(InputError, match="摩擦角の比"):
        _ = bearing(box(overrides={"底面の摩擦角の比": 1.01})).friction
