"""Stresses and estimated constants of a soil column, worked by hand from 静岡市 1.4."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from kiso_calc.core import InputError, Situation
from kiso_calc.ground import (
    Layer,
    Profile,
    design_ground,
    stress_at,
)
from kiso_calc.ground.profile.column import layer_list
from tests.ground.sites import CLAY, GRAVEL, SAND
from tests.working_audit import faults


def test_alpha_may_be_blank_only_where_e0_is_2800_n():
    assert Profile([Layer(1, SAND, 2, e0=5600.9)]).alpha(0) == 1
    for layer in (Layer(1, SAND, 2, e0=5601.1), Layer(1, e0=9, alpha=2), Layer(1, SAND, 2, alpha=4)):
        with pytest.raises(InputError):
            Profile([layer]).alpha(0)


def test_stresses_with_the_water_level_inside_a_layer():
    ground = Profile([Layer(4, CLAY, gamma=16), Layer(6, SAND, gamma=18, gamma_sub=8.5)], water_depth=1.5)
    stress = stress_at(ground, 7)
    assert stress.effective == pytest.approx(16 * 1.5 + 7 * 2.5 + 8.5 * 3)
    assert (stress.pore_pressure, stress.total) == pytest.approx((55, stress.effective + 55))
    assert stress.steps()[-1].value == pytest.approx(stress.total)


def test_water_above_the_ground_adds_no_effective_stress():
    layers = [Layer(10, SAND, gamma=19)]
    assert Profile(layers, -3).effective_stress(4) == Profile(layers, 0).effective_stress(4) == 40
    assert Profile(layers, -3).pore_pressure(4) == 70


@given(st.floats(0.01, 0.99), st.floats(-2, 12), st.floats(0, 10))
def test_splitting_a_layer_changes_no_stress(share, water, depth):
    whole = Profile([Layer(10, SAND, gamma=18)], water)
    split = Profile([Layer(10 * share, SAND, gamma=18), Layer(10 * (1 - share), SAND, gamma=18)], water)
    assert split.effective_stress(depth) == pytest.approx(whole.effective_stress(depth), abs=1e-6)


def test_a_boundary_belongs_to_the_lower_layer_despite_rounding():
    ground = Profile([Layer(0.1), Layer(0.2), Layer(1)])
    assert [ground.index_at(z) for z in (0, 0.1, 0.3, 1.3)] == [0, 1, 2, 2]
    with pytest.raises(InputError, match="地層表の下端"):
        ground.index_at(1.31)


@pytest.mark.parametrize(
    ("kind", "n", "gamma"),
    [(GRAVEL, 29, 18), (GRAVEL, 30, 20), (SAND, 10, 17), (SAND, 40, 19), (CLAY, 2, 14), (CLAY, 8, 18)],
)
def test_unit_weights_of_the_table_are_estimates_that_say_so(kind, n, gamma):
    ground = Profile([Layer(5, kind, n)])
    assert (ground.gamma(0), ground.gamma_sub(0)) == (gamma, gamma - 9)
    notes = "".join(stress_at(ground, 3).notes())
    assert "推定" in notes and "要確認" in notes


def test_cohesion_of_soft_clay_is_estimated_for_temporary_works_only():
    ground = Profile([Layer(5, CLAY, 3), Layer(5, CLAY, 3, qu=70), Layer(5, CLAY, c=20, c_gradient=2)])
    assert ground.using(None, None).cohesion(0) == 18
    assert (ground.cohesion(1), ground.cohesion(2, 14), ground.cohesion(2)) == (35, 28, 25)
    with pytest.raises(InputError, match="第1層"):
        ground.cohesion(0)
    assert "第1層の c は空欄で、推定もできません。" in design_ground(ground).notes()


def test_alpha_goes_with_the_way_e0_was_found():
    ground = Profile(
        [Layer(1, n=10), Layer(1, e0=5000, alpha=4), Layer(1, n=10, e0=5000), Layer(1, n=10, alpha=4)]
    )
    assert (ground.alpha_e0(0), ground.alpha_e0(1, Situation.SEISMIC)) == (28000, 40000)
    for doubtful in (2, 3):
        with pytest.raises(InputError):
            ground.alpha_e0(doubtful)


@given(st.floats(0.01, 0.99))
def test_splitting_a_layer_keeps_its_estimated_phi(share):
    whole = Profile([Layer(20, SAND, 15, gamma=18)])
    split = Profile(
        [Layer(20 * share, SAND, 15, gamma=18), Layer(20 * (1 - share), SAND, 15, gamma=18, de=0.5)]
    )
    assert (split.phi(0), split.phi(1)) == pytest.approx((whole.phi(0),) * 2)


def test_only_diluvial_sand_may_have_cohesion():
    """静岡市 1.4.2."""
    layers = [
        Layer(1, SAND, c=5),
        Layer(1, GRAVEL, c=50, alluvial=False),
        Layer(1, CLAY, c=30),
        Layer(1, SAND, c=0),
    ]
    assert [doubt.reason[:7] for doubt in Profile(layers).cohesion_doubts(0, 9)] == ["未照査：第1層"]
    assert not any(Profile(layers).cohesion_doubts(1, 9))


def test_the_ground_under_a_fill_and_below_a_cut_keeps_its_numbers():
    layers = [Layer(2, SAND, 9), Layer(4, CLAY, gamma=16, c=10, c_gradient=2), Layer(3, SAND, 9)]
    covered, bared = Profile(layers, 4).under(Layer(1.5, gamma=20)), Profile(layers, 4).below(3.5)
    assert (covered.water_depth, covered.title(2), covered.titles([1, 2])) == (
        5.5,
        "第2層（粘性土）",
        "第1～2層",
    )
    assert (bared.water_depth, bared.bottoms, bared.titles([0, 1])) == (0.5, (2.5, 5.5), "第2～3層")
    assert (bared.cohesion(0, 1), bared.effective_stress(2)) == (10 + 2 * 2.5, 16 * 0.5 + 7 * 1.5)
    with pytest.raises(InputError, match="第2層") as refusal:
        covered.n(2)
    assert (refusal.value.layer, refusal.value.label) == (1, "N値")


def test_alluvial_clay_weighs_16_in_temporary_works_only():
    """中国地整 第5章 1-3."""
    ground = Profile([Layer(3, CLAY, 2, alluvial=True)])
    assert (ground.using(None, None).gamma(0), ground.gamma(0)) == (16, 14)


def test_the_least_n_that_c_and_phi_are_estimated_from():
    ground = Profile([Layer(1, CLAY, 5), Layer(1, SAND, 5.4), Layer(1, CLAY, 4.9), Layer(1, SAND, 5)])
    assert (ground.cohesion(0), ground.using(None, None).phi(1)) == (30, 24)
    for read, i in ((ground.cohesion, 2), (ground.phi, 3)):
        with pytest.raises(InputError, match=f"第{i + 1}層"):
            read(i)


def test_rows_are_one_soil_if_only_their_de_differs():
    upper, same = Layer(2, CLAY, c=10, c_gradient=3), Layer(1, CLAY, c=16, c_gradient=3, de=0.5, de_type2=0)
    assert same.continues(upper) and not Layer(1, CLAY, c=16, c_gradient=3, d50=0.1).continues(upper)
    assert Profile([Layer(1, SAND), upper, same, Layer(1, SAND)]).whole_layer(2) == range(1, 3)


def test_a_blank_in_a_table_that_was_cut_for_de_is_named_by_depth():
    ground = Profile([Layer(2, SAND), Layer(3, SAND, de=0.5, de_given=True), Layer(1, CLAY)])
    for i, place in enumerate(("地層表の第1層", "深度 2～5 m の層", "深度 5～6 m の層")):
        with pytest.raises(InputError, match=place):
            ground.n(i)


def test_estimates_are_noted_for_the_depths_that_count():
    ground = Profile([Layer(0.5, CLAY, 3), Layer(2, SAND, 9, gamma=18), Layer(3, GRAVEL, 9)], 0.5)
    found = stress_at(ground, 2)
    assert [note[:7] for note in found.remarks()] == ["第1層の γ ", "第2層の γ'"]
    assert [basis.case for basis in found.bases()] == ["粘性土"]
    assert "粘性土" in [basis.case for basis in design_ground(ground).bases()]
    assert layer_list(range(0, 32, 2)).endswith("27、29層ほか")


def test_dry_ground_has_no_pore_pressure():
    found = stress_at(Profile([Layer(4, SAND, gamma=18)]), 3)
    assert (found.pore_pressure, found.total, faults(found)) == (0, 54, [])


def test_peat_may_weigh_little_more_than_water_and_alpha_may_be_1_without_e0():
    ground = Profile([Layer(1, CLAY, 2, gamma=9.5, alpha=1), Layer(1, CLAY, gamma=9)])
    assert (ground.gamma_sub(0), ground.alpha_e0(0)) == (0.5, 5600)
    with pytest.raises(InputError, match="水中単位体積重量"):
        ground.gamma_sub(1)


def test_a_soil_of_three_rows_from_any_of_them():
    ground = Profile([Layer(1, SAND, 9)] * 3 + [Layer(1, CLAY)])
    assert [ground.whole_layer(i) for i in range(4)] == [range(3)] * 3 + [range(3, 4)]
    assert list(ground.spans(1 - 1e-12, 1.5)) == [(1, 1, 1.5)]
