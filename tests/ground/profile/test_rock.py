"""Rock, against 静岡市 表1.4-5 and 表1.4-7."""

from math import log10

import pytest

from kiso_calc.core import InputError
from kiso_calc.ground import (
    RockType,
    rock_constants,
)
from kiso_calc.ground.profile import rock
from tests.ground.sites import notes
from tests.support import quantities


@pytest.mark.parametrize(
    ("kind", "c", "phi"),
    [
        ("砂岩・礫岩・深成岩類", (15.2, 0.327, "0.218"), (5.1, 29.3, "4.4°")),
        ("安山岩", (25.3, 0.334, "0.384"), (6.82, 21.5, "7.85°")),
        ("泥岩・凝灰岩・凝灰角礫岩", (16.2, 0.606, "0.464"), (0.888, 19.3, "9.78°")),
    ],
)
def test_shizuoka_table_1_4_5(kind, c, phi):
    for n in (1, 49, 50, 300):
        found = rock.rock_constants(n, rock.RockType(kind))
        cohesion, angle = found.quantities()
        assert (cohesion.value, angle.value) == pytest.approx((c[0] * n ** c[1], phi[0] * log10(n) + phi[1]))
        assert cohesion.remark.endswith(c[2]) and angle.remark.endswith(phi[2])
        assert ("50 未満" in notes(found)) == (n < 50)


def test_shizuoka_table_1_4_7():
    found = [
        [tuple(quantities(rock.rock_by_grade(g, r)).values()) for g in rock.RockGrade]
        for r in rock.GradedRock
    ]
    assert found == [
        [(2500, 45), (2000, 40), (1250, 40), (500, 35), (0, 25)],
        [(1500, 45), (1000, 40), (500, 40), (100, 37), (0, 30)],
    ]


@pytest.mark.parametrize(
    ("rock", "c", "phi"),
    [
        (RockType.SANDSTONE, 15.2 * 100**0.327, 39.5),
        (RockType.ANDESITE, 25.3 * 100**0.334, 35.14),
        (RockType.MUDSTONE, 16.2 * 100**0.606, 21.076),
    ],
)
def test_rock_constants_at_n_100(rock, c, phi):
    found = rock_constants(100, rock)
    assert (found.cohesion, found.phi) == pytest.approx((c, phi))
    assert found.steps()
    with pytest.raises(InputError):
        rock_constants(301, rock)
