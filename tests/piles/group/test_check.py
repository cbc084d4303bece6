"""Pile groups by the displacement method, through the worksheet functions."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from kiso_udfs import evaluate, result_of
from kiso_udfs.runtime.presenting import Items
from kiso_udfs.subjects.piles.examples import PIER_CAP, PIER_LAYOUT, PIER_LOADS, PIER_PILE, PIER_SOIL
from tests.support import block, printed, reason

SOIL = [
    ["層厚", "土質", "N値", "γ", "c", "φ"],
    [10, "粘性土", 4, 16, 30, 0],
    [10, "砂質土", 15, 18, 0, 32],
    [12, "砂質土", 50, 20, 0, 40],
]
PIPE = {"工法": "中掘り", "杭径": 1.0, "板厚": 16, "杭長": 22, "地下水位": 0}
HEADER = ["X座標", "Y座標", "橋軸方向斜角", "直角方向斜角"]
SQUARE = evaluate("KISO_PILE_GRID", 3, 2.5, 3, 2.5)


def loads(*rows):
    return [["設計状況", "V", "H", "M", "方向"], *rows]


QUAKE = loads(["常時", 9000, 0, 0], ["地震時", 9000, 2000, 12000])


def group(layout=SQUARE, cases=QUAKE, soil=SOIL, pile=None, **conditions):
    """Every item and step is made, on every branch that a test takes."""
    found = result_of(
        "KISO_PILE_GROUP",
        soil,
        block(**PIPE | (pile or {})),
        layout,
        cases,
        block(**{"構造物": "橋脚"} | conditions),
    )
    for _, getter in Items(found).getters:
        getter()
    return found


def check(found, name):
    return next(c for c in found.checks() if c.name == name)


@pytest.mark.parametrize(
    ("item", "expected"),
    {
        "常時の最大軸力": "1,418.32",
        "地震時の水平変位": "4.72",
        "地震時の鉛直変位": "2.47",
        "地震時の回転角": "0.00033262",
        "地震時の最大軸力": "2,224.99",
        "地震時の最小軸力": "546.25",
        "地震時の杭頭せん断力": "200.87",
        "地震時の杭頭モーメント": "-463.17",
        "地震時のヒンジ時の最大モーメント": "409.04",
        "σc": "4.25",
        "σs": "76.30",
    }.items(),
)
def test_published_pier(item, expected):
    """The example rounds kH to whole numbers."""
    conditions = block(構造物="橋脚", kHの整数丸め="する")
    assert evaluate(
        "KISO_PILE_GROUP", PIER_SOIL, PIER_PILE, PIER_LAYOUT, PIER_LOADS, conditions, item
    ) == printed(expected)


def test_batter_piles_follow_the_standards_matrix():
    """道示's Axx to Aαα, written out."""
    layout = [HEADER, *([x, y, batter, 0] for x, batter in ((3, 12), (0.5, 0), (-2.5, -5)) for y in (-2, 2))]
    found = group(layout)
    r = found.responses[1]
    (k1, k2), (_, k4) = r.elastic.stiffness
    kv, x = found.springs.axial[r.case.situation].value, found.layout.array[:, 0]
    s, c = np.sin(np.radians(found.layout.array[:, 2])), np.cos(np.radians(found.layout.array[:, 2]))
    axx, axz, azz = (k1 * c * c + kv * s * s).sum(), ((kv - k1) * s * c).sum(), kv * c * c + k1 * s * s
    axa, aza = ((kv - k1) * x * s * c - k2 * c).sum(), (azz * x + k2 * s).sum()
    aaa = (azz * x * x + 2 * k2 * x * s + k4).sum()
    expected = np.linalg.solve([[axx, axz, axa], [axz, azz.sum(), aza], [axa, aza, aaa]], [2000, 9000, 12000])
    assert r.forces.motion == approx([*expected, 0, 0, 0], abs=1e-12)
    assert (r.forces.axial * s + r.forces.shear * c).sum() == approx(2000)


@settings(max_examples=15, derandomize=True, deadline=None)
@given(st.integers(0, 2**32 - 1), st.floats(0, 1.5))
def test_any_layout_is_in_equilibrium(seed, turn):
    """Also about the other axis. Turning a layout of vertical piles leaves its reactions under V alone."""
    plan = np.array(SQUARE[1:])[:7] * 1.5 + np.random.default_rng(seed).uniform(-0.4, 0.4, (7, 2))
    turned = plan @ [[np.cos(turn), np.sin(turn)], [-np.sin(turn), np.cos(turn)]]
    first, second = (group([HEADER[:2], *p.tolist()]).responses for p in (plan, turned))
    assert first[0].forces.axial == approx(second[0].forces.axial)
    assert first[0].forces.head_moment == approx(second[0].forces.head_moment)
    f = first[1].forces
    assert (f.axial.sum(), f.shear.sum(), f.axial @ plan[:, 0] + f.moment.sum()) == approx(
        (9000, 2000, 12000)
    )


def test_the_transverse_direction_is_the_layout_turned():
    along = group(
        [HEADER, [2, 3, 10, 0], [2, -3, 10, 0], [-2, 3, 0, 0], [-2, -3, 0, 0]],
        loads(["地震時", 5000, 900, 4000]),
    )
    across = group(
        [HEADER, [3, 2, 0, 10], [-3, 2, 0, 10], [3, -2, 0, 0], [-3, -2, 0, 0]],
        loads(["地震時", 5000, 900, 4000, "直角"]),
    )
    assert across.responses[0].forces.axial == approx(along.responses[0].forces.axial)


@pytest.mark.parametrize(
    ("pile", "conditions", "limits"),
    [
        ({}, {}, (15, 0.75 * 0.8 * 50)),
        ({}, {"変形係数の推定方法": "水平載荷試験"}, (15, 0.95 * 0.8 * 50)),
        ({}, {"変形係数の推定方法": "室内試験"}, (15, 0.90 * 0.8 * 50)),
        ({"杭頭深度": 10, "杭長": 12}, {}, (15, 0.85 * 0.8 * 50)),
        ({"杭径": 2.0, "板厚": 22}, {}, (20, 50)),
        ({"杭径": 2.0, "板厚": 22, "適用基準": "H24"}, {"構造物": "橋台"}, (15, 20)),
        ({"杭径": 2.0, "板厚": 22}, {"構造物": "橋台"}, (15, 20)),
        ({"適用基準": "H24"}, {}, (15, 15)),
        ({"適用基準": "H24"}, {"水平変位の緩和": "する"}, (35, 35)),
    ],
)
def test_displacement_limits(pile, conditions, limits):
    """中国地整 1-3(5), 北海道開発局 4.2.1 and 静岡市 3.4.2."""
    found = group(evaluate("KISO_PILE_GRID", 2, 5, 2, 5), pile=pile, **conditions)
    assert tuple(r.limit.value for r in found.responses) == approx(limits)


def test_stiff_clay_has_its_own_factor_on_the_limit():
    stiff = [SOIL[0], [20, "粘性土", 5, 16, 30, 0], SOIL[3]]
    assert group(soil=stiff).responses[1].limit.value == approx(0.80 * 0.8 * 50)


def test_h29_takes_limit_state_1_in_every_variable_situation():
    cases = loads(*([kind, 9000, 0, 0] for kind in ("常時", "変動D+L", "温度時", "暴風時")))
    for edition, situations in (("H29", "常地地地"), ("H24", "常常常地")):
        limits = {
            name[0]: evaluate("KISO_PILE_RA", SOIL, block(**PIPE, 適用基準=edition), name)
            for name in ("常時", "地震時")
        }
        found = group(cases=cases, pile={"適用基準": edition})
        assert [r.push.value for r in found.responses] == approx([limits[s] for s in situations])


def test_relaxed_analysis_is_linear_until_the_ground_yields():
    for force, softer in ((-300, False), (6500, True)):
        cases = loads(["地震時", 9000, force, 3 * force])
        linear, bilinear = (
            group(cases=cases, pile={"適用基準": "H24"}, 水平変位の緩和=word).responses[0]
            for word in ("しない", "する")
        )
        if softer:
            assert bilinear.forces.sway > 1.05 * linear.forces.sway
        else:
            assert bilinear.forces.axial == approx(linear.forces.axial)
            assert (bilinear.forces.sway, bilinear.design_moment) == approx(
                (linear.forces.sway, linear.design_moment)
            )


def test_liquefaction_adds_a_case():
    soil = [[*row, de] for row, de in zip(SOIL, ("DE", None, 1 / 3, None), strict=True)]
    found = group(soil=soil)
    _, firm, liquefied = found.responses
    assert liquefied.name == "地震時・液状化"
    assert firm.push.value == approx(group().responses[1].push.value)
    assert liquefied.push.value < firm.push.value
    assert check(found, "押込み力").reason == liquefied.name


def test_close_spacing_reduces_kh_and_takes_an_efficiency():
    close = evaluate("KISO_PILE_GRID", 3, 2.0, 3, 2.0)
    found, wide = group(close), group()
    assert found.springs.lateral[0].reaction.kh == approx(
        np.multiply(wide.springs.lateral[0].reaction.kh, 0.9)
    )
    assert check(group(close, 群杭の支持力低減率=0.8), "押込み力").limit == approx(
        0.8 * wide.responses[1].push.value
    )


def test_layout_rules():
    rotary = {"工法": "回転", "羽根径比": 2.0}
    assert check(group(pile=rotary), "杭の中心間隔").verdict == "NG"
    found = group(
        橋軸方向幅=6.8, 直角方向幅=7, フーチング厚=0.4, 上部構造から決まる変位の制限値=1, 変位の照査高さ=10
    )
    assert check(found, "縁端距離").value == approx(0.9)
    assert {
        check(found, name).verdict for name in ("縁端距離", "フーチングの剛性", "上部構造から決まる変位")
    } == {"NG"}
    assert check(group(cases=loads(["常時", 1000, 0, 9000])), "常時の最小軸力").verdict == "NG"


def test_hinged_heads_share_loads_by_statics():
    found = group(cases=loads(["常時", 9000, 900, 3750]), 構造物="擁壁等", 杭頭条件="ヒンジ")
    forces = found.responses[0].forces
    assert (forces.axial.max(), forces.head_shear, forces.head_moment) == approx((1000 + 3750 / 15, 100, 0))
    assert not check(found, "水平変位").applies
    assert check(group(杭頭条件="ヒンジ"), "杭頭の結合").verdict == "NG"


def test_one_pile_is_a_group_too():
    found = group([HEADER[:2], [0, 0]], loads(["常時", 500, 50, 200])).responses[0].forces
    single = evaluate("KISO_PILE_LATERAL", SOIL, block(**PIPE), block(H=50, M=200), "δ")
    assert 1000 * found.sway == approx(single)


def test_heads_and_sections_take_the_groups_forces():
    footing = block(構造物="橋脚", 橋軸方向幅=11.4, 直角方向幅=8.4, フーチング厚=2.5)
    inputs = PIER_SOIL, PIER_PILE, PIER_LAYOUT, PIER_LOADS, footing
    forces = evaluate("KISO_PILE_GROUP", *inputs, "杭頭断面力")
    alone = evaluate("KISO_PILE_HEAD", PIER_PILE, block(フーチング厚=2.5, 縁端距離=1.2), forces, "照査一覧")
    assert [row[1] for row in evaluate("KISO_PILE_GROUP_HEAD", *inputs, None, "照査一覧")] == approx(
        [row[1] for row in alone]
    )
    assert "結合方法" in reason("KISO_PILE_GROUP_HEAD", *inputs, block(結合方法="ヒンジ"))


def test_bad_input_has_a_reason():
    def why(layout, **conditions):
        return reason(
            "KISO_PILE_GROUP", PIER_SOIL, PIER_PILE, layout, PIER_LOADS, block(構造物="橋脚", **conditions)
        )

    assert "重なります" in why([HEADER[:2], [0, 0], [1, 0]])
    assert "支えられません" in why([HEADER[:2], [0, -3], [0, 3]], 杭頭条件="ヒンジ")
    assert "場所打ち杭以外" in why(PIER_LAYOUT, 水平変位の緩和="する")
    assert "400" in reason("KISO_PILE_GRID", 30, 3, 30, 3)


def test_shear_is_checked_where_the_hoops_are_wider():
    """A pile that stands out carries its whole head shear past two diameters, where half the hoops fail."""
    cast = dict(PIER_PILE) | {"板厚": None, "杭頭深度": -3, "杭長": 25, "杭有効重量": None}
    layout, cases = evaluate("KISO_PILE_GRID", 3, 3, 3, 3), loads(["地震時", 9000, 9 * 900, 0])
    found = group(layout, cases, pile=cast | {"一般部帯鉄筋間隔": 300})
    dense, wide = check(found, "杭体のせん断力"), check(found, "杭体の一般部のせん断力")
    assert (dense.verdict, wide.verdict, wide.value) == ("OK", "NG", approx(900))
    depth = np.sqrt(np.pi) / 4 * 1.2 + 2 * np.sqrt(2) / np.pi * 0.45
    assert dense.limit - wide.limit == approx(2 * 198.6 * 300 * depth / 1.15 / 300)
    buried = group(layout, cases, pile=cast | {"一般部帯鉄筋間隔": 300, "杭頭深度": 0})
    assert check(buried, "杭体の一般部のせん断力").value < 0.7 * 900


def test_the_relaxed_limit_warns_outside_soft_clay():
    firm = [SOIL[0], [10, "粘性土", 8, 16, 50, 0], *SOIL[2:]]
    for soil, warned in ((SOIL, False), (firm, True)):
        assert (
            any(c.name == "水平変位の緩和の適用" for c in group(soil=soil, 水平変位の緩和="する").checks())
            is warned
        )


@pytest.mark.parametrize("moment", [-30_000, 0, 12_000, 60_000])
def test_the_short_cut_for_piles_that_bend_alike_gives_the_general_result(moment):
    """A pile moved by 0.1 mm twists the footing, and so takes the general way."""
    cases = loads(["地震時", 9000, 2000, moment])
    moved = [SQUARE[0], [SQUARE[1][0], SQUARE[1][1] + 1e-4], *SQUARE[2:]]
    alike, general = (group(layout, cases).responses[0] for layout in (SQUARE, moved))
    assert alike.forces.moment_envelope == approx(general.forces.moment_envelope, rel=1e-3, abs=0.01)
    assert (alike.design_shear, alike.forces.sway) == approx(
        (general.design_shear, general.forces.sway), rel=1e-3
    )
    peaks = (abs(bending.peak_moment[1]) for bending in (alike.forces.fixed, alike.forces.hinged))
    assert alike.design_moment == approx(max(peaks))


def test_halving_few_bars_warns_of_their_spacing():
    pile = block(**dict(PIER_PILE) | {"主鉄筋本数": 16, "主鉄筋径": "D32"})
    found = result_of(
        "KISO_PILE_GROUP_SECTIONS", PIER_SOIL, pile, PIER_LAYOUT, PIER_LOADS, block(構造物="橋脚")
    )
    assert "353 mm" in "".join(found.notes())  # π × 900/8


def test_an_h29_pier_past_the_linear_range_is_solved_on_yielding_ground():
    """The relaxed analysis, which another test holds against the linear one, is the reference."""
    soft = [SOIL[0], [10, "粘性土", 1, 15, 12, 0], *SOIL[2:]]
    for force, yields in ((600, False), (2400, True)):
        cases = loads(["常時", 9000, 0, 0], ["地震時", 9000, force, 6 * force])
        found, relaxed = (group(cases=cases, soil=soft, 水平変位の緩和=word) for word in ("しない", "する"))
        moved = check(found, "水平変位").value
        assert (moved > 15, found.responses[1].ground is not None) == (yields, yields)
        assert not yields or moved == approx(check(relaxed, "水平変位").value)


@pytest.mark.parametrize(
    ("changes", "doubt"),
    [
        ({"cases": QUAKE[:2]}, "地震時のケース"),
        ({"cases": QUAKE[::2]}, "常時のケース"),
        ({"cases": [[*QUAKE[0][:4], "適用基準"], *([*row, "H24"] for row in QUAKE[1:])]}, "荷重の適用基準"),
        ({"pile": {"杭長": 3, "支持形式": "摩擦杭"}}, "杭基礎の適用範囲"),
        ({}, "液状化による低減（レベル1）"),
    ],
)
def test_what_keeps_a_group_from_ok(changes, doubt):
    loose = [*SOIL[:2], [10, "砂質土", 5, 18, 0, 30], SOIL[3]]
    assert check(group(soil=SOIL if changes else loose, **changes), doubt).is_doubt


def test_a_group_names_what_its_site_and_its_structure_still_need():
    def needs(**conditions):
        return {need.name: need.standing for need in group(**conditions).open_needs()}

    assert needs(構造物="橋台").items() >= {"側方移動": False, "負の周面摩擦力": False}.items()
    standing = {
        "基礎の安定（直角）",
        "レベル2地震時（直角・タイプⅡ）",
        "フーチングの部材（レベル1）",
        "杭頭結合部",
    }
    assert standing <= {name for name, is_standing in needs().items() if is_standing}


def test_every_function_names_the_fixity_that_it_took():
    footing = block(構造物="橋脚", 橋軸方向幅=11.4, 直角方向幅=8.4, フーチング厚=2.5)
    inputs = PIER_SOIL, PIER_PILE, PIER_LAYOUT, PIER_LOADS, footing
    for name, *more in (["GROUP"], ["GROUP_HEAD"], ["GROUP_SECTIONS"], ["CAP", PIER_CAP]):
        assert "杭頭条件は剛結" in "".join(result_of(f"KISO_PILE_{name}", *inputs, *more).remarks())
    assert "杭頭条件はヒンジ" in "".join(result_of("KISO_PILE_CHANG", 20_000, 0.5, 30).remarks())
