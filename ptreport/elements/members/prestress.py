"""What any kind of prestressing gives a member, and what that does to it."""

from collections.abc import Mapping, Sequence
from typing import Literal, Protocol

import numpy as np

from ptreport.core.errors import KeyPath
from ptreport.elements.members.effects import Effect, Forces
from ptreport.elements.members.frame import Frame
from ptreport.materials.model import Strand
from ptreport.mechanics.beam import Field
from ptreport.rules.check import Variables

StateName = Literal["transfer", "service"]
# A stress along each group of steel, by the group's name.
SteelStresses = Mapping[str, Field]


class SteelGroup(Protocol):
    """Steel that has one path and one stress, such as the tendons of a design.

    Its fields are zero where it is not `present`.
    """

    title: str | None
    strand: Strand
    bonded: bool
    # Outside the concrete, so that it has no cover.
    external: bool
    steel_area: float
    # The names that a rule on its stress may use.
    variables: Variables
    start: float
    end: float
    # Where its path changes from one curve to the next.
    corners: Sequence[float]
    present: Field
    height: Field
    slope: Field
    # The horizontal share of its force.
    cosine: Field
    # Cover is measured from a circle about this height: the duct, or else the steel itself.
    centre: Field
    # None if the project leaves out the input at `radius_input`.
    radius: float | None
    radius_input: KeyPath
    # The radius, or else a bound on it.
    widest_radius: float


class Prestressing(Protocol):
    """A member's steel, however it is stressed."""

    @property
    def steel(self) -> Mapping[str, SteelGroup]: ...

    def stresses(self, state: StateName) -> SteelStresses:
        """After the losses up to that state, and without what the loads add."""


def prestress_effects(
    frame: Frame, steel: Mapping[str, SteelGroup], stresses: SteelStresses
) -> tuple[Effect, Effect]:
    """The primary and the secondary effect of these stresses in the steel."""
    axial, shear, moment = (np.zeros_like(frame.area) for _ in range(3))
    for name, stress in stresses.items():
        group = steel[name]
        horizontal = stress * group.steel_area * group.cosine
        axial -= horizontal
        shear += horizontal * group.slope
        moment += horizontal * (group.height - frame.centroid)
    restrained = frame.beam.between_supports(frame.beam.restraint(moment))
    return (
        Effect("primary", Forces(frame, axial, shear, moment)),
        Effect("secondary", Forces(frame, np.zeros_like(axial), restrained.shear, restrained.moment)),
    )
