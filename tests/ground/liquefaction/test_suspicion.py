"""When a blank DE is doubted."""

import pytest
from scipy.optimize import brentq

from kiso_calc.ground import Layer, Motion, Profile, SoilKind, liquefaction_resistance, reduction_factor
from kiso_calc.ground.liquefaction.suspicion import liquefaction_doubts, may_liquefy_throughout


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


@pytest.mark.parametrize(
    ("motion", "khg"), [(Motion.LEVEL_1, 0.18), (Motion.TYPE_1, 1.2 * 0.5), (Motion.TYPE_2, 0.8)]
)
def test_without_a_site_the_strongest_motion_of_any_zone_and_class_is_taken(motion, khg):
    """In a metre of sand the point is at 0.5 m, where σv = 10 and σv' = 5 whatever water stands above."""

    def reduced(n):
        point = liquefaction_resistance(0.5, n, 0, 10, 5, khg, motion)
        return reduction_factor(point.value, 0.5, point.r).value < 1

    limit = brentq(lambda n: reduced(n) - 0.5, 0, 49, xtol=1e-3)
    grounds = (Profile([Layer(1, SoilKind.SAND, n, gamma=19)], -2) for n in (limit - 0.02, limit + 0.02))
    assert [any(liquefaction_doubts(g, 1, motion)) for g in grounds] == [True, False]


def test_the_depths_and_the_n_that_are_looked_at():
    def doubted(*layers, water=0, top=0, khg=None):
        return any(liquefaction_doubts(Profile(layers, water), 30, Motion.TYPE_1, khg, top))

    clay, sand = (lambda h: Layer(h, SoilKind.CLAY, gamma=16)), Layer(0.5, SoilKind.SAND, 2, gamma=18)
    assert any(liquefaction_doubts(Profile([sand], 0), 30)) and not doubted(sand, clay(3), top=0.5)
    assert [doubted(clay(h), sand) for h in (19.8, 20)] == [True, False]
    assert [doubted(clay(11), sand, water=level) for level in (10, 10.1)] == [True, False]
    # With no weight above it FL is unknown, and only refusal clears a layer.
    unweighed = Layer(1, SoilKind.ROCK)
    assert [doubted(unweighed, Layer(1, SoilKind.SAND, n)) for n in (49.9, 50)] == [True, False]


@pytest.mark.parametrize(
    ("water", "top", "bottom", "found"),
    [(1, 1, 4, True), (1, 0.9, 4, False), (None, 1, 4, False), (-3, 0, 4, True), (1, 1, 4.1, False)],
)
def test_ground_liquefies_throughout_only_if_it_is_all_wet_and_loose(water, top, bottom, found):
    ground = Profile([Layer(4, SoilKind.SAND, 8, gamma=18), Layer(4, SoilKind.SAND, 45, gamma=18)], water)
    assert may_liquefy_throughout(ground, top, bottom) is found


def test_liquefying_throughout_ends_at_fl_1():
    """At 0.5 m under open water, σv = 10 and σv' = 5. In dense sand type Ⅰ, at 0.6, gives the least FL."""
    limit = brentq(lambda n: liquefaction_resistance(0.5, n, 0, 10, 5, 0.6, Motion.TYPE_1).value - 1, 5, 40)
    grounds = (Profile([Layer(1, SoilKind.SAND, n, gamma=19)], -3) for n in (limit - 0.05, limit + 0.05))
    assert [may_liquefy_throughout(ground, 0, 1) for ground in grounds] == [True, False]
