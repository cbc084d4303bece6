"""Which case and which limit govern each check of a group. Expected values are statics, worked by hand."""

from math import pi

import pytest
from pytest import approx

from kiso_calc.piles.group.layout import SPACING_SLOPE
from kiso_udfs import evaluate
from tests.piles.axial.test_ground_below import checks, doubts
from tests.piles.bodies import CAST
from tests.piles.group.test_response import PIPE, SAND, SQUARE, group
from tests.support import block, quantities, reason, rows_of

WALL = {"構造物": "擁壁等", "杭頭条件": "ヒンジ"}
DEAD = "D", "常時", 2000, 0, 0
BORED = CAST | {"板厚": None}
FOOTING = {"橋軸方向幅": 6, "直角方向幅": 6}


def limit(name, situation):
    return evaluate(name, SAND, block(**PIPE), situation)


def test_the_case_nearest_its_limit_governs_though_another_has_more_force():
    """Hinged heads: N = V/4 ± M/8."""
    cases = ("A", "常時", 4000, 0, 8800), ("B", "暴風時", 4400, 0, 9600), ("C", "常時", 900, 0, 0)
    found = checks(group(SQUARE, *cases, 群杭の支持力低減率=0.8, **WALL))
    assert (found["押込み力"].value, found["押込み力"].limit) == approx(
        (2100, 0.8 * limit("KISO_PILE_RA", "常時"))
    )
    assert (found["引抜き力"].value, found["引抜き力"].limit) == approx(
        (100, 0.8 * limit("KISO_PILE_PA", "常時"))
    )


def test_a_small_pull_governs_over_none_and_the_least_normal_force_is_of_any_case():
    cases = DEAD, ("B", "常時", 1000, 0, 0), ("C", "暴風時", 1000, 0, 2004)
    found = checks(group(SQUARE, *cases, 杭頭条件="ヒンジ"))
    assert (found["引抜き力"].value, found["引抜き力"].limit) == approx(
        (0.5, limit("KISO_PILE_PA", "地震時"))
    )
    assert found["常時の最小軸力"].value == approx(250)
    assert checks(group(SQUARE, DEAD, ("C", "暴風時", 1000, 0, 0)))["引抜き力"].reason == "D"


@pytest.mark.parametrize("head, verdict", [("剛結", "NG"), ("ヒンジ", "OK")])
def test_the_table_of_a_wall_counts_the_displacement_only_of_fixed_heads(head, verdict):
    found = group(SQUARE, ("A", "常時", 4000, 9000, 0), 構造物="擁壁等", 杭頭条件=head)
    (row,) = rows_of(found, "安定照査表")
    assert row[5] > 15 and row[-1] == verdict


@pytest.mark.parametrize("efficiency", [0.0099, 1.01])
def test_an_efficiency_outside_its_range_is_refused(efficiency):
    cells = [["X座標", "Y座標"], [0, 0]], [["設計状況", "V", "H", "M"], ["常時", 9, 0, 0]]
    conditions = block(構造物="橋脚", 群杭の支持力低減率=efficiency)
    assert "低減率" in reason("KISO_PILE_GROUP", SAND, block(**PIPE), *cells, conditions)


def test_only_the_case_nearest_to_buckling_is_checked_and_worked():
    """Normal ground is softer, so that its column is longer."""
    cases = ("A", "常時", 2000, 0, 0), ("B", "地震時", 2040, 0, 0)
    found = group(SQUARE, *cases, pile={"杭頭深度": -6})
    assert [(c.value, c.reason) for c in found.checks() if c.name == "突出部の座屈"] == [(approx(500), "A")]
    assert [s.value for s in found.steps() if s.symbol == "rN"] == approx(
        [500 / checks(found)["突出部の座屈"].limit]
    )


def test_the_case_with_the_largest_moment_is_worked_in_full():
    cases = ("A", "常時", 9000, 400, 0), ("B", "地震時", 2000, 500, 0), ("C", "常時", 1000, 0, 0)
    assert [s.value for s in group(SQUARE, *cases).steps() if s.symbol == "V"] == [9000, 2000]


@pytest.mark.parametrize("crust, doubted", [(2.2, False), (2.4, True)])
def test_the_soft_clay_of_a_relaxed_limit_lies_within_one_over_beta(crust, doubted):
    soil = [
        [*SAND[0], "c", "E0", "α"],
        [crust, *SAND[1][1:], 0, None, None],
        [4, "粘性土", 0, 16, 0, 30, 84_000, 1],
    ]
    found = group(SQUARE, DEAD, soil=[*soil, [*SAND[1], 0, None, None]], 水平変位の緩和="する")
    assert 2.2 < 1 / quantities(found)["特性値"] < 2.4
    assert ("水平変位の緩和の適用" in doubts(found)) is doubted


def test_the_width_against_lateral_movement_counts_a_whole_line_whatever_its_batters():
    places = [(2, -3, 10), (2, 0, 0), (2, 3, 10), (-2, 0, 0)]
    assert quantities(group(places, DEAD))["基礎体の幅の総和"] == approx(3 * 0.8)


@pytest.mark.parametrize("spacing, close", [(1.9, True), (1.9995, False), (2.1, False)])
def test_piles_are_close_within_2_5_diameters(spacing, close):
    """The sides of two close piles' block are longer than the piles' own perimeters, and add nothing."""
    found = group([(0, -spacing / 2), (0, spacing / 2)], DEAD)
    check = checks(found)["杭の中心間隔"]
    assert (check.value, check.limit) == ((None, None) if close else approx((max(spacing, 2), 2)))
    assert (SPACING_SLOPE in list(found.bases())) is close
    assert checks(found)["引抜き力"].limit == approx(limit("KISO_PILE_PA", "常時"))


def test_a_body_takes_each_cases_greatest_and_least_axial_force():
    found = group(SQUARE, DEAD, ("B", "常時", 2000, 0, 800), **WALL)
    expected = [["D", approx(500)], ["B Nmax", approx(600)], ["B Nmin", approx(400)]]
    assert [[row[0], row[2]] for row in rows_of(found, "杭頭断面力")] == expected


def test_the_wider_hoops_start_two_diameters_down_unless_the_section_ends_before():
    case, pile = ("A", "常時", 4000, 800, 0), BORED | {"一般部帯鉄筋間隔": 300}
    found = group(SQUARE, case, pile=pile | {"第2断面位置": 2.5, "第2断面主鉄筋本数": 20})
    assert checks(found)["杭体の一般部のせん断力"].value == found.responses[0].largest_between(2.4, 2.5)[1]
    short = group(SQUARE, case, pile=pile | {"第2断面位置": 2.4, "第2断面主鉄筋本数": 20})
    assert "杭体の一般部のせん断力" not in checks(short)


@pytest.mark.parametrize("overhang, length", [(2, 2), (9, 3)])
def test_the_overhang_of_a_rigid_footing_is_at_most_half_its_side(overhang, length):
    found = group(SQUARE, DEAD, フーチング厚=1.1, 換算突出長=overhang, **FOOTING)
    beta = (3 * quantities(found)["常時Kv"] * 4 / 36 / (2.5e7 * 1.1**3)) ** 0.25
    assert checks(found)["フーチングの剛性"].value == approx(beta * length)


@pytest.mark.parametrize("thickness, limit, verdict", [(2.3, 1, "NG"), (2.5, 2.4, "OK"), (6, 1, "OK")])
def test_an_abutments_footing_is_rigid_by_its_index_or_by_a_fifth_of_its_width(thickness, limit, verdict):
    found = group(SQUARE, DEAD, 構造物="橋台", フーチング厚=thickness, 橋軸方向幅=12, 直角方向幅=6, Kv=2e6)
    check = checks(found)["フーチングの剛性"]
    assert (check.limit, check.verdict) == (approx(limit), verdict)


def layered(*below):
    return [[*SAND[0], "c", "pc"], [31, *SAND[1][1:], 0, None], *map(list, below)]


def test_the_clay_below_takes_the_heaviest_normal_case_and_the_piles_own_excess_weight():
    soil = layered((2, *SAND[1][1:], 0, None), (20, "粘性土", 8, 17, 0, 60, 900))
    found = checks(group(SQUARE, DEAD, ("L", "常時", 3000, 0, 0), soil=soil))
    load = 3000 + 4 * pi * 0.014 * 0.786 * 30 * (77 - 18)
    assert found["下位層の圧密"].value == approx(18 * 33 + load / (4 * pi * 2.6**2 / 4))


def test_the_block_rests_on_the_layer_that_gives_least_over_its_own_area():
    """The deeper clay is weaker, but the load has spread by then."""
    soil = layered((10, "粘性土", 8, 17, 0, 60, 900), (20, "粘性土", 6, 17, 0, 50, 900))
    found = group(SQUARE, DEAD, soil=soil)
    assert [s.value for s in found.steps() if s.symbol == "Qp"] == approx([(2 + pi) * 60 * 5.4**2])


@pytest.mark.parametrize("sand, reached", [(1.3, True), (1.5, False)])
def test_one_line_of_piles_reaches_three_times_its_narrow_side(sand, reached):
    soil = layered((sand, *SAND[1][1:], 0, None), (20, "粘性土", 8, 17, 0, 60, 900))
    assert ("下位層の支持力" in checks(group([(0, -2), (0, 2)], DEAD, soil=soil))) is reached
