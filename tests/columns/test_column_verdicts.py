"""What keeps a column foundation from OK, and that no change for the worse wins one."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from kiso_udfs import evaluate, result_of
from kiso_workbooks.templates.columns import caisson, pipe_sheet_pile, shinso
from tests import working_audit
from tests.columns.test_column_foundations import of_caisson, of_shinso, verdicts
from tests.support import block, reason

quick = settings(max_examples=4, derandomize=True, deadline=None)
RIVER = [
    caisson.SOIL[0],
    [9, "砂", 8, 18, 0, 30, 0, 0, 0],
    [7, "砂", 22, 19, 0, 34, 1, 1, 1],
    caisson.SOIL[4],
]
IN_RIVER = {"soil": RIVER, "基礎長": 15, "基礎有効重量": 13594}


def at_level_2(**changes):
    return of_caisson(block(**caisson.PIER), "タイプⅡ", name="KISO_CAISSON_LEVEL2", **changes)


def test_the_body_above_the_design_surface_has_inertia():
    """Statics of the 7 m that stand in liquefied sand: the shear grows by kh times their gross weight."""
    weight = 7 * (13594 / 15 + 10 * (3 * 8 + 3.14159265 * 16))
    found = result_of(*of_caisson(**IN_RIVER, 本体の設計水平震度=0.25))
    shaft = next(o for o in found.outcomes if o.name == "地震時橋軸・液状化").state.shafts[0]
    assert shaft.shear[list(shaft.depth).index(9)] - shaft.shear[0] == approx(0.25 * weight, rel=1e-4)
    assert verdicts(*of_caisson(**IN_RIVER))["本体の慣性力"] == "－"
    found = result_of(*at_level_2(**IN_RIVER))
    state, demand = found.scenarios[1].at_yield, found.demand
    kh, shaft = state.factor * demand.ground_kh / demand.design, state.shafts[0]
    assert shaft.shear[list(shaft.depth).index(9)] - shaft.shear[0] == approx(1.05 * kh * weight, rel=1e-4)


def without(rows, *columns):
    return [[cell for name, cell in zip(rows[0], row, strict=True) if name not in columns] for row in rows]


@pytest.mark.parametrize(
    ("call", "name", "verdict"),
    [
        (of_caisson(主鉄筋径="D13", 主鉄筋本数=8), "周長当たりの主鉄筋量", "NG"),
        (at_level_2(主鉄筋径="D13", 主鉄筋本数=8, 降伏モーメント=3e5), "周長当たりの主鉄筋量", "NG"),
        (of_caisson([row for row in caisson.LOADS if row[1] != "常時"]), "常時のケース", "－"),
        (of_caisson([row for row in caisson.LOADS if row[1] != "地震時"]), "地震時のケース", "－"),
        (of_caisson(soil=without(caisson.SOIL, "DE")), "液状化による低減（レベル1）", "－"),
        (at_level_2(soil=without(caisson.SOIL, "DEタイプⅡ")), "液状化による低減（タイプⅡ）", "－"),
        (at_level_2(基礎長=14.2), "支持層への根入れ", "NG"),
        (
            of_shinso(piles=[shinso.PILES[0], [0, 0, 6, 0, 0]], 杭径=5, 主鉄筋本数=120),
            "支持層への根入れ",
            "NG",
        ),
        (of_shinso(soil=without(shinso.SOIL, "qu")), "岩盤の種類", "－"),
        (of_shinso(斜面の傾斜角=5), "斜面の傾斜角の適用範囲", "－"),
    ],
)
def test_what_is_unsound_or_unknown_is_not_ok(call, name, verdict):
    found = verdicts(*call)
    assert found[name] == verdict and found[""] != "OK"


def test_rock_softer_than_its_class_is_refused():
    soil = [*shinso.SOIL[:3], [*shinso.SOIL[3][:7], 600, *shinso.SOIL[3][8:]]]
    assert "軟岩の目安" in reason(*of_shinso(soil=soil))


def test_a_weak_layer_under_the_base_counts_at_level_2_and_for_wells():
    soil = [*caisson.SOIL[:4], [3, *caisson.SOIL[4][1:]], [30, "粘土", 4, 17, 40, 0]]
    assert verdicts(*at_level_2(soil=soil))[""] == "－"
    soil = [*pipe_sheet_pile.SOIL[:4], [8, *pipe_sheet_pile.SOIL[4][1:]], soil[-1]]
    well = block(**pipe_sheet_pile.CONDITIONS)
    assert verdicts("KISO_PIPE_SHEET_PILE", soil, well, pipe_sheet_pile.LOADS)[""] == "－"


def test_members_that_the_manuals_only_point_to_are_needs():
    assert {"頂版の部材", "側壁の水平方向の断面"} < {
        need.name for need in result_of(*of_caisson()).open_needs()
    }


@pytest.mark.parametrize(
    "call", [of_caisson(**IN_RIVER, 本体の設計水平震度=0.25), at_level_2(**IN_RIVER), of_shinso()]
)
def test_the_working_adds_up(call):
    assert not working_audit.faults(result_of(*call))


def ratios(*call):
    return {check.name: check.ratio for check in result_of(*call).checks() if check.ratio is not None}


@quick
@given(st.floats(1.02, 1.8), st.floats(0.3, 0.98), st.integers(120, 300))
def test_more_load_softer_ground_and_fewer_bars_use_more(load, n, bars):
    usual = ratios(*of_caisson())
    loads = [caisson.LOADS[0], *([*row[:4], load * row[4], load * row[5]] for row in caisson.LOADS[1:])]
    assert all(ratio >= usual[name] * (1 - 1e-6) for name, ratio in ratios(*of_caisson(loads)).items())
    assert all(
        ratio >= usual[name] * (1 - 1e-6) for name, ratio in ratios(*of_caisson(主鉄筋本数=bars)).items()
    )
    soil = [*caisson.SOIL[:3], [7, "砂", 28 * n, *caisson.SOIL[3][3:]], caisson.SOIL[4]]
    softer = ratios(*of_caisson(soil=soil))
    assert all(softer[name] >= usual[name] for name in ("水平変位", "地盤反力度"))


@quick
@given(st.integers(1, 3), st.floats(0.2, 0.8))
def test_splitting_a_layer_leaves_a_shinso_group_as_it_is(i, share):
    soil = shinso.SOIL
    split = [*soil[:i], *([soil[i][0] * part, *soil[i][1:]] for part in (share, 1 - share)), *soil[i + 1 :]]
    assert ratios(*of_shinso(soil=split)) == approx(ratios(*of_shinso()), rel=0.02)
    assert evaluate(*of_shinso(soil=split), "総合判定") == "OK"
