"""Judge a floor's record: each mark as the design that it is, and all of them as one result."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from itertools import pairwise

from ptreport.core.words import Message
from ptreport.elements.floors.words import pour_name
from ptreport.elements.records.expected import basis_of
from ptreport.elements.records.far_steps import LEAST_INCREMENTS
from ptreport.elements.records.floor_calculated import ENOUGH_ON_A_FLOOR, copied, differing
from ptreport.elements.records.floor_marks import FloorMarks
from ptreport.elements.records.floor_readings import FloorReadings
from ptreport.elements.records.gauges import jack_for
from ptreport.elements.records.reading import Reading
from ptreport.elements.records.results import FloorRecord, RecordDetail, RecordResult
from ptreport.elements.records.site import Site
from ptreport.elements.records.suspect import Named, idle_steps, mostly_far_off, out_of_place
from ptreport.elements.records.tendons import judge_each, without_fit
from ptreport.elements.records.theory import Theory
from ptreport.elements.records.words import of_design
from ptreport.elements.tendons.model import Tendon
from ptreport.rules.model import Pack
from ptreport.rules.tolerance import DEFAULT_INCREMENT

_NO_FIT = Message("one total for each tendon, read to a step of the tape, cannot determine the friction")


def judge_floor(site: Site, floor: FloorMarks, read: FloorReadings) -> RecordResult:
    """Its `marks` are the tendons of all its designs."""
    findings, tape = site.judge.findings, DEFAULT_INCREMENT[site.judge.rulebook.units]
    designs = {name: _judge_design(site, floor, theory, read) for name, theory in _theories(site, floor)}
    _check_calibrations(site, floor)
    # What holds for the record has been said for each design.
    findings.defaults[:] = dict.fromkeys(findings.defaults)
    marks = {name: mark for own in designs.values() for name, mark in own.marks.items()}
    done = [(mark.measured, mark.theoretical) for mark in marks.values() if mark.measured is not None]
    outstanding = tuple(entry for own in designs.values() for entry in own.outstanding)
    first = next(iter(designs.values()))
    return replace(
        first,
        count=len(site.readings),
        complete=not outstanding,
        outstanding=outstanding,
        mean_total_elongation=(),
        theoretical_total_elongation=(),
        group_deviation=sum(m for m, _ in done) / sum(t for _, t in done) - 1 if done else None,
        fit_note=_NO_FIT,
        suspect=(
            *(list(copied(read.stated, floor, designs)) or _all_alike(designs)),
            *_merged(sign for own in designs.values() for sign in own.suspect),
            *mostly_far_off(marks, ()),
        ),
        far_steps=tuple(step for own in designs.values() for step in own.far_steps),
        marks=marks,
        detail=RecordDetail(
            None,
            first.detail.basis,
            FloorRecord(designs, read.numbers, site.record, len(read.stated), read.titles),
        ),
        calculated_differs=differing(read.stated, floor, designs, tape),
    )


def _theories(site: Site, floor: FloorMarks) -> Iterator[tuple[str, Theory]]:
    """By design. Most marks of a floor differ from another only in their name, colour and place."""
    known: dict[tuple[float, float], list[tuple[Tendon, Theory]]] = {}
    for name, tendon in floor.tendons.items():
        cable = tendon.detail.cable
        theory = Theory(cable, basis_of(site.record, cable))
        bare = cable.design.unlabelled
        near = known.setdefault((tendon.length, tendon.steps[-1].total_expected), [])
        if alike := next((other for design, other in near if design == bare), None):
            theory.share_with(alike)
        else:
            near.append((bare, theory))
        yield name, theory


def _judge_design(of_floor: Site, floor: FloorMarks, assumed: Theory, read: FloorReadings) -> RecordResult:
    design = assumed.cable.name
    tendon, lengths = floor.tendons[design], floor.lengths[design]
    in_pour = Counter(length.pour for length in lengths)
    site = of_floor._replace(
        readings={mark: of_floor.readings[mark] for mark in tendon.marks if mark in of_floor.readings},
        judge=of_floor.judge.under(tendon.detail.cable.design.code),
        pours={each.pulls[-1].step: pour_name(each.pour) for each in lengths if in_pour[each.pour] == 1},
    )
    marks, far, theory = judge_each(site, tendon, assumed)
    for name, mark in marks.items():
        numbers = (read.numbers.get((name, pour)) for pour in in_pour)
        marks[name] = mark._replace(numbers=tuple(dict.fromkeys(filter(None, numbers))))
    result = without_fit(site, tendon, marks, far, theory, place=of_design(design))
    totals, tolerance = result.theoretical_total_elongation, result.detail.tolerance
    # The second end of a short tendon may well give nothing that a tape can tell.
    least = LEAST_INCREMENTS * tolerance.increment if tolerance else 0.0
    idle = {number for number, (before, after) in enumerate(pairwise(totals), 2) if after - before < least}
    # A total leaves its pulls blank.
    by_pull = {
        name: marks[name] for name, own in site.readings.items() if all(r.since != "tendon" for r in own)
    }
    steps = theory.expected_steps
    signs = out_of_place(by_pull, site.readings, steps, idle | idle_steps(totals, steps))
    return replace(result, suspect=(*signs, *result.suspect))


def _check_calibrations(site: Site, floor: FloorMarks) -> None:
    """Each jack once for the floor, under each code that its designs have."""
    cables = {mark: floor.tendons[floor.design_of[mark]].detail.cable for mark in site.readings}
    by_pack: dict[Pack | None, dict[str, list[Reading]]] = {}
    for mark, readings in site.readings.items():
        by_pack.setdefault(cables[mark].design.code, {})[mark] = readings
    for pack, own in by_pack.items():
        under_pack = site._replace(readings=own, judge=site.judge.under(pack))
        under_pack.check_calibrations(lambda reading: jack_for(cables[reading.mark], reading))


def _all_alike(designs: Mapping[str, RecordResult]) -> Iterator[Message]:
    alike = []
    for design, record in designs.items():
        totals = [round(mark.measured, 7) for mark in record.marks.values() if mark.measured is not None]
        if len(totals) >= ENOUGH_ON_A_FLOOR and len(set(totals)) == 1:
            alike.append(design)
    if alike:
        yield Message(
            "all tendons of {marks} have the same reading, so it may have been assigned and not measured",
            marks=Named(alike),
        )


def _merged(signs: Iterable[Message]) -> Iterator[Message]:
    """Signs that differ only in their marks become one."""
    merged: dict[tuple[str, ...], tuple[Message, list[str]]] = {}
    for sign in signs:
        key = (sign.sentence, *(str(value) for name, value in sign.arguments.items() if name != "marks"))
        marks = sign.arguments["marks"]
        assert isinstance(marks, Named)
        merged.setdefault(key, (sign, []))[1].extend(marks.names)
    for sign, names in merged.values():
        yield Message(sign.sentence, **{**sign.arguments, "marks": Named(names)})
