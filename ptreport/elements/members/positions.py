"""The results at the positions that the engineer names."""

from collections.abc import Iterator

from ptreport.elements.members.analysis import Analysis
from ptreport.elements.members.results import (
    FibreStresses,
    LiveMoments,
    LossesAt,
    Position,
    ServiceStresses,
    StressesAt,
)
from ptreport.elements.members.review import Review
from ptreport.elements.members.stations import Spot, stations_at


def named_spots(analysis: Analysis) -> list[Spot]:
    """At an anchor, the side with more steel; at a change of section, the weaker; or else the right."""
    frame, steel = analysis.history["service"].frame, analysis.prestressing.steel.values()

    def rank(spot: Spot) -> tuple[float, float]:
        read = frame.beam.at(spot.x, before=spot.before)
        area = sum(tendon.steel_area for tendon in steel if read(tendon.present) > 0.5)
        return round(area, 12), -float(f"{read(frame.beam.inertia):.9g}")

    places = (min(x, frame.length) for x in analysis.member.report_at)
    return [max(Spot(x, before=False), Spot(x, before=True), key=rank) for x in places]


def positions(analysis: Analysis, review: Review) -> Iterator[Position]:
    """In the order of the input."""
    spots = named_spots(analysis)
    for spot, at in zip(spots, stations_at(review, spots), strict=True):
        service = ServiceStresses(
            top_max=at.service_top_max,
            top_min=at.service_top_min,
            bottom_max=at.service_bottom_max,
            bottom_min=at.service_bottom_min,
        )
        yield Position(
            x=at.x,
            live=LiveMoments(max_moment=at.live_moment_max, min_moment=at.live_moment_min),
            losses=_losses(analysis, spot),
            stress=StressesAt(FibreStresses(top=at.transfer_top, bottom=at.transfer_bottom), service),
        )


def _losses(analysis: Analysis, spot: Spot) -> LossesAt:
    read = analysis.history["service"].frame.beam.at(spot.x, before=spot.before)
    area = elastic = long_term = 0.0
    for name, tendon in analysis.prestressing.steel.items():
        if read(tendon.present) > 0.5:
            found = analysis.prestressing.losses[name]
            area += tendon.steel_area
            elastic += tendon.steel_area * read(found.elastic)
            long_term += tendon.steel_area * read(found.long_term)
    return LossesAt(elastic / area, long_term / area) if area else LossesAt(None, None)
