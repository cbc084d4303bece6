"""kH and β of a pile, against the iteration of 道示Ⅳ 10.6.2."""

from dataclasses import replace
from math import sqrt

import pytest
from pytest import approx

from kiso_calc.core import InputError, Situation, Working
from kiso_calc.foundation.characteristic import characteristic_length
from kiso_calc.foundation.pile import Method, Pile
from kiso_calc.foundation.subgrade import (
    length_class,
    pile_beta,
    pile_kh,
    reductions,
    subgrade_of,
    without_liquefaction,
)
from kiso_calc.ground import Profile
from kiso_calc.ground.seismic.coefficients import Motion
from tests import working_audit
from tests.foundation.models import FIRM


def test_classes_of_piles():
    """静岡市 1.1.2."""
    assert [length_class(x)[:2] for x in (1, 1.01, 2.99, 3)] == ["剛体", "有限", "有限", "半無"]
    subgrade = subgrade_of(Profile([FIRM]), Pile(Method.CAST_IN_PLACE, 1, 20, 2), 1e6)
    reaction = subgrade.reaction(Situation.SEISMIC, {})
    found = [
        list(subgrade.doubts_in(replace(reaction, surface=22 - x / subgrade.beta))) for x in (0.99, 1.01)
    ]
    assert [len(doubts) for doubts in found] == [1, 0]


def ground_of(*layers, **more):
    """Each is a thickness and its αE0."""
    return Profile([replace(FIRM, thickness=h, e0=e, alpha=1, **more) for h, e in layers])


def test_the_length_in_layers_solves_its_equation():
    """With kH·D = αE0: ℓ³·∫αE0 = 4EI. From 1 m down the integral is 0·0.5 + 1,000·2 + 4,000·1.5 at ℓ = 4."""
    ground = ground_of((1.5, 0), (2, 1000), (9, 4000))

    def length(bottom, ei=4**3 * 8000 / 4):
        return characteristic_length(ground, 1, bottom, ei, lambda mean, _: mean)

    assert [length(12), length(5.01), length(4.99)] == [approx(4), approx(4), None]
    assert length(12, 250 / 2) == approx(1)


@pytest.mark.parametrize("length", [20, 2.5])
def test_beta_in_layers_is_where_the_iteration_ends(length):
    """A pile shorter than 1/β averages over its own length."""
    beta = 0.3
    for _ in range(60):
        depth = min(1 / beta, length)
        mean = (9000 * 1.5 + 50_000 * (depth - 1.5)) / depth
        kh = mean / 0.3 * (sqrt(1.2 / beta) / 0.3) ** -0.75
        beta = (kh * 1.2 / 4 / 2e6) ** 0.25
    found = subgrade_of(ground_of((3.5, 9000), (30, 50_000)), Pile(Method.CAST_IN_PLACE, 1.2, length, 2), 2e6)
    assert (found.mean, found.kh, found.beta) == approx((mean, kh, beta))
    steps = {step.symbol: step.value for step in found.steps()}
    assert (steps["ℓ"], steps["βLe"]) == approx((depth, beta * length)) and not working_audit.faults(found)
    assert pile_kh(mean, 1.2, 2e6).value == approx(kh) and pile_beta(kh, 1.2, 2e6).value == approx(beta)
    shaken = found.reaction(Situation.SEISMIC, {})
    assert shaken.kh == approx([2 * kh * 9000 / mean, 2 * kh * 50_000 / mean])
    assert shaken.surface == 2 and not list(shaken.remarks())


def test_each_layer_takes_its_de_and_prints_its_kh():
    ground = Profile([replace(FIRM, thickness=3, de=0), replace(FIRM, thickness=4, de=2 / 3), FIRM])
    found = subgrade_of(ground, Pile(Method.CAST_IN_PLACE, 1.2, 20, -1), 2e6)
    reaction = found.reaction(Situation.SEISMIC, {}, liquefied=True, whole=True)
    assert reaction.kh == [0, round(4 / 3 * found.kh), round(2 * found.kh)]
    assert found.embedded == 19 and "深度 3 m" in next(reaction.remarks())
    for reduced_only, symbols in ((False, ["kH1", "kH2", "kH3"]), (True, ["kH1", "kH2"])):
        found.explain(w := Working())
        found.explain_layers(w, reaction, reduced_only=reduced_only)
        assert [step.symbol for step in w.steps() if step.symbol in ("kH1", "kH2", "kH3")] == symbols
    assert found.reaction(Situation.SEISMIC, {}).surface == 0


def test_a_blank_de_at_level_2_is_1_unless_level_1_reduces_the_layer():
    blank = replace(FIRM, de_type1=None)
    assert reductions(Profile([blank]), Motion.TYPE_1) == [1]
    with pytest.raises(InputError, match="レベル2の DE"):
        reductions(Profile([replace(blank, de=2 / 3)]), Motion.TYPE_1)


@pytest.mark.parametrize("name", ["de", "de_type1", "de_type2"])
def test_ground_without_liquefaction_keeps_no_de_of_0(name):
    (layer,) = without_liquefaction(Profile([replace(FIRM, **{name: 0})])).layers
    assert (layer.de, layer.de_type1, layer.de_type2) == (1, 1, 1)


def test_a_pile_needs_some_ground_that_resists():
    pile = Pile(Method.CAST_IN_PLACE, 1, 20)
    assert subgrade_of(ground_of((30, 0.5)), pile, 1e6).mean == approx(0.5)
    with pytest.raises(InputError, match="すべて 0"):
        subgrade_of(ground_of((30, 0)), pile, 1e6)


def test_the_seismic_surface_is_explained_where_it_lies_below_the_head_and_no_kh_below_the_tip():
    ground = Profile([replace(FIRM, thickness=3, de=0), replace(FIRM, thickness=30), FIRM])
    explained = []
    for head in (0, 3):
        found = subgrade_of(ground, Pile(Method.CAST_IN_PLACE, 1.2, 20, head), 2e6)
        reaction = found.reaction(Situation.SEISMIC, {}, liquefied=True)
        found.explain(w := Working())
        found.explain_layers(w, reaction)
        explained.append(any("耐震設計上の地盤面" in step.label for step in w))
    assert explained == [True, False] and reaction.kh[2] == 0
