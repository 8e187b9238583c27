"""Targets and limits for the crew, at the design temperature and over a range."""

import math

from ptreport.pipeline.beds.results import Limits, Target
from ptreport.pipeline.beds.tensioning import Setup, Tensioning, tension
from ptreport.pipeline.equipment import gauge_pressure
from ptreport.printing import Printer
from ptreport.rules.tolerance import ON_THE_LIMIT

CARD_RANGE = {"SI": range(-10, 41, 5), "US": range(20, 101, 10)}


def pressure(setup: Setup, strand_force: float) -> float | None:
    return gauge_pressure(setup.jack, strand_force * setup.strands_on_jack) if setup.jack else None


def target(setup: Setup, tensioning: Tensioning, temperature: float | None) -> Target:
    values, tolerance, cap = tensioning.values, setup.tolerance, setup.cap or math.inf
    gauge, gross, net = values["P_gauge"], values["Delta_gross"], values["Delta_net"]
    limits = None
    # The cap holds for the highest force, so whatever comes after the pull is taken off it.
    gauge_cap = cap - (tensioning.highest_force - gauge)
    if tolerance:
        force = (
            min(gauge * (1 - tolerance.percent), gauge_cap),
            min(gauge * (1 + tolerance.percent), gauge_cap),
        )
        limits = Limits(force, tolerance.limits(gross), tolerance.limits(net))
    return Target(
        temperature=temperature,
        corrected="F_T" in values.terms,
        allowed=tensioning.highest_force <= cap * (1 + ON_THE_LIMIT),
        gauge_force=gauge,
        gauge_pressure=pressure(setup, gauge),
        gross_elongation=gross,
        net_elongation=net,
        limits=limits,
        capped=bool(tolerance and gauge_cap < gauge * (1 + tolerance.percent)),
        pressure_limits=tuple(pressure(setup, force) for force in limits.gauge_force)
        if limits and setup.jack
        else None,
        gross_reading=tolerance.band(gross) if tolerance else None,
        net_reading=tolerance.band(net) if tolerance else None,
    )


def target_at(setup: Setup, temperature: float | None) -> Target:
    return target(setup, tension(setup, temperature), temperature)


def card(setup: Setup) -> tuple[Target, ...]:
    """The correction jumps at the threshold, so the rows include both of its edges."""
    given = setup.bed.temperature
    if given is None or not setup.follows_temperature:
        return ()
    printer = Printer(setup.judge.rulebook.units)
    listed = given.card or [printer.to_si(degrees, "temperature") for degrees in CARD_RANGE[printer.system]]
    edges = [given.concrete + sign * setup.threshold for sign in (-1, 1)]
    temperatures = [*listed, given.concrete, *(edge for edge in edges if min(listed) < edge < max(listed))]
    # One row for each printed temperature; the design one replaces any that would print alike.
    rows = {
        printer.number(temperature, "temperature"): temperature
        for temperature in (*temperatures, given.strand)
    }
    return tuple(target_at(setup, temperature) for temperature in sorted(rows.values()))
