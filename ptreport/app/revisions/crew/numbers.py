"""All of a revision's numbers for the crew."""

from ptreport.app.revisions.crew.beds import of_bed
from ptreport.app.revisions.crew.frames import of_frame
from ptreport.app.revisions.crew.reader import CrewNumber, RevisionReader
from ptreport.app.revisions.crew.tendons import of_order, of_placing, of_tendon, of_wall
from ptreport.reading.tree import look_up

READERS = {
    "frames": of_frame,
    "tendons": of_tendon,
    "walls": of_wall,
    "beds": of_bed,
    "end_spans": of_placing,
}
# Every other element must be named here, or the revision note could call outdated sheets valid.
WITHOUT_NUMBERS = ("members", "records", "friction_tests", "studies")


def crew_numbers(reader: RevisionReader) -> dict[tuple[str, str], dict[str, CrewNumber]]:
    """By section and id, and then by label. The stressing order has no id."""
    sections = reader.project.sections
    found = {
        (section, name): read(reader, name, look_up(reader.revision.results, (section, name)))
        for section, read in READERS.items()
        for name in sections.get(section, ())
    }
    # The marks and steps of a lone design tell its order.
    if len(sections.get("tendons", ())) > 1 or sections.get("sequence"):
        found["sequence", ""] = of_order(reader)
    return {key: {n.label: n for n in numbers if n.text} for key, numbers in found.items()}
