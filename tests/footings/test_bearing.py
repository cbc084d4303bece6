"""Bearing on level ground against the formulas written out again."""

from dataclasses import replace
from math import pi

import numpy as np
import pytest

from kiso_calc.core.loads import LoadCase, LoadKind
from kiso_calc.footings import (
    Footing,
    Readings,
    TableGround,
)
from kiso_calc.ground import Profile
from tests.footings.bases import (
    BASE,
    CLAY,
    DENSE,
    H24,
    NORMAL,
    QUAKE,
    SAND,
    STIFF,
    check,
    on,
    pair,
    run,
    step_value,
    value,
)
from tests.support import rows_of


@pytest.mark.parametrize(
    ("c", "depth", "width", "sc", "sq", "sg"),
    [(5, 0.4, 0.8, 1, 1, 1), (80, 2, 3, 8, 4, 3), (150, 6, 3, 10, 10, 3)],
)
def test_every_term_of_the_bearing_formula_and_its_bounds(c, depth, width, sc, sq, sg):
    """The load acts along the longer side, and water stands half way down the zone of failure."""
    soil = Profile([replace(DENSE, c=c, alluvial=False, gamma_sub=10)])
    footing = replace(on(H24, embedment=0.3, water_depth=depth + width / 2), length=width, depth=depth)
    kappa, ratio = 1 + 0.3 * 0.3 / 5.5, width / 5.5
    qd = kappa * ((1 + 0.3 * ratio) * c * 38 * sc ** (-1 / 3) + 20 * depth * 27 * sq ** (-1 / 3))
    qd += 15 / 2 * (1 - 0.4 * ratio) * width * 24 * sg ** (-1 / 3)
    result = run(soil, footing, NORMAL, 常時=Readings(38, 27, 24))
    assert value(result, "常時の極限支持力") == pytest.approx(5.5 * width * qd)


def test_clay_slides_on_its_adhesion_and_its_row_of_the_table():
    result = run(CLAY, on(adhesion=150, friction=0.1))
    resistance = 150 * 24 + 800
    assert value(result, "地震時の滑動安全率") == pytest.approx(resistance / 1600)
    resultant = 8000 / (1 - np.hypot(1600 / resistance, 1.5 / 2.88))
    limit = 0.81 * 0.65 * value(result, "地震時の極限支持力")
    assert rows_of(result, "安定照査表")[1][1:9] == pytest.approx(
        [1.5, 2, 2 * 8000 / (8 * 4.5), None, resultant, limit, 1600, 0.855 * resistance]
    )
    assert step_value(run(CLAY, BASE, replace(QUAKE, moment=23000, horizontal=0)), "μh") == pytest.approx(
        0.05
    )
    assert [
        value(result, n) for n in ("最大地盤反力度", "常時の最小地盤反力度", "地震時の最小地盤反力度")
    ] == pytest.approx([4000 / 9, 150, 0])


def test_ground_without_strength_bears_nothing():
    assert check(run(Profile([replace(STIFF, c=0)]), BASE), "常時の支持力").verdict == "NG"


def test_the_least_cohesion_adds_its_term():
    """c = 0.5 kN/m² takes no scale effect, and α = 1 + 0.3·5.5/8."""
    soils = (Profile([replace(DENSE, c=c, alluvial=False)]) for c in (0, 0.5))
    bare, bound = (run(soil, H24, NORMAL, 常時=Readings(38, 27, 24)) for soil in soils)
    assert step_value(bound, "qd") - step_value(bare, "qd") == pytest.approx((1 + 0.3 * 5.5 / 8) * 0.5 * 38)


def test_h24_bears_a_third_of_the_ultimate_load_and_the_reaction_of_its_ground():
    def verdict(name, vertical):
        return check(
            run(SAND, H24, LoadCase("x", LoadKind.NORMAL, vertical, 0, 0), x=Readings(38, 27, 24)), name
        ).verdict

    ultimate = 48 * (40 * 27 * 4 ** (-1 / 3) + 10 * 0.7 * 6 * 24 * 6 ** (-1 / 3))
    for name, most in (("xの支持力", ultimate / 3), ("xの地盤反力度", 48 * 400)):
        assert [verdict(name, most + more) for more in (-1, 1)] == ["OK", "NG"]


def test_a_load_outside_the_bearing_surface_has_no_resultant():
    """Without a moment, h/v is H/(V·tanφB)."""
    inside, on_it, outside = (
        check(run(SAND, BASE, LoadCase("x", LoadKind.SEISMIC, 1000, h, 0)), "xの支持力")
        for h in (594, 600, 700)
    )
    assert inside.value == pytest.approx(100_000)
    assert [(c.value, c.verdict) for c in (on_it, outside)] == [(None, "NG")] * 2


def test_a_small_footing_under_a_small_load():
    """Prandtl's Nc and the factor of clay, on a 0.2 m square at the surface: Qu is under 1 kN."""
    result = run(
        Profile([replace(STIFF, c=5)]), Footing(0.2, 0.2, 0.1, 0), LoadCase("x", LoadKind.NORMAL, 0.3, 0, 0)
    )
    assert pair(result, "xの支持力") == (0.3, 0.81 * 0.65 * 0.04 * 0.55 * 1.3 * 5 * (2 + pi))


def test_the_simple_table_caps_the_reaction():
    """北海道開発局 表4.1.2: 300 kN/m² on dense sand."""
    footing = on(H24, table_ground=TableGround.DENSE_SAND)
    cases = (LoadCase("x", LoadKind.NORMAL, 48 * pressure, 0, 0) for pressure in (299, 301))
    assert [check(run(SAND, footing, case), "xの地盤反力度").verdict for case in cases] == ["OK", "NG"]
