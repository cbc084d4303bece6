"""Every row of the forest-road manual's tables, and each limit of the details from both sides."""

from dataclasses import replace
from math import cos, radians, sin

import pytest

from kiso_calc import substructure as s
from kiso_calc.core import InputError
from kiso_calc.core.loads import LoadKind
from kiso_calc.ground.earth_pressure import coulomb_active
from kiso_calc.ground.seismic.coefficients import GroundClass
from kiso_calc.materials.rebar import RebarGrade
from kiso_calc.substructure.details.superstructures import GIRDER_TYPES
from kiso_udfs import result_of
from tests.support import quantities, rows_of
from tests.working_audit import faults

# 表8-14-1: the range of span, span over depth, and whether the girder and the deck may curve.
GIRDERS = """0 10 12 ×○; 8 15 8 ×○; 5 21 21 ×○; 8 21 12 ×○; 20 50 17 ×○; 20 40 15 ×○; 20 35 16 ×○; 25 50 20 ○○;
7 10 20 ×○; 10 25 27 ×○; 25 35 17 ×○; 20 45 18 ○○; 30 50 20 ○○; 30 65 22 ○○; 40 70 20 ○○; 50 80 8 ×○;
60 100 10 ×○; 60 150 6.5 ×○; 90 150 6.5 ×○; 0 8 20 ×○; 8 15 5 ×○; 15 20 10 ×○; 0 10 20 ××; 5 15 8 ××; 20 40 0 ××"""
SEAT = s.Seat(30, 0.1, GroundClass.TYPE_1, girder_length=30, width=1.0, edge=0.4)
SLAB = {"盛土高": 6, "部材厚": 0.4, "主鉄筋径": "D25", "鉄筋間隔": 125, "かぶり": 0.09}


def audited(result):
    assert faults(result) == []
    return result


def compared(result):
    return {c.name: pytest.approx((c.value, c.limit)) for c in result.checks()}


def test_types_of_superstructure():
    for girder, row in zip(GIRDER_TYPES, GIRDERS.split(";"), strict=True):
        *numbers, curves = row.split()
        shortest, longest, ratio = map(float, numbers)
        depth = pytest.approx(longest / ratio) if ratio else None
        result = s.superstructure_types(longest)
        assert [girder.material, girder.form, shortest, longest, depth, *curves] in rows_of(
            result, "形式一覧"
        )
        assert quantities(result)[f"{girder.material}{girder.form}の桁高"] == depth


@pytest.mark.parametrize(
    ("kind", "cold", "low", "high", "expansion"),
    [
        ("RC橋", False, -5, 35, 0.010),
        ("RC橋", True, -15, 35, 0.010),
        ("鋼上路橋", False, -10, 40, 0.012),
        ("鋼上路橋", True, -20, 40, 0.012),
        ("鋼下路橋・鋼床版橋", False, -10, 50, 0.012),
        ("鋼下路橋・鋼床版橋", True, -20, 40, 0.012),
    ],
)
def test_temperatures(kind, cold, low, high, expansion):
    """表8-12-10, and the shrinkage of 8-12-10 4."""
    found = quantities(audited(s.girder_movement(s.GirderKind(kind), 20, cold, light_steel=True)))
    thermal = 20 * expansion * (high - low)
    assert [
        found[n] for n in ("温度変化", "温度による移動量", "伸び側の移動量", "全移動量")
    ] == pytest.approx([high - low, thermal, thermal / 2, thermal + 4 * (kind == "RC橋")])


@pytest.mark.parametrize(
    ("age", "early", "ordinary", "shrinkage"),
    [
        (4, 2.6, 2.8, 20),
        (7, 2.6, 2.8, 20),
        (14, 2.3, 2.5, 58 / 3),
        (28, 2, 2.2, 18),
        (90, 1.7, 1.9, 16),
        (365, 1.2, 1.4, 12),
    ],
)
def test_creep_and_shrinkage(age, early, ordinary, shrinkage):
    """表8-12-16 and 表8-12-17."""
    for quick, creep in ((True, early), (False, ordinary)):
        found = quantities(audited(s.girder_movement(s.GirderKind.PC, 10, False, None, age, 6.2, 40, quick)))
        assert (found["クリープ係数"], found["縮み側の移動量"]) == pytest.approx(
            (creep, 2 + shrinkage / 10 + 2 * creep)
        )


def test_water_and_snow():
    results = (
        s.static_pressure(3),
        s.flow_pressure(0.7, 3, 5),
        s.buoyancy(20, 1, 2),
        s.buoyancy(20, 2),
        s.snow_load(3),
    )
    assert [audited(r).value for r in results] == pytest.approx([30, 31.5, 300, 400, 10.5])
    assert s.BACKFILL_CLASSES == {"a": 40, "b": 35, "c": 30, "d": 25}


@pytest.mark.parametrize(
    ("kind", "increase", "air", "water"), [("常時", 1, 180, 160), ("地震時", 1.5, 200, 200)]
)
def test_allowable_stresses(kind, increase, air, water):
    """表8-13-1 to 表8-13-3 for σck = 24 and SD345."""
    raised = [increase * x for x in (8, 6.5, 0.23, 1.7, 0.9 / increase, 0.8, 1.6, air, water, 200)]
    found = quantities(audited(s.allowable_stresses(24, RebarGrade.SD345, LoadKind(kind))))
    assert list(found.values())[:12] == pytest.approx([*raised, 100, 200])


def test_thrust_on_a_leaning_wall_under_a_slope():
    result = audited(s.earth_thrust(s.Backfill(30, 19), 6, slope=10, batter=15))
    ka, q = coulomb_active(30, 10, 10, 15), 10 * cos(radians(15)) * cos(radians(10)) / cos(radians(5))
    force = ka * (6 * q + 342)
    assert list(quantities(result).values()) == pytest.approx(
        [ka, force, force * cos(radians(25)), force * sin(radians(25)), (18 * q + 684) / (6 * q + 342)]
    )
    shaken = s.earth_thrust(s.Backfill(30, 19, formula=s.SeismicPressure.MODIFIED_SAND), 6, kh=0.2)
    assert (shaken.normal, shaken.seismic) == pytest.approx(
        (402 * coulomb_active(30, 10), 342 * (0.24 + 1.08 * 0.2))
    )
    assert s.earth_thrust(s.Backfill(30, 19), 6, kh=0.3, slope=15).verdict == "－"


def test_coefficients_without_friction_are_rankines():
    found = s.active_coefficient(30), s.active_coefficient(30, kh=0), s.passive_coefficient(30)
    assert [audited(r).value for r in found] == pytest.approx([1 / 3, 1 / 3, 3])
    assert [len(s.passive_coefficient(30, delta).doubts) for delta in (-10, -10.1)] == [0, 1]


@pytest.mark.parametrize(
    ("hollow", "heights", "lengths"),
    [
        (False, (0.1, 3.9), (0, 5, 5)),
        (False, (4, 7.9), (5, 5, 7)),
        (False, (8,), (7, 7, 7)),
        (True, (0.1, 3.9), (5, 5, 7)),
        (True, (4, 7.9), (5, 7, 7)),
        (True, (8,), (7, 7, 7)),
    ],
)
def test_lengths_of_approach_slabs(hollow, heights, lengths):
    """表8-15-1."""
    for height in heights:
        grounds = ({"stable_backfill": True}, {}, {"soft_ground": True})
        assert (
            tuple(s.design_approach_slab(s.Approach(height, hollow=hollow, **g)).length for g in grounds)
            == lengths
        )


def test_a_high_fill_on_rock_may_still_need_a_slab():
    assert [len(s.design_approach_slab(s.Approach(h, on_rock=True)).open_needs()) for h in (7.9, 8)] == [0, 1]


@pytest.mark.parametrize(("grade", "limit"), [("SR235", 140), ("SD295", 160), ("SD345", 180), ("SD390", 180)])
def test_limits_of_an_approach_slab(grade, limit):
    result = audited(
        result_of(
            "KISO_APPROACH_SLAB", SLAB | {"鉄筋材質": grade, "版長": 3, "車道・路肩幅": 7, "縁石基礎幅": 0.3}
        )
    )
    found, main = compared(result), 8 * 506.7
    assert next(c.limit for c in result.checks() if c.name == "踏掛版の鉄筋応力度") == limit
    assert (found["版長"], found["主鉄筋の間隔"], found["純かぶり"]) == ((3, 5), (125, 150), (90 - 12.7, 70))
    assert result.moment == pytest.approx((1.8 + 9.8) * 2.1**2 / 8 + 260 / 2.75 * (2.1 / 4 - 0.36 / 8))
    assert [q.remark.split()[1] for q in result.quantities() if q.unit == "mm²/m"] == ["150", "300", "300"]
    names = "設置幅", "引張側の配力鉄筋量", "圧縮側の主鉄筋量", "圧縮側の配力鉄筋量"
    assert [quantities(result)[n] for n in names] == pytest.approx([7.3, main / 4, main / 3, main / 8])


def test_a_slab_skewed_below_sixty_degrees_is_outside_the_method():
    assert [result_of("KISO_APPROACH_SLAB", SLAB | {"斜角": a}).verdict for a in (59.9, 60)] == ["－", "OK"]


def test_a_wing_is_a_cantilever_up_to_eight_metres():
    result = audited(
        s.design_wing(s.Backfill(30, 19), s.WingType.PARALLEL, 6, 4, s.Slab(0.6), 1, at_rest=False)
    )
    # The face is a trapezoid: ∫h dx = 15 and ∫h² dx = 42.
    assert result.shear == pytest.approx(coulomb_active(30, 10) * cos(radians(10)) * (150 + 19 * 21) / 4)
    assert compared(result)["片持ばりとみなせる天端長"] == (6, 8)


def test_lengths_of_a_seat():
    """8-15-3 4 and 6."""
    found = [audited(s.seat_length(30, 0.7, 100, ground)).value for ground in GroundClass]
    assert found == pytest.approx([0.95, 1.075, 1.2])
    assert [audited(r).value for r in (s.seat_length(40), s.edge_distance(40))] == pytest.approx([0.9, 0.4])
    assert compared(result := audited(s.design_seat(replace(SEAT, skew=80)))) == {
        "橋座幅": (1.0, 0.95),
        "支承縁端距離": (0.4, 0.35),
        "斜角": (80, 60),
        "斜橋の支間長": (30, 35),
    }
    assert result.verdict == "OK"


@pytest.mark.parametrize(("ground", "longest"), list(zip(GroundClass, (50, 25, 25), strict=True)))
def test_the_longest_girder_without_a_restrainer(ground, longest):
    seats = (replace(SEAT, span=20, ground=ground, girder_length=longest + more) for more in (0, 0.1))
    assert [s.design_seat(seat).needs_restrainer for seat in seats] == [False, True]


@pytest.mark.parametrize(
    ("skew", "needs", "notes", "restrained"),
    [
        (90, 0, 0, "不要"),
        (89.9, 1, 1, "不要"),
        (75, 1, 1, "不要"),
        (74.9, 2, 2, "不要"),
        (60, 2, 2, "不要"),
        (59.9, 2, 1, "必要"),
    ],
)
def test_what_skew_asks_for(skew, needs, notes, restrained):
    result = s.design_seat(replace(SEAT, skew=skew))
    found = quantities(result)
    assert sum(not need.standing for need in result.open_needs()) == needs and len(result.notes()) == notes
    assert found["直角方向の変位制限構造"] == found["落橋防止構造"] == restrained


@pytest.mark.parametrize(
    ("make", "last", "beyond"),
    [
        (lambda x: s.Backfill(x, 19), 10, 9.9),
        (lambda x: s.Backfill(x, 19), 50, 50.1),
        (lambda x: s.Backfill(30, x), 10, 9.9),
        (lambda x: s.Backfill(30, x), 30, 30.1),
        (lambda x: s.Materials(x, plain=True), 18, 17.9),
        (lambda x: s.design_seat(replace(SEAT, skew=x)), 30, 29.9),
        (lambda x: s.design_seat(replace(SEAT, skew=x)), 90, 90.1),
        (lambda x: s.girder_movement(s.GirderKind.RC, 10, lowest=x), -60, -60.1),
        (lambda x: s.girder_movement(s.GirderKind.PC, 10, age=x, stress=5, strength=40), 4, 3.9),
        (lambda x: s.girder_movement(s.GirderKind.PC, 10, age=x, stress=5, strength=40), 365, 365.1),
        (lambda x: s.Beam(10, 2, 2, x, 4, 2), 0.1, 0),
        (lambda x: s.Beam(10, 2, 2, x, 4, 2), 2, 2.1),
        (lambda x: s.Beam(10, 2, 2, 1, x, 0.5), 2, 1),
        (lambda x: s.Beam(10, 2, 2, 1, 5, x), 2.49, 2.5),
    ],
)
def test_the_last_value_that_is_accepted(make, last, beyond):
    make(last)
    with pytest.raises(InputError):
        make(beyond)


def test_creep_between_the_ages_of_the_table_and_without_a_stress():
    """Half way from 7 to 14 days."""
    found = quantities(s.girder_movement(s.GirderKind.PC, 10, age=10.5, stress=0, strength=40))
    assert (found["クリープ係数"], found["クリープによる移動量"]) == pytest.approx((2.65, 0))


def test_a_seat_takes_no_displacement_or_strain_that_was_not_given():
    """8-15-3 5 and 6: the mortar is 3 cm."""
    result = s.design_seat(replace(SEAT, displacement=0.9, girder_height=1.5, bearing_height=0.2))
    assert (result.seat_length, quantities(result)["胸壁高"]) == pytest.approx((0.9, 1.73))
    assert next(step.value for step in s.seat_length(30).steps() if step.symbol == "εG") == 0
