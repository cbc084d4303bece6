"""The whole-design templates on piles.

Expected values are closed forms, or those of the single functions on typed values that no template has touched.
"""

from math import pi

import pytest

from kiso_udfs import evaluate
from kiso_workbooks.findings import failures
from kiso_workbooks.layout import Book
from kiso_workbooks.sites import read_site
from kiso_workbooks.templates import Site, build_template
from kiso_workbooks.templates.whole import abutment_on_piles
from tests.support import REFERENCE, needs_reference_files
from tests.workbooks.open_book import OpenBook, TriedBook, shipped

PIER, ABUTMENT = "pier-on-piles", "abutment-on-piles"
LOOSE_SAND = {
    "地層表[2].土質": "砂",
    "地層表[2].FC": 10,
    "地層表[2].Ip": None,
    "地層表[2].c": 0,
    "地層表[2].φ": 28,
}
SOFT_CLAY = {"地層表[2].N値": 2, "地層表[2].c": 15}
PIPE = {"工法": "中掘り", "板厚": 16, "補強鉄筋径": "D32", "補強鉄筋本数": 24, "補強鉄筋かぶり": 0.12}
SIGNED = {
    f"確認表[{row}].{column}": text
    for row, name in enumerate(("橋脚の地震時保有水平耐力", "橋脚の橋座"), 1)
    for column, text in (("照査項目", name), ("根拠", "躯体の計算書"))
}


def edited(name, inputs):
    book = TriedBook(shipped(name), inputs)
    assert book["総合判定"] in ("OK", "NG", "－"), book["エラーの理由"]
    return book


def status(book, name):
    return {row[5] for row in book.checks() if row[0] == name}


def numbers(rows):
    """Value and limit of each check, from a function's list or the book's."""
    return {(round(row[1], 5), round(row[3], 5)) for row in rows if isinstance(row[1], float)}


def assert_has_checks(book, function, *args):
    expected = numbers(evaluate(function, *args, "照査一覧"))
    assert expected
    assert expected <= numbers(book.checks())


def grid(xs, ys):
    return [["X座標", "Y座標"], *([x, y] for x in xs for y in ys)]


def test_a_pier_after_several_edits_equals_the_single_functions():
    edits = {"適用基準": "H24", "地域区分": "B2", "地下水位": "なし", "直角方向の固有周期": 2.0, "杭径": 1.5}
    edits |= {"杭長": 22, "根入れ深さ": 2.5, "フーチング厚": 2.4, "橋軸方向の列数": 2, "直角方向幅": 11}
    book = edited(PIER, edits | {"主鉄筋本数": 26, "フーチングの設計基準強度": 30, "杭先端条件": "自由"})
    soil = [["層厚", "土質", "N値", "γ", "c", "φ"], [3, "砂", 12, 18, 0, 30], [4, "シルト", 7, 16.5, 45, 0]]
    soil += [[4, "砂", 15, 18, 0, 32], [6, "粘土", 9, 17, 65, 0], [5, "砂", 28, 19, 0, 35]]
    soil += [[8, "砂礫", 50, 20, 0, 40]]
    pile = {
        "工法": "場所打ち",
        "杭径": 1.5,
        "杭長": 22,
        "杭頭深度": 2.5,
        "適用基準": "H24",
        "主鉄筋径": "D29",
    }
    pile |= {"主鉄筋本数": 26, "主鉄筋かぶり": 0.16, "帯鉄筋径": "D19", "帯鉄筋間隔": 150}
    layout = grid((1.875, -1.875), (-4, 0, 4))
    sizes = {"橋軸方向幅": 6.75, "直角方向幅": 11, "フーチング厚": 2.4}
    column = {"柱の橋軸方向幅": 2.2, "柱の直角方向幅": 4}
    pier = {"全高": 10, "根入れ深さ": 2.5, "はり長": 10, "はり幅": 2.2, "はり高": 2.2, "はり先端高": 1.1}
    pier |= {"死荷重反力": 5200, "活荷重反力": 1600, "分担重量": 5200}
    # Class II in zone B2: 0.85 × 0.25, and 0.85 × 0.298 × 2^(-2/3).
    pier |= {"設計水平震度": 0.21, "直角方向の設計水平震度": 0.16, "上部構造の重心高": 1.8, "適用基準": "H24"}
    loads, pressures = (
        evaluate("KISO_PIER_LOADS", pier | sizes | column, item) for item in ("荷重表", "フーチング荷重表")
    )
    inputs = soil, pile, layout, loads, sizes | {"構造物": "橋脚", "換算突出長": 3.5, "杭先端条件": "自由"}
    joint = {"定着長": 1.5, "設計基準強度": 30}
    assert_has_checks(book, "KISO_PILE_GROUP", *inputs)
    assert_has_checks(book, "KISO_PILE_GROUP_HEAD", *inputs, joint)

    parts = [
        (2.2 * 4 * 5.4, 5.1),
        (2.2 * 10 * 1.1, 9.45),
        (2.2 * 4 * 1.1, 8.35),
        (2.2 * 3 * 1.1, 8.9 - 1.1 / 3),
    ]
    body, footing = sum(volume for volume, _ in parts), 6.75 * 11 * 2.4
    weights = {"構造物": "橋脚", "上部構造重量": 5200, "上部構造の作用高さ": 10, "躯体重量": 24.5 * body}
    weights |= {"直角方向の上部構造重量": 5200, "直角方向の上部構造の作用高さ": 11.8}
    weights |= {"躯体の重心高さ": sum(v * y for v, y in parts) / body, "フーチング重量": 24.5 * footing}
    weights |= {"死荷重時鉛直力": 5200 + 24.5 * (body + footing) + 18 * 0.1 * (6.75 * 11 - 8.8)}
    weights |= {"フーチングの重心高さ": 1.2, "フーチング厚": 2.4}
    weights |= {"フーチングの橋軸方向幅": 6.75, "フーチングの直角方向幅": 11}
    conditions = {"地域区分": "B2", "橋脚の水平耐力": 3000, "直角方向の橋脚の水平耐力": 4400}
    level2 = soil, pile, layout, weights, conditions | {"杭先端条件": "自由"}, joint
    assert_has_checks(book, "KISO_PILE_LEVEL2_DESIGN", *level2)

    cap = column | {"設計基準強度": 30, "スターラップ径": "D19"}
    cap |= {"スターラップの橋軸方向間隔": 500, "スターラップの直角方向間隔": 500}
    for mat, bars, cover in (
        *(("橋軸方向の下側", "D32@125", 0.2), ("橋軸方向の上側", "D25@125", 0.11)),
        *(("直角方向の下側", "D29@125", 0.23), ("直角方向の上側", "D22@125", 0.13)),
    ):
        cap |= {f"{mat}鉄筋": bars, f"{mat}かぶり": cover}
    reactions = evaluate("KISO_PILE_LEVEL2_DESIGN", *level2, "レベル2杭反力表")
    assert_has_checks(book, "KISO_PILE_CAP", *inputs, cap, reactions, pressures)


def test_an_abutment_after_several_edits_equals_the_single_functions():
    edits = {"地下水位": "なし", "杭径": 1.2, "全高": 9, "天端長": 4, "先端の高さ": None, "背面土のγ": 20}
    book = edited(ABUTMENT, edits | {"橋軸方向の杭間隔": 3.2})
    soil = [
        ["層厚", "土質", "N値", "γ", "c", "φ"],
        [2.5, "砂", 14, 18, 0, 31],
        [3.5, "シルト", 6, 16.5, 50, 0],
    ]
    soil += [[6, "粘土", 10, 17, 70, 0], [4, "砂", 26, 19, 0, 35], [9, "砂礫", 50, 20, 0, 40]]
    sizes, fill = (
        {"橋軸方向幅": 8.8, "直角方向幅": 12, "フーチング厚": 1.8},
        {"背面土のφ": 35, "背面土のγ": 20},
    )
    wall = {"全高": 9, "つま先版長": 1.6, "たて壁厚": 1.6, "胸壁高": 1.8, "胸壁厚": 0.5, "支承位置": 0.6}
    wall |= {"根入れ深さ": 2.5, "死荷重反力": 1300, "活荷重反力": 750, "分担重量": 2600, "基礎形式": "杭基礎"}
    wall |= {"設計水平震度": 0.25, "地盤面の設計水平震度": 0.2, "翼壁重量": 2 * 4 * 3 * 0.5 * 24.5}
    wall |= {"翼壁の重心位置": 3.2 + 2, "翼壁の重心高さ": 9 - 1.5} | sizes | fill
    bars = [["部位", "主鉄筋径", "鉄筋間隔", "かぶり"], ["胸壁背面", "D19", 125, 0.1]]
    assert_has_checks(book, "KISO_ABUTMENT", soil, wall, bars)
    wing = {"天端長": 4, "付け根の高さ": 3, "部材厚": 0.5, "主鉄筋径": "D19", "鉄筋間隔": 125, "かぶり": 0.1}
    assert_has_checks(book, "KISO_WING_WALL", wing | fill | {"適用基準": "H29"})

    pile = {"工法": "場所打ち", "杭径": 1.2, "杭長": 15, "杭頭深度": 2.5, "主鉄筋径": "D29", "主鉄筋本数": 18}
    pile |= {"主鉄筋かぶり": 0.16, "帯鉄筋径": "D16", "帯鉄筋間隔": 150}
    layout, loads = (
        grid((3.2, 0, -3.2), (-4.8, -1.6, 1.6, 4.8)),
        evaluate("KISO_ABUTMENT_LOADS", wall, "荷重表"),
    )
    assert_has_checks(
        book, "KISO_PILE_GROUP", soil, pile, layout, loads, sizes | {"構造物": "橋台", "換算突出長": 5.6}
    )
    index = (3.5 / 17.5) * (4 * 1.2 / 12) * (3.5 / 8.8) * 20 * 6.5 / 50
    assert book.item("KISO_LATERAL_MOVEMENT", "側方移動判定値") == pytest.approx(index)


def test_quantities():
    amounts = {row[0]: row[1] for row in edited(PIER, {})["数量表"]}
    assert amounts["杭の延長"] == 9 * 21
    assert amounts["杭のコンクリート体積"] == pytest.approx(9 * 21 * pi * 0.6**2)
    # JIS G 3112: D19, D22, D25, D29 and D32 weigh 2.25, 3.04, 3.98, 5.04 and 6.23 kg/m.
    assert amounts["杭の主鉄筋の質量"] == pytest.approx(9 * 22 * 21 * 5.04e-3, rel=2e-3)
    assert amounts["杭の帯鉄筋の質量"] == pytest.approx(9 * 141 * pi * 0.9277 * 2.25e-3, rel=2e-3)
    mats = 8.4**2 / 0.125 * (6.23 + 3.98 + 5.04 + 3.04) / 1000
    assert amounts["フーチングの主鉄筋の質量"] == pytest.approx(mats, rel=2e-3)
    assert amounts["フーチングのスターラップの質量"] == pytest.approx(16.8**2 * 1.89 * 2.25e-3, rel=2e-3)
    assert amounts["掘削土量"] == pytest.approx(10.4**2 * 3.3)
    # JIS A 5525: 0.02466 t (D − t) kg/m.
    amounts = {row[0]: row[1] for row in edited(PIER, PIPE | {"杭径": 1.0})["数量表"]}
    assert amounts["鋼管の質量"] == pytest.approx(9 * 21 * 0.02466e-3 * 16 * 984, rel=1e-3)
    assert "杭の主鉄筋の質量" not in amounts


@pytest.mark.parametrize(
    ("name", "inputs", "verdict"),
    [
        (PIER, {"適用基準": "H24"}, "OK"),
        (PIER, {"配筋表[3].主鉄筋径": "D13"}, "NG"),
        (PIER, {"配筋表[3].段数": 2}, "－"),  # The column is now stronger than its Pu says.
        (PIER, {"分担重量": 520, "橋脚の水平耐力": None}, "－"),
        (ABUTMENT, {"水平補強筋の本数": 0}, "NG"),
        (ABUTMENT, {"支承の設計水平地震力": 52}, "－"),
        (ABUTMENT, {"支承の設計水平地震力": None}, "－"),
        (ABUTMENT, {"分担重量": 260}, "－"),
        (ABUTMENT, {"分担重量": 5000}, "－"),  # The bearings' force is still that of the lighter girders.
        (ABUTMENT, {"アンカーボルトの橋軸方向間隔": 0.8}, "－"),
        (ABUTMENT, {"付け根の高さ": 7}, "－"),
        (ABUTMENT, {"天端長": 0}, "OK"),
        (PIER, {"活荷重反力": 3000}, "－"),  # The outer bearing's is still the old one.
        (PIER, {"杭長": 10}, "NG"),
        (PIER, {"橋脚の水平耐力": 6000}, "NG"),
        (PIER, {"直角方向の下側鉄筋": "D16@250"}, "NG"),
        (PIER, {"地下水位": None, "地域区分": "C", "地層表[1].N値": 30}, "－"),
        (ABUTMENT, PIPE | {"補強鉄筋径": "D29", "補強鉄筋本数": 16}, "OK"),
        (ABUTMENT, {"翼壁の主鉄筋径": "D10"}, "NG"),
        (ABUTMENT, {"支間長": 80}, "NG"),
        (
            ABUTMENT,
            LOOSE_SAND | {"地下水位": 0, "直角方向の列数": 2},
            "NG",
        ),  # It yields under the earth alone.
    ],
)
def test_an_edit_reaches_the_verdict(name, inputs, verdict):
    book = edited(name, inputs | (SIGNED if name == PIER else {}))
    assert book["総合判定"] == verdict, book["判定の内訳"]


def test_a_pier_waits_for_the_checks_that_kiso_cannot_make():
    book = edited(PIER, {"杭長": 21})
    assert book["総合判定"] == "－"
    assert book["判定の内訳"].endswith("未照査：橋脚の地震時保有水平耐力、橋脚の橋座。")
    assert "範囲外" not in book["判定の範囲"]


@pytest.mark.parametrize(("edition", "factor"), [("H24", 1.0), ("H29", 1.05)])
def test_negative_friction_acts_with_the_dead_load_alone(edition, factor):
    book = edited(PIER, {"適用基準": edition})
    concrete = 2.2 * (4 * 5.6 + 10 * 1.1 + 7 * 1.1) + 8.4**2 * 2.2
    dead = 5200 + 24.5 * concrete + 18 * 0.8 * (8.4**2 - 8.8)
    assert book.item("KISO_PILE_GROUP", "持続する杭頭荷重") == pytest.approx(factor * dead / 9)


def test_level_2_holds_the_girders_weight_against_the_dead_load():
    book = edited(PIER, {"分担重量": 520})
    assert status(book, "上部構造重量") == status(book, "分担重量と死荷重反力") == {"－"}


def test_a_new_diameter_moves_piles_and_footing_in_few_calls():
    book = edited(PIER, {"杭径": 1.5} | SIGNED)
    assert 50 < len(book.calls()) <= 150
    assert (book["採用する橋軸方向幅"], book["杭配置"][1], book["総合判定"]) == (10.5, [3.75, -3.75], "OK")


def test_a_pier_checks_what_its_site_raises():
    book = edited(PIER, {"杭長": 22})
    assert status(book, "負の周面摩擦力") == status(book, "流動化") == {"対象外"}
    assert status(edited(PIER, SOFT_CLAY), "負の周面摩擦力") == {"実施"}
    assert "対象外" in status(edited(PIER, LOOSE_SAND), "流動化")  # Inland, whatever liquefies.
    assert status(edited(PIER, LOOSE_SAND | {"護岸の高低差": None}), "流動化") == {"－"}
    book = edited(PIER, LOOSE_SAND | {"護岸の高低差": 6, "水際線からの距離": 40})
    # FL is below 1 from 2 to 11 m, but DE only from 3 m on.
    assert not status(book, "流動化する層の範囲")
    assert status(book, "流動化") == {"実施"}
    assert any("流動化" in row[0] for row in book["レベル2のケース別結果"])


@pytest.mark.parametrize(
    ("inputs", "name"),
    [
        ({"地下水位": -2}, "レベル2地震時の動水圧"),
        ({"斜面傾斜角": 25, "前面余裕幅": 3}, "斜面を含む全体の安定"),
        ({"橋軸方向の杭間隔": 1.7}, "杭の中心間隔"),
    ],
)
def test_a_pier_leaves_open_what_its_methods_cannot_model(inputs, name):
    assert status(edited(PIER, inputs), name) == {"－"}


def test_an_abutment_checks_what_its_site_raises():
    assert status(edited(ABUTMENT, {"杭長": 16}), "レベル2地震時") == {"対象外"}
    book = edited(ABUTMENT, LOOSE_SAND)
    assert status(book, "レベル2地震時（橋軸・タイプⅡ）") == {"実施"}
    assert len(book["レベル2杭反力表"]) > 12
    book = edited(ABUTMENT, {"地下水位": 1.5})  # FL falls below 1 in the top sand, whose DE stays 1.
    assert {de for row in book["低減係数つき地層表"][1:] for de in row[4:7]} == {1}
    assert status(book, "応答塑性率") == {"OK"}  # It yields, and may (Chugoku 1-5(4)).
    deep = SOFT_CLAY | {"地層表[3].N値": 2, "地層表[3].c": 15}
    assert "NG" in status(edited(ABUTMENT, deep), "側方移動")


@pytest.mark.parametrize(
    ("name", "inputs"),
    [
        (PIER, {"暴風時水平力": 300, "衝突荷重": 1000, "直角方向の衝突荷重": 500, "衝突荷重の高さ": 4.8}),
        (ABUTMENT, {"橋軸方向の列数": 7, "直角方向の列数": 14, "直角方向幅": None}),
    ],
)
def test_the_tables_have_room_for_every_load_on_bad_ground(name, inputs):
    site = LOOSE_SAND | {"地層表[4].N値": 2, "地層表[4].c": 15, "地層表[4].土質": "粘土", "地下水位": -1}
    assert not edited(name, inputs | site | {"温度時水平力": 300, "雪荷重反力": 200}).cut_short()


@pytest.mark.parametrize(
    ("inputs", "reason"),
    [
        ({"杭径": "1200mm"}, "「杭径」には、単位を付けずに"),
        ({"直角方向幅": 6}, "支承の数と間隔"),
        ({"工法": "中掘り"}, "「板厚」"),
        ({"橋軸方向の列数": 7, "直角方向の列数": 15, "直角方向幅": None}, "杭配置が枠に入りきっていません"),
    ],
)
def test_bad_input_gives_its_reason_and_no_verdict(inputs, reason):
    book = TriedBook(shipped(ABUTMENT), inputs)
    assert reason in book["エラーの理由"]
    assert book["総合判定"].code == "#VALUE!"


def test_trial_soil_values_block_ok_and_the_example_is_marked():
    soil = [["下端深度", "土質", "N値"], [5, "不明", None], [23, "粘土", 15], [40, "砂礫", 50]]
    book = OpenBook(build_template("pile", Site(soil, 12.0)).data)
    assert (book["地層表[1].N値"], book["地層表[1].土質区分"], book["総合判定"]) == (15, "砂質土", "－")
    assert "地層表の仮の値" in book["判定の内訳"]
    assert " 7 件" in book["例のままの入力"]  # Method, diameter, head depth and four forces.
    book.enter({"地層表[1].N値": 16, "地層表[1].土質区分": "粘性土", "常時押込み力": 2000})
    assert book["総合判定"] == "OK"
    assert " 6 件" in book["例のままの入力"]


def test_a_blank_under_liquefied_ground_is_named_by_its_depth():
    edits = LOOSE_SAND | {"地層表[2].下端深度": 11, "地層表[3].N値": 2, "地層表[3].c": None}
    assert "地層表の深度 11～12 m の層" in TriedBook(shipped(ABUTMENT), edits)["エラーの理由"]


@needs_reference_files
def test_a_real_borehole_computes():
    book = Book(abutment_on_piles.TITLE, read_site(REFERENCE / "boring" / "v300_water_minus99.xml"))
    abutment_on_piles.build(book)
    opened = OpenBook(book.draft())  # `build_template` would compute it twice, to list its coefficients.
    assert not failures(opened.evaluation)
    assert not [site for site in opened.evaluation.sites if "※ほか" in str(site.output)]
    assert "地層表の仮の値" in opened["判定の内訳"]
