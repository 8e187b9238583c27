"""What all chapters share."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Literal, NamedTuple, TypeVar

from markupsafe import Markup, escape

from ptreport.core.formula import Line
from ptreport.core.keys import Key
from ptreport.core.printing import ABSENT, NO_BREAK, Printer, told_apart
from ptreport.core.words import Joined, Lowered, Message, say, shown
from ptreport.document.chart import Axis, Chart
from ptreport.document.svg import FULL_WIDTH, HALF_WIDTH
from ptreport.document.tables import Column, Table, TableBuilder, Value, numeric, table
from ptreport.labels.names import untitled_name
from ptreport.materials.model import Losses
from ptreport.pipeline.project import Project
from ptreport.pipeline.results import Results
from ptreport.rules.check import Check
from ptreport.rules.model import ToleranceRule
from ptreport.rules.summary import Governing, element_of

_SHORTENING = {
    "sequential": Message("by the stressing sequence"),
    "average": Message("by the code’s average"),
    "none": Message("left out"),
}
_LONG_TERM = {
    "none": Message("left out"),
    "lump_sum": Message("a lump sum"),
    "zia": Message("by the method of Zia and others"),
    "en1992": Message("by EN 1992-1-1, Eq. 5.46"),
}

T = TypeVar("T")
Part = Literal["design", "site", "as_built"]


class Chapter(NamedTuple):
    """The user's notes reach it under its `keys`. A short one `runs_on` however full the page is.

    Chapters are sorted by their `part`, and within it they stand in the order of the elements. An
    appendix has a `letter` in place of a number.
    """

    template: str
    title: str
    keys: Sequence[str]
    context: Mapping[str, Any]
    runs_on: bool = False
    part: Part = "design"
    letter: str | None = None


class Caveat(NamedTuple):
    """What the summary says beside the verdict."""

    lead: str
    text: str


class Checks(NamedTuple):
    limits: Sequence[Line]
    table: Table


@dataclass(frozen=True)
class Package:
    results: Results
    printer: Printer

    def __getitem__(self, key: Key[T]) -> T:
        """A section of the project, or its results."""
        return self.results[key]

    @property
    def project(self) -> Project:
        return self.results.project

    @property
    def detail(self) -> str:
        return self.project.report.detail

    @cached_property
    def checks_of(self) -> Mapping[str, list[Check]]:
        grouped: dict[str, list[Check]] = {}
        for check in self.results.checks:
            grouped.setdefault(element_of(check), []).append(check)
        return grouped

    def table(
        self, caption: str, columns: Sequence[Column], rows: Iterable[Sequence[Value]], note: str = ""
    ) -> Table:
        return table(self.printer, caption, columns, rows, note)

    def builder(self, caption: str, columns: Sequence[Column]) -> TableBuilder:
        return TableBuilder(self.printer, caption, columns)

    def chart(self, x: Axis, y: Axis, *, half: bool = False, height: int = 0) -> Chart:
        return Chart(self.printer, x, y, HALF_WIDTH if half else FULL_WIDTH, height or (160 if half else 175))

    def checks(self, element: str) -> Checks:
        """The working of each limit that has any, and the table."""
        checks = self.checks_of.get(element, [])
        table = self.check_table(say("Checks"), [Governing(check, 1) for check in checks])
        return Checks(self.results.limit_working.get(element, ()), table)

    def _element_of(self, check: Check) -> str:
        section, name = element_of(check).split(".")
        return self.project.title_of(check.subject) or untitled_name(self.project, section, name)

    def check_table(
        self, caption: str, rows: Iterable[Governing], note: str = "", *, with_element: bool = False
    ) -> Table:
        columns = [
            Column(say("Check")),
            Column(say("Where"), optional=True),
            Column(say("Clause")),
            numeric(say("Value")),
            numeric(say("Limit")),
            numeric(say("Utilization"), "%"),
            Column(say("Verdict")),
        ]
        builder = self.builder(caption, columns)
        reasons: dict[str, int] = {}
        for check, among in rows:
            value, limit = told_apart(
                self.printer, check.value, check.limit, check.kind, differ=check.status in ("fail", "waived")
            )
            limit = (
                limit if check.limit is None else f"{'≤' if check.sense == 'max' else '≥'}{NO_BREAK}{limit}"
            )
            where = [self._element_of(check)] if with_element else []
            if check.where:
                where.append(shown(check.where))
            if among > 1:
                where.append(say("worst of {count}", count=among))
            verdict = status_text(check.status)
            if check.reason and not with_element:
                verdict += Markup("<sup>{}</sup>").format(reasons.setdefault(check.reason, len(reasons) + 1))
            builder.add(
                check.title,
                Joined(dict.fromkeys(where)),
                check.clause,
                value,
                limit,
                used_text(check),
                verdict,
            )
        footnotes = [
            Markup("<sup>{}</sup>&nbsp;{}.").format(n, raised(reason).rstrip(". \n"))
            for reason, n in reasons.items()
        ]
        return builder.done(Markup(" ").join([*footnotes, shown(note)]).strip())


def status_text(status: str) -> Markup:
    """A failure is marked in words as well as colour."""
    if status == "fail":
        return Markup('<span class="fail">{}</span>').format(say("FAIL"))
    if status == "waived":
        return Markup("<b>{}</b>").format(say("Waived"))
    return escape({"pass": say("Pass"), "skipped": say("Skipped"), "outstanding": say("Outstanding")}[status])


def used_text(check: Check) -> str:
    if check.utilisation is None:
        return ABSENT
    # A failure must never print as 100 %.
    percent = round(100 * check.utilisation)
    return "> 100" if percent == 100 and check.status != "pass" else str(percent)


def loss_methods(losses: Losses) -> tuple[Message, Message]:
    """How elastic shortening and the long-term losses were found."""
    return _SHORTENING[losses.elastic_shortening], _LONG_TERM[losses.long_term.method]


def mark_range(marks: Sequence[str]) -> str:
    return ", ".join(marks) if len(marks) <= 4 else f"{marks[0]}, {marks[1]} … {marks[-1]}"


def lowered(text: str) -> str:
    return Lowered(text).said()


def raised(text: str) -> str:
    text = shown(text)
    return text[:1].upper() + text[1:]


def tolerance_text(package: Package, terms: ToleranceRule) -> str:
    """Such as "±7 % or 0.25 in, whichever is greater"."""
    given = package.printer.given
    percent = given(terms.percent, "percent")
    if not terms.allowance:
        return f"±{percent}"
    allowance = given(terms.allowance, "elongation")
    if terms.combine == "sum":
        band = say("±{percent} plus {allowance}", percent=percent, allowance=allowance)
    else:
        band = say("±{percent} or {allowance}, whichever is greater", percent=percent, allowance=allowance)
    if terms.up_to_length:
        return say("{band} (up to {length} long)", band=band, length=given(terms.up_to_length, "length"))
    return band
