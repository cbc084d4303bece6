"""The tables of column foundations by statics, and their yield criteria."""

from dataclasses import replace
from math import pi

import numpy as np
import pytest
from pytest import approx

from kiso_calc.columns import Shaft, check_level2
from kiso_calc.core import Edition
from kiso_calc.core.loads import Direction, LoadKind
from kiso_calc.foundation.displacement_limits import Structure
from kiso_calc.foundation.level2_loads import Plasticity
from kiso_calc.ground import Profile
from kiso_calc.ground.seismic.coefficients import Motion
from kiso_udfs import evaluate, find, result_of
from kiso_workbooks.templates.columns import caisson, pipe_sheet_pile, shinso
from tests import working_audit
from tests.columns import models
from tests.columns.models import (
    JELLY,
    ROCK,
    SAND,
    box,
    grid,
    k,
    pier,
    pushed,
    solved,
    value,
    well,
)
from tests.columns.test_column_foundations import of_caisson, of_shinso
from tests.support import block, rows_of


def test_the_row_of_a_rigid_caisson():
    """Its side walls take no shear, and 1.05 falls on its own weight."""
    column = box(friction_sheet=True, effective_weight=400, adhesion=3, friction_factor=0.5)
    column = replace(column, superstructure_limit=25, superstructure_height=10)
    found = solved(column, 5000, 10, 50, layers=[JELLY], factored=True)
    (_, moved, turn, axial, most, least, lifted, shear, _, peak), kv = (
        rows_of(found, "ケース別結果")[0],
        k(20, 48**0.5),
    )
    assert (axial, most + least, most - least, lifted) == approx(
        (5000, 2 * 5420 / 48, kv * turn * 8e-3, 0), rel=1e-4
    )
    assert (shear, peak) == approx((0.3 * kv * 48 * (moved - 12 * turn) / 1000, 10), rel=1e-4)
    checks = {row[1]: row[2:4] for row in rows_of(found, "ケース別照査")}
    assert checks["上部構造から決まる変位"] == approx((moved + 10 * turn, 25))
    assert checks["底面のせん断力"] == approx((abs(shear), (3 * 48 + 0.5 * 5420) / 1.2))
    depth, y, moment, force, pressure, _ = np.array(rows_of(found, "深度別断面力")).T
    assert y == approx(moved - turn * depth, abs=1e-2) and pressure == approx(k(20, 6) * y / 1000, abs=1e-5)
    assert np.trapezoid(6 * pressure, depth) == approx(force[0] - force[-1], rel=1e-3)
    assert np.trapezoid(force, depth) == approx(moment[-1] - moment[0], rel=1e-2)
    assert value(found, "最大曲げモーメントの深度") == depth[np.abs(moment).argmax()]
    assert not working_audit.faults(found)


def test_a_lifting_base_has_adhesion_only_where_it_bears():
    found = solved(box(friction_sheet=True, adhesion=50, friction_factor=0.5), 1500, 2000, 30_000)
    lifted = rows_of(found, "ケース別結果")[0][6]
    assert lifted > 10
    assert value(found, "底面のせん断力の制限値") == approx((50 * 48 * (1 - lifted / 100) + 750) / 1.2)


def test_the_body_takes_its_own_weight_at_the_base():
    found = solved(box(edition=Edition.H24, effective_weight=6000), 9000, 0, 0, kind=LoadKind.NORMAL)
    assert value(found, "コンクリートの圧縮応力度") == approx(15 / (24 + 15 * 240 * 794.2e-6))


def test_the_pipes_of_a_well_in_push_pull_and_stress():
    column = replace(well(), shafts=[Shaft(9)], body=replace(well().body, residual_stress=30))
    found = solved(column, 2000, 1000, 60_000)
    section, foot = found.outcomes[0].resistances[0].site.section, found.outcomes[0].state.shafts[0].foot
    swing = foot.moment * 4 / (20 * 16 / 2)
    assert (value(found, "押込み力"), value(found, "引抜き力")) == approx((100 + swing, swing - 100))
    assert rows_of(found, "ケース別結果")[0][4:6] == approx([100 + swing, 100 - swing])
    axial = 2000 + 77 * section.area * 9
    stress = axial / section.area + value(found, "最大曲げモーメント") * 4 / section.inertia
    assert value(found, "鋼管の応力度") == approx(stress / 1000 + 30)
    steel = pi * 0.988 * 0.012 * 20 * 9 * 7.85
    assert [row[2] for row in rows_of(found, "数量表")] == approx([20, steel])
    assert not working_audit.faults(found)


def test_quantities_of_concrete():
    found = solved(box(shafts=[Shaft(12, -2)]), 9000, 0, 0)
    assert [row[2] for row in rows_of(found, "数量表")] == approx(
        [24 * 12, 240 * 794.2e-6 * 12 * 7.85, 48 * 10]
    )


def test_reactions_of_a_shinso_group_balance_the_loads_and_its_bars_end_at_half_the_moment():
    found = result_of(*of_shinso())
    for name, _, direction, v, h, m in shinso.LOADS[1:]:
        table = np.array([row[2:8] for row in rows_of(found, "杭反力表") if row[0] == name])
        x, y, axial, shear, moment, batter = table.T
        turning = axial @ (x if direction == "橋軸" else y) + moment.sum()
        assert (axial.sum(), shear.sum(), turning, batter.any()) == approx((v, h, m, 0), abs=0.5)
    curves = {}
    for name, depth, _, moment, *_ in rows_of(found, "全ケースの深度別断面力"):
        curves.setdefault(name, []).append((depth, abs(moment)))
    half, cut = value(found, "最大曲げモーメント") / 2, value(found, "段落し可能な深度")
    assert max(np.interp(cut, *np.array(curve).T) for curve in curves.values()) == approx(half)
    assert all(moment <= half for curve in curves.values() for depth, moment in curve if depth > cut)


@pytest.mark.parametrize(("kh", "doubted"), [(0, False), (0.09, True), (0.1, False)])
def test_the_inertia_of_a_body_follows_the_load(kh, doubted):
    found = solved(box(shafts=[Shaft(14, -2)], body_kh=kh), 9000, -500, 0, factored=True)
    shaft = found.outcomes[0].state.shafts[0]
    assert shaft.shear[list(shaft.depth).index(0)] == approx(-500 - 1.05 * kh * 24 * 24.5 * 2, rel=1e-5)
    assert any(check.name == "本体の慣性力" for check in found.checks()) == doubted


def test_a_caisson_yields_when_60_percent_of_its_base_lifts():
    """中国地整 表4-1-5."""
    found = pushed(box(shafts=[Shaft(8)], grouted=True), [replace(SAND, c=500)], vertical=3000)
    assert value(found, "降伏の要因") == "底面の60%の浮上り" and value(found, "基礎本体の降伏") == "なし"
    assert found.scenarios[0].at_yield.shafts[0].foot.lifted == approx(0.6, abs=1e-4)


def test_a_well_yields_when_60_percent_of_its_tips_have_failed_or_lifted():
    found = pushed(
        well(ultimate_bearing=9000), [replace(SAND, n=8, friction=5)], vertical=1000, body_weight=0
    )
    forces = found.scenarios[0].at_yield.shafts[0].foot.forces
    assert value(found, "降伏の要因") == "極限支持力と浮上りの合計60%"
    assert np.sum(forces < 0.1) + np.sum(forces > 9000 * pi / 4 - 0.1) in (12, 13)


def test_a_shinso_group_yields_when_all_its_piles_do_or_a_row_sinks():
    column = models.shinso(shafts=grid(6, 6), ultimate_bearing=50_000)
    found = pushed(column, [ROCK], superstructure_height=1)
    own = [step.value for step in found.steps() if step.symbol == "My"]
    ratios = [s.peak_moment / my for s, my in zip(found.scenarios[0].at_yield.shafts, own, strict=True)]
    assert (
        value(found, "降伏の要因") == "全ての杭の降伏"
        and min(ratios) == approx(1, abs=1e-4)
        and own[0] > own[1]
    )
    heads = np.array([row[4:9] for row in rows_of(found, "レベル2杭反力表")]).T
    h = 1.05 * 10_000 * 0.44
    assert (heads[2].sum(), heads[3].sum(), heads[0] @ heads[2] + heads[4].sum()) == approx(
        (12_600, h, h), 1e-4
    )
    found = pushed(replace(column, ultimate_bearing=1100), [replace(ROCK, friction=0)])
    assert value(found, "降伏の要因") == "押込み支持力の上限"


@pytest.mark.parametrize(
    ("changes", "name"),
    [
        ({"moment": -10}, "載荷の向き"),
        ({"horizontal": -10}, "載荷の向き"),
        ({"body_height": 10.1}, "慣性力の作用高さ"),
        ({"body_weight": 20_000, "footing_weight": 4100, "strength": 9000}, "死荷重時鉛直力"),
        ({"body_weight": 20_000, "footing_weight": 4000, "strength": 9000, "moment": 10}, None),
    ],
)
def test_inputs_that_disagree_at_level_2(changes, name):
    found = check_level2(Profile([SAND]), box(effective_weight=9000), pier(**changes), Motion.TYPE_2)
    assert [c.name for c in found.checks() if c.is_doubt and "液状化" not in c.name] == [name] * bool(name)


def test_a_pier_names_the_runs_that_are_left_and_a_wrong_structure():
    found = pushed(
        box(structure=Structure.ABUTMENT), direction=Direction.TRANSVERSE, plasticity=Plasticity.ALWAYS
    )
    assert "構造物の種類" in [check.name for check in found.checks() if check.is_doubt]
    assert sum(need.name.startswith("レベル2地震時（") for need in found.open_needs()) == 3


def test_an_abutments_ductility_is_limited_to_3():
    soil, column, lines, motion = find("KISO_CAISSON_LEVEL2_ABUTMENT").example.args[:4]
    found = result_of("KISO_CAISSON_LEVEL2_ABUTMENT", soil, column, lines, motion)
    assert found.scenarios[0].limit.value == 3


def test_a_well_has_its_pipes_shear_strength_times_their_number():
    call = pipe_sheet_pile.SOIL, block(**pipe_sheet_pile.CONDITIONS), block(**pipe_sheet_pile.PIER), "タイプⅡ"
    steps = {step.symbol: step.value for step in result_of("KISO_PIPE_SHEET_PILE_LEVEL2", *call).body.steps()}
    assert steps["PsW"] == approx(28 * steps["Ps"])
    assert (
        evaluate(
            *of_caisson(block(**caisson.PIER), "タイプⅡ", name="KISO_CAISSON_LEVEL2", せん断耐力=100),
            "総合判定",
        )
        == "NG"
    )
