"""The beds in the blank stressing record: a row for each strand."""

from collections.abc import Iterator

from ptreport.app.sheets.model import SheetRow, agreement_around
from ptreport.core.printing import Printer
from ptreport.core.units import System
from ptreport.core.words import say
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
    return SheetRow(
        design=bed,
        mark="",
        step=1,
        end=None,
        force=group.jack_force,
        pressure=group.gauge_pressure,
        datum_pressure=group.initial_pressure,
        dial=setup.jack.dial(units) if setup.jack else None,
        strokes=group.strokes,
        printed=target.net,
        limits=setup.tolerance.accepted(net) if setup.tolerance else None,
        agreement=agreement_around(net, setup.tolerance, setup.agreement_limit),
        gauge_limits=None if low is None or high is None else (low, high),
    )


def temperature_notes(results: Results) -> Iterator[str]:
    """One for each bed whose targets depend on the strand's temperature."""
    printer = Printer(results.project.units)
    for name, bed in results[BEDS].items():
        if bed.temperature and bed.anchorage == "abutments":
            yield say(
                "Bed {name}: the targets hold for strand at {temperature}."
                " At any other temperature take them from the crew's card, and record it.",
                name=name,
                temperature=printer.quantity(bed.temperature.strand, "temperature"),
            )
