"""Each rule's value and limit, typed in from 静岡市 4.2.7, 4.4, 4.5, 5.1 and 5.5, and both sides of each threshold."""

from math import pi

import pytest
from pytest import approx

from kiso_udfs import evaluate, result_of
from kiso_workbooks.templates.columns import caisson, pipe_sheet_pile, shinso
from tests import working_audit
from tests.columns.test_column_foundations import LINER, of_caisson, of_shinso
from tests.support import block


def compared(found):
    """By name: the value, the limit, and whether it passes."""
    assert not working_audit.faults(found)
    return {c.name: (c.value, c.limit, c.verdict == "OK") for c in found.checks() if c.limit is not None}


def holds(found, expected):
    made = compared(found)
    assert {name: made[name] for name in expected} == {k: approx(v) for k, v in expected.items()}


def doubts(found):
    return {check.name for check in found.all_checks() if check.is_doubt}


def sizes(conditions=None, **members):
    blocks = caisson.CONDITIONS | (conditions or {}), caisson.SIZES | members
    return result_of("KISO_CAISSON_DETAILS", *(block(**lines) for lines in blocks))


def test_least_sizes_of_a_caisson():
    holds(
        sizes(隔壁厚=0.6),
        {
            "長辺と短辺の比": (11 / 8, 3, True),
            "底面積": (24 + 16 * pi, 40, True),
            "作業室天井スラブ厚": (1.2, 0.8, True),
            "シャフト孔径": (1.2, 1.2, True),
            "作業室高さ": (2.3, 1.8, True),
            "頂版厚": (3, 1.5, True),
            "側壁厚": (1.2, 0.7, True),
            "隔壁厚": (0.6, 0.5, True),
            "パラペット厚": (0.4, 0.3, True),
            "中間帯鉄筋の径": (16, 16, True),
            "中間帯鉄筋の水平間隔": (900, 1200, True),
            "中間帯鉄筋の鉛直間隔": (600, 1200, True),
        },
    )
    thin = sizes({"基礎形式": "オープン", "側壁厚": 0.8})
    holds(thin, {"1辺の長さ": (11, 20, True), "中間帯鉄筋の鉛直間隔": (600, 1000, True)})
    yielding = {"中間帯鉄筋の水平間隔": (900, 1000, True), "中間帯鉄筋の鉛直間隔": (600, 150, False)}
    holds(sizes(基礎本体の降伏="あり"), yielding)
    assert doubts(sizes({"帯鉄筋間隔": None}, 頂版厚=None, 基礎本体の降伏="あり")) == {
        "頂版厚",
        "中間帯鉄筋の鉛直間隔",
    }


def test_steps_of_the_sizes():
    on_steps = {"頂版厚": 2.5, "隔壁厚": 0.7, "パラペット厚": 0.7, "作業室天井スラブ厚": 0.9}
    assert not list(sizes(**on_steps).remarks())
    off = {label: value + 0.01 for label, value in on_steps.items()}
    assert (
        len(list(sizes({"側壁厚": 1.25}, **off, フリクションカット幅=0.06, 作業室高さ=2.29).remarks())) == 7
    )


@pytest.mark.parametrize(
    ("kind", "plan", "label", "most", "name"),
    [
        ("ニューマチック", "円形", "橋軸方向幅", 15, "平面寸法"),
        ("ニューマチック", "小判形", "直角方向幅", 30, "平面寸法"),
        ("ニューマチック", "矩形", "直角方向幅", 70, "平面寸法"),
        ("オープン", "円形", "橋軸方向幅", 10, "平面寸法"),
        ("オープン", "小判形", "直角方向幅", 15, "平面寸法"),
        ("PCウェル", "円形", "橋軸方向幅", 8, "平面寸法"),
        ("オープン", "円形", "基礎長", 60, "施工深度"),
        ("地中連続壁", "円形", "基礎長", 170, "施工深度"),
        ("PCウェル", "円形", "基礎長", 75, "施工深度"),
        ("ニューマチック", "円形", "基礎長", 69, "作業気圧"),
    ],
)
def test_the_range_of_experience(kind, plan, label, most, name):
    lines = {"基礎形式": kind, "平面形状": plan, "直角方向幅": None}
    assert [name in doubts(sizes(lines | {label: most + more})) for more in (0, 0.1)] == [False, True]


def bars(piles=shinso.PILES, details=None, **changes):
    lines = block(**{"縁端距離": 2.5} | (details or {}))
    return result_of("KISO_SHINSO_DETAILS", block(**shinso.CONDITIONS | changes), piles, lines)


def test_bars_and_spacing_of_a_shinso_group():
    found = bars(主鉄筋の段の間隔=0.1, 一般部帯鉄筋間隔=250)
    holds(
        found,
        {
            "公称径": (2.5, 2, True),
            "杭の中心間隔": (5, 5, True),
            "杭外周からの縁端距離": (1.25, 0.25, True),
            "主鉄筋の径": (35, 22, True),
            "主鉄筋の中心間隔": (pi * 2260 / 20, 300, False),
            "主鉄筋のあき": (pi * 2060 / 20 - 35, 70, True),
            "段と段のあき": (65, 70, False),
            "純かぶり": (120 - 17.5 - 25, 70, True),
            "帯鉄筋の径": (25, 13, True),
            "頭部の帯鉄筋間隔": (150, 150, True),
            "頭部の帯鉄筋量": (100 * 2 * 506.7 / (2500 * 150), 0.2, True),
            "一般部の帯鉄筋間隔": (250, 300, True),
        },
    )
    values = {q.name: q.value for q in found.quantities()}
    assert [values[n] for n in ("掘削深さ", "帯鉄筋を密にする範囲", "帯鉄筋の重ね継手長")] == [15.3, 5, 1000]
    assert compared(bars(主鉄筋径="D22"))["主鉄筋のあき"][1] == 50
    assert compared(bars(details={"粗骨材最大寸法": 40}))["主鉄筋のあき"][1] == 80
    assert not found.open_needs() and bars(details={"縁端距離": 2.4}).open_needs()
    assert doubts(bars(帯鉄筋径=None)) == {"配筋"}


@pytest.mark.parametrize(
    ("places", "verdict"),
    [
        ([(3, 3), (3, -3), (-3, 3), (-3, -3)], "OK"),
        ([(0, 9), (0.004, 3), (0, -3), (0, -9)], "NG"),
        ([(9, 0), (3, 0), (-3, 0), (-9, 0)], "NG"),
        ([(3, 3), (3, -3), (-3, 0)], "NG"),
    ],
)
def test_a_group_has_two_rows_each_way_and_its_longest_pile_tells_the_depth(places, verdict):
    found = bars([shinso.PILES[0], *([x, y, 28 + i, 0, 0] for i, (x, y) in enumerate(places))])
    check = next(check for check in found.checks() if check.name == "杭の配列")
    assert (check.verdict, "施工深度" in doubts(found)) == (verdict, len(places) == 4)
    assert check.reason.startswith(f"{len({round(x) for x, _ in places})}×{len({y for _, y in places})} 列")


def test_a_caisson_above_the_water_needs_no_air_pressure():
    assert next(q.value for q in sizes({"地下水位": 30}).quantities() if q.name == "作業気圧") == 0


def test_a_single_shinso():
    def single(length):
        piles = [shinso.PILES[0], [0, 0, length, 0, 0]]
        return bars(piles, 杭径=6, 主鉄筋本数=100, 一般部帯鉄筋間隔=200, 土留め構造="ライナープレート")

    holds(single(30), {"公称径": (6.05, 5, True), "帯鉄筋量": (506.7 * 5, 95_660 / (pi * 5.76) / 4, True)})
    assert (doubts(single(30)), doubts(single(30.1))) == (set(), {"施工深度"})


def test_the_valley_side_takes_half_at_least():
    assert [evaluate("KISO_SHINSO_LOAD_SHARE", 900, 1, 2, item) for item in ("P1", "P2")] == [300, 600]
    assert not working_audit.faults(result_of("KISO_SHINSO_LOAD_SHARE", 900, 2, 1))


def lining(**lines):
    return result_of("KISO_SHINSO_LINING", block(**LINER | lines))


def test_a_plate_and_its_rings_share_the_moment_by_stiffness():
    rings = {
        "補強リング間隔": 2,
        "補強リングの断面積": 30,
        "補強リングの断面二次モーメント": 840,
        "補強リングの断面係数": 134,
    }
    critical, mean = 3 * 2e8 * 560e-8 / 1.25**3, 100 * 1.25 / 55e-4 / 1000
    moment = 100 * 1.25 * 0.0125 / (1 - 100 / critical)
    holds(
        lining(**rings, 側圧=100),
        {
            "厚さ": (2.7, 2.7, True),
            "座屈": (100, critical / 1.5, True),
            "ライナープレートの圧縮応力度": (mean, 175, True),
            "ライナープレートの曲げ圧縮応力度": (mean + moment / 4 / 46e-3, 175, True),
            "補強リングの曲げ圧縮応力度": (mean + moment * 3 / 4 / 67e-3, 210, True),
        },
    )
    assert compared(lining(厚さ=3.2))["厚さ"] == (3.2, 2.7, True)
    assert compared(lining(ライナープレートの材質="SPHC"))["ライナープレートの圧縮応力度"][1] == 145


def test_mortar_takes_no_tension():
    mortar = {"土留め構造": "モルタルライニング", "厚さ": 200, "掘削深さ": 10, "モルタルの制限値": 3}
    critical, mean = 3 * 6.8e6 * 0.2**3 / 12 / 1.35**3, 100 * 1.35 / 0.2 / 1000
    bent = 100 * 1.35 * 0.0135 / (1 - 100 / critical) / (0.2**2 / 6) / 1000
    expected = {
        "ライニングの曲げ圧縮応力度": (mean + bent, 3, True),
        "ライニングの引張応力度": (bent - mean, 0, True),
    }
    holds(lining(**mortar), expected | {"厚さ": (200, 100, True)})
    assert not doubts(lining(**mortar))
    assert doubts(lining(**mortar | {"モルタルの制限値": 3.1})) == {"モルタルの制限値"}


STILL = caisson.LOADS[:2]


def test_entry_into_the_bearing_layer():
    def entry(call):
        return compared(result_of(*call))["支持層への根入れ"]

    assert entry(of_caisson(STILL)) == (2, 0.5, True)
    assert entry(of_caisson(STILL, 基礎形式="地中連続壁")) == (2, 1.2, True)
    rock = [*shinso.SOIL[:3], [3, *shinso.SOIL[3][1:]], shinso.SOIL[3]]
    found = result_of(*of_shinso(shinso.LOADS[:2], soil=rock))
    holds(
        found,
        {"支持層への根入れ": (8, 0.5, True), "有効根入れ深さ": (12, 2.5, True), "杭の中心間隔": (5, 5, True)},
    )
    for length, verdict in ((4, "NG"), (4.1, "OK")):
        checks = sizes({"基礎長": length}).checks()
        assert next(check.verdict for check in checks if check.name == "有効根入れ深さ") == verdict


@pytest.mark.parametrize(("kind", "below"), [("ニューマチック", 8), ("地中連続壁", 3.6), ("鋼管矢板", 3)])
def test_the_soil_table_reaches_the_zone_of_failure(kind, below):
    def doubted(more):
        if kind == "鋼管矢板":
            template, name, lines = pipe_sheet_pile, "KISO_PIPE_SHEET_PILE", pipe_sheet_pile.CONDITIONS
        else:
            template, name, lines = caisson, "KISO_CAISSON", caisson.CONDITIONS | {"基礎形式": kind}
        upper, last = template.SOIL[:-1], template.SOIL[-1]
        thickness = lines["基礎長"] + 2 + below + more - sum(row[0] for row in upper[1:])
        found = result_of(name, [*upper, [thickness, *last[1:]]], block(**lines), template.LOADS[:2])
        return "地層表の深さ" in doubts(found)

    assert (doubted(-0.1), doubted(0.1)) == (True, False)


@pytest.mark.parametrize(
    ("label", "value"),
    [
        ("極限支持力度", 41_000),
        ("摩擦係数", 0.75),
        ("付着力", 210),
        ("せん断耐力", 5e5),
        ("降伏モーメント", 4.1e6),
    ],
)
def test_entered_resistances_past_belief_are_doubts(label, value):
    call = of_caisson(block(**caisson.PIER), "タイプⅠ", name="KISO_CAISSON_LEVEL2", **{label: value})
    assert evaluate(*call, "総合判定") == "－"


def test_the_slope_raises_a_need_and_a_crooked_layout_a_doubt():
    def found(**changes):
        return result_of(*of_shinso(shinso.LOADS[:2], **changes))

    standing = {need.name: need.standing for need in found(斜面の傾斜角=10).open_needs()}
    assert (standing["斜面を含む全体の安定"], standing["組杭のねじり"]) == (False, True)
    assert "斜面の傾斜角の適用範囲" not in doubts(found(斜面の傾斜角=10))
    assert "ねじれの影響" in doubts(found(piles=shinso.PILES[:4]))
