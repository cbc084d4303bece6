"""Bilinear ground springs. Expected values are pHU = ηp·αp·pU with the published KEP of 3.505 at 30°."""

from math import inf, sqrt

import numpy as np
import pytest
from pytest import approx

from kiso_calc.core import Situation, Working
from kiso_calc.foundation.pile import Row
from kiso_calc.piles.lateral.pile_beam import pile_mesh
from kiso_calc.piles.lateral.yielding_ground import yielding_ground
from kiso_udfs import result_of
from tests.support import block

HEADER = ["層厚", "土質", "N値", "γ", "γ'", "c", "φ", "DE"]
PILE = block(工法="中掘り", 杭径=0.8, 板厚=12, 杭長=14, 地下水位=1.5, 適用基準="H24")
FRONT, BACK = Row(2, 0, (0, 1), 2.0, True), Row(-2, 0, (2, 3), 2.0, False)
KEP = 3.505


def subgrade(n=8):
    soil = [HEADER, [4, "砂質土", 10, 18, 9, 5, 30, 0.5], [20, "粘性土", n, 16, 7, 40, 0, 1]]
    return result_of("KISO_PILE_SPRINGS", soil, PILE).subgrade


def sand(stress):
    return KEP * stress + 10 * sqrt(KEP)


@pytest.mark.parametrize("n, clay_factor", [(2, 1.0), (2.1, 1.5)])
def test_the_table_breaks_at_the_water_and_takes_de(n, clay_factor):
    ground = yielding_ground(subgrade(n), {}, liquefied=True)
    found = [(row[0], row[1], *row[4:]) for row in ground.table("", [FRONT, BACK]).body()]
    expected = [
        (1, z, sand(stress), 0.5 * 2.5 * sand(stress), 0.25 * 2.5 * sand(stress))
        for z, stress in ((0, 0), (1.5, 27), (1.5, 27), (4, 49.5))
    ]
    expected += [(2, z, p, clay_factor * p, clay_factor * p) for z, p in ((4, 129.5), (14, 199.5))]
    assert np.array(found) == approx(np.array(expected), rel=2e-4)
    assert ground.breaks == [0, 1.5, 4]


@pytest.mark.parametrize("row, factor", [(FRONT, 2.5), (BACK, 1.25), (FRONT._replace(spacing=inf), 3)])
def test_the_springs_of_a_row_follow_the_passive_pressure_down_the_pile(row, factor):
    soil = subgrade()
    ground = yielding_ground(soil, {}, closeness=0.9)
    mesh = pile_mesh(soil, [ground.reaction], ground.breaks)
    springs, stress = ground.springs(mesh, row), np.interp(mesh.ends, [0, 1.5, 4, 14], [0, 27, 49.5, 119.5])
    expected = 0.8 * np.where(mesh.middles[:, None] < 4, factor * sand(stress), 1.5 * (stress + 80))
    assert (springs.upper, springs.lower) == (approx(expected, rel=2e-4), approx(-expected, rel=2e-4))
    # ηk·αk = 1, which leaves the closeness on the seismic kH.
    assert springs.stiffness[0] == approx(0.9 * 0.8 * soil.reaction(Situation.SEISMIC, {}).kh[0])


def test_nothing_resists_above_a_given_depth():
    assert yielding_ground(subgrade(), {}, below=2.5).breaks == [2.5, 4]


@pytest.mark.parametrize("reduced_only, count", [(False, 6), (True, 4)])
def test_the_working_of_liquefied_ground_may_leave_out_the_layers_that_keep_their_strength(
    reduced_only, count
):
    soil, steps = subgrade(), Working()
    ground = yielding_ground(soil, {}, liquefied=True)
    soil.explain(steps)
    ground.explain(steps, [FRONT, BACK], reduced_only)
    limits = [step.value for step in steps.steps() if step.symbol.startswith("pHU")]
    assert limits == approx([row[5] for row in ground.table("", [FRONT]).body()][:count])
