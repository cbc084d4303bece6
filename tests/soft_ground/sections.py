"""Slopes, fills and helpers that the tests of soft ground share."""

from kiso_udfs import result_of
from tests.support import block

# γ and c are a sixth of the paper's, which leaves every safety factor as it is.
SLOPE = [["x", "y"], [0, 60], [60, 60], [140, 20], [180, 20]]
FILL = [["層厚", "γ", "c", "φ"], [60, 20, 100, 20]]
CIRCLE = (120, 90, 80)
LEVEL = [["x", "y"], [-50, 0], [50, 0]]
CLAY = [["層厚", "γ", "c", "φ"], [30, 16, 20, 0]]
STRIP = [["左端x", "右端x", "鉛直荷重"], [-10, 0, 100]]
BANK = [["x", "y"], [-60, 6], [0, 6], [12, 0], [70, 0]]
LAYERS = [
    ["層厚", "γ", "c", "φ", "粘着力増分"],
    [6, 19, 8, 30, None],
    [5, 15, 14, 0, 1.5],
    [2, 18, 0, 32, None],
    [4, 16, 22, 0, None],
]
WIDE = block(盛土高=5, 天端幅=5000, 法面勾配=2, 盛土の単位体積重量=20, 地下水位=0)
HEADER = ["層厚", "土質", "γ", "mv", "cv"]
SAND = [3, "砂", 19, None, None]
SOIL = [HEADER, [4, "粘土", 16, 0.001, 100], SAND]


def safety(ground=SLOPE, soil=FILL, circle=CIRCLE, loads=None, zones=None, **lines):
    result = result_of("KISO_SLIP_FS", ground, soil, *circle, block(**lines) or None, loads, zones)
    assert result.steps()
    return result.value


def search(ground, soil, loads=None, zones=None, **lines):
    return result_of("KISO_SLIP_SEARCH", ground, soil, block(**lines) or None, loads, zones)


def doubts(result):
    return [check.name for check in result.checks() if check.is_doubt]


def settle(soil=SOIL, fill=WIDE, stages=None, curves=None, **lines):
    result = result_of("KISO_CONSOLIDATION", soil, fill, block(**lines) or None, stages, curves)
    assert result.steps()
    return result
