"""What a pile may be, its sections, and the defaults that the guide states."""

from dataclasses import replace
from math import pi

import pytest
from pytest import approx

from kiso_calc.core import InputError
from kiso_calc.foundation.pile import Method, PhcClass, Pile, Segment


def test_sizes_and_standard_strengths():
    rotary = Pile(Method.ROTARY, 0.8, 20, 1.5, wing_ratio=2)
    assert (rotary.tip_depth, rotary.tip_area, rotary.perimeter) == approx((21.5, pi * 0.64, pi * 0.8))
    cast = Pile(Method.CAST_IN_PLACE, 1, 20)
    assert (cast.tip_depth, cast.strength, cast.aggregate, rotary.corrosion, rotary.wing_pull) == (
        20,
        24,
        25,
        1,
        0,
    )
    assert [kind.prestress for kind in PhcClass] == [4, 8, 10]  # 静岡市 表3.6-1.


@pytest.mark.parametrize(
    ("name", "possible", "impossible"),
    [
        ("tip_reduction", 1, 1.01),
        ("tip_reduction", 0.01, 0),
        ("head_depth", -19.9, -20),
        ("wing_ratio", 1.5, 1.6),
    ],
)
def test_the_bounds_of_a_pile(name, possible, impossible):
    pile = Pile(Method.ROTARY, 1, 20, wing_ratio=2)
    assert getattr(replace(pile, **{name: possible}), name) == possible
    with pytest.raises(InputError):
        replace(pile, **{name: impossible})


def test_a_pile_has_up_to_three_sections_and_a_joint_belongs_to_the_lower():
    def pile(*tops):
        segments = tuple(Segment(top, steel_thickness=20 - top) for top in tops)
        return Pile(Method.DRIVEN, 1, 20, steel_thickness=22, segments=segments)

    assert [piece[:2] for piece in pile(5, 9).pieces] == [(0, 5), (5, 9), (9, 20)]
    assert [pile(5, 9).at(z).steel_thickness for z in (4.9, 5, 9, 20)] == [22, 15, 11, 11]
    for tops, words in (((5, 9, 11), "3 つまで"), ((9, 5), "浅い順"), ((0,), "浅い順")):
        with pytest.raises(InputError, match=words):
            pile(*tops)
    with pytest.raises(InputError, match="第2断面"):
        Pile(Method.DRIVEN, 1, 20, steel_thickness=22, segments=(Segment(5),))
