"""Read each record and judge it under the rules of its tendon or bed."""

from collections.abc import Mapping

from ptreport.core.errors import quoted, suggest
from ptreport.core.printing import Printer
from ptreport.elements.beds.results import BED_RESULTS
from ptreport.elements.records.beds import judge_bed
from ptreport.elements.records.far_steps import warn_of_far_steps
from ptreport.elements.records.model import RECORDS, Record
from ptreport.elements.records.reading import Expected
from ptreport.elements.records.readings import by_mark, read_record
from ptreport.elements.records.results import RECORD_RESULTS, RecordResult
from ptreport.elements.records.site import Site
from ptreport.elements.records.tendons import judge_tendons
from ptreport.elements.records.together import judge_pools
from ptreport.elements.tendons.later_pulls import LATER_PULLS
from ptreport.elements.tendons.model import folded
from ptreport.elements.tendons.results import TENDON_RESULTS
from ptreport.materials.model import JACKS
from ptreport.pipeline.graph import Inputs, Outcome, Stage, for_each
from ptreport.reading.cells import Sheet
from ptreport.reading.tabular import read_sheets
from ptreport.rules.judge import Judge


def _run(inputs: Inputs) -> Outcome[Mapping[str, RecordResult]]:
    records, tendon_results, bed_results = inputs[RECORDS], inputs[TENDON_RESULTS], inputs[BED_RESULTS]
    jacks, later_pulls, rulebook = inputs[JACKS], inputs[LATER_PULLS], inputs.rulebook
    marks = {name: tuple(bed.detail.strand_marks) for name, bed in bed_results.items()}
    marks |= {name: tendon.marks for name, tendon in tendon_results.items()}
    files: dict[tuple[str, str | None], list[Sheet]] = {}
    sharing: dict[str, set[str]] = {}
    for name, record in records.items():
        sharing.setdefault(record.file.name, set()).update(map(folded, marks.get(name, ())))

    def calculate(name: str, record: Record, judge: Judge) -> RecordResult:
        if name not in marks:
            raise judge.refuse((), f"there is no tendon or bed {quoted(name)}", suggest(name, marks))
        if name in tendon_results and name in bed_results:
            raise judge.refuse((), "is the id of both a tendon and a bed", "rename one of them")
        if (record.file.name, record.sheet) not in files:
            files[record.file.name, record.sheet] = read_sheets(
                record.file, record.sheet, judge.findings.warnings
            )
        tendon = tendon_results.get(name)
        ends = [tuple(step.ends) for step in tendon.steps] if tendon else [()]
        expected = Expected(name, marks[name], ends, marks, sharing[record.file.name])
        readings, remarks, others = read_record(
            record, files[record.file.name, record.sheet], expected, judge.findings.warnings
        )
        if not readings:
            judge.warn(("file",), f"holds no reading for {name}", "check that it is the filled-in file")
        if unread := sorted(others - set(records)):
            judge.warn(
                ("file",),
                f"also holds readings for {', '.join(unread[:8])}, which are not judged",
                "give each its own entry under 'records'",
            )
        code = tendon.detail.cable.design.code if tendon else bed_results[name].detail.code
        site = Site(record, by_mark(readings), remarks, jacks, later_pulls, judge.under(code))
        site.check_names(marks[name])
        result = judge_tendons(site, tendon) if tendon else judge_bed(site, bed_results[name])
        for sign in result.suspect:
            judge.warn(("file",), sign, "check it against the site's sheets")
        warn_of_far_steps(judge, result.far_steps)
        if result.mu_differs:
            printer = Printer(rulebook.units)
            fitted, design = (printer.number(mu, "ratio") for mu in (result.fitted_mu, result.design_mu))
            judge.warn(
                ("file",),
                f"the elongations give a friction coefficient of {fitted}, far from the design's {design}",
                "check the design with the measured value",
            )
        judge.findings.outstanding += len(result.outstanding)
        return result

    outcome = for_each(inputs, RECORDS, calculate)
    judge_pools(outcome.product, tendon_results, rulebook, outcome.findings)
    return outcome


STAGE = Stage(
    RECORD_RESULTS,
    (
        RECORDS,
        TENDON_RESULTS,
        BED_RESULTS,
        LATER_PULLS,
        JACKS,
    ),
    _run,
)
