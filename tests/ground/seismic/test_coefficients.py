"""Seismic coefficients, against 林道橋 8-12-6 and the spectra listed among the grade C values."""

from itertools import pairwise

import pytest

from kiso_calc.ground import (
    GroundClass,
    Layer,
    Motion,
    Profile,
    Zone,
    design_kh,
    ground_kh,
    zone_of,
)
from kiso_calc.ground.seismic.coefficients import liquefaction_kh, regional_factor, standard_kh
from kiso_calc.ground.seismic.design import SeismicConditions, design_for_earthquake
from kiso_calc.ground.seismic.zones import hokkaido_municipalities
from kiso_udfs import evaluate
from tests.ground.sites import BASE, BASE_ROW, CLAY, HEADER, value
from tests.support import block, quantities, reason, rows_of
from tests.working_audit import faults


@pytest.mark.parametrize(
    ("motion", "ground", "start", "end"),
    [
        (motion, ground, *corners)
        for motion, row in zip(
            Motion,
            [
                [(0.1, 1.1), (0.2, 1.3), (0.34, 1.5)],
                [(0.16, 0.6), (0.22, 0.9), (0.34, 1.4)],
                [(0.3, 0.7), (0.4, 1.2), (0.5, 1.5)],
            ],
            strict=True,
        )
        for ground, corners in zip(GroundClass, row, strict=True)
    ],
)
def test_the_corners_of_each_spectrum(motion, ground, start, end):
    plateau = standard_kh(ground, motion).value
    on_it = [standard_kh(ground, motion, t).value == plateau for t in (0.97 * start, start, end, 1.03 * end)]
    assert on_it == [False, True, True, False]


def test_the_factors_of_every_zone():
    found = [[regional_factor(zone, m).value for m in Motion] for zone in Zone]
    assert found == [[1, 1.2, 1], [1, 1, 1], [0.85, 1.2, 0.85], [0.85, 1, 0.85], [0.7, 0.8, 0.7]]
    assert [regional_factor(Zone.A1, m).grade for m in Motion] == ["A", "C", "A"]


def test_a_sites_coefficients_and_its_tables():
    ground = Profile([Layer(2, CLAY, 8, c=10), Layer(13, CLAY, 8, c=60, c_gradient=1), BASE])
    found = design_for_earthquake(ground, SeismicConditions(Zone.B2, 0.5, transverse_period=8))
    assert rows_of(found, "設計水平震度一覧") == [
        ["レベル1", 0.85, 0.25, 0.21, 0.2, 0.17, 2],
        ["タイプⅠ", 1, 1.3, 1.3, 0.45, 0.45, 2],
        ["タイプⅡ", 0.85, 1.75, 1.49, 0.7, 0.6, 2],
    ]
    assert rows_of(found, "せん断弾性波速度")[1] == pytest.approx([2, 13, CLAY, 8, 200, 0.26])
    assert [row[0] for row in rows_of(found, "震度スペクトル")] == pytest.approx(
        [i / 20 for i in range(1, 81)]
    )
    assert quantities(found)["直角方向のレベル1設計水平震度"] == 0.1 and not faults(found)


def test_hokkaido():
    assert len({name for _, name, _ in hokkaido_municipalities()}) == 179
    places = {
        "釧路市": "A2",
        "北海道伊達市": "B2",
        "美瑛町": "B2",
        "上川郡下川町": "C",
        "中川郡幕別町": "A2",
        "紋別郡": "C",
    }
    assert {place: zone_of(place) for place in places} == places
    for place, cause in (
        ("札帽市", "札幌市"),
        ("上川郡", "町村名"),
        ("清水町", "道外"),
        ("A", "A1"),
        ("静岡市", "分かりません"),
    ):
        assert cause in reason("KISO_SEISMIC_CZ", place)
    table = {z: [evaluate("KISO_SEISMIC_CZ", z, m) for m in Motion] for z in (Zone.A2, Zone.B2, Zone.C)}
    assert table == {"A2": [1, 1, 1], "B2": [0.85, 1, 0.85], "C": [0.7, 0.8, 0.7]}  # 表8-12-11


def test_rounding_and_floor():
    assert value("KISO_SEISMIC_KH", "Ⅱ種", "C", "レベル1", 0.5) == 0.18  # 0.175
    assert value("KISO_SEISMIC_KH", 1, "C", "L1", 4) == 0.1  # 0.059
    assert value("KISO_SEISMIC_KH", "III", "A2", None, 0.05) == 0.24
    assert value("KISO_SEISMIC_KH", "Ⅱ種", "A2", "タイプ2", None, 2 / 3) == 1.17
    assert value("KISO_SEISMIC_KHG", "Ⅰ種", "B2") == 0.14  # 0.136
    given = block(地域区分="C", 地盤種別="Ⅰ種", 設計水平震度の標準値=0.3, 地域別補正係数=0.9)
    assert value("KISO_SEISMIC", [HEADER, BASE_ROW], given, "kh") == 0.27


@pytest.mark.parametrize("motion", Motion)
@pytest.mark.parametrize("ground", GroundClass)
def test_the_branches_of_each_spectrum_meet(ground, motion):
    """A mistyped factor or corner period would leave a step."""
    found = [standard_kh(ground, motion, 0.05 * 1.004**i) for i in range(1100)]
    assert all(abs(a.value / b.value - 1) < 0.012 for a, b in pairwise(found))
    assert all(kh.steps() for kh in found[::200])


def test_the_standard_values_of_every_motion_and_class():
    """khg0 from 林道橋 8-12-6 and the JSCE's page; the spectra as they are listed among the grade C values."""
    at_ground = [[evaluate("KISO_SEISMIC_KHG", g, "A2", m) for g in GroundClass] for m in Motion]
    assert at_ground == [[0.16, 0.20, 0.24], [0.50, 0.45, 0.40], [0.80, 0.70, 0.60]]
    for_sand = [[liquefaction_kh(g, Zone.A2, m).value for g in GroundClass] for m in Motion]
    assert for_sand == [[0.12, 0.15, 0.18], *at_ground[1:]]
    plateaus = [[standard_kh(g, m).value for g in GroundClass] for m in Motion]
    assert plateaus == [[0.20, 0.25, 0.30], [1.40, 1.30, 1.20], [2.00, 1.75, 1.50]]
    falling = [
        standard_kh(g, m, 8).value * (16 if m is Motion.TYPE_2 else 4) for m in Motion for g in GroundClass
    ]
    assert falling == pytest.approx([0.213, 0.298, 0.393, 0.996, 1.21, 1.50, 1.24, 2.23, 2.57])
    rising = [
        standard_kh(g, m, 0.125).value * (4 if m is Motion.TYPE_2 else 2) for m in Motion for g in GroundClass
    ]
    assert rising[3:] == pytest.approx([2.58, 2.15, 1.72, 4.46, 3.22, 2.38])
    assert [standard_kh(g, Motion.LEVEL_1, 0.01).value for g in GroundClass] == [0.16, 0.20, 0.24]
    zones = [[evaluate("KISO_SEISMIC_CZ", z, m) for m in Motion] for z in (Zone.A1, Zone.B1)]
    assert zones == [[1, 1.2, 1], [0.85, 1.2, 0.85]]


def test_a_correction_is_printed_only_where_there_is_one():
    found = [ground_kh(GroundClass.TYPE_2, Zone.A2, correction=c) for c in (1, 2)]
    assert [(k.value, "c" in [step.symbol for step in k.steps()]) for k in found] == [
        (0.2, False),
        (0.4, True),
    ]


def test_each_motion_has_its_own_labels_and_only_level_1_a_floor():
    entered = {"地域別補正係数タイプⅠ": 1.1, "地盤面の震度の標準値タイプⅡ": 0.9}
    assert [ground_kh(GroundClass.TYPE_2, Zone.A2, m, overrides=entered).value for m in Motion] == [
        0.2,
        0.5,
        0.9,
    ]
    # 0.7 × 1.24/16.
    assert design_kh(GroundClass.TYPE_1, Zone.C, Motion.TYPE_2, 8).value == 0.05


def test_the_shortest_and_the_longest_names_of_places():
    assert (zone_of("泊村"), zone_of("北海道空知郡上富良野町大町2丁目2番11号")) == ("B2", "B2")
