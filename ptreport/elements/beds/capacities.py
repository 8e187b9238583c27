"""Each capacity of strand, jack, bed and hardware, as the gauge forces that it allows a group."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from ptreport.elements.beds.loads import BedLoads
from ptreport.elements.beds.model import Bed
from ptreport.elements.beds.targets import (
    BED_HOLD_DOWN_LOAD,
    BED_HOLD_DOWN_STRAND_LOAD,
    BED_HOLD_UP_LOAD,
    BED_TOTAL_FORCE,
)
from ptreport.elements.beds.tensioning import Setup, Tensioning
from ptreport.materials.targets import JACK_CALIBRATED_FORCE, JACK_FORCE
from ptreport.rules.tolerance import ON_THE_LIMIT

STRAND = "strand_stress"


class Capacity(NamedTuple):
    """`high` and `low` are gauge forces per strand. `name` goes into the results."""

    name: str
    high: float
    low: float = -math.inf

    def allows(self, gauge_force: float) -> bool:
        noise = ON_THE_LIMIT * abs(gauge_force)
        return self.low - noise <= gauge_force <= self.high + noise


def bed_variables(bed: Bed) -> dict[str, float | None]:
    return {
        "F_bed": bed.capacity,
        "V_down": bed.hold_down_capacity,
        "V_up": bed.hold_up_capacity,
        "V_strand": bed.hold_down_capacity_per_strand,
    }


def own_capacities(setup: Setup, tensioning: Tensioning) -> Iterator[Capacity]:
    """Those of the strand and the jack, which do not depend on the other groups."""
    if cap := setup.cap:
        # The cap holds for the highest force, so whatever comes after the pull is taken off it.
        yield Capacity(STRAND, cap - (tensioning.highest_force - tensioning.values["P_gauge"]))
    jack, judge, count = setup.jack, setup.judge, setup.strands_on_jack
    if jack is None:
        return
    if (limit := judge.upper_limit(JACK_FORCE, {"F_cap": jack.capacity})) is not None:
        yield Capacity("jack_capacity", limit / count)
    if jack.calibration:
        # Whatever the rules say, there is no gauge reading outside the calibration.
        low, high = jack.calibration[0].force, jack.calibration[-1].force
        limit = judge.upper_limit(JACK_CALIBRATED_FORCE, {"F_low": low, "F_high": high})
        yield Capacity("jack_calibration", min(high, limit or high) / count, low / count)


def shared_capacities(setup: Setup, tensioning: Tensioning, loads: BedLoads) -> Iterator[Capacity]:
    """Those of the bed and of the hardware that the group bears on.

    Each group gets the same share of its force as a margin, so that all may use theirs at once.
    """
    marks = [mark for mark, groups in loads.per_strand.items() if setup.name in groups]
    demands = [
        ("bed_capacity", BED_TOTAL_FORCE, [loads.total]),
        ("hold_down_capacity", BED_HOLD_DOWN_LOAD, [loads.members[m].hold_down_load for m in marks]),
        (
            "hold_down_capacity_per_strand",
            BED_HOLD_DOWN_STRAND_LOAD,
            [loads.per_strand[m][setup.name] for m in marks],
        ),
        ("hold_up_capacity", BED_HOLD_UP_LOAD, [loads.members[m].hold_up_load for m in marks]),
    ]
    for name, rule_target, values in demands:
        if values and (limit := setup.judge.upper_limit(rule_target, bed_variables(setup.bed))) is not None:
            margin = tensioning.highest_force * (limit / max(values) - 1)
            yield Capacity(name, tensioning.values["P_gauge"] + margin)
