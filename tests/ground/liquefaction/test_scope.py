"""Which soil is checked, on both sides of each limit of 中国地整 設計マニュアル 1-5."""

import pytest

from kiso_calc.ground import Layer, Motion
from kiso_calc.ground.liquefaction.scope import screen
from kiso_udfs import result_of
from tests.ground.sites import CLAY, GRAVEL, SAND, loose, notes, site, value
from tests.support import reason, rows_of


@pytest.mark.parametrize(
    ("values", "scope", "fc", "d50"),
    [
        ({"kind": SAND, "d50": 10, "d10": 1}, "対象", 0, 10),
        ({"kind": SAND, "d50": 10.1}, "対象外", 0, None),
        ({"kind": SAND, "d10": 1.05}, "対象外", 0, None),
        ({"kind": CLAY, "fc": 35, "plasticity_index": 30}, "対象", 35, None),
        ({"kind": SAND, "fc": 35.5, "plasticity_index": 15.5}, "対象外", 0, None),
        ({"kind": CLAY, "plasticity_index": 15}, "対象", 50, None),
        ({"kind": GRAVEL}, "対象", 0, 10),
    ],
)
def test_the_gradings_that_are_checked(values, scope, fc, d50):
    found = screen(Layer(1, **values))
    assert (found.scope, found.fc, found.d50) == (scope, fc, d50)


def test_water_below_ten_metres_and_above_the_ground():
    assert [loose(15, water).finding(Motion.TYPE_2) for water in (10, 10.1)] == ["液状化する", "液状化しない"]
    assert rows_of(loose(water=-2), "FL分布") == rows_of(loose(water=0), "FL分布")
    assert ["地表より上" in notes(loose(water=water)) for water in (-2, 0)] == [True, False]


def test_which_layers_need_the_check():
    soil = [
        ["層厚", "土質", "N値", "γ", "FC", "Ip", "D50", "D10", "年代"],
        [2, "砂", 5, 18, 35],
        [1, "シルト", 3, 17, 60, 15],
        [1, "シルト", 3, 17, 60, 16],
        [1, "粘土", 3, 17],
        [1, "砂礫", 9, 19, 5, None, 11],
        [1, "砂礫", 9, 19, 5, None, 8, 1.1],
        [1, "砂礫", 9, 19],
        [1, "砂", 9, 19, 5, None, None, None, "洪積"],
        [13, "砂", 9, 19],
    ]
    rows = value("KISO_LIQUEFACTION", soil, site(地下水位=1), None, "対象層")[1:]
    assert [(row[1], row[2]) for row in rows if row[4] == "対象"] == [(1, 2), (2, 3), (7, 8), (9, 20)]
    notes = "".join(result_of("KISO_LIQUEFACTION", soil, site(地下水位=1)).notes())
    assert all(text in notes for text in ("FC = 0%", "D50 = 10 mm", "Ip が空欄", "要確認"))
    for water in (10.1, "なし"):
        assert value("KISO_LIQUEFACTION", soil, site(地下水位=water), None, "タイプⅡ液状化") == "液状化しない"
    assert "地下水位" in reason("KISO_LIQUEFACTION", soil, site(地下水位=None))


def test_a_blank_water_level_says_how_to_enter_dry_ground():
    soil = [["層厚", "土質", "N値"], [10, "砂", 50]]
    assert "「なし」" in reason("KISO_LIQUEFACTION", soil, [["地域区分", "A2"], ["地下水位", None]])
