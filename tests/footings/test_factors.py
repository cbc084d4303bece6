"""Nc, Nq and Nγ against closed forms and a net of characteristics."""

from math import asin, cos, exp, pi, radians, sin, tan

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from kiso_calc.footings import Readings, bearing_factors
from kiso_calc.footings.weight_factor import _TABLE, weight_factor
from tests.footings import bearing_stress_field
from tests.footings.bases import (
    BASE,
    CLAY,
    H24,
    SAND,
    doubts,
    run,
)


@pytest.mark.parametrize("phi", [5, 20, 30, 42, 50])
def test_vertical_load_gives_prandtls_and_reissners_factors(phi):
    nq = exp(pi * tan(radians(phi))) * tan(radians(45 + phi / 2)) ** 2
    factors = bearing_factors(phi)
    assert (factors.nq, factors.nc) == pytest.approx((nq, (nq - 1) / tan(radians(phi))))


@pytest.mark.parametrize("slant", [0, 0.1, 0.3, 0.38])
def test_frictionless_ground_follows_greens_solution(slant):
    factors = bearing_factors(0, slant)
    shear = factors.nc * slant
    assert factors.nc == pytest.approx(1 + pi - asin(shear) + (1 - shear**2) ** 0.5, rel=1e-6)
    factors.steps()


@given(st.floats(10, 45), st.floats(0.01, 1.5))
def test_cohesion_acts_as_an_all_round_pressure(phi, slant):
    """Caquot's theorem of corresponding states ties Nc to Nq at a smaller inclination."""
    factors, shift = bearing_factors(phi, slant), 1 / tan(radians(phi))
    factors.steps()
    reduced = factors.nc * slant / (factors.nc + shift)
    if reduced < tan(radians(phi)) * (1 - 1e-4):
        assert factors.nc + shift == pytest.approx(shift * bearing_factors(phi, reduced).nq, rel=1e-4)
    else:
        assert factors.nc * slant == pytest.approx(1 + factors.nc / shift, rel=1e-3)
    steeper = bearing_factors(phi, slant * 1.1)
    assert steeper.nc < factors.nc and steeper.nq <= factors.nq and steeper.ngamma <= factors.ngamma


def net_of_characteristics(phi, theta, lines=70, rays=25):
    """Nγ from Kötter's equations, marched from a free surface with a vanishing surcharge."""
    p, t = radians(phi), radians(theta)
    mu, f, edge = pi / 4 - p / 2, tan(p), 1e-3 / (1 - sin(p))
    base = pi / 2 - (t + asin(sin(t) / sin(p))) / 2

    def meet(a, b):
        """Along ψ − μ from a, and along ψ + μ from b; without b, the base. Points are x, y, p, ψ."""
        s, psi = a[2], a[3] if b else base
        for _ in range(4):
            ta, ka = (a[3] + psi) / 2 - mu, f * (a[2] + s)
            if b:
                tb, kb = (b[3] + psi) / 2 + mu, f * (b[2] + s)
                run = ((b[0] - a[0]) * sin(tb) - (b[1] - a[1]) * cos(tb)) / sin(tb - ta)
            else:
                run = -a[1] / sin(ta)
            x, y = a[0] + run * cos(ta), a[1] + run * sin(ta)
            first = a[2] - ka * a[3] + (y - a[1]) - f * (x - a[0])
            if b:
                second = b[2] + kb * b[3] + (y - b[1]) + f * (x - b[0])
                psi = (second - first) / (ka + kb)
            s = first + ka * psi
        return x, y, s, psi

    line = [(0, 0, edge * exp(2 * f * base * i / rays), base * i / rays) for i in range(rays + 1)]
    ends = []
    for i in range(lines):
        new = [(1e-3 * 1.14**i, 0, edge, 0)]
        for point in line:
            new.append(meet(new[-1], point))
        line = [*new, meet(new[-1], None)]
        ends.append(line[-1])
    (x0, _, s0, _), (x1, _, s1, _) = ends[-8], ends[-1]
    return (s1 - s0) / (x0 - x1) * (1 - sin(p) * cos(2 * base))


@pytest.mark.parametrize(("phi", "theta"), [(30, 0), (36, 14), (41, 24)])
def test_weight_factor_agrees_with_a_net_of_characteristics(phi, theta):
    assert bearing_factors(phi, tan(radians(theta))).ngamma == pytest.approx(
        net_of_characteristics(phi, theta), rel=0.02
    )


def test_table_of_the_weight_factor_interpolates_its_solver():
    theta = asin(sin(radians(36.3)) * sin(0.35 * pi / 2))
    assert bearing_factors(36.3, tan(theta)).ngamma == pytest.approx(
        bearing_stress_field.weight_factor(36.3, 0.35, 15), rel=0.005
    )


def test_the_table_of_the_weight_factor_is_smooth_and_is_read_at_its_nodes():
    """The solver is too slow for every cell. A wrong digit would show in the fourth differences."""
    assert np.abs(np.diff(np.log(_TABLE), 4)).max() < 0.035
    for row, column in ((0, 0), (0, 10), (7, 4), (18, 9), (19, 1), (19, 10)):
        phi = 2.5 * (row + 1)
        theta = min(np.degrees(np.arcsin(np.sin(radians(phi)) * np.sin(column * pi / 20))), phi)
        assert weight_factor(phi, theta) == pytest.approx(_TABLE[row][column])
    assert (weight_factor(30, 30.1), weight_factor(0, 0), bearing_factors(30, 0.6).nq) == (0, 0, 0)
    assert 0 < weight_factor(0.5, 0) < _TABLE[0][0]


@pytest.mark.parametrize("footing", [BASE, H24])
def test_a_reading_twice_the_theory_is_doubted(footing):
    nq = bearing_factors(35, 0.2 if footing is H24 else 0).nq
    found = [doubts(run(SAND, footing, 地震時=Readings(nq=times * nq))) for times in (1.99, 2.01)]
    assert found == [set(), {"支持力係数の読み値"}]
    assert doubts(run(CLAY, footing, 地震時=Readings(nq=1.9))) == set()


def test_the_base_slides_only_once_the_stress_field_cannot_lean_further():
    """At φ = 30° the principal stress leans by 60° at most. Then Nc = 1.5·e^(π/(3√3))·√3 − √3, and τ = c + σ·tan φ."""
    normal = 3**0.5 * (1.5 * exp(pi / 3**1.5) - 1)
    slant = 1 / normal + tan(radians(30))
    labels = [
        [step.label for step in bearing_factors(30, slant * share).steps()] for share in (0.9999, 1.0001)
    ]
    assert ["支持力係数（底面ですべる）" in own for own in labels] == [False, True]
    assert bearing_factors(30, slant).nc == pytest.approx(normal, rel=1e-5)


def test_a_reading_up_to_two_is_never_doubted():
    """Nγ of frictionless ground is 0."""
    found = [doubts(run(CLAY, BASE, 地震時=Readings(ngamma=reading))) for reading in (2, 2.01)]
    assert found == [set(), {"支持力係数の読み値"}]
