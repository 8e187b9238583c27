"""Studies as an element."""

from typing import Any

from ptreport.elements.element import Element, Presentation, nothing
from ptreport.elements.studies.model import STUDIES
from ptreport.elements.studies.results import STUDY_RESULTS
from ptreport.elements.studies.stage import STAGE


def _presentation() -> Presentation[Any]:
    from ptreport.elements.studies.presentation import PRESENTATION

    return PRESENTATION


ELEMENT = Element(
    section=STUDIES,
    results=STUDY_RESULTS,
    role="information",
    stages=(STAGE,),
    targets=(),
    not_covered=(),
    unchecked=nothing,
    presentation=_presentation,
)
