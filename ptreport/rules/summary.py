"""Many checks in few rows."""

from collections import Counter
from collections.abc import Iterable
from typing import NamedTuple

from ptreport.rules.judge import Check

STATUS_ORDER = ("fail", "waived", "pass", "skipped")


class Governing(NamedTuple):
    """The worst `among` the checks of one rule with one status."""

    check: Check
    among: int


def element_of(check: Check) -> str:
    return element_named(check.subject)


def element_named(subject: str) -> str:
    """The element that a subject such as `beds.line-1.groups.top` is part of."""
    return ".".join(subject.split(".", 2)[:2])


def severity(check: Check) -> float:
    if check.utilisation is not None or check.value is None or check.limit is None:
        return check.utilisation or 0.0
    return check.value - check.limit if check.sense == "max" else check.limit - check.value


def governing(checks: Iterable[Check]) -> list[Governing]:
    """Failures first."""
    groups: dict[tuple[str, str, str, str], list[Check]] = {}
    for check in checks:
        groups.setdefault(
            (check.status, check.rule, check.clause, check.subject.partition(".")[0]), []
        ).append(check)
    rows = [Governing(max(group, key=severity), len(group)) for group in groups.values()]
    return sorted(rows, key=lambda row: STATUS_ORDER.index(row.check.status))


def tally(checks: Iterable[Check]) -> str:
    counts = Counter(check.status for check in checks)
    words = {"fail": "failed", "waived": "waived", "pass": "passed", "skipped": "skipped"}
    return (
        ", ".join(f"{counts[status]} {words[status]}" for status in STATUS_ORDER if counts[status])
        or "no checks"
    )
