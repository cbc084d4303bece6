"""A wall's section for each metre, its water and its choice of method, from geometry and the guide's rules."""

from math import pi

import pytest

from kiso_calc.ground import Layer, Profile, SoilKind
from kiso_calc.materials import find_section
from kiso_calc.retaining import Wall, WallSection, WallSupport, choose_method
from kiso_calc.retaining.section import CONCRETE_MODULUS
from kiso_calc.retaining.supports import layout_remarks, reaction_table
from tests.retaining.support import estimated, printed_values, wall

approx = pytest.approx


def clays(*thicknesses, water=None):
    return Profile([Layer(h, SoilKind.CLAY, 6, gamma=16) for h in thicknesses], water)


def test_piles_and_pipes_are_spread_over_their_spacing():
    piles = WallSection.h_piles(find_section("H-300×300×10×15"), 1.5)
    assert piles.stress(27, 59.2) == approx(27 / 1.35 + 59.2 / 11.84)
    pipes = WallSection.pipe_piles(0.6, 0.01, 0.8)
    ring = pi * 0.59 * 0.01
    assert (pipes.inertia, pipes.shear_area) == approx((ring * (0.59**2 + 0.01**2) / 8 / 0.8, ring / 2 / 0.8))


def test_concrete_keeps_its_modulus_under_other_overrides():
    slab = WallSection.diaphragm(1).given({"断面係数の有効率": 0.9})
    assert (slab.young, list(slab.bases())[-1]) == (2.5e7, CONCRETE_MODULUS)


def test_the_working_gives_a_spacing_only_where_there_is_one():
    assert printed_values(wall("CANTILEVER", 掘削深さ=2), "杭間隔") == []


@pytest.mark.parametrize(("water", "height"), [(None, 4.5), (0.5, 4.5), (-0.5, 5)])
def test_only_water_above_the_ground_adds_to_the_height(water, height):
    found = choose_method(clays(20, water=water), 4.5, False)
    assert (found.height, "水深を含む" in found.beyond) == (height, height > 4.5)


def test_softness_notes_the_estimates_from_the_surface_to_the_layer_under_the_base():
    found = choose_method(clays(0.5, 3.5, 1, 9), 4, True)
    assert estimated(found, "c") == found.ground.titles([0, 1, 2])


def test_a_dry_cut_starts_at_the_ground_and_wells_never_raise_the_water():
    dry, drawn = (Wall(6, WallSection.diaphragm(1), **w) for w in ({}, {"back_water": 0, "front_water": 0.5}))
    assert dry.cut(clays(20)).top == 0
    assert drawn.cut(clays(20), 2).front.water_depth == 0.5


@pytest.mark.parametrize(("depth", "head", "advised"), [(1, 0, False), (0, -1, False), (0.5, -1, True)])
def test_the_first_wale_belongs_within_1_m_of_the_walls_head(depth, head, advised):
    assert bool(list(layout_remarks([WallSupport(depth)], head))) == advised


def test_a_reaction_has_a_force_only_with_a_spacing():
    table = reaction_table([WallSupport(1, spacing=3), WallSupport(4)], [50, 70])
    assert [list(row) for row in table.body()] == [[1, 1, "切ばり", 50, 150], [2, 4, "切ばり", 70, None]]
