"""What a Python caller leaves out means what the function reference says of a blank cell."""

from dataclasses import replace

from pytest import approx

from kiso_calc import piles
from kiso_calc.core.loads import LoadKind
from kiso_calc.ground import Layer, Profile, SoilKind
from kiso_udfs import evaluate, result_of
from tests.piles.bodies import CAST, forces
from tests.piles.cap import test_check as footing
from tests.piles.group.pier import group
from tests.piles.lateral.test_roadside import POST, SAND, roadside
from tests.support import block, quantities

GROUND = Profile([Layer(thickness=40, kind=SoilKind.SAND, n=10)])


def compared(found):
    return [(check.name, check.value, check.limit) for check in found.checks()]


def test_changs_load_acts_at_the_ground_without_a_moment():
    assert quantities(piles.chang_pile(20_000, 0.5, 30))["杭頭変位"] == approx(
        1000 * 30 / (2 * 20_000 * 0.5**3)
    )


def test_one_pile_takes_the_whole_kh_and_no_moment():
    pile = roadside().subgrade.pile
    springs = quantities(piles.pile_springs(GROUND, pile))
    assert springs["常時K1"] == approx(4 * springs["曲げ剛性"] * springs["特性値"] ** 3, rel=1e-4)
    assert quantities(piles.lateral_pile(GROUND, pile, piles.HeadLoad(force=20)))["杭頭変位"] == approx(
        evaluate("KISO_PILE_LATERAL", SAND, block(**POST), block(水平力=20, モーメント=0), "δ")
    )


def test_a_roadside_pile_has_no_axial_force_and_may_move_15_mm():
    told = roadside(鉛直力=0, 許容変位=15)
    found = piles.roadside_pile(GROUND, told.subgrade.pile, piles.RoadsideLoad(20, 3))
    assert compared(found) == compared(told)


def test_the_footing_of_a_head_is_of_24_n_per_mm2():
    cells = block(**CAST), block(フーチング厚=2.5, 設計基準強度=24), forces(("常時", 900, 50, 30))
    told = result_of("KISO_PILE_HEAD", *cells)
    acting = [piles.SectionForces("", LoadKind.NORMAL, 900, 50, 30)]
    assert compared(piles.check_head(told.connection.pile, piles.Head(2.5), acting)) == compared(told)


def test_a_footing_has_a_central_column_no_surcharge_and_24_n_per_mm2():
    told = footing.run(cap={"柱の位置": 0, "後側の載荷重": 0, "設計基準強度": 24})
    bare = piles.Cap(column_length=2.2, column_width=5, along=told.cap.along, across=told.cap.across)
    assert compared(piles.check_cap(told.group, bare)) == compared(told)


def test_the_superstructure_limits_the_base_of_the_footing_unless_a_height_is_given():
    told = group()
    conditions = piles.GroupConditions(structure=piles.Structure.PIER, superstructure_limit=30)
    found = replace(told, conditions=conditions)
    assert ("上部構造から決まる変位", approx(quantities(told)["地震時の水平変位"]), 30) in compared(found)
