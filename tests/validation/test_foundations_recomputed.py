"""Examples of deep foundations, computed again from their inputs by code that shares nothing with kiso's.

The coefficients are the same on both sides, so this holds the mechanics and not the grade C values.
"""

from functools import partial
from math import cos, inf, pi, radians, sin, tan

import numpy as np
import pytest
from scipy.optimize import brentq, minimize_scalar

from kiso_udfs import evaluate, find
from kiso_udfs.subjects.piles.examples import PIER_PILE, PIER_SOIL
from kiso_workbooks.templates.columns import pipe_sheet_pile, shinso
from kiso_workbooks.templates.piles import pile_level2, pile_level2_abutment, pile_spreading
from tests.support import block
from tests.validation.bar_frame import BAR, ROTATION, SETTLEMENT, SWAY, Frame, Shaft, top_loads, unknowns
from tests.validation.plain_ground import Ground

close = partial(pytest.approx, rel=5e-3)


def rows_by_name(*call):
    return {row[0]: row[1:] for row in evaluate(*call)}


def test_the_well_its_pipes_and_their_limits():
    well, ground = block(**pipe_sheet_pile.CONDITIONS), Ground(pipe_sheet_pile.SOIL, -3)
    area, own = pi * (0.998**2 - 0.972**2) / 4, pi * (0.998**4 - 0.972**4) / 64
    arms = 5.55 * np.cos(2 * pi * np.arange(28) / 28)
    inertia = 28 * own + 0.75 * area * arms @ arms
    section = partial(evaluate, "KISO_PIPE_SHEET_PILE_SECTION", well, "橋軸", 28000, 80000)
    assert section("断面二次モーメント") == pytest.approx(inertia)
    forces = [row[3] for row in section("鋼管別軸力") if not isinstance(row[3], str)]
    assert sorted(forces) == pytest.approx(sorted(1000 + 80000 * 0.75 * area * arms / inertia))

    frame, ei, width = Frame(), 2e8 * inertia, 0.8 * 12.1
    shaft = Shaft(frame, 2, 27, [(1, ei)])
    z, tip = shaft.z, pi / 4 * ground.subgrade(29, 1.0)
    friction = np.minimum(np.where(ground.at("c", z), ground.at("c", z), 5 * ground.at("N値", z)), 100)
    for stiffness, limit in (
        (ground.subgrade(z, ground.loaded_width(2, 12.1, ei)), ground.passive(z)),
        (2 * 0.6 * ground.subgrade(z, width), 2 * friction),
    ):
        limit = limit * width * BAR / 1.1
        frame.springs(shaft.middles, 1.5 * stiffness * width * BAR, -limit, limit)
    frame.springs(shaft.tip, 0.3 * 28 * tip)
    pipes = [frame.springs(shaft.sinking + arm * shaft.tilts[-1], tip) for arm in arms]
    u = frame.solve(top_loads(6000, 28000, 68000))
    call = "KISO_PIPE_SHEET_PILE", pipe_sheet_pile.SOIL, well, pipe_sheet_pile.LOADS
    sway, rotation, _, most, least, _, _, moment, _ = rows_by_name(*call, "ケース別結果")["地震時橋軸"]
    assert [sway, rotation, moment] == close([1000 * u[SWAY], 1000 * u[ROTATION], shaft.peak_moment(u)])
    assert [most - 1000, least - 1000] == close([pipes[i](u)[0] - 1000 for i in (0, 14)])

    skin, soil = pi * 12.1 * friction.sum() * BAR / 28, ground.stress(29) - ground.stress(2)
    steel, displaced = pi * 0.986 * 0.014 * 27 * 67, pi / 4 * soil
    weight, net = steel + pi * 0.972**2 / 4 * soil, 0.65 * (6500 * pi / 4 + skin) - displaced
    limits = {(row[0], row[1]): row[3] for row in evaluate(*call, "ケース別照査")}
    for case, push, pull in (("常時", 0.55, 0.25), ("地震時橋軸", 0.9 * 0.8, 0.9 * 0.55)):
        assert limits[case, "押込み力"] == pytest.approx(push * net + displaced - weight)
        assert limits[case, "引抜き力"] == pytest.approx(pull * 0.65 * skin + steel)


SLOPE = Ground(shinso.SOIL)


def wedge(depth, slope, diameter, widest):
    """In 3,000 vertical slices, from the design surface at 2 m. Rock has its residual strength."""
    if depth <= 2:
        return 0.0
    soil = min(depth, 6) - 2
    spread = 2 * tan(radians(30 + (30 * soil + 37 * 2 / 3 * (depth - 2 - soil)) / (depth - 2) / 3))
    share = np.arange(0.5, 3000) / 3000
    z = depth - (depth - 2) * share
    c, friction = np.where(z > 6, 400 / 3, 40), np.tan(np.radians(np.where(z > 6, 37 * 2 / 3, 30)))
    weight = SLOPE.stress(z) - SLOPE.stress(2)

    def force(angle):
        run = (depth - 2) / (1 / tan(angle) + tan(radians(slope)))
        plan = np.minimum(diameter + spread * run * share, widest) * run / 3000
        resisting = weight * (cos(angle) + sin(angle) * friction) + c / sin(angle)
        return plan @ (resisting / (sin(angle) - cos(angle) * friction))

    return minimize_scalar(force, bounds=(radians(31), radians(89 + slope)), method="bounded").fun


@pytest.mark.parametrize(
    ("depth", "slope", "spacing"), [(5, 25, None), (14, 25, 5), (14, 40, None), (14, 0, 5)]
)
def test_the_wedge_in_layers(depth, slope, spacing):
    conditions = block(杭径=2.5, 深度=depth, 斜面の傾斜角=slope, 設計地盤面深度=2, 直角方向の杭間隔=spacing)
    found = evaluate("KISO_SHINSO_WEDGE", shinso.SOIL, conditions, "Rq")
    assert found == pytest.approx(wedge(depth, slope, 2.5, spacing or inf), rel=1e-3)


def shinso_shaft(frame, diameter, head, length, x=0.0, count=1):
    """In an earthquake. Returns the shaft, its weight as loads, and its axial force and greatest pressure."""
    group, area, ei = count > 1, pi * diameter**2 / 4, 2.5e7 * pi * diameter**4 / 64
    shaft, side = Shaft(frame, head, length, [(1, ei)], x, count), 0.8 * diameter
    z, front, sunk = shaft.z, diameter if group else side, frame.take(1)
    cover = np.maximum(z - 2, 1e-9) / tan(radians(25)) / diameter
    soft = np.where(cover < 0.5, 0, np.minimum(0.3 * np.log10(cover) + 0.7, 1)) * (0.5 if group else 1)
    loaded = SLOPE.loaded_width(max(head, 2), diameter, ei) if group else side
    kh, khd = (count * BAR * soft * SLOPE.subgrade(z, width) for width in (loaded, side))
    coarse = np.union1d(np.linspace(max(head, 2), head + length, 30), [6])
    valley, hill = (
        count * np.diff(np.interp(shaft.nodes, coarse, forces)) / 2
        for slope in (25, 0)
        for forces in [[wedge(depth, slope, diameter, 5 if group else inf) for depth in coarse]]
    )
    frame.springs(shaft.middles, kh * front, -hill / (1 + (x > 0)), valley / (1 + (x < 0)))
    at_rest = 0.5 * np.maximum(SLOPE.stress(z) - SLOPE.stress(2), 0)
    friction = count * BAR * np.where(z > 6, 300, 40 + at_rest * tan(radians(32)))
    frame.springs(shaft.middles, 1.2 * khd * side, -2 * side * friction / 1.1, 2 * side * friction / 1.1)
    faces = [(arm, side, kh) for arm in (-0.5, 0.5)]
    for arm, width, k in faces + [(arm, side / 6, khd) for arm in np.arange(-5.5, 6) / 12]:
        strain = unknowns(sunk.repeat(len(z))) + arm * side * shaft.tilts
        frame.springs(strain, 0.3 * k * width, -friction * width / 4, friction * width / 1.1)
    kv, arms = SLOPE.subgrade(head + length, diameter), np.arange(-49.5, 50) / 100 * diameter
    strips = np.sqrt(diameter**2 - 4 * arms**2) * diameter / 100
    base = unknowns(sunk.repeat(100)) + shaft.tilts[[-1] * 100].multiply(arms[:, None])
    pressed, grip = frame.springs(base, count * kv * strips, 0), np.array([-inf, inf])
    frame.springs(shaft.tip, count * 0.3 * kv * area, grip[:1], grip[1:])
    axial = frame.springs(shaft.sinking - unknowns(sunk), count * 2.5e7 * area / length)

    def results(u):
        """Also sets the limit of the base's shear, for the next solution."""
        grip[:] = np.array([-0.6, 0.6]) / 1.2 * pressed(u).sum()
        edge = u[sunk[0]] + abs(shaft.tilts[-1] @ u)[0] * diameter / 2
        sway = np.interp(
            max(head, 2), shaft.nodes, np.append(u[SWAY], u[SWAY] - BAR * np.cumsum(shaft.tilts @ u))
        )
        return [1000 * sway, axial(u)[0] / count, max(kv * edge, 0), shaft.peak_moment(u)]

    return count * 24.5 * area * length * unknowns(sunk).toarray()[0], results


@pytest.mark.parametrize(
    ("diameter", "piles", "shafts", "loads"),
    [
        (2.5, shinso.PILES, [(1.0, 13, 2.5, 2), (3.3, 12, -2.5, 2)], (2700, 13500, 24000)),
        (6.0, [shinso.PILES[0], [0, 0, 13, 1, 2]], [(1.0, 13)], (2700, 13500, 24000)),
        (6.0, [shinso.PILES[0], [0, 0, 13, 1, 2]], [(1.0, 13)], (9000, 13500, 80000)),
        (2.5, shinso.PILES, [(1.0, 13, 2.5, 2), (3.3, 12, -2.5, 2)], (9000, 13500, 60000)),
    ],
    ids=["group", "single", "single that yields", "group that yields"],
)
def test_shinso_piles_on_a_slope(diameter, piles, shafts, loads):
    frame = Frame()
    weights, results = zip(*(shinso_shaft(frame, diameter, *shaft) for shaft in shafts), strict=True)
    for _ in range(6):
        u = frame.solve(top_loads(*loads) + sum(weights))
        expected = [result(u) for result in results]
    cases = [shinso.LOADS[0], ["地震", "地震時", "橋軸", loads[1], loads[0], loads[2]]]
    call = "KISO_SHINSO", shinso.SOIL, block(**shinso.CONDITIONS | {"杭径": diameter}), piles, cases
    for row, values in zip(evaluate(*call, "ケース別結果")[-len(shafts) :], expected, strict=True):
        assert [row[i] for i in (1, 3, 4, 8)] == pytest.approx(values, rel=0.01)


def test_the_mortar_lining():
    pressure, radius, t = 0.5 * (20 * 14 + 10), 1.32, 0.14
    critical = 6.8e6 * t**3 / 4 / radius**3
    moment = pressure * radius * 0.01 * radius / (1 - pressure / critical)
    sizes = {"土留め構造": "モルタルライニング", "公称径": 2.5, "掘削深さ": 14, "厚さ": 140}
    found = partial(evaluate, "KISO_SHINSO_LINING", block(**shinso.LINING | sizes))
    assert found("座屈荷重") == pytest.approx(critical)
    assert 1000 * found("ライニングの曲げ圧縮応力度") == pytest.approx(
        pressure * radius / t + 6 * moment / t**2
    )


STEP = 0.001
DEPTHS = np.arange(STEP / 2, 14, STEP)


PILE = {"工法": "場所打ち", "杭径": 1.2, "杭長": 21, "杭頭深度": 3, "地下水位": 2, "主鉄筋かぶり": 0.16}
PILE |= {"主鉄筋径": "D29", "主鉄筋本数": 20, "帯鉄筋径": "D19", "帯鉄筋間隔": 150}


def pile_frame(ground, curves, count, kv, liquefied, below=0.0, rows=(3, 0, -3), head=3, length=21):
    """Rows of bored piles at level 2, hinged at their tips. No row reaches an axial limit."""
    frame, shafts = Frame(), []
    loaded = ground.loaded_width(head, 1.2, 2.5e7 * pi * 1.2**4 / 64)
    for x in rows:
        shafts.append(shaft := Shaft(frame, head, length, curves[x < 0], x, count))
        z, shaft.yielding = shaft.z, curves[x < 0][1][1]
        share = count * 1.2 * BAR * (z > below) * (ground.at("DEタイプⅡ", z, 1.0) if liquefied else 1)
        clay, sand = np.where(ground.at("N値", z) > 2, 1.5, 1.0), 2.5 if x == rows[0] else 1.25
        limit = share * ground.passive(z) * np.where(ground.at("c", z), clay, sand)
        frame.springs(shaft.middles, share * ground.subgrade(z, loaded), -limit, limit)
        frame.springs(shaft.tip, 1e10)
        frame.springs(shaft.sinking, count * kv)
    return frame, shafts


def first_yield(frame, shafts, loads, low, high):
    """The load factor at which the last row yields."""

    def margin(factor):
        u = frame.solve(loads(factor))
        return min(shaft.peak_moment(u) / shaft.yielding for shaft in shafts) - 1

    return brentq(margin, low, high, xtol=2e-4)


def skeletons(pile, axial):
    """kiso's M-φ of the pushed and the pulled side, which the tests of pile bodies hold."""
    return [evaluate("KISO_PILE_MPHI", pile, force, "M-φ")[-3:] for force in (axial, 0)]


@pytest.mark.parametrize("prefix", ["", "液状化時の"])
def test_the_abutment_at_level_2(prefix):
    bars = {"主鉄筋径": "D35", "主鉄筋本数": 24, "帯鉄筋径": "D22", "帯鉄筋間隔": 125}
    inputs = pile_level2.SOIL, block(**PILE | bars), pile_level2_abutment.POSITIONS
    conditions = block(**pile_level2_abutment.CONDITIONS, 地盤種別="Ⅱ種")
    found = partial(evaluate, "KISO_PILE_LEVEL2_ABUTMENT", *inputs, conditions, "タイプⅡ")
    curves = skeletons(inputs[1], 1.05 * 16300 / 12)
    frame, shafts = pile_frame(Ground(pile_level2.SOIL, 2), curves, 4, found("軸方向ばね定数"), bool(prefix))
    weights, heights = np.array([2400, 2700, 4700, 5500]), np.array([7.0, 4.8, 1.0, 5.2])

    def loads(kh):
        thrust = (0.26 + 0.97 * kh) * 19 * 8.4**2 / 2 * 11.4
        across, down = thrust * cos(radians(15)), thrust * sin(radians(15))
        moment = -500 + kh * weights @ heights + across * 2.8 - down * 4.2
        return 1.05 * top_loads(kh * weights.sum() + across, 16300 + down, moment)

    kh = first_yield(frame, shafts, loads, 0.4, 0.72)
    start, yielded = (1000 * (u[SWAY] + 7 * u[ROTATION]) for u in map(frame.solve, (loads(0), loads(kh))))
    response = start + (1 + (0.7 / round(kh, 2)) ** 2) / 2 * (yielded - start)
    assert found(f"{prefix}降伏震度") == pytest.approx(kh, abs=0.006)
    assert found(f"{prefix}降伏変位") == pytest.approx(yielded, rel=0.01)
    assert found(f"{prefix}応答塑性率") == pytest.approx(response / yielded, rel=0.02)


def test_lateral_spreading():
    pile, ground = block(**PILE), Ground(pile_spreading.SOIL, 2)
    inputs = pile_spreading.SOIL, pile, evaluate("KISO_PILE_GRID", 3, 3, 3, 3)
    found = partial(evaluate, "KISO_PILE_SPREADING", *inputs, block(**pile_spreading.CONDITIONS))
    curves = skeletons(pile, 1.05 * 13400 / 9)
    frame, shafts = pile_frame(ground, curves, 3, found("軸方向ばね定数"), True, below=9)
    z = DEPTHS[DEPTHS < 3]
    above = 18 * z * np.where(z < 2, tan(radians(59)) ** 2, 0.3) * np.where(z < 0.8, 5, 8.4) * STEP
    along = 0.3 * 18 * shafts[0].z * (shafts[0].z < 9) * 7.2 * BAR
    flow = top_loads(above.sum(), 0, above @ (3 - z)) + sum(s.middles.T @ along / 3 for s in shafts)

    def loads(factor):
        return top_loads(0, 1.05 * 13400, 0) + factor * flow

    factor = first_yield(frame, shafts, loads, 2, 2.6)
    moved = [1000 * (u[SWAY] + 2.2 * u[ROTATION]) for u in map(frame.solve, (loads(1), loads(factor)))]
    assert found("流動力の合計") == pytest.approx(above.sum() + along.sum())
    assert [found(name) for name in ("降伏時の流動力の倍率", "水平変位", "降伏変位")] == pytest.approx(
        [factor, *moved], rel=0.01
    )


def example(name):
    """Its soil, and the value that it states, with the tolerance that it states."""
    given = find(name).example
    return given.args[0], pytest.approx(given.result, abs=given.tolerance)


def published_group(below=0.0):
    """The twelve piles of the functions' examples, with the published Kv."""
    header, *rows = PIER_SOIL
    soil = [[*header, "γ"], *([*row, row[3] + 9] for row in rows)]
    curves = skeletons(PIER_PILE, 19520 / 12)
    return pile_frame(Ground(soil, 0), curves, 3, 560_774, False, below, (4.5, 1.5, -1.5, -4.5), 0, 25)


def test_the_example_of_an_abutment_on_piles():
    weights, heights = np.array([7000, 3400, 5900, 3000]), np.array([12.5, 7.5, 1.25, 5])
    frame, shafts = published_group()

    def loads(kh):
        thrust = (0.26 + 0.97 * kh) * 19 * 8**2 / 2 * 8.4
        across, down = thrust * cos(radians(15)), thrust * sin(radians(15))
        moment = kh * weights @ heights + across * 8 / 3 - down * 5.7
        return top_loads(kh * weights.sum() + across, 19520 + down, moment)

    u = frame.solve(loads(first_yield(frame, shafts, loads, 0.2, 0.3)))
    assert 1000 * (u[SWAY] + 12.5 * u[ROTATION]) == example("KISO_PILE_LEVEL2_ABUTMENT")[1]


def test_the_example_of_piles_in_a_flow():
    frame, shafts = published_group(below=5)
    along = 0.3 * 15.99 * shafts[0].z * (shafts[0].z < 5) * 7.2 * BAR
    u = frame.solve(top_loads(0, 19520, 0) + sum(s.middles.T @ along / 4 for s in shafts))
    assert 1000 * (u[SWAY] + 2.5 * u[ROTATION]) == example("KISO_PILE_SPREADING")[1]


def column_at_level_2(kind, ground, soil):
    """The foundation of the functions' examples, in dry sand. Returns its solver, which factors the loads."""
    frame, well = Frame(), kind == "PIPE_SHEET_PILE"
    diameter, length = {"CAISSON": (8, 12), "PIPE_SHEET_PILE": (9, 14), "SHINSO": (5, 14)}[kind]
    area, inertia = pi * (0.998**2 - 0.976**2) / 4, pi * (0.998**4 - 0.976**4) / 64
    ei, weight = {
        "CAISSON": (2.5e7 * pi * (8**4 - 6**4) / 64, 9000),
        "PIPE_SHEET_PILE": (2e8 * 20 * (inertia + 0.75 * area * 4**2 / 2), 77 * 20 * area * 14),
        "SHINSO": (2.5e7 * pi * 5**4 / 64, 24.5 * pi * 2.5**2 * 14),
    }[kind]
    shaft, width = Shaft(frame, 0, length, [(1, ei)]), 0.8 * diameter
    z, kh = shaft.z, (1.5 if well else 1) * ground.subgrade(shaft.z, width) * width * BAR
    if kind == "SHINSO":
        cover, depths = z / tan(radians(20)) / 5, np.arange(0.5, 14.1, 0.5)

        def wedges(slope):
            forces = [
                evaluate("KISO_SHINSO_WEDGE", soil, block(杭径=5, 深度=d, 斜面の傾斜角=slope), "Rq")
                for d in depths
            ]
            return np.diff(np.interp(shaft.nodes, [0, *depths], [0, *forces]))

        soft = np.where(cover < 0.5, 0, np.minimum(0.3 * np.log10(cover) + 0.7, 1))
        frame.springs(shaft.middles, soft * kh, -wedges(0), wedges(20))
    else:
        passive = np.minimum(1 + 0.5 * z / width, 3) * ground.passive(z) * width * BAR
        frame.springs(shaft.middles, kh, -passive, passive)
        loose = np.minimum(
            0.25 * ground.stress(z) * np.tan(np.radians(ground.at("φ", z))), ground.at("N値", z)
        )
        friction = width * BAR * (np.minimum(5 * ground.at("N値", z), 100) if well else loose)
        frame.springs(shaft.middles, 1.2 * kh, -2 * friction, 2 * friction)
        for arm, share in [(-0.5, 1), (0.5, 1), *((arm, 1 / 6) for arm in np.arange(-5.5, 6) / 12)]:
            strain = arm * width * shaft.tilts + well * unknowns([SETTLEMENT] * len(z))
            frame.springs(strain, 0.3 * share * kh, -share * friction, share * friction)
    if well:
        arms, areas = 4 * np.cos(2 * pi * np.arange(20) / 20), np.full(20, pi / 4)
    else:
        arms = np.arange(-49.5, 50) / 100 * diameter
        areas = np.sqrt(diameter**2 - 4 * arms**2) * diameter / 100
    kv, many = ground.subgrade(length, 1 if well else diameter), [-1] * len(arms)
    base = unknowns([SETTLEMENT] * len(arms)) + shaft.tilts[many].multiply(arms[:, None])
    pressed, grip = frame.springs(base, kv * areas, 0), np.array([-inf, inf])
    frame.springs(shaft.tip, 0.3 * kv * areas.sum(), grip[:1], grip[1:])

    def solve(loads):
        for _ in range(4):
            u = frame.solve(1.05 * (loads + top_loads(0, weight, 0)))
            grip[:] = np.array([-1, 1]) * tan(radians(2 * 40 / 3)) * pressed(u).sum()
        return u

    return solve


@pytest.mark.parametrize("structure", ["", "_ABUTMENT"])
@pytest.mark.parametrize("kind", ["CAISSON", "PIPE_SHEET_PILE", "SHINSO"])
def test_the_examples_of_columns_at_level_2(kind, structure):
    """None yields, so the response is that at khp = 0.55 or khA = 0.70."""
    soil, stated = example(f"KISO_{kind}_LEVEL2{structure}")
    solve = column_at_level_2(kind, Ground(soil), soil)
    kh, thrust = 0.55, 0.0
    if structure:
        kh, thrust = 0.7, (0.26 + 0.97 * 0.7) * 19 * 5**2 / 2 * 4
    across, down = thrust * cos(radians(15)), thrust * sin(radians(15))
    weights, heights = (
        np.array([1500, 1000, 500] if structure else [3000, 1000]),
        np.array([5, 3, 3] if structure else [8, 4]),
    )
    moment = kh * weights @ heights + across * 5 / 3 - down * 2
    assert 1000 * solve(top_loads(kh * weights.sum() + across, 9000 + down, moment))[SWAY] == stated
