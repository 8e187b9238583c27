import math

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from ptreport.mechanics import stressing
from ptreport.mechanics.ends import ends_of
from ptreport.mechanics.stressing import Jacking, unstressed
from tests.oracles import GridTendon

CURVE = st.tuples(st.floats(2, 15), st.just(0.0) | st.floats(0.002, 0.12))
KINK = st.tuples(st.just(0.0), st.floats(0.005, 0.08))
PATHS = st.builds(lambda a, rest, b: [a, *rest, b], CURVE, st.lists(CURVE | KINK, max_size=5), CURVE)
FORCES = st.integers(600, 1400).map(lambda kilonewtons: kilonewtons * 1e3)
PULLS = st.lists(st.tuples(st.sampled_from(["left", "right", "both"]), FORCES), min_size=1, max_size=4)
SET_AREAS = st.floats(1e4, 6e5)
METHODS = st.sampled_from(["mirror", "reverse_friction", "levelled"])
OTHER = {"left": "right", "right": "left", "both": "both"}


def stress(diagram, pulls, set_area, method):
    """Each pull is (end, force), and is locked off."""
    jackings = (
        Jacking(dict.fromkeys(ends_of(end), force), dict.fromkeys(ends_of(end), set_area))
        for end, force in pulls
    )
    return stressing.stress(diagram, jackings, method)


def sampled(diagram):
    return [diagram.at(diagram.length * (k + 0.3183) / 23) for k in range(23)]


@given(PATHS, PULLS, SET_AREAS, METHODS)
def test_a_mirrored_tendon_gives_mirrored_results(path, pulls, set_area, method):
    steps = stress(unstressed(path), pulls, set_area, method)
    mirrored = stress(unstressed(path[::-1]), [(OTHER[end], force) for end, force in pulls], set_area, method)
    for step, twin in zip(steps, mirrored, strict=True):
        length = step.seated.length
        assert sampled(step.seated) == pytest.approx(
            [twin.seated.at(length - length * (k + 0.3183) / 23) for k in range(23)], rel=1e-6
        )
        for end, movement in step.pulled.items():
            assert movement.area == pytest.approx(twin.pulled[OTHER[end]].area, rel=1e-6, abs=1)


@given(PATHS, PULLS, SET_AREAS, METHODS, st.floats(0.05, 0.95))
def test_splitting_every_segment_changes_nothing(path, pulls, set_area, method, share):
    halves = [(length * part, friction * part) for length, friction in path for part in (share, 1 - share)]
    for step, twin in zip(
        *(stress(unstressed(p), pulls, set_area, method) for p in (path, halves)), strict=True
    ):
        assert sampled(step.seated) == pytest.approx(sampled(twin.seated), rel=1e-6)


@given(PATHS, PULLS, SET_AREAS, st.sampled_from(["mirror", "reverse_friction"]))
def test_seating_removes_the_set_times_ea_at_each_end(path, pulls, set_area, method):
    for step in stress(unstressed(path), pulls, set_area, method):
        assert step.jacked.area - step.seated.area == pytest.approx(
            set_area * len(step.seating), rel=1e-6, abs=1e-3
        )
        assert step.jacked.area - step.before.area == pytest.approx(
            sum(m.area for m in step.pulled.values()), abs=1e-2
        )


@given(
    PATHS, st.lists(st.tuples(st.sampled_from(["left", "right", "both"]), st.floats(1e5, 1e6)), max_size=5)
)
def test_more_steps_without_seating_give_the_same_final_diagram(path, earlier):
    stepwise = stress(unstressed(path), [*earlier, ("left", 1.2e6), ("right", 1.2e6)], 0, "mirror")
    at_once = stress(unstressed(path), [("both", 1.2e6)], 0, "mirror")
    assert sampled(stepwise[-1].seated) == pytest.approx(sampled(at_once[-1].seated), rel=1e-9)


@given(
    PATHS,
    st.lists(st.tuples(st.sampled_from(["left", "right"]), FORCES), min_size=1, max_size=3),
    SET_AREAS,
    st.sampled_from(["mirror", "reverse_friction"]),
)
def test_the_engine_agrees_with_a_fine_grid(path, pulls, set_area, method):
    # A repeated force meets the old curve along a whole stretch, which a grid cannot resolve.
    assume(len({force for _, force in pulls}) == len(pulls))
    grid = GridTendon(path)
    for step, (end, force) in zip(stress(unstressed(path), pulls, set_area, method), pulls, strict=True):
        added = grid.pull(end, force)
        if added:
            grid.seat(end, set_area, method)
        assert step.pulled[end].area == pytest.approx(added, rel=1e-3, abs=500)
        assert [step.seated.at(s) for s in grid.s[777::2500]] == pytest.approx(
            grid.force[777::2500], rel=3e-4
        )


def test_the_inversion_point_of_a_circle_follows_lenzi_and_campana():
    radius, angle, mu = 17.25, math.radians(190), 0.28
    steps = stress(
        unstressed([(radius * angle, mu * angle)]), [("left", 700e3), ("right", 1500e3)], 0, "mirror"
    )
    assert steps[1].pulled["right"].length == pytest.approx(radius * (angle + math.log(1500 / 700) / mu) / 2)


@pytest.mark.parametrize("method", ["mirror", "reverse_friction", "levelled"])
@pytest.mark.parametrize(("end", "ends"), [("left", 1), ("both", 2)])
def test_without_friction_the_set_is_lost_evenly(method, end, ends):
    (step,) = stress(unstressed([(20, 0)]), [(end, 1e6)], 4e5, method)
    assert step.seated.forces == pytest.approx([1e6 - ends * 4e5 / 20] * len(step.seated.forces))
    assert sum(movement.length for movement in step.seating.values()) == pytest.approx(20)


def test_a_set_stops_at_a_kink():
    (step,) = stress(unstressed([(10, 0), (0, 0.2), (10, 0)]), [("left", 1e6)], 5e5, "mirror")
    assert step.seating["left"].length == pytest.approx(10)
    assert [step.seated.at(5), step.seated.at(15)] == pytest.approx([1e6 - 5e4, 1e6 * math.exp(-0.2)])


def test_zones_that_meet_each_seat_their_own_half():
    (whole,) = stress(unstressed([(20, 0.04)]), [("both", 1e6)], 6e5, "mirror")
    (half,) = stress(unstressed([(10, 0.02)]), [("left", 1e6)], 6e5, "mirror")
    assert [whole.seated.at(s) for s in (0, 4, 10, 16)] == pytest.approx(
        [half.seated.at(s) for s in (0, 4, 10, 4)]
    )


def test_levelled_is_the_chord_of_the_mirror():
    path = [(10, 0.01), (3, 0.06), (20, 0.05)]
    mirror, levelled = (
        stress(unstressed(path), [("left", 1e6)], 1.7e6, method)[0] for method in ("mirror", "levelled")
    )
    reach = mirror.seating["left"].length
    assert 13 < reach < 33
    assert levelled.seated.at(reach / 4) == pytest.approx(
        0.75 * mirror.seated.at(0) + 0.25 * mirror.seated.at(reach)
    )


def test_a_pull_below_the_locked_force_moves_and_seats_nothing():
    first, second = stress(unstressed([(30, 0.1)]), [("left", 1e6), ("right", 5e5)], 2e5, "mirror")
    assert (second.pulled["right"].area, second.seating) == (0, {})
    assert sampled(second.seated) == pytest.approx(sampled(first.seated))


@pytest.mark.parametrize("method", ["mirror", "reverse_friction"])
def test_both_ends_seat_behind_a_kink_at_the_anchor(method):
    (step,) = stress(unstressed([(20, 0.01), (0, 0.02)]), [("both", 1e6)], 5e5, method)
    assert step.jacked.area - step.seated.area == pytest.approx(1e6)
