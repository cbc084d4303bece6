"""Pressures with cohesion and friction together, and with water levels by layer, written out at single depths."""

from math import cos, radians, sin, sqrt

import numpy as np
import pytest

from kiso_calc.core import InputError
from kiso_calc.ground import Layer, SoilKind
from kiso_calc.retaining import Diagram, WaterCase, apparent_pressure
from kiso_calc.retaining.pressures.diagram import side_by_side
from kiso_calc.retaining.pressures.sides import side_pressures
from tests.retaining.pressures.cuts import at, clay, cut, sand, table_of
from tests.retaining.support import estimated, printed_values, rows, rules

approx = pytest.approx
KP = 0.75 / (1 - sqrt(sin(radians(40)) * 0.5 / cos(radians(10)))) ** 2
"""Coulomb's, horizontal, at φ = 30° and δ = 10°."""


def sand_row(thickness, level=None, gamma=18):
    return [thickness, "砂質土", 20, gamma, 0, 30, level]


def clay_row(thickness):
    return [thickness, "粘性土", 8, 16, 60, 0, None]


def test_staged_pressures_in_cemented_sand():
    found = side_pressures(cut(Layer(20, SoilKind.SAND, gamma=18, phi=30, c=8), surcharge=0), 12)
    assert [at(found.active(), z) for z in (1, 9)] == approx([0, 54 - 16 / sqrt(3)])
    assert at(found.passive(), 9) == approx(54 * KP + 16 * sqrt(KP))


def test_the_layers_above_a_start_still_weigh_on_those_below():
    found = side_pressures(cut(sand(1.5), clay(2), sand(20), surcharge=0), 12, start=4)
    assert at(found.active(), 5) == approx((27 + 32 + 27) / 3)


def test_open_water_stands_on_both_sides():
    found = side_pressures(cut(sand(20), back_water=-2, front_water=4), 12)
    back, front = found.pore_pressures()
    assert back.between(-2, 0).pieces == ((-2, 0, 0, 20),)
    assert [piece[:2] for piece in front.pieces] == [(4, 6), (6, 12)]
    assert at(back, 0.5) == approx(25 - 5 * 6 / 18)


def test_clay_that_ends_at_the_base_leaves_a_base_of_sand():
    found = side_pressures(cut(sand(3), clay(3), sand(20), back_water=1), 12)
    assert (found.case, at(found.pore_pressures()[0], 2)) == (WaterCase.SAND, approx(10))


@pytest.mark.parametrize(("level", "gradient", "inside"), [(3, 3 / 15, 40 * 1.2), (7, 0, 30), (9, 0, 20)])
def test_the_level_of_the_toes_layer_drives_water_into_a_dry_pit(level, gradient, inside):
    layers = sand_row(9), sand_row(20, level)
    found = table_of(*layers, 背面水位=8, 用途="弾塑性法用").sides
    assert (found.gradient, at(found.pore_pressures()[1], 10)) == approx((gradient, inside))


def test_a_level_of_its_own_changes_the_water_above_the_base_both_ways_but_only_adds_below():
    # Still water has 10·z down to the base. The top layer's level stands 2 m lower, and so does the bottom one's.
    lower = table_of(sand_row(6, 2), sand_row(20, 2), 背面水位=0)
    assert [at(lower.water, z) for z in (0.5, 4, 9)] == approx([0, 20, 30])
    assert at(lower.active, 1) == approx(18 / 3 + 1 / 3)
    assert lower.water.pieces[-1].bottom == 12


def test_an_aquifer_under_still_water_takes_nothing_off_the_passive_pressure():
    found = table_of(clay_row(8), sand_row(22, 7), 背面水位=6)
    assert at(found.passive, 10) == approx(3 * (2 * 7 + 2 * 9))


def test_a_trapezoid_spans_the_surcharges_soil_too():
    diagram = apparent_pressure(cut(clay(20), surcharge=16), 8, (0.2, 0.3)).diagram
    assert diagram.corners[:5] == approx([-1, 0.4, 0.4, 3.9, 3.9])
    assert apparent_pressure(cut(clay(20), surcharge=0), 8).diagram.force == approx(96 * 8)


@pytest.mark.parametrize(("inside", "outside"), [((0.4, 0.6), (0.5, 0.6)), ((0, 0.5), (-0.1, 0.5))])
def test_the_slopes_of_a_trapezoid_fit_in_its_height(inside, outside):
    apparent_pressure(cut(clay(20)), 8, inside)
    with pytest.raises(InputError):
        apparent_pressure(cut(clay(20)), 8, outside)


def test_the_surcharge_deepens_the_factor_a_only_where_asked_and_under_5_m():
    assert apparent_pressure(cut(sand(20), depth=4), 5, surcharge_deepens=False).depth_factor == 0.75
    said = ["係数 a" in rules(apparent_pressure(cut(sand(20), depth=depth), 8)) for depth in (4.9, 5)]
    assert said == [True, False]


def test_a_table_has_two_rows_at_a_jump_and_one_at_a_corner():
    stepped = Diagram.through((1, 5), (2, 10), (2, 30), (4, 30))
    bent = Diagram.through((1, 0), (3, 8), (4, 8))
    assert side_by_side(stepped, bent) == [[1, 5, 0], [2, 10, 4], [2, 30, 4], [3, 30, 8], [4, 30, 8]]


def test_a_slight_pressure_that_changes_sign_is_cut_where_it_does():
    assert Diagram.through((0, -0.5), (3, 1)).positive().force == approx(1)


def test_the_working_starts_at_the_surface_and_notes_its_estimates():
    found = table_of(sand_row(0.5, gamma=None), sand_row(20), 背面水位=2, 上載荷重=9)
    assert printed_values(found, "主働土圧（深度 0.00 m）") == approx([3])
    assert printed_values(found, "最大水圧") == [40]
    assert {"pa1", "pp1"} <= {step.symbol for step in found.steps()}
    assert estimated(found, "γ") == found.cut.back.titles([0])
    assert rules(found) != rules(table_of(sand_row(20), 背面水位=2))


def test_a_cohesive_bank_slides_or_cracks_by_a_scan_of_planes():
    bank = {"背面ののり高": 3, "のり勾配": 1.2, "のり尻までの距離": 1.5}
    found = rows(table_of([30, "砂質土", 20, 18, 4, 30, None], **bank), "背面荷重による側圧")
    assert [row[0] for row in found] == [n / 2 for n in range(1, 25)]
    x, slope, phi = np.arange(0.0025, 15, 0.005), np.radians(np.linspace(35, 70, 141))[:, None], radians(30)
    for depth, _, loaded, *_ in found[3:8]:
        plane = x * np.tan(slope) - depth
        heights = np.clip((x - 1.5) / 1.2, 0, 3) - plane
        slices = 18 * heights * np.tan(slope - phi) - 4 * cos(phi) / np.cos(slope) / np.cos(slope - phi)
        whole, cracked = ((slices * part).sum(axis=1).max() * 0.005 for part in (heights > 0, plane < 0))
        assert loaded == approx(max(whole, cracked), rel=2e-3, abs=0.02)


def test_a_load_over_all_the_ground_adds_one_even_piece():
    strip = {"帯状荷重": 30, "帯状荷重までの距離": 0, "帯状荷重の幅": 1000}
    (piece,) = table_of(sand_row(30), **strip).cut.added(7.2).pieces
    assert piece == approx((0, 7.2, 10, 10))
