"""The whole level 2 design of a pile foundation, against its single runs and statics."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from kiso_calc import piles
from kiso_udfs import evaluate, result_of
from kiso_workbooks.templates.piles import pile_level2, pile_level2_abutment, pile_spreading
from tests import working_audit
from tests.support import block, reason

NAME = "KISO_PILE_LEVEL2_DESIGN"
PILE = {"工法": "場所打ち", "杭径": 1.2, "杭長": 21, "杭頭深度": 3, "地下水位": 2, "主鉄筋かぶり": 0.16}
PILE |= {"帯鉄筋間隔": 150, **pile_level2.BARS}
GRID = evaluate("KISO_PILE_GRID", 3, 3, 3, 3)
SHORE = {"水際線からの距離": 40, "液状化指数": 22}
COLUMN = {"柱の橋軸方向幅": 2.2, "柱の直角方向幅": 5.0}
OF_SITE = ("地域区分", "固有周期", "橋脚の水平耐力", "基礎の塑性化", "背面土")


def weights_and_conditions(template, structure, thickness, width):
    """A template's one block as the two of a whole design."""
    weights = {label: value for label, value in template.CONDITIONS.items() if label not in OF_SITE}
    footing = {"フーチング厚": thickness, "フーチングの橋軸方向幅": 8.4, "フーチングの直角方向幅": width}
    conditions = {label: value for label, value in template.CONDITIONS.items() if label in OF_SITE}
    return {"構造物": structure, **weights, **footing}, conditions


WEIGHTS, CONDITIONS = weights_and_conditions(pile_level2, "橋脚", 2.2, 8.4)
WEIGHTS |= {"直角方向の上部構造重量": 5200, "直角方向の上部構造の作用高さ": 12.7}
CONDITIONS |= {"直角方向の固有周期": 0.6, "直角方向の橋脚の水平耐力": 3600}
quick = settings(max_examples=3, derandomize=True, deadline=None)


def inputs(soil=pile_level2.SOIL, pile=PILE, layout=GRID, weights=None, joint=None, **conditions):
    weights, conditions = WEIGHTS | (weights or {}), CONDITIONS | conditions
    return (
        soil,
        block(**pile),
        layout,
        block(**weights),
        block(**conditions),
        block(定着長=1.5, **joint or {}),
    )


def design(**changes):
    return result_of(NAME, *inputs(**changes))


def abutment(soil, **conditions):
    template = pile_level2_abutment
    weights, own = weights_and_conditions(template, "橋台", 2.0, 11.4)
    blocks = block(**weights), block(**own | conditions), block(定着長=1.5)
    return result_of(NAME, soil, block(**PILE), template.POSITIONS, *blocks)


def checks(found):
    return {check.name: check for check in found.all_checks()}


def rows(found, name):
    return next(table for table in found.tables() if table.name == name).body()


def with_de(type1, type2):
    return [row if row[1] != "シルト質砂" else [*row[:6], type1, type2] for row in pile_level2.SOIL]


def test_each_case_is_the_single_run():
    found = design()
    cases = {row[0]: row for row in rows(found, "ケース別結果")}
    assert found.verdict == "OK" and len(cases) == 8
    own = {k: v for k, v in WEIGHTS.items() if not k.startswith(("構造物", "直角")) and k[-1] not in "厚幅"}
    across = {
        "方向": "直角",
        "上部構造重量": 5200,
        "上部構造の作用高さ": 12.7,
        "固有周期": 0.6,
        "橋脚の水平耐力": 3600,
    }
    for direction, lines in (("橋軸", {"固有周期": 0.7, "橋脚の水平耐力": 3900}), ("直角", across)):
        single = *inputs()[:3], block(**own | lines, 地域区分="A2", 基礎の塑性化="液状化時のみ"), "タイプⅡ"
        for mark, prefix in (("", ""), ("・液状化", "液状化時の")):
            expected = [
                evaluate("KISO_PILE_LEVEL2", *single, prefix + item) for item in ("降伏震度", "応答変位")
            ]
            assert [cases[f"{direction}・タイプⅡ{mark}"][i] for i in (2, 5)] == approx(expected)
    assert not [need for need in found.open_needs() if "レベル2地震時" in need.name]


@pytest.mark.parametrize(("edition", "factor"), [("H29", 1.05), ("H24", 1.0)])
def test_reactions_balance_the_factored_loads(edition, factor):
    """Statics at khp = 1.1·Pu/(WU + 0.5·WP), with khg = 0.70 on the footing."""
    found = design(pile=PILE | {"適用基準": edition}, 地盤種別="Ⅱ種")
    for direction, axis, weight, height, strength in (
        ("橋軸", 0, 6300, 11.2, 3900),
        ("直角", 1, 5200, 12.7, 3600),
    ):
        table = [row for row in rows(found, "レベル2杭反力表") if row[0] == f"{direction}・タイプⅡ"]
        *at, axial, shear, moment = np.array([row[4:9] for row in table]).T
        kh = round(1.1 * strength / (weight + 1350), 2)
        forces = factor * np.array([kh * weight, kh * 2700, 0.7 * 3800])
        expected = factor * 13400, forces.sum(), forces @ [height, 7.2, 1.1]
        assert (axial.sum(), shear.sum(), axial @ at[axis] + moment.sum()) == approx(expected, rel=1e-4)


def test_a_lopsided_pier_is_pushed_both_ways():
    names = [row[0] for row in rows(design(weights={"死荷重時モーメント": -3000}), "ケース別結果")]
    assert "橋軸（負）・タイプⅡ" in names and "直角（負）・タイプⅡ" not in names


def test_one_direction_leaves_the_other_as_a_need():
    blank = dict.fromkeys(("直角方向の上部構造重量", "直角方向の上部構造の作用高さ"))
    found = design(weights=blank, 直角方向の固有周期=None, 直角方向の橋脚の水平耐力=None)
    assert "レベル2地震時（直角・タイプⅡ）" in [need.name for need in found.open_needs()]
    assert "直角方向の上部構造重量" in reason(NAME, *inputs(weights=blank))


def test_few_bars_in_the_head_fail():
    name = "レベル2の仮想RC断面の曲げモーメント"
    assert checks(design(joint={"補強鉄筋径": "D22", "補強鉄筋本数": 16}))[name].verdict == "NG"
    assert checks(design())[name].verdict == "OK"


def test_the_head_of_a_foundation_that_yields_takes_the_piles_yield_moment():
    found = design(橋脚の水平耐力=9000, 基礎の塑性化="考慮する")
    moments = {round(f.moment, 6) for f in found.head.forces if f.axial == approx(1.05 * 13400 / 9)}
    assert max(moments) >= evaluate("KISO_PILE_MPHI", block(**PILE), 1.05 * 13400 / 9, "My") - 1e-3


def test_a_head_with_the_piles_own_bars_passes_under_any_pull():
    narrow = evaluate("KISO_PILE_GRID", 2, 3, 3, 3)
    found = design(layout=narrow, 橋脚の水平耐力=5000, 基礎の塑性化="考慮する")
    assert min(f.axial for f in found.head.forces) < -4000 and found.head.verdict == "OK"


def test_a_pulled_pipe_hands_its_head_what_is_left_of_its_yield_moment():
    """My = (σy − |N|/A)·Z."""
    pipe = {"工法": "中掘り", "杭径": 0.8, "板厚": 13, "杭長": 21, "杭頭深度": 3, "地下水位": 2}
    bars = {"補強鉄筋径": "D32", "補強鉄筋本数": 16, "補強鉄筋かぶり": 0.12}
    pulled = min(design(pile=pipe, joint=bars, 橋脚の水平耐力=9000).head.forces, key=lambda f: f.axial)
    area, modulus = np.pi * (0.798**2 - 0.774**2) / 4, np.pi * (0.798**4 - 0.774**4) / 32 / 0.798
    assert pulled.axial < -1000
    assert pulled.moment == approx((235e3 + pulled.axial / area) * modulus, rel=1e-3)


def test_de_for_one_motion_and_a_missing_bearing_layer_withhold_ok():
    assert checks(design(soil=with_de(None, 2 / 3)))["液状化による低減（タイプⅠ）"].is_doubt
    mud = [*pile_level2.SOIL[:-1], [2.1, *pile_level2.SOIL[-1][1:]], [10, "粘土", 3, 16, 25, 0, None, None]]
    assert design(soil=mud).verdict != "OK"
    assert checks(design(pile=PILE | {"杭長": 19.3}))["支持層への根入れ"].verdict == "NG"


def test_spreading_runs_where_the_site_raises_it():
    def open_needs(found):
        return [need.name for need in found.open_needs()]

    site = {"soil": pile_spreading.SOIL, "weights": COLUMN}
    assert "流動化" in open_needs(design(**site))
    far = design(**site, 水際線からの距離=150)
    assert "流動化" not in open_needs(far) and not far.flows
    found = design(**site, **SHORE)
    assert "流動化" not in open_needs(found) and not working_audit.faults(found)
    single = [
        evaluate("KISO_PILE_SPREADING", *inputs(**site)[:3], block(**pile_spreading.CONDITIONS | lines), "δ")
        for lines in ({}, {"方向": "直角", "柱の受圧幅": 2.2})
    ]
    assert [row[5] for row in rows(found, "ケース別結果")[-2:]] == approx(single)
    assert checks(found)["流動化時の水平変位"].value == approx(max(single))
    assert {"橋軸・タイプⅡ・流動化", "直角・タイプⅡ・流動化"} < {state.name for state in found.reactions()}
    assert len(design(**site, **SHORE, 流動化の方向="直角").flows) == 1
    assert "柱の橋軸方向幅" in reason(NAME, *inputs(**SHORE))


def test_an_abutment_needs_level_2_only_on_ground_that_liquefies():
    assert [row[0] for row in rows(abutment(pile_level2.SOIL), "ケース別結果")] == [
        f"橋軸・{motion}{mark}" for motion in ("タイプⅠ", "タイプⅡ") for mark in ("", "・液状化")
    ]
    firm = abutment(with_de(1, 1))
    assert not firm.reactions() and not any(check.applies for check in firm.checks())
    assert len(rows(abutment(with_de(1, 1), 荷重支持条件="レベル1と異なる"), "ケース別結果")) == 2
    assert any(check.is_doubt for check in abutment(with_de(None, None)).checks())


def test_segments_yield_where_they_are_weakest():
    def ratio(pile, **more):
        found = design(pile=pile, **more)
        assert not working_audit.faults(found)
        return found.runs[1].scenarios[0].at_yield.factor, len(rows(found, "M-φ表"))

    whole, _ = ratio(PILE)
    deep = {"第2断面位置": 14, "第2断面主鉄筋本数": 20, "第3断面位置": 18, "第3断面主鉄筋本数": 12}
    assert ratio(PILE | deep) == (approx(whole, rel=2e-3), 6)
    assert (
        ratio(PILE | deep | {"第2断面位置": 0.3, "第2断面主鉄筋本数": 12, "第2断面主鉄筋径": "D16"})[0]
        < 0.95 * whole
    )
    sc = {"工法": "中掘り", "杭種": "SC杭", "杭径": 1.0, "板厚": 12, "杭長": 21, "杭頭深度": 3, "地下水位": 2}
    phc = {"第2断面PHC種別": "A", "第2断面PC鋼材断面積": 2560, "PC鋼材配置半径": 0.435}
    assert ratio(sc | phc | {"第2断面位置": 2})[0] < ratio(sc | phc | {"第2断面位置": 14})[0]


def test_a_search_stops_at_the_first_failure():
    found = design(橋脚の水平耐力=9000)
    run = found.runs[0]
    bodies = run.piles.bodies
    quick_one = piles.design_level2(
        bodies.subgrade.ground, bodies.pile, bodies.layout, run.structure, stop_at_failure=True
    )
    assert (found.verdict, quick_one.verdict, len(quick_one.runs)) == ("NG", "NG", 1)


def margin(**changes):
    return evaluate(NAME, *inputs(**changes), "降伏震度と設計水平震度の比")


@quick
@given(st.floats(0.2, 0.95), st.floats(1.05, 1.5))
def test_liquefaction_and_a_stronger_pier_lower_the_margin(de, more):
    usual = margin(soil=with_de(1, 1))
    assert margin(soil=with_de(de, de)) <= usual * (1 + 1e-3)
    assert (
        margin(soil=with_de(1, 1), 橋脚の水平耐力=3900 * more, 直角方向の橋脚の水平耐力=3600 * more) < usual
    )


@quick
@given(st.integers(1, 6), st.floats(0.2, 0.8))
def test_splitting_a_layer_changes_nothing(i, share):
    soil = pile_level2.SOIL
    split = [*soil[:i], *([soil[i][0] * part, *soil[i][1:]] for part in (share, 1 - share)), *soil[i + 1 :]]
    assert margin(soil=split) == approx(margin(), rel=3e-3)
