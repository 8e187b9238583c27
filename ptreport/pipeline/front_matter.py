"""What the project says about its package."""

from collections.abc import Mapping
from dataclasses import field
from datetime import date as Date
from typing import Annotated, Literal

from ptreport.core.errors import Problem
from ptreport.reading.faults import Faults, given, unused
from ptreport.reading.files import InputFile
from ptreport.reading.input_model import InputModel
from ptreport.reading.vocabulary import (
    UNLISTED,
    Entries,
    Items,
    Longest,
    Picture,
    Prose,
    Suffixes,
)

Paper = Literal["A4", "Letter"]
ReportDetail = Literal["summary", "standard", "full"]


class Revision(InputModel):
    """One issue of the package."""

    revision: Annotated[str, Longest(20)]
    """Name of the revision."""
    date: Date
    """Its date."""
    description: str
    """What it was issued for."""


class Info(InputModel):
    """What the cover says. Dates come from here and never from the clock."""

    title: str
    """Name of the project."""
    job: Annotated[str | None, Longest(60)] = None
    """Job number."""
    client: str | None = None
    """Client."""
    location: str | None = None
    """Site."""
    description: Prose | None = None
    """A few sentences on the structure and the scope."""
    status: Literal["draft", "issued"] | None = None
    """A draft is marked as such on every page."""
    revision: Annotated[str | None, Longest(20)] = None
    """Current revision. Left out, it is the last of revisions."""
    date: Date | None = None
    """Date of this revision. Left out, it is the date that revisions gives for it."""
    revisions: Annotated[tuple[Revision, ...], Items(most=100)] = ()
    """Revision history, oldest first."""

    @property
    def current_revision(self) -> str | None:
        return self.revision or (self.revisions[-1].revision if self.revisions else None)

    @property
    def current_date(self) -> Date | None:
        dates = [entry.date for entry in self.revisions if entry.revision == self.current_revision]
        return self.date or (dates[-1] if dates else None)


class Office(InputModel):
    """The office's house style. It usually stands in an included file."""

    name: str | None = None
    """Name of the office."""
    address: str | None = None
    """Address and contact lines."""
    logo: Picture | None = None
    """Logo for the cover."""
    paper: Paper | None = None
    """Paper size. Left out, A4 for SI and Letter for US."""
    stylesheet: Annotated[InputFile | None, Suffixes(".css")] = None
    """CSS that is applied after the built-in stylesheet."""
    chart_style: Annotated[InputFile | None, Suffixes(".mplstyle")] = None
    """A matplotlib style file that is applied after the charts' built-in style."""
    templates: Annotated[Mapping[str, Annotated[InputFile, Suffixes(".html")]], Entries(any_name=True)] = (
        field(default_factory=dict)
    )
    """Replacements for built-in templates: the template's name, such as cover.html, and the file."""
    catalogue: Annotated[InputFile | None, Suffixes(".po")] = None
    """A gettext catalogue: a language of the office's own, or its words in place of the built-in ones."""
    fonts: Annotated[tuple[Annotated[InputFile, Suffixes(".ttf", ".otf")], ...], Items(most=5)] = ()
    """Font files for scripts that the built-in fonts lack, such as Chinese."""


class Note(InputModel):
    """Text, a figure or both."""

    chapter: str
    """Where the note goes: summary, basis, schedule, or an element such as tendons.T1."""
    heading: str | None = None
    """Heading above the note."""
    text: Prose | None = None
    """Plain text. An empty line starts a new paragraph."""
    figure: Picture | None = None
    """A picture."""
    caption: str | None = None
    """Caption of the picture."""

    def faults(self) -> Faults:
        if not given(self, "text", "figure"):
            yield Problem((), "holds nothing", "give text, a figure or both")
        if not self.figure:
            yield from unused(self, "without a figure", "caption")


class Appendix(InputModel):
    """A PDF whose pages end the package, such as a calibration certificate or a drawing."""

    title: Annotated[str, Longest(80)]
    """Its heading, and its entry in the contents."""
    file: Annotated[InputFile, Suffixes(".pdf")]
    """The file."""


class ReportOptions(InputModel):
    """What the package holds."""

    paper: Paper | None = None
    """Paper size, if it is not the office's."""
    detail: ReportDetail = "standard"
    """summary gives results and checks alone. standard adds the working, once for each method and for what
    governs. full gives all working for every design.
    """
    feet_and_inches: Annotated[bool, UNLISTED] = False
    """True prints the lengths that a crew measures in feet and inches, such as 41′-6 1/2″.
    It needs US units.
    """
    changes_since: str | None = None
    """A git revision, or an issued PDF in the project's folder. The package lists what has changed since."""
    notes: tuple[Note, ...] = ()
    """Your own text and figures."""
    appendices: Annotated[tuple[Appendix, ...], Items(most=100)] = ()
    """PDF files to append, in this order."""
