"""Tension each group of each bed, and judge strands, hardware and jack."""

import math
from collections.abc import Mapping

from ptreport.codes.pci_mnl116.corrections import Correction, Tensioning, Warming
from ptreport.core.words import Message
from ptreport.elements.beds.aims import aims_of, card_row, card_temperatures, pressure
from ptreport.elements.beds.loads import BedLoads, bed_loads, harped_strand
from ptreport.elements.beds.model import BEDS, Bed
from ptreport.elements.beds.results import (
    BED_RESULTS,
    Aim,
    BedResult,
    CorrectionResult,
    GroupDetail,
    GroupResult,
    HarpLoads,
)
from ptreport.elements.beds.setups import Setup, bed_variables, set_up
from ptreport.elements.beds.targets import (
    BED_HOLD_DOWN_LOAD,
    BED_HOLD_DOWN_STRAND_LOAD,
    BED_HOLD_UP_LOAD,
    BED_INITIAL_FORCE,
    BED_STRAND_STRESS,
    BED_TOTAL_FORCE,
    TARGETS,
)
from ptreport.elements.beds.tensioning import tension, warming_at
from ptreport.materials.equipment import check_jack, steel_variables
from ptreport.materials.model import JACKS, STRANDS, Jack, Strand
from ptreport.pipeline.graph import Inputs, Outcome, Stage, for_each
from ptreport.rules.judge import Judge
from ptreport.rules.places import Locator, by_name

AFTER_HARPING = Locator("state", "after_harping", Message("after harping"))


def _run(inputs: Inputs) -> Outcome[Mapping[str, BedResult]]:
    strands, jacks = inputs[STRANDS], inputs[JACKS]
    return for_each(
        inputs, BEDS, lambda _, bed, judge: _bed(bed, strands, jacks[bed.jack] if bed.jack else None, judge)
    )


def _bed(bed: Bed, strands: Mapping[str, Strand], jack: Jack | None, judge: Judge) -> BedResult:
    judge.require_cover("bed", TARGETS)
    temperature = bed.temperature.strand if bed.temperature else None
    warming = warming_at(bed, temperature, judge)
    setups = [set_up(name, bed, strands[group.strand], jack, judge) for name, group in bed.groups.items()]
    pulls = {setup.name: _design_pull(setup, warming, judge) for setup in setups}
    harped = {setup.name: harped_strand(setup, pulls[setup.name].final_force) for setup in setups}
    loads = bed_loads(bed, harped, pulls)
    aims = aims_of(setups, pulls, loads, temperature)
    rows = []
    if bed.temperature and warming:
        rows = [
            aims if row == temperature else card_row(setups, harped, row, judge)
            for row in card_temperatures(warming, bed.temperature.card, judge.rulebook.units)
        ]
    groups = {}
    for setup in setups:
        name = setup.name
        _check_strand(setup, pulls[name], judge)
        detail = GroupDetail(setup, warming, pulls[name], aims[name], harped[name])
        groups[name] = _group(detail, card=tuple(row[name] for row in rows))
    if bed.jack and jack:
        check_jack(judge, bed.jack, jack, [group.jack_force for group in groups.values()], bed.stressing_date)
    _note_assumptions(bed, judge)
    _check_loads(bed, loads, judge)
    count = sum(group.strand_count for group in bed.groups.values())
    return BedResult(count, loads.total, groups, loads.members, bed)


def _design_pull(setup: Setup, warming: Warming | None, judge: Judge) -> Tensioning:
    """The pull at the design temperature. A group that leaves nothing to pull is refused."""
    pull, path, initial_force = tension(setup, warming), ("groups", setup.name), setup.group.initial_force
    basic = pull.basic
    if initial_force >= basic.design_force:
        raise judge.refuse((*path, "initial_force"), "is not below the design force", "give it per strand")
    if setup.harped_afterwards and basic.added_length >= basic.elongation:
        what = (
            f"harping alone would stretch the strand by {100 * basic.added_length / basic.elongation:.0f} %"
            " of its design elongation, which leaves nothing to pull"
        )
        remedy = "harp before tensioning, harp less deeply, or use a longer bed"
        raise judge.refuse((*path, "harp_depth"), what, remedy)
    if pull.gauge_force <= initial_force or pull.net_elongation <= 0:
        what = "with its corrections, nothing is left to pull"
        raise judge.refuse(path, what, "check the forces, depths and temperatures")
    return pull


def _group(detail: GroupDetail, card: tuple[Aim, ...]) -> GroupResult:
    setup, pull, aim = detail.setup, detail.tensioning, detail.target
    stroke = setup.jack.stroke if setup.jack else None
    return GroupResult(
        strand_length=pull.basic.length,
        harped_length=setup.bed.length + pull.basic.added_length,
        design_force=pull.basic.design_force,
        basic_elongation=pull.basic.elongation,
        harping_force=pull.final_force - pull.gauge_force,
        corrections=tuple(map(_correction, pull.corrections)),
        gauge_force=pull.gauge_force,
        final_force=pull.final_force,
        jack_force=pull.gauge_force * setup.strands_on_jack,
        gauge_pressure=aim.gauge_pressure,
        initial_pressure=pressure(setup, setup.group.initial_force),
        strokes=math.ceil(pull.gross_elongation / stroke - 1e-9) if stroke else None,
        gross_elongation=pull.gross_elongation,
        net_elongation=pull.net_elongation,
        limits=aim.limits,
        members={
            mark: HarpLoads(end_load=loads.end.value, hold_down_load=loads.hold_down.value)
            for mark, loads in detail.harped.members.items()
        },
        card=card,
        detail=detail,
    )


def _correction(correction: Correction) -> CorrectionResult:
    gross = correction.elongation.value if correction.elongation else 0.0
    return CorrectionResult(
        correction.title,
        force=correction.force.value if correction.force else 0.0,
        gross_elongation=gross,
        net_elongation=0.0 if correction.lost_in_seating else gross,
    )


def _check_strand(setup: Setup, pull: Tensioning, judge: Judge) -> None:
    steel, group, part = steel_variables(setup.strand), by_name("group", setup.name), f".groups.{setup.name}"
    where = [group, AFTER_HARPING] if setup.harped_afterwards else [group]
    judge.check(BED_STRAND_STRESS, pull.highest_force / setup.strand.area, steel, where, part=part)
    share = setup.group.initial_force / pull.basic.design_force
    judge.check(BED_INITIAL_FORCE, share, steel, [group], part=part)


def _check_loads(bed: Bed, loads: BedLoads, judge: Judge) -> None:
    capacities = bed_variables(bed)
    judge.check(BED_TOTAL_FORCE, loads.total, capacities)
    for mark, member in loads.members.items():
        where, part = [by_name("member", mark)], f".members.{mark}"
        per_strand = max(loads.per_strand[mark].values())
        judge.check(BED_HOLD_DOWN_LOAD, member.hold_down_load, capacities, where, part=part)
        judge.check(BED_HOLD_DOWN_STRAND_LOAD, per_strand, capacities, where, part=part)
        judge.check(BED_HOLD_UP_LOAD, member.hold_up_load, capacities, where, part=part)


def _note_assumptions(bed: Bed, judge: Judge) -> None:
    if bed.temperature is None and bed.anchorage == "abutments":
        judge.default(("temperature",), Message("no thermal correction"))
    if bed.jacking == "multi_strand" and len(bed.groups) > 1:
        judge.warn(
            ("jacking",),
            Message("each group is taken to have a ram of its own, and all to be pulled at once"),
            Message("check that the plant works so: groups on one ram must have the same travel"),
        )


STAGE = Stage(BED_RESULTS, (BEDS, STRANDS, JACKS), _run)
