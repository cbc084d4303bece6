"""What a spread footing accepts and refuses."""

from dataclasses import replace

import pytest

from kiso_calc.core import InputError
from kiso_calc.footings import (
    Footing,
    Site,
    Slope,
    Step,
    Stepping,
    bearing_factors,
)
from kiso_calc.ground import Profile
from tests.footings.bases import (
    BASE,
    SAND,
    STONE,
    check,
    on,
    run,
    value,
)


@pytest.mark.parametrize(
    "make",
    [
        lambda: Slope(80.5, 1),
        lambda: Step(Stepping.STEPPED, 5, 2, 2, 2.4),
        lambda: Step(Stepping.STEPPED, 5, 2, 2, 5.1),
        lambda: Footing(6, 8, 1, 2, wall_thickness=6.1),
        lambda: on(slope=Slope(30, 3), step=Step(Stepping.STEPPED, 2, 6)),
        lambda: bearing_factors(50.5),
        lambda: run(SAND, replace(BASE, overrides={"常時の偏心量の制限の分母": 2.9})),
        lambda: run(Profile([replace(STONE, qu=999)]), BASE),
    ],
)
def test_what_cannot_be_is_refused(make):
    with pytest.raises(InputError):
        make()


def test_the_last_values_that_are_accepted():
    Footing(
        6,
        8,
        1,
        2,
        Site(embedment=2, slope=Slope(80, 0), step=Step(Stepping.STEPPED, 5, 5.9, 2, 2.5)),
        wall_thickness=6,
    )
    assert check(run(SAND, replace(BASE, overrides={"常時の偏心量の制限の分母": 3})), "常時の転倒").limit == 2
    assert value(run(SAND, on(slope=Slope(0, 0))), "安定判定") == "OK"


@pytest.mark.parametrize(("last", "beyond"), [(-1, -1.01), (0, 0.01)])
def test_the_scale_effect_neither_adds_nor_outweighs_the_size(last, beyond):
    run(SAND, replace(BASE, overrides={"支持力の寸法効果の指数": last}))
    with pytest.raises(InputError, match="寸法効果"):
        run(SAND, replace(BASE, overrides={"支持力の寸法効果の指数": beyond}))
