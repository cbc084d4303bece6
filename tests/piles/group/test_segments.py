"""Weights, Kv, negative friction and the group's bodies of a pile whose plate thins. Closed forms."""

from math import pi

from pytest import approx

from kiso_udfs import evaluate, result_of
from tests.piles.group.test_check import QUAKE, SOIL, SQUARE
from tests.support import block
from tests.working_audit import faults

PIPE = {"工法": "中掘り", "杭径": 1.0, "板厚": 16, "杭長": 22, "地下水位": 4, "適用基準": "H24"}
THINNED = PIPE | {"第2断面位置": 8, "第2断面板厚": 9}


def ring(plate, outer=1.0):
    return pi * (outer**2 - (1 - plate / 500) ** 2) / 4


def run(name, pile, *more):
    found = result_of(name, SOIL, block(**pile), *more)
    assert not faults(found)
    assert list(found.figures()) or name == "KISO_PILE_SPRINGS"
    return found


def values(found):
    return {key: q.value for q in found.quantities() for key in (q.name, q.symbol)}


def test_each_segment_has_its_own_weight_and_its_own_soil_inside():
    body = ring(16) * (77 * 8 - 10 * 4) + ring(9) * 67 * 14
    inside = (pi / 4 - ring(16)) * (4 * 16 + 4 * 7) + (pi / 4 - ring(9)) * (2 * 7 + 10 * 9 + 2 * 11)
    assert values(run("KISO_PILE_AXIAL", THINNED))["W"] == approx(body + inside)


def test_kv_takes_the_segments_in_series():
    ea = 2e8 * 22 / (8 / ring(16, 0.998) + 14 / ring(9, 0.998))
    assert values(run("KISO_PILE_SPRINGS", THINNED))["常時Kv"] == approx((0.010 * 22 + 0.36) * ea / 22)


def test_the_drag_is_held_against_the_weakest_segment():
    found = run("KISO_PILE_NEGATIVE_FRICTION", THINNED, block(杭頭の死荷重=900))
    assert values(found)["Ny"] == approx(235_000 * ring(9, 0.998))
    assert [need.name for need in found.open_needs()] == ["沈下による杭頭の突出"]


def test_a_lower_segment_is_checked_with_its_own_largest_moment():
    def rows(position):
        pile, rest = THINNED | {"第2断面位置": position}, (SQUARE, QUAKE, block(構造物="橋脚"))
        run("KISO_PILE_GROUP", pile, *rest)
        tables = (
            evaluate("KISO_PILE_GROUP", SOIL, block(**pile), *rest, item)
            for item in ("杭体断面力", "深度別断面力")
        )
        forces, by_depth = tables
        lower = max(row[3] for row in forces[1:] if row[-1] == 2)
        return lower, max(row[5] for row in by_depth[1:] if row[0] >= position - 1e-9)

    for position in (2, 10):
        lower, envelope = rows(position)
        assert envelope <= lower <= 1.05 * envelope
    assert rows(10)[0] < 0.7 * rows(2)[0]
