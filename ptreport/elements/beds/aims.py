"""Targets and limits for the crew, at the design temperature and over a range."""

from collections.abc import Mapping, Sequence

from ptreport.codes.pci_mnl116.corrections import Tensioning, Warming
from ptreport.core.printing import Printer
from ptreport.core.units import System
from ptreport.elements.beds.capacities import Capacity, own_capacities, shared_capacities
from ptreport.elements.beds.loads import BedLoads, bed_loads
from ptreport.elements.beds.model import BEDS
from ptreport.elements.beds.results import Aim, BedResult, HarpedStrand, Limits
from ptreport.elements.beds.setups import CapacityName, Setup
from ptreport.elements.beds.tensioning import tension, warming_at
from ptreport.materials.equipment import gauge_pressure
from ptreport.rules.judge import Judge

# In degrees Celsius and Fahrenheit.
CARD_RANGE: dict[System, range] = {"SI": range(-10, 41, 5), "US": range(20, 101, 10)}


def pressure(setup: Setup, strand_force: float) -> float | None:
    """The gauge pressure for this force in each strand on the jack. None without a jack."""
    return gauge_pressure(setup.jack, strand_force * setup.strands_on_jack) if setup.jack else None


def aims_of(
    setups: Sequence[Setup], pulls: Mapping[str, Tensioning], loads: BedLoads, temperature: float | None
) -> dict[str, Aim]:
    """Each group's target, held to every capacity with all groups pulled as in `pulls`."""
    return {setup.name: _aim(setup, pulls[setup.name], loads, temperature) for setup in setups}


def card_row(
    setups: Sequence[Setup], harped: Mapping[str, HarpedStrand], temperature: float | None, judge: Judge
) -> dict[str, Aim]:
    """Each group's target with all strand at this temperature."""
    bed = setups[0].bed
    warming = warming_at(bed, temperature, judge)
    pulls = {setup.name: tension(setup, warming) for setup in setups}
    return aims_of(setups, pulls, bed_loads(bed, harped, pulls), temperature)


def targets_at(bed: BedResult, temperature: float | None, record_judge: Judge) -> dict[str, Aim]:
    """The row of each group's card for any temperature, to compare a record with."""
    # A record has the id of its bed, and what the rules say of the temperature is said of the bed.
    path = (BEDS.name, *record_judge.path[1:])
    judge = Judge(record_judge.rulebook, path, record_judge.findings, bed.detail.code)
    setups = [group.detail.setup for group in bed.groups.values()]
    harped = {name: group.detail.harped for name, group in bed.groups.items()}
    return card_row(setups, harped, temperature, judge)


def card_temperatures(design: Warming, asked: Sequence[float], units: System) -> list[float]:
    """The rows of a card from the coldest to the warmest, over the usual range unless some are `asked`."""
    printer = Printer(units)
    listed = asked or [printer.to_si(degrees, "temperature") for degrees in CARD_RANGE[units]]
    # The correction jumps at the threshold, so the rows include both of its edges.
    edges = (design.concrete - design.threshold, design.concrete + design.threshold)
    temperatures = [*listed, design.concrete, *(edge for edge in edges if min(listed) < edge < max(listed))]
    # One row for each printed temperature; the design one replaces any that would print alike.
    rows = {
        printer.number(temperature, "temperature"): temperature
        for temperature in (*temperatures, design.strand)
    }
    return sorted(rows.values())


def _aim(setup: Setup, pull: Tensioning, loads: BedLoads, temperature: float | None) -> Aim:
    capacities = [*own_capacities(setup, pull), *shared_capacities(setup, pull, loads)]
    gauge, gross, net = pull.gauge_force, pull.gross_elongation, pull.net_elongation
    stopped_by = tuple(capacity.name for capacity in capacities if not capacity.allows(gauge))
    limits, capped_by, pressure_limits = None, None, None
    if tolerance := setup.tolerance:
        forces, capped_by = _gauge_limits(gauge, tolerance.percent, capacities)
        limits = Limits(forces, tolerance.limits(gross), tolerance.limits(net))
        if setup.jack:
            pressure_limits = tuple(pressure(setup, force) for force in forces)
    return Aim(
        temperature=temperature,
        corrected=pull.corrected_for_temperature,
        allowed=not stopped_by,
        stopped_by=stopped_by,
        gauge_force=gauge,
        gauge_pressure=pressure(setup, gauge),
        gross_elongation=gross,
        net_elongation=net,
        limits=limits,
        capped=capped_by is not None,
        capped_by=capped_by,
        pressure_limits=pressure_limits,
        gross_reading=tolerance.band(gross) if tolerance else None,
        net_reading=tolerance.band(net) if tolerance else None,
        detail=pull,
    )


def _gauge_limits(
    gauge: float, percent: float, capacities: Sequence[Capacity]
) -> tuple[tuple[float, float], CapacityName | None]:
    """The tolerance band within the capacities, and the one that cuts its upper limit."""
    low, high, capped_by = gauge * (1 - percent), gauge * (1 + percent), None
    for capacity in capacities:
        # Equipment that the target itself passes means STOP, or a waiver, and leaves no band to cut to.
        if capacity.name == "strand_stress" or capacity.allows(gauge):
            low = max(low, capacity.low)
            if capacity.high < high:
                high, capped_by = capacity.high, capacity.name
    return (min(low, high), high), capped_by
