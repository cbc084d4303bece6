"""What the girders put on a support, by hand, and which of their inputs are doubted."""

from dataclasses import replace

import pytest

from kiso_calc import substructure as s
from tests.substructure.structures import (
    COLUMN,
    GIRDERS,
)
from tests.working_audit import faults


def doubted(**girders):
    result = s.pier_loads(replace(COLUMN, superstructure=replace(GIRDERS, **girders)))
    return {check.name for check in result.checks() if check.is_doubt}


@pytest.mark.parametrize(("last", "beyond"), [(750, 749), (12_000, 12_001)])
def test_the_shared_weight_is_usually_half_to_eight_times_the_reaction(last, beyond):
    assert [doubted(shared_weight=weight) for weight in (last, beyond)] == [set(), {"分担重量と死荷重反力"}]


def test_the_least_seismic_coefficient_is_a_tenth():
    """林道橋 8-12-6."""
    assert [doubted(kh=kh) for kh in (0.1, 0.0999)] == [set(), {"設計水平震度の下限"}]


@pytest.mark.parametrize(("ploughed", "snow"), [(False, 150), (True, 300)])
def test_snow_shakes_with_the_girders_and_presses_on_a_movable_bearing(ploughed, snow):
    """林道橋 8-12-7: half of it in an earthquake, unless the road is ploughed. The bearings slope at 4%."""
    fixed = replace(GIRDERS, snow=300, ploughed=ploughed, grade=4)
    movable = replace(fixed, shared_weight=None, bearing_friction=0.15)
    bare = {case.name: case for case in s.pier_loads(COLUMN).cases}["地震時"]
    for girders, push in ((fixed, 400 * (1 + snow / 1500)), (movable, 0.15 * (1500 + snow))):
        result = s.pier_loads(replace(COLUMN, superstructure=girders))
        quake, more = {case.name: case for case in result.cases}["地震時"], push - 400 + 0.04 * (1500 + snow)
        assert (quake.vertical, quake.horizontal, quake.moment) == pytest.approx(
            (bare.vertical + snow, bare.horizontal + more, bare.moment + 10 * more)
        )
        assert faults(result) == []
