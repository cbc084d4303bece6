"""The tied row, by 中国地整 設計マニュアル 第5章 2-7 written out."""

from dataclasses import replace
from math import pi, radians, tan

import pytest
from pytest import approx

from kiso_calc.core import InputError, Working
from kiso_calc.core.results import Worked
from kiso_calc.temporary.cofferdam.double_wall import Earthquake
from kiso_calc.temporary.cofferdam.tied_wall import TiedCase, design_tied_wall
from tests.support import quantities, rows_of
from tests.temporary.cofferdam.parts import DAM, bed, checks, clay, sand
from tests.working_audit import faults

KA = tan(radians(27.5)) ** 2
SAND = bed(sand(40))


def design(ground=SAND, quake=None, dug=0.0, **changes):
    dam = replace(DAM, **changes)
    w = Working(dam.overrides)
    wall = design_tied_wall(w, ground, dam, "矢板", dug, quake)
    assert not faults(Worked(w))
    return wall, w


def test_a_low_tie_is_governed_by_the_overhang():
    wall, w = design(tie_depth=3)
    overhang = KA * (10 * 3 * 1.5 + 38 * (1 + 2 / 3) + 38 / 2 + 5 / 3) + 5 / 3
    assert quantities(Worked(w))["矢板の最大曲げモーメント"] == approx(overhang)
    assert wall.moment_limit == approx(270 * 0.6 * 1340 / 1e3)


@pytest.mark.parametrize(("ground", "support"), [(bed(clay(40, 200)), 0.75), (bed(sand(60, 13)), 5)])
def test_the_virtual_support_lies_between_its_bounds(ground, support):
    wall, _ = design(ground)
    (case,) = wall.cases
    assert case.support == support and case.moments[-1] == approx((4 + support, 0))
    assert case.diagrams[1].pieces[-1].bottom == approx(max(case.balance.toe, 4 + support))


def test_the_moment_diagram_runs_from_the_tie_to_the_support():
    wall, w = design()
    rows = rows_of(Worked(w), "矢板の曲げモーメント分布")
    assert rows[0] == [0.5, 0] and max(row[1] for row in rows) == approx(wall.cases[0].moment, rel=0.01)


@pytest.mark.parametrize(("dug", "needed", "length"), [(0, 3, 7.5), (2.4, 5.4, 10)])
def test_a_blank_embedment_rounds_the_whole_length_up(dug, needed, length):
    wall, w = design(crest=4.2, dug=dug)
    assert (checks(w)["矢板の根入れ長"].limit, wall.embedment) == approx((needed, length - 4.2))
    assert quantities(Worked(w))["矢板の全長"] == approx(length)


def test_each_part_takes_the_situation_that_governs_it():
    """A light earthquake at low water asks less than the flood; a strong one at high water, more."""
    for quake, governing in ((Earthquake(0.01, 0.5), 0), (Earthquake(0.15, 3), 1)):
        _, w = design(quake=quake)
        found, rows = quantities(Worked(w)), rows_of(Worked(w), "矢板の状態別の結果")
        names = ("矢板のつり合い深さ", "矢板の最大曲げモーメント", "タイロッドの張力")
        assert [found[name] for name in names] == rows[governing][1:]
        assert all(a > b for a, b in zip(rows[governing][1:], rows[1 - governing][1:], strict=True))


def test_weak_ground_counts_only_once_the_toe_is_in_it():
    ground = bed(sand(3.5), clay(12, 5, 14), sand(20))
    assert [TiedCase.of(ground, DAM).holds_at(4 + depth) for depth in (3.5, 15)] == [True, False]


def test_three_wales_share_the_pull():
    wall, w = design(wales=3, tie_spacing=2)
    pull = wall.cases[0].pull
    assert checks(w)["タイロッド腹起しの曲げ応力度"].value == approx(pull * 2 / 10 / 3 / DAM.wale.zx / 1e3)
    assert checks(w)["タイロッド腹起しのせん断応力度"].value == approx(0.6 * pull / 3 * 1e3 / (178 * 7.5))


def test_an_upset_thread_leaves_the_shank_to_govern():
    wall, w = design(tie_area=1300)
    assert checks(w)["タイロッドの応力度"].value == approx(wall.cases[0].pull * 1e3 / (pi * 18**2))


@pytest.mark.parametrize(("ratio", "taken"), [(1, True), (1.01, False), (0.0005, True), (0, False)])
def test_the_thread_is_a_part_of_the_shank(ratio, taken):
    overrides = {"ねじ部の有効断面積比": ratio}
    if taken:
        wall, w = design(overrides=overrides)
        assert checks(w)["タイロッドの応力度"].value == approx(
            wall.cases[0].pull * 1e3 / (ratio * pi * 18**2)
        )
    else:
        with pytest.raises(InputError, match="有効断面積比"):
            design(overrides=overrides)


@pytest.mark.parametrize(("spacing", "remarked"), [(1.59, True), (1.6, False), (2, False), (2.01, True)])
def test_the_usual_spacing_of_the_rods(spacing, remarked):
    assert any("おおむね" in remark for remark in design(tie_spacing=spacing)[1].remarks) == remarked


@pytest.mark.parametrize(
    ("name", "sound", "unsound"),
    [
        ("矢板の根入れ長", {"embedment": 3.1}, {"embedment": 2.9}),
        ("矢板の応力度", {}, {"crest": 8, "water": 7}),
        ("タイロッドの応力度", {}, {"tie_diameter": 28}),
        ("タイロッドの最小径", {"tie_diameter": 29}, {"tie_diameter": 27}),
        ("タイロッド間隔", {"tie_spacing": 1.2}, {"tie_spacing": 2.5}),
    ],
)
def test_each_check_passes_and_fails(name, sound, unsound):
    assert [checks(design(**changes)[1])[name].verdict for changes in (sound, unsound)] == ["OK", "NG"]


def test_mud_between_the_balance_depth_and_the_toe_is_a_doubt():
    ground = bed(sand(3.5), clay(12, 5, 14), sand(20))
    found = ("矢板のつり合い深さより下の地盤" in checks(design(ground, embedment=d)[1]) for d in (3.5, 15))
    assert list(found) == [False, True]


def test_a_pull_above_the_manuals_is_pointed_out():
    stiff = design(bed(clay(40, 300, 19)), tie_depth=0, surcharge=0)[1]
    assert [any("上回ります" in remark for remark in w.remarks) for w in (design()[1], stiff)] == [
        True,
        False,
    ]


def test_the_working_starts_at_the_crest_and_ends_with_both_situations():
    steps = Worked(design(quake=Earthquake(0.01, 0.5))[1]).steps()
    assert any("主働" in step.label and "0.00 m" in step.label for step in steps)
    assert [step.table.name for step in steps if step.table][-1] == "矢板の状態別の結果"
