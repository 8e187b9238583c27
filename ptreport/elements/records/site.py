"""What records of tendons and of beds share: reels, jacks, gauges and dispositions."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from ptreport.core.errors import InputError, KeyPath, Problem, quoted, refuse, suggest
from ptreport.core.printing import Printer
from ptreport.elements.records.model import Record
from ptreport.elements.records.reading import Reading
from ptreport.elements.tendons.later_pulls import LaterPulls
from ptreport.elements.tendons.model import folded
from ptreport.materials.equipment import check_calibration_age, force_at_pressure
from ptreport.materials.model import Jack, Strand
from ptreport.rules.judge import Check, Judge

ACTIONS = {"lift_off": "Lift-off test", "restressed": "Restressed", "accepted": "Accepted"}


@dataclass(frozen=True)
class Site:
    record: Record
    readings: Mapping[str, list[Reading]]
    remarks: Mapping[str, str]
    jacks: Mapping[str, Jack]
    later_pulls: LaterPulls
    judge: Judge

    def check_names(self, marks: Sequence[str]) -> None:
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
        written = next((reading.reel for reading in self.readings.get(mark, ()) if reading.reel), None)
        if written:
            return next((name for name in self.record.reels if folded(name) == folded(written)), written)
        return next((name for name, reel in self.record.reels.items() if mark in reel.marks), None)

    def actual(self, strand: Strand, reel_name: str | None) -> Strand:
        reel = self.record.reels.get(reel_name or "")
        return (
            replace(strand, area=reel.area or strand.area, modulus=reel.modulus or strand.modulus)
            if reel
            else strand
        )

    def jack_name(self, reading: Reading, planned: str | None) -> str | None:
        if reading.jack is None:
            return planned
        return next((name for name in self.jacks if folded(name) == folded(reading.jack)), None)

    def ram_force(self, reading: Reading, planned_jack: str | None) -> float | None:
        if reading.gauge is None or not reading.gauge.is_pressure:
            return reading.gauge and reading.gauge.value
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

    def check_calibrations(self, planned: Mapping[Reading, str | None]) -> None:
        """Each jack on the first and the last day that it was used."""
        used: dict[str, list[Reading]] = {}
        for reading, planned_jack in planned.items():
            if reading.date and (name := self.jack_name(reading, planned_jack)):
                used.setdefault(name, []).append(reading)
        for name, readings in used.items():
            jack, dates = (self.jacks[name], sorted(reading.date for reading in readings if reading.date))
            check_calibration_age(
                self.judge,
                name,
                jack,
                dates[0] if jack.calibrated and dates[0] < jack.calibrated else dates[-1],
            )

    def dispose(self, mark: str, first_check: int, *, upheld: bool = True) -> tuple[str, str | None]:
        """The mark's status and disposition. A decision that is `upheld` waives its failed checks."""
        checks = self.judge.findings.checks
        text = None
        if disposition := self.record.dispositions.get(mark):
            measured = Printer(self.judge.rulebook.units).quantity(disposition.force, "force")
            details = f" on {disposition.date}" * bool(disposition.date) + f", {measured}" * bool(
                disposition.force
            )
            text = f"{ACTIONS[disposition.action]}{details}: {disposition.reason}"
            if upheld:
                checks[first_check:] = [
                    replace(c, status="waived", reason=text) if c.status == "fail" else c
                    for c in checks[first_check:]
                ]
        return _status(checks[first_check:]), text

    def _unknown_reels(self) -> Iterator[Problem]:
        """With no reels in the project the column is only a note; with some, a stranger is a slip."""
        known = {folded(name) for name in self.record.reels}
        for readings in self.readings.values() if known else ():
            for reading in readings:
                if reading.reel and folded(reading.reel) not in known:
                    what = f"row {reading.place.line}: there is no reel {quoted(reading.reel)}"
                    yield Problem((), what, suggest(reading.reel, self.record.reels), reading.place)


def _status(checks: Sequence[Check]) -> str:
    found = {check.status for check in checks}
    return next((status for status in ("fail", "waived", "pass") if status in found), "skipped")
