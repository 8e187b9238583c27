"""Lines of working that the records of tendons and of beds share."""

import math
from collections.abc import Sequence
from itertools import product

from ptreport.core.formula import Working, formula
from ptreport.core.printing import Digits
from ptreport.core.units import from_si
from ptreport.core.words import Message
from ptreport.elements.jack_working import force_formula
from ptreport.elements.records.agreement import ITERATION
from ptreport.elements.records.reading import Reading
from ptreport.materials.model import Jack
from ptreport.rules.check import Check

_FURTHEST = Message("Furthest reading that passes, with allowance and rounding")


def row_of(reading: Reading) -> Message:
    """The source of a value that was read on site."""
    return Message("Record, row {number}", number=reading.place.line)


def derive_deviation(working: Working, name: str, measured: str, target: str, label: Message) -> None:
    """Its size, which is what a tolerance is put on."""
    working.derive(name, f"abs({measured} / {target} - 1)", "percent", label)


def derive_wider_limit(working: Working, check: Check, percent: float, measured: str, target: str) -> None:
    """Where an allowance or the tape's step makes the limit on a reading more than the rule's `percent`."""
    if check.limit is None or math.isclose(check.limit, percent, rel_tol=1e-6):
        return
    side = 1 if working[measured] >= working[target] else -1
    working.state(
        "Delta_lim", working[target] * (1 + side * check.limit), "elongation", _FURTHEST, check.clause
    )
    derive_deviation(working, "r_lim", "Delta_lim", target, Message("Limit on the deviation"))


def derive_matching_limit(
    working: Working, check: Check, edges: Sequence[float], texts: Sequence[str]
) -> None:
    """The limit on force agreement, where it is widened to one of the `edges` of the elongation's band.

    There is no line if none of the formulas gives it, as when it comes from iteration.
    """
    if check.detail is not None or check.limit is None:
        return
    values = {name: term.value for name, term in working.terms.items()}
    for text, edge in product(texts, edges):
        if math.isclose(formula(text)(values | {"Delta_lim": edge}), check.limit, abs_tol=3 * ITERATION):
            working.state("Delta_lim", edge, "elongation", _FURTHEST, check.clause)
            working.derive("r_f_lim", text, "percent", Message("Limit that matches that on the elongation"))
            return


def derive_gauge_force(
    working: Working, name: str, reading: Reading, jack: Jack | None, label: Message
) -> None:
    """The force on the ram, from the reading's gauge. A pressure needs its `jack`."""
    assert reading.gauge
    if not reading.gauge.is_pressure:
        working.state(name, reading.gauge.value, "force", label, row_of(reading))
        return
    assert jack
    source = row_of(reading)
    if unit := jack.gauge_unit:
        # The line is in the package's unit, and the record in that of the dial.
        shown = round(from_si(reading.gauge.value, unit, "pressure"), 2)
        source = Message(
            "Record, row {number}: {value} {unit}",
            number=reading.place.line,
            value=Digits(shown, len(f"{shown:g}".partition(".")[2])),
            unit=jack.dial("SI").unit,
        )
    working.state("p", reading.gauge.value, "pressure", Message("Gauge reading"), source)
    text = force_formula(working, jack, "p")
    working.derive(name, text, "force", label, Message("Jack {name}", name=reading.jack))


def state_draw_in(working: Working, reading: Reading) -> None:
    assert reading.draw_in is not None
    label = Message("Reading at full force, less that after seating")
    working.state("w", reading.draw_in, "elongation", label, row_of(reading))
