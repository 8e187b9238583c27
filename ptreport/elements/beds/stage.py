"""Tension each group of each bed, and judge strands, hardware and jack."""

import math
from collections.abc import Mapping

from ptreport.elements.beds.aims import cards, pressure, targets
from ptreport.elements.beds.capacities import bed_variables
from ptreport.elements.beds.loads import BedLoads, Harping, bed_loads, harping
from ptreport.elements.beds.model import BEDS, Bed
from ptreport.elements.beds.results import (
    BED_RESULTS,
    Aim,
    BedResult,
    CorrectionResult,
    GroupDetail,
    GroupResult,
)
from ptreport.elements.beds.targets import (
    BED_HOLD_DOWN_LOAD,
    BED_HOLD_DOWN_STRAND_LOAD,
    BED_HOLD_UP_LOAD,
    BED_INITIAL_FORCE,
    BED_STRAND_STRESS,
    BED_TOTAL_FORCE,
    TARGETS,
)
from ptreport.elements.beds.tensioning import Setup, Tensioning, tension
from ptreport.materials.equipment import check_jack, steel_variables
from ptreport.materials.model import JACKS, STRANDS
from ptreport.pipeline.graph import Inputs, Outcome, Stage, for_each
from ptreport.rules.judge import Judge


def _run(inputs: Inputs) -> Outcome[Mapping[str, BedResult]]:
    strands, jacks = inputs[STRANDS], inputs[JACKS]

    def calculate(_: str, bed: Bed, judge: Judge) -> BedResult:
        judge.require_cover("bed", TARGETS)
        jack = jacks[bed.jack] if bed.jack else None
        setups = [
            Setup(name, bed, group, strands[group.strand], jack, judge) for name, group in bed.groups.items()
        ]
        temperature = bed.temperature.strand if bed.temperature else None
        pulls = {setup.name: _design_pull(setup, temperature) for setup in setups}
        harpings = {setup.name: harping(setup, pulls[setup.name]) for setup in setups}
        aims, rows = targets(setups, harpings, temperature), cards(setups, harpings)
        groups = {
            s.name: _group(s, pulls[s.name], harpings[s.name], aims[s.name], rows[s.name]) for s in setups
        }
        if bed.jack and jack:
            check_jack(
                judge, bed.jack, jack, [group.jack_force for group in groups.values()], bed.stressing_date
            )
        return _bed(bed, groups, bed_loads(bed, harpings, pulls), judge)

    return for_each(inputs, BEDS, calculate)


def _design_pull(setup: Setup, temperature: float | None) -> Tensioning:
    tensioning = tension(setup, temperature)
    if tensioning.values["P_gauge"] <= setup.group.initial_force or tensioning.values["Delta_net"] <= 0:
        raise setup.judge.refuse(
            ("groups", setup.name),
            "with its corrections, nothing is left to pull",
            "check the forces, depths and temperatures",
        )
    return tensioning


def _group(
    setup: Setup, tensioning: Tensioning, harp: Harping, aim: Aim, card: tuple[Aim, ...]
) -> GroupResult:
    bed, group, judge, values = setup.bed, setup.group, setup.judge, tensioning.values
    variables, part = steel_variables(setup.strand), f".groups.{setup.name}"
    where = setup.name + (", after harping" if setup.harped_afterwards else "")
    judge.check(BED_STRAND_STRESS, tensioning.highest_force / setup.strand.area, variables, where, part=part)
    judge.check(BED_INITIAL_FORCE, group.initial_force / values["P"], variables, setup.name, part=part)
    corrections = [
        CorrectionResult(
            c.title, values[c.force] if c.force else 0.0, gross, 0.0 if c.lost_in_seating else gross
        )
        for c in tensioning.corrections
        for gross in [values[c.elongation] if c.elongation else 0.0]
    ]
    stroke = setup.jack and setup.jack.stroke
    return GroupResult(
        strand_length=values["L"],
        harped_length=bed.length + values["DeltaL"],
        design_force=values["P"],
        basic_elongation=values["Delta_b"],
        harping_force=values["P_final"] - aim.gauge_force,
        corrections=tuple(corrections),
        gauge_force=aim.gauge_force,
        final_force=values["P_final"],
        jack_force=aim.gauge_force * setup.strands_on_jack,
        gauge_pressure=aim.gauge_pressure,
        initial_pressure=pressure(setup, group.initial_force),
        strokes=math.ceil(aim.gross_elongation / stroke - 1e-9) if stroke else None,
        gross_elongation=aim.gross_elongation,
        net_elongation=aim.net_elongation,
        limits=aim.limits,
        members=harp.members,
        card=card,
        detail=GroupDetail(setup, tensioning, aim, harp.working),
    )


def _bed(bed: Bed, groups: Mapping[str, GroupResult], loads: BedLoads, judge: Judge) -> BedResult:
    if bed.temperature is None and bed.anchorage == "abutments":
        judge.default(("temperature",), "no thermal correction")
    if bed.jacking == "multi_strand" and len(groups) > 1:
        what = "each group is taken to have a ram of its own, and all to be pulled at once"
        judge.warn(
            ("jacking",), what, "check that the plant works so: groups on one ram must have the same travel"
        )
    capacities = bed_variables(bed)
    judge.check(BED_TOTAL_FORCE, loads.total, capacities)
    for mark, member in loads.members.items():
        part, per_strand = f".members.{mark}", max(loads.per_strand[mark].values())
        judge.check(BED_HOLD_DOWN_LOAD, member.hold_down_load, capacities, mark, part=part)
        judge.check(BED_HOLD_DOWN_STRAND_LOAD, per_strand, capacities, mark, part=part)
        judge.check(BED_HOLD_UP_LOAD, member.hold_up_load, capacities, mark, part=part)
    count = sum(group.strand_count for group in bed.groups.values())
    return BedResult(count, loads.total, groups, loads.members, bed)


STAGE = Stage(
    BED_RESULTS,
    (
        BEDS,
        STRANDS,
        JACKS,
    ),
    _run,
)
