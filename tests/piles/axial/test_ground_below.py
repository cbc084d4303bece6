"""The ground below the tip, and soft ground around the shaft. Expected values are the rules, worked here by hand."""

from math import exp, pi, radians, tan

import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st
from pytest import approx

from kiso_calc.core import Situation
from kiso_calc.piles.axial.grid import push_limit_grid
from kiso_udfs import CellError, call, evaluate, result_of
from tests.support import block, reason
from tests.working_audit import faults

H = ["層厚", "土質", "N値", "γ", "c", "φ", "qu", "pc"]
CLAY = [18, "粘土", 10, 17, 70, 0]
BORED = {"工法": "場所打ち", "杭径": 1.0, "杭長": 20, "地下水位": 0}
LIGHT = {"常時押込み力": 500, "地震時押込み力": 800, "常時引抜き力": 0, "地震時引抜き力": 0}
MUD = [15, "粘土", 2, 15, 20, 0]
AXIAL, THIN, DRAG = "KISO_PILE_AXIAL", "KISO_PILE_THIN_LAYER", "KISO_PILE_NEGATIVE_FRICTION"


def soil(below_tip, *lower, top=CLAY):
    """Gravel from 18 m, which ends so far below a tip at 20 m."""
    rows = top, [2 + below_tip, "砂礫", 50, 20, 0, 40], *lower
    return [H, *([*row, *[None] * (len(H) - len(row))] for row in rows)]


def run(name, ground, *more, **lines):
    found = result_of(name, ground, block(**BORED | lines), *more)
    assert not faults(found)
    return found


def values(found):
    return {key: q.value for q in found.quantities() for key in (q.name, q.symbol)}


def checks(found):
    return {check.name: check for check in found.all_checks()}


def doubts(found):
    return {check.name for check in found.all_checks() if check.is_doubt}


def site_needs(found):
    return {need.name for need in found.open_needs() if not need.standing}


@pytest.mark.parametrize(
    ("ground", "lines", "qd"),
    [
        (soil(3, MUD), {}, 8000),
        (soil(0.1, MUD), {}, (0.1 * 8000 + 2.9 * 220) / 3),
        (soil(1, [9, "砂", 20, 18]), {}, (8000 + 2 * 2200) / 3),
        (soil(1, [1, "砂", 20, 18]), {}, (8000 + 2200) / 2),  # The table ends.
        (soil(1, MUD), {"先端支持力度を平均する深さの杭径比": 2}, (8000 + 220) / 2),
        (soil(1, MUD), {"適用基準": "H24"}, 5000 / 3),  # H24 has no qd of clay.
        (soil(1, [9, "軟岩", 50, 20]), {}, 8000),
        (soil(1, [9, "軟岩", 20, 20]), {}, 8000 / 3),
        (soil(1, [9, "軟岩", 50, 20, None, None, 1000]), {"工法": "中掘り", "板厚": 12}, (12500 + 6000) / 3),
        (soil(1.5, MUD), {"工法": "回転", "羽根径比": 1.5, "板厚": 12}, 6500 / 3),
        (soil(1, MUD), {"先端支持力度": 1234}, 1234),
        (soil(1, MUD), {"先端支持力度の補正係数": 0.3}, 2400),
        (soil(4, MUD), {"先端支持力度の補正係数": 0.3}, 8000),
        (soil(0.1, [9, "軟岩", 50, 20, None, None, 3000]), {}, 8000),  # Stronger ground adds nothing.
    ],
)
def test_qd_is_the_lesser_of_the_tip_layer_and_the_mean_below(ground, lines, qd):
    assert values(run(AXIAL, ground, **lines))["qd"] == approx(qd)


@pytest.mark.parametrize("lines", [{}, {"適用基準": "H24"}, {"工法": "回転", "羽根径比": 2, "板厚": 12}])
def test_the_array_shortcut_gives_each_points_own_limit(lines):
    ground = soil(2, [1, "砂", 20, 18], [1.5, "軟岩", 50, 20], [2, "粘土", 3, 16, 20], [3, "砂", 40, 19])
    lengths, diameters = [18, 19.3, 21.9, 22.4, 27, 29.5], [0.6, 1.0, 1.7]
    resistance = run("KISO_PILE_RU", ground, **lines)
    grid = push_limit_grid(resistance.ground, resistance.pile, Situation.NORMAL, lengths, diameters)
    for length, row in zip(lengths, grid, strict=True):
        for diameter, found in zip(diameters, row, strict=True):
            alone = call("KISO_PILE_RA", ground, block(**BORED | lines | {"杭長": length, "杭径": diameter}))
            assert found != found if isinstance(alone, CellError) else found == approx(alone)


@pytest.mark.parametrize(
    ("ground", "lines", "expected"),
    [
        (soil(3.01, MUD), {}, set()),
        (soil(3, MUD), {}, {"支持層の厚さ"}),
        (soil(2), {"先端支持力度の補正係数": 0.3}, {"支持層の厚さ"}),
        # The mean is 2,813, so a reduction must reach halfway from 8,000: 5,407.
        (soil(1, MUD), {"先端支持力度": 5400}, set()),
        (soil(1, MUD), {"先端支持力度": 5410}, {"支持層の厚さ"}),
        (soil(1, MUD), {"先端支持力度の補正係数": 0.6}, set()),
        (soil(1, MUD), {"先端支持力度の補正係数": 0.9}, {"支持層の厚さ"}),
        (soil(1, MUD), {"工法": "中掘り", "板厚": 12, "先端支持力度": 3000}, {"薄層に支持させる杭の工法"}),
        (
            soil(1, MUD),
            {"工法": "打込み", "板厚": 12, "適用基準": "H24", "先端支持力度": 99},
            {"支持層の厚さ"},
        ),
        (soil(9), {"先端支持力度": 12000}, set()),
        (soil(9), {"先端支持力度": 12001}, {"先端支持力度の根拠"}),
        (soil(9), {"先端支持力度": 12001, "載荷試験": "あり"}, set()),
        ([H[:4], [30, "土丹", 40, 19]], {"工法": "打込み", "板厚": 12}, {"先端支持力度の根拠"}),
        (soil(9), {"常時引抜き力": 1}, {"常時の引抜き"}),
        (soil(9), {"地震時引抜き力": None}, {"地震時引抜き力"}),
        (soil(9, top=[18, "砂", 4, 18]), {}, {"液状化による低減（レベル1）"}),
    ],
)
def test_doubts_of_one_pile(ground, lines, expected):
    found = run(AXIAL, ground, **LIGHT | lines)
    assert (doubts(found), found.verdict) == (expected, "－" if expected else "OK")


@pytest.mark.parametrize("force", LIGHT)
def test_both_sides_of_each_axial_limit(force):
    limit = values(run(AXIAL, soil(9)))[f"{force}の制限値"]
    verdicts = [checks(run(AXIAL, soil(9), **{force: limit + more}))[force].verdict for more in (0, 0.01)]
    assert verdicts == ["OK", "NG"]


def test_h24s_words_name_the_limits():
    pile = block(**BORED, 適用基準="H24")
    for word, name in (("許容支持力", "Ra"), ("地震時許容支持力", "RaE"), ("許容引抜き力", "Pa")):
        assert evaluate(AXIAL, soil(9), pile, word) == evaluate(AXIAL, soil(9), pile, name)


def test_a_pile_that_stands_out_buckles():
    lines = LIGHT | {"工法": "打込み", "杭径": 0.4, "板厚": 9, "杭頭深度": -15, "杭長": 35}
    springs = values(result_of("KISO_PILE_SPRINGS", soil(9), block(**BORED | lines)))
    euler = pi**2 * springs["EI"] / (15 + 1 / springs["β"]) ** 2
    for share, verdict, doubted in ((0.099, "OK", False), (0.101, "OK", True), (1.001, "NG", True)):
        found = run(AXIAL, soil(9), **lines | {"常時押込み力": 0, "地震時押込み力": share * euler})
        check = checks(found)["突出部の座屈"]
        assert (check.limit, check.verdict, bool(doubts(found))) == (approx(euler), verdict, doubted)


def test_the_thin_layer_check_looks_through_a_seam_and_takes_the_push():
    """σv' at 21.5 m is 18 × 8 + 3 × 11 + 0.5 × 9."""
    stress = 181.5 + 500 / (pi * (1 + 0.6 * 1.5) ** 2 / 4)
    for pc, verdict in ((stress + 0.01, "OK"), (stress - 0.01, "NG"), (None, "－")):
        ground = soil(1, [0.5, "砂", 20, 18, 0, 32, None, None], [*MUD, None, pc])
        found = run(THIN, ground, block(α=0.3), **LIGHT)
        assert (found.verdict, checks(found)["下位層の圧密"].verdict) == (verdict, verdict)
        assert site_needs(run(AXIAL, ground)) == {"下位層の圧密"} == set(found.covers())
    assert run(THIN, soil(9), None, 常時押込み力=99999).verdict == "NG"
    assert run(THIN, soil(9), None).verdict == "OK"
    assert run(THIN, soil(1, [9, "砂", 20, 18]), block(α=0.3), **LIGHT).verdict == "OK"
    assert "異なります" in reason(
        THIN, soil(1, MUD), block(**BORED, 先端支持力度の補正係数=0.4), block(α=0.3)
    )


@pytest.mark.parametrize(
    ("thickness", "n", "c", "soft"),
    [
        (9, 4, 60, True),
        (9, 5, 30, True),
        (9, 5, 31, False),
        (10, 6, 60, True),
        (10, 7, 50, True),
        (10, 7, 51, False),
    ],
)
def test_soft_clay_raises_negative_friction_and_sets_its_neutral_point(thickness, n, c, soft):
    """中国地整 表3-1-3."""
    ground = soil(9, top=[thickness, "粘土", n, 16, c, 0])
    ground.insert(2, [18 - thickness, "粘土", 12, 17, 80, 0, None, None])
    assert site_needs(run(AXIAL, ground)) == ({"負の周面摩擦力"} if soft else set())
    assert site_needs(run(AXIAL, ground, 支持形式="摩擦杭")) == ({"圧密沈下"} if soft else set())
    found = run(DRAG, ground, None, **LIGHT)
    assert list(found.covers()) == ["負の周面摩擦力"]
    assert values(found)["検討の要否"] == ("必要" if soft else "対象外")
    assert values(found).get("Rnf", 0) == approx(pi * thickness * c * soft)


@pytest.mark.parametrize(
    ("lines", "area", "strength"),
    [
        ({}, pi / 4, 0.85 * 24),
        ({"工法": "中掘り", "板厚": 12}, pi * (0.998**2 - 0.976**2) / 4, 235),
        ({"工法": "中掘り", "PHC種別": "B種", "肉厚": 130}, pi * 0.13 * 0.87, 0.85 * 80 - 8),
    ],
)
def test_negative_friction_by_hand(lines, area, strength):
    """H24; sand over soft clay to 10 m, then clay of c = 80 and gravel."""
    ground = soil(9, top=[2, "砂", 10, 18])
    ground[2:2] = [[8, "粘土", 2, 16, 20, 0, None, None], [8, "粘土", 12, 17, 80, 0, None, None]]
    lines = lines | {"適用基準": "H24", "杭有効重量": 200}
    sand, qd, lower = (50, 5000, 8 * 80 + 400) if "工法" not in lines else (20, 10000, 8 * 64 + 200)
    drag, replaced = pi * (2 * sand + 160), pi / 4 * (64 + 22)
    allowed = (qd * pi / 4 + pi * lower - replaced) / 1.5 + replaced - drag - 200
    found = run(DRAG, ground, block(杭頭の死荷重=allowed), **lines)
    most = allowed + drag + 100
    assert [values(found)[key] for key in ("zn", "Ra'", "Nmax")] == approx([10, allowed, most])
    body = checks(found)["杭体の軸力"]
    assert (body.value, body.limit) == approx((1.2 * most, 1000 * strength * area))
    ea = evaluate("KISO_PILE_SECTION", block(**BORED | lines), "EA")
    assert values(found)["δ"] == approx(1000 * most * 20 / ea)
    assert checks(found)["支持力"].verdict == "OK"
    assert checks(run(DRAG, ground, block(杭頭の死荷重=allowed + 0.01), **lines))["支持力"].verdict == "NG"
    assert doubts(run(DRAG, ground, block(杭頭の死荷重=1, 中立点深度=9), **lines)) == {"中立点の位置"}
    assert doubts(run(DRAG, ground, None, **lines)) == {"負の周面摩擦力"}


FILL = {"盛土高": 6, "盛土の単位体積重量": 20, "橋台長": 9, "橋台幅": 12, "基礎体の幅の総和": 3}


def test_lateral_movement_finds_its_own_case():
    def movement(top, **lines):
        found = result_of("KISO_LATERAL_MOVEMENT", soil(9, top=top), block(**lines) or None)
        assert not faults(found)
        return found

    soft = [18, "粘土", 6, 16, 70, 0]
    assert values(movement(soft, **FILL))["I"] == approx(18 / 18 * 0.25 * 2 * 120 / 70)
    assert values(movement([18, "粘土", 7, 16, 60, 0], **FILL))["D"] == 18
    for found in (movement([18, "粘土", 7, 16, 61, 0]), movement(soft, 盛土高=0)):
        assert (values(found)["検討の要否"], list(found.covers())) == ("対象外", ["側方移動"])
    assert (doubts(movement(soft)), list(movement(soft).covers())) == ({"側方移動"}, [])


# Groups: nine piles of 1 m, at 3 m unless they stand close.

BARS = {
    "適用基準": "H24",
    "主鉄筋径": "D29",
    "主鉄筋本数": 16,
    "主鉄筋かぶり": 0.16,
    "帯鉄筋径": "D19",
    "帯鉄筋間隔": 150,
}
FOOTING = {"構造物": "橋脚", "橋軸方向幅": 8, "直角方向幅": 8, "フーチング厚": 2.4, "換算突出長": 3}
EXCESS = pi / 4 * (14.5 * 20 - 18 * 8 - 2 * 11)


def group(ground, vertical=9000, spacing=3, shaking=1, **lines):
    loads = [
        ["設計状況", "V", "H", "M"],
        ["常時", vertical, 0, 0],
        ["地震時", vertical, 900 * shaking, 3000 * shaking],
    ]
    layout = evaluate("KISO_PILE_GRID", 3, spacing, 3, spacing)
    return run("KISO_PILE_GROUP", ground, layout, loads, block(**FOOTING), **BARS | lines)


def test_a_group_loads_mud_that_one_pile_does_not_reach():
    """4 m below the tips. The nine circles, 81.7 m², are a little less than the block's 9.4 m square."""
    load = 9000 + 9 * EXCESS
    stress = 18 * 8 + 6 * 11 + load / (9 * pi * 3.4**2 / 4)
    found = checks(group(soil(4, [*MUD, None, stress + 0.01])))
    allowed = ((2 + pi) * 20 * 9.4**2 + 28 * (18 * 70 + 2 * 200)) / 3
    assert (found["下位層の支持力"].value, found["下位層の支持力"].limit) == approx((load, allowed))
    assert (found["下位層の圧密"].value, found["下位層の圧密"].verdict) == (approx(stress), "OK")
    assert group(soil(4, [*MUD, None, stress + 0.01])).verdict == "OK"
    assert group(soil(4, [*MUD, None, stress - 0.01])).verdict == "NG"
    assert doubts(group(soil(4, MUD))) == {"下位層の圧密"}
    deep = checks(group(soil(10, [*MUD, None, 999])))["下位層の圧密"]
    assert deep.value == approx(18 * 8 + 12 * 11 + load / 13**2)
    assert [group(soil(below, MUD)).verdict for below in (20.9, 21)] == ["－", "OK"]
    heavy = checks(group(soil(4, MUD), allowed - 9 * EXCESS + 0.01))
    assert heavy["下位層の支持力"].verdict == "NG"


def test_loose_sand_below_a_group_bears_by_prandtl():
    nq = exp(pi * tan(radians(25))) * tan(radians(57.5)) ** 2
    found = group(soil(4, [9, "砂", 15, 18, 0, 25]))
    assert checks(found)["下位層の支持力"].limit == approx((210 * (nq - 1) * 9.4**2 + 28 * 1660) / 3)
    assert found.verdict == "OK"
    assert doubts(group(soil(4, [9, "砂", 3, 18]))) == {"下位層の支持力"}
    liquefied = [
        [*row, de] for row, de in zip(soil(4, [9, "砂", 15, 18, 0, 30]), ("DE", 1, 1, 0.5), strict=True)
    ]
    assert "杭先端の下の液状化" in doubts(group(liquefied))


def test_close_friction_piles_fail_as_a_block():
    """A 4 m square in clay of c = 70: its sides are 16 m, and the piles' 9π m."""
    ground = [H[:6], [50, *CLAY[1:]]]
    found = group(ground, 6000, 1.5, 0, 支持形式="摩擦杭")
    block_check, excess = checks(found)["群杭の支持力"], pi / 4 * 6.5 * 20
    assert block_check.value == approx(6000 + 9 * excess)
    assert block_check.limit == approx(((2 + pi) * 70 * 16 + 16 * 1400) / 4)
    assert checks(found)["引抜き力"].limit == approx(16 / (9 * pi) * found.responses[0].pull.value)
    assert (block_check.verdict, checks(found)["押込み力"].verdict) == ("OK", "OK")
    heavier = checks(group(ground, 6500, 1.5, 0, 支持形式="摩擦杭"))
    assert (heavier["群杭の支持力"].verdict, heavier["押込み力"].verdict) == ("NG", "OK")
    assert checks(group(soil(9), spacing=2))["群杭の支持力"].limit == approx((5000 * 25 + 20 * 1660) / 3)


@settings(max_examples=10, derandomize=True, deadline=None, phases=[Phase.generate])
@given(st.floats(0.5, 8), st.floats(5000, 30000), st.integers(1, 3), st.floats(0.1, 0.9), st.floats(0.5, 1))
def test_splitting_changes_nothing_and_weakening_or_loading_gives_no_ok(below, vertical, row, share, left):
    ground = soil(below, [15, "粘土", 8, 17, 60, 0, None, 450])
    thickness, *rest = ground[row]
    split = [*ground[:row], [thickness * share, *rest], [thickness * (1 - share), *rest], *ground[row + 1 :]]
    whole, parts = (checks(group(g, vertical)) for g in (ground, split))
    assert {name: (c.value or 0, c.limit or 0, c.verdict) for name, c in parts.items()} == {
        name: (approx(c.value or 0, rel=1e-3, abs=1e-6), approx(c.limit or 0, rel=1e-3), c.verdict)
        for name, c in whole.items()
    }
    if group(ground, vertical).verdict != "OK":
        weaker = [list(layer) for layer in ground]
        weaker[row][2], weaker[row][4] = rest[1] * left, rest[3] * left
        if row != 2 or weaker[2][2] >= 30:  # Below that H24 has no qd.
            assert group(weaker, vertical).verdict != "OK"
        assert group(ground, vertical / left).verdict != "OK"
