"""Both sides of the checks of bodies, bases and footings, against closed forms."""

from math import pi, radians, tan

import numpy as np
import pytest
from pytest import approx

from kiso_udfs import evaluate, result_of
from kiso_workbooks.templates.columns import shinso
from tests import working_audit
from tests.columns.test_column_foundations import SHINSO, of_shinso
from tests.support import block, quantities, reason

SOIL = [["層厚", "土質", "N値", "γ", "c", "φ"], [40, "砂礫", 50, 20, 0, 30]]
BOX = {"基礎形式": "オープンケーソン", "平面形状": "矩形", "橋軸方向幅": 8, "直角方向幅": 6, "基礎長": 12}
BOX |= {"側壁厚": 1, "構造物": "橋脚", "基礎有効重量": 0, "常時の地盤反力度の制限値": 1000, "適用基準": "H24"}
BOX |= {"主鉄筋径": "D32", "主鉄筋本数": 200, "主鉄筋かぶり": 0.15, "帯鉄筋径": "D22", "帯鉄筋間隔": 150}
AREA, STEEL = 8 * 6 - 6 * 4, 200 * 794.2e-6


def checks(kind, v, h=0, m=0, **changes):
    loads = [["設計状況", "V", "H", "M"], [kind, v, h, m]]
    found = result_of("KISO_CAISSON", SOIL, block(**BOX | changes), loads)
    return {check.name: (check.value, check.limit) for check in found.checks()}


@pytest.mark.parametrize(("kind", "increase"), [("常時", 1), ("地震時", 1.5)])
@pytest.mark.parametrize("strength", [24, 30])
def test_concrete_in_compression(kind, increase, strength):
    """道示Ⅳ(H24) 4.2: σck/3 in bending; n = 15."""
    found = checks(kind, 30_000, 設計基準強度=strength)["コンクリートの圧縮応力度"]
    assert found == approx((30 / (AREA + 15 * STEEL), increase * strength / 3), rel=1e-6)


def test_a_pc_well_is_an_uncracked_section():
    changes = {"基礎形式": "PCウェル", "有効プレストレス": 4, "設計基準強度": 40}
    loads = [["設計状況", "V", "H", "M"], ["地震時", 24_000, 0, 60_000]]
    bent = evaluate("KISO_CAISSON", SOIL, block(**BOX | changes), loads, "最大曲げモーメント")
    assert bent == approx(60_000)
    found, stress = checks("地震時", 24_000, 0, 60_000, **changes), 60 / ((6 * 8**3 - 4 * 6**3) / 12 / 4)
    assert found["コンクリートの圧縮応力度"] == approx((5 + stress, 1.5 * 40 / 3))
    assert found["コンクリートの引張応力度"] == approx((stress - 5, 0))


@pytest.mark.parametrize(("kind", "allowed"), [("常時", 180), ("地震時", 300)])
def test_hoops_add_the_truss_formula(kind, allowed):
    """Aw·σsa·d/(1.15·s) with four legs, so that it doubles with the legs and halves with the spacing."""

    def limit(**changes):
        return checks(kind, 10_000, 3000, **changes)["本体のせん断力"][1]

    steps = evaluate(
        "KISO_CAISSON", SOIL, block(**BOX), [["設計状況", "V", "H", "M"], [kind, 1e4, 3000, 0]], "計算過程"
    )
    depth = next(row[4] for row in steps if row[1] == "d")
    truss = 4 * 387.1 * allowed * depth / (1.15 * 150)
    assert 7 < depth < 8
    assert limit() - limit(帯鉄筋間隔=300) == approx(truss / 2)
    assert limit(帯鉄筋の本数=6) - limit() == approx(truss / 2)
    assert checks(kind, 10_000, 3000)["本体のせん断力"][0] == approx(3000)


def test_least_steel_goes_round_both_faces():
    perimeter = 2 * (7.7 + 5.7) + 2 * (6.3 + 4.3)
    assert checks("常時", 1000)["周長当たりの主鉄筋量"] == approx((1e6 * STEEL / perimeter, 500))


@pytest.mark.parametrize(
    ("edition", "kind", "share", "sliding"),
    [("H24", "常時", 1 / 3, 1.5), ("H24", "地震時", 1 / 2, 1.2), ("H29", "地震時", 0.81, 1.2)],
)
def test_the_base_in_sand(edition, kind, share, sliding):
    """Reissner's Nq and Sokolovsky's Nγ at 30°; tan(2φ/3) under the base."""
    nq = np.exp(pi * tan(pi / 6)) * 3
    ultimate = (1 - 0.4 * 6 / 8) * 20 * 6 * 15.32 / 2 + 240 * nq
    found = checks(kind, 24_000, 適用基準=edition)
    net = (0.65 if edition == "H29" else 1) * ultimate - 240
    assert found["地盤反力度"] == approx((500, share * net + 240), rel=5e-3)
    assert found["底面のせん断力"] == approx((0, 24_000 * tan(radians(20)) / sliding))
    assert found["水平変位"][1] == 50


def footing(level2=None, loads=shinso.LOADS, **changes):
    return of_shinso(loads, block(**shinso.FOOTING | changes), level2, name="KISO_SHINSO_FOOTING")


def test_a_shinso_footing_is_a_cantilever_on_the_groups_reactions():
    """The valley-side overhang, 3.9 m long, with its piles 1.4 m from the column's face."""
    call = footing(杭頭の水平力とモーメント="考慮しない")
    reactions = [row for row in evaluate(*of_shinso(), "杭反力表") if row[0] == "地震時橋軸" and row[2] > 0]
    expected = sum(row[4] for row in reactions) * 1.4 - 1.05 * 24.5 * 2.5 * 10 * 3.9**2 / 2
    assert evaluate(*call, "橋軸方向（下側引張）の全幅の曲げモーメント") == approx(expected)
    found = result_of(*call)
    punching = next(check for check in found.checks() if check.name == "水平押抜きせん断応力度")
    shear = max(abs(row[5]) for row in evaluate(*of_shinso(), "杭反力表")[1:])
    assert punching.value == approx(shear / 1000 / (1.25 * (0.2 + 2.5 + 2.5)))
    assert found.verdict == "OK" and not working_audit.faults(found)


def test_a_shinso_footing_covers_level_2_only_with_all_its_reactions():
    tables = [
        evaluate(
            *of_shinso(block(**shinso.PIER, 方向=direction), motion, name="KISO_SHINSO_LEVEL2"),
            "レベル2杭反力表",
        )
        for direction in ("橋軸", "直角")
        for motion in ("タイプⅠ", "タイプⅡ")
    ]
    assert [need.name for need in result_of(*footing(tables[0])).open_needs()] == [
        "フーチングの部材（レベル2）"
    ]
    found = result_of(*footing([tables[0][0], *(row for table in tables for row in table[1:])]))
    assert not found.open_needs() and "レベル2地震時の杭頭結合部" in found.covers()
    assert "レベル2の仮想RC断面の曲げモーメント" in [check.name for check in found.checks()]


def test_a_shinso_footing_that_is_weak_or_unknown_is_not_ok():
    assert result_of(*footing(橋軸方向の下側鉄筋="D16@250")).verdict == "NG"
    assert result_of(*footing(後側の上載土厚=None)).verdict == "－"
    assert result_of(*footing(フーチングの橋軸方向幅=8.5)).verdict == "OK"
    assert "はみ出して" in reason(*footing(フーチングの橋軸方向幅=7))
    single = (
        shinso.SOIL,
        block(**SHINSO),
        [shinso.PILES[0], [0, 0, 20, 1, 2]],
        [shinso.LOADS[0], shinso.LOADS[1]],
    )
    assert evaluate("KISO_SHINSO_FOOTING", *single, *footing()[5:], "照査の要否") == "対象外"


def test_a_footing_on_unequal_piles_takes_the_whole_depth_and_the_stiffest_pile():
    """The valley row runs from 1 to 14 m and the hill row from 3.3 to 15.3. Water at 2 m wets the hill side."""

    def found(water):
        loads = shinso.LOADS[:2]
        call = of_shinso(loads, block(**shinso.FOOTING), None, name="KISO_SHINSO_FOOTING", 地下水位=water)
        return result_of(*call)

    wet, group = found(2), result_of(*of_shinso(shinso.LOADS[:2], 地下水位=2))
    assert (wet.slab.group.pile.head_depth, wet.slab.group.pile.tip_depth) == approx((1, 15.3))
    assert wet.slab.spring == approx(max(r.axial_spring() for r in group.outcomes[0].resistances))
    limits = [quantities(one)["疲労に対する補強鉄筋の引張応力度の制限値"] for one in (wet, found(3.4))]
    assert limits == [160, 180]
