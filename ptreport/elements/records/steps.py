"""From one tendon's readings to the elongation and the force by gauge of each step."""

from collections.abc import Sequence
from typing import NamedTuple

from ptreport.core.errors import quoted, refuse
from ptreport.elements.records.reading import Reading
from ptreport.elements.records.site import Site
from ptreport.elements.tendons.results import TendonResult
from ptreport.mechanics.ends import End


class MeasuredSteps(NamedTuple):
    """By step: its own elongation and the running total, where the record tells them."""

    steps: Sequence[float | None]
    totals: Sequence[float | None]


def steps_and_totals(site: Site, tendon: TendonResult, readings: Sequence[Reading]) -> MeasuredSteps:
    """From one tendon's readings, whether they are increments or running totals."""
    steps: list[float | None] = []
    totals: list[float | None] = []
    for number, step in enumerate(tendon.steps, 1):
        found = [reading for reading in readings if reading.step == number]
        before = totals[-1] if totals else 0.0
        if not found or (found[0].end and len(found) < len(step.ends)):
            increment = total = None
        elif found[0].is_total:
            total = found[0].elongation
            increment = total if number == 1 else None
        elif site.record.readings == "totals" and not found[0].is_difference:
            total = _running_total(found, totals)
            increment = None if before is None else total - before
        else:
            increment = sum(on_basis(site, reading) for reading in found)
            total = None if before is None else before + increment
        steps.append(increment)
        totals.append(total)
    return MeasuredSteps(steps, totals)


def _running_total(found: Sequence[Reading], earlier: Sequence[float | None]) -> float:
    reading, row = found[0], f"row {found[0].place.line}"
    if reading.end:
        raise refuse(
            (),
            f"{row}: a running total is given for one of two ends",
            "give one total for the step, or increments",
            reading.place,
        )
    if reading.elongation < max((total for total in earlier if total is not None), default=0.0):
        what = f"{row}: the running total of {quoted(reading.mark)} falls in step {reading.step}"
        raise refuse(
            (), what, "correct it, or delete 'readings: totals' if these are increments", reading.place
        )
    return reading.elongation


def on_basis(site: Site, reading: Reading) -> float:
    """The reading's elongation, less its draw-in if the record is judged after seating."""
    if site.record.measured != "after_seating" or not reading.is_difference:
        return reading.elongation
    if reading.draw_in is None:
        what = (
            f"row {reading.place.line}: there is no reading after seating, which 'measured:"
            " after_seating' needs"
        )
        raise refuse((), what, "fill it in, or leave 'measured' out", reading.place)
    return reading.elongation - reading.draw_in


def end_of(tendon: TendonResult, reading: Reading) -> End:
    """Where the reading was taken. For a whole step it is the first end that is pulled."""
    return reading.end or next(iter(tendon.steps[reading.step - 1].ends))


def jack_for(tendon: TendonResult, reading: Reading) -> str | None:
    """The jack that the project plans for the reading."""
    return tendon.detail.cable.design.jack_at(end_of(tendon, reading))


def force_by_gauge(site: Site, tendon: TendonResult, reading: Reading) -> float | None:
    """The force on the whole tendon. None if the gauge was not read."""
    if reading.gauge is None:
        return None
    planned = jack_for(tendon, reading)
    force, name = site.ram_force(reading, planned), site.jack_name(reading, planned)
    if force is not None and name is not None and site.jacks[name].single_strand:
        return force * tendon.detail.cable.design.strand_count
    return force


def gauge_forces(site: Site, tendon: TendonResult, readings: Sequence[Reading]) -> dict[int, float]:
    """By step, counted from 0. Where both ends are pulled, their mean."""
    found: dict[int, list[float]] = {}
    for reading in readings:
        if (force := force_by_gauge(site, tendon, reading)) is not None:
            found.setdefault(reading.step - 1, []).append(force)
    return {index: sum(forces) / len(forces) for index, forces in found.items()}
