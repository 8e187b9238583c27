"""The rows of the blank stressing record: one for each tendon, step and end, in stressing order."""

from collections.abc import Iterator

from ptreport.field.sheet_model import SheetRow, Sheets
from ptreport.pipeline.results import Results
from ptreport.printing import Printer
from ptreport.rules.tolerance import Band


def stressing_sheets(results: Results) -> Sheets | None:
    tendons, beds = tuple(_tendon_rows(results)), tuple(_bed_rows(results))
    if not tendons and not beds:
        return None
    project, info = results.project, results.project.project
    # A failed record is about work that is done; it is no reason to stop the crew.
    failed = any(
        check.status == "fail" and not check.subject.startswith("records.") for check in results.checks
    )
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
        tuple(_notes(results)),
        tendons,
        beds,
    )


def _printed(band: Band | None, exact: float) -> tuple[float | None, ...]:
    return (band.target, band.low, band.high) if band else (exact, None, None)


def _tendon_rows(results: Results) -> Iterator[SheetRow]:
    for operation in results.section("sequence"):
        tendon = results.section("tendons")[operation.tendon]
        cable, tolerances, step = (
            tendon.detail.cable,
            tendon.detail.tolerances,
            tendon.steps[operation.step - 1],
        )
        tolerance = tolerances.get("step") or tolerances.get("single")
        for mark in operation.marks:
            for end, pulled in step.ends.items():
                jack = cable.jack(end)
                is_last = operation.step == len(tendon.steps) and end == list(step.ends)[-1]
                yield SheetRow(
                    operation.tendon,
                    mark,
                    operation.step,
                    end,
                    cable.ram_force(end, step.jack_force),
                    pulled.gauge_pressure,
                    jack.dial(results.project.units) if jack else "",
                    _printed(pulled.reading, pulled.elongation_at_jack),
                    tolerance and tolerance.increment,
                    pulled.limits,
                    step.total_limits if is_last else None,
                    "step" in tolerances,
                    datum_pressure=pulled.datum_pressure,
                    strokes=pulled.strokes,
                )


def _bed_rows(results: Results) -> Iterator[SheetRow]:
    for name, bed in results.section("beds").items():
        for mark, group_name in bed.detail.strand_marks.items():
            group = bed.groups[group_name]
            setup, aim, limits = group.detail.setup, group.detail.target, group.limits
            gauge_limits = (
                aim.pressure_limits
                if setup.jack
                else limits and tuple(f * setup.strands_on_jack for f in limits.gauge_force)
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
                setup.tolerance and setup.tolerance.increment,
                limits and limits.net_elongation,
                gauge_limits=gauge_limits if gauge_limits and None not in gauge_limits else None,
                datum_pressure=group.initial_pressure,
                strokes=group.strokes,
            )


def _notes(results: Results) -> Iterator[str]:
    printer = Printer(results.project.units)
    cables = [tendon.detail.cable for tendon in results.section("tendons").values()]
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
    if any(len(step.ends) > 1 for tendon in results.section("tendons").values() for step in tendon.steps):
        yield (
            "Where one step has a left and a right row, jack both ends at the same time,"
            " and lock both off together."
        )
    if any(jack.single_strand for cable in cables for jack in cable.jacks.values()):
        yield "With a single-strand jack the force is that of one strand; record the mean of the strands."
    for name, bed in results.section("beds").items():
        if bed.detail.temperature and bed.detail.anchorage == "abutments":
            temperature = printer.quantity(bed.detail.temperature.strand, "temperature")
            yield (
                f"Bed {name}: the targets hold for strand at {temperature}."
                " At any other temperature take them from the crew's card, and record it."
            )
