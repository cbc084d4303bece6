"""The sections of a group at level 2, against the functions for one section and closed forms."""

from math import pi

import pytest
from pytest import approx

from kiso_calc.foundation.scenario import PULL_SIDE_RULE
from kiso_udfs import evaluate
from kiso_udfs.subjects.piles.examples import PIER_LAYOUT, PIER_PILE
from tests.piles.bodies import PHC, SC, TENDONS
from tests.piles.level2.test_check import FIRM, PIER, PIPE
from tests.piles.level2.test_results import pier
from tests.support import block, reason, rows_of

CAST = dict(PIER_PILE)
DEAD = 19_520 / 12


def test_each_section_has_its_curves_and_its_shear_strength():
    lower = {"一般部帯鉄筋間隔": 300, "第2断面位置": 2, "第2断面主鉄筋本数": 20}
    found = pier(pile=block(**CAST | lower, 第3断面位置=15, 第3断面主鉄筋本数=12))
    bodies, curves = found.piles.bodies, rows_of(found, "M-φ表")
    names = [f"{side}側・{part}杭" for side in ("押込み", "引抜き") for part in "上中下"]
    assert [row[0] for row in curves] == names and PULL_SIDE_RULE in list(found.bases())
    expected = []
    for start, count, spacing in ((0, 24, 150), (2, 20, 150), (2.4, 20, 300), (15, 12, 300)):
        section = block(**CAST | {"主鉄筋本数": count, "帯鉄筋間隔": spacing})
        expected.append((start, approx(evaluate("KISO_PILE_SHEAR_CAPACITY", section, 0, 1000))))
    assert [(start, capacity.value) for start, capacity in bodies.shear] == expected
    yielding = [evaluate("KISO_PILE_MPHI", PIER_PILE, axial, "My") for axial in (0, DEAD)]
    under = [bodies.parts[0].yield_moment_under(n) for n in (-24 * 506.7 * 0.345 / 4, 0, DEAD / 2)]
    assert under == approx([0.75 * yielding[0], yielding[0], sum(yielding) / 2])


def test_pipes_share_one_curve_and_weigh_as_their_steel():
    found = pier(pile=PIPE, 断面変化位置=12, 下杭の板厚=12)
    assert [row[:3] for row in rows_of(found, "M-φ表")] == [
        [f"全列・{part}杭", approx(DEAD), None] for part in "上下"
    ]
    assert PULL_SIDE_RULE not in list(found.bases())
    assert found.piles.bodies.weight == approx(77 * pi * 0.984 * 0.016)


def test_one_pile_has_no_pulled_side_and_stands_as_a_cantilever():
    light = {
        "死荷重時鉛直力": 900,
        "上部構造重量": 90,
        "躯体重量": 20,
        "フーチング重量": 20,
        "橋脚の水平耐力": 60,
    }
    pile = block(**CAST | {"杭頭深度": -2, "杭長": 27})
    found = pier(pile=pile, layout=[PIER_LAYOUT[0], [0, 0]], **light)
    assert [row[0] for row in rows_of(found, "M-φ表")] == ["全列"]
    buckling = next(check for check in found.checks() if check.name == "突出部の座屈")
    length = 2 * (2 + 1 / found.piles.bodies.subgrade.beta)
    assert (buckling.value, buckling.limit) == approx((900, pi**2 * 2.5e7 * pi * 1.2**4 / 64 / length**2))


@pytest.mark.parametrize(
    "pile, concrete, steel",
    [
        (PHC | TENDONS, pi * 0.09 * 0.51, 1250 * 1408e-6),
        (SC, pi * (0.582**2 - 0.42**2) / 4, 235 * pi * (0.598**2 - 0.582**2) / 4),
    ],
)
def test_a_precast_body_limits_the_axial_springs(pile, concrete, steel):
    """PNU = 0.85σck·Ac + σy·As and PTU = σy·As, in ground that could give more."""
    soil = [["層厚", "土質", "N値", "γ", "φ"], [60, "砂礫", 50, 20, 40]]
    found = pier(soil, block(**pile | {"適用基準": "H24", "先端支持力度": 30_000}), 死荷重時鉛直力=9000)
    ground = found.scenarios[0].model.ground
    assert (ground.push_limit, ground.pull_limit) == approx((1000 * (68 * concrete + steel), 1000 * steel))


@pytest.mark.parametrize(
    "pile, lines, words",
    [
        (PIPE, {"断面変化位置": 24.5, "下杭の板厚": 12}, "杭長より短く"),
        (PIPE, {"断面変化位置": 9, "下杭の主鉄筋径": "D22"}, "杭種と合いません"),
        (PIPE, {"断面変化位置": 9, "下杭の主鉄筋本数": 12}, "杭種と合いません"),
        (PIER_PILE, {"断面変化位置": 9, "下杭の板厚": 12}, "杭種と合いません"),
        ([*PIPE, ["第2断面位置", 8], ["第2断面板厚", 12]], {"断面変化位置": 9, "下杭の板厚": 12}, "一方"),
    ],
)
def test_a_lower_section_that_cannot_be_is_refused(pile, lines, words):
    assert words in reason("KISO_PILE_LEVEL2", FIRM, pile, PIER_LAYOUT, block(**PIER | lines), "タイプⅡ")
