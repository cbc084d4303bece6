"""What abutments and piers accept, and what they assume where nothing is said."""

from dataclasses import replace

import pytest

from kiso_calc import substructure as s
from kiso_calc.core import Edition, InputError
from kiso_calc.footings import Site
from kiso_udfs.subjects.substructure.abutment_block import ABUTMENT
from kiso_udfs.subjects.substructure.pier_block import PIER
from tests.substructure.structures import (
    COLUMN,
    GIRDERS,
    WALL,
)


@pytest.mark.parametrize(
    ("structure", "last", "beyond"),
    [
        (WALL, {"toe": 3.5}, {"toe": 3.51}),
        (WALL, {"depth": 6}, {"depth": 6.01}),
        (WALL, {"bearing_offset": 0.99}, {"bearing_offset": 1}),
        (WALL, {"bearing_offset": 0.01}, {"bearing_offset": 0}),
        (WALL, {"site": Site(water_depth=-4)}, {"site": Site(water_depth=-4.01)}),
        (WALL, {"thickness": 5.99}, {"thickness": 6}),
        (COLUMN, {"thickness": 9.99}, {"thickness": 10}),
        (COLUMN, {"column_width": 7}, {"column_width": 7.01}),
        (COLUMN, {"site": Site(water_depth=-7)}, {"site": Site(water_depth=-7.01)}),
        (replace(COLUMN, shape=s.ColumnShape.OVAL), {"column_length": 2.052}, {"column_length": 2.04}),
        (replace(COLUMN, collision=9, collision_height=5), {"collision_height": 10}, {"collision_height": 2}),
    ],
)
def test_the_last_geometry_that_is_accepted(structure, last, beyond):
    replace(structure, **last)
    with pytest.raises(InputError):
        replace(structure, **beyond)


def test_python_and_cells_have_the_same_defaults():
    both = {"全高": 10, "橋軸方向幅": 7, "直角方向幅": 8, "フーチング厚": 2, "根入れ深さ": 3}
    both |= {"死荷重反力": 1500, "活荷重反力": 600, "設計水平震度": 0.2, "分担重量": 2000}
    column = {"柱の橋軸方向幅": 2, "柱の直角方向幅": 4, "上部構造の重心高": 1.5}
    wall = {
        "つま先版長": 1,
        "たて壁厚": 2,
        "胸壁高": 2,
        "胸壁厚": 1,
        "支承位置": 0.5,
        "背面土のφ": 30,
        "背面土のγ": 20,
    }

    def built(block, cells):
        return block.build(block.parse([list(line) for line in cells.items()]))

    assert built(PIER, both | column) == replace(COLUMN, edition=Edition.H29)
    assert built(ABUTMENT, both | wall) == s.Abutment(
        10, 7, 8, 2, 1, 2, 2, 1, 0.5, 3, GIRDERS, s.Backfill(30, 20)
    )


def test_the_seat_is_the_highest_water_in_front_and_the_road_behind():
    flooded = replace(WALL, site=Site(water_depth=-4), head_difference=1.5)
    with pytest.raises(InputError, match="水位"):
        replace(flooded, head_difference=1.51)


def test_soil_on_soil_has_no_more_friction_than_the_soil():
    with pytest.raises(InputError, match="摩擦角の比"):
        s.abutment_loads(replace(WALL, overrides={"仮想背面の常時の摩擦角の比": 1.01}))


def test_wind_on_traffic_needs_some_wind_on_the_bridge():
    breeze = replace(COLUMN, wind=0.5, traffic_wind=10, traffic_wind_height=2)
    with pytest.raises(InputError, match="暴風時水平力"):
        replace(breeze, wind=0)


def test_a_collision_needs_its_height_even_on_a_thin_footing():
    with pytest.raises(InputError, match="衝突荷重の高さ"):
        replace(COLUMN, thickness=0.8, collision=100)
