"""A test with a load cell at each end."""

from typing import Annotated

from ptreport.reading.input_model import InputModel
from ptreport.reading.scalars import AsForce, OfStrength
from ptreport.reading.sections import section_by_id
from ptreport.reading.vocabulary import (
    Quantity,
    Refers,
    Title,
)


class FrictionTest(InputModel):
    """One pull with the force measured at both ends. Give stresses or forces."""

    title: Title | None = None
    description: str | None = None
    """What was tested."""
    tendon: Annotated[str, Refers("tendons")]
    """Id of the tendon design."""
    jack: Annotated[float | OfStrength | AsForce, Quantity("stress", above=0)]
    """Stress or force at the jacking end."""
    dead_end: Annotated[float | OfStrength | AsForce, Quantity("stress", above=0)]
    """Stress or force at the far end."""


FRICTION_TESTS = section_by_id("friction_tests", FrictionTest, "Tests with a load cell at each end by id.")
