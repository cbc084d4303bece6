"""One anchor or tie rod and its head, by the rules of the guide worked out in each test."""

from math import cos, pi, radians, sqrt, tan

import pytest

from kiso_udfs import result_of
from tests.retaining.anchors.levels import ANCHOR, PULL, ROD, call, design, own
from tests.retaining.support import HEADER, estimated, headings, rules, sand
from tests.support import reason

approx = pytest.approx


def test_friction_in_clay_is_the_cohesion_at_the_middle_of_the_bond():
    # The bond runs from 6 to 8.5 m down, where c is 50 + 4 × 7.25.
    soil = [[*HEADER, "粘着力増分"], [30, "粘性土", 10, 17, 50, 0, 4]]
    found = design([ANCHOR | {"長さ": 8, "定着長": 5}], soil=soil)
    assert own(found, "引抜き")[1] == approx(pi * 0.135 * 5 * 79 / 1.5)
    assert found.ties[0].end == approx((13 * cos(radians(30)), 8.5))


@pytest.mark.parametrize(("n", "rows"), [(10, [10]), (20, [20]), (20.5, [20, 30]), (70, [50])])
def test_only_the_rows_of_friction_that_were_read_are_listed(n, rows):
    bases = design(soil=[HEADER, sand(30, n)]).ties[0].record.bases
    assert [b.case for b in bases if getattr(b, "symbol", "") == "τ"] == [f"砂質土 N={at}" for at in rows]


@pytest.mark.parametrize(
    ("perimeter", "bond", "length"),
    [
        (200, 1.6, 5),  # Pull-out: 1.5 × 231 / (π × 0.135 × 180) = 4.54 m.
        (25, 1.6, 6),  # Bond: 231 / (25 × 1.6) = 5.77 m.
        (10, 1.6, 10),  # No length within the limit will do.
    ],
)
def test_a_blank_bond_length_is_the_longer_of_pull_out_and_bond(perimeter, bond, length):
    level = ANCHOR | {"テンドンの周長": perimeter}
    found = design([level], soil=[HEADER, sand(30)], テンドンの許容付着応力度=bond)
    assert found.ties[0].held_length == length
    assert own(found, "テンドンの付着") == approx((PULL, perimeter * bond * length))
    assert found.ties[0].record.steps()


@pytest.mark.parametrize(
    ("level", "name", "entered", "limit"),
    [
        (ANCHOR, "テンドンの引張力", 300, 300),
        (ANCHOR, "テンドンの引張力", 400, 0.65 * 555),
        (ROD, "タイロッドの引張力", 130, 130),
        (ROD, "タイロッドの引張力", 150, 141),
    ],
)
def test_an_entered_pull_counts_only_below_the_steels(level, name, entered, limit):
    assert own(design([level | {"許容引張力": entered}], 控え杭="H-300"), name)[1] == approx(limit)


@pytest.mark.parametrize(("level", "divisor"), [(ANCHOR, 8), (ROD, 10)])
@pytest.mark.parametrize(("entered", "count"), [(None, 2), (1, 1), (3, 3)])
def test_wales_share_the_moment_of_a_simple_or_for_tie_rods_a_continuous_beam(level, divisor, entered, count):
    found = design([level | {"水平間隔": 2.4, "腹起しの本数": entered}], 70, 控え杭="H-300")
    wale = found.members[0].brace
    assert (wale.member.axial, wale.member.moment) == approx((0, 70 * 2.4**2 / divisor / count))
    assert ("等分に負担" in rules(wale)) == (count > 1)


def test_a_slip_plane_that_is_less_than_a_metre_away():
    found = design([ANCHOR | {"深度": 5.5, "傾角": 45}], 仮想支持点=0.2)
    to_plane = next(step.value for step in found.ties[0].record.steps() if step.symbol == "Lp")
    run = tan(radians(27.5))
    assert to_plane == approx(0.7 * run / (1 + run) * sqrt(2))


def test_the_working_is_that_of_the_most_used_level_and_the_weakest_block():
    long = ANCHOR | {"長さ": 14, "定着長": 6}
    levels = [long, long | {"深度": 3, "断面積": 100}, long | {"深度": 4, "長さ": 5}]
    name, soil, table, _, site = call(levels)
    found = result_of(name, soil, table, [["反力"], [20], [50], [90]], site)
    assert found.ties[1].use == approx(100 / cos(radians(30)) / (0.65 * 185))
    assert {"アンカー（第2段）", "内的安定（第3段）"} <= set(headings(found))
    assert found.blocks[2].check(1.5).relation == "≧"


def test_estimates_are_noted_down_to_the_end_of_the_anchor():
    layers = [[h, "砂質土", 30, None, 0, 35] for h in (0.5, 9.5, 2, 18)]
    found = design([ANCHOR | {"長さ": 12, "定着長": 6}], soil=[HEADER, *layers])  # It ends 11 m down.
    assert estimated(found, "γ") == found.ground.titles([0, 1, 2])


@pytest.mark.parametrize(
    ("inside", "outside", "words"),
    [
        ({"levels": [ANCHOR | {"深度": 0}]}, {"levels": [ANCHOR | {"深度": -0.1}]}, "地表面より上"),
        ({"根入れ長": 0.5}, {"根入れ長": None}, "根入れ長"),
        ({"根入れ長": 23.895}, {"根入れ長": 23.95}, "壁の先端の下"),
        ({"控え杭の根入れ長": 29}, {"控え杭の根入れ長": 29.5}, "控え杭の先端"),
        ({"最小定着長": 0.5}, {"最小定着長": 11}, "最小定着長"),
        ({"有効な定着長の上限": 100}, {"有効な定着長の上限": 100.5}, "100 m"),
        ({}, {"levels": [ANCHOR | {"水平間隔": None}]}, "水平間隔"),
    ],
)
def test_the_ends_of_possible_input(inside, outside, words):
    both = {"levels": [ROD, ANCHOR], "控え杭": "H-300"}
    assert design(**both | inside).ties
    assert words in reason(*call(**both | outside))


def test_a_tendon_of_unknown_area_weighs_nothing():
    (tendons, _) = design([ANCHOR | {"断面積": None}], 掘削幅=10, 掘削長さ=10).steel
    assert tendons.pieces == 20
    assert tendons.tonnes == 0
