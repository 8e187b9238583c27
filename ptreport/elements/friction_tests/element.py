"""Friction tests as an element."""

from typing import Any

from ptreport.elements.element import Element, Presentation, nothing
from ptreport.elements.friction_tests.model import FRICTION_TESTS
from ptreport.elements.friction_tests.results import FRICTION_TEST_RESULTS
from ptreport.elements.friction_tests.stage import STAGE


def _presentation() -> Presentation[Any]:
    from ptreport.elements.friction_tests.presentation import PRESENTATION

    return PRESENTATION


ELEMENT = Element(
    section=FRICTION_TESTS,
    results=FRICTION_TEST_RESULTS,
    role="information",
    stages=(STAGE,),
    targets=(),
    not_covered=(),
    unchecked=nothing,
    presentation=_presentation,
)
