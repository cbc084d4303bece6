"""Temporary bridges and decking, against the manual's formulas written out and the shared beam solver."""

from itertools import product
from math import hypot

import numpy as np
import pytest

from kiso_udfs import evaluate, result_of
from tests.support import block, reason
from tests.working_audit import faults

SOIL = [["層厚", "土質", "N値"], [40, "砂質土", 30]]
DECK = {
    "用途": "工事用仮橋",
    "支間": 6,
    "幅員": 6,
    "活荷重": "A活荷重",
    "覆工受桁": "H-400",
    "桁受け": "H-350",
    "ボルト本数": 8,
}
BENT = {"杭": "H-350", "突出長": 4, "根入れ長": 12}
BRACED = {"綾構の段数": 1, "綾構の段高": 2.5, "斜材": "L-100×10", "水平継材": "[-200×80"}
COLUMNS = ["接地", "全重量", "最大荷重", "接地長", "中心間隔", "接地幅", "向き", "隣接荷重"]
CRAWLER = ["クローラ等分布", 600, 450, 4.8, 3.6, 0.8, None, None]
G = 9.80665e-3


def arguments(deck=(), bent=BRACED, machine=None):
    machines = machine and [COLUMNS, machine]
    return SOIL, block(**DECK | dict(deck)), block(**BENT | dict(bent)), machines


def bridge(*args, **named):
    return result_of("KISO_TEMP_BRIDGE", *arguments(*args, **named))


def value(item, *args, **named):
    return evaluate("KISO_TEMP_BRIDGE", *arguments(*args, **named), item)


def test_t_loading_along_the_girders():
    wheel, dead = 100 * (1 + 0.5 + 0.125) * (6 / 32 + 7 / 8), 2 * 2 + 172 * G
    deck = {"活荷重": "B活荷重"}
    reaction = dead * 6 + 1.3 * wheel
    assert value("覆工受桁の曲げモーメント", deck) == pytest.approx(dead * 36 / 8 + 1.3 * wheel * 6 / 4)
    assert value("覆工受桁のせん断力", deck) == pytest.approx(dead * 3 + 1.3 * wheel)
    assert value("覆工受桁のたわみ", deck) == pytest.approx(wheel * 216 / (48 * 2e8 * 66600e-8) * 1e3)
    assert value("桁受けの曲げモーメント", deck) == pytest.approx(reaction * 2 / 4 + 135 * G * 4 / 8)
    assert value("桁受けの最大反力", deck) == pytest.approx(reaction + 135 * G * 2)
    assert value("ボルトの必要本数", deck) == 3
    assert value("杭列の水平荷重", deck) == pytest.approx(0.1 * 2 * 200)


@pytest.mark.parametrize(
    ("deck", "share"), [({"幅員": 4}, 112.5), ({"幅員": 5}, 162.5), ({"幅員": 4, "対面交通": "あり"}, 162.5)]
)
def test_a_second_vehicle_counts_once_its_wheels_fit(deck, share):
    assert bridge(deck).decking.girders.cases[0].vehicle.moment.value == pytest.approx(share * 6 / 4)


def test_t_loading_across_the_girders_uses_the_equivalent_uniform_load():
    girders = bridge({"走行方向": "直角", "支間": 3}).decking.girders
    moment = 100 * (3 - 1.0 / 2) ** 2 / (2 * 3)  # The wheels of two vehicles, 1 m apart.
    assert girders.cases[0].vehicle.moment.value == pytest.approx(moment)
    assert girders.deflection == pytest.approx(5 * (8 * moment / 9) * 81 / (384 * 2e8 * 66600e-8) * 1e3)


def test_a_crawler_along_the_girders():
    case = bridge(machine=CRAWLER).decking.girders.cases[1]
    share = 450 * (1 - 0.8 / 8)
    assert case.moment == pytest.approx(1.3 * share * (2 * 6 - 4.8) / 8)
    assert case.shear == pytest.approx(1.3 * share * (1 - 2.4 / 6))
    assert case.reaction == pytest.approx(1.3 * share * (1 - 1.2 / 6))
    by_reaction = BRACED | {"重機の水平荷重": "反力から"}
    assert value("杭列の水平荷重", bent=by_reaction, machine=CRAWLER) == pytest.approx(0.15 * 600 * 0.8)


def contact_points(footing):
    """Lengthwise and sideways position, and force, of the machine of the scan below."""
    if footing == "アウトリガー":
        return np.array([(0, 0, 420), (2.4, 0, 80), (0, 1.6, 80), (2.4, 1.6, 20)], dtype=float).T
    u, v = (np.arange(24) + 0.5) / 24, (np.arange(4) + 0.5) / 4
    shape = np.ones(24) if footing == "クローラ等分布" else 2 * u
    tracks = ((0, 420), (1.6, 180))
    return np.array(
        [
            (2.4 * a, y + 0.4 * b, p * w / 96)
            for y, p in tracks
            for a, w in zip(u, shape, strict=True)
            for b in v
        ]
    ).T


@pytest.mark.parametrize("heading", ["平行", "直角"])
@pytest.mark.parametrize("footing", ["クローラ等分布", "クローラ三角形分布", "アウトリガー"])
def test_machines_against_a_scan_over_the_whole_deck(footing, heading):
    row = [footing, 600, 420, 2.4, 1.6, 0.4, heading, 80 if footing == "アウトリガー" else None]
    found = bridge({"覆工受桁間隔": 3}, machine=row).decking.girders.cases[1].vehicle
    x, y, force = contact_points(footing)
    if heading == "直角":
        x, y = y, x
    order, shifts = x.argsort(), np.arange(-60, 131) * 0.05
    at = x[order] + shifts[:, None]
    moment = 0.0
    for sideways in np.arange(-10, 51) * 0.05:
        on = (force * np.maximum(1 - np.abs(y - sideways) / 3, 0))[order] * ((at >= 0) & (at <= 6))
        left = (on * (6 - at)).sum(axis=1, keepdims=True) / 6
        moment = max(moment, (left * at - on.cumsum(axis=1) * at + (on * at).cumsum(axis=1))[on > 0].max())
    assert found.moment.value == pytest.approx(moment, rel=2e-3)


def test_a_footbridge_carries_the_crowd_without_impact():
    deck = {"活荷重": "なし", "歩道幅": 6}
    assert bridge(deck).decking.girders.cases[0].moment == pytest.approx(5 * 2 * 36 / 8)


@pytest.mark.parametrize("axis", ["弱軸", "強軸"])
@pytest.mark.parametrize("bracing", [BRACED, {}])
def test_piles_against_the_beam_solver(bracing, axis):
    sway = bridge(bent=bracing | {"直角方向の曲げ軸": axis, "根入れ長": 20}).piles.sway
    assert sway.subgrade.ei == pytest.approx(2e8 * (13600e-8 if axis == "弱軸" else 39800e-8))
    assert sway.unit == pytest.approx(sway.finite(), rel=1e-3)


def test_a_short_pile_is_solved_at_its_length():
    piles = bridge(bent={"根入れ長": 2}).piles
    assert not piles.sway.semi_infinite
    assert piles.displacement > 1.05 * bridge(bent={}).piles.displacement
    assert bridge(bent={"根入れ長": 2}).steps()


def test_buckling_lengths_go_to_their_own_axes():
    piles = bridge().piles
    weak, strong = piles.sway.subgrade.beta, piles.lengthwise.beta
    member = piles.governing.member
    assert (member.weak_length, member.strong_length) == pytest.approx(
        (max(2.5, 1.5 + 1 / weak), 4 + 1 / strong)
    )
    assert member.weak_moment == pytest.approx((1 + 4 * weak) / (2 * weak) * 40 / 4)
    turned = bridge(bent=BRACED | {"直角方向の曲げ軸": "強軸"}).piles.governing.member
    assert turned.weak_length == pytest.approx(4 + 1 / weak)
    assert turned.moment and not turned.weak_moment


def test_bracing_stresses():
    assert value("水平継材の軸圧縮応力度", machine=CRAWLER) == pytest.approx(90e3 / (2 * 3133))
    assert value("斜材の軸圧縮応力度", machine=CRAWLER) == pytest.approx(
        90e3 / (3 * 1900 * 2 / hypot(2, 2.5))
    )


def test_public_use_needs_an_earthquake_and_a_larger_safety_factor():
    public = {"用途": "一般供用仮橋"}
    assert value("総合判定") == "OK"
    assert value("総合判定", public) == "－"
    assert value("総合判定", public, BRACED | {"設計水平震度": 0.2}) == "OK"
    assert value("許容支持力", public) == pytest.approx(value("許容支持力") * 2 / 3)
    assert value("衝撃係数", public) == pytest.approx(20 / 56)


def test_an_assumed_pile_count_is_noted():
    assert any("1 列 5 本" in note for note in bridge({"幅員": 7}).notes())
    assert not any("杭を 1 列" in note for note in bridge().notes())


def test_an_unbraced_bridge_is_not_passed_without_a_displacement_limit():
    low = {"突出長": 1.5}
    assert [value("総合判定", bent=low | limit) for limit in ({}, {"許容変位": 50}, {"許容変位": 1})] == [
        "－",
        "OK",
        "NG",
    ]


@pytest.mark.parametrize(
    ("check", "deck", "bent"),
    [
        ("勾配", {"勾配": 6.5}, {}),
        ("幅員", {"幅員": 4, "対面交通": "あり"}, {}),
        ("支間の適用範囲", {"支間": 16}, {}),
        ("覆工受桁の最小断面", {"覆工受桁": "H-200"}, {}),
        ("覆工受桁の曲げ応力度", {"覆工受桁": "H-900×300", "支間": 9.5}, {}),
        ("ボルト本数", {"ボルト本数": 2}, {}),
        ("杭の最小断面", {}, {"杭": "H-250"}),
        ("杭の最小断面", {}, {"杭": "H-600×200"}),
        ("桁下余裕", {}, {"最高水位": 3.6}),
    ],
)
def test_each_rule_can_fail(check, deck, bent):
    assert value(f"{check}判定", deck, BRACED | bent) == "NG"


def test_steel_quantities():
    kg = 8 * 6 * 172 + 3 * 6 * 135 + 12 * 16 * 135 + 6 * 6 * 24.6 + 18 * hypot(2, 2.5) * 14.9
    assert value("鋼材質量") == pytest.approx(kg / 1e3)


def test_steps_on_every_branch():
    decks = [
        {"用途": "路面覆工", "走行方向": "直角", "勾配": 3, "支間": 14, "歩道幅": 2, "径間数": 1},
        {
            "用途": "一般供用仮橋",
            "活荷重": "B活荷重",
            "歩道幅": 1.5,
            "横継材": "[-300×90×9",
            "横継材の列数": 1,
        },
        {
            "活荷重": "なし",
            "歩道幅": 6,
            "桁受け": "[-380×100×13×20",
            "桁受け本数": 2,
            "ボルトの種類": "普通",
            "杭間隔": 3,
        },
    ]
    loads = {"設計水平震度": 0.2, "最高水位": 2, "流速": 2, "施工誤差の傾斜": 1, "その他の水平荷重": 5}
    bents = [BRACED | loads, loads | {"直角方向の曲げ軸": "強軸"}, {"突出長": 0}, {"直角方向の座屈長": 3}]
    for deck, bent, machine in product(decks, bents, (None, CRAWLER)):
        result = bridge(deck, bent, machine)
        assert not faults(result) and result.notes() and all(table.body() for table in result.tables())


@pytest.mark.parametrize(
    ("word", "deck", "bent", "machine"),
    [
        ("活荷重がありません", {"活荷重": "なし"}, {}, None),
        ("覆工板の重量", {"覆工受桁間隔": 4}, {}, None),
        ("両方", {"横継材の列数": 1}, {}, None),
        ("突出長を超えて", {}, BRACED | {"綾構の段数": 2}, None),
        ("張出し", {}, {"杭本数": 3}, None),
        ("仮想固定点", {}, {"根入れ長": 0.5}, None),
        ("1/2 以上", {}, {}, ["クローラ等分布", 600, 200, 4.8, 3.6, 0.8, None, None]),
    ],
)
def test_refusals(word, deck, bent, machine):
    assert word in reason("KISO_TEMP_BRIDGE", *arguments(deck, bent, machine))
