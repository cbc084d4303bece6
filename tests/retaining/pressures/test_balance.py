"""The loads on one soldier pile, written out at single depths, and the search for their balance."""

import pytest

from kiso_calc.excavation import SurfaceLoads
from kiso_calc.excavation.surface import Patch
from kiso_calc.ground import Layer, SoilKind
from kiso_calc.materials import find_section
from kiso_calc.retaining import Diagram, WallSection, balance, rankine_sides
from kiso_calc.retaining.wall import on_site
from tests.retaining.pressures.cuts import at, clay, cut, sand

approx = pytest.approx


def test_a_pile_has_cohesion_on_both_its_sides_in_clay_alone():
    pile = WallSection.h_piles(find_section("H-400×200"), 1.5)
    everywhere = SurfaceLoads(patches=(Patch(30, 0, 1000),))
    ground = on_site(cut(sand(7), clay(20), surcharge=0), everywhere, {})
    driving, resisting = rankine_sides(ground, pile, sides=True)(10)
    assert [at(resisting, z) for z in (6.5, 9)] == approx([3 * 9 * 0.2, (18 + 32 + 60) * 0.2 + 2 * 0.4 * 30])
    assert [at(driving, z) for z in (0.5, 6.5)] == approx([1.5 * (9 + 30) / 3, 0.2 * (117 + 30) / 3])


def test_a_balance_in_a_thin_crust_is_found_though_the_mud_under_it_has_none():
    def depth(*layers):
        ground = cut(*layers, surcharge=0)
        return balance(ground, 5.5, rankine_sides(ground)).depth

    thin, thick = (Layer(thickness, SoilKind.SAND, gamma=18, phi=45) for thickness in (6.5, 20))
    assert depth(thin, clay(20, c=1)) == approx(depth(thick))


def test_the_first_balance_is_taken_where_a_longer_wall_loses_it_again():
    def sides(toe):
        held = 1 - abs(toe - 9.2)  # Enough from 8.7 to 9.7 m.
        return Diagram.through((6, 0.005), (toe, 0.005)), Diagram.through((6, held / 100), (toe, held / 100))

    found = balance(cut(sand(30)), 5, sides)
    assert (found.depth, found.passive_centre) == approx((2.7, 1.35))


def test_a_wall_under_no_load_balances_at_the_base():
    found = balance(cut(sand(30)), 5, lambda toe: (Diagram(), Diagram()))
    assert (found.depth, found.passive_centre) == (0, 0)
