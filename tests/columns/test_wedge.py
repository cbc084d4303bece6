"""The wedge in front of a shinso pile, against Coulomb, Bell and solid geometry."""

from dataclasses import replace
from math import cos, radians, sin, sqrt, tan

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx
from scipy.integrate import quad

from kiso_calc.columns import (
    slope_factor,
    wedge_resistance,
)
from kiso_calc.core import InputError
from kiso_calc.ground import Profile, SoilKind
from kiso_calc.ground.earth_pressure import coulomb_passive
from tests import working_audit
from tests.columns.models import (
    ROCK,
    SAND,
    soil,
)


@pytest.mark.parametrize(("phi", "slope"), [(30, 0), (30, 15), (25, 20), (20, 10)])
def test_a_wedge_that_cannot_spread_is_coulombs(phi, slope):
    ground = Profile([replace(SAND, phi=phi)])
    found = wedge_resistance(ground, diameter=2, depth=6, slope=slope, spacing=2)
    assert found.value == approx(coulomb_passive(phi, 0, -slope) * 19 * 6**2 / 2 * 2, rel=1e-4)


def test_a_spreading_wedge_is_a_prism_and_two_pyramids():
    ground, z, d = Profile([replace(SAND, c=30, phi=27)]), 7, 2.5
    found = wedge_resistance(ground, diameter=d, depth=z, slope=25)
    a, phi, spread = radians(found.angle), radians(27), tan(radians(39))
    reach = z / (1 / tan(a) + tan(radians(25)))
    weight = 19 * (d * z * reach / 2 + spread * z * reach**2 / 3)
    area = (d * reach + spread * reach**2) / sin(a)
    expected = (weight * (cos(a) + sin(a) * tan(phi)) + 30 * area) / (sin(a) - cos(a) * tan(phi))
    assert found.value == approx(expected, rel=1e-9)


def test_a_wide_berm_is_level_ground_and_cohesion_gives_bells_pressure():
    ground = Profile([replace(SAND, c=20, phi=30)])
    found = wedge_resistance(ground, diameter=2, depth=5, slope=40, berm=150, spacing=2)
    assert found.value == approx(2 * (3 * 19 * 25 / 2 + 2 * 20 * sqrt(3) * 5), rel=1e-4)


@settings(max_examples=8)
@given(st.floats(0, 40), st.floats(0, 6), st.floats(0.5, 7.5))
def test_a_wedge_weakens_with_the_slope_and_ignores_a_split(slope, berm, cut):
    layer = replace(SAND, c=25)

    def force(layers, slope):
        return wedge_resistance(Profile(layers), diameter=2.5, depth=8, slope=slope, berm=berm).value

    assert force([replace(layer, thickness=cut), layer], slope) == approx(force([layer], slope), rel=1e-9)
    assert force([layer], slope + 5) <= force([layer], slope) * (1 + 1e-4)


def test_slope_factor():
    factors = [slope_factor(cover, 2) for cover in (0.9, 1, 2, 20, 50)]
    assert [f.value for f in factors] == approx([0, 0.6097, 0.7, 1, 1], abs=5e-5)
    assert all(f.steps() for f in factors)


@pytest.mark.parametrize(("layer", "c", "phi"), [(ROCK, 300, 24), (replace(ROCK, phi=50), 300, 30)])
def test_a_wedge_of_rock_has_its_residual_strength(layer, c, phi):
    found = wedge_resistance(Profile([layer]), diameter=2, depth=5, slope=0, spacing=2)
    kp = tan(radians(45 + phi / 2)) ** 2
    force = 2 * (kp * 20 * 25 / 2 + 2 * c * sqrt(kp) * 5)
    assert [q.value for q in found.quantities()] == approx(
        [force, 45 + phi / 2, force / 3, force / 2], rel=5e-3
    )
    assert found.steps()


def test_a_wedge_that_slides_by_itself_resists_nothing():
    found = wedge_resistance(Profile([replace(SAND, phi=20)]), diameter=2, depth=5, slope=45)
    assert found.value == 0 and found.steps()


@pytest.mark.parametrize(("kind", "kept", "phi"), [(SoilKind.CLAY, 1, 30), (SoilKind.ROCK, 1 / 3, 20)])
def test_a_cohesion_that_rises_counts_by_its_mean(kind, kept, phi):
    """Bell's pressure from 1 to 5 m, where c rises from 26 to 50 and the water at 2 m cuts the layer."""
    ground = Profile([soil(kind, 10, 20, 30, c_gradient=6, gamma_sub=11)])
    found = wedge_resistance(ground, diameter=2, depth=5, slope=0, surface=1, spacing=2, water_depth=2)
    kp = tan(radians(45 + phi / 2)) ** 2
    assert found.value == approx(2 * (kp * (10 + 60 + 11 * 4.5) + 2 * kept * 38 * sqrt(kp) * 4), rel=1e-4)
    assert not working_audit.faults(found)


def test_a_wedge_through_two_layers_prints_each_layer_and_slice():
    """Its spread takes the mean φ of the layers, here 25°, and no slice is wider than the spacing."""
    layers = [replace(SAND, thickness=2, phi=20), replace(SAND, phi=30)]
    found = wedge_resistance(Profile(layers), diameter=2, depth=4, slope=0, spacing=5)
    a, spread = radians(found.angle), 2 * tan(radians(30 + 25 / 3))

    def slice_at(s):
        z = 4 - s / tan(a)
        return 19 * z * min(2 + spread * s, 5) / tan(a - radians(30 if z > 2 else 20))

    assert found.value == approx(quad(slice_at, 0, 4 * tan(a), points=[3 / spread, 2 * tan(a)])[0])
    steps = found.steps()
    assert {s.symbol: s.value for s in steps if s.symbol.startswith("φr")} == {"φr1": 20, "φr2": 30}
    assert [term.label for s in steps for term in s.terms] == ["区間1", "区間2", "区間3"]


def test_a_very_small_wedge_is_still_summed():
    found = wedge_resistance(Profile([SAND]), diameter=1, depth=1.00105, surface=1, slope=0, spacing=1)
    assert found.value == approx(3 * 19 * 0.00105**2 / 2, rel=1e-4) and any(s.terms for s in found.steps())
    with pytest.raises(InputError, match="設計地盤面より深く"):
        wedge_resistance(Profile([SAND]), diameter=1, depth=1, surface=1, slope=0)


def test_entered_angles_stop_at_60_degrees():
    def force(**overrides):
        ground = Profile([replace(SAND, phi=70)])
        return wedge_resistance(ground, diameter=1, depth=1, slope=0, spacing=1, overrides=overrides).value

    assert force(塑性化後の摩擦角の上限=80) == approx(tan(radians(75)) ** 2 * 19 / 2, rel=1e-4)
    assert force(すべり土塊の広がり角の定数=0) == approx(force(すべり土塊の広がり角の定数=60))
    with pytest.raises(InputError, match="広がり角"):
        force(すべり土塊の広がり角の定数=60.5)


def test_a_wedge_crosses_40_layers_at_most():
    ground = Profile([replace(SAND, thickness=0.1)] * 50)
    assert wedge_resistance(ground, diameter=1, depth=4, slope=0, spacing=1).value == approx(
        3 * 19 * 8, rel=1e-4
    )
    with pytest.raises(InputError, match="40 層"):
        wedge_resistance(ground, diameter=1, depth=4.05, slope=0)
