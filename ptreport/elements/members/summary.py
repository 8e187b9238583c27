"""What the summary says of the members."""

from collections.abc import Iterator

from ptreport.core.words import Joined, say
from ptreport.document.package import Caveat, Package
from ptreport.document.tables import Column, Table
from ptreport.elements.members.results import MEMBER_RESULTS
from ptreport.elements.members.working import MembersWorking


def tables(package: Package, workings: MembersWorking) -> Iterator[Table]:
    columns = [
        Column(say("Member")),
        Column(say("Largest secondary moment"), "moment"),
        Column(say("With live load"), "concrete_stress", say("Max tension")),
        Column(say("Without live load"), "concrete_stress", say("Max tension")),
        Column(say("Decompression"), "ratio", say("Live-load factor at")),
        Column(say("Cracking"), "ratio", say("Live-load factor at")),
    ]
    rows = (
        (
            package.project.called(f"members.{name}"),
            max((support.secondary_moment for support in result.supports), key=abs),
            result.max_tension,
            result.max_tension_unloaded,
            result.decompression.load_factor if result.decompression else None,
            result.cracking.load_factor if result.cracking else None,
        )
        for name, result in package[MEMBER_RESULTS].items()
    )
    note = say(
        "A negative tension is the least compression. Live load may relieve a fibre as well as stress it."
    )
    yield package.table(say("Members, with the mean prestress after all losses"), columns, rows, note)


def caveats(package: Package, workings: MembersWorking) -> Iterator[Caveat]:
    """A check keeps its code's clause under an office's factors, so the summary must say that they differ."""
    for name, working in workings.items():
        if own := [factors.title for factors in working.combinations.values() if factors.is_offices]:
            text = say(
                "Member {name}: {combinations}.",
                name=package.project.called(f"members.{name}"),
                combinations=Joined(dict.fromkeys(own), "; "),
            )
            yield Caveat(say("Load factors set by the office."), text)
