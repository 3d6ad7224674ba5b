import math
from itertools import pairwise

import numpy as np
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from engine.section.geometry.fitting import FIT_TOLERANCE, fit_lines


def ellipse(a, b, first, last, count=300):
    angles = np.radians(np.linspace(first, last, count))
    return np.column_stack((a * np.cos(angles), b * np.sin(angles)))


def test_a_bottom_a_bilge_and_a_side_are_found_again():
    bottom = np.linspace((-9, -2), (0, -2), 40)
    side = np.linspace((2, 0), (2, 7), 40)
    lines = fit_lines(np.vstack((bottom, ellipse(2, 2, -90, 0), side)))
    assert [line.radius for line in lines] == approx([0, 2, 0], abs=1e-3)
    assert [line.length for line in lines] == approx([9, math.pi, 7], abs=0.02)


def test_a_clockwise_arc_has_a_negative_radius():
    (arc,) = fit_lines(ellipse(3, 3, 90, 0))
    assert arc.radius == approx(-3)


def test_corners_that_lie_on_a_circle_stay_corners():
    assert [line.radius for line in fit_lines(ellipse(3, 3, 0, 360, 13))] == [0] * 12


def test_a_closed_ellipse_has_ramanujans_perimeter():
    lines = fit_lines(ellipse(5, 3, 0, 360, 1000))
    assert len(lines) <= 20
    assert sum(line.length for line in lines) == approx(math.pi * (24 - math.sqrt(18 * 14)), rel=1e-4)


def test_points_in_one_place_give_nothing():
    assert fit_lines([]) == fit_lines([(1, 1)]) == fit_lines([(1, 1), (1, 1)]) == ()


@settings(max_examples=40)
@given(
    st.lists(st.tuples(st.integers(-20, 20), st.integers(-20, 20)), min_size=2, max_size=12), st.booleans()
)
def test_the_pieces_join_and_stay_within_the_tolerance(steps, is_smooth):
    points = np.cumsum(np.array(steps) / 10, axis=0)
    if is_smooth:
        points = np.cumsum(np.repeat(points, 20, axis=0).cumsum(axis=0), axis=0) / 2000
    lines = fit_lines(points)
    assert all(first.end == second.start for first, second in pairwise(lines))
    for point in points:
        gaps = [line.nearest(tuple(point))[1] for line in lines] or [math.dist(point, points[0])]
        assert min(gaps) <= 1.01 * FIT_TOLERANCE
