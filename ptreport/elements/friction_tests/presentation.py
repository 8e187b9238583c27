"""Friction tests in the package."""

from ptreport.core.words import Counted
from ptreport.elements.element import Presentation, nothing
from ptreport.elements.friction_tests import chapter, summary
from ptreport.elements.friction_tests.working import work_out
from ptreport.elements.tendons.sources import BURNS

PRESENTATION = Presentation(
    working=work_out,
    named=lambda count, names: Counted("Friction test {names}", "Friction tests {names}", count, names=names),
    chapters=chapter.chapters,
    summary=nothing,
    caveats=summary.caveats,
    sources=lambda package, working: [BURNS],
    materials=nothing,
)
