"""Standard strands by name. Values are nominal; a mill certificate overrides them."""

from typing import Any

from ptreport.core.units import INCH, PSI
from ptreport.core.words import Message

PROPERTIES = ("area", "modulus", "tensile_strength", "yield_strength")

_A416_AREAS = {
    270: {"0.375": 0.085, "0.438": 0.115, "0.5": 0.153, "0.52": 0.167, "0.6": 0.217, "0.7": 0.294},
    250: {"0.375": 0.080, "0.438": 0.108, "0.5": 0.144, "0.6": 0.216},
}
_EN10138_AREAS = {"12.5": 93, "12.9": 100, "15.2": 139, "15.3": 140, "15.7": 150}

CATALOGUE: dict[str, dict[str, Any]] = {
    f"a416-{grade}-{size}in": {
        "description": Message(
            "ASTM A416 Grade {grade}, {size} in, low relaxation", grade=grade, size=float(size)
        ),
        "area": area * INCH**2,
        "modulus": 28_500e3 * PSI,
        "tensile_strength": grade * 1e3 * PSI,
        "yield_strength": 0.90 * grade * 1e3 * PSI,
        "relaxation": "low",
    }
    for grade, areas in _A416_AREAS.items()
    for size, area in areas.items()
} | {
    f"y{grade}s7-{size}mm": {
        "description": Message("prEN 10138-3 Y{grade}S7, {size} mm", grade=grade, size=float(size)),
        "area": area * 1e-6,
        "modulus": 195e9,
        "tensile_strength": grade * 1e6,
        "yield_strength": 0.88 * grade * 1e6,
        "relaxation": "low",
    }
    for grade in (1770, 1860)
    for size, area in _EN10138_AREAS.items()
}


def completed(values: dict[str, Any]) -> dict[str, Any]:
    """A strand's values, with what they leave out taken from its catalogue entry."""
    if "catalogue" not in values:
        return values
    overridden = tuple(key for key in PROPERTIES if key in values)
    return CATALOGUE[values["catalogue"]] | values | {"overridden": overridden}
