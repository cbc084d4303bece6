"""A cofferdam's earthquake, seepage and slip circle, against closed forms and independent slices."""

from math import pi, radians, sqrt, tan

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from kiso_udfs import evaluate, result_of
from tests.support import reason
from tests.temporary.cofferdam.test_design import CLAY, FACTORS, HEADER, KA, KP, SAND, freestanding, strutted
from tests.working_audit import faults

QUAKE = FACTORS | {"設計水平震度": 0.1, "地震時の外水位": 1.5}
DENSE = [HEADER, [40, "砂質土", 40, 19, 35, 0]]
MUD = [20, "粘性土", 1, 15, 0, 10]
PHI = radians(35)


def check(call, name):
    return next(c for c in result_of(*call).all_checks() if c.name == name)


def doubts(call):
    return {c.name for c in result_of(*call).all_checks() if c.is_doubt}


def wedges(kh):
    """The active and passive coefficients, as the extremes over plane wedges."""
    angle = np.linspace(1e-3, pi / 2 - PHI - 1e-3, 20_000)
    steep = np.linspace(1e-3, pi / 2 - 1e-3, 20_000)
    return ((np.tan(steep - PHI) + kh) / np.tan(steep)).max(), (
        (np.tan(angle + PHI) - kh) / np.tan(angle)
    ).min()


def test_a_sound_design_is_ok_only_with_its_earthquake():
    assert evaluate(*freestanding({"根入れ長": 4}, QUAKE, DENSE), "総合判定") == "OK"
    assert doubts(freestanding({"根入れ長": 4}, FACTORS, DENSE)) == {"地震時の安定"}


def test_seepage_is_the_printed_example():
    """FORUM8's sample report: a path of 20 m under a head of 6.4 m gives 3.13, short of 3.5."""
    dam = {"天端高": 7, "外水位": 6.4, "締切り幅": 8}
    found = check(freestanding(dam | {"根入れ長": 6}), "浸透破壊")
    assert (found.value, found.limit, found.verdict) == (pytest.approx(3.13, abs=0.006), 3.5, "NG")
    assert evaluate(*freestanding(dam), "鋼矢板の必要根入れ長") == pytest.approx((3.5 * 6.4 - 8) / 2)


def test_a_seam_of_clay_is_no_cut_off():
    seam = [HEADER, [3.45, *DENSE[1][1:]], [0.05, *CLAY[1][1:]], DENSE[1]]
    dam = {"天端高": 5.5, "外水位": 5, "締切り幅": 7, "根入れ長": 3.5}
    assert check(freestanding(dam, soil=seam), "浸透破壊").verdict == "NG"
    seam = [HEADER, [4.98, *DENSE[1][1:]], [0.05, *CLAY[1][1:]], DENSE[1]]
    pit = {"内側矢板の根入れ長": 2, "難透水層で遮水": "する", "被圧水頭": 8}
    assert check(strutted(pit=pit, soil=seam), "内側矢板のボイリング").verdict == "NG"


def test_the_block_in_an_earthquake():
    ka, kp = wedges(0.2)  # Under water kh doubles, as γ' = γw.
    weight = 19 * 3 + 20 * 1 + 20 * 4
    waves, inertia = 7 / 12 * 0.1 * 10 * 1.5**2, 0.1 * 5 * weight
    push = 10 * 1.5**2 / 2 + 15 * 4 + ka * 80 + waves + inertia
    net = 5 * (weight - 40) - 15 * 5 / 2
    call = freestanding({"根入れ長": 4}, QUAKE)
    sliding = check(call, "地震時の滑動")
    assert (sliding.value, sliding.limit) == (pytest.approx((kp * 80 + net * tan(PHI)) / push, rel=1e-6), 1.0)
    tilt = 11.25 * 4.5 + 60 * 2 + ka * 80 * 4 / 3 + waves * 4.6 + 0.5 * (57 * 6.5 + 100 * 2.5)
    overturning = (5 * (weight - 40) * 2.5 + kp * 80 * 4 / 3) / (tilt + 37.5 * 10 / 3)
    assert evaluate(*call, "地震時の転倒の安全率") == pytest.approx(overturning, rel=1e-6)


def test_clay_in_an_earthquake_keeps_its_45_degree_wedge():
    outside = result_of(*freestanding({"根入れ長": 4}, QUAKE, CLAY)).blocks[1].outside
    wedge = 18 * 4**2 / 2
    assert outside.passive(4).force == pytest.approx(8 * 8 + 100 * 4 - 0.1 * wedge)
    assert outside.active(4).force == pytest.approx(0.3 * 8 * 8 + 0.1 * wedge)


def test_the_tie_rods_in_an_earthquake():
    call = freestanding({}, FACTORS | {"設計水平震度": 0.1})
    (dry, _), (wet, kp) = wedges(0.1), wedges(0.2)
    depth = evaluate(*call, "鋼矢板のつり合い深さ")
    dz = (4 + depth) / 40_000
    z = (np.arange(40_000) + 0.5) * dz
    active = np.where(z < 2, dry, wet) * (10 + 19 * np.minimum(z, 2) + 10 * np.maximum(z - 2, 0))
    net = active + np.interp(z, [2, 4, 4 + depth], [0, 20, 0]) - kp * 10 * np.maximum(z - 4, 0)
    assert (net * np.maximum(z - 0.5, 0)).sum() * dz == pytest.approx(0, abs=0.05)
    assert evaluate(*call, "タイロッドの張力") == pytest.approx(net.sum() * dz * 1.6, rel=1e-3)


def test_the_slip_circle_against_plain_slices():
    soil = [HEADER, [4, *SAND[1][1:]], [6, "粘性土", 3, 16, 0, 25], SAND[1]]
    result = result_of(*freestanding({"根入れ長": 3.5}, soil=soil))
    slip = result.slip

    def safety(cx, cy, r):
        reach = sqrt(r**2 - cy**2)
        edges = np.linspace(cx - reach, cx + reach, 20_001)
        x, b = (edges[1:] + edges[:-1]) / 2, edges[1] - edges[0]
        depth, sine = np.sqrt(r**2 - (x - cx) ** 2) - cy, (cx - x) / r
        water = np.interp(x, [0, 5], [3, 0])
        weight = np.interp(depth, [0, 4, 10, 50], [0, 76, 172, 932]) + np.where(x < 0, 30, 86 * (x < 5))
        cosine, in_clay = np.sqrt(1 - sine**2), (depth > 4) & (depth < 10)
        held = np.where(in_clay, 25 / cosine, (weight - 10 * (depth + water)) * cosine * tan(PHI))
        return held.sum() / ((weight * sine).sum() + 45 * (cy - 1) / r / b)

    assert slip.left < 0 and slip.lowest < -3.5
    assert slip.value == pytest.approx(safety(slip.cx, slip.cy, slip.radius), rel=5e-3)
    assert all(slip.value < 1.005 * safety(x, y, y + d) for x in (3, 5, 7) for y in (4, 7) for d in (7, 10))
    assert next(c.limit for c in result.checks() if c.name == "円弧すべり") == 1.25


def test_mud_just_under_the_toe():
    soil = [HEADER, [4.1, *DENSE[1][1:]], MUD]
    call = freestanding({"根入れ長": 4}, soil=soil)
    d = 4.1
    sliding = (KP * 5 * d**2 + 10 * 5) / (45 + 30 * d + KA * 5 * d**2)
    assert evaluate(*call, "滑動の安全率") == pytest.approx(sliding)
    push, prop = 165 + KA * 80, KP * 80 * 4 / 3
    moment = 225 + 240 + KA * 80 * 4 / 3 - push / (KP * 80) * prop + 75 * 5 / 6
    width = 5 - 2 * moment / 515 + 0.2 * tan(radians(30))
    assert evaluate(*call, "支持力の安全率") == pytest.approx(width * ((2 + pi) * 10 + 40) / 565)
    assert [check(call, name).verdict for name in ("支持力", "円弧すべり")] == ["NG", "NG"]
    soil = [HEADER, [6.1, *DENSE[1][1:]], [1, *MUD[1:]], DENSE[1]]
    assert "外側矢板の先端より下の軟弱層" in doubts(strutted(soil=soil))


def test_a_toe_that_barely_leaves_the_mud_slides_in_it():
    soil = [HEADER, [3, *DENSE[1][1:]], [1, *MUD[1:]], DENSE[1]]
    barely, within = (
        evaluate(*freestanding({"根入れ長": d}, soil=soil), "滑動の安全率") for d in (4.001, 3.999)
    )
    assert barely == pytest.approx(within, rel=0.01)


def test_ground_that_is_unknown_or_liquefies_is_a_doubt():
    dam = {"根入れ長": 4}
    assert "鋼矢板の先端より下の地盤" in doubts(freestanding(dam, soil=[HEADER, [4.01, *DENSE[1][1:]]]))
    on_rock = [HEADER, [6, *DENSE[1][1:]], [10, "岩盤", 60, None, None, None]]
    assert not doubts(freestanding(dam, QUAKE, on_rock))
    loose = [40, "砂質土", 6, 18, 30, 0]
    assert "液状化による低減（レベル1）" in doubts(freestanding(dam, QUAKE, [HEADER, loose]))
    assert "液状化時の安定" in doubts(freestanding(dam, QUAKE, [[*HEADER, "DE"], [*loose, 1 / 3]]))
    assert not doubts(freestanding(dam, QUAKE, [[*HEADER, "DE"], [*loose, 1]]))


def test_the_height_counts_the_water():
    assert "自立式の適用範囲" in doubts(freestanding({"天端高": 10.5, "外水位": 9, "締切り幅": 12}))
    deep = strutted({"天端高": 9, "外水位": 8}, {"河床からの掘削深さ": 7}, depths=(1, 4, 7, 10, 13))
    assert any("適用範囲" in name for name in doubts(deep))


def test_the_site_raises_uplift_and_settlement():
    lid = [HEADER, [2, "粘性土", 3, 16, 0, 20], SAND[1]]
    assert {need.name for need in result_of(*freestanding(soil=lid)).open_needs()} == {
        "陸側の盤ぶくれ",
        "圧密沈下",
    }
    assert not result_of(*freestanding(soil=CLAY)).open_needs()
    assert "支保工" in {need.name for need in result_of(*strutted()).open_needs()}


def test_a_layers_own_level_counts_from_the_bed():
    soil = [[*HEADER, "層別水位"], [*SAND[1], -3]]
    assert result_of(*strutted(soil=soil)).inner.ground.layers[1].piezometric_level == 1


@pytest.mark.parametrize("soil", [SAND, CLAY, [HEADER, [4.1, *DENSE[1][1:]], MUD]])
def test_the_working_with_an_earthquake(soil):
    call = freestanding({"根入れ長": 4}, FACTORS | {"設計水平震度": 0.15}, [*soil, DENSE[1]])
    assert faults(result_of(*call)) == []


def test_the_earthquakes_water_cannot_be_the_higher():
    assert "地震時の外水位" in reason(*freestanding({}, QUAKE | {"地震時の外水位": 3.5}))


@settings(max_examples=5, derandomize=True)
@given(st.floats(4.1, 9), st.floats(15, 60), st.floats(0.3, 0.95))
def test_a_weaker_lower_layer_is_never_safer(depth, c, share):
    firm, weak = (
        result_of(*freestanding({"根入れ長": 4}, QUAKE, [HEADER, [depth, *DENSE[1][1:]], [8, *MUD[1:5], s]]))
        for s in (c, c * share)
    )
    for a, b in zip(firm.quantities(), weak.quantities(), strict=True):
        assert "安全率" not in a.name or b.value <= a.value * 1.002


def test_the_strutted_type_doubts_rock_and_mud_beside_its_toe():
    rock = [HEADER, [5, *SAND[1][1:]], [20, "岩盤", 60, 22, 35, 100]]
    assert "二重締切りの適用範囲" in doubts(strutted(soil=rock))
    mud = [HEADER, [3.5, *DENSE[1][1:]], [12, "粘性土", 0, 14, 0, 5], DENSE[1]]
    assert "鋼矢板のつり合い深さより下の地盤" in doubts(freestanding({"根入れ長": 15}, soil=mud))
