"""Whether a base is rigid, and the reaction and displacement of one that is."""

from dataclasses import replace

import pytest

from kiso_calc.core import InputError
from kiso_calc.core.loads import Direction, LoadCase, LoadKind
from kiso_calc.footings import (
    DisplacementLimits,
    Footing,
    Site,
    ground_reaction,
    largest_reaction,
    rigidity_index,
)
from kiso_calc.ground import Profile
from tests.footings.bases import (
    BASE,
    DENSE,
    NORMAL,
    QUAKE,
    SAND,
    STONE,
    check,
    doubts,
    on,
    pair,
    run,
    value,
)


def test_largest_reaction_of_a_trapezoid_and_a_triangle():
    results = [largest_reaction(1200, moment, 6, 2) for moment in (-600, 1200, -2400)]
    assert [r.value for r in results] == pytest.approx([150, 200, 400]) and all(r.steps() for r in results)
    with pytest.raises(InputError):
        largest_reaction(1200, 3600, 6, 2)


def test_a_footing_on_rock_is_rigid_by_its_thickness():
    """A fifth of the long side, or of what a wall leaves of the width."""
    soil = Profile([replace(STONE, e0=5e6)])
    assert pair(run(soil, replace(BASE, thickness=1.6)), "フーチングの剛性") == (1.6, 1.6)
    assert pair(run(soil, replace(BASE, thickness=0.9, wall_thickness=1.5)), "フーチングの剛性") == (0.9, 0.9)
    kv = 8 * 5e6 / 0.3 * (48**0.5 / 0.3) ** -0.75
    index = (3 * kv / (2.5e7 * 1.5**3)) ** 0.25 * 4
    assert pair(thin := run(soil, BASE), "フーチングの剛性") == (index, 1) and thin.verdict == "NG"
    assert pair(run(soil, replace(BASE, overhang=1)), "フーチングの剛性") == (index / 4, 1)
    assert rigidity_index(kv, 1.5, 4, 2.5e4 * 16).value == pytest.approx(index / 2)
    assert doubts(run(Profile([replace(STONE, n=None, e0=None)]), BASE)) == {"フーチングの剛性"}


def test_displacement_takes_the_softest_layer_and_the_worst_case():
    cases = NORMAL, QUAKE, LoadCase("x", LoadKind.NORMAL, 9000, -1500, -3000, Direction.TRANSVERSE)
    footing = on(limits=DisplacementLimits(5, 15, 4))
    for top, n in ((7.9, 30), (8, 40)):
        result = run(Profile([replace(DENSE, thickness=top), replace(DENSE, n=30)]), footing, *cases)
        kv = 2800 * n / 0.3 * (48**0.5 / 0.3) ** -0.75
        assert [value(result, name) for name in ("沈下量", "水平変位")] == pytest.approx(
            [2e5 / kv, 1000 * (1500 / 14.4 + 4 * 3000 / 256) / kv]
        )


def test_rigidity_of_a_published_wall():
    # A retaining wall's report: αE0 = 19,600, 3 m by 20 m, 0.35 m thick, gives βλ = 0.533, and 0.634 in an earthquake.
    soil = Profile([replace(SAND.layers[0], n=7)])
    wall = Footing(3, 20, 0.35, 1, overhang=2.65, wall_thickness=0.35)
    assert value(run(soil, wall, NORMAL), "剛性の指標") == pytest.approx(0.533, abs=5e-4)
    assert value(run(soil, wall), "剛性の指標") == pytest.approx(0.634, abs=5e-4)


def test_displacement_of_a_rigid_base_on_springs():
    kv = 2800 * 40 / 0.3 * (48**0.5 / 0.3) ** -0.75
    result = run(SAND, replace(BASE, site=Site(limits=DisplacementLimits(5, 15, 10))))
    sway = 960 / (0.3 * kv * 48) + 10 * 2400 / (kv * 8 * 6**3 / 12)
    assert (check(result, "沈下量").value, check(result, "水平変位").value) == pytest.approx(
        (200_000 / kv, 1000 * sway)
    )
    assert (check(result, "沈下量").verdict, check(result, "水平変位").verdict) == ("NG", "OK")
    assert doubts(result) == set()


@pytest.mark.parametrize("moment", [1100, 1300, -1300])
@pytest.mark.parametrize("scale", [1, 1e-4])
def test_the_reaction_near_the_kern_balances_the_load_and_never_pulls(moment, scale):
    pressure = ground_reaction(1200 * scale, moment * scale, 6, 2)
    assert pressure.between(-3, 3, about=1) == pytest.approx((600 * scale, (moment - 1200) / 2 * scale))
    assert -3 <= pressure.start < pressure.end <= 3 and min(pressure.first, pressure.last) >= 0


def test_a_narrow_base_lifts_on_the_side_away_from_the_load():
    """e = 0.5 m on 2 m: the triangle covers 1.5 m."""
    pressure = ground_reaction(300, 150, 2, 1)
    assert (pressure.start, pressure.last) == pytest.approx((-0.5, 400)) and pressure.between(-1, -0.5) == (
        0,
        0,
    )


def test_a_footing_thicker_than_a_fifth_of_its_long_side_is_rigid_whatever_its_index():
    result = run(Profile([replace(STONE, e0=8e5)]), replace(BASE, thickness=1.7, depth=2.5))
    assert 1 < value(result, "剛性の指標") < 2
    assert (
        pair(result, "フーチングの剛性") == (1.7, 1.6) and check(result, "フーチングの剛性").verdict == "OK"
    )


def test_sway_is_that_of_the_base_unless_a_height_is_given():
    kv = 2800 * 40 / 0.3 * (48**0.5 / 0.3) ** -0.75
    result = run(SAND, on(limits=DisplacementLimits(horizontal=15)))
    assert value(result, "水平変位") == pytest.approx(960_000 / (0.3 * kv * 48))
