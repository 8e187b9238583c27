"""Read each record and judge it under the rules of its tendon or bed."""

from collections.abc import Mapping

from ptreport.core.errors import quoted, suggest
from ptreport.core.printing import Amount
from ptreport.core.words import Joined, Message
from ptreport.elements.beds.handover import TENSIONED_BEDS
from ptreport.elements.records import replaced
from ptreport.elements.records.expected import of_tendon
from ptreport.elements.records.lost_steel import judge_lost_steel
from ptreport.elements.records.model import RECORDS, Record
from ptreport.elements.records.reading import Expected
from ptreport.elements.records.readings import by_mark, read_record
from ptreport.elements.records.reels import Reels
from ptreport.elements.records.results import RECORD_RESULTS, RecordResult
from ptreport.elements.records.site import Site
from ptreport.elements.records.suspect import remedy_for
from ptreport.elements.records.tendons import judge_tendons
from ptreport.elements.records.together import judge_pools
from ptreport.elements.records.words import far_step_warnings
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
        self.marks = {name: tuple(bed.detail.strand_marks) for name, bed in self.beds.items()}
        self.marks |= {name: tendon.marks for name, tendon in self.tendons.items()}
        self.sheets: dict[tuple[str, str | None], list[Sheet]] = {}
        self.marks_in_file: dict[str, set[str]] = {}
        for name, record in inputs[RECORDS].items():
            self.marks_in_file.setdefault(record.file.name, set()).update(
                map(folded, (*self.marks.get(name, ()), *record.new_marks.values()))
            )

    def calculate(self, name: str, record: Record, judge: Judge) -> RecordResult:
        if name not in self.marks:
            raise judge.refuse((), f"there is no tendon or bed {quoted(name)}", suggest(name, self.marks))
        if name in self.tendons and name in self.beds:
            raise judge.refuse((), "is the id of both a tendon and a bed", "rename one of them")
        replaced.refuse_taken_marks(record, self.marks[name], judge)
        marks = (*self.marks[name], *replaced.further_marks(record).values())
        expected = Expected(name, marks, [()], self.marks, self.marks_in_file[record.file.name])
        if tendon := self.tendons.get(name):
            judge = judge.under(tendon.detail.cable.design.code)
            site = self._site(record, judge, of_tendon(expected, record, tendon.detail.cable))
            result = judge_tendons(site, tendon)
        else:
            # A project without beds need not import their calculation.
            from ptreport.elements.records.beds import judge_bed

            bed = self.beds[name]
            result = judge_bed(self._site(record, judge.under(bed.detail.code), expected), bed)
        _warn_of_findings(judge, result)
        judge.findings.outstanding += len(result.outstanding)
        return result

    def _site(self, record: Record, judge: Judge, expected: Expected) -> Site:
        name, warnings, key = expected.name, judge.findings.warnings, (record.file.name, record.sheet)
        if key not in self.sheets:
            self.sheets[key] = read_sheets(record.file, record.sheet, warnings)
        readings, remarks, others, broken = read_record(record, self.sheets[key], expected, warnings)
        if not readings:
            what = Message("holds no reading for {name}", name=name)
            judge.warn(("file",), what, Message("check that it is the filled-in file"))
        if unread := sorted(other for other in others if other not in self.inputs[RECORDS]):
            what = Message("also holds readings for {names}, which are not judged", names=Joined(unread[:8]))
            judge.warn(("file",), what, Message("give each its own entry under 'records'"))
        of_marks = by_mark(readings)
        site = Site(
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
        site.check_names(self.marks[name])
        return site


def _warn_of_findings(judge: Judge, result: RecordResult) -> None:
    units = judge.rulebook.units
    for sign in result.suspect:
        judge.warn(("file",), sign, remedy_for(sign))
    for warning in far_step_warnings(result.far_steps, units):
        judge.warn(("file",), warning, Message("check the site's sheets, and consider a lift-off test"))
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


STAGE = Stage(RECORD_RESULTS, (RECORDS, TENDON_RESULTS, TENSIONED_BEDS, LATER_PULLS, JACKS, POOLS), _run)
