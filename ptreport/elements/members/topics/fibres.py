"""Stresses in the top and bottom fibres."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from ptreport.core.words import Joined, Message
from ptreport.elements.members import targets
from ptreport.elements.members.combined import COMPRESSION, TENSION, Peak, Sign
from ptreport.elements.members.frame import Fibre
from ptreport.elements.members.model import DEFAULT_ACI_CLASS
from ptreport.elements.members.regions import precompressed_tension_zone, simple_ends
from ptreport.elements.members.review import Review, Topic
from ptreport.elements.members.targets import Loading
from ptreport.elements.members.words import in_fibre
from ptreport.materials.concrete import any_age
from ptreport.mechanics.beam import Field
from ptreport.rules.places import Bound, with_prestress
from ptreport.rules.targets import Target


class FibreStress(NamedTuple):
    """The `peak` that governs a check. A compression is positive."""

    label: Message
    sign: Sign
    loading: Loading
    bound: Bound | None
    peak: Peak


class _Sought(NamedTuple):
    """The stress that a target limits. `region` says where to look in each fibre, if not everywhere."""

    target: Target
    label: Message
    sign: Sign
    loading: Loading
    region: Mapping[Fibre, Field] | None = None
    simple_end: bool = False
    mean_prestress: bool = False


def _run(review: Review) -> tuple[FibreStress, ...]:
    found = [_check(review, sought) for sought in (*_at_transfer(review), *_in_service(review))]
    if review.member.aci_class is None and review.asks_about("class_t"):
        review.judge.default(("aci_class",), DEFAULT_ACI_CLASS)
    return tuple(stress for stress in found if stress)


def _at_transfer(review: Review) -> Iterator[_Sought]:
    # EN 1992-1-1, 5.10.2.2 limits the compression under the force that is applied, which is the mean.
    compression = _Sought(
        targets.MEMBER_TRANSFER_COMPRESSION,
        Message("Compression at transfer"),
        COMPRESSION,
        targets.MEMBER_TRANSFER_COMBINATION,
        mean_prestress=True,
    )
    tension = _Sought(
        targets.MEMBER_TRANSFER_TENSION,
        Message("Tension at transfer"),
        TENSION,
        targets.MEMBER_TRANSFER_COMBINATION,
    )
    frame = review.history["transfer"].frame
    ends = simple_ends(frame) if review.asks_about("simple_end") else None
    for sought, at_ends in (
        (compression, Message("Compression at transfer, ends")),
        (tension, Message("Tension at transfer, ends")),
    ):
        if ends is None:
            yield sought
        else:
            yield sought._replace(region=dict.fromkeys(frame.fibres, 1 - ends))
            yield sought._replace(label=at_ends, region=dict.fromkeys(frame.fibres, ends), simple_end=True)


def _in_service(review: Review) -> tuple[_Sought, ...]:
    service = review.history["service"]
    zone = {name: precompressed_tension_zone(service, face) for name, face in service.frame.fibres.items()}
    return (
        _Sought(
            targets.MEMBER_SUSTAINED_COMPRESSION,
            Message("Compression, sustained"),
            COMPRESSION,
            targets.MEMBER_SUSTAINED_COMBINATION,
        ),
        _Sought(
            targets.MEMBER_SERVICE_COMPRESSION,
            Message("Compression in service"),
            COMPRESSION,
            targets.MEMBER_SERVICE_COMBINATION,
        ),
        _Sought(
            targets.MEMBER_SERVICE_TENSION,
            Message("Tension in service"),
            TENSION,
            targets.MEMBER_TENSION_COMBINATION,
        ),
        _Sought(
            targets.MEMBER_SUSTAINED_TENSION,
            Message("Tension, sustained"),
            TENSION,
            targets.MEMBER_SUSTAINED_COMBINATION,
        ),
        _Sought(
            targets.MEMBER_SUSTAINED_ZONE_TENSION,
            Message("Tension zone, sustained"),
            TENSION,
            targets.MEMBER_SUSTAINED_COMBINATION,
            zone,
        ),
    )


def _check(review: Review, sought: _Sought) -> FibreStress | None:
    """The governing stress, or None if no rule limits it."""
    variables = {**review.variables, "simple_end": sought.simple_end}
    if not review.judge.rules(sought.target, variables):
        return None
    combined, region = review.under(sought.loading), sought.region or {}
    if sought.mean_prestress:
        combined = combined._replace(departures={})
    bounds = combined.bounds()
    peaks = {
        (bound, fibre): Peak(*bounded.peak_at(height, sought.sign, region.get(fibre)), fibre)
        for bound, bounded in bounds.items()
        for fibre, height in combined.frame.fibres.items()
    }
    (bound, fibre), peak = max(peaks.items(), key=lambda found: found[1].value)
    where = [in_fibre(fibre), review.at(peak.x), with_prestress(bound)]
    review.judge.check(sought.target, peak.value, variables, where, unknown=any_age(review.concrete.strength))
    place = Joined(part.words for part in where if part)
    label = Message("{title}: {place}", title=sought.label, place=place)
    return FibreStress(label, sought.sign, sought.loading, bound, peak)


FIBRE_STRESSES = Topic(
    _run,
    expected={
        Message("Compression at transfer"): [targets.MEMBER_TRANSFER_COMPRESSION],
        Message("Tension at transfer"): [targets.MEMBER_TRANSFER_TENSION],
        Message("Compression in service"): [
            targets.MEMBER_SUSTAINED_COMPRESSION,
            targets.MEMBER_SERVICE_COMPRESSION,
        ],
        Message("Tension in service"): [targets.MEMBER_SERVICE_TENSION],
    },
)
