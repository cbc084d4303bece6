"""The conventional method with water, many supports and removals, against statics summed in each test."""

import numpy as np
import pytest

from tests.retaining.support import (
    EI,
    HEADER,
    KH,
    RESTRUT,
    SAND,
    check,
    clay,
    doubts,
    headings,
    printed_values,
    rows,
    sand,
    says,
    struts,
    values,
    wall,
)

approx = pytest.approx
SHEET_FIXITY = (4 * EI / (20 * KH)) ** 0.25
SOLDIER_FIXITY = (4 * 40_400 / (1.2 * 20 * KH)) ** 0.25
"""1/β in sand of N = 20. An H-300 at 1.5 m has η = 4 on its 0.3 m."""


def test_water_loads_the_span_and_the_struts():
    found = wall("STRUTTED", SAND, struts(1, 4), 掘削深さ=7, 背面水位=2)
    toe, support = found.final.balance.toe, 7 + found.final.virtual_support
    gamma = (2 * 18 + (support - 2) * 9) / support
    z, step = np.linspace(4, support, 20_001, retstep=True)
    load = np.maximum(2 * gamma + np.interp(z, [2, 7, toe], [0, 50, 0]) - 27 * np.maximum(z - 7, 0), 0) * step
    shear = (load * (support - z)).sum() / (support - 4) - load.cumsum()
    moment = shear.cumsum() * step
    expected = [z[moment.argmax()], moment.max(), np.abs(shear).max()]
    forces = rows(found, "曲げモーメント一覧")
    assert forces[0][1:] == approx(expected, rel=1e-3)
    assert values(found, "最大曲げモーメント", "最大せん断力") == [max(r[i] for r in forces) for i in (2, 3)]
    # The top strut takes the surcharge's thickness of soil too.
    assert found.reactions == approx([2 * gamma * (4 + 10 / gamma) + 20, 2 * gamma * 3 + 105])
    assert values(found, "剛性の検討の変位") == [check(found, "鋼矢板の剛性").value]
    assert {"第1段（掘削完了時）", "第2段（掘削完了時）"} <= set(headings(found))


@pytest.mark.parametrize(
    ("depths", "stages"),
    [
        ((0.5, 4.5, 6, 9.7, 11), [("第2段設置直前", 0.5, 5.5), ("第4段設置直前", 6, 10.7)]),
        ((1, 3, 5, 7, 11), []),
    ],
)
def test_each_wide_gap_above_the_last_is_a_stage_of_its_own(depths, stages):
    found = wall("STRUTTED", SAND, struts(*depths), 掘削深さ=12)
    assert [(stage.name, stage.balance.pivot, stage.cut.depth) for stage in found.earlier] == stages
    assert found.spans[2 + len(stages)].name == "腹起し間（1～2段）"


def test_a_strut_high_above_the_ground_leaves_no_stage_standing_free():
    assert wall("STRUTTED", SAND, struts(-1.5, 1), 掘削深さ=4).free is None


@pytest.mark.parametrize(
    ("depths", "deck", "length"),
    [
        ((2.5,), 0, 2 * (3.5 + SOLDIER_FIXITY)),
        ((1, 4), 50, 2 * (2 + SOLDIER_FIXITY)),  # A deck loads the pile while it stands free.
        ((2.8, 4.5), 0, 2 * 2.8),  # Anchors do not, and the overhang is next.
        ((1, 4), 0, None),  # From the top anchor to the virtual support, before the second is set.
    ],
)
def test_a_soldier_piles_buckling_length(depths, deck, length):
    anchors = [{"深度": z, "種類": "アンカー", "傾角": 30} for z in depths]
    found = wall("STRUTTED", SAND, anchors, 壁体="H-300", 掘削深さ=6, 鉛直荷重=deck)
    assert found.column.strong_length == approx(length or 4 + found.before.virtual_support)


def test_the_depths_over_which_the_modulus_is_used():
    sheet, soldier = (wall("STRUTTED", SAND, struts(1, 4), 壁体=m, 掘削深さ=6) for m in ("Ⅲ型", "H-300"))
    assert sheet.spring_range == approx((2, 6 + sheet.final.virtual_support))
    assert soldier.spring_range == approx((2, 2 + SOLDIER_FIXITY))
    alone = wall("CANTILEVER", 壁体="H-300", 掘削深さ=3)
    assert alone.spring_range == approx((3, 3 + SOLDIER_FIXITY))


def test_the_standing_stage_asks_for_its_own_length_below_its_own_base():
    found = wall("STRUTTED", SAND, struts(1, 3.5), 掘削深さ=5)
    assert [need.length for need in found.elastic_lengths] == approx([2 + 2.5 * SHEET_FIXITY - 5])
    just = wall("STRUTTED", SAND, struts(1, 3.5), 掘削深さ=5, 根入れ長=found.elastic_lengths[0].length)
    assert "自立時の根入れ長" not in doubts(just)
    assert rows(found, "曲げモーメント一覧")[-1][1] == approx(2 + found.free.chang.peak_depth)


def test_heaving_on_the_way_names_the_first_dig_that_fails():
    # Nb is 36/21 when the first strut is set, and 68/21 at the second.
    soil = [HEADER, sand(2), clay(5.5, 21), sand(30, 40, phi=38)]
    found = wall("STRUTTED", soil, struts(1, 3, 5), 壁体="H-400×400", 掘削深さ=7.6)
    assert "掘削深さ 4 m の段階" in check(found, "掘削途中のヒービング").reason


def test_a_soldier_piles_overhang_levers_on_its_restrut_for_each_metre_of_wall():
    found = wall("STRUTTED", SAND, [*struts(1), {"深度": 3, **RESTRUT}], 壁体="H-300", 掘削深さ=6, 上載荷重=0)
    assert found.reactions[1] == approx(216 + 162 / (3 + found.final.virtual_support))
    assert "1段撤去時の張出し" in headings(found)
    assert [reaction.preload for reaction in found.worst_reactions] == [0, 0]


def test_an_overhang_starts_at_the_water_above_the_ground():
    found = wall("STRUTTED", SAND, [*struts(0), {"深度": 2, **RESTRUT}], 掘削深さ=4, 背面水位=-1)
    assert found.standings[-1].height == 3


def test_a_restrut_takes_at_least_what_the_strut_just_above_it_did():
    supports = [*struts(0.5, 2), {"深度": 5.8, **RESTRUT}]
    assert wall("STRUTTED", SAND, supports, 掘削深さ=6, 上載荷重=0).reactions[2] == approx(36 * 4)


def test_backfill_balances_the_water_behind_too():
    supports = [*struts(1), *struts(4, 埋戻し深さ=5), *struts(6.5, 埋戻し深さ=7)]
    found = wall("STRUTTED", SAND, supports, 掘削深さ=9.5, 背面水位=3, 埋戻し土のN値=15, 上載荷重=0)
    assert [removal.name for removal in found.removals] == ["3段撤去時", "2段撤去時"]
    z = np.linspace(1, found.removals[1].backfill.toe, 50_001)
    wet = np.maximum(z - 3, 0)
    net = (18 * z - 9 * wet) / 3 + 10 * wet - 3 * 18 * np.maximum(z - 5, 0)
    assert (net * (z - 1)).mean() == approx(0, abs=0.02)


def test_the_working_of_a_span_on_backfill_shows_its_balance():
    supports = [*struts(1), *struts(5.5, 埋戻し深さ=7)]
    found = wall("STRUTTED", SAND, supports, 掘削深さ=10, 埋戻し土のN値=15)
    shown = printed_values(found, "受働抵抗の合力の深さ（埋戻し面から）")
    assert shown == approx([2 / 3 * found.removals[0].backfill.depth])


def test_backfill_counts_only_if_it_balances_the_wall_above_the_base():
    def design(fill):
        supports = [*struts(1), *struts(4, 埋戻し深さ=fill)]
        return wall("STRUTTED", SAND, supports, 掘削深さ=8, 埋戻し土のN値=15, 上載荷重=0)

    # ∫6z(z − 1) from 1 to 8 is 833; ∫54(z − f)(z − 1) from f to 8 is 1,040 for f = 5.5 and 684 for f = 6.
    assert [says(design(fill), "埋戻しが薄くて") for fill in (5.5, 6)] == [False, True]


def test_a_span_on_backfill_ends_at_the_first_buried_strut():
    supports = [*struts(1), *struts(3, 埋戻し深さ=3.5), *struts(4, 6)]
    found = wall("STRUTTED", SAND, supports, 掘削深さ=8, 埋戻し土のN値=5.5)
    assert [(span.top, span.bottom) for span in found.removals[0].spans] == [(1, 4)]


def test_the_standing_stage_that_is_nearest_its_limit_is_checked():
    supports = [*struts(0.5), {"深度": 0.7, **RESTRUT}]
    found = wall("STRUTTED", SAND, supports, 壁体="ⅤL型", 掘削深さ=4)
    assert check(found, "自立時の頭部変位").limit == approx(0.03 * 700)
    assert [s.height for s in found.standings] == [1.5, 0.7]


def test_a_cantilevers_table_has_ten_steps_above_the_base_and_thirty_below():
    depths = [row[0] for row in rows(wall("CANTILEVER", 掘削深さ=2, 根入れ長=6), "深度別結果")]
    assert depths == approx(list(np.linspace(0, 8, 41)))
