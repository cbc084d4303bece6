"""Where a pile's section may change, on Chang's moments (中国地整 表4-1-17)."""

from dataclasses import replace
from math import exp, pi, sin

import pytest
from pytest import approx

from kiso_calc.core import Edition, InputError
from kiso_calc.core.loads import LoadKind
from kiso_calc.piles import Method, MomentDiagram, Pile, section_changes
from kiso_udfs import result_of
from tests.piles.bodies import (
    CAST,
    H24,
    PHC,
    PIPE,
    SC,
    chang,
    forces,
    items,
)
from tests.support import block, quantities, rows_of
from tests.working_audit import faults

STEEL = Pile(Method.INNER_EXCAVATION, 0.8, 30, edition=Edition.H24, steel_thickness=19)


@pytest.mark.parametrize(
    "pile, moment, sections",
    [
        (PIPE, 1900, ["鋼管杭 t = 19 mm", "鋼管杭 t = 12 mm", "鋼管杭 t = 9 mm"]),
        (CAST, 1100, ["D25×24本", "D25×12本", "D22×12本"]),
        (PHC | {"PHC種別": "C種"}, 260, ["PHC杭 C種", "PHC杭 A種"]),
        (SC, 400, ["SC杭 t = 9 mm", "PHC杭 B種", "PHC杭 A種"]),
        (CAST | {"主鉄筋本数": 10}, 400, ["D25×10本"]),
    ],
)
def test_section_changes_follow_changs_moments(pile, moment, sections):
    changes = items(
        "KISO_PILE_SECTION_CHANGES",
        pile,
        chang(moment),
        {"設計状況": "地震時", "最大軸力": 900, "最小軸力": 300},
    )
    half = changes("la") / 4
    assert (2 * exp(-half) * sin(half), half > pi / 4) == (pytest.approx(0.5, abs=1e-4), True)
    assert changes("lmF") == pytest.approx(2 * pi, abs=0.025)
    pieces = changes("断面変化")[1:]
    assert ([piece[1] for piece in pieces], changes("総合判定")) == (sections, "OK")
    assert all(piece[2] >= 1.2 * 2 * pi + 0.1 for piece in pieces[1:])


def test_each_lower_section_passes_where_it_starts():
    moments, conditions = chang(1900, 0.15), {"設計状況": "地震時", "最大軸力": 2500, "最小軸力": 0}
    changes = items("KISO_PILE_SECTION_CHANGES", PIPE, moments, conditions)
    assert changes("断面の数") == 3
    for _, name, top, *_ in changes("断面変化")[2:]:
        moment = max(max(abs(a), abs(b)) for z, a, b in moments[1:] if z >= top - 0.1)
        lower = PIPE | {"板厚": float(name.split()[-2])}
        assert items("KISO_PILE_BODY", lower, forces(("地震時", 2500, moment, 0)))("総合判定") == "OK"


def test_the_moment_falls_to_half_where_the_last_case_does():
    depths = [0, 5, 10, 20]
    cases = [
        MomentDiagram("", "地震時", depths, moments, [], (0, 0))
        for moments in ([900, 0, 0, 0], [800, 600, 300, 0])
    ]
    assert (
        section_changes(Pile(Method.INNER_EXCAVATION, 0.8, 20, steel_thickness=19), cases).half_depth == 7.5
    )


def changes(pile, moment=300):
    cells = block(**pile), chang(moment), block(設計状況="地震時", 最大軸力=900, 最小軸力=300)
    return result_of("KISO_PILE_SECTION_CHANGES", *cells)


@pytest.mark.parametrize(
    "pile, unit, shortest",
    [(PIPE | H24, 0.5, 2), (CAST, 0.5, 2), (PHC | H24 | {"PHC種別": "C種"}, 1, 5), (SC | H24, 1, 5)],
)
def test_a_change_waits_for_the_moment_and_leaves_whole_pieces(pile, unit, shortest):
    moment = 230 if pile["杭径"] < 0.8 else 400
    found = changes(pile, moment)
    # The fixed head's second peak is at π/2β, and the hinged head's moment falls to half at βz = 1.37.
    assert (found.half_depth, found.governing.underground_peak_depth) == approx((5.47, 2 * pi), abs=0.1)
    first = found.pieces[1].top
    assert first % unit == 0 and 0 <= first - (1.2 * 6.3 + 0.1) < unit
    rows = next(iter(found.tables())).body()
    assert [row[2] for row in rows] == [0, *(row[3] for row in rows[:-1])]
    assert sum(row[4] for row in rows) == pile["杭長"] and all(row[4] >= shortest for row in rows)
    counts = [len(changes(pile | {"杭長": first + shortest + more}, moment).pieces) for more in (-0.1, 0)]
    assert counts == [1, 2]


def test_the_lighter_sections_keep_the_rules():
    cast = changes(CAST | {"主鉄筋径": "D32", "主鉄筋本数": 27})
    assert [piece.description for piece in cast.pieces] == ["D32×27本", "D32×14本", "D22×14本"]
    assert cast.pieces[2].top == cast.pieces[1].top + 2
    end = {q.name: q.value for q in cast.quantities()}["段落し鉄筋の下端"]
    assert end == approx(cast.pieces[1].top + 200 / (4 * 1.2) * 0.032)
    assert ["1/2" in remark for remark in cast.remarks()] == [True]  # 387.1 is under half of 794.2.
    assert not list(changes(CAST | {"主鉄筋径": "D29", "主鉄筋本数": 24}).remarks())
    assert changes(CAST | {"主鉄筋本数": 16}).pieces[1].description == "D22×16本"  # Eight would be 0.36%.
    pipe = changes(PIPE | H24)
    assert [piece.pile.steel_thickness for piece in pipe.pieces] == [19, 12, 9]
    assert [remark.split()[4] for remark in pipe.remarks()] == ["28", "12"]
    assert not list(changes(PIPE | H24 | {"板厚": 11}).remarks())


def diagram(fixed, hinged=(), depths=(0, 4, 8, 12, 30), name=""):
    return MomentDiagram(name, LoadKind.SEISMIC, depths[: len(fixed)], fixed, hinged, (0, 0))


@pytest.mark.parametrize(
    "fixed, limit, depth",
    [([9, 5, 1], 10, 0), ([9, 5, 1], 2, 7), ([9, 5, -3], 2, 8), ([-9, 0.8, 0], 0.2, 7), ([9, -6, 2], 3, 5.5)],
)
def test_a_limit_is_crossed_on_the_straight_line_between_two_points(fixed, limit, depth):
    assert diagram(fixed).last_above(limit) == approx(depth)


@pytest.mark.parametrize(
    "fixed, depth",
    [([-9, -5, -1], 0), ([-9, 1, 4], 8), ([-9, -1, 4, 2], 8), ([2, 9, 3], 4), ([-9, -5, 1, 2], 12)],
)
def test_the_peak_in_the_ground_follows_the_dying_head_moment(fixed, depth):
    assert diagram(fixed).underground_peak_depth == depth


def test_a_diagram_needs_three_points_and_some_moment():
    with pytest.raises(InputError, match="3 点"):
        diagram([9, 0])
    with pytest.raises(InputError, match="すべて 0"):
        section_changes(STEEL, [diagram([0, 0, 0])])
    assert section_changes(STEEL, [diagram([0.5, 0, 0])]).half_depth == 2


def test_each_change_waits_for_the_case_that_needs_the_thicker_plate_longest():
    """Without axial force a plate carries 1.5 × 140·Z in an earthquake."""
    cases = [diagram([1600, 1500, 1200, 700, 0], name="変動D+L"), diagram([1000, 0, 0, 0, 0])]
    found = section_changes(STEEL, cases)
    second, third = (210e3 * pi * (0.798**4 - (0.8 - t / 500) ** 4) / (32 * 0.798) for t in (12, 9))
    allowed = [0, 8 + (1200 - second) / 125, 8 + (1200 - third) / 125]
    assert [piece.allowed_from for piece in found.pieces] == approx(allowed)
    got = quantities(found)
    assert [got[f"第{n}断面変化位置"] for n in (1, 2)] == [11.5, 13.5]
    assert got["第3断面"] == "鋼管杭 t = 9 mm" and not faults(found)
    assert [step.value for step in found.steps() if step.symbol in ("l1", "l2")] == [11.5, 13.5]
    assert [row[0] for row in rows_of(found, "断面変化")] == ["第1断面", "第2断面", "第3断面"]


@pytest.mark.parametrize("length, count", [(4.4, 1), (4.5, 2)])
def test_a_change_needs_the_moments_of_a_hinged_head(length, count):
    found = section_changes(replace(STEEL, length=length), [diagram([100, 0, 0])])
    assert len(found.pieces) == count and found.pieces[-1].allowed_from == 0
    assert any(check.is_doubt for check in found.checks()) is (count > 1)


def test_a_lower_plate_keeps_a_millimetre_after_corrosion():
    found = section_changes(replace(STEEL, steel_thickness=14, corrosion=9), [diagram([1, 0, 0])])
    assert [piece.pile.steel_thickness for piece in found.pieces] == [14, 10]


@pytest.mark.parametrize("pitch, noted", [(299.5, False), (300.5, True)])
def test_halved_bars_are_lapped_and_should_stay_within_300_mm(pitch, noted):
    found = changes(CAST | {"杭径": 0.3 + 6 * pitch / 1000 / pi, "主鉄筋本数": 12, "杭長": 10}, 100)
    assert quantities(found)["段落し鉄筋の下端"] == approx(8 + 200 / (4 * 1.2) * 0.025)
    assert any("目安の 300 mm" in remark for remark in found.remarks()) is noted
