"""The row of units that programs write under a table's headings."""

import re

from ptreport.core.units import UNITS, QuantityError, parse_unit
from ptreport.reading.cells import Row

_USUAL = ("mm", "cm", "m", "in", "inch", "inches", "ft", "N", "kN", "kip", "kips", "lbf", "lb", "lbs",
          "bar", "psi", "ksi", "MPa", "deg", "rad")  # fmt: skip
# What stands in such a row under a column that has no unit.
_NO_UNIT = re.compile(
    r"text|string|name|label|id|units?:?|unitless|dimensionless|none|n/?a|no\.?|nr\.?|#|number|integer|count"
    r"|pcs\.?|ea\.?|each|yes/no|left/right|l/r|date|[dmy]{2,4}([-./][dmy]{2,4}){2}|[–—/]",
    re.IGNORECASE,
)


def known_spelling(unit: str) -> str:
    """Headings come in any letter case. No unit of a site record differs from another by case alone."""
    return next((name for name in _USUAL if name.casefold() == unit.casefold().rstrip(".")), unit)


def units_in(row: Row) -> dict[int, str] | None:
    """By column, or None if the row is an entry.

    A word that is not known is kept as its column's unit, so that numbers under it are refused.
    """
    texts = {i: text for i, cell in enumerate(row.cells) if (text := cell.text.strip("()[] -"))}
    units = {i: known_spelling(text) for i, text in texts.items() if not _NO_UNIT.fullmatch(text)}
    if units and all(unit in UNITS for unit in units.values()):
        return units
    if not units:
        return {} if any(text.casefold() in ("text", "unitless") for text in texts.values()) else None
    unknown = [unit for unit in units.values() if not _is_unit(unit)]
    usual = sum(unit in _USUAL for unit in units.values())
    has_numbers = any(character.isdigit() for text in unknown for character in text)
    return units if not has_numbers and usual >= (2 if unknown else 1) else None


def _is_unit(text: str) -> bool:
    if text[0].isdigit() and not text.startswith("1/"):
        return False
    try:
        parse_unit(text)
    except QuantityError:
        return False
    return True
