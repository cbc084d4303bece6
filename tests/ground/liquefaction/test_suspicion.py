"""When a blank DE is doubted."""

import pytest

from kiso_calc.ground import Layer, Motion, Profile, SoilKind
from kiso_calc.ground.liquefaction.suspicion import liquefaction_doubts


@pytest.mark.parametrize(
    ("layer", "water", "motion", "doubted"),
    [
        (Layer(8, SoilKind.SAND, 4, gamma=18), 1, Motion.LEVEL_1, True),
        (Layer(8, SoilKind.SAND, 4, gamma=18, de_given=True), 1, Motion.LEVEL_1, False),
        (Layer(8, SoilKind.SAND, 4, gamma=18, de=0.5, de_type1=0), 1, Motion.TYPE_2, True),
        (Layer(8, SoilKind.SAND, 4, gamma=18, de_type2=0), 1, Motion.TYPE_2, False),
        (Layer(8, SoilKind.SAND, 4, gamma=18, alluvial=False), 1, Motion.LEVEL_1, False),
        (Layer(8, SoilKind.SAND, 4, gamma=18), 8, Motion.LEVEL_1, False),
        (Layer(18, SoilKind.SAND, 4, gamma=18), 10.1, Motion.TYPE_2, False),
        (Layer(8, SoilKind.SAND, 20, gamma=18), 1, Motion.LEVEL_1, False),
        (Layer(8, SoilKind.SAND, 20, gamma=18), 1, Motion.TYPE_2, True),
        (Layer(8, SoilKind.SAND, gamma=18), -2, Motion.LEVEL_1, True),
        (Layer(20, SoilKind.GRAVEL, 50, gamma=20), 0, Motion.TYPE_2, False),
        (Layer(8, SoilKind.CLAY, 1, gamma=15), 0, Motion.TYPE_2, False),
    ],
)
def test_a_blank_de_is_believed_only_where_nothing_would_be_reduced(layer, water, motion, doubted):
    assert any(liquefaction_doubts(Profile([layer], water), 30, motion)) is doubted
