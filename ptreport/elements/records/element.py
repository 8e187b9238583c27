"""Records as an element."""

from collections.abc import Iterator
from typing import Any

from ptreport.core.errors import Problem
from ptreport.core.words import Message, listed
from ptreport.elements.element import Element, Presentation
from ptreport.elements.records.model import RECORDS
from ptreport.elements.records.results import RECORD_RESULTS
from ptreport.elements.records.stage import STAGE
from ptreport.elements.records.targets import TARGETS
from ptreport.elements.tendons.model import folded
from ptreport.pipeline.results import Results
from ptreport.rules.unchecked import Unchecked


def _unchecked(results: Results) -> Iterator[Unchecked]:
    """An interim record leaves the package incomplete."""
    for name, record in results[RECORD_RESULTS].items():
        if record.outstanding:
            why = Message(
                "{count} of {all} are not yet fully stressed",
                count=len(record.outstanding),
                all=len(record.marks),
            )
            yield Unchecked(f"records.{name}", Message("Measured elongation"), why, required=True)
        if unread := [mark for mark, found in record.marks.items() if found.awaits_replacement]:
            why = Message("the replacement of {marks} is not yet fully measured", marks=listed(unread))
            yield Unchecked(f"records.{name}", Message("Measured elongation"), why, required=True)


def _warnings(results: Results) -> Iterator[Problem]:
    """Typical floors share their marks, so another floor's workbook would read without a fault."""
    project = results.project
    for name, record in results[RECORD_RESULTS].items():
        own = folded(f"{project.project.title} · {project.called(f'floors.{name}')}:")
        titles = record.detail.floor.titles if record.detail.floor else ()
        if other := next((title for title in titles if not folded(title).startswith(own)), None):
            what = Message("is headed ‘{title}’, which is not this project’s floor", title=other)
            yield Problem(("records", name, "file"), what, Message("check that it is the right workbook"))


def _presentation() -> Presentation[Any]:
    from ptreport.elements.records.presentation import PRESENTATION

    return PRESENTATION


ELEMENT = Element(
    section=RECORDS,
    results=RECORD_RESULTS,
    role="record",
    stages=(STAGE,),
    targets=TARGETS,
    not_covered=(),
    unchecked=_unchecked,
    presentation=_presentation,
    warnings=_warnings,
)
