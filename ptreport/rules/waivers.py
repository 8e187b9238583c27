"""Failed checks that the engineer accepts, with a reason."""

import glob
from collections.abc import Collection, Sequence
from dataclasses import replace
from fnmatch import fnmatchcase
from typing import Annotated

from ptreport.core.errors import InputError, Problem, quoted, suggest
from ptreport.core.words import Message
from ptreport.reading.input_model import InputModel
from ptreport.reading.vocabulary import (
    Items,
    Prose,
)
from ptreport.rules.check import Check
from ptreport.rules.summary import element_named

_NOT_NEEDED = Message("a subject of this waiver has no failure to waive")


class Waiver(InputModel):
    """A waiver names one rule and what it fails on."""

    rule: str
    """Id of the rule, as `ptreport check` prints it."""
    subject: Annotated[tuple[str, ...], Items(lone=True)]
    """What the check is about, such as tendons.T1, or a list of them. A * stands for any characters, as in
    tendons.T*.
    """
    reason: Prose
    """Why the failure is acceptable."""


def apply_waivers(
    checks: Sequence[Check], waivers: Sequence[Waiver], not_applying: Collection[tuple[str, str]]
) -> tuple[list[Check], list[Problem]]:
    """The checks after waiving, and a warning for each waiver that is not needed.

    A waiver that names no check is an error: it would otherwise look as if it had worked. If only
    the rule's condition keeps it from the subject, that is a warning: a release may correct a condition.
    """
    waived = list(checks)
    problems, warnings = [], []
    for index, waiver in enumerate(waivers):
        of_rule = [(i, check) for i, check in enumerate(checks) if check.rule == waiver.rule]
        spared = [subject for rule, subject in not_applying if rule == waiver.rule]
        if not of_rule and not spared:
            remedy = suggest(waiver.rule, dict.fromkeys(check.rule for check in checks))
            problems.append(
                Problem(("waivers", index, "rule"), f"no check uses the rule {quoted(waiver.rule)}", remedy)
            )
            continue
        for subject in waiver.subject:
            path = ("waivers", index, "subject")
            meant = _meant(subject, [check.subject for _, check in of_rule])
            named = [(i, check) for i, check in of_rule if check.subject in meant]
            if not named and _meant(subject, spared):
                remedy = Message(
                    "delete the waiver, since {rule} does not apply to {subject}",
                    rule=waiver.rule,
                    subject=subject,
                )
                warnings.append(Problem(path, _NOT_NEEDED, remedy))
            elif not named:
                subjects = dict.fromkeys(check.subject for _, check in of_rule)
                remedy = suggest(subject, subjects, "delete the waiver")
                problems.append(Problem(path, f"{waiver.rule} has no check on {quoted(subject)}", remedy))
            elif all(check.status != "fail" for _, check in named):
                remedy = Message(
                    "delete the waiver, since {rule} does not fail on {subject}",
                    rule=waiver.rule,
                    subject=subject,
                )
                warnings.append(Problem(path, _NOT_NEEDED, remedy))
            for i, check in named:
                if check.status == "fail":
                    waived[i] = replace(check, status="waived", reason=waiver.reason)
    if problems:
        raise InputError(problems)
    return waived, warnings


def is_waived(check: Check, waivers: Sequence[Waiver]) -> bool:
    return any(
        w.rule == check.rule and _meant(subject, [check.subject]) for w in waivers for subject in w.subject
    )


def _meant(written: str, subjects: Collection[str]) -> set[str]:
    """Those that it names. A star stands for itself if a subject has it there, as the mark `12*` does."""
    named = {subject for subject in subjects if _names(written, subject)}
    if named or "*" not in written:
        return named
    pattern = "*".join(map(glob.escape, written.split("*")))
    return {
        subject
        for subject in subjects
        if any(
            fnmatchcase(form, pattern)
            for form in (subject, subject.partition(".")[2], element_named(subject))
        )
    }


def _names(written: str, subject: str) -> bool:
    """`beds.line-1` names that bed, its groups and its members, but `...marks.1` never names `1.5`."""
    if written in (subject, subject.partition(".")[2]):
        return True
    return written.count(".") == 1 and subject.startswith(written + ".")
