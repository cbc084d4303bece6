"""What presses on a footing from above and below. Expected values are statics, worked by hand."""

import numpy as np
import pytest
from pytest import approx

from kiso_calc.core.loads import Direction
from kiso_udfs import CellError, call, result_of
from kiso_udfs.subjects.piles.examples import PIER_LAYOUT
from tests.piles.axial.test_ground_below import (
    values,
)
from tests.piles.cap import test_check as footing
from tests.support import reason


@pytest.mark.parametrize(
    "head, water, exposure", [(2.5, 2.5, "土中"), (2.4, 2.5, "気中"), (2.5, 2.4, "水中")]
)
def test_a_footing_finds_its_exposure(head, water, exposure):
    found = footing.run(pile={"杭頭深度": head, "杭長": 25 - head, "地下水位": water}, loads=footing.DEAD)
    assert f"部材の環境が空欄のため、{exposure}としました。" in found.remarks()


def test_the_other_direction_takes_the_mean_of_what_lies_on_the_overhangs():
    cap = {
        "前側の上載土厚": 1,
        "後側の上載土厚": 3,
        "上載土の単位体積重量": 20,
        "柱の位置": 1,
        "後側の載荷重": 10,
    }
    found = values(footing.run(cap=cap, loads=footing.DEAD))
    pressure = footing.OWN + (3.6 * 20 + 5.6 * 70) / 9.2
    expected = 8000 * 0.5 - pressure * 11.4 * 1.7**2 / 2
    assert found["直角方向（下側引張）の全幅の曲げモーメント"] == approx(expected)
    assert (found["橋軸方向後側の張出し長"], found["橋軸方向前側の張出し長"]) == approx((5.6, 3.6))


@pytest.mark.parametrize("slip, refused", [(0.0049, False), (0.0051, True)])
def test_level_2_reactions_must_be_those_of_these_piles(slip, refused):
    table = footing.level2_table(lambda x: 1500)
    table[1][3] += slip
    assert isinstance(call("KISO_PILE_CAP", *footing.arguments(level2=table)), CellError) is refused


def test_buoyancy_ends_at_the_top_of_the_soil_on_each_side():
    soil = {"前側の上載土厚": 0.4, "後側の上載土厚": 3, "上載土の単位体積重量": 20, "浮力": "考慮する"}
    found = footing.run(cap=soil | {"柱の位置": 1}, pile={"地下水位": -4}, loads=footing.DEAD)
    (case,) = found.loading.cases
    lifted = [value for p in case.pressures if p.name == "浮力" for value in p[1:]]
    assert lifted == approx([-5.7, -0.1, -40, -40, 2.1, 5.7, -29, -29])
    (across,) = found.loading.slab_cases(Direction.TRANSVERSE)
    assert sum(p.force for p in across.pressures) == approx(8.4 * (footing.OWN + (5.6 * 20 - 3.6 * 21) / 9.2))
    assert [s.value for s in found.steps() if s.label.endswith("上載土厚")] == [0.4, 3]


@pytest.mark.parametrize("water, names", [(None, ["D"]), (-0.5, ["D（浮力あり）", "D（浮力なし）"])])
def test_any_water_above_the_base_is_taken_both_ways(water, names):
    found = result_of(footing.CAP, *footing.arguments(pile={"地下水位": water}, loads=footing.DEAD))
    assert [case.name for case in found.loading.cases] == names


def test_piles_battered_both_ways_balance_the_load_in_the_footings_axes():
    layout = [
        [*PIER_LAYOUT[0], "橋軸方向斜角", "直角方向斜角"],
        *([x, y, 0, 4 * y] for x, y in PIER_LAYOUT[1:]),
    ]
    found = result_of(footing.CAP, *footing.arguments(layout=layout, loads=footing.DEAD))
    (case,), axial = found.loading.cases, found.group.responses[0].forces.axial
    lean = np.radians([4 * y for _, y in PIER_LAYOUT[1:]])
    assert (case.heads[0], case.heads[2]) == (approx(axial * np.cos(lean)), approx(axial * np.sin(lean)))


def test_level_2_takes_the_loads_of_the_earthquake_whose_vertical_force_is_nearest():
    loads = [
        footing.HEADER,
        *([name, "地震時", "橋軸", v, 900, 0] for name, v in (("軽", 14000), ("重", 18000))),
    ]
    table = [
        ["ケース", "始点", "終点", "始点の強度", "終点の強度"],
        ["軽", -5, 5, 50, 50],
        ["重", -5, 5, 80, 80],
    ]
    level2 = footing.level2_table(lambda x: 1490, directions=["橋軸"])
    found = result_of(footing.CAP, *footing.arguments(loads=loads, table=table, level2=level2))
    assert [p.force for p in found.loading.cases[-1].pressures] == [800]


@pytest.mark.parametrize("position, doubted", [(-4.6, False), (4.6, True)])
def test_only_a_heel_needs_its_earth(position, doubted):
    cells = footing.arguments(footing.WALL | {"柱の位置": position}, footing.ABUTMENT)
    assert ("後側の張出しの荷重" in footing.doubts(result_of(footing.CAP, *cells))) is doubted


@pytest.mark.parametrize(
    "cap, words",
    [
        ({"柱の位置": -4.61}, "柱の幅と位置"),
        ({"柱の直角方向幅": 8.5}, "柱の幅と位置"),
        ({"柱の形状": "円形", "柱の直角方向幅": None, "柱の位置": -4.61}, "柱の幅と位置"),
        (footing.WALL | {"柱の直角方向幅": 8.3}, "直角方向の下側鉄筋"),
    ],
)
def test_a_column_must_stand_on_its_footing_and_each_overhang_have_bars(cap, words):
    assert words in reason(footing.CAP, *footing.arguments(cap))


@pytest.mark.parametrize("forces, doubted", [((900, 0.5), True), ((-900, -0.5), True), ((900, -900), False)])
def test_two_earthquakes_the_same_way_do_not_serve_a_column_off_centre(forces, doubted):
    loads = [*footing.DEAD, *([f"E{i}", "地震時", "橋軸", 16000, h, 0] for i, h in enumerate(forces))]
    found = result_of(footing.CAP, *footing.arguments({"柱の位置": 0.5}, loads=loads))
    assert ("橋軸方向の逆向きの地震" in footing.doubts(found)) is doubted
    assert len(list(found.needs())) == 1


@pytest.mark.parametrize("cap, verdict", [(footing.WALL, "OK"), ({"柱の位置": 1}, "NG")])
def test_a_fifth_of_the_overhangs_is_rigid_enough_under_a_wall_and_not_under_a_column(cap, verdict):
    found = result_of(footing.CAP, *footing.arguments(cap, {"フーチング厚": 1.84}, loads=footing.DEAD))
    assert footing.checks(found)["フーチングの剛性"].verdict == verdict
