"""A bed's cards, which go ahead of its record."""

from typing import NamedTuple

from ptreport.core.printing import Printer
from ptreport.core.words import say
from ptreport.document.package import Package, mark_range
from ptreport.elements.beds.cards import CrewCard, crew_card
from ptreport.elements.beds.model import BEDS
from ptreport.elements.beds.results import BED_RESULTS
from ptreport.elements.beds.words import about_group
from ptreport.elements.beds.working import BedsWorking
from ptreport.pipeline.results import Results


class GroupCard(NamedTuple):
    """`facts` say which strands and which jack the card is for."""

    name: str
    about: str
    facts: list[tuple[str, str | None]]
    card: CrewCard


def bed_cards(results: Results, name: str) -> list[GroupCard]:
    package, bed = Package(results, Printer(results.project.units)), results[BEDS][name]
    working: BedsWorking = results.working[BEDS.name]
    sound = all(check.status != "fail" for check in package.checks_of.get(f"beds.{name}", ()))
    return [
        GroupCard(
            key,
            about_group(group),
            facts=[
                (say("Marks"), mark_range([mark for mark, of in bed.strand_marks.items() if of == key])),
                (say("Jack"), bed.jack or say("Not named: take the pressure from the jack’s calibration.")),
            ],
            card=crew_card(
                package,
                bed,
                group,
                results[BED_RESULTS][name].groups[key],
                working[name].groups[key],
                sound=sound,
            ),
        )
        for key, group in bed.groups.items()
    ]
