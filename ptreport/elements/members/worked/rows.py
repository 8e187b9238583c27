"""The rows of the tables of moments and stresses: tenth points, worked sections and peaks."""

from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

from ptreport.elements.members.combined import unfactored
from ptreport.elements.members.results import Station
from ptreport.elements.members.review import Review
from ptreport.elements.members.stations import Spot, sampler, station_values, stations_at, tenth_points
from ptreport.elements.members.worked.forces import Cut, Sections, order
from ptreport.elements.members.worked.stretches import first_largest
from ptreport.mechanics.beam import Field, Sampler

# The values of a station whose peaks are wanted: 1 for the highest, and -1 for the lowest.
Peaks = Mapping[str, tuple[int, ...]]
MOMENT_PEAKS: Peaks = {
    "primary_moment": (1, -1),
    "secondary_moment": (1, -1),
    "dead_moment": (1, -1),
    "live_moment_max": (1,),
    "live_moment_min": (-1,),
}
STRESS_PEAKS: Peaks = {
    "transfer_top": (1, -1),
    "transfer_bottom": (1, -1),
    "service_top_max": (1,),
    "service_top_min": (-1,),
    "service_bottom_max": (1,),
    "service_bottom_min": (-1,),
}
# A row within this share of a peak stands for it. A moment below the floor, in N·m, is none.
_CLOSE, _FLOOR = 1e-4, 10.0


class StationRow(NamedTuple):
    """`peaks` names the station's values that are the highest or lowest of the member."""

    bay: str
    cut: Cut
    station: Station
    peaks: tuple[str, ...]


def station_rows(sections: Sections, review: Review, wanted: Peaks) -> tuple[StationRow, ...]:
    """Peaks of stress are sought where the stresses are checked."""
    cuts = {order(own.cut): own.cut for own in sections.listed()}
    for x, before in tenth_points(sections.frame):
        cut = sections.cut(x, before=before)
        cuts.setdefault(order(cut), cut)
    values, peaks = station_values(review), []
    for key, signs in wanted.items():
        for sign in signs:
            if peak := _peak(
                sections, review, values[key], sign, list(cuts.values()), is_moment=wanted is MOMENT_PEAKS
            ):
                peaks.append((cuts.setdefault(order(peak), peak), key))
    listed = [cuts[place] for place in sorted(cuts)]
    return tuple(
        StationRow(sections.bay_at(cut).name, cut, station, tuple(key for at, key in peaks if at == cut))
        for cut, station in zip(listed, stations_at(review, _spots(listed)), strict=True)
    )


def _spots(cuts: Sequence[Cut]) -> list[Spot]:
    return [Spot(cut.x, cut.side == "left") for cut in cuts]


def _peak(
    sections: Sections,
    review: Review,
    value: Callable[[Sampler], Field],
    sign: int,
    cuts: Sequence[Cut],
    *,
    is_moment: bool,
) -> Cut | None:
    """One of the `cuts` if it will do. None where the moment never has that sign."""
    state = unfactored(review.history["service"], None if is_moment else review.checked)
    peak, x = state.maximum(lambda read: sign * value(read))
    if is_moment and peak < _FLOOR:
        return None
    found = sign * value(sampler(sections.frame, _spots(cuts)))
    nearest, own = first_largest(
        list(zip(cuts, found.tolist(), strict=True)), lambda pair: -round(abs(pair[1] - peak))
    )
    if abs(own - peak) <= _CLOSE * abs(peak) + _FLOOR:
        return nearest
    return sections.giving(x, sign * peak, value)
