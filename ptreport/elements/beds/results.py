"""What the bed stage gives. Values of a group are per strand."""

from collections.abc import Mapping
from typing import NamedTuple

from ptreport.codes.pci_mnl116.corrections import Tensioning, Warming
from ptreport.codes.pci_mnl116.deflection import DeflectionLoads
from ptreport.core.kinds import Elongation, Force, Length, Pressure, StrandForce, Temperature
from ptreport.elements.beds.model import Bed
from ptreport.elements.beds.setups import CapacityName, Setup
from ptreport.pipeline.graph import results_by_id
from ptreport.rules.tolerance import Band


class Limits(NamedTuple):
    """Each is [low, high]."""

    gauge_force: tuple[StrandForce, ...]
    gross_elongation: tuple[Elongation, ...]
    net_elongation: tuple[Elongation, ...]


class Aim(NamedTuple):
    """What the crew pulls to at one strand temperature.

    `allowed` is false, and the card says STOP, if the target passes the capacities in `stopped_by`.
    `capped` is true if the upper limit of the gauge force is cut, to the capacity in `capped_by`.
    """

    temperature: Temperature | None
    corrected: bool
    allowed: bool
    stopped_by: tuple[CapacityName, ...]
    gauge_force: StrandForce
    gauge_pressure: Pressure | None
    gross_elongation: Elongation
    net_elongation: Elongation
    limits: Limits | None
    capped: bool
    capped_by: CapacityName | None
    pressure_limits: tuple[Pressure | None, ...] | None
    gross_reading: Band | None
    net_reading: Band | None
    detail: Tensioning


class CorrectionResult(NamedTuple):
    name: str
    force: StrandForce
    gross_elongation: Elongation
    net_elongation: Elongation


class HarpLoads(NamedTuple):
    """The largest during harping."""

    end_load: StrandForce
    hold_down_load: StrandForce


class HarpedStrand(NamedTuple):
    """The vertical loads of one strand at `force`, by member."""

    force: float
    members: Mapping[str, DeflectionLoads]


class GroupDetail(NamedTuple):
    """The group at the design temperature."""

    setup: Setup
    warming: Warming | None
    tensioning: Tensioning
    target: Aim
    harped: HarpedStrand


class GroupResult(NamedTuple):
    """`strand_length` is that while it is tensioned; `harped_length` that in its final place."""

    strand_length: Length
    harped_length: Length
    design_force: StrandForce
    basic_elongation: Elongation
    harping_force: StrandForce
    corrections: tuple[CorrectionResult, ...]
    gauge_force: StrandForce
    final_force: StrandForce
    jack_force: Force
    gauge_pressure: Pressure | None
    initial_pressure: Pressure | None
    strokes: int | None
    gross_elongation: Elongation
    net_elongation: Elongation
    limits: Limits | None
    members: Mapping[str, HarpLoads]
    card: tuple[Aim, ...]
    detail: GroupDetail


class MemberLoads(NamedTuple):
    """Of all strands. `hold_up_load` adds the neighbour's end where members stand with no gap."""

    end_load: Force
    hold_up_load: Force
    hold_down_load: Force


class BedResult(NamedTuple):
    strand_count: int
    total_force: Force
    groups: Mapping[str, GroupResult]
    members: Mapping[str, MemberLoads]
    detail: Bed


BED_RESULTS = results_by_id("beds", BedResult)
