"""Elastic camber and deflection, with no factors on the loads."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ptreport.core.words import Message
from ptreport.elements.members.effects import DEAD_LOAD, PRESTRESS, deflection_from, worst
from ptreport.elements.members.frame import Bay
from ptreport.elements.members.results import Deflections
from ptreport.elements.members.review import Review, Topic
from ptreport.elements.members.targets import MEMBER_SPAN_OVER_DEFLECTION
from ptreport.elements.members.words import in_bay
from ptreport.mechanics.beam import Beam, Extreme, Field


class Deflected(NamedTuple):
    """The member's shape in three conditions, and the largest deflections of each bay."""

    at_transfer: Field
    permanent: Field
    live: Sequence[Field]
    bays: Sequence[Deflections]


def _run(review: Review) -> Deflected:
    transfer, service = review.history["transfer"], review.history["service"]
    beam, modulus = service.frame.beam, service.phase.modulus
    at_transfer = deflection_from(transfer.effects, transfer.phase.modulus)
    prestress = deflection_from(service.of(*PRESTRESS), modulus)
    dead = deflection_from(service.of(*DEAD_LOAD), modulus)
    live = [deflection_from([effect], modulus) for effect in service.of("live")]
    bays = []
    for bay in service.frame.bays:
        largest = Deflections(
            at_transfer=largest_in(beam, bay, at_transfer).value,
            prestress=largest_in(beam, bay, prestress).value,
            dead=largest_in(beam, bay, dead).value,
            live=largest_in(beam, bay, np.zeros_like(dead), live).value,
            permanent=largest_in(beam, bay, prestress + dead).value,
        )
        bays.append(largest)
        if largest.live:
            ratio = bay.length / abs(largest.live)
            review.judge.check(MEMBER_SPAN_OVER_DEFLECTION, ratio, review.variables, [in_bay(bay)])
    return Deflected(at_transfer, prestress + dead, live, bays)


def largest_in(beam: Beam, bay: Bay, always: Field, optional: Sequence[Field] = ()) -> Extreme:
    """The largest deflection in the bay, whichever way it goes."""
    inside = beam.within(bay.start, bay.end)

    def toward(sign: int) -> Extreme:
        value, x = beam.maximum(lambda read: sign * worst(read, always, optional, sign) * read(inside))
        return Extreme(sign * value, x)

    return max(toward(-1), toward(1), key=lambda found: abs(found.value))


DEFLECTION = Topic(_run, expected={Message("Deflection"): [MEMBER_SPAN_OVER_DEFLECTION]})
