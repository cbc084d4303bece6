"""The forces on a pier, dry and in water, against statics."""

from dataclasses import replace

import pytest

from kiso_calc import substructure as s
from kiso_calc.footings import Site
from tests.substructure.structures import (
    COLUMN,
    groups,
)
from tests.support import rows_of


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
