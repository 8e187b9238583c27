"""What nobody checked, so that silence is never read as a pass."""

from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

from ptreport.core.words import Message, listed

NO_RULE = Message("the design rules set no limit")
NOT_COVERED = Message("this program does not cover it")
RULE_OFF = Message("the office’s rules switch it off")
LOSS_OFF = Message("the project switches this loss off")
MEAN_PRESTRESS = Message("the project sets both factors to 1.0")
NO_STRESS_CHECKED = Message("no stress was checked, since an end span only balances load")


class Unchecked(NamedTuple):
    """A topic that is `required` bears on safety and could have been checked: the package is incomplete."""

    subject: str
    topic: str
    why: str
    required: bool = False


class Gap(NamedTuple):
    """One topic, left unchecked for one reason, on any number of subjects."""

    topic: str
    why: str
    subjects: tuple[str, ...]


def gaps(unchecked: Iterable[Unchecked]) -> list[Gap]:
    grouped: dict[tuple[str, str], dict[str, None]] = {}
    for entry in unchecked:
        grouped.setdefault((entry.topic, entry.why), {})[entry.subject] = None
    return [Gap(topic, why, tuple(subjects)) for (topic, why), subjects in grouped.items()]


def issued_unchecked(results: Mapping[str, Any]) -> list[Unchecked]:
    """From a package's results.json, which anyone may have written."""

    def entries(key: str) -> list[dict[str, Any]]:
        found = results.get(key)
        return [entry for entry in found if isinstance(entry, dict)] if isinstance(found, list) else []

    if "unchecked" in results:
        return [
            Unchecked(str(e.get("subject")), str(e.get("topic")), str(e.get("why")), bool(e.get("required")))
            for e in entries("unchecked")
        ]
    # Version 1.0.0 lists only its skipped checks, and has none for a wall without contents.
    walls = results.get("walls")
    checked = {str(c.get("subject")) for c in entries("checks") if c.get("rule") == "residual-compression"}
    return [
        Unchecked(f"walls.{name}", "Residual hoop compression", "needs the wall's contents", required=True)
        for name in (walls if isinstance(walls, dict) else ())
        if f"walls.{name}" not in checked
    ] + [
        Unchecked(str(c.get("subject")), str(c.get("title")), str(c.get("reason")), required=True)
        for c in entries("checks")
        if c.get("status") == "skipped" and c.get("rule") != "calibration-age"
    ]


def gap_lines(unchecked: Iterable[Unchecked]) -> list[str]:
    """What makes a package incomplete, for the terminal."""
    lines = []
    for topic, why, subjects in gaps(entry for entry in unchecked if entry.required):
        lines.append(f"INCOMPLETE {listed(subjects, 4)}: {topic} was not checked: {why}".replace("’", "'"))
    return lines
