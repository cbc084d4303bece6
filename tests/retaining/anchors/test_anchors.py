"""Anchors and tie rods: closed forms, a force polygon, a finite beam on springs, and slices summed here."""

from math import atan, cos, exp, hypot, pi, radians, sin, sqrt, tan

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from kiso_udfs import evaluate, result_of
from tests.retaining.anchors.levels import ANCHOR, PULL, ROD, SAND, call, design, own
from tests.retaining.support import HEADER, audited, sides, values
from tests.support import block, reason
from tests.working_audit import faults


def test_one_anchor_by_hand():
    result = design([ANCHOR | {"長さ": 7, "定着長": 5}])
    # The anchor meets the plane that rises at 62.5° from the toe, 7 m below its head, by the sine rule.
    to_plane = 7 * sin(radians(27.5)) / sin(radians(92.5))
    assert to_plane < 4
    assert own(result, "自由長") == (7, 4)
    assert own(design(根入れ長=8), "自由長")[1] == pytest.approx(to_plane * 12 / 7)
    assert own(result, "テンドンの引張力") == pytest.approx((PULL, 0.65 * 555))
    assert own(result, "引抜き") == pytest.approx((PULL, pi * 0.135 * 5 * 230 / 1.5))
    assert own(result, "テンドンの付着") == pytest.approx((PULL, sqrt(4 * pi * 300) * 5))
    assert (result.verdict, result.vertical_load) == ("OK", pytest.approx(100 * tan(radians(30))))


def test_blank_lengths_are_the_least_that_pass():
    (tie,) = design().ties
    assert (tie.free_length, tie.held_length) == (6, 4)  # 5 m of cover; 3.55 m for pull-out, 3.76 m for bond.


@pytest.mark.parametrize(
    ("soil", "n", "friction"),
    [
        *(("砂質土", n, f) for n, f in ((9, 0), (10, 100), (20, 180), (25, 205), (40, 290), (50, 300))),
        *(("礫質土", n, f) for n, f in ((10, 100), (20, 170), (30, 250), (40, 350), (50, 450))),
        ("粘性土", 10, 80),
        ("軟岩", 50, 600),
    ],
)
def test_skin_friction_and_its_limit_of_ten_metres(soil, n, friction):
    ground = [HEADER, [30, soil, n, 19, 80, 20]]
    result = result_of(*call([ANCHOR | {"定着長": 12}], soil=ground))
    assert own(result, "引抜き")[1] == pytest.approx(pi * 0.135 * 10 * friction / 1.5)


def test_the_wale_and_its_bracket_take_the_vertical_pull():
    wale, bracket = (placed.brace.member for placed in design().members)
    down = 200 * tan(radians(30))
    assert (wale.moment, wale.shear, wale.weak_moment) == pytest.approx((25, 50, down * 2 / 4))
    assert (bracket.axial, bracket.weak_length) == pytest.approx((down * sqrt(2), 0.3 * sqrt(2)))
    assert design(ブラケット=None).verdict == "－"


@pytest.mark.parametrize(("c", "phi", "free"), [(0, 35, 7), (0, 30, 14), (5, 25, 8)])
def test_kranz_block_against_its_force_polygon(c, phi, free):
    result = design([ANCHOR | {"長さ": free, "定着長": 4}], soil=[HEADER, [30, "砂質土", 30, 19, c, phi]])
    alpha, phi = radians(30), radians(phi)
    x, z = (free + 2) * cos(alpha), 2 + (free + 2) * sin(alpha)
    theta, ka = atan((9 - z) / x), tan(pi / 4 - phi / 2) ** 2
    wall, back = (ka * 19 * (depth - 2 * c / 19 / sqrt(ka)) ** 2 / 2 for depth in (9, z))
    # x is away from the wall and y up. The unknowns are the anchor's pull and the reaction of the plane.
    known = np.array([wall - back + c * x, -19 * x * (9 + z) / 2 + c * x * tan(theta)])
    directions = np.array([[-cos(alpha), sin(phi - theta)], [sin(alpha), cos(phi - theta)]])
    possible, _ = np.linalg.solve(directions, -known)
    assert result.blocks[0].safety == pytest.approx(possible / (PULL / 2))


def test_a_short_anchor_loads_the_block_of_a_long_one():
    long, short = ANCHOR | {"長さ": 16, "定着長": 4}, ANCHOR | {"深度": 4, "長さ": 5, "定着長": 4}
    alone, both = (design(levels).blocks[0].safety for levels in ([long], [long, short]))
    assert both == pytest.approx(alone / 2)
    assert not faults(design([long, short], 背面水位=2))


def test_the_outer_circle_encloses_wall_and_anchor_and_is_fellenius_value():
    result = design(soil=[HEADER, [14, "粘性土", 8, 17, 60, 0], [16, "粘性土", 30, 17, 300, 0]])
    slip = result.slip
    for x, z in (result.ties[0].end, (0, 9)):
        assert hypot(x - slip.cx, -z - slip.cy) <= slip.radius + 0.02
    edges = np.linspace(slip.left, slip.right, 20001)
    x = (edges[1:] + edges[:-1]) / 2
    base = slip.cy - np.sqrt(slip.radius**2 - (x - slip.cx) ** 2)
    turning = (17 * (np.where(x < 0, -6, 0) - base) * (x - slip.cx) * np.diff(edges)).sum()
    arcs = np.diff(np.arcsin((edges - slip.cx) / slip.radius)) * slip.radius
    holding = (np.where(base > -14.001, 60, 300) * arcs).sum() * slip.radius
    assert sides(result, "外的安定（円弧すべり）") == pytest.approx((holding / turning, 1.25), rel=5e-3)


def test_a_tie_rod_and_its_pile():
    result = design([ROD], 60, 控え杭="H-300", 控え杭の許容変位=30, 掘削幅=10, 掘削長さ=20)
    ei = 2e8 * 20200e-8
    beta = (84_000 / 0.3 * 0.3**0.75 * 0.3**0.625 / (4 * ei)) ** (8 / 29)
    assert sides(result, "第1段のタイロッドの引張力") == (120, 141)
    assert sides(result, "第1段の控え杭の変位") == pytest.approx((120e3 / (2 * ei * beta**3), 30))
    assert sides(result, "第1段の控え杭の曲げ応力度")[0] == pytest.approx(
        120 / beta * exp(-pi / 4) / sqrt(2) / 1.35
    )
    assert sides(result, "第1段の控え杭の根入れ長")[1] == pytest.approx(2.5 / beta)
    distance = 8 * tan(radians(27.5)) + tan(radians(62.5)) / beta
    assert sides(result, "第1段の控え杭までの距離")[1] == pytest.approx(distance)
    assert result.members[0].brace.member.moment == 120 * 2 / 10 / 2
    assert not faults(result)
    assert (result.verdict, result.steel[0].pieces) == ("OK", 30)


def test_what_is_unknown_is_never_ok():
    assert design([ROD], 60, 控え杭="H-300").verdict == "－"
    for change in ({"断面積": None}, {"長さ": 4}, {"傾角": 50, "長さ": 12}):
        assert design([ANCHOR | change], 40).verdict == "－"
    thin = design([ANCHOR | {"長さ": 6, "定着長": 8}], soil=[HEADER, [9.15, "砂質土", 30, 19, 0, 35]])
    assert thin.verdict == "－"
    assert "削孔径" in reason(*call(削孔径=None))
    assert "控え杭" in reason(*call([ROD]))
    assert "先端" in reason(*call([ANCHOR | {"長さ": 60}]))


def test_the_wall_asks_for_it():
    wall = result_of("KISO_WALL_STRUTTED", SAND, block(掘削深さ=6, 壁体="Ⅲ型"), [ANCHOR])
    assert {need.name for need in wall.open_needs()} <= set(design().covers())
    assert evaluate(*call([{"深度": 1}]), "総合判定") == "－"


@settings(max_examples=3, derandomize=True, deadline=None)
@given(st.floats(3, 12), st.floats(26, 38), st.floats(12, 45))
def test_splitting_changes_nothing_and_weakening_never_helps(split, phi, n):
    def ratios(*layers):
        soil = [HEADER, *([h, "砂質土", blows, 19, 0, angle] for h, blows, angle in layers)]
        result = result_of(*call([ANCHOR | {"長さ": 9, "定着長": 5}], soil=soil, 背面水位=3))
        return np.array([check.ratio for check in result.checks() if check.ratio])

    whole = ratios((30, n, phi))
    assert ratios((split, n, phi), (30 - split, n, phi)) == pytest.approx(whole, rel=2e-3)
    assert (ratios((30, n - 2, phi - 2)) >= whole - 1e-9).all()


def test_items_and_quantities_by_hand():
    levels = [
        ANCHOR | {"長さ": 7, "定着長": 5},
        ROD | {"深度": 3, "長さ": 9, "腹起し": "H-300", "腹起しの本数": 1},
    ]
    found = audited(
        *call(levels, 50, 掘削幅=9, 掘削長さ=20, 控え杭="H-300", 控え杭の根入れ長=5, 控え杭の許容変位=30)
    )
    names = ("第1段の引張力", "第1段の定着長", "第2段の控え杭までの距離", "第2段の控え杭の根入れ長")
    assert values(found, *names) == pytest.approx([PULL / 2, 5, 9, 5])
    steel = 30 * (12 * 0.3 * 7.85 + 9 * 7.85 + 8 * 93) + 3 * 58 * 100
    assert values(found, "アンカーの鋼材質量") == pytest.approx([steel / 1e3])


def test_the_least_of_several_limits_and_blocks_governs():
    levels = [
        ANCHOR | {"許容引張力": 250, "テンドンの周長": 90, "定着長": 3},
        ANCHOR | {"深度": 4, "プレロード": 300},
    ]
    found = audited(*call(levels, 40, テンドンの降伏点=1200, 仮想支持点=1, 上載荷重=10))
    assert [sides(found, f"第{n}段のテンドンの引張力")[1] for n in (1, 2)] == pytest.approx([250, 288])
    assert (own(found, "テンドンの付着")[1], sides(found, "第1段の定着長")) == (270, (3, 3))
    assert found.ties[1].pull == pytest.approx(300)
    assert values(found, "内的安定の安全率") == [min(sides(found, f"第{n}段の内的安定")[0] for n in (1, 2))]
    assert (found.site.foot, sides(found, "第1段の内的安定")[1]) == (7, 1.5)


def test_a_bond_through_two_layers_and_wide_brackets():
    soil = [HEADER, [7, "砂質土", 30, 19, 0, 35], [23, "礫質土", 60, 19, 0, 35]]
    found = audited(
        *call([ANCHOR | {"長さ": 8, "定着長": 5}], soil=soil, ブラケットの間隔=3, ブラケットの高さ=0.4)
    )
    assert own(found, "引抜き")[1] == pytest.approx(pi * 0.135 * (2 * 230 + 3 * 450) / 1.5)
    wale, bracket = (placed.brace.member for placed in found.members)
    down = 300 * tan(radians(30))
    assert (wale.weak_moment, bracket.axial) == pytest.approx((down * 3 / 4, down * 5 / 4))


@pytest.mark.parametrize(
    ("level", "doubt", "raised"),
    [
        *((ANCHOR | {"傾角": a}, "アンカーの傾角", out) for a, out in ((5, 1), (5.2, 0), (45, 0), (46, 1))),
        *((ANCHOR | {"長さ": free}, "アンカー体の土かぶり", free < 6) for free in (5.9, 6)),
        *((ROD | {"断面積": area}, "タイロッドの引張力", area > 1256) for area in (1256, 1257)),
    ],
)
def test_the_ends_of_the_usual_range(level, doubt, raised):
    checks = design([level], 20, 控え杭="H-300").ties[0].record.checks
    assert any(check.is_doubt and check.name == doubt for check in checks) == raised


def test_the_surcharge_stands_where_it_harms_the_block():
    level = ANCHOR | {"長さ": 7, "定着長": 4}
    bare, loaded = (design([level], 上載荷重=q).blocks[0] for q in (0, 20))
    ka, (x, z) = tan(radians(27.5)) ** 2, bare.corner
    on_block = 20 * (9 * ka + x * tan(radians(35 - bare.slope)))
    assert loaded.capacity - bare.capacity == pytest.approx(min(on_block, 0) - 20 * ka * z)


def test_the_free_length_at_the_steepest_and_the_flattest_angle():
    found = design([ANCHOR | {"傾角": 45}], soil=[HEADER, [30, "粘性土", 10, 17, 80, 0]], 根入れ長=8)
    assert own(found, "自由長")[1] == pytest.approx(12 / sqrt(2))
    level = design([ANCHOR | {"傾角": 0}], 根入れ長=8).ties[0].record.checks[1]
    assert level.limit == pytest.approx(12 * tan(radians(27.5)))


def test_an_anchor_loads_a_block_by_the_part_of_its_bond_inside_it():
    # The lower bond runs 9 to 13 m, and the upper one's middle is at 10 m: a quarter is inside, which counts twice.
    levels = [ANCHOR | {"長さ": 8, "定着長": 4}, ANCHOR | {"深度": 2.1, "長さ": 9, "定着長": 4}]
    assert design(levels, 根入れ長=8).blocks[0].pulls[1][1][1] == pytest.approx(0.46, abs=0.045)
