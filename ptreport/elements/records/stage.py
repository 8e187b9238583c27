"""Read each record and judge it under the rules of its tendon or bed."""

from collections.abc import Mapping

from ptreport.core.errors import quoted, suggest
from ptreport.core.printing import Amount
from ptreport.core.words import Joined, Message
from ptreport.elements.beds.handover import TENSIONED_BEDS
from ptreport.elements.floors.results import FLOOR_RESULTS
from ptreport.elements.records import replaced
from ptreport.elements.records.expected import of_tendon
from ptreport.elements.records.lost_steel import judge_lost_steel
from ptreport.elements.records.model import FLOOR_COLUMNS, RECORDS, Record
from ptreport.elements.records.reading import Expected
from ptreport.elements.records.readings import RecordContents, by_mark, read_record
from ptreport.elements.records.reels import Reels
from ptreport.elements.records.results import RECORD_RESULTS, RecordResult
from ptreport.elements.records.site import Site
from ptreport.elements.records.suspect import remedy_for
from ptreport.elements.records.tendons import judge_tendons
from ptreport.elements.records.together import judge_pools
from ptreport.elements.records.words import calculated_otherwise, far_step_warnings
from ptreport.elements.tendons.later_pulls import LATER_PULLS
from ptreport.elements.tendons.model import folded
from ptreport.elements.tendons.pools import POOLS
from ptreport.elements.tendons.results import TENDON_RESULTS
from ptreport.materials.model import JACKS
from ptreport.pipeline.graph import Inputs, Outcome, Stage, for_each
from ptreport.reading.cells import Sheet
from ptreport.reading.tabular import read_sheets
from ptreport.rules.judge import Judge


class _Records:
    """The project's records. Several may share a file, which is then read once."""

    def __init__(self, inputs: Inputs) -> None:
        self.inputs, self.tendons, self.beds = inputs, inputs[TENDON_RESULTS], inputs[TENSIONED_BEDS]
        self.floors = inputs[FLOOR_RESULTS]
        self.of_floors = {
            folded(design): design for floor in self.floors.values() for design in floor.tendons
        }
        self.marks = {name: tuple(bed.detail.strand_marks) for name, bed in self.beds.items()}
        self.marks |= {name: tendon.marks for name, tendon in self.tendons.items()}
        self.sheets: dict[tuple[str, str | None], list[Sheet]] = {}
        self.marks_in_file: dict[str, set[str]] = {}
        # The records of each design or bed.
        self.holders: dict[str, list[str]] = {}
        for name, record in inputs[RECORDS].items():
            designs = self.floors[name].tendons if name in self.floors else [name]
            marks = (mark for design in designs for mark in self.marks.get(design, ()))
            self.marks_in_file.setdefault(record.file.name, set()).update(
                map(folded, (*marks, *(designs if name in self.floors else ()), *record.new_marks.values()))
            )
            for design in designs:
                self.holders.setdefault(design, []).append(name)

    def calculate(self, name: str, record: Record, judge: Judge) -> RecordResult:
        result = (self._floor if name in self.floors else self._design_or_bed)(name, record, judge)
        _warn_of_findings(judge, result)
        judge.findings.outstanding += len(result.outstanding)
        return result

    def _design_or_bed(self, name: str, record: Record, judge: Judge) -> RecordResult:
        if name not in self.marks:
            what = "there is no tendon, bed or floor" if self.floors else "there is no tendon or bed"
            raise judge.refuse((), f"{what} {quoted(name)}", suggest(name, [*self.floors, *self.marks]))
        if name in self.tendons and name in self.beds:
            raise judge.refuse((), "is the id of both a tendon and a bed", "rename one of them")
        for key in (key for key in FLOOR_COLUMNS if key in record.columns):
            raise judge.refuse(("columns", key), "is read only in the record of a floor", "delete it")
        replaced.refuse_taken_marks(record, self.marks[name], judge)
        marks = (*self.marks[name], *replaced.further_marks(record).values())
        expected = Expected(
            name, marks, [()], self.marks, self.marks_in_file[record.file.name], of_floors=self.of_floors
        )
        if tendon := self.tendons.get(name):
            judge = judge.under(tendon.detail.cable.design.code)
            return judge_tendons(
                self._read(record, judge, of_tendon(expected, record, tendon.detail.cable)), tendon
            )
        # A project without beds need not import their calculation.
        from ptreport.elements.records.beds import judge_bed

        bed = self.beds[name]
        return judge_bed(self._read(record, judge.under(bed.detail.code), expected), bed)

    def _floor(self, name: str, record: Record, judge: Judge) -> RecordResult:
        # Nor need one without floors import theirs.
        from ptreport.elements.records.floor_judging import judge_floor
        from ptreport.elements.records.floor_marks import FloorMarks
        from ptreport.elements.records.floor_readings import read_floor

        if name in self.marks:
            other = "tendon" if name in self.tendons else "bed"
            raise judge.refuse((), f"is the id of both a floor and a {other}", "rename one of them")
        for design in self.floors[name].tendons:
            for other in (other for other in self.holders[design] if other != name):
                what = f"holds {quoted(design)}, which the record {quoted(other)} holds too"
                raise judge.refuse((), what, "keep one of the two records")
        floor = FloorMarks(self.floors[name], self.tendons, self.marks, self.marks_in_file[record.file.name])
        read = read_floor(record, self._sheets(record, judge), floor, judge)
        site = self._site(name, read.record, judge, read.contents)
        site.check_names(list(floor.design_of))
        return judge_floor(site, floor, read)

    def _sheets(self, record: Record, judge: Judge) -> list[Sheet]:
        if (key := (record.file.name, record.sheet)) not in self.sheets:
            self.sheets[key] = read_sheets(record.file, record.sheet, judge.findings.warnings)
        return self.sheets[key]

    def _read(self, record: Record, judge: Judge, expected: Expected) -> Site:
        contents = read_record(record, self._sheets(record, judge), expected, judge.findings.warnings)
        site = self._site(expected.name, record, judge, contents)
        site.check_names(self.marks[expected.name])
        return site

    def _site(self, name: str, record: Record, judge: Judge, contents: RecordContents) -> Site:
        readings, remarks, others, broken = contents
        if not readings:
            what = Message("holds no reading for {name}", name=name)
            judge.warn(("file",), what, Message("check that it is the filled-in file"))
        if unread := sorted(other for other in others if other not in self.holders):
            what = Message("also holds readings for {names}, which are not judged", names=Joined(unread[:8]))
            judge.warn(("file",), what, Message("give each its own entry under 'records'"))
        of_marks = by_mark(readings)
        return Site(
            record=record,
            readings={
                mark: found if found[0].mark == mark else [reading._replace(mark=mark) for reading in found]
                for mark, found in replaced.in_place(record, of_marks).items()
            },
            remarks=replaced.joined_remarks(record, remarks),
            jacks=self.inputs[JACKS],
            later_pulls=self.inputs[LATER_PULLS],
            judge=judge,
            reels=Reels(record, judge),
            broken=replaced.in_place(record, broken),
            taken_out=replaced.taken_out(record, of_marks),
        )


def _warn_of_findings(judge: Judge, result: RecordResult) -> None:
    units = judge.rulebook.units
    for sign in result.suspect:
        judge.warn(("file",), sign, remedy_for(sign))
    for warning in far_step_warnings(result.far_steps, units):
        judge.warn(("file",), warning, Message("check the site's sheets, and consider a lift-off test"))
    if result.calculated_differs:
        remedy = Message("find out which drawing or measuring basis the inspector used")
        judge.warn(("file",), calculated_otherwise(result.calculated_differs, units), remedy)
    if result.mu_differs and result.fitted_mu is not None and result.design_mu is not None:
        what = Message(
            "the elongations give a friction coefficient of {fitted}, far from the design's {design}",
            fitted=Amount(result.fitted_mu, "ratio", units),
            design=Amount(result.design_mu, "ratio", units),
        )
        judge.warn(("file",), what, Message("check the design with the measured value"))


def _run(inputs: Inputs) -> Outcome[Mapping[str, RecordResult]]:
    outcome = for_each(inputs, RECORDS, _Records(inputs).calculate)
    judge_pools(outcome.product, inputs[TENDON_RESULTS], inputs.rulebook, outcome.findings)
    judge_lost_steel(
        outcome.product, inputs[TENDON_RESULTS], inputs[POOLS], inputs.rulebook, outcome.findings
    )
    return outcome


STAGE = Stage(
    RECORD_RESULTS, (RECORDS, TENDON_RESULTS, TENSIONED_BEDS, FLOOR_RESULTS, LATER_PULLS, JACKS, POOLS), _run
)
