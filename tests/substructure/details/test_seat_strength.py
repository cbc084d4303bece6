"""The seat's strength. No printed example was found: the area is integrated numerically, the rest is by hand."""

from math import sqrt

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from kiso_udfs import evaluate
from tests.substructure.structures import checks
from tests.support import reason

SEAT = {
    "支間長": 25,
    "遊間": 0.1,
    "地盤種別": "Ⅱ種",
    "橋座幅": 1.1,
    "支承縁端距離": 0.4,
    "支圧補強筋径": "D16",
}
SEAT |= {"水平補強筋径": "D16", "支承の設計水平地震力": 520, "アンカーボルトの縁端距離": 0.75}
SEAT |= {"アンカーボルトの直角方向間隔": 0.4, "支承間隔": 3, "支承の側方縁端距離": 1.5}
BARS = {"水平補強筋の本数": 8, "水平補強筋の深さ": 0.1}
CONCRETE = 0.32 * 0.15 * sqrt(24) * (sqrt(2) * 750 * 1900) / 1000


@pytest.mark.parametrize(
    ("changes", "strength"),
    [
        ({}, CONCRETE),
        (BARS, CONCRETE + 0.5 * (1 - 100 / 750) * 345 * 8 * 0.1986),
        (BARS | {"水平補強筋の本数": 40}, 2 * CONCRETE),
        (BARS | {"水平補強筋の深さ": 0.8}, CONCRETE),
        ({"橋座の支圧応力度による係数": 0.3}, 2 * CONCRETE),
    ],
)
def test_concrete_and_bars_share_the_force(changes, strength):
    check = checks("KISO_BRIDGE_SEAT", SEAT | changes)["橋座の耐力"]
    assert (check.value, check.limit) == (520, pytest.approx(strength))


@settings(max_examples=15, deadline=None, derandomize=True)
@given(st.floats(0.2, 1.0), st.floats(0.5, 4), st.floats(0.25, 2))
def test_the_surface_is_a_wedge_cut_by_the_neighbour_and_the_end(reach, spacing, end):
    x = (np.arange(4000) + 0.5) / 4000 * reach
    rooms = spacing / 2 - 0.2, min(spacing / 2, end) - 0.2
    bottom = 0.4 + sum(np.minimum(x, room) for room in rooms)
    sides = sum(x * (x < room) for room in rooms)  # Upright, as deep as the bottom there.
    changes = {"アンカーボルトの縁端距離": reach, "支承間隔": spacing, "支承の側方縁端距離": end}
    area = evaluate("KISO_BRIDGE_SEAT", SEAT | changes, "橋座の抵抗面積")
    assert area == pytest.approx(sqrt(2) * reach * (bottom + sides).mean(), rel=1e-3)


@pytest.mark.parametrize(
    ("changes", "why"),
    [
        ({"支承間隔": None}, "「支承間隔」が必要"),
        ({"支承の側方縁端距離": 0.2}, "橋座に収まりません"),
        ({"アンカーボルトの縁端距離": 1.2}, "橋座幅に収まりません"),
        ({"水平補強筋の本数": 8}, "「水平補強筋の深さ」が必要"),
    ],
)
def test_an_anchorage_that_cannot_be_is_refused(changes, why):
    assert why in reason("KISO_BRIDGE_SEAT", SEAT | changes)
