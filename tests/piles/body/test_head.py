"""Pile heads at both levels, against closed forms, strips and a design program's published samples (H24)."""

from math import pi

import pytest

from kiso_udfs import evaluate, result_of
from tests.members.strips import limit_moments, ring
from tests.piles.bodies import (
    CAST,
    FOOTING,
    H24,
    PHC,
    PIPE,
    TENDONS,
    compared,
    forces,
    items,
)
from tests.support import block, printed

HEAD = "KISO_PILE_HEAD"
BARS = FOOTING | {"補強鉄筋径": "D22", "補強鉄筋本数": 16, "補強鉄筋かぶり": 0.1}
LEVEL1 = forces(("常時", 900, 30, 20), ("地震時", 300, 350, 150))


def doubts(pile, head, table=LEVEL1):
    return [c.name for c in result_of(HEAD, block(**pile), block(**head), table).checks() if c.is_doubt]


def yield_moment(axial):
    return limit_moments(1.1, 24, ring(0.3, 16, 387.1), 345, axial, elastic=None)[0]


@pytest.mark.parametrize("edition", ["H24", "H29"])
def test_bars_that_pass_at_level_1_fail_where_level_2_stresses_them_to_958(edition):
    pile = PIPE | {"適用基準": edition}
    moment = 958 / evaluate("KISO_RC_CIRCLE", 1.1, 16, 387.1, 0.25, 0, 1, "σs")
    assert items(HEAD, pile, BARS, LEVEL1)("総合判定") == "OK"
    table = [*LEVEL1, ["レベル2", 0, moment, 400]]
    assert items(HEAD, pile, BARS, table)("総合判定") == "NG"
    found = compared(HEAD, pile, BARS, table)["レベル2の仮想RC断面の曲げモーメント"]
    assert found == pytest.approx((moment, yield_moment(0)), rel=1e-3)


def test_a_pull_that_yields_the_bars_fails_without_a_moment():
    found = compared(HEAD, PIPE, BARS, forces(("レベル2", -2200, 0, 0)))
    assert found["レベル2の仮想RC断面の軸引張力"] == pytest.approx((2200, 16 * 387.1 * 0.345))


def test_h29_holds_the_moment_against_the_factored_yield_moment_and_the_bars_against_fatigue():
    found = compared(HEAD, PIPE, BARS, forces(("常時", 50, 150, 20), ("地震時", 300, 350, 150)))
    assert found["仮想RC断面の曲げモーメント"] == pytest.approx((350, 0.9 * yield_moment(300)), rel=1e-3)
    stress = evaluate("KISO_RC_CIRCLE", 1.1, 16, 387.1, 0.25, 50, 150, "σs")
    assert found["疲労に対する補強鉄筋の引張応力度"] == pytest.approx((stress, 160))
    dry = compared(HEAD, PIPE, BARS | {"部材の条件": "一般"}, LEVEL1)
    assert dry["疲労に対する補強鉄筋の引張応力度"][1] == 180


def test_the_virtual_section_matches_the_sample():
    # The sample's circle is 1.4 m with its bars 0.25 m inside: here that of a pile of 1.04 m.
    pile = CAST | {"杭径": 1.04, "主鉄筋径": "D35", "主鉄筋かぶり": 0.07}
    found = compared(HEAD, pile, FOOTING, forces(("地震時", 144.1, 897.5, 0)))
    assert found["仮想RC断面の鉄筋の引張応力度"] == (printed("113.27"), 300)
    found = compared(HEAD, pile, FOOTING, forces(("常時", 1870.5, 0, 0)))
    assert found["仮想RC断面のコンクリートの応力度"] == (printed("0.99"), 8)
    assert found["仮想RC断面の鉄筋の圧縮応力度"] == (printed("14.89"), 200)
    assert found["垂直支圧応力度"] == pytest.approx((1.8705 / (pi * 0.52**2), 7.2))


def test_the_anchorage_matches_the_sample_and_must_be_given_and_fit():
    head = BARS | {"補強鉄筋径": "D32", "設計基準強度": 30}
    assert compared(HEAD, PIPE, head, LEVEL1)["定着長"] == (1.5, printed("1.202"))
    assert items(HEAD, PIPE, head | {"定着長": 1.19}, LEVEL1)("定着長判定") == "NG"
    assert doubts(PIPE, BARS | {"定着長": None}) == ["定着長"]
    assert doubts(PIPE, BARS | {"定着長": 2.3}) == []
    assert doubts(PIPE, BARS | {"定着長": 2.31}) == ["定着長の納まり"]


def test_seventy_bars_of_d35_do_not_fit_a_pipe_of_800():
    head = BARS | {"補強鉄筋径": "D35", "補強鉄筋本数": 70, "補強鉄筋かぶり": 0.08}
    found = compared(HEAD, PIPE, head, LEVEL1)
    assert found["補強鉄筋のあき"] == pytest.approx((pi * 640 / 70 - 35, 52.5))
    assert found["鋼管と補強鉄筋のあき"] == pytest.approx((80 - 19 - 17.5, 35))
    assert items(HEAD, PIPE, head, LEVEL1)("総合判定") == "NG"
    found = compared(HEAD, PIPE, BARS, LEVEL1)
    assert (found["補強鉄筋のあき"][1], found["鋼管と補強鉄筋のあき"][1]) == (40, 12 + 15)


@pytest.mark.parametrize(
    "pile, change, expected",
    [
        (PIPE, {"結合方法": "方法A"}, ["杭頭の結合方法"]),
        (PIPE | H24, {"結合方法": "方法A"}, []),
        (PIPE, {"結合方法": "方法A", "構造物": "橋梁以外"}, []),
        (PIPE | H24, {"結合方法": "ヒンジ"}, ["杭頭の結合方法"]),
        (PIPE, {"縁端距離": 0.79}, ["杭頭の縁端距離"]),
        (PIPE, {"縁端距離": 0.8}, []),
        (PIPE, {"押抜き有効高": 2.45}, ["押抜き有効高"]),
        (PIPE, {"補強鉄筋かぶり": None}, ["補強鉄筋の応力度"]),
        (PIPE | {"杭径": 1.5}, {"縁端距離": 1.5}, ["ずれ止め"]),
        (CAST, {"補強鉄筋径": "D25", "補強鉄筋本数": 24, "補強鉄筋かぶり": None}, []),
        (CAST, {"補強鉄筋径": "D25", "補強鉄筋本数": 25, "補強鉄筋かぶり": None}, ["補強鉄筋の杭体内の定着"]),
    ],
)
def test_what_lies_outside_the_method_is_a_doubt(pile, change, expected):
    assert doubts(pile, BARS | change) == expected


def test_method_a_follows_hokkaidos_formulas_in_pull():
    head, table = FOOTING | {"結合方法": "方法A"}, forces(("地震時", -400, 90, 100))
    assert doubts(PIPE | H24, head, table) == ["引抜きせん断応力度"]
    found = compared(HEAD, PIPE | H24, head | {"引抜き有効高": 0.7}, table)
    assert found["引抜きせん断応力度"] == pytest.approx((0.4 / (pi * 1.5 * 0.7), 0.9))
    assert found["水平支圧応力度"] == pytest.approx((0.1 / 0.64 + 6 * 0.09 / 0.512, 10.8))
    assert doubts(PIPE | H24, head, forces(("レベル2", 0, 90, 100))) == ["レベル2の杭頭結合部"]


def test_the_cut_off_length_of_a_phc_pile_is_a_ring_without_prestress():
    pile, head = PHC | TENDONS | {"PC鋼材径": 10}, BARS | {"補強鉄筋本数": 12, "補強鉄筋かぶり": 0.05}
    table = forces(("常時", 600, 10, 10), ("地震時", 200, 150, 60))
    found = compared(HEAD, pile | H24, head, table)
    ring_of = items("KISO_RC_ANNULUS", 0.6, 0.42, 12, 387.1, 0.05, 200, 150)
    assert found["カットオフ区間の鉄筋の引張応力度"] == pytest.approx((ring_of("σs"), 300))
    assert found["カットオフ区間のコンクリートの応力度"] == pytest.approx((ring_of("σc"), 40.5))
    result = items(HEAD, pile, head, table)
    assert (result("総合判定"), result("カットオフ時の杭体内の必要定着長") - result("L")) == (
        "OK",
        pytest.approx(0.5),
    )
    yielding = limit_moments(0.6, 80, ring(0.25, 12, 387.1), 345, 200, bore=0.42)[0]
    assert compared(HEAD, pile, head, table)["カットオフ区間の曲げモーメント"][1] == pytest.approx(
        0.9 * yielding, rel=1e-3
    )


def test_each_level_meets_its_own_need():
    def covers(table):
        return list(result_of(HEAD, block(**PIPE), block(**BARS), table).covers())

    assert covers(LEVEL1) == ["杭頭結合部"]
    assert covers(LEVEL1[:2]) == []
    assert covers(forces(("レベル2", 0, 100, 0))) == ["レベル2地震時の杭頭結合部"]


@pytest.mark.parametrize("diameter, key", [(0.79, 9), (0.8, 12), (1.19, 12), (1.2, 16), (1.49, 16)])
def test_shear_keys_follow_hokkaidos_table(diameter, key):
    assert items(HEAD, PIPE | {"杭径": diameter}, BARS, LEVEL1)("ずれ止めの厚さ") == key


def test_the_bars_of_a_hinge_carry_the_shear():
    head = BARS | {"結合方法": "ヒンジ", "構造物": "橋梁以外"}
    found = compared(HEAD, PIPE | H24, head, forces(("地震時", 500, 0, 160)))
    assert found["補強鉄筋の応力度"] == pytest.approx((160_000 / (16 * 387.1), 300))


def test_heads_match_the_samples():
    footing = {"フーチング厚": 2.5, "縁端距離": 2.95}
    head = items("KISO_PILE_HEAD", CAST | {"杭径": 1.0}, footing, forces(("地震時", 0, 0, 167.1)))
    assert (head("σch"), head("τh")) == (printed("1.67"), printed("0.011"))
    embedded = footing | {"結合方法": "方法A"}
    head = items("KISO_PILE_HEAD", PIPE | {"杭径": 0.6}, embedded, forces(("地震時", 0, 90, 100.3)))
    assert head("σch") == printed("2.78")
    head = items("KISO_PILE_HEAD", CAST | {"主鉄筋径": "D35"}, FOOTING, forces(("常時", 0, 0, 0)))
    assert (head("L0"), head("必要定着長")) == (printed("1.087"), printed("1.437"))


def test_the_virtual_section_is_the_wider_circle_with_the_same_bars():
    head = items("KISO_PILE_HEAD", CAST, FOOTING, forces(("地震時", 2225, 463, 200)))
    assert head("σc") == pytest.approx(evaluate("KISO_RC_CIRCLE", 1.6, 24, 506.7, 0.35, 2225, 463, "σc"))
    assert head("τv") == pytest.approx(2.225 / (pi * 3.6 * 2.4))
    assert (head("押抜きせん断応力度の許容値"), head("垂直支圧応力度の許容値")) == pytest.approx((0.9, 10.8))


def test_a_hinge_needs_bars_for_the_shear_and_a_wall_needs_no_extra_anchorage():
    joint = FOOTING | {"結合方法": "ヒンジ", "補強鉄筋径": "D16", "補強鉄筋本数": 4, "構造物": "橋梁以外"}
    head = items("KISO_PILE_HEAD", PIPE, joint, forces(("常時", 500, 0, 160)))
    assert (head("必要鉄筋量"), head("総合判定"), head("ずれ止めの厚さ")) == (1000, "NG", 12)
    assert head("必要定着長") == head("L0")
