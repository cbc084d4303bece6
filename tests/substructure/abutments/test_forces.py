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
    GROUND,
    OUTLINE,
    WALL,
    groups,
    polygon,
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
    found = {
        row[1]: np.array(row[2:5])
        for row in rows_of(s.design_abutment(GROUND, wet), "部材照査表")
        if row[0] == "たて壁"
    }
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
