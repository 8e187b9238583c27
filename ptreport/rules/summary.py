"""Many checks in few rows."""

from collections import Counter
from collections.abc import Iterable
from typing import NamedTuple

from ptreport.core.formula import Line
from ptreport.core.units import STRESSES
from ptreport.core.words import Counted, Joined, Lowered, Message
from ptreport.rules.check import Basis, Check, Status

STATUS_ORDER: tuple[Status, ...] = ("fail", "waived", "pass", "skipped")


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
        groups.setdefault((check.status, check.rule, check.clause, check.section), []).append(check)
    rows = [Governing(max(group, key=severity), len(group)) for group in groups.values()]
    return sorted(rows, key=lambda row: STATUS_ORDER.index(row.check.status))


def tally(checks: Iterable[Check]) -> Message:
    """Such as "1 failed, 12 passed"."""
    counts = Counter(check.status for check in checks)
    words = {
        "fail": Counted("{count} failed", "{count} failed", counts["fail"]),
        "waived": Counted("{count} waived", "{count} waived", counts["waived"]),
        "pass": Counted("{count} passed", "{count} passed", counts["pass"]),
        "skipped": Counted("{count} skipped", "{count} skipped", counts["skipped"]),
    }
    return Joined(words[status] for status in STATUS_ORDER if counts[status]) or Message("no checks")


def _is_derived(basis: Basis) -> bool:
    """Whether a limit that is one name, as the tensile strength is, stands for no input."""
    return basis.formula.text.startswith("f_ct")


def limit_lines(checks: Iterable[Check]) -> dict[str, tuple[Line, ...]]:
    """By element, the working of each limit that is more than a constant or an input."""
    lines: dict[str, dict[tuple[str, float | None], Line]] = {}
    for check in checks:
        basis = check.detail
        if (
            basis
            and basis.formula.names
            and (basis.formula.text not in basis.formula.names or _is_derived(basis))
        ):
            symbol = "sigma" if check.kind in STRESSES else "x"
            label = Message("Limit: {title}", title=Lowered(check.title))
            line = basis.line(f"{symbol}_{check.sense}", label, check.clause)
            lines.setdefault(element_of(check), {})[check.rule, check.limit] = line
    return {element: tuple(by_limit.values()) for element, by_limit in lines.items()}
