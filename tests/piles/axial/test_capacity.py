"""Expected values are printed in the published 12-pile pier, or are the standards' formulas worked here."""

from math import pi

import pytest
from hypothesis import given
from hypothesis import strategies as st

from kiso_udfs import evaluate, result_of
from tests.support import block, printed, reason
from tests.working_audit import faults

PIER_SOIL = [
    ["層厚", "土質", "N値", "f", "γ'"],
    [5, "粘性土", 2, 0, 6.99],
    [12, "粘性土", 3.8, 38, 6.99],
    [6, "砂質土", 20, None, 8.99],
    [2, "砂質土", 50, None, 10.99],
]
PIER = block(工法="場所打ち", 杭径=1.2, 杭長=25, 適用基準="H24", 杭有効重量=415.4, 地下水位=0)
SOIL = [["層厚", "土質", "N値", "γ"], [6, "粘土", 8, 17], [10, "砂", 15, 18], [14, "砂礫", 40, 20]]
METHODS = ["打込み", "場所打ち", "中掘り", "プレボーリング", "鋼管ソイルセメント", "回転"]


def pile(method="場所打ち", **lines):
    return block(**{"工法": method, "杭径": 1.0, "杭長": 20, "羽根径比": 1.5, **lines})


def weightless(method="場所打ち", **lines):
    return pile(method, 杭有効重量=0, 置換土有効重量=0, **lines)


def value(name, *args):
    """The function's value, once its steps have reproduced it."""
    result = result_of(name, *args)
    assert [step.value for step in result.steps() if step.expression][-1] == pytest.approx(result.value)
    assert not faults(result)
    return evaluate(name, *args)


def notes(soil, conditions):
    return "".join(result_of("KISO_PILE_AXIAL", soil, conditions).notes())


@pytest.mark.parametrize(
    ("item", "expected"),
    [
        ("Ws", "220.3"),
        ("Ru", "8,882"),
        ("Pu", "5,489"),
        ("Ra", "2,692"),
        ("RaE", "4,136"),
        ("Pa", "1,330"),
        ("PaE", "2,245"),
    ],
)
def test_published_pier(item, expected):
    assert evaluate("KISO_PILE_AXIAL", PIER_SOIL, PIER, item) == printed(expected)


@pytest.mark.parametrize(
    ("method", "wing", "qd", "clay", "sand", "in_gravel"),
    [
        ("打込み", 1, 130 * 40, 48, 75, 100 * 4),
        ("場所打ち", 1, 160 * 40, 40, 75, 120 * 3),
        ("中掘り", 1, 250 * 40, 32, 30, 80 * 3),
        ("プレボーリング", 1, 300 * 40, 56, 75, 120 * 3),
        ("鋼管ソイルセメント", 1, 240 * 40, 80, 135, 300 * 3),
        ("回転", 1.5, 130 * 40, 80, 45, 0),
        ("回転", 2.0, 115 * 40, 80, 45, 0),
    ],
)
def test_h29_ultimate_push(method, wing, qd, clay, sand, in_gravel):
    expected = qd * pi * wing**2 / 4 + pi * (6 * clay + 10 * sand + in_gravel)
    assert value("KISO_PILE_RU", SOIL, pile(method, 羽根径比=max(wing, 1.5))) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("method", "tip", "clay", "sand", "gravel", "doubtful"),
    [
        ("場所打ち", 3000, 80, 75, 200, False),
        ("中掘り", 8000, 64, 30, 80, True),
        ("プレボーリング", 8000, 80, 75, 150, True),
        ("鋼管ソイルセメント", 8000, 80, 150, 200, True),
        ("回転", 5200 * 1.5**2, 80, 45, 120, True),
    ],
)
def test_h24_friction_counts_to_the_tip(method, tip, clay, sand, gravel, doubtful):
    conditions = weightless(method, 適用基準="H24")
    expected = tip * pi / 4 + pi * (6 * clay + 10 * sand + 4 * gravel)
    assert value("KISO_PILE_RU", SOIL, conditions) == pytest.approx(expected)
    assert ("要確認" in notes(SOIL, conditions)) == doubtful


def test_h24_driven_pile_needs_its_chart_reading():
    assert "先端支持力度" in reason("KISO_PILE_RU", SOIL, pile("打込み", 適用基準="H24"))
    given_tip = pile("打込み", 適用基準="H24", 先端支持力度=6000)
    assert value("KISO_PILE_RU", SOIL, given_tip) == pytest.approx(1500 * pi + pi * (480 + 300 + 320))


@pytest.mark.parametrize(("method", "resistance"), [("場所打ち", 0.8), ("プレボーリング", 0.9)])
def test_h29_limits(method, resistance):
    conditions = pile(method, 杭有効重量=300, 置換土有効重量=200)
    net = 0.65 * evaluate("KISO_PILE_RU", SOIL, conditions) - 200
    pull = 0.65 * value("KISO_PILE_PU", SOIL, conditions)
    assert value("KISO_PILE_RA", SOIL, conditions) == pytest.approx(0.55 * net - 100)
    assert value("KISO_PILE_RA", SOIL, conditions, "地震時") == pytest.approx(0.9 * resistance * net - 100)
    assert value("KISO_PILE_RA", SOIL, [*conditions, ["載荷試験", "あり"]], "地震時") == pytest.approx(
        0.95 * net - 100
    )
    assert value("KISO_PILE_PA", SOIL, conditions) == pytest.approx(0.25 * pull + 300)
    assert value("KISO_PILE_PA", SOIL, conditions, "地震時") == pytest.approx(0.9 * 0.55 * pull + 300)


def test_pull_counts_friction_to_the_tip_except_for_rotary_piles():
    assert value("KISO_PILE_PU", SOIL, pile()) == pytest.approx(pi * (240 + 750 + 480))
    assert value("KISO_PILE_PU", SOIL, pile("回転", 羽根引抜き抵抗力=100)) == pytest.approx(
        pi * (480 + 450) + 100
    )


@pytest.mark.parametrize(
    ("length", "stable", "factor"), [(20, "満たす", 0.7), (25, "満たす", 1.0), (25, "満たさない", 0.7)]
)
def test_friction_pile(length, stable, factor):
    conditions = weightless("プレボーリング", 支持形式="摩擦杭", 杭長=length, 摩擦杭の3条件=stable)
    shaft = pi * (336 + 750 + 120 * (length - 17))
    assert value("KISO_PILE_RA", SOIL, conditions, "地震時") == pytest.approx(
        0.9 * 0.8 * factor * 0.65 * shaft
    )


def test_h24_friction_pile_has_larger_safety_factors():
    conditions = weightless(支持形式="摩擦杭", 適用基準="H24")
    limits = [value("KISO_PILE_RA", SOIL, conditions, situation) for situation in ("常時", "地震時")]
    assert limits == pytest.approx([pi * 2030 / 4, pi * 2030 / 3])


@pytest.mark.parametrize(("qu", "qd"), [(800, 2400), (5000, 9000), (None, 3300)])
def test_hard_clay_by_qu(qu, qd):
    soil = [["層厚", "土質", "N値", "qu"], [30, "土丹", 40, qu]]
    assert evaluate("KISO_PILE_AXIAL", soil, pile(), "qd") == qd


def test_clay_friction_comes_from_c_then_n_then_is_zero():
    soil = [
        ["層厚", "土質", "N値", "c"],
        [5, "粘土", 10, 30],
        [5, "粘土", 5, None],
        [5, "粘土", 4, None],
        [15, "砂", 50, None],
    ]
    table = evaluate("KISO_PILE_AXIAL", soil, weightless("中掘り"), "周面摩擦力表")
    assert [row[3] for row in table[1:]] == pytest.approx([24, 20, 0, 100])
    assert "第3層はN値が 5 未満" in notes(soil, pile())


def test_cohesion_that_rises_through_the_cap_is_integrated():
    soil = [["層厚", "土質", "c", "粘着力増分"], [30, "粘土", 60, 4]]
    assert value("KISO_PILE_PU", soil, pile()) == pytest.approx(pi * (10 * 80 + 10 * 100))


def test_de_reduces_friction_in_an_earthquake_only():
    soil = [[*row, de] for row, de in zip(SOIL, ["DE", None, 1 / 3, None], strict=True)]
    lost = 0.65 * pi * 500
    assert value("KISO_PILE_RA", soil, pile()) == evaluate("KISO_PILE_RA", SOIL, pile())
    full = evaluate("KISO_PILE_RA", SOIL, pile(), "地震時")
    assert value("KISO_PILE_RA", soil, pile(), "地震時") == pytest.approx(full - 0.72 * lost)
    assert evaluate("KISO_STEPS", "KISO_PILE_AXIAL", soil, pile())


def test_weights_from_the_section():
    column = 17 * 2 + 8 * 4 + 9 * 10 + 11 * 4
    solid = result_of("KISO_PILE_AXIAL", SOIL, pile(地下水位=2)).push.weights
    assert (solid.filled, solid.replaced) == pytest.approx((pi / 4 * (24.5 * 20 - 180), pi / 4 * column))
    result = result_of("KISO_PILE_AXIAL", SOIL, pile("中掘り", 板厚=12, 地下水位=2))
    steel = pi * 0.012 * 0.988
    assert result.push.weights.body == pytest.approx(steel * (77 * 20 - 180))
    assert result.push.weights.filled == pytest.approx(steel * (77 * 20 - 180) + (pi / 4 - steel) * column)
    assert result.steps()
    assert "板厚" in reason("KISO_PILE_RA", SOIL, pile("中掘り"))


@pytest.mark.parametrize(
    ("length", "words", "verdict"),
    [
        (12, "達していません", "NG"),
        (16.99, "", "NG"),
        (17, "", "OK"),
        (26.99, "", "OK"),
        (27, "薄層支持", "－"),
        (20, "", "OK"),
    ],
)
def test_bearing_layer(length, words, verdict):
    soil = [*SOIL, [5, "粘土", 6, 17]]
    conditions = pile(杭長=length, 常時押込み力=1, 地震時押込み力=1, 常時引抜き力=0, 地震時引抜き力=0)
    assert words in str(evaluate("KISO_PILE_AXIAL", soil, conditions, "照査一覧"))
    assert evaluate("KISO_PILE_AXIAL", soil, conditions, "総合判定") == verdict


def test_a_tip_on_a_boundary_is_in_the_lower_layer():
    assert evaluate("KISO_PILE_AXIAL", SOIL, pile(杭長=14, 杭頭深度=2), "qd") == 6400


def test_overriding_a_grade_c_value_clears_its_note():
    conditions = weightless(沈下を抑える係数=0.5, 降伏支持力の比=0.6)
    result = result_of("KISO_PILE_RA", SOIL, conditions)
    assert result.value == pytest.approx(0.3 * evaluate("KISO_PILE_RU", SOIL, conditions))
    assert "要確認" not in "".join(result.notes())


@pytest.mark.parametrize(
    ("conditions", "words"),
    [
        (pile(杭長=31), "地層表の下端"),
        (pile("中掘り", 杭長=4), "推定式を適用できません"),
        (pile("回転", 羽根径比=None), "羽根径比"),
    ],
)
def test_refusals(conditions, words):
    assert words in reason("KISO_PILE_RU", SOIL, conditions)


@given(
    st.sampled_from(METHODS),
    st.integers(1, 3),
    st.floats(0.05, 0.95),
    st.floats(7, 29),
    st.sampled_from(["常時", "地震時"]),
)
def test_splitting_a_layer_changes_nothing(method, row, share, length, situation):
    thickness, *rest = SOIL[row]
    split = [*SOIL[:row], [thickness * share, *rest], [thickness * (1 - share), *rest], *SOIL[row + 1 :]]
    conditions = pile(method, 杭長=length, 杭有効重量=100, 地下水位=3)
    for name in ("KISO_PILE_RA", "KISO_PILE_PA"):
        assert value(name, split, conditions, situation) == pytest.approx(
            evaluate(name, SOIL, conditions, situation)
        )


@given(st.sampled_from(METHODS), st.floats(7, 25), st.floats(0, 4), st.floats(0, 0.5))
def test_in_ground_that_stiffens_a_larger_pile_carries_no_less(method, length, longer, wider):
    smaller = evaluate("KISO_PILE_RU", SOIL, pile(method, 杭長=length))
    assert (
        evaluate("KISO_PILE_RU", SOIL, pile(method, 杭長=length + longer, 杭径=1 + wider)) >= smaller - 1e-6
    )
