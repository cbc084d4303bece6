"""Seepage, uplift and the reach of the survey, at the limits that the guide states."""

from dataclasses import replace

import pytest

from kiso_calc.core import InputError, Working
from kiso_calc.core.results import Worked
from kiso_calc.ground import Layer, Profile, SoilKind
from kiso_calc.temporary.cofferdam import underground
from tests.temporary.cofferdam.parts import DAM, bed, checks, clay, sand
from tests.working_audit import faults


@pytest.mark.parametrize(("width", "ratio", "length"), [(5, 3.5, 2.75), (11, 3.5, 0), (2, 1, 0.5)])
def test_the_embedment_that_makes_the_path_long_enough(width, ratio, length):
    dam = replace(DAM, width=width, overrides={"浸透路長の所要比": ratio})
    w = Working(dam.overrides)
    underground.explain_seepage_embedment(w, dam)
    assert Worked(w).steps()[-1].value == length


def test_a_path_shorter_than_the_head_is_refused():
    with pytest.raises(InputError, match="1 以上"):
        underground.seepage_embedment(replace(DAM, overrides={"浸透路長の所要比": 0.99}))


@pytest.mark.parametrize(
    ("lid", "level", "lifts"),
    [(5.45, None, True), (5.55, None, False), (9.1, -5, True), (9.2, -5, False), (5.45, -1, True)],
)
def test_the_land_side_lifts_below_a_safety_of_1_1(lid, level, lifts):
    """Clay of 17 kN/m³ against a head h above the bed needs 17t ≧ 11(t + h), or t ≧ 1.833h."""
    w = Working()
    underground.check_seepage(w, bed(clay(lid, 40), sand(20, piezometric_level=level)), DAM, 4)
    assert bool(w.needs) == lifts and not faults(Worked(w))


@pytest.mark.parametrize(("known", "doubted"), [(8.99, True), (9, False), (12, False)])
def test_the_ground_must_be_known_one_width_under_the_toe(known, doubted):
    w, ground = Working(), bed(sand(known), Layer(10, SoilKind.CLAY))
    assert underground.survey_bottom(w, ground, DAM, 4, "矢板") == min(known, 9)
    assert bool(w.checks) == doubted


def test_a_longer_reach_may_be_asked_for():
    dam = replace(DAM, overrides={"先端より下を調べる深さの締切り幅に対する比": 1.5})
    assert underground.survey_bottom(Working(), bed(sand(40)), dam, 4, "矢板") == 11.5


def test_a_toe_under_the_soil_table_is_a_doubt():
    w = Working()
    underground.check_squeezing(w, bed(sand(5)), DAM, 5.1, "矢板")
    assert "下端より深く" in checks(w)["矢板の先端より下の地盤"].reason


def test_no_circle_cuts_the_sheet_piles():
    """With mud above the toes and firm ground under them, the worst circle grazes the land side's toe."""
    slip = underground.slip_under(bed(clay(3, 8), clay(10, 45)), DAM, 4, 13)
    assert 4 <= (slip.radius**2 - (5 - slip.cx) ** 2) ** 0.5 - slip.cy < 4.05


def test_clay_of_unknown_strength_counts_as_soft():
    assert list(underground.settlement_needs(bed(Layer(5, SoilKind.CLAY))))


@pytest.mark.parametrize(("embedment", "verdict"), [(2.7, "NG"), (2.8, "OK")])
def test_the_path_is_three_and_a_half_times_the_head(embedment, verdict):
    w = Working()
    underground.check_seepage(w, bed(sand(20)), DAM, embedment)
    assert checks(w)["浸透破壊"].verdict == verdict


def test_a_thin_lid_lifts_too():
    w = Working()
    underground.check_seepage(w, bed(clay(0.8, 40), sand(20)), DAM, 4)
    assert [need.name for need in w.needs] == ["陸側の盤ぶくれ"]


@pytest.mark.parametrize(("c", "squeezed"), [(27.3, True), (27.5, False)])
def test_the_fill_squeezes_clay_at_a_stability_number_of_pi(c, squeezed):
    """The fill and its surcharge weigh 86 kN/m², which is 3.14 times 27.4."""
    w = Working()
    underground.check_squeezing(w, bed(sand(5), clay(1, c), sand(20)), DAM, 4, "矢板")
    assert bool(w.checks) == squeezed


@pytest.mark.parametrize(("de", "doubts"), [(1, []), (2 / 3, ["液状化時の安定"])])
def test_any_reduction_is_beyond_the_seismic_method(de, doubts):
    assert [check.name for check in underground.liquefaction_doubts_under(bed(sand(20, de=de)))] == doubts


def test_loose_sand_at_the_bed_is_saturated():
    ground = Profile([Layer(0.8, SoilKind.SAND, 3, gamma=18), clay(20, 50)])
    assert [check.name for check in underground.liquefaction_doubts_under(ground)] == [
        "液状化による低減（レベル1）"
    ]
