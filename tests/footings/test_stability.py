"""The worst of several cases, by hand."""

from dataclasses import replace

import pytest

from kiso_calc.core import InputError, Working
from kiso_calc.core.loads import LoadCase, LoadKind
from kiso_calc.core.results import Worked
from kiso_calc.footings import (
    check_stability,
)
from kiso_calc.ground import Profile
from tests.footings.bases import (
    BASE,
    DENSE,
    H24,
    SAND,
    check,
    pair,
    run,
    value,
)


def test_the_envelope_shows_the_worst_case_of_each_check():
    """Each case is the worst in one way. The quake slides harder, but has the higher limit."""
    cases = [
        LoadCase("押す", LoadKind.NORMAL, 6000, 1500, 600),
        LoadCase("回す", LoadKind.NORMAL, 8000, 100, 6400),
        LoadCase("重い", LoadKind.NORMAL, 16_800, 100, 0),
        LoadCase("地震", LoadKind.SEISMIC, 9000, 1800, 9000),
    ]
    check_stability(w := Working(), SAND, H24, cases, {}, envelope=True)
    result = Worked(w)
    names = "転倒", "地盤反力度", "滑動"
    assert [check(result, name).reason for name in names] == ["回す", "重い", "押す"]
    assert [pair(result, name) for name in names] == [(0.8, 1), (350, 400), (1500, 2400)]
    extremes = [value(result, f"常時の{name}") for name in ("偏心量", "最大地盤反力度", "滑動安全率")]
    assert extremes == pytest.approx([0.8, 350, 2.4])


def test_the_soil_table_must_go_on_under_the_base():
    with pytest.raises(InputError, match="底面より下"):
        run(Profile([replace(DENSE, thickness=2)]), BASE)
