"""The forms that a rule's case takes. Hand values are in plain SI, and never come from a pack."""

from collections.abc import Callable
from typing import NamedTuple

GENERAL, ACI, AASHTO, EN, PCI = "general", "aci318-19", "aashto-lrfd", "en1992-2004", "pci-mnl116"
MM, INCH, KN, MPA, DAY = 1e-3, 0.0254, 1e3, 1e6, 86_400
PSI, KSI, PCF = 6894.757, 6.894757e6, 157.08746


class Limit(NamedTuple):
    """`project(x)` gives the sections of a project in which the checked quantity is x.

    It is run `step` to either side of the limit; left out, that is 0.1 % of the limit.
    """

    pack: str
    rule: str
    hand: float
    project: Callable
    edition: str = "SI"
    sense: str = "max"
    step: float | None = None


class Value(NamedTuple):
    """`read` works the value back out of the project's results.json."""

    pack: str
    rule: str
    hand: float | tuple
    project: dict
    read: Callable
    edition: str = "SI"


class Factors(NamedTuple):
    """A load combination: the state that it takes, and its factor on each action."""

    pack: str
    rule: str
    state: str
    live: float
    primary: float = 1
    secondary: float = 1
    dead: float = 1
    edition: str = "SI"


class Exempt(NamedTuple):
    """A project in which the rule's condition does not hold.

    If it holds in only a part of the element, `rest_by` names the rule for the remainder.
    """

    pack: str
    rule: str
    project: dict
    rest_by: str | None = None
    edition: str = "SI"
