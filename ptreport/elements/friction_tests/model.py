"""A test with a load cell at each end."""

from dataclasses import dataclass

from ptreport.reading.scalars import AsForce, OfStrength
from ptreport.reading.sections import section_by_id


@dataclass(frozen=True)
class FrictionTest:
    tendon: str
    jack: float | OfStrength | AsForce
    dead_end: float | OfStrength | AsForce
    description: str | None = None


FRICTION_TESTS = section_by_id("friction_tests", FrictionTest, "Tests with a load cell at each end by id.")
