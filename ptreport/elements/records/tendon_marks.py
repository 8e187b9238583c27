"""Judge what was measured on one post-tensioning tendon, or on one strand of it."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial

from ptreport.core.printing import Amount
from ptreport.core.words import Joined, Message
from ptreport.elements.records import reels
from ptreport.elements.records.agreement import tendon_limit
from ptreport.elements.records.anchor_set import governing_set
from ptreport.elements.records.far_steps import expected_range, far_steps
from ptreport.elements.records.gauges import (
    force_by_gauge,
    gauge_forces,
    jack_for,
    jack_of,
    pulls_one_strand,
    target_force,
)
from ptreport.elements.records.lost_steel import broken_steel, on_one_strand, wires_per_strand
from ptreport.elements.records.reading import Reading
from ptreport.elements.records.results import (
    FarStep,
    InPull,
    LengthResult,
    MarkDetail,
    MarkResult,
    Weakened,
    covers,
)
from ptreport.elements.records.site import Site, part_of, worst_status
from ptreport.elements.records.steps import MeasuredSteps
from ptreport.elements.records.targets import RECORD_ANCHOR_SET
from ptreport.elements.records.theory import Theory
from ptreport.elements.records.words import BY_GAUGE, at_mark, at_strand, over_length
from ptreport.elements.tendons.lengths import steps_by_length
from ptreport.elements.tendons.results import TendonResult
from ptreport.elements.tendons.targets import RECORD_FORCE_AGREEMENT, TENDON_JACKING_STRESS
from ptreport.mechanics.ends import End
from ptreport.rules.bands import check_agreement, check_reading, check_size
from ptreport.rules.places import Locator, Where, at_step
from ptreport.rules.tolerance import NO_ELONGATION, ON_THE_LIMIT, Tolerance

# A pull to the very limit reads a little either side of it; beyond this it was another force.
GAUGE_SCATTER = 1.02
_AS_LENGTHS = Message("the limit is the sum of those on the lengths")


def readings_of(readings: Sequence[Reading], number: int | None) -> list[Reading]:
    """Those of one strand. A reading of the whole tendon holds for each of its strands."""
    return [reading for reading in readings if reading.strand in (None, number)]


class MarkJudge:
    """A whole tendon, or its strand of that `number`, which is judged as if all the strands were like it.

    `strand` is the steel of its reels. `forces` are by gauge where it was read, and else as planned.
    """

    def __init__(
        self, site: Site, tendon: TendonResult, theory: Theory, mark: str, number: int | None
    ) -> None:
        of_tendon = site.readings.get(mark, [])
        self.slip_is_measured = any(reading.slip is not None for reading in of_tendon)
        self.theory = theory.given(slip_is_measured=self.slip_is_measured)
        self.site, self.tendon, self.mark, self.number = site, tendon, mark, number
        self.judge, self.cable, self.tolerances = site.judge, theory.cable, tendon.detail.tolerances
        self.part, self.here = part_of(mark), [at_mark(mark), *([at_strand(number)] if number else [])]
        self.readings = readings_of(of_tendon, number)
        self.reels = self._reels()
        self.strand = reels.mixed(self.reels, self.cable.strand)
        self.read = MeasuredSteps(site.record, theory, self.readings)
        self.by_gauge = gauge_forces(site, self.cable, self.readings)
        self.forces = tuple(
            self.by_gauge.get(index, force) for index, force in enumerate(self.cable.jack_forces)
        )
        self.planned = self.theory.predict(self.strand, self.cable.jack_forces)
        self.weakened = self._weakened()
        self.parts: dict[range, InPull] = {}

    def result(self) -> MarkResult:
        """Make its checks. The result is that before any disposition."""
        first_check, read = len(self.judge.findings.checks), self.read
        measured, expected = read.totals[-1], self.planned.totals[-1]
        self._check_pulls()
        lengths = tuple(self._check_lengths())
        implied = None
        if measured is not None and covers(lengths, len(self.forces)):
            self._check_total(measured, by_length=True)
            implied = lengths[-1].force_by_elongation
        elif measured is not None:
            if not self._check_total(measured) or self.by_gauge:
                implied = self.theory.implied_force(self.strand, self.forces, measured)
            if self.by_gauge:
                whole = range(len(self.forces))
                self._check_agreement(measured, whole, self.here, lambda on: on.accepted(expected))
        self._check_jacking_stress()
        anchor_set = self._check_anchor_set()
        readings = [self.site.with_jack(r, jack_for(self.cable, r)) if r.gauge else r for r in self.readings]
        return MarkResult(
            status=worst_status(self.judge.findings.checks[first_check:]),
            measured=measured,
            theoretical=expected,
            deviation=None if measured is None else measured / expected - 1,
            steps=tuple(read.steps),
            totals=tuple(read.totals),
            force_by_elongation=implied,
            force_by_gauge=self.by_gauge.get(len(self.forces) - 1),
            anchor_set=anchor_set,
            reel=reels.label(self.reels),
            date=max((reading.date for reading in self.readings if reading.date), default=None),
            dead_end_slip=read.slip,
            lengths=lengths,
            detail=MarkDetail(
                readings,
                self.strand,
                self.forces,
                parts=self.parts,
                reels=self.reels,
                slip_is_measured=self.slip_is_measured,
                weakened=self.weakened,
                hardest_pull=max((r for r in readings if r.gauge), key=self._pulled, default=None),
                pours=self.site.pours,
            ),
        )

    def far_steps(self) -> list[FarStep]:
        found = far_steps(self.site, self.tendon, self.planned, self.readings, self.read)
        return [step._replace(strand=self.number) for step in found]

    def _reels(self) -> list[reels.FromReel]:
        """A strand's own row names one reel. Without that, it has the tendon's mean steel."""
        own = [reading for reading in self.readings if reading.strand and reading.reel]
        count = 1 if own else self.cable.design.strand_count
        return self.site.reels.of(self.mark, own or self.readings, self.cable.strand, count)

    def _weakened(self) -> Weakened:
        record, rows = self.site.record, self.site.broken.get(self.mark, [])
        broken = broken_steel(record, self.cable, self.mark, rows)
        if broken is None or not self.readings:
            return Weakened()
        last = self.readings[-1]
        if pulls_one_strand(jack_of(self.site, self.cable, last), last):
            return on_one_strand(record, rows, self.number)
        if broken.share >= 1:
            return Weakened()
        return Weakened(
            broken.wires, broken.strands, wires_per_strand(record), self.cable.design.strand_count
        )

    def _check_pulls(self) -> None:
        """A tolerance on each step is put on the whole pull: a hold is read only as a guide."""
        if (tolerance := self.tolerances.get("step")) is None:
            return
        for pull in self.cable.design.pulls:
            self._check_part(tolerance, pull, at_step(pull.stop))

    def _check_lengths(self) -> Iterator[LengthResult]:
        """A good total must not hide a bad first pour, whose verdict is needed before the next is cast."""
        for steps in steps_by_length(self.cable):
            if read := self._read_over(steps):
                yield self._check_length(steps, *read)
            elif self.read.totals[-1] is not None and "single" in self.tolerances:
                why = Message("the record does not give it for every length")
                self.judge.leave_unchecked(
                    Message("Elongation of each length between joints"), why, incomplete=True
                )

    def _check_length(self, steps: range, measured: float, target: float) -> LengthResult:
        checks, place = self.judge.findings.checks, over_length(steps, self.site.pours.get(steps.stop))
        first_check, is_gauged = len(checks), any(index in self.by_gauge for index in steps)
        if tolerance := self.tolerances.get("single"):
            self._check_part(tolerance, steps, place)
        if is_gauged:
            self._check_agreement(measured, steps, [*self.here, place], partial(self._accepted, steps))
        status, implied = worst_status(checks[first_check:]), None
        if is_gauged or status == "fail":
            implied = self.theory.implied_force(self.strand, self.forces[: steps.stop], measured, steps.start)
        deviation, by_gauge = measured / target - 1, self.by_gauge.get(steps[-1])
        return LengthResult(
            steps.start + 1, steps.stop, status, measured, target, deviation, implied, by_gauge
        )

    def _targets(self, steps: range) -> list[tuple[range, dict[End, float]]]:
        """Of each of the whole pulls that these steps make up."""
        return [(pull, self.planned.over(pull)) for pull in self.cable.design.pulls if pull[0] in steps]

    def _read_over(self, steps: range) -> tuple[float, float] | None:
        """What these steps measured, and their target. None unless they were read."""
        found, target = self.read.over(steps), sum(sum(ends.values()) for _, ends in self._targets(steps))
        if found is None or target <= NO_ELONGATION:
            return None
        self.parts[steps] = found
        return found.net, target

    def _accepted(self, steps: range, tolerance: Tolerance) -> tuple[float, float]:
        ranges = [expected_range(self.site, self.cable, pull, ends) for pull, ends in self._targets(steps)]
        least, most = ([value for each in side for value in each] for side in zip(*ranges, strict=True))
        return tolerance.accepted_sum(least)[0], tolerance.accepted_sum(most)[1]

    def _check_part(self, tolerance: Tolerance, steps: range, place: Locator) -> None:
        if read := self._read_over(steps):
            check_reading(
                self.judge,
                tolerance,
                measured=read[0],
                target=read[1],
                where=[*self.here, place],
                part=self.part,
                accepted=self._accepted(steps, tolerance),
            )

    def _check_total(self, measured: float, *, by_length: bool = False) -> bool:
        """Whether the total is within every tolerance on it."""
        target, checks = self.planned.totals[-1], []
        if single := self.tolerances.get("single"):
            reach = self._reach_of_lengths(single, measured) if by_length else None
            check = check_reading if reach is None else partial(check_size, reach=reach, reason=_AS_LENGTHS)
            checks.append(
                check(self.judge, single, measured=measured, target=target, where=self.here, part=self.part)
            )
        # The check on a lone tendon is that of its pool, and so has the whole record as its subject.
        if (lone := self.tendon.detail.lone) and not self.number:
            checks.append(check_reading(self.judge, lone, measured=measured, target=target, where=self.here))
        return all(check.status != "fail" for check in checks)

    def _reach_of_lengths(self, tolerance: Tolerance, measured: float) -> float | None:
        """Each length has its own allowance and rounding. None unless the total needs their sum."""
        target = self.planned.totals[-1]
        if tolerance.accepts(measured, target):
            return None
        ranges = [self._accepted(steps, tolerance) for steps in steps_by_length(self.cable)]
        low, high = (sum(side) for side in zip(*ranges, strict=True))
        reach = high - target if measured > target else target - low
        return reach if abs(measured - target) <= reach * (1 + ON_THE_LIMIT) else None

    def _check_agreement(
        self,
        measured: float,
        steps: range,
        where: Where,
        accepted: Callable[[Tolerance], tuple[float, float]],
    ) -> None:
        theory, strand, forces = self.theory, self.strand, self.forces[: steps.stop]
        check_agreement(
            self.judge,
            RECORD_FORCE_AGREEMENT,
            theory.force_mismatch(strand, forces, measured, steps.start),
            self.cable.variables,
            where=where,
            part=self.part,
            widened=partial(
                tendon_limit,
                self.tolerances.get("single") or self.tolerances.get("step"),
                theory=theory,
                strand=strand,
                forces=forces,
                measured=measured,
                first=steps.start,
                accepted=accepted,
            ),
        )

    def _pulled(self, reading: Reading) -> float:
        """Each gauge counts for itself, so that a low one cannot hide a high one at the other end."""
        return force_by_gauge(self.site, self.cable, reading) or 0.0

    def _check_jacking_stress(self) -> None:
        """In the steel that is not broken."""
        cable, left = self.cable, self.weakened.share_left
        pulled = [(self._pulled(r), target_force(cable, r)) for r in self.readings if r.gauge]
        if any(force > GAUGE_SCATTER * left * target for force, target in pulled):
            stress = max(force for force, _ in pulled) / (left * cable.area)
            self.judge.check(
                TENDON_JACKING_STRESS, stress, cable.variables, [*self.here, BY_GAUGE], part=self.part
            )
        elif not pulled and GAUGE_SCATTER * left < 1:
            self._warn_of_overstress(max(cable.jack_forces) / (left * cable.area))

    def _warn_of_overstress(self, stress: float) -> None:
        # Under one ram all strands have the same stress, so the first speaks for them.
        is_repeat = self.weakened.on_ram > 1 and self.number not in (None, 1)
        if not is_repeat and self.judge.would_fail(TENDON_JACKING_STRESS, stress, self.cable.variables):
            what = Message(
                "{mark}: if the planned force was reached after the break, the remaining steel had {stress},"
                " which is over the limit at the jack",
                mark=self.mark if self.weakened.on_ram > 1 else Joined(part.words for part in self.here),
                stress=Amount(stress, "stress", self.judge.rulebook.units),
            )
            self.judge.warn(("file",), what, Message("add the gauge reading to the record"))

    def _check_anchor_set(self) -> float | None:
        if (found := governing_set(self.site.record, self.theory, self.readings)) is None:
            return None
        self.judge.check(RECORD_ANCHOR_SET, found.value, {"a": found.assumed}, self.here, part=self.part)
        return found.value
