"""What the frame stage gives. Forces are those at the jack, and each tendon counts once."""

from collections.abc import Mapping
from typing import NamedTuple

from ptreport.core.kinds import Force, Length, Percent
from ptreport.pipeline.graph import results_by_id


class TendonInWeb(NamedTuple):
    mark: str
    tendon: str
    strand_count: int
    jack_force: Force


class WebResult(NamedTuple):
    name: str
    strand_count: int
    jack_force: Force
    tendons: tuple[TendonInWeb, ...]


class Lead(NamedTuple):
    """One web is ahead of the one beside it by this `share` of its own final force."""

    web: str
    over: str
    share: Percent


class FramePull(NamedTuple):
    """The frame after a pull that adds force. `eccentric_force` is the left side's less the right's."""

    mark: str
    step: int
    web_forces: tuple[Force, ...]
    lead: Lead | None
    eccentric_force: Force


class NoMovement(NamedTuple):
    """The point of no movement, and the force there over the jacking force."""

    x: Length
    coefficient: float
    seated_coefficient: float


class FrameDetail(NamedTuple):
    """`starts` has the place of each design's left end. `supports` include the ends of the frame."""

    starts: Mapping[str, float]
    supports: tuple[float, ...]
    span_names: tuple[str, ...]


class FrameResult(NamedTuple):
    """`no_movement` is the mean of those of its designs, by force. It is null if they are unlike.

    A design that is anchored at a joint has no such point.
    """

    required: Force
    provided: Force
    strand_count: int
    webs: tuple[WebResult, ...]
    pulls: tuple[FramePull, ...]
    no_movement: NoMovement | None
    no_movement_by_design: Mapping[str, NoMovement]
    detail: FrameDetail


FRAME_RESULTS = results_by_id("frames", FrameResult)
