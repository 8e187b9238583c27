"""End spans in the package."""

from ptreport.core.words import Counted
from ptreport.elements.element import Presentation, nothing
from ptreport.elements.end_spans import chapter, summary
from ptreport.elements.end_spans.sources import AALAMI

PRESENTATION = Presentation(
    working=lambda _: None,
    named=lambda count, names: Counted("End span {names}", "End spans {names}", count, names=names),
    chapters=chapter.chapters,
    summary=summary.tables,
    caveats=nothing,
    sources=lambda *_: (AALAMI,),
    materials=nothing,
)
