"""A temporary bridge's frame, uplift, earthquake and ground, against OpenSees, statics and closed forms."""

from math import atan, exp, hypot, pi

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from kiso_calc.materials import find_section
from kiso_calc.mechanics.frame import Member, solve_frame
from kiso_calc.temporary import Bent, Deck, Traffic, Use
from kiso_calc.temporary.bridge.bent_frame import rocking
from kiso_udfs import result_of
from tests.support import block
from tests.temporary.bridge.test_design import BENT, BRACED, COLUMNS, CRAWLER, DECK, SOIL, G
from tests.working_audit import faults

PUBLIC = {"用途": "一般供用仮橋"}
QUAKE = {"設計水平震度": 0.2}
TALL = {"突出長": 10, "綾構の段数": 3, "綾構の段高": 2.8, "橋軸方向の支持": "橋台"}
HEADER = ["層厚", "土質", "N値", "DE"]
H350 = find_section("H-350")


def bridge(bent=QUAKE, soil=SOIL, deck=PUBLIC, machine=None):
    blocks = block(**DECK | deck), block(**BENT | BRACED | bent)
    return result_of("KISO_TEMP_BRIDGE", soil, *blocks, machine and [COLUMNS, machine])


def item(result, name):
    return next(q.value for q in result.quantities() if q.name == name)


def check(result, name):
    return next(c for c in result.all_checks() if c.name == name)


def doubts(result):
    return {c.name for c in result.all_checks() if c.is_doubt}


def frame(piles=3, **changes):
    h400, angle, channel = map(find_section, ("H-400", "L-100×100×10", "[-200×80"))
    deck = Deck(Use.PUBLIC, 6, 2 * (piles - 1), h400, h400, Traffic.A)
    bracing = {"tiers": 4, "tier_height": 2.8, "brace": angle, "tie": channel} | changes
    return rocking(deck, Bent(h400, 12, 10, **bracing), 1.33, 1.2)


def test_a_braced_bent_against_opensees():
    """Three H-400 at 2 m, 12 m high in four tiers, under 81.1 kN: OpenSees gives 263 kN."""
    found = frame()
    assert 81.1 * found.axial == pytest.approx(263, rel=0.01)
    assert found.axial * 4 + found.base_moments == pytest.approx(12 + 1.33 + 1.2)


def test_one_braced_bay_takes_more_than_all_three():
    assert frame(4, brace_sets=1).axial > 2 * frame(4).axial
    assert frame(4, tiers=0).axial == pytest.approx(1.2 * 3 / (2 * (9 + 1)))


def test_a_portal_frame_closed_form():
    """With a beam as stiff as its columns, the feet take 4/7 of each column's moment."""
    members = [Member(0, 1, 1e9, 1.0), Member(1, 2, 1e9, 1.0), Member(2, 3, 1e9, 1.0)]
    left, _, right = solve_frame([(0, 0), (0, 4), (4, 4), (4, 0)], members, [0, 3], {1: (7, 0)})
    assert (*left, right.compression) == pytest.approx((-3, 8, 6, 3), rel=1e-5)


def test_uplift_in_an_earthquake():
    result = bridge(QUAKE | TALL)
    dead = result.piles.loads.dead
    rocks = item(result, "地震時の転倒による軸力")
    height = 10 + 0.75 + 1 / item(result, "杭の特性値")
    # The inner piles and the feet take the rest of the overturning.
    assert 0.6 < rocks * 6 / (0.2 * dead * height) < 1
    assert item(result, "地震時の杭の軸力") == pytest.approx(result.piles.earthquake.load.axial + rocks)
    pull = check(result, "杭の引抜き")
    assert pull.value == pytest.approx(rocks - dead / 6)
    assert pull.limit == pytest.approx(1.4 * 12 * 2 * 0.9 * 30 / 3 + 135 * G * 12 * 67 / 77)
    assert not check(
        bridge({"設計水平震度": 0.1}, deck=PUBLIC | {"幅員": 12, "付加死荷重": 5}), "杭の引抜き"
    ).applies


def test_a_crane_pulls_short_piles_out():
    soil = [HEADER[:3], [3, "粘性土", 2], [20, "礫質土", 50]]
    result = bridge(TALL | {"根入れ長": 3.5}, soil, {}, CRAWLER)
    assert check(result, "杭の引抜き").verdict == "NG" and not faults(result)


def test_de_reduces_the_springs_and_the_friction():
    def soil(de, n=12):
        return [HEADER, [5, "砂質土", n, de], [30, "砂質土", 40, 1]]

    result, softer = bridge(soil=soil(1 / 3)), bridge(soil=soil(1, 4))
    assert result.piles.earthquake.moment == pytest.approx(softer.piles.earthquake.moment)
    ultimate = 8000 * 0.35**2 + 1.4 * 1.8 * (5 * 12 / 3 + 7 * 40)
    assert check(result, "地震時の杭の支持力").limit == pytest.approx(ultimate / 2)
    assert item(result, "許容支持力") == item(bridge(soil=soil(1)), "許容支持力")
    assert not faults(result)


def test_ground_with_de_of_zero_is_a_longer_projection():
    result = bridge(soil=[HEADER, [3, "砂質土", 5, 0], [30, "砂質土", 30, 1]])
    longer = bridge(QUAKE | {"突出長": 7, "根入れ長": 9}).piles.earthquake
    case = result.piles.earthquake
    assert (case.moment / case.force, case.across.value) == pytest.approx(
        (longer.moment / longer.force, longer.across.value)
    )
    assert not faults(result)


def test_a_blank_de_in_loose_sand_and_a_tip_above_it_are_doubts():
    loose = [HEADER[:3], [5, "砂質土", 5], [30, "砂質土", 40]]
    assert doubts(bridge(soil=loose)) == {"液状化による低減（レベル1）"}
    assert not doubts(bridge(QUAKE | {"地下水位": 6}, loose)) and not doubts(bridge({}, loose, {}))
    deep = [HEADER, [15, "砂質土", 30, 1], [3, "砂質土", 8, 2 / 3], [9, "砂質土", 40, 1]]
    assert doubts(bridge(soil=deep)) == {"杭先端より下の液状化層"}


def test_the_earthquake_along_the_bridge_is_changs_free_head():
    result = bridge()
    beta, h = result.piles.lengthwise.beta, 4 + 0.35
    force, arm = 0.2 * result.piles.loads.dead / 4, 1 + 2 * beta * h
    moment = force / (2 * beta) * hypot(arm, 1) * exp(-atan(1 / arm))
    assert item(result, "橋軸方向の杭の曲げモーメント") == pytest.approx(moment)
    sway = ((1 + beta * h) ** 3 + 0.5) / (3 * 2e8 * H350.ix * beta**3) * force * 1e3
    assert item(result, "橋軸方向の変位") == pytest.approx(sway)
    member = result.piles.cases[-1].member
    assert (member.moment, member.strong_length) == pytest.approx((moment, 2 * (4 + 1 / beta)))
    assert item(bridge(QUAKE | {"橋軸方向の支持": "橋台"}), "橋軸方向の変位") is None


def test_a_tall_platform_with_no_abutment_buckles_along_the_bridge():
    held, alone = (bridge(TALL | {"橋軸方向の支持": by}, deck={}, machine=CRAWLER) for by in ("橋台", "杭"))
    assert item(alone, "橋軸方向の座屈長") == pytest.approx(2 * item(held, "橋軸方向の座屈長"))
    assert alone.piles.cases[-1].load.horizontal == pytest.approx(90 / 3)
    assert alone.verdict == "NG" and not faults(alone)


@settings(max_examples=15, derandomize=True)
@given(st.floats(3, 25), st.sampled_from(["弱軸", "強軸"]))
def test_no_pile_passes_above_its_euler_load(height, axis):
    result = bridge({"突出長": height, "綾構の段数": 0, "許容変位": 1e4, "直角方向の曲げ軸": axis}, deck={})
    inertia = H350.iy if axis == "弱軸" else H350.ix
    assert result.verdict == "NG" or item(result, "杭の軸力") < pi**2 * 2e8 * inertia / (2 * height) ** 2


def test_a_typed_buckling_length_cannot_shorten_a_bridges_pile():
    assert doubts(bridge({"直角方向の座屈長": 1, "橋軸方向の座屈長": 0}, deck={})) == {
        "直角方向の座屈長",
        "橋軸方向の座屈長",
    }
    assert not doubts(bridge({"直角方向の座屈長": 1}, deck={"用途": "路面覆工"}))


def test_weak_ground_under_the_tip():
    soil = [HEADER[:3], [12.1, "砂質土", 50], [10, "粘性土", 1]]
    assert item(bridge({}, soil, {}), "先端支持力度") == pytest.approx(200 * (0.1 * 40 + 1.9) / 2)
    assert doubts(bridge({}, soil[:2], {})) == {"先端より下の地盤"}


@settings(max_examples=15, derandomize=True)
@given(st.floats(0.5, 15), st.floats(5, 40), st.floats(0.3, 1))
def test_weaker_ground_carries_less_and_a_split_changes_nothing(depth, n, share):
    whole, split, weak = (
        bridge(soil=[HEADER, *rows])
        for rows in (
            [[30, "砂質土", n, 1]],
            [[depth, "砂質土", n, 1], [30 - depth, "砂質土", n, 1]],
            [[depth, "砂質土", n, 1], [30 - depth, "砂質土", n * share, 1]],
        )
    )
    assert [c.value or 0 for c in split.checks()] == pytest.approx([c.value or 0 for c in whole.checks()])
    for name in ("許容支持力", "地震時の許容支持力", "許容引抜き力"):
        assert (
            item(split, name) == pytest.approx(item(whole, name))
            and item(weak, name) <= item(whole, name) + 1e-6
        )


def test_overturning_under_a_crane_is_a_doubt_on_a_tall_row_with_no_margin():
    name, tall = "活荷重時の転倒による軸力", TALL | {"突出長": 9, "杭": "H-400"}

    def piles(bent, margin):
        """With the safety factor that leaves so much over the bearer's reaction, in units of the overturning."""
        first = bridge(bent, deck={}, machine=CRAWLER).piles
        case = max(first.cases, key=lambda c: c.axial)
        safety = 2 * first.bearing.allowable / (case.axial + margin * case.rocking)
        return bridge(bent | {"支持力の安全率": safety}, deck={}, machine=CRAWLER).piles

    assert [name in doubts(piles(tall, margin)) for margin in (-0.01, 0.99, 1.01)] == [False, True, False]
    assert not doubts(piles({}, 0.1)) and name in doubts(piles({"無視できる転倒軸力の比": 0.1}, 0.1))
    slender = bridge(TALL | {"突出長": 10}, deck={}, machine=CRAWLER).piles
    assert slender.verdict != "NG" and "許容応力度" in check(slender, name).reason
