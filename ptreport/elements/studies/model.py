"""Parameter studies."""

from typing import Annotated

from ptreport.core.errors import Problem
from ptreport.reading.faults import Faults, exactly_one
from ptreport.reading.input_model import InputModel
from ptreport.reading.sections import section_by_id
from ptreport.reading.vocabulary import (
    Items,
    Number,
)


class ValueRange(InputModel):
    """Evenly spaced trial values, instead of values."""

    start: str
    """First value."""
    end: str
    """Last value."""
    count: Annotated[int, Number(min=2, max=100)] = 11
    """Number of values."""


class Goal(InputModel):
    """Find the value at which a result meets a target, starting from the trial values."""

    result: str
    """Dotted path of the result."""
    equals: str
    """The target, with its unit."""


class Study(InputModel):
    """Vary one input and watch the results. Trial values never change the project's verdict."""

    title: str | None = None
    """Heading in the package."""
    vary: str
    """Dotted path of an input, with list positions counted from 0."""
    values: Annotated[tuple[str, ...], Items(most=100)] = ()
    """The trial values, written as the input is."""
    range: ValueRange | None = None
    report: Annotated[tuple[str, ...], Items(most=6, lone=True)] = ()
    """Dotted paths of the results to tabulate and chart."""
    labels: Annotated[tuple[str, ...], Items(most=7)] = ()
    """Column headings: first the input's, then one for each result. Left out, they are made from the paths.
    """
    solve: Goal | None = None

    @property
    def reported(self) -> tuple[str, ...]:
        return self.report or ((self.solve.result,) if self.solve else ())

    def faults(self) -> Faults:
        if not self.solve or (self.values and self.range):
            yield from exactly_one(self, "values", "range")
        if not self.reported:
            yield Problem((), "asks for no result", "give report, solve or both")
        elif self.labels and len(self.labels) != len(self.reported) + 1:
            remedy = f"give {len(self.reported) + 1}: the input's, then one for each result"
            yield Problem(("labels",), f"has {len(self.labels)} entries", remedy)


STUDIES = section_by_id("studies", Study, "Parameter studies by id.", most=20)
