"""Which direction and case the checks of a body report."""

import pytest
from pytest import approx

from kiso_calc.columns import check_stability
from kiso_calc.columns.body import check_body
from kiso_calc.core import Edition, Working
from kiso_calc.core.loads import Direction, LoadCase, LoadKind
from kiso_calc.ground import Profile
from tests.columns.models import SAND, box, value
from tests.support import rows_of


def checked(*cases, **changes):
    found = check_stability(Profile([SAND]), box(**changes), cases)
    return found, {(row[0], row[1]): row[2:4] for row in rows_of(found, "ケース別照査")}


def shaken(name, direction, moment):
    return LoadCase(name, LoadKind.SEISMIC, 9000, 0, moment, direction)


@pytest.mark.parametrize(("across", "worst"), [(5000, "橋軸"), (25_000, "直角")])
def test_each_check_is_that_of_the_direction_that_uses_most(across, worst):
    cases = shaken("橋軸", Direction.LONGITUDINAL, 20_000), shaken("直角", Direction.TRANSVERSE, across)
    found, table = checked(*cases, edition=Edition.H24)
    name = "コンクリートの圧縮応力度"
    assert value(found, name) == table[worst, name][0] == max(table[case.name, name][0] for case in cases)
    assert any(f"本体の照査（{worst}方向）" in step.label for step in found.steps())
    names = [q.name for q in found.quantities()]
    assert len(names) == len(set(names))


def test_the_limit_counts_as_well_as_the_stress():
    """The earthquake stresses the concrete more, but is allowed 1.5 times as much."""
    cases = (
        LoadCase("常時", LoadKind.NORMAL, 20_000, 0, 4000),
        LoadCase("地震時", LoadKind.SEISMIC, 31_000, 0, 0, Direction.TRANSVERSE),
    )
    found, table = checked(*cases, edition=Edition.H24)
    assert value(found, "コンクリートの圧縮応力度") == table["常時", "コンクリートの圧縮応力度"][0]


def test_h29_gives_the_stresses_of_the_direction_that_is_bent_most_for_reference():
    cases = [shaken("橋軸", Direction.LONGITUDINAL, 9000), shaken("小", Direction.TRANSVERSE, 100)]
    cases.append(shaken("大", Direction.TRANSVERSE, 25_000))
    (h29, _), (h24, _) = (checked(*cases, edition=edition) for edition in (Edition.H29, Edition.H24))
    assert value(h29, "コンクリートの圧縮応力度") == approx(value(h24, "コンクリートの圧縮応力度"))


def test_a_direction_without_a_normal_case_takes_the_axial_force_of_the_other():
    cases = (
        LoadCase("常時", LoadKind.NORMAL, 9000, 300, 900),
        LoadCase("地震時", LoadKind.SEISMIC, 9000, 0, 0, Direction.TRANSVERSE),
    )
    found = check_stability(Profile([SAND]), box(edition=Edition.H24), cases)
    _, across = check_body(Working(), found.outcomes)
    assert {(round(f.axial), f.moment, f.shear) for f in across.forces if f.name == "常時"} == {(9000, 0, 0)}
