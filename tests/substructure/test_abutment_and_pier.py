"""Abutments and piers against a worksheet of plain formulas, and against statics."""

import re
from math import pi

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from kiso_calc.core.checks import overall
from kiso_udfs import evaluate, result_of
from kiso_workbooks.templates.substructure import abutment, pier
from tests.substructure.structures import (
    GRAVITY,
    SOIL,
    cases,
    lines,
)
from tests.support import reason

# The template's abutment without water or wings, worked as an engineer would: moments about the toe, for 1 m.
WORKSHEET = {
    "p": "RADIANS(35)",
    "t": "ATAN(0.16)",
    "ka": "COS({p})^2/(COS({p})*(1+SQRT(SIN(2*{p})*SIN({p})/COS({p})))^2)",
    "ke": "COS({p}-{t})^2/(COS({t})*COS({t}+{p}/2)*(1+SQRT(SIN(1.5*{p})*SIN({p}-{t})/COS({t}+{p}/2)))^2)",
    "kw": "COS({p}-{t})^2/(COS({t})^2*(1+SQRT(SIN({p})*SIN({p}-{t})/COS({t})))^2)",
    "parapet": "0.5*1.8*24.5",
    "stem": "1.6*4.9*24.5",
    "slab": "6.5*1.3*24.5",
    "fill": "3.3*6.7*19",
    "cover": "1.6*0.7*19",
    "w": "{parapet}+{stem}+{slab}+{fill}+{cover}+130",
    "wx": "{parapet}*2.95+{stem}*2.4+{slab}*3.25+{fill}*4.85+{cover}*0.8+130*2.2",
    "pq": "{ka}*10*8",
    "ps": "{ka}*19*8^2/2",
    "vn": "{w}+75+33+({pq}+{ps})*SIN({p})",
    "hn": "({pq}+{ps})*COS({p})",
    "mn": "{vn}*3.25-({wx}+75*2.2+33*4.85+({pq}+{ps})*SIN({p})*6.5)+({pq}*4+{ps}*8/3)*COS({p})",
    "pe": "{ke}*19*8^2/2",
    "pv": "{pe}*SIN({p}/2)",
    "ve": "{w}+{pv}",
    "he": "0.2*({parapet}+{stem}+{slab}+260)+0.16*{fill}+{pe}*COS({p}/2)",
    "hy": "0.2*({parapet}*7.1+{stem}*3.75+{slab}*0.65+260*6.2)+0.16*{fill}*4.65+{pe}*COS({p}/2)*8/3",
    "me": "{ve}*3.25-({wx}+{pv}*6.5)+{hy}",
    "e": "{me}/{ve}",
    "front": "{ve}/6.5*(1+6*{e}/6.5)",
    "back": "{ve}/6.5*(1-6*{e}/6.5)",
    "fs": "0.6*{ve}/{he}",
    "attoe": "{front}+({back}-{front})*1.6/6.5",
    "atheel": "{front}+({back}-{front})*3.2/6.5",
    "toe": "(2*{front}+{attoe})*1.6^2/6-(1.3*24.5+0.7*19)*1.6^2/2",
    "heel": "(1.3*24.5+6.7*19)*3.3^2/2+{pv}*3.3*2/3-(2*{back}+{atheel})*3.3^2/6",
    "wall": "0.2*({parapet}*5.8+{stem}*2.45+260*4.9)+{kw}*19*6.7^3/6+130*0.2-{parapet}*0.55",
    "np": "15*4*506.7/(1000*1150)",
    "k": "SQRT({np}^2+2*{np})-{np}",
    "sigs": "{heel}*10^6/(4*506.7*(1-{k}/3)*1150)",
    "sigc": "2*{heel}*10^6/({k}*(1-{k}/3)*1000*1150^2)",
}


def worked(tmp_path):
    """The worksheet's values, from the formula engine alone."""
    import formualizer

    rows = {name: i for i, name in enumerate(WORKSHEET, 1)}
    book = openpyxl.Workbook()
    for name, formula in WORKSHEET.items():
        book.active.append([name, "=" + re.sub(r"\{(\w+)\}", lambda m: f"B{rows[m[1]]}", formula)])
    book.save(tmp_path / "abutment.xlsx")
    engine = formualizer.load_workbook(str(tmp_path / "abutment.xlsx"))
    return {name: engine.evaluate_cell("Sheet", row, 2) for name, row in rows.items()}


def design(name, conditions, bars):
    """The results by name. Writing the steps checks every printed formula."""
    result = result_of(name, SOIL, conditions, bars)
    assert max(len(step.substitution) for step in result.steps()) <= 255
    for table in result.tables():
        table.body()
    return result, {q.name: q.value for q in result.quantities()}


def test_abutment_agrees_with_a_worksheet_of_plain_formulas(tmp_path):
    sheet, dry = worked(tmp_path), lines(abutment, 地下水位=None, 翼壁重量=None)
    loads = cases("KISO_ABUTMENT_LOADS", dry)
    assert loads["常時"] == pytest.approx([10 * sheet[n] for n in ("vn", "hn", "mn")])
    assert loads["地震時"] == pytest.approx([10 * sheet[n] for n in ("ve", "he", "me")])
    _, found = design("KISO_ABUTMENT", dry, abutment.BARS)
    for name, cell in {
        "地震時の偏心量": "e",
        "地震時の最大地盤反力度": "front",
        "地震時の滑動安全率": "fs",
        "つま先版の曲げモーメント": "toe",
        "かかと版の曲げモーメント": "heel",
        "たて壁の曲げモーメント": "wall",
        "かかと版の鉄筋応力度": "sigs",
        "かかと版の圧縮応力度": "sigc",
    }.items():
        assert found[name] == pytest.approx(sheet[cell]), name


@pytest.mark.parametrize(("name", "example"), [("KISO_ABUTMENT", abutment), ("KISO_PIER", pier)])
@pytest.mark.parametrize("edition", ["H24", "H29"])
def test_load_table_goes_into_the_footing_as_it_is(name, example, edition):
    c = lines(example, 適用基準=edition, 温度時水平力=150, 雪荷重反力=400)
    footing = {
        k: c[k]
        for k in (
            "橋軸方向幅",
            "直角方向幅",
            "フーチング厚",
            "根入れ深さ",
            "地下水位",
            "支持層への根入れ",
            "適用基準",
        )
    }
    table = evaluate(f"{name}_LOADS", c, "荷重表")
    assert evaluate("KISO_SPREAD_FOOTING", SOIL, footing, table, "安定照査表") == evaluate(
        name, SOIL, c, example.BARS, "安定照査表"
    )
    design(name, c, example.BARS)


def test_h29_factors_and_snow():
    c = lines(abutment, 適用基準="H29", 雪荷重反力=400)
    h29, h24 = cases("KISO_ABUTMENT_LOADS", c), cases("KISO_ABUTMENT_LOADS", {**c, "適用基準": "H24"})
    assert h29["常時"] == h24["常時"]
    assert h29["変動D+L"][0] == pytest.approx(1.05 * h24["常時"][0] + 0.2 * 750)
    assert h29["地震時"][1] == pytest.approx(1.05 * h24["地震時"][1])
    bare = cases("KISO_ABUTMENT_LOADS", lines(abutment))
    assert h24["積雪時"][0] == pytest.approx(bare["死荷重時"][0] + 400)
    assert h24["地震時"][:2] == pytest.approx((bare["地震時"][0] + 200, bare["地震時"][1] + 0.2 * 400))


def test_gravity_abutment_needs_bars_in_its_parapet_alone():
    result, found = design("KISO_ABUTMENT", lines(abutment, **GRAVITY), abutment.BARS[:2])
    assert result.verdict == "OK"
    assert found["コンクリート体積"] == pytest.approx(10 * (3.6 * 0.8 + (1.2 + 2.95) / 2 * 2.5 + 0.48))
    assert "たて壁の引張応力度" in found


@pytest.mark.parametrize("kind", ["逆T式", "重力式"])
def test_still_water_lifts_an_abutment_by_what_it_displaces(kind):
    """Archimedes. With no wall friction on a vertical back, the earth pressure has no vertical part."""
    c = lines(abutment, 橋台形式=kind, 地下水位=-1, 前面勾配=0.1, 地震時壁面摩擦角=0)
    result = result_of("KISO_ABUTMENT_LOADS", c)
    rows = next(t for t in result.tables() if t.name == "荷重内訳").body()
    water = sum(row[2] or 0 for row in rows if row[1] == "水")
    concrete = 6.5 * 1.3 + (2.09 + 1.92) / 2 * 1.7
    soil = 2.81 * 1.7 + (1.6 + 1.67) / 2 * 0.7
    assert water == pytest.approx(-10 * (10 * concrete + 9 * soil))


@settings(max_examples=6, derandomize=True, deadline=None)
@given(
    st.sampled_from(["逆T式", "重力式"]),
    st.floats(0, 0.2),
    st.floats(0, 0.3),
    st.floats(-2, 3),
    st.floats(0, 1.5),
    st.floats(0, 0.35),
    st.sampled_from(["H24", "H29"]),
    st.booleans(),
)
def test_any_abutment_has_steps_and_a_stronger_quake_pushes_harder(
    kind, front, back, water, head, kh, edition, soil
):
    c = lines(
        abutment,
        橋台形式=kind,
        前面勾配=front,
        背面勾配=back,
        地下水位=water,
        残留水位差=head,
        設計水平震度=kh,
        地盤面の設計水平震度=None,
        適用基準=edition,
        前面土砂の重量=soil,
        翼壁重量=200,
        翼壁の重心位置=5,
        翼壁の重心高さ=6,
    )
    design("KISO_ABUTMENT", c, abutment.BARS)
    assert (
        cases("KISO_ABUTMENT_LOADS", {**c, "設計水平震度": kh + 0.05})["地震時"][1]
        > cases("KISO_ABUTMENT_LOADS", c)["地震時"][1]
    )


def test_residual_water_and_the_modified_formula():
    c = lines(abutment, 残留水位差=1, 地震時土圧式="修正式・砂れき", 分担重量=None, 支承の摩擦係数=0.15)
    rows = {row[0]: row for row in evaluate("KISO_ABUTMENT_LOADS", c, "荷重内訳")}
    assert rows["残留水圧"][3] == pytest.approx(10 * 10 * (2**2 - 1**2) / 2)
    assert rows["浮力・揚圧力"][2] == pytest.approx(-10 * 10 * 1.5 * 6.5)
    assert rows["可動支承の摩擦力"][3] == pytest.approx(195)
    steps = result_of("KISO_ABUTMENT_LOADS", c).steps()
    assert next(s.value for s in steps if s.symbol == "KEA") == pytest.approx(0.22 + 0.81 * 0.16)


def test_missing_bars_and_piles_are_not_passed_as_checked():
    assert design("KISO_ABUTMENT", lines(abutment), abutment.BARS[:3])[0].verdict == "－"
    result, found = design("KISO_ABUTMENT", lines(abutment, 基礎形式="杭基礎"), abutment.BARS)
    assert (found["安定判定"], found["部材判定"]) == ("－", "OK")
    assert {need.name for need in result.open_needs() if need.standing} == {
        "基礎の安定（橋軸）",
        "フーチングの部材（レベル1）",
    }


@pytest.mark.parametrize("edition", ["H24", "H29"])
@pytest.mark.parametrize("kh", [0.2, 0.45, 1.0])
def test_each_check_of_stability_shows_its_worst_case(edition, kh):
    result, found = design(
        "KISO_ABUTMENT",
        lines(abutment, 適用基準=edition, 設計水平震度=kh, 地盤面の設計水平震度=kh / 2, 分担重量=4000),
        abutment.BARS,
    )
    shown = {c.name: c for c in result.checks()}
    for name, part in (("転倒", "overturning"), ("支持力", "bearing"), ("滑動", "sliding")):
        every = [getattr(case, part) for case in result.stability]
        assert shown[name].verdict == overall(every)
        if all(c.value is not None for c in every):
            assert shown[name].value / shown[name].limit == max(c.value / c.limit for c in every)
    quakes = [case for case in result.stability if case.case.kind == "地震時"]
    pressures = [case.largest_pressure for case in quakes]
    assert found["地震時の最大地盤反力度"] == (None if None in pressures else max(pressures))


@pytest.mark.parametrize(
    ("changes", "word"),
    [
        ({"つま先版長": 5.5}, "超えて"),
        ({"支承位置": 1.2}, "橋座"),
        ({"分担重量": None}, "分担重量"),
        ({"背面土のφ": 30}, "どちらか"),
        ({"全高": 3}, "全高"),
    ],
)
def test_impossible_abutments_are_refused(changes, word):
    assert word in reason("KISO_ABUTMENT_LOADS", lines(abutment, **changes))


def test_t_pier_by_statics():
    beam, column, slab = 2.2 * (3.5 * 2.2 + 6.5 * 1.65) * 24.5, 7 * 6 * 24.5, 52.5 * 1.8 * 24.5
    beam_moment = 2.2 * 24.5 * (3.5 * 2.2 * 8.9 + 6.5 * 1.1 * 9.45 + 6.5 * 0.55 * (8.9 - 1.1 / 3))
    loads = cases("KISO_PIER_LOADS", lines(pier))
    weight = beam + column + slab + 45.5 * 18 + 4000
    moment = 0.2 * (beam_moment + column * 4.8 + slab * 0.9 + 4000 * 11.8)
    assert loads["地震時直角"] == pytest.approx((weight, 0.2 * (beam + column + slab + 4000), moment))
    assert loads["死荷重時・浮力あり"][0] == pytest.approx(weight - 52.5 * 0.8 * 10)
    result, found = design("KISO_PIER", lines(pier), pier.BARS)
    own = 2.2 * 24.5 * (1.1 * 3.25**2 / 2 + 1.1 * 3.25**2 / 6)
    assert found["はり鉛直の曲げモーメント"] == pytest.approx(own + (1100 + 480 * 1.25) * 2.45)
    row = next(
        r
        for r in evaluate("KISO_PIER", SOIL, lines(pier), pier.BARS, "部材照査表")
        if r[:2] == ["底版橋軸", "常時"]
    )
    net = (weight + 1400) / 52.5 - 1.8 * 24.5 - 18
    assert row[3] == pytest.approx(net * 2.5**2 / 2 * 7.5 / (3.5 + 2 * 1.65))
    assert result.verdict == "OK"


@pytest.mark.parametrize(("shape", "across", "area"), [("円形", 2.0, pi), ("小判形", 3.5, pi + 3)])
def test_round_piers_in_a_stream(shape, across, area):
    c = lines(
        pier,
        柱の形状=shape,
        柱の直角方向幅=across,
        地下水位=-3,
        流速=3,
        抵抗係数=0.4,
        暴風時水平力=300,
        直角方向の設計水平震度=0.25,
        雪荷重反力=100,
        除雪計画="あり",
        温度時水平力=100,
    )
    loads = cases("KISO_PIER_LOADS", c)
    assert loads["死荷重時直角・浮力あり"][1:] == pytest.approx((21.6, 21.6 * (2.8 + 1.8)))
    assert loads["暴風時直角"][1:] == pytest.approx((300, 300 * 11.8))
    lift = 10 * (52.5 * 1.8 + area * 4) + 9 * (52.5 - area)
    assert loads["死荷重時"][0] - loads["死荷重時・浮力あり"][0] == pytest.approx(lift)
    design("KISO_PIER", c, pier.BARS)
