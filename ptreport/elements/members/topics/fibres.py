"""Stresses in the top and bottom fibres, with the working for each that governs."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from ptreport.core.formula import Line, Working
from ptreport.core.words import Joined, Message
from ptreport.elements.members import targets
from ptreport.elements.members.combined import COMPRESSION, TENSION, Combined, Peak, Sign
from ptreport.elements.members.effects import by_frame
from ptreport.elements.members.frame import Fibre
from ptreport.elements.members.model import DEFAULT_ACI_CLASS
from ptreport.elements.members.regions import precompressed_tension_zone, simple_ends
from ptreport.elements.members.review import Review, Topic
from ptreport.elements.members.targets import Loading
from ptreport.elements.members.words import in_fibre
from ptreport.materials.concrete import any_age
from ptreport.mechanics.beam import Field
from ptreport.rules.places import with_prestress
from ptreport.rules.targets import Target

_FORMULAS: Mapping[Fibre, str] = {"top": "-(M * c / I + P / A)", "bottom": "M * c / I - P / A"}


class _Sought(NamedTuple):
    """The stress that a target limits. `region` says where to look in each fibre, if not everywhere."""

    target: Target
    label: Message
    sign: Sign
    loading: Loading
    region: Mapping[Fibre, Field] | None = None
    simple_end: bool = False
    mean_prestress: bool = False


def _run(review: Review) -> tuple[Line, ...]:
    lines = [_check(review, sought) for sought in (*_at_transfer(review), *_in_service(review))]
    if review.member.aci_class is None and review.asks_about("class_t"):
        review.judge.default(("aci_class",), DEFAULT_ACI_CLASS)
    return tuple(line for line in lines if line)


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


def _check(review: Review, sought: _Sought) -> Line | None:
    """The working of the governing stress, or None if no rule limits it."""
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
    sides = [_line(bounds[bound], peak, sought.sign, label, before=before) for before in (True, False)]
    # The side that gave the peak: the other may be worse, but lie outside what was checked.
    return min(sides, key=lambda line: abs(sought.sign * line.value - peak.value))


def _line(combined: Combined, peak: Peak, sign: Sign, label: Message, *, before: bool) -> Line:
    """The stress on one side of a peak, under the pattern that is worst there."""
    read, height = combined.frame.beam.at(peak.x, before=before), combined.frame.fibres[peak.fibre]
    adding = [effect for effect in combined.optional if sign * read(effect.forces.stress(height)) > 0]
    # The formula is for one section. Forces on a second would need a term of their own.
    (forces,) = by_frame((*combined.fixed, *adding))
    working = Working(
        P=(-read(forces.axial), "force"),
        M=(read(forces.moment), "moment"),
        A=(read(forces.frame.area), "section_area"),
        I=(read(forces.frame.beam.inertia), "inertia"),
        c=(abs(read(height - forces.frame.centroid)), "dimension"),
    )
    source = Message("Gross section")
    working.derive(f"sigma_{peak.fibre}", _FORMULAS[peak.fibre], "concrete_stress", label, source)
    return working.lines[0]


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
