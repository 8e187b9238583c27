"""What a load case does to a member, and the stresses and deflections of several together.

Tension and sagging are positive, and shear is dM/dx.
"""

from collections.abc import Iterable, Sequence
from typing import Literal, NamedTuple

import numpy as np

from ptreport.elements.members.frame import Frame
from ptreport.mechanics.beam import Field, Sampler

# The prestress is `primary` as it acts on each section, and `secondary` through the reactions that it causes.
CaseKind = Literal["primary", "secondary", "self_weight", "dead", "live"]
PRESTRESS: tuple[CaseKind, ...] = ("primary", "secondary")
DEAD_LOAD: tuple[CaseKind, ...] = ("self_weight", "dead")


class Forces(NamedTuple):
    """N, V and M along the frame that carries them, about its centroid."""

    frame: Frame
    axial: Field
    shear: Field
    moment: Field

    def stress(self, height: Field) -> Field:
        frame = self.frame
        return self.axial / frame.area - self.moment * (height - frame.centroid) / frame.beam.inertia


class LiveShares(NamedTuple):
    """Those of a live load that count as sustained and as frequent. The second is None if unused."""

    sustained: float
    frequent: float | None


class Effect(NamedTuple):
    """The forces from one load case. `case` is the project's name for it.

    A patterned live load has one effect for each `span` that it loads. Each is either there or not.
    """

    kind: CaseKind
    forces: Forces
    case: str | None = None
    span: str | None = None
    shares: LiveShares | None = None

    def times(self, factor: float) -> "Effect":
        frame, axial, shear, moment = self.forces
        return self._replace(forces=Forces(frame, factor * axial, factor * shear, factor * moment))


def of_kind(effects: Iterable[Effect], *kinds: CaseKind) -> tuple[Effect, ...]:
    return tuple(effect for effect in effects if effect.kind in kinds)


def by_frame(effects: Iterable[Effect]) -> list[Forces]:
    """The sum of the forces on each frame that carries any."""
    sums: dict[Frame, Forces] = {}
    for forces in (effect.forces for effect in effects):
        if so_far := sums.get(forces.frame):
            sums[forces.frame] = Forces(
                frame=forces.frame,
                axial=so_far.axial + forces.axial,
                shear=so_far.shear + forces.shear,
                moment=so_far.moment + forces.moment,
            )
        else:
            sums[forces.frame] = forces
    return list(sums.values())


def resultant(effects: Sequence[Effect], frame: Frame) -> Forces:
    """All the forces together, about the centroid of this frame, whichever frame took each."""
    axial, shear, moment = (np.zeros_like(frame.area) for _ in range(3))
    for forces in by_frame(effects):
        axial += forces.axial
        shear += forces.shear
        moment += forces.moment + forces.axial * (frame.centroid - forces.frame.centroid)
    return Forces(frame, axial, shear, moment)


def stress_from(effects: Iterable[Effect], height: Field) -> Field:
    """Each effect stresses the section that carries it, and the stresses add up."""
    return sum((forces.stress(height) for forces in by_frame(effects)), np.zeros_like(height))


def deflection_from(effects: Iterable[Effect], modulus: float) -> Field:
    """Elastic and upward, from one effect or more."""
    parts = [forces.frame.beam.deflection(forces.moment, modulus) for forces in by_frame(effects)]
    return sum(parts[1:], parts[0])


def worst(read: Sampler, always: Field, optional: Iterable[Field], sign: int = 1) -> Field:
    """The highest sum of all patterns, place by place. With a `sign` of -1, the lowest."""
    adding = np.maximum if sign > 0 else np.minimum
    return sum((adding(read(part), 0.0) for part in optional), read(always))
