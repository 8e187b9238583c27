"""End spans in the package. Only a command that shows or writes the working imports this."""

from ptreport.elements.element import Presentation, nothing
from ptreport.elements.end_spans import chapter, summary
from ptreport.elements.end_spans.sources import AALAMI
from ptreport.elements.end_spans.working import work_out

PRESENTATION = Presentation(
    working=work_out,
    chapters=chapter.chapters,
    summary=summary.tables,
    caveats=nothing,
    sources=lambda package, workings: [AALAMI],
    materials=nothing,
)
