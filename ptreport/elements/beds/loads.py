"""What the strands of all groups together put on the bed and its hardware."""

from collections.abc import Mapping
from itertools import pairwise
from typing import NamedTuple

from ptreport.core.formula import Line, Working
from ptreport.elements.beds.model import Bed
from ptreport.elements.beds.results import HarpLoads, MemberLoads
from ptreport.elements.beds.tensioning import PCI, PCI_AFTER, Setup, Tensioning


class Harping(NamedTuple):
    """The loads of one strand at `force`, by member, and their working."""

    force: float
    members: Mapping[str, HarpLoads]
    working: tuple[Line, ...]


class BedLoads(NamedTuple):
    """`per_strand` is one strand's load on a hold-down, by member and then by group."""

    total: float
    members: Mapping[str, MemberLoads]
    per_strand: Mapping[str, Mapping[str, float]]


def harping(setup: Setup, tensioning: Tensioning) -> Harping:
    force = tensioning.values["P_final"]
    working = Working(P_final=(force, "strand_force"))
    marks = [mark for mark in setup.bed.members if setup.group.harp_depth.get(mark)]
    members = {mark: _harp_loads(setup, working, mark) for mark in marks}
    return Harping(force, members, working.take())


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


def bed_loads(bed: Bed, harpings: Mapping[str, Harping], pulls: Mapping[str, Tensioning]) -> BedLoads:
    """The loads when each group is tensioned as in `pulls`."""
    counts = {name: group.strand_count for name, group in bed.groups.items()}
    total = sum(counts[name] * pull.highest_force for name, pull in pulls.items())
    # Hardware also carries what a strand that was pulled warm gains as it cools.
    scales = {name: pull.highest_force / harpings[name].force for name, pull in pulls.items()}
    by_mark = {
        mark: {name: each.members[mark] for name, each in harpings.items() if mark in each.members}
        for mark in bed.members
    }
    ends = {
        mark: sum(counts[name] * scales[name] * each.end_load for name, each in found.items())
        for mark, found in by_mark.items()
    }
    line = [mark for mark, member in bed.members.items() for _ in range(min(member.quantity, 2))]
    members, per_strand = {}, {}
    for mark, found in by_mark.items():
        if not found:
            continue
        shared = [ends[a] + ends[b] for a, b in pairwise(line) if mark in (a, b) and not bed.gap]
        down = per_strand[mark] = {name: scales[name] * each.hold_down_load for name, each in found.items()}
        members[mark] = MemberLoads(
            ends[mark], max([ends[mark], *shared]), sum(counts[name] * down[name] for name in down)
        )
    return BedLoads(total, members, per_strand)
