"""Shares as engineers write them."""

import re

from ptreport.core.errors import quoted
from ptreport.core.units import QuantityError, parse_number, tidy

_NUMBER = r"[0-9]+\.?[0-9]*|\.[0-9]+"
# L, 0.1 L, L/10, 3L/8, 3/8 L and 3/8.
_FRACTIONS = (
    re.compile(rf"(?:({_NUMBER}) ?[*×·]? ?)?L(?: ?/ ?({_NUMBER}))?", re.IGNORECASE),
    re.compile(rf"({_NUMBER}) ?/ ?({_NUMBER})(?: ?[*×·]? ?L)?", re.IGNORECASE),
)
_PERCENT = re.compile(rf"({_NUMBER}) ?%(?: ?L)?", re.IGNORECASE)


def span_share(text: str) -> float:
    """The number for 0.1, L/10, 0.1 L or 10 %."""
    clean = tidy(text)
    if match := _PERCENT.fullmatch(clean):
        return parse_number(match[1]) / 100
    for form in _FRACTIONS:
        if (match := form.fullmatch(clean)) and (below := parse_number(match[2] or "1")):
            return parse_number(match[1] or "1") / below
    try:
        return parse_number(text)
    except QuantityError:
        if "," in clean:
            raise
        what = f"{quoted(text)} is not a share of the span"
        raise QuantityError(what, "write a plain number, or L/n for the n-th part of the span") from None
