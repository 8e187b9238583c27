"""The least effective force over the area."""

from ptreport.elements.members.combined import TENSION, Combined
from ptreport.elements.members.effects import PRESTRESS
from ptreport.elements.members.review import Review, Topic
from ptreport.elements.members.targets import MEMBER_PRECOMPRESSION


def _run(review: Review) -> None:
    service = review.history["service"]
    alone = Combined(
        service.frame, service.of(*PRESTRESS), optional=(), departures={}, checked=review.checked
    )
    least = alone.peak_at(service.frame.centroid, TENSION)
    review.judge.check(MEMBER_PRECOMPRESSION, -least.value, review.variables, [review.at(least.x)])


PRECOMPRESSION = Topic(_run)
