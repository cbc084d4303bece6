"""One member under given forces: which bars carry them, and what its tables say."""

from dataclasses import replace

import pytest

from kiso_calc import substructure as s
from kiso_calc.core import Edition, InputError
from kiso_calc.core.loads import LoadKind
from kiso_calc.materials.rebar import bar_named
from kiso_calc.members import SectionForces
from kiso_calc.substructure.members import Members
from kiso_calc.substructure.record import Record, Recorded
from kiso_calc.substructure.sections import Demand, Member
from tests.support import quantities, rows_of

D25, D13 = bar_named("D25"), bar_named("D13")
BACK, FRONT = s.Bars(D25, 0.1, 125), s.Bars(D13, 0.1, 250)
STRIP = Member("壁", 1.0, 0.9, (BACK, None), ("背面", "前面"), s.Materials())


def checked(member, *forces, edition=Edition.H24, shear_height=None):
    """Each of `forces` is N, M and S, and perhaps a state of H29."""
    members = Members(w := Record(), edition)
    cases = (SectionForces(f"ケース{i}", LoadKind.NORMAL, *f) for i, f in enumerate(forces, 1))
    members.check(member, [Demand(f, lambda steps: None, shear_height) for f in cases], figure=True)
    members.finish()
    return Recorded(w)


def lacking(result):
    return [check.reason for check in result.checks() if check.is_doubt]


@pytest.mark.parametrize(("moment", "needed"), [(-0.5, True), (0.5, False)])
def test_the_least_moment_needs_bars_in_the_face_that_it_stretches(moment, needed):
    assert ["引張側になる前面の配筋" in why for why in lacking(checked(STRIP, (0, moment, 0)))] == [
        True
    ] * needed
    other = replace(STRIP, bars=(None, FRONT))
    assert ["引張側になる背面の配筋" in why for why in lacking(checked(other, (0, moment, 0)))] == [True] * (
        not needed
    )


def test_a_load_within_the_kern_needs_no_bars_in_front():
    """N·h/6 is 90 kN·m."""
    assert [len(lacking(checked(STRIP, (600, moment, 0)))) for moment in (-89.9, -90.1)] == [0, 1]


def test_the_results_are_the_largest_forces_and_the_table_is_shown_for_several():
    result = checked(STRIP, (0, 200, 30), (0, 100, -80))
    assert [quantities(result)[f"壁の{name}"] for name in ("曲げモーメント", "せん断力")] == [200, 80]
    shown = [
        any("全ケース" in step.label for step in r.working.steps())
        for r in (result, checked(STRIP, (0, 200, 30)))
    ]
    assert shown == [True, False] and [figure.title for figure in result.figures()] == ["壁の断面"]


@pytest.mark.parametrize(("height", "depth"), [(None, 0.8), (0.6, 0.5)])
def test_the_limit_of_shear_is_the_same_without_a_shear_force(height, depth):
    """τa1·ce·cpt for σck = 24 (林道橋 表8-13-3), with ce and cpt between the points of their tables."""
    wide, share = replace(STRIP, width=2.0), 100 * 8 * 506.7 / (1e6 * depth)
    limit = 0.23 * (1.4 - 0.4 * (depth - 0.3) / 0.7) * (1.2 + 0.6 * (share - 0.5))
    rows = rows_of(checked(wide, (0, 100, 160), (0, 100, 0), shear_height=height), "部材照査表")
    assert [row[9:11] for row in rows] == [pytest.approx([0.08 / depth, limit]), pytest.approx([0, limit])]


def test_the_table_of_h29_shows_the_lower_limit_of_the_bars():
    """A 常時 is held against corrosion at 100 N/mm² and fatigue at 180. The stress is a cracked section's, n = 15."""
    n = 15 * 8 * 506.7 / 800_000
    lever = 800 * (1 - ((n**2 + 2 * n) ** 0.5 - n) / 3)
    (row,) = rows_of(checked(STRIP, (0, 200, 0), edition=Edition.H29), "部材照査表")
    assert row[9:] == pytest.approx([200e6 / (8 * 506.7 * lever), 100, "OK"])


def test_each_face_has_its_own_required_steel():
    both = replace(STRIP, bars=(BACK, FRONT))
    rows = rows_of(checked(both, (0, 400, 0), (0, -60, 0)), "必要鉄筋量表")
    assert [row[1:4] for row in rows] == [
        ["背面", 1, pytest.approx(8 * 506.7)],
        ["前面", 1, pytest.approx(4 * 126.7)],
    ]


@pytest.mark.parametrize("moment", [500, -500])
def test_the_required_steel_of_a_column_is_that_of_one_face_and_just_passes(moment):
    def column(spacing):
        bars = replace(BACK, spacing=spacing)
        member = replace(STRIP, bars=(bars, bars), places=("柱", "柱"), symmetric=True)
        return checked(member, (300, moment, 0), (300, -moment / 5, 0))

    ((*_, area, need),) = rows_of(column(125), "必要鉄筋量表")
    assert area == pytest.approx(8 * 506.7)
    assert [column(scale * 125 * area / need).verdict for scale in (0.999, 1.001)] == ["OK", "NG"]


def test_bars_of_a_circle_lie_along_its_ring():
    """That is 2.4π m long: room for 60 bars at 125 mm, and for 296 side by side."""
    ring = replace(STRIP, width=2.7, height=2.7, circular=True)
    assert ring.section(s.Bars(D25, 0.15, 125, layers=2)).steel[0] == pytest.approx(120 * 506.7e-6)
    ring.section(s.Bars(D25, 0.15, count=296))
    with pytest.raises(InputError, match="並びません"):
        ring.section(s.Bars(D25, 0.15, count=297))


def test_the_cover_is_less_than_half_the_height():
    STRIP.section(replace(BACK, cover=0.449))
    with pytest.raises(InputError, match="かぶり"):
        STRIP.section(replace(BACK, cover=0.45))
