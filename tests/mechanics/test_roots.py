"""The root finder, and the places where rounding puts a root just outside its interval."""

import math

import pytest

from ptreport.elements.records.theory import Theory
from ptreport.elements.tendons.results import TENDON_RESULTS
from ptreport.mechanics.diagram import Diagram, Piece
from ptreport.mechanics.pulling import pull
from ptreport.mechanics.roots import NoRootError, find_root
from ptreport.mechanics.seating import seat
from tests.support import results_of, tendon


@pytest.mark.parametrize("f", [lambda x: x + 1e-300, lambda x: -1 - x, lambda x: -1 if x else math.nan])
def test_without_a_change_of_sign_there_is_no_root(f):
    with pytest.raises(NoRootError):
        find_root(f, 0, 1)


@pytest.mark.parametrize("root", [2, 5])
def test_a_root_at_an_end_is_found(root):
    assert find_root(lambda x: x - root, 2, 5) == root


def test_a_pull_that_meets_the_old_force_at_a_joint_stops_there():
    # Without friction the pull of 1000 passes the first piece. The second starts a hair above it.
    old = Diagram([Piece(10, 0, 900, 100 - 1e-6), Piece(10, 0, 1000 + 1e-6, 100)])
    movement = pull(old, "left", 1000)[1]["left"]
    assert (movement.length, movement.area) == pytest.approx((10, 100 * 10 / 2))


def test_a_set_that_is_used_up_at_a_joint_ends_there():
    # Levelling the first piece to 900 takes an area of 500. The second starts a hair below that force.
    old = Diagram([Piece(10, 0, 1000, -100), Piece(10, 0, 900 - 1e-6, -100)])
    seated, movements = seat(old, {"left": 500 + 1e-6}, "reverse_friction")
    assert (movements["left"].length, seated.forces[0]) == pytest.approx((10, 900))


def test_a_reading_that_no_force_explains_implies_none():
    # A second pull wins back the set, so the total is 6 mm more than 200 mm for each 1000 kN.
    design = tendon(duct="free", anchor_set="6 mm", stressing=[{"end": "left", "force": "1000 kN"}] * 2)
    cable = results_of(tendons={"T": design})[TENDON_RESULTS]["T"].detail.cable
    force = Theory(cable, "between_anchors").implied_force(cable.strand, cable.jack_forces, 0.003)
    assert force is None
