"""Yield, response and checks of 中国地整 1-5, on a bilinear spring that yields at kh = 0.5 and 60 mm."""

from math import sqrt

import numpy as np
import pytest
from pytest import approx

from kiso_calc.core import InputError, Working
from kiso_calc.core.results import Worked
from kiso_calc.core.sources import MECHANICS
from kiso_calc.foundation.ductility import ductility_limit
from kiso_calc.foundation.level2_loads import Abutment, Backfill, Demand, Pier, Plasticity
from kiso_calc.foundation.pile import Method, Pile
from kiso_calc.foundation.pushover import YieldsAtRestError
from kiso_calc.foundation.scenario import Wording, curve_table, run_scenario
from kiso_calc.ground.seismic.coefficients import GroundClass
from tests import working_audit
from tests.foundation.models import MASSES, Model, pushover
from tests.support import quantities

BEHIND = dict.fromkeys(
    ("soil_weight", "soil_height", "backfill_weight", "wall_height", "wall_width", "heel"), 0
)
TALL = MASSES | {"superstructure_height": 10}


def run(design, ductile=1.0, abutment=False, prefix="", plasticity=Plasticity.ALWAYS, r=None, **frame):
    lines = TALL | {"plasticity": plasticity} | ({} if r is None else {"stiffness_ratio": r})
    structure = Abutment(**lines, **BEHIND, backfill=Backfill.SAND) if abutment else Pier(**lines)
    at_base = None if abutment else 0.6
    demand = Demand(
        Working(), (0, 0, 0), (0, 0, 0), 0, 1, design, ductile, at_base, 0.7, next(iter(GroundClass))
    )
    limit = ductility_limit(Pile(Method.DRIVEN, 1, 20), False, abutment)
    wording = Wording("天端", "天端", MECHANICS, "降伏しません。")
    found = run_scenario(pushover(**frame), Model(prefix), wording, limit, structure, demand)
    w = Working()
    w.given("高さ", "hU", 10, "m")
    w.later(found.explain)
    w.checks += found.checks()
    assert not working_audit.faults(Worked(w))
    return found


def judged(found):
    """By name: the value, the limit and the verdict of the checks that apply."""
    return {c.name: approx((c.value, c.limit, c.verdict)) for c in found.checks() if c.applies}


def test_a_foundation_that_stays_elastic():
    found = run(0.4)
    assert quantities(found) == approx(
        {"降伏震度": 0.5, "降伏変位": 60, "降伏の要因": "水平", "応答塑性率": None, "応答変位": 48}
        | {"天端の水平変位": 32, "天端の回転角": 0.0016}
    )
    assert judged(found) == {"基礎の降伏": (0.5, 0.4, "OK"), "せん断力": (400, 900, "OK")}
    assert [c.name for c in found.checks() if not c.applies] == ["応答塑性率", "回転角", "塑性化する部材"]
    assert [c.name for c in run(0.4, abutment=True).checks() if not c.applies] == ["応答塑性率"]
    assert not found.bases() and not list(found.remarks())


@pytest.mark.parametrize("plasticity", [Plasticity.NEVER, Plasticity.LIQUEFIED])
def test_a_foundation_that_may_not_yield_has_no_response(plasticity):
    found = run(0.51, plasticity=plasticity)
    assert judged(found) == {"基礎の降伏": (0.5, 0.51, "NG"), "せん断力": (500, 900, "OK")}
    assert list(quantities(found).values())[3:] == [None] * 4


def test_a_pier_that_yields():
    """μ = (1 + 2²)/2. Past the yield 10 m up moves 840 mm for each 1 of kh."""
    found, kh = run(0.66, prefix="液状化時の", plasticity=Plasticity.LIQUEFIED), 0.5 + 90 / 840
    assert judged(found) == {
        "液状化時の応答塑性率": (2.5, 4, "OK"),
        "液状化時の回転角": (0.004 * kh, 0.02, "OK"),
        "液状化時の塑性化する部材": (0.5, 0.6, "OK"),
        "せん断力": (1000 * kh, 900, "OK"),
    }
    assert [basis.value for basis in found.bases()] == [4, 0.02] and not list(found.remarks())
    w = Working()
    w.given("高さ", "hU", 10, "m")
    found.explain(w)
    assert [s.value for s in w.steps() if s.symbol in ("δx", "khy")] == approx(
        [40, 0.5, 150 - 40 * kh], rel=1e-4
    )
    assert run(0.66, r=0.25).ductility == approx((-0.75 + sqrt(0.75 + 0.25 * 4)) / 0.25)


def test_a_yield_above_khf_is_itself_the_response():
    found = run(0.66, ductile=0.49)
    assert (found.ductility, found.response.factor) == approx((1, 0.5), rel=1e-4) and list(found.remarks())
    assert not list(run(0.66, ductile=0.51).remarks())


def test_an_abutment_counts_from_the_displacement_under_earth_pressure():
    """式(1.5.9). 100 kN at kh = 0 leave khy = 0.4, δ0 = 8 and δy = 56 mm."""
    found = run(0.8, ductile=0.8, abutment=True, constant=(100, 0, 0))
    assert found.response_displacement == approx(2.5 * 48 + 8, rel=1e-4)
    assert judged(found).keys() == {"応答塑性率", "せん断力"}
    assert judged(found)["応答塑性率"] == (128 / 56, 3, "OK") and len(found.bases()) == 1
    assert run(0.8, ductile=0.8, constant=(100, 0, 0)).response_displacement == approx(2.5 * 56, rel=1e-4)


@pytest.mark.parametrize(
    ("lines", "verdicts"),
    [
        ({"design": 0.4, "yields_at": 99}, {"基礎の降伏": "－", "せん断力": "OK"}),
        ({"design": 9, "yields_at": 99}, {"基礎の降伏": "NG", "せん断力": "－"}),
        (
            {"design": 0.66, "ductile": 9},
            {"応答塑性率": "NG", "回転角": "NG", "塑性化する部材": "OK", "せん断力": "－"},
        ),
    ],
)
def test_a_state_that_the_path_does_not_reach_is_not_ok(lines, verdicts):
    assert {c.name: c.verdict for c in run(**lines).checks() if c.applies} == verdicts


def test_a_foundation_must_stand_before_it_is_pushed():
    assert run(0.66, constant=(490, 0, 0)).yield_kh == 0.01
    with pytest.raises(InputError, match="ほとんど変位しない"):
        run(0.66, constant=(496, 0, 0))
    with pytest.raises(YieldsAtRestError):
        run(0.66, constant=(501, 0, 0))


def test_the_curve_runs_to_twice_the_yield_and_marks_its_points():
    dry, wet = run(0.4), run(0.3, prefix="液状化時の")
    rows = curve_table([dry, wet]).body()
    moved, kh, _, at_yield, response, sway, rotation = np.array(rows[: len(dry.path)], float).T
    assert moved[-4] < 120 <= moved[-1]
    assert moved == approx(np.interp(kh, [0, 0.5, 1.5], [0, 60, 900]), abs=1e-3)
    assert moved == approx(sway + 1e4 * rotation) and rotation == approx(0.004 * kh, abs=1e-9)
    assert (np.nansum(at_yield), np.nansum(response)) == approx((0.5, 0.4), rel=1e-4)
    assert [row[1] is None for row in rows] == [row[2] is not None for row in rows]
    assert rows[0][2] is None and rows[-1][1] is None
