"""Holds, let-downs, unequal ends and anchors inside the tendon, against a fine grid and closed forms."""

import math

import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from pytest import approx

from ptreport.mechanics.joints import Anchor
from ptreport.mechanics.stressing import Jacking, as_one, stress, unstressed
from tests.mechanics.test_tendon_engine import CURVE, FORCES, METHODS, PATHS, SET_AREAS, sampled
from tests.oracles import CELLS, GridTendon

ENDS = st.sampled_from(["left", "right"])
EXACT_METHODS = st.sampled_from(["mirror", "reverse_friction"])
# Distinct, since a repeated force meets the old curve along a whole stretch, which a grid cannot resolve.
HOLDS = st.lists(FORCES, min_size=1, max_size=4, unique=True)


def one_pull(end, forces, set_area, **places):
    return [
        Jacking({end: force}, {end: set_area}, locks_off=number == len(forces), places=places)
        for number, force in enumerate(forces, 1)
    ]


def both_ends(pairs, set_areas):
    sets = dict(zip(("left", "right"), set_areas, strict=True))
    return [
        Jacking({"left": left, "right": right}, sets, locks_off=number == len(pairs))
        for number, (left, right) in enumerate(pairs, 1)
    ]


def agrees(steps, areas, grid):
    assert [sum(m.area for m in step.pulled.values()) for step in steps] == approx(areas, rel=1e-3, abs=900)
    assert [steps[-1].seated.at(s) for s in grid.s[777::1250]] == approx(grid.force[777::1250], rel=3e-4)


@given(PATHS, st.lists(st.tuples(ENDS, HOLDS), min_size=1, max_size=3), SET_AREAS, EXACT_METHODS)
def test_holds_and_let_downs_agree_with_a_fine_grid(path, pulls, set_area, method):
    forces = [force for _, holds in pulls for force in holds]
    assume(len(set(forces)) == len(forces))
    grid, diagram = GridTendon(path), unstressed(path)
    for end, holds in pulls:
        steps = stress(diagram, one_pull(end, holds, set_area), method)
        agrees(steps, grid.whole_pull(end, holds, set_area, method), grid)
        diagram = steps[-1].seated


@given(
    PATHS,
    st.lists(st.integers(2, 18), min_size=2, max_size=2, unique=True).map(sorted),
    st.lists(HOLDS, min_size=4, max_size=4),
    st.floats(1e4, 1e5),
    EXACT_METHODS,
    st.sampled_from(["onward", "backward", "middle first"]),
)
def test_three_pours_agree_with_a_fine_grid(path, twentieths, holds, set_area, method, order):
    forces = [force for pull in holds for force in pull]
    assume(len(set(forces)) == len(forces))
    grid = GridTendon(path)
    # Off the round shares of the length, where the kinks lie.
    a, b = (CELLS // 20 * count + 37 for count in twentieths)
    # The jack's end, its places, the cells that it can move, and those in which strand can run back.
    plans = {
        "onward": [
            ("right", {"right": a}, (0, a), (0, a)),
            ("right", {"right": b}, (0, b), (a, b)),
            ("right", {}, (0, CELLS), (b, CELLS)),
            ("left", {}, (0, a), (0, a)),
        ],
        "backward": [
            ("left", {"left": b}, (b, CELLS), (b, CELLS)),
            ("left", {"left": a}, (a, CELLS), (a, b)),
            ("left", {}, (0, CELLS), (0, a)),
            ("right", {}, (b, CELLS), (b, CELLS)),
        ],
        "middle first": [
            ("right", {"left": a, "right": b}, (a, b), (a, b)),
            ("left", {"left": a}, (a, b), (a, b)),
            ("left", {}, (0, b), (0, a)),
            ("right", {}, (a, CELLS), (b, CELLS)),
        ],
    }
    diagram, anchors = unstressed(path), ()
    for (end, places, reach, free), pull in zip(plans[order], holds, strict=True):
        jackings = one_pull(end, pull, set_area, **{side: at * grid.cell for side, at in places.items()})
        steps = stress(diagram, jackings, method, anchors)
        agrees(steps, grid.whole_pull(end, pull, set_area, method, slice(*reach), slice(*free)), grid)
        diagram, anchors = steps[-1].seated, steps[-1].anchors


@given(PATHS, st.tuples(FORCES, FORCES), st.tuples(SET_AREAS, SET_AREAS))
def test_unequal_ends_agree_with_a_fine_grid(path, forces, set_areas):
    grid = GridTendon(path)
    from_left, from_right = forces[0] * np.exp(-grid.g["left"]), forces[1] * np.exp(-grid.g["right"])[::-1]
    assume(from_left[0] > 1.001 * from_right[0] and from_right[-1] > 1.001 * from_left[-1])
    (step,) = stress(unstressed(path), both_ends([forces], set_areas), "reverse_friction")
    jacked, places = np.maximum(from_left, from_right), grid.s[777::1250]
    assert [step.jacked.at(s) for s in places] == approx(jacked[777::1250], rel=1e-6)
    # Along a stretch without friction the two curves may coincide, and either end may own it.
    least, most = (
        jacked[from_left > margin * from_right].sum() * grid.cell for margin in (1 + 1e-9, 1 - 1e-9)
    )
    assert least - 2e3 <= step.pulled["left"].area <= most + 2e3
    # Once seated, the force rises from each anchor by the friction law, and each end has lost its own set.
    rising = (
        step.seated.forces[0] * np.exp(grid.g["left"]),
        step.seated.forces[-1] * np.exp(grid.g["right"])[::-1],
    )
    seated = np.minimum(jacked, np.minimum(*rising))
    assert [step.seated.at(s) for s in places] == approx(seated[777::1250], rel=1e-6)
    own = grid.s < step.seating["left"].length
    lost = [(jacked - seated)[cells].sum() * grid.cell for cells in (own, ~own)]
    assert lost == approx(set_areas, rel=2e-3, abs=300)


@given(PATHS, st.tuples(FORCES, FORCES), st.lists(st.floats(0.05, 0.99), max_size=4), SET_AREAS, METHODS)
def test_rising_holds_change_nothing(path, forces, shares, set_area, method):
    pairs = [(share * forces[0], share * forces[1]) for share in (*sorted(shares), 1.0)]
    held = as_one(stress(unstressed(path), both_ends(pairs, (set_area, set_area)), method))
    (direct,) = stress(unstressed(path), both_ends([forces], (set_area, set_area)), method)
    assert sampled(held.seated) == approx(sampled(direct.seated), rel=1e-6)
    assert held.jacked.area == approx(sum(movement.area for movement in held.pulled.values()))


# Without kinks, which keep no trace of a let-down that ends inside them.
@given(st.lists(CURVE, min_size=2, max_size=5), st.floats(0.5, 0.99), st.floats(1e4, 2e5), EXACT_METHODS)
def test_letting_down_is_a_longer_anchor_set(path, share, set_area, method):
    over, down = stress(unstressed(path), one_pull("left", [1e6, share * 1e6], set_area), method)
    longer = set_area - down.pulled["left"].area
    (direct,) = stress(unstressed(path), one_pull("left", [1e6], longer), method)
    assert over.seating == {}
    assert down.jacked.forces[0] == approx(share * 1e6)
    assert sampled(down.seated) == approx(sampled(direct.seated), rel=1e-6)


@given(PATHS, st.floats(0.5, 0.99), SET_AREAS, METHODS)
def test_two_jacks_that_let_down_alike_each_work_on_their_half(half, share, set_area, method):
    pairs = [(1e6, 1e6), (share * 1e6, share * 1e6)]
    whole = stress(unstressed([*half, *half[::-1]]), both_ends(pairs, (set_area / 3,) * 2), method)
    alone = stress(unstressed(half), one_pull("left", [1e6, share * 1e6], set_area / 3), method)
    for end in ("left", "right"):
        assert whole[1].pulled[end].area == approx(alone[1].pulled["left"].area, rel=1e-5)
    assert whole[1].seated.area == approx(2 * alone[1].seated.area, rel=1e-6)


def test_a_let_down_by_reverse_friction_has_its_closed_form():
    # The curves P e^-gs and Q e^gs meet at ln(P/Q) / 2g, and enclose (√P - √Q)² / g.
    down = stress(unstressed([(50, 0.2)]), one_pull("left", [1e6, 9e5], 0), "reverse_friction")[1]
    assert down.pulled["left"].length == approx(math.log(1 / 0.9) / 0.008)
    assert down.pulled["left"].area == approx(-((1e3 - math.sqrt(9e5)) ** 2) / 0.004)


def test_a_hold_at_the_same_force_only_locks_off():
    held, locked = stress(unstressed([(20, 0)]), one_pull("left", [1e6, 1e6], 4e5), "mirror")
    assert (held.seated.mean, locked.pulled["left"].area, locked.seated.mean) == approx((1e6, 0, 98e4))


def test_a_hold_below_the_locked_force_lets_nothing_down():
    again = [*one_pull("left", [1e6], 0), *one_pull("right", [8e5, 5e5], 4e5)]
    assert stress(unstressed([(20, 0)]), again, "mirror")[-1].seated.forces == approx([1e6, 1e6])


@pytest.mark.parametrize(("end", "first_length"), [("right", 5), ("left", 15)])
def test_a_kink_at_a_joint_is_no_part_of_the_first_length(end, first_length):
    path = [(5, 0), (0, 0.1), (15, 0)]
    jackings = [*one_pull(end, [1e6], 0, **{end: 5.0}), *one_pull(end, [1.2e6], 0)]
    first, second = stress(unstressed(path), jackings, "mirror")
    assert first.seated.area == approx(first_length * 1e6)
    assert Anchor(5.0, end).arriving_force(second.jacked) == approx(1.2e6 * math.exp(-0.1))
    assert second.seated.area == approx(1.2e6 * (20 - first_length + first_length * math.exp(-0.1)))
