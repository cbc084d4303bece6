"""Boiling, piping and uplift through layers, by sums written out in each test."""

from dataclasses import replace

import pytest

from kiso_calc.core import InputError
from kiso_calc.excavation.boiling import boiling_bound
from kiso_calc.excavation.piping import piping_bound
from kiso_calc.excavation.pit import least_embedment
from kiso_calc.excavation.uplift import uplift_in
from tests.excavation.pits import base
from tests.retaining.support import check, clay, estimated, needs, printed_values, rules, sand, values

approx = pytest.approx
SHAFT = {"掘削幅": 0.1, "掘削長さ": 0.1}  # So narrow that u is the whole head.


def test_soil_of_three_weights_must_outweigh_the_whole_head():
    found = base(sand(7, gamma=17), sand(2, gamma=18), sand(30, gamma=20), 背面水位=2, **SHAFT)
    length = 3 + (1.2 * 40 - 7 - 16) / 10
    assert (boiling_bound(found.ground, found.pit), found.boiling.embedment) == approx((length, length))


def test_a_dry_pit_has_no_head_and_requires_nothing():
    found = base(sand(30), 背面水位=7)
    assert values(found, "水位差", "ヒービングの必要根入れ長", "必要根入れ長") == [0, 0, 0]
    assert list(found.quantities())[-1].remark == "底面の安定からは不要です。"


def test_a_requirement_under_a_metre_still_governs():
    found = base(sand(30), 背面水位=5.6, **SHAFT)
    assert (found.governing.check.name, found.governing.embedment) == ("ボイリング", approx(1.2 * 4 / 8))


def test_soil_no_heavier_than_water_is_refused():
    assert values(base(sand(30, gamma=10.5), 背面水位=2, **SHAFT), "ボイリングの安全率") == approx([2 / 40])
    with pytest.raises(InputError, match="水の単位体積重量以下"):
        base(sand(30, gamma=10), 背面水位=2)


@pytest.mark.parametrize(("level", "drains"), [(5.5, True), (6, False)])
def test_an_open_wall_drains_any_water_above_the_base(level, drains):
    assert ("地下水の処理" in needs(base(sand(30), 背面水位=level, 遮水性="なし"))) == drains


def test_an_estimated_weight_is_noted_from_the_surface():
    found = base(sand(0.5, gamma=None), sand(30), 背面水位=2)
    assert estimated(found, "γ") == found.ground.titles([0])
    assert rules(found) != rules(base(sand(0.5), sand(30), 背面水位=2))


@pytest.mark.parametrize(("back", "front", "path"), [(0, None, 6), (0.5, 6.5, 5.5), (2, 9, 4), (-3, 0.5, 6)])
def test_the_path_round_the_toe_is_twice_the_head_at_the_required_embedment(back, front, path):
    found = base(sand(40), 背面水位=back, 掘削側水位=front)
    twice, dry = 2 * ((front or 6) - back), max((front or 6) - 6, 0)
    assert found.piping.embedment == approx((twice - path + dry) / 2)
    assert piping_bound(found.ground, found.pit) == approx(twice - path + dry)  # The front face alone.


def test_a_pit_full_of_water_needs_no_embedment_against_piping():
    found = base(sand(40), 背面水位=0, 掘削側水位=0.5)
    assert (found.piping.embedment, piping_bound(found.ground, found.pit)) == (0, 0)
    assert values(found, "クリープ比") == approx([14 / 0.5])
    assert len(printed_values(found, "必要根入れ長")) == 1  # That of boiling.


def test_a_dry_pit_has_no_head_and_no_open_water_for_any_wall():
    found = base(sand(40))
    assert (found.pit.greatest_head(found.ground), found.pit.open_water) == (0, 0)
    assert (boiling_bound(found.ground, found.pit), piping_bound(found.ground, found.pit)) == (0, 0)
    assert found.uplift.embedment == 0


@pytest.mark.parametrize(("fails_from", "fails_to"), [(3.29, 3.31), (7.69, 7.71), (9, 11.2)])
def test_the_search_finds_the_last_failure_at_a_boundary_or_within_a_layer(fails_from, fails_to):
    found = base(sand(9.3), sand(4.4), sand(26.3))

    def margin(length):
        return max(fails_from - length, length - fails_to)

    assert least_embedment(found.ground, found.pit, margin, 100) == approx(fails_to)


def test_no_embedment_is_required_beyond_the_soil_table():
    assert base(sand(11.5), 背面水位=0, **SHAFT).boiling.embedment is None  # It would be 9 m.


@pytest.mark.parametrize(("seam", "length"), [(1, 6), (0.95, 8.95)])
def test_an_aquifer_is_shut_out_by_the_first_clay_that_is_1_m_thick(seam, length):
    found = base(clay(9, 80), sand(2), clay(seam, 80), sand(2), clay(20, 80), 背面水位=1, 被圧水頭=8)
    assert (check(found, "盤ぶくれ").value, found.uplift.embedment) == approx((48 / 80, length))
    assert printed_values(found, "掘削底面から難透水層下面まで") == [3]


def test_a_wall_through_a_seam_of_just_1_m_asks_about_the_aquifer_under_it():
    found = base(clay(9, 80), sand(2), clay(1, 80), sand(20), 背面水位=1, 被圧水頭=8, 根入れ長=6)
    assert "深度 12 m の帯水層" in check(found, "盤ぶくれ").reason


@pytest.mark.parametrize(
    ("lines", "verdict"),
    [
        ({"背面水位": 6, "被圧水頭": 3}, "OK"),
        ({"背面水位": 6, "被圧水頭": 0}, "－"),
        ({"背面水位": 6}, "－"),
        ({"背面水位": 6, "掘削深さ": 9.5}, "－"),
    ],
)
def test_uplift_that_does_not_fail_requires_no_embedment(lines, verdict):
    uplift = base(clay(9, 80), sand(20), **lines).uplift
    assert (uplift.check.verdict, uplift.embedment) == (verdict, 0)


def test_a_named_aquiclude_needs_a_head_even_without_a_water_table():
    found = base(clay(9, 80), sand(20), 難透水層下面深度=9)
    assert found.uplift.check.is_doubt
    assert not uplift_in(found.ground, replace(found.pit, artesian_head=0)).check.is_doubt


def test_an_aquifers_own_level_gives_its_head_however_low():
    assert check(base(clay(9, 80), [*sand(20), 8.5], 背面水位=9), "盤ぶくれ").value == approx(48 / 5)


@pytest.mark.parametrize(("head", "levels"), [(7, {}), (8, {1: 1, 2: 1})])
def test_a_head_above_still_water_is_the_level_of_its_whole_aquifer(head, levels):
    found = base(clay(9, 80), sand(2), sand(2), clay(3, 80), sand(9), 背面水位=2, 被圧水頭=head)
    assert found.pit.levels(found.ground) == levels
