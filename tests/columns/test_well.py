"""The section of a steel pipe sheet pile well, against a thin ring and statics."""

from dataclasses import replace
from math import pi

import numpy as np
import pytest
from pytest import approx

from kiso_calc.columns import (
    check_stability,
    well_section,
)
from kiso_calc.columns.site import section_of
from kiso_calc.core import Edition, Working
from kiso_calc.core.loads import Direction, LoadCase
from kiso_calc.ground import Profile
from kiso_calc.mechanics.shapes import Annulus
from tests.columns.models import (
    SAND,
    value,
    well,
)


@pytest.mark.parametrize("efficiency", [0.5, 0.75, 1.0])
def test_the_pipes_of_a_well_carry_its_forces(efficiency):
    section, pipe = (
        well_section(well(overrides={"合成効率": efficiency}), axial=8000, moment=30_000),
        Annulus(0.998, 0.976),
    )
    section.steps()
    assert value(section, "断面二次モーメント") == approx(
        20 * (pipe.inertia + efficiency * pipe.area * 4**2 / 2)
    )
    _, x, _, forces = np.array(section.tables()[0].body()).T
    assert forces.sum() == approx(8000)
    assert forces @ x + 20 * value(section, "鋼管の曲げモーメント") == approx(30_000)


def test_a_well_tends_to_the_plastic_moment_of_a_thin_ring():
    section = section_of(well(overrides={"合成効率": 1}), Direction.LONGITUDINAL)
    skeleton = section.skeleton(Working(), 0.0)
    assert skeleton.points[0][1] == approx(235e3 * section.inertia / 4.499, rel=1e-4)
    assert skeleton.ultimate == approx(235e3 * section.area * 4 * 2 / pi, rel=0.01)


def test_limits_of_a_pipe_share_the_friction_of_the_outer_face():
    """H24, driven: f = 2N, and Ra = (Ru − Ws)/3 + Ws − W changes by a third of the friction."""

    def limit(friction):
        column = well(edition=Edition.H24, ultimate_bearing=6000)
        result = check_stability(
            Profile([replace(SAND, friction=friction)]), column, [LoadCase("a", "常時", 9000, 0, 0)]
        )
        result.steps()
        return value(result, "押込み力の制限値"), value(result, "引抜き力の制限値")

    gain = pi * 9 * 20 * 60 / 20
    assert np.subtract(limit(None), limit(0)) == approx((gain / 3, gain / 6))
