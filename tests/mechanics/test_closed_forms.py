"""The small parts of the mechanics, each against a closed form."""

import math

import numpy as np
import pytest
from pytest import approx

from ptreport.mechanics.beam import Beam, Load
from ptreport.mechanics.diagram import Diagram, Piece
from ptreport.mechanics.equivalent_loads import DistributedLoad, EquivalentLoads, equivalent_loads
from ptreport.mechanics.fitting import fit, student_t95
from ptreport.mechanics.path import Path, drape_segment, point_segments, profile_segments, turn_between
from ptreport.mechanics.profile import Curve, Profile, line, through_points, vertex_fraction
from ptreport.mechanics.pulling import pull
from ptreport.mechanics.rings import RingLayout
from ptreport.mechanics.roots import find_root
from ptreport.mechanics.seating import seat
from ptreport.mechanics.section import outline_fault
from ptreport.mechanics.shortening import cut, lowered


def test_the_radius_of_a_parabola_is_least_where_it_is_flattest():
    # y = 0.5 x + 0.05 x²: R = (1 + y'²)^1.5 / y''.
    (segment,) = profile_segments([Curve(0, 4, 1.0, 0.5, 0.05)], ["d"], exact=True)
    assert (segment.radius, segment.drape) == approx((1.25**1.5 / 0.1, 2.8))
    assert drape_segment(10, 0.4, "d", exact=False).radius == approx(10**2 / (2 * 0.4))


def test_the_length_of_a_sloping_line():
    (segment,) = profile_segments([line(0, 4, 0, 3)], ["d"], exact=True)
    assert segment.length == approx(5)


def test_a_turn_by_small_angles_combines_both_changes_of_slope():
    # In plan from 0.01 to 0.04, and in height from 0.02 to 0.06.
    assert turn_between((2, 0.02, 0.04), (5, 0.2, 0.3), exact=False) == approx(0.05)


def test_points_on_a_circle_give_its_radius():
    points = [(7 * math.sin(0.3 * k), 7 * math.cos(0.3 * k), 0.0) for k in range(5)]
    segments = point_segments(points, "dddd", smooth=True, exact=True)
    assert [segment.radius for segment in segments] == approx([7] * 4)
    assert Path(tuple(segments)).plan_at(7 * 0.6) == approx(7 * math.sin(0.6))


def test_the_ends_carry_on_the_gentler_of_the_two_nearest_curvatures():
    turns = [0.05, 0.03, 0.01, 0.04, 0.06]
    heights = np.cumsum([0, 0, *np.cumsum(turns)])
    points = [(float(x), 0.0, height) for x, height in enumerate(heights)]
    segments = point_segments(points, "dddddd", smooth=True, exact=False)
    assert Path(tuple(segments)).angle == approx(sum(turns) + 0.03 / 2 + 0.04 / 2)


def test_uneven_points_reproduce_a_parabola_to_both_ends():
    xs = [0, 1, 3, 7]
    profile = Profile(tuple(through_points(xs, [(x - 2) ** 2 for x in xs], smooth=True)), ())
    assert [profile.height_at(x) for x in (0.4, 2, 6)] == approx([2.56, 0, 16], abs=1e-12)


@pytest.mark.parametrize(("end", "level"), [(16, [12, 15]), (14, [12])])
def test_the_level_points_of_a_cubic(end, level):
    # The slope is 6 (t - 2)(t - 5).
    curve = Curve(10, end, 1, 60, -21, 2)
    assert curve.level_points() == approx(level)
    assert curve.height_at(12) == approx(1 + 120 - 84 + 16)


def test_the_vertex_of_a_parabola():
    assert [vertex_fraction(*heights) for heights in ((5, 1, 10), (1, 1, 1))] == approx([2 / 5, 0.5])
    assert Curve(10, 16, 1, -0.4, 0.1).level_points() == approx([12])


def test_each_side_of_a_corner_has_its_own_slope():
    profile = Profile((line(0, 4, 1, 0), line(4, 6, 0, 1)), ())
    assert [profile.curve_at(4, before=before).slope for before in (True, False)] == [-0.25, 0.5]


@pytest.mark.parametrize(("scale", "length"), [(1e-9, 1), (1e9, 1), (1, 1e-9)])
def test_a_root_is_as_exact_at_any_scale(scale, length):
    root = find_root(lambda x: scale * ((x / length) ** 3 - 2), 0, 5 * length)
    assert root / length == approx(2 ** (1 / 3), rel=1e-11)


@pytest.mark.parametrize("shape", ["line", "mirrored"])
def test_a_pull_stops_at_the_first_of_two_close_crossings(shape):
    # The old diagram is drawn through the new curve at 0.60 and 0.62 of the length.
    a, b = (1000 * math.exp(-0.4 * u) for u in (0.6, 0.62))
    if shape == "line":
        slope = (b - a) / 0.02
        old = Piece(10, 0.4, a - 0.6 * slope, slope)
    else:
        amplitude = (b - a) / (math.exp(0.4 * 0.62) - math.exp(0.4 * 0.6))
        old = Piece(10, 0.4, a - amplitude * math.exp(0.4 * 0.6), 0, amplitude, 0.4)
    assert pull(Diagram([old]), "left", 1000)[1]["left"].length == approx(6)


@pytest.mark.parametrize(("held", "moves", "order"), [("left", "right", 1), ("right", "left", -1)])
def test_one_end_passes_the_middle_if_the_other_does_not_move(held, moves, order):
    old = Diagram([Piece(5, 0.05, 1000), Piece(35, 0.35, 500)][::order])
    moved = pull(old, "both", 900)[1]
    added = 900 * (1 - math.exp(-0.35)) / 0.01 - 500 * 35
    assert (moved[held].area, moved[moves].length, moved[moves].area) == approx((0, 35, added))


def test_seating_mirrors_a_falling_line():
    # The force falls 10 per metre, so an area of 160 takes √(160 / 10) = 4 m.
    seated, moved = seat(Diagram([Piece(10, 0.1, 1000, -100)]), {"left": 160}, "mirror")
    assert (moved["left"].length, seated.at(0), seated.at(2), seated.at(7)) == approx((4, 920, 940, 930))
    assert (seated.area, *seated.peak) == approx((9500 - 160, 4, 960))


def test_two_ends_with_unequal_zones_seat_without_meeting():
    # Falls of 2.5 and 40 per metre: 8 m and 2 m for an area of 160.
    old = Diagram([Piece(9, 0.02, 1000, -22.5), Piece(3, 0.12, 977.5, 120)])
    moved = seat(old, {"left": 160, "right": 160}, "mirror")[1]
    assert (moved["left"].length, moved["right"].length) == approx((8, 2))


def test_the_two_sides_of_a_kink():
    kinks = [Piece(0, 0.05, 1000, -50), Piece(0, 0.05, 950, -50)]
    diagram = Diagram([Piece(5, 0, 1000), *kinks, Piece(5, 0, 900)])
    assert (diagram.at(5, before=True), diagram.at(5)) == approx((1000, 900))
    assert diagram.forces == approx([1000, 1000, 900, 900])
    assert Diagram([Piece(5, 0, 1000), *kinks]).forces == approx([1000, 1000, 900])


def test_an_outline_follows_the_curve():
    xs, forces = np.array(Diagram([Piece(20, 0.4, 0, 0, 1000, -0.4)]).outline()).T
    places = np.linspace(0, 20, 9)
    assert np.interp(places, xs, forces) == approx(1000 * np.exp(-0.02 * places), rel=2e-4)


def test_a_loss_that_jumps_along_the_tendon():
    diagram = lowered(cut(Diagram([Piece(12, 0, 1000)]), [4, 5]), [10, 10, 50], [10, 10, 50])
    assert diagram.stations == approx([0, 4, 5, 5, 12])
    assert diagram.forces == approx([1000 - loss for loss in (10, 10, 10, 50, 50)])


def test_opposed_tendons_alternate_in_direction():
    layout = RingLayout(10, buttresses=12, tendons_per_ring=4, stagger=1, opposed=True)
    assert [layout.end_buttresses(1, k) for k in range(4)] == [(2, 5), (8, 5), (8, 11), (2, 11)]
    # The force falls by 1 for each degree from the left end. The second ring starts at 30°.
    diagram = Diagram([Piece(5 * math.pi, 0.1, 1000, -90)])
    forces = [layout.ring_force(diagram, 1, math.radians(angle)) for angle in (40, 130, 220, 20)]
    assert forces == approx([990, 920, 990, 990])


@pytest.mark.parametrize("place", [3.21, 25.43])
def test_a_sharp_dip_in_a_ring_is_found_between_the_samples(place):
    layout = RingLayout(10, buttresses=2, tendons_per_ring=2, stagger=0, opposed=False)
    diagram = Diagram([Piece(place, 0.1, 1000, -400), Piece(33 - place, 0.1, 600, 400)])
    assert min(layout.mean_force(diagram, angle) for angle in layout.angles(diagram)) == approx(600)


def test_three_spans_on_a_coarse_mesh():
    beam = Beam(np.arange(0.0, 31, 10), (0, 10, 20, 30), np.ones((3, 3)))
    moment = beam.bending([Load(x, x + 10, 10) for x in (0, 10, 20)]).moment
    assert moment[1] == approx([-10, 2.5, -10])
    # Midspan: 5wL⁴/384, less ML²/16 for each end moment.
    assert beam.deflection(moment, 1)[:, 1] == approx([-5e4 / 384 + ends * 1e3 / 16 for ends in (1, 2, 1)])
    assert beam.integral(beam.x**2) == approx(30**3 / 3)


def test_corners_lie_where_a_noticeable_uplift_changes_sign():
    uplifts = [10, -0.1, 8, 0.1, -20, -5]
    loads = tuple(DistributedLoad(2 * k, 2 * k + 2, uplift, 0) for k, uplift in enumerate(uplifts))
    assert EquivalentLoads(loads, ()).corners == approx([7])


@pytest.mark.parametrize(("uplift", "source"), [(19e3, "step"), (21e3, "kink")])
def test_a_jump_in_force_along_the_tendon_is_no_kink(uplift, source):
    axial, shear, primary = (np.outer(pair, np.ones(3)) for pair in ((1e6, 0.9e6), (0, uplift), (0, 0)))
    loads = equivalent_loads(
        np.array([0.0, 5, 10]), axial=axial, shear=shear, primary=primary, breaks=[5], anchors=[0, 10]
    )
    assert [load.source for load in loads.concentrated] == ["anchor", source, "anchor"]


def box(x, y, width, height):
    return ((x, y), (x + width, y), (x + width, y + height), (x, y + height))


CHANNEL = ((0, 0), (9, 0), (9, 6), (6, 6), (6, 3), (3, 3), (3, 6), (0, 6))
OUTLINES = [
    (CHANNEL, [box(1, 4, 1, 1), box(7, 4, 1, 1), box(4, 1, 1, 1)], None),
    (CHANNEL, [box(4, 4, 1, 1)], "not inside"),
    (CHANNEL, [box(-2, 4, 1, 1)], "not inside"),
    (CHANNEL, [((9, 6), (10, 7), (9.5, 8))], "not inside"),
    (CHANNEL, [((6, 4), (3, 5), (2, 1.5))], "cross"),
    (box(0, 0, 9, 6), [box(1, 1, 4, 4), box(2, 2, 1, 1), box(7, 1, 1, 1)], "not inside"),
    (box(0, 0, 9, 6), [box(1, 2, 5, 1), box(3, 1, 1, 4)], "cross"),
    (box(0, 0, 9, 6), [((1, 1), (2, 1), (3, 1))], "no area"),
    (((0, 0), (9, 0), (1, 4), (5, 6)), [], "cross"),
]


@pytest.mark.parametrize(("outline", "voids", "fault"), OUTLINES)
def test_the_fault_of_an_outline_is_the_same_however_it_is_placed(outline, voids, fault):
    for turn in (0, 0.4, 1.1, 2.5, 4.0):
        c, s = 0.3 * math.cos(turn), 0.3 * math.sin(turn)
        rings = [tuple((5 + c * x - s * y, s * x + c * y - 3) for x, y in ring) for ring in (outline, *voids)]
        found = outline_fault(rings[0], tuple(rings[1:]))
        assert fault in (found or "") if fault else found is None


def test_students_t_encloses_95_per_cent():
    # With t = √ν tan θ, the density is proportional to cos^(ν - 1) θ.
    angles = np.linspace(0, math.pi / 2, 20_001)
    for degrees in (*range(1, 14), 30):
        area = np.cumsum(np.cos((angles[1:] + angles[:-1]) / 2) ** (degrees - 1))
        exact = math.sqrt(degrees) * math.tan(np.interp(0.95 * area[-1], area, angles[1:]))
        assert student_t95(degrees) == approx(exact, abs=5e-4 if degrees <= 10 else 1.3e-4)


def test_two_readings_give_an_interval():
    # Their mean is 2, with a standard error of 1.
    assert fit(lambda value: [[1 - value], [3 - value]], 0, -10, 10) == approx((2, 12.706))


def test_a_fit_comes_back_from_a_step_that_overshoots():
    assert fit(lambda value: [[math.atan(1 - value)]], 4, -50, 50).value == approx(1)
