"""Negative friction, thin bearing layers and lateral movement, against their closed forms."""

from math import pi

import pytest

from kiso_udfs import evaluate
from tests.piles.bodies import PIPE, items
from tests.support import block, reason

SOIL = [
    ["層厚", "土質", "N値", "c", "γ", "f", "pc"],
    [10, "粘性土", 2, 15, 16, 0, None],
    [8, "砂質土", 15, None, 18, None, None],
    [4, "砂質土", 40, None, 19, None, None],
    [6, "粘性土", 12, 90, 17, None, 400],
]
BORED = {"工法": "場所打ち", "杭径": 1.2, "杭長": 19.6, "適用基準": "H24"}
DRAG = {"中立点深度": 10, "杭頭の死荷重": 1200}
SITE = {
    "盛土の単位体積重量": 20,
    "盛土高": 6,
    "橋台長": 5,
    "橋台幅": 12,
    "基礎体の幅の総和": 3,
    "基礎根入れ長": 20,
}


def test_negative_friction_follows_its_formula_and_ignores_a_zero_f():
    area, perimeter = pi * 0.36, pi * 1.2
    below, soil = 0.8 * 3000 * area + perimeter * (8 * 75 + 1.6 * 200), area * (8 * 18 + 1.6 * 19)
    drag = items("KISO_PILE_NEGATIVE_FRICTION", SOIL, BORED, DRAG | {"先端支持力度の補正係数": 0.8})
    assert drag("Ra'") == pytest.approx((below - soil) / 1.5 + soil - perimeter * 150 - area * 24.5 * 19.6)
    assert drag("Nmax") == pytest.approx(1200 + perimeter * 150 + area * 245)
    coated = items("KISO_PILE_NEGATIVE_FRICTION", SOIL, PIPE | {"杭長": 19.6}, DRAG | {"負の周面摩擦力度": 2})
    assert coated("Rnf") == pytest.approx(pi * 0.8 * 20)


def test_negative_friction_does_not_count_on_the_whole_tip_of_a_thin_layer():
    name = "KISO_PILE_NEGATIVE_FRICTION"
    assert items(name, SOIL, BORED, DRAG)("総合判定") == "－"
    assert "薄層" in reason(name, SOIL, block(**BORED), block(**DRAG), "Ra'")
    assert items(name, SOIL, BORED | {"先端支持力度": 2400}, DRAG)("総合判定") == "OK"
    thick = [
        items(name, SOIL, BORED | {"杭長": 18.2}, DRAG | {"先端支持力度の補正係数": a}) for a in (None, 0.5)
    ]
    assert thick[0]("Ra'") == thick[1]("Ra'")


def test_a_check_that_is_left_out_is_not_ok():
    for left_out, why in (
        (items("KISO_PILE_NEGATIVE_FRICTION", SOIL, BORED, None), "未照査"),
        (items("KISO_LATERAL_MOVEMENT", SOIL, SITE | {"盛土高": None}), "未照査"),
        (items("KISO_PILE_THIN_LAYER", SOIL, BORED | {"支持形式": "摩擦杭"}, None), "対象外"),
    ):
        assert left_out("総合判定") == "－"
        assert left_out("照査一覧")[1][-1].startswith(why)
    assert "橋台長" in reason("KISO_LATERAL_MOVEMENT", SOIL, block(**SITE | {"橋台長": None}))


def test_soft_clay_without_a_cohesion_gives_no_drag_of_zero():
    soil = [row[:3] + row[4:] for row in SOIL]
    assert "「c」" in reason("KISO_PILE_NEGATIVE_FRICTION", soil, block(**BORED), block(**DRAG))
    for item, *call in (
        ("Rnf", "KISO_PILE_NEGATIVE_FRICTION", soil, block(**BORED), block(杭頭の死荷重=1200)),
        ("I", "KISO_LATERAL_MOVEMENT", soil, block(**SITE)),
    ):
        assert evaluate(*call, "総合判定") == "－"
        assert "「c」" in reason(*call, item)


def test_a_thin_layer_needs_its_chart_reading_and_loads_the_clay_below():
    pile = BORED | {"常時押込み力": 1500, "地震時押込み力": 2000, "地下水位": 0}
    assert items("KISO_PILE_THIN_LAYER", SOIL, pile, None)("常時押込み力判定") == "－"
    thin = items("KISO_PILE_THIN_LAYER", SOIL, pile, {"補正係数": 0.8})
    assert thin("常時押込み力の制限値") == evaluate("KISO_PILE_RA", SOIL, block(**pile, 先端支持力度=2400))
    assert thin("Δp") == pytest.approx(1500 / (pi * (1.2 + 0.6 * 2.4) ** 2 / 4))
    assert thin("下位層の圧密判定") == "NG"
    thick = items("KISO_PILE_THIN_LAYER", SOIL, pile | {"杭長": 18.2, "常時押込み力": 1000}, None)
    assert (thick("支持層の区分"), thick("有効層厚比判定")) == ("薄層でない", "OK")
    assert thick("支持層への根入れ判定") == "NG"  # 0.2 m into the layer.


@pytest.mark.parametrize("height, verdict", [(3.5, "OK"), (3.6, "NG")])
def test_lateral_movement_is_feared_from_exactly_1_2(height, verdict):
    assert items("KISO_LATERAL_MOVEMENT", SOIL, SITE | {"盛土高": height})("総合判定") == verdict


def test_lateral_movement_caps_the_third_factor_and_needs_soft_ground():
    assert items("KISO_LATERAL_MOVEMENT", SOIL, SITE | {"橋台長": 2})("μ3") == 3
    assert items("KISO_LATERAL_MOVEMENT", [SOIL[0], *SOIL[2:]], SITE)("I") == 0
    split = [SOIL[0], [4, *SOIL[1][1:]], [6, *SOIL[1][1:]], *SOIL[2:]]
    assert items("KISO_LATERAL_MOVEMENT", split, SITE)("I") == pytest.approx(2.0)
