"""The simple beam against Maxwell's influence functions, integrated by Gauss's rule."""

from math import sqrt

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from kiso_calc.core import InputError
from kiso_calc.mechanics.simple_beam import LineLoad, PointLoad, SimpleBeam, line_loads

SPAN, EI = 7.0, 300.0
GAUSS = np.polynomial.legendre.leggauss(3)
BEAMS = [
    SimpleBeam(
        SPAN, [PointLoad(2.3, 11), PointLoad(7, 5)], [LineLoad(0.6, 3.1, 4, 9), LineLoad(2.7, 6.2, 13, 2)]
    ),
    SimpleBeam(SPAN, [PointLoad(6.9, 3)], [LineLoad(0.5, 6.5, 10, -14)]),
    SimpleBeam(SPAN, lines=[LineLoad(3.1, 3.7, -0.2, -0.5)]),
]


def effect(beam, x, influence):
    """Σ load × influence, with each line load cut at x, where the influence has its kink."""
    total = sum(force * influence(at) for at, force in beam.points)
    for start, end, w0, w1 in beam.lines:
        kink = min(max(x, start), end)
        for low, high in ((start, kink), (kink, end)):
            for t, weight in zip(*GAUSS, strict=True):
                at = low + (high - low) * (t + 1) / 2
                total += weight * (high - low) / 2 * np.interp(at, (start, end), (w0, w1)) * influence(at)
    return total


def shear(beam, x):
    return effect(beam, x, lambda a: (a > x) - a / SPAN)


def moment(beam, x):
    return effect(beam, x, lambda a: min(a, x) * (SPAN - max(a, x)) / SPAN)


def deflection(beam, x):
    def unit(a):
        near, far = min(a, x), SPAN - max(a, x)
        return near * far * (SPAN**2 - near**2 - far**2) / (6 * SPAN * EI)

    return effect(beam, x, unit)


@pytest.mark.parametrize("beam", BEAMS)
def test_forces_and_deflections_along_the_span(beam):
    assert beam.reactions == approx((shear(beam, 0), effect(beam, 0, lambda a: a / SPAN)))
    for x in (0.3, 2.3, 2.9, 3.4, 6.8):
        found = beam.shear(x), beam.moment(x), beam.deflection(x, EI)
        assert found == approx((shear(beam, x), moment(beam, x), deflection(beam, x)))


@pytest.mark.parametrize("beam", BEAMS)
def test_no_place_beside_a_peak_or_elsewhere_exceeds_it(beam):
    for (value, at), exact in ((beam.max_moment, moment), (beam.max_deflection(EI), deflection)):
        assert value == approx(exact(beam, at))
        others = (at - 1e-4, at + 1e-4, *np.linspace(0, SPAN, 15))
        assert all(abs(exact(beam, x)) <= abs(value) for x in others)


def test_a_diagram_is_cut_to_the_span_and_may_jump():
    diagram = [(1, 10), (5, 18), (5, 3), (9, 11), (12, 0)]
    assert line_loads(diagram, 2, 8) == [LineLoad(0, 3, 12, 18), LineLoad(3, 6, 3, 9)]


@pytest.mark.parametrize(
    "loads",
    [
        {"points": [PointLoad(-0.001, 1)]},
        {"points": [PointLoad(7.001, 1)]},
        {"lines": [LineLoad(3, 2, 1, 1)]},
    ],
)
def test_a_load_off_the_span_is_refused(loads):
    with pytest.raises(InputError, match="支間の外"):
        SimpleBeam(SPAN, **loads)


def test_triangular_load_closed_form():
    beam = SimpleBeam(6, lines=line_loads([(-6, -12), (12, 24)], 0, 6))
    assert beam.reactions == pytest.approx((12, 24))
    assert beam.max_moment == pytest.approx((12 * 36 / (9 * sqrt(3)), 6 / sqrt(3)))
    assert beam.max_deflection(1.0) == pytest.approx((0.006522 * 12 * 6**4, 0.5193 * 6), rel=1e-4)


def test_point_load_closed_form():
    beam = SimpleBeam(10, [PointLoad(7, 20)])
    assert beam.max_moment == pytest.approx((20 * 7 * 3 / 10, 7))
    assert beam.max_deflection(5.0).value == pytest.approx(20 * 3 * (100 - 9) ** 1.5 / (9 * sqrt(3) * 10 * 5))


@given(st.lists(st.integers(-50, 50), min_size=4, max_size=4), st.integers(1, 9))
def test_no_moment_exceeds_the_peak(w, joint):
    beam = SimpleBeam(
        10, [PointLoad(4, w[0])], [LineLoad(0, joint, w[0], w[1]), LineLoad(joint, 10, w[2], w[3])]
    )
    scanned = max(abs(beam.moment(x / 20)) for x in range(201))
    assert scanned - 1e-9 <= abs(beam.max_moment.value) <= scanned + 0.02
    assert beam.moment(10) == pytest.approx(0, abs=1e-9)
