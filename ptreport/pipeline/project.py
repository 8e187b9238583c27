"""The whole project. It knows no element: each brings its own sections."""

from collections.abc import Mapping
from dataclasses import field
from typing import Annotated, Any, TypeVar

from ptreport.core.units import System
from ptreport.pipeline.front_matter import Info, Office, Paper, ReportOptions
from ptreport.reading.input_model import InputModel
from ptreport.reading.sections import Section
from ptreport.reading.source import Source
from ptreport.reading.vocabulary import NOT_TYPED, SECTIONS, Entries, FileFormat, Items, Prose
from ptreport.rules.judge import Rulebook
from ptreport.rules.library import Library
from ptreport.rules.model import Pack
from ptreport.rules.waivers import Waiver

T = TypeVar("T")


class Project(InputModel):
    """A ptreport project. Every dimensional value carries its unit, and SI and US units mix freely.

    Its fields are internal; scripts should read the results.
    """

    source: Annotated[Source, NOT_TYPED] = field(repr=False)
    library: Annotated[Library, NOT_TYPED] = field(repr=False)
    format: FileFormat
    include: Annotated[tuple[str, ...], Items(most=10, lone=True)] = ()
    """Office files to read first. They may hold office, units, code, code_units, report, strands, ducts and
    jacks. What the project gives itself wins, and the package says so.
    """
    project: Info
    office: Office = field(default_factory=Office)
    units: System
    """How the package prints. Results in JSON are always plain SI."""
    code: Pack
    """Rule pack that judges the project: aci318-19, aashto-lrfd, en1992-2004, pci-mnl116, or the path of an
    office's pack.
    """
    code_units: System | None = None
    """Which edition of a rule applies where a code has an SI and a US one that differ slightly. Left out, it
    follows units.
    """
    mean_prestress: bool = False
    """True sets the factors for lower and upper prestress (EN 1992-1-1, 5.10.9) to 1.0, which the code allows
    only with special measures. The package prints it as an override.
    """
    report: ReportOptions = field(default_factory=ReportOptions)
    sections: Annotated[Mapping[str, Any], SECTIONS] = field(default_factory=dict)
    waivers: tuple[Waiver, ...] = ()
    """Failed checks that the engineer accepts. Each is printed with its reason."""
    assumed: Annotated[Mapping[str, Prose], Entries(any_name=True)] = field(default_factory=dict)
    """Inputs that are assumed rather than known: the dotted path of each, and why. The package lists them."""
    references: tuple[Prose, ...] = ()
    """Further publications and drawings to list in the package."""

    def __getitem__(self, section: Section[T]) -> T:
        entries: T = self.sections.get(section.name, section.absent)
        return entries

    @property
    def paper(self) -> Paper:
        return self.report.paper or self.office.paper or ("A4" if self.units == "SI" else "Letter")

    @property
    def rulebook(self) -> Rulebook:
        edition = self.code_units or self.units
        return Rulebook(self.code, edition, self.units, self.library, self.mean_prestress)
