"""Double-wall cofferdams, against pressures integrated numerically and closed forms for uniform ground."""

from math import cos, pi, radians, tan

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from kiso_calc.excavation import Plan
from kiso_calc.ground import Layer, Profile, SoilKind
from kiso_calc.materials import find_sheet_pile
from kiso_calc.retaining import Wall, WallSection, WallSupport, strutted_wall
from kiso_udfs import evaluate, result_of
from tests.support import block, reason

HEADER = ["層厚", "土質", "N値", "γ", "φ", "c"]
SAND = [HEADER, [40, "砂質土", 25, 19, 35, 0]]
CLAY = [HEADER, [40, "粘性土", 8, 17, 0, 50]]
DAM = {
    "天端高": 4,
    "締切り幅": 5,
    "外水位": 3,
    "鋼矢板": "Ⅲ型",
    "タイロッド深さ": 0.5,
    "タイロッド間隔": 1.6,
    "タイロッド径": 36,
    "タイロッド腹起し": "[-200×80",
}
PIT = {"河床からの掘削深さ": 3, "掘削幅": 12, "掘削長さ": 16, "内側矢板": "Ⅳ型"}
LEVEE = {
    "施工時期": "非出水期",
    "河川の規模": "その他",
    "計画高水流量": 300,
    "既往最高水位": 3,
    "締切り後の流下水位": 2.8,
    "既設堤防高": 5,
    "既設堤防天端幅": 3,
    "取付長さ": 5,
    "締切り延長": 40,
}
FACTORS = {f"{mode}の所要安全率": 1.2 for mode in ("滑動", "転倒", "支持力", "せん断変形")}
HALF_RULE = {"タイロッド張力の求め方": "側圧の1/2"}
KA, KP = tan(radians(27.5)) ** 2, tan(radians(62.5)) ** 2


def strutted(dam=(), pit=(), soil=SAND, depths=(1, 4)):
    supports = [["深度"], *([depth] for depth in depths)]
    return "KISO_COFFERDAM_STRUTTED", soil, block(**DAM | dict(dam)), block(**PIT | dict(pit)), supports


def freestanding(dam=(), levee=FACTORS, soil=SAND):
    return "KISO_COFFERDAM_FREESTANDING", soil, block(**DAM | dict(dam)), block(**LEVEE | dict(levee))


def numbers(call):
    return [q.value for q in result_of(*call).quantities() if isinstance(q.value, float)]


def test_outer_wall_against_numerical_integration():
    balance = evaluate(*strutted(), "外側矢板のつり合い深さ")
    dz = (3.5 + balance) / 20_000
    z = 0.5 + (np.arange(20_000) + 0.5) * dz
    active = KA * (10 + 19 * np.minimum(z, 2) + 10 * np.maximum(z - 2, 0))
    driving = active + np.interp(z, [2, 4, 4 + balance], [0, 20, 0])
    passive = KP * 10 * np.maximum(z - 4, 0)
    assert (driving * (z - 0.5)).sum() == pytest.approx((passive * (z - 0.5)).sum(), rel=1e-6)

    pull = (KA * (10 + 19.5) / 4 + (driving - passive).sum() * dz) * 1.6
    assert evaluate(*strutted(), "つり合いによるタイロッドの張力") == pytest.approx(pull, rel=1e-3)
    assert evaluate(*strutted(), "タイロッド腹起しの曲げモーメント") == pytest.approx(pull * 0.16, rel=1e-3)

    support = 4 + 2 * balance / 3
    assert evaluate(*strutted(), "外側矢板の仮想支持点") == pytest.approx(support - 4)
    load = np.maximum(driving - passive, 0) * (z < support) * dz
    shear = (load * (support - z)).sum() / (support - 0.5) - load.cumsum()
    moment = (shear * dz).cumsum().max()
    assert evaluate(*strutted(), "外側矢板の最大曲げモーメント") == pytest.approx(moment, rel=1e-3)
    assert evaluate(*strutted(), "外側矢板の応力度") == pytest.approx(moment * 1e3 / (0.6 * 1340), rel=1e-3)


def test_embedment_is_the_deeper_of_the_two_rules():
    assert evaluate(*strutted(), "外側矢板の必要根入れ長") == 6
    loose = strutted(
        pit={"河床からの掘削深さ": 0.5}, soil=[HEADER, [40, "砂質土", 8, 17, 25, 0]], depths=(1, 3)
    )
    assert evaluate(*loose, "外側矢板の必要根入れ長") == pytest.approx(
        1.2 * evaluate(*loose, "外側矢板のつり合い深さ")
    )


def test_tie_rods_and_wales_by_the_manuals_formulas():
    pull = (KA * ((10 + 48) + (48 + 68)) + 10 / 2 * (2 / 3 * 3) ** 2) / 2 * 1.6
    call = strutted(HALF_RULE | {"タイロッドの有効断面積": 817})
    assert evaluate(*call, "タイロッドの張力") == pytest.approx(pull)
    assert evaluate(*call, "タイロッドの応力度") == pytest.approx(pull * 1e3 / 817)
    assert evaluate(*call, "タイロッド腹起しの曲げモーメント") == pytest.approx(pull * 1.6 / 10)


@pytest.mark.parametrize("make", [strutted, freestanding])
def test_a_rod_too_thin_for_equilibrium_passes_only_on_request(make):
    thin = {"タイロッド径": 28}
    assert evaluate(*make(thin), "タイロッドの応力度判定") == "NG"
    assert evaluate(*make(thin | HALF_RULE), "タイロッドの応力度判定") == "OK"
    result = result_of(*make(thin | HALF_RULE))
    assert result.steps() and any("小さい方で照査" in note for note in result.notes())


def test_the_manuals_pull_is_the_least_that_is_used():
    call = strutted({"タイロッド深さ": 0, "上載荷重": 0}, soil=[HEADER, [40, "粘性土", 30, 19, 0, 300]])
    half = evaluate(*call, "側圧の1/2によるタイロッドの張力")
    assert evaluate(*call, "つり合いによるタイロッドの張力") < half == evaluate(*call, "タイロッドの張力")


def test_inner_wall_is_a_single_wall_from_the_crest():
    ground = Profile([Layer(44, SoilKind.SAND, 25, gamma=19, c=0, phi=35)])
    wall = Wall(7, WallSection.sheet_pile(find_sheet_pile("Ⅳ型")), back_water=1, plan=Plan(12, 16))
    single, inner = (
        strutted_wall(ground, wall, [WallSupport(1), WallSupport(4)]),
        result_of(*strutted()).inner,
    )
    assert [inner.moment, inner.embedment.required, *inner.reactions] == pytest.approx(
        [single.moment, single.embedment.required, *single.reactions]
    )


@pytest.mark.parametrize(
    ("check", "dam", "verdict"),
    [
        ("天端高", {"天端高": 3.9}, "NG"),
        ("締切り幅", {"締切り幅": 1.9}, "NG"),
        ("外側矢板の根入れ長", {"根入れ長": 5.5}, "NG"),
        ("タイロッドの最小径", {"タイロッド径": 25}, "NG"),
        ("タイロッド間隔", {"タイロッド間隔": 1.8}, "NG"),
        ("タイロッドの応力度", {"タイロッド径": 42}, "－"),
        ("タイロッドの応力度", {"タイロッド径": 42, "タイロッドの許容引張応力度": 129}, "OK"),
    ],
)
def test_rules_of_the_strutted_type(check, dam, verdict):
    assert evaluate(*strutted(dam), f"{check}判定") == verdict


def test_freeboard_on_both_sides_of_each_printed_boundary():
    table = {200: (0.6, 0.8), 500: (0.8, 1.0), 2000: (1.0, 1.2), 5000: (1.2, 1.5), 10_000: (1.5, 2.0)}
    for discharge, pair in table.items():
        assert (evaluate("KISO_FREEBOARD", discharge - 0.1), evaluate("KISO_FREEBOARD", discharge)) == pair


@pytest.mark.parametrize(
    ("levee", "height"),
    [({}, 3.8), ({"波浪の余裕": 0.3}, 4.1), ({"既設堤防高": 3.5}, 3.5), ({"施工時期": "出水期"}, 5)],
)
def test_height_of_the_self_standing_type(levee, height):
    assert evaluate(*freestanding(levee=levee), "必要天端高") == pytest.approx(height)


@pytest.mark.parametrize(
    ("check", "dam", "levee"),
    [
        ("締切り幅", {"締切り幅": 4}, {"河川の規模": "大河川"}),
        ("取付長さ", {}, {"既設堤防天端幅": 6}),
        ("設計対象水位", {}, {"締切り後の流下水位": 3.2}),
    ],
)
def test_rules_of_the_self_standing_type(check, dam, levee):
    assert evaluate(*freestanding(dam, levee), f"{check}判定") == "NG"


def test_the_dry_season_level_needs_both_of_its_candidates():
    levees = ({"締切り後の流下水位": None, "既往最高水位": level} for level in (3, 3.1))
    assert [evaluate(*freestanding(levee=levee), "設計対象水位判定") for levee in levees] == ["－", "NG"]


def test_stability_in_uniform_sand_closed_forms():
    call = freestanding({"根入れ長": 4})
    push, tilt = 45 + 30 * 4 + KA * 80, 45 * 5 + 120 * 2 + KA * 80 * 4 / 3
    weight, uplift = 5 * (19 * 2 + 20 * 2 + 10 * 4), 75
    sliding = (KP * 80 + (weight - uplift) * tan(radians(35))) / push
    assert evaluate(*call, "滑動の安全率") == pytest.approx(sliding)
    assert evaluate(*call, "転倒の安全率") == pytest.approx(
        (weight * 2.5 + KP * 80 * 4 / 3) / (tilt + uplift * 10 / 3)
    )
    k = cos(radians(35)) ** 2 / (2 - cos(radians(35)) ** 2)
    at_ground = evaluate(*call, "深度別のせん断変形")[1]
    assert at_ground[3] == pytest.approx(k * tan(radians(35)) * (38 + 96) / (3 * 45 / (2 * 5)))


def test_bearing_on_clay_is_prandtls():
    push, tilt = 45 + 120 + 0.3 * 8 * 8, 225 + 240 + 0.3 * 8 * 8 * 4 / 3
    hold, prop = 100 * 4 + 8 * 8, 400 * 2 + 64 * 4 / 3
    vertical = 5 * (78 + 8 * 4) - 75
    width = 5 - 2 * (tilt - push / hold * prop + 75 * 5 / 6) / vertical
    safety = width * ((2 + pi) * 50 + 32) / (vertical + 50)
    assert evaluate(*freestanding({"根入れ長": 4}, soil=CLAY), "支持力の安全率") == pytest.approx(safety)


def test_stability_is_unconfirmed_and_needs_its_safety_factors():
    assert evaluate(*freestanding(), "転倒判定") == "OK"
    assert evaluate(*freestanding(levee={}), "転倒判定") == "－"
    assert any(note.startswith("要確認（鋼矢板二重式") for note in result_of(*freestanding()).notes())


@settings(max_examples=4)
@given(st.floats(0.2, 9), st.sampled_from([SAND, CLAY]))
def test_splitting_a_layer_changes_nothing(depth, soil):
    row = soil[1]
    split = [HEADER, [depth, *row[1:]], [40 - depth, *row[1:]]]
    for make in (strutted, freestanding):
        whole, parts = (numbers(make(soil=s)) for s in (soil, split))
        assert parts == pytest.approx(whole, rel=2e-3)


@settings(max_examples=4)
@given(st.floats(3, 8), st.floats(0.1, 3))
def test_a_wider_block_is_no_less_stable(width, more):
    for mode in ("滑動", "転倒", "せん断変形"):
        narrow, wide = (
            evaluate(*freestanding({"締切り幅": b}), f"{mode}の安全率") for b in (width, width + more)
        )
        assert wide >= narrow


def test_steel_quantities():
    kg = 2 * 100 * 8 * 60 + 25 * 5 * pi * 0.018**2 * 77 / 9.80665e-3 + 4 * 40 * 24.6
    assert evaluate(*freestanding({"根入れ長": 4}), "鋼材質量") == pytest.approx(kg / 1e3)


@pytest.mark.parametrize("soil", [SAND, CLAY, [HEADER, [2, *CLAY[1][1:]], SAND[1]]])
def test_steps_on_every_branch(soil):
    low_tie = {"タイロッド深さ": 2, "タイロッドの有効断面積": 800, "中詰土のN値": 15, "上載荷重": 0}
    flood = {"施工時期": "出水期", "計画高水位": 3}
    narrow = {"締切り幅": 1, "根入れ長": 0.5}
    for call in (
        strutted(soil=soil),
        strutted(low_tie, soil=soil, depths=(2,)),
        freestanding(low_tie, flood, soil),
        freestanding(narrow, soil=soil),
    ):
        result = result_of(*call)
        assert result.steps() and result.notes() and all(table.body() for table in result.tables())


def test_the_base_takes_its_artesian_head():
    soil = [HEADER, [10, *CLAY[1][1:]], SAND[1]]
    verdicts = [
        evaluate(*strutted(pit={"被圧水頭": head}, soil=soil), "内側矢板の盤ぶくれ判定") for head in (5, 13)
    ]
    assert verdicts == ["OK", "NG"]


def test_an_estimate_is_noted_once_for_both_walls():
    layers = [["層厚", "土質", "N値", "γ"], *[[1, "砂質土", 20, 19]] * 25]
    assert sum("φ は空欄" in note for note in result_of(*strutted(soil=layers)).notes()) == 1


def test_refusals():
    assert "天端高" in reason(*strutted({"外水位": 4.5}))
    assert "中詰土のN値" in reason(*strutted(depths=(1,)))
    assert "計画高水流量" in reason(*freestanding(levee={"計画高水流量": None}))
    assert "地層表" in reason(*freestanding(soil=[HEADER, [1, "砂質土", 25, 19, 35, 0]]))
