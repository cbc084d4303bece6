"""Which cases a column foundation is solved for at level 1, and which of them it reports."""

from dataclasses import replace
from math import pi

import pytest
from pytest import approx

from kiso_calc.columns import (
    Lining,
    Shaft,
    check_stability,
)
from kiso_calc.core.loads import LoadCase, LoadKind
from kiso_calc.ground import Profile
from tests.columns.models import (
    ROCK,
    SAND,
    STEPPED,
    box,
    grid,
    shinso,
    solved,
    value,
    well,
)
from tests.support import rows_of


def test_each_check_reports_and_works_its_worst_case():
    cases = [
        LoadCase("小", LoadKind.SEISMIC, 9000, 100, 0),
        LoadCase("大", LoadKind.SEISMIC, 9000, -3000, 0),
        LoadCase("軽", LoadKind.SEISMIC, 100, 1000, 0),
    ]
    found = check_stability(Profile([SAND]), box(), cases)
    table, checks = rows_of(found, "ケース別照査"), {check.name: check for check in found.checks()}
    for name in ("水平変位", "地盤反力度", "底面のせん断力"):
        worst = max((row for row in table if row[1] == name), key=lambda row: row[2] / row[3])
        assert (checks[name].reason, value(found, name)) == (worst[0], worst[2])
    assert (checks["底面のせん断力"].reason, checks["底面のせん断力"].verdict) == ("軽", "NG")
    steps = found.steps()
    assert sorted(s.label[-2] for s in steps if "安定の照査" in s.label) == ["大", "軽"]
    assert [s.table.name for s in steps if s.table] == ["ケース別結果"]
    assert value(found, "天端の回転角") == approx(rows_of(found, "ケース別結果")[1][2] / 1000)
    assert value(found, "βLe") == approx(12 * found.outcomes[0].resistances[0].site.subgrade.beta)


def test_an_earthquake_is_solved_again_where_a_layer_liquefies():
    found = solved(box(), 9000, 500, 0, layers=[replace(SAND, thickness=3, de=2 / 3), SAND])
    assert [outcome.name for outcome in found.outcomes] == ["a", "a・液状化"]


@pytest.mark.parametrize(("kh", "inertia"), [(0.2, 0.2), (None, 0)])
def test_the_row_that_stands_out_half_a_metre_has_inertia(kh, inertia):
    shafts = [Shaft(12, head, x=x, y=y) for head, x in ((-0.5, 3), (1, -3)) for y in (3, -3)]
    found = solved(shinso(shafts=shafts, body_kh=kh), 9000, 500, 0, layers=[ROCK])
    bare, _ = found.outcomes[0].state.shafts
    load = inertia * 24.5 * pi * 2.5**2 / 4
    assert bare.shear[list(bare.depth).index(0)] - bare.shear[0] == approx(0.5 * load, abs=1e-4)
    assert [step.value for step in found.outcomes[0].records[0] if step.symbol == "pb"] == approx(
        [load] * bool(kh)
    )
    assert not any(step.symbol == "pb" for step in found.outcomes[0].records[1])
    assert found.is_exposed and ("本体の慣性力" in [check.name for check in found.checks()]) == (kh is None)


def test_a_body_has_no_inertia_without_an_earthquake_or_below_the_ground():
    assert not solved(box(), 9000, 0, 0).is_exposed
    still = solved(box(shafts=[Shaft(12, -2)], body_kh=0.2), 9000, 0, 0, kind=LoadKind.NORMAL)
    assert still.outcomes[0].state.factor == 0 and not still.is_exposed


def test_the_base_of_a_shinso_slides_at_its_limit():
    """(cB·Ae + V·tanφB)/1.2, on a short pile without side shear."""
    column = shinso(shafts=[Shaft(5)], width=5, lining=Lining.LINER_PLATE, adhesion=2, friction_factor=0.01)
    foot = solved(column, 9000, 0, 6000, layers=[ROCK]).outcomes[0].state.shafts[0].foot
    weight = 24.5 * 5 * pi * 25 / 4
    assert abs(foot.shear) == approx((2 * pi * 25 / 4 + 0.01 * (9000 + weight)) / 1.2, rel=1e-4)


def test_a_well_that_is_only_pushed_has_no_pull():
    assert value(solved(well(), 9000, 0, 0), "引抜き力") == 0


@pytest.mark.parametrize(("top", "doubted"), [(16.4, True), (16.6, False)])
def test_ground_that_may_liquefy_counts_to_a_width_below_the_deepest_tip(top, doubted):
    layers = [replace(ROCK, thickness=top), replace(SAND, n=3, thickness=1), ROCK]
    found = solved(shinso(shafts=STEPPED, water_depth=0), 9000, 0, 0, layers=layers)
    assert any(check.name.startswith("液状化による低減") for check in found.checks()) == doubted


def test_piles_are_numbered_as_they_were_entered_and_same_layers_are_printed_once():
    layers = [replace(ROCK, thickness=4), replace(ROCK, thickness=3), ROCK]
    found = solved(shinso(shafts=grid(6, 6)), 9000, 500, 0, layers=layers)
    assert [row[1:4] for row in rows_of(found, "杭反力表")] == [
        [1, 3, 3],
        [2, 3, -3],
        [3, -3, 3],
        [4, -3, -3],
    ]
    assert [row[0] for row in rows_of(found, "ケース別結果")] == ["杭1・2 a", "杭3・4 a"]
    assert [step.label for step in found.steps() if step.value == "前出"] == ["第1～3層"]
