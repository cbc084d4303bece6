"""Which layers may spread, and which lack their DE (中国地整 1-5(3))."""

from dataclasses import replace

import pytest
from pytest import approx

from kiso_calc.core import Edition
from kiso_calc.foundation.displacement_limits import (
    Structure,
)
from kiso_calc.foundation.level2_needs import de_doubts, level2_needs, liquefying_range
from kiso_calc.ground import Profile
from kiso_calc.ground.seismic.coefficients import Motion
from tests.foundation.models import FIRM, layered


@pytest.mark.parametrize(
    ("layers", "depths", "spreads"),
    [
        ([(2, 1), (5, 0)], (2, 7), True),
        ([(2, 1), (4.9, 0)], (2, 6.9), False),
        ([(3, 0), (1, 1), (2, 0)], (0, 6), True),
        ([(3, 0), (1.05, 1), (2, 0)], (0, 3), False),
        ([(2, 0), (1, 1), (2.5, 0)], (3, 5.5), False),
        ([(7, 0), (2, 1), (5, 0)], (9, 14), True),
        ([(26, 1), (5, 0)], None, False),
    ],
)
def test_the_layer_that_spreads(layers, depths, spreads):
    ground = layered(*layers)
    assert liquefying_range(ground, 25) == (depths and approx(depths))
    assert ("流動化" in [need.name for need in level2_needs(ground, Structure.PIER, 25)]) == spreads
    assert len(list(level2_needs(ground, Structure.ABUTMENT, 25))) == 2 * bool(depths)


def test_a_layer_that_one_motion_reduces_needs_its_de_for_the_other():
    def doubted(bottom, **top):
        ground = Profile([replace(FIRM, thickness=0.5, de_type1=2 / 3, de_type2=None), FIRM])
        return bool(list(de_doubts(ground.using(None, Edition.H29), bottom, Motion.TYPE_2, **top)))

    assert [doubted(20), doubted(99), doubted(20, top=0.5)] == [True, True, False]
