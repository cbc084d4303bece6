"""The shear strength of pile bodies, by the equivalent square."""

from math import pi, sin, sqrt

import pytest
from pytest import approx

from kiso_udfs import evaluate
from tests.piles.bodies import (
    CAST,
    PHC,
    forces,
    items,
)
from tests.support import block


def test_rc_shear_follows_the_equivalent_square():
    b, d = sqrt(pi) * 0.6, sqrt(pi) * 0.3 + 0.45 * sin(pi / 4) / (pi / 4)
    ce, cpt = 1.4 - 0.4 * (d - 0.3) / 0.7, 1.2 + 0.6 * (12 * 506.7e-4 / (b * d) - 0.5)
    concrete = ce * cpt * (1 + 1000 * 1.2 / 8 / 600) * 350 * b * d
    capacity = evaluate("KISO_PILE_SHEAR_CAPACITY", block(**CAST), 1000, 600)
    assert capacity == pytest.approx(concrete + 2 * 198.6 * 345 * d / (1.15 * 150))
    body = items("KISO_PILE_BODY", CAST, forces(("地震時", 1000, 600, 300)))
    assert body("せん断力の許容値") == pytest.approx(concrete + 2 * 198.6 * 300 * d / (1.15 * 150))


def test_the_shear_strength_of_a_phc_pile_counts_its_prestress_and_spiral():
    pile = PHC | {
        "適用基準": "H24",
        "スパイラル筋断面積": 63.6,
        "スパイラル筋間隔": 70,
        "スパイラル筋降伏強度": 390,
    }
    width, depth = sqrt(pi) * 0.09, sqrt(pi) / 2 * 0.3 + 2 * sqrt(2) / pi * 0.255
    opening = 8000 * pi * (0.6**4 - 0.42**4) / 64 / 0.3
    expected = 1275 * (1 + opening / 400) * width * depth + 2 * 63.6 * 345 * depth / (1.15 * 70)
    assert evaluate("KISO_PILE_SHEAR_CAPACITY", block(**pile), 0, 400) == approx(expected)
    crushed = evaluate("KISO_PILE_SHEAR_CAPACITY", block(**pile | {"スパイラル筋間隔": 40}), 0, 1)
    assert crushed == approx(6000 * width * depth)
