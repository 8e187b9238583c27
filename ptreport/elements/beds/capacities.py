"""Each capacity of strand, jack, bed and hardware, as the gauge forces that it allows a group."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from ptreport.codes.pci_mnl116.corrections import Tensioning
from ptreport.elements.beds.loads import BedLoads
from ptreport.elements.beds.setups import CapacityName, Setup
from ptreport.rules.tolerance import ON_THE_LIMIT


class Capacity(NamedTuple):
    """`high` and `low` are gauge forces per strand."""

    name: CapacityName
    high: float
    low: float = -math.inf

    def allows(self, gauge_force: float) -> bool:
        noise = ON_THE_LIMIT * abs(gauge_force)
        return self.low - noise <= gauge_force <= self.high + noise


def own_capacities(setup: Setup, pull: Tensioning) -> Iterator[Capacity]:
    """Those of the strand and the jack, which do not depend on the other groups."""
    allowed, count = setup.allowed, setup.strands_on_jack
    if "strand_stress" in allowed:
        # The limit holds for the highest force, so whatever comes after the pull is taken off it.
        yield Capacity("strand_stress", allowed["strand_stress"] - (pull.highest_force - pull.gauge_force))
    if "jack_capacity" in allowed:
        yield Capacity("jack_capacity", allowed["jack_capacity"] / count)
    if setup.jack and setup.jack.calibration:
        low = setup.jack.calibration[0].force
        yield Capacity("jack_calibration", high=allowed["jack_calibration"] / count, low=low / count)


def shared_capacities(setup: Setup, pull: Tensioning, loads: BedLoads) -> Iterator[Capacity]:
    """Those of the bed and of the hardware that the group bears on.

    Each group gets the same share of its force as a margin, so that all may use theirs at once.
    """
    marks = [mark for mark, groups in loads.per_strand.items() if setup.name in groups]
    demands: dict[CapacityName, list[float]] = {
        "bed_capacity": [loads.total],
        "hold_down_capacity": [loads.members[mark].hold_down_load for mark in marks],
        "hold_down_capacity_per_strand": [loads.per_strand[mark][setup.name] for mark in marks],
        "hold_up_capacity": [loads.members[mark].hold_up_load for mark in marks],
    }
    for name, values in demands.items():
        if name in setup.allowed:
            margin = pull.highest_force * (setup.allowed[name] / max(values) - 1)
            yield Capacity(name, pull.gauge_force + margin)
