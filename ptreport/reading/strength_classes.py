"""Strength classes of concrete, such as C50/60: the cylinder strength and the cube strength in MPa."""

import re

from ptreport.core.errors import quoted
from ptreport.core.units import QuantityError, tidy

# EN 206, with C28/35 and C32/40 of its British complement, BS 8500. EN 1992-1-1 repeats most of them in
# its Tables 3.1 and 11.3.1.
_CUBE_STRENGTHS = {
    "C": {8: 10, 12: 15, 16: 20, 20: 25, 25: 30, 28: 35, 30: 37, 32: 40, 35: 45, 40: 50, 45: 55, 50: 60,
          55: 67, 60: 75, 70: 85, 80: 95, 90: 105, 100: 115},
    "LC": {8: 9, 12: 13, 16: 18, 20: 22, 25: 28, 30: 33, 35: 38, 40: 44, 45: 50, 50: 55, 55: 60, 60: 66,
           70: 77, 80: 88},
}  # fmt: skip
_CLASS = re.compile(r"(L?C) ?-?([0-9]{1,3}) ?/ ?([0-9]{1,3})")
# Such as 40/50 MPa, which would else be read as a fraction, and C40-50.
_NEARLY_A_CLASS = re.compile(r"(?:L?C ?[0-9]{1,3} ?[-/] ?|[0-9]{2,3} ?/ ?)[0-9]{2,3}(?![0-9]).*")
# Such as M40 or B35, which name the cube strength in some countries.
_GRADE = re.compile(r"[A-Z]{1,2} ?-?[0-9]{1,3}")
_REMEDY = "give a class with both its strengths, or the cylinder strength with its unit"


class ClassStrength(float):
    """A cylinder strength in SI that was given as the class of this `name`."""

    name: str

    @property
    def is_lightweight(self) -> bool:
        return self.name.startswith("L")


def class_strength(text: str) -> ClassStrength | None:
    """None for text that does not look like a class."""
    clean = tidy(text).upper()
    if _GRADE.fullmatch(clean):
        raise QuantityError(f"{quoted(text)} could name a cube strength or a cylinder strength", _REMEDY)
    if not _CLASS.fullmatch(clean) and _NEARLY_A_CLASS.fullmatch(clean):
        what = f"{quoted(text)} looks like a strength class"
        raise QuantityError(
            what, "write it as C, the cylinder strength, / and the cube strength, with no unit"
        )
    if not (match := _CLASS.fullmatch(clean)):
        return None
    family, cylinder, cube = match[1], int(match[2]), int(match[3])
    if _CUBE_STRENGTHS[family].get(cylinder) != cube:
        what = f"{quoted(text)} is not a strength class of EN 206"
        raise QuantityError(what, "check both numbers, or give the cylinder strength with its unit")
    strength = ClassStrength(cylinder * 1e6)
    strength.name = f"{family}{cylinder}/{cube}"
    return strength
