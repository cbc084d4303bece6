"""The members of abutments and piers against closed forms, and what keeps a design from OK."""

from math import cos, log, radians

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from kiso_calc.ground.earth_pressure import coulomb_active
from kiso_udfs import evaluate, result_of
from kiso_workbooks.templates.substructure import abutment, pier
from tests.substructure.structures import (
    GRAVITY,
    SOIL,
    cases,
    checks,
    doubts,
    lines,
    of_abutment,
    of_pier,
)
from tests.support import rows_of

H29 = {"適用基準": "H29"}
FILL = {"背面土の種類": "c", "背面土のγ": 19}


def pair(check):
    return check.value, check.limit


def ultimate(area, depth, strength=345):
    """Of a metre of singly reinforced slab in σck = 24: the parabola and rectangle fill 17/21, at 99/238."""
    pull = area * strength / 1000
    return pull * (depth - 99 / 238 * pull / (17 / 21 * 850 * 24))


@pytest.mark.parametrize(("grade", "strength"), [("SD345", 345), ("SD390", 390), ("SD490", 490)])
def test_the_heel_in_the_tenth_combination(grade, strength):
    """Every force of ⑩ holds 1.05, so the heel's moment is 1.05 times that of H24."""
    plain = evaluate("KISO_ABUTMENT", SOIL, lines(abutment), abutment.BARS, "かかと版の曲げモーメント")
    found = of_abutment(**H29, 鉄筋材質=grade)["かかと版の限界状態3の曲げモーメント"]
    assert pair(found) == pytest.approx((1.05 * plain, 0.81 * ultimate(2026.8, 1.15, strength)))


def test_higher_grades_of_bar_in_h24():
    limits = [
        of_abutment(鉄筋材質=grade)["かかと版の鉄筋応力度"].limit for grade in ("SD345", "SD390", "SD490")
    ]
    assert limits == [300, 345, 435]


def test_the_parapet_takes_the_wheel_as_a_live_load():
    ka, c = (
        coulomb_active(30, 10),
        {"胸壁高": 2, "部材厚": 0.5, "主鉄筋径": "D22", "鉄筋間隔": 125, "かぶり": 0.1},
    )
    wheel, earth = ka * 100 / 1.375 * (2.2 * log(11) - 2), 19 * 8 * ka * cos(radians(10)) / 6
    found = checks("KISO_PARAPET", c | FILL | H29)
    assert pair(found["胸壁の限界状態3の曲げモーメント"]) == pytest.approx(
        (1.25 * wheel + 1.05 * earth, 0.648 * ultimate(3096.8, 0.4))
    )
    assert not any("疲労" in name for name in found)


def test_durability_of_a_wing_and_of_an_approach_slab():
    c = {"天端長": 3, "付け根の高さ": 2, "部材厚": 0.5, "主鉄筋径": "D19", "鉄筋間隔": 250, "かぶり": 0.1}
    n = 15 * 1146 / 400_000
    lever = 400 * (1 - ((n**2 + 2 * n) ** 0.5 - n) / 3)
    stress = 0.5 * (10 + 19) * 4.5e6 / (1146 * lever)
    found = checks("KISO_WING_WALL", c | FILL | H29)
    assert pair(found["翼壁の腐食に対する鉄筋の引張応力度"]) == pytest.approx((1.05 * stress, 100))
    assert pair(found["翼壁の疲労に対する鉄筋の引張応力度"]) == pytest.approx((stress, 180))
    slab = abutment.SLAB_CONDITIONS | {"盛土高": 8} | H29
    dead, live = (evaluate("KISO_APPROACH_SLAB", slab, item) for item in ("MD", "ML"))
    found = checks("KISO_APPROACH_SLAB", slab)
    assert found["踏掛版の限界状態1の曲げモーメント"].value == pytest.approx(1.05 * dead + 1.25 * live)


def test_a_stem_that_stands_in_water_keeps_both_limits_of_durability():
    found = of_abutment(**H29, 地下水位=-0.5)
    limits = [found[f"たて壁の{cause}に対する鉄筋の引張応力度"].limit for cause in ("腐食", "疲労")]
    assert limits == [100, 160] and "かかと版の腐食に対する鉄筋の引張応力度" not in found


def test_the_beam_and_the_column_of_a_pier():
    found, own = of_pier(**H29), 2.2 * 24.5 * (1.1 * 3.25**2 / 2 + 1.1 * 3.25**2 / 6)
    assert found["はり鉛直の限界状態1の曲げモーメント"].value == pytest.approx(
        1.05 * (own + 1100 * 2.45) + 1.25 * 480 * 1.25 * 2.45
    )
    outer = 1.1 + 1.1 * 0.8 / 3.25
    beyond = 2.2 * 24.5 * 0.8 * (outer + 1.1) / 2
    assert found["はり鉛直の平均せん断応力度"].value == pytest.approx(
        (1.05 * (beyond + 1100) + 1.25 * 600) / (2200 * (outer - 0.2))
    )
    weight = 4000 + 24.5 * (42 + 2.2 * (7.7 + 6.5 * 1.65))
    assert found["柱橋軸の斜引張破壊に対するせん断力"].value == pytest.approx(1.05 * 0.2 * weight)
    # H24 holds a beam under dead load alone to 100 N/mm².
    assert pair(of_pier()["はり鉛直の鉄筋応力度"]) == pytest.approx(
        (found["はり鉛直の腐食に対する鉄筋の引張応力度"].value / 1.05, 100)
    )


def test_sheets_that_ask_an_h29_design_for_stresses_still_work():
    args = "KISO_ABUTMENT", SOIL, lines(abutment, **H29), abutment.BARS
    plain = evaluate("KISO_ABUTMENT", SOIL, lines(abutment), abutment.BARS, "かかと版の鉄筋応力度")
    assert evaluate(*args, "かかと版の鉄筋応力度") == pytest.approx(1.05 * plain)
    assert evaluate(*args, "かかと版のせん断応力度判定") == evaluate(*args, "たて壁の鉄筋応力度判定") == "OK"


@pytest.mark.parametrize("edition", ["H24", "H29"])
def test_each_governing_value_is_worked_and_not_only_listed(edition):
    for name, example in (("KISO_ABUTMENT", abutment), ("KISO_PIER", pier)):
        result = result_of(name, SOIL, lines(example, 適用基準=edition), example.BARS)
        worked = {round(abs(s.value), 6) for s in result.steps() if isinstance(s.value, float)}
        assert [c.name for c in result.checks() if c.value and round(abs(c.value), 6) not in worked] == []


def test_the_shear_span_of_a_heel_runs_half_way_into_the_wall():
    steps = result_of("KISO_ABUTMENT", SOIL, lines(abutment), abutment.BARS).steps()
    span = next(s for s in steps if s.symbol == "a" and "tc" in s.expression)
    assert span.value == pytest.approx(span.bound[0].value + 0.8)


@pytest.mark.parametrize(
    ("edition", "factor", "name"), [("H24", 1, "レベル2の"), ("H29", 1.05, "限界状態3の")]
)
def test_a_lifted_footing_carries_the_whole_pier_near_its_edge(edition, factor, name):
    weight = cases("KISO_PIER_LOADS", lines(pier))["死荷重時"][0]
    moment = weight / 7.5 * (2.5 - 0.035) - (1.8 * 24.5 + 18) * 2.5**2 / 2
    found = of_pier(適用基準=edition, レベル2の設計水平震度=1.0)
    assert found[f"底版橋軸の{name}曲げモーメント"].value == pytest.approx(factor * moment)


def test_a_spread_footing_needs_its_level_2_until_both_coefficients_are_given():
    def needs(**changes):
        return {n.name for n in result_of("KISO_PIER", SOIL, lines(pier, **changes), pier.BARS).open_needs()}

    assert needs() == {"橋脚の地震時保有水平耐力", "橋脚の橋座"}
    assert needs(直角方向のレベル2の設計水平震度=None) - needs() == {"フーチングの部材（レベル2）"}


def test_the_required_steel_just_passes():
    rows = {
        row[1]: row for row in evaluate("KISO_ABUTMENT", SOIL, lines(abutment), abutment.BARS, "必要鉄筋量表")
    }
    spacing = 250 * rows["たて壁背面"][3] / rows["たて壁背面"][4]
    for scale, passes in ((0.999, True), (1.001, False)):
        bars = [
            [*row[:2], scale * spacing, *row[3:]] if row[0] == "たて壁背面" else row for row in abutment.BARS
        ]
        assert (
            all(c.verdict == "OK" for n, c in of_abutment(bars).items() if n.startswith("たて壁")) is passes
        )


def test_plain_concrete_of_a_gravity_stem():
    c = lines(abutment, **GRAVITY)
    table = evaluate("KISO_ABUTMENT", SOIL, c, abutment.BARS[:2], "部材照査表")
    _, _, axial, moment, shear, *stresses, _ = next(r for r in table if r[:2] == ["たて壁", "地震時"])
    mean, edge = axial / 2950, 6 * abs(moment) / 2950 / 2.95
    assert stresses == pytest.approx([mean + edge, 6.75, edge - mean, 0.3375, shear / 2950, 0.495])
    assert doubts(of_abutment(abutment.BARS[:2], **GRAVITY, **H29)) == set()


def test_uplift_acts_at_the_centroid_of_its_trapezoid():
    rows = {row[0]: row for row in evaluate("KISO_ABUTMENT_LOADS", lines(abutment, 残留水位差=2), "荷重内訳")}
    # Heads of 1 m in front and 3 m behind: 5/12 of the width from the back.
    assert rows["浮力・揚圧力"][4] == pytest.approx(6.5 * 5 / 12 - 3.25)
    assert rows["残留水圧"][3:5] == pytest.approx([400, (27 - 1) / 6 / 4])


def test_open_water_adds_its_pressure_to_an_earthquake():
    rows = evaluate("KISO_ABUTMENT_LOADS", lines(abutment, 地下水位=-3), "荷重内訳")
    # Westergaard's parabola.
    assert next(r[3:5] for r in rows if r[0] == "地震時動水圧") == pytest.approx([7 / 12 * 0.2 * 900, 3.2])
    rows = evaluate("KISO_PIER_LOADS", lines(pier, 地下水位=-3.5), "荷重内訳")
    found = [value for row in rows if "地震時動水圧" in row[1] for value in row[3:5]]
    push = [0.75 * 2 * 7 * 3.5 * ratio * (1 - ratio / 4) for ratio in (1.75, 1 / 1.75)]
    assert found == pytest.approx([push[0], 4.3, push[1], 4.3])


def test_sloping_bearings_push_along_the_bridge():
    for name, example, reaction, seat in (("ABUTMENT", abutment, 2050, 6.2), ("PIER", pier, 5400, 10)):
        level, graded = (cases(f"KISO_{name}_LOADS", lines(example, 支承面の勾配=i)) for i in (0, 5))
        added = [b - a for a, b in zip(level["常時・浮力あり"], graded["常時・浮力あり"], strict=True)]
        assert added == pytest.approx([0, reaction / 20, reaction / 20 * seat])
    assert graded["常時直角"] == level["常時直角"]
    assert "はり水平の疲労に対する鉄筋の引張応力度" in of_pier(支承面の勾配=5, **H29)


@pytest.mark.parametrize(
    ("changes", "doubt"),
    [
        ({"設計水平震度": 0.09}, "設計水平震度の下限"),
        ({"地盤面の設計水平震度": 0.05}, "地盤面の設計水平震度の下限"),
        ({"背面土の種類": "d", "地震時土圧式": "修正式・砂質土"}, "地震時土圧式"),
        ({"背面土の種類": "c", "地震時土圧式": "修正式・砂れき"}, "地震時土圧式"),
        ({"設計水平震度": 0.1, "地震時土圧式": "修正式・砂れき"}, None),
    ],
)
def test_inputs_that_disagree_are_doubts(changes, doubt):
    assert doubts(of_abutment(**changes)) == {doubt} - {None}


def test_a_short_beam_is_a_corbel():
    assert doubts(of_pier(支承間隔=2.4)) == {"はりのコーベル"}


def test_a_narrow_abutment_needs_its_other_direction_only_where_that_pushes_harder():
    def needs(**changes):
        c = lines(abutment, 直角方向幅=8, 分担重量=None, 支承の摩擦係数=0.05, **changes)
        return [need.name for need in result_of("KISO_ABUTMENT_LOADS", c).open_needs()]

    assert needs() == [] and needs(死荷重反力=15000) == ["基礎の安定（直角）"]


def test_bars_of_the_seat():
    c = {"支間長": 30, "遊間": 0.1, "地盤種別": "Ⅰ種", "橋座幅": 1.0, "支承縁端距離": 0.4}
    assert [need.name for need in result_of("KISO_BRIDGE_SEAT", c).open_needs()] == [
        "橋座の補強筋",
        "橋座の耐力",
    ]
    found = checks("KISO_BRIDGE_SEAT", c | {"支圧補強筋径": "D16", "水平補強筋径": "D13"})
    assert [found[name].verdict for name in ("支圧補強筋径", "水平補強筋径")] == ["OK", "NG"]


@settings(max_examples=7, derandomize=True, deadline=None)
@given(st.floats(0.15, 0.32), st.floats(1, 1.3), st.integers(1, 5), st.sampled_from(["H24", "H29"]))
def test_a_stronger_quake_weaker_fill_or_missing_bars_never_turn_a_design_to_ok(kh, more, row, edition):
    def passes(bars=abutment.BARS, **changes):
        c = lines(
            abutment, **{"設計水平震度": kh, "地盤面の設計水平震度": None, "適用基準": edition} | changes
        )
        return result_of("KISO_ABUTMENT", SOIL, c, bars).verdict == "OK"

    worse = (
        passes(設計水平震度=kh * more),
        passes(背面土の種類=None, 背面土のφ=35 / more),
        passes([bars for i, bars in enumerate(abutment.BARS) if i != row]),
    )
    assert passes() or not any(worse)


@pytest.mark.parametrize(
    ("level", "limits"), [(0, (180, 180)), (0.1, (160, 180)), (1.3, (160, 180)), (1.4, (160, 160))]
)
def test_bars_count_as_wet_as_soon_as_water_reaches_their_member(level, limits):
    """林道橋 表8-13-1. `level` is above the base; both footings are made 1.3 m thick."""
    for name, example, members, more in (
        ("KISO_ABUTMENT", abutment, ("つま先版", "たて壁"), {}),
        ("KISO_PIER", pier, ("底版橋軸", "柱橋軸"), {"フーチング厚": 1.3, "根入れ深さ": 2}),
    ):
        result = result_of(name, SOIL, lines(example, 地下水位=2 - level, **more), example.BARS)
        found = {row[0]: row[8] for row in rows_of(result, "部材照査表") if row[1] == "常時"}
        assert tuple(found[member] for member in members) == limits
        assert any("浮力あり" in case.name for case in result.cases) == (level > 0)
