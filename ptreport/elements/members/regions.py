"""The parts of a member that a check looks at. Each is a field that is above one half inside it."""

from collections.abc import Iterable

import numpy as np

from ptreport.elements.members.frame import Actions, Frame
from ptreport.elements.members.placed import Placed
from ptreport.elements.members.stresses import NO_STRESS, TENSION, Combination
from ptreport.mechanics.beam import SAME_PLACE, Field, as_is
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
    """Beyond the outermost anchors, if that is no longer than the depth and far from cracking.

    So short a length is part of the anchorage zone, where the beam formula does not hold. An overhang
    has no reaction to explain its stress, so it is left out only if it carries next to nothing.
    """
    frame, placements = service.frame, [tendon.placement for tendon in tendons]
    stubs = (
        (0.0, min(placement.start for placement in placements), frame.bays[0]),
        (max(placement.end for placement in placements), frame.bays[-1].end, frame.bays[-1]),
    )
    bare = np.zeros_like(frame.area)
    for start, end, bay in stubs:
        stub = frame.beam.within(start, end)
        allowed = tensile_strength * (0.5 if bay.name.isdecimal() else 0.1)
        if end - start <= bay.section.height + SAME_PLACE and service.peak(TENSION, stub).value <= allowed:
            bare += stub
    return bare


def precompressed_tension_zone(frame: Frame, actions: Actions, face: Field) -> Field:
    """Where dead and live load would put this face in tension, were there no prestress."""
    loads = Combination(frame, 0 * actions.dead, actions.dead, [part.moment for part in actions.live])
    # It passes one half where the stress passes zero, so the edge is found between the stations too.
    return np.asarray(0.5 + (loads.envelope(as_is, face, TENSION) - NO_STRESS) / 1e6)
