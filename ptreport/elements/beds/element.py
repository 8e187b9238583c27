"""Beds as an element."""

from collections.abc import Iterator
from typing import Any

from ptreport.core.words import Message
from ptreport.elements.beds.handover import TENSIONED_BEDS
from ptreport.elements.beds.model import BEDS
from ptreport.elements.beds.results import BED_RESULTS
from ptreport.elements.beds.stage import STAGE
from ptreport.elements.beds.targets import TARGETS
from ptreport.elements.element import Element, Presentation
from ptreport.pipeline.graph import Outcome, Stage
from ptreport.pipeline.results import Results
from ptreport.rules.unchecked import Unchecked

_HANDOVER = Stage(TENSIONED_BEDS, (BED_RESULTS,), lambda inputs: Outcome(inputs[BED_RESULTS]))


def _unchecked(results: Results) -> Iterator[Unchecked]:
    topic, why = Message("Jack capacity and calibration"), Message("no jack is named")
    for name, bed in results[BEDS].items():
        if bed.jack is None:
            yield Unchecked(f"beds.{name}", topic, why)


def _presentation() -> Presentation[Any]:
    from ptreport.elements.beds.presentation import PRESENTATION

    return PRESENTATION


ELEMENT = Element(
    section=BEDS,
    results=BED_RESULTS,
    role="design",
    stages=(STAGE, _HANDOVER),
    targets=TARGETS,
    not_covered=(Message("The pretensioned members"),),
    unchecked=_unchecked,
    presentation=_presentation,
)
