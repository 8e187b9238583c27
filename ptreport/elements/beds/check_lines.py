"""The lines that give the value of each of a bed's checks, and its gauge pressures."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from itertools import pairwise

from ptreport.codes.pci_mnl116.deflection import DeflectionLoads
from ptreport.core.formula import Line, TitledLines, Working
from ptreport.core.words import Message
from ptreport.elements.beds.loads import harped_strand
from ptreport.elements.beds.results import BedResult, GroupDetail
from ptreport.elements.beds.targets import BED_INITIAL_FORCE, BED_STRAND_STRESS
from ptreport.elements.jack_working import calibration_age, derive_pressure, derive_ram_force
from ptreport.elements.sums import derive_sum
from ptreport.materials.targets import JACK_CALIBRATED_FORCE, JACK_FORCE
from ptreport.rules.check import Check
from ptreport.rules.targets import Target

# One strand's vertical loads at its highest force, by member and then by group.
StrandLoads = Mapping[str, Mapping[str, DeflectionLoads]]


def strand_loads(bed: BedResult) -> StrandLoads:
    by_group = {
        name: harped_strand(group.detail.setup, group.detail.tensioning.highest_force).members
        for name, group in bed.groups.items()
    }
    return {
        mark: {name: loads[mark] for name, loads in by_group.items() if mark in loads} for mark in bed.members
    }


def strand_blocks(bed: BedResult, checks: Sequence[Check], worked: Collection[str]) -> Iterator[TitledLines]:
    """For the groups that are `worked` in full, and for any other that one of the checks is about."""
    for name, group in bed.groups.items():
        own = [check for check in checks if check.place.get("group") == name]
        on_jack = [check for check in checks if _is_on(check, JACK_FORCE, JACK_CALIBRATED_FORCE)]
        working, in_full = known_of(group.detail), name in worked
        if in_full or any(_is_on(check, BED_STRAND_STRESS) for check in own):
            _strand_stress(working, group.detail)
        if in_full or any(_is_on(check, BED_INITIAL_FORCE) for check in own):
            working.derive("r_0", "P_0 / P", "percent", Message("Initial force over design force"))
        # Of several groups with the same force on the jack, one is enough.
        first = next(other for other, each in bed.groups.items() if each.jack_force == group.jack_force)
        if in_full or (name == first and any(check.value == group.jack_force for check in on_jack)):
            _jack(working, group.detail)
        if lines := working.take():
            yield TitledLines(Message("Group: {name}", name=name), lines)


def _is_on(check: Check, *targets: Target) -> bool:
    return check.detail is not None and any(check.detail.target is target for target in targets)


def known_of(group: GroupDetail) -> Working:
    pull = group.tensioning
    return pull.basic.known.branch(
        P_gauge=(pull.gauge_force, "strand_force"),
        P_final=(pull.final_force, "strand_force"),
        N_g=(group.setup.group.strand_count, "count"),
    )


def _strand_stress(working: Working, group: GroupDetail) -> None:
    text = "max(P_final, P)" if group.setup.harped_afterwards else "max(P_gauge, P)"
    working.derive("P_max", text, "strand_force", Message("Highest force, at least the design force"))
    working.derive("f_max", "P_max / A", "stress", Message("Strand stress with all corrections"))


def _jack(working: Working, group: GroupDetail) -> None:
    setup = group.setup
    count = "N_g * " if setup.strands_on_jack > 1 else ""
    if setup.jack or count:
        derive_ram_force(working, f"{count}P_gauge")
    if setup.jack:
        derive_pressure(working, setup.jack)
        initial = "P_0"
        if count:
            initial = "F_0"
            derive_ram_force(working, f"{count}P_0", Message("Initial force on the jack"), initial)
        derive_pressure(working, setup.jack, initial, Message("Pressure at the initial force"), "p_0")


def age_lines(bed: BedResult) -> tuple[Line, ...]:
    name, jack = bed.detail.jack, next(iter(bed.groups.values())).detail.setup.jack
    return calibration_age(name, jack, bed.detail.stressing_date) if name and jack else ()


def total_lines(bed: BedResult) -> tuple[Line, ...]:
    working, terms = Working(), []
    for name, number in _numbers(bed).items():
        detail = bed.groups[name].detail
        working.know(f"N_{number}", detail.setup.group.strand_count, "count")
        working.know(f"P_max_{number}", detail.tensioning.highest_force, "strand_force")
        terms.append(f"N_{number} * P_max_{number}")
    derive_sum(working, "F_tot", terms, "force", Message("Force on the bed"))
    return working.take()


def hardware_blocks(
    bed: BedResult, loads: StrandLoads, marks: Collection[str], *, every_group: bool
) -> Iterator[TitledLines]:
    """For the members of these marks. One strand is worked for every group, or for the heaviest."""
    for mark, by_group in loads.items():
        if mark not in marks:
            continue
        working, numbers = Working(), _numbers(bed)
        heaviest = max(by_group, key=lambda name: by_group[name].hold_down.value)
        for name, each in by_group.items():
            number = numbers[name]
            working.know(f"N_{number}", bed.detail.groups[name].strand_count, "count")
            for line in each:
                working.know(f"{line.name}_{number}", line.value, line.kind)
                if every_group or name == heaviest:
                    working.adopt(_of_group(line, number))
        ends, downs = (
            [f"N_{numbers[name]} * {load}_{numbers[name]}" for name in by_group]
            for load in ("V_end", "V_down")
        )
        derive_sum(working, "R_down", downs, "force", Message("Load of all strands on a hold-down"))
        derive_sum(working, "R_end", ends, "force", Message("Load of all strands at each end"))
        _hold_up(working, bed, mark)
        yield TitledLines(Message("Member {mark}", mark=mark), working.take())


def _numbers(bed: BedResult) -> dict[str, int]:
    """A group's number is the subscript of its symbols."""
    return {name: number for number, name in enumerate(bed.groups, 1)}


def _of_group(line: Line, number: int) -> Line:
    label = Message("{load}, per strand", load=line.label)
    line = line.renamed("P_final", f"P_max_{number}", label).renamed("V_end", f"V_end_{number}", label)
    return line._replace(name=f"{line.name}_{number}")


def _hold_up(working: Working, bed: BedResult, mark: str) -> None:
    members = bed.detail.members
    in_line = [other for other, member in members.items() for _ in range(min(member.quantity, 2))]
    beside = [b if a == mark else a for a, b in pairwise(in_line) if mark in (a, b) and not bed.detail.gap]
    text, label = "R_end", Message("Load on a hold-up")
    if loaded := [other for other in beside if other in bed.members]:
        neighbour = max(loaded, key=lambda other: bed.members[other].end_load)
        working.let(R_adj=(bed.members[neighbour].end_load, "force"))
        text, label = (
            "R_end + R_adj",
            Message("Load on the hold-up that is shared with {mark}", mark=neighbour),
        )
    working.derive("R_up", text, "force", label)
