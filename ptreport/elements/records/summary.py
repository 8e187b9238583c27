"""What the summary says of the records."""

from collections.abc import Iterator, Mapping

from ptreport.core.words import listed, say
from ptreport.document.package import Caveat, Package
from ptreport.document.tables import Column, Table, numeric
from ptreport.elements.records.damage_tables import with_breakage
from ptreport.elements.records.results import RECORD_RESULTS
from ptreport.elements.records.tables import record_name
from ptreport.elements.records.words import calculated_otherwise
from ptreport.elements.records.working import RecordWorking
from ptreport.elements.tendons.summary import friction_differs

MOST_MARKS = 4


def tables(package: Package, working: Mapping[str, RecordWorking]) -> Iterator[Table]:
    """One row for each record."""
    columns = [
        Column(say("Record")),
        numeric(say("Complete")),
        numeric(say("Outstanding")),
        numeric(say("Failed")),
        numeric(say("Waived")),
        Column(say("Mean deviation"), "percent"),
        Column(say("Fitted μ"), "ratio", optional=True),
    ]
    rows = (
        (
            record_name(package, name),
            working[name].finished,
            len(r.outstanding),
            working[name].open_failures,
            working[name].waived,
            r.group_deviation,
            r.fitted_mu,
        )
        for name, r in package[RECORD_RESULTS].items()
    )
    yield package.table(say("Site records"), columns, rows)


def caveats(package: Package, working: Mapping[str, RecordWorking]) -> Iterator[Caveat]:
    """What a record shows that no check fails."""
    records = package[RECORD_RESULTS]
    for name, record in records.items():
        if record.mu_differs and record.design_mu is not None and record.fitted_mu is not None:
            yield friction_differs(package, name, record.design_mu, [record.fitted_mu])
    for name, record in records.items():
        if far := list(dict.fromkeys(step.mark for step in record.far_steps)):
            marks = listed(far, MOST_MARKS)
            text = say(
                "Record {name}: a pull is far from its target on {marks}.",
                name=record_name(package, name),
                marks=marks,
            )
            yield Caveat(say("Review needed."), text)
        if broken := with_breakage(record):
            text = say(
                "Record {name}: steel is broken in {marks}.",
                name=record_name(package, name),
                marks=listed(broken, MOST_MARKS),
            )
            yield Caveat(say("Broken steel.") if working[name].has_limit else say("Review needed."), text)
        if record.calculated_differs:
            what = calculated_otherwise(record.calculated_differs, package.printer.system)
            text = say("Record {name}: {finding}.", name=record_name(package, name), finding=what)
            yield Caveat(say("Review needed."), text)
        if record.overloaded:
            marks = listed(record.overloaded, MOST_MARKS)
            text = say(
                "Record {name}: pulled beyond what the card allows on {marks}.",
                name=record_name(package, name),
                marks=marks,
            )
            yield Caveat(say("Review needed."), text)
