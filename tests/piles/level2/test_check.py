"""Pushover of pile groups, and the level 2 checks that rest on it."""

from math import cos, radians, sin, sqrt

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from kiso_calc.foundation.ductility import ductility_limit
from kiso_calc.materials.rebar import RebarGrade
from kiso_calc.piles import Method, Pile
from kiso_udfs import evaluate, find, result_of
from kiso_udfs.runtime.presenting import Items
from kiso_udfs.subjects.piles.examples import PIER_LAYOUT, PIER_PILE, PIER_SOIL
from tests.support import block, printed, reason

PIER, ABUTMENT, FLOW = (
    dict(find(f"KISO_PILE_{name}").example.args[3]) for name in ("LEVEL2", "LEVEL2_ABUTMENT", "SPREADING")
)
PIPE = block(工法="中掘り", 杭径=1.0, 板厚=16, 杭長=24.5, 地下水位=0, 適用基準="H24")
DEEP = [*PIER_SOIL[:-1], [10, *PIER_SOIL[-1][1:]]]
FIRM, LIQUEFYING = (
    [[*row, de] for row, de in zip(DEEP, ("DEタイプⅡ", *upper, 1, 1), strict=True)]
    for upper in ((1, 1), (0, 1 / 3))
)


def run(name, *args):
    found = result_of(name, *args)
    absent = {q.name for q in found.quantities() if q.value is None}
    for item, getter in Items(found).getters:
        if item not in absent:
            getter()
    return found


def pier(soil=FIRM, pile=PIER_PILE, layout=PIER_LAYOUT, **changes):
    return run("KISO_PILE_LEVEL2", soil, pile, layout, block(**PIER | changes), "タイプⅡ")


def values(found):
    return {key: q.value for q in found.quantities() for key in (q.name, q.symbol)}


def verdicts(found):
    return {c.name: c.verdict for c in found.checks() if c.applies}


def test_limits_of_the_published_pier():
    """Its σv' has more digits than it prints, which moves pHU of the sand by up to 2.5·KEP·0.005."""
    found = pier()
    assert (values(found)["PNU"], values(found)["PTU"]) == (printed("8,882"), printed("4,195"))
    table = Items(found).get("地盤ばね表")[1:]
    assert [row[5] for row in table[:4]] == [printed(p) for p in ("60.00", "94.95", "142.43", "268.25")]
    assert [row[5] for row in table[4:]] == approx(
        [1041.30, 1513.98, 2589.85, 2919.32], abs=2.5 * 3.505 * 0.005
    )
    assert [row[6] / row[5] for row in table] == [1] * 4 + [0.5] * 4
    assert [row[2] for row in table[::2]] == [printed(k) for k in ("6,932", "13,171", "69,323", "173,307")]


def test_pushover_matches_an_opensees_frame():
    """OpenSeesPy 3.7.1.2 with springs lumped every 0.1 m (tests/benchmarks/pile_group.py), within 0.1%."""
    scenario = pier(基礎の塑性化="考慮する").scenarios[0]
    for state, kh, sway, rotation in (
        (scenario.at_yield, 0.4668, 28.51, 0.001005),
        (scenario.response, 0.6078, 97.00, 0.001319),
    ):
        assert (state.factor, 1000 * state.sway, state.rotation) == approx((kh, sway, rotation), rel=1e-3)


def test_first_step_of_steel_piles_is_the_displacement_method():
    layout = [
        ["X座標", "Y座標", "斜角"],
        *([x, y, batter] for x, batter in ((3, 10), (0, 0), (-3, 0)) for y in (-3, 0, 3)),
    ]
    found = pier(
        pile=PIPE, layout=layout, 死荷重時鉛直力=9000, 上部構造重量=1000, 躯体重量=500, フーチング重量=500
    )
    state = found.scenarios[0].path[1]
    h, v, m = np.add(found.demand.constant, state.factor * np.array(found.demand.growing)).tolist()
    cases = [["設計状況", "V", "H", "M"], ["地震時", v, h, m]]
    linear = result_of("KISO_PILE_GROUP", PIER_SOIL, PIPE, layout, cases, block(構造物="橋脚")).responses[0]
    assert state.unknowns[:3] == approx(linear.forces.motion[:3], rel=1e-5)
    assert found.scenarios[0].limit.value == 3


@settings(max_examples=8, derandomize=True, deadline=None)
@given(st.booleans(), st.integers(1, 4), st.floats(4, 40), st.floats(0, 12))
def test_every_state_is_in_equilibrium(steel, rows, height, batter):
    grid = evaluate("KISO_PILE_GRID", rows, 3, 3, 3)
    layout = [[*grid[0], "斜角"], *([x, y, batter * np.sign(x)] for x, y in grid[1:])]
    changes = {"上部構造の作用高さ": height, "死荷重時鉛直力": 4000 * rows, "基礎の塑性化": "考慮する"}
    found = pier(pile=PIPE if steel else PIER_PILE, layout=layout, **changes)
    scenario = found.scenarios[0]
    x, count, angle = np.array([(r.x, len(r.piles), radians(r.batter)) for r in found.piles.rows]).T
    for state in scenario.path:
        shear, moment = np.array([(b.shear[0], b.moment[0]) for b in state.bending]).T
        down = state.axial * np.cos(angle) - shear * np.sin(angle)
        resisted = [state.axial * np.sin(angle) + shear * np.cos(angle), down, down * x + moment] @ count
        assert resisted == approx(
            np.add(found.demand.constant, state.factor * np.array(found.demand.growing)), abs=0.05
        )
    assert (np.diff([state.factor for state in scenario.path]) > -1e-9).all()
    assert scenario.at_yield.yielding == approx(1, abs=1e-5)


def test_a_tall_pier_yields_by_push():
    found = pier(pile=[*PIPE, ["先端支持力度", 1000]], 上部構造の作用高さ=40)
    assert values(found)["降伏の要因"] == "押込み支持力の上限"
    assert found.scenarios[0].at_yield.axial[0] == approx(values(found)["PNU"], rel=1e-5)


def test_coefficients_and_ductility_of_a_pier():
    """中国地整 式(1.5.1)～(1.5.6), written out."""
    found = pier(基礎の塑性化="考慮する")
    v = values(found)
    assert (v["khp"], v["khF"], v["khg"]) == (round(1.1 * 4300 / (7000 + 1700), 2), 1.0, 0.6)
    assert v["μFr"] == approx((1 + (1.0 / v["khyF"]) ** 2) / 2)
    assert v["δFr"] == approx(v["δx"] + 12_500 * v["α"]) == approx(v["μFr"] * v["δFy"])
    assert verdicts(found) == dict.fromkeys(
        ("応答塑性率", "回転角", "塑性化する部材", "杭体のせん断力", "支持層への根入れ", "支持層の厚さ"), "OK"
    )
    assert evaluate("KISO_FOUNDATION_DUCTILITY", 1.0, 0.5, 0.1) == approx((-0.9 + sqrt(0.9 + 0.4)) / 0.1)
    assert values(pier(せん断破壊型="はい"))["khp"] == round(1.1 * 4300 / 10_400, 2)
    assert values(pier(橋脚の水平耐力=None))["khp"] == 1.65


def test_verdicts_follow_what_is_allowed():
    assert pier().verdict == "NG"
    assert pier(pile=block(**dict(PIER_PILE) | {"主鉄筋径": "D32"}), 橋脚の水平耐力=3500).verdict == "OK"
    assert verdicts(pier(橋脚の水平耐力=2500))["橋脚の水平耐力の下限"] == "－"
    assert pier(橋脚の水平耐力=2500, 杭のせん断耐力=100).verdict == "NG"
    assert pier(pile=[*PIER_PILE, ["鉄筋材質", "SD490"]]).scenarios[0].limit.value == 2
    found = pier(LIQUEFYING, 橋脚の水平耐力=2500, 基礎の塑性化="液状化時のみ")
    assert (
        values(found)["液状化時の降伏震度"]
        < values(found)["降伏震度"]
        == values(pier(橋脚の水平耐力=2500))["降伏震度"]
    )
    assert (verdicts(found)["基礎の降伏"], verdicts(found)["液状化時の応答塑性率"]) == ("OK", "NG")


def test_a_weaker_lower_section_and_the_reverse_direction():
    weaker = pier(
        pile=[*PIER_PILE, ["一般部帯鉄筋間隔", 300]],
        断面変化位置=3,
        下杭の主鉄筋本数=8,
        基礎の塑性化="考慮する",
    )
    assert weaker.scenarios[0].at_yield.factor < pier().scenarios[0].at_yield.factor
    forth, back = pier(死荷重時モーメント=5000), pier(死荷重時モーメント=-5000, 載荷の向き="負")
    assert values(back) == approx(values(forth))


def test_abutment_measures_its_ductility_from_the_earth_pressure():
    """中国地整 式(1.5.8)～(1.5.11), written out."""
    conditions = block(**ABUTMENT, 基礎の塑性化="考慮する")
    found = run("KISO_PILE_LEVEL2_ABUTMENT", PIER_SOIL, PIER_PILE, PIER_LAYOUT, conditions, "タイプⅡ")
    v, scenario, thrust = values(found), found.scenarios[0], 0.26 * 19 * 8**2 * 8.4 / 2
    assert found.demand.constant[:2] == approx(
        (thrust * cos(radians(15)), 19_520 + thrust * sin(radians(15)))
    )
    start = scenario.displacement(scenario.path[0])
    assert start > 0
    assert v["μAr"] == approx(((1 + (0.6 / v["khyA"]) ** 2) / 2 * (v["δAy"] - start) + start) / v["δAy"])
    assert scenario.limit.value == 3


@pytest.mark.parametrize(("index", "crust"), [(20, 1.0), (12.5, 0.5), (3, 0.0)])
def test_spreading_forces_reach_the_ground_below(index, crust):
    """γ = 15.99 and Kp = 1: a triangle on the footing in the crust, then a trapezium on the piles."""
    pile = [*(row for row in PIER_PILE if row[0] != "杭長"), ["杭長", 23], ["杭頭深度", 2]]
    changes = {"液状化指数": index, "液状化層の上端深度": 2, "液状化層の下端深度": 9, "フーチング厚": 2}
    found = run("KISO_PILE_SPREADING", PIER_SOIL, pile, PIER_LAYOUT, block(**FLOW | changes))
    total = 15.99 * (crust * 2**2 / 2 * 8.4 + 0.3 * (9**2 - 2**2) / 2 * 7.2)
    assert values(found)["流動力の合計"] == approx(total)
    assert sum(3 * b.shear[b.mesh.node(9)] for b in found.response.bending) == approx(total, rel=1e-5)
    limit = next(check.limit for check in found.checks() if check.name == "流動化時の水平変位")
    assert limit == approx(2 * values(found)["δy"])


def test_a_foundation_that_never_yields_is_not_ok():
    stubby = block(工法="中掘り", 杭径=1.0, 板厚=25, 杭長=4, 適用基準="H24", 先端支持力度=90_000)
    found = pier(pile=stubby, 死荷重時鉛直力=9000, 上部構造の作用高さ=2, 杭先端条件="自由", 躯体の重心高さ=1)
    assert values(found)["降伏震度"] is None
    assert verdicts(found)["基礎の降伏"] == "NG"


def test_bad_input_has_a_reason():
    def why(soil=PIER_SOIL, motion="タイプⅡ", **changes):
        return reason("KISO_PILE_LEVEL2", soil, PIPE, PIER_LAYOUT, block(**PIER | changes), motion)

    assert "タイプⅠ" in why(motion="レベル1")
    assert "DEタイプⅡ" in why([["DE" if cell == "DEタイプⅡ" else cell for cell in row] for row in LIQUEFYING])
    assert "支えられません" in why(死荷重時鉛直力=130_000)
    assert "両方" in why(断面変化位置=5)
    assert "震度 0" in why(死荷重時水平力=9500)


def test_h24_cites_its_own_section_and_says_what_it_borrows():
    found = pier()
    assert {c.source.edition for c in found.checks() if c.source and c.source.edition} == {"H24"}
    assert "H29 の規定によった" in "".join(found.notes())


@pytest.mark.parametrize(
    ("grade", "battered", "limits"),
    [("SD345", False, (4, 3)), ("SD345", True, (3, 2)), ("SD390", False, (2, 1)), ("SD490", False, (2, 1))],
)
def test_limits_of_ductility(grade, battered, limits):
    """中国地整 表4-1-5, for piers and for abutments."""
    pile = Pile(Method.CAST_IN_PLACE, 1.2, 20, rebar_grade=RebarGrade(grade))
    assert tuple(ductility_limit(pile, battered, abutment).value for abutment in (False, True)) == limits


@pytest.mark.parametrize(("distance", "share"), [(50, 1.0), (50.1, 0.5), (100, 0.5)])
def test_the_flow_halves_beyond_50_m(distance, share):
    found = evaluate(
        "KISO_PILE_SPREADING",
        FIRM,
        PIER_PILE,
        PIER_LAYOUT,
        block(**FLOW | {"水際線からの距離": distance}),
        "流動力の合計",
    )
    assert found == approx(share * 0.3 * 15.99 * 5**2 / 2 * 7.2)


@pytest.mark.parametrize(
    "lines", [{"水際線からの距離": 100.1}, {"護岸の高低差": 4.9}, {"液状化層の下端深度": 4.9}]
)
def test_ground_that_cannot_spread(lines):
    """中国地整 1-5(3): within 100 m of a quay of 5 m, and a layer of 5 m."""
    call = "KISO_PILE_SPREADING", FIRM, PIER_PILE, PIER_LAYOUT
    assert evaluate(*call, block(**FLOW | lines), "照査の要否") == "対象外"
    assert evaluate(*call, block(**FLOW, 護岸の高低差=5), "照査の要否") == "必要"
