"""Earth pressure coefficients against a trial-wedge search, which shares no formula with them."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from kiso_calc.core import InputError, Working
from kiso_calc.ground import earth_pressure as ep


def wedge(phi, kh, delta, slope, batter, passive=False):
    """2P/(γH²) from the equilibrium of plane wedges behind a wall of unit height."""
    p, d, a, t = np.radians([phi, delta, slope, batter])
    w = np.linspace(a + 1e-5, np.pi / 2 + t - 1e-5, 20001)
    top = np.array([-np.tan(t), 1.0])
    length = (top[1] * np.cos(a) - top[0] * np.sin(a)) / np.sin(w - a)
    weight = length * (np.cos(w) * top[1] - np.sin(w) * top[0]) / 2
    lean = w + p if passive else w - p
    inertia = (1 if passive else -1) * kh * weight
    # Resolved across the reaction on the slip plane, which leaves the thrust as the one unknown.
    across = np.cos(lean - d - t)
    thrust = ((weight * np.sin(lean) - inertia * np.cos(lean)) / across)[across > 1e-3]
    return 2 * (thrust.min() if passive else thrust.max())


@settings(max_examples=40, derandomize=True, deadline=None)
@given(st.floats(28, 40), st.floats(0, 0.25), st.floats(0, 0.6), st.floats(-8, 10), st.floats(-10, 15))
def test_coefficients_are_the_extremes_over_all_wedges(phi, kh, friction, slope, batter):
    delta = friction * phi
    active = ep.mononobe_okabe_active(phi, kh, delta, slope, batter)
    assert active == pytest.approx(wedge(phi, kh, delta, slope, batter), rel=1e-5)
    passive = ep.mononobe_okabe_passive(phi, kh, -delta / 2, slope, batter)
    assert passive == pytest.approx(wedge(phi, kh, -delta / 2, slope, batter, passive=True), rel=1e-5)


@pytest.mark.parametrize("phi", [0, 20, 35, 45])
def test_without_earthquake_or_friction_they_are_rankines(phi):
    assert ep.mononobe_okabe_active(phi, 0) == pytest.approx(ep.rankine_active(phi))
    assert ep.mononobe_okabe_passive(phi, 0) == pytest.approx(ep.rankine_passive(phi))


def test_printed_formulas_give_the_values():
    angles = {"φ": 35, "δ": -6, "α": 5, "θ": 8, "kh": 0.2, "θ0": ep.seismic_angle(0.2)}
    steps = Working()
    for formula, value in [
        (ep.RANKINE_ACTIVE, ep.rankine_active(35)),
        (ep.RANKINE_PASSIVE, ep.rankine_passive(35)),
        (ep.COULOMB_ACTIVE, ep.coulomb_active(35, -6, 5, 8)),
        (ep.COULOMB_PASSIVE, ep.coulomb_passive(35, -6, 5, 8)),
        (ep.COULOMB_PASSIVE_LEVEL, ep.coulomb_passive(35, -6)),
        (ep.SEISMIC_ANGLE, angles["θ0"]),
        (ep.MONONOBE_OKABE_ACTIVE, ep.mononobe_okabe_active(35, 0.2, -6, 5, 8)),
        (ep.MONONOBE_OKABE_PASSIVE, ep.mononobe_okabe_passive(35, 0.2, -6, 5, 8)),
    ]:
        steps.derive("", "K", formula, value, where={s: (s, angle, "°") for s, angle in angles.items()})
    assert sum(step.symbol == "K" for step in steps) == 8


def test_a_passive_wedge_that_locks_is_refused():
    with pytest.raises(InputError, match="土くさび"):
        ep.coulomb_passive(50, -50)


def residual_line(peak, residual, friction):
    """K0 and K1 of Koseki's method: the soil slides on at its residual φ along the second plane that its peak φ opens."""
    planes = np.radians(np.arange(10, 80, 0.02))

    def k(plane, phi, kh):
        lean, delta = plane - np.radians(phi), np.radians(friction * phi)
        return (np.sin(lean) + kh * np.cos(lean)) / (np.tan(plane) * np.cos(lean - delta))

    first = planes[k(planes, peak, 0).argmax()]
    kh = next(x for x in np.arange(0.3, 0.7, 0.002) if k(planes, peak, x).max() > k(first, residual, x))
    second = planes[k(planes, peak, kh).argmax()]
    return k(second, residual, 0), k(second, residual, 1) - k(second, residual, 0)


@pytest.mark.parametrize(
    ("line", "peak", "residual"), [(ep.MODIFIED_GRAVEL, 50, 35), (ep.MODIFIED_SAND, 45, 30)]
)
def test_the_modified_coefficients_follow_from_peak_and_residual_wedges(line, peak, residual):
    assert line.on_concrete == pytest.approx(residual_line(peak, residual, 0), abs=0.008)
    assert line.on_soil == pytest.approx(residual_line(peak, residual, 0.5), rel=0.02)
    assert line.soil_friction == residual / 2


def test_a_backfill_stands_up_to_its_friction_less_the_seismic_angle():
    """atan 0.2 is 11.31°."""
    cases = [(30,), (30.1,), (18.6, 0.2), (18.7, 0.2)]
    assert [ep.slope_stands(30, *case) for case in cases] == [True, False, True, False]
    assert (ep.coulomb_active(30), ep.coulomb_passive(30)) == pytest.approx((1 / 3, 3))


@pytest.mark.parametrize(
    ("coefficient", "last", "beyond"),
    [
        (ep.rankine_active, 60, 60.1),
        (ep.rankine_passive, 60, 60.1),
        (ep.coulomb_active, 60, 60.1),
        (ep.seismic_angle, 1, 1.01),
        (lambda x: ep.coulomb_active(30, slope=x), 60, 60.1),
        (lambda x: ep.coulomb_active(30, slope=x), -60, -60.1),
        (lambda x: ep.coulomb_active(30, batter=x), 45, 45.1),
        (lambda x: ep.coulomb_active(30, batter=x), -45, -45.1),
        # With θ0 = 11.31°: the back overhangs to φ − θ0, the thrust turns vertical, the ground slides by itself.
        (lambda x: ep.mononobe_okabe_active(60, 0.2, batter=x), -41.3, -41.4),
        (lambda x: ep.mononobe_okabe_active(40, 0.2, 40, batter=x), 38.6, 38.7),
        (lambda x: ep.mononobe_okabe_passive(60, 0.2, 60, batter=x), 41.3, 41.4),
        (lambda x: ep.mononobe_okabe_passive(30, 0.2, slope=x), -18.6, -18.7),
        (lambda x: ep.coulomb_passive(x, -x), 44.9, 45),
    ],
)
def test_the_last_angle_that_has_a_wedge(coefficient, last, beyond):
    assert coefficient(last) > 0
    with pytest.raises(InputError):
        coefficient(beyond)
