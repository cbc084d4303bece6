"""The forces of ground that spreads, and the limit of 2δy (中国地整 1-5(3))."""

from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from kiso_calc.core import Edition, InputError, Working
from kiso_calc.core.figures import Drawing
from kiso_calc.core.results import Worked
from kiso_calc.foundation.pushover import YieldsAtRestError
from kiso_calc.foundation.spreading import Band, Drift, Spreading, exemption, flow_of
from kiso_calc.ground import Profile
from kiso_calc.mechanics.mesh import Mesh
from tests import working_audit
from tests.foundation.models import FIRM, Model, layered, pushover
from tests.support import quantities


def conditions(**lines):
    usual = {
        "vertical": 1,
        "shore_distance": 10,
        "footing_thickness": 1.5,
        "footing_width": 8,
        "column_width": 3,
    }
    return Spreading(**usual | lines)


def flow(ground, **lines):
    found = flow_of(ground, conditions(**lines), 2.5, 25, 7)
    assert not working_audit.faults(found)
    return found


def test_the_flow_on_column_footing_and_piles():
    """Kp = 3 in the crust, and 0.3 of the total overburden below it."""
    found = flow(layered((3, 1), (6, 0)))
    expected = [(0, 1, 0, 60, 3), (1, 2.5, 60, 150, 8), (2.5, 3, 150, 180, 7), (3, 9, 18, 54, 7)]
    assert np.array([(*b.depths, *b.pressures, b.width) for b in found.bands]) == approx(np.array(expected))
    pressure, at_head = found.loads(Mesh.through([2.5, 3, 9, 25], 20), 2)
    assert pressure == approx(np.array([(300, 360), (36, 108), (0, 0)]))
    assert at_head == approx((90 + 1260, 0, 90 * (2.5 - 2 / 3) + 720 * 0.75 + 540 * 0.5))
    assert Band((0, 3), 0, False, (0, 10), 2).moment_about(3) == approx(30)


@pytest.mark.parametrize(
    ("layers", "least"),
    [
        ([(2, 1), (5, 1 / 3)], 7.75 * 5 / 3),
        ([(7, 1), (3, 0.167), (2, 0.667)], 5.75 * 2 + 4.5 * 2 / 3),
        ([(12, 1), (10, 0.333)], 2 * 8 * 2 / 3),
        ([(7, 1), (2, 0), (3, 1 / 3)], 6 * 2 * 2 / 3 + 5.25 / 3 + 4.5 * 2 * 2 / 3),
        ([(7, 1), (3, 0.5), (2, 5 / 6), (1, 0.5)], 3.75 / 3),
        ([(5, 1), (5, 2 / 3), (1, 1 / 3)], 4.75 * 2 / 3),
    ],
)
def test_a_pl_below_what_de_implies_is_a_doubt(layers, least):
    """∫(1 − FL)(10 − x/2)dx with the greatest FL that 表4-1-22 allows."""
    found = [flow(layered(*layers), liquefaction_index=least + more) for more in (-0.05, 0.05)]
    assert [[check.name for check in one.checks()] for one in found] == [["液状化指数"], []]


@pytest.mark.parametrize(
    ("crust", "bottom", "doubted"),
    [(2.96, 8.96, False), (2.948, 9, True), (3, 8.948, True), (4.5, 9, True), (4, 10, False)],
)
def test_entered_depths_that_lighten_the_flow_are_a_doubt(crust, bottom, doubted):
    assert bool(list(flow(layered((3, 1), (6, 0)), crust_depth=crust, flow_depth=bottom).checks())) == doubted


@pytest.mark.parametrize(("index", "share"), [(4, 0), (8, 0.2), (17, 0.8), (21, 1)])
def test_the_crust_pushes_by_its_pl(index, share):
    """cNL = (0.2PL − 1)/3 from PL = 5 to 20 (grade C). At 60 m from the shore both forces are halved."""
    found = flow(layered((3, 1), (6, 2 / 3)), liquefaction_index=index, shore_distance=60)
    assert [band.pressures[1] for band in found.bands[2:]] == approx([90 * share, 27])
    assert [factor.value for factor in found.factors] == approx([0.5, share, 0.3])
    assert [band.in_crust for band in found.bands] == [True, True, True, False]
    assert found.depths == [0, 1, 2.5, 3, 9] and not list(found.checks())


def test_the_table_of_the_flow():
    found = flow(layered((6, 0)))
    expected = [(0, 1, 0, 6, 3, 9), (1, 2.5, 6, 15, 8, 126), (2.5, 6, 15, 36, 7, 624.75)]
    assert np.array(next(iter(found.tables())).body()) == approx(np.array(expected))
    assert quantities(found) == approx({"流動力の合計": 759.75})


@pytest.mark.parametrize(("crust", "bottom"), [(-0.1, 9), (9, 9), (3, 25), (3, None)])
def test_the_flow_lies_between_the_surface_and_the_tip(crust, bottom):
    with pytest.raises(InputError, match="上端深度"):
        flow(layered((3, 1), (6, 0)), crust_depth=crust, flow_depth=bottom)


@pytest.mark.parametrize(
    ("thickness", "lines", "exempt"),
    [
        (5, {"shore_distance": 100, "quay_height": 5}, False),
        (5, {"shore_distance": 100.1}, True),
        (5, {"quay_height": 4.9}, True),
        (4.9, {}, True),
        (4.9, {"crust_depth": 0, "flow_depth": 5}, False),
    ],
)
def test_ground_spreads_within_100_m_of_a_quay_of_5_m(thickness, lines, exempt):
    assert bool(exemption(layered((thickness, 0)), conditions(**lines), 25, [])) == exempt


def drifted(force, bottom=9, **frame):
    pushed = pushover(growing=(force, 0, 0), **frame)
    described = flow(layered((3, 1), (bottom - 3, 0)), crust_depth=3, flow_depth=bottom)
    Drift.pushed(described, pushed, lambda state: 1000 * state.sway).record(
        w := Working(), Model(), "降伏なし。", ""
    )
    assert not working_audit.faults(Worked(w))
    return Worked(w)


@pytest.mark.parametrize(
    ("force", "moved", "verdict"), [(400, 32, "OK"), (549, 79.2, "OK"), (551, 80.8, "NG")]
)
def test_the_top_may_move_twice_its_yield_displacement(force, moved, verdict):
    found = drifted(force)
    check = next(iter(found.checks()))
    assert (check.value, check.limit, check.verdict) == (approx(moved, 1e-4), approx(80, 1e-4), verdict)
    expected = {"降伏時の流動力の倍率": 500 / force, "降伏変位": 40, "降伏の要因": "水平", "水平変位": moved}
    assert quantities(found) == approx(expected | {"照査の要否": "必要"})
    assert next(iter(found.tables())).body()[-1][0] >= 80


def test_a_flow_that_is_thin_is_not_judged_and_one_that_is_not_reached_fails():
    assert not any(check.applies for check in drifted(600, bottom=7.9).checks())
    assert next(iter(drifted(9000, farthest=0.1).checks())).verdict == "NG"
    assert next(iter(drifted(400, yields_at=99).checks())).is_doubt
    assert drifted(400, constant=(490, 0, 0))
    with pytest.raises(YieldsAtRestError):
        drifted(400, constant=(501, 0, 0))


def test_the_pl_that_de_implies_is_that_of_the_milder_motion_from_the_surface_down():
    ground = Profile([replace(FIRM, thickness=5, de_type1=1 / 3, de_type2=0), FIRM]).using(0.0, Edition.H29)
    least = 8.75 * 5 / 3
    assert [len(list(flow(ground, liquefaction_index=least + more).checks())) for more in (-0.05, 0.05)] == [
        1,
        0,
    ]


def test_an_entered_factor_and_an_estimate_in_the_crust_count():
    ground = Profile([replace(FIRM, thickness=0.5, phi=None), *layered((2.5, 1), (6, 0)).layers]).using(
        0.0, Edition.H29
    )
    found, given = (
        flow(ground, overrides={"非液状化層の流動力の補正係数": 0.5}),
        flow(layered((3, 1), (6, 0))),
    )
    assert found.bands[-2].pressures == approx((75, 90))
    assert len(list(found.bases())) > len(list(given.bases())) and any(
        "第1層" in remark for remark in found.remarks()
    )


def test_the_greatest_pressure_is_drawn_3_m_wide():
    flow(layered((3, 1), (6, 0))).draw(drawing := Drawing(downward=True), -4)
    assert min(drawing.parts[0].points) == approx((-7, 3))
