"""Friction tests in the package."""

from ptreport.core.words import Counted
from ptreport.elements.element import Presentation, nothing
from ptreport.elements.friction_tests import chapter, summary

PRESENTATION = Presentation(
    working=lambda _: None,
    named=lambda count, names: Counted("Friction test {names}", "Friction tests {names}", count, names=names),
    chapters=chapter.chapters,
    summary=nothing,
    caveats=summary.caveats,
    sources=nothing,
    materials=nothing,
)
