"""Loads and details against the manual's tables, closed forms and numerical integration."""

from math import cos, radians

import numpy as np
import pytest

from kiso_calc.ground.earth_pressure import coulomb_active
from kiso_udfs import evaluate, result_of
from tests.support import reason

FILL = {"背面土の種類": "c", "背面土のγ": 19}
Z = (np.arange(20000) + 0.5) / 20000


def ask(name, *args):
    """An item, or a formula's value, after writing the steps."""
    output = evaluate(name, *args)
    evaluate("KISO_STEPS", name, *args)
    return output


def test_parapet_is_the_integral_of_the_wheels_pressure():
    ka, z = coulomb_active(30, 10), 2 * Z
    wheel, earth, lean = ka * 100 / (1.375 * (0.2 + z)), ka * 19 * z, cos(radians(10))
    c = {"胸壁高": 2, "部材厚": 0.5, **FILL, "主鉄筋径": "D22", "鉄筋間隔": 125, "かぶり": 0.1}
    assert ask("KISO_PARAPET", c, "胸壁の曲げモーメント") == pytest.approx(
        2 * np.mean((wheel + earth * lean) * (2 - z))
    )
    assert ask("KISO_PARAPET", c, "胸壁のせん断力") == pytest.approx(2 * np.mean(wheel + earth) * lean)
    assert ask("KISO_PARAPET", c, "総合判定") == "OK"
    assert ask("KISO_PARAPET", {"胸壁高": 2, "部材厚": 0.5, **FILL}, "総合判定") == "－"


def test_wing_is_the_integral_over_its_face():
    height = 4 - 3 * Z
    load = 0.5 * (10 * height + 19 * height**2 / 2)
    c = {"天端長": 5, "付け根の高さ": 4, "先端の高さ": 1, "部材厚": 0.6, **FILL}
    assert ask("KISO_WING_WALL", c, "翼壁の曲げモーメント") == pytest.approx(25 * np.mean(load * Z) / 4)
    side = {**c, "翼壁形式": "側壁形", "土圧": "主働土圧", "壁面摩擦角": 0}
    assert ask("KISO_WING_WALL", side, "翼壁の曲げモーメント") == pytest.approx((80 + 19 * 64 / 6) / 3)
    assert ask("KISO_WING_WALL", {**c, "天端長": 8.5}, "総合判定") == "NG"


def test_shear_with_stirrups():
    from kiso_workbooks.templates.substructure import abutment as a

    row = next(
        r
        for r in evaluate("KISO_ABUTMENT", a.SOIL, a.CONDITIONS, a.BARS, "部材照査表")
        if r[:2] == ["たて壁", "地震時"]
    )
    ce, cpt = 1 - 0.3 * 0.45 / 2, 0.7 + 2 * (100 * 2026.8 / 1.45e6 - 0.1)
    # In an earthquake τc = 0.35 takes the place of 1.5·τa1, as in a published footing design.
    assert row[10] == pytest.approx(ce * cpt * 0.35 + 397.2 * 300 / (1.15 * 500 * 1000))


@pytest.mark.parametrize(
    ("conditions", "length"),
    [
        ({"盛土高": 3.9, "裏込め材料": "細粒化しない"}, None),
        ({"盛土高": 3.9}, 5),
        ({"盛土高": 4, "軟弱地盤": "あり"}, 7),
        ({"盛土高": 7.9}, 5),
        ({"盛土高": 8, "裏込め材料": "細粒化しない"}, 7),
        ({"盛土高": 5, "中抜き・盛りこぼし橋台": "あり"}, 7),
        ({"盛土高": 9, "舗装": "なし"}, None),
        ({"盛土高": 9, "岩盤上の橋台": "あり"}, None),
        ({"盛土高": 9, "軟弱地盤": "あり", "長期の残留沈下": "あり"}, None),
    ],
)
def test_approach_slab_follows_the_table(conditions, length):
    assert ask("KISO_APPROACH_SLAB", conditions, "要否") == ("必要" if length else "不要")
    if length:
        assert ask("KISO_APPROACH_SLAB", conditions, "版長") == length


def test_approach_slab_moment_and_bars():
    c = {
        "盛土高": 6,
        "部材厚": 0.35,
        "主鉄筋径": "D25",
        "鉄筋間隔": 150,
        "かぶり": 0.085,
        "斜角": 70,
        "車道・路肩幅": 4,
    }
    # The wheels as one load on a simple span, less what spreading it over 0.36 m takes off.
    assert ask("KISO_APPROACH_SLAB", c, "ML") == pytest.approx(
        260 / 2.75 * (3.5 / 4 - 0.36 / 8) * (5 / 32 + 7 / 8)
    )
    assert ask("KISO_APPROACH_SLAB", c, "引張側の配力鉄筋量") == pytest.approx(506.7 / 0.15 * 2 / 3)
    assert ask("KISO_APPROACH_SLAB", c, "設置幅") == pytest.approx(4.1)
    assert ask("KISO_APPROACH_SLAB", {**c, "かぶり": 0.07}, "純かぶり判定") == "NG"


@pytest.mark.parametrize(
    ("changes", "need"),
    [
        ({}, "不要"),
        ({"一連の桁長": 50.1}, "必要"),
        ({"地盤種別": "Ⅱ種"}, "必要"),
        ({"一連の桁長": None}, "必要"),
        ({"斜角": 55}, "必要"),
    ],
)
def test_need_of_a_restrainer(changes, need):
    c = {"支間長": 30, "遊間": 0.1, "地盤種別": "Ⅰ種", "一連の桁長": 50, **changes}
    assert ask("KISO_BRIDGE_SEAT", c, "落橋防止構造") == need


def test_seat_of_a_pier():
    c = {
        "下部構造": "橋脚",
        "支間長": 40,
        "遊間": 0.1,
        "地盤種別": "Ⅱ種",
        "支承の外縁間隔": 6,
        "斜角": 60,
        "上部構造の高さ": 2,
        "支承高": 0.2,
    }
    assert "相対変位" in reason("KISO_BRIDGE_SEAT", c)
    c |= {"相対変位": 0.8, "下部構造間の距離": 40}
    found = [ask("KISO_BRIDGE_SEAT", c, item) for item in ("必要橋座幅", "必要橋座長", "胸壁高")]
    assert found == pytest.approx([2 * 0.95 + 0.1, 6.8 / cos(radians(30)), 2.23])
    assert ask("KISO_BRIDGE_SEAT", c, "斜橋の支間長判定") == "NG"


def test_movement_of_concrete_girders():
    c = {
        "橋種": "PC橋",
        "伸縮桁長": 30,
        "地方": "寒冷",
        "材齢": 28,
        "持続応力度": 6,
        "設計基準強度": 40,
        "セメント": "早強",
    }
    assert ask("KISO_GIRDER_MOVEMENT", c, "全移動量") == pytest.approx(
        30000 * (50e-5 + 18e-5 + 6 / 31000 * 2)
    )
    c = {"橋種": "RC橋", "伸縮桁長": 10, "地方": "寒冷", "最低温度": -30}
    assert ask("KISO_GIRDER_MOVEMENT", c, "縮み側の移動量") == pytest.approx(4 + 1.5)


def test_snow_and_allowable_stresses_follow_the_tables():
    assert [ask("KISO_SNOW_LOAD", 2, *rest) for rest in (("あり",), ("なし", "地震時"))] == [0.98, 3.5]
    found = [ask("KISO_RC_ALLOWABLE", 27, "SD345", "地震時", item) for item in ("σca", "σsa", "τa3")]
    assert found == [13.5, 300, 0.95]
    assert ask("KISO_RC_ALLOWABLE", 21, "SD295A", "常時", "σswa") == 160


def test_earth_pressure_in_an_earthquake_reduces_to_the_normal_one():
    c = {
        "壁高": 6,
        **FILL,
        "載荷重": 0,
        "壁面摩擦角": 10,
        "地震時壁面摩擦角": 10,
        "設計水平震度": 0,
        "地表面の傾斜角": 10,
        "壁背面の傾斜角": 8,
    }
    assert ask("KISO_EARTH_PRESSURE", c, "PEA") == pytest.approx(ask("KISO_EARTH_PRESSURE", c, "PA"))
    assert "安定しません" in reason("KISO_EARTH_KEA", 30, 0.3, 0, 20)


def test_combinations():
    rows = [
        ["作用", "V", "H", "M"],
        ["死荷重", 5000, 0, 100],
        ["活荷重", 1000, 0, 300],
        ["常時土圧", 200, 800, 2000],
        ["浮力", -500, 0, 0],
    ]
    rows += [["慣性力", 0, 1000, 6000], ["雪荷重", 400, 0, 0]]
    assert "両方" in reason("KISO_LOAD_COMBINATION", rows)
    rows.append(["地震時土圧", 100, 1200, 3000])
    table = {row[0]: row[3:6] for row in ask("KISO_LOAD_COMBINATION", rows, None, "荷重表")}
    assert table["常時"] == [6200, 800, 2400] and table["積雪時"][0] == 5600
    assert table["変動D+L"][0] == pytest.approx(1.05 * 5200 + 1250)
    assert table["地震時・浮力あり"] == pytest.approx([1.05 * 4600 + 200, 1.05 * 2200, 1.05 * 9100])


def test_types_that_suit_a_span():
    forms = [t.form for t in result_of("KISO_SUPERSTRUCTURE_TYPES", 75).types]
    assert forms == ["単純トラス", "連続トラス", "ランガー"]
    assert (
        ask("KISO_SUPERSTRUCTURE_TYPES", 30, "なし", "候補数")
        - ask("KISO_SUPERSTRUCTURE_TYPES", 30, "あり", "候補数")
        == 1
    )
