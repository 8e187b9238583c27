"""Tension each group of each bed, and judge strands, hardware and jack."""

import math
from collections.abc import Mapping
from itertools import pairwise

from ptreport.formula import Working
from ptreport.pipeline.beds.results import (
    BedResult,
    CorrectionResult,
    GroupDetail,
    GroupResult,
    HarpLoads,
    MemberLoads,
)
from ptreport.pipeline.beds.targets import card, pressure, target
from ptreport.pipeline.beds.tensioning import PCI, PCI_AFTER, Setup, tension
from ptreport.pipeline.equipment import check_jack, steel_variables
from ptreport.pipeline.graph import Outcome, for_each
from ptreport.project.model.beds import Bed
from ptreport.project.model.materials import Jack, Strand
from ptreport.rules.judge import Judge, Rulebook


def run(
    *, beds: Mapping[str, Bed], strands: Mapping[str, Strand], jacks: Mapping[str, Jack], rulebook: Rulebook
) -> Outcome:
    def calculate(_: str, bed: Bed, judge: Judge) -> BedResult:
        judge.require_cover("bed")
        jack = jacks[bed.jack] if bed.jack else None
        groups = {
            name: _group(Setup(name, bed, group, strands[group.strand], jack, judge))
            for name, group in bed.groups.items()
        }
        if bed.jack and jack:
            check_jack(
                judge, bed.jack, jack, [group.jack_force for group in groups.values()], bed.stressing_date
            )
        return _bed(bed, groups, judge)

    return for_each("beds", beds, rulebook, calculate)


def _group(setup: Setup) -> GroupResult:
    bed, group, judge = setup.bed, setup.group, setup.judge
    temperature = bed.temperature.strand if bed.temperature else None
    tensioning = tension(setup, temperature)
    values, aim = tensioning.values, target(setup, tensioning, temperature)
    if aim.gauge_force <= group.initial_force or aim.net_elongation <= 0:
        raise judge.refuse(
            ("groups", setup.name),
            "with its corrections, nothing is left to pull",
            "check the forces, depths and temperatures",
        )
    variables, part = steel_variables(setup.strand), f".groups.{setup.name}"
    where = setup.name + (", after harping" if setup.harped_afterwards else "")
    judge.check(
        "bed.strand_stress", tensioning.highest_force / setup.strand.area, variables, where, part=part
    )
    judge.check("bed.initial_force", group.initial_force / values["P"], variables, setup.name, part=part)
    harp_working = Working(P_final=(values["P_final"], "strand_force"))
    loads = {
        mark: _harp_loads(setup, harp_working, mark) for mark in bed.members if group.harp_depth.get(mark)
    }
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
        members=loads,
        card=card(setup),
        detail=GroupDetail(setup, tensioning, aim, harp_working.take()),
    )


def _harp_loads(setup: Setup, working: Working, mark: str) -> HarpLoads:
    member = setup.bed.members[mark]
    working.let(
        d=(setup.group.harp_depth[mark], "dimension"),
        a=(member.harp_run or 0.0, "length"),
        l=(member.length, "length"),
    )
    end = working.derive("V_end", "P_final * d / a", "strand_force", f"{mark}: load at each end", PCI)
    if member.has_one_hold_down:
        text, label, reference = "2 * V_end", "load on the central hold-down", PCI
    elif setup.harped_afterwards:
        text, label, reference = (
            "P_final * (d / a + d / (l - a))",
            "load on the first hold-down while it alone is deflected",
            PCI_AFTER,
        )
    else:
        text, label, reference = "V_end", "load on each of the two hold-downs", PCI
    return HarpLoads(end, working.derive("V_down", text, "strand_force", f"{mark}: {label}", reference))


def _bed(bed: Bed, groups: Mapping[str, GroupResult], judge: Judge) -> BedResult:
    counts = {name: group.strand_count for name, group in bed.groups.items()}
    if bed.temperature is None and bed.anchorage == "abutments":
        judge.default(("temperature",), "no thermal correction")
    if bed.jacking == "multi_strand" and len(groups) > 1:
        what = "each group is taken to have a ram of its own, and all to be pulled at once"
        judge.warn(
            ("jacking",), what, "check that the plant works so: groups on one ram must have the same travel"
        )
    capacities = {
        "F_bed": bed.capacity,
        "V_down": bed.hold_down_capacity,
        "V_up": bed.hold_up_capacity,
        "V_strand": bed.hold_down_capacity_per_strand,
    }
    total = sum(counts[name] * group.detail.tensioning.highest_force for name, group in groups.items())
    judge.check("bed.total_force", total, capacities)
    # Hardware also carries what a strand that was pulled warm gains as it cools.
    gains = {
        name: group.detail.tensioning.highest_force / group.final_force for name, group in groups.items()
    }
    by_mark = {
        mark: {name: g.members[mark] for name, g in groups.items() if mark in g.members}
        for mark in bed.members
    }
    ends = {
        mark: sum(counts[name] * gains[name] * each.end_load for name, each in found.items())
        for mark, found in by_mark.items()
    }
    line = [mark for mark, member in bed.members.items() for _ in range(min(member.quantity, 2))]
    members = {}
    for mark, found in by_mark.items():
        if not found:
            continue
        shared = [ends[a] + ends[b] for a, b in pairwise(line) if mark in (a, b) and not bed.gap]
        down = {name: gains[name] * each.hold_down_load for name, each in found.items()}
        loads = members[mark] = MemberLoads(
            ends[mark], max([ends[mark], *shared]), sum(counts[name] * down[name] for name in down)
        )
        part = f".members.{mark}"
        judge.check("bed.hold_down_load", loads.hold_down_load, capacities, mark, part=part)
        judge.check("bed.hold_down_strand_load", max(down.values()), capacities, mark, part=part)
        judge.check("bed.hold_up_load", loads.hold_up_load, capacities, mark, part=part)
    return BedResult(sum(counts.values()), total, groups, members, bed)
