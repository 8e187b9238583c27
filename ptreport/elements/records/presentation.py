"""Records in the package."""

from ptreport.elements.element import Presentation, nothing
from ptreport.elements.records import chapter, summary
from ptreport.elements.records.working import work_out

# The tendon or bed that a record is about names the sources and the materials.
PRESENTATION = Presentation(
    working=work_out,
    chapters=chapter.chapters,
    summary=summary.tables,
    caveats=summary.caveats,
    sources=nothing,
    materials=nothing,
)
