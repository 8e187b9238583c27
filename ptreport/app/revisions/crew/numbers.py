"""All of a revision's numbers for the crew."""

from ptreport.app.revisions.crew.beds import of_bed
from ptreport.app.revisions.crew.floors import of_floor, told_by_floors
from ptreport.app.revisions.crew.frames import of_frame
from ptreport.app.revisions.crew.reader import CrewNumber, RevisionReader
from ptreport.app.revisions.crew.tendons import of_order, of_placing, of_tendon, of_wall
from ptreport.reading.tree import look_up

READERS = {
    "frames": of_frame,
    "tendons": of_tendon,
    "floors": of_floor,
    "walls": of_wall,
    "beds": of_bed,
    "end_spans": of_placing,
}
# Every other element must be named here, or the revision note could call outdated sheets valid.
WITHOUT_NUMBERS = ("members", "records", "friction_tests", "studies")


def crew_numbers(reader: RevisionReader) -> dict[tuple[str, str], dict[str, CrewNumber]]:
    """By section and id, and then by label. The stressing order has no id."""
    sections, in_floors = reader.project.sections, told_by_floors(reader)
    found = {
        (section, name): read(reader, name, look_up(reader.revision.results, (section, name)))
        for section, read in READERS.items()
        for name in sections.get(section, ())
        if section != "tendons" or name not in in_floors
    }
    # The marks and steps of a lone design tell its order.
    if len(sections.get("tendons", ())) > 1 or sections.get("sequence"):
        by_pour = {design for design, floor in in_floors.items() if sections["floors"][floor].in_pour_order}
        found["sequence", ""] = of_order(reader, by_pour)
    return {key: {n.label: n for n in numbers if n.text} for key, numbers in found.items()}
