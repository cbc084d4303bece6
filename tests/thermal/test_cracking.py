"""Expected values: 中国地整 設計マニュアル 第1章 第8節, with 表8-4-1, 表8-4-3 and 表8-4-4."""

from dataclasses import replace

import pytest

from kiso_calc.core import InputError
from kiso_calc.thermal import (
    ControlLevel,
    Form,
    MassMember,
    Part,
    crack_width_limit,
    mix_temperature_change,
    thermal_cracking,
)
from kiso_udfs import evaluate
from tests.support import block, quantities
from tests.working_audit import faults

WALL = MassMember(
    Form.WALL, 1.5, 5.0, 80, ControlLevel.NARROW, crack_index=1.2, crack_width=0.2, bar_area=15000
)


def cracking(**changes):
    result = thermal_cracking(replace(WALL, **changes))
    assert faults(result) == []
    return result


@pytest.mark.parametrize(
    ("changes", "name", "value", "limit"),
    [
        ({"level": ControlLevel.PREVENT}, "ひび割れ指数", 1.2, 1.85),
        ({"level": ControlLevel.LIMIT}, "ひび割れ指数", 1.2, 1.40),
        ({"crack_index": None, "tensile_strength": 3, "thermal_stress": 2}, "ひび割れ指数", 1.5, 1.0),
        ({}, "ひび割れ幅", 0.2, 0.4),
        ({"cover": 120}, "ひび割れ幅", 0.2, 0.5),
        ({}, "鉄筋比", 0.4, 0.25),
        ({"part": Part.STEM, "lift": 2.0}, "鉄筋比", 0.5, 0.3),
        ({"part": Part.PARAPET}, "鉄筋比", 0.4, 0.5),
        ({"joint_spacing": 9}, "誘発目地の間隔", 9, 10),
        ({"joint_spacing": 9, "part": Part.CULVERT}, "誘発目地の間隔", 9, 8),
        ({"joint_spacing": 9, "joint_loss": 0.6}, "断面欠損率", 40, 50),
    ],
)
def test_both_sides_of_each_check(changes, name, value, limit):
    check = next(c for c in cracking(**changes).checks() if c.name == name)
    assert (check.value, check.limit) == pytest.approx((value, limit))


@pytest.mark.parametrize(("form", "least"), [(Form.SLAB, 0.8), (Form.WALL, 0.5), (Form.COLUMN, 0.8)])
def test_least_thickness_of_each_form(form, least):
    assert [cracking(form=form, thickness=t).is_mass for t in (least - 0.01, least)] == [False, True]


def test_lifts_and_joints_of_an_abutment():
    assert [cracking(height=h).lift for h in (4, 4.2, 6, 6.3)] == pytest.approx([4, 2.1, 3, 2.1])
    joints = [quantities(cracking(part=Part.STEM, length=w))["目地の数の目安"] for w in (14.9, 15, 29.9, 30)]
    assert joints == [0, 1, 1, 2]


def test_a_crack_width_cannot_show_that_cracks_are_prevented():
    assert [cracking(crack_index=None, level=level).verdict for level in ControlLevel] == ["－", "－", "OK"]


def test_a_limit_wider_than_the_records_is_pointed_out():
    assert [bool(crack_width_limit(cover).notes()) for cover in (40, 41)] == [False, True]


def test_each_material_cools_the_mix_by_a_degree():
    results = [mix_temperature_change(*change) for change in ((8, 0, 0), (0, 2, 0), (0, 0, 4), (8, 2, 4))]
    assert [result.steps()[-1].value for result in results] == [1, 1, 1, 3]


@pytest.mark.parametrize("changes", [{"lift": 5.1}, {"joint_loss": 1.6}, {"thermal_stress": 2}])
def test_inputs_that_cannot_be_are_refused(changes):
    with pytest.raises(InputError):
        replace(WALL, **changes)


def thermal(item, **lines):
    member = block(
        **{
            "部材形状": "壁状",
            "部材厚": 1,
            "部材高さ": 3,
            "純かぶり": 60,
            "対策レベル": "発生を防止",
            **lines,
        }
    )
    assert evaluate("KISO_STEPS", "KISO_THERMAL_CRACK", member)
    return evaluate("KISO_THERMAL_CRACK", member, item)


@pytest.mark.parametrize(
    ("lines", "mass"),
    [
        ({"部材厚": 0.5}, True),
        ({"部材厚": 0.49}, False),
        ({"下端の拘束": "なし"}, False),
        ({"部材形状": "スラブ状", "部材厚": 0.79}, False),
        ({"部材形状": "柱状"}, True),
    ],
)
def test_what_counts_as_mass_concrete(lines, mass):
    assert (thermal("マスコンクリート", **lines) == "該当する") == mass


@pytest.mark.parametrize(
    ("lines", "verdict"),
    [
        ({}, "－"),
        ({"ひび割れ指数": 1.85}, "OK"),
        ({"引張強度": 2.7, "温度応力": 1.5}, "NG"),
        ({"ひび割れ指数": 1.4, "対策レベル": "発生をできるだけ制限"}, "OK"),
        ({"ひび割れ指数": 1.0, "対策レベル": "幅を制限", "ひび割れ幅": 0.3, "鉄筋量": 7500}, "OK"),
        ({"ひび割れ指数": 1.0, "対策レベル": "幅を制限", "ひび割れ幅": 0.3, "鉄筋量": 7400}, "NG"),
        ({"ひび割れ幅": 0.31}, "NG"),
        ({"ひび割れ指数": 2, "部材の種類": "橋台胸壁", "鉄筋量": 14000}, "NG"),
        ({"ひび割れ指数": 2, "誘発目地の間隔": 6, "断面欠損長": 0.5}, "OK"),
        ({"ひび割れ指数": 2, "誘発目地の間隔": 6.1, "断面欠損長": 0.5}, "NG"),
        ({"ひび割れ指数": 2, "誘発目地の間隔": 6, "断面欠損長": 0.4}, "NG"),
    ],
)
def test_thermal_checks_at_their_limits(lines, verdict):
    assert thermal("総合判定", **lines) == verdict


def test_each_safety_factor_names_its_chance_of_cracking():
    cases = [
        next(b.case for b in cracking(level=level).bases() if b.symbol == "γcr") for level in ControlLevel
    ]
    assert cases == ["発生確率 5%", "発生確率 15%", "発生確率 50%"]


def test_a_low_member_is_one_lift():
    assert cracking(height=0.8).lift == 0.8
