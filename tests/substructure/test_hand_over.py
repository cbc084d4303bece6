"""What abutments and piers hand to the functions of their piles, against statics and geometry."""

from math import cos, radians, sin

import pytest

from kiso_udfs import evaluate, result_of
from kiso_workbooks.templates.substructure import abutment, pier

ABUTMENT = abutment.CONDITIONS | {"基礎形式": "杭基礎", "適用基準": "H29"}
PIER = pier.CONDITIONS | {"基礎形式": "杭基礎", "適用基準": "H29"}
SOIL = [
    ["層厚", "土質", "N値", "γ", "c", "φ"],
    [12, "粘性土", 8, 17, 70, 0],
    [15, "砂礫", 50, 20, 0, 40],
]
PEAT = [SOIL[0], [12, "腐植土", 1, 12, 10, 0], SOIL[2]]


def lines(name, conditions, item):
    return dict(evaluate(name, conditions, item)[1:])


def test_level2_weights_of_an_abutment():
    parapet, stem, slab, fill, cover = 220.5, 1920.8, 2070.25, 3.3 * 6.7 * 190, 1.6 * 0.7 * 190
    found = lines("KISO_ABUTMENT_LOADS", ABUTMENT, "レベル2重量表")
    moment = parapet * 0.3 + stem * 0.85 - fill * 1.6 + cover * 2.45 + 1300 * 1.05 - 147 * 1.2
    assert found == pytest.approx(
        {
            "構造物": "橋台",
            "死荷重時鉛直力": parapet + stem + slab + fill + cover + 147 + 1300 - 650,
            "死荷重時水平力": 0,
            "死荷重時モーメント": moment,
            "上部構造重量": 2600,
            "上部構造の作用高さ": 6.2,
            "支承の水平力": 0,
            "躯体重量": parapet + stem + 147,
            "躯体の重心高さ": (parapet * 7.1 + stem * 3.75 + 147 * 6.9) / (parapet + stem + 147),
            "フーチング重量": slab,
            "フーチングの重心高さ": 0.65,
            "フーチング厚": 1.3,
            "フーチングの橋軸方向幅": 6.5,
            "フーチングの直角方向幅": 10,
            "背面土の重量": fill,
            "背面土の重心高さ": 4.65,
            "背面土の単位体積重量": 19,
            "土圧の作用高さ": 8,
            "土圧の作用幅": 10,
            "仮想背面の位置": 3.25,
        }
    )
    sliding = lines(
        "KISO_ABUTMENT_LOADS", ABUTMENT | {"分担重量": None, "支承の摩擦係数": 0.15}, "レベル2重量表"
    )
    assert (sliding["上部構造重量"], sliding["支承の水平力"]) == (0, 195)


def test_level2_weights_of_a_pier_give_its_level1_forces_again():
    c = PIER | {"適用基準": "H24", "直角方向の分担重量": 3500, "雪荷重反力": 400}
    w = lines("KISO_PIER_LOADS", c, "レベル2重量表")
    cases = {case.name: case for case in result_of("KISO_PIER_LOADS", c).cases}
    for prefix, name in (("", "地震時・浮力あり"), ("直角方向の", "地震時直角・浮力あり")):
        masses = [
            (w[f"{prefix}上部構造重量"], w[f"{prefix}上部構造の作用高さ"]),
            (w["躯体重量"], w["躯体の重心高さ"]),
            (w["フーチング重量"], w["フーチングの重心高さ"]),
        ]
        assert (cases[name].vertical, cases[name].horizontal, cases[name].moment) == pytest.approx(
            (w["死荷重時鉛直力"], 0.2 * sum(m for m, _ in masses), 0.2 * sum(m * y for m, y in masses))
        )
    sliding = PIER | {"分担重量": None, "支承の摩擦係数": 0.1}
    assert evaluate("KISO_PIER_LOADS", sliding, "上部構造重量") == 2000


def test_loads_on_the_overhangs_carry_the_factors_of_their_case():
    rows = {tuple(row[:2]): row[2:] for row in evaluate("KISO_ABUTMENT_LOADS", ABUTMENT, "フーチング荷重表")}
    ka = cos(radians(35)) / (1 + (2 * sin(radians(35)) ** 2) ** 0.5) ** 2
    thrust = ka * (10 * 8 + 19 * 32) * sin(radians(35))
    heel = 1.3 * 24.5 + 6.7 * 19 + 147 / 33 + 10
    assert rows["変動D+L", "後側の張出し"] == pytest.approx(
        [-3.25, 0.05, 1.05 * (heel + 2 * thrust / 3.3), 1.05 * heel]
    )
    assert rows["死荷重時・浮力あり", "前側の張出し"] == pytest.approx(
        [1.65, 3.25, *[1.3 * 24.5 + 0.7 * 19 - 10] * 2]
    )
    across = {tuple(row[:2]): row[2:] for row in evaluate("KISO_PIER_LOADS", PIER, "フーチング荷重表")}
    assert across["地震時直角", "後側の張出し"] == pytest.approx(
        [-3.75, -1.75, *[1.05 * (1.8 * 24.5 + 18)] * 2]
    )


def test_quantities_and_places():
    found = {q.name: q.value for q in result_of("KISO_ABUTMENT_LOADS", ABUTMENT).quantities()}
    dug = 8.5 * 12 * 2.3
    expected = {
        "掘削長": 8.5,
        "掘削幅": 12,
        "掘削深さ": 2.3,
        "掘削土量": dug,
        "埋戻し土量": dug - 65 * 1.6 - 16 * 0.7,
        "型枠面積": 2 * (8.45 + 7.84 + 0.9) + 10 * 2 * 8,
        "躯体の体積": 87.4,
        "フーチングの体積": 84.5,
        "柱の位置": 0.85,
        "柱の橋軸方向幅": 1.6,
        "換算突出長": 3.3,
        "盛土高": 6,
        "橋台長": 6.5,
        "橋台幅": 10,
    }
    assert {name: found[name] for name in expected} == pytest.approx(expected)
    tight = PIER | {"掘削の余裕幅": 0.5, "基礎材の厚さ": 0}
    assert evaluate("KISO_PIER_LOADS", tight, "埋戻し土量") == pytest.approx(8 * 8.5 * 2.8 - 52.5 * 1.8 - 7)
    assert evaluate("KISO_PIER_LOADS", PIER, "コンクリート体積") == pytest.approx(
        94.5 + 42 + 2.2 * (7.7 + 6.5 * 1.65)
    )


@pytest.mark.parametrize(
    ("loads", "conditions", "structure", "level2"),
    [
        ("KISO_PIER_LOADS", PIER, "橋脚", {"固有周期": 0.6, "橋脚の水平耐力": 3000}),
        ("KISO_ABUTMENT_LOADS", ABUTMENT, "橋台", {"背面土": "砂質土"}),
    ],
)
def test_the_piles_functions_take_the_tables_as_they_are(loads, conditions, structure, level2):
    pile = {"工法": "場所打ち", "杭径": 1.0, "杭長": 12, "杭頭深度": conditions["根入れ深さ"], "地下水位": 2}
    pile |= {"主鉄筋径": "D29", "主鉄筋本数": 20, "主鉄筋かぶり": 0.15, "帯鉄筋径": "D19", "帯鉄筋間隔": 150}
    layout = [["x", "y"], *([x, y] for x in (-2.2, 2.2) for y in (-2.6, 0, 2.6))]
    weights = evaluate(loads, conditions, "レベル2重量表")
    reactions = evaluate(
        "KISO_PILE_LEVEL2_DESIGN",
        SOIL,
        pile,
        layout,
        weights,
        level2 | {"地域区分": "A2"},
        None,
        "レベル2杭反力表",
    )
    group = {"構造物": structure} | {k: conditions[k] for k in ("橋軸方向幅", "直角方向幅", "フーチング厚")}
    cap = {k: evaluate(loads, conditions, k) for k in ("柱の橋軸方向幅", "柱の直角方向幅", "柱の位置")}
    for mat in ("橋軸方向の下側", "橋軸方向の上側", "直角方向の下側", "直角方向の上側"):
        cap |= {f"{mat}鉄筋": "D32@125", f"{mat}かぶり": 0.2}
    tables = [evaluate(loads, conditions, item) for item in ("荷重表", "フーチング荷重表")]
    result = result_of("KISO_PILE_CAP", SOIL, pile, layout, tables[0], group, cap, reactions, tables[1])
    assert any(check.limit for check in result.checks())


def test_an_abutment_in_peat_needs_more_than_its_piles():
    def site_needs(soil):
        result = result_of("KISO_ABUTMENT", soil, ABUTMENT, abutment.BARS)
        return {need.name for need in result.open_needs() if not need.standing}

    assert site_needs(PEAT) == {"側方移動", "負の周面摩擦力"}
    assert site_needs(SOIL) == set()
    block = [
        *evaluate("KISO_ABUTMENT_LOADS", ABUTMENT, "側方移動諸元"),
        ["基礎体の幅の総和", 3],
        ["基礎根入れ長", 12],
    ]
    assert evaluate("KISO_LATERAL_MOVEMENT", PEAT, block, "I") == pytest.approx(0.3 * 12 / 6.5 * 19 * 6 / 10)


def test_a_pier_on_piles_leaves_their_checks_as_needs():
    result = result_of("KISO_PIER", SOIL, PIER, pier.BARS[:5])
    names = {need.name for need in result.open_needs()}
    assert result.verdict == "OK"
    assert names >= {"基礎の安定（直角）", "フーチングの部材（レベル1）", "レベル2地震時（橋軸・タイプⅡ）"}


def test_the_level2_weights_do_not_pass_over_open_water():
    needs = result_of("KISO_PIER_LOADS", PIER | {"地下水位": -2}).open_needs()
    assert [(need.name, need.standing) for need in needs] == [("レベル2地震時の動水圧", False)]
