"""An anchor, a tie rod and the wall that they hold."""

from math import cos, radians

from kiso_udfs import result_of
from tests.retaining.support import HEADER
from tests.support import block

SAND = [HEADER, [30, "砂質土", 30, 19, 0, 35]]
ANCHOR = {"深度": 2, "種類": "アンカー", "腹起し": "H-300", "水平間隔": 2, "傾角": 30, "断面積": 300}
ROD = {"深度": 1, "種類": "タイロッド", "腹起し": "[-200×80", "水平間隔": 2, "断面積": 1000}
SITE = {"掘削深さ": 6, "根入れ長": 3, "上載荷重": 0, "削孔径": 135, "ブラケット": "L-100×100×10"}
SITE |= {"テンドンの引張強さ": 1850, "テンドンの降伏点": 1580}
PULL = 200 / cos(radians(30))


def call(levels=(ANCHOR,), reaction=100, soil=SAND, **lines):
    return "KISO_ANCHOR", soil, list(levels), [["反力"], *[[reaction]] * len(levels)], block(**SITE | lines)


def design(*args, **lines):
    return result_of(*call(*args, **lines))


def own(result, name):
    """Value and limit of a check of the first level. The search for the outer circle is not run."""
    found = next(check for check in result.ties[0].record.checks if check.name == name)
    return found.value, found.limit
