"""The closed-form limit moments, against the strips of `fibres` and against statics."""

import pytest
from pytest import approx

from kiso_calc.core import InputError
from kiso_calc.mechanics.shapes import Annulus
from kiso_calc.members import (
    DesignState,
    Pipe,
    RcMember,
    SectionForces,
    circular_section,
    rc_capacity,
    rectangular_section,
    shear_strength,
)
from kiso_calc.members.design import design_section
from kiso_calc.members.fibres import ConfinedConcrete, Fibres, PlainConcrete, Steel, balance
from kiso_calc.members.forces import Code
from kiso_calc.members.moment_curvature import pipe_moment_curvature, reinforced, trilinear
from kiso_calc.members.rc_section import bar_ring
from kiso_calc.members.strength import PlasticSection
from tests.working_audit import faults

COLUMN = RcMember(circular_section(0.8, 12, 500, 0.1), 30)
"""Its bars yield under a pull of 2,070 kN."""


@pytest.mark.parametrize("axial", [-600, 900])
def test_prestressed_tendons_harden_as_their_strips_do(axial):
    # Under the pull the lowest tendons pass 1.5% and stand at their tensile strength.
    wall, tendons, steel = Annulus(0.6, 0.42), bar_ring(0.26, 16, 90), Steel(1250, 1450, 0.004)
    section = PlasticSection(wall, 80, tendons, steel, -0.26)
    strips = Fibres.of_shape(wall, PlainConcrete(80)), Fibres.of_bars(tendons, steel)
    crushed, yielded = balance(strips, axial, 0.3, 0.0025, 1), balance(strips, axial, -0.26, -0.00225, 0.0085)
    found = section.ultimate(axial)
    assert (found.moment, found.neutral_axis) == approx(
        (crushed.moment, 0.0025 / crushed.curvature), rel=2e-4
    )
    assert section.yielding(axial).moment == approx(yielded.moment, rel=2e-4)


def test_nothing_is_left_for_bending_beyond_the_axial_range():
    section = COLUMN.plastic()
    pull, push = section.axial_range
    for axial in (-pull - 1, push + 1):
        assert section.ultimate(axial).capacity == section.yielding(axial).capacity == 0
    # The last kilonewton of the pull is made up by concrete at the very edge.
    assert section.ultimate(1 - pull).moment == approx(0.4, rel=0.01)
    assert rc_capacity(COLUMN, 1 - pull).steps()


def test_a_limit_of_stress_above_the_plateau_is_never_reached():
    section = COLUMN.plastic()
    assert (
        section.yielding(9000, 0.9).moment
        == section.ultimate(9000).moment
        > section.yielding(9000, 0.84).moment
    )


def test_the_amount_of_steel_is_reported_in_square_millimetres():
    design = design_section(COLUMN, [SectionForces("", "常時", 100, 50)], "H24")
    assert {q.symbol: q.value for q in design.quantities()}["As"] == approx(6000)
    assert {step.symbol: step.value for step in rc_capacity(COLUMN, 100).steps()}["As"] == approx(6000)


def test_any_shear_is_in_doubt_in_a_torn_section_without_stirrups():
    def verdict(shear):
        return design_section(COLUMN, [SectionForces("", "常時", -0.5, 0, shear)], "H24").verdict

    assert (verdict(0), verdict(0.5)) == ("OK", "－")


@pytest.mark.parametrize("state", [DesignState.PERMANENT, DesignState.FATIGUE])
def test_the_shear_strength_is_worked_in_any_ordinary_state(state):
    member = RcMember(rectangular_section(1, 1.1, 3000, 0.1), 24, axial_helps_shear=True)
    found = shear_strength(member, SectionForces("", "常時", 0, 50, 80, state), "H29")
    assert found.value == approx(0.9 * 0.85 * 0.65 * 1.3 * 350) and not faults(found)
    assert found.steps()[-1].symbol == "Ps"


def test_a_pipe_yields_where_its_edge_is_strained_and_alone_carries_its_shear():
    tube = Annulus(0.8, 0.76)
    curve = pipe_moment_curvature(tube, 235, -35_000 * tube.area)
    assert curve.yielding.curvature == approx(200 / 2e5 / 0.4)
    shares = Pipe(tube, 235).shares(Code("H24", {}), SectionForces("", "地震時", 0, 0))
    assert (shares.concrete, shares.steel) == (0, shares.value)


def test_a_skeleton_yields_at_its_ultimate_point_only_under_a_heavy_push():
    section = reinforced(COLUMN.section, 30, 28_000, 345)
    heavy = trilinear(section, 10_000)
    assert heavy.yielding == heavy.ultimate
    # σbt over the transformed area is 1,211 kN.
    assert [trilinear(section, -pull).cracking is None for pull in (1209, 1213)] == [False, True]


def test_confined_concrete_starts_stiffer_than_its_secant():
    # σcc/εcc = 31.6/0.00475
    assert ConfinedConcrete(24, 6660, 2).peak == approx(31.6)
    with pytest.raises(InputError, match="ヤング係数"):
        ConfinedConcrete(24, 6650, 2)


def test_bars_at_one_face_carry_no_moment_under_a_pull_that_yields_them():
    section = RcMember(rectangular_section(1, 1.1, 3000, 0.1), 24).plastic()
    assert section.ultimate(-1034).capacity == approx(1035 * 0.45 + 0.55, rel=1e-4)
    assert section.ultimate(-1036).capacity == 0
