"""Members in the package."""

from ptreport.codes.choose import loss_sources
from ptreport.elements.element import Presentation, nothing
from ptreport.elements.members import chapter, summary
from ptreport.elements.members.model import MEMBERS
from ptreport.elements.members.working import work_out

PRESENTATION = Presentation(
    working=work_out,
    chapters=chapter.chapters,
    summary=summary.tables,
    caveats=summary.caveats,
    sources=lambda package, _: loss_sources(member.losses for member in package[MEMBERS].values()),
    materials=nothing,
)
