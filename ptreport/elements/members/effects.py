"""What forces in the tendons do to a member."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from ptreport.elements.members.frame import Frame
from ptreport.elements.members.placed import Placed
from ptreport.elements.members.stresses import Departure
from ptreport.mechanics.beam import Field

Tendons = Mapping[str, Placed]


class Effect(NamedTuple):
    """`axial` is a compression, `shear` the tendons' vertical component."""

    axial: Field
    shear: Field
    primary: Field
    secondary: Field
    support_moments: Field
    departures: tuple[Departure, ...] = ()

    @property
    def total(self) -> Field:
        return self.primary + self.secondary


def effect_of(frame: Frame, tendons: Tendons, forces: Mapping[str, Field]) -> Effect:
    axial, shear, primary = (np.zeros_like(frame.area) for _ in range(3))
    for name, force in forces.items():
        horizontal = force * tendons[name].cosine
        axial += horizontal
        shear += horizontal * tendons[name].slope
        primary += horizontal * (tendons[name].height - frame.centroid)
    support_moments = frame.beam.restraint(primary)
    return Effect(axial, shear, primary, frame.beam.between_supports(support_moments).moment, support_moments)
