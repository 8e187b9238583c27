"""Parameter studies."""

from dataclasses import dataclass

from ptreport.core.errors import Problem
from ptreport.reading.faults import Faults, exactly_one
from ptreport.reading.sections import section_by_id


@dataclass(frozen=True)
class ValueRange:
    start: str
    end: str
    count: int


@dataclass(frozen=True)
class Goal:
    result: str
    equals: str


@dataclass(frozen=True)
class Study:
    vary: str
    title: str | None = None
    values: tuple[str, ...] = ()
    range: ValueRange | None = None
    report: tuple[str, ...] = ()
    labels: tuple[str, ...] = ()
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
