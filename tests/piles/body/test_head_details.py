"""The rules on the sizes and bars of a pile head, just inside and outside their limits."""

from math import pi

import pytest
from pytest import approx

from kiso_udfs import result_of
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
from tests.support import block, quantities, reason

HEAD = "KISO_PILE_HEAD"
BARS = FOOTING | {"補強鉄筋径": "D22", "補強鉄筋本数": 16, "補強鉄筋かぶり": 0.1}


LEVEL1 = forces(("常時", 600, 10, 10), ("地震時", 200, 100, 60))


ANCHORAGE = 200 * 387.1 / (1.6 * 70) / 1000 + 0.22
"""L0 + 10φ of D22 in σck 24."""


def objections(pile, head, table=LEVEL1):
    found = result_of(HEAD, block(**pile), block(**head), table).checks()
    return {check.name: check.verdict.value for check in found if check.applies and check.verdict != "OK"}


@pytest.mark.parametrize(
    "pile, lines, expected",
    [
        (PIPE, {"杭体内の定着長": ANCHORAGE + 0.001, "ずれ止めの厚さ": 12}, {}),
        (PIPE, {"杭体内の定着長": ANCHORAGE - 0.001}, {"杭体内の定着長": "NG"}),
        (PIPE, {"ずれ止めの厚さ": 11}, {"ずれ止めの厚さ": "NG"}),
        (PIPE, {"ずれ止めの厚さ": 40, "補強鉄筋かぶり": 0.084}, {"鋼管と補強鉄筋のあき": "NG"}),
        (PIPE, {"埋込み長": 0.099}, {"埋込み長": "NG"}),
        (PIPE, {"鉄筋材質": "SD390", "設計基準強度": 27}, {"フーチングの設計基準強度": "NG"}),
        (PIPE, {"鉄筋材質": "SD390", "設計基準強度": 30}, {}),
        (PHC | TENDONS | {"PC鋼材径": 10}, {"杭体内の定着長": ANCHORAGE + 0.501}, {}),
        (PHC | TENDONS | {"PC鋼材径": 10}, {"杭体内の定着長": ANCHORAGE + 0.499}, {"杭体内の定着長": "NG"}),
        (PHC | TENDONS | {"PC鋼材径": 10}, {"定着長": ANCHORAGE + 0.499}, {"杭体内の定着長": "－"}),
        (CAST, {"補強鉄筋かぶり": 0.15}, {}),
        (CAST, {"補強鉄筋かぶり": 0.14}, {"補強鉄筋の杭体内の定着": "－"}),
    ],
)
def test_what_is_inside_the_pile_is_checked(pile, lines, expected):
    assert objections(pile, BARS | lines) == expected
    assert compared(HEAD, pile, BARS | lines, LEVEL1)


@pytest.mark.parametrize("edge, verdict", [(0.8, "OK"), (0.79, "－"), (None, "－")])
def test_the_concrete_at_level_2_is_deemed_sound_only_with_the_standard_edge(edge, verdict):
    found = items(HEAD, PIPE | H24, BARS | {"縁端距離": edge}, forces(("レベル2", 500, 100, 100)))
    assert found("レベル2の杭頭の支圧と押抜きせん断判定") == verdict


def test_a_hinge_and_an_embedded_pile_have_rules_of_their_own():
    wall = BARS | {"構造物": "橋梁以外"}
    hinge, pulled = wall | {"結合方法": "ヒンジ"}, forces(("地震時", -0.5, 0, 60))
    for bar, count, rules in (("D16", 4, []), ("D13", 8, ["最小鉄筋量"]), ("D19", 3, ["最小鉄筋量"])):
        assert list(objections(PIPE | H24, hinge | {"補強鉄筋径": bar, "補強鉄筋本数": count})) == rules
    assert items(HEAD, PIPE | H24, hinge, LEVEL1)("AsReq") == approx(60_000 / 300)
    assert list(objections(PIPE | H24, hinge, pulled)) == ["ヒンジ結合の引抜き"]
    embedded = FOOTING | {"結合方法": "方法A", "引抜き有効高": 0.81}
    assert list(objections(PIPE | H24, embedded, pulled)) == ["引抜き有効高"]


def test_the_sizes_of_a_head():
    found = items(HEAD, PIPE, BARS, LEVEL1)
    assert [found(item) for item in ("Z1", "Z2", "D0")] == approx([0.2, 0.4, 1.1])
    assert compared(HEAD, PIPE | {"粗骨材最大寸法": 45}, BARS, LEVEL1)["補強鉄筋のあき"][1] == approx(60)
    assert items(HEAD, CAST | {"杭径": 1.3}, FOOTING, LEVEL1)("D0") == approx(1.7)
    side = compared(HEAD, PIPE, BARS, LEVEL1)["水平押抜きせん断応力度"]
    assert side == approx((0.06 / (0.8 * (0.2 + 0.8 + 1.6)), 0.9))


@pytest.mark.parametrize(
    "lines, words",
    [
        ({"縁端距離": 0.4}, "杭の半径以下"),
        ({"補強鉄筋かぶり": 0.4}, "杭の半径以上"),
        ({"押抜き有効高": 2.6}, "フーチング厚以下"),
    ],
)
def test_a_head_that_cannot_be_built_is_refused(lines, words):
    assert words in reason(HEAD, block(**PIPE), block(**BARS | lines), LEVEL1)


def test_a_small_head_is_still_computed():
    """北海道開発局 4.2.2: τv = P/(π(D + h)h)."""
    found = compared(
        HEAD, PIPE, BARS | {"縁端距離": 0.41, "補強鉄筋かぶり": 0.3, "押抜き有効高": 0.5}, LEVEL1
    )
    assert found["押抜きせん断応力度"][0] == approx(0.6 / (pi * 1.3 * 0.5))


def test_a_stress_whose_size_is_blank_has_no_value():
    embedded, pulled = FOOTING | {"結合方法": "方法A", "縁端距離": None}, forces(("地震時", -50, 0, 60))
    found = result_of(HEAD, block(**PIPE | H24), block(**embedded), pulled)
    assert not {"引抜きせん断応力度", "水平押抜きせん断応力度"} & quantities(found).keys()
    assert "引抜き有効高" not in objections(PIPE | H24, embedded | {"引抜き有効高": 0.8}, pulled)


def test_a_thin_footing_holds_a_short_anchorage():
    thin = BARS | {"フーチング厚": 1.15, "定着長": None}
    assert objections(PIPE, thin) == {"定着長": "－"}
    assert "定着長の納まり" not in objections(PIPE, thin | {"補強鉄筋径": None})


def test_a_pipe_beyond_the_table_keeps_its_bars_clear_of_the_thickest_key():
    assert compared(HEAD, PIPE | {"杭径": 1.6}, BARS, LEVEL1)["鋼管と補強鉄筋のあき"][1] == 16 + 15


def test_the_notes_tell_what_was_assumed():
    def notes(head, table=LEVEL1):
        pile = block(**PIPE, 第2断面位置=9, 第2断面板厚=14)
        return "".join(result_of(HEAD, pile, block(**BARS | head), table).remarks())

    lengths = ANCHORAGE + 0.001, ANCHORAGE - 0.001, None
    assert ["同じ長さ" in notes({"定着長": length}) for length in lengths] == [True, False, False]
    both = [[*LEVEL1[0], "断面"], *([*row, n] for row in LEVEL1[1:] for n in (1, 2))]
    assert ["第1断面の行" in notes({}, table) for table in (LEVEL1, both)] == [False, True]
