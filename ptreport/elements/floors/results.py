"""What the floor stage gives. Forces and stresses are means over a tendon's length."""

from collections.abc import Mapping
from typing import Literal, NamedTuple

from ptreport.core.formula import Line
from ptreport.core.kinds import ConcreteStress, Dimension, Elongation, Force, Length, Mass, Stress
from ptreport.materials.concrete import ConcreteProperties
from ptreport.mechanics.ends import End
from ptreport.pipeline.graph import results_by_id
from ptreport.rules.tolerance import Band

AnchorKind = Literal["stressing", "intermediate", "coupler", "fixed"]
ForceStatus = Literal["pass", "fail", "skipped"]


class LengthPull(NamedTuple):
    """What the crew reads at one end, in the pull that this `step` locks off."""

    step: int
    end: End
    elongation: Elongation


class PourLength(NamedTuple):
    """A tendon from one anchor to the next, which is stressed with its `pour`.

    `start` and `stop` are distances along the tendon. `elongation` is the sum of its `pulls`, and `reading`
    has that with its limits, rounded to the tape. Its stress and force are means over it alone.
    """

    pour: str
    start: Length
    stop: Length
    left_anchor: AnchorKind
    right_anchor: AnchorKind
    seated_stress: Stress
    effective_force: Force
    pulls: tuple[LengthPull, ...]
    elongation: Elongation
    reading: Band | None


class MarkLosses(NamedTuple):
    """`share` is that of the group's length which the mark covers. `later` is the force stressed after it."""

    share: float
    later: float | None
    shortening: tuple[Line, ...]
    coefficients: tuple[Line, ...]
    long_term: tuple[Line, ...]


class FloorTendon(NamedTuple):
    """One tendon of a mark. `least_force` is its effective force where that is lowest.

    `provided` is the force of all its tendons in the weakest of its `lengths`, which are in the order of
    stressing. `status` and the tendons `needed` are null unless the mark has a `required` of its own.
    """

    group: str
    quantity: int
    seated_stress: Stress
    elastic_shortening: Stress
    long_term_loss: Stress
    effective_stress: Stress
    effective_force: Force
    least_force: Force
    required: Force | None
    provided: Force
    status: ForceStatus | None
    needed: int | None
    lengths: tuple[PourLength, ...]
    detail: MarkLosses


class SpanForce(NamedTuple):
    """Neighbouring `spans` of a group that are alike. A group without a profile has one entry, with none.

    `start` and `stop` are null unless the group ends inside one of them. `tendons` are the marks at the place
    where they give the least, each with the force of one tendon there among the `forces`. `needed` tendons
    of that mean force would give the force and the least precompression.
    """

    spans: tuple[str, ...]
    start: Length | None
    stop: Length | None
    tendons: tuple[str, ...]
    forces: tuple[Force, ...]
    quantity: int
    width: Length
    required: Force | None
    provided: Force
    status: ForceStatus
    precompression: ConcreteStress
    least_precompression: ConcreteStress | None
    needed: int | None


class FloorGroupDetail(NamedTuple):
    """`lines` give the mean precompression. The group `runs_through` if it covers the whole of a line."""

    lines: tuple[Line, ...]
    runs_through: bool


class GroupForce(NamedTuple):
    """`required`, `provided`, `quantity` and `needed` are those of the span that governs the force.

    `status` is that of the force alone. `precompression` is the least of any span, after all losses, and
    `mean_precompression` the mean after seating, from which the losses follow.
    """

    required: Force | None
    provided: Force
    status: ForceStatus
    quantity: int
    needed: int | None
    precompression: ConcreteStress
    mean_precompression: ConcreteStress
    spans: tuple[SpanForce, ...]
    detail: FloorGroupDetail


class ChairStation(NamedTuple):
    """`x` counts from the start of its row. An anchor has no `chair`, and a bolster no bar."""

    x: Length
    height: Dimension
    chair: Dimension | None
    has_bar: bool


class ChairRow(NamedTuple):
    """One span of a `profile`, or a part of one. A tendon design that is no mark is its own profile.

    `span` is null for the tail of the `tendons` that leave the line there.
    """

    profile: str
    span: str | None
    start: Length
    stop: Length
    tendons: tuple[str, ...]
    stations: tuple[ChairStation, ...]


class ChairCount(NamedTuple):
    height: Dimension
    quantity: int


class PourMaterials(NamedTuple):
    """A strand is delivered whole, with the first pour that it lies in. `placed` counts those tendons."""

    placed: int
    stressed: int
    strand_length: Length
    mass: Mass
    stressing_anchors: int
    intermediate_anchors: int
    couplers: int
    fixed_anchors: int
    chairs: tuple[ChairCount, ...]


class FloorDetail(NamedTuple):
    """The designs that are `plain` are told in full by the floor's own schedule."""

    concrete: ConcreteProperties
    plain: tuple[str, ...]


class FloorResult(NamedTuple):
    """`pours` are in the order in which they are cast."""

    tendons: Mapping[str, FloorTendon]
    groups: Mapping[str, GroupForce]
    pours: Mapping[str, PourMaterials]
    chair_rows: tuple[ChairRow, ...]
    detail: FloorDetail


FLOOR_RESULTS = results_by_id("floors", FloorResult)
