"""From a hole's records to its design ground, by the rules of docs/guide/boring.md worked by hand."""

import pytest

from kiso_calc.core import InputError
from kiso_calc.ground import Motion, Zone, classify
from kiso_calc.ground.boreholes.borehole import (
    Borehole,
    Interval,
    LoggedLayer,
    WaterReading,
    design_ground_of,
)
from kiso_calc.ground.boreholes.screening import screen_site
from kiso_calc.ground.boreholes.spt import spt_test
from tests.ground.sites import CLAY, ROCK, SAND


def hole(layers, blows=(), water=(1.0,), intervals=(), **records):
    """With a test at 1.15 m and each metre after."""
    tests = [spt_test(z + 0.15, n, 30) for z, n in enumerate(blows, 1) if n is not None]
    readings = [w if isinstance(w, WaterReading) else WaterReading(w) for w in water]
    logged = [LoggedLayer(*layer) for layer in layers]
    return design_ground_of(Borehole(logged, tests, readings, intervals, **records))


def says(found, words):
    return any(words in warning for warning in found.warnings)


def test_layers_are_put_in_order_and_their_means_cut_down():
    found = hole([(5, "砂"), (1, ""), (1, "表土"), (1, "粘土"), (7, "泥岩")], [30, 30, 29, None, 60, 90])
    assert [(x.thickness, x.name, x.n) for x in found.ground.layers] == [
        (1, "表土", None),
        (4, "砂", 29.6),
        (2, "泥岩", 50),
    ]
    assert says(found, "並べ替え") and says(found, "「粘土」は厚さがない")
    assert "土質区分" in found.marks[0] and "安全側" in found.marks[0]
    assert found.marks[1:] == ("", "換算N値の平均は 75")
    assert hole([(3, "泥岩")], [40, 50]).marks == ("",) and hole([(3, "泥岩")], [40, 51]).marks != ("",)
    with pytest.raises(InputError):
        hole([(0, "砂")])


def test_a_repeated_record_counts_once():
    tests = [spt_test(2, 9, 30), spt_test(1, 3, 30), spt_test(1, 3, 30), spt_test(1, 6, 30)]
    found = design_ground_of(Borehole([LoggedLayer(3, "砂")], tests))
    assert [test.n for test in found.tests] == [3, 6, 9] and says(found, "重複") and says(found, "試験が複数")
    assert not says(hole([(3, "砂")], [3, 4]), "重複")


def test_logs_and_samples_by_layer():
    intervals = [
        Interval(0, 3, vs=100, alluvial=True),
        Interval(3, 5, vs=200, alluvial=True),
        Interval(5, 8.98, vs=300, alluvial=False),
        Interval(1.5, 2.6, density=1.6, fc=80, plasticity_index=21),
        Interval(3.0, 4.9, density=1.8, fc=91),
    ]
    first, second, third = hole([(2, "砂"), (4, "粘土"), (9, "砂")], intervals=intervals).ground.layers
    assert (first.vs, first.alluvial, first.gamma) == (100, True, None)
    assert (second.vs, second.gamma, second.fc, second.plasticity_index) == (133.3, 16.7, 85.5, 21)
    assert (third.vs, third.alluvial) == (None, None)
    assert says(hole([(2, "砂"), (4, "粘土")], intervals=intervals), "土質試験結果")
    assert not says(hole([(2, "砂")]), "土質試験結果")


@pytest.mark.parametrize(
    ("name", "n", "modulus", "taken"),
    [
        ("粘土", 10, 350, True),
        ("粘土", 10, 349, False),
        ("粘土", 10, 140000, True),
        ("粘土", 10, 140001, False),
        ("粘土", 0, 100, True),
        ("粘土", 0, 99, False),
        ("粘土", 0, 14000, True),
        ("粘土", 0, 14001, False),
        ("砂礫", 50, 10000000.0, True),
        ("砂礫", 49, 10000000.0, False),
        ("泥岩", 30, 10000000.0, True),
    ],
)
def test_a_pressuremeter_within_twenty_times_of_700_n(name, n, modulus, taken):
    (layer,) = hole([(2, name)], [n], intervals=[Interval(1, 1.5, modulus=modulus)]).ground.layers
    assert (layer.e0, layer.alpha) == ((modulus, 4) if taken else (None, None))


@pytest.mark.parametrize(
    ("top", "name", "n", "alluvial"),
    [
        (1, "砂", 29, None),
        (1, "砂", 30, False),
        (1, "粘土", 5, False),
        (19, "砂", 5, None),
        (20, "砂", 5, False),
    ],
)
def test_loose_old_sand_stays_in_the_check(top, name, n, alluvial):
    found = hole([(top, "表土"), (top + 1, name)], [n] * top, intervals=[Interval(0, 30, alluvial=False)])
    assert found.ground.layers[1].alluvial is alluvial


@pytest.mark.parametrize(
    ("water", "level", "words"),
    [
        ((3, 2), 2, "最も浅い 2 m"),
        ((WaterReading(0.5, confined=True), 2), 2, "被圧水位を除いて"),
        ((WaterReading(0.5, confined=True),), 0.5, "被圧水位です"),
        ((0,), 0, "未測定"),
        ((5.01,), 5.01, ""),
        ((5.02,), None, "孔底"),
        ((99.5,), None, "深さは 0.50 m"),
        ((None,), None, "測定値がありません"),
    ],
)
def test_the_water_level(water, level, words):
    found = hole([(5, "砂")], [9], water, elevation=100)
    assert found.water_depth == level and says(found, words)
    assert says(found, "水位が複数") == (len(water) > 1) and says(found, "標高であれば") == (water == (99.5,))


@pytest.mark.parametrize(
    ("name", "kind"),
    [
        ("砂シルト互層", None),
        ("砂岩泥岩互層", ROCK),
        ("細砂・粗砂の互層", SAND),
        ("盛土(As1)", None),
        ("盛土(粘土)", CLAY),
    ],
)
def test_names(name, kind):
    assert classify(name) is kind


def test_a_first_look_takes_the_larger_coefficient_of_an_open_class():
    """TG is 0.14 s so far, so that the class may be any: 0.18 of class Ⅲ, and 0.50 and 0.80 of class Ⅰ."""
    found = screen_site(hole([(6, "砂")], [10] * 5), Zone.A2)
    assert len(found.classes) == 3 and "1 つに決まりません" in found.notes[0]
    assert [found.liquefaction.khg[m].value for m in Motion] == [0.18, 0.5, 0.8]
    closed = screen_site(hole([(6, "砂"), (8, "泥岩")], [10] * 5 + [50]), Zone.A2)
    assert closed.classes == ("Ⅰ種",) and closed.liquefaction.khg[Motion.LEVEL_1].value == 0.12
    assert not any("決まりません" in note or "仮定しました" in note for note in closed.notes)
    assert screen_site(hole([(6, "砂")], [10], water=())).liquefaction is None


def test_a_first_look_weighs_an_untested_layer_at_18():
    found = screen_site(hole([(2, "粘土"), (4, "砂")], [None, 10, 10], water=(2,)))
    assert found.liquefaction.ground.effective_stress(2) == 36 and any("18 kN/m³" in n for n in found.notes)


def test_readings_in_words():
    readings = WaterReading(2.5, "2020-04-01", "被圧"), WaterReading(None)
    assert list(map(str, readings)) == ["2.5 m（2020-04-01、被圧）", "水位なし"]
    few, many = (hole([(50, "砂")], [9], [10.25 + i for i in range(n)]) for n in (3, 30))
    assert says(few, "（10.25、11.25、12.25 m）") and says(many, "、29.25 ほか m）")


def test_a_first_look_between_two_classes_names_the_weight_that_it_needed():
    """TG is over 0.2 s so far. The rock under the last sand weighs on nothing that is checked."""
    layers = [(3, "砂"), (5, "粘土"), (9, "砂"), (11, "泥岩")]
    found = screen_site(hole(layers, [4, 4, None, None, 4, 4, 4, 4, 20, 20]), Zone.A2)
    assert found.classes == ("Ⅱ種", "Ⅲ種") and "1 つに決まりません" in found.notes[0]
    assert [found.liquefaction.khg[m].value for m in Motion] == [0.18, 0.45, 0.7]
    assert found.notes[1].startswith("要確認：第2層の γ")


def test_a_repeated_or_nameless_row_of_no_thickness_is_dropped_silently():
    found = hole([(1, "砂"), (2, "粘土"), (2, "粘土"), (2, "")], [5])
    assert len(found.ground.layers) == 2 and not says(found, "厚さがない")
