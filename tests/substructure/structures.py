"""The abutments and piers that the tests share, and how their results are read."""

import numpy as np

from kiso_calc import substructure as s
from kiso_calc.core import Edition
from kiso_calc.ground import Layer, Profile, SoilKind
from kiso_udfs import result_of
from kiso_workbooks.templates.substructure import abutment, pier
from tests.support import rows_of
from tests.working_audit import faults

SOIL = abutment.SOIL
GRAVITY = {
    "橋台形式": "重力式",
    "全高": 4.5,
    "橋軸方向幅": 3.6,
    "フーチング厚": 0.8,
    "つま先版長": 0.4,
    "たて壁厚": 1.2,
    "背面勾配": 0.7,
    "胸壁高": 1.2,
    "胸壁厚": 0.4,
    "支承位置": 0.4,
    "根入れ深さ": 1.6,
    "死荷重反力": 400,
    "活荷重反力": 400,
    "分担重量": 400,
    "支持層への根入れ": 0,
    "設計基準強度": 18,
    "地下水位": None,
    "翼壁重量": None,
}
GROUND = Profile([Layer(30, SoilKind.GRAVEL, 50, gamma=20, phi=40)])
GIRDERS = s.Superstructure(1500, 600, 0.2, 2000)
# The stem runs from x = 1.5 … 4 at its root to 2 … 3.5 at the seat, counted from the toe.
WALL = s.Abutment(
    7.5,
    6,
    10,
    1,
    1.5,
    1.5,
    1.5,
    0.5,
    0.4,
    2,
    GIRDERS,
    s.Backfill(30, 20),
    front_batter=0.1,
    back_batter=0.1,
    edition=Edition.H24,
)
OUTLINE = [
    (0, 0),
    (0, 1),
    (1.5, 1),
    (2, 6),
    (3, 6),
    (3, 7.5),
    (3.5, 7.5),
    (3.5, 6),
    (4, 1),
    (6, 1),
    (6, 0),
    (0, 0),
]
COLUMN = s.Pier(10, 7, 8, 2, 3, 2, 4, GIRDERS, 1.5, edition=Edition.H24)
BEAM = s.Beam(12, 2.5, 2, 1, 6, 2)


def lines(example, **changes):
    return {label: value for label, value in {**example.CONDITIONS, **changes}.items() if value is not None}


def cases(name, conditions):
    result = result_of(name, conditions)
    result.steps()
    return {c.name: (c.vertical, c.horizontal, c.moment) for c in result.cases}


def checks(name, *args):
    result = result_of(name, *args)
    assert faults(result) == []
    for figure in result.figures():
        assert figure.views
    return {check.name: check for check in result.all_checks()}


def of_abutment(bars=abutment.BARS, **changes):
    return checks("KISO_ABUTMENT", SOIL, lines(abutment, **changes), bars)


def of_pier(bars=pier.BARS, **changes):
    return checks("KISO_PIER", SOIL, lines(pier, **changes), bars)


def doubts(found):
    return {name for name, check in found.items() if check.is_doubt}


def polygon(points):
    """Its area, and its first moments about x = 0 and y = 0."""
    x, y = np.array(points, dtype=float).T
    cross = x * np.roll(y, -1) - np.roll(x, -1) * y
    moments = np.array([cross.sum() / 2, *(((v + np.roll(v, -1)) * cross).sum() / 6 for v in (x, y))])
    return moments * np.sign(moments[0])


def groups(result):
    """V, H and M of each group of forces."""
    assert faults(result) == []
    found = {}
    for _, group, v, h, _, m in rows_of(result, "荷重内訳"):
        found[group] = found.get(group, 0) + np.array([v or 0, h or 0, m])
    return found


def sections(result, member):
    """N, M and S of a member in each case."""
    return {row[1]: np.array(row[2:5]) for row in rows_of(result, "部材照査表") if row[0] == member}
