"""A section's weights, strengths and cuts, against columns summed and chords worked by hand."""

from math import sqrt

import numpy as np
import pytest

from kiso_calc.ground import Layer, Profile
from kiso_calc.soft_ground import Embankment, SlipConditions, Slope
from kiso_calc.soft_ground.section import Section

LAYERS = [Layer(h, gamma=gamma, c=gamma, phi=0) for h, gamma in ((1.5, 20), (2, 14), (1.5, 18), (9, 16))]


def section(surface, layers=LAYERS, water=(), lowest=-99, **conditions):
    return Section(Slope(surface, Profile(layers), water), SlipConditions(**conditions), lowest)


def test_a_cut_through_layers_takes_off_the_weight_of_each():
    surface, x = [(2, 7), (8, 2.5), (11, 2.5), (14, 6.5), (20, 1)], np.linspace(2, 20, 73)
    depth = 7 - np.interp(x, *np.transpose(surface))
    removed = np.interp(depth, [0, 1.5, 3.5, 5, 14], [0, 30, 58, 85, 229])
    assert section(surface).overburden_at_surface(x) == pytest.approx(removed)


@pytest.mark.parametrize("count", [4, 50])
def test_a_circle_that_touches_a_boundary_stays_in_the_layer_above(count):
    cut = section([(0, 1), (9, 0)], [Layer(1, gamma=18, c=10 + i, phi=0) for i in range(count)])
    assert cut.layer_at(np.array([0.5, 1, 1.001, 3])).tolist() == [0, 0, 1, 2]


def test_the_water_line_is_straight_between_its_points_and_level_beyond():
    cut = section([(0, 1), (9, 0)], water=[(2, -1), (6, -3)])
    assert cut.water_at(np.array([0, 3, 9])) == pytest.approx([-1, -1.5, -3])


def test_clay_gains_under_the_fill_on_the_original_ground_and_not_beyond():
    """A ditch far off does not make the clay beside it a fill. Δc = m·U·Δp, where pc is next to nothing."""
    surface = [(-900, 10), (-16, 10), (-6, 15), (6, 15), (16, 10), (9000, 10), (9001, 8)]
    layers = [
        Layer(5, gamma=20, c=5, phi=30),
        Layer(9, gamma=15, c=12, phi=0, strength_ratio=0.3, yield_stress=1e-3),
    ]
    cut = section(surface, layers, degree=0.6, original_level=10)
    x, depth = np.array([0.0, 14, -500]), np.array([8.0, 8, 8])
    cohesion, _ = cut.strength(x, depth, cut.layer_at(depth))
    assert cohesion == pytest.approx(12 + 0.3 * 0.6 * Embankment(5, 12, 2, 20).stress(x, 3.0))


@pytest.mark.parametrize(
    ("circle", "ends"),
    [
        ((0, 13, 5), (-4, 0)),  # From the crest out through the wall.
        ((4, 13, 5), None),  # Touches the wall's top only.
        ((-9, 10.4, 0.5), (-9.3, -8.7)),
        ((-9, 10.51, 0.5), None),
        ((0, 13, 13), (-sqrt(13**2 - 3**2), sqrt(13**2 - 9**2))),  # Under the wall.
        ((-38, 13, 5), None),  # Past the end of the ground line.
        ((-9, 8, 3), None),  # Its sides are under ground.
        ((0, 13, 17.1), None),  # Below the soil table.
    ],
)
def test_where_a_circle_enters_and_leaves(circle, ends):
    wall = section([(-40, 10), (0, 10), (0, 4), (40, 4)])
    left, right, valid = (v[0] for v in wall.ends(*np.array(circle, dtype=float)[:, None]))
    assert ((left, right) if valid else None) == (ends and pytest.approx(ends))


def test_a_chord_of_a_steep_face():
    """The face y = −2x, and a circle of radius 5 whose centre stands √20 from it: the chord is 2√5 long."""
    face = section([(-30, 4), (-2, 4), (3, -6), (30, -6)])
    left, right, valid = face.ends(np.array([4.0]), np.array([2.0]), np.array([5.0]))
    assert (left[0], right[0], valid[0]) == pytest.approx((-1, 1, True))
