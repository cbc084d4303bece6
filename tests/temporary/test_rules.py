"""Defaults, and rules just inside and outside their limits, by 中国地整 設計マニュアル 第5章 and the guide."""

from dataclasses import replace
from math import hypot, pi

import pytest

from kiso_calc.core import InputError
from kiso_calc.ground import Layer, Profile, SoilKind
from kiso_calc.materials import find_section, find_sheet_pile
from kiso_calc.temporary import Bent, Deck, Footing, Machine, Traffic, Use
from kiso_calc.temporary.bridge.bearers import THREAD_AREAS
from kiso_calc.temporary.bridge.bent import RowLoads
from kiso_calc.temporary.bridge.deck import b_load_factor, impact_factor
from kiso_calc.temporary.bridge.decking import design_decking
from kiso_calc.temporary.cofferdam import underground
from kiso_calc.temporary.cofferdam.double_wall import DoubleWall
from kiso_udfs import result_of
from tests.temporary.bridge.test_design import BRACED, CRAWLER, G, bridge
from tests.temporary.cofferdam.test_design import strutted
from tests.working_audit import faults

H400, H350 = find_section("H-400"), find_section("H-350")
DECK = Deck(Use.WORKS, 6, 6, H400, H350, Traffic.A)
CRANE = Machine("クレーン", Footing.UNIFORM_TRACKS, 600, 450, 8, 3.6, 0.8)


def notes(result):
    return "".join(result.notes())


def items(result):
    return {q.name: q.value for q in result.quantities()}


def test_a_deck_of_the_standard_layout():
    """Two spans, girders and piles at 2 m, steel panels, one bearer and M22 high-strength bolts."""
    found, dead = design_decking(DECK), 4 + 172 * G
    values = items(found)
    assert (values["覆工板面積"], values["覆工板の設計輪荷重"]) == pytest.approx((72, 140))
    assert values["覆工受桁の最大反力"] == pytest.approx(6 * dead + 1.3 * 162.5)
    assert values["鋼材質量"] == pytest.approx((8 * 6 * 172 + 3 * 6 * 135) / 1e3)
    assert values["ボルトの必要本数"] == 3 and not faults(found)
    assert [need.standing for need in found.needs()] == [True]
    assert "倍数でない" not in notes(found) and "標準の 6 m" not in notes(found)


def test_cross_beams_and_a_bearer_for_each_span():
    deck = replace(DECK, cross_beam=find_section("[-300×90×9×13"), cross_beams=2, bearers=2)
    found, dead = design_decking(deck), 4 + (172 + 38.1 * 2 * 2 / 6) * G
    load = 3 * dead + 1.3 * 162.5
    assert found.girders.member.flange_length == 2 and not faults(found)
    assert found.bearers.member.shear == pytest.approx(load + 135 * G)
    assert items(found)["鋼材質量"] == pytest.approx((48 * 172 + 12 * 2 * 38.1 + 36 * 135) / 1e3)


@pytest.mark.parametrize(
    ("inside", "outside", "words"),
    [
        ({"span": 6}, {"span": 6.1}, "標準の 6 m"),
        ({"gradient": -6}, {"gradient": -6.1}, "6% を超える"),
        ({"width": 5.9991}, {"width": 5.99}, "倍数でない"),
        ({"use": Use.PUBLIC, "increase": 1.25}, {"use": Use.PUBLIC, "increase": 1.3}, "迂回路"),
    ],
)
def test_remarks_on_a_deck(inside, outside, words):
    assert [words in notes(design_decking(replace(DECK, **c))) for c in (inside, outside)] == [False, True]


def test_girders_across_a_slope_need_holding():
    found = (bridge({"走行方向": "直角", "勾配": slope}).open_needs() for slope in (2.4, 2.5))
    assert ["覆工受桁の転倒防止" in {need.name for need in needs} for needs in found] == [False, True]


@pytest.mark.parametrize(
    ("thing", "name", "inside", "outside"),
    [
        (DECK, "span", 0.5, 0.49),
        (DECK, "span", 50, 50.5),
        (DECK, "width", 0.5, 0.49),
        (DECK, "width", 1000, 1000.5),
    ]
    + [(DECK, "girder_spacing", 0.3, 0.29), (DECK, "girder_spacing", 10, 10.5), (DECK, "footway", 6, 6.1)]
    + [(DECK, "pile_spacing", 0.3, 0.29), (DECK, "pile_spacing", 20, 20.5), (DECK, "bearers", 2, 3)]
    + [(CRANE, "peak", 300, 299), (CRANE, "peak", 600, 601), (CRANE, "shoe", 3.5, 3.6)]
    + [
        (replace(CRANE, footing=Footing.OUTRIGGERS), *limit)
        for limit in (("peak", 150, 149), ("neighbour", 50, 49))
    ]
    + [(Bent(H350, 4, 12), "piles", 2, 1)]
    + [
        (DoubleWall(4, 5, 3, find_sheet_pile("Ⅲ型"), 0.5, 1.6, 20, H350), *limit)
        for limit in (
            ("fill_phi", 15, 14.5),
            ("fill_phi", 45, 45.5),
            ("water", 4, 4.1),
            ("tie_depth", 3.9, 3.91),
            ("tie_area", 200 * pi, 630),
        )
    ],
)
def test_what_can_be_entered(thing, name, inside, outside):
    assert getattr(replace(thing, **{name: inside}), name) == inside
    with pytest.raises(InputError):
        replace(thing, **{name: outside})


def test_factors_on_the_live_load():
    assert [b_load_factor(span).value for span in (2, 12, 25)] == [1, 1.25, 1.5]
    assert impact_factor(14, Use.PUBLIC).value == 20 / 64


def test_every_part_of_the_horizontal_load():
    deck = replace(DECK, footway=1)
    bent = Bent(H350, 4, 12, high_water=5, velocity=2, lean=1, other_load=7, machine_by_reaction=True)
    loads = RowLoads(design_decking(deck, [CRANE]), bent)
    dead = 24 * (4 + 172 * G) + (6 + 4 * 4) * 135 * G
    rest = 0.1 * 30 + 0.7 * 4 * 0.35 * 4 * 4 + 7
    on_row = 600 * (1 - 2 / 6)  # Tracks of 8 m, centred on the row between spans of 6 m.
    expected = [
        share * load + (dead + load + 30) / 100 + rest for share, load in ((0.1, 400), (0.15, on_row))
    ]
    assert [case.horizontal for case in loads.cases()] == pytest.approx(expected)
    assert loads.least_dead == pytest.approx(dead / 6)


def test_the_working_of_a_leaning_bent_in_a_river():
    bent = {
        "最高水位": 3,
        "流速": 2,
        "施工誤差の傾斜": 1,
        "その他の水平荷重": 5,
        "設計水平震度": 0.2,
        "橋軸方向の支持": "杭",
    }
    found = bridge({"用途": "一般供用仮橋", "歩道幅": 1}, BRACED | bent, CRAWLER)
    assert found.piles.earthquake.load.horizontal == pytest.approx(0.21 * found.piles.loads.dead)
    assert found.bracing[1].axial == pytest.approx(found.piles.horizontal / 3 * hypot(2, 2.5) / 2)
    assert not faults(found)


@pytest.mark.parametrize(
    ("bent", "name", "least"),
    [
        (BRACED, "直角方向の座屈長", 2.5),
        (BRACED | {"突出長": 6}, "直角方向の座屈長", 3.5),
        ({}, "直角方向の座屈長", 8),
        (BRACED, "橋軸方向の座屈長", 4),
        (BRACED | {"橋軸方向の支持": "杭"}, "橋軸方向の座屈長", 8),
    ],
)
def test_the_shortest_buckling_length_that_is_believed(bent, name, least):
    found = (bridge({}, bent | {name: length}).all_checks() for length in (least, least - 0.01))
    assert [name in {c.name for c in checks} for checks in found] == [False, True]


@pytest.mark.parametrize(
    ("clay", "soft"),
    [
        ({"n": 4}, True),
        ({"n": 4.1}, False),
        ({"c": 25}, True),
        ({"c": 25.1}, False),
        ({"qu": 50}, True),
        ({"qu": 51}, False),
    ],
)
def test_soft_clay_raises_settlement(clay, soft):
    assert bool(list(underground.settlement_needs(Profile([Layer(5, SoilKind.CLAY, **clay)])))) == soft


def test_the_quantities_of_a_strutted_cofferdam():
    *call, _ = strutted({"根入れ長": 6}, {"内側矢板の根入れ長": 5})
    levels = [["深度", "切ばり", "腹起し", "水平間隔"], [1, "H-300", "H-300", 4], [4, "H-300", None, 20]]
    found = result_of(*call, levels)
    (table,) = (t for t in found.tables() if t.name == "鋼材数量")
    # 56 m round the pit, and 96 m round the outer row.
    expected = [(10, 240), (12, 140), (5, 60), (152, 2), (56, 1), (12, 3), (16, 2)]
    assert [tuple(row[2:4]) for row in table.body()][:7] == expected
    assert items(found)["中詰土量"] == 76 * 5 * 4


@pytest.mark.parametrize(
    ("change", "words", "said"),
    [({"タイロッド間隔": s}, "おおむね", s in (1.2, 2.4)) for s in (1.2, 1.6, 2.0, 2.4)]
    + [({"タイロッド径": d}, "範囲の外", d > 40) for d in (40, 41)],
)
def test_the_range_of_tie_rods(change, words, said):
    found = result_of(*strutted(change))
    assert (words in notes(found) + "".join(c.reason for c in found.all_checks())) == said


@pytest.mark.parametrize(("bearers", "crowd"), [(1, 6), (2, 3)])
def test_the_crowd_adds_to_every_effect_without_impact(bearers, crowd):
    """A footway 1 m wide over a girder gives it 7/8 of 5 kN/m. Two wheels give it 112.5 kN, and a third 50."""
    found, line = design_decking(replace(DECK, footway=1, bearers=bearers)), 5 * 7 / 8
    (case,) = found.girders.cases
    still = 162.5 * 6**3 / 48 + 5 * line * 6**4 / 384
    expected = (1.3 * 162.5 * 1.5 + line * 4.5, 1.3 * 162.5 + line * 3, 1.3 * 162.5 + line * 6)
    assert (case.moment, case.shear, case.reaction) == pytest.approx(expected)
    assert case.deflection == pytest.approx(still / (2e5 * H400.ix))
    assert items(found)["桁受けのたわみ"] == pytest.approx((162.5 + line * crowd) * 8 / (48 * 2e5 * H350.ix))


def test_a_bent_has_a_tie_on_each_face_and_a_cross_in_each_bay():
    bracing = {"tiers": 1, "tier_height": 1.5, "brace": H400, "tie": H350}
    bent = Bent(H350, 4, 12, **bracing)
    assert bent.own_weight(DECK) == pytest.approx((135 * (16 + 2 * 2) + 172 * 2 * 2.5) * G)
    assert bent.sets(DECK) == 3


@pytest.mark.parametrize(("size", "pitch"), [(16, 2), (20, 2.5), (22, 2.5), (24, 3), (27, 3), (30, 3.5)])
def test_a_bolts_area_is_that_of_its_coarse_thread(size, pitch):
    """At the mean of the pitch and minor diameters, d − 0.9382·P."""
    assert THREAD_AREAS[size].value == round(pi / 4 * (size - 0.9382 * pitch) ** 2)
