"""Where a check was made: as data for results.json, and in words for the reader."""

from collections.abc import Sequence
from typing import Literal, NamedTuple

from ptreport.core.printing import Amount
from ptreport.core.units import System
from ptreport.core.words import Message

Bound = Literal["lower", "upper"]

_BOUNDS = {"lower": Message("lower prestress"), "upper": Message("upper prestress")}


class Locator(NamedTuple):
    """One thing about a place, such as `Locator("zone", 2, Message("zone {number}", number=2))`."""

    key: str
    value: str | float
    words: str


# None stands for a part that does not apply.
Where = Sequence[Locator | None]


def by_name(key: str, name: str) -> Locator:
    """Something that the user named, such as a mark or a group."""
    return Locator(key, name, name)


def at_step(number: int) -> Locator:
    return Locator("step", number, Message("step {number}", number=number))


def at_distance(x: float, units: System) -> Locator:
    return Locator("x", x, Message("x = {distance}", distance=Amount(x, "length", units, extra=-1)))


def with_prestress(bound: Bound | None) -> Locator | None:
    """None stands for the mean prestress."""
    return bound and Locator("prestress", bound, _BOUNDS[bound])
