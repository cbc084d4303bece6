"""The combinations of H29 against the standard's table, written out again."""

import pytest

from kiso_udfs import evaluate, result_of
from kiso_workbooks.templates.substructure import abutment, pier
from tests import working_audit
from tests.support import reason

# Each action has a decade of its own, so that any wrong factor shows in the sum.
D, L, TH, WS, WL, EQ, EQ2, SW, CO = (10.0**n for n in range(9))
ACTIONS = [
    ["作用", "V", "H", "M"],
    *(
        [name, 0, 0, size]
        for name, size in {
            "死荷重": D,
            "活荷重": L,
            "温度変化": TH,
            "風荷重": WS,
            "活荷重に対する風荷重": WL,
            "慣性力": EQ,
            "レベル2の慣性力": EQ2,
            "雪荷重": SW,
            "衝突荷重": CO,
        }.items()
    ),
]
# 道示Ⅰ(H29) 表-3.3.1 as γp × γq. Inertia is that of the factored weight. The snow of ⑩ and ⑪ is the manual's.
TWELVE = {
    "永続": ("D", 0),
    "変動D+L": ("D+L", 1.25 * L + SW),
    "温度時": ("D+TH", TH),
    "温度暴風時": ("D+TH+WS", 0.75 * TH + 0.75 * 1.25 * WS),
    "活荷重温度時": ("D+L+TH", 0.95 * 1.25 * L + 0.75 * TH + SW),
    "活荷重暴風時": ("D+L+WS+WL", 0.95 * 1.25 * L + 0.5 * 1.25 * (WS + WL)),
    "活荷重温度暴風時": ("D+L+TH+WS+WL", 0.95 * 1.25 * L + 0.5 * TH + 0.5 * 1.25 * (WS + WL)),
    "暴風時": ("D+WS", 1.25 * WS),
    "温度地震時": ("D+TH+EQ", 0.5 * TH + 0.5 * 1.05 * EQ + 0.5 * SW),
    "地震時": ("D+EQ", 1.05 * EQ + SW),
    "レベル2地震時": (None, 1.05 * EQ2 + SW),
    "衝突時": ("D+CO", CO),
}


@pytest.mark.parametrize("name", TWELVE)
def test_each_of_the_twelve(name):
    combination, variable = TWELVE[name]
    ploughed = {"除雪計画": "あり"}
    moment = evaluate("KISO_LOAD_COMBINATION", ACTIONS, ploughed, f"{name}のモーメント")
    assert moment == pytest.approx(1.05 * D + variable, rel=1e-13)
    rows = {row[0]: row[6:] for row in evaluate("KISO_LOAD_COMBINATION", ACTIONS, ploughed, "荷重表")}
    assert rows.get(name) == (combination and [combination, "H29", "あり"])


def test_unploughed_snow_lies_in_place_of_the_live_load():
    result = result_of("KISO_LOAD_COMBINATION", ACTIONS, None)
    found = {case.name: case.moment - 1.05 * D for case in result.cases}
    expected = {
        "変動D+L": 1.25 * L,
        "変動D+SW": SW,
        "積雪温度時": SW + 0.75 * TH,
        "地震時": 1.05 * EQ + SW / 2,
    }
    assert {name: found[name] for name in expected} == pytest.approx(expected, rel=1e-13)
    assert working_audit.faults(result) == []


def test_printed_reactions_of_a_girder_design():
    """A published partial-factor calculation prints 2,187.6 kN for D = 1,205.1 and L = 737.8."""
    rows = [["作用", "V", "H", "M"], ["死荷重", 1205.1, 0, 0], ["活荷重", 737.8, 0, 0]]
    assert evaluate("KISO_LOAD_COMBINATION", rows, None, "変動D+Lの鉛直力") == pytest.approx(2187.6, abs=0.05)


def test_a_factor_of_one_combination_can_be_replaced_alone():
    given = {"⑤の活荷重の組合せ係数": 0.9}
    found = {case.name: case.moment for case in result_of("KISO_LOAD_COMBINATION", ACTIONS, given).cases}
    assert found["活荷重温度時"] == pytest.approx(1.05 * D + 0.9 * 1.25 * L + 0.75 * TH)
    assert found["活荷重暴風時"] == pytest.approx(1.05 * D + TWELVE["活荷重暴風時"][1])


def test_h24_adds_the_actions_as_they_are():
    assert "H29" in reason("KISO_LOAD_COMBINATION", ACTIONS, {"適用基準": "H24"})
    rows = [row for row in ACTIONS if row[0] != "活荷重に対する風荷重"]
    found = {
        case.name: case.moment - D
        for case in result_of("KISO_LOAD_COMBINATION", rows, {"適用基準": "H24"}).cases
    }
    assert found == {
        "死荷重時": 0,
        "常時": L,
        "積雪時": SW,
        "温度時": TH,
        "活荷重温度時": L + TH,
        "暴風時": WS,
        "地震時": EQ + SW / 2,
        "衝突時": CO,
        "活荷重衝突時": L + CO,
    }


def test_the_ninth_of_an_abutment_is_the_tenth_at_half_the_coefficients():
    c = abutment.CONDITIONS | {"適用基準": "H29"}
    halved = c | {"設計水平震度": 0.1, "地盤面の設計水平震度": 0.08}
    for part in ("鉛直力", "水平力", "モーメント"):
        assert evaluate("KISO_ABUTMENT_LOADS", c, f"温度地震時・浮力ありの{part}") == pytest.approx(
            evaluate("KISO_ABUTMENT_LOADS", halved, f"地震時・浮力ありの{part}")
        )


def test_given_earth_pressures_are_blended_in_the_ninth():
    rows = [
        ACTIONS[0],
        ["死荷重", 1, 0, 0],
        ["常時土圧", 0, 800, 0],
        ["地震時土圧", 0, 1200, 0],
        ["慣性力", 0, 500, 0],
    ]
    assert evaluate("KISO_LOAD_COMBINATION", rows, None, "温度地震時の水平力") == pytest.approx(1.05 * 1250)


def test_a_pier_with_every_action_has_every_combination():
    c = pier.CONDITIONS | {
        "適用基準": "H29",
        "温度時水平力": 200,
        "暴風時水平力": 400,
        "地下水位": None,
        "活荷重に対する風荷重": 90,
        "活荷重に対する風荷重の高さ": 3.5,
        "直角方向の衝突荷重": 1000,
        "衝突荷重の高さ": 4.6,
        "レベル2の設計水平震度": 0.6,
    }
    cases = {case.name: case for case in result_of("KISO_PIER_LOADS", c).cases}
    assert {case.combination.mark for case in cases.values()} == set("①②③④⑤⑥⑦⑧⑨⑩⑫")
    assert cases["活荷重暴風時直角"].moment == pytest.approx(0.625 * (400 * 11.8 + 90 * 13.5))
    assert (cases["衝突時直角"].horizontal, cases["衝突時直角"].moment) == (1000, 4600)
    assert cases["活荷重温度時"].horizontal == 150
    assert working_audit.faults(result_of("KISO_PIER", pier.SOIL, c, pier.BARS)) == []
