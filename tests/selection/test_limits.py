"""Each limit of the screening from both sides, and its tables: 中国地整 表4-1-2, 静岡市 表3.2-1."""

from dataclasses import replace

import pytest

from kiso_calc.core import InputError
from kiso_calc.ground import Layer, Profile, SoilKind
from kiso_calc.selection import (
    Condition,
    Foundation,
    FoundationKind,
    Mark,
    SiteConditions,
    SurfaceConditions,
    Technique,
    foundation_type,
    normal_surface,
    screen,
)
from kiso_calc.selection.matrix import USUAL_DIAMETERS
from tests.support import quantities, rows_of
from tests.working_audit import faults

CLAY, GRAVEL = Layer(10, SoilKind.CLAY, 4), Layer(70, SoilKind.GRAVEL, 50)
GROUND = Profile([CLAY, GRAVEL])
PILE = Foundation(FoundationKind.PILE, 20, 1.5, 4000, 1e6)


@pytest.mark.parametrize(
    ("field", "below", "above", "names"),
    [
        ("bearing_depth", 4.9, 5, "深度5m未満 深度5～15m"),
        ("bearing_depth", 14.9, 15, "深度5～15m 深度15～25m"),
        ("bearing_depth", 24.9, 25, "深度15～25m 深度25～40m"),
        ("bearing_depth", 39.9, 40, "深度25～40m 深度40～60m"),
        ("bearing_depth", 59.9, 60, "深度40～60m 深度60m以上"),
        ("gravel_size", 50, 50.5, "れき径50mm以下 れき径50～100mm"),
        ("gravel_size", 100, 100.5, "れき径50～100mm れき径100～500mm"),
        ("open_water", 4.9, 5, "水深5m未満 水深5m以上"),
    ],
)
def test_bounds_of_the_conditions(field, below, above, names):
    for number, name in zip((below, above), names.split(), strict=True):
        assert name in screen(GROUND, SiteConditions(**{field: number})).conditions


def test_boulders_are_beyond_the_table():
    assert Condition.GRAVEL_500 in screen(GROUND, SiteConditions(gravel_size=500)).conditions
    with pytest.raises(InputError):
        screen(GROUND, SiteConditions(gravel_size=500.5))


def test_the_table_of_techniques_counts_marks_and_gives_usual_diameters():
    marks = {Condition.DEPTH_15: Mark.HIGH, Condition.ON_SAND: Mark.FAIR, Condition.BEARING_PILES: Mark.LOW}
    matrix = {condition: {Technique.ROTARY: mark} for condition, mark in marks.items()}
    result = screen(GROUND, SiteConditions(), matrix)
    rows = {row[0]: row[1:] for row in rows_of(result, "工法別評価")}
    assert rows["回転杭"] == ["×", 1, 1, 1, 0, "0.4～1.2", "×：支持杭"]
    assert rows["リバース"] == ["－", 0, 0, 0, 3, "1.0～2.0", "表が空欄：深度5～15m、砂・砂れき ほか 1"]
    names = (
        "打込みPHC・SC杭",
        "打込み鋼管杭 打撃",
        "鋼管ソイルセメント杭",
        "プレボーリング杭",
        "オールケーシング",
        "アースドリル",
    )
    assert (
        " ".join(rows[name][5] for name in names) == "0.4～0.8 0.6～0.8 0.7～1.5 0.3～1.0 1.0～1.5 1.0～1.5"
    )
    assert list(quantities(result).values())[:3] == [10, 3, 21]


def test_an_upper_bearing_layer_is_pointed_out():
    ground = Profile([CLAY, replace(GRAVEL, thickness=3), CLAY, GRAVEL])
    found = [screen(ground, SiteConditions(bearing_depth=depth)).cautions for depth in (None, 11, 15, 23)]
    assert [len(cautions) for cautions in found] == [1, 0, 2, 1]


def test_lengths_in_the_bearing_layer():
    for surface, entered in ((4, 10), (12, 8)):
        result = foundation_type(GROUND, PILE, surface)
        assert [(c.value, c.limit) for c in result.checks()][1:] == [(entered, 1.5), (60, 4.5)]
        length, beta = 20 - surface, (6000 / 4e6) ** 0.25
        assert list(quantities(result).values())[:4] == pytest.approx(
            [length, length / 1.5, beta, beta * length]
        )
        assert faults(result) == []
    assert quantities(foundation_type(GROUND, PILE))["有効根入れ深さ"] == 20


def test_a_pile_is_rigid_up_to_beta_le_of_one():
    pile = replace(PILE, kh=400 / 1.5)
    assert [foundation_type(GROUND, pile, surface).verdict for surface in (10, 9.9)] == ["NG", "OK"]
    with pytest.raises(InputError):
        foundation_type(GROUND, pile, 20.1)


@pytest.mark.parametrize(("bottom", "scour", "protruding"), [(0.5, 2, 1.5), (2, 2, 0), (0, 2, 2)])
def test_a_surface_below_the_footing_leaves_its_piles_protruding(bottom, scour, protruding):
    result = normal_surface(SurfaceConditions(bottom, 1, scour, overrides={"最小土かぶり": 0}))
    assert quantities(result)["突出長"] == protruding and not next(iter(result.checks())).applies
    assert any("突出杭" in note for note in result.notes()) == (bottom == 0.5)


@pytest.mark.parametrize(
    ("techniques", "least", "most"),
    [
        ("DRIVEN_PHC INNER_PHC_STRUCK INNER_PHC_GROUTED", 400, 800),
        ("DRIVEN_PIPE VIBRATED_PIPE INNER_PIPE_STRUCK INNER_PIPE_GROUTED", 600, 800),
        ("ALL_CASING EARTH_DRILL", 1000, 1500),
        ("REVERSE", 1000, 2000),
        ("PRE_BORED", 300, 1000),
        ("SOIL_CEMENT", 700, 1500),
        ("ROTARY", 400, 1200),
    ],
)
def test_usual_diameters_are_shizuokas_in_mm(techniques, least, most):
    assert {USUAL_DIAMETERS[Technique[name]] for name in techniques.split()} == {(least / 1000, most / 1000)}


def test_a_footing_on_the_design_surface_has_no_embedment():
    assert (
        quantities(foundation_type(GROUND, Foundation(FoundationKind.SPREAD, 12, 6), 12))["有効根入れ深さ"]
        == 0
    )


def test_a_bearing_layer_of_just_three_widths_is_not_enough():
    def doubted(thickness):
        ground = Profile([CLAY, replace(GRAVEL, thickness=thickness), CLAY])
        return any(c.is_doubt for c in foundation_type(ground, PILE).checks())

    assert [doubted(thickness) for thickness in (14.5, 14.51)] == [True, False]


def test_fine_gravel_is_the_first_class():
    assert Condition.GRAVEL_50 in screen(GROUND, SiteConditions(gravel_size=0.5)).conditions


@pytest.mark.parametrize(("bottom", "applies"), [(0, False), (1, True)])
def test_only_a_footing_needs_cover(bottom, applies):
    result = normal_surface(SurfaceConditions(bottom, 0.4, frost_depth=0.5))
    assert [check.applies for check in result.checks()] == [applies, applies]
