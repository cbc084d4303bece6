"""Sections against sums over thin strips, and the mesh against closed forms."""

from math import pi, sqrt

import numpy as np
import pytest

from kiso_calc.core import InputError
from kiso_calc.mechanics.mesh import Mesh
from kiso_calc.mechanics.shapes import Annulus, Rectangle, Rounded

STRIPS = 60_000


def breadth(y, width, height, radius):
    past = np.maximum(np.abs(y) - (height / 2 - radius), 0)
    return (width - 2 * radius + 2 * np.sqrt(np.maximum(radius**2 - past**2, 0))) * (np.abs(y) < height / 2)


@pytest.mark.parametrize(
    ("shape", "outer", "inner"),
    [
        (Annulus(3), (3, 3, 1.5), (0, 0, 0)),
        (Annulus(3, 1.4), (3, 3, 1.5), (1.4, 1.4, 0.7)),
        (Rectangle(1.7, 3), (1.7, 3, 0), (0, 0, 0)),
        (Rounded(1.7, 3), (1.7, 3, 0), (0, 0, 0)),
        (Rounded(2.4, 3, 0.8, 0.3), (2.4, 3, 0.8), (1.8, 2.4, 0.5)),
        (Rounded(2.4, 3, 0.2, 0.3), (2.4, 3, 0.2), (1.8, 2.4, 0)),
    ],
)
def test_moments_of_the_part_above_a_line(shape, outer, inner):
    y = (np.arange(STRIPS) + 0.5) * 3 / STRIPS - 1.5
    strip = (breadth(y, *outer) - breadth(y, *inner)) * 3 / STRIPS
    assert (shape.area, shape.inertia) == pytest.approx((strip.sum(), strip @ y**2), rel=1e-5)
    for cut in (-2, -1.35, -0.9, -0.3, 0.3, 0.9, 1.35, 2):
        expected = [(strip * (y > cut)) @ y**power for power in range(4)]
        assert [*shape.above(cut), shape.third_above(cut)] == pytest.approx(expected, abs=1e-5)


@pytest.mark.parametrize("radius", [0, 0.8])
@pytest.mark.parametrize("count", [400, 401])
def test_an_outline_is_evenly_spaced_on_the_edge(radius, count):
    shape = Rounded(2.4, 3, radius)
    points = np.array(shape.outline(count))
    assert shape.perimeter == pytest.approx(10.8 - 8 * radius + 2 * pi * radius)
    steps = np.hypot(*(points - np.roll(points, 1, axis=0)).T)
    assert len(points) == count and tuple(points[0]) == (0, -1.5)
    assert (
        np.median(steps) == pytest.approx(shape.perimeter / count, rel=1e-3)
        and steps.max() < 1.5 * steps.min()
    )
    past = np.abs(points) - (1.2 - radius, 1.5 - radius)
    assert np.hypot(*np.maximum(past, 0).T) + np.minimum(past.max(axis=1), 0) == pytest.approx(radius)


def test_an_inset_and_shapes_that_cannot_be():
    assert [Rounded(2, 3, r).inset(0.25) for r in (1, 0.125)] == [Rounded(1.5, 2.5, 0.75), Rounded(1.5, 2.5)]
    assert Rounded(3, 2, 1).inset(0.25) == Rounded(2.5, 1.5, 0.75)
    for make in (lambda: Rounded(2, 3, 1.01), lambda: Rounded(2, 3, 0, 1), lambda: Annulus(1, 1)):
        with pytest.raises(InputError):
            make()


def test_a_linear_field_passes_between_ends_and_points():
    mesh = Mesh.through([0, 1, 1.0009, 3], 2)
    assert mesh.z.tolist() == [0, 1, 3] and Mesh.through([0, 1, 1.00105, 3], 2).z.size == 4
    assert mesh.points[1] == pytest.approx([2 - sqrt(0.6), 2, 2 + sqrt(0.6)])
    assert mesh.at_ends(mesh.points) == pytest.approx(mesh.ends)
    assert mesh.at_ends(np.array([[1, 1, 1], [2, 3, np.inf]])) == pytest.approx(
        np.array([[1, 1], [2, np.inf]])
    )
    assert mesh.zones([1, 3]).tolist() == [0, 1] and mesh.node(1.0019) == 1
    for refused in (lambda: mesh.node(1.0021), lambda: Mesh.through([0, 20_001], 1)):
        with pytest.raises(InputError):
            refused()
