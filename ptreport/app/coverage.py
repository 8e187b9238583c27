"""The topics that bear on a project's structures and that no check covers."""

from collections.abc import Iterator, Sequence

from ptreport.core.words import Message
from ptreport.elements.index import AnyElement
from ptreport.pipeline.results import Results
from ptreport.rules.summary import element_named, element_of
from ptreport.rules.unchecked import NOT_COVERED, Unchecked


def uncovered(results: Results, elements: Sequence[AnyElement]) -> Iterator[Unchecked]:
    """All that the stages have not said themselves."""
    accounted = {element_of(check) for check in results.checks if check.status != "skipped"}
    accounted |= {element_named(entry.subject) for entry in results.unchecked if entry.required}
    for element in elements:
        for name in results[element.section]:
            subject = f"{element.name}.{name}"
            if element.role != "information" and subject not in accounted:
                why = Message("there was no check to run")
                yield Unchecked(subject, Message("Everything"), why, required=True)
            for topic in element.not_covered:
                yield Unchecked(subject, topic, NOT_COVERED)
    for element in elements:
        yield from element.unchecked(results)
