"""The order of work, against the rules of the guide followed by hand."""

import pytest

from kiso_calc.core import InputError
from kiso_calc.retaining import Dig, SupportKind, Wall, WallSection, WallSupport
from kiso_calc.retaining.schedule import schedule, with_removals

WALL = Wall(6, WallSection.diaphragm(1))


def restrut(depth, **more):
    return WallSupport(depth, SupportKind.RESTRUT, **more)


def work(supports, *depths):
    return [(phase.work, phase.dig.depth) for phase in schedule(WALL, supports, [Dig(z) for z in depths])]


def test_each_stage_digs_1_m_below_the_next_support():
    assert work([WallSupport(-0.5), WallSupport(3)]) == [
        ("掘削", 0.5),
        ("1段設置、掘削", 4),
        ("2段設置、掘削", 6),
    ]
    assert work([WallSupport(0, set_at=1), WallSupport(3)]) == [("1段設置、掘削", 4), ("2段設置、掘削", 6)]
    assert work([]) == [("掘削", 6)]


@pytest.mark.parametrize(
    ("depths", "stage"),
    [
        ((2, 3, 6), 3),
        ((2, 3.1, 6), 2),
        ((2, 2.5, 3, 6), 4),
        ((2, 2, 3, 6), 2),
        ((1, 2.5, 6), 3),
        ((2, 2.5, 4, 6), 3),
    ],
)
def test_a_support_is_set_after_the_last_dig_within_1_m_of_it(depths, stage):
    phases = schedule(WALL, [WallSupport(2)], [Dig(z) for z in depths])
    assert [phase.number for phase in phases if phase.sets] == [stage]


def test_a_support_near_the_base_is_set_before_the_last_dig():
    assert work([WallSupport(5.2)], 5.3, 6) == [("掘削", 5.3), ("1段設置、掘削", 6)]


def test_removals_are_numbered_from_the_bottom_after_the_stages_that_are_named():
    def stages(supports, **options):
        return [(s.set_at, s.removed_at) for s in with_removals(supports, 0, 6, **options)]

    struts = [WallSupport(1), WallSupport(4)]
    assert stages([*struts, restrut(2), restrut(5)]) == [(None, 2), (None, 1), (2, None), (1, None)]
    named = [*struts, restrut(4.5, set_at=4), restrut(5, set_at=6), restrut(2)]
    assert stages(named, always=True) == [(None, 7), (None, 6), (4, None), (6, None), (7, None)]


def test_the_work_of_a_stage_names_ten_levels_at_most():
    def first(count):
        return work([WallSupport(n - count, set_at=1) for n in range(count)])[0][0]

    ten = "1・2・3・4・5・6・7・8・9・10"
    assert (first(10), first(11)) == (f"{ten}段設置、掘削", f"{ten}ほか段設置、掘削")


@pytest.mark.parametrize(
    ("make", "inside", "outside"),
    [
        (lambda x: with_removals([WallSupport(2, backfill=x)], 0, 6), 2.1, 2),
        (lambda x: with_removals([WallSupport(2, backfill=x)], 0, 6), 6, 6.1),
        (lambda x: with_removals([WallSupport(-1, backfill=x)], 0, 6), 0.5, -0.5),
        (lambda x: work([], x, 6), 0.01, 0.009),
        (lambda x: work([WallSupport(1, removed_at=x)]), 200, 201),
    ],
)
def test_the_ends_of_possible_input(make, inside, outside):
    make(inside)
    with pytest.raises(InputError):
        make(outside)
