"""A tendon design with its references resolved: what later stages need to stress it again."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from ptreport.elements.tendons.elongations import Elongations
from ptreport.elements.tendons.joints import bounds_of, couplers
from ptreport.elements.tendons.model import Pull, Tendon
from ptreport.materials.equipment import force_at_pressure, steel_variables
from ptreport.materials.model import Duct, Jack, Strand
from ptreport.mechanics.diagram import Diagram
from ptreport.mechanics.ends import End
from ptreport.mechanics.joints import Bounds, portion
from ptreport.mechanics.path import Path
from ptreport.mechanics.pulling import Movement, movements, movements_on_the_way
from ptreport.mechanics.stressing import Jacking, Step, stress, unstressed
from ptreport.reading.scalars import AsForce, AsPressure


def jack_names(design: Tendon) -> list[str]:
    return [name for name in (design.jack, design.right_jack) if name]


@dataclass(frozen=True)
class Cable:
    """Steps are named by their index. Where a method takes `jack_forces`, they stand for the design's."""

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
    def end_forces(self) -> tuple[Mapping[End, float], ...]:
        """In each step, the jack force on the whole tendon at each end that is pulled."""
        return tuple(
            {end: self._jack_force(step, end) for end in step.ends} for step in self.design.stressing
        )

    def _jack_force(self, step: Pull, end: End) -> float:
        force, stress = step.force, step.stress
        if end == "right" and (step.right_force or step.right_stress):
            force, stress = step.right_force, step.right_stress
        return force or self.strand.stress(stress or 0.0) * self.area

    @cached_property
    def jack_forces(self) -> tuple[float, ...]:
        """Of each step: the higher one, where its two ends differ."""
        return tuple(max(forces.values()) for forces in self.end_forces)

    def forces_in(self, index: int, jack_forces: Sequence[float] | None = None) -> Mapping[End, float]:
        """At each end of that step. Under other `jack_forces`, the two ends keep their proportion."""
        designed = self.end_forces[index]
        if jack_forces is None:
            return designed
        return {
            end: jack_forces[index] * (force / self.jack_forces[index]) for end, force in designed.items()
        }

    @cached_property
    def pulls(self) -> tuple[range, ...]:
        """For each step, the steps of its pull."""
        return tuple(pull for pull in self.design.pulls for _ in pull)

    @cached_property
    def bounds(self) -> tuple[Bounds, ...]:
        """For each step, where anchors inside the tendon bound the length that it stresses."""
        return tuple(bounds_of(step, self.path) if step.at else {} for step in self.design.stressing)

    @property
    def has_joints(self) -> bool:
        return any(self.bounds)

    @property
    def final_force(self) -> float:
        """The base of the efficiency: the highest jack force of the last pull, or of any with joints."""
        return max(self.jack_forces[0 if self.has_joints else self.pulls[-1].start :])

    def anchor_set(self, index: int, end: End) -> float:
        """The draw-in at that end, when the pull of that step is locked off."""
        design = self.design
        own = design.stressing[self.pulls[index][-1]].anchor_set
        if own is not None and end in self.bounds[index]:
            return own
        if end == "right" and design.right_anchor_set is not None:
            return design.right_anchor_set
        return design.anchor_set

    @property
    def has_anchor_set(self) -> bool:
        return any(self.anchor_set(index, end) for index, ends in enumerate(self.end_forces) for end in ends)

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

    def jacking(self, index: int, jack_forces: Sequence[float] | None = None) -> Jacking:
        """That step as the engine takes it."""
        forces = self.forces_in(index, jack_forces)
        return Jacking(
            forces={end: self.entering(force) for end, force in forces.items()},
            set_areas={end: self.anchor_set(index, end) * self.stiffness for end in forces},
            locks_off=self.design.stressing[index].lock_off,
            places=self.bounds[index],
            on_release=(1 - self.design.anchorage_friction) ** -2,
        )

    def stress(self, slack: Diagram, jack_forces: Sequence[float] | None = None) -> list[Step]:
        """Take the tendon through as many steps as there are forces."""
        count = len(self.jack_forces if jack_forces is None else jack_forces)
        return stress(
            slack, (self.jacking(index, jack_forces) for index in range(count)), self.design.seating
        )

    @cached_property
    def without_seating(self) -> Diagram:
        """The final diagram if friction were the only loss."""
        jackings = (self.jacking(index) for index in range(len(self.jack_forces)))
        unseated = (step._replace(set_areas=dict.fromkeys(step.forces, 0.0)) for step in jackings)
        return stress(self.slack(), unseated, self.design.seating)[-1].seated

    def datum_force(self, index: int, end: End, jack_forces: Sequence[float] | None = None) -> float:
        """On the whole tendon, when the strand is marked in the pull of that step."""
        datum, pull = self.design.datum, self.pulls[index]
        if isinstance(datum, AsForce):
            return datum.force
        if isinstance(datum, AsPressure):
            jack = self.jack(end)
            on_ram = force_at_pressure(jack, datum.pressure) if jack else None
            return 0.0 if on_ram is None else on_ram / self.ram_force(end, 1.0)
        first = self.forces_in(pull[0], jack_forces)[end]
        return datum * first * (self.end_forces[pull[-1]][end] / self.end_forces[pull[0]][end])

    def datum_share(self, index: int, end: End) -> float:
        """The datum force over the jack force of that step."""
        return self.datum_force(index, end) / self.end_forces[index][end]

    def starting_force(self, index: int, end: End, jack_forces: Sequence[float] | None = None) -> float:
        """The jack force from which that step's reading runs: the datum, or the force that the jack held."""
        if index != self.pulls[index][0]:
            return self.forces_in(index - 1, jack_forces)[end]
        return min(self.datum_force(index, end, jack_forces), self.forces_in(index, jack_forces)[end])

    def moved_at_datum(
        self, index: int, step: Step, jack_forces: Sequence[float] | None = None
    ) -> Mapping[End, Movement]:
        """What the step has moved when the strand is marked. Empty if it has no datum of its own."""
        if not self.design.datum or index != self.pulls[index][0]:
            return {}
        forces = {end: self.entering(self.starting_force(index, end, jack_forces)) for end in step.pulled}
        before = portion(step.before, step.reach).diagram
        if len(forces) == 1:
            return movements(before, forces)
        return movements_on_the_way(before, forces, self.jacking(index, jack_forces).forces)

    def elongations(
        self, index: int, step: Step, jack_forces: Sequence[float] | None = None
    ) -> dict[End, Elongations]:
        """At each jacked end. They are those of the step alone, and negative where the jack lets down."""
        at_datum, forces = self.moved_at_datum(index, step, jack_forces), self.forces_in(index, jack_forces)
        found = {}
        for end, movement in step.pulled.items():
            from_datum = (movement.area - (at_datum[end].area if at_datum else 0.0)) / self.stiffness
            gain = forces[end] - self.starting_force(index, end, jack_forces)
            found[end] = Elongations(
                between_anchors=movement.area / self.stiffness,
                from_datum=from_datum,
                at_jack=from_datum + self.stretch_in_jack(end, gain),
                after_seating=from_datum - self.anchor_set(index, end) if end in step.seating else from_datum,
                slip=self.slips[index],
                shortening_ratio=self.shortening_ratio(end),
            )
        return found

    @cached_property
    def slips(self) -> tuple[float, ...]:
        """What each step reads of the slip at a dead end, which grows in step with the jack's force."""
        slips = [0.0] * len(self.jack_forces)
        for pull in self.pulls_with_dead_end() if self.design.dead_end_slip else ():
            (end,) = self.end_forces[pull[0]]
            reached = datum = self.starting_force(pull[0], end)
            highest = max(self.jack_forces[index] for index in pull)
            for index in pull:
                if (gain := self.jack_forces[index] - reached) > 0:
                    slips[index] = (self.design.dead_end_slip or 0.0) * gain / (highest - datum)
                    reached += gain
        return tuple(slips)

    def pulls_with_dead_end(self) -> list[range]:
        """Those that are the first to load a dead end: the tendon's own, or a strand's in its coupler."""
        found, loaded = [], set[int]()
        cuts = couplers(self.design, self.path)
        for pull in self.design.pulls:
            end, bounds = self.design.stressing[pull[0]].end, self.bounds[pull[0]]
            # Strands are numbered by the couplers to their left.
            last = bounds.get("right", self.path.length)
            strand = sum(cut <= bounds.get("left", 0.0) if end == "left" else cut < last for cut in cuts)
            if end != "both" and strand not in loaded:
                found.append(pull)
            loaded.add(strand)
        return found

    def shortening_ratio(self, end: End) -> float:
        """The concrete's shortening over the strand's stretch. It takes what the ram carries."""
        concrete = self.design.concrete_shortening
        return self.ram_force(end, self.stiffness) / (concrete.area * concrete.modulus) if concrete else 0.0

    def stretch_in_jack(self, end: End, force: float) -> float:
        """The elongation, under that force, of the strand between the anchor and the jack's wedges."""
        jack = self.jack(end)
        return force * jack.strand_length / self.stiffness if jack and jack.strand_length else 0.0
