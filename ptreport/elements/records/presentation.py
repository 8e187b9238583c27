"""Records in the package."""

from ptreport.core.words import Counted
from ptreport.elements.element import Presentation, nothing
from ptreport.elements.records import chapter, summary

PRESENTATION = Presentation(
    working=lambda _: None,
    named=lambda count, names: Counted("Record {names}", "Records {names}", count, names=names),
    chapters=chapter.chapters,
    summary=summary.tables,
    caveats=summary.caveats,
    sources=nothing,
    materials=nothing,
)
