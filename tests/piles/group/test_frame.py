"""Rows of piles under a rigid footing, against Chang's springs and statics."""

from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from kiso_calc.core import InputError
from kiso_calc.foundation.pile import Row
from kiso_calc.mechanics.beam import Beam, Mesh, Springs
from kiso_calc.piles.group.frame import ALL_PILES, PUSH, PileFrame, PileRow

EI, BETA, KV = 2e5, 0.4, 3e5


def rows(**limits):
    """Three piles in front and two behind, long enough for Chang, in ground that stays elastic."""
    beam = Beam(Mesh.through([0, 30], 0.5), EI, [Springs(4 * EI * BETA**4)])
    lines = Row(2, 0, (0, 1, 2), 3, True), Row(-3, 0, (3, 4), 3, False)
    return [PileRow(row, beam, KV, **limits) for row in lines]


def test_an_elastic_frame_is_the_displacement_method_on_changs_springs():
    k1, k2, k4 = 4 * EI * BETA**3, 2 * EI * BETA**2, 2 * EI * BETA
    matrix = [[5 * k1, 0, -5 * k2], [0, 5 * KV, 0], [-5 * k2, 0, 30 * KV + 5 * k4]]
    sway, settlement, rotation = np.linalg.solve(matrix, [700, 4000, 2500])
    front, back = rows(push_limit=5000)
    frame = PileFrame([replace(front, yield_moment=900), replace(back, yield_moment=600)], (700, 4000, 2500))
    state, moment = frame.solve(), k4 * rotation - k2 * sway
    assert (state.sway, state.settlement, state.rotation) == approx((sway, settlement, rotation), rel=1e-4)
    assert state.axial == approx(KV * (settlement + rotation * np.array([2, -3])), rel=1e-4)
    assert (state.factor, state.control) == (0, 0)
    assert state.moment_ratios == approx([-moment / 900, -moment / 600], rel=1e-4)
    assert state.criteria == approx({ALL_PILES: -moment / 900, PUSH: state.axial[0] / 5000}, rel=1e-4)
    for bending in state.bending:
        head = bending.displacement[0], bending.moment[0], bending.shear[0]
        assert head == approx((sway, moment, 140), rel=1e-4)


def test_a_row_at_its_limit_of_pull_leaves_the_rest_to_the_others():
    state = PileFrame(rows(pull_limit=100), (0, 1000, 3500)).solve()
    assert state.axial == approx([400, -100])
    assert np.array([3, 2]) @ state.moments[:, 0, 0] == approx(3500 - 2400 - 600)


def test_forty_rows_are_the_most():
    assert PileFrame(rows() * 20, (0, 1000, 0)).solve().axial == approx(10)
    with pytest.raises(InputError, match="40 列"):
        PileFrame([*rows() * 20, rows()[0]], (0, 1000, 0))


def test_a_battered_row_and_a_pressure_on_the_piles_keep_the_footing_in_balance():
    front, back = rows()
    front = replace(front, row=front.row._replace(batter=20))
    state = PileFrame([front, back], (700, 4000, 2500), (10, 0, 30), 4.0).solve(control=5, stiffness=1)
    angle, shear, moment = np.radians([20, 0]), state.shears[:, 0, 0], state.moments[:, 0, 0]
    down = state.axial * np.cos(angle) - shear * np.sin(angle)
    forces = np.array([state.axial * np.sin(angle) + shear * np.cos(angle), down, down * [2, -3] + moment])
    assert state.factor > 1
    assert forces @ [3, 2] == approx([700 + 10 * state.factor, 4000, 2500 + 30 * state.factor])
