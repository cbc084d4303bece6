"""Allowable stresses of temporary works, against the printed tables and formulas."""

from math import inf

import pytest
from hypothesis import given
from hypothesis import strategies as st

from kiso_calc.core import InputError, constants
from kiso_calc.materials import (
    SteelGrade,
    allowable_bending,
    allowable_compression,
    allowable_stress,
)
from kiso_calc.materials.allowable import TIE_ROD
from kiso_calc.materials.steel import STEEL_DENSITY
from tests.working_audit import faults

# 中国地整 表5-1-11 to 5-1-17, row by row: materials, then each kind of stress with its values.
PRINTED_TABLES = {
    "SS400 SM490": "引張 210 280; 圧縮 210 280; 曲げ 210 280; せん断 120 160; 支圧 315 420",
    "SY295 SY390 軽量鋼矢板": "曲げ 270 355 210; 突合せ溶接 215 285 165; 建込み突合せ溶接 135 180 110;"
    "すみ肉溶接 125 165 100; 建込みすみ肉溶接 80 100 60",
    "SKY400 SKY490": "引張 210 280; 圧縮 210 280; 曲げ 210 280; せん断 120 160",
    "SR235 SD295 SD345": "引張 210 270 300; 圧縮 210 270 300",
    "普通ボルト 高力ボルト": "せん断 135 285; 支圧 315 355",
    "コンクリート21 コンクリート24 コンクリート27 コンクリート30": "曲げ圧縮 10.5 12 13.5 15; 軸圧縮 8 9.5 11 12.5;"
    "τa1 0.33 0.35 0.36 0.38; τa2 2.4 2.55 2.7 2.85; 丸鋼付着 1.05 1.2 1.27 1.35; 付着 2.1 2.4 2.55 2.7",
    "水中コンクリート呼び強度30 水中コンクリート呼び強度35 水中コンクリート呼び強度40": "曲げ圧縮 12 13.5 15;"
    "軸圧縮 9.5 11 12.5; τa1 0.35 0.36 0.38; τa2 2.55 2.7 2.85; 付着 1.8 1.9 2.1",
}


@pytest.mark.parametrize(("materials", "rows"), PRINTED_TABLES.items(), ids=range(len(PRINTED_TABLES)))
def test_printed_allowable_stresses(materials, rows):
    for stress, *values in map(str.split, rows.split(";")):
        for material, value in zip(materials.split(), values, strict=True):
            result = allowable_stress(material, stress)
            assert (result.value, bool(result.steps())) == (float(value), True), (material, stress)


@pytest.mark.parametrize("material", ["SS400", "SM490", "SKY400", "SKY490"])
def test_a_shop_weld_is_as_strong_as_its_steel_and_a_field_weld_four_fifths(material):
    for stress in ("引張", "圧縮", "せん断"):
        whole, shop, field = (
            allowable_stress(material, at + stress).value for at in ("", "工場溶接", "現場溶接")
        )
        assert (shop, field) == pytest.approx((whole, 0.8 * whole))


# 表5-1-11: the last λ of each branch, and its formula before the increase.
COMPRESSION = {
    "SS400": [
        (18, lambda r: 140),
        (92, lambda r: 140 - 0.82 * (r - 18)),
        (inf, lambda r: 1.2e6 / (6700 + r * r)),
    ],
    "SM490": [
        (16, lambda r: 280 / 1.5),
        (79, lambda r: 185 - 1.2 * (r - 16)),
        (inf, lambda r: 1.2e6 / (5000 + r * r)),
    ],
}
BENDING = {
    "SS400": [(4.5, lambda r: 140), (30, lambda r: 140 - 2.4 * (r - 4.5))],
    "SM490": [(4.0, lambda r: 280 / 1.5), (30, lambda r: 185 - 3.8 * (r - 4.0))],
}


@pytest.mark.parametrize("grade", SteelGrade)
@pytest.mark.parametrize(
    ("find", "table"), [(allowable_compression, COMPRESSION), (allowable_bending, BENDING)]
)
def test_buckling_follows_the_printed_formulas_on_both_sides_of_each_bound(grade, find, table):
    bounds = [last for last, _ in table[grade][:-1]]
    for ratio in (0, 30, *bounds, *(bound + 0.1 for bound in bounds)):
        base = next(formula(ratio) for last, formula in table[grade] if ratio <= last)
        standard, lowered = find(ratio, grade), find(ratio, grade, 1.25)
        assert (standard.value, lowered.value) == pytest.approx((1.5 * base, 1.25 * base))
        assert not faults(lowered)
    assert ("細長比" in [step.label for step in lowered.steps()]) == (find is allowable_compression)


def test_the_increase_lies_between_the_permanent_and_the_temporary_value():
    assert [allowable_stress("SS400", "引張", k).value for k in (1, 1.1)] == pytest.approx([140, 154])
    for k in (0.99, 1.51):
        with pytest.raises(InputError, match="割増し係数"):
            allowable_stress("SS400", "引張", k)


def test_the_tie_rod_and_the_unit_weights_of_the_manual():
    # 中国地整 第5章 2-3, and 表5-1-4.
    assert TIE_ROD.value == 141
    assert (constants.STEEL.value, STEEL_DENSITY, constants.REINFORCED_CONCRETE.value) == (77, 7850, 24.5)


@given(st.sampled_from(SteelGrade), st.floats(0, 200), st.floats(0, 50))
def test_a_more_slender_member_is_never_allowed_more(grade, slenderness, more):
    assert (
        allowable_compression(slenderness + more, grade).value
        <= allowable_compression(slenderness, grade).value
    )


def test_bending_ends_at_thirty_and_scales_with_the_increase():
    assert allowable_bending(30, SteelGrade.SM490).value == pytest.approx((185 - 3.8 * 26) * 1.5)
    assert allowable_bending(4, increase=1.25).value == 175
    with pytest.raises(InputError, match="30"):
        allowable_bending(30.1)
