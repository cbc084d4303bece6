"""Quantities of piles and footings, against their geometry."""

from math import pi

import pytest
from pytest import approx

from kiso_udfs.subjects.piles.examples import PIER_PILE
from tests.piles.bodies import PHC, PIPE, SC
from tests.piles.cap import test_check as footing
from tests.piles.group.pier import group, takeoff


def test_quantities_of_cast_piles():
    found = takeoff(group({"一般部帯鉄筋間隔": 300, "第2断面位置": 10, "第2断面主鉄筋本数": 12}))
    hoops = 2400 // 150 + 22_600 // 300 + 1
    expected = {"杭の本数": 1, "杭の延長": 25, "杭のコンクリート体積": 25 * 0.36 * pi}
    expected["杭の主鉄筋の質量"] = (10 * 24 + 15 * 12) * 506.7e-6 * 7.85
    expected["杭の帯鉄筋の質量"] = hoops * pi * (0.9 + 0.0254 + 0.0159) * 198.6e-6 * 7.85
    assert found == approx({name: 12 * value for name, value in expected.items()})


def test_quantities_of_an_sc_pile_over_a_phc_pile():
    lower = {"杭長": 25, "第2断面位置": 10, "第2断面PHC種別": PHC["PHC種別"], "地下水位": 0}
    found = takeoff(group(dict.fromkeys(dict(PIER_PILE)) | SC | lower))
    concrete = pi / 4 * (10 * 0.582**2 + 15 * 0.6**2 - 25 * 0.42**2)
    assert (found["杭のコンクリート体積"], found["鋼管の質量"]) == approx(
        (12 * concrete, 120 * pi * 0.591 * 0.009 * 7.85)
    )


def test_quantities_of_a_footing():
    stirrups = {"スターラップ径": "D16", "スターラップの橋軸方向間隔": 500, "スターラップの直角方向間隔": 250}
    found = takeoff(footing.run(cap=stirrups | {"柱の位置": 1, "橋軸方向後側の下側鉄筋": "D32@250"}))
    per_metre = 11.4 * 4 * (506.7 + 506.7 + 286.5) + 794.2 * (8 * 4.7 + 4 * 6.7)
    legs = 11.4 * 8.4 * 8 * (2.5 - 0.31) * 198.6
    assert list(found.values()) == approx([8.4 * per_metre * 7.85e-6, legs * 7.85e-6])


@pytest.mark.parametrize("length, hoops", [(24.299, 89), (24.3, 90)])
def test_a_hoop_that_falls_on_the_tip_is_counted(length, hoops):
    found = takeoff(group({"一般部帯鉄筋間隔": 300, "杭長": length}))
    assert found["杭の帯鉄筋の質量"] == approx(12 * hoops * pi * (0.9 + 0.0254 + 0.0159) * 198.6e-6 * 7.85)


def test_each_length_of_a_pipe_weighs_by_its_own_plate():
    lower = {"杭長": 25, "第2断面位置": 10, "第2断面板厚": 12, "地下水位": 0}
    found = takeoff(group(dict.fromkeys(dict(PIER_PILE)) | PIPE | lower))
    assert found["鋼管の質量"] == approx(12 * pi * (10 * 0.781 * 0.019 + 15 * 0.788 * 0.012) * 7.85)
