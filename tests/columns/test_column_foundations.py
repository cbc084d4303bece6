"""Column foundations from cells: every kind and branch, the manuals' rules, and refusals."""

from math import pi

import pytest

from kiso_udfs import evaluate, result_of
from kiso_workbooks.templates.columns import caisson, pipe_sheet_pile, shinso
from tests.support import block, reason

LIQUEFYING = [caisson.SOIL[0], [*caisson.SOIL[1][:6], 1 / 3, 0, 0], *caisson.SOIL[2:]]
LINER = {"土留め構造": "ライナープレート", "公称径": 2.5, "掘削深さ": 20, "土の単位体積重量": 19, "厚さ": 2.7}
LINER |= {"断面積": 40, "断面二次モーメント": 140, "断面係数": 46}
SHINSO = shinso.CONDITIONS | {"本体の設計水平震度": 0.2}


def of_caisson(*rest, name="KISO_CAISSON", soil=caisson.SOIL, **changes):
    return name, soil, block(**caisson.CONDITIONS | changes), *(rest or [caisson.LOADS])


def of_shinso(*rest, name="KISO_SHINSO", soil=shinso.SOIL, piles=shinso.PILES, **changes):
    return name, soil, block(**SHINSO | changes), piles, *(rest or [shinso.LOADS])


def verdicts(*call):
    result = result_of(*call)
    result.steps()
    assert all(figure.views for figure in result.figures())
    for table in result.tables():
        assert evaluate(*call, table.name)
    assert all(len(note) <= 255 for note in result.notes())
    return {check.name: check.verdict for check in result.checks()} | {"": result.verdict}


@pytest.mark.parametrize(
    "changes",
    [
        {},
        {"適用基準": "H24", "基礎形式": "オープンケーソン", "コンタクトグラウト": "なし"},
        {"平面形状": "矩形", "摩擦減少用シート": "残る", "天端深度": -1, "基礎長": 19, "設計地盤面深度": 1}
        | {"本体の設計水平震度": 0.25},
        {"基礎形式": "地中連続壁", "平面形状": "矩形", "基礎有効重量": None},
        {"基礎形式": "PCウェル", "有効プレストレス": 5, "設計基準強度": 50, "降伏モーメント": 3e5},
        {
            "soil": LIQUEFYING,
            "本体の設計水平震度": 0.25,
            "上部構造から決まる変位の制限値": 30,
            "変位の照査高さ": 12,
        },
    ],
)
def test_each_kind_of_caisson_passes_both_levels(changes):
    assert verdicts(*of_caisson(**changes))[""] == "OK"
    assert (
        verdicts(*of_caisson(block(**caisson.PIER), "タイプⅡ", name="KISO_CAISSON_LEVEL2", **changes))[""]
        == "OK"
    )


def test_liquefaction_adds_a_case_that_moves_more():
    rows = {row[0]: row[1] for row in evaluate(*of_caisson(soil=LIQUEFYING), "ケース別結果")}
    assert rows["地震時橋軸・液状化"] > rows["地震時橋軸"]


def test_the_bearing_of_a_circle_in_clay_is_prandtls():
    soil = [["層厚", "土質", "N値", "γ", "c"], [40, "粘土", 25, 18, 250]]
    call = of_caisson(soil=soil, 平面形状="円形", 直角方向幅=None, 地下水位=None, 適用基準="H24")
    assert [
        row[3] for row in evaluate(*call, "ケース別照査") if row[:2] == ["常時", "地盤反力度"]
    ] == pytest.approx([1.3 * 250 * (2 + pi) / 3 + 18 * 18])


@pytest.mark.parametrize(
    "call",
    [
        of_caisson(常時の地盤反力度の制限値=None),
        of_caisson(主鉄筋本数=None),
        of_caisson([caisson.LOADS[0], caisson.LOADS[2]]),
        of_shinso(soil=[*shinso.SOIL[:2], [30, *shinso.SOIL[2][1:]]], 常時の地盤反力度の制限値=2000),
    ],
)
def test_a_check_that_was_not_made_is_never_ok(call):
    assert verdicts(*call)[""] == "－"


def test_shallow_or_unsupported_caissons_fail():
    assert verdicts(*of_caisson(基礎長=14.3))["支持層への根入れ"] == "NG"
    assert verdicts(*of_caisson(基礎長=12))["支持層への根入れ"] == "NG"
    assert verdicts(*of_caisson(基礎長=4, 天端深度=14))["有効根入れ深さ"] == "NG"


@pytest.mark.parametrize(
    "changes",
    [{}, {"工法": "中掘り", "適用基準": "H24"}, {"平面形状": "小判形", "橋軸方向幅": 9, "直角方向幅": 13.9}],
)
def test_wells(changes):
    foundation = pipe_sheet_pile.SOIL, block(**pipe_sheet_pile.CONDITIONS | changes)
    assert verdicts("KISO_PIPE_SHEET_PILE", *foundation, pipe_sheet_pile.LOADS)[""] == "OK"
    pier = block(
        **pipe_sheet_pile.PIER | {"橋脚の水平耐力": 4e4, "上部構造重量": 3e4, "基礎の塑性化": "考慮する"}
    )
    call = "KISO_PIPE_SHEET_PILE_LEVEL2", *foundation, pier, "タイプⅡ"
    assert verdicts(*call)["応答塑性率"] in ("OK", "NG")
    assert next(c.limit for c in result_of(*call).checks() if c.name == "応答塑性率") == 4


@pytest.mark.parametrize(
    "changes",
    [
        {"土留め構造": "ライナープレート", "適用基準": "H24"},
        {
            "杭径": 6,
            "主鉄筋本数": 200,
            "主鉄筋の段の間隔": 0.15,
            "piles": [shinso.PILES[0], [0, 0, 14, 1, 2]],
        },
    ],
)
def test_shinso_piles(changes):
    assert verdicts(*of_shinso(**changes))[""] == "OK"
    assert "基礎の降伏" in verdicts(
        *of_shinso(block(**shinso.PIER), "タイプⅠ", name="KISO_SHINSO_LEVEL2", **changes)
    )


@pytest.mark.parametrize(("qu", "limits"), [(4000, (2000, 3000)), (10_000, (2500, 3750))])
def test_rock_limits_are_those_of_the_manuals_table(qu, limits):
    soil = [*shinso.SOIL[:3], [*shinso.SOIL[3][:7], qu, *shinso.SOIL[3][8:]]]
    names = ("常時の地盤反力度の制限値", "地盤反力度の制限値")
    assert tuple(evaluate(*of_shinso(soil=soil), name) for name in names) == limits


@pytest.mark.parametrize(
    ("call", "word"),
    [
        (of_caisson(基礎有効重量=None), "基礎有効重量"),
        (of_caisson(直角方向幅=None), "直角方向幅"),
        (of_caisson(側壁厚=4), "壁厚"),
        (of_caisson(基礎長=40), "基礎の底面"),
        (of_caisson(主鉄筋かぶり=0.9), "かぶり"),
        (of_caisson([caisson.LOADS[0], ["転倒", "常時", "橋軸", 1000, 0, 1e8]]), "転倒"),
        (of_caisson([caisson.LOADS[0], ["浮上", "常時", "橋軸", -1e5, 0, 0]]), "浮上"),
        (of_shinso(杭径=5.5), "重なって"),
        (
            of_shinso(block(**shinso.PIER, 基礎の塑性化="考慮する"), "タイプⅡ", name="KISO_SHINSO_LEVEL2"),
            "降伏しない",
        ),
        (
            ("KISO_PIPE_SHEET_PILE_SECTION", block(**pipe_sheet_pile.CONDITIONS | {"鋼管矢板の本数": 14})),
            "継手",
        ),
        (("KISO_SHINSO_LINING", block(**LINER | {"断面積": None})), "断面積"),
    ],
)
def test_refusals(call, word):
    assert word in reason(*call)


@pytest.mark.parametrize(
    ("conditions", "sizes", "failing"),
    [
        ({}, {}, set()),
        ({"直角方向幅": 25}, {"頂版厚": 1.4, "隔壁厚": 0.4}, {"長辺と短辺の比", "頂版厚", "隔壁厚"}),
        (
            {"橋軸方向幅": 5, "直角方向幅": 8, "側壁厚": 0.6},
            {"作業室高さ": 1.7},
            {"底面積", "側壁厚", "作業室高さ"},
        ),
        (
            {"基礎形式": "オープン", "直角方向幅": 21},
            {"中間帯鉄筋径": "D13"},
            {"1辺の長さ", "中間帯鉄筋の径"},
        ),
        (
            {},
            {"基礎本体の降伏": "あり", "中間帯鉄筋の水平間隔": 1100},
            {"中間帯鉄筋の水平間隔", "中間帯鉄筋の鉛直間隔"},
        ),
    ],
)
def test_caisson_rules(conditions, sizes, failing):
    found = verdicts(
        "KISO_CAISSON_DETAILS", block(**caisson.CONDITIONS | conditions), block(**caisson.SIZES | sizes)
    )
    assert {name for name, verdict in found.items() if name and verdict == "NG"} == failing


@pytest.mark.parametrize(
    ("changes", "rows", "failing"),
    [
        ({}, 4, set()),
        ({"主鉄筋径": "D19", "主鉄筋本数": 20}, 2, {"主鉄筋の径", "主鉄筋の中心間隔", "杭の配列"}),
        ({"主鉄筋本数": 70, "主鉄筋かぶり": 0.11}, 4, {"主鉄筋のあき", "純かぶり"}),
        ({"帯鉄筋径": "D19", "一般部帯鉄筋間隔": 350}, 4, {"頭部の帯鉄筋量", "一般部の帯鉄筋間隔"}),
        ({"杭径": 4.9, "主鉄筋本数": 100, "帯鉄筋径": "D16"}, 1, {"公称径", "帯鉄筋量"}),
        ({"杭径": 4.95, "主鉄筋本数": 100, "土留め構造": "ライナープレート"}, 1, set()),
    ],
)
def test_shinso_rules(changes, rows, failing):
    found = verdicts(
        "KISO_SHINSO_DETAILS",
        block(**shinso.CONDITIONS | changes),
        shinso.PILES[: rows + 1],
        block(縁端距離=2.5),
    )
    assert {name for name, verdict in found.items() if name and verdict == "NG"} == failing


def test_a_stubby_well_is_outside_the_method():
    def doubted(**changes):
        well = block(**pipe_sheet_pile.CONDITIONS | changes)
        found = verdicts("KISO_PIPE_SHEET_PILE", pipe_sheet_pile.SOIL, well, pipe_sheet_pile.LOADS)
        return "井筒をはりとみなす適用範囲" in found

    assert doubted(天端深度=18, 基礎長=11) and not doubted()


def test_a_liner_plate_is_a_ring_under_pressure():
    """Timoshenko's ring: pcr = 3EI/r³, and an initial ovality grows by 1/(1 − p/pcr)."""
    call, p, r = ("KISO_SHINSO_LINING", block(**LINER)), 0.5 * (19 * 15 + 10), 1.25
    critical = 3 * 2e8 * 140e-8 / r**3
    stress = p * r / 40e-4 + p * r * 0.0125 / (1 - p / critical) / 46e-6
    assert evaluate(*call, "座屈荷重") == pytest.approx(critical)
    assert evaluate(*call, "ライナープレートの曲げ圧縮応力度") == pytest.approx(stress / 1000)
    assert verdicts(*call)[""] == "OK"


def test_rings_save_a_plate_that_would_buckle():
    wide = LINER | {"公称径": 5}
    assert verdicts("KISO_SHINSO_LINING", block(**wide))["座屈"] == "NG"
    assert "座屈" in reason("KISO_SHINSO_LINING", block(**wide), "曲げモーメント")
    rings = {
        "補強リング間隔": 0.5,
        "補強リングの断面積": 30,
        "補強リングの断面二次モーメント": 839,
        "補強リングの断面係数": 134,
    }
    assert verdicts("KISO_SHINSO_LINING", block(**wide | rings))[""] == "OK"
    mortar = LINER | {"土留め構造": "モルタルライニング", "厚さ": 150}
    assert verdicts("KISO_SHINSO_LINING", block(**mortar))[""] == "－"


@pytest.mark.parametrize("below", [[30, "粘土", 4, 17, 40, 0], [30, "粘土", 20, 18, 150, 0]])
def test_a_weak_layer_under_the_base_is_not_ok_until_it_is_examined(below):
    soil = [*caisson.SOIL[:4], [3, *caisson.SOIL[4][1:]], below]
    assert verdicts(*of_caisson(soil=soil))[""] == "－"
    assert verdicts(*of_caisson(soil=soil, 下層の検討="済"))[""] == "OK"


def test_a_layer_that_liquefies_at_level_2_is_no_bearing_layer():
    soil = [*LIQUEFYING[:4], [*caisson.SOIL[4][:6], 1, 1, 2 / 3]]
    assert verdicts(*of_caisson(soil=soil))["支持層への根入れ"] == "NG"


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (of_caisson(基礎形式="地中連続壁"), ("壁厚以上", "鉛直荷重も分担")),
        (of_shinso(), ("滑動は照査しない",)),
        (
            of_shinso(block(**shinso.PIER), "タイプⅡ", name="KISO_SHINSO_LEVEL2", 適用基準="H24"),
            ("引抜き側で 0", "H24 でも"),
        ),
    ],
)
def test_rules_without_a_source_say_so(call, words):
    doubts = "".join(note for note in result_of(*call).notes() if note.startswith("要確認"))
    assert all(word in doubts for word in words)


@pytest.mark.parametrize(("length", "word"), [(41, "有人"), (71, "無人")])
def test_deep_pneumatic_caissons_note_their_air_pressure(length, word):
    call = "KISO_CAISSON_DETAILS", block(**caisson.CONDITIONS | {"基礎長": length}), block(**caisson.SIZES)
    assert evaluate(*call, "作業気圧") == pytest.approx((length + 1) / 100)
    assert word in str(evaluate(*call))


FLOW = {"死荷重時鉛直力": 18000, "水際線からの距離": 30, "液状化指数": 25, "柱の受圧幅": 3}
FLOW |= {"液状化層の上端深度": 0, "液状化層の下端深度": 9}
SAND = [
    caisson.SOIL[0],
    [9, "砂", 15, 18, 0, 32, 1, 2 / 3, 2 / 3],
    [7, "砂", 15, 18, 0, 32, 1, 1, 1],
    caisson.SOIL[4],
]


def test_the_flowing_part_of_a_caisson_is_a_cantilever():
    """Statics: 0.3γz acts on the pier, 3 m wide, down to 2 m, and on the caisson, 11 m wide, down to 9 m."""
    call = of_caisson(block(**FLOW), name="KISO_CAISSON_SPREADING", soil=SAND)
    shear = 0.3 * 18 * (11 * 9**2 / 2 - 8 * 2**2 / 2)
    rows = evaluate(*call, "深度別断面力")[1:]
    above, at = [row for row in rows if row[0] <= 9][-2:]
    assert at[0] == 9 and abs(at[3]) == pytest.approx(shear)
    z = above[0]
    assert abs(above[2]) == pytest.approx(0.3 * 18 * (11 * z**3 / 6 - 8 * (z * 2**2 / 2 - 2**3 / 3)))
    limit = next(c.limit for c in result_of(*call).checks() if c.name == "流動化時の水平変位")
    assert limit == pytest.approx(2 * evaluate(*call, "降伏変位"))
    assert verdicts(*call)[""] == "OK"


def test_spreading_fails_a_caisson_that_it_topples_and_takes_wells():
    deep = block(**FLOW | {"液状化層の上端深度": 8, "液状化層の下端深度": 16})
    assert verdicts(*of_caisson(deep, name="KISO_CAISSON_SPREADING", soil=SAND))[""] == "NG"
    well = [*SAND[:2], [17, *SAND[2][1:]], SAND[3]], block(**pipe_sheet_pile.CONDITIONS)
    assert verdicts("KISO_PIPE_SHEET_PILE_SPREADING", *well, block(**FLOW))[""] == "OK"
    assert evaluate(*of_caisson(deep, name="KISO_CAISSON_SPREADING", 構造物="橋台"), "照査の要否") == "対象外"


def test_a_design_surface_inside_an_element_leaves_no_negative_limit():
    soil = [["層厚", "土質", "N値", "γ", "φ", "DE"], [1.99, "砂", 15, 18, 33, 1], [40, "砂礫", 50, 20, 40, 1]]
    for surface in (2.0, 2.01):
        assert (
            verdicts(*of_caisson(soil=soil, 設計地盤面深度=surface, 天端深度=1.995, 本体の設計水平震度=0))[""]
            == "OK"
        )
