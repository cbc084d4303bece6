"""What keeps a spread footing from OK, and both sides of its checks against the manuals' numbers."""

from dataclasses import replace
from math import radians, tan

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from kiso_calc.core import Edition, Situation, Verdict
from kiso_calc.core.loads import LoadCase, LoadKind
from kiso_calc.footings import (
    BearingGround,
    Site,
    Slope,
    TableGround,
    allowable_bearing,
    spread_footing,
)
from kiso_calc.ground import Layer, Profile, SoilKind
from kiso_udfs import evaluate, find
from tests.footings.bases import BASE, CLAY, DENSE, H24, NORMAL, QUAKE, SAND, check, doubts, needs, run, value

quick = settings(max_examples=30, derandomize=True, deadline=None)


@pytest.mark.parametrize("footing", [BASE, H24])
def test_a_crust_adds_bearing_in_proportion_to_its_thickness(footing):
    looser = replace(DENSE, n=30, phi=32)
    crust = Profile([replace(DENSE, thickness=2.1, phi=42), looser])
    same = Profile([replace(looser, phi=32 + 10 * 0.1 / 6)])
    found, expected = (value(run(soil, footing), "常時の極限支持力") for soil in (crust, same))
    assert found == pytest.approx(expected)


def test_ground_that_liquefies_bears_nothing():
    assert check(run(Profile([replace(DENSE, de=0.0)]), BASE), "支持層").verdict is Verdict.NG
    below = Profile([replace(DENSE, thickness=6), replace(DENSE, de=2 / 3)])
    assert doubts(run(below, BASE)) == {"下層"}


@pytest.mark.parametrize(("depth", "found"), [(2.01, {"地層表の深さ"}), (7.99, {"地層表の深さ"}), (8, set())])
def test_the_soil_table_must_reach_one_width_below_the_base(depth, found):
    assert doubts(run(Profile([replace(DENSE, thickness=depth)]), BASE)) == found


def test_both_situations_are_needed():
    assert doubts(run(SAND, BASE, NORMAL)) == {"地震時のケース"}
    assert doubts(run(SAND, BASE, QUAKE)) == {"常時のケース"}


@pytest.mark.parametrize(
    ("ground", "qu", "e0", "limits"),
    [
        (BearingGround.SOFT_ROCK, 1_000, 200_000, [600, 900]),
        (BearingGround.CRACKED_ROCK, 10_000, 499_000, [1000, 1500]),
        (BearingGround.SOUND_ROCK, 10_000, 500_000, [2500, 3750]),
    ],
)
def test_classes_of_rock(ground, qu, e0, limits):
    """静岡市 表2.2-2 and 表2.2-3."""
    rock, chosen = Layer(30, SoilKind.ROCK, 200, gamma=22, qu=qu, e0=e0, alpha=4), Site(ground=ground)
    told = run(Profile([rock]), BASE)
    assert value(told, "支持地盤") == ground
    assert [check(told, f"{name}の地盤反力度").limit for name in ("常時", "地震時")] == limits
    assert doubts(run(Profile([rock]), replace(BASE, site=chosen))) == set()
    assert "支持地盤の種類" in doubts(run(Profile([replace(rock, qu=qu - 1)]), replace(BASE, site=chosen)))


def test_limits_of_reaction_and_friction_on_soil():
    """静岡市 表2.2-1; 北海道開発局 表4.1.3."""
    bare = replace(DENSE, phi=None)
    grounds = CLAY, Profile([bare]), Profile([replace(bare, kind=SoilKind.GRAVEL)])
    found = [
        (check(r, "常時の地盤反力度").limit, value(r, "摩擦係数")) for r in (run(g, BASE) for g in grounds)
    ]
    assert found == [(200, 0.5), (400, 0.6), (700, 0.6)]


def test_table_of_allowable_bearing():
    """北海道開発局 表4.1.2."""
    assert [allowable_bearing(row).value for row in TableGround] == [
        1000,
        600,
        300,
        600,
        300,
        300,
        200,
        200,
        100,
    ]
    assert allowable_bearing(TableGround.STIFF_CLAY, Situation.SEISMIC).value == 150


@pytest.mark.parametrize(
    ("kind", "sliding", "bearing", "divisor"),
    [
        ("常時", 1.5, 3, 6),
        ("温度時", 1.5, 3, 6),
        ("暴風時", 1.2, 2, 3),
        ("地震時", 1.2, 2, 3),
        ("衝突時", 1.2, 2, 3),
    ],
)
def test_safety_factors_of_h24(kind, sliding, bearing, divisor):
    result = run(SAND, H24, LoadCase("x", kind, 9000, -1200, -4500))
    pairs = [
        (check(result, f"xの{n}").value, check(result, f"xの{n}").limit) for n in ("滑動", "支持力", "転倒")
    ]
    ultimate = value(result, "xの極限支持力")
    expected = [(1200, 5400 / sliding), (9000, ultimate / bearing), (0.5, 6 / divisor)]
    assert pairs == [pytest.approx(pair) for pair in expected]


def test_h_in_the_resultant_takes_the_lesser_friction():
    loose = Profile([replace(DENSE, phi=28)])
    rough = replace(BASE, site=Site(friction=0.7))
    for soil, footing, friction in ((SAND, BASE, 0.6), (loose, rough, tan(radians(28)))):
        case = LoadCase("x", LoadKind.SEISMIC, 8000, 2000, 0)
        assert check(run(soil, footing, case), "xの支持力").value == pytest.approx(
            8000 / (1 - 0.25 / friction)
        )


def test_alluvial_sand_has_no_cohesion():
    cemented = replace(DENSE, c=30)
    assert doubts(run(Profile([cemented]), BASE)) == {"砂質土・礫質土の粘着力"}
    assert doubts(run(Profile([replace(cemented, alluvial=False)]), BASE)) == set()


def test_needs_of_the_site_and_of_the_structure():
    standing = {"基礎の安定（直角）", "フーチングの部材（レベル1）", "フーチングの部材（レベル2）"}
    assert needs(run(SAND, BASE)) == standing
    far_behind = replace(BASE, site=Site(slope=Slope(70, 40, kh=0.2)))
    assert needs(run(SAND, far_behind)) - standing == {"斜面を含む全体の安定"}
    assert needs(run(SAND, replace(BASE, site=Site(water_depth=-1)))) - standing == {"洗掘"}


def test_a_blank_water_level_is_told():
    args = find("KISO_SPREAD_FOOTING").example.args[:3]
    assert any("地下水位が空欄" in row[0] for row in evaluate("KISO_SPREAD_FOOTING", *args, "注記"))


layers = st.builds(
    Layer,
    st.floats(0.5, 6),
    st.sampled_from([SoilKind.SAND, SoilKind.GRAVEL]),
    st.floats(28, 60),
    gamma=st.just(19.0),
    phi=st.one_of(st.none(), st.floats(30, 42)),
)
grounds = st.lists(layers, min_size=1, max_size=3).map(lambda top: [*top, replace(DENSE, gamma=19.0)])


def _numbers(soil, footing):
    result = spread_footing(Profile(soil), footing, (NORMAL, QUAKE))
    return [number for c in result.checks() for number in (c.name, c.value, c.limit, c.verdict)]


@quick
@given(grounds, st.integers(0, 3), st.floats(0.05, 0.95), st.sampled_from(Edition))
def test_splitting_any_layer_changes_nothing(soil, index, share, edition):
    i, footing = index % len(soil), replace(BASE, edition=edition, site=Site(water_depth=11))
    halves = [replace(soil[i], thickness=soil[i].thickness * part) for part in (share, 1 - share)]
    assert _numbers([*soil[:i], *halves, *soil[i + 1 :]], footing) == pytest.approx(_numbers(soil, footing))


@quick
@given(
    grounds,
    st.integers(0, 3),
    st.floats(0.7, 1),
    st.floats(0.8, 1.8),
    st.floats(1, 1.5),
    st.sampled_from(Edition),
)
def test_weaker_ground_or_a_harder_push_passes_no_check_that_failed(soil, index, loss, push, more, edition):
    def failed(layers, factor):
        quake = replace(QUAKE, horizontal=factor * 2600, moment=factor * 11000)
        result = spread_footing(Profile(layers), replace(BASE, edition=edition), (NORMAL, quake))
        return {c.name for c in result.checks() if c.verdict is Verdict.NG} - {"フーチングの剛性"}

    i = index % len(soil)
    weaker = replace(soil[i], n=soil[i].n * loss, phi=soil[i].phi and soil[i].phi * loss)
    assert failed(soil, push) <= failed([*soil[:i], weaker, *soil[i + 1 :]], push) & failed(soil, push * more)
