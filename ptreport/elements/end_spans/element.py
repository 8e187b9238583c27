"""End spans as an element: the one object through which the rest of the program knows them."""

from collections.abc import Iterator
from typing import Any

from ptreport.core.words import Message
from ptreport.elements.element import Element, Presentation
from ptreport.elements.end_spans.model import END_SPANS
from ptreport.elements.end_spans.results import END_SPAN_RESULTS
from ptreport.elements.end_spans.stage import STAGE
from ptreport.elements.end_spans.targets import TARGETS
from ptreport.pipeline.results import Results
from ptreport.rules.unchecked import NO_STRESS_CHECKED, NOT_COVERED, Unchecked


def _unchecked(results: Results) -> Iterator[Unchecked]:
    """What nobody checks beyond `not_covered`: for a reason of its own, or only for some input."""
    for name, span in results[END_SPANS].items():
        subject = f"end_spans.{name}"
        yield Unchecked(subject, Message("Fibre stresses and tendon stress"), NO_STRESS_CHECKED)
        if span.type == "two_way_slab":
            yield Unchecked(subject, Message("Punching"), NOT_COVERED)


def _presentation() -> Presentation[Any]:
    # Imported late, so that `check` does not pay for tables, charts and drawings.
    from ptreport.elements.end_spans.presentation import PRESENTATION

    return PRESENTATION


ELEMENT = Element(
    section=END_SPANS,
    results=END_SPAN_RESULTS,
    role="design",
    stages=(STAGE,),
    targets=TARGETS,
    not_covered=(
        Message("Ultimate strength"),
        Message("Shear"),
        Message("Deflection"),
        Message("Anchorage zones"),
    ),
    unchecked=_unchecked,
    presentation=_presentation,
)
