"""The whole project. It knows no element: each brings its own sections."""

import re
from collections.abc import Mapping
from dataclasses import field
from typing import Annotated, Any, TypeVar

from ptreport.core.errors import Problem, quoted
from ptreport.core.units import System
from ptreport.pipeline.front_matter import Info, Office, Paper, ReportOptions
from ptreport.reading.faults import Faults
from ptreport.reading.input_model import InputModel
from ptreport.reading.sections import Section
from ptreport.reading.source import Source
from ptreport.reading.vocabulary import NOT_TYPED, SECTIONS, Entries, FileFormat, Items, Longest, Prose
from ptreport.rules.judge import Rulebook
from ptreport.rules.library import Library
from ptreport.rules.model import Pack
from ptreport.rules.waivers import Waiver

T = TypeVar("T")

LANGUAGES = ("en-GB", "en-US", "es")


class Project(InputModel):
    """A ptreport project. Every dimensional value carries its unit, and SI and US units mix freely.

    Its fields are internal; scripts should read the results.
    """

    source: Annotated[Source, NOT_TYPED] = field(repr=False)
    library: Annotated[Library, NOT_TYPED] = field(repr=False)
    format: FileFormat
    include: Annotated[tuple[str, ...], Items(most=10, lone=True)] = ()
    """Office files to read first. They may hold office, units, language, code, code_units, report, strands,
    ducts and jacks. What the project gives itself wins, and the package says so.
    """
    project: Info
    office: Office = field(default_factory=Office)
    units: System
    """How the package prints. Results in JSON are always plain SI."""
    language: Annotated[str | None, Longest(20)] = None
    """Words, notation, dates and decimal mark of the package and the sheets: en-GB, en-US or es. Another
    language, such as de, needs the office's catalogue. Left out, en-GB for SI and en-US for US units.
    """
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

    def title_of(self, subject: str) -> str | None:
        """That of an element such as `walls.silo`, or of the one that a subject is part of."""
        section, name, *_ = (*subject.split(".", 2), "")
        entries = self.sections.get(section)
        return getattr(entries.get(name), "title", None) if isinstance(entries, Mapping) else None

    def called(self, subject: str) -> str:
        """An element's name in a table or a sentence: its title, or else its id."""
        return self.title_of(subject) or (*subject.split(".", 2), "")[1]

    def printing_faults(self) -> Faults:
        if self.report.feet_and_inches and self.units == "SI":
            yield Problem(("report", "feet_and_inches"), "has no effect in SI units", "delete it")
        if self.language is None or self.language in LANGUAGES:
            return
        if not re.fullmatch(r"[a-z]{2,3}(-[A-Za-z0-9]{2,8})*", self.language) or not self.office.catalogue:
            remedy = f"use {', '.join(LANGUAGES)}, or give a code such as de together with office.catalogue"
            yield Problem(("language",), f"there are no words for {quoted(self.language)}", remedy)

    @property
    def paper(self) -> Paper:
        return self.report.paper or self.office.paper or ("A4" if self.units == "SI" else "Letter")

    @property
    def tongue(self) -> str:
        """The language of the package, whether it is given or not."""
        return self.language or ("en-GB" if self.units == "SI" else "en-US")

    @property
    def rulebook(self) -> Rulebook:
        edition = self.code_units or self.units
        return Rulebook(self.code, edition, self.units, self.library, self.mean_prestress)
