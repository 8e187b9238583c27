"""Elastic shortening by sequence, as a count of the pulls that each tendon feels after it is locked off."""

from collections import defaultdict
from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from ptreport.elements.members.effects import Forces, resultant
from ptreport.elements.members.shortening import pull_effects
from ptreport.elements.members.worked.forces import Read, Sections
from ptreport.elements.tendons.shortening import separate_pulls
from ptreport.mechanics.beam import Field

# A design, and a step counted from 1.
Pull = tuple[str, int]


class PullAt(NamedTuple):
    """What one tendon's step adds at a section, and the mean `number` of such pulls that a tendon feels.

    `compression` is that of the concrete at the level of the design whose loss is wanted.
    """

    design: str
    step: int
    force: float
    primary: float
    secondary: float
    compression: float
    number: float


class FeltPulls:
    """The pulls that shorten the tendons of one design, counted from their first pull or from their last."""

    def __init__(self, sections: Sections, name: str, *, from_first: bool) -> None:
        self.counts = _counts(sections, name, from_first=from_first)
        self._effects = {pull: pull_effects(sections.frame, sections.steel, *pull) for pull in self.counts}
        forces: dict[Pull, Forces] = {
            pull: resultant(effects, sections.frame) for pull, effects in self._effects.items()
        }
        self._each = {pull: -own.stress(sections.steel[name].height) for pull, own in forces.items()}
        nothing = np.zeros_like(sections.frame.area)
        self.compression: Field = sum((n * self._each[pull] for pull, n in self.counts.items()), nothing)

    def at(self, read: Read) -> tuple[PullAt, ...]:
        return tuple(
            PullAt(
                *pull,
                force=-read(primary.forces.axial),
                primary=read(primary.forces.moment),
                secondary=read(secondary.forces.moment),
                compression=read(self._each[pull]),
                number=self.counts[pull],
            )
            for pull, (primary, secondary) in self._effects.items()
        )


def _counts(sections: Sections, name: str, *, from_first: bool) -> Mapping[Pull, float]:
    """Means over the design's tendons. Strands that are pulled one by one feel their own tendon's too."""
    cable = sections.steel[name].cable
    operations = sections.analysis.prestressing.operations
    start = 1 if from_first else len(cable.design.stressing)
    counts: dict[Pull, float] = defaultdict(float)
    locked_off = 0
    for design, step, marks in operations:
        for _ in marks:
            felt = float(locked_off)
            if design == name and step >= start:
                others = 1 - 1 / separate_pulls(cable, step)
                felt += others / 2 if step == start else others - 1
                locked_off += step == start
            counts[design, step] += felt / cable.design.count
    return {pull: count for pull, count in counts.items() if count > 1e-9}
