"""What records of tendons and of beds share: reels, jacks, gauges and dispositions."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from datetime import date
from types import MappingProxyType
from typing import NamedTuple

from ptreport.core.errors import InputError, KeyPath, Problem, quoted, refuse, suggest
from ptreport.elements.records.model import Record
from ptreport.elements.records.reading import Breakage, Reading
from ptreport.elements.records.reels import Reels
from ptreport.elements.records.words import disposition_text
from ptreport.elements.tendons.later_pulls import LaterPulls
from ptreport.elements.tendons.model import folded
from ptreport.materials.equipment import check_calibration_age, force_at_pressure
from ptreport.materials.model import Jack
from ptreport.rules.check import Check, Status
from ptreport.rules.judge import Judge
from ptreport.rules.summary import STATUS_ORDER


class MarkVerdict(NamedTuple):
    status: Status
    disposition: str | None


class Site(NamedTuple):
    """One record as it was read. `readings`, `remarks` and `broken` are by mark.

    They are of the tendons that are in place. `taken_out` has the readings of those that were replaced.
    On a floor, `pours` names the lengths of the design in hand, by the number of their last step.
    """

    record: Record
    readings: Mapping[str, list[Reading]]
    remarks: Mapping[str, str]
    jacks: Mapping[str, Jack]
    later_pulls: LaterPulls
    judge: Judge
    reels: Reels
    broken: Mapping[str, list[Breakage]]
    taken_out: Mapping[str, list[Reading]]
    pours: Mapping[int, str] = MappingProxyType({})

    def check_names(self, marks: Sequence[str]) -> None:
        """Refuse a mark that the record names and the design does not have."""
        named: list[tuple[KeyPath, str]] = [
            (("dispositions", mark), mark) for mark in self.record.dispositions
        ]
        named += [
            (("reels", name, "marks"), mark)
            for name, reel in self.record.reels.items()
            for mark in reel.marks
        ]
        named += [
            (("reels", name, "strands", mark), mark)
            for name, reel in self.record.reels.items()
            for mark in reel.strands
        ]
        known = set(marks)
        problems = [
            Problem((*self.judge.path, *key), f"there is no mark {quoted(mark)}", suggest(mark, marks))
            for key, mark in named
            if mark not in known
        ]
        if problems:
            raise InputError(problems[:20])

    def jack_name(self, reading: Reading, planned: str | None) -> str | None:
        """The jack that the row names, or else the planned one. None if the project has no such jack."""
        if reading.jack is None:
            return planned
        return next((name for name in self.jacks if folded(name) == folded(reading.jack)), None)

    def with_jack(self, reading: Reading, planned: str | None) -> Reading:
        """The reading with the project's name for its jack."""
        return reading._replace(jack=self.jack_name(reading, planned))

    def ram_force(self, reading: Reading, planned_jack: str | None) -> float | None:
        """The gauge's reading as a force. A pressure goes through the jack's calibration."""
        if reading.gauge is None:
            return None
        if not reading.gauge.is_pressure:
            return reading.gauge.value
        name, row = self.jack_name(reading, planned_jack), f"row {reading.place.line}"
        if name is None:
            jack = (
                f"jack {quoted(reading.jack)} is not in the project" if reading.jack else "no jack is named"
            )
            raise refuse(
                (),
                f"{row}: the gauge reading is a pressure, but {jack}",
                "add the jack with its calibration under 'jacks'",
                reading.place,
            )
        force = force_at_pressure(self.jacks[name], reading.gauge.value)
        if not force:
            raise refuse(
                (),
                f"{row}: the gauge reading lies outside the calibration of jack {name}",
                "check it, or extend the calibration",
                reading.place,
            )
        return force

    def check_calibrations(self, planned_jack: Callable[[Reading], str | None]) -> None:
        """Each jack on the last day that it was used, or on the first if that was before its calibration."""
        used: dict[str, list[date]] = {}
        for readings in self.readings.values():
            for reading in readings:
                if reading.date and (name := self.jack_name(reading, planned_jack(reading))):
                    used.setdefault(name, []).append(reading.date)
        for name, days in used.items():
            jack = self.jacks[name]
            is_early = jack.calibrated is not None and min(days) < jack.calibrated
            check_calibration_age(self.judge, name, jack, min(days) if is_early else max(days))

    def dispose(
        self, mark: str, first_check: int, *, covers: Callable[[Check], bool] = lambda _: True
    ) -> MarkVerdict:
        """Over the checks from `first_check` on. A disposition waives the failures that it `covers`.

        A replacement waives nothing: the checks are those of the new tendon.
        """
        checks = self.judge.findings.checks
        text = None
        if disposition := self.record.dispositions.get(mark):
            text = disposition_text(disposition, self.judge.rulebook.units)
            if disposition.action != "replaced":
                checks[first_check:] = [
                    replace(c, status="waived", reason=text) if c.status == "fail" and covers(c) else c
                    for c in checks[first_check:]
                ]
        return MarkVerdict(worst_status(checks[first_check:]), text)


def part_of(mark: str) -> str:
    """What a mark adds to the subject of its record."""
    return f".marks.{mark}"


def worst_status(checks: Sequence[Check]) -> Status:
    return min((check.status for check in checks), key=STATUS_ORDER.index, default="skipped")
