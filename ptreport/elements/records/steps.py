"""From one tendon's readings to the elongation and the force by gauge of each step."""

from collections.abc import Sequence

from ptreport.core.errors import quoted, refuse
from ptreport.elements.records.back_analysis import mean_of
from ptreport.elements.records.reading import Reading
from ptreport.elements.records.site import Site
from ptreport.elements.tendons.results import TendonResult


def steps_and_totals(
    site: Site, tendon: TendonResult, readings: Sequence[Reading]
) -> tuple[list[float | None], list[float | None]]:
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
    return steps, totals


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
    if site.record.measured != "after_seating" or not reading.is_difference:
        return reading.elongation
    if reading.draw_in is None:
        what = (
            f"row {reading.place.line}: there is no reading after seating, which 'measured:"
            " after_seating' needs"
        )
        raise refuse((), what, "fill it in, or leave 'measured' out", reading.place)
    return reading.elongation - reading.draw_in


def end_of(tendon: TendonResult, reading: Reading) -> str:
    return reading.end or next(iter(tendon.steps[reading.step - 1].ends))


def jack_for(tendon: TendonResult, reading: Reading) -> str | None:
    return tendon.detail.cable.design.jack_at(end_of(tendon, reading))


def gauge_forces(site: Site, tendon: TendonResult, readings: Sequence[Reading]) -> dict[int, float]:
    """By step, counted from 0. Where both ends are pulled, their mean."""
    found: dict[int, list[float | None]] = {}
    for reading in readings:
        planned = jack_for(tendon, reading)
        if force := site.ram_force(reading, planned):
            jack = site.jacks.get(site.jack_name(reading, planned) or "")
            strands = tendon.detail.cable.design.strand_count if jack and jack.single_strand else 1
            found.setdefault(reading.step - 1, []).append(force * strands)
    return {index: mean_of(forces) or 0.0 for index, forces in found.items()}
