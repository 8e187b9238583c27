"""What the schedule, the sheets and the revision note tell a crew in the same words."""

from collections.abc import Mapping

from ptreport.core.printing import Printer, feet_and_inches
from ptreport.core.words import Message, say
from ptreport.elements.tendons.bands import Action
from ptreport.elements.tendons.jack_places import JackPlace
from ptreport.elements.tendons.milestones import Milestone
from ptreport.elements.tendons.model import MeasuringBasis
from ptreport.pipeline.project import Project

ACTIONS: Mapping[Action, Message] = {
    "hold": Message("hold"),
    "lock_off": Message("lock off"),
    "let_down_and_hold": Message("let down, hold"),
    "let_down_and_lock_off": Message("let down, lock off"),
}
BASES: Mapping[MeasuringBasis, Message] = {
    "at_jack": Message("at the jack"),
    "from_datum": Message("at the anchor"),
    "between_anchors": Message("from zero force"),
    "after_seating": Message("after seating"),
}


def share_text(printer: Printer, share: float) -> str:
    """To a whole percent, unless that would pass another force off as the one that is locked off."""
    is_nearly_all = 0.0005 < abs(share - 1) < 0.005
    return printer.given(round(share, 3 if is_nearly_all else 2), "percent")


def place_text(project: Project, place: float) -> str:
    """Along a tendon, from its left end."""
    if project.report.feet_and_inches:
        return feet_and_inches(place)
    return Printer(project.units).quantity(place, "length")


def stand_text(project: Project, place: JackPlace) -> str:
    at = place_text(project, place.at)
    if place.stands_on == "joint":
        return say("joint at {place}", place=at)
    return say("coupler at {place}", place=at) if place.stands_on == "coupler" else say("end anchor")


def length_text(project: Project, place: JackPlace) -> str:
    return say("{low} to {high}", low=place_text(project, place.start), high=place_text(project, place.stop))


def milestone_name(milestone: Milestone) -> str:
    if milestone.hold is None:
        return say("Stage: {name}", name=milestone.stage)
    return say("HOLD POINT {number}: {text}", number=milestone.number, text=milestone.hold)


def milestone_text(printer: Printer, milestone: Milestone) -> str:
    """On one line, with the strength that it requires."""
    name = " ".join(milestone_name(milestone).split())
    if milestone.concrete_strength is None:
        return name
    return say(
        "{name}. The concrete must have reached {strength}.",
        name=name.rstrip("."),
        strength=printer.given(milestone.concrete_strength, "concrete_stress"),
    )
