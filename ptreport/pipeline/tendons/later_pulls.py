"""What the crew reads in a later pull, which meets a tendon that the others have shortened."""

from dataclasses import dataclass

from ptreport.kinds import Elongation


@dataclass(frozen=True)
class LaterPull:
    """The elongation at the jack, over all tendons of a design, at one end in one step (counted from 1).

    The tendon that has waited longest reads the most, since it wins back the most.
    """

    tendon: str
    step: int
    end: str
    least: Elongation
    most: Elongation
