"""How the cases of a member are sifted, ranked and tabled. The members are ones whose limits have closed forms."""

from itertools import pairwise
from math import inf

import pytest
from pytest import approx

from kiso_calc.core import Edition
from kiso_calc.core.loads import LoadCase
from kiso_calc.core.sources import MECHANICS
from kiso_calc.mechanics.shapes import Annulus
from kiso_calc.members import Pipe, RcMember, SectionForces, check_pipe, check_rc, rectangular_section
from kiso_calc.members.checks import Checked, MemberCheck, Part, Stress
from kiso_calc.members.forces import Code, envelope

TUBE = Annulus(0.8, 0.76)
MODULUS = TUBE.inertia / 0.4


def normal(*rows):
    return [SectionForces(f"c{i}", "常時", *row) for i, row in enumerate(rows)]


@pytest.mark.parametrize(
    ("rows", "symmetric", "kept"),
    [
        ([(100, 90), (500, -80), (300, 70), (600, 10), (50, 10), (550, 5), (70, 5)], True, [0, 1, 3, 4]),
        ([(100, 90), (500, 80), (300, -0.4), (300, 0.5)], False, [0, 1, 2]),
        ([(-100, 90), (500, 80), (-0.5, 70), (0.5, 70)], True, [0, 1]),
        ([(-100, 90), (500, 80), (-0.5, 70), (0.5, 70)], False, [0, 1, 2]),
    ],
)
def test_forces_between_two_of_no_less_moment_are_idle(rows, symmetric, kept):
    assert envelope(normal(*rows), symmetric) == kept


def test_stresses_rank_by_their_share_of_the_limit_and_then_by_their_margin():
    rising = [(-2, 3), (-1, 0), (0.2, 4), (0.3, 0.5), (90, 100), (300, 200), (1, 0), (2, 0)]
    stresses = [Stress("", "", *pair, MECHANICS) for pair in rising]
    assert all(a.usage < b.usage for a, b in pairwise(stresses))
    assert [s.usage[0] for s in stresses] == approx([0, 0, 0.05, 0.6, 0.9, 1.5, inf, inf])
    assert [s.reserve for s in stresses[3:7]] == approx([0.2, 0.1, -0.5, -1])


def test_the_reach_of_a_pipe_is_where_its_stress_meets_the_limit():
    (start,) = normal((1000, 200))
    found = check_pipe(Pipe(TUBE, 235), [start], "H24")
    spare = 140_000 - 1000 / TUBE.area - 200 / MODULUS
    for axial, moment in ((3, 2), (0, 1e-3)):
        assert found.reach(start, axial, moment) == approx(spare / (axial / TUBE.area + moment / MODULUS))
    assert found.reach(start, 0, 0) is None
    for share, reaches in ((0.999, True), (1.001, False)):
        (near,) = normal((0, share * 140_000 * MODULUS))
        assert (found.reach(near, 0, 5) is not None) is reaches


def test_the_tables_hold_every_stress_and_the_nearest_of_each_case():
    found = check_pipe(Pipe(TUBE, 235, "杭"), normal((0, 1500, 10), (0, 10, 1000)), "H24")
    rows = found.stress_table("").body()
    assert rows[0] == ("c0", 0, 1500, 10, "杭の鋼管の応力度", approx(1.5 / MODULUS), 140, "N/mm²", "NG")
    assert rows[3][4:] == ("杭の鋼管の最大せん断応力度", approx(2 / TUBE.area, rel=1e-3), 80, "N/mm²", "OK")
    assert found.case_table("").body() == [rows[0], rows[3]]


@pytest.mark.parametrize(("area", "name"), [(510, "鉄筋の引張応力度"), (490, "最小鉄筋量（幅当たり）")])
def test_a_rule_on_the_amount_of_steel_heads_a_case_only_where_it_fails(area, name):
    member = RcMember(rectangular_section(1, 0.4, area, 0.1), 24)
    (row,) = check_rc(member, normal((0, 5)), "H24").case_rows()
    assert row[4] == name


@pytest.mark.parametrize(
    ("edition", "word", "other"), [("H24", "許容値", "制限値"), ("H29", "制限値", "許容値")]
)
def test_a_limit_goes_by_the_word_of_its_edition_and_answers_to_the_other(edition, word, other):
    found = check_pipe(Pipe(TUBE, 235), normal((0, 10)), edition)
    _, limit, *_ = found.quantities()
    assert (limit.name, limit.aliases) == (f"鋼管の応力度の{word}", (f"鋼管の応力度の{other}",))
    assert limit.name in [step.label for step in found.steps()]


def test_of_cases_that_tie_the_one_that_is_worked_anyway_governs():
    def under(code, f):
        stresses = [Stress("一定", "", 1, 2, MECHANICS), Stress("軸力", "", f.axial, 9, MECHANICS)]
        return Checked(stresses, lambda w: None)

    def governing(*rows):
        found = MemberCheck(parts=[Part("", under)], forces=normal(*rows), code=Code(Edition.H24, {}))
        return [i for i, _ in found.governing]

    assert governing((1, 0), (5, 0), (2, 0)) == [1, 1]
    assert governing((1, 0), (5, 0), (5, 0)) == [0, 1]


def test_forces_without_a_shear_stress_nothing_in_shear():
    for forces in (*normal((5, 7)), SectionForces.of(LoadCase("a", "常時", 1, 2, 3), 5, 7)):
        assert check_pipe(Pipe(TUBE, 235), [forces], "H24").governing[-1][1].value == 0
