"""What the tendon stage gives. Stresses and forces are those of one tendon."""

from collections.abc import Mapping
from typing import Literal, NamedTuple

from ptreport.core.formula import Line
from ptreport.core.kinds import (
    Angle,
    Area,
    Dimension,
    Elongation,
    Force,
    Length,
    Mass,
    Percent,
    Pressure,
    Stress,
)
from ptreport.core.words import Message
from ptreport.elements.tendons.cable import Cable
from ptreport.elements.tendons.pools import Pool
from ptreport.mechanics.diagram import Diagram
from ptreport.mechanics.ends import End, PulledEnd
from ptreport.mechanics.shortening import slack_where
from ptreport.mechanics.stressing import Step, as_one, stress
from ptreport.pipeline.graph import results_by_id
from ptreport.rules.tolerance import Band, Tolerance

PlacingNote = Literal["anchor", "span end", "high point", "low point", "interior support"]


class Stresses(NamedTuple):
    left: Stress
    right: Stress
    min: Stress
    max: Stress
    mean: Stress
    max_at: Length

    @classmethod
    def of(cls, diagram: Diagram, area: float) -> "Stresses":
        forces = diagram.forces
        return cls(
            left=forces[0] / area,
            right=forces[-1] / area,
            min=min(forces) / area,
            max=max(forces) / area,
            mean=diagram.mean / area,
            max_at=diagram.peak[0],
        )


class EndResult(NamedTuple):
    """One jacked end in one step. Elongations are the step's own, and negative where the jack lets down.

    `expected` is what the crew should read: the elongation that the tendon names as measured, with the
    `dead_end_slip` and the `concrete_shortening`. `limits` and `reading` belong to it. For a tendon alone in
    its pool, `reading` may be tighter than `limits`.
    """

    elongation: Elongation
    moving_length: Length
    seating_length: Length
    elongation_from_datum: Elongation
    elongation_at_jack: Elongation
    elongation_after_seating: Elongation
    limits: tuple[Elongation, ...] | None
    reading: Band | None
    jack: str | None
    gauge_pressure: Pressure | None
    datum_pressure: Pressure | None
    strokes: int | None
    jack_force: Force
    expected: Elongation
    dead_end_slip: Elongation
    concrete_shortening: Elongation


class AnchorResult(NamedTuple):
    """An anchor inside the tendon, in one step. It is that `end` of the length that it holds.

    If the step pulls as far as the anchor, from outside, `arriving` is the force that gets there, and `held`
    the one that the anchor had. `seated_stress` is the higher of its two sides after the step.
    """

    at: Length
    end: End
    is_coupler: bool
    held: Force | None
    arriving: Force | None
    lifts: bool
    seated_stress: Stress


class StepResult(NamedTuple):
    """`jack_force` is the higher one where the ends differ. While the jack holds, `seated` is `jacked`.

    `total_limits` and `total_reading` belong to `total_expected`.
    """

    end: PulledEnd
    jack_force: Force
    jack_stress: Stress
    elongation: Elongation
    total_elongation: Elongation
    moving_length: Length
    seating_length: Length
    whole_tendon_moves: bool
    inversion_point: Length | None
    total_at_jack: Elongation
    total_limits: tuple[Elongation, ...] | None
    total_reading: Band | None
    ends: Mapping[End, EndResult]
    jacked: Stresses
    seated: Stresses
    lock_off: bool
    total_expected: Elongation
    anchors: tuple[AnchorResult, ...]

    @property
    def anchorage_stress(self) -> float:
        """The highest at any anchor."""
        return max(self.seated.left, self.seated.right, *(anchor.seated_stress for anchor in self.anchors))

    @property
    def has_unequal_ends(self) -> bool:
        return any(pulled.jack_force != self.jack_force for pulled in self.ends.values())


class PlacingPoint(NamedTuple):
    x: Length
    height: Dimension
    duct_height: Dimension | None
    note: PlacingNote | None


class Relaxation(NamedTuple):
    at_mean: Stress
    at_peak: Stress


class Quantities(NamedTuple):
    """`cut_length` is that of one strand, and `cut_lengths` its parts between couplers.

    The others cover all tendons of the design.
    """

    cut_length: Length
    strand_length: Length
    mass: Mass
    cut_lengths: tuple[Length, ...]


class DialPressures(NamedTuple):
    """What the crew reads at one end in one step. None lies outside the calibration, or is no datum."""

    full: Pressure | None = None
    datum: Pressure | None = None


class TendonDetail(NamedTuple):
    """`tolerances` are by scope. `lone` is that on all tendons together, for one alone in its pool."""

    cable: Cable
    steps: tuple[Step, ...]
    tolerances: Mapping[str, Tolerance]
    relaxation: tuple[Line, ...]
    remarks: tuple[Message, ...]
    pressures: tuple[Mapping[End, DialPressures], ...]
    agreement_limit: float | None = None
    pools: tuple[Pool, ...] = ()
    lone: Tolerance | None = None

    @property
    def final(self) -> Diagram:
        return self.steps[-1].seated

    def whole_pull(self, index: int) -> Step:
        """The pull that the step of that index belongs to, from its first force to its lock-off."""
        return as_one([self.steps[other] for other in self.cable.pulls[index]])

    def pull_again(self, index: int, diagram: Diagram) -> list[Step]:
        """The steps of that step's pull, which is not the first, on a tendon that has lost some force."""
        cable, pull = self.cable, self.cable.pulls[index]
        earlier = self.steps[pull[0] - 1]
        if cable.has_joints:
            diagram = slack_where(diagram, earlier.seated)
        return stress(diagram, map(cable.jacking, pull), cable.design.seating, earlier.anchors)

    def total_tolerance(self, target: float) -> Tolerance | None:
        """The one that decides a tendon's total, and so gives the printed limits."""
        on_total = [tolerance for tolerance in (self.tolerances.get("single"), self.lone) if tolerance]
        return min(on_total, key=lambda tolerance: tolerance.half_width(target), default=None)

    def length_tolerance(self, target: float, *, is_whole: bool) -> Tolerance | None:
        """The one that gives the printed limits of a length between anchors."""
        return self.total_tolerance(target) if is_whole else self.tolerances.get("single")

    def pull_tolerance(self, target: float) -> Tolerance | None:
        """The one that gives the printed limits of one end in one step."""
        return self.tolerances.get("step") or self.total_tolerance(target)


class TendonResult(NamedTuple):
    marks: tuple[str, ...]
    steel_area: Area
    length: Length
    angle_change: Angle
    least_radius: Length | None
    mean_force: Force
    efficiency: Percent
    steps: tuple[StepResult, ...]
    relaxation: Relaxation | None
    placing: tuple[PlacingPoint, ...]
    quantities: Quantities
    detail: TendonDetail

    @property
    def lets_down(self) -> bool:
        return any(pulled.elongation < 0 for step in self.steps for pulled in step.ends.values())

    @property
    def has_unequal_ends(self) -> bool:
        return any(step.has_unequal_ends for step in self.steps)

    @property
    def has_several_pulls(self) -> bool:
        return len(self.steps) > 1 or len(self.steps[0].ends) > 1


TENDON_RESULTS = results_by_id("tendons", TendonResult)
