"""Signs that a record is not what was measured."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import accumulate, pairwise

from ptreport.core.words import listed
from ptreport.elements.records.far_steps import force_is_far
from ptreport.elements.records.reading import Reading
from ptreport.elements.records.results import MarkResult
from ptreport.rules.tolerance import OFF_TARGET, Tolerance

ENOUGH_TO_COMPARE = 5


def suspect_data(
    marks: Mapping[str, MarkResult], readings: Mapping[str, Sequence[Reading]], theoretical: Sequence[float]
) -> Iterator[str]:
    for index in range(len(theoretical) or 1):
        values = [mark.steps[index] for mark in marks.values() if mark.steps[index] is not None]
        if len(values) >= ENOUGH_TO_COMPARE and len({round(value or 0.0, 7) for value in values}) == 1:
            yield (
                f"step {index + 1} has the same reading on all {len(values)} tendons,"
                " so it may have been assigned and not measured"
            )
    zeros = [name for name, mark in marks.items() if 0.0 in mark.steps]
    if zeros:
        yield f"a step reads zero on {listed(zeros)}; a step that is not yet stressed should be left blank"
    gaps = [
        name
        for name, mark in marks.items()
        if any(a is None and b is not None for a, b in pairwise(mark.steps))
    ]
    if gaps:
        yield f"a step is blank while a later one is filled in on {listed(gaps)}"
    dates = {name: [reading.date for reading in found if reading.date] for name, found in readings.items()}
    if backward := [name for name, days in dates.items() if days != sorted(days)]:
        yield f"a later step has an earlier date on {listed(backward)}"
    deviations = sorted(mark.deviation for mark in marks.values() if mark.deviation is not None)
    if deviations and abs(middle := deviations[len(deviations) // 2]) > 0.4:
        as_totals = (
            len(theoretical) > 1
            and abs((1 + middle) * theoretical[-1] / list(accumulate(theoretical))[-1] - 1) < 0.15
        )
        cause = (
            "they look like running totals, which need 'readings: totals'"
            if as_totals
            else "check their unit"
        )
        yield f"most readings are {100 * middle:+.0f} % off: {cause}"


def off_target(
    marks: Mapping[str, MarkResult],
    theoretical: Sequence[float],
    tolerance: Tolerance | None,
    last_force: float,
) -> Iterator[str]:
    """What no check judges yet, but the site should know now."""
    if pulled := [
        name for name, m in marks.items() if m.force_by_gauge and force_is_far(m.force_by_gauge, last_force)
    ]:
        yield (
            f"the last gauge reading is more than {100 * OFF_TARGET:.0f} % off its target on {listed(pulled)}"
        )
    heading_out = []
    for name, mark in marks.items():
        so_far = [
            (total, expected)
            for total, expected in zip(mark.totals, theoretical, strict=True)
            if total is not None
        ]
        if tolerance and so_far and mark.measured is None and not tolerance.accepts(*so_far[-1]):
            heading_out.append(name)
    if heading_out:
        yield (
            f"the elongation so far is outside the tolerance on {listed(heading_out)},"
            " though stressing is not finished"
        )


def other_issue(
    readings: Mapping[str, Sequence[Reading]], target_of: Callable[[Reading], float]
) -> Iterator[str]:
    stale = [
        name
        for name, found in readings.items()
        if any(r.target_force and abs(r.target_force / target_of(r) - 1) > 0.01 for r in found)
    ]
    if stale:
        yield (
            f"the sheet's target force is not the project's on {listed(stale)},"
            " so the crew may have used another revision"
        )
