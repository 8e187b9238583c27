"""The schedule's tables for tendons that are stressed in lengths."""

from collections.abc import Iterator

from ptreport.core.words import say
from ptreport.document.package import Package
from ptreport.document.tables import Column, Table, numeric
from ptreport.elements.tendons.bands import ScheduleWorking
from ptreport.elements.tendons.crew_words import length_text, place_text, stand_text
from ptreport.elements.tendons.jack_places import JackPlace
from ptreport.elements.tendons.model import TENDONS
from ptreport.elements.tendons.naming import called, steps_text
from ptreport.elements.tendons.words import END_NAMES


def places_table(package: Package, working: ScheduleWorking) -> Table:
    earlier = say("Earlier anchor")
    columns = [
        Column(say("Tendon")),
        numeric(say("Step")),
        Column(say("End")),
        Column(say("Jack stands at")),
        Column(say("Length stressed")),
        Column(say("Anchor set"), "elongation"),
        numeric(say("Place"), "", earlier, optional=True),
        Column(say("Force held"), "force", earlier, optional=True),
        Column(say("Force arriving"), "force", earlier, optional=True),
        Column(say("Lifts?"), group=earlier, optional=True),
    ]
    builder, has_anchors = package.builder(say("Where the jack stands"), columns), False
    for name, scheduled in working.designs.items():
        for pull in package[TENDONS][name].pulls:
            for end, place in scheduled.steps[pull[-1]].places.items():
                has_anchors = has_anchors or bool(place.anchors)
                lead: tuple[float | str, ...] = (
                    *(called(package, name), steps_text(pull), END_NAMES[end]),
                    *(stand_text(package.project, place), length_text(package.project, place)),
                    place.anchor_set,
                )
                for anchor in list(_anchors(package, place)) or [("",) * 4]:
                    builder.add(*lead, *anchor)
                    lead = ("",) * len(lead)
    notes = [say("Places count from the tendon’s left end.")]
    if has_anchors:
        notes.append(
            say(
                "An earlier anchor lifts once more force arrives than it holds: at the pull’s highest jack"
                " force times the force held over the force that arrives. The strand behind it then"
                " stretches too, which the target includes."
            )
        )
    return builder.done(" ".join(notes))


def _anchors(package: Package, place: JackPlace) -> Iterator[tuple[float | str, ...]]:
    for anchor in place.anchors:
        lifts = say("no")
        if anchor.jack_force is not None:
            lifts = say("yes, from {force}", force=package.printer.quantity(anchor.jack_force, "force"))
        yield place_text(package.project, anchor.at), anchor.held, anchor.arriving, lifts
