"""What records of tendons and of beds share: reels, jacks, gauges and dispositions."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from datetime import date
from typing import NamedTuple

from ptreport.core.errors import InputError, KeyPath, Problem, quoted, refuse, suggest
from ptreport.elements.records.model import Record
from ptreport.elements.records.reading import Reading
from ptreport.elements.records.words import disposition_text
from ptreport.elements.tendons.later_pulls import LaterPulls
from ptreport.elements.tendons.model import folded
from ptreport.materials.equipment import check_calibration_age, force_at_pressure
from ptreport.materials.model import Jack, Strand
from ptreport.rules.check import Check, Status
from ptreport.rules.judge import Judge
from ptreport.rules.summary import STATUS_ORDER


class MarkVerdict(NamedTuple):
    status: Status
    disposition: str | None


class Site(NamedTuple):
    """One record as it was read. `readings` and `remarks` are by mark."""

    record: Record
    readings: Mapping[str, list[Reading]]
    remarks: Mapping[str, str]
    jacks: Mapping[str, Jack]
    later_pulls: LaterPulls
    judge: Judge

    def check_names(self, marks: Sequence[str]) -> None:
        """Refuse a mark or a reel that the record names and the project does not have."""
        named: list[tuple[KeyPath, str]] = [
            (("dispositions", mark), mark) for mark in self.record.dispositions
        ]
        named += [
            (("reels", name, "marks"), mark)
            for name, reel in self.record.reels.items()
            for mark in reel.marks
        ]
        known = set(marks)
        problems = [
            Problem((*self.judge.path, *key), f"there is no mark {quoted(mark)}", suggest(mark, marks))
            for key, mark in named
            if mark not in known
        ]
        if problems := problems + list(self._unknown_reels()):
            raise InputError(problems[:20])

    def reel(self, mark: str) -> str | None:
        """The reel that the table names for the mark, or else the one that lists the mark."""
        written = next((reading.reel for reading in self.readings.get(mark, ()) if reading.reel), None)
        if written:
            return next((name for name in self.record.reels if folded(name) == folded(written)), written)
        return next((name for name, reel in self.record.reels.items() if mark in reel.marks), None)

    def actual(self, strand: Strand, reel_name: str | None) -> Strand:
        """The strand with the area and modulus of the reel's certificate."""
        if reel_name is None or (reel := self.record.reels.get(reel_name)) is None:
            return strand
        return replace(strand, area=reel.area or strand.area, modulus=reel.modulus or strand.modulus)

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

    def dispose(self, mark: str, first_check: int, *, upheld: bool = True) -> MarkVerdict:
        """Over the checks from `first_check` on. A disposition that is `upheld` waives those that failed."""
        checks = self.judge.findings.checks
        text = None
        if disposition := self.record.dispositions.get(mark):
            text = disposition_text(disposition, self.judge.rulebook.units)
            if upheld:
                checks[first_check:] = [
                    replace(c, status="waived", reason=text) if c.status == "fail" else c
                    for c in checks[first_check:]
                ]
        return MarkVerdict(_status(checks[first_check:]), text)

    def _unknown_reels(self) -> Iterator[Problem]:
        """With no reels in the project the column is only a note; with some, a stranger is a slip."""
        known = {folded(name) for name in self.record.reels}
        for readings in self.readings.values() if known else ():
            for reading in readings:
                if reading.reel and folded(reading.reel) not in known:
                    what = f"row {reading.place.line}: there is no reel {quoted(reading.reel)}"
                    yield Problem((), what, suggest(reading.reel, self.record.reels), reading.place)


def part_of(mark: str) -> str:
    """What a mark adds to the subject of its record."""
    return f".marks.{mark}"


def _status(checks: Sequence[Check]) -> Status:
    return min((check.status for check in checks), key=STATUS_ORDER.index, default="skipped")
