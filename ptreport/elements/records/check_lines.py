"""The working of a record's checks: of every one in a full package, and else of the worst of each rule."""

import math
from collections.abc import Iterator, Mapping, Sequence
from datetime import date
from typing import NamedTuple

from ptreport.core.formula import Line, Working
from ptreport.core.words import Message
from ptreport.elements.beds.handover import TENSIONED_BEDS
from ptreport.elements.jack_working import calibration_age
from ptreport.elements.records.mark_lines import derive_deviation
from ptreport.elements.records.model import RECORDS, Record
from ptreport.elements.records.results import RECORD_RESULTS, RecordResult, by_design, designs_of
from ptreport.elements.records.strand_lines import StrandLines
from ptreport.elements.records.tendon_lines import TendonLines
from ptreport.elements.records.theory import Theory
from ptreport.elements.records.together import Sums, sums_of
from ptreport.elements.records.words import DESIGN, MARK, mark_and_strand, of_design, strand_of
from ptreport.elements.tendons.pools import Pool
from ptreport.elements.tendons.results import TENDON_RESULTS
from ptreport.materials.model import JACKS
from ptreport.pipeline.results import Results
from ptreport.rules.check import Check
from ptreport.rules.summary import governing


class Totals(NamedTuple):
    """Over the fully stressed tendons of one record."""

    tendons: int
    measured: float
    theoretical: float


class WorkedMean(NamedTuple):
    """`by_record` has the sums of several records. A mean that they share is worked under the `first`.

    On a floor the sums are those of the marks of their `owner`, a group or one mark.
    """

    first: str
    by_record: Mapping[str, Totals]
    lines: tuple[Line, ...]
    owner: str | None = None


class CheckLines(NamedTuple):
    """`marks` has a tendon's strand under `mark_and_strand`."""

    marks: Mapping[str, tuple[Line, ...]]
    means: tuple[WorkedMean, ...]
    calibrations: tuple[Line, ...]


def totals_of(record: RecordResult) -> Totals:
    done = [(mark.measured, mark.theoretical) for mark in record.marks.values() if mark.measured is not None]
    return Totals(len(done), sum(measured for measured, _ in done), sum(theory for _, theory in done))


class CheckWorker:
    """For all records of a project, since some checks are about several."""

    def __init__(self, results: Results) -> None:
        self.results, self.records, self.jacks = results, results[RECORD_RESULTS], results[JACKS]
        self.targets = {(rule.id, rule.clause): rule.applies_to for rule in results.rules}
        self.first_of: dict[Pool, str] = {}
        self.designs = by_design(self.records)
        self.sums: dict[Pool, Sums] = {}

    def lines(self, name: str, checks: Sequence[Check]) -> CheckLines:
        """Of one record, which has these checks."""
        detail, floor = self.results.project.report.detail, self.records[name].detail.floor
        made = [check for check in checks if check.status != "skipped" and detail != "summary"]
        if detail != "full":
            worst = {id(row.check) for row in governing(made)}
            made = [check for check in made if id(check) in worst or not (floor or MARK in check.place)]
        by_mark: dict[str, list[Check]] = {}
        for check in made:
            if MARK in check.place:
                by_mark.setdefault(str(check.place[MARK]), []).append(check)
        worker = self._tendons if floor or name in self.results[TENDON_RESULTS] else self._strands
        return CheckLines(
            marks=dict(worker(name, by_mark)),
            means=tuple(
                mean for check in made if "tendons" in check.place for mean in self._means(name, check)
            ),
            calibrations=tuple(self._calibrations(made)),
        )

    def target_of(self, check: Check) -> str:
        """What the check's rule applies to, such as `record.lift_off`."""
        return self.targets[check.rule, check.clause]

    def _once_each(self, checks: Sequence[Check]) -> Iterator[tuple[str, Check]]:
        """Several rules may limit one value."""
        found = {(self.target_of(check), *check.place.items()): check for check in checks}
        return ((self.target_of(check), check) for check in found.values())

    def _tendons(
        self, name: str, by_mark: Mapping[str, list[Check]]
    ) -> Iterator[tuple[str, tuple[Line, ...]]]:
        floor = self.records[name].detail.floor
        entry = floor.record if floor else self.results[RECORDS][name]
        for design, record in designs_of(name, self.records[name]).items():
            if own := {mark: by_mark[mark] for mark in record.marks if mark in by_mark}:
                yield from self._of_design(design, entry, own)

    def _of_design(
        self, design: str, entry: Record, by_mark: Mapping[str, list[Check]]
    ) -> Iterator[tuple[str, tuple[Line, ...]]]:
        tendon, record = self.results[TENDON_RESULTS][design], self.designs[design]
        theory = Theory(tendon.detail.cable, record.detail.basis)
        by_strand: dict[tuple[str, int | None], list[Check]] = {}
        for mark, checks in by_mark.items():
            for check in checks:
                by_strand.setdefault((mark, strand_of(check)), []).append(check)
        for (mark, strand), checks in by_strand.items():
            result = record.marks[mark]
            result = result.detail.strands[strand] if strand and result.detail else result
            lines = TendonLines(tendon, theory, result, self.jacks)
            for target, check in self._once_each(checks):
                match target:
                    case "tendon.elongation":
                        lines.elongation(check)
                    case "record.force_agreement":
                        lines.agreement(check)
                    case "tendon.jacking_stress":
                        lines.jacking_stress()
                    case "record.anchor_set":
                        lines.anchor_set(entry)
                    case "record.lift_off":
                        lines.lift_off(check, entry.dispositions[mark])
            lines.forces_by_elongation()
            yield mark_and_strand(mark, strand), lines.working.take()

    def _strands(
        self, name: str, by_mark: Mapping[str, list[Check]]
    ) -> Iterator[tuple[str, tuple[Line, ...]]]:
        bed = self.results[TENSIONED_BEDS][name]
        groups = bed.detail.strand_marks
        for mark, checks in by_mark.items():
            result = self.records[name].marks[mark]
            jack = result.detail.readings[0].jack if result.detail else None
            lines = StrandLines(bed.groups[groups[mark]], result, self.jacks[jack] if jack else None)
            for target, check in self._once_each(checks):
                match target:
                    case "bed.tolerance":
                        lines.tolerance(check)
                    case "bed.force_agreement":
                        lines.agreement(check)
                    case "bed.strand_stress":
                        lines.stress()
                    case "record.anchor_set":
                        lines.anchor_set()
            if "Delta_c" in lines.working.terms and (result.force_by_gauge or result.status != "pass"):
                lines.force_by_elongation()
            yield mark, lines.working.take()

    def _means(self, name: str, check: Check) -> Iterator[WorkedMean]:
        tendons = self.results[TENDON_RESULTS]
        if DESIGN in check.place:
            design = str(check.place[DESIGN])
            own = totals_of(self.designs[design])
            yield WorkedMean(name, {design: own}, _mean_lines([own]), of_design(design).words)
            return
        details = [tendons[design].detail for design in designs_of(name, self.records[name])]
        pooled = [
            each for each in details if (on := each.tolerances.get("together")) and on.rule.id == check.rule
        ]
        if not pooled:
            yield WorkedMean(name, {}, _mean_lines([totals_of(self.records[name])]))
        of_floor = self.records[name].detail.floor is not None
        for pool in dict.fromkeys(pool for each in pooled for pool in each.pools):
            if pool in self.first_of:
                if self.first_of[pool] != name:
                    yield WorkedMean(self.first_of[pool], {}, ())
                continue
            designs = [design for design in pool.designs if design in self.designs]
            if pool not in self.sums:
                self.sums[pool] = sums_of(designs, self.designs, tendons)
            sums = self.sums[pool]
            if sums.tendons != check.place["tendons"]:
                continue
            if math.isclose(abs(sums.best / sums.theoretical - 1), check.value or 0.0):
                self.first_of[pool] = name
                totals = {design: totals_of(self.designs[design]) for design in designs}
                at_best = (sums.best, sums.theoretical) if sums.outstanding else None
                lines = _mean_lines(list(totals.values()), at_best, of_floor=of_floor)
                listed = totals if of_floor or len(totals) > 1 else {}
                yield WorkedMean(name, listed, lines, pool.owner if of_floor else None)

    def _calibrations(self, checks: Sequence[Check]) -> Iterator[Line]:
        used = {(str(c.place["jack"]), str(c.place["date"])): None for c in checks if "date" in c.place}
        for jack, day in used:
            yield from calibration_age(jack, self.jacks[jack], date.fromisoformat(day))


def _mean_lines(
    totals: Sequence[Totals], at_best: tuple[float, float] | None = None, *, of_floor: bool = False
) -> tuple[Line, ...]:
    """`at_best` are the measured and calculated sums with the tendons that are still to be stressed."""
    working, table = (
        Working(),
        Message("Sum of the table") if of_floor or len(totals) == 1 else Message("Sum of the records"),
    )
    measured, theoretical = sum(each.measured for each in totals), sum(each.theoretical for each in totals)
    working.state("S_m", measured, "elongation", Message("Sum of the measured elongations"), table)
    working.state("S_c", theoretical, "elongation", Message("Sum of the calculated elongations"), table)
    if at_best is None:
        derive_deviation(working, "r_mean", "S_m", "S_c", Message("Deviation of the mean"))
        return working.take()
    source, (best, calculated) = Message("The tendon’s calculation"), at_best
    label = Message("Sum for the tendons still to be stressed")
    working.state("S_o", calculated - theoretical, "elongation", label, source)
    label = Message("The same, with each at the more favourable limit of its tolerance")
    working.state("S_lim", best - measured, "elongation", label, source)
    derive_deviation(
        working, "r_mean", "(S_m + S_lim)", "(S_c + S_o)", Message("Deviation of the mean, at best")
    )
    return working.take()
