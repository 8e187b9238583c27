"""The rows of the blank stressing record: one for each tendon, step and end, in stressing order."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from ptreport.app.sheets.model import Agreement, SheetRow, Sheets, Total
from ptreport.core.printing import Printer
from ptreport.core.units import System
from ptreport.elements.beds.results import BED_RESULTS
from ptreport.elements.tendons.later_pulls import LATER_PULLS, LaterPulls
from ptreport.elements.tendons.results import TENDON_RESULTS, TendonResult
from ptreport.elements.tendons.sequence import ORDER
from ptreport.pipeline.results import Results
from ptreport.rules.tolerance import NO_ELONGATION, TOO_NARROW, Band, Tolerance


def stressing_sheets(results: Results) -> Sheets | None:
    tendons, beds = tuple(_tendon_rows(results)), tuple(_bed_rows(results))
    if not tendons and not beds:
        return None
    project, info = results.project, results.project.project
    failed = results.design_has_failed
    warning = (
        "A CHECK HAS FAILED: do not stress to these numbers"
        if failed
        else "DRAFT: not for construction"
        if info.status == "draft"
        else None
    )
    return Sheets(
        info.title,
        info.current_revision,
        project.source.digest,
        project.units,
        warning,
        (*_notes(results), *_limit_notes(results, (*tendons, *beds))),
        tendons,
        beds,
    )


def _printed(band: Band | None, exact: float) -> tuple[float | None, ...]:
    return (band.target, band.low, band.high) if band else (exact, None, None)


def _known(limits: Sequence[float | None] | None) -> tuple[float, ...] | None:
    """None unless every one is known."""
    known = tuple(limit for limit in limits or () if limit is not None)
    return known if limits and len(known) == len(limits) else None


def _agreement(tolerance: Tolerance | None, limit: float | None, target: float) -> Agreement | None:
    if tolerance is None or limit is None:
        return None
    low, high = tolerance.held_to(limit).accepted(target)
    return Agreement(target, (min(low, target * (1 - limit)), max(high, target * (1 + limit))))


def _total(tendon: TendonResult) -> Total | None:
    target, band = tendon.steps[-1].total_at_jack, tendon.steps[-1].total_reading
    tolerance = tendon.detail.total_tolerance(target)
    if band is None or tolerance is None:
        return None
    return Total(
        (band.low, band.high), tolerance.increment, tolerance.accepted(target), tolerance.too_narrow(target)
    )


def _tendon_rows(results: Results) -> Iterator[SheetRow]:
    for operation in results[ORDER]:
        tendon = results[TENDON_RESULTS][operation.tendon]
        rows = list(
            _step_rows(operation.tendon, tendon, operation.step, results.project.units, results[LATER_PULLS])
        )
        yield from (replace(row, mark=mark) for mark in operation.marks for row in rows)


def _step_rows(
    name: str, tendon: TendonResult, number: int, units: System, later_pulls: LaterPulls
) -> Iterator[SheetRow]:
    """A row for each end, which holds for any mark of the design."""
    detail, step = tendon.detail, tendon.steps[number - 1]
    per_step, step_limits = detail.tolerances.get("step"), None
    targets = {end: pulled.elongation_at_jack for end, pulled in step.ends.items()}
    if per_step and sum(targets.values()) > NO_ELONGATION:
        step_limits = later_pulls.accepted_sum(per_step, name, number, targets)
    agreement = _agreement(
        detail.tolerances.get("single") or per_step, detail.agreement_limit, step.total_at_jack
    )
    for end, pulled in step.ends.items():
        jack, target = detail.cable.jack(end), pulled.elongation_at_jack
        tolerance, spread = detail.pull_tolerance(target), later_pulls.spread(name, number, end)
        ends_step = end == list(step.ends)[-1]
        ends_tendon = ends_step and number == len(tendon.steps)
        yield SheetRow(
            design=name,
            mark="",
            step=number,
            end=end,
            force=detail.cable.ram_force(end, step.jack_force),
            pressure=pulled.gauge_pressure,
            gauge_unit=jack.dial(units) if jack else "",
            printed=_printed(spread.band(pulled.reading, tolerance, target), target),
            increment=tolerance.increment if tolerance else None,
            limits=spread.accepted(tolerance, target) if tolerance else None,
            too_narrow=tolerance is not None and not any(spread) and tolerance.too_narrow(target),
            step_limits=step_limits if ends_step else None,
            is_last=ends_tendon,
            total=_total(tendon) if ends_tendon else None,
            agreement=agreement if ends_tendon else None,
            datum_pressure=pulled.datum_pressure,
            strokes=pulled.strokes,
        )


def _bed_rows(results: Results) -> Iterator[SheetRow]:
    for name, bed in results[BED_RESULTS].items():
        for mark, group_name in bed.detail.strand_marks.items():
            group = bed.groups[group_name]
            setup, aim, limits = group.detail.setup, group.detail.target, group.limits
            gauge_limits = (
                aim.pressure_limits
                if setup.jack
                else tuple(f * setup.strands_on_jack for f in (limits.gauge_force if limits else ()))
            )
            yield SheetRow(
                name,
                mark,
                1,
                "",
                group.jack_force,
                group.gauge_pressure,
                setup.jack.dial(results.project.units) if setup.jack else "",
                _printed(aim.net_reading, group.net_elongation),
                setup.tolerance.increment if setup.tolerance else None,
                setup.tolerance.accepted(group.net_elongation) if setup.tolerance else None,
                too_narrow=bool(setup.tolerance and setup.tolerance.too_narrow(group.net_elongation)),
                agreement=_agreement(setup.tolerance, setup.agreement_limit, group.net_elongation),
                gauge_limits=_known(gauge_limits),
                datum_pressure=group.initial_pressure,
                strokes=group.strokes,
            )


def _notes(results: Results) -> Iterator[str]:
    printer = Printer(results.project.units)
    cables = [tendon.detail.cable for tendon in results[TENDON_RESULTS].values()]
    datums = {printer.given(cable.design.datum, "percent") for cable in cables}
    if cables:
        datum = (
            f"{datums.pop()} of the step's force"
            if len(datums) == 1
            else "the share of each step's force that the stressing schedule gives"
        )
        yield (
            f"Tendons: the datum is {datum}. The elongation is the reading at full force less that at the"
            " datum, added over all strokes."
        )
    if any(jack.strand_length for cable in cables for jack in cable.jacks.values()):
        yield (
            "Readings include the strand in the jack. For the reading after seating,"
            " let the jack down to the datum force."
        )
    if any(len(step.ends) > 1 for tendon in results[TENDON_RESULTS].values() for step in tendon.steps):
        yield (
            "Where one step has a left and a right row, jack both ends at the same time,"
            " and lock both off together."
        )
    if any(jack.single_strand for cable in cables for jack in cable.jacks.values()):
        yield "With a single-strand jack the force is that of one strand; record the mean of the strands."
    for name, bed in results[BED_RESULTS].items():
        if bed.detail.temperature and bed.detail.anchorage == "abutments":
            temperature = printer.quantity(bed.detail.temperature.strand, "temperature")
            yield (
                f"Bed {name}: the targets hold for strand at {temperature}."
                " At any other temperature take them from the crew's card, and record it."
            )


def _limit_notes(results: Results, rows: Sequence[SheetRow]) -> Iterator[str]:
    tendons = results[TENDON_RESULTS].values()
    if any(
        t.has_several_pulls and t.steps[-1].total_reading and "step" not in t.detail.tolerances
        for t in tendons
    ):
        yield "Where a tendon has several rows, their limits are a guide and its total is what is judged."
    if any(len(t.marks) > 1 or not t.detail.lone for t in tendons if "together" in t.detail.tolerances):
        yield "The mean of all tendons together has a tolerance too, which the stressing schedule gives."
    if results[LATER_PULLS].noticeable:
        yield (
            "In a later pull the tendons that were stressed first read more than the target, since the"
            " concrete has shortened. That pull's limits allow for it, and the schedule gives the range."
        )
    if any(row.too_narrow or (row.total and row.total.too_narrow) for row in rows):
        yield TOO_NARROW
