"""Expected values: 中国地整 設計マニュアル 表2-1-3～5, and balances of volume worked here."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from kiso_calc.core import InputError
from kiso_calc.earthwork import Earth, Material, Reach, State, balance, convert_volume
from kiso_udfs import evaluate
from tests.support import quantities, rows_of
from tests.working_audit import faults

RATES = """礫 1.20 0.95; 礫質土 1.20 0.90; 砂 1.20 0.95; 砂質土 1.20 0.90; 粘性土 1.30 0.90; 高含水比粘性土 1.25 0.90;
細分しない粘性土 1.25 0.90; 岩塊玉石 1.20 1.00; 軟岩Ⅰ 1.30 1.15; 軟岩Ⅱ 1.50 1.20; 中硬岩 1.60 1.25; 硬岩Ⅰ 1.65 1.40"""
SAND, CLAY = Material(Earth.SAND), Material(Earth.CLAY)


@pytest.mark.parametrize(("earth", "loose", "compacted"), [row.split() for row in RATES.split(";")])
def test_rates_of_change(earth, loose, compacted):
    assert [Material(Earth(earth)).rate(state) for state in State] == [1, float(loose), float(compacted)]


def test_tested_rates_are_averaged_with_the_boulders():
    material = Material(Earth.CLAY, 25, loose=1.4, compacted=0.8)
    result = convert_volume(135, material, State.LOOSE, State.COMPACTED)
    assert (result.value, faults(result)) == (pytest.approx(85), [])
    assert Material(Earth.CLAY, 100).rate(State.COMPACTED) == 1
    with pytest.raises(InputError):
        Material(Earth.CLAY, 101).rate(State.LOOSE)


def test_a_surplus_is_spoiled_in_proportion():
    result = balance(
        [Reach("a", 1000, 200, SAND), Reach("", 500, material=CLAY, usable=50), Reach("c", fill=740)]
    )
    # 950 + 225 m³ are fit for 940 m³ of fill, so a fifth of them is left over with the unfit clay.
    assert list(quantities(result).values()) == pytest.approx([1500, 940, 1175, 235, 500, 240 + 390, 0, 0])
    assert rows_of(result, "土量計算表") == [
        [1, "a", 1000, 0.95, 950, 200, 750, 750],
        [2, "", 500, 0.9, 225, 0, 225, 975],
        [3, "c", 0, None, 0, 740, -740, 235],
    ]
    assert faults(result) == [] and len(result.notes()) == 1
    assert balance([Reach("a", 1000, 949.5, SAND)]).notes() == []


@pytest.mark.parametrize("short", [0.9, 450])
def test_a_shortfall_is_bought(short):
    reaches = [Reach("a", 1000, 950 + short, SAND)]
    found = quantities(result := balance(reaches, CLAY))
    assert [found[name] for name in ("残土量", "購入土量", "購入土の運搬土量")] == pytest.approx(
        [0, short / 0.9, short / 0.9 * 1.3]
    )
    assert faults(result) == [] and quantities(balance(reaches))["購入土量"] is None


def test_volumes_with_boulders():
    assert evaluate("KISO_EARTH_VOLUME", 1000, "礫質土", "地山", "締固め", 30) == pytest.approx(930)
    assert evaluate("KISO_EARTH_VOLUME", 1500, "軟岩Ⅱ", "ほぐし", "締固め") == pytest.approx(1200)


@given(st.floats(0, 5000), st.floats(0, 100))
def test_no_earth_is_lost_in_the_balance(fill, usable):
    table = [["切土量", "土質", "盛土量", "流用率"], [2000, "砂", fill, usable]]
    spoil, bought = (evaluate("KISO_EARTHWORK", table, "粘性土", item) for item in ("残土量", "購入土量"))
    assert (2000 - spoil) * 0.95 + bought * 0.90 == pytest.approx(fill, abs=1e-6)
    assert evaluate("KISO_STEPS", "KISO_EARTHWORK", table, "粘性土")


def test_a_reach_is_empty_and_all_its_cut_is_usable_unless_told():
    found = quantities(balance([Reach(), Reach(cut=200, material=SAND)]))
    assert [found[name] for name in ("切土量", "盛土量", "過不足土量", "残土量")] == [200, 0, 190, 200]


def test_the_smallest_surplus_is_shared_out():
    result = balance([Reach(cut=100, material=SAND), Reach(cut=100, fill=184.5, material=CLAY)])
    steps = {step.symbol: step for step in result.steps()}
    assert (steps["k"].formula, steps["k"].value) == ("Vf/Vc", pytest.approx(184.5 / 185))
    assert [term.label for term in steps["Vc"].terms] == ["No.1", "No.2"] and len(result.notes()) == 1
