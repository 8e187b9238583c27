"""What every long-term method is given, and what it gives."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple, Protocol

from ptreport.core.formula import Line, Working
from ptreport.core.units import Kind
from ptreport.materials.concrete import ConcreteProperties
from ptreport.materials.model import Duct, LongTerm, Strand

UNCONFIRMED = " (unconfirmed)"
# The creep coefficient of a place where creep is not linear.
NON_LINEAR = "phi_nl"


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


class Steel(Protocol):
    """The prestressing steel whose losses are wanted."""

    @property
    def strand(self) -> Strand: ...

    @property
    def bonded(self) -> bool: ...

    @property
    def ducts(self) -> Mapping[str, Duct]: ...


@dataclass(frozen=True)
class Setting:
    given: LongTerm
    strand: Strand
    concrete: ConcreteProperties
    bonded: bool
    volume_to_surface: float


class Method(Protocol):
    """`coefficients` is the working that holds for the whole tendon."""

    coefficients: tuple[Line, ...]

    def at(self, place: LossPoint) -> Working:
        """The working for one place. It ends in `Deltasigma_lt`."""


class LumpSum:
    coefficients: tuple[Line, ...] = ()

    def __init__(self, setting: Setting) -> None:
        self.loss = setting.given.loss or 0.0

    def at(self, place: LossPoint) -> Working:
        return Working(Deltasigma_lt=(self.loss, "stress"))


def coefficient(
    working: Working, name: str, kind: Kind, label: str, given: float | None, usual: float, source: str
) -> None:
    """A tabulated value, or the user's in its place."""
    working.state(
        name,
        usual if given is None else given,
        kind,
        label,
        source if given is None else "Given in the project",
    )
