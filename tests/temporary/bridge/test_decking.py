"""Girders, bearers and bolts as simple beams (中国地整 設計マニュアル 第5章 5-8～5-11), worked here."""

from dataclasses import replace
from math import pi

import pytest
from pytest import approx

from kiso_calc.core import InputError
from kiso_calc.materials import find_section
from kiso_calc.temporary import Heading, Traffic, Use, bolt_count, design_decking
from tests.support import quantities, rows_of
from tests.temporary.bridge.parts import CRAWLER, DECK, H350, H400, E, G, checks
from tests.working_audit import faults

CLOSE = replace(DECK, span=5, width=9, girder_spacing=1.5, pile_spacing=4, added_load=0.7, spans=3)
WHEELS = 100 * (1 + 1 / 3)
"""Two vehicles' wheels, 1 m apart, with one over the girder."""


@pytest.mark.parametrize(("spans", "sides"), [(1, 1), (2, 2), (3, 2)])
def test_a_girder_with_railings_and_cross_beams(spans, sides):
    deck = replace(CLOSE, spans=spans, cross_beam=find_section("[-300×90×9×13"), cross_beams=3)
    result = design_decking(deck, [CRAWLER])
    dead = 2.7 * 1.5 + (172 + 3 * 38.1 * 1.5 / 5) * G
    track = 1.3 * 450 * (1 - 0.2 / 1.5)
    moment = dead * 25 / 8 + track * (2 * 5 - 4.8) / 8
    reaction = dead * 2.5 * sides + track * (1 - 2.4 / sides / 5)
    found = quantities(result)
    assert [
        found[f"覆工受桁の{name}"] for name in ("死荷重", "曲げモーメント", "せん断力", "最大反力")
    ] == approx([dead, moment, dead * 2.5 + track * (1 - 2.4 / 5), reaction])
    assert next(q.remark for q in result.quantities() if q.symbol == "Mg") == "クローラ"
    assert result.girders.member.flange_length == 1.25 and not faults(result)
    assert [row[2:4] for row in rows_of(result, "鋼材数量")[:3]] == [
        [5, 7 * spans],
        [1.5, 3 * 6 * spans],
        [9, spans + 1],
    ]
    assert found["覆工板面積"] == 45 * spans


def test_the_b_factor_scales_t_loading_and_no_machine():
    a, b = (
        rows_of(design_decking(replace(CLOSE, span=12, traffic=traffic), [CRAWLER]), "活荷重別の断面力")
        for traffic in (Traffic.A, Traffic.B)
    )
    wheels = 1.25 * WHEELS
    sag = wheels * 12**3 / (48 * E * H400.ix) * 1e3
    assert b[0][1:] == approx([1.25, 1.3 * wheels * 3, 1.3 * wheels, 1.3 * wheels, sag])
    assert (a[0][1], b[1]) == (1, a[1])


def test_the_crowd_alone_has_no_factor():
    result = design_decking(replace(DECK, traffic=Traffic.NONE, footway=6))
    sag = 5 * 10 * 6**4 / (384 * E * H400.ix) * 1e3
    assert rows_of(result, "活荷重別の断面力")[0][1:] == approx([1, 45, 30, 60, sag])


@pytest.mark.parametrize(
    ("width", "moment", "shear", "reaction"),
    [(9, 1.5, 1.875, 2.75), (3, 1.5, 1.875, 2.25), (1.5, 3.25**2 / 8, 1.625, 1.625)],
)
def test_a_bearer_under_several_girders(width, moment, shear, reaction):
    """Girders at 1.5 m on spans of 4 m have the ordinates 1, 5/8 and 1/4 from a pile."""
    result = design_decking(replace(CLOSE, width=width, two_way=True, bearer_flange_length=1.3))
    girder, own = (2.7 * 1.5 + 172 * G) * 5 + 1.3 * WHEELS, 135 * G * 4
    sag = 5 * WHEELS * moment * 4**2 / (48 * E * H350.ix) * 1e3
    found = quantities(result)
    assert [
        found[f"桁受けの{name}"] for name in ("曲げモーメント", "せん断力", "最大反力", "たわみ")
    ] == approx([girder * moment + own / 2, girder * shear + own / 2, girder * reaction + own, sag])
    assert result.bearers.member.flange_length == 1.3 and not faults(result)


def test_bolts_that_are_just_enough_are_not_rounded_up():
    each = 285 * pi * 11**2 / 1e3
    assert [bolt_count(each * number).value for number in (0, 3, 3.001)] == [0, 3, 4]


def test_panels_longer_than_the_table_need_their_weight():
    def dead(spacing, **overrides):
        return design_decking(replace(DECK, girder_spacing=spacing, overrides=overrides)).girders.dead_load

    assert dead(3.1, 覆工板の重量=2.4) == approx(2.4 * 3.1 + 172 * G)
    with pytest.raises(InputError, match="覆工板の重量"):
        dead(3.1)


def test_a_footway_across_the_girders_may_cover_every_span():
    deck = replace(DECK, heading=Heading.ACROSS, spans=3, footway=18)
    assert design_decking(deck).girders.crowd.moment.value == approx(10 * 36 / 8)
    with pytest.raises(InputError, match="歩道幅"):
        replace(deck, footway=18.1)


def test_a_deck_is_level_unless_told():
    assert checks(design_decking(DECK))["勾配"].value == 0
    assert "勾配" not in checks(design_decking(replace(DECK, use=Use.DECKING)))


def test_a_girder_just_beyond_the_pile_adds_no_shear():
    """Girders at 0.8 m on a span of 2 m have the ordinates 1, 0.6 and 0.2."""
    assert design_decking(replace(DECK, girder_spacing=0.8)).bearers.unit_shear.value == approx(1.8)


def test_the_working_numbers_the_loads_from_one():
    steps = design_decking(replace(DECK, heading=Heading.ACROSS, traffic=Traffic.NONE), [CRAWLER]).steps()
    assert [step.symbol for step in steps if step.label == "覆工受桁 1 本が受ける荷重"] == ["F1", "F2"]
    assert {step.terms[0].label for step in steps if step.terms} == {"荷重 1"}
