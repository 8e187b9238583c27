"""The elongations that a floor's record calls calculated: are they the package's, and were they copied?"""

from collections.abc import Iterator, Mapping, Sequence

from ptreport.core.words import Message
from ptreport.elements.floors.words import pour_name
from ptreport.elements.records.floor_marks import FloorMarks, steps_of
from ptreport.elements.records.floor_readings import Stated
from ptreport.elements.records.results import MarkResult, OtherCalculated, RecordResult
from ptreport.rules.tolerance import ON_THE_LIMIT

# Read to 1/8 in, up to half of the sound tendons hit their target. So many hardly ever nearly all do.
ENOUGH_ON_A_FLOOR, NEARLY_ALL = 12, 0.9
# In metres: what two spellings of one reading may differ by.
_SAME = 2e-4
# The share of the anchor set by which a difference may miss it.
_ABOUT = 0.3


def over_steps(totals: Sequence[float | None], steps: range) -> float | None:
    """From running totals. None unless they tell it."""
    before, after = (0.0, *totals)[steps.start], totals[steps.stop - 1]
    return None if before is None or after is None else after - before


def differing(
    stated: Sequence[Stated], floor: FloorMarks, designs: Mapping[str, RecordResult], tape: float
) -> tuple[OtherCalculated, ...]:
    """For each mark and length, the value that is furthest off. `tape` is the step if no rule has one."""
    found: dict[tuple[str, tuple[str, ...]], OtherCalculated] = {}
    for design, mark, pours, value in stated:
        record, cable = designs[design], floor.tendons[design].detail.cable
        step = record.detail.tolerance.increment if record.detail.tolerance else tape
        # The one row of a tendon through a joint may tell only of the pours that are stressed so far.
        so_far = tuple(_pours_read(floor, design, pours, record.marks.get(mark)))
        ours = [
            over_steps(record.theoretical_total_elongation, _steps(floor, design, each)) or 0.0
            for each in (pours, so_far or pours)
        ]
        # One step from the value itself, or from the target that is printed for it.
        near = (each for exact in ours for each in (exact, round(exact / step) * step))
        if any(abs(value - each) <= step * (1 + ON_THE_LIMIT) for each in near):
            continue
        pulls = (pull for length in floor.lengths_in(design, pours) for pull in length.pulls)
        sets = [cable.anchor_set(pull.step - 1, pull.end) for pull in pulls]
        more = (value - ours[0]) * (1 if record.detail.basis == "after_seating" else -1)
        is_set = any(abs(more - each) <= max(step / 2, _ABOUT * each) for each in (sets[0], sum(sets)))
        worst = found.get((design, pours))
        if worst is None or abs(more) > abs(worst.in_record - worst.theoretical):
            found[design, pours] = OtherCalculated(design, pours, value, ours[0], is_set)
    return tuple(found.values())


def _steps(floor: FloorMarks, design: str, pours: Sequence[str]) -> range:
    return steps_of(floor.lengths_in(design, pours), floor.lengths[design])


def _pours_read(
    floor: FloorMarks, design: str, pours: Sequence[str], mark: MarkResult | None
) -> Iterator[str]:
    for pour in pours:
        if mark is None or over_steps(mark.totals, _steps(floor, design, [pour])) is None:
            return
        yield pour


def copied(
    stated: Sequence[Stated], floor: FloorMarks, designs: Mapping[str, RecordResult]
) -> Iterator[Message]:
    """Signs that a pour's readings were not measured. A few tendons of one mark may well read alike."""
    in_record = {(each.mark, each.pours): each.elongation for each in stated}
    hits: dict[str, list[bool]] = {pour: [] for pour in floor.pours}
    for design, record in designs.items():
        tolerance, pours = record.detail.tolerance, floor.pours_of(design)
        for pour in pours:
            steps = _steps(floor, design, [pour])
            ours = over_steps(record.theoretical_total_elongation, steps) or 0.0
            for name, mark in record.marks.items():
                if (read := over_steps(mark.totals, steps)) is not None:
                    target = in_record.get((name, (pour,)), tolerance.nearest(ours) if tolerance else ours)
                    is_whole = _is_same(mark.measured, in_record.get((name, pours)))
                    hits[pour].append(is_whole or _is_same(read, target))
    tested = {pour_name(pour): own for pour, own in hits.items() if _are_too_many(own)}
    if _are_too_many(everywhere := [hit for own in hits.values() for hit in own]):
        yield Message(
            "{count} of {all} readings equal the calculated elongation, so they may have been copied from it",
            count=sum(everywhere),
            all=len(everywhere),
        )
        return
    for name, own in tested.items():
        yield Message(
            "{count} of {all} readings equal the calculated elongation, so they may have been copied from it"
            " ({pour})",
            count=sum(own),
            all=len(own),
            pour=name,
        )


def _is_same(one: float | None, other: float | None) -> bool:
    return one is not None and other is not None and abs(one - other) < _SAME


def _are_too_many(hits: Sequence[bool]) -> bool:
    return len(hits) >= ENOUGH_ON_A_FLOOR and sum(hits) >= NEARLY_ALL * len(hits)
