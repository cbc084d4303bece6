"""Which circles decide heaving. Expected values are Fs = 2·Σ c·θ / (γH + q), with each arc's angle by geometry."""

from math import acos, cos, pi

import pytest

from kiso_calc.core import InputError
from kiso_calc.excavation import stability_number
from kiso_calc.excavation.surface import Bank
from tests.excavation.pits import base
from tests.retaining.support import check, clay, estimated, printed_values, sand, values

approx = pytest.approx


def safety(radius, c, weak=None, weak_top=None):
    """In clay of cohesion `c`, with the circle's lowest part in a weaker clay from the depth `weak_top`."""
    in_weak = 2 * acos((weak_top - 4) / radius) if weak else 0
    return 2 * (c * (pi / 2 + acos(2 / radius) - in_weak) + (weak or 0) * in_weak) / 106


def safe_radius(c):
    """That whose angle gives 1.2 in uniform clay."""
    return 2 / cos(1.2 * 106 / (2 * c) - pi / 2)


def heaving(*layers, **lines):
    found = base(*layers, sand(20), **{"根入れ長": 2} | lines).heaving
    return found.mode.check.verdict, found.mode.check.value, found.radius, found.mode.embedment


def test_a_thin_seam_of_mud_is_not_stepped_over():
    _, value, radius, _ = heaving(clay(10.2, 29), clay(0.1, 0.5), clay(20, 29))
    assert (radius, value) == approx((6.3, safety(6.3, 29, 0.5, 10.2)))


def test_circles_wider_than_a_trench_decide_only_where_its_own_pass():
    def in_trench(*layers):
        return heaving(*layers, 掘削幅=6)

    assert in_trench(clay(14, 28)) == ("OK", approx(safety(4, 28)), 4, approx(safe_radius(28) - 2))
    assert in_trench(clay(10.5, 28), clay(3.5, 5)) == ("－", approx(safety(10, 28, 5, 10.5)), 10, 8)
    assert in_trench(clay(8, 28), clay(2, 5)) == ("NG", approx(safety(6, 28, 5, 8)), 6, 4)
    assert in_trench(clay(13, 15)) == ("NG", approx(safety(4, 15)), 4, 7)


def test_a_wall_that_is_safe_only_beyond_the_width_goes_as_deep_as_that_circle():
    for width in (7, 10):  # The circle's radius is 8.06 m.
        assert heaving(clay(20, 22), 掘削幅=width)[3] == approx(safe_radius(22) - 2)


def test_a_wall_to_the_bottom_of_the_clay_leaves_no_circle():
    assert heaving(clay(10, 15), 根入れ長=4) == ("－", None, None, 4)


def test_mud_to_the_end_of_the_soil_table_gives_no_required_embedment():
    assert base(clay(12, 15)).heaving.mode.embedment is None


def test_soldier_piles_require_nothing_or_cannot_help():
    assert heaving(clay(8, 80), clay(1, 29), 遮水性="なし")[::3] == ("OK", 0)
    assert heaving(clay(9, 29), 遮水性="なし") == ("NG", approx(safety(2, 29)), 2, None)


def test_mud_at_the_toe_fails_whatever_the_friction_of_the_sand_above():
    assert heaving(sand(11), clay(0.1, 10), 根入れ長=5)[0] == "NG"


@pytest.mark.parametrize("strut", [4, None])
def test_a_stability_number_of_exactly_3_14_passes(strut):
    found = base(clay(30, 96 / 3.14), 最下段切ばり深さ=strut)
    assert (found.heaving.circles, values(found, "ヒービングの必要根入れ長")) == (None, [0])
    assert stability_number(16, 6, 32).value == 3


def test_a_cantilever_requires_no_embedment_for_mud_that_is_only_a_doubt():
    far, near = (base(sand(top), clay(9, 10), 最下段切ばり深さ=None) for top in (13, 7))
    assert (values(far, "必要根入れ長"), values(near, "安定数")) == ([0], approx([10.8]))


def test_clay_without_cohesion_is_refused():
    with pytest.raises(InputError, match="c が 0"):
        base(clay(30, 0))


def test_estimated_cohesion_is_noted_as_deep_as_the_circles_go():
    found = base(*(clay(h, None, n=3) for h in (3, 8, 4, 9)), sand(9), 掘削幅=10)
    assert estimated(found, "c") == found.ground.titles([1, 2])
    assert check(found, "ヒービング").value == approx(safety(6, 18))


@pytest.mark.parametrize(("reach", "moment"), [(1, 0), (3.5, 0.75 * 3), (8, 3 * 4 + 2 * 3 * 6.5)])
def test_a_banks_moment_is_that_of_its_triangle_and_rectangle(reach, moment):
    assert Bank(2, 1.5, 2).moment(reach) == approx(moment)
    assert Bank(2, 1.5).moment(3) == approx(3 * 2)


def test_the_working_numbers_the_loads_from_1():
    found = base(clay(30, 50), 集中荷重=120, 集中荷重までの距離=1, 集中荷重の幅=2)
    assert printed_values(found, "帯状荷重への換算値") == [120 / (2 * 4)]
    assert "Q1" in [step.symbol for step in found.steps()]
