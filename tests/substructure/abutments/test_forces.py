"""The forces on battered abutments, dry and in water, against polygons and integrals."""

from dataclasses import replace
from math import atan, cos, degrees, radians, sin

import numpy as np
import pytest

from kiso_calc import substructure as s
from kiso_calc.footings import Site
from kiso_calc.ground.earth_pressure import coulomb_active
from tests.substructure.structures import (
    COLUMN,
    GIRDERS,
    GROUND,
    OUTLINE,
    WALL,
    groups,
    polygon,
    sections,
)
from tests.support import quantities, rows_of


def weight(gamma, points):
    area, about_toe, _ = 10 * gamma * polygon(points)
    return np.array([area, 0, 3 * area - about_toe])


def thrust(coefficient, lean, foot, top, stress):
    """Of a face between two points (from the toe, height), by the midpoint rule."""
    share = (np.arange(4000) + 0.5) / 4000
    x, y = (a + (b - a) * share for a, b in zip(foot, top, strict=True))
    force = 10 * coefficient * stress(y) * (top[1] - foot[1]) / 4000
    v, h = force * sin(radians(lean)), force * cos(radians(lean))
    return np.array([v.sum(), h.sum(), (v * (3 - x) + h * y).sum()])


def soaked(y):
    return 10 + 20 * (7.5 - y) - 9 * np.maximum(4 - y, 0)


@pytest.mark.parametrize("kind", s.AbutmentType)
def test_forces_on_a_battered_abutment_in_water(kind):
    """Water stands 3 m above the base in front, and 4 m behind."""
    result = s.abutment_loads(replace(WALL, kind=kind, site=Site(water_depth=-1), head_difference=1))
    found, gravity = groups(result), kind is s.AbutmentType.GRAVITY
    ahead, pond = [(0, 1), (1.5, 1), (1.6, 2), (0, 2)], [(0, 2), (1.6, 2), (1.7, 3), (0, 3)]
    fill = [(4, 1), (6, 1), (6, 7.5), *([(4, 7.5)] if gravity else [(3.5, 7.5), (3.5, 6)])]
    wedge = weight(10 if gravity else 1, [(4, 1), (4, 4), (3.7, 4)])
    water = weight(-10, [(0, 0), (6, 0), (6, 4), (0, 3)]) + weight(1, ahead) + weight(10, pond) + wedge
    water += weight(1, [(4, 1), (6, 1), (6, 4), (4, 4)]) + np.array([0, 350, 100 * (64 - 27) / 6])
    earth = thrust(coulomb_active(30, 30), 30, (6, 0), (6, 7.5), soaked)
    if gravity:
        batter, upright = degrees(atan(0.1)), coulomb_active(30, 10)
        earth = thrust(coulomb_active(30, 10, 0, batter), 10 + batter, (4, 1), (3.5, 6), soaked)
        earth += thrust(upright, 10, (3.5, 6), (3.5, 7.5), soaked) + thrust(
            upright, 10, (6, 0), (6, 1), soaked
        )
    heel = 4 if gravity else 3.5
    concrete = 23 if gravity else 24.5
    for name, expected in {
        "躯体": weight(concrete, OUTLINE),
        "土砂": weight(20, ahead) + weight(20, fill),
        "載荷重": weight(10, [(heel, 0), (6, 0), (6, 1), (heel, 1)]),
        "死荷重反力": [1500, 0, 1500 * 0.6],
        "水": water,
        "常時土圧・浮力あり": earth,
    }.items():
        assert found[name] == pytest.approx(expected, rel=1e-5), name
    shaken = 2 * (concrete * polygon(OUTLINE) + 20 * polygon(fill))
    assert found["慣性力"] == pytest.approx([0, shaken[0] + 400, shaken[2] + 2400])
    over = {row[1]: row[4:] for row in rows_of(result, "フーチング荷重表") if row[0] == "死荷重時・浮力あり"}
    assert over["前側の張出し"] == pytest.approx([concrete + 31 - 32.5, concrete + 31 - 30])
    assert over["後側の張出し"][1] == pytest.approx(concrete + 133 - 110 / 3)


def test_the_stem_alone_in_water():
    """Uplift on its root, the water over both batters, and the difference of the heads."""
    wet = replace(WALL, site=Site(water_depth=-1), head_difference=1)
    found = sections(s.design_abutment(GROUND, wet), "たて壁")
    ka, lean = coulomb_active(30, 10, 0, degrees(atan(0.1))), radians(10) + atan(0.1)
    axial, _, shear = found["死荷重時・浮力あり"] - found["死荷重時"]
    assert (axial, shear) == pytest.approx((-25 * 2.5 + 2 + 4.5, 25 - ka * cos(lean) * 40.5))


def test_a_little_open_water_counts():
    site = Site(water_depth=-0.5)
    result = s.abutment_loads(replace(WALL, site=site))
    assert groups(result)["地震時動水圧"][1] == pytest.approx(7 / 12 * 20 * 0.25)
    assert groups(s.pier_loads(replace(COLUMN, site=site)))["橋軸方向の地震時動水圧"][1] == pytest.approx(6)
    pushes = {
        row[0]: row[4] for row in rows_of(result, "荷重内訳") if row[1] == "常時土圧・浮力あり" and row[3]
    }
    assert pushes["土圧の水平成分（仮想背面・水中）"] < 2.5 < pushes["土圧の水平成分（仮想背面）"]


@pytest.mark.parametrize("heel", [0, 0.3])
def test_a_heel_is_checked_if_there_is_one(heel):
    wall = replace(
        WALL, toe=4.5 - heel, front_batter=0, back_batter=0, wing_weight=60, wing_offset=6, wing_height=6
    )
    result = s.abutment_loads(wall)
    on_heel = [
        row[5] for row in rows_of(result, "フーチング荷重表") if row[:2] == ["死荷重時", "後側の張出し"]
    ]
    assert quantities(result)["かかと版長"] == pytest.approx(heel)
    assert on_heel == ([pytest.approx(24.5 + 130 + 20)] if heel else [])


def test_the_stem_turns_about_the_centre_of_its_root():
    """That lies 2.75 m from the toe, and 1 m up. The vertical part of the earth pressure is not counted on."""
    batter, dry = degrees(atan(0.1)), lambda y: 10 + 20 * (7.5 - y)
    area, about_toe, _ = 24.5 * polygon(OUTLINE[2:9])
    push = turn = 0
    for lean, foot, top in ((batter, 1, 6), (0, 6, 7.5)):
        horizontal = coulomb_active(30, 10, 0, lean) * cos(radians(10 + lean))
        _, h, m = thrust(horizontal, 0, (0, foot), (0, top), dry) / 10
        push, turn = push + h, turn + m - h
    assert sections(s.design_abutment(GROUND, WALL), "たて壁")["死荷重時"] == pytest.approx(
        [area + 150, 2.75 * area - about_toe + 150 * 0.35 + turn, push]
    )


def test_an_earthquake_without_inertia_still_changes_the_earth_pressure():
    """It has no surcharge, and half the friction on the plane above the heel."""
    result = s.abutment_loads(replace(WALL, superstructure=replace(GIRDERS, kh=0)))
    found, quake = groups(result), next(case for case in result.cases if case.name == "地震時")
    earth = thrust(coulomb_active(30, 15), 15, (6, 0), (6, 7.5), lambda y: 20 * (7.5 - y))
    assert [quake.vertical, quake.horizontal, quake.moment] == pytest.approx(
        found["躯体"] + found["土砂"] + found["死荷重反力"] + earth
    )


def test_water_that_stands_behind_the_footing_alone():
    """In front it lies 0.2 m under the base, and behind 0.6 m above it."""
    result = s.abutment_loads(replace(WALL, site=Site(water_depth=2.2), head_difference=0.8))
    uplift = weight(-10, [(0, 0), (6, 0), (6, 0.6)])
    assert groups(result)["水"] == pytest.approx(uplift + np.array([0, 18, 18 * 0.2]))
    at_heel = {
        row[0]: np.array(row[4:]) for row in rows_of(result, "フーチング荷重表") if row[1] == "後側の張出し"
    }
    assert (at_heel["死荷重時・浮力あり"] - at_heel["死荷重時"])[1] == pytest.approx(-6 * 4 / 6)
    assert "γ − 9" in "".join(result.notes()) and "γ − 9" not in "".join(s.abutment_loads(WALL).notes())


def test_water_that_stands_behind_the_stem_alone_and_above_its_seat():
    """It is 5.6 m deep at the root, and fills the 0.5 m between the root and the parapet."""
    wet = replace(WALL, site=Site(water_depth=1.5), head_difference=6.1)
    found = sections(s.design_abutment(GROUND, wet), "たて壁")
    assert (found["死荷重時・浮力あり"] - found["死荷重時"])[0] == pytest.approx(
        10 * (0.5 * 5 / 2 + 0.5 * 0.6) - 56 * 2.5 / 2
    )
    assert "地震時動水圧" not in groups(s.abutment_loads(wet))


def test_the_thinnest_slice_of_backfill_counts():
    """Without a surcharge, 2 cm behind a parapet still press with K·γ·h²/2."""
    low = replace(
        WALL, kind=s.AbutmentType.GRAVITY, parapet_height=0.02, backfill=s.Backfill(30, 20, 0), width=7
    )
    push = next(row[3] for row in rows_of(s.abutment_loads(low), "荷重内訳") if "水平成分（胸壁）" in row[0])
    assert push == pytest.approx(coulomb_active(30, 10) * cos(radians(10)) * 100 * 0.02**2)
