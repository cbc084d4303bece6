"""The yield criteria of 中国地整 表4-1-5 on states written by hand, and what a level 2 result takes from them."""

from dataclasses import replace

import numpy as np
from pytest import approx

from kiso_calc.columns import (
    Shaft,
    check_level2,
    check_spreading,
)
from kiso_calc.columns.frame import Base, Foot, Member, ShaftState
from kiso_calc.columns.level2 import YieldingColumn, YieldingFrame
from kiso_calc.core import Working
from kiso_calc.core.loads import Direction
from kiso_calc.foundation.level2_loads import Plasticity
from kiso_calc.foundation.spreading import Spreading
from kiso_calc.ground import Profile
from kiso_calc.ground.seismic.coefficients import Motion
from kiso_calc.mechanics.beam import Beam, Mesh, Springs
from kiso_calc.mechanics.shapes import Rounded
from tests.columns.models import (
    RC,
    ROCK,
    SAND,
    SOLID,
    STEPPED,
    box,
    pier,
    pushed,
    shinso,
    site_of,
    value,
)
from tests.support import rows_of


def measured(*shafts, counts=(1,)):
    """Each is a base, its settlement and rotation, the largest moment, and the usage of four equal lengths in front."""
    beam, states = Beam(Mesh.through([0, 1], 1), 1.0, [Springs(1.0)]), []
    for base, settlement, rotation, moment, usage in shafts:
        foot, forces = Foot(base, settlement, rotation, np.zeros(1), 0), np.array([0, -moment])
        lengths = np.array([0.5, 0.5, 0.5, 0.5, 0])
        states.append(
            ShaftState(beam.mesh.z, forces, forces, forces, 0, foot, np.array([*usage, 99]), lengths)
        )
    members = [
        Member(beam, s[0], None, 1, count=n, yield_moment=200) for s, n in zip(shafts, counts, strict=True)
    ]
    return list(YieldingFrame(members).criteria(states).values())


SQUARE = Base(np.array([1.0, -1.0]), np.array([8.0, 8.0]), 1000, 1, Rounded(4, 4), ultimate=50)


def test_the_criteria_of_a_caisson():
    """The lengths' middles lie at 12.5, 37.5, 62.5 and 87.5%, and a quarter of the base has lifted."""
    assert measured((SQUARE, 0.01, 0.01, 50, (1, 4, 2, 3))) == approx([2.1, 0.25 / 0.6, 0.25])


def test_the_criteria_of_a_group_weigh_each_row_by_its_piles():
    rows = (SQUARE, 0.04, 0.01, 50, (7, 7, 7, 7)), (SQUARE, 0.01, 0.01, 80, (1, 1, 1, 1))
    assert measured(*rows, counts=(3, 1)) == approx([7, 0.25 / 4 / 0.6, 0.25, 40 / 50])


def test_the_criteria_of_a_well_count_whole_pipes():
    """Five tips sink by 50, 22, 13, 10 and 5 mm, and fail at 40. The least pressed has lost 75% of the mean."""
    tips = Base(np.array([3.0, 0.2, -0.7, -1, -1.5]), np.ones(5), 1000, 1, ultimate=40)
    assert measured((tips, 0.02, 0.01, 50, (1, 1, 1, 1))) == approx([0.25, 22 / 40, 22 / 40])
    assert measured((replace(tips, ultimate=400), 0.02, 0.01, 50, (1, 1, 1, 1)))[2] == approx(1 - 13 / 20)


def test_piles_behind_the_centroid_bend_without_their_dead_load():
    shafts = [Shaft(12, x=x, y=y) for x in (16, 10, 9.9, 4.1) for y in ((3, -3) if x != 9.9 else (9, -9))]
    body = YieldingColumn(Profile([ROCK]), shinso(shafts=shafts), Direction.LONGITUDINAL, 24_000, 1)
    section = body.sites[0].section
    loaded, bare = (section.skeleton(Working(), axial).yielding for axial in (3000, 0))
    assert {site.x: s.yielding for site, s in zip(body.sites, body.skeletons, strict=True)} == approx(
        {16: loaded, 10: loaded, 9.9: bare, 4.1: bare}, rel=1e-9
    )


def test_a_group_is_judged_and_tabulated_by_its_worst_row():
    """A seam between the tips of the two rows lacks one DE."""
    seam = replace(ROCK, thickness=0.5, de_type1=2 / 3)
    column = shinso(shafts=STEPPED, body=replace(SOLID, yield_moment=3000))
    found = check_level2(Profile([replace(ROCK, thickness=13), seam, ROCK]), column, pier(), Motion.TYPE_2)
    state, checks = found.scenarios[0].response, {check.name: check for check in found.checks()}
    assert checks["本体のせん断力"].value == max(np.abs(s.shear).max() for s in state.shafts)
    moments = np.array(rows_of(found, "深度別断面力"))[:, 2]
    assert np.abs(moments).max() == approx(max(np.abs(s.moment).max() for s in state.shafts))
    assert checks["液状化による低減（タイプⅡ）"].is_doubt and "液状化しない" in list(found.remarks())[-1]
    assert found.reactions()[0].batters == [0] * 4
    assert [row[3] for row in rows_of(found, "降伏の目安")] == approx(list(state.criteria.values()), abs=5e-5)


def test_a_caisson_is_pushed_again_where_a_layer_liquefies_and_its_bare_length_has_inertia():
    column = box(body=replace(RC, yield_moment=1e5))
    found = pushed(column, [replace(SAND, thickness=0.5, de_type2=0), SAND])
    assert [s.ground_name for s in found.scenarios] == ["非液状化", "液状化"]
    assert [step.value for step in found.steps() if step.symbol == "Lb" and "地盤面" in step.label] == [0.5]
    assert not any("液状化しない" in remark for remark in found.remarks())


def test_a_body_that_breaks_as_it_yields_allows_no_ductility():
    found = pushed(box(body=replace(RC, yield_moment=30_000)), plasticity=Plasticity.ALWAYS)
    assert (found.scenarios[0].limit.value, value(found, "基礎本体の降伏")) == (1, "あり")


def test_a_body_that_never_breaks_is_ductile_as_far_as_it_was_pushed():
    (found,) = pushed(
        box(body=replace(RC, yield_moment=1e7), shafts=[Shaft(6)]), plasticity=Plasticity.ALWAYS
    ).scenarios
    before, last = found.push.states[-2:]
    assert before.sway <= 1 and before.rotation <= 0.1 and (last.sway > 1 or last.rotation > 0.1)
    assert found.limit.value == approx(
        1 + (last.displacement(10) / found.at_yield.displacement(10) - 1) / 1.8
    )


def test_a_caisson_in_a_flow_bends_under_its_dead_load_and_moves_at_its_top():
    ground, sizes = (
        Profile([replace(SAND, thickness=6, de_type2=0), SAND]),
        {"footing_thickness": 0, "footing_width": 0},
    )
    found = check_spreading(
        ground, box(), Spreading(vertical=9000, shore_distance=9, column_width=2, **sizes)
    )
    bent = site_of([SAND], box()).section.skeleton(Working(), 9450)
    assert value(found, "降伏モーメント") == approx(bent.yielding)
    assert value(found, "水平変位") == approx(rows_of(found, "深度別断面力")[0][1])
