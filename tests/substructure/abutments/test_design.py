"""An abutment's outline, quantities, parapet and footing against geometry and statics, and what it points out."""

from dataclasses import replace
from math import hypot

import numpy as np
import pytest

from kiso_calc import substructure as s
from kiso_calc.core import Edition
from kiso_calc.footings import Site
from kiso_calc.ground import Layer, Profile, SoilKind
from kiso_calc.materials.rebar import bar_named
from tests.substructure.structures import (
    GIRDERS,
    GROUND,
    OUTLINE,
    WALL,
    groups,
    sections,
)
from tests.support import quantities, rows_of
from tests.working_audit import faults


def test_the_section_and_the_quantities_of_a_battered_abutment():
    result = s.abutment_loads(replace(WALL, site=Site(water_depth=-1), head_difference=1))
    rows = rows_of(result, "断面図")
    concrete, ground, water, girder = (
        np.array([(r[0], r[i]) for r in rows if r[i] is not None]) for i in (1, 2, 3, 4)
    )
    assert concrete == pytest.approx(np.array(OUTLINE))
    assert ground == pytest.approx(np.array([(-1.5, 2), (1.6, 2), (3.5, 7.5), (7.5, 7.5)]))
    assert water == pytest.approx(np.array([(-1.5, 3), (1.7, 3), (3.7, 4), (7.5, 4)]))
    # The girder stops short of the parapet, and rests on the seat at its bearing.
    assert (girder[:, 0].max(), *girder[girder[:, 1] <= 6].mean(axis=0)) == pytest.approx((2.85, 2.4, 6))
    low = rows_of(s.abutment_loads(replace(WALL, depth=0.8, site=Site(water_depth=0.3))), "断面図")
    assert [r[0] for r in low if r[2] == 0.8 or r[3]] == [-1.5, 0, -1.5, 0, 6, 7.5]
    found = quantities(result)
    assert [found[n] for n in ("型枠面積", "埋戻し土量", "かかと版長", "換算突出長")] == pytest.approx(
        [2 * 16.75 + 10 * (5 + 2 * hypot(5, 0.5)), 96 * 2.3 - 78 - 24, 2, 2]
    )


def test_the_footing_of_an_abutment_knows_its_wall():
    assert (WALL.footing.wall_thickness, WALL.footing.overhang) == pytest.approx((2.5, 2))


def test_the_parapet_in_an_earthquake():
    result = s.design_abutment(GROUND, replace(WALL, front_batter=0, back_batter=0, ground_kh=0.0))
    row = next(row for row in rows_of(result, "部材照査表") if row[:2] == ["胸壁", "地震時"])
    inertia, earth = 0.2 * 24.5 * 0.75, 20 * 1.5**2 / 6
    assert row[3:5] == pytest.approx([inertia * 0.75 + earth * 0.5, inertia + earth])


def test_shear_of_the_toe_acts_half_a_thickness_from_the_wall():
    result = s.design_abutment(GROUND, WALL)
    case = next(c for c in result.cases if c.name == "常時")
    pressure = case.vertical / 60 + case.moment * 2.5 / 180
    row = next(row for row in rows_of(result, "部材照査表") if row[:2] == ["つま先版", "常時"])
    assert abs(row[4]) == pytest.approx(pressure - 44.5)


def test_a_tall_inverted_t_is_pointed_out_and_a_narrow_one_is_checked_across():
    assert [
        "適用高" in "".join(s.abutment_loads(replace(WALL, height=h, width=9)).notes()) for h in (15, 15.1)
    ] == [False, True]
    heavy = replace(WALL, superstructure=s.Superstructure(30_000, 0, 0.2, bearing_friction=0.05))
    assert [len(s.abutment_loads(replace(heavy, length=b)).open_needs()) for b in (8.9, 9)] == [1, 0]


BARS = {place: s.Bars(bar_named("D25"), 0.1, 125) for place in list(s.Place)[:7]}


def test_residual_water_above_the_seat_presses_on_the_parapet():
    """A hydrostatic triangle 0.9 m deep."""
    dry, wet = (
        s.design_abutment(GROUND, replace(WALL, site=Site(water_depth=0), head_difference=h), BARS)
        for h in (4, 4.9)
    )
    for case in ("常時", "地震時"):
        added = sections(wet, "胸壁")[case] - sections(dry, "胸壁")[case]
        assert added == pytest.approx([0, 4.05 * 0.3, 4.05])
    limits = [
        next(row[8] for row in rows_of(r, "部材照査表") if row[:2] == ["胸壁", "常時"]) for r in (dry, wet)
    ]
    assert limits == [180, 160] and faults(wet) == []


@pytest.mark.parametrize(("strength", "raised"), [(20.9, True), (21, False)])
def test_the_parapet_of_a_gravity_abutment_is_a_metre_of_reinforced_concrete(strength, raised):
    """林道橋 表8-13-2 asks 21 N/mm² of it, for which 表8-13-3 allows 7."""
    result = s.design_abutment(
        GROUND, replace(WALL, kind=s.AbutmentType.GRAVITY, concrete_strength=strength), BARS
    )
    assert next(row[6] for row in rows_of(result, "部材照査表") if row[:2] == ["胸壁", "常時"]) == 7
    assert rows_of(result, "必要鉄筋量表")[0][2:4] == pytest.approx([1, 8 * 506.7])
    assert ("21 N/mm² として" in "".join(result.notes())) == raised


@pytest.mark.parametrize(("depth", "exposed"), [(0.99, True), (1, False)])
def test_a_toe_above_the_ground_is_checked_for_corrosion(depth, exposed):
    wall = replace(WALL, depth=depth, front_batter=0, back_batter=0, edition=Edition.H29)
    names = {check.name for check in s.design_abutment(GROUND, wall, BARS).checks()}
    assert [f"{slab}の腐食に対する鉄筋の引張応力度" in names for slab in ("つま先版", "かかと版")] == [
        exposed,
        False,
    ]


def test_residual_water_wets_the_bars_of_the_footing():
    """林道橋 表8-13-1, with the water in front under the base."""
    wall = replace(WALL, site=Site(water_depth=2.2), head_difference=0.3, front_batter=0, back_batter=0)
    table = rows_of(s.design_abutment(GROUND, wall, BARS), "部材照査表")
    assert next(row[8] for row in table if row[:2] == ["かかと版", "常時"]) == 160


@pytest.mark.parametrize("edition", Edition)
def test_a_narrow_abutment_is_checked_across_once_it_is_pushed_harder_that_way(edition):
    """林道橋 8-15-4 1. Concrete and soil push alike both ways, so the girders must outweigh the earth and the water."""
    wall = replace(WALL, length=8, edition=edition, site=Site(water_depth=0), head_difference=2)
    found = groups(s.abutment_loads(wall))
    balance = 2000 + (found["地震時土圧・浮力あり"][1] + found["水"][1]) / 0.2
    heavier = (replace(wall, superstructure=replace(GIRDERS, dead=balance + more)) for more in (-1, 1))
    assert [len(s.abutment_loads(heavy).open_needs()) for heavy in heavier] == [0, 1]


@pytest.mark.parametrize(
    ("crust", "dragged"),
    [(Layer(8, SoilKind.SAND, 15, gamma=18), False), (Layer(1.5, SoilKind.GRAVEL, 50, gamma=20), True)],
)
def test_clay_drags_on_the_piles_only_above_their_bearing_stratum(crust, dragged):
    gravel, clay = Layer(10, SoilKind.GRAVEL, 50, gamma=20), Layer(6, SoilKind.CLAY, 2, gamma=15, c=20)
    soil = Profile([crust, clay, gravel] if dragged else [crust, gravel, clay])
    needs = s.design_abutment(soil, replace(WALL, on_piles=True, front_batter=0, back_batter=0)).open_needs()
    assert ("負の周面摩擦力" in {need.name for need in needs}) == dragged


def test_the_sketched_girder_clears_a_bearing_next_to_the_parapet():
    """It ends half way between the bearing, 2.9 m from the toe, and the parapet at 3 m."""
    rows = rows_of(s.abutment_loads(replace(WALL, width=7, bearing_offset=0.9)), "断面図")
    assert max(row[0] for row in rows if row[4] == 7.5) == pytest.approx(2.95)


def test_the_piles_get_the_root_of_a_battered_stem():
    """It runs from 1.5 to 4 m behind the toe of a 6 m base."""
    found = quantities(s.abutment_loads(WALL))
    assert (found["柱の橋軸方向幅"], found["柱の位置"]) == pytest.approx((2.5, 0.25))


def test_an_abutment_without_a_heel_hands_over_no_soil():
    found = quantities(s.abutment_loads(replace(WALL, toe=4.5, front_batter=0, back_batter=0)))
    assert (found["背面土の重量"], found["背面土の重心高さ"]) == (0, 0)
