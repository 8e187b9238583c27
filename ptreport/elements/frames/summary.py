"""What the summary says of the frames."""

from collections.abc import Iterator, Mapping

from ptreport.core.words import say
from ptreport.document.package import Package
from ptreport.document.tables import Column, Table
from ptreport.elements.frames.results import FRAME_RESULTS
from ptreport.elements.frames.working import FrameWorking


def tables(package: Package, workings: Mapping[str, FrameWorking]) -> Iterator[Table]:
    """One table, with a row for each frame."""
    force, point = say("Jacking force"), say("Point of no movement")
    yield package.table(
        say("Frames: all tendons together"),
        [
            Column(say("Frame")),
            Column(say("Webs"), "count"),
            Column(say("Strands"), "count"),
            Column(say("Required"), "force", force),
            Column(say("Provided"), "force", force),
            Column(say("Distance"), "length", point, optional=True),
            Column(say("Coefficient, jacked"), "ratio", point, optional=True),
            Column(say("Coefficient, seated"), "ratio", point, optional=True),
        ],
        [
            (
                package.project.called(f"frames.{name}"),
                len(result.webs),
                result.strand_count,
                result.required,
                result.provided,
                *(result.no_movement or (None, None, None)),
            )
            for name, result in package[FRAME_RESULTS].items()
        ],
    )
