"""The tables, notes and doubts of a slip circle, against closed forms and geometry."""

from math import hypot

import numpy as np
import pytest

from kiso_udfs import evaluate, result_of
from tests.soft_ground.sections import (
    BANK,
    CIRCLE,
    CLAY,
    FILL,
    LAYERS,
    LEVEL,
    SLOPE,
    STRIP,
    doubts,
    safety,
    search,
)
from tests.support import block, quantities, reason, rows_of
from tests.working_audit import faults


def test_the_table_of_slices_adds_up():
    _, *rows = evaluate("KISO_SLIP_CIRCLE", SLOPE, FILL, *CIRCLE, None, None, None, "細片表")
    assert sum(row[9] for row in rows) / sum(row[10] for row in rows) == pytest.approx(safety())


def test_a_tiny_slide_and_an_unused_submerged_weight_are_pointed_out():
    soil = [[*CLAY[0], "γ'"], [30, 18, 10, 30, 10]]
    notes = "".join(search(LEVEL, soil, [STRIP[0], [0, 2, 200]], 地下水位=5).notes())
    assert "ごく小さなすべり" in notes
    assert "γ' は用いていません" in notes


def test_an_embankment_names_the_layers_of_the_soil_table():
    fill = block(
        盛土高=4, 天端幅=10, 法面勾配=2, 盛土の単位体積重量=19, 盛土の粘着力=10, 盛土のせん断抵抗角=30
    )
    assert "第1層（砂）" in reason("KISO_EMBANKMENT_SLIP", [["層厚", "土質", "N値"], [5, "砂", 3]], fill)


@pytest.mark.parametrize("lines", [{"kh": 0.15, "地下水位": 50}, {"計算法": "Bishop", "間隙水圧比": 0.25}])
def test_the_worked_slice_gives_its_row_of_the_table(lines):
    assert faults(result_of("KISO_SLIP_CIRCLE", SLOPE, FILL, *CIRCLE, block(**lines))) == []


def test_a_circle_on_the_end_of_the_soil_table_is_no_ok():
    """With φ = 0 and β < 53° the worst circle goes as deep as it may (Taylor)."""
    clay, rock = [9, 16, 40, 0], [5, 20, 500, 0]
    short, whole = (result_of("KISO_SLIP_SEARCH", BANK, [CLAY[0], *rows]) for rows in ([clay], [clay, rock]))
    assert (short.verdict, doubts(short), whole.verdict) == ("－", ["地層表より深いすべり"], "OK")


def test_results_and_lines_of_a_slip_circle():
    zone = [["左端x", "右端x", "上端y", "下端y", "c"], [-45, -40, -1, -3, 50]]
    result = result_of("KISO_SLIP_CIRCLE", LEVEL, CLAY, 0, 6, 10, block(地下水位=20), STRIP, zone)
    found, resisting = quantities(result), 20 * 100 * 2 * np.arctan(8 / 6)
    names = (
        "すべり面の左端x",
        "すべり面の右端x",
        "すべり面の下端y",
        "抵抗モーメント",
        "滑動モーメント",
        "簡易ビショップ法の安全率",
    )
    assert [found[name] for name in names] == pytest.approx(
        [-8, 8, -4, resisting, 3200, resisting / 3200], rel=1e-4
    )
    assert next(iter(result.checks())).limit == 1.25
    centre, *arc, _ = rows_of(result, "すべり面")
    assert centre == [0, 6] and [hypot(x, y - 6) for x, y in arc] == pytest.approx([10] * len(arc))
    for name, level in (("地表面", 0), ("水位線", -20), ("地層境界", -30)):
        assert np.array(rows_of(result, name)) == pytest.approx(np.array([[-38, level], [38, level]]))
    assert rows_of(result, "改良範囲の輪郭") == [[-45, -1], [-40, -1], [-40, -3], [-45, -3], [-45, -1]]
    slices = np.array(rows_of(result, "細片表"))
    assert (*slices[[0, -1], 0], slices[:, 2].sum()) == pytest.approx((1, len(slices), 16))


def test_a_steep_exit_is_outside_bishops_method():
    soil = [CLAY[0], [30, 18, 5, 30]]
    results = (
        result_of("KISO_SLIP_CIRCLE", LEVEL, soil, 0, y, 10, block(計算法="Bishop"), STRIP) for y in (2, 6)
    )
    assert [doubts(result) for result in results] == [["簡易ビショップ法の適用範囲"], []]


def test_the_worked_slice_is_the_heaviest():
    result = result_of("KISO_SLIP_CIRCLE", BANK, LAYERS, 6, 12, 20, block(地下水位=7))
    heaviest = max(row[5] for row in rows_of(result, "細片表"))
    assert next(s.value for step in result.steps() for s in step.bound if s.symbol == "W") == heaviest
