"""The detailing rules and notes of pile bodies, just inside and outside the manuals' limits."""

from math import pi

import pytest
from pytest import approx

from kiso_udfs import result_of
from tests.piles.bodies import (
    CAST,
    PHC,
    PIPE,
    SC,
    SOIL_CEMENT,
    SPIRAL,
    compared,
    items,
)
from tests.support import block, quantities

DETAILS = "KISO_PILE_DETAILS"


def notes(pile, word):
    return any(word in remark for remark in result_of(DETAILS, block(**pile)).remarks())


@pytest.mark.parametrize(
    "pile, label, inside, outside, word",
    [
        (CAST, "杭径", (1.0, 2.0), (0.99, 2.01), "施工径"),
        (PHC | {"肉厚": 60}, "杭径", (0.3, 1.0), (0.29, 1.01), "施工径"),
        (SOIL_CEMENT | {"鋼管径": 0.5}, "杭径", (0.7, 1.5), (0.69, 1.51), "施工径"),
        (PIPE | {"工法": "回転", "羽根径比": 1.5}, "杭径", (0.4, 1.2), (0.39, 1.21), "施工径"),
        (PIPE, "杭長", (12,), (12.5,), "搬入"),
        (CAST, "主鉄筋径", ("D35",), ("D38",), "D35 程度"),
        (CAST, "帯鉄筋径", ("D22",), ("D25",), "加工性"),
        (CAST, "帯鉄筋間隔", (125,), (124,), "充てん性"),
        (CAST | {"第2断面位置": 9}, "第2断面主鉄筋本数", (10,), (9,), "314 mm"),
        (SC, "板厚", (16,), (17,), "SC杭の標準"),
        (SC | {"杭径": 0.7}, "板厚", (22,), (23,), "SC杭の標準"),
        (SC | {"肉厚": 60}, "杭径", (0.3, 1.0), (0.29, 1.01), "SC杭の標準"),
        (PIPE | {"工法": "打込み"}, "杭径", (2.0,), (2.01,), "打撃工法"),
        (SOIL_CEMENT, "鋼管径", (0.8,), (0.85,), "製造範囲"),
    ],
)
def test_what_is_unusual_is_noted(pile, label, inside, outside, word):
    assert [notes(pile | {label: value}, word) for value in inside] == [False] * len(inside)
    assert [notes(pile | {label: value}, word) for value in outside] == [True] * len(outside)


@pytest.mark.parametrize(
    "diameters, least, most",
    [
        ((0.4,), 9, 12),
        ((0.42, 0.5), 9, 14),
        ((0.52, 0.8), 9, 16),
        ((0.83, 1.1), 12, 19),
        ((1.13, 1.4), 14, 22),
        ((1.44, 1.6), 16, 25),
        ((1.65, 2.0), 19, 25),
    ],
)
def test_plates_of_driven_pipes_follow_chugoku_4_1_12(diameters, least, most):
    for diameter in diameters:
        pile = PIPE | {"工法": "打込み", "杭径": diameter}
        assert compared(DETAILS, pile)["板厚"][1] == least
        assert [notes(pile | {"板厚": plate}, "打撃工法") for plate in (most, most + 0.5)] == [False, True]


@pytest.mark.parametrize(
    "pipe, least, most",
    [(0.8, 9, 20), (0.9, 9, 20), (1.0, 10, 21), (1.1, 11, 21), (1.2, 12, 22), (1.3, 13, 22)],
)
def test_ribbed_pipes_follow_shizuoka_3_8_1(pipe, least, most):
    for grade, thickest in (("SKK490", most), ("SKK400", 22)):
        pile = SOIL_CEMENT | {"杭径": 1.5, "鋼管径": pipe, "鋼管材質": grade}
        found = [notes(pile | {"板厚": t}, "製造範囲") for t in (least - 1, least, thickest, thickest + 1)]
        assert found == [True, False, False, True]


@pytest.mark.parametrize(
    "pile, limits",
    [
        (PIPE, {"板厚": 9, "腐食代": 1}),
        (PIPE | {"杭径": 1.2}, {"板厚": 12}),
        (PIPE | {"第2断面位置": 9, "第2断面板厚": 14}, {"第2断面の板厚の変化": 7}),
        (SC | {"杭径": 0.69, "肉厚": 90}, {"板厚": 4.5, "杭長": 5}),
        (SC | {"杭径": 0.7}, {"板厚": 6}),
        (PHC | SPIRAL, {"スパイラル筋間隔": 100, "杭長": 5}),
        (CAST | {"主鉄筋径": "D32"}, {"主鉄筋の純間隔": 64}),
        (CAST | {"粗骨材最大寸法": 40}, {"主鉄筋の純間隔": 80}),
    ],
)
def test_limits_by_type(pile, limits):
    found = compared(DETAILS, pile)
    assert {name: found[name][1] for name in limits} == limits


def test_sizes_that_the_rules_give():
    blank = items(DETAILS, CAST | {"帯鉄筋径": None, "帯鉄筋間隔": None, "杭径": 0.4, "主鉄筋本数": 6})
    assert (blank("Ah"), blank("帯鉄筋の最小径")) == (approx(60), "D13")
    assert items(DETAILS, PHC | SPIRAL | {"スパイラル筋間隔": 20})("ρs") == 0.018


@pytest.mark.parametrize(
    "layers, found",
    [
        ([("砂質土", 5), ("砂質土", 25), ("礫質土", 50)], [(5, 5, 25)]),
        ([("砂質土", 5.1), ("礫質土", 25), ("粘性土", 25)], []),
        ([("礫質土", 7), ("粘性土", 8), ("粘性土", 40)], [(5, 7, 8), (10, 8, 40)]),
        ([("粘性土", 0), ("粘性土", 0), ("砂質土", 50)], []),
        ([("粘性土", 0), ("粘性土", 0.5), ("砂質土", 50)], [(5, 0, 0.5)]),
    ],
)
def test_spirals_are_needed_where_the_ground_stiffens_at_once(layers, found):
    soil = [["層厚", "土質", "N値"], *([5, *layer] for layer in layers)]
    result = result_of("KISO_PILE_SPIRAL_ZONES", soil, block(**PHC | {"杭長": 14}))
    assert [row[:3] for row in result.boundaries] == found


@pytest.mark.parametrize(
    "diameter, hoop", [(0.8, "D13"), (1.0, "D16"), (1.2, "D16"), (1.5, "D19"), (2.0, "D22")]
)
def test_least_hoops_match_the_manuals_table(diameter, hoop):
    assert items("KISO_PILE_DETAILS", CAST | {"杭径": diameter})("帯鉄筋の最小径") == hoop


@pytest.mark.parametrize(
    "pile, change, rule",
    [
        (CAST, {"主鉄筋本数": 8}, "最小鉄筋比"),
        (CAST, {"主鉄筋本数": 40}, "主鉄筋の純間隔"),
        (CAST, {"主鉄筋径": "D19"}, "主鉄筋径"),
        (CAST, {"主鉄筋かぶり": 0.14}, "かぶり"),
        (CAST, {"帯鉄筋径": "D13"}, "杭頭部の帯鉄筋量"),
        (CAST, {"一般部帯鉄筋間隔": 400}, "一般部の帯鉄筋間隔"),
        (PIPE, {"杭径": 1.2, "板厚": 11}, "板厚"),
        (PIPE, {"工法": "打込み", "杭径": 0.9, "板厚": 11}, "板厚"),
        (SOIL_CEMENT, {"板厚": 8}, "板厚"),
        (SC, {"杭径": 0.7, "板厚": 4.5}, "板厚"),
        (PHC | SPIRAL, {"スパイラル筋間隔": 80}, "スパイラル筋量"),
    ],
)
def test_each_detailing_rule_bites(pile, change, rule):
    assert items("KISO_PILE_DETAILS", pile)("総合判定") == "OK"
    assert items("KISO_PILE_DETAILS", pile | change)(f"{rule}判定") == "NG"


def test_the_rules_of_a_cast_in_place_pile_have_the_manuals_limits():
    pitch = pi * 900 / 24
    assert compared("KISO_PILE_DETAILS", CAST) == {
        name: pytest.approx(pair)
        for name, pair in {
            "設計径": (1.2, 0.8),
            "主鉄筋径": (25, 22),
            "主鉄筋本数": (24, 6),
            "最小鉄筋比": (24 * 506.7 / (3600 * pi), 0.4),
            "最大鉄筋比": (24 * 506.7 / (3600 * pi), 6),
            "主鉄筋の純間隔": (pitch - 25, 50),
            "主鉄筋の中心間隔": (pitch, 300),
            "かぶり": (150 - 12.5 - 16, 120),
            "帯鉄筋径": (16, 13),
            "杭頭部の帯鉄筋間隔": (150, 150),
            "杭頭部の帯鉄筋量": (198.6, 180),
            "一般部の帯鉄筋間隔": (150, 300),
        }.items()
    }


@pytest.mark.parametrize(
    "diameter, least",
    [(0.4, 9), (0.5, 9), (0.8128, 9), (0.9, 12), (1.1, 12), (1.4, 14), (1.6, 16), (2.0, 19)],
)
def test_the_least_plate_of_a_driven_pipe_follows_chugokus_table(diameter, least):
    assert items("KISO_PILE_DETAILS", PIPE | {"工法": "打込み", "杭径": diameter})("tmin") == least


@pytest.mark.parametrize("cover, length", [(None, 570), (25, 550)])
def test_the_amount_of_a_spiral_takes_its_cover(cover, length):
    found = compared("KISO_PILE_DETAILS", PHC | SPIRAL | {"スパイラル筋のかぶり": cover})
    assert found["スパイラル筋量"] == pytest.approx((4 * 63.6 / (70 * length) * 390, 2.45))
    assert (found["スパイラル筋間隔"], found["杭長"]) == ((70, 100), (30, 5))


@pytest.mark.parametrize(
    "diameter, sizes", [(0.6096, [4.5, 4, 2]), (0.7, [4.5, 6, 3]), (1.016, [4.5, 6, 3]), (1.1, [6, 8, 4])]
)
def test_a_site_joint_follows_shizuokas_tables(diameter, sizes):
    details = items("KISO_PILE_DETAILS", PIPE | {"杭径": diameter})
    assert [*map(details, ("裏当てリングの厚さ", "ストッパーの個数", "現場溶接部の目違いの許容値"))] == sizes


@pytest.mark.parametrize("diameter, verdict", [(2.032, "OK"), (2.04, "－")])
def test_a_driven_pipe_wider_than_the_table_is_not_ok(diameter, verdict):
    assert items(DETAILS, PIPE | {"工法": "打込み", "杭径": diameter})("総合判定") == verdict


def test_hoops_a_little_wider_than_150_mm_at_the_head_fail():
    verdicts = [items(DETAILS, CAST | {"帯鉄筋間隔": s})("杭頭部の帯鉄筋間隔判定") for s in (149, 151)]
    assert verdicts == ["OK", "NG"]


def test_a_site_joint_at_the_ends_of_its_tables():
    assert items(DETAILS, PIPE | {"杭径": 0.62})("ストッパーの個数") == 6
    assert compared(DETAILS, PIPE | {"工法": "打込み", "杭径": 2.2})["板厚"][1] == 19
    listed = [quantities(result_of(DETAILS, block(**PIPE | {"杭径": d}))) for d in (2.0, 2.01)]
    assert [found.get("現場溶接部の目違いの許容値") for found in listed] == [4, None]
    assert not notes(PIPE, "施工径")


@pytest.mark.parametrize("pitch, noted", [(299.5, False), (300.5, True)])
def test_the_bars_of_a_lower_section_should_stay_within_300_mm(pitch, noted):
    pile = CAST | {"杭径": 0.3 + 12 * pitch / 1000 / pi, "第2断面位置": 9, "第2断面主鉄筋本数": 12}
    assert notes(pile, "目安の 300 mm") is noted


def test_each_section_has_its_own_items_and_heading():
    found = result_of(DETAILS, block(**CAST, 第2断面位置=9, 第2断面主鉄筋本数=12))
    assert quantities(found)["第2断面の主鉄筋の中心間隔"] == approx(pi * 900 / 12)
    assert [s.label[-4:] for s in found.steps() if s.label.endswith("断面")] == ["第1断面", "第2断面"]


@pytest.mark.parametrize("head, depths", [(-1, [0.5, 5.5]), (0.5, [5.5])])
def test_spirals_are_needed_only_along_the_pile(head, depths):
    soil = [["層厚", "土質", "N値"], [0.5, "砂質土", 1], [5, "砂質土", 6], [30, "砂質土", 40]]
    found = result_of("KISO_PILE_SPIRAL_ZONES", soil, block(**PHC, 杭頭深度=head))
    assert [row[0] for row in found.boundaries] == depths
