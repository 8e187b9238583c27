"""Signs that a record is not what was measured."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import pairwise
from typing import Self

from ptreport.core.printing import Digits
from ptreport.core.words import Joined, Message, listed
from ptreport.elements.records.far_steps import force_is_far
from ptreport.elements.records.reading import ExpectedStep, Reading
from ptreport.elements.records.results import MarkResult
from ptreport.elements.records.tape import ROUNDING
from ptreport.elements.tendons.cable import Cable
from ptreport.elements.tendons.results import TendonResult
from ptreport.rules.tolerance import OFF_TARGET, Tolerance

ENOUGH_TO_COMPARE = 5
# No friction or modulus explains a deviation beyond this.
GROSSLY_OFF = 0.4
LIKE_TOTALS = 0.15
# The sheet prints a rounded force.
SAME_TARGET = 0.01

_LIKE_TOTALS = Message("most readings are {percent} % too long: they look like running totals")
_LIKE_INCREMENTS = Message(
    "most readings are {percent} % too short: they look like each step’s own elongation"
)


class Named(Joined):
    """The first few marks. It keeps all their `names`, so that the signs of several designs can be merged."""

    names: Sequence[str]

    def __new__(cls, names: Sequence[str]) -> Self:
        message = super().__new__(cls, [listed(names)])
        message.names = names
        return message


def suspect_data(
    marks: Mapping[str, MarkResult],
    readings: Mapping[str, Sequence[Reading]],
    theoretical: Sequence[float],
    steps: Sequence[ExpectedStep] = (),
) -> Iterator[Message]:
    """Signs of slips in filling in the record. `theoretical` are the running totals; a bed has none."""
    idle = idle_steps(theoretical, steps)
    for number, step in enumerate(zip(*(mark.steps for mark in marks.values()), strict=True), 1):
        values = [value for value in step if value is not None and number not in idle]
        if len(values) >= ENOUGH_TO_COMPARE and len({round(value, 7) for value in set(values)}) == 1:
            yield _all_alike(len(values), number if theoretical else None)
    yield from out_of_place(marks, readings, steps, idle)
    yield from mostly_far_off(marks, theoretical)


def idle_steps(theoretical: Sequence[float], steps: Sequence[ExpectedStep]) -> set[int]:
    """The numbers of those that may well read nothing, or all alike."""
    gains = [after - before for before, after in pairwise([0.0, *theoretical])]
    return {
        number
        for number, step in enumerate(steps, 1)
        if gains[number - 1] < ROUNDING and (step.holds or step.first != number)
    }


def out_of_place(
    marks: Mapping[str, MarkResult],
    readings: Mapping[str, Sequence[Reading]],
    steps: Sequence[ExpectedStep],
    idle: set[int],
) -> Iterator[Message]:
    """Zeros, gaps, and dates that run backward."""
    holds = {number for number, step in enumerate(steps, 1) if step.holds}

    def but(left_out: set[int], mark: MarkResult) -> list[float | None]:
        return [value for number, value in enumerate(mark.steps, 1) if number not in left_out]

    if zeros := [name for name, mark in marks.items() if 0.0 in but(idle, mark)]:
        yield Message(
            "a step reads zero on {marks}; a step that is not yet stressed should be left blank",
            marks=Named(zeros),
        )
    gaps = [
        name
        for name, mark in marks.items()
        if any(a is None and b is not None for a, b in pairwise(but(holds, mark)))
    ]
    if gaps:
        yield Message("a step is blank while a later one is filled in on {marks}", marks=Named(gaps))
    dates = {name: [reading.date for reading in found if reading.date] for name, found in readings.items()}
    if backward := [name for name, days in dates.items() if days != sorted(days)]:
        yield Message("a later step has an earlier date on {marks}", marks=Named(backward))


def mostly_far_off(marks: Mapping[str, MarkResult], theoretical: Sequence[float]) -> Iterator[Message]:
    deviations = sorted(mark.deviation for mark in marks.values() if mark.deviation is not None)
    if deviations and abs(median := deviations[len(deviations) // 2]) > GROSSLY_OFF:
        yield _like_increments(marks, median) or _grossly_off(median, theoretical)


def _like_increments(marks: Mapping[str, MarkResult], deviation: float) -> Message | None:
    """If running readings, which are far too short, add up to the theory."""
    done = [mark for mark in marks.values() if mark.measured is not None]
    if deviation < 0 and all(
        mark.detail
        and any(reading.since != "step" for reading in mark.detail.readings)
        and abs(sum(total or 0.0 for total in mark.totals) / mark.theoretical - 1) < LIKE_TOTALS
        for mark in done
    ):
        return Message(_LIKE_INCREMENTS.sentence, percent=Digits(-100 * deviation, 0))
    return None


def of_holds(
    marks: Mapping[str, MarkResult], readings: Mapping[str, Sequence[Reading]], tendon: TendonResult
) -> Iterator[Message]:
    """Signs that only a pull in several steps can give."""
    for index, step in enumerate(tendon.steps if tendon.detail.cable.design.has_holds else ()):
        values = {name: mark.steps[index] for name, mark in marks.items()}
        if all(end.elongation < 0 for end in step.ends.values()):
            is_own = {name for name, mark in marks.items() if mark.steps[index - 1] is not None}
            if rising := [name for name, value in values.items() if name in is_own and (value or 0.0) > 0]:
                yield Message(
                    "step {step} lets the jack down, but adds elongation on {marks}",
                    step=index + 1,
                    marks=Named(rising),
                )
        if not step.lock_off and any(value is not None for value in values.values()):
            later = range(index + 2, tendon.detail.cable.pulls[index].stop + 1)
            skipped = [
                name
                for name, found in readings.items()
                if values[name] is None and any(r.since == "step" and r.step in later for r in found)
            ]
            if skipped := [name for name in skipped if not marks[name].strands]:
                yield Message(
                    "step {step} is blank on {marks}, so the next reading is taken to include it",
                    step=index + 1,
                    marks=Named(skipped),
                )


def slip_left_blank(readings: Mapping[str, Sequence[Reading]], cable: Cable) -> Iterator[Message]:
    """One measured slip takes the assumed ones of all strands and dead ends out of the tendon's theory."""
    pulls = cable.pulls_with_dead_end() if cable.design.dead_end_slip else []

    def is_partial(found: Sequence[Reading]) -> bool:
        given = {(r.strand, cable.pulls[r.step - 1]) for r in found if r.slip is not None}
        needed = {(r.strand, pull) for r in found for pull in pulls if r.step == pull.stop and not r.is_total}
        return bool(given) and not needed <= given

    if partial := [name for name, found in readings.items() if is_partial(found)]:
        yield Message(
            "the slip is given for only some dead ends of {marks}, and is taken as none at the others",
            marks=Named(partial),
        )


def _all_alike(count: int, step: int | None) -> Message:
    """A bed has no steps."""
    if step is None:
        return Message(
            "all {count} strands have the same reading, so it may have been assigned and not measured",
            count=count,
        )
    return Message(
        "step {step} has the same reading on all {count} tendons,"
        " so it may have been assigned and not measured",
        step=step,
        count=count,
    )


def _grossly_off(deviation: float, theoretical: Sequence[float]) -> Message:
    percent = Digits(100 * abs(deviation), 0)
    if len(theoretical) > 1 and abs((1 + deviation) * theoretical[-1] / sum(theoretical) - 1) < LIKE_TOTALS:
        return Message(_LIKE_TOTALS.sentence, percent=percent)
    if deviation > 0:
        return Message("most readings are {percent} % too long: check their unit", percent=percent)
    return Message("most readings are {percent} % too short: check their unit", percent=percent)


def remedy_for(sign: Message) -> Message:
    """What the terminal advises."""
    if sign.sentence == _LIKE_TOTALS.sentence:
        return Message("if they are, add 'readings: totals'")
    if sign.sentence == _LIKE_INCREMENTS.sentence:
        return Message("if they are, say 'readings: increments'")
    return Message("check it against the site's sheets")


def off_target(
    marks: Mapping[str, MarkResult],
    theoretical: Sequence[float],
    tolerance: Tolerance | None,
    last_force: float,
) -> Iterator[Message]:
    """What no check judges yet, but the site should know now."""
    pulled = [
        name
        for name, mark in marks.items()
        if mark.force_by_gauge and force_is_far(by_gauge=mark.force_by_gauge, target=last_force)
    ]
    if pulled:
        yield Message(
            "the last gauge reading is more than {percent} % off its target on {marks}",
            percent=Digits(100 * OFF_TARGET, 0),
            marks=Named(pulled),
        )
    if tolerance is None:
        return
    if heading_out := [name for name, mark in marks.items() if _is_heading_out(mark, theoretical, tolerance)]:
        yield Message(
            "the elongation so far is outside the tolerance on {marks}, though stressing is not finished",
            marks=Named(heading_out),
        )


def _is_heading_out(mark: MarkResult, theoretical: Sequence[float], tolerance: Tolerance) -> bool:
    """Whether the latest running total of an unfinished tendon is outside the tolerance."""
    # A length that is finished has its own check.
    judged = max((length.last_step for length in mark.lengths), default=0)
    if mark.measured is None and any(total is not None for total in mark.totals[judged:]):
        for total, expected in zip(reversed(mark.totals), reversed(theoretical), strict=True):
            if total is not None:
                return not tolerance.accepts(total, expected)
    return False


def other_issue(
    readings: Mapping[str, Sequence[Reading]], target_of: Callable[[Reading], float]
) -> Iterator[Message]:
    """Whether the sheet was printed for other forces. `target_of` gives the force on the ram."""
    stale = [
        name
        for name, found in readings.items()
        if any(r.target_force and abs(r.target_force / target_of(r) - 1) > SAME_TARGET for r in found)
    ]
    if stale:
        yield Message(
            "the sheet's target force is not the project's on {marks},"
            " so the crew may have used another revision",
            marks=Named(stale),
        )
