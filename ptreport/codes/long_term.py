"""What every long-term method is given, and what it gives."""

from collections.abc import Mapping
from typing import NamedTuple, Protocol

from ptreport.core.formula import Line, Working
from ptreport.core.units import Kind
from ptreport.core.words import Message
from ptreport.materials.concrete import ConcreteProperties
from ptreport.materials.model import Duct, LongTerm, Strand
from ptreport.rules.judge import Judge

# Where an element's input chooses its method.
KEY = ("losses", "long_term")
GIVEN = Message("Given in the project")


class LossPoint(NamedTuple):
    """One place on a tendon, or the mean over an unbonded one. Compression is positive.

    The concrete stresses are those at the tendon's level: `from_seated` from the seated prestress
    and the loads at transfer, `at_transfer` the same after elastic shortening, and `relief` what
    later sustained loads take away. `restraint` is (Ap/Ac)(1 + Ac z²/Ic).
    """

    seated_stress: float
    shortening: float
    from_seated: float
    at_transfer: float
    relief: float
    restraint: float


class LongTermLoss(NamedTuple):
    """The loss of steel stress at one place, and its working.

    `non_linear_creep` is the raised creep coefficient, or None where creep is linear.
    """

    loss: float
    lines: tuple[Line, ...]
    non_linear_creep: float | None = None


class Steel(Protocol):
    """The prestressing steel whose losses are wanted."""

    @property
    def strand(self) -> Strand: ...

    @property
    def bonded(self) -> bool: ...

    @property
    def ducts(self) -> Mapping[str, Duct]: ...


class Setting(NamedTuple):
    """`volume_to_surface` is the user's, or else that of the outline, if there is one."""

    given: LongTerm
    strand: Strand
    concrete: ConcreteProperties
    bonded: bool
    volume_to_surface: float | None


class Method(Protocol):
    """`coefficients` is the working that holds for the whole tendon.

    A method that `is_uniform` gives the same loss at every place. It `is_lightweight` if its
    coefficients hold a factor for lightweight concrete.
    """

    coefficients: tuple[Line, ...]
    is_uniform: bool
    is_lightweight: bool

    def loss_at(self, place: LossPoint) -> LongTermLoss:
        """The loss at one place, with its working."""


def required(value: float | None) -> float:
    """An input without which the project would have been refused. It is a bug if it is missing."""
    if value is None:
        raise AssertionError("the method needs an input that nothing has asked for")
    return value


def require_volume_to_surface(setting: Setting, judge: Judge) -> None:
    """For a method that needs it: refuse an element that has none, and note where it came from."""
    key = (*KEY, "volume_to_surface")
    if setting.volume_to_surface is None:
        raise judge.refuse(key, "is missing", "add it: a section given by its properties has no outline")
    if setting.given.volume_to_surface is None:
        judge.default(key, Message("area over the perimeter that dries"))


def coefficient(
    working: Working, name: str, kind: Kind, label: Message, *, given: float | None, usual: float, source: str
) -> None:
    """State the `usual` value from its `source`, or the user's in its place."""
    if given is None:
        working.state(name, usual, kind, label, source)
    else:
        working.state(name, given, kind, label, GIVEN)
