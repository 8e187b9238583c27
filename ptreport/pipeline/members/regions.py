"""The parts of a member that a check looks at. Each is a field that is above one half inside it."""

from collections.abc import Iterable

import numpy as np

from ptreport.mechanics.beam import SAME_PLACE, Field, as_is
from ptreport.pipeline.members.frame import Actions, Frame
from ptreport.pipeline.members.placed import Placed
from ptreport.pipeline.members.stresses import NO_STRESS, TENSION, Combination
from ptreport.rules.judge import Judge


def simple_ends(frame: Frame, judge: Judge) -> Field | None:
    """Within one depth of the ends of a lone span, where the pack has other limits there."""
    bays = frame.bays
    distinguishes = any("simple_end" in rule.when.names for rule in judge.pack.rules.values() if rule.when)
    depth = bays[0].section.height
    if len(bays) > 1 or not distinguishes or bays[0].end <= 2.1 * depth:
        return None
    return 1 - frame.beam.within(depth, bays[0].end - depth)


def bare_ends(tendons: Iterable[Placed], service: Combination, tensile_strength: float) -> Field:
    """Beyond the outermost anchors, if that is no longer than the depth and does not crack.

    So short a length is part of the anchorage zone, where the beam formula does not hold.
    """
    frame, placements = service.frame, [tendon.placement for tendon in tendons]
    first, last = frame.bays[0], frame.bays[-1]
    stubs = (
        (0.0, min(placement.start for placement in placements), first.section.height),
        (max(placement.end for placement in placements), last.end, last.section.height),
    )
    bare = np.zeros_like(frame.area)
    for start, end, depth in stubs:
        stub = frame.beam.within(start, end)
        if end - start <= depth + SAME_PLACE and service.peak(TENSION, stub).value <= tensile_strength:
            bare += stub
    return bare


def precompressed_tension_zone(frame: Frame, actions: Actions, face: Field) -> Field:
    """Where dead and live load would put this face in tension, were there no prestress."""
    loads = Combination(frame, 0 * actions.dead, actions.dead, [part.moment for part in actions.live])
    # It passes one half where the stress passes zero, so the edge is found between the stations too.
    return np.asarray(0.5 + (loads.envelope(as_is, face, TENSION) - NO_STRESS) / 1e6)
