"""A wall after seating, which is where its losses and its checks start."""

from collections.abc import Sequence
from typing import NamedTuple

from ptreport.elements.tendons.results import TendonResult
from ptreport.elements.walls.layout import ZoneRings
from ptreport.elements.walls.model import Wall
from ptreport.elements.walls.results import HoopForce


class SeatedWall(NamedTuple):
    wall: Wall
    tendon: TendonResult
    zones: Sequence[ZoneRings]
    hoop: HoopForce

    def area_per_ring(self, zone: ZoneRings) -> float:
        """The section of concrete that one ring of this zone compresses."""
        return self.wall.thickness * zone.spacing

    @property
    def peak_compression(self) -> float:
        """On the strongest meridian, where the rings are closest."""
        return self.hoop.max / min(map(self.area_per_ring, self.zones))
