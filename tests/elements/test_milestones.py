"""Stages and hold points in the sequence."""

import pytest

from ptreport.elements.tendons.milestones import MILESTONES
from tests.support import CONCRETE, member, refusal, results_of, run, straight, tendon, walled, warnings

TWO_PULLS = [{"end": "left", "force": "500 kN"}, {"end": "right", "force": "1000 kN"}]
TENDONS = {"T": straight(20, 0.5), "U": tendon(stressing=TWO_PULLS)}
BEAM = member([20], concrete=CONCRETE | {"strength_at_transfer": "25 MPa"})


def stage(name, strength):
    return {"stage": name, "concrete_strength": strength}


def test_they_stand_between_the_pulls_and_leave_the_order_as_it_is():
    sequence = [stage("Pour 1", "25 MPa"), "U", {"hold": "Review"}, {"stage": "Pour 2"}, "T", {"hold": "Cut"}]
    results = results_of(tendons=TENDONS, sequence=sequence)
    assert [(m.after, m.stage or m.hold, m.number, m.concrete_strength) for m in results[MILESTONES]] == [
        (0, "Pour 1", None, 25e6),
        (2, "Review", 1, None),
        (2, "Pour 2", None, None),
        (3, "Cut", 2, None),
    ]
    assert results.to_dict()["sequence"] == run(tendons=TENDONS, sequence=["U", "T"])["sequence"]


def test_a_class_stands_for_its_cylinder_strength():
    results = results_of(tendons=TENDONS, sequence=[stage("Pour 1", "C25/30"), "T", "U"])
    assert [milestone.concrete_strength for milestone in results[MILESTONES]] == [25e6]


@pytest.mark.parametrize(
    ("sequence", "words"),
    [
        ([{"stage": "A", "tendon": "T"}], "cannot stand beside 'tendon'"),
        ([{"marks": ["T"]}], "has none of tendon, stage, hold"),
        ([{"tendon": "T", "concrete_strength": "20 MPa"}], "belongs to a stage or a hold point"),
        ([{"hold": "A", "steps": [1]}, "T"], "has no effect on a stage or a hold point"),
        (["T", {"stage": "A"}], "has no tendons"),
        ([{"stage": "A"}, {"hold": "B"}, {"stage": "C"}, "T"], "has no tendons"),
        ([{"hold": "A"}], "leaves out step 1 of T"),
    ],
)
def test_a_faulty_entry_is_refused(sequence, words):
    assert words in refusal(sequence=sequence)


@pytest.mark.parametrize(
    ("sequence", "words"),
    [
        ([stage("A", "25 MPa"), "T", "U"], None),
        # 3620 psi is 24.96 MPa.
        ([stage("A", "3620 psi"), "T", "U"], None),
        ([stage("A", "20 MPa"), "T", "U"], "lets T be stressed at 20.00 MPa, but the checks of member B"),
        ([stage("A", "20 MPa"), "U", stage("B", "25 MPa"), "T"], None),
        ([stage("A", "25 MPa"), "U", stage("B", "20 MPa"), "T"], "assume 25.00 MPa at transfer"),
        ([stage("A", "20 MPa"), "U", {"stage": "B"}, "T"], "assume 25.00 MPa at transfer"),
        ([stage("A", "25 MPa"), {"hold": "B", "concrete_strength": "20 MPa"}, "T", "U"], None),
        ([stage("A", "40 MPa"), "T", "U"], "more than the 35.00 MPa that is specified for member B"),
        ([stage("A", "40 MPa"), "U", stage("B", "35 MPa"), "T"], None),
        (["U", "T", {"hold": "B", "concrete_strength": "20 MPa"}], None),
    ],
)
def test_a_required_strength_is_held_against_the_member_that_is_stressed_at_it(sequence, words):
    results = run(tendons=TENDONS, members={"B": BEAM}, sequence=sequence)
    found = [w["message"] for w in results["warnings"] if w["key"].startswith("sequence")]
    assert [words in " ".join(message.split()) for message in found] == ([True] if words else [])


def test_a_wall_has_its_strength_too():
    results = run(**walled(concrete=CONCRETE), sequence=[stage("A", "40 MPa"), "T"])
    assert "that is specified for wall" in str(warnings(results))
