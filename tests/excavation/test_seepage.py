"""Boiling, piping and uplift through layers, by sums written out in each test."""

import pytest

from kiso_calc.core import InputError
from kiso_calc.excavation.boiling import boiling_bound
from tests.excavation.pits import base
from tests.retaining.support import estimated, needs, rules, sand, values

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
