"""The section of a steel pipe sheet pile well, against a thin ring and statics."""

from dataclasses import replace
from math import pi

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import brentq

from kiso_calc.columns import (
    Plan,
    Shaft,
    check_stability,
    well_section,
)
from kiso_calc.columns.site import section_of
from kiso_calc.core import Edition, InputError, Situation, Working
from kiso_calc.core.loads import Direction, LoadCase, LoadKind
from kiso_calc.ground import Profile
from kiso_calc.mechanics.shapes import Annulus
from kiso_calc.members import SectionForces
from tests import working_audit
from tests.columns.models import (
    SAND,
    value,
    well,
)
from tests.support import quantities, rows_of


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


def section(width=9, direction=Direction.LONGITUDINAL, **pipes):
    column = well()
    return section_of(replace(column, width=width, body=replace(column.body, **pipes)), direction)


@pytest.mark.parametrize(
    ("possible", "impossible", "words"),
    [
        ({"width": 2.5, "count": 4}, {"width": 2.2, "count": 3}, "本数"),
        ({"width": 150, "count": 400}, {"width": 150, "count": 401}, "本数"),
        ({"width": 2.8, "count": 4, "diameter": 1.2}, {"width": 2.4, "count": 4, "diameter": 1.2}, "2 倍"),
        ({"steel_thickness": 1.1}, {"steel_thickness": 1}, "板厚"),
        ({"steel_thickness": 299, "diameter": 1.2}, {"steel_thickness": 300, "diameter": 1.2}, "板厚"),
        ({"width": 1 + 20 * 1.599 / pi}, {"width": 1 + 20 * 1.601 / pi}, "継手"),
        ({"width": 1 + 20 * 1.001 / pi}, {"width": 1 + 20 * 0.999 / pi}, "継手"),
    ],
)
def test_the_bounds_of_a_well(possible, impossible, words):
    assert section(**possible).area > 0
    with pytest.raises(InputError, match=words):
        section(**impossible)


def test_the_section_of_an_unloaded_well():
    column = well()
    found = well_section(replace(column, body=replace(column.body, diameter=1.2)))
    area, own = pi * (1.198**2 - 1.176**2) / 4, pi * (1.198**4 - 1.176**4) / 64
    inertia = 20 * own + 0.75 * area * 10 * 3.9**2
    expected = {
        "断面積": 20 * area,
        "断面二次モーメント": inertia,
        "断面係数": inertia / 3.9,
        "曲げ剛性": 2e8 * inertia,
    }
    idle = dict.fromkeys(("鋼管の最大軸力", "鋼管の最小軸力", "鋼管の曲げモーメント"), 0)
    assert quantities(found) == approx(expected | idle | {"鋼管の中心間隔": pi * 7.8 / 20})
    numbers, x, y, _ = np.array(rows_of(found, "鋼管別軸力")).T
    assert numbers.tolist() == list(range(1, 21)) and np.hypot(x, y) == approx(3.9)
    assert not working_audit.faults(found)


def test_arms_count_from_the_centroid_of_the_pipes():
    oval = replace(well(), plan=Plan.RECTANGLE, breadth=6, body=replace(well().body, count=21))
    assert section_of(oval, Direction.LONGITUDINAL).positions.sum(axis=0) == approx([0, 0], abs=1e-9)


@pytest.mark.parametrize(("bound", "beyond"), [(1, 1.01), (0.01, 0.009)])
def test_the_composite_efficiency_is_a_share(bound, beyond):
    assert well_section(well(overrides={"合成効率": bound})).steps()
    with pytest.raises(InputError, match="合成効率"):
        well_section(well(overrides={"合成効率": beyond}))


def test_the_edge_of_a_pipe_governs_a_narrow_well():
    assert section(width=3, count=6).reach == approx(0.75 + 0.499)


@pytest.mark.parametrize("axial", [0, 40_000])
def test_m_phi_is_that_of_fibres_whose_pipes_slip(axial):
    """Each pipe in 360 fibres. It stretches by 0.75 of the plane section's strain, and bends by all of it."""
    found = section(residual_stress=35)
    skeleton, area = found.skeleton(w := Working(), axial), 20 * pi * (0.998**2 - 0.976**2) / 4
    x = 4 * np.cos(np.linspace(0, 2 * pi, 20, endpoint=False))[:, None]
    within = 0.4935 * np.cos(np.linspace(0, 2 * pi, 360, endpoint=False))
    yielded = []
    for curvature, moment in skeleton.points:
        bent = 2e8 * curvature * (0.75 * x + within)
        mean = brentq(lambda s, bent=bent: np.clip(s + bent, -2e5, 2e5).mean() * area - axial, -1e7, 1e7)
        assert moment == approx((np.clip(mean + bent, -2e5, 2e5) * (x + within)).mean() * area, rel=2e-3)
        edges = np.abs(mean + 1.5e8 * curvature * x[:, 0]) + 2e8 * curvature * 0.499
        yielded.append(np.sort(edges)[::-1] / 2e5)
    first, quarter, last = skeleton.points
    assert (yielded[0][0], yielded[1][4], last[0]) == approx((1, 1, 5 * quarter[0]), rel=1e-3)
    printed = {step.symbol: step.value for step in w}
    assert (skeleton.yielding, skeleton.ultimate) == (printed["My"], printed["Mu"]) == (quarter[1], last[1])
    assert first[0] < quarter[0]


def test_a_well_of_four_pipes_has_one_corner_less_and_none_may_be_crushed_at_rest():
    found = section(width=2.5, count=4)
    assert len(found.skeleton(Working(), 0.89 * 235e3 * found.area).points) == 2
    with pytest.raises(InputError, match="ほぼ降伏"):
        found.skeleton(Working(), 0.91 * 235e3 * found.area)


@pytest.mark.parametrize(
    ("head", "surface", "length"), [(2, 0, 20), (2, 5.5, 16.5), (-2, 0, 18), (-2, 0.5, 17.5)]
)
def test_friction_counts_from_the_design_surface(head, surface, length):
    ground = Profile([replace(SAND, thickness=4), SAND])
    found = section_of(replace(well(), shafts=[Shaft(20, head, surface)]), Direction.LONGITUDINAL)
    found.explain(w := Working())
    found.axial_limit(w, ground, Situation.NORMAL, pull=True)
    assert next(step.value for step in w if step.symbol == "Ru") == approx(pi * 9 * length * 100 / 20)


def test_the_pipes_share_the_shear():
    forces = SectionForces("a", LoadKind.NORMAL, 1000, 5000, 900)
    assert section().check([forces]).forces[0].shear == 45
