"""An abutment's outline, quantities, parapet and footing against geometry and statics, and what it points out."""

from dataclasses import replace
from math import hypot

import numpy as np
import pytest

from kiso_calc import substructure as s
from kiso_calc.footings import Site
from tests.substructure.structures import (
    GROUND,
    OUTLINE,
    WALL,
)
from tests.support import quantities, rows_of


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
