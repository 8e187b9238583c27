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


@pytest.fixture(scope="module")
def two_spans():
    """1000 kN lie 0.2 m below the centroid, and lose a tenth."""
    loads = {
        "early": {"kind": "dead", "at_transfer": True, "uniform": "2 kN/m"},
        "late": {"kind": "dead", "points": [{"span": "1", "at": 0.5, "force": "32 kN"}]},
        "Q": {"kind": "live", "uniform": "16 kN/m"},
        "fixed": {"kind": "live", "uniform": "8 kN/m", "pattern": False},
    }
    losses = {"elastic_shortening": "none", "long_term": {"method": "lump_sum", "loss": "100 MPa"}}
    given = member([10, 10], loads=loads, losses=losses)
    return run(tendons={"T": straight(20, 0.3)}, members={"M": given})["members"]["M"]


def by_case(state):
    return {(case["kind"], case["case"], case["span"]): case for case in state["cases"]}


def test_each_state_lists_the_cases_that_act_in_it(two_spans):
    transfer, service = two_spans["states"]
    early = [(kind, None, None) for kind in ("primary", "secondary", "self_weight")] + [
        ("dead", "early", None)
    ]
    later = [("dead", "late", None), ("live", "Q", "1"), ("live", "Q", "2"), ("live", "fixed", None)]
    assert (transfer["name"], transfer["age"], list(by_case(transfer))) == ("transfer", None, early)
    assert (service["name"], service["age"], list(by_case(service))) == ("service", None, early + later)


@pytest.mark.parametrize(
    ("state", "case", "axial", "shears", "moment"),
    [
        (0, ("primary", None, None), -1000, (0, 0, 0, 0), -200),
        (1, ("primary", None, None), -900, (0, 0, 0, 0), -180),
        (0, ("secondary", None, None), 0, (30, 30, -30, -30), 300),  # 1.5 P e
        (1, ("secondary", None, None), 0, (27, 27, -27, -27), 270),
        (1, ("self_weight", None, None), 0, (37.5, -62.5, 62.5, -37.5), -125),  # 3/8 and 5/8
        (1, ("dead", "late", None), 0, (13, -19, 3, 3), -30),  # 13/32, 19/32 and 3/32
        (1, ("live", "Q", "2"), 0, (-10, -10, 90, -70), -100),  # 1/16, 9/16 and 7/16
    ],
)
def test_the_forces_of_a_case_at_the_supports(two_spans, state, case, axial, shears, moment):
    found = by_case(two_spans["states"][state])[case]
    assert found["axial"] == approx([axial * 1e3] * len(two_spans["stations"]))
    assert [found["shear"][n] / 1e3 for n in (0, 10, 11, 21)] == approx(shears)
    assert found["moment"][10:12] == approx([moment * 1e3] * 2)


def test_the_primary_shear_is_the_vertical_component_of_the_tendon():
    spans = [{"length": "10 m", "shape": "parabola", "low": "0.1 m", "end": "0.5 m"}]
    design = straight(10, 0.5, path={"start": "0.5 m", "spans": spans})
    climate = {"humidity": "60 %", "age_at_stressing": "14 days", "curing": "7 days"}
    losses = {
        "elastic_shortening": "none",
        "long_term": {"method": "en1992", "service_life": "9000 days"} | climate,
    }
    states = run(tendons={"T": design}, members={"M": member([10], losses=losses)})["members"]["M"]["states"]
    # 4 P a / L at the ends.
    assert states[0]["cases"][0]["shear"] == approx([32e3 * (n - 5) for n in range(11)], abs=1e-6)
    assert [state["age"] / 86_400 for state in states] == approx([14, 9000])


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
