"""The tables, notes and doubts of a slip circle, against closed forms and geometry."""

from dataclasses import replace
from math import hypot

import numpy as np
import pytest

from kiso_calc import soft_ground as g
from kiso_calc.ground import Layer, Profile, SoilKind
from kiso_calc.soft_ground.search import Found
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


def under_a_strip(pressure=100, layers=None, size=1.0, water=()):
    """Level ground at y = 50, and a circle from x = 92 to 108 that reaches 4 m down, all times `size`."""
    ground = Profile(layers or [Layer(4.5, gamma=16, c=20, phi=0)])
    load = g.Surcharge(100 - 8 * size, 100, pressure)
    return g.slip_circle(g.Slope([(0, 50), (200, 50)], ground, water, [load]), 100, 50 + 6 * size, 10 * size)


def as_the_least(result, *edges):
    return replace(result, found=Found(result.value, result.cx, result.cy, result.radius, 1, edges))


@pytest.mark.parametrize(
    ("factor", "edges", "verdict"),
    [(1.251, (), "OK"), (1.249, (), "NG"), (1.251, ("地表面の端",), "－"), (1.249, ("地表面の端",), "NG")],
)
def test_the_verdict_about_1_25(factor, edges, verdict):
    """Fs = c·R²·2·acos(0.6)/(32q). A wider range could only lower it, so an NG stands."""
    assert as_the_least(under_a_strip(4000 * np.arccos(0.6) / 32 / factor), *edges).verdict == verdict


@pytest.mark.parametrize(("depth", "found"), [(4.009, ["地層表より深いすべり"]), (4.0105, [])])
def test_a_centimetre_above_the_end_of_the_table_is_on_it(depth, found):
    assert doubts(as_the_least(under_a_strip(layers=[Layer(depth, gamma=16, c=20, phi=0)]))) == found


def test_lines_far_from_the_origin():
    result = under_a_strip()
    _, *arc, _ = rows_of(result, "すべり面")
    assert [hypot(x - 100, y - 56) for x, y in arc] == pytest.approx([10] * len(arc))
    assert (result.lowest, rows_of(result, "地表面")) == (46, [[76, 50], [124, 50]])
    tiny = [as_the_least(under_a_strip(size=width / 16)).notes() for width in (0.99, 1.01)]
    assert ["ごく小さな" in "".join(notes) for notes in tiny] == [True, False]


def test_only_the_layers_that_the_circle_reaches_are_noted():
    layers = [
        Layer(0.5, SoilKind.CLAY, 3),
        Layer(4, gamma=16, gamma_sub=6, c=20, phi=0),
        Layer(9, SoilKind.SAND, 20),
    ]
    result = under_a_strip(layers=[replace(layers[0], c=20), *layers[1:]], water=[(0, 49)])
    assert [note[:6] for note in result.remarks() if "空欄" in note or "γ'" in note] == [
        "第1層の γ",
        "第1層の φ",
    ]
    assert [basis.case for basis in result.bases() if "密な" in basis.name] == ["粘性土"]


def test_the_arc_of_a_half_circle_ends_on_the_ground():
    _, first, *_, last, _ = rows_of(
        result_of("KISO_SLIP_CIRCLE", LEVEL, CLAY, 0, 0, 10, None, STRIP), "すべり面"
    )
    assert (first, last) == (pytest.approx([-10, 0]), pytest.approx([10, 0]))
