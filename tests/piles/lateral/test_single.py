"""kH, head springs and single piles, through the worksheet functions."""

from math import exp, pi, sqrt

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from kiso_udfs import evaluate, result_of
from kiso_udfs.subjects.piles.examples import PIER_PILE, PIER_SOIL
from tests.support import block, printed, reason

ROUNDED = [["kHの整数丸め", "する"]]
FENCE_SOIL = [["層厚", "土質", "N値"], [40, "砂質土", 5]]
FENCE_LOAD = block(水平力=25.1, 作用高さ=3.34)


def pipe(**changes):
    return block(
        **{"工法": "打込み", "杭径": 0.4, "板厚": 6, "杭長": 6, "杭頭深度": -0.5, "適用基準": "H24"} | changes
    )


def values(name, *args):
    """By name and by symbol. The steps must reproduce their values too."""
    result = result_of(name, *args)
    result.steps()
    return {key: q.value for q in result.quantities() for key in (q.name, q.symbol)}


def test_snow_fence_as_printed():
    """北海道開発局 4.2.4."""
    found = values("KISO_PILE_ROADSIDE", FENCE_SOIL, pipe(), FENCE_LOAD)
    assert found["I"] * 1e6 == printed("119.2")
    assert (found["BH"], found["βLe"], found["M0"]) == (printed("0.856"), printed("3.01"), printed("83.83"))
    assert (found["lm"], found["σ"], found["鋼管の応力度の許容値"]) == (printed("0.388"), printed("148"), 175)
    assert evaluate("KISO_PILE_ROADSIDE", FENCE_SOIL, pipe(), FENCE_LOAD, "判定") == "OK"


def test_snow_fence_with_the_manuals_rounding():
    """It carries BH = 0.856 into kH, β = 0.5464 into δ, and 388 mm into Mm; the exact values differ in the last digit."""
    kh = evaluate("KISO_SUBGRADE_K", 14_000, 0.856)
    assert kh / 1000 == printed("21.26")
    assert evaluate("KISO_PILE_BETA", kh, 0.4, 23_840) == printed("0.5464")
    chang = values("KISO_PILE_CHANG", 23_840, 0.5464, 25.1, 3.34)
    assert chang["f"] == printed("9.12")
    assert chang["Mm"] * exp(-0.5464 * (0.388 - chang["lm"])) == printed("88.37")


@settings(max_examples=25, derandomize=True, deadline=None)
@given(st.floats(1e3, 1e6), st.floats(0.3, 3), st.floats(1e4, 1e8))
def test_closed_form_is_the_limit_of_the_standards_iteration(alpha_e0, diameter, ei):
    beta = 1.0
    for _ in range(40):
        kh = alpha_e0 / 0.3 * (sqrt(diameter / beta) / 0.3) ** -0.75
        beta = (kh * diameter / (4 * ei)) ** 0.25
    assert evaluate("KISO_KH_PILE", alpha_e0, diameter, ei) == approx(kh, rel=1e-10)


def test_springs_of_the_published_pier():
    """It rounds kH to whole numbers, and its I of 0.101787619 is that of a diameter in single precision."""
    found = values("KISO_PILE_SPRINGS", PIER_SOIL, PIER_PILE, ROUNDED)
    expected = {"β": "0.149629", "BH": "2.8319", "常時Kv": "560,774", "常時K1": "33,490", "常時K2": "120,476"}
    expected |= {"地震時K1": "54,140", "地震時K2": "164,549", "地震時K3": "164,549", "地震時K4": "943,120"}
    assert {name: found[name] for name in expected} == {
        name: printed(text) for name, text in expected.items()
    }
    single = [[label, float(np.float32(value)) if label == "杭径" else value] for label, value in PIER_PILE]
    assert evaluate("KISO_PILE_SECTION", single, "I") == approx(0.101787619, abs=1e-9)
    assert evaluate("KISO_PILE_SPRINGS", PIER_SOIL, single, ROUNDED, "常時K4") == printed("807,526")
    table = evaluate("KISO_PILE_SPRINGS", PIER_SOIL, PIER_PILE, ROUNDED, "地盤反力係数表")
    assert [row[4:6] for row in table[1:]] == [[3466, 6932], [6586, 13171], [34661, 69323], [86653, 173307]]


@pytest.mark.parametrize("head", ["剛結", "ヒンジ"])
@pytest.mark.parametrize("height", [0, 2])
def test_a_long_pile_in_one_layer_follows_chang(head, height):
    layered = values(
        "KISO_PILE_LATERAL", FENCE_SOIL, pipe(杭長=38, 杭頭深度=-height), block(水平力=30, 杭頭条件=head)
    )
    chang = values("KISO_PILE_CHANG", layered["EI"], layered["β"], 30, height, head)
    for symbol in ("δ", "f", "α", "Mt", "Mm", "Mmax"):
        assert layered[symbol] == approx(chang[symbol], rel=2e-5, abs=1e-7), symbol
    assert layered["lm"] == approx(chang["lm"], abs=1e-3)


def test_tip_conditions_order_a_short_pile():
    moved = [
        values("KISO_PILE_LATERAL", FENCE_SOIL, pipe(杭長=2.5), block(水平力=10, 杭先端条件=tip))["δ"]
        for tip in ("自由", "ヒンジ", "固定")
    ]
    assert moved[0] > moved[1] > moved[2]
    classes = [
        values("KISO_PILE_SPRINGS", FENCE_SOIL, pipe(杭長=n), block(Kv=1e5))["杭の区分"][:2]
        for n in (2, 4, 7)
    ]
    assert classes == ["剛体", "有限", "半無"]


def test_a_short_roadside_pile_is_solved_as_it_is_and_fails():
    short = values("KISO_PILE_ROADSIDE", FENCE_SOIL, pipe(杭長=3.5), FENCE_LOAD)
    assert short["δ"] > 1.3 * 9.12
    assert short["必要根入れ長"] == 5.5
    assert evaluate("KISO_PILE_ROADSIDE", FENCE_SOIL, pipe(杭長=3.5), FENCE_LOAD, "根入れ長判定") == "NG"


@settings(max_examples=15, derandomize=True, deadline=None)
@given(st.floats(1e-4, 4.9999))
def test_splitting_a_layer_changes_no_spring(upper):
    header, first, *rest = PIER_SOIL
    split = [header, [upper, *first[1:]], [5 - upper, *first[1:]], *rest]
    whole, parts = (values("KISO_PILE_SPRINGS", soil, PIER_PILE) for soil in (PIER_SOIL, split))
    assert [parts[name] for name in whole if "K" in name] == approx(
        [whole[name] for name in whole if "K" in name], rel=1e-5
    )


def test_ground_without_reaction_makes_a_projecting_pile():
    """DE = 0 over the top 3 m: Chang's K1 of a pile that stands 3 m out of the ground."""
    soil = [["層厚", "土質", "N値", "DE"], [3, "砂質土", 5, 0], [40, "砂質土", 5, 0.5]]
    found = values("KISO_PILE_SPRINGS", soil, pipe(杭長=38, 杭頭深度=0))
    # α doubles and DE halves, which leaves the normal β.
    assert found["液状化時K1"] == approx(
        12 * found["EI"] * found["β"] ** 3 / ((1 + 3 * found["β"]) ** 3 + 2), rel=1e-5
    )
    assert found["地震時K1"] == approx(4 * found["EI"] * found["β"] ** 3 * 2**0.75, rel=1e-5)


def test_kv_of_a_published_soil_cement_pile():
    """H24: φ800×19 in a 1 m column. The example rounds its areas to five decimals of a m²."""
    pile = block(工法="鋼管ソイルセメント", 杭径=1.0, 鋼管径=0.8, 板厚=19, 杭長=30.9, 適用基準="H24")
    assert evaluate("KISO_PILE_KV", FENCE_SOIL, pile) == approx(412_312, rel=0.5e-5 / 0.04411)


@pytest.mark.parametrize(("situation", "alpha"), [("常時", 1), ("地震時", 2)])
def test_kv_of_a_bearing_pile_in_h29(situation, alpha):
    """式(3.3.1) written out: qd = 110 × 30, and friction 5 × 10 down to one diameter above the tip."""
    soil = [["層厚", "土質", "N値"], [19, "砂質土", 10], [9, "砂質土", 30]]
    area = pi / 4
    transfer = 0.48 * 3300 * area / (3300 * area + pi * 19 * 50)
    kv = alpha * 84_000 / 0.3 * (1 / 0.3) ** -0.75
    expected = 1 / (20 * (1 + transfer - 0.30) / (2 * 2.5e7 * area) + 0.99 * transfer / (area * kv))
    found = result_of("KISO_PILE_KV", soil, block(工法="場所打ち", 杭径=1, 杭長=20), situation)
    assert found.value == approx(expected)
    assert found.steps() and any("要確認" in note for note in found.notes())


PRECAST = {"杭種": "PHC杭", "PHC種別": "B種", "肉厚": 130}
STEEL = {"板厚": 14}


@pytest.mark.parametrize(
    ("lines", "slope", "intercept", "transfer"),
    [
        ({"工法": "打込み", **STEEL}, 0.014, 0.72, (0.76, 0.22, 0.25)),
        ({"工法": "場所打ち"}, 0.031, -0.15, (0.48, 0.30, 0.99)),
        ({"工法": "中掘り", **STEEL}, 0.010, 0.36, (0.66, 0.07, 0.42)),
        ({"工法": "プレボーリング", **PRECAST}, 0.013, 0.53, (0.58, 0.04, 0.16)),
        ({"工法": "鋼管ソイルセメント", "鋼管径": 0.8, **STEEL}, 0.040, 0.15, (0.71, 0.42, 0.48)),
        ({"工法": "回転", "羽根径比": 1.5, **STEEL}, 0.013, 0.54, (0.84, 0.25, 0.58)),
        ({"工法": "回転", "羽根径比": 2, **STEEL}, 0.010, 0.36, (0.84, 0.25, 0.58)),
    ],
)
def test_every_row_of_the_tables_of_kv(lines, slope, intercept, transfer):
    """Typed a second time. Only the slopes of 静岡市 式(3.3.4) are in a manual."""
    soil, lines = (
        [["層厚", "土質", "N値"], [18, "砂質土", 10], [12, "砂質土", 50]],
        lines | {"杭径": 1, "杭長": 20},
    )
    ea = evaluate("KISO_PILE_SECTION", block(**lines), "EA")
    old = block(**lines, 適用基準="H24")
    assert evaluate("KISO_PILE_KV", soil, old) == approx((20 * slope + intercept) * ea / 20)
    if lines["工法"] == "打込み":
        assert evaluate("KISO_PILE_KV", soil, old, "常時", block(バイブロハンマ工法="あり")) == approx(
            0.326 * ea / 20
        )
    tip, ultimate = (evaluate("KISO_PILE_AXIAL", soil, block(**lines), item) for item in ("Rp", "Ru"))
    (correction, shortening, settlement), wide = transfer, lines.get("羽根径比", 1)
    share, kv = correction * tip / ultimate, 140_000 / 0.3 * (wide / 0.3) ** -0.75
    compliance = 10 * (1 + share - shortening) / ea + 4 * settlement * share / (pi * wide**2 * kv)
    assert evaluate("KISO_PILE_KV", soil, block(**lines)) == approx(1 / compliance)


def test_bad_input_has_a_reason():
    assert "変形係数" in reason("KISO_PILE_SPRINGS", [["層厚", "土質", "N値"], [9, "粘性土", 0]], pipe())
    assert "剛結" in reason("KISO_PILE_LATERAL", FENCE_SOIL, pipe(), block(H=1, M=1, 杭頭条件="剛結"))
    assert "軸方向ばね定数" in reason(
        "KISO_PILE_KV", FENCE_SOIL, block(工法="場所打ち", 杭径=2, 杭長=6, 適用基準="H24")
    )
    assert "地表面" in reason("KISO_PILE_ROADSIDE", FENCE_SOIL, pipe(杭頭深度=1), FENCE_LOAD)


def test_a_short_roadside_pile_does_not_depend_on_how_far_it_stands_out():
    load = block(水平力=25.1, 作用高さ=0)
    flush, tall = (
        values("KISO_PILE_ROADSIDE", FENCE_SOIL, pipe(杭長=3 + out, 杭頭深度=-out), load) for out in (0, 2)
    )
    assert (tall["Mm"], tall["lm"], tall["δ"]) == approx((flush["Mm"], flush["lm"], flush["δ"]))
