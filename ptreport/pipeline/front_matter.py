"""What the project says about its package."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date as Date

from ptreport.core.errors import Problem
from ptreport.reading.faults import Faults, given, unused
from ptreport.reading.files import InputFile


@dataclass(frozen=True)
class Revision:
    revision: str
    date: Date
    description: str


@dataclass(frozen=True)
class Info:
    title: str
    job: str | None = None
    client: str | None = None
    location: str | None = None
    description: str | None = None
    status: str | None = None
    revision: str | None = None
    date: Date | None = None
    revisions: tuple[Revision, ...] = ()

    @property
    def current_revision(self) -> str | None:
        return self.revision or (self.revisions[-1].revision if self.revisions else None)

    @property
    def current_date(self) -> Date | None:
        dates = [entry.date for entry in self.revisions if entry.revision == self.current_revision]
        return self.date or (dates[-1] if dates else None)


@dataclass(frozen=True)
class Office:
    name: str | None = None
    address: str | None = None
    logo: InputFile | None = None
    paper: str | None = None
    stylesheet: InputFile | None = None
    templates: Mapping[str, InputFile] = field(default_factory=dict)
    fonts: tuple[InputFile, ...] = ()


@dataclass(frozen=True)
class Note:
    chapter: str
    heading: str | None = None
    text: str | None = None
    figure: InputFile | None = None
    caption: str | None = None

    def faults(self) -> Faults:
        if not given(self, "text", "figure"):
            yield Problem((), "holds nothing", "give text, a figure or both")
        if not self.figure:
            yield from unused(self, "without a figure", "caption")


@dataclass(frozen=True)
class ReportOptions:
    paper: str | None = None
    detail: str = "standard"
    changes_since: str | None = None
    notes: tuple[Note, ...] = ()
