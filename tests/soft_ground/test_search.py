"""The worst circle: Taylor's stability numbers, closed forms and dense grids."""

from math import atan, cos, degrees, radians, sin, tan

import numpy as np
import pytest

from kiso_calc import soft_ground as g
from kiso_calc.ground import Layer, Profile
from kiso_calc.soft_ground import SearchRange, SlipConditions, Slope, slip_search
from kiso_calc.soft_ground.search import Search
from kiso_calc.soft_ground.slicer import Slicer
from kiso_calc.soft_ground.slip import _worst_circle
from kiso_udfs import result_of
from kiso_udfs.runtime.calling import clear_cache
from tests.soft_ground.sections import BANK, CLAY, FILL, LAYERS, LEVEL, SLOPE, STRIP, safety, search
from tests.support import block, printed


@pytest.mark.parametrize(("angle", "number"), [(90, "0.261"), (75, "0.219"), (60, "0.191")])
def test_taylors_stability_numbers(angle, number):
    ground = [["x", "y"], [-60, 10], [0, 10], [10 / tan(radians(angle)), 0], [70, 0]]
    found = search(ground, [CLAY[0], [25, 20, 40, 0]])
    assert 40 / (found.value * 20 * 10) == pytest.approx(float(number), abs=1e-3)


def test_the_critical_circle_under_a_strip_load():
    # Fellenius: q = 5.52c, on an arc of 133.6°.
    found = search(LEVEL, CLAY, STRIP)
    assert found.value * 100 / 20 == printed("5.52")
    assert 2 * degrees(atan((found.right - found.cx) / found.cy)) == pytest.approx(133.6, abs=1)


@pytest.mark.parametrize("lines", [{"地下水位": 7}, {"kh": 0.15}, {"計算法": "Bishop", "上載荷重": 20}])
def test_the_search_is_no_worse_than_a_dense_grid(lines):
    found = search(BANK, LAYERS, 分割数=30, **lines)
    cx, cy, bottom = (
        v.ravel()
        for v in np.meshgrid(np.linspace(-2, 14, 25), np.linspace(6, 30, 25), np.linspace(-11, 3, 29))
    )
    assert (
        found.value
        <= Slicer(found.slope, found.conditions, found.slope.base).safety(cx, cy, cy - bottom).min()
    )
    assert safety(BANK, LAYERS, (found.cx, found.cy, found.radius), 分割数=30, **lines) == pytest.approx(
        found.value
    )


def test_the_search_finds_a_small_slide_at_the_edge_of_a_load_in_a_large_section():
    # The strip-load solution, q = 5.52c, in a thin weak crust far behind a slope.
    ground = [["x", "y"], [-80, 0], [0, 0], [40, 20], [120, 20]]
    soil = [CLAY[0], [0.4, 16, 20, 0], [40, 19, 80, 30]]
    load = [STRIP[0], [61, 63, 100]]
    found = search(ground, soil, load)
    assert found.value == pytest.approx(5.52 * 20 / 100, rel=2e-3)
    assert search(ground, soil, load, 最小すべり厚=2).value > 2


def test_the_search_follows_a_flat_circle_beyond_its_first_grid():
    ground, soil = [["x", "y"], [-150, 4], [0, 4], [8, 0], [150, 0]], [CLAY[0], [12, 17, 25, 0]]
    found = search(ground, soil, kh=0.4)
    assert found.cy > 4 + 2 * 12
    assert found.value < search(ground, soil, kh=0.4, 中心yの上限=28).value
    assert not found.found.edges


def test_a_minimum_on_the_edge_is_never_ok():
    found = search(SLOPE, FILL, 中心xの上限=90)
    assert (found.value > 1.25, found.verdict) == (True, "－")
    assert "中心 x の範囲" in "".join(found.notes())
    assert search(SLOPE, FILL).verdict == "OK"


def test_circles_pass_under_a_wall_or_through_a_point():
    cut = [["x", "y"], [-60, 5], [0, 5], [0, 0], [60, 0]]
    wall = [["左端x", "右端x", "上端y", "下端y", "通過不可"], [-0.5, 0, 5, -4, "はい"]]
    soil = [CLAY[0], [25, 19, 2, 30]]
    found = search(cut, soil, zones=wall)
    assert found.lowest <= -4 + 1e-6
    assert found.value == pytest.approx(search(cut, soil, 通過点x=-0.5, 通過点y=-4).value, rel=5e-3)


@pytest.mark.parametrize(
    "args", [(SLOPE, FILL), (BANK, LAYERS), (LEVEL, CLAY, STRIP)], ids=["slope", "bank", "strip"]
)
def test_the_count_of_circles_survives_another_systems_rounding(args, monkeypatch, request):
    """Systems differ in the last bit of hypot, pow and the like. The first circles are moved by that much."""
    first_circles, random, counts = Search._seeds, np.random.default_rng(0), set()

    def rounded_otherwise(self):
        circles = first_circles(self)
        circles[:, 3] *= 1 + 2.3e-16 * random.integers(-2, 3, len(circles))
        return circles

    monkeypatch.setattr(Search, "_seeds", rounded_otherwise)
    request.addfinalizer(_worst_circle.cache_clear)
    for _ in range(4):
        clear_cache()
        _worst_circle.cache_clear()
        counts.add(search(*args).found.circles)
    clear_cache()
    assert len(counts) == 1


def test_inertia_lightens_the_slip_surface_of_dry_sand():
    """The infinite slope: Fs = (cosβ − kh·sinβ)·tanφ/(sinβ + kh·cosβ)."""
    sand, beta = [["層厚", "γ", "c", "φ"], [20, 19, 0, 38]], atan(0.5)
    found = result_of("KISO_SLIP_SEARCH", BANK, sand, block(kh=0.2))
    closed = (cos(beta) - 0.2 * sin(beta)) * tan(radians(38)) / (sin(beta) + 0.2 * cos(beta))
    assert found.value == pytest.approx(closed, rel=3e-3)


@pytest.mark.parametrize(
    ("ground", "lines", "edge"),
    [
        (SLOPE, {"中心xの下限": 130}, "中心 x の範囲"),
        (SLOPE, {"中心yの下限": 130}, "中心 y の範囲"),
        (SLOPE, {"中心yの上限": 80}, "中心 y の範囲"),
        ([SLOPE[0], [55, 60], *SLOPE[2:]], {}, "地表面の端"),
    ],
)
def test_each_bound_of_the_search_is_told(ground, lines, edge):
    assert search(ground, FILL, 分割数=20, **lines).found.edges == (edge,)


def test_the_count_of_circles_is_of_those_computed(monkeypatch):
    compute, counts = Slicer.safety, []

    def counting(*args):
        counts.append(np.isfinite(factors := compute(*args)).sum())
        return factors

    monkeypatch.setattr(Slicer, "safety", counting)
    _worst_circle.cache_clear()
    slope = g.Slope([(-30, 5), (0, 5), (5, 0), (30, 0)], Profile([Layer(15, gamma=18, c=10, phi=25)]))
    assert g.slip_search(slope, g.SlipConditions(slices=10)).found.circles == sum(counts)


def test_the_search_takes_at_most_50_slices_and_its_result_all():
    slope = Slope([(-30, 5), (0, 5), (5, 0), (30, 0)], Profile([Layer(15, gamma=18, c=10, phi=25)]))
    fixed = SearchRange(5, 5, 8, 8, divisions=4)
    fifty, more = (slip_search(slope, SlipConditions(slices=n, search=fixed)) for n in (50, 400))
    assert more.found.safety == pytest.approx(fifty.value, rel=1e-12) and len(more.slices.x) >= 400
