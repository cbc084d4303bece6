"""Peaks of the moment along a pile, on polynomials."""

import numpy as np
import pytest
from pytest import approx

from kiso_calc.foundation.bending import Bending
from kiso_calc.mechanics.mesh import Mesh


def test_a_peak_between_two_nodes_is_found():
    """M = z(3 − z) on one element."""
    bending = Bending(Mesh.through([0, 3], 5), np.array([[[1.0, 0]], [[0, 0]], [[3, -3]]]))
    assert [bending.largest_moment(least) for least in (2, 2.5, 4)] == approx([2.25, 2.5, 4])
    assert bending.times(-2).peak_moment == approx((1.5, -4.5)) and bending.ground_moment() == approx(
        (1.5, 2.25)
    )


def cubic(*edges):
    """M = 20 − 16z + 5z² − z³/2, whose extremes 3.41 and 4 are at z = 8/3 and 4. The displacement is −z."""
    mesh = Mesh.through(edges, 9)
    z = mesh.ends
    return Bending(mesh, np.array([-z, 20 - 16 * z + 5 * z**2 - z**3 / 2, -16 + 10 * z - 1.5 * z**2]))


def test_the_moment_in_the_ground_leaves_out_the_head():
    bending = cubic(0, 2.2, 3, 4.5, 5, 5.5)
    assert bending.peak_moment == approx((0, 20)) and bending.ground_moment() == approx((4, 4))
    assert cubic(0, 2.2, 3, 4.5, 5, 7).ground_moment() == approx((7, -18.5))
    assert [bending.largest_moment(least) for least in (1, 19, 21)] == approx([20, 20, 21])


def test_values_at_the_nodes():
    bending = cubic(0, 2, 6)
    assert bending.displacement == approx([0, -2, -6])
    assert (bending.moment, bending.shear) == (approx([20, 4, -4]), approx([-16, -2, -10]))
    assert bending.times(-2).moment == approx([-40, -8, 8])


@pytest.mark.parametrize("shears", [(9.0, 0.0), (0.0, -9.0)])
def test_a_peak_near_one_end_of_an_element_is_found(shears):
    """M = z(3 − z)², and its mirror image, reach 4 though both ends are 0."""
    bending = Bending(Mesh.through([0, 3], 5), np.array([[(0, 0)], [(0, 0)], [shears]]))
    assert bending.largest_moment(3.9) == approx(4)
    raised = Bending(bending.mesh, bending.values + np.array([0, 10, 0])[:, None, None])
    assert raised.largest_moment(13.9) == approx(14)
