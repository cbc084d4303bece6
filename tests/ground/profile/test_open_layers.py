"""Thin layers without a test. The reference is the same calculation with each value that the layer could have."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from kiso_udfs import evaluate, result_of
from tests.support import block, reason
from tests.working_audit import faults

PILES = [
    block(工法="場所打ち", 杭径=1, 杭長=14, 地下水位=1),
    block(工法="打込み", 杭径=0.8, 板厚=12, 杭長=14, 地下水位=1),
]
SITE = block(地域区分="A2", 地下水位=1)


def soil(*middle, upper=4):
    return [["層厚", "土質", "N値"], [upper, "砂", 8], *middle, [6, "砂", 14], [9, "砂礫", 50]]


def notes(function, *args):
    return "".join(row[0] for row in evaluate(function, *args, "注記"))


@settings(max_examples=25, derandomize=True, deadline=None)
@given(st.sampled_from(["砂", "シルト", "砂礫"]), st.integers(0, 50), st.floats(0.1, 1), st.booleans())
def test_no_value_that_the_layer_could_have_gives_a_pile_less(name, n, thickness, named):
    blank, known = soil([thickness, name if named else "不明", None]), soil([thickness, name, n])
    for pile in PILES:
        assert evaluate("KISO_PILE_RA", blank, pile) <= evaluate("KISO_PILE_RA", known, pile) + 1e-9


def test_a_pile_takes_no_friction_there_and_says_so():
    blank, pile = soil([0.8, "砂", None]), PILES[0]
    assert evaluate("KISO_PILE_RA", blank, pile) == evaluate("KISO_PILE_RA", soil([0.8, "砂", 0]), pile)
    assert notes("KISO_PILE_AXIAL", blank, pile).count("第2層はN値か土質区分がない") == 1
    assert "第2層は γ を推定できない" in notes("KISO_PILE_AXIAL", blank, pile)
    assert not list(faults(result_of("KISO_PILE_RA", blank, pile)))
    [[swept]] = evaluate("KISO_SWEEP", "KISO_PILE_RA", "杭長", [14], "杭径", [1], blank, pile)
    assert swept == pytest.approx(evaluate("KISO_PILE_RA", blank, pile))


@pytest.mark.parametrize("middle", [[[1.1, "砂", None]], [[0.6, "砂", None]] * 2])
def test_a_thicker_layer_is_asked_for_however_it_is_split(middle):
    assert "第2層（砂）に「N値」" in reason("KISO_PILE_RA", soil(*middle), PILES[0])
    assert "第2層（砂）に「N値」" in reason("KISO_LIQUEFACTION", soil(*middle), SITE)


@pytest.mark.parametrize("name", ["砂", "不明"])
def test_liquefaction_takes_it_as_the_loosest(name):
    blank = soil([0.8, name, None])
    index = evaluate("KISO_LIQUEFACTION", blank, SITE, None, "タイプIIPL")
    for n in (1, 10, 50):
        assert index >= evaluate("KISO_LIQUEFACTION", soil([0.8, "砂", n]), SITE, None, "タイプIIPL")
    assert "安全側に N = 0" in notes("KISO_LIQUEFACTION", blank, SITE, None)
    # The stand-in is not handed on: another calculation has another safe side.
    assert not [row for row in evaluate("KISO_LIQUEFACTION", blank, SITE, None, "地層表") if row[3] == 0]


def test_where_it_decides_the_ground_class_each_motion_takes_the_larger_coefficient():
    # TG = 4(1.2/160 + 6/192.8) = 0.155 s, and the metre adds 0.014 s to 0.08 s: on both sides of 0.2 s.
    blank = soil([1, "シルト", None], upper=1.2)
    assert evaluate("KISO_LIQUEFACTION", blank, SITE, None, "地盤種別") == "Ⅰ種～Ⅱ種"
    for item in ("レベル1設計水平震度", "タイプI設計水平震度", "タイプII設計水平震度"):
        either = [
            evaluate("KISO_LIQUEFACTION", blank, [*SITE, ["地盤種別", g]], None, item) for g in ("Ⅰ種", "Ⅱ種")
        ]
        assert evaluate("KISO_LIQUEFACTION", blank, SITE, None, item) == max(either)


@settings(max_examples=25, derandomize=True, deadline=None)
@given(st.sampled_from(["砂", "シルト", "砂礫"]), st.integers(0, 50), st.floats(1.1, 3.5))
def test_no_class_that_a_thick_fill_could_have_gives_a_pile_less(name, n, thickness):
    blank, known = soil([thickness, "盛土", n]), soil([thickness, name, n])
    for pile in PILES:
        assert evaluate("KISO_PILE_RA", blank, pile) <= evaluate("KISO_PILE_RA", known, pile) + 1e-9
        assert "第2層は「土質区分」がない層のため、周面摩擦力を 0" in notes("KISO_PILE_AXIAL", blank, pile)


def test_a_thick_layer_without_a_name_is_asked_for():
    assert "第2層の土質を判別できません" in reason("KISO_PILE_RA", soil([3, None, 10]), PILES[0])


def on_rock(n=50, qu=None, gamma=None):
    return [["層厚", "土質", "N値", "qu", "γ"], [12, "砂", 8, None, None], [9, "泥岩", n, qu, gamma]]


def test_rock_without_qu_is_the_weakest_that_bears_and_never_ok():
    pile = PILES[0]
    assert evaluate("KISO_PILE_AXIAL", on_rock(), pile, "先端支持力度") == 3 * 400
    least = evaluate("KISO_PILE_RA", on_rock(), pile)
    assert least == evaluate("KISO_PILE_RA", on_rock(qu=400, gamma=14), pile)
    assert least < evaluate("KISO_PILE_RA", on_rock(qu=400, gamma=20), pile)
    assert evaluate("KISO_SWEEP", "KISO_PILE_RA", "杭長", [14], "杭径", [1], on_rock(), pile) == [
        [pytest.approx(least)]
    ]
    assert evaluate("KISO_PILE_AXIAL", on_rock(), pile, "先端支持力度の根拠判定") == "－"
    assert "先端支持力度の根拠" not in str(evaluate("KISO_PILE_AXIAL", on_rock(), [*pile, ["qd", 5000]]))
    assert "「qu」" in reason("KISO_PILE_RA", on_rock(n=30), pile)
    assert "「γ」" in reason("KISO_PILE_RA", on_rock(), [*PILES[1], ["qd", 5000]])


@pytest.mark.parametrize("below", [[], [[5, "粘土", 2]], [[40, "粘土", 1]]])
def test_no_ground_below_a_hole_that_ends_above_the_base_gives_a_larger_coefficient(below):
    short = [["層厚", "土質", "N値"], [6, "砂", 10]]
    for item in ("レベル1設計水平震度", "タイプI設計水平震度", "タイプII設計水平震度"):
        known = evaluate("KISO_LIQUEFACTION", [*short, *below, [9, "砂礫", 50]], SITE, None, item)
        assert evaluate("KISO_LIQUEFACTION", short, SITE, None, item) >= known
    assert "基盤面に達していないため" in notes("KISO_LIQUEFACTION", short, SITE, None)


def test_an_exemption_by_age_is_said():
    old = [["層厚", "土質", "N値", "年代"], [8, "砂", 5, "更新世"], [9, "砂礫", 50, None]]
    assert "第1層は、年代が洪積" in notes("KISO_LIQUEFACTION", old, SITE, None)
