"""What the member stage gives. Moments are after all losses; stresses are positive in tension."""

from collections.abc import Mapping
from typing import NamedTuple

from ptreport.core.kinds import (
    Age,
    ConcreteStress,
    Dimension,
    Elongation,
    Force,
    Inertia,
    Length,
    Moment,
    Percent,
    Ratio,
    SectionArea,
    Stress,
)
from ptreport.elements.members.analysis import Analysis
from ptreport.elements.members.effects import CaseKind
from ptreport.elements.members.frame import Fibre
from ptreport.elements.members.prestress import StateName
from ptreport.elements.members.review import Review
from ptreport.elements.tendons.later_pulls import LaterPull
from ptreport.mechanics.equivalent_loads import EquivalentLoads
from ptreport.pipeline.graph import results_by_id

# The tenth points, with both ends.
STATIONS_PER_BAY = 11


class Support(NamedTuple):
    x: Length
    primary_moment: Moment
    secondary_moment: Moment
    total_moment: Moment
    secondary_reaction: Force


class Deflections(NamedTuple):
    """Elastic, positive upward: the largest of each in the span, whichever way it goes."""

    at_transfer: Elongation
    prestress: Elongation
    dead: Elongation
    live: Elongation
    permanent: Elongation


class SpanResult(NamedTuple):
    """`name` is the span's number, or `left` or `right` for a cantilever."""

    name: str
    length: Length
    area: SectionArea
    inertia: Inertia
    centroid: Dimension
    dead_load: Force
    uplift: Force
    balanced: Percent | None
    deflection: Deflections


class MeanStresses(NamedTuple):
    """Along one design, over all its marks."""

    jacking: Stress
    after_friction: Stress
    seated: Stress
    at_transfer: Stress
    effective: Stress
    effective_force: Force


class Station(NamedTuple):
    x: Length
    force: Force
    primary_moment: Moment
    secondary_moment: Moment
    dead_moment: Moment
    live_moment_max: Moment
    live_moment_min: Moment
    transfer_top: ConcreteStress
    transfer_bottom: ConcreteStress
    service_top_max: ConcreteStress
    service_top_min: ConcreteStress
    service_bottom_max: ConcreteStress
    service_bottom_min: ConcreteStress


class LiveMoments(NamedTuple):
    """Of all live loads, with no factor, under the worst patterns."""

    max_moment: Moment
    min_moment: Moment


class LossesAt(NamedTuple):
    """Means over the steel at a section, without what the loads add. None where there is no steel."""

    elastic_shortening: Stress | None
    long_term: Stress | None


class FibreStresses(NamedTuple):
    top: ConcreteStress
    bottom: ConcreteStress


class ServiceStresses(NamedTuple):
    top_max: ConcreteStress
    top_min: ConcreteStress
    bottom_max: ConcreteStress
    bottom_min: ConcreteStress


class StressesAt(NamedTuple):
    """With the mean prestress."""

    transfer: FibreStresses
    service: ServiceStresses


class Position(NamedTuple):
    """One of the member's `report_at`."""

    x: Length
    live: LiveMoments
    losses: LossesAt
    stress: StressesAt


class CaseForces(NamedTuple):
    """N, V and M at each of the member's stations, with no load factor. Shear is dM/dx.

    `case` is the project's name for it. A patterned live load has one of these for each `span` that it loads.
    """

    kind: CaseKind
    case: str | None
    span: str | None
    axial: tuple[Force, ...]
    shear: tuple[Force, ...]
    moment: tuple[Moment, ...]


class StateResult(NamedTuple):
    """`age` is the concrete's, if the losses give it. `cases` are all that act, with the mean prestress."""

    name: StateName
    age: Age | None
    cases: tuple[CaseForces, ...]


class LoadFactor(NamedTuple):
    load_factor: Ratio
    x: Length
    fibre: Fibre


class MemberDetail(NamedTuple):
    analysis: Analysis
    review: Review
    loads_by_curve: EquivalentLoads


class MemberResult(NamedTuple):
    """`max_tension` has unpatterned live loads in place; `max_tension_unloaded` has no live load."""

    supports: tuple[Support, ...]
    spans: tuple[SpanResult, ...]
    tendons: Mapping[str, MeanStresses]
    elastic_shortening: tuple[Stress, ...]
    later_pulls: tuple[LaterPull, ...]
    equivalent_loads: EquivalentLoads
    max_tension: ConcreteStress
    max_tension_unloaded: ConcreteStress
    cracking: LoadFactor | None
    decompression: LoadFactor | None
    uncracked_from: LoadFactor | None
    stations: tuple[Station, ...]
    at: tuple[Position, ...]
    states: tuple[StateResult, ...]
    detail: MemberDetail


MEMBER_RESULTS = results_by_id("members", MemberResult)
