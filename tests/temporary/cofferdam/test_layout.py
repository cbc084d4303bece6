"""Heights, widths and quantities of both types, by 中国地整 設計マニュアル 第5章 第2節 and 第3節."""

from dataclasses import replace
from math import pi

import pytest
from pytest import approx

from kiso_calc.core import InputError
from kiso_calc.ground import Layer, Profile, SoilKind
from kiso_calc.materials import find_section, find_sheet_pile
from kiso_calc.retaining import WallSupport
from kiso_calc.temporary import InnerPit, Levee, Season, design_freestanding, design_strutted
from kiso_udfs import result_of
from tests.support import quantities, rows_of
from tests.temporary.cofferdam import test_design as on_a_sheet
from tests.temporary.cofferdam.parts import DAM, sand
from tests.working_audit import faults

PIT = InnerPit(3, 12, 16, find_sheet_pile("Ⅳ型"))
STRUTS = [WallSupport(1), WallSupport(4)]
LEVEE = Levee(Season.DRY, 5, 3, 41, discharge=300)
ROCK = Layer(20, SoilKind.ROCK, 60, gamma=22, c=100, phi=35)


def freestanding(ground=None, dam=(), **levee):
    """By default on so little ground that no slip circle is searched."""
    dam = replace(DAM, **{"embedment": 4} | dict(dam))
    result = design_freestanding(ground or Profile([sand(4.1)]), dam, replace(LEVEE, **levee))
    assert not faults(result)
    return result


def named(result, name):
    return next(check for check in result.all_checks() if check.name == name)


def test_python_has_the_defaults_of_the_sheet():
    found = design_strutted(Profile([sand(40)]), DAM, PIT, STRUTS)
    assert quantities(found) == approx(quantities(result_of(*on_a_sheet.strutted())))


def test_the_inner_wall_and_the_steel_of_the_strutted_type():
    dam = replace(DAM, crest=4.5, width=3, embedment=6.5)
    result = design_strutted(Profile([sand(40)]), dam, replace(PIT, normal_water=2.2, embedment=5), STRUTS)
    found = quantities(result)
    assert [found[name] for name in ("必要天端高", "内側矢板の掘削深さ", "中詰土量")] == approx(
        [3.2, 7.5, (18 * 22 - 12 * 16) * 4.5]
    )
    assert [row[2:4] for row in rows_of(result, "鋼材数量")[:4]] == [
        [11, 200],
        [12.5, 140],
        [3, 50],
        [136, 2],
    ]
    assert not faults(result)


@pytest.mark.parametrize(
    ("top", "outer", "inner", "doubted"),
    [(7.1, 7, 3, False), (6.9, 7, 3, True), (8.1, 6, 5, False), (7.9, 6, 5, True)],
)
def test_either_toe_in_rock_is_outside_the_manual(top, outer, inner, doubted):
    dam, pit = replace(DAM, embedment=outer), replace(PIT, embedment=inner)
    result = design_strutted(Profile([sand(top), ROCK]), dam, pit, STRUTS)
    assert ("二重締切りの適用範囲" in {check.name for check in result.checks()}) == doubted


def test_rock_at_the_bed_is_outside_the_manual():
    result = design_strutted(Profile([replace(ROCK, thickness=0.5), sand(40)]), DAM, PIT, STRUTS)
    assert named(result, "二重締切りの適用範囲").is_doubt


def test_estimates_are_noted_down_to_the_deeper_toe():
    def is_noted(top):
        ground = Profile([sand(top), sand(30, phi=None)])
        result = design_strutted(ground, replace(DAM, embedment=14), replace(PIT, embedment=4), STRUTS)
        return any("φ は空欄" in note for note in result.notes())

    assert [is_noted(top) for top in (13.9, 14.1)] == [True, False]


def test_the_normal_water_cannot_be_the_higher():
    with pytest.raises(InputError, match="平水位"):
        design_strutted(Profile([sand(40)]), DAM, replace(PIT, normal_water=3.1), STRUTS)


@pytest.mark.parametrize(("crest_width", "setback"), [(3, 5), (6, 6)])
def test_the_position_and_quantities_of_the_self_standing_type(crest_width, setback):
    result = freestanding(crest_width=crest_width)
    found = quantities(result)
    names = ("必要天端高", "必要取付長さ", "法面の補強長さ", "中詰土量")
    assert [found[name] for name in names] == approx([3.8, setback, 10, 41 * 20])
    kg = 2 * 103 * 8 * 60 + 26 * 5 * pi * 0.018**2 * 77 / 9.80665e-3 + 4 * 41 * 24.6
    assert found["鋼材質量"] == approx(kg / 1e3)
    assert quantities(freestanding(wave=0.4))["必要天端高"] == approx(4.2)


def test_one_level_is_no_proof_of_a_low_design_water():
    assert named(freestanding(dam={"water": 0.8}, record_water=0.5), "設計対象水位").is_doubt


@pytest.mark.parametrize(
    ("depth", "high_water", "wet"),
    [(0.99, None, False), (1, None, True), (0.5, 3.5, True), (0.5, 3.49, False)],
)
def test_ties_at_or_under_the_high_water_need_sealing(depth, high_water, wet):
    result = freestanding(dam={"tie_depth": depth}, design_high_water=high_water)
    assert any("タイ材が高水位以下" in note for note in result.notes()) == wet


@pytest.mark.parametrize(("depth", "searched"), [(4.19, False), (4.21, True)])
def test_a_circle_needs_ground_under_the_toes(depth, searched):
    assert named(freestanding(Profile([sand(depth)])), "円弧すべり").is_doubt != searched


def sides(result, *names):
    return [(c.value, c.relation, c.limit) for c in (named(result, name) for name in names)]


@pytest.mark.parametrize(("major", "least"), [(False, 3), (True, 5)])
def test_the_least_height_and_width_of_the_self_standing_type(major, least):
    assert sides(freestanding(major=major), "天端高", "締切り幅") == [(4, "≧", 3.8), (5, "≧", least)]


@pytest.mark.parametrize(("crest", "doubted"), [(10, False), (10.01, True)])
def test_a_wall_over_10_m_is_out_of_scope(crest, doubted):
    result = freestanding(Profile([sand(6.1)]), {"crest": crest, "embedment": 6})
    assert ("自立式の適用範囲" in {check.name for check in result.checks()}) == doubted


def test_the_bed_is_saturated_and_its_estimates_are_noted():
    result = freestanding(Profile([sand(3.5), sand(0.6, phi=None)]))
    assert result.blocks[0].bed.water_depth == 0
    assert any("φ は空欄" in note for note in result.notes())


def test_the_least_height_and_width_and_the_struts_of_the_strutted_type():
    h300 = find_section("H-300")
    struts = [WallSupport(1), WallSupport(4, member=h300, spacing=5)]
    result = design_strutted(Profile([sand(40)]), DAM, replace(PIT, normal_water=2.5), struts)
    assert sides(result, "天端高", "締切り幅") == [(4, "≧", 3.5), (5, "≧", 2)]
    assert [(row[0], *row[2:4]) for row in rows_of(result, "鋼材数量")[4:6]] == [
        ("第2段の切ばり", 12, 3),
        ("第2段の切ばり", 16, 2),
    ]
