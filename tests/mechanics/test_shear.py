"""Shear in a beam against closed forms, and against the slope of the moment."""

from itertools import pairwise

import numpy as np
import pytest
from pytest import approx

from ptreport.mechanics.beam import Beam, Load, mesh


def beam_on(supports, length=None, breaks=()):
    edges = mesh(sorted({0, *supports, length or supports[-1]}), breaks)
    return Beam(edges, supports, np.ones((len(edges) - 1, 3)))


def either_side(beam, field, *places):
    return [beam.at(x, before=before)(field) for x in places for before in (True, False)]


def test_a_simple_span_has_half_its_load_at_each_end():
    beam = beam_on((0, 8))
    assert beam.bending([Load(0, 8, 24)]).shear == approx(3 * (4 - beam.x))


def test_two_equal_spans_have_three_and_five_eighths():
    beam = beam_on((0, 8, 16))
    shear = beam.bending([Load(0, 8, 8), Load(8, 16, 8)]).shear
    assert either_side(beam, shear, 0, 3, 8, 16) == approx([3, 3, 0, 0, -5, 5, -3, -3], abs=1e-9)


def test_one_of_two_equal_spans_loaded_has_seven_nine_and_one_sixteenths():
    beam = beam_on((0, 8, 16))
    shear = beam.bending([Load(0, 8, 16)]).shear
    assert either_side(beam, shear, 0, 8, 16) == approx([7, 7, -9, 1, 1, 1])


def test_a_point_load_is_a_jump():
    beam = beam_on((0, 10), breaks=[3])
    shear = beam.bending([Load(3, 3, 10)]).shear
    assert either_side(beam, shear, 0, 3, 10) == approx([7, 7, 7, -3, -3, -3])


def test_a_point_load_in_the_middle_of_each_of_two_spans_gives_five_and_eleven_sixteenths():
    beam = beam_on((0, 8, 16))
    shear = beam.bending([Load(4, 4, 16), Load(12, 12, 16)]).shear
    assert either_side(beam, shear, 4, 8, 12) == approx([5, -11, -11, 11, 11, -5])


@pytest.mark.parametrize("x", [2, 10, 18])
def test_a_point_load_over_a_support_gives_no_shear(x):
    beam = beam_on((2, 10, 18), 20)
    assert beam.bending([Load(x, x, 16)]).shear == approx(0, abs=1e-9)


def test_a_cantilever_carries_all_its_load_to_its_root():
    beam = beam_on((2, 10), 13)
    # 6 spread over the left one hogs by 6, and 8 at the right tip by 24: the span has (6 − 24) / 8.
    shear = beam.bending([Load(0, 2, 6), Load(13, 13, 8)]).shear
    assert either_side(beam, shear, 0, 1, 2, 10, 13) == approx([0, 0, -3, -3, -6, -2.25, -2.25, 8, 8, 8])


def test_a_load_at_the_left_tip_acts_from_the_first_element():
    beam = beam_on((2, 10))
    assert either_side(beam, beam.bending([Load(0, 0, 8)]).shear, 0, 2) == approx([-8, -8, -8, 2])


def test_the_secondary_shear_of_an_even_moment_on_two_spans():
    # A hogging moment M all along leaves 1.5 M sagging over the middle support, and nothing on a cantilever.
    beam = beam_on((0, 10, 20), 22)
    secondary = beam.between_supports(beam.restraint(np.full_like(beam.x, -100)))
    assert either_side(beam, secondary.shear, 0, 10, 20) == approx([15, 15, 15, -15, -15, 0])
    assert beam.at(10)(secondary.moment) == approx(150)


@pytest.mark.parametrize("seed", range(5))
def test_shear_is_the_slope_of_the_moment(seed):
    random = np.random.default_rng(seed)
    ends = np.cumsum([0, *random.uniform(2, 12, 5)]).tolist()
    loads = []
    for start, end in pairwise(ends):
        a, b, c = np.sort(random.uniform(start, end, 3)).tolist()
        loads += [Load(a, c, random.uniform(-9, 9)), Load(b, b, random.uniform(-9, 9))]
    edges = mesh(ends, [x for load in loads for x in (load.start, load.end)])
    inertia = random.uniform(1, 3, (len(edges) - 1, 1)) * np.ones(3)
    beam = Beam(edges, tuple(ends[1:-1]), inertia)
    shear, moment = beam.bending(loads)
    # These differences are exact for a parabola.
    slopes = moment @ np.array([[-3, -1, 1], [4, 0, -4], [-1, 1, 3]]) / beam.lengths[:, None]
    assert shear == approx(slopes, abs=1e-7)
