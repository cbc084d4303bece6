"""The plane frame against statics and slope-deflection."""

from pytest import approx

from kiso_calc.mechanics.frame import Member, solve_frame


def test_a_leaning_post_follows_statics_whatever_acts_on_its_foot():
    (post,) = solve_frame([(1, 2), (4, 6)], [Member(0, 1, 1e6, 2e3)], [0], {0: (99, 99), 1: (10, -50)})
    assert post == approx((50 * 0.8 - 10 * 0.6, 10 * 4 + 50 * 3, 0), abs=1e-6)


def test_a_portal_shares_its_sway_moment_by_slope_deflection():
    # With k = (Ib/L)/(Ic/h), a foot takes (3k + 1)/(6k + 1) of H·h/2.
    members = [Member(0, 1, 1e11, 2e3), Member(1, 2, 1e11, 7e3), Member(3, 2, 1e11, 2e3)]
    left, beam, right = solve_frame([(0, 0), (0, 3), (5, 3), (5, 0)], members, [0, 3], {1: (8, 0)})
    k = (7 / 5) / (2 / 3)
    foot = 12 * (3 * k + 1) / (6 * k + 1)
    assert left == approx((-2 * (12 - foot) / 5, foot, 12 - foot), rel=1e-5)
    assert right == approx((-left.compression, foot, 12 - foot), rel=1e-5)
    assert beam == approx((4, foot - 12, foot - 12), rel=1e-5)


def test_a_bar_and_a_cantilever_share_a_load_by_their_stiffness():
    # 3EI/h³ = 1,000 against EA/L = 500.
    members = [Member(0, 1, 1e6, 9e3), Member(1, 2, 2e3)]
    post, bar = solve_frame([(0, 0), (0, 3), (4, 3)], members, [0, 2], {1: (30, 0)})
    assert (post.start_moment, *bar) == approx((20 * 3, 10, 0, 0))
