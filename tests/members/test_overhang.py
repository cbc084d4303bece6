"""One overhang, against the statics of a cantilever."""

import pytest
from pytest import approx

from kiso_calc.core import Working
from kiso_calc.members.overhang import ROOT, Cut, Overhang, Pressure, Support


@pytest.mark.parametrize("sign", [1, -1])
def test_only_what_lies_beyond_a_section_loads_it(sign):
    # From the face: 40 kN/m² up to 0.8 m, and 10 to 70 kN/m² from 1 to 4 m, which is 40 at the section.
    loads = [Pressure("内", 1.5, 2.3, 40, 40), Pressure("外", 2.5, 5.5, 10, 70)]
    if sign < 0:
        loads = [Pressure(name, -end, -start, last, first) for name, start, end, first, last in loads]
    piles = [Support(sign * x, 100) for x in (0.5, 1.5, 4.5)]
    overhang = Overhang.of(1.5 * sign, 5.5 * sign, 2, 1, loads, piles)
    assert [row.x for row in overhang.rows] == [3]
    weight, moment = 2 * (40 * 1.5 + 30 * 1.5 / 2), 2 * (40 * 1.5**2 / 2 + 30 * 1.5**2 / 3)
    assert overhang.forces(Cut("", 2.5)) == approx((100 - weight, 50 - moment))


@pytest.mark.parametrize(("forces", "span"), [((0.1, 0.3), 2.5), ((-100, 100), 4), ((-300, 100), 4)])
def test_the_span_is_worked_however_small_or_balanced_the_reactions(forces, span):
    overhang, w = Overhang(4, 2, 1, [], [*map(Support, (1, 3), forces)]), Working()
    overhang.explain_span(w, ROOT)
    assert w.steps()[-1].value == overhang.span(ROOT) == approx(span)
