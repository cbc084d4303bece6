"""The search by itself, on made-up safety factors whose least value is known in closed form."""

import numpy as np
import pytest
from scipy.spatial import KDTree

from kiso_calc.core import InputError
from kiso_calc.ground import Layer, Profile
from kiso_calc.soft_ground import SearchRange, SlipConditions, Slope, Surcharge
from kiso_calc.soft_ground.search import Search
from kiso_calc.soft_ground.slicer import Slicer

SURFACE = [(-70, 26), (10, 26), (16, 23), (19, 23), (28, 20), (130, 20)]
TOES, BOUNDARIES, LOAD_EDGES = [(16, 23), (28, 20)], [18.7, 14.9], [(3, 26), (7, 26)]


class Landscape(Slicer):
    """A bank with a berm, a load and three soils, at (x·sx + dx, y·|sx| + dy). It keeps the circles that it is asked."""

    def __init__(self, factor, sx=1, dx=0, dy=0, lowest=9, **search):
        size = abs(sx)
        surface = sorted((x * sx + dx, y * size + dy) for x, y in SURFACE)
        layers = [Layer(h * size, gamma=18, c=c, phi=0) for h, c in ((7.3, 10), (3.8, 20), (9.9, 30))]
        load = Surcharge(*sorted(x * sx + dx for x, _ in LOAD_EDGES), 10)
        slope = Slope(surface, Profile(layers), (), [load])
        super().__init__(slope, SlipConditions(search=SearchRange(**search)), lowest * size + dy)
        self.factor, self.asked, self.home = (
            factor,
            [],
            lambda x, y, r: ((x - dx) / sx, (y - dy) / size, r / size),
        )

    def safety(self, cx, cy, radius, least_depth=0.0):
        self.asked.append(np.column_stack(self.home(cx, cy, radius)))
        return self.factor(*self.asked[-1].T)


def bowl(x0=17.3, y0=37.1, bottom=12.2, least=1.0, width=30.0):
    return lambda x, y, r: least + ((x - x0) ** 2 + (y - y0) ** 2 + (y - r - bottom) ** 2) / width**2


def first_circles(**options):
    land = Landscape(bowl(), **options)
    Search(land)._seeds()
    circles = np.vstack(land.asked)
    return circles[circles[:, 2] > 1e-6]


def circle(found):
    return found.cx, found.cy, found.cy - found.radius


@pytest.mark.parametrize("moved", [{"dx": 512, "dy": -256}, {"sx": -1}, {"sx": 4}])
def test_the_first_circles_move_with_the_section(moved):
    size = abs(moved.get("sx", 1))
    here, there = (
        first_circles(divisions=4, least_depth=0.7),
        first_circles(divisions=4, least_depth=0.7 * size, **moved),
    )
    assert max(KDTree(a).query(b)[0].max() for a, b in ((here, there), (there, here))) < 1e-6


def test_the_grid_spans_the_slope_and_tries_each_toe_and_boundary():
    """From the load to the toe is 25 m, more than the depth. The grid runs that far beyond, and twice that above."""
    x, y, r = first_circles(divisions=5).T
    assert (x.min(), x.max(), y.min(), y.max()) == pytest.approx((3 - 25, 28 + 25, 20, 26 + 50))
    assert np.unique(x[y == y.max()]) == pytest.approx(np.linspace(-22, 53, 6))
    corner = r[(x == x.max()) & (y == y.max())]
    through = [np.hypot(53 - tx, 76 - ty) for tx, ty in TOES]
    assert all(np.isclose(corner, radius).any() for radius in (*through, *(76 - z for z in BOUNDARIES)))
    depths = [76 - radius for radius in corner if not np.isclose(through, radius).any()]
    assert len(depths) == 5 + len(BOUNDARIES) and min(depths) == pytest.approx(9) and max(depths) < 26


def test_small_circles_are_tried_at_each_edge_of_a_load_and_over_each_toe():
    x, y, r = first_circles(divisions=2).T
    for ex, ey in LOAD_EDGES:
        small = (np.abs(x - ex) < 0.1) & (r < 0.2)
        assert small.sum() >= 20 and (y[small] > ey).all() and (y[small] - r[small] < ey).all()
    for tx, ty in TOES:
        above = np.unique(y[x == tx]) - ty
        assert (above > 0).sum() >= 9 and 0 < above[above > 0].min() < 3


def test_eight_of_the_best_that_lie_apart_are_refined():
    land = Landscape(bowl())
    seeds = Search(land)._seeds()
    assert len(seeds) == 8 and seeds[0, 0] == pytest.approx(
        min(bowl()(*c.T).min() for c in land.asked if len(c))
    )
    assert (np.diff(seeds[:, 0]) >= -1e-9).all()
    gaps = [
        (np.hypot(*(a - b)[1:3]) + abs(a[3] - b[3])) / min(a[3], b[3])
        for i, a in enumerate(seeds)
        for b in seeds[:i]
    ]
    assert 0.3 < min(gaps) < 0.5


@pytest.mark.parametrize("moved", [{}, {"dx": -512, "dy": 256}])
def test_a_smooth_minimum_is_found_to_millimetres_with_few_circles(moved):
    land = Landscape(bowl(), divisions=4, **moved)
    found = Search(land).run()
    assert circle(found) == pytest.approx(
        (17.3 + moved.get("dx", 0), *np.add((37.1, 12.2), moved.get("dy", 0))), abs=0.01
    )
    assert found.edges == () and len(land.asked) < 25


@pytest.mark.parametrize("along", [(1, 0, 0), (0, 1, 0), (1, 1, 0)])
def test_a_valley_is_followed_far_beyond_the_grid(along):
    x0, y0, bottom = np.add((17.3, 37.1, 12.2), 300 * np.array(along))
    assert circle(Search(Landscape(bowl(x0, y0, bottom), divisions=4)).run()) == pytest.approx(
        (x0, y0, bottom), abs=0.01
    )


@pytest.mark.parametrize(
    "miss",
    [
        lambda x, y, r: y - r - BOUNDARIES[1],
        lambda x, y, r: y - r - 20,
        lambda x, y, r: np.hypot(x - 28, y - 20) - r,
        lambda x, y, r: np.hypot(x - 19, y - 23) - r,
    ],
    ids=["boundary", "level ground", "toe", "edge of the berm"],
)
def test_a_minimum_in_a_kink_lies_exactly_on_it(miss):
    def factor(x, y, r):
        return 1 + ((x - 21.3) ** 2 + (y - 37.1) ** 2) / 900 + np.abs(miss(x, y, r))

    found = Search(Landscape(factor, divisions=4)).run()
    assert miss(found.cx, found.cy, found.radius) == pytest.approx(0, abs=1e-9)
    assert (found.cx, found.cy) == pytest.approx((21.3, 37.1), abs=0.02)


def test_a_narrow_basin_that_the_grid_ranks_second_wins():
    wide, narrow = bowl(40.3, 60.1, least=1.2, width=8), bowl(-16.4, 50.7, 13.1, width=2.5)
    land = Landscape(lambda *c: np.minimum(wide(*c), narrow(*c)))
    assert Search(land)._seeds()[0, 1] > 30
    assert circle(Search(land).run()) == pytest.approx((-16.4, 50.7, 13.1), abs=0.01)


@pytest.mark.parametrize(
    ("least", "options", "edges"),
    [
        ({}, {"x_max": 17.33}, ("中心 x の範囲",)),
        ({}, {"x_max": 17.4}, ()),
        ({}, {"x_min": 15, "x_max": 15, "y_min": 40, "y_max": 40}, ()),
        ({"bottom": 9.03}, {}, ("探索の下端",)),
        ({"bottom": 9.1}, {}, ()),
        ({"bottom": 5.03}, {"lowest": 5}, ()),
        ({"x0": -49.9, "y0": 41, "bottom": 16}, {}, ("地表面の端",)),
        ({"x0": -49.6, "y0": 41, "bottom": 16}, {}, ()),
        ({"x0": 114.9, "y0": 40, "bottom": 15}, {}, ("地表面の端",)),
        ({"x0": 114.6, "y0": 40, "bottom": 15}, {}, ()),
    ],
)
def test_a_minimum_within_centimetres_of_a_bound_is_told(least, options, edges):
    """The last four have R = 25 and leave the ground 20 m and 15 m from the centre. A fixed centre is no bound."""
    assert Search(Landscape(bowl(**least), divisions=4, **options)).run().edges == edges


@pytest.mark.parametrize("bounds", [{"x_min": 9, "x_max": 8}, {"y_min": 41, "y_max": 40}])
def test_bounds_out_of_order_are_refused(bounds):
    with pytest.raises(InputError, match="下限を上限以下"):
        Search(Landscape(bowl(), **bounds))


def test_a_short_steep_cut_is_searched_twice_its_height_to_each_side():
    slope = Slope([(-99, 8), (0, 8), (1, 0), (99, 0)], Profile([Layer(9, gamma=18, c=30, phi=0)]))
    assert Search(Slicer(slope, SlipConditions(), -1)).grid_x == (-16, 17)


def test_a_boundary_far_from_the_origin_is_still_touched_exactly():
    def factor(x, y, r):
        return 1 + ((x - 21.3) ** 2 + (y - 37.1) ** 2) / 900 + np.abs(y - r - 20)

    found = Search(Landscape(factor, dy=256, divisions=4)).run()
    assert found.cy - found.radius == pytest.approx(276, abs=1e-9)


def test_no_circle_is_tried_twice_against_a_bound():
    land = Landscape(bowl(), divisions=4, x_max=12, y_max=30)
    search = Search(land)
    search._best_neighbours(np.array([[2.0, 12, 30, 18.5]]), np.array([0.5]))
    (asked,) = land.asked
    assert len(asked) == len(np.unique(asked, axis=0)) and len(np.unique(asked[:, :2], axis=0)) == 3 * 3
