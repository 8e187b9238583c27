"""The parts of a member that a check looks at. Each is a field that is above one half inside it."""

from collections.abc import Collection

import numpy as np

from ptreport.elements.members.combined import NO_STRESS, TENSION, Combined, unfactored
from ptreport.elements.members.effects import DEAD_LOAD
from ptreport.elements.members.frame import Frame
from ptreport.elements.members.history import State
from ptreport.elements.members.prestress import SteelGroup
from ptreport.mechanics.beam import SAME_PLACE, Field, as_is


def simple_ends(frame: Frame) -> Field | None:
    """Within one depth of the ends of a lone span. None for any other member."""
    depth = frame.bays[0].section.height
    if len(frame.bays) > 1 or frame.length <= 2.1 * depth:
        return None
    return 1 - frame.beam.within(depth, frame.length - depth)


def bare_ends(steel: Collection[SteelGroup], service: State, tensile_strength: float) -> Field:
    """Beyond the outermost anchors, if that is no longer than the depth and far from cracking.

    So short a length is part of the anchorage zone, where the beam formula does not hold. An overhang
    has no reaction to explain its stress, so it is left out only if it carries next to nothing.
    """
    frame = service.frame
    stubs = (
        (0.0, min(group.start for group in steel), frame.bays[0]),
        (max(group.end for group in steel), frame.length, frame.bays[-1]),
    )
    bare = np.zeros_like(frame.area)
    for start, end, bay in stubs:
        stub = frame.beam.within(start, end)
        is_short = stub.any() and end - start <= bay.section.height + SAME_PLACE
        allowed = tensile_strength * (0.1 if bay.cantilever else 0.5)
        if is_short and unfactored(service).peak(TENSION, stub).value <= allowed:
            bare += stub
    return bare


def precompressed_tension_zone(service: State, face: Field) -> Field:
    """Where dead and live load would put this face in tension, were there no prestress."""
    loads = Combined(service.frame, fixed=service.of(*DEAD_LOAD), optional=service.of("live"), departures={})
    # It passes one half where the stress passes zero, so the edge is found between the stations too.
    return 0.5 + (loads.envelope(face, TENSION)(as_is) - NO_STRESS) / 1e6
