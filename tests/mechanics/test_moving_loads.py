"""Moving loads against closed forms and a brute-force scan."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from kiso_calc.core.numeric import minimum, spaced
from kiso_calc.mechanics.moving_loads import Train, Triangle, place, worst, worst_moment
from kiso_calc.mechanics.simple_beam import LineLoad, PointLoad, SimpleBeam, line_loads


def tenths(low, high):
    return st.integers(low, high).map(lambda i: i / 10)


@st.composite
def trains(draw):
    x, points, lines = 0.0, [], []
    spread = draw(st.booleans())
    for _ in range(draw(st.integers(1, 2 if spread else 5))):
        force, length = draw(st.integers(1, 100)), draw(tenths(3, 60))
        if spread:
            lines.append(LineLoad(x, x + length, draw(st.sampled_from([0, force])), force))
            x += length
        else:
            points.append(PointLoad(x, force))
        x += draw(tenths(2, 40))
    return Train(tuple(points), tuple(lines))


def lumps(train):
    """Positions and forces, with a line load cut into pieces of 25 mm."""
    found = list(train.points)
    for start, end, w0, w1 in train.lines:
        count = round((end - start) / 0.025)
        found += [
            (start + (i + 0.5) * 0.025, (w0 + (w1 - w0) * (i + 0.5) / count) * 0.025) for i in range(count)
        ]
    return np.array(found, dtype=float).T


def scan(train, span):
    """The largest moment and end reaction over every position, by statics alone."""
    x, force = lumps(train)
    at = x - np.arange(-round(span / 0.025), round(x.max() / 0.025) + 2)[:, None] * 0.025
    on = force * ((at >= -1e-9) & (at <= span + 1e-9))
    left, right = (on * (span - at)).sum(axis=1) / span, (on * at).sum(axis=1) / span
    moments = left[:, None] * at - (on.cumsum(axis=1) * at - (on * at).cumsum(axis=1))
    return moments[on > 0].max(), max(left.max(), right.max())


@settings(max_examples=60)
@given(trains(), tenths(20, 120))
def test_influence_lines_find_what_a_scan_finds(train, span):
    moment, shear = scan(train, span)
    assert worst_moment(train, span).value == pytest.approx(moment, rel=1e-3)
    assert worst(train, Triangle(0, span)).value == pytest.approx(shear, rel=1e-3)


@settings(max_examples=40)
@given(trains(), tenths(20, 80))
def test_reaction_between_two_spans_against_a_scan(train, span):
    x, force = lumps(train)
    at = x - np.arange(0, round(x.max() / 0.025) + 2)[:, None] * 0.025
    scanned = (force * np.maximum(1 - np.abs(at) / span, 0)).sum(axis=1).max()
    assert worst(train, Triangle(span, span)).value == pytest.approx(scanned, rel=1e-3)


def test_two_equal_wheels_closed_form():
    axle = Train((PointLoad(0, 100), PointLoad(1.75, 100)))
    assert worst_moment(axle, 6).value == pytest.approx(100 * (6 - 1.75 / 2) ** 2 / 12)


TRACKS = Train(lines=(LineLoad(1.0, 3.6, 7, 31), LineLoad(4.1, 6.9, 26, 11)))


def effect(train, line, at_peak):
    """By the trapezoidal rule."""
    total = 0.0
    for start, end, w0, w1 in train.lines:
        ordinates = np.interp(
            np.linspace(start, end, 4001) - at_peak, (-line.left, 0, line.right), (0, line.height, 0)
        )
        values = np.linspace(w0, w1, 4001) * ordinates
        total += (values[1:] + values[:-1]).mean() / 2 * (end - start)
    return total


@pytest.mark.parametrize("line", [Triangle(1.3, 2.9, 0.8), Triangle(0.4, 0.7), Triangle(6, 9, 3.6)])
@pytest.mark.parametrize(
    "train", [TRACKS, Train(lines=TRACKS.lines[:1]), Train(lines=(LineLoad(2, 4.5, 9, 9),))]
)
def test_the_worst_place_of_line_loads_is_that_of_a_refined_scan(train, line):
    assert place(train, line, 3.3).value == pytest.approx(effect(train, line, 3.3), rel=1e-6)
    lines = line, Triangle(line.right, line.left, line.height)
    peaks = [-minimum(lambda x, one=one: -place(train, one, x).value, spaced(0, 8, 80))[1] for one in lines]
    assert worst(train, line).value == pytest.approx(max(peaks), rel=1e-9)


@pytest.mark.parametrize("span", [0.9, 3.4, 11])
def test_the_worst_moment_of_line_loads_is_that_of_a_simple_beam_moved_under_them(span):
    diagram = [(1.0, 7), (3.6, 31), (3.6, 0), (4.1, 0), (4.1, 26), (6.9, 11)]

    def sagging(support):
        return -SimpleBeam(span, lines=line_loads(diagram, support, support + span)).max_moment.value

    expected = -minimum(sagging, spaced(1 - span, 6.9, 40))[1]
    assert worst_moment(TRACKS, span).value == pytest.approx(expected, rel=1e-9)


def test_wheels_stand_on_a_span_one_at_a_time_if_none_are_closer_than_it():
    wheels = Train((PointLoad(1, 50), PointLoad(2.75, 80), PointLoad(6, 30)))
    assert [wheels.one_at_a_time(span) for span in (1.75, 1.76)] == [True, False]
    assert not TRACKS.one_at_a_time(0.1)
    assert place(wheels, Triangle(1.75, 5, 2), 2.75).terms == ((80, 2), (30, pytest.approx(0.7)))


def test_a_line_load_is_reported_by_the_part_that_stands_on_the_line():
    # 10 to 16 kN/m over 3 m; by Simpson's rule its effect is 0.5/3 × (0 + 4 × 11/2 + 12) + 1/3 × (12 + 4 × 14/2 + 0).
    ((force, ordinate),) = place(Train(lines=(LineLoad(0, 5, 10, 20),)), Triangle(1, 2), 1).terms
    assert (force, force * ordinate) == pytest.approx((39, 19))


def test_a_train_of_no_weight_is_placed_at_midspan():
    found = worst_moment(Train((PointLoad(0, 0),)), 6)
    assert (found.value, found.line) == (0, (3, 3, 1.5))
