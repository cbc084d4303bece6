"""The examples of the cofferdams' templates, computed again from their inputs by code that shares nothing with kiso's.

The coefficients are the same on both sides, so this holds the mechanics and not the grade C values.
"""

from functools import partial
from math import pi, tan

import numpy as np
import pytest
from scipy.optimize import brentq

from kiso_udfs import evaluate
from kiso_workbooks.layout.formulas import value_of
from kiso_workbooks.templates.temporary import cofferdam, cofferdam_freestanding
from tests.support import block
from tests.validation.plain_ground import Ground

close = partial(pytest.approx, rel=5e-3)


STEP = 0.001
DEPTHS = np.arange(STEP / 2, 14, STEP)


def filled(water):
    return Ground([cofferdam.SOIL[0], [4.0, "砂", None, 19.0, None, 35], *cofferdam.SOIL[1:]], water)


def test_the_self_standing_cofferdams_bearing_and_shear_deformation():
    ground, z = filled(2), DEPTHS[DEPTHS < 9]
    phi, cover = np.radians(ground.at("φ", z)), np.maximum(ground.stress(z) - ground.stress(4), 0)
    kp = np.tan(pi / 4 + phi / 2) ** 2
    driving, passive = (10 * np.clip(z - 1, 0, 3) + cover / kp) * STEP, cover * kp * STEP
    net = driving - passive * driving.sum() / passive.sum()
    weight, uplift = 5 * (ground.stress(9) + 10 * 2), 30 * 5 / 2
    width = 5 - 2 * (net @ (9 - z) + uplift * 5 / 6) / (weight - uplift)
    nq = np.exp(pi * tan(phi[-1])) * kp[-1]
    # Sokolovsky's Nγ, between 15.32 at 30° and 35.19 at 35°.
    ngamma = 15.32**0.4 * 35.19**0.6
    bearing = width * (47 * nq + 10 * width * ngamma / 2) / (weight - uplift + 10 * 5)
    strength = np.cumsum(ground.stress(z) * np.sin(phi) * np.cos(phi) / (1 + np.sin(phi) ** 2)) * STEP
    shear = 1.5 / 5 * np.cumsum(np.cumsum(driving - passive)) * STEP
    walls = block(**cofferdam.WALLS | {"締切り幅": 5.0, "根入れ長": 5.0})
    river = block(**cofferdam_freestanding.RIVER)
    found = partial(evaluate, "KISO_COFFERDAM_FREESTANDING", cofferdam.SOIL, walls, river)
    assert found("支持力の安全率") == close(bearing)
    assert found("せん断変形の安全率") == close(1 / (shear / strength).max())


def test_the_strutted_cofferdams_inner_wall():
    ground, z = filled(1), DEPTHS
    kp = np.tan(np.radians(45 + ground.at("φ", z) / 2)) ** 2

    def stage(strut, base):
        passive = kp * np.maximum(ground.stress(z) - ground.stress(base), 0)

        def water(toe):
            return np.interp(z, [1, base, toe], [0, 10 * (base - 1), 0])

        def turning(toe):
            return (((ground.stress(z) + 10) / kp + water(toe) - passive) * (z - strut))[
                (strut < z) & (z < toe)
            ].sum()

        toe = brentq(turning, base + 0.1, 13)
        support = np.average(z, weights=passive * (z < toe))
        apparent = 2 * ground.stress(support) / support
        load = np.maximum(apparent + water(toe) - passive, 0) * ((strut < z) & (z < support)) * STEP
        shear = load @ (support - z) / (support - strut) * (z > strut) - np.cumsum(load)
        return toe - base, apparent, np.cumsum(shear).max() * STEP

    (depth, apparent, moment), before = stage(4, 7), stage(1, 5)
    shape = 0.95 + 0.09 / (20 / 12 + 0.37) ** 2
    boiling = brentq(lambda d: 9 * d - 1.2 * shape * (1.3 + 0.7 * (d / 12) ** 0.45) * 1.57 * 60 / 4, 1, 6)
    levels = [list(map(value_of, row)) for row in cofferdam.LEVELS]
    inputs = cofferdam.SOIL, block(**cofferdam.WALLS), block(**cofferdam.PIT), levels
    for name, value in {
        "つり合い深さ": depth,
        "設置直前のつり合い深さ": before[0],
        "最大曲げモーメント": max(moment, before[2]),
        "必要根入れ長": max(boiling, 1.2 * depth),
        "第1段の反力": apparent * 4 + 2 * 10 + 30 * 3 / 2,
        "第2段の反力": (apparent + 45) * 3,
    }.items():
        assert evaluate("KISO_COFFERDAM_STRUTTED", *inputs, f"内側矢板の{name}") == close(value), name
