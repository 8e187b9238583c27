"""Studies in the package."""

from ptreport.core.words import Counted
from ptreport.elements.element import Presentation, nothing
from ptreport.elements.studies import chapter

PRESENTATION = Presentation(
    # Every number that the chapter shows is among the results.
    working=lambda _: None,
    named=lambda count, names: Counted("Study {names}", "Studies {names}", count, names=names),
    chapters=chapter.chapters,
    summary=nothing,
    caveats=nothing,
    sources=nothing,
    materials=nothing,
)
