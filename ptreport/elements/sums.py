"""Lines of working for a sum of any length."""

from collections.abc import Sequence

from ptreport.core.formula import Working
from ptreport.core.units import Kind
from ptreport.core.words import Message

MOST_IN_A_LINE = 8


def derive_sum(working: Working, name: str, terms: Sequence[str], kind: Kind, label: str) -> float:
    """A long sum is carried forward from line to line."""
    for number in range(1, len(terms)):
        if len(terms) <= MOST_IN_A_LINE:
            break
        carried = f"S_{number}"
        working.derive(carried, " + ".join(terms[:MOST_IN_A_LINE]), kind, Message("Carried forward"))
        terms = [carried, *terms[MOST_IN_A_LINE:]]
    return working.derive(name, " + ".join(terms), kind, label)
