"""What the strands of all groups together put on the bed and its hardware."""

from collections.abc import Mapping
from itertools import pairwise
from typing import NamedTuple

from ptreport.codes.pci_mnl116.corrections import Tensioning
from ptreport.codes.pci_mnl116.deflection import deflection_loads
from ptreport.elements.beds.model import Bed
from ptreport.elements.beds.results import HarpedStrand, MemberLoads
from ptreport.elements.beds.setups import Setup
from ptreport.elements.beds.tensioning import slopes_of


class BedLoads(NamedTuple):
    """`per_strand` is one strand's load on a hold-down, by member and then by group."""

    total: float
    members: Mapping[str, MemberLoads]
    per_strand: Mapping[str, Mapping[str, float]]


def harped_strand(setup: Setup, force: float) -> HarpedStrand:
    """The vertical loads of one strand of the group at this final force."""
    members = {}
    for slopes in slopes_of(setup):
        member = setup.bed.members[slopes.mark]
        members[slopes.mark] = deflection_loads(
            force,
            slopes,
            member_length=member.length,
            one_hold_down=member.has_one_hold_down,
            harped_afterwards=setup.harped_afterwards,
        )
    return HarpedStrand(force, members)


def bed_loads(bed: Bed, harped: Mapping[str, HarpedStrand], pulls: Mapping[str, Tensioning]) -> BedLoads:
    """The loads when each group is tensioned as in `pulls`."""
    counts = {name: group.strand_count for name, group in bed.groups.items()}
    total = sum(counts[name] * pull.highest_force for name, pull in pulls.items())
    # Hardware also carries what a strand that was pulled warm gains as it cools.
    scales = {name: pull.highest_force / harped[name].force for name, pull in pulls.items()}
    by_mark = {
        mark: {name: each.members[mark] for name, each in harped.items() if mark in each.members}
        for mark in bed.members
    }
    ends = {
        mark: sum(counts[name] * scales[name] * each.end.value for name, each in found.items())
        for mark, found in by_mark.items()
    }
    # Two members of each mark are enough to give every pair of neighbours.
    in_line = [mark for mark, member in bed.members.items() for _ in range(min(member.quantity, 2))]
    members, per_strand = {}, {}
    for mark, found in by_mark.items():
        if not found:
            continue
        shared = [ends[a] + ends[b] for a, b in pairwise(in_line) if mark in (a, b) and not bed.gap]
        per_strand[mark] = {name: scales[name] * each.hold_down.value for name, each in found.items()}
        members[mark] = MemberLoads(
            end_load=ends[mark],
            hold_up_load=max([ends[mark], *shared]),
            hold_down_load=sum(counts[name] * load for name, load in per_strand[mark].items()),
        )
    return BedLoads(total, members, per_strand)
