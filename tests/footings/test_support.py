"""The bearing layer, what lies under it, and the rules of embedment, each at its limit."""

from dataclasses import replace

import pytest

from kiso_calc.core import InputError
from kiso_calc.footings import (
    BearingGround,
    TableGround,
    spread_footing,
)
from kiso_calc.ground import Profile, SoilKind
from tests.footings.bases import (
    BASE,
    DENSE,
    H24,
    NORMAL,
    ROCK,
    SAND,
    STIFF,
    STONE,
    check,
    doubts,
    needs,
    on,
    pair,
    run,
)


@pytest.mark.parametrize(
    ("row", "layer", "field", "least"),
    [
        ("亀裂の少ない硬岩", STONE, "qu", 10_000),
        ("亀裂の多い硬岩", STONE, "qu", 10_000),
        ("軟岩・土丹", STONE, "qu", 1_000),
        ("密な礫層", replace(DENSE, kind=SoilKind.GRAVEL), "n", 30),
        ("密でない礫層", replace(DENSE, kind=SoilKind.GRAVEL), "n", 20),
        ("密な砂質地盤", DENSE, "n", 30),
        ("中位の砂質地盤", DENSE, "n", 20),
        ("非常に堅い粘性土", STIFF, "n", 15),
        ("非常に堅い粘性土", replace(STIFF, n=1), "qu", 200),
        ("堅い粘性土", STIFF, "n", 10),
        ("堅い粘性土", replace(STIFF, n=1), "qu", 100),
    ],
)
def test_guide_values_of_the_simple_table(row, layer, field, least):
    """北海道開発局 表4.1.2. Gravel has none there, and takes those of sand."""
    footing = on(
        H24, table_ground=TableGround(row), ground=BearingGround.SOFT_ROCK if layer is STONE else None
    )
    soils = (Profile([replace(layer, **{field: x})]) for x in (least - 0.1, least))
    assert [check(run(soil, footing, NORMAL), "支持層").verdict for soil in soils] == ["NG", "OK"]


@pytest.mark.parametrize(
    ("layer", "field", "least"), [(DENSE, "n", 20), (STIFF, "n", 10), (replace(STIFF, n=None), "qu", 100)]
)
def test_a_deep_layer_must_reach_the_lowest_row_of_the_simple_table(layer, field, least):
    soils = (
        Profile([replace(DENSE, thickness=10), replace(layer, **{field: x})]) for x in (least - 0.1, least)
    )
    footing = on(H24, table_ground=TableGround.DENSE_SAND)
    assert [doubts(run(soil, footing)) for soil in soils] == [{"下層"}, set()]


@pytest.mark.parametrize(
    ("upper", "lower", "footing"),
    [
        (STONE, replace(STONE, qu=4000), BASE),
        (DENSE, STIFF, BASE),
        (DENSE, replace(DENSE, n=25), on(H24, table_ground=TableGround.DENSE_SAND)),
    ],
)
def test_a_weaker_bearing_layer_is_doubted_within_one_width(upper, lower, footing):
    found = [doubts(run(Profile([replace(upper, thickness=t), lower]), footing)) for t in (7.9, 8)]
    assert found == [{"下層"}, set()]


def test_a_table_that_ends_within_three_widths_says_so():
    notes = ["".join(run(Profile([replace(DENSE, thickness=t)]), BASE).notes()) for t in (19.9, 20)]
    assert ["下端まで調べました" in text for text in notes] == [True, False]


@pytest.mark.parametrize(("top", "found"), [(9.5, True), (11, False)])
def test_liquefaction_is_suspected_to_three_widths(top, found):
    soil = Profile([replace(STIFF, thickness=top), replace(DENSE, n=3)])
    result = run(soil, replace(on(water_depth=0.5), width=3))
    assert any("液状化" in name for name in doubts(result)) == found


def test_embedment_counts_only_in_the_bearing_layer():
    soil = Profile([replace(DENSE, thickness=1.2, n=10), DENSE])
    assert [doubts(run(soil, on(embedment=d))) for d in (0.8, 0.81)] == [set(), {"支持層への根入れ"}]
    with pytest.raises(InputError):
        on(embedment=2.01)


def test_rules_of_depth():
    result = run(Profile([ROCK.layers[0], replace(STONE, thickness=0.4), STONE]), on(frost_depth=2.1))
    assert [pair(result, name) for name in ("土かぶり", "凍結深さに対する根入れ", "岩盤への根入れ")] == [
        (0.5, 0.5),
        (2, 2.1),
        (1, 0.3),
    ]
    assert check(result, "凍結深さに対する根入れ").verdict == "NG"
    assert pair(run(Profile([STONE]), BASE), "岩盤への根入れ") == (2, 0.3)
    assert not check(run(SAND, replace(BASE, overrides={"最小土かぶり": 0})), "土かぶり").applies


def test_a_base_deeper_than_half_its_short_side_is_pointed_out():
    """北海道開発局 4.1.2."""
    notes = ["".join(spread_footing(SAND, replace(BASE, depth=d), [NORMAL]).notes()) for d in (3, 3.1)]
    assert ["1/2 を超え" in text for text in notes] == [False, True]


def test_open_water_raises_the_need_of_scour():
    results = (spread_footing(SAND, on(water_depth=d), [NORMAL]) for d in (-0.01, 0))
    assert ["洗掘" in needs(result) for result in results] == [True, False]


def test_rock_in_layers_counts_from_its_top():
    assert pair(run(Profile([replace(STONE, thickness=0.5)] * 3 + [STONE]), BASE), "岩盤への根入れ") == (
        2,
        0.3,
    )


@pytest.mark.parametrize(("qu", "found"), [(4999, {"下層"}), (5000, set()), (5001, set())])
def test_rock_under_rock_is_doubted_only_if_it_is_weaker(qu, found):
    assert doubts(run(Profile([replace(STONE, thickness=4), replace(STONE, qu=qu, gamma=23)]), BASE)) == found


@pytest.mark.parametrize(
    ("top", "embedment", "found"), [(0.5, 2, True), (1.2, 0.8049, False), (1.2, 0.8051, True)]
)
def test_embedment_may_overstep_the_bearing_layer_by_its_rounding(top, embedment, found):
    """Depths are typed to the centimetre."""
    soil = Profile([replace(DENSE, thickness=top, n=10), DENSE])
    assert ("支持層への根入れ" in doubts(run(soil, on(embedment=embedment)))) == found


def test_half_a_metre_of_cover_is_the_least():
    """北海道開発局 4.1.3."""
    assert [check(run(SAND, replace(BASE, depth=d)), "土かぶり").verdict for d in (1.99, 2.01)] == [
        "NG",
        "OK",
    ]
