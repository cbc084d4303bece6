"""The check of a rolled member, against 中国地整 (5-1-11) and (5-1-12) written out."""

from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from kiso_calc.core import Verdict
from kiso_calc.materials import (
    SteelGrade,
    SteelMember,
    find_member,
)
from tests.working_audit import faults

H300 = find_member("H-300")


def test_a_web_beyond_the_bending_formula_is_in_doubt():
    channel = find_member("[-300×90×9×13")  # Aw = 24.7 cm² against 2Ac = 23.4 cm².
    assert [SteelMember(channel, moment=5, flange_length=span).verdict for span in (0, 2)] == ["OK", "－"]


def test_combined_check_against_the_formulas_written_out():
    member = SteelMember(H300, 500, 50, 40, 5, strong_length=8, weak_length=4, flange_length=4)
    axial, strong, weak = 500e3 / 11840, 50e6 / 1350e3, 5e6 / 450e3
    strong /= 1 - axial / (1.2e6 / (800 / 13.1) ** 2)
    weak /= 1 - axial / (1.2e6 / (400 / 7.55) ** 2)
    compression = (140 - 0.82 * (800 / 13.1 - 18)) * 1.5  # Here the strong axis is the more slender.
    bending = (140 - 2.4 * (400 / 30 - 4.5)) * 1.5
    assert member.stability_ratio == pytest.approx(axial / compression + strong / bending + weak / 210)
    assert member.combined_stress == pytest.approx(axial + strong + weak)
    assert member.shear_stress == pytest.approx(40e3 / 2700)


@pytest.mark.parametrize(
    "member",
    [
        SteelMember(H300, 1500, weak_moment=1, weak_length=10),  # Past Euler the bracket turns negative.
        SteelMember(H300, moment=1, flange_length=9.1),
        SteelMember(H300, 10, moment=1, flange_length=9.1),
    ],
)
def test_a_member_outside_the_formulas_fails(member):
    assert member.verdict is Verdict.NG
    assert member.steps()


@given(
    *[st.sampled_from([0.0, 30.0, 900.0])] * 4,
    *[st.sampled_from([0.0, 4.0, 20.0])] * 3,
    st.sampled_from(SteelGrade),
)
def test_steps_reproduce_every_combination(n, my, s, mz, ly, lz, lb, grade):
    assert SteelMember(H300, n, my, s, mz, ly, lz, lb, grade).steps()


def compared(member):
    assert not faults(member)
    return {check.name: (check.value, check.limit) for check in member.checks()}


@pytest.mark.parametrize(
    ("forces", "expected"),
    [
        ({}, {}),
        ({"axial": 592}, {"軸圧縮応力度": (50, 210)}),
        ({"moment": -54}, {"曲げ応力度": (40, 210)}),
        ({"shear": -81}, {"せん断応力度": (30, 120)}),
        ({"weak_moment": -9}, {"安定": (20 / 210, 1), "合成応力度": (20, 210)}),
        ({"axial": 592, "moment": 54}, {"安定": (90 / 210, 1), "合成応力度": (90, 210)}),
        ({"axial": 592, "weak_moment": 9}, {"安定": (70 / 210, 1), "合成応力度": (70, 210)}),
    ],
)
def test_only_the_forces_that_act_are_checked_and_a_held_member_does_not_buckle(forces, expected):
    # A 118.4 cm², Z 1,350 and 450 cm³, a web of 27 cm².
    member = SteelMember(H300, **forces)
    assert compared(member) == {name: pytest.approx(pair) for name, pair in expected.items()}
    assert {q.symbol: q.value for q in member.quantities()}["λ"] == member.flange_ratio == 0


def test_the_flange_may_be_free_over_thirty_widths():
    def bent(length):
        return SteelMember(H300, moment=27, flange_length=length)

    assert compared(bent(9))["曲げ応力度"] == pytest.approx((20, 1.5 * (140 - 2.4 * 25.5)))
    assert bent(9.01).bending_limit is None
    assert SteelMember(H300, 100, flange_length=12).verdict is Verdict.OK


@pytest.mark.parametrize(("share", "amplified"), [(0.99, 100), (1.01, None)])
def test_bending_is_amplified_up_to_the_euler_stress(share, amplified):
    # λ = 100 gives σe = 120.
    member = SteelMember(H300, share * 120 * 11.84, moment=1.35, strong_length=13.1)
    assert member.combined_stress == (amplified and pytest.approx(share * 120 + amplified))


@pytest.mark.parametrize(("outstand", "verdict"), [(13.05, "OK"), (13.15, "－")])
def test_a_compressed_flange_may_stand_out_13_1_thicknesses(outstand, verdict):
    thin = replace(H300, flange=0.145 / outstand)
    assert SteelMember(thin, axial=10).verdict == verdict
