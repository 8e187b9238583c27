"""Frames in the package. Only a command that shows or writes the working imports this."""

from ptreport.elements.element import Presentation, nothing
from ptreport.elements.frames import chapter, summary
from ptreport.elements.frames.working import work_out

PRESENTATION = Presentation(
    working=work_out,
    chapters=chapter.chapters,
    summary=summary.tables,
    caveats=nothing,
    sources=nothing,
    materials=nothing,
)
