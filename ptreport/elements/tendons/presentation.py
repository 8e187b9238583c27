"""Tendons in the package."""

from collections.abc import Iterator

from ptreport.core.errors import KeyPath
from ptreport.document.package import Chapter, Package
from ptreport.elements.element import Presentation, nothing
from ptreport.elements.tendons import chapter, schedule, summary
from ptreport.elements.tendons.cable import jack_names
from ptreport.elements.tendons.model import TENDONS
from ptreport.elements.tendons.sources import BURNS, LENZI
from ptreport.elements.tendons.working import TendonsWorking, work_out


def _chapters(package: Package, working: TendonsWorking) -> Iterator[Chapter]:
    yield from chapter.chapters(package, working)
    if working.has_schedule:
        yield schedule.chapter(package, working.schedule, working.limits)


def _materials(package: Package, working: TendonsWorking) -> Iterator[KeyPath]:
    yield from (("ducts", name) for name in working.ducts)
    for design in package[TENDONS].values():
        yield "strands", design.strand
        yield from (("jacks", name) for name in jack_names(design))


PRESENTATION = Presentation(
    working=work_out,
    chapters=_chapters,
    summary=summary.tables,
    caveats=nothing,
    sources=lambda *_: (LENZI, BURNS),
    materials=_materials,
)
