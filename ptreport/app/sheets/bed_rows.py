"""The beds in the blank stressing record: a row for each strand."""

from collections.abc import Iterator, Sequence

from ptreport.app.sheets.model import SheetRow, agreement_around, narrow_notes
from ptreport.core.printing import Printer
from ptreport.core.units import System
from ptreport.core.words import say
from ptreport.elements.beds.cards import card_gauge
from ptreport.elements.beds.model import BEDS
from ptreport.elements.beds.results import BED_RESULTS, GroupResult
from ptreport.elements.beds.working import as_read
from ptreport.pipeline.results import Results


def bed_rows(results: Results) -> Iterator[SheetRow]:
    """With the targets at each bed's design temperature."""
    for name, bed in results[BEDS].items():
        groups = results[BED_RESULTS][name].groups
        rows = {key: _group_row(name, group, results.project.units) for key, group in groups.items()}
        yield from (rows[group]._replace(mark=mark) for mark, group in bed.strand_marks.items())


def _group_row(bed: str, group: GroupResult, units: System) -> SheetRow:
    """The row that holds for any strand of the group."""
    setup, net = group.detail.setup, group.net_elongation
    target = as_read(setup, group.detail.target)
    low, high = target.gauge.low, target.gauge.high
    gauge = card_gauge(Printer(units), setup.jack, setup.strands_on_jack)
    marks, dial = gauge.marks(target.gauge), gauge.dial_for(target.gauge)
    return SheetRow(
        design=bed,
        mark="",
        step=1,
        end=None,
        force=group.jack_force,
        printed_force=group.jack_force if dial or marks.target is None else marks.target,
        datum_force=setup.group.initial_force * setup.strands_on_jack,
        pressure=group.gauge_pressure,
        printed_pressure=marks.target if dial else None,
        datum_pressure=gauge.nearest(group.initial_pressure),
        jack=setup.bed.jack,
        dial=dial,
        strokes=group.strokes,
        printed=target.net,
        limits=setup.tolerance.accepted(net) if setup.tolerance else None,
        agreement=agreement_around(net, setup.tolerance, setup.agreement_limit),
        gauge_limits=None if low is None or high is None else (low, high),
        printed_gauge_limits=None if marks.low is None or marks.high is None else (marks.low, marks.high),
    )


def bed_notes(results: Results, rows: Sequence[SheetRow]) -> tuple[str, ...]:
    """Those for the beds that these rows are about."""
    printer = Printer(results.project.units)
    beds = {name: results[BEDS][name] for name in dict.fromkeys(row.design for row in rows)}
    notes = [
        say(
            "The net elongation is the reading after seating less that at the initial force,"
            " added over all strokes. Report a result outside the limits to the engineer before casting."
        )
    ]
    if any(bed.jacking == "multi_strand" for bed in beds.values()):
        notes.append(say("With a multi-strand jack the force is that of all strands of the group."))
    notes += (
        say(
            "{name}: the targets hold for strand at {temperature}."
            " Record the strand’s temperature, and if it differs take the targets from the crew’s card.",
            name=bed.title or say("Bed {name}", name=name),
            temperature=printer.quantity(bed.temperature.strand, "temperature"),
        )
        for name, bed in beds.items()
        if bed.temperature and bed.anchorage == "abutments"
    )
    return (*notes, *narrow_notes(rows))
