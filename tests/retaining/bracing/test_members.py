"""Wales, struts, knee braces and king posts, against the manuals' formulas worked out in each test."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from kiso_calc.materials import find_section
from kiso_calc.retaining import knee_brace, strut, wale
from kiso_udfs import evaluate, result_of
from tests.retaining.support import rules
from tests.support import block, reason

SAND = [["層厚", "土質", "N値", "γ", "φ"], [30, "砂質土", 20, 18, 30]]
STRUT = {"鋼材": "H-300", "支保工反力": 100, "分担幅": 4, "鉛直方向座屈長": 6, "水平方向座屈長": 5}


def member(name, **lines):
    result = result_of(name, block(**lines))
    assert result.steps()
    return result.member


def test_strut_is_the_manuals_stability_formula():
    # The lease H-300: A = 104.8 cm², Z = 1,150 cm³, r = 12.9 and 7.51 cm.
    axial, bending = 550 / 10.48, 5 * 36 / 8 / 1.15
    compression = 1.5 * (140 - 0.82 * (500 / 7.51 - 18))
    flange, euler = 1.5 * (140 - 2.4 * (5 / 0.3 - 4.5)), 1.2e6 / (600 / 12.9) ** 2
    expected = axial / compression + bending / (flange * (1 - axial / euler))
    assert member("KISO_STRUT", **STRUT).stability_ratio == pytest.approx(expected)


def test_the_temperature_force_acts_with_axial_force_and_not_under_a_deck():
    assert member("KISO_STRUT", **STRUT, 路面覆工="あり").axial == 400
    wale = {"鋼材": "H-300", "支保工反力": 100, "支間": 3}
    assert member("KISO_WALE", **wale).axial == 0
    corner = member("KISO_WALE", **wale, 軸力分担幅=2)
    assert (corner.axial, corner.moment, corner.shear) == (350, 112.5, 150)
    knee = member("KISO_KNEE_BRACE", 鋼材="H-300", 支保工反力=100, 分担幅=2, 長さ=4, 角度=60, 曲げ="考慮する")
    assert (knee.axial, knee.moment) == pytest.approx((550, 10))


def test_least_member():
    assert evaluate("KISO_WALE", block(鋼材="H-250", 支保工反力=10, 支間=2), "総合判定") == "NG"


@pytest.mark.parametrize(
    ("ends", "factor"),
    [
        *(("腹起し 腹起し", 1), ("腹起し 直交切ばり", 1.5), ("腹起し 中間杭", 1), ("中間杭 中間杭", 1)),
        *(
            ("中間杭 直交切ばり", 1.5),
            ("火打ち 中間杭", 1),
            ("直交切ばり 直交切ばり", 1.5),
            ("火打ち 火打ち", 1),
        ),
        *(
            ("火打ち 直交切ばり", 1.5),
            ("腹起し 水平継材", 2.5),
            ("水平継材 中間杭", 2.5),
            ("水平継材 水平継材", 2.5),
        ),
    ],
)
def test_buckling_lengths_are_the_manuals_table(ends, factor):
    for pair in (ends.split(), ends.split()[::-1]):
        assert evaluate("KISO_STRUT_BUCKLING_LENGTH", 2, *pair) == 2 * factor


def test_a_pair_outside_the_table_is_refused():
    assert "表にありません" in reason("KISO_STRUT_BUCKLING_LENGTH", 2, "火打ち", "水平継材")


def test_king_post_buckles_down_to_one_over_beta():
    # With BH = √(D/β), β^(29/8) = kH0·0.3^(3/4)·D^(5/8)/(4EI).
    beta = (56_000 / 0.3 * 0.3**0.75 * 0.3**0.625 / (4 * 2e8 * 6750e-8)) ** (8 / 29)
    post = block(鋼材="H-300", 根入れ長=3, 鉛直荷重=150)

    def length(*rows, header=("深度",)):
        return evaluate("KISO_KING_POST", SAND, 7, [header, *rows], post, "L") - 1 / beta

    assert length([0], [2]) == pytest.approx(5)  # From the lowest strut to the base.
    assert length([1], [4]) == pytest.approx(4)  # Dug 1 m below the second strut, before it is set.
    assert length([1, None], [4, 5.5], header=("深度", "埋戻し深さ")) == pytest.approx(4.5)
    assert length([1, None], [4, 4], header=("深度", "撤去段階")) == pytest.approx(6)
    assert length([1, None], [4, None], [6.2, "盛替え"], header=("深度", "種類")) == pytest.approx(5.2)


def test_a_king_post_that_does_not_reach_its_fixity_is_in_doubt():
    post = block(鋼材="H-300", 根入れ長=0.5, 鉛直荷重=10)
    assert evaluate("KISO_KING_POST", SAND, 7, [["深度"], [1], [4]], post, "総合判定") == "－"


@settings(max_examples=25, derandomize=True, deadline=None)
@given(st.floats(5, 45), st.floats(1, 12), st.floats(20, 600))
def test_a_king_post_ignores_a_split_and_gains_nothing_from_weaker_ground(n, split, load):
    def ratios(*layers):
        soil = [["層厚", "土質", "N値"], *([thickness, "砂質土", blows] for thickness, blows in layers)]
        post = block(鋼材="H-300", 根入れ長=3, 鉛直荷重=load)
        return [
            c.ratio
            for c in result_of("KISO_KING_POST", soil, 7, [["深度"], [1], [4]], post).checks()
            if c.ratio
        ]

    whole = ratios((30, n))
    assert ratios((split, n), (30 - split, n)) == pytest.approx(whole)
    assert all(
        weak >= ratio - 1e-9
        for weak, ratio in zip(ratios((split, n), (30 - split, n - 2)), whole, strict=True)
    )


def test_a_blank_embedment_is_the_shortest_that_bears():
    # Ra = (200×20×0.09 + 1.2×0.9×40×Ld)/2 against 250 + 0.912×(7 + Ld) gives Ld = 3.69 m.
    post = block(鋼材="H-300", 鉛直荷重=250)
    assert evaluate("KISO_KING_POST", SAND, 7, [["深度"], [1], [4]], post, "根入れ長") == 4


def test_bracing_takes_a_walls_reactions():
    supports = [
        {"深度": 1, "切ばり": "H-300", "腹起し": "H-350", "長さ": 6, "水平間隔": 3},
        {"深度": 4, "種類": "アンカー", "腹起し": "H-300", "水平間隔": 2, "傾角": 60, "許容引張力": 280},
    ]
    reactions = evaluate(
        "KISO_WALL_STRUTTED", SAND, block(掘削深さ=6, 壁体="Ⅲ型", 上載荷重=0), supports, "支保工反力"
    )
    args = ("KISO_WALL_BRACING", supports, reactions, None)
    assert evaluate(*args, "第1段切ばりの軸力") == pytest.approx(144 * 3 + 150)
    assert evaluate(*args, "第2段アンカーの引張力") == pytest.approx(72 * 2 * 2)
    assert evaluate(*args, "第1段腹起し判定") == "OK"
    assert evaluate(*args, "第2段アンカーの引張力判定") == "NG"
    assert result_of(*args).steps()
    assert "段分" in reason("KISO_WALL_BRACING", supports, reactions[:2])


def test_like_members_are_worked_out_once_for_the_largest_reaction():
    supports = [
        {"深度": z, "切ばり": "H-300", "腹起し": "H-350", "長さ": 6, "水平間隔": 4} for z in (1, 3, 5)
    ]
    result = result_of("KISO_WALL_BRACING", supports, [["反力"], [50], [90], [70]], block(腹起しの支間=3))
    headings = [step.label for step in result.steps() if step.label.startswith("■ 第")]
    assert headings == ["■ 第2段の腹起し", "■ 第2段の切ばり"]
    assert [check.name for check in result.checks() if check.is_doubt] == ["腹起しの軸力", "腹起しの支間"]


def test_struts_without_king_posts_buckle_over_their_whole_length():
    supports = [{"深度": 1, "切ばり": "H-300", "腹起し": "H-350", "長さ": 12, "水平間隔": 3}]
    lines = {"鉛直方向座屈長": 4, "水平方向座屈長": 4, "腹起しの軸力分担幅": 1.5}
    posted, bare = (
        result_of("KISO_WALL_BRACING", supports, [["反力"], [90]], block(**lines, 中間杭=answer))
        for answer in ("あり", "なし")
    )
    assert (posted.verdict, [need.name for need in posted.open_needs()]) == ("OK", ["中間杭"])
    assert (bare.verdict, bare.members[1].brace.member.strong_length) == ("NG", 12)


def test_a_member_that_is_not_given_is_not_ok():
    supports = [{"深度": 1, "切ばり": "H-300", "長さ": 6, "水平間隔": 3}]
    assert evaluate("KISO_WALL_BRACING", supports, [["反力"], [50]], None, "総合判定") == "－"


@pytest.mark.parametrize(("wale", "reaction"), [("H-250", 10), ("H-300", 300)])
def test_a_wale_that_is_too_small_or_overstressed_fails_its_line(wale, reaction):
    supports = [{"深度": 1, "切ばり": "H-400", "腹起し": wale, "長さ": 6, "水平間隔": 3}]
    assert evaluate("KISO_WALL_BRACING", supports, [["反力"], [reaction]], None, "第1段腹起し判定") == "NG"


def test_each_member_bears_only_the_forces_of_its_model():
    section = find_section("H-300×300")
    found = [wale(section, 80, 3), strut(section, 80, 4, 6, 5), knee_brace(section, 80, 2, 3)]
    assert [(b.member.axial, b.member.moment, b.member.shear, b.member.weak_moment) for b in found] == [
        (0, 90, 120, 0),
        (470, 22.5, 0, 0),
        pytest.approx((160 * 2**0.5 + 150, 0, 0, 0)),
    ]
    assert ["等分に負担" in rules(wale(section, 80, 3, count=n)) for n in (1, 2)] == [False, True]


@pytest.mark.parametrize(
    ("reaction", "span", "use", "verdict"),
    [
        (200, 3.2, 256 / 1.35 / (1.5 * (140 - 2.4 * (3.2 / 0.3 - 4.5))), "NG"),  # Bending, by 1%.
        (400, 1, 200 / 2.7 / 120, "OK"),  # Shear in a web of 270 × 10 mm.
    ],
)
def test_a_members_line_is_its_greatest_share_of_a_limit(reaction, span, use, verdict):
    worst = wale(find_section("H-300×300×10×15"), reaction, span).worst
    assert (worst.value, worst.limit, worst.verdict) == (pytest.approx(use), 1, verdict)


def test_wales_take_no_axial_force_behind_anchors_or_without_a_width():
    level = {"切ばり": "H-300", "腹起し": "H-350", "長さ": 6, "水平間隔": 3}
    supports = [{"深度": 1, "種類": "アンカー", "腹起し": "H-300", "水平間隔": 2}, level | {"深度": 3}]
    blank, given = (
        result_of("KISO_WALL_BRACING", supports, [["反力"], [50], [90]], block(腹起しの支間=2.5, **lines))
        for lines in ({}, {"腹起しの軸力分担幅": 2})
    )
    assert [[placed.brace.member.axial for placed in r.members[:2]] for r in (blank, given)] == [
        [0, 0],
        [0, 330],
    ]
    assert "第2段は火打ちが空欄" in "".join(check.reason for check in given.checks())
