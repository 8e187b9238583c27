"""The marks that failed or have a disposition, with the strands and lengths that are at fault."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from ptreport.core.kinds import Percent
from ptreport.core.words import Joined, Message
from ptreport.elements.records.results import MarkResult, MarkStatus
from ptreport.elements.records.site import worst_status
from ptreport.elements.records.words import LENGTH, MARK, mark_and_strand, numbered, over_length, strand_of
from ptreport.rules.check import Check


class ExceptedPart(NamedTuple):
    """A tendon, or a strand or a length of it. `unmet` are titles of checks."""

    label: str
    status: MarkStatus
    unmet: tuple[str, ...]
    deviation: Percent | None
    force_by_elongation: float | None = None
    force_by_gauge: float | None = None


class ExceptedMark(NamedTuple):
    """A mark that failed or has a disposition, after the project's waivers."""

    status: MarkStatus
    parts: tuple[ExceptedPart, ...]
    disposition: str | None


def excepted_marks(marks: Mapping[str, MarkResult], unmet: Sequence[Check]) -> dict[str, ExceptedMark]:
    by_mark: dict[str | float | None, list[Check]] = {}
    for check in unmet:
        by_mark.setdefault(check.place.get(MARK), []).append(check)
    exceptions = {}
    for name, mark in marks.items():
        if mark.status not in ("fail", "waived") and not mark.disposition:
            continue
        checks, status, disposition = by_mark.get(name, []), mark.status, mark.disposition
        if status == "fail" and all(check.status == "waived" for check in checks):
            status, disposition = "waived", disposition or checks[0].reason
        elif status == "fail" and mark.replacement and disposition:
            disposition = Message("None yet for the new tendon. {earlier}", earlier=disposition)
        by_part: dict[tuple[int, int], list[Check]] = {} if checks else {(0, 0): []}
        for check in checks:
            by_part.setdefault((strand_of(check) or 0, int(check.place.get(LENGTH, 0))), []).append(check)
        parts = (_part(name, mark._replace(status=status), *key, by_part[key]) for key in sorted(by_part))
        exceptions[name] = ExceptedMark(status, tuple(parts), disposition)
    return exceptions


def _part(name: str, mark: MarkResult, strand: int, last_step: int, checks: Sequence[Check]) -> ExceptedPart:
    """A `strand` or a length's `last_step` of 0 stands for the whole."""
    found = mark.strands[strand - 1] if strand else mark
    label, titles = (
        mark_and_strand(numbered(name, mark), strand or None),
        tuple(dict.fromkeys(check.title for check in checks)),
    )
    status = worst_status(checks) if strand or last_step else mark.status
    for length in found.lengths:
        if length.last_step == last_step:
            pour = mark.detail.pours.get(last_step) if mark.detail else None
            words = over_length(length.indices, pour).words
            forces = length.force_by_elongation, length.force_by_gauge
            return ExceptedPart(Joined([label, words]), status, titles, length.deviation, *forces)
    # Each length has forces of its own.
    forces = (None, None) if found.is_read_by_length else (found.force_by_elongation, found.force_by_gauge)
    return ExceptedPart(label, status, titles, found.deviation, *forces)
