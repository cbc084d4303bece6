"""Where the piles of a group stand. Expected values are plane geometry."""

from math import atan, degrees

import pytest
from pytest import approx

from kiso_calc.core import InputError
from kiso_calc.piles import Layout, Method, Pile, Position
from kiso_udfs import evaluate
from kiso_udfs.subjects.piles.examples import PIER_LAYOUT
from tests.piles.axial.test_ground_below import (
    checks,
    doubts,
    site_needs,
    values,
)
from tests.piles.cap import test_check as footing
from tests.piles.group.pier import group
from tests.support import reason


def test_the_shapes_of_a_layout():
    layout = Layout([Position(2, 1), Position(2, -1.5), Position(-3, 0.5, 5)])
    assert (layout.outline(1), layout.least_footing(1), layout.edge_distance(9, 5)) == ((6, 3.5), (8, 5), 1)
    assert [tuple(row) for row in layout.rows()] == [
        (2, 0, (0, 1), 2.5, True),
        (-3, 5, (2,), float("inf"), False),
    ]
    for slip, balanced, straight in (
        (0.019, True, False),
        (0.021, False, False),
        (0.009, True, True),
        (0.0105, True, False),
    ):
        assert Layout([Position(0, -1), Position(0, 1 + slip)]).stays_in_plane is balanced
        zigzag = [Position(x, y * slip / 2) for x in (-2, 2) for y in (-1, 1)]
        assert Layout(zigzag).in_one_line is straight
    assert Layout([Position(-2, 0), Position(2.004, 0)]).is_mirrored
    assert not Layout([Position(-2, 0), Position(2.01, 0)]).is_mirrored
    assert len(Layout.grid(20, 1, 20, 1)) == 400 and Layout([Position(0, 0, 45)]).battered
    for make in (
        lambda: Layout.grid(401, 1, 1, 1),
        lambda: Layout([Position(0, 0, 0, -46)]),
        lambda: Layout([]),
    ):
        with pytest.raises(InputError):
            make()


@pytest.mark.parametrize(
    "spacing, verdict, mu", [(2.9991, "OK", 1), (2.9989, "対象外", 1 - 0.2 * 0.0011 / 1.2)]
)
def test_coordinates_may_miss_the_spacing_by_a_millimetre(spacing, verdict, mu):
    found = group(layout=evaluate("KISO_PILE_GRID", 4, 3, 3, spacing))
    assert (checks(found)["杭の中心間隔"].applies, values(found)["μ"]) == (
        verdict == "OK",
        approx(mu, abs=1e-9),
    )


@pytest.mark.parametrize("reach, doubted", [(-1.79, False), (-1.81, True), (-9, True), (9, False)])
def test_a_battered_pile_must_clear_the_next_row(reach, doubted):
    batter = degrees(atan(reach / 25))
    layout = [[*PIER_LAYOUT[0], "斜角"], *([x, y, batter * (x > 4)] for x, y in PIER_LAYOUT[1:])]
    found = group(layout=layout)
    assert ("斜杭の干渉" in doubts(found)) is doubted
    assert "圧密沈下による斜杭の曲げ" in site_needs(found) - site_needs(group())


def test_a_grid_has_1_to_400_piles_and_a_batter_at_most_45_degrees():
    assert len(Layout.grid(1, 1, 3, 1)) == 3
    for counts in ((-2, -2), (-1, 2), (10**6, 10**6)):
        with pytest.raises(InputError):
            Layout.grid(counts[0], 1, counts[1], 1)
    with pytest.raises(InputError, match="斜角"):
        Layout([Position(0, 0, 46)])


def test_rows_are_told_apart_to_a_millimetre_and_batter_does_not_bend_a_line():
    line = Layout([Position(0.0004, -2, 10), Position(0, 0), Position(0, 2, 10)])
    assert [row.front for row in line.rows()] == [True, True] and line.in_one_line
    assert not Layout([Position(0, -2, 0, 5), Position(0, 2, 0, 5)]).stays_in_plane


@pytest.mark.parametrize(
    "second, meet",
    [
        (Position(3, 0, 0), True),
        (Position(3, 0, 20), False),
        (Position(3, 0.99, 0), True),
        (Position(3, 1.01, 0), False),
        (Position(0.5, 0.87, 45), False),
    ],
)
def test_a_pile_battered_by_20_degrees_meets_one_that_its_axis_passes_within_a_diameter(second, meet):
    pile = Pile(Method.CAST_IN_PLACE, 1.0, 40)
    assert bool(list(Layout([Position(0, 0, 20), second]).shaft_doubts(pile))) is meet


def test_a_pile_must_lie_wholly_under_its_footing():
    assert "はみ出し" in reason(footing.CAP, *footing.arguments(group={"直角方向幅": 7.19}))
