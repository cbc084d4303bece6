"""The tables and limits of cofferdams and temporary bridges, against 中国地整 設計マニュアル 第5章."""

from math import pi, radians, tan

import pytest

from kiso_calc.core.figures import Drawing
from kiso_udfs import evaluate, result_of
from tests.temporary.bridge.test_design import BRACED, CRAWLER, G, bridge, value
from tests.temporary.cofferdam.test_design import FACTORS, freestanding, strutted


def sides(result):
    return {c.name: (c.value, c.relation, c.limit) for c in result.checks() if c.limit}


def assert_sides(result, expected):
    found = sides(result)
    for name, (amount, relation, limit) in expected.items():
        assert found[name] == (pytest.approx(amount, rel=1e-3), relation, pytest.approx(limit)), name


@pytest.mark.parametrize(
    ("panel", "weights"),
    [("鋼製", (2.0, 2.0)), ("鋼製舗装付", (2.5, 2.6)), ("鋼・コンクリート合成", (2.8, 3.3))],
)
def test_panel_weights_are_table_5_5_1(panel, weights):
    for length, weight in zip((2, 3), weights, strict=True):
        dead = value("覆工受桁の死荷重", {"覆工板": panel, "覆工受桁間隔": length})
        assert dead == pytest.approx(weight * length + 172 * G)


@pytest.mark.parametrize(("size", "pitch"), [(16, 2), (20, 2.5), (22, 2.5), (24, 3), (27, 3), (30, 3.5)])
def test_thread_areas_follow_from_the_pitch(size, pitch):
    """The stress area of a metric thread; an ordinary bolt takes 135 N/mm² in shear."""
    each = 135 * pi / 4 * (size - 0.9382 * pitch) ** 2 / 1e3
    assert evaluate("KISO_BOLT_COUNT", 1000 * each, f"M{size}", "普通") == pytest.approx(1000, abs=3)


def test_both_sides_of_a_bridges_checks():
    result = bridge({"勾配": -3}, BRACED | {"最高水位": 3, "流速": 2, "許容変位": 40}, CRAWLER)
    ultimate = 200 * 30 * 0.35**2 + 1.4 * 12 * 2 * 0.9 * 30
    girder = (4 + 172 * G) * 6 + 1.3 * 405 * 0.8
    own = 135 * G * (2 + 16) + 2 * 14.9 * G * (2**2 + 2.5**2) ** 0.5 + 2 * 24.6 * G * 2
    force, beta = (90 + 0.7 * 2**2 * 0.35 * 3 * 4) / 4, result.piles.sway.subgrade.beta
    sway = ((1 + 4 * beta) ** 3 + 2) / (12 * 2e8 * 13600e-8 * beta**3) * force * 1e3
    assert_sides(
        result,
        {
            "覆工受桁のたわみ": (5 * 405 * 0.9 * 36 / (48 * 2e8 * 66600e-8) * 1e3, "≦", 15),
            "桁受けのたわみ": (405 * 0.8 * 8 / (48 * 2e8 * 39800e-8) * 1e3, "≦", 5),
            "ボルト本数": (8, "≧", 5),
            "支間の適用範囲": (6, "≦", 15),
            "勾配": (3, "≦", 6),
            "幅員": (6, "≧", 6),
            "桁下余裕": (1, "≧", 0.5),
            "杭の支持力": (girder + own, "≦", ultimate / 2),
            "杭頭変位": (sway, "≦", 40),
        },
    )
    assert sides(bridge({"支間": 12}))["覆工受桁のたわみ"][2] == 25
    assert sides(bridge())["幅員"][2] == 4


def test_both_sides_of_a_cofferdams_checks():
    dam = {"根入れ長": 6.5, "タイロッド張力の求め方": "側圧の1/2"}
    pull = (tan(radians(27.5)) ** 2 * 174 + 20) / 2 * 1.6
    shared = {
        "タイロッドの応力度": (pull * 1e3 / (0.75 * pi * 18**2), "≦", 141),
        "タイロッドの最小径": (36, "≧", 28),
        "タイロッド腹起しのせん断応力度": (0.3 * pull * 1e3 / (178 * 7.5), "≦", 120),
    }
    result = result_of(*strutted(dam, {"平水位": 2.5}))
    outer = {"天端高": (4, "≧", 3.5), "締切り幅": (5, "≧", 2), "外側矢板の根入れ長": (6.5, "≧", 6)}
    assert_sides(result, shared | outer)
    assert sides(result)["外側矢板の応力度"][1:] == ("≦", 270)
    levee = {
        "天端高": (4, "≧", 3.8),
        "締切り幅": (5, "≧", 3),
        "取付長さ": (5, "≧", 5),
        "設計対象水位": (3, "≧", 3),
    }
    assert_sides(result_of(*freestanding(dam)), shared | levee | {"浸透破壊": (6, "≧", 3.5)})
    factors = dict(zip(FACTORS, (1.2, 1.3, 1.4, 1.5), strict=True))
    found = sides(result_of(*freestanding(levee=factors | {"河川の規模": "大河川"})))
    assert [found[name][2] for name in ("滑動", "転倒", "支持力", "せん断変形", "締切り幅")] == [
        1.2,
        1.3,
        1.4,
        1.5,
        5,
    ]


def test_general_drawings_carry_the_entered_dimensions():
    def dimensions(result):
        (general,) = (figure for figure in result.figures() if figure.general)
        drawing = next(view for view in general.views if isinstance(view, Drawing))
        return {getattr(part, "text", "") for part in drawing.parts}

    assert {"5,000", "3,000", "4,500"} <= dimensions(result_of(*freestanding({"根入れ長": 4.5})))
    assert {"5,000", "3,000", "6,000"} <= dimensions(result_of(*strutted()))
    assert {"6,000", "2,500", "1,500", "12,000", "3×2,000"} <= dimensions(bridge())
