"""Targets and limits for the crew, at the design temperature and over a range."""

from collections.abc import Mapping, Sequence

from ptreport.core.printing import Printer
from ptreport.elements.beds.capacities import STRAND, Capacity, own_capacities, shared_capacities
from ptreport.elements.beds.loads import Harping, bed_loads, harping
from ptreport.elements.beds.results import Aim, BedResult, Limits
from ptreport.elements.beds.tensioning import Setup, Tensioning, tension
from ptreport.materials.equipment import gauge_pressure

CARD_RANGE = {"SI": range(-10, 41, 5), "US": range(20, 101, 10)}


def pressure(setup: Setup, strand_force: float) -> float | None:
    return gauge_pressure(setup.jack, strand_force * setup.strands_on_jack) if setup.jack else None


def targets(
    setups: Sequence[Setup], harpings: Mapping[str, Harping], temperature: float | None
) -> dict[str, Aim]:
    """Each group's target, held to every capacity with all groups pulled at this temperature."""
    pulls = {setup.name: tension(setup, temperature) for setup in setups}
    loads = bed_loads(setups[0].bed, harpings, pulls)
    found = {}
    for setup in setups:
        pull = pulls[setup.name]
        capacities = [*own_capacities(setup, pull), *shared_capacities(setup, pull, loads)]
        found[setup.name] = _target(setup, pull, temperature, capacities)
    return found


def targets_at(bed: BedResult, temperature: float | None) -> dict[str, Aim]:
    """The row of each group's card for any temperature, to compare a record with."""
    details = [group.detail for group in bed.groups.values()]
    harpings = {detail.setup.name: harping(detail.setup, detail.tensioning) for detail in details}
    return targets([detail.setup for detail in details], harpings, temperature)


def _gauge_limits(
    gauge: float, percent: float, capacities: Sequence[Capacity]
) -> tuple[tuple[float, float], str | None]:
    """The tolerance band within the capacities, and the one that cuts its upper limit."""
    low, high, capped_by = gauge * (1 - percent), gauge * (1 + percent), None
    for capacity in capacities:
        # Equipment that the target itself passes means STOP, or a waiver, and leaves no band to cut to.
        if capacity.name == STRAND or capacity.allows(gauge):
            low = max(low, capacity.low)
            if capacity.high < high:
                high, capped_by = capacity.high, capacity.name
    return (min(low, high), high), capped_by


def _target(
    setup: Setup, tensioning: Tensioning, temperature: float | None, capacities: Sequence[Capacity]
) -> Aim:
    values, tolerance = tensioning.values, setup.tolerance
    gauge, gross, net = values["P_gauge"], values["Delta_gross"], values["Delta_net"]
    stopped_by = tuple(capacity.name for capacity in capacities if not capacity.allows(gauge))
    limits, capped_by = None, None
    if tolerance:
        force, capped_by = _gauge_limits(gauge, tolerance.percent, capacities)
        limits = Limits(force, tolerance.limits(gross), tolerance.limits(net))
    return Aim(
        temperature=temperature,
        corrected="F_T" in values.terms,
        allowed=not stopped_by,
        stopped_by=stopped_by,
        gauge_force=gauge,
        gauge_pressure=pressure(setup, gauge),
        gross_elongation=gross,
        net_elongation=net,
        limits=limits,
        capped=capped_by is not None,
        capped_by=capped_by,
        pressure_limits=tuple(pressure(setup, force) for force in limits.gauge_force)
        if limits and setup.jack
        else None,
        gross_reading=tolerance.band(gross) if tolerance else None,
        net_reading=tolerance.band(net) if tolerance else None,
    )


def cards(setups: Sequence[Setup], harpings: Mapping[str, Harping]) -> dict[str, tuple[Aim, ...]]:
    """The rows of each group's card, from the coldest to the warmest."""
    rows = [targets(setups, harpings, temperature) for temperature in _card_temperatures(setups[0])]
    return {setup.name: tuple(row[setup.name] for row in rows) for setup in setups}


def _card_temperatures(setup: Setup) -> list[float]:
    """The correction jumps at the threshold, so the rows include both of its edges."""
    given = setup.bed.temperature
    if given is None or not setup.follows_temperature:
        return []
    printer = Printer(setup.judge.rulebook.units)
    listed = given.card or [printer.to_si(degrees, "temperature") for degrees in CARD_RANGE[printer.system]]
    edges = [given.concrete + sign * setup.threshold for sign in (-1, 1)]
    temperatures = [*listed, given.concrete, *(edge for edge in edges if min(listed) < edge < max(listed))]
    # One row for each printed temperature; the design one replaces any that would print alike.
    rows = {
        printer.number(temperature, "temperature"): temperature
        for temperature in (*temperatures, given.strand)
    }
    return sorted(rows.values())
