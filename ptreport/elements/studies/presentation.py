"""Studies in the package."""

from ptreport.elements.element import Presentation, nothing
from ptreport.elements.studies import chapter

PRESENTATION = Presentation(
    # Every number that the chapter shows is among the results.
    working=lambda _: None,
    chapters=chapter.chapters,
    summary=nothing,
    caveats=nothing,
    sources=nothing,
    materials=nothing,
)
