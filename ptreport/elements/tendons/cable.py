"""A tendon design with its references resolved: what later stages need to stress it again."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from ptreport.elements.tendons.model import Tendon
from ptreport.materials.equipment import steel_variables
from ptreport.materials.model import Duct, Jack, Strand
from ptreport.mechanics.diagram import Diagram
from ptreport.mechanics.ends import End
from ptreport.mechanics.path import Path
from ptreport.mechanics.pulling import movements, pull
from ptreport.mechanics.stressing import Step, stress, unstressed


def jack_names(design: Tendon) -> list[str]:
    return [name for name in (design.jack, design.right_jack) if name]


class Elongations(NamedTuple):
    """One end's elongation in one step, under each of its names."""

    between_anchors: float
    from_datum: float
    at_jack: float
    after_seating: float


@dataclass(frozen=True)
class Cable:
    name: str
    design: Tendon
    strand: Strand
    path: Path
    ducts: Mapping[str, Duct]
    jacks: Mapping[str, Jack]

    @property
    def area(self) -> float:
        return self.design.strand_count * self.strand.area

    @property
    def stiffness(self) -> float:
        return self.area * self.strand.modulus

    @property
    def bonded(self) -> bool:
        return all(duct.bonded is not False for duct in self.ducts.values())

    @property
    def main_duct_name(self) -> str:
        """The design's own, unless every segment names another."""
        return self.design.duct if self.design.duct in self.ducts else next(iter(self.ducts))

    @property
    def main_duct(self) -> Duct:
        return self.ducts[self.main_duct_name]

    @cached_property
    def jack_forces(self) -> tuple[float, ...]:
        return tuple(
            step.force or self.strand.stress(step.stress or 0.0) * self.area for step in self.design.stressing
        )

    @cached_property
    def variables(self) -> Mapping[str, float | None]:
        return steel_variables(self.strand) | {"bonded": self.bonded, "L": self.path.length}

    def entering(self, jack_force: float) -> float:
        """The force behind the anchorage."""
        return jack_force * (1 - self.design.anchorage_friction)

    def jack(self, end: End) -> Jack | None:
        name = self.design.jack_at(end)
        return self.jacks[name] if name else None

    def ram_force(self, end: End, jack_force: float) -> float:
        """What the ram carries: the whole tendon, or one strand of it."""
        jack = self.jack(end)
        return jack_force / self.design.strand_count if jack and jack.single_strand else jack_force

    def slack(self, mu: float | None = None, per_length: float | None = None) -> Diagram:
        """The unstressed tendon. A trial `mu` holds each duct's wobble in the form that it was given."""
        stretches = []
        for segment in self.path.segments:
            duct = self.ducts[segment.duct]
            curvature = duct.mu if mu is None else mu
            wobble = duct.wobble if duct.wobble is not None else curvature * (duct.unintended_angle or 0.0)
            wobble = wobble if per_length is None else per_length
            stretches += [
                (length, curvature * angle + wobble * length) for length, angle, _ in segment.stretches
            ]
        return unstressed(stretches)

    def stress(self, slack: Diagram, jack_forces: Sequence[float] | None = None) -> list[Step]:
        """Take the tendon through its steps, to the design's jack forces or to others."""
        forces = self.jack_forces if jack_forces is None else jack_forces
        pulls = [
            (step.end, self.entering(force))
            for step, force in zip(self.design.stressing, forces, strict=False)
        ]
        return stress(slack, pulls, self.design.anchor_set * self.stiffness, self.design.seating)

    def without_seating(self) -> Diagram:
        """The final diagram if friction were the only loss."""
        diagram = self.slack()
        for step, force in zip(self.design.stressing, self.jack_forces, strict=True):
            diagram = pull(diagram, step.end, self.entering(force))[0]
        return diagram

    def elongations(self, index: int, step: Step, jack_force: float) -> dict[End, Elongations]:
        """At each jacked end, in the step of that `index`."""
        datum_force = self.design.datum * jack_force
        at_datum = {}
        if datum_force:
            at_datum = movements(step.before, self.design.stressing[index].end, self.entering(datum_force))
        found = {}
        for end, movement in step.pulled.items():
            from_datum = (movement.area - (at_datum[end].area if at_datum else 0.0)) / self.stiffness
            found[end] = Elongations(
                between_anchors=movement.area / self.stiffness,
                from_datum=from_datum,
                at_jack=from_datum + self.stretch_in_jack(end, jack_force - datum_force),
                after_seating=from_datum - self.design.anchor_set if end in step.seating else from_datum,
            )
        return found

    def stretch_in_jack(self, end: End, force: float) -> float:
        """The elongation, under that force, of the strand between the anchor and the jack's wedges."""
        jack = self.jack(end)
        return force * jack.strand_length / self.stiffness if jack and jack.strand_length else 0.0
