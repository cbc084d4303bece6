"""The forces on a pier, dry and in water, against statics."""

from dataclasses import replace

import numpy as np
import pytest

from kiso_calc import substructure as s
from kiso_calc.footings import Site
from tests.substructure.structures import (
    BEAM,
    COLUMN,
    groups,
    polygon,
)
from tests.support import quantities, rows_of


@pytest.mark.parametrize(("across", "shape"), [(3.9, 1 - 1.95 / 4), (4.2, 0.49), (7.8, 0.31), (9, 0.3)])
def test_water_around_a_wall_whose_footing_stands_above_the_bed(across, shape):
    """The dynamic pressure on a column is 3/4·kh·γw·A·H·(b/a) times a factor of b/a."""
    wet = replace(
        COLUMN, length=9, column_length=across, depth=1.5, site=Site(water_depth=-3.5), velocity=2, drag=0.7
    )
    found = groups(result := s.pier_loads(wet))
    push = 0.75 * 2 * 2 * across * 3.5 * across / 2 * shape
    assert found["橋軸方向の地震時動水圧"] == pytest.approx([0, push, 3 * push])
    assert found["流水圧"] == pytest.approx([0, 2.8 * 9.5, 2.8 * 9.5 * 3.6])
    assert found["浮力"] == pytest.approx([-10 * (126 + 6 * across), 0, 0]) and "土砂" not in found
    assert rows_of(result, "フーチング荷重表")[-1][4] == pytest.approx(49 - 20)
    levels = [row for row in rows_of(result, "側面図") if row[2] or row[3]]
    assert levels == [
        [-5.25, None, 1.5, None],
        [5.25, None, 1.5, None],
        [-5.25, None, None, 5],
        [5.25, None, None, 5],
    ]


def test_weight_and_inertia_of_a_t_pier_are_those_of_its_outline():
    tip = replace(BEAM, height=2.4, tip_height=0.7)
    result = s.pier_loads(replace(COLUMN, thickness=2.5, depth=3.7, beam=tip))
    solid = 7 * polygon([(0, 0), (8, 0), (8, 2.5), (0, 2.5)]) + 2 * polygon(
        [(0, 2.5), (4, 2.5), (4, 7.6), (0, 7.6)]
    )
    solid += 2.5 * polygon([(-2, 7.6), (2, 7.6), (6, 9.3), (6, 10), (-6, 10), (-6, 9.3)])
    weight, _, about_base = 24.5 * solid
    found = groups(result)
    assert (found["躯体"][0], found["土砂"][0]) == pytest.approx((weight, 18 * 1.2 * (56 - 8)))
    assert found["橋軸方向の慣性力"] == pytest.approx(0.2 * np.array([0, weight + 2000, about_base + 20_000]))
    assert quantities(result)["柱の位置"] == 0


@pytest.mark.parametrize(
    ("water_depth", "concrete", "soil", "lift"), [(2.4, 56 * 0.6, 0, 6), (0.3, 112 + 8 * 0.7, 48 * 0.7, 26.3)]
)
def test_ground_water_lifts_by_what_it_displaces(water_depth, concrete, soil, lift):
    """Archimedes, with soil that loses 9 kN/m³. `lift` is what that takes off the overhangs."""
    result = s.pier_loads(replace(COLUMN, site=Site(water_depth=water_depth)))
    assert groups(result)["浮力"][0] == pytest.approx(-10 * concrete - 9 * soil)
    assert rows_of(result, "フーチング荷重表")[-1][4:] == pytest.approx([49 + 18 - lift] * 2)


def test_a_dry_pier_has_no_cases_with_water():
    assert [case.name for case in s.pier_loads(COLUMN).cases if "浮力" in case.name] == []
