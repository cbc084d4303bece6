"""The cantilever of a footing under an even load, by hand."""

import pytest

from kiso_calc import substructure as s
from kiso_calc.core import Edition
from kiso_calc.core.loads import LoadCase, LoadKind
from kiso_calc.footings import LineLoad
from kiso_calc.materials.rebar import bar_named
from kiso_calc.substructure.combinations import Combined, Term
from kiso_calc.substructure.forces import Group
from kiso_calc.substructure.members import Members
from kiso_calc.substructure.record import Record, Recorded
from kiso_calc.substructure.sections import Member
from kiso_calc.substructure.slabs import Plan, check_cantilevers
from tests.substructure.structures import sections

PLAN = Plan(7, 9, (-1, 1), 3)


@pytest.mark.parametrize(
    ("up", "width", "more"), [(0.01, 3 + 2 * 0.85, 0), (-0.01, 3 + 0.9, 0.9), (-50, 3 + 0.9, 0.9)]
)
def test_width_and_shear_span_follow_the_face_in_tension(up, width, more):
    """A net pressure on an overhang of 2.5 m. The width is the column's plus 2d below, or plus d on top,
    where the span also runs d into the column (道示Ⅳ 7.7)."""
    bars = s.Bars(bar_named("D25"), 0.15, 125), s.Bars(bar_named("D19"), 0.1, 125)
    load = Group(1, "自重", 0, 0, 0, (), [LineLoad(-3.5, 3.5, 100 - up, 100 - up)])
    combined = Combined(LoadCase("常時", LoadKind.NORMAL, 6300, 0, 0), [Term(load)])
    members = Members(w := Record(), Edition.H24)
    check_cantilevers(
        members, Member("底版", 1, 1, bars, ("下面", "上面"), s.Materials()), [combined], PLAN, [True]
    )
    members.finish()
    assert sections(Recorded(w), "底版")["常時"] == pytest.approx([0, up * 2.5**2 / 2 * 9 / width, up * 2])
    assert next(step.value for step in w.steps() if step.label == "せん断スパン") == pytest.approx(
        1.25 + more
    )
