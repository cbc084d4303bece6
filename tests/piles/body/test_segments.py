"""A pile of several sections gives, for each, what a whole pile of that section gives."""

from math import pi

import pytest

from kiso_udfs import result_of
from tests.piles.bodies import CAST, FOOTING, H24, PHC, PIPE, SC, TENDONS, chang, compared, forces, items
from tests.support import block, reason

PIPES = PIPE | {
    "第2断面位置": 8.5,
    "第2断面板厚": 12,
    "第3断面位置": 14,
    "第3断面板厚": 9,
    "第3断面鋼管材質": "SKK400",
}
CAGES = CAST | {"第2断面位置": 8, "第2断面主鉄筋本数": 12, "第3断面位置": 13, "第3断面主鉄筋径": "D22"}
SPLICED = SC | {"第2断面位置": 9, "第2断面PHC種別": "B種", "第2断面PC鋼材断面積": 1408}
LOWEST = [
    (PIPES, 3, PIPE | {"板厚": 9, "鋼管材質": "SKK400"}),
    (CAGES, 3, CAST | {"主鉄筋本数": 12, "主鉄筋径": "D22"}),
    (SPLICED, 2, PHC | {"PC鋼材断面積": TENDONS["PC鋼材断面積"]}),
]
ROWS = [("常時", 600, 20, 10), ("地震時", 300, 120, 60)]


def by_segment(count):
    return [["設計状況", "N", "M", "S", "断面"], *([*row, n] for n in range(1, count + 1) for row in ROWS)]


@pytest.mark.parametrize("pile, number, alone", LOWEST)
def test_the_lowest_section_is_that_pile_alone(pile, number, alone):
    of = f"第{number}断面の"
    assert items("KISO_PILE_SECTION", pile)(f"{of}EI") == items("KISO_PILE_SECTION", alone)("EI")
    assert items("KISO_PILE_MPHI", pile, 400)(f"{of}M-φ") == items("KISO_PILE_MPHI", alone, 400)("M-φ")
    found = compared("KISO_PILE_BODY", pile, by_segment(number))
    own = {name.removeprefix(of): pair for name, pair in found.items() if name.startswith(of)}
    assert own == compared("KISO_PILE_BODY", alone, forces(*ROWS))
    assert items("KISO_PILE_BODY", pile, by_segment(number))("総合判定") == "OK"
    assert items("KISO_PILE_BODY", pile, by_segment(number - 1))("総合判定") == "－"


@pytest.mark.parametrize("pile, count", [(pile, count) for pile, count, _ in LOWEST])
def test_the_figures_show_every_section_and_the_head(pile, count):
    section, *limits = result_of("KISO_PILE_BODY", block(**pile), by_segment(count)).figures()
    assert (len(section.views), len(limits)) == (count + 1, count)
    bars = {"補強鉄筋径": "D22", "補強鉄筋本数": 12, "補強鉄筋かぶり": 0.13}
    head, _ = result_of("KISO_PILE_HEAD", block(**pile), block(**FOOTING | bars), forces(*ROWS)).figures()
    assert "2,500" in [getattr(part, "text", "") for part in head.views[0].parts]


def test_the_limit_that_is_drawn_for_a_pipe_is_its_straight_line():
    _, figure = result_of("KISO_PILE_BODY", block(**PIPE | H24), forces(ROWS[0])).figures()
    area, modulus = pi * (0.798**2 - 0.762**2) / 4, pi * (0.798**4 - 0.762**4) / (32 * 0.798)
    stresses = [abs(n) / area + m / modulus for m, n in figure.views[0].curves[0].points]
    assert stresses == pytest.approx([185e3] * 27, rel=1e-6)


@pytest.mark.parametrize(
    "pile, change, rule",
    [
        (PIPES, {"第2断面板厚": 11.5}, "第2断面の板厚の変化"),
        (PIPES, {"第3断面板厚": 8}, "第3断面の板厚"),
        (CAGES, {"第2断面主鉄筋本数": 10}, "第3断面の最小鉄筋比"),
        (SPLICED, {"第2断面位置": 4}, "杭長"),
        (SPLICED, {"第2断面位置": 26}, "第2断面の杭長"),
    ],
)
def test_the_rules_reach_every_section(pile, change, rule):
    assert items("KISO_PILE_DETAILS", pile)("総合判定") == "OK"
    assert items("KISO_PILE_DETAILS", pile | change)(f"{rule}判定") == "NG"


def test_entered_changes_are_held_against_the_moments():
    args = chang(1900), {"設計状況": "地震時", "最大軸力": 900, "最小軸力": 300}
    name, first = "KISO_PILE_SECTION_CHANGES", "入力した第1断面変化位置"
    # Chang's underground peak lies at π/(2β).
    assert compared(name, PIPES, *args)[first] == pytest.approx((8.5, 1.2 * 2 * pi + 0.1), abs=0.03)
    assert items(name, PIPES, *args)("総合判定") == "OK"
    assert items(name, PIPES | {"第2断面位置": 7.5}, *args)(f"{first}判定") == "NG"
    crushed = items(name, PIPES, args[0], args[1] | {"最大軸力": 5000})
    assert crushed("入力した第2断面変化位置判定") == "NG"


@pytest.mark.parametrize(
    "pile, words",
    [
        (PIPE | {"第2断面板厚": 12}, "第2断面位置"),
        (PIPE | {"第3断面位置": 9, "第3断面板厚": 12}, "第2断面"),
        (PIPE | {"第2断面位置": 9}, "入力してください"),
        (PIPES | {"第3断面位置": 8}, "浅い順"),
        (PIPES | {"第3断面位置": 30}, "浅い順"),
        (PIPE | {"第2断面位置": 9, "第2断面PHC種別": "A種"}, "SC杭の下"),
        (CAST | {"第2断面位置": 9, "第2断面板厚": 9}, "使えません"),
    ],
)
def test_sections_that_cannot_be_are_refused(pile, words):
    assert words in reason("KISO_PILE_SECTION", block(**pile))


def test_the_section_that_lacks_its_forces_is_named():
    found = result_of("KISO_PILE_BODY", block(**PIPES), by_segment(2))
    assert [check.name for check in found.checks() if check.is_doubt] == ["第3断面の杭体"]
