"""The whole project. It knows no element: each brings its own sections."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, TypeVar

from ptreport.core.units import System
from ptreport.pipeline.front_matter import Info, Office, ReportOptions
from ptreport.reading.sections import Section
from ptreport.reading.source import Source
from ptreport.rules.judge import Rulebook
from ptreport.rules.library import Library
from ptreport.rules.model import Pack
from ptreport.rules.waivers import Waiver

T = TypeVar("T")


@dataclass(frozen=True)
class Project:
    """A validated project. Its fields are internal; scripts should read the results."""

    source: Source = field(repr=False)
    library: Library = field(repr=False)
    project: Info
    units: System
    code: Pack
    code_units: System | None = None
    mean_prestress: bool = False
    office: Office = field(default_factory=Office)
    report: ReportOptions = field(default_factory=ReportOptions)
    waivers: tuple[Waiver, ...] = ()
    assumed: Mapping[str, str] = field(default_factory=dict)
    references: tuple[str, ...] = ()
    sections: Mapping[str, Any] = field(default_factory=dict)

    def __getitem__(self, section: Section[T]) -> T:
        entries: T = self.sections.get(section.name, section.absent)
        return entries

    @property
    def paper(self) -> str:
        return self.report.paper or self.office.paper or ("A4" if self.units == "SI" else "Letter")

    @property
    def rulebook(self) -> Rulebook:
        edition = self.code_units or self.units
        return Rulebook(self.code, edition, self.units, self.library, self.mean_prestress)
