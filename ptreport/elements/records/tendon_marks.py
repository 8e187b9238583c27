"""Judge what was measured on one post-tensioning tendon."""

from functools import partial

from ptreport.elements.records.agreement import tendon_limit
from ptreport.elements.records.reading import Reading
from ptreport.elements.records.results import MarkDetail, MarkResult
from ptreport.elements.records.site import Site, part_of
from ptreport.elements.records.steps import end_of, gauge_forces, jack_for, steps_and_totals
from ptreport.elements.records.targets import RECORD_ANCHOR_SET, RECORD_LIFT_OFF
from ptreport.elements.records.theory import Theory
from ptreport.elements.records.words import BY_GAUGE, at_end, at_mark
from ptreport.elements.tendons.model import MeasuringBasis
from ptreport.elements.tendons.results import TendonResult
from ptreport.elements.tendons.targets import RECORD_FORCE_AGREEMENT, TENDON_JACKING_STRESS
from ptreport.rules.bands import check_agreement, check_reading
from ptreport.rules.places import at_step
from ptreport.rules.tolerance import NO_ELONGATION

# A pull to the very limit reads a little either side of it; beyond this it was another force.
GAUGE_SCATTER = 1.02


class MarkJudge:
    """`strand` is that of the tendon's reel. `forces` are by gauge where it was read, and else as planned."""

    def __init__(self, site: Site, tendon: TendonResult, theory: Theory, mark: str) -> None:
        self.site, self.tendon, self.theory, self.mark = site, tendon, theory, mark
        self.judge, self.cable, self.tolerances = site.judge, theory.cable, tendon.detail.tolerances
        self.part, self.here = part_of(mark), at_mark(mark)
        self.readings, self.reel = site.readings.get(mark, []), site.reel(mark)
        self.strand = site.actual(self.cable.strand, self.reel)
        self.steps, self.totals = steps_and_totals(site, tendon, self.readings)
        self.by_gauge = gauge_forces(site, tendon, self.readings)
        self.forces = tuple(
            self.by_gauge.get(index, force) for index, force in enumerate(self.cable.jack_forces)
        )
        self.planned = theory.predict(self.strand, self.cable.jack_forces)

    def result(self) -> MarkResult:
        """Make all checks on the tendon, and apply its disposition."""
        first_check = len(self.judge.findings.checks)
        measured, expected = self.totals[-1], self.planned.totals[-1]
        self._check_steps()
        implied = None
        if measured is not None:
            if not self._check_total(measured) or self.by_gauge:
                implied = self.theory.implied_force(self.strand, self.forces, measured)
            if self.by_gauge:
                self._check_agreement(measured)
        self._check_jacking_stress()
        anchor_set = self._check_anchor_set()
        status, disposition = self.site.dispose(self.mark, first_check, upheld=self._check_lift_off())
        readings = [self.site.with_jack(r, jack_for(self.tendon, r)) if r.gauge else r for r in self.readings]
        return MarkResult(
            status=status if measured is not None or status == "fail" else "outstanding",
            measured=measured,
            theoretical=expected,
            deviation=None if measured is None else measured / expected - 1,
            steps=tuple(self.steps),
            totals=tuple(self.totals),
            force_by_elongation=implied,
            force_by_gauge=self.by_gauge.get(len(self.forces) - 1),
            anchor_set=anchor_set,
            reel=self.reel,
            date=max((reading.date for reading in self.readings if reading.date), default=None),
            disposition=disposition,
            remarks=self.site.remarks.get(self.mark),
            detail=MarkDetail(readings, self.strand, self.forces),
        )

    def _check_steps(self) -> None:
        if (tolerance := self.tolerances.get("step")) is None:
            return
        for number, (measured, ends) in enumerate(zip(self.steps, self.planned.by_end, strict=True), 1):
            if measured is not None and (target := sum(ends.values())) > NO_ELONGATION:
                check_reading(
                    self.judge,
                    tolerance,
                    measured=measured,
                    target=target,
                    where=[self.here, at_step(number)],
                    part=self.part,
                    accepted=self.site.later_pulls.accepted_sum(tolerance, self.cable.name, number, ends),
                )

    def _check_total(self, measured: float) -> bool:
        """Whether the total is within every tolerance on it."""
        target = self.planned.totals[-1]
        # The check on a lone tendon is that of its pool, and so has the whole record as its subject.
        checks = [
            check_reading(
                self.judge, tolerance, measured=measured, target=target, where=[self.here], part=part
            )
            for tolerance, part in ((self.tolerances.get("single"), self.part), (self.tendon.detail.lone, ""))
            if tolerance
        ]
        return all(check.status != "fail" for check in checks)

    def _check_agreement(self, measured: float) -> None:
        theory, strand, forces = self.theory, self.strand, self.forces
        tolerance = self.tolerances.get("single") or self.tolerances.get("step")
        check_agreement(
            self.judge,
            RECORD_FORCE_AGREEMENT,
            theory.force_mismatch(strand, forces, measured),
            self.cable.variables,
            where=[self.here],
            part=self.part,
            widened=partial(
                tendon_limit, tolerance, theory=theory, strand=strand, forces=forces, measured=measured
            ),
        )

    def _check_jacking_stress(self) -> None:
        cable = self.cable
        if any(force > GAUGE_SCATTER * cable.jack_forces[index] for index, force in self.by_gauge.items()):
            stress = max(self.by_gauge.values()) / cable.area
            self.judge.check(
                TENDON_JACKING_STRESS, stress, cable.variables, [self.here, BY_GAUGE], part=self.part
            )

    def _check_anchor_set(self) -> float | None:
        """The largest that was measured."""
        largest = max(
            (
                r.draw_in - recovery(self.tendon, self.theory.basis, r)
                for r in self.readings
                if r.draw_in is not None
            ),
            default=None,
        )
        if largest is not None:
            assumed = {"a": self.cable.design.anchor_set}
            self.judge.check(RECORD_ANCHOR_SET, largest, assumed, [self.here], part=self.part)
        return largest

    def _check_lift_off(self) -> bool:
        """Whether the disposition holds. A lift-off test clears a tendon only if its own check passes."""
        disposition = self.site.record.dispositions.get(self.mark)
        if disposition is None or disposition.force is None:
            return True
        last = self.tendon.steps[-1]
        end = disposition.end or list(last.ends)[-1]
        calculated = (last.seated.left if end == "left" else last.seated.right) * self.tendon.steel_area
        deviation = abs(disposition.force / calculated - 1)
        where = [self.here, at_end(end)]
        checks = self.judge.check(RECORD_LIFT_OFF, deviation, self.cable.variables, where, part=self.part)
        return all(check.status != "fail" for check in checks)


def recovery(tendon: TendonResult, basis: MeasuringBasis, reading: Reading) -> float:
    """What the strand in the jack gives back as the jack is let down to the datum force."""
    cable = tendon.detail.cable
    end = end_of(tendon, reading)
    jack = cable.jack(end)
    if basis != "at_jack" or not jack or not jack.strand_length:
        return 0.0
    released = cable.jack_forces[reading.step - 1] - cable.datum_force(reading.step - 1, end)
    return released * jack.strand_length / cable.stiffness
