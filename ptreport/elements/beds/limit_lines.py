"""The lines that give the limits on a crew's card, before they are rounded."""

from typing import NamedTuple

from ptreport.core.formula import Line, Working
from ptreport.core.words import Message
from ptreport.elements.beds.check_lines import StrandLoads, known_of
from ptreport.elements.beds.results import BedResult
from ptreport.elements.beds.setups import CapacityName
from ptreport.elements.beds.words import capacities_named
from ptreport.rules.tolerance import Tolerance


class CardLimits(NamedTuple):
    """`pressures` are the Min and the Max on the gauge of a named jack, or there are none."""

    group: str
    lines: tuple[Line, ...]
    pressures: tuple[float, ...]


def worked_limits(bed: BedResult, name: str, loads: StrandLoads) -> CardLimits | None:
    """Those of one group at the design temperature. Without a tolerance there are none."""
    group = bed.groups[name]
    setup, aim = group.detail.setup, group.detail.target
    if setup.tolerance is None or aim.limits is None:
        return None
    working, clause = known_of(group.detail), setup.tolerance.rule.clause
    working.let(t=(setup.tolerance.percent, "percent"))
    shared = " / N_g" if setup.strands_on_jack > 1 else ""
    low, high = "(1 - t) * P_gauge", "(1 + t) * P_gauge"
    if aim.capped_by:
        text = _allowed(working, bed, name, loads, aim.capped_by)
        label = Message("Gauge force that reaches {capacity}", capacity=capacities_named([aim.capped_by]))
        working.derive("P_lim", text, "strand_force", label)
        high = f"min({high}, P_lim)"
    least, untouched = aim.limits.gauge_force[0], aim.gauge_force * (1 - setup.tolerance.percent)
    if setup.jack and setup.jack.calibration and aim.allowed and least > untouched:
        working.let(F_cal=(setup.jack.calibration[0].force, "force"))
        low = f"max({low}, F_cal{shared})"
    working.derive("P_hi", high, "strand_force", Message("Max gauge force"), clause)
    # Under a STOP there may be no band left, and the card prints none.
    if aim.allowed:
        working.derive("P_lo", low, "strand_force", Message("Min gauge force"), clause)
    working.let(
        Delta_gross=(group.gross_elongation, "elongation"), Delta_net=(group.net_elongation, "elongation")
    )
    _half_widths(working, setup.tolerance)
    pressures = tuple(each for each in aim.pressure_limits or () if each is not None)
    return CardLimits(name, working.take(), pressures if aim.allowed and len(pressures) == 2 else ())


def _allowed(working: Working, bed: BedResult, name: str, loads: StrandLoads, capacity: CapacityName) -> str:
    """The formula of the gauge force that uses up this capacity, with its terms made known."""
    detail = bed.groups[name].detail
    limit = detail.setup.allowed[capacity]
    working.let(P_max=(detail.tensioning.highest_force, "strand_force"))
    if capacity == "strand_stress":
        working.let(sigma_max=(limit / detail.setup.strand.area, "stress"))
        if detail.tensioning.highest_force == detail.tensioning.gauge_force:
            return "sigma_max * A"
        return "sigma_max * A - (P_max - P_gauge)"
    working.let(R_lim=(limit, "force"))
    if capacity in ("jack_capacity", "jack_calibration"):
        return "R_lim / N_g" if detail.setup.strands_on_jack > 1 else "R_lim"
    marks = [mark for mark, by_group in loads.items() if name in by_group]
    demands: dict[CapacityName, list[float]] = {
        "bed_capacity": [bed.total_force],
        "hold_down_capacity": [bed.members[mark].hold_down_load for mark in marks],
        "hold_down_capacity_per_strand": [loads[mark][name].hold_down.value for mark in marks],
        "hold_up_capacity": [bed.members[mark].hold_up_load for mark in marks],
    }
    working.let(R=(max(demands[capacity]), "force"))
    return "P_gauge + P_max * (R_lim / R - 1)"


def _half_widths(working: Working, tolerance: Tolerance) -> None:
    working.let(w_0=(tolerance.allowance, "elongation"))
    for which, label in (
        ("gross", Message("Tolerance either side of the gross elongation")),
        ("net", Message("Tolerance either side of the net elongation")),
    ):
        text = f"t * Delta_{which}"
        if tolerance.allowance:
            text = f"{text} + w_0" if tolerance.combine == "sum" else f"max({text}, w_0)"
        working.derive(f"w_{which}", text, "elongation", label, tolerance.rule.clause)
