"""Walls in the package."""

from collections.abc import Iterator, Mapping

from ptreport.codes.choose import loss_sources
from ptreport.core.citations import Publication
from ptreport.document.package import Package
from ptreport.elements.element import Presentation, nothing
from ptreport.elements.walls import chapter, summary
from ptreport.elements.walls.model import WALLS
from ptreport.elements.walls.sources import JANSSEN
from ptreport.elements.walls.working import WallWorking, work_out


def _sources(package: Package, workings: Mapping[str, WallWorking]) -> Iterator[Publication]:
    walls = package[WALLS].values()
    yield from loss_sources(wall.losses for wall in walls)
    if any(wall.contents and wall.contents.solid for wall in walls):
        yield JANSSEN


PRESENTATION = Presentation(
    working=work_out,
    chapters=chapter.chapters,
    summary=summary.tables,
    caveats=nothing,
    sources=_sources,
    materials=nothing,
)
