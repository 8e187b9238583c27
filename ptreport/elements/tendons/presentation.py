"""Tendons in the package."""

from collections.abc import Iterator

from ptreport.core.errors import KeyPath
from ptreport.core.words import Counted
from ptreport.document.package import Package
from ptreport.elements.element import Presentation, nothing
from ptreport.elements.tendons import chapter, schedule, summary
from ptreport.elements.tendons.results import TENDON_RESULTS
from ptreport.elements.tendons.sources import BURNS, LENZI


def _materials(package: Package, working: None) -> Iterator[KeyPath]:
    for tendon in package[TENDON_RESULTS].values():
        cable = tendon.detail.cable
        yield "strands", cable.design.strand
        yield from (("ducts", name) for name in cable.ducts)
        yield from (("jacks", name) for name in cable.jacks)


PRESENTATION = Presentation(
    working=lambda _: None,
    named=lambda count, names: Counted("Tendon {names}", "Tendons {names}", count, names=names),
    chapters=lambda package, working: (
        *chapter.chapters(package, working),
        *schedule.chapters(package, working),
    ),
    summary=summary.tables,
    caveats=nothing,
    sources=lambda *_: (LENZI, BURNS),
    materials=_materials,
)
