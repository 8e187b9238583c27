"""The verdicts that a revision has moved."""

from collections.abc import Iterator, Sequence
from typing import Any

from markupsafe import Markup

from ptreport.app.revisions.compare import checks_by_key, moved_checks
from ptreport.app.revisions.differences import is_number
from ptreport.app.revisions.snapshot import Snapshot
from ptreport.core.printing import NO_BREAK, Printer, told_apart
from ptreport.core.units import kind_named
from ptreport.core.words import Counted, Joined, say
from ptreport.document.package import Package, status_text
from ptreport.document.tables import Column, Table, Value
from ptreport.labels.names import NAMED, rule_title
from ptreport.labels.paths import subject_label
from ptreport.rules.summary import STATUS_ORDER, element_named

MOST_CHECKS = 60


def verdict_table(package: Package, old: Snapshot, new: Snapshot) -> Table:
    """Failures come first, so that a cut list keeps them."""
    today = dict(zip(checks_by_key(new.results), package.results.checks, strict=True))
    moved = sorted(
        moved_checks(old.results, new.results),
        key=lambda check: STATUS_ORDER.index(check.new["status"]) if check.new else len(STATUS_ORDER),
    )
    rows = list(_overall(old.results, new.results))
    for key, before, after in moved[:MOST_CHECKS]:
        rule, subject, _ = key
        if check := today.get(key):
            title = check.title
            element = subject_label(new.project, element_named(subject) if check.where else subject)
            where = say(Joined([element, check.where]))
        else:
            title = rule_title(old.project, rule, subject)
            where = subject_label(old.project, subject) if subject.partition(".")[0] in NAMED else ""
        rows.append((title, where, _outcome(package.printer, before), _outcome(package.printer, after)))
    more = len(moved) - MOST_CHECKS
    note = Counted("{count} more change is not listed.", "{count} more changes are not listed.", more)
    columns = [
        Column(say("Check")),
        Column(say("Where"), optional=True),
        Column(say("Was")),
        Column(say("Is")),
    ]
    return package.table(say("Verdicts that changed"), columns, rows, note if more > 0 else "")


def _overall(old: dict[str, Any], new: dict[str, Any]) -> Iterator[Sequence[Value]]:
    if old.get("verdict") != new["verdict"]:
        yield say("The package as a whole"), "", _status(old.get("verdict")), _status(new["verdict"])
    if {old.get("complete"), new["complete"]} == {True, False}:
        was, now = (say("Complete") if side["complete"] else say("INCOMPLETE") for side in (old, new))
        yield say("The checks as a whole"), "", was, now


def _status(issued: object) -> str:
    """An issued package may hold anything."""
    return status_text(str(issued)) if issued in STATUS_ORDER else str(issued)


def _outcome(printer: Printer, check: dict[str, Any] | None) -> str:
    if check is None:
        return say("No such check")
    status, kind = _status(check["status"]), kind_named(check.get("kind"))
    if not kind or not is_number(check.get("value")) or not is_number(check.get("limit")):
        return status
    value, limit = told_apart(printer, check["value"], check["limit"], kind, differ=check["status"] != "pass")
    limit = f"{'≤' if check.get('sense') == 'max' else '≥'}{NO_BREAK}{limit}"
    return Markup("{}: {}").format(status, say("{value}, limit {limit}", value=value, limit=limit))
