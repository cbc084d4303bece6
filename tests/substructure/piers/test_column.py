"""The column and beam alone, against KISO_PIER, and Mu against a rigid-plastic section cut into cells."""

from dataclasses import replace
from math import pi

import numpy as np
import pytest

from kiso_calc import substructure as s
from kiso_calc.materials.rebar import bar_named
from kiso_calc.substructure.piers.design import pier_members
from kiso_udfs import evaluate
from kiso_workbooks.templates.substructure import pier
from tests.substructure.structures import (
    COLUMN,
    checks,
    doubts,
    lines,
    of_pier,
)

MEMBERS, BARS = "KISO_PIER_MEMBERS", pier.BARS[:5]
OF_FOOTING = (
    "橋軸方向幅",
    "直角方向幅",
    "支持層への根入れ",
    "レベル2の設計水平震度",
    "直角方向のレベル2の設計水平震度",
)
BODY = lines(pier, **dict.fromkeys(OF_FOOTING))
WALL = {
    label: value for label, value in BODY.items() if not label.startswith(("はり", "支承", "外側", "衝撃"))
}


@pytest.mark.parametrize("edition", ["H24", "H29"])
def test_the_members_are_those_of_the_whole_pier(edition):
    whole = {name: c for name, c in of_pier(適用基準=edition).items() if name.startswith(("柱", "はり"))}
    assert len(whole) > 10
    assert checks(MEMBERS, BODY | {"適用基準": edition}, BARS) == whole


def plastic_moment(shape, across, axial):
    """Of the 2.0 × 3.5 m column with D29 at 125 mm all round: 0.85σck over 0.8x, and every bar at yield."""
    x, y = np.meshgrid((np.arange(400) - 199.5) / 200, (np.arange(700) - 349.5) / 200)
    t = (np.arange(2000) + 0.5) / 1000 - 1
    if shape == "小判形":
        inside = np.hypot(x, np.maximum(abs(y) - 0.75, 0)) < 1
        faces = [(0.85 + 0 * t, 0.75 * t, 1.5)]
        faces += [(0.85 * np.sin(t * np.pi / 2), 0.75 + 0.85 * np.cos(t * np.pi / 2), 0.85 * np.pi)]
    else:
        inside, faces = x < 9, [(0.85 + 0 * t, 1.6 * t, 3.2), (0.85 * t, 1.6 + 0 * t, 1.7)]
    levels = np.concatenate([sign * face[across] for face in faces for sign in (1, -1)])
    forces = np.concatenate([np.full(4000, face[2] / 0.125 * 642.4 * 0.345 / 2000) for face in faces])
    cells, edge = (x, y)[across][inside], (1, 1.75)[across]

    def resultants(depth):
        pressed = cells[cells > edge - 0.8 * depth]
        bars = forces * np.clip(0.0035 * (levels - edge + depth) / depth / 0.001725, -1, 1)
        return 0.51 * len(pressed) + bars.sum(), 0.51 * pressed.sum() + bars @ levels

    thrusts, moments = np.array([resultants(depth) for depth in np.arange(0.05, 1.2, 0.025)]).T
    return np.interp(axial, thrusts, moments)


@pytest.mark.parametrize(("shape", "area"), [("矩形", 7), ("小判形", 3 + np.pi)])
@pytest.mark.parametrize(("across", "direction", "arm"), [(0, "橋軸", 8.2), (1, "直角", 10)])
def test_the_strength_counts_the_bars_of_every_face(shape, area, across, direction, arm):
    found = evaluate(MEMBERS, WALL | {"柱の形状": shape}, BARS, f"{direction}方向の水平耐力の目安")
    assert found == pytest.approx(plastic_moment(shape, across, 4000 + 24.5 * area * 8.2) / arm, rel=0.01)


def test_a_strength_well_below_that_of_the_bars_is_a_doubt():
    found = evaluate(MEMBERS, BODY, BARS, "直角方向の水平耐力の目安")
    for share, expected in ((0.8, {"直角方向の橋脚の水平耐力と配筋"}), (0.9, set()), (1.5, set())):
        assert doubts(checks(MEMBERS, BODY | {"直角方向の橋脚の水平耐力": share * found}, BARS)) == expected


def test_a_wall_has_its_least_steel_in_its_long_faces():
    bars = [*BARS[:4], ["柱直角", "D16", 250, None, None, 0.15, "D19", 3, 150]]
    check = checks(MEMBERS, WALL, bars)["柱直角の最小鉄筋量（軸圧縮力）"]
    assert check.limit == pytest.approx(2 * (8 * 198.6 + 3.2 / 0.125 * 642.4))


@pytest.mark.parametrize(
    ("changes", "label"),
    [
        ({"分担重量": 400}, "分担重量"),
        ({"死荷重反力": 400}, "分担重量"),
        ({"直角方向の分担重量": 400}, "直角方向の分担重量"),
    ],
)
def test_a_weight_that_is_a_digit_off_the_reaction_is_a_doubt(changes, label):
    assert doubts(checks(MEMBERS, WALL | changes, BARS)) == {f"{label}と死荷重反力"}


@pytest.mark.parametrize(
    ("shape", "across", "area"),
    [
        ("矩形", 4, 2 * 3.6 * 8 * 642.4 + 2 * 1.7 * 4 * 286.5),
        ("小判形", 4, 2 * 2 * 8 * 642.4 + 2 * pi * 0.8 * 4 * 286.5),
        ("円形", 2, 42 * 642.4),
    ],
)
def test_the_steel_of_the_strength_is_the_length_of_each_face_times_its_bars(shape, across, area):
    bars = {
        s.Place.COLUMN_ALONG: s.Bars(bar_named("D29"), 0.15, 125),
        s.Place.COLUMN_ACROSS: s.Bars(bar_named("D19"), 0.2, 250),
    }
    result = pier_members(replace(COLUMN, shape=s.ColumnShape(shape), column_length=across), bars)
    assert [step.value for step in result.steps() if step.label == "全周の軸方向鉄筋量"] == pytest.approx(
        [area] * 2
    )
