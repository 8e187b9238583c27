"""Beds in the package."""

from collections.abc import Iterator

from ptreport.codes.pci_mnl116.sources import PCI
from ptreport.core.errors import KeyPath
from ptreport.document.package import Package
from ptreport.elements.beds import chapter, summary
from ptreport.elements.beds.model import BEDS
from ptreport.elements.beds.working import BedsWorking, work_out
from ptreport.elements.element import Presentation, nothing


def _materials(package: Package, workings: BedsWorking) -> Iterator[KeyPath]:
    for bed in package[BEDS].values():
        yield from (("strands", group.strand) for group in bed.groups.values())
        if bed.jack:
            yield "jacks", bed.jack


PRESENTATION = Presentation(
    working=work_out,
    chapters=chapter.chapters,
    summary=summary.tables,
    caveats=nothing,
    sources=lambda *_: (PCI,),
    materials=_materials,
)
