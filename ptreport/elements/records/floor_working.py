"""What the as-built chapter of a floor shows beside its record's results."""

from collections.abc import Iterator, Mapping, Sequence
from datetime import date as Date
from typing import NamedTuple

from ptreport.core.kinds import Elongation, Percent
from ptreport.elements.floors.results import FLOOR_RESULTS, LengthPull, PourLength
from ptreport.elements.records.floor_calculated import over_steps
from ptreport.elements.records.floor_marks import steps_of
from ptreport.elements.records.results import RECORD_RESULTS, FloorRecord, MarkResult, MarkStatus
from ptreport.elements.records.site import worst_status
from ptreport.elements.records.steps import MeasuredSteps
from ptreport.elements.records.theory import Theory
from ptreport.elements.records.words import LENGTH, MARK
from ptreport.elements.tendons.results import TENDON_RESULTS, TendonResult
from ptreport.pipeline.results import Results
from ptreport.rules.check import Check
from ptreport.rules.model import ToleranceRule
from ptreport.rules.tolerance import TapeBand, tape_band


class ReadLine(NamedTuple):
    """What one tendon read over one length. Its `label` is its running number, or else its mark."""

    label: str
    ends: tuple[Elongation | None, ...]
    total: Elongation | None
    deviation: Percent | None
    status: MarkStatus


class ReadBlock(NamedTuple):
    """The tendons of a mark that have one target over one length."""

    mark: str
    pour: str
    reel: str | None
    calculated: Elongation
    band: TapeBand
    lines: list[ReadLine]


class FloorAsBuilt(NamedTuple):
    """`awaited` has the tendons that each pour still lacks, and `tendons` those of each mark.

    The tolerances are on each tendon, on the mean of a mark and on that of a group. `pressures`, `forces` and
    `dates` are the least and the greatest that the record gives, if any. The record
    `calculates_alike` if it states calculated elongations and none differs.
    """

    blocks: tuple[ReadBlock, ...]
    awaited: Mapping[str, list[str]]
    tendons: Mapping[str, tuple[str, ...]]
    on_each: tuple[ToleranceRule, ...]
    on_marks: tuple[ToleranceRule, ...]
    on_groups: tuple[ToleranceRule, ...]
    pressures: tuple[float, ...]
    forces: tuple[float, ...]
    dates: tuple[Date, ...]
    calculates_alike: bool


def floor_working(results: Results, name: str, floor: FloorRecord, checks: Sequence[Check]) -> FloorAsBuilt:
    """The `checks` are the record's, after the project's waivers."""
    designed, tendons = results[FLOOR_RESULTS][name], results[TENDON_RESULTS]
    of_marks: dict[str, list[Check]] = {}
    for check in checks:
        of_marks.setdefault(str(check.place.get(MARK)), []).append(check)
    blocks: list[ReadBlock] = []
    awaited: dict[str, list[str]] = {pour: [] for pour in designed.pours}
    for design, mark in designed.tendons.items():
        one = _Design(floor, design, tendons[design], mark.lengths, of_marks)
        blocks += one.blocks()
        for pour, tendon in dict.fromkeys(one.awaited()):
            awaited[pour].append(tendon)

    def terms(scope: str) -> tuple[ToleranceRule, ...]:
        found = (tendons[design].detail.tolerances.get(scope) for design in floor.designs)
        rules = dict.fromkeys(each.rule for each in found if each)
        return tuple(rule.tolerance for rule in rules if rule.tolerance)

    marks = results[RECORD_RESULTS][name].marks.values()
    readings = [reading for mark in marks if mark.detail for reading in mark.detail.readings]
    gauges, days = [r.gauge for r in readings if r.gauge], sorted(r.date for r in readings if r.date)
    pressures, forces = (sorted(g.value for g in gauges if g.is_pressure is kind) for kind in (True, False))
    return FloorAsBuilt(
        blocks=tuple(blocks),
        awaited={pour: own for pour, own in awaited.items() if own},
        tendons={design: tendons[design].marks for design in floor.designs},
        on_each=terms("single"),
        on_marks=terms("group"),
        on_groups=terms("together"),
        pressures=(*pressures[:1], *pressures[-1:]),
        forces=(*forces[:1], *forces[-1:]),
        dates=(*days[:1], *days[-1:]),
        calculates_alike=floor.calculated > 0 and not results[RECORD_RESULTS][name].calculated_differs,
    )


class _Design:
    def __init__(
        self,
        floor: FloorRecord,
        name: str,
        tendon: TendonResult,
        lengths: Sequence[PourLength],
        checks: Mapping[str, Sequence[Check]],
    ) -> None:
        self.floor, self.name, self.tendon, self.lengths, self.checks = floor, name, tendon, lengths, checks
        self.record, self.cable = floor.designs[name], tendon.detail.cable

    def awaited(self) -> Iterator[tuple[str, str]]:
        """Each pour with a tendon that it lacks."""
        for entry in self.record.outstanding:
            for length in self.lengths:
                steps = steps_of([length], self.lengths)
                if self._measured(self.record.marks[entry.mark], steps)[0] is None:
                    yield length.pour, entry.mark

    def blocks(self) -> Iterator[ReadBlock]:
        """A tendon whose record tells only its total over several lengths has one line for them all."""
        by_length: dict[str, MarkResult] = {}
        as_a_whole: dict[str, MarkResult] = {}
        for name, mark in self.record.marks.items():
            steps = (steps_of([length], self.lengths) for length in self.lengths)
            is_whole = mark.measured is not None and any(
                self._measured(mark, own)[0] is None for own in steps
            )
            (as_a_whole if is_whole else by_length)[name] = mark
        for length in self.lengths:
            yield from self._blocks([length], by_length)
        yield from self._blocks(self.lengths, as_a_whole)

    def _blocks(self, lengths: Sequence[PourLength], marks: Mapping[str, MarkResult]) -> Iterator[ReadBlock]:
        steps, detail = steps_of(lengths, self.lengths), self.tendon.detail
        pour = "+".join(dict.fromkeys(length.pour for length in lengths))
        found: dict[tuple[str | None, float], ReadBlock] = {}
        for name, mark in marks.items():
            if not mark.detail or not any(reading.step - 1 in steps for reading in mark.detail.readings):
                continue
            total, target = self._measured(mark, steps)
            if (key := (mark.reel, round(target, 9))) not in found:
                tolerance = detail.length_tolerance(target, is_whole=len(lengths) == len(self.lengths))
                band = tape_band(tolerance.band(target) if tolerance else None, target, tolerance)
                found[key] = ReadBlock(self.name, pour, mark.reel, target, band, [])
            line = ReadLine(
                label=self.floor.numbers.get((name, lengths[0].pour), name),
                ends=tuple(self._end(mark, pull) for length in lengths for pull in length.pulls),
                total=total,
                deviation=None if total is None else total / target - 1,
                status=self._status(name, steps, is_read=total is not None),
            )
            found[key].lines.append(line)
        return iter(found.values())

    def _measured(self, mark: MarkResult, steps: range) -> tuple[float | None, float]:
        """With what it is held to."""
        if len(steps) == len(mark.steps):
            return mark.measured, mark.theoretical
        for length in mark.lengths:
            if length.last_step == steps.stop:
                return length.measured, length.theoretical
        return over_steps(mark.totals, steps), over_steps(
            self.record.theoretical_total_elongation, steps
        ) or 0.0

    def _end(self, mark: MarkResult, pull: LengthPull) -> float | None:
        if len(self.cable.end_forces[pull.step - 1]) == 1:
            steps = [mark.steps[index] for index in self.cable.pulls[pull.step - 1]]
            return None if steps[-1] is None else sum(step or 0.0 for step in steps)
        if mark.strands or not mark.detail:
            return None
        theory = Theory(self.cable, self.record.detail.basis)
        read = MeasuredSteps(self.floor.record, theory, mark.detail.readings).in_pull.get(
            (pull.step, pull.end)
        )
        return read.elongation if read else None

    def _status(self, name: str, steps: range, *, is_read: bool) -> MarkStatus:
        """What is judged on the whole tendon goes with the last length that was read."""
        detail = self.record.marks[name].detail
        last = detail.readings[-1].step if detail else steps.stop
        status = worst_status(
            [
                check
                for check in self.checks.get(name, ())
                if int(check.place.get(LENGTH, check.place.get("step", last))) - 1 in steps
            ]
        )
        return status if is_read or status == "fail" else "outstanding"
