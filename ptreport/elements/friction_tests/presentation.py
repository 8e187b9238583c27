"""Friction tests in the package."""

from ptreport.elements.element import Presentation, nothing
from ptreport.elements.friction_tests import chapter, summary
from ptreport.elements.friction_tests.working import work_out
from ptreport.elements.tendons.sources import BURNS

PRESENTATION = Presentation(
    working=work_out,
    chapters=chapter.chapters,
    summary=nothing,
    caveats=summary.caveats,
    sources=lambda package, working: [BURNS],
    materials=nothing,
)
