"""Forces, moments and stresses at places along a member, with the mean prestress."""

from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

from ptreport.elements.members.combined import COMPRESSION, TENSION
from ptreport.elements.members.effects import DEAD_LOAD, worst
from ptreport.elements.members.frame import Frame
from ptreport.elements.members.results import STATIONS_PER_BAY, Station
from ptreport.elements.members.review import Review
from ptreport.elements.members.targets import MEMBER_SERVICE_COMBINATION, MEMBER_TRANSFER_COMBINATION
from ptreport.mechanics.beam import Field, Sampler


class Spot(NamedTuple):
    """Just after `x`, or just `before` it."""

    x: float
    before: bool


def tenth_points(frame: Frame) -> list[Spot]:
    """The ends of each bay are read from inside it."""
    last = STATIONS_PER_BAY - 1
    return [Spot(bay.place(n / last), n == last) for bay in frame.bays for n in range(STATIONS_PER_BAY)]


def sampler(frame: Frame, spots: Sequence[Spot]) -> Sampler:
    return frame.beam.at_each([spot.x for spot in spots], before=[spot.before for spot in spots])


def station_values(review: Review) -> Mapping[str, Callable[[Sampler], Field]]:
    """Each value of a `Station` but its place. The worst patterns are found wherever they are read."""
    state = review.history["service"]
    transfer, service = review.under(MEMBER_TRANSFER_COMBINATION), review.under(MEMBER_SERVICE_COMBINATION)
    frame, primary = state.frame, state.forces("primary")
    secondary, dead = state.forces("secondary"), state.forces(*DEAD_LOAD)
    live, nothing = [effect.forces.moment for effect in state.of("live")], 0 * frame.area
    return {
        "force": lambda read: -read(primary.axial),
        "primary_moment": lambda read: read(primary.moment),
        "secondary_moment": lambda read: read(secondary.moment),
        "dead_moment": lambda read: read(dead.moment),
        "live_moment_max": lambda read: worst(read, nothing, live, 1),
        "live_moment_min": lambda read: worst(read, nothing, live, -1),
        "transfer_top": transfer.envelope(transfer.frame.top, TENSION),
        "transfer_bottom": transfer.envelope(transfer.frame.bottom, TENSION),
        "service_top_max": service.envelope(frame.top, TENSION),
        "service_top_min": service.envelope(frame.top, COMPRESSION),
        "service_bottom_max": service.envelope(frame.bottom, TENSION),
        "service_bottom_min": service.envelope(frame.bottom, COMPRESSION),
    }


def stations_at(review: Review, spots: Sequence[Spot]) -> tuple[Station, ...]:
    if not spots:
        return ()
    read = sampler(review.history["service"].frame, spots)
    columns = {key: values(read).tolist() for key, values in station_values(review).items()}
    return tuple(
        Station(x=spot.x, **{key: column[row] for key, column in columns.items()})
        for row, spot in enumerate(spots)
    )
