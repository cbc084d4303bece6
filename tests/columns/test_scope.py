"""Depth, entry and the range of the method (静岡市 4.2.7, 4.4.1, 5.1.1; 中国地整 表4-1-6)."""

from dataclasses import replace

import pytest

from kiso_calc.columns import (
    Shaft,
)
from kiso_calc.columns.scope import check_founding, member_needs
from kiso_calc.columns.site import sites_of
from kiso_calc.core import Working
from kiso_calc.core.loads import Direction
from kiso_calc.core.results import Worked
from kiso_calc.ground import Layer, Profile, SoilKind
from tests.columns.models import (
    ROCK,
    SAND,
    STEPPED,
    box,
    shinso,
    well,
)

LOOSE = Layer(10, SoilKind.SAND, 10, gamma=19, c=0, phi=30)


def founded(column, layers=(LOOSE, SAND)):
    check_founding(
        w := Working(column.overrides), sites_of(Profile(list(layers)), column, Direction.LONGITUDINAL)
    )
    return Worked(w)


def judged(*args):
    return {check.name: (check.value, check.limit, check.verdict) for check in founded(*args).checks()}


def test_a_group_is_judged_by_its_shallowest_pile():
    assert judged(shinso(shafts=STEPPED)) == {
        "有効根入れ深さ": (9, 2.5, "OK"),
        "支持層への根入れ": (2, 0.5, "OK"),
        "杭の中心間隔": (6, 5, "OK"),
    }
    assert judged(shinso(shafts=[Shaft(10)]))["支持層への根入れ"] == (0, 0.5, "NG")


@pytest.mark.parametrize(("length", "verdict"), [(3, "NG"), (3.01, "OK")])
def test_a_caisson_is_deeper_than_half_its_short_side(length, verdict):
    assert judged(box(shafts=[Shaft(length)]))["有効根入れ深さ"][2] == verdict


@pytest.mark.parametrize("cover", [SAND, replace(ROCK, n=20, qu=None)])
def test_the_entry_into_rock_starts_where_it_is_rock_and_bears(cover):
    layers = [replace(cover, thickness=9), replace(ROCK, thickness=1), ROCK]
    assert judged(box(), layers)["支持層への根入れ"] == (3, 0.5, "OK")


@pytest.mark.parametrize(("depth", "doubted"), [(16.4, True), (16.6, False)])
def test_the_soil_table_reaches_a_diameter_below_the_deepest_tip(depth, doubted):
    assert ("地層表の深さ" in judged(shinso(shafts=STEPPED), [replace(SAND, thickness=depth)])) == doubted


def test_cohesion_of_sand_is_doubted_from_the_highest_design_surface_to_under_the_deepest_base():
    def doubted(top, bottom):
        layers = [replace(SAND, thickness=top), replace(SAND, thickness=bottom - top, c=5), SAND]
        return "砂質土・礫質土の粘着力" in judged(shinso(shafts=STEPPED), layers)

    assert [doubted(*depths) for depths in ((0.1, 0.5), (0.1, 0.6), (14, 15), (14.1, 15))] == [
        False,
        True,
        True,
        False,
    ]


def test_an_estimate_at_the_very_top_is_listed():
    bases = [set(founded(box(), [replace(SAND, thickness=0.5, phi=phi), SAND]).bases()) for phi in (30, None)]
    assert bases[0] < bases[1]


@pytest.mark.parametrize(("off", "doubted"), [(0.0099, False), (0.0101, True)])
def test_each_row_is_symmetric_about_the_load_to_a_centimetre(off, doubted):
    column = shinso(shafts=[Shaft(12, y=3 + off), Shaft(12, x=0.0004, y=-3)])
    assert ("ねじれの影響" in judged(column)) == doubted


@pytest.mark.parametrize(
    ("width", "length", "e0", "doubted"),
    [(30, 31, 1e6, False), (30.1, 31, 1e6, True), (9, 9.1, 1e7, False), (9, 9, 1e7, True)],
)
def test_a_well_is_a_beam_if_it_is_narrow_and_deeper_than_wide(width, length, e0, doubted):
    column = replace(
        well(), width=width, shafts=[Shaft(length)], body=replace(well().body, count=int(2.4 * (width - 1)))
    )
    assert ("井筒をはりとみなす適用範囲" in judged(column, [replace(SAND, e0=e0, alpha=1)])) == doubted


def test_a_slope_of_10_degrees_needs_its_own_check():
    needs = [[need.name for need in member_needs(shinso(slope=slope), "レベル1")] for slope in (9.9, 10)]
    assert needs == [["躯体との接合部"], ["斜面を含む全体の安定", "躯体との接合部"]]
