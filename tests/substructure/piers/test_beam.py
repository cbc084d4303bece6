"""The cantilever of a T pier's beam against the lever rule."""

from dataclasses import replace

import pytest

from kiso_calc import substructure as s
from kiso_calc.core import Edition, InputError
from kiso_calc.substructure.piers.design import pier_members
from kiso_udfs import evaluate, result_of
from kiso_workbooks.templates.substructure import pier
from tests.substructure.structures import (
    BEAM,
    COLUMN,
    GIRDERS,
    GROUND,
    SOIL,
    lines,
    sections,
)
from tests.support import rows_of
from tests.working_audit import faults


def test_the_beam_under_each_action_by_the_lever_rule():
    """Bearings at 3 and 5 m lie beyond the face at 2 m. Light outer ones leave more to the inner."""
    girders = replace(GIRDERS, snow=300, thermal=120, grade=5)
    result = s.design_pier(
        GROUND, replace(COLUMN, superstructure=girders, wind=140, beam=replace(BEAM, outer_dead=150))
    )
    found = {(row[0], row[1]): row[3:5] for row in rows_of(result, "部材照査表")}
    own, dead, live, snow = 2.5 * 24.5 * (8 + 8 / 3), 300 + 3 * 150, 4 * 140, 4 * 50
    tilt = 1.5 * (3 + 5 * 3) / 70
    for key, moment in {
        ("はり鉛直", "常時"): own + dead + live,
        ("はり鉛直", "積雪時"): own + dead + snow,
        ("はり鉛直", "暴風時"): own + dead + 140 * tilt,
        ("はり鉛直", "地震時"): own + dead + snow / 2 + 0.2 * 1650 * tilt,
        ("はり水平", "常時"): (dead + live) / 20,
        ("はり水平", "温度時"): dead / 20 + 4 * 20,
        ("はり水平", "地震時"): (dead + snow / 2) / 20 + 0.2 * own + 440 * dead / 1500,
    }.items():
        assert found[key][0] == pytest.approx(moment), key
    # The shear is worst for the height at the inner bearing, where the beam is 1.75 m high.
    assert found["はり鉛直", "常時"][1] == pytest.approx(450 + 280 + 2.5 * 24.5 * 3 * 2.75 / 2)
    assert found["はり水平", "死荷重時"][1] == pytest.approx(450 / 20 * 2 / 1.75)
    assert faults(result) == []


def test_only_the_check_of_a_beam_needs_its_bearings():
    bare = lines(pier, 支承数=None, 支承間隔=None)
    assert evaluate("KISO_PIER_LOADS", bare, "荷重表") == evaluate("KISO_PIER_LOADS", lines(pier), "荷重表")
    with pytest.raises(InputError, match="支承数と支承間隔"):
        result_of("KISO_PIER", SOIL, bare, pier.BARS)


def test_a_beam_with_three_bearings_in_the_wind():
    """The outer one alone, 2.5 m beyond the face, loads the beam. The wind on traffic acts at the seat."""
    beam = replace(BEAM, bearing_count=3, bearing_spacing=4.5, outer_dead=450)
    windy = replace(COLUMN, beam=beam, edition=Edition.H29, wind=90, traffic_wind=50, traffic_wind_height=0)
    found = sections(result := s.design_pier(GROUND, windy), "はり鉛直")
    own, live, wind = 2.5 * 24.5 * (8 + 8 / 3), 200 * 1.4 * 2.5, 90 * 1.5 / 9 * 2.5
    assert found["活荷重暴風時"][:2] == pytest.approx(
        [0, 1.05 * (own + 450 * 2.5) + 1.25 * (0.95 * live + 0.5 * wind)]
    )
    assert {step.value for step in result.steps() if step.symbol == "xs"} == {2.5}
    assert next(case.moment for case in result.cases if case.name == "活荷重暴風時直角") == pytest.approx(
        0.625 * (90 * 11.5 + 500)
    )


@pytest.mark.parametrize(("count", "spacing", "least"), [(2, 9, 0.99 * 750), (6, 2, 0.8 * 250)])
def test_an_outer_bearing_well_under_an_equal_share_is_doubted(count, spacing, least):
    beams = (
        replace(BEAM, bearing_count=count, bearing_spacing=spacing, outer_dead=least + more)
        for more in (-0.1, 0.1)
    )
    results = (pier_members(replace(COLUMN, beam=beam)) for beam in beams)
    assert ["外側支承の反力" in {check.name for check in result.checks()} for result in results] == [
        True,
        False,
    ]
