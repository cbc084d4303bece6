"""The three conditions of lateral spreading (道示Ⅴ 4.4.2), each from both sides."""

import pytest

from tests.ground.sites import SAND_ROWS, loose, site, value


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
