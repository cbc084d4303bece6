"""Parapets, wings and approach slabs against the manual's formulas."""

from dataclasses import replace
from math import log

import pytest

from kiso_calc import substructure as s
from kiso_calc.core import Edition, InputError
from kiso_calc.materials.rebar import bar_named
from tests.substructure.structures import (
    sections,
)

FILL = s.Backfill(30, 19)
SLAB = s.Slab(0.4, s.Bars(bar_named("D25"), 0.09, 125))


def test_an_approach_slab_may_be_longer_than_the_table_but_not_shorter():
    """表8-15-1 gives 5 m."""
    results = (s.design_approach_slab(s.Approach(6, length=length), SLAB) for length in (4.9, 5.1))
    assert [next(c.verdict for c in r.checks() if c.name == "版長") for r in results] == ["NG", "OK"]


def test_an_approach_slab_is_bent_alone_and_keeps_its_limit_of_fatigue():
    """林道橋 8-15-4 14: 180 N/mm² for SD345, under 8 cm of pavement."""
    result = s.design_approach_slab(s.Approach(6), replace(SLAB, edition=Edition.H29))
    assert next(c.limit for c in result.checks() if c.name == "踏掛版の疲労に対する鉄筋の引張応力度") == 180
    assert sections(result, "踏掛版")["死荷重時"] == pytest.approx([0, (22.5 * 0.08 + 9.8) * 3.5**2 / 8, 0])


def test_the_wheel_must_fit_on_the_span():
    """It spreads over 0.36 m, and the span is 0.7 of the length."""
    s.design_approach_slab(s.Approach(6, length=0.52), SLAB)
    with pytest.raises(InputError, match="分布長"):
        s.design_approach_slab(s.Approach(6, length=0.51), SLAB)


def test_the_forces_of_a_parapet_in_service_hold_the_wheel_in_both_editions():
    """林道橋 8-15-4 8, without wall friction: K = 1/3."""
    moment = (100 / 1.375 * (2.2 * log(11) - 2) + 19 * 8 / 6) / 3
    found = [
        s.design_parapet(replace(FILL, wall_friction=0), 2, replace(SLAB, edition=e)).moment for e in Edition
    ]
    assert found == pytest.approx([moment] * 2)


def test_the_figure_of_a_wing_gives_the_pressure_at_rest():
    """K·q at the top, and K·(q + γ·h) at the foot."""
    figure = s.design_wing(FILL, s.WingType.SIDE_WALL, 3, 4, SLAB).figures()[0]
    assert [part.text for part in figure.views[1].parts if hasattr(part, "text")] == ["5.0", "43.0 kN/m²"]
