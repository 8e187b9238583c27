"""The ends of a tendon. Distances run from the left one."""

from typing import Literal

End = Literal["left", "right"]
# Where the jacks stand in one step.
PulledEnd = Literal["left", "right", "both"]

ENDS: tuple[End, End] = ("left", "right")


def ends_of(pulled: PulledEnd) -> tuple[End, ...]:
    return ENDS if pulled == "both" else (pulled,)
