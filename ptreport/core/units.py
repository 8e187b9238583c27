"""Quantities in: text with a unit becomes a plain SI float (temperatures: degrees Celsius).

The rest of the program takes all that it needs of numerals.py and spellings.py from here.
"""

from functools import cache, lru_cache
from typing import Literal, NamedTuple

from ptreport.core import unit_hints
from ptreport.core.errors import QuantityError, quoted
from ptreport.core.numerals import LARGEST, SMALLEST, in_range, parse_number, split_quantity, tidy
from ptreport.core.spellings import (
    DAY,
    FOOT,
    GRAVITY,
    HOUR,
    INCH,
    POUND_FORCE,
    PSI,
    SUPERSCRIPTS,
    UNITS,
    WORD,
    Dimension,
    Unit,
    UnknownUnitError,
    WhichTonError,
    is_ton,
    parse_unit,
)

__all__ = [
    "DAY", "FOOT", "GRAVITY", "HOUR", "INCH", "KINDS", "LARGEST", "POUND_FORCE", "PSI", "SMALLEST",
    "STRESSES", "UNITS", "Dimension", "Kind", "QuantityError", "System", "Unit", "could_be", "from_si",
    "kind_named", "parse_number", "parse_quantity", "parse_unit", "split_quantity", "tidy", "to_si",
    "typed", "usual_units",
]  # fmt: skip

System = Literal["SI", "US"]
# What a number means.
Kind = Literal[
    "length",
    "dimension",
    "elongation",
    "area",
    "section_area",
    "section_modulus",
    "inertia",
    "force",
    "strand_force",
    "stress",
    "modulus",
    "concrete_stress",
    "pressure",
    "force_per_pressure",
    "pressure_per_force",
    "area_load",
    "line_load",
    "stiffness",
    "moment",
    "unit_weight",
    "density",
    "mass",
    "mass_per_length",
    "angle",
    "degrees",
    "wobble",
    "curvature",
    "temperature",
    "temperature_change",
    "hours",
    "days",
    "percent",
    "strain",
    "ratio",
    "count",
]


class Measure(NamedTuple):
    """A kind's dimension, and its unit and decimals in each system."""

    noun: str
    si_unit: str
    si_decimals: int
    us_unit: str
    us_decimals: int

    @property
    def dimension(self) -> Dimension:
        return parse_unit(self.si_unit).dimension


KINDS: dict[Kind, Measure] = {
    "length": Measure("a length", "m", 3, "ft", 2),
    "dimension": Measure("a length", "mm", 0, "in", 2),
    "elongation": Measure("a length", "mm", 1, "in", 2),
    "area": Measure("an area", "mm²", 0, "in²", 3),
    "section_area": Measure("an area", "m²", 4, "in²", 1),
    "section_modulus": Measure("a section modulus", "m³", 5, "in³", 0),
    "inertia": Measure("a second moment of area", "m⁴", 5, "in⁴", 0),
    "force": Measure("a force", "kN", 1, "kip", 1),
    "strand_force": Measure("a force", "N", 0, "lbf", 0),
    "stress": Measure("a stress", "MPa", 1, "ksi", 1),
    "modulus": Measure("a stress", "MPa", 0, "ksi", 0),
    "concrete_stress": Measure("a stress", "MPa", 2, "psi", 0),
    "pressure": Measure("a pressure", "bar", 0, "psi", 0),
    "force_per_pressure": Measure("a force per pressure", "kN/bar", 4, "kip/psi", 6),
    "pressure_per_force": Measure("a pressure per force", "bar/kN", 5, "psi/kip", 3),
    "area_load": Measure("a load per area", "kPa", 2, "psf", 1),
    "line_load": Measure("a force per length", "kN/m", 2, "kip/ft", 3),
    "stiffness": Measure("a force per length", "N/mm", 2, "lbf/in", 1),
    "moment": Measure("a moment", "kN·m", 1, "kip·ft", 1),
    "unit_weight": Measure("a weight per volume", "kN/m³", 1, "pcf", 0),
    "density": Measure("a mass per volume", "kg/m³", 0, "lbm/ft³", 0),
    "mass": Measure("a mass", "kg", 0, "lbm", 0),
    "mass_per_length": Measure("a mass per length", "kg/m", 3, "lbm/ft", 3),
    "angle": Measure("an angle", "rad", 4, "rad", 4),
    "degrees": Measure("an angle", "°", 1, "°", 1),
    "wobble": Measure("a coefficient per length", "m⁻¹", 5, "ft⁻¹", 5),
    "curvature": Measure("an angle per length", "rad/m", 4, "rad/ft", 5),
    "temperature": Measure("a temperature", "°C", 1, "°F", 0),
    "temperature_change": Measure("a temperature difference", "°C", 1, "°F", 1),
    "hours": Measure("a time", "h", 0, "h", 0),
    "days": Measure("a time", "days", 0, "days", 0),
    "percent": Measure("a percentage", "%", 1, "%", 1),
    "strain": Measure("a strain", "µε", 0, "µε", 0),
    "ratio": Measure("a number", "", 3, "", 3),
    "count": Measure("a count", "", 0, "", 0),
}
STRESSES: tuple[Kind, ...] = ("stress", "concrete_stress")
_ACCELERATION = Dimension(length=1, time=-2)


def kind_named(name: object) -> Kind | None:
    """For a kind that is read from a schema or from a package's results."""
    return next((kind for kind in KINDS if kind == name), None)


@lru_cache(maxsize=4096)
def parse_quantity(text: str, kind: Kind) -> float:
    """The SI value of `text`, which must have the dimension of `kind`."""
    number, unit = split_quantity(text)
    if not unit:
        raise QuantityError(f"{quoted(text)} has no unit", _missing_unit_remedy(number, kind))
    wanted, what = _dimension_of(kind), f"{quoted(text)} is not {KINDS[kind].noun}"
    try:
        found = parse_unit(unit).dimension
    except UnknownUnitError as error:
        same = unit_hints.respelt(unit, wanted)
        raise QuantityError(error.what, f"did you mean '{same}'?" if same else _unit_remedy(kind)) from None
    except WhichTonError:
        if question := unit_hints.which_ton(number, unit, wanted):
            raise QuantityError(f"{quoted(text)} does not say which ton is meant", question) from None
        raise QuantityError(what, _unit_remedy(kind)) from None
    if found == wanted:
        return in_range(to_si(number, unit, kind), text)
    # Tonnes are a mass where a mass is asked for, as in a density of 1.8 t/m3.
    if found.times(_ACCELERATION, -1) == wanted and any(map(is_ton, WORD.findall(unit))):
        return in_range(to_si(number, unit, kind) / GRAVITY, text)
    raise QuantityError(what, unit_hints.mass_or_weight(number, unit, wanted) or _unit_remedy(kind))


def could_be(text: str, kind: Kind) -> bool:
    """Whether the text is of this kind, or would be with its unit spelt otherwise."""
    try:
        number, unit = split_quantity(text)
    except QuantityError:
        return False
    wanted = _dimension_of(kind)
    return bool(unit) and bool(
        unit_hints.respelt(unit, wanted)
        or unit_hints.which_ton(number, unit, wanted)
        or unit_hints.mass_or_weight(number, unit, wanted)
    )


def to_si(number: float, unit: str, kind: Kind) -> float:
    return (number - _zero(unit, kind)) * parse_unit(unit).factor


def from_si(value: float, unit: str, kind: Kind) -> float:
    return value / parse_unit(unit).factor + _zero(unit, kind)


def usual_units(kind: Kind) -> str:
    """As they are typed, such as "mm or in"."""
    if kind == "angle":
        # It is printed in radians, but a bare 12 is far more often in degrees.
        return "deg or rad"
    return " or ".join(dict.fromkeys((typed(KINDS[kind].si_unit), typed(KINDS[kind].us_unit))))


def typed(unit: str) -> str:
    """A printed unit as one types it on a plain keyboard."""
    if unit.endswith("⁻¹"):
        return "/" + unit.removesuffix("⁻¹")
    plain = unit.translate(SUPERSCRIPTS)
    return plain.replace("°", "deg").replace("·", ".").replace("µε", "microstrain")


@cache
def _dimension_of(kind: Kind) -> Dimension:
    return KINDS[kind].dimension


def _zero(unit: str, kind: Kind) -> float:
    return 32.0 if kind == "temperature" and "F" in unit else 0.0


def _unit_remedy(kind: Kind) -> str:
    return f"give {KINDS[kind].noun}, in a unit such as {usual_units(kind)}"


def _missing_unit_remedy(number: float, kind: Kind) -> str:
    remedy, unit = f"add its unit, such as {usual_units(kind)}", KINDS[kind].si_unit
    if (kind == "percent" and 0 < number <= 1) or (kind == "strain" and 0 < number < 0.1):
        return (
            f"{remedy}. As it stands it equals {unit_hints.offered(from_si(number, unit, kind), typed(unit))}"
        )
    return remedy
