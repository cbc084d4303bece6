"""The stresses and limit states of pile bodies, through the worksheet functions.

"Sample" values are those of a design program's published sample reports (H24).
"""

from math import pi, sqrt

import numpy as np
import pytest

from kiso_calc.core.loads import LoadKind
from kiso_udfs import result_of
from tests.piles.bodies import (
    CAST,
    EVERY_PILE,
    FOOTING,
    H24,
    PHC,
    PIPE,
    SC,
    SPIRAL,
    TENDONS,
    compared,
    forces,
    items,
)
from tests.support import block, printed, reason


@pytest.mark.parametrize(
    "section, concrete, steel",
    [
        ((1.2, 24, 506.7, 0.15, 546.25, 463.17), "4.25", "76.30"),
        ((1.2, 24, 506.7, 0.15, 352.01, -463.17), "4.34", "93.24"),
        ((1.2, 24, 506.7, 0.15, 1418.32, 0), "1.08", "-16.20"),
        ((1.4, 20, 387.1, 0.25, -43.0, 147.0), "1.50", "58.15"),
    ],
)
def test_circular_sections_match_the_samples(section, concrete, steel):
    result = items("KISO_RC_CIRCLE", *section)
    assert (result("σc"), result("σs")) == (printed(concrete), printed(steel))


def test_a_cover_in_millimetres_is_refused():
    assert "かぶり" in reason("KISO_RC_CIRCLE", 1.2, 24, 506.7, 15, 500, 400, "σc")


def test_snow_fence_pile_matches_the_hokkaido_example():
    pile = {"工法": "打込み", "杭径": 0.4, "杭長": 6, "板厚": 6, "鋼管材質": "STK400", "適用基準": "H24"}
    body = items("KISO_PILE_BODY", pile, forces(("暴風時", 0, 88.37, 25.1)))
    assert (body("σ"), body("鋼管の応力度の許容値"), body("総合判定")) == (printed("148"), 175, "OK")
    assert items("KISO_PILE_DETAILS", pile)("板厚判定") == "－"


def test_the_governing_case_is_the_one_nearest_its_limit():
    body = items("KISO_PILE_BODY", PIPE | H24, forces(("地震時", 0, 2000, 0), ("常時", 0, -1700, 0)))
    assert (body("鋼管の応力度の許容値"), body("総合判定")) == (185, "NG")


@pytest.mark.parametrize("kind, verdict", [("常時", "NG"), ("地震時", "OK")])
def test_a_phc_pile_takes_tension_in_an_earthquake_alone(kind, verdict):
    # 170/0.017 = 10 N/mm² against a prestress of 8.
    body = items("KISO_PILE_BODY", PHC | H24, forces(("常時", 500, 0, 0), (kind, 0, 170, 50)))
    assert (body("σt"), body("総合判定")) == (pytest.approx(2), verdict)


def test_sc_stresses_match_the_sample_with_a_modular_ratio_of_six():
    body = items("KISO_PILE_BODY", SC | H24 | {"板厚": 20, "肉厚": 90}, forces(("常時", 676, 0, 0)))
    assert (body("σ"), body("σc")) == (printed("12.87"), printed("2.15"))


@pytest.mark.parametrize("edition", ["H24", "H29"])
@pytest.mark.parametrize("pile", EVERY_PILE)
@pytest.mark.parametrize(
    "row", [("温度時", -300, 150, 80), ("地震時", -200, 0, 0), ("レベル2", 300, 200, 90)]
)
def test_every_body_and_joint_explains_itself(pile, row, edition):
    pile, table = pile | {"適用基準": edition}, forces(("常時", 0, 0, 0), row)
    assert items("KISO_PILE_BODY", pile, table)("総合判定") in ("OK", "NG")
    head = FOOTING | {"補強鉄筋径": "D22", "補強鉄筋本数": 12, "補強鉄筋かぶり": 0.15, "引抜き有効高": 0.1}
    assert items("KISO_PILE_HEAD", pile, head, table)("総合判定") in ("OK", "NG")
    for joint in ("方法A", "ヒンジ"):
        assert items("KISO_PILE_HEAD", pile, head | {"結合方法": joint}, table)("σch") >= 0


def test_what_lacks_its_input_is_never_ok():
    bare, small = {"工法": "場所打ち", "杭径": 1.2, "杭長": 25}, forces(("常時", 100, 0, 0))
    assert items("KISO_PILE_BODY", bare, small)("総合判定") == "－"
    assert items("KISO_PILE_HEAD", bare, FOOTING, small)("総合判定") == "－"
    assert items("KISO_PILE_HEAD", CAST, {"フーチング厚": 2}, small)("総合判定") == "－"
    assert items("KISO_PILE_DETAILS", bare)("総合判定") == "－"
    assert items("KISO_PILE_DETAILS", PHC)("総合判定") == "－"


PIPE_AREA, PIPE_MODULUS = pi * (0.798**2 - 0.762**2) / 4, pi * (0.798**4 - 0.762**4) / (32 * 0.798)


@pytest.mark.parametrize(
    "grade, edition, kind, normal, shear",
    [
        ("SKK400", "H24", "常時", 140, 80),
        ("SKK490", "H24", "常時", 185, 105),
        ("SKK490", "H24", "温度時", 1.15 * 185, 1.15 * 105),
        ("SKK490", "H24", "暴風時", 1.25 * 185, 1.25 * 105),
        ("SKK490", "H24", "衝突時", 1.5 * 185, 1.5 * 105),
        ("SKK490", "H24", "地震時", 1.5 * 185, 1.5 * 105),
        ("SKK400", "H29", "変動D+L", 0.765 * 235, 0.765 * 135),
        ("SKK490", "H29", "D+TH+EQ", 0.765 * 315, 0.765 * 180),
        ("SKK490", "H29", "地震時", 0.9 * 315, 0.9 * 180),
    ],
)
def test_a_pipe_follows_the_beam_formulas(grade, edition, kind, normal, shear):
    pile = PIPE | {"鋼管材質": grade, "適用基準": edition}
    found = compared("KISO_PILE_BODY", pile, forces((kind, -900, -400, -250)))
    assert found["鋼管の応力度"] == pytest.approx((0.9 / PIPE_AREA + 0.4 / PIPE_MODULUS, normal))
    # VQ/(I·b) at the neutral axis.
    peak = 0.25 * (0.798**3 - 0.762**3) / 12 / (PIPE_MODULUS * 0.399 * 0.036)
    assert found["鋼管の最大せん断応力度"] == pytest.approx((peak, shear))


@pytest.mark.parametrize("grade, limits", [("SKK400", [140, 80]), ("SKK490", [185, 105])])
def test_permanent_loads_on_a_pipe_have_limits_of_their_own_in_h29(grade, limits):
    found = compared("KISO_PILE_BODY", PIPE | {"鋼管材質": grade}, forces(("常時", 900, 400, 250)))
    assert [limit for name, (_, limit) in found.items() if name.startswith("永続")] == limits


@pytest.mark.parametrize("pile", [PIPE, SC])
def test_a_pipe_without_its_corrosion_allowance_is_not_durable(pile):
    table = forces(("常時", 100, 0, 0))
    verdicts = [items("KISO_PILE_BODY", pile | {"腐食代": mm}, table)("総合判定") for mm in (1, 0.9)]
    assert verdicts == ["OK", "NG"]


def test_a_phc_pile_in_h29_follows_its_closed_forms():
    pile, wall = PHC | TENDONS | SPIRAL, pi * (0.6**2 - 0.42**2) / 4
    area, inertia = wall + 5 * 1408e-6, pi * (0.6**4 - 0.42**4) / 64 + 5 * 1408e-6 * 0.26**2 / 2
    mean, bent = 8 + 0.4456 / area, 0.1 * 0.3 / inertia
    shear = 0.06 * (0.6**3 - 0.42**3) / 12 / (pi * (0.6**4 - 0.42**4) / 64 * 0.18)
    diagonal = np.linalg.eigvalsh([[-mean, shear], [shear, 0]])[1]
    for kind, compression, tension, principal in (("地震時", 40, 5, 1.275), ("常時", 27, 0, 0.85)):
        found = compared("KISO_PILE_BODY", pile, forces((kind, 445.6, 100, 60)))
        assert found["コンクリートの圧縮応力度"] == pytest.approx((mean + bent, compression))
        assert found["コンクリートの引張応力度"] == pytest.approx((bent - mean, tension))
        assert found["斜引張応力度"] == pytest.approx((diagonal, principal))
    # The sample's Mu is 543.9.
    assert found["限界状態3の曲げモーメント"] == pytest.approx((100, 0.648 * 543.9), rel=5e-4)
    tendon = 8 * wall / 1408e-6 + 5 * (bent * 0.26 / 0.3 - 0.4456 / area)
    assert found["疲労に対するPC鋼材の引張応力度"] == pytest.approx((tendon, 0.6 * 1400))
    b, d = sqrt(pi) * 0.09, sqrt(pi) * 0.15 + 2 * sqrt(2) / pi * 0.26
    strength = 1.3 * (2 * 1275 * b * d + 2 * 63.6 * 345 * d / (1.15 * 70))
    assert found["斜引張破壊に対するせん断力"] == pytest.approx((60, 0.9 * 0.85 * 0.65 * strength))
    assert found["ウェブの圧壊に対するせん断力"] == pytest.approx((60, 0.9 * 0.7 * 6000 * b * d))


@pytest.mark.parametrize("edition", ["H24", "H29"])
@pytest.mark.parametrize("kind, tension", [("A種", 3), ("B種", 5), ("C種", 5)])
def test_the_seismic_tension_of_each_phc_class(edition, kind, tension):
    pile = PHC | {"PHC種別": kind, "適用基準": edition}
    found = compared("KISO_PILE_BODY", pile, forces(("地震時", 0, 0, 0)))
    assert found["コンクリートの引張応力度"] == (-{"A種": 4, "B種": 8, "C種": 10}[kind], tension)


def test_a_phc_pile_in_h24_matches_the_samples_stress_and_limit():
    assert items("KISO_PILE_BODY", PHC | H24, forces(("常時", 676, 0, 0)))("σc") == printed("12.48")
    found = compared("KISO_PILE_BODY", PHC | H24, forces(("地震時", 1324.06, 73.41, 37.61)))
    assert found["平均せん断応力度"][1] == printed("2.550")
    assert (found["コンクリートの圧縮応力度"][1], found["軸圧縮応力度"][1]) == (1.5 * 27, 1.5 * 23)


def test_a_phc_pile_of_unknown_tendons_is_not_ok_in_h29():
    table = forces(("常時", 500, 10, 10), ("地震時", 500, 50, 30))
    assert [items("KISO_PILE_BODY", p, table)("総合判定") for p in (PHC, PHC | TENDONS)] == ["－", "OK"]


def test_an_sc_pile_yields_where_the_strips_of_its_skeleton_say():
    yielding = items("KISO_PILE_MPHI", SC, 300)("My")
    found = compared("KISO_PILE_BODY", SC, forces(("常時", 676, 0, 0), ("地震時", 300, 200, 0)))
    assert found["限界状態1の曲げモーメント"] == pytest.approx((200, 0.9 * yielding), rel=2e-3)
    steel, lining = pi * (0.598**2 - 0.582**2) / 4, pi * (0.582**2 - 0.42**2) / 4
    assert found["疲労に対するコンクリートの圧縮応力度"] == pytest.approx((0.676 / (lining + 6 * steel), 27))


@pytest.mark.parametrize("edition", ["H24", "H29"])
@pytest.mark.parametrize("pile", [CAST, PHC | TENDONS, SC])
def test_no_body_passes_level_2_beyond_its_yield_moment(pile, edition):
    pile = pile | {"適用基準": edition}
    yielding = items("KISO_PILE_MPHI", pile, 100)("My")
    verdicts = [
        items("KISO_PILE_BODY", pile, forces(("レベル2", 100, part * yielding, 0)))("総合判定")
        for part in (0.9, 1.02)
    ]
    assert verdicts == ["OK", "NG"]


def test_the_released_items_of_an_h29_pile_stay_and_pass_no_ng():
    pile, table = CAST | {"適用基準": "H29"}, [("常時", 1418.32, 0, 0), ("地震時", 546.25, 463.17, 200.87)]
    body = items("KISO_PILE_BODY", pile, forces(*table))
    assert (body("σs"), body("鉄筋の引張応力度判定"), body("せん断力判定")) == (printed("76.30"), "OK", "OK")
    body = items("KISO_PILE_BODY", pile, forces(table[0], ("地震時", 546.25, 1500, 0)))
    assert (body("軸圧縮応力度判定"), body("せん断力判定")) == ("NG", "OK")


@pytest.mark.parametrize(
    "edition, told, verdict",
    [
        ("H29", ["H29", "あり"], "OK"),
        ("H29", ["H24", None], "－"),
        ("H29", [None, "なし"], "－"),
        ("H24", [None, "あり"], "－"),
        ("H24", ["H24", "なし"], "OK"),
    ],
)
def test_forces_of_the_other_edition_are_a_doubt(edition, told, verdict):
    table = [["設計状況", "N", "M", "S", "適用基準", "荷重係数"], ["地震時", 500, 100, 50, *told]]
    assert items("KISO_PILE_BODY", PIPE | {"適用基準": edition}, table)("総合判定") == verdict


def test_a_body_meets_the_need_for_it_only_with_a_normal_and_a_seismic_case():
    normal, seismic = ("常時", 500, 0, 0), ("地震時", 500, 100, 50)
    for rows, covers, needs in (([normal], [], ["杭体（地震時）"]), ([normal, seismic], ["杭体"], [])):
        body = result_of("KISO_PILE_BODY", block(**PIPE), forces(*rows))
        assert (list(body.covers()), [need.name for need in body.needs()]) == (covers, needs)


def test_wider_hoops_and_a_protruding_pile_are_doubts():
    table = forces(("地震時", 500, 400, 1000))
    changes = {}, {"一般部帯鉄筋間隔": 300}, {"杭頭深度": -3}
    assert [items("KISO_PILE_BODY", CAST | c, table)("総合判定") for c in changes] == ["OK", "－", "－"]


@pytest.mark.parametrize("edition", ["H24", "H29"])
@pytest.mark.parametrize("count, verdict", [(9, "OK"), (8, "NG")])
def test_a_cast_pile_in_compression_still_needs_its_least_bars(edition, count, verdict):
    # 0.4% of φ1200 is 8.9 bars of D25.
    pile = CAST | {"主鉄筋本数": count, "適用基準": edition}
    assert (
        items("KISO_PILE_BODY", pile, forces(("常時", 600, 10, 10), ("地震時", 200, 100, 60)))("総合判定")
        == verdict
    )


def test_the_resisting_moment_of_a_pipe_uses_what_the_axial_force_leaves():
    body = result_of("KISO_PILE_BODY", block(**PIPE | H24), forces(("常時", 0, 0, 0)))
    expected = (185e3 - 900 / PIPE_AREA) * PIPE_MODULUS
    assert body.resisting_moment(900, LoadKind.NORMAL) == pytest.approx(expected, abs=1e-3)


@pytest.mark.parametrize("axial, verdict", [(0, "OK"), (0.5, "－")])
def test_a_protruding_pile_buckles_only_in_compression(axial, verdict):
    assert (
        items("KISO_PILE_BODY", PIPE | {"杭頭深度": -3}, forces(("常時", axial, 9, 9)))("総合判定") == verdict
    )
