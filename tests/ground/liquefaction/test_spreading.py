"""The three conditions of lateral spreading (道示Ⅴ 4.4.2), each from both sides."""

import pytest

from kiso_calc.ground import GroundClass, Layer, LiquefactionConditions, Profile, Zone, check_liquefaction
from tests.ground.sites import BASE, CLAY, SAND, SAND_ROWS, loose, site, value
from tests.support import quantities


@pytest.mark.parametrize(
    ("change", "finding"),
    [
        ({}, "生じる"),
        ({"quay_height": 4.9}, "生じない"),
        ({"shore_distance": 100.1}, "生じない"),
        ({"thickness": 5.9}, "生じない"),
        ({"continuous": False}, "生じない"),
        ({"shore_distance": None}, "未判定"),
    ],
)
def test_spreading_at_its_limits(change, finding):
    found = loose(**{"quay_height": 5, "shore_distance": 100} | change)
    assert found.spreading()[0] == finding and bool(list(found.needs())) == (finding != "生じない")


@pytest.mark.parametrize(
    ("thickness", "shore", "finding"),
    [
        (5, {"護岸の高低差": 5, "水際線からの距離": 100}, "生じる"),
        (4.9, {"護岸の高低差": 5, "水際線からの距離": 100}, "生じない"),
        (5, {"護岸の高低差": 4.9, "水際線からの距離": 100}, "生じない"),
        (5, {"護岸の高低差": 5, "水際線からの距離": 101}, "生じない"),
        (5, {"護岸の高低差": 5, "水際線からの距離": 50, "液状化層の連続": "なし"}, "生じない"),
        (5, {}, "未判定"),
    ],
)
def test_lateral_spreading(thickness, shore, finding):
    soil = [SAND_ROWS[0], [thickness, "砂", 5, 19, 0], [20, "泥岩", 50, 20, None]]
    assert value("KISO_LIQUEFACTION", soil, site(**shore), None, "流動化") == finding
    needs = [row[0] for row in value("KISO_LIQUEFACTION", soil, site(**shore), None, "必要な照査")[1:]]
    assert needs == ([] if finding == "生じない" else ["流動化"])


@pytest.mark.parametrize(
    ("between", "lower", "finding", "why"),
    [
        (Layer(1, CLAY, 3, gamma=16), 2.9, "生じない", "5 m 未満"),
        (Layer(1, CLAY, 3, gamma=16), 3, "未判定", "合計で 5 m 以上"),
        (Layer(1.5, n=3, gamma=16), 1.4, "生じない", "5 m 未満"),
        (Layer(1.5, n=3, gamma=16), 2.1, "未判定", "第2層は判定できません"),
        (Layer(1, CLAY, 3, gamma=16), 5.5, "生じる", "5.50 m 連続"),
    ],
)
def test_two_sands_with_another_soil_between(between, lower, finding, why):
    ground = Profile([Layer(3, SAND, 4, gamma=18), between, Layer(lower, SAND, 4, gamma=18), BASE])
    conditions = LiquefactionConditions(
        Zone.A2, 1, ground_class=GroundClass.TYPE_2, quay_height=6, shore_distance=30
    )
    found = check_liquefaction(ground, conditions)
    assert found.spreading()[0] == finding and why in found.spreading()[1]
    assert ("流動化" in found.covers()) == (finding == "生じない")
    thickest = (ground.tops[2], ground.bottoms[2]) if lower > 2 else (1, 3)
    assert [quantities(found)[f"液状化層の{end}深度"] for end in ("上端", "下端")] == pytest.approx(thickest)
