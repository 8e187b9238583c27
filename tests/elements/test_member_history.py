"""A member's states: what acts in each, and on which section."""

import numpy as np
import pytest
from pytest import approx

from ptreport.elements.members import stage
from ptreport.elements.members.combined import TENSION, unfactored
from ptreport.elements.members.effects import PRESTRESS, Effect, Forces, deflection_from, stress_from
from ptreport.elements.members.frame import Bay, Frame, mesh_of
from ptreport.elements.members.history import Phase, history_of
from ptreport.elements.members.placed import forces_at
from ptreport.elements.members.review import Topic
from ptreport.materials.scatter import Scatter
from ptreport.mechanics.beam import Load
from ptreport.mechanics.diagram import Diagram, Piece
from ptreport.mechanics.section import from_outline, stacked
from tests.support import checks, member, run, straight


def frame_of(height):
    """10 m long and 0.3 m wide. All have the same mesh."""
    bays = [Bay("1", None, 0.0, 10.0, from_outline(stacked((0.3, depth))), 0.0) for depth in (1.0, height)]
    return Frame(bays[1:], mesh_of(bays[:1], []))


def load(kind, frame, per_length):
    shear, moment = frame.beam.bending([Load(0, 10, 10 * per_length)])
    return Effect(kind, Forces(frame, 0 * moment, shear, moment))


class Strands:
    """Prestressing that is no post-tensioning: 1000 mm² at a height of 0.2 m, with stated stresses."""

    def __init__(self, frame, **stresses):
        self.ones, self.stated = np.ones_like(frame.area), stresses
        self.steel_area, self.cosine, self.slope, self.height = 1e-3, self.ones, 0.0, 0.2 * self.ones
        self.steel = {"row": self}

    def stresses(self, state):
        return {"row": self.stated[state] * self.ones}


@pytest.fixture
def growing():
    """1 m deep, with A 0.3 and W 0.05, until it becomes 2 m deep, with A 0.6 and W 0.2."""
    girder, composite = frame_of(1.0), frame_of(2.0)
    later = (load("dead", composite, 4e3), load("live", composite, 16e3))
    phases = [
        Phase("transfer", None, None, 30e9, girder, (load("self_weight", girder, 8e3),)),
        Phase("deck", None, None, 30e9, girder, (load("dead", girder, 12e3),)),
        Phase("service", None, None, 30e9, composite, later),
    ]
    strands = Strands(girder, transfer=1200e6, deck=1050e6, service=900e6)
    return history_of(phases, strands, {"row": Scatter(0.9, 1.1)})


def test_each_load_and_each_loss_stresses_the_section_that_exists_when_it_comes(growing):
    read = growing["service"].frame.beam.at(5)
    soffit = [read(stress_from(state.effects, state.frame.bottom)) / 1e6 for state in growing.values()]
    # 1200 kN at 0.3 m give −4 − 7.2 and the weight 2. Then the girder loses an eighth, and takes 3 more.
    # The last 150 kN are lost 0.8 m below the new centroid: 0.25 + 0.6. The last loads give 0.25 and 1.
    assert soffit == approx([-9.2, -4.8, -2.7])


def test_the_lower_prestress_follows_the_sections_too(growing):
    service = growing["service"]
    peak = unfactored(service).bounds()["lower"].peak_at(service.frame.bottom, TENSION)
    assert peak == approx((-2.7e6 + 0.1 * (9.8e6 - 0.85e6), 5))


def test_the_sum_of_the_forces_is_about_the_centroid_of_the_state(growing):
    frame, axial, _, moment = growing["service"].forces(*PRESTRESS)
    assert (axial, moment) == (approx(-900e3), approx(-900e3 * 0.8))
    assert frame is growing["service"].frame


def test_each_load_deflects_the_section_that_carries_it(growing):
    service = growing["service"]
    sag = service.frame.beam.at(5)(deflection_from(service.of("dead"), 30e9))
    assert sag == approx(-5 * 10**4 / 384 / 30e9 * (12e3 / 0.025 + 4e3 / 0.2))


def test_a_topic_is_one_more_entry_in_the_list(monkeypatch):
    def least_shear(review):
        shear = review.history["transfer"].forces("self_weight").shear
        review.judge.leave_unchecked("Shear of the weight", f"{shear.min():.0f}")

    monkeypatch.setattr(stage, "TOPICS", (*stage.TOPICS, Topic(least_shear)))
    results = run(tendons={"T": straight(10, 0.3)}, members={"M": member([10])})
    assert {e["topic"]: e["why"] for e in results["unchecked"]}["Shear of the weight"] == "-50000"


def test_what_is_said_of_one_member_stands_together():
    members = {name: member([10], tendons=[name]) for name in "AB"}
    results = run(tendons=dict.fromkeys("AB", straight(10, 0.3)), members=members, mean_prestress=True)
    topics = ("Lower and upper prestress", "Deflection")
    found = [(e["subject"], e["topic"]) for e in results["unchecked"] if e["topic"] in topics]
    assert found == [(f"members.{name}", topic) for name in "AB" for topic in topics]


def test_the_place_of_a_check_is_data():
    results = run(tendons={"T": straight(10, 0.3)}, members={"M": member([10])})
    assert checks(results, "service-compression")[0]["place"] == {
        "fibre": "bottom",
        "x": 0,
        "prestress": "upper",
    }
    assert checks(results, "cover")[0]["place"] == {"tendon": "T", "face": "top", "x": 0}
    # The duct is below the centroid. Prestress hogs more than the weight sags, but least so at midspan.
    beside = {"tendon": "T", "side": "above", "x": approx(5), "prestress": "lower"}
    assert checks(results, "decompression")[0]["place"] == beside


def test_a_diagram_read_at_many_places_is_as_read_at_each():
    falling = Piece(4.0, 0.2, amplitude=100.0, rate=-0.2)
    kink = Piece(0.0, 0.1, falling.last, -8.0)
    diagram = Diagram([falling, kink, Piece(6.0, 0.0, kink.last, 5.0), Piece(0.0, 0.1, kink.last + 5, -7.0)])
    places = [0.0, 1.3, 3.999, 4.0, 7.0, 9.999, 10.0, 10.001]
    assert forces_at(diagram, np.array(places)) == approx([diagram.at(place) for place in places], rel=1e-14)
