"""The base on each side of its thresholds. Expected values are the guideline's formulas, worked here."""

from math import acos, pi

import numpy as np
import pytest

from tests.excavation.pits import base
from tests.retaining.support import (
    audited,
    check,
    clay,
    doubts,
    needs,
    rows,
    sand,
    says,
    sides,
    values,
)

approx = pytest.approx


def test_the_required_values():
    found = base(sand(12), clay(3, 80), sand(20), 背面水位=1, 被圧水頭=14)
    assert [check(found, name).limit for name in ("ボイリング", "パイピング", "盤ぶくれ")] == [1.2, 2, 1.1]
    assert sides(base(clay(30, 40)), "ヒービング") == (2.4, 3.14)
    assert check(base(clay(30, 30)), "ヒービング").limit == 1.2
    assert values(found, "水位差", "クリープ比", "盤ぶくれの安全率") == approx([5, 13 / 5, 156 / 140])


def test_the_table_by_embedment():
    length, boiling, creep, heaving = np.array(
        rows(base(sand(40), 背面水位=1, 掘削側水位=6.1), "根入れ長別安全率")
    ).T
    assert list(length) == approx(list(np.linspace(0.2, 8, 40)))
    assert list(creep) == approx(list((5 + 2 * length - 0.1) / 5.1))
    assert boiling[19] == approx(check(base(sand(40), 背面水位=1, 掘削側水位=6.1), "ボイリング").value)
    assert set(heaving) == {None}
    for length, *_, safety in rows(base(clay(12, 25), [9, "軟岩", 60, 20, 500, 30]), "根入れ長別安全率"):
        assert length <= 6 and safety == approx(50 * (pi / 2 + acos(2 / (2 + length))) / 106)


def test_a_circles_shape_factor_and_a_lighter_gamma_sub():
    found = base(sand(40), 背面水位=1, 平面形状="円形", 掘削幅=8, 掘削長さ=None)
    assert check(found, "ボイリング").value == approx(32 / ((2.2 * 2**-0.2 - 0.2) * 1.57 / 4 * 50))
    needed = audited("KISO_BOILING_EMBEDMENT", 8, 5, 1, 1).value
    assert needed == approx(1.2 * 50 / 8)


def test_boiling_through_layers_and_under_a_layers_own_level():
    narrow = {"掘削幅": 0.5, "掘削長さ": 0.5, "背面水位": 2}  # u is the whole head.
    layered = base(sand(8, gamma=17), sand(30, gamma=20), **narrow)
    assert values(layered, "ボイリングの安全率", "ボイリングの必要根入れ長") == approx([34 / 40, 2 + 34 / 10])
    assert values(base(sand(8), [*sand(30), 1], **narrow), "水位差") == [5]
    assert values(base(sand(11), [*sand(30), 1], **narrow), "水位差") == [4]


@pytest.mark.parametrize(
    ("top", "word", "sealed"), [(9, "する", True), (9.05, "する", False), (9, "しない", False)]
)
def test_a_wall_cuts_the_flow_off_1_m_into_clay(top, word, sealed):
    found = base(sand(top), clay(30, 80), 背面水位=1, 難透水層で遮水=word)
    assert check(found, "ボイリング").applies != sealed


@pytest.mark.parametrize(("thickness", "open_points"), [(11, []), (10.9, ["壁の先端より下の地盤"])])
def test_the_soil_table_reaches_1_m_under_the_toe(thickness, open_points):
    assert doubts(base(sand(thickness))) == open_points


@pytest.mark.parametrize(
    ("lines", "reach"),
    [
        ({}, 24),  # The largest circle.
        ({"掘削幅": 1}, 12),  # Twice the depth.
        ({"掘削幅": 5}, 15),  # The width under the toe.
        ({"掘削幅": 8}, 16),  # The depth under the toe.
        ({"最下段切ばり深さ": None}, 16),
    ],
)
def test_how_deep_mud_is_looked_for(lines, reach):
    seen = [
        base(sand(top), clay(9, 10), sand(9), **lines).heaving.number for top in (reach - 0.1, reach + 0.1)
    ]
    assert (seen[0].value, seen[1]) == (approx(10.8), None)


def test_mud_under_a_cantilever_fails_it_within_twice_the_depth():
    found = [base(sand(top), clay(9, 10), 最下段切ばり深さ=None) for top in (12, 12.1)]
    assert [check(result, "ヒービング").verdict for result in found] == ["NG", "－"]


@pytest.mark.parametrize("water", [None, 8])
def test_friction_counts_where_the_mud_is_a_depth_below_the_base(water):
    found = base(sand(12), clay(3, 10), sand(30), 背面水位=water, 被圧水頭=0)
    x = found.heaving.radius
    angle = np.linspace(-pi / 2, acos(2 / x), 200_001)
    z = 4 + x * np.cos(angle)
    stress = 18 * (z - 6 * (angle > 0)) - (9 * np.maximum(z - water, 0) if water else 0)
    strength = np.where(z > 12, 10, stress * np.cos(angle) ** 2 / 3**0.5)
    assert check(found, "ヒービング").value == approx(2 * strength.mean() * np.ptp(angle) / 118, rel=1e-3)
    assert not base(sand(11.9), clay(3, 10), sand(30)).heaving.circles.with_friction


def test_circles_that_the_manual_cannot_judge_are_doubts():
    near = check(base(sand(11), clay(0.1, 10), sand(30)), "ヒービング")
    wide = check(base(clay(30, 15), sand(9), 掘削幅=3), "ヒービング")
    assert near.is_doubt and "砂の摩擦" in near.reason
    assert wide.is_doubt and wide.value == approx(30 * (pi / 2 + acos(2 / 6)) / 106)


def test_clay_is_soft_down_to_where_its_cohesion_meets_the_stability_number():
    rising = [*clay(30, 10), None, 2]  # γH/3.14 = 30.6 kN/m² is reached at 10.29 m.
    found = [check(base(rising, 根入れ長=length, 掘削幅=3), "ヒービング") for length in (4.2, 4.4)]
    assert [c.applies for c in found] == [True, False]


def test_open_water_and_loads_behind_raise_the_stability_number():
    assert values(base(clay(30, 50), 背面水位=-2), "安定数") == approx([116 / 50])
    # A strip 7 to 9 m away weighs most over a width of 9 m.
    strip = {"帯状荷重": 30, "帯状荷重までの距離": 7, "帯状荷重の幅": 2}
    assert values(base(clay(30, 50), **strip), "安定数") == approx([(96 + 30 * 32 / 81) / 50])
    bank = {"背面ののり高": 10, "のり勾配": 2, "のり尻までの距離": 2}
    found = base(clay(30, 90), **bank)
    assert values(found, "安定数") == approx([(96 + 16 * 81 * 14 * 2 / 400) / 90])
    assert len(needs(found)) == 2
    wet = base(clay(30, 30), 背面水位=-2)
    assert check(wet, "ヒービング").value == approx(60 * (pi / 2 + acos(2 / 6)) / 126)


def test_each_aquifer_with_a_level_is_checked_and_a_sealed_one_asks_about_the_next():
    def layers(level):
        return clay(9, 80), [*sand(2), 5], clay(3, 80), [*sand(20), level]

    assert check(base(*layers(None), 背面水位=5), "盤ぶくれ").value == approx(48 / 40)
    deep = base(*layers(0), 背面水位=5)
    assert (check(deep, "盤ぶくれ").value, deep.uplift.embedment) == (approx(132 / 140), None)
    sealed = [base(*layers(level), 背面水位=5, 被圧水頭=8, 根入れ長=6) for level in (None, 5)]
    assert [check(found, "盤ぶくれ").verdict for found in sealed] == ["－", "OK"]
    assert values(sealed[1], "盤ぶくれの必要根入れ長") == [6]


@pytest.mark.parametrize(
    ("water", "head", "doubted"), [(2, 4, True), (2, 7, False), (4.7, 1, False), (4.6, 1, True)]
)
def test_a_head_below_still_water_matters_where_still_water_would_lift(water, head, doubted):
    found = base(clay(9, 80), sand(30), 背面水位=water, 被圧水頭=head, 根入れ長=2)
    assert (doubts(found) == ["静水圧より低い被圧水頭"]) == doubted
    assert says(found, "最も浅い")


def test_a_toe_at_the_end_of_the_soil_table_has_its_one_circle():
    assert check(base(clay(10, 15)), "ヒービング").value == approx(30 * (pi / 2 + acos(2 / 6)) / 106)
