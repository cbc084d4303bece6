"""A braced pit of 12 × 20 m."""

from kiso_udfs import result_of
from tests.support import block
from tests.working_audit import faults

SAND = [["層厚", "土質", "N値", "γ", "φ"], [30, "砂質土", 20, 18, 30]]
LEVEL = {"深度": 1, "切ばり": "H-300", "腹起し": "H-350", "火打ち": "H-300", "水平間隔": 4}
PIT = {"掘削深さ": 6, "掘削幅": 12, "掘削長さ": 20, "火打ちの取付距離": 1, "中間杭": "H-300"}
# A grid of 3 m on 15 × 9 m. The upper level keeps the lines at 6 and 9 m of the long side, and at 6 m of the short.
UNEVEN = {
    "levels": [LEVEL | {"水平間隔": 6}, LEVEL | {"深度": 4, "水平間隔": 3}],
    "掘削長さ": 15,
    "掘削幅": 9,
}


def call(levels=(LEVEL,), reaction=100, **lines):
    return (
        "KISO_BRACING_PLAN",
        SAND,
        list(levels),
        [["反力"], *[[reaction]] * len(levels)],
        block(**PIT | lines),
    )


def plan(*args, **lines):
    result = result_of(*call(*args, **lines))
    assert not faults(result)
    return result


def members(result):
    return {(p.level, p.name, p.place): p.brace.member for p in result.members}
