"""Stages that the finished excavation hides, and what a wall reports of them. Expected values are statics, or the
same wall entered as it then stands."""

import numpy as np
import pytest

from kiso_udfs import result_of
from tests.retaining.support import (
    EI,
    HEADER,
    KH,
    RESTRUT,
    SAND,
    check,
    clay,
    doubts,
    needs,
    rows,
    sand,
    says,
    sides,
    struts,
    values,
    wall,
)
from tests.support import block

approx = pytest.approx


def test_a_wide_gap_between_upper_struts_is_dug_through():
    whole = wall("STRUTTED", SAND, [*struts(1, 6.5, 8), {"深度": 8.8, **RESTRUT}], 掘削深さ=9.5)
    then = wall("STRUTTED", SAND, struts(1), 掘削深さ=7.5)
    assert (whole.moment, whole.verdict) == (approx(then.moment), "NG")
    assert not wall("STRUTTED", SAND, struts(1, 4.5, 7), 掘削深さ=9.5).earlier


@pytest.mark.parametrize("method", ["STRUTTED", "STAGED"])
def test_soldier_piles_do_not_pass_by_digging_through_mud(method):
    def open_points(c, member="H-400×400"):
        soil = [HEADER, sand(2), clay(5.5, c), sand(30, 40, phi=38)]
        return doubts(wall(method, soil, struts(1, 3, 5), 壁体=member, 掘削深さ=7.6, 掘削幅=12, 掘削長さ=20))

    assert [open_points(21), open_points(50), open_points(21, "Ⅳ型")] == [["掘削途中のヒービング"], [], []]


def test_a_blank_strut_length_covers_the_long_walls_and_the_end_walls():
    def design(length, **lines):
        pit = {"掘削深さ": 12, "根入れ長": 8, "掘削幅": 60, "掘削長さ": 6, "背面水位": 2, "分割長": 0.5}
        return wall(
            "STAGED",
            [HEADER, sand(40, phi=36)],
            struts(1, 4, 7, 9.5, 長さ=length),
            壁体="Ⅳ型",
            **pit,
            **lines,
        )

    both, short, long = design(None), design(6), design(60)
    assert long.moment > 1.02 * short.moment
    for name in ("moment", "shear", "displacement", "swept_area"):
        assert getattr(both, name) == approx(max(getattr(short, name), getattr(long, name)))
    assert both.run.reactions == approx(np.maximum(short.run.reactions, long.run.reactions))
    assert rows(both, "短辺側の壁の段階別結果") == rows(long, "段階別結果")
    assert ["短辺側の壁" in needs(found) for found in (both, short, long)] == [False, True, False]
    assert design(None, 切ばりの方向="短辺方向のみ").moment == short.moment


def test_the_overhang_after_a_restrut_by_statics():
    found = wall("STRUTTED", SAND, [*struts(1), {"深度": 3, **RESTRUT}], 掘削深さ=6, 上載荷重=0)
    span = 3 + found.final.virtual_support
    assert found.reactions == approx([216, 216 + 162 / span])
    assert sides(found, "自立時の頭部変位") == approx((162 * 3 * (3 + span) / (3 * EI) * 1e3, 90))
    assert rows(found, "曲げモーメント一覧")[-2][1:] == approx([3, 162, 108])


@pytest.mark.parametrize(("fill", "blows"), [(1.5, 10), (3.5, 10), (2.75, 30), (2.6, 30)])
def test_the_last_strut_leaves_a_cantilever_on_the_backfill(fill, blows):
    found = wall(
        "STRUTTED", SAND, struts(1, 埋戻し深さ=fill), 掘削深さ=4, 埋戻し土のN値=blows, 自立時の許容変位=70
    )
    # Backfill thinner than its 1/β, 1.32 m at N = 30, is no better than the ground under it.
    held = blows if fill < 2.68 else min(blows, 20)
    alone = wall("CANTILEVER", [HEADER, sand(40, held)], 掘削深さ=fill)
    free = found.removals[0].free
    assert (free.chang.peak_moment, free.displacement) == approx((alone.moment, alone.head_displacement))
    assert check(found, "自立時の頭部変位").limit == 70


def test_removing_the_lowest_strut_alone_leaves_the_wall_with_one_less():
    found = wall("STRUTTED", SAND, [*struts(1), *struts(4, 撤去段階=4)], 掘削深さ=6)
    alone = wall("STRUTTED", SAND, struts(1), 掘削深さ=6)
    assert (found.moment, found.reactions[0]) == approx((alone.moment, alone.reactions[0]))


def test_backfill_shortens_a_span_unless_it_is_too_thin():
    def design(fill):
        supports = [*struts(1), *struts(4, 埋戻し深さ=fill)]
        return wall("STRUTTED", SAND, supports, 壁体="H-300", 掘削深さ=8, 埋戻し土のN値=15, 上載荷重=0)

    span = design(4.2).removals[0].spans[0]
    # 36 kN/m² on 1.5 m, less a passive pressure that overtakes it 2/3 m into the backfill.
    assert span.load.force == approx(1.5 * 36 * (3.2 + 1 / 3))
    assert design(4.2).reactions[0] == approx(36 * span.bottom)
    assert [says(design(fill), "埋戻しが薄くて") for fill in (4.2, 7.8)] == [False, True]


def test_the_conventional_methods_items_and_tables():
    found = wall("STRUTTED", SAND, struts(1, 4), 掘削深さ=6, 上載荷重=0, 掘削幅=10, 掘削長さ=20)
    bent = found.stiffness.deflection * 1e3
    assert values(found, "剛性の検討の変位", "壁体の全長", "掘削土量", "壁の延長") == approx(
        [bent, 9, 1200, 60]
    )
    assert sides(found, "鋼矢板の剛性") == approx((bent, 300))
    assert rows(found, "支保工反力") == [
        [1, 1, "切ばり", approx(144), approx(576)],
        [2, 4, "切ばり", approx(72), approx(288)],
    ]
    shape = np.array(rows(found, "剛性の検討の変位分布"))
    span, end = found.stiffness.span, 18 * found.stiffness.span / (20 * KH * found.final.virtual_support)
    x = shape[:, 0] - 1
    assert shape[:, 1] / 1e3 == approx(
        36 * x * (span**3 - 2 * span * x**2 + x**3) / (24 * EI) + end * x / span
    )
    assert x[[0, -1]] == approx([0, span])
    curves = np.array(rows(found, "曲げモーメント分布"))
    assert curves[:, 1:].max(axis=0) == approx([found.final.span.moment, found.before.span.moment], rel=5e-3)
    assert curves[[0, -1], 1:] == approx(np.zeros((2, 2)))
    z, active, passive, water, apparent = np.array(rows(found, "側圧分布")).T
    assert (active, passive) == (approx(6 * z), approx(54 * np.maximum(z - 6, 0)))
    assert (water.max(), apparent.max(), z[-1]) == approx((0, 36, found.final.balance.toe))
    forces = {name: rest for name, *rest in rows(found, "曲げモーメント一覧")}
    assert forces["腹起し間（1～2段）"] == approx([2.5, 40.5, 54])
    alone = wall("CANTILEVER", 掘削深さ=2, 上載荷重=0)
    assert forces["自立時"] == approx(
        values(alone, "最大曲げモーメントの深度", "最大曲げモーメント", "最大せん断力")
    )


def test_the_virtual_support_lies_between_0_75_and_5_m():
    firm, weak = [HEADER, sand(40, 50, phi=45)], [HEADER, sand(60, 5, phi=15)]
    assert wall("STRUTTED", firm, struts(1), 掘削深さ=3).final.virtual_support == 0.75
    assert wall("STRUTTED", weak, struts(1), 掘削深さ=8, 背面水位=0).final.virtual_support == 5


def test_a_cantilevers_items_and_its_shear_by_depth():
    found = wall("CANTILEVER", 掘削深さ=3, 上載荷重=0, 背面水位=-0.5, 根入れ長=8)
    z, moment, shear, _ = np.array(rows(found, "深度別結果")).T
    assert (z[0], z[-1], values(found, "壁体の全長", "許容頭部変位")) == (-0.5, 11, approx([11.5, 90]))
    assert shear[z == 3] == approx(13.5 + 61.25)
    assert found.shear == approx(np.abs(shear).max(), rel=0.01)
    assert values(found, "最大曲げモーメントの深度") == approx([z[moment.argmax()]], abs=0.14)
    assert rows(found, "側圧分布")[-1] == approx([3, 9, 35, 44])
    assert [says(wall("CANTILEVER", 掘削深さ=3, 根入れ長=d), "成り立ちません") for d in (4.4, 4.5)] == [
        True,
        False,
    ]


def test_a_round_walls_quantities():
    found = wall(
        "STAGED", 壁体="φ600×10", 親杭間隔=0.8, 掘削深さ=2, 根入れ長=6, 平面形状="円形", 掘削幅=10, 分割長=1
    )
    steel = 40 * 8 * 7.85 * np.pi * 0.59 * 0.01
    assert values(found, "壁体の本数", "壁体の鋼材質量", "掘削土量") == approx([40, steel, 50 * np.pi])


def test_the_tables_of_a_staged_wall_agree_with_statics_and_each_other():
    supports = [*struts(1), *struts(4, プレロード=200), {"深度": 5.5, **RESTRUT}]
    found = wall("STAGED", SAND, supports, 壁体="H-300", 親杭間隔=1.2, 掘削深さ=6, 根入れ長=4, 分割長=0.1)
    stages, springs = rows(found, "段階別結果"), rows(found, "支保工ばね")
    assert [row[:3] for row in stages] == [
        *([1, "掘削", 2], [2, "1段設置、掘削", 5], [3, "プレロード", 5]),
        *([3, "2段設置、掘削", 6], [4, "3段設置、2段撤去", 6]),
    ]
    tables = [rows(found, state.name) for state in found.run.states]
    for stage, table in zip(stages, tables, strict=True):
        z, y, moment, shear, load, reaction, limit, spring = np.array([row[:8] for row in table]).T
        assert stage[3:6] == approx([v[np.abs(v).argmax()] for v in (moment, shear, y)], rel=5e-3)
        assert np.diff(moment) == approx(np.diff(z) * (shear[1:] + shear[:-1]) / 2, abs=0.05)
        plastic = np.array([row[8] == "塑性" for row in table])
        assert stage[6] == approx(0.1 * plastic.sum(), abs=0.21)
        assert stage[7] == approx(10 - z[plastic].max(), abs=0.11)
        assert (spring[-1], reaction[-1]) == approx((20 * KH, 20 * KH * y[-1] / 1e3), abs=1e-4)
        assert (reaction <= limit + 1e-6).all()
    z, _, moment, _, load = np.array([row[:5] for row in tables[0] if row[0] < 2]).T
    assert (load, moment) == (approx(6 * z + 10 / 3), approx(-1.2 * (z**3 + 5 / 3 * z**2), abs=1e-5))
    envelope = np.array(rows(found, "包絡線"))
    for name, column in (("曲げモーメント", 1), ("変位", 5)):
        curves = np.array(rows(found, f"{name}分布"))[:, 1:]
        assert envelope[:, column : column + 2] == approx(np.column_stack((curves.max(1), curves.min(1))))
    peaks = [np.abs(envelope[:, i : i + 2]).max(axis=1) for i in (1, 3, 5)]
    assert [p.max() for p in peaks] == approx([found.moment, found.shear, found.displacement], rel=5e-3)
    at = [envelope[peaks[i].argmax(), 0] for i in (0, 2)]
    assert values(found, "最大曲げモーメントの深度", "最大変位の深度") == approx(at, abs=0.06)
    assert np.abs(np.array(rows(found, "せん断力分布"))[:, 1:]).max() <= found.shear + 1e-6
    moved = np.maximum(np.array(rows(found, "変位分布"))[:, 1:], 0) / 1e3
    assert found.swept_area == approx(0.05 * (moved[1:] + moved[:-1]).sum(axis=0).max(), rel=5e-3)
    ks, set_at = 2 * 2e8 * 104.8e-4 / 48, next(row[1] for row in tables[0] if row[0] == approx(1))
    assert springs[0] == approx([1, 1, ks, 0, set_at, 2, None])
    assert [springs[1][3], *springs[1][5:]] == [50, 3, 4]
    assert ["第3段階プレロード", 2, 4, 50] in rows(found, "段階別反力")
    assert rows(found, "地盤ばね")[0][1:] == approx([0, 10, 56_000, 80 * KH])
    assert found.lagging.pressure >= (18 * 6 + 10) / 3
    assert sides(found, "最大変位") == (found.displacement, 300)


def test_the_staged_balance_in_dry_sand_and_for_soldier_piles():
    kp = 0.75 / (1 - (np.sin(np.radians(40)) * 0.5 / np.cos(np.radians(10))) ** 0.5) ** 2
    for member, above, below in (("Ⅲ型", 1, 1), ("H-300", 1.5, 0.6)):
        found = wall("STAGED", SAND, struts(1, 4), 壁体=member, 掘削深さ=6, 上載荷重=0, 分割長=1)
        for (_, balance), (pivot, base), need in zip(
            found.project.balances, ((4, 6), (1, 5)), found.embedment.lengths, strict=False
        ):
            z = np.linspace(pivot, balance.toe, 40_001)
            net = np.where(z < base, above * 6 * z, below * (6 * z - 18 * kp * (z - base)))
            assert (net * (z - pivot)).mean() == approx(0, abs=0.01)
            assert need.length == approx(max(base + 1.2 * balance.depth - 6, 0))
    alone = wall("STAGED", 掘削深さ=3, 分割長=1)
    assert alone.embedment.required == approx(2.5 / (20 * KH / 4 / 33_600) ** 0.25)


def test_a_wall_that_would_collapse_is_lengthened_to_the_first_elastic_toe():
    def design(length):
        lines = block(
            掘削深さ=5, 壁体="ⅤL型", 根入れ長=length, 分割長=0.5, 背面水位=0, 掘削幅=50, 掘削長さ=50
        )
        return result_of("KISO_WALL_STAGED", [HEADER, sand(40, 20, phi=22)], lines, struts(3.9))

    found = design(None)
    length = found.embedment.adopted
    assert (found.embedment.governing.name, found.run.elastic_toe > 0) == ("先端の弾性領域", True)
    assert found.project.lengthened(length - 2)[0] == length
    assert design(length).embedment.required < length


def test_the_base_is_checked_under_the_water_of_each_stage():
    def design(*stages, **lines):
        table = [["掘削深さ", "背面水位", "掘削側水位"], *stages]
        return wall("STAGED", SAND, struts(1), table, 掘削深さ=5, 根入れ長=6, 分割長=1, **lines)

    # Without a plan, Fs = 8·Ld/(10·hw).
    assert sides(design([2, None, None], [5, 1, None], 背面水位=3), "ボイリング") == approx((48 / 40, 1.2))
    assert check(design([2, None, None], [5, 4, 6], 背面水位=3), "ボイリング").value == approx(48 / 30)
    early = design([2, 0, None], [4.5, 0, None], [5, None, None], 背面水位=4)
    assert check(early, "ボイリング").value == approx(52 / 45)
    assert (early.embedment.governing.name, early.embedment.required) == (
        "第2段階のボイリング",
        approx(6.75 - 0.5),
    )
    assert check(
        design([2, 4, None], [4.5, 4, 7], [5, None, None], 背面水位=4), "ボイリング"
    ).value == approx(52 / 30)


@pytest.mark.parametrize(("front", "earlier"), [(7, 6), (4, 4), (5.5, 5), (None, 5)])
def test_wells_keep_their_lead_on_the_digging_and_ponded_water_stays(front, earlier):
    found = wall("STRUTTED", SAND, struts(1, 4), 掘削深さ=6, 背面水位=1, 掘削側水位=front)
    assert found.before.cut.front.water_depth == earlier


def test_the_usual_dig_of_a_support_is_the_last_within_1_m_of_it():
    def stage(*depths):
        table = [["掘削深さ"], *([z] for z in depths)]
        return rows(wall("STAGED", SAND, struts(1), table, 掘削深さ=4, 根入れ長=5, 分割長=1), "支保工ばね")[
            0
        ][5]

    assert [stage(0.5, 1, 2, 4), stage(1, 2.1, 4), stage(1.5, 1.5, 4)] == [4, 2, 2]


def test_a_staged_walls_doubts_of_range_and_its_slack_supports():
    def open_points(depth, member="ⅤL型", soil=SAND):
        return wall("STAGED", soil, 壁体=member, 掘削深さ=depth, 根入れ長=9, 分割長=1, 軟弱地盤="はい")

    assert [doubts(open_points(depth)) for depth in (3, 3.1)] == [[], ["自立式の適用範囲"]]
    for depth in (3.6, 3.9, 4.2, 4.5, 4.8):
        found = open_points(depth, "Ⅱ型")
        assert ("変位の適用範囲" in doubts(found)) == (found.displacement > 100 * depth)
    slack = wall("STAGED", SAND, struts(0.2, 1.5), 掘削深さ=7, 根入れ長=5, 分割長=1)
    assert says(slack, "第3段階で、第1段の支保工がゆるみ")


def test_each_restrut_waits_for_its_own_removal():
    supports = [*struts(1, 4), {"深度": 2.5, **RESTRUT}, {"深度": 5.5, **RESTRUT}]
    first, second = wall("STRUTTED", SAND, supports, 掘削深さ=6).removals
    assert (list(first.shares), list(second.shares)) == ([0, 3], [2, 3])
    assert [(span.top, span.bottom) for span in (*first.spans, *second.spans)] == [(1, 5.5), (2.5, 5.5)]
