"""A footing's overhangs, against FORUM8's printed H24 samples (Kui_4, Kui_5, Kui_8) and closed forms."""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from kiso_calc.core import Edition, InputError
from kiso_calc.core.loads import LoadKind
from kiso_calc.core.steps import StepKind
from kiso_calc.members import DesignState, Mat, Mats, Pressure, Slab, SlabCase, Stirrups, Support, check_slab
from kiso_calc.members.overhang import ROOT, Cut, Overhang
from tests.members.strips import limit_moments
from tests.working_audit import faults

NORMAL, SEISMIC, LEVEL2 = LoadKind.NORMAL, LoadKind.SEISMIC, DesignState.LEVEL2


def even(value, length=100.0):
    return Pressure("自重", -length / 2, length / 2, value, value)


def checked(slab, *cases, edition=Edition.H24):
    found = check_slab(slab, cases, edition)
    assert not faults(found)
    return {check.name.removeprefix(slab.title): check for check in found.checks()}


@pytest.mark.parametrize(
    ("width", "length", "printed"), [(5.5, 1.4, (1568.03, 1005.07)), (4.5, 1.6, (1586.40, 1361.67))]
)
def test_kui5(width, length, printed):
    overhang = Overhang.of(1, 1 + length, width, 1.5, [even(24.5 * 1.5)], [Support(1 + length - 0.75, 1851)])
    assert overhang.forces(ROOT) == approx(printed, abs=0.01)


# The sample is pushed towards its far end, which is +x here. Its rows are 1.2 to 10.3 m from the near edge.
KUI4_ROWS = [
    Support(x - 5.75, vertical, 133.42 / 1.25, -2515.97)
    for x, vertical in ((1.2, 3909.03), (4.233, 4610.55), (7.267, 5312.30), (10.3, 6013.81))
]
KUI4_WEIGHT = even(24.5 * 2.5 + 19 * 2)


def test_kui4():
    near, far = (Overhang.of(1.1 * s, 5.75 * s, 8.5, 2.5, [KUI4_WEIGHT], KUI4_ROWS) for s in (-1, 1))
    shear, moment = near.forces(ROOT)
    assert (shear, moment) == approx((8519.58 - 3922.86, 20707.54 - 9120.64), abs=0.05)
    assert moment / 8.5 == approx(1363.16, abs=0.01)
    assert far.forces(ROOT) == approx((11326.11 - 3922.86, 17664.10 - 9120.64), abs=0.05)
    outer = Cut("", 3.45)
    assert [force / 8.5 for force in near.forces(outer)] == approx([340.79, 240.23], abs=0.01)
    assert near.span(outer) == approx(3.45)


def kui8(width, column_width, bottom, top):
    """Its overhang is 2.85 m beside a column of 2.7 m, with piles 1.65 m from the face."""
    mats = Mats(Mat(bottom, 0.2), Mat(top, 0.11))
    return Slab("版", 8.4, width, 2.5, (-1.35, 1.35), column_width, mats)


def under(force, kind=NORMAL, state=None):
    return SlabCase("a", kind, state, [], [Support(3.0, force)])


def test_kui8_in_bending():
    # Effective widths of 7.4 + 2 × 2.3 = 12.0 and 6.39 + 2.39 = 8.78.
    found = checked(kui8(14.4, 7.4, 47629.8 / 12, 2000), under(12963.75 / 1.65))
    assert found["（下側引張）のコンクリートの圧縮応力度"].value == approx(2.16, abs=0.005)
    assert found["（下側引張）の鉄筋の引張応力度"].value == approx(126.93, abs=0.01)
    least = found["（下側引張）の最小鉄筋量（ひび割れ曲げモーメント）"]
    assert (12 * least.value, 12 * least.limit) == approx((23920.96, 37228.61), rel=1e-3)
    found = checked(kui8(14.4, 6.39, 4000, 18241.2 / 8.78), under(-4463.27 / 1.65, SEISMIC))
    assert found["（上側引張）のコンクリートの圧縮応力度"].value == approx(1.26, abs=0.005)
    assert found["（上側引張）の鉄筋の引張応力度"].value == approx(107.72, abs=0.01)


@pytest.mark.parametrize(
    ("force", "kind", "face", "printed"),
    [(9132.81, NORMAL, "下側", 27881.11), (-1833.66, SEISMIC, "上側", 20684.45)],
)
def test_kui8_in_shear(force, kind, face, printed):
    slab = kui8(14.4, 7.4, 114 * 506.7 / 14.4, 58 * 506.7 / 14.4)
    check = checked(slab, under(force, kind))[f"（{face}引張）のせん断力"]
    assert (14.4 * check.value, 14.4 * check.limit) == approx((abs(force), printed), rel=2e-4)


@pytest.mark.parametrize(("force", "face", "width"), [(1000, "下側", 14.4), (-1000, "上側", 5 + 1.5 * 2.39)])
def test_level_2_has_its_own_widths(force, face, width):
    found = checked(kui8(14.4, 5, 4000, 2000), under(force, SEISMIC, LEVEL2))
    assert found[f"（{face}引張）のレベル2の曲げモーメント"].value == approx(1650 / width)


WALL = Slab("底版", 6, 10, 1.2, (0.0, 1.0), 10, Mats(Mat(3000, 0.15), Mat(2000, 0.1)))


def test_on_the_ground_under_a_trapezoid():
    """The toe carries 200 to 260 upwards less 30; the heel 80 to 170 upwards less 180."""
    loads = [Pressure("地盤反力", -3, 3, -80, -260), even(30), Pressure("土", -3, 0, 150, 150)]
    found = check_slab(WALL, [SlabCase("a", NORMAL, None, loads)], Edition.H24)
    values = {q.name: q.value for q in found.quantities()}
    assert not faults(found)
    assert values["底版（下側引張）の全幅の曲げモーメント"] == approx(10 * (170 + 2 * 230) * 2**2 / 6)
    assert values["底版（上側引張）の全幅の曲げモーメント"] == approx(10 * (10 + 2 * 100) * 3**2 / 6)
    assert values["底版（下側引張）の全幅のせん断力"] == approx(10 * (188 + 230) / 2 * 1.4)
    spans = [step.value for step in found.steps() if step.label == "せん断スパン" and step.formula]
    assert spans == approx([420 / 400, 315 / 165 + 0.5])


def test_a_stretched_top_without_bars_is_not_ok():
    slab = replace(WALL, front=Mats(WALL.front.bottom))
    assert checked(slab, SlabCase("a", NORMAL, None, [even(5)]))["（上側引張）"].is_doubt
    assert not checked(slab, SlabCase("a", NORMAL, None, [even(-5)]))["（上側引張）"].applies


def test_h29_asks_once_for_the_case_of_fatigue():
    found = checked(WALL, SlabCase("a", SEISMIC, DesignState.LEVEL1, [even(50)]), edition=Edition.H29)
    assert [name for name, check in found.items() if check.is_doubt] == ["（下側引張）の疲労に対する耐久性能"]


def test_the_outer_piles_are_checked_in_shear_within_half_the_thickness():
    found = checked(WALL, SlabCase("a", NORMAL, None, [], [Support(1.4, 9000)]))
    assert found["（下側引張）のせん断力"].value == approx(900)


@pytest.mark.parametrize("change", [{"faces": (2.5, 3.5)}, {"column_width": 11}, {"thickness": 0.25}])
def test_what_does_not_fit_is_refused(change):
    with pytest.raises(InputError):
        replace(WALL, **change)


@settings(max_examples=25, deadline=None, derandomize=True)
@given(st.lists(st.tuples(*[st.floats(-4000, 9000)] * 3), min_size=2, max_size=4), st.sampled_from(Edition))
def test_cases_together_are_as_bad_as_the_worst_alone(reactions, edition):
    slab = replace(WALL, stirrups=Stirrups(400, 500))
    cases = [
        SlabCase(str(i), NORMAL, None, [even(60)], [*map(Support, (-2.4, -1.0, 2.4), forces)])
        for i, forces in enumerate(reactions)
    ]

    def usage(some):
        return max(check.ratio or 0 for check in check_slab(slab, some, edition).checks())

    assert usage(cases) == approx(max(usage([case]) for case in cases), rel=1e-6)


def test_reactions_from_an_array_are_checked_like_plain_numbers():
    def case(*row):
        return SlabCase("a", NORMAL, None, [even(5)], [Support(*row)])

    assert checked(WALL, case(*np.array([2.4, 900]))) == checked(WALL, case(2.4, 900))


def test_the_tables_of_a_slab_hold_the_statics_of_each_overhang():
    # 10 m of width under 20 kN/m² weigh 200 kN/m. The faces are at 0 and 1 m, the tips at −3 and 3 m.
    light = SlabCase("軽", NORMAL, None, [even(20)], [Support(2.5, 1000), Support(-2, -300)])
    heavy = light._replace(name="重", supports=[Support(2.5, 2000)])
    found = check_slab(WALL, [heavy, light], Edition.H24)
    assert [row[1:] for row in found.force_rows() if row[1] == "軽" and row[2] == "後側"] == [
        ["軽", "後側", "付け根", 0, None, approx(-600 - 900)],
        ["軽", "後側", "h/2", 0.6, approx(-300 - 480), approx(-420 - 576)],
        ["軽", "後側", "1列目の杭", 2, approx(-300 - 200), approx(-100)],
        ["軽", "後側", "1列目の杭の外側", 2, approx(-200), approx(-100)],
    ]
    assert found.governing_rows() == [
        ["底版（下側引張）", "重", "前側", "付け根", 0, None, approx(3000 - 400)],
        ["底版（下側引張）", "重", "前側", "1列目の杭", 1.5, approx(2000 - 100), None],
        ["底版（上側引張）", "軽", "後側", "付け根", 0, None, approx(-1500)],
        ["底版（上側引張）", "軽", "後側", "h/2", 0.6, approx(-780), None],
    ]
    places, moments = zip(*found.moments_along(1, level2=False), strict=True)
    assert places == approx((0, 0.6, 1.5, 1.5, 2))
    assert np.array(moments) == approx(np.array([[2600, 1100], [1604, 704], [-25, -25], [-25, -25], [0, 0]]))
    assert found.moments_along(1, level2=True) == []


def test_each_overhang_is_checked_on_its_own_bars():
    slab = replace(WALL, back=Mats(Mat(1500, 0.2)))
    found = checked(slab, SlabCase("a", SEISMIC, LEVEL2, [even(-20)]))
    front, back = (found[f"{side}（下側引張）のレベル2の曲げモーメント"] for side in ("前側", "後側"))
    assert (front.value, back.value) == approx((20 * 2**2 / 2, 20 * 3**2 / 2))
    strips = [
        limit_moments(1.2, 24, [(cover - 0.6, area)], 345, 0, width=np.ones_like, elastic=None)[0]
        for area, cover in ((3000, 0.15), (1500, 0.2))
    ]
    assert [front.limit, back.limit] == approx(strips, rel=1e-4)


@pytest.mark.parametrize("force", [0.4, -0.4])
def test_the_slightest_load_goes_to_the_face_that_it_stretches(force):
    found = check_slab(WALL, [SlabCase("a", NORMAL, None, [], [Support(2.5, force)])], Edition.H24)
    face = "底版（下側引張）" if force > 0 else "底版（上側引張）"
    assert [(row[0], *row[5:]) for row in found.governing_rows()] == [
        (face, None, approx(1.5 * force)),
        (face, force, None),
    ]


def test_where_shear_and_root_disagree_on_the_stretched_face_both_are_checked():
    # The inner piles sag the root, by 900 × 0.4 − 100 × 1.5, and the outer ones pull.
    found = checked(WALL, SlabCase("a", NORMAL, None, [], [Support(1.4, 900), Support(2.5, -100)]))
    assert [found[f"（{face}引張）のせん断力"].value for face in ("下側", "上側")] == approx([10, 10])


def test_of_equal_demands_the_first_governs_and_a_wall_needs_no_effective_width():
    first = SlabCase("先", NORMAL, None, [], [Support(2.5, 900)])
    found = check_slab(WALL, [first, first._replace(name="後")], Edition.H24)
    assert {row[1] for row in found.governing_rows()} == {"先"}
    assert not any("有効幅" in note for note in found.notes())
    # The section in shear is that at h/2, with 0.9 m to the piles.
    shown = [(step.symbol, step.value) for step in found.steps() if step.kind is StepKind.GIVEN]
    assert [value for symbol, value in shown if symbol == "M"] == approx([135, 81])
    assert {value for symbol, value in shown if symbol == "N"} == {0}


def test_the_bars_of_a_face_lie_in_its_half():
    assert replace(WALL, back=Mats(Mat(3000, 0.59)))
    with pytest.raises(InputError, match="1/2"):
        replace(WALL, back=Mats(Mat(3000, 0.6)))
