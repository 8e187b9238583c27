"""The schedule's numbers before they are rounded, for a checker."""

from collections.abc import Iterator, Sequence
from functools import partial

from ptreport.core.formula import Line, names_used
from ptreport.core.printing import NO_BREAK, Amount, Dial, Printer, on_dial
from ptreport.core.units import Kind
from ptreport.core.words import Message, say
from ptreport.document.package import Package
from ptreport.document.tables import Column, Table, numeric
from ptreport.document.typeset import typeset
from ptreport.elements.tendons.enough_digits import Unrounded, extra_digits, on_tape, unrounded_on_dial
from ptreport.elements.tendons.limit_lines import ExactBand, LimitWorking, WorkedLimits
from ptreport.elements.tendons.naming import called
from ptreport.elements.tendons.results import TENDON_RESULTS, EndResult
from ptreport.elements.tendons.words import END_NAMES
from ptreport.materials.model import JACKS

_MEANINGS = {
    "DeltaL_run": Message("total elongation to measure"),
    "DeltaL_0": Message("running total before the last pull"),
    "DeltaL_L": Message("last pull at the left end"),
    "DeltaL_R": Message("last pull at the right end"),
    "t": Message("tolerance as a share"),
    "c": Message("tolerance as a length"),
    "DeltaL_t": Message("target of the step"),
    "l_0": Message("length that moves in the design"),
    "l_1": Message("length that moves in the shortened tendon"),
    "Deltasigma_s": Message("mean shortfall of stress before the pull"),
    "theta_1": Message("angle turned over the length that moves"),
    "g_1": Message("friction exponent over the length that moves"),
    "mu": Message("friction coefficient"),
    "K": Message("wobble"),
    "k": Message("unintended angle"),
    "eta": Message("anchorage friction"),
    "sigma_j": Message("jack stress"),
    "sigma_b": Message("the design’s stress before the pull, where that length ends"),
    "Deltasigma_b": Message("shortfall at that place"),
    "E_p": Message("modulus of the steel"),
}


def limit_notation(working: LimitWorking) -> list[tuple[str, str]]:
    lines = [line for worked in working.worked for line in worked.lines]
    lines += [*working.later.meeting, *working.later.lines]
    used = names_used(lines)
    return [(name, say(meaning)) for name, meaning in _MEANINGS.items() if name in used]


def noted_lines(printer: Printer, worked: WorkedLimits) -> Iterator[Line]:
    """Where a result as printed would round to another reading, more of its digits stand beside it."""
    numbers = dict(zip(("DeltaL_run", "DeltaL_min", "DeltaL_max"), _on_tape(worked.band), strict=True))
    for line in worked.lines:
        number, printed = numbers.get(line.name), typeset(line, printer).result.partition(NO_BREAK)[0]
        if number is None or number.is_told_by(printed, printer, line.kind):
            yield line
        else:
            exact = Amount(line.value, line.kind, printer.system, extra_digits(printer, line.kind, [number]))
            yield line._replace(reference=Message("More exactly {value}", value=exact))


def _on_tape(band: ExactBand | None) -> Sequence[Unrounded]:
    """The target and its limits. Without a tolerance, nothing is rounded."""
    if band is None or band.increment is None:
        return ()
    if band.low is None or band.high is None:
        return [on_tape(band.target, band.increment, 0)]
    inward = int(band.rounds_inward)
    directions = (band.target, 0), (band.low, inward), (band.high, -inward)
    return [on_tape(value, band.increment, toward) for value, toward in directions]


def _dial(package: Package, pulled: EndResult) -> Dial | None:
    return package[JACKS][pulled.jack].dial(package.project.units) if pulled.jack else None


def _on_dials(package: Package, pulls: Sequence[EndResult]) -> Iterator[Unrounded]:
    for pulled in pulls:
        if dial := _dial(package, pulled):
            for pressure in filter(None, (pulled.datum_pressure, pulled.gauge_pressure)):
                yield Unrounded(pressure, partial(on_dial, dial=dial))


def _in_dial_units(package: Package, pulled: EndResult) -> list[str | None]:
    """The datum pressure and the full one, each with its unit."""
    dial, pressures = _dial(package, pulled), (pulled.datum_pressure, pulled.gauge_pressure)
    return [
        unrounded_on_dial(package.printer, p, dial) if dial and p is not None else None for p in pressures
    ]


def unrounded_table(package: Package, working: LimitWorking) -> Table:
    def group(name: str, titles: Sequence[str], kind: Kind, numbers: Iterator[Unrounded]) -> list[Column]:
        extra = extra_digits(package.printer, kind, numbers)
        return [Column(title, kind, name, extra, optional=True) for title in titles]

    limits = say("Target"), say("Min"), say("Max")
    of_pulls = (number for row in working.pulls for number in _on_tape(row.pull))
    of_totals = (number for row in working.pulls for number in _on_tape(row.total))
    has_holds = any(row.own is not None for row in working.pulls)
    title = say("Elongation in this pull") if has_holds else say("Elongation in this step")
    in_pull = group(title, limits, "elongation", of_pulls)
    on_gauge = say("Datum"), say("Target") if has_holds else say("Full")
    pulls = [package[TENDON_RESULTS][row.tendon].steps[row.step - 1].ends[row.end] for row in working.pulls]
    gauges = group(say("Gauge"), on_gauge, "pressure", _on_dials(package, pulls))
    # A checker rounds on the dial's own scale. Bar and kg/cm² are too alike to be told apart by their size.
    dials = filter(None, (_dial(package, pulled) for pulled in pulls))
    if has_other_unit := any(dial.unit != package.printer.unit("pressure") for dial in dials):
        gauges = [numeric(title, group=say("Gauge"), optional=True) for title in on_gauge]
    columns = [
        Column(say("Tendon")),
        numeric(say("Step")),
        Column(say("End")),
        *gauges,
        in_pull[0]._replace(title=say("This step"), group=""),
        *in_pull,
        *group(say("Running total"), limits, "elongation", of_totals),
    ]
    builder = package.builder(say("The schedule’s numbers before rounding"), columns)
    for row, pulled in zip(working.pulls, pulls, strict=True):
        builder.add(
            called(package, row.tendon),
            row.step,
            END_NAMES[row.end],
            *(
                _in_dial_units(package, pulled)
                if has_other_unit
                else (pulled.datum_pressure, pulled.gauge_pressure)
            ),
            "" if row.own is None else row.own,
            *(row.pull.target, row.pull.low, row.pull.high),
            *((row.total.target, row.total.low, row.total.high) if row.total else ("", "", "")),
        )
    return builder.done()


def take_up_table(package: Package, working: LimitWorking) -> Table:
    moves, reading = say("Length that moves"), say("Expected reading")
    columns = [
        Column(say("Tendon")),
        numeric(say("Step")),
        Column(say("End")),
        Column(say("Mark")),
        Column(say("Design"), "length", moves),
        Column(say("Shortened"), "length", moves),
        Column(say("Shortfall"), "stress", extra=1),
        Column(say("Target"), "elongation", extra=1),
        Column(say("By hand"), "elongation", reading, 1),
        Column(say("Calculated"), "elongation", reading, 1),
    ]
    rows = [
        (
            *(called(package, row.tendon), row.step, END_NAMES[row.end], row.mark),
            *(row.designed, row.shortened, row.shortfall, row.target, row.by_hand, row.reading),
        )
        for row in working.later.rows
    ]
    notes = [
        say(
            "The shortfall is the stress that elastic shortening has taken since a pull last moved each"
            " place, as a mean over the length that takes it up. The calculated reading repeats the friction"
            " calculation from that lower stress, and sets the limits. What a tendon reads above its targets"
            " adds up in its running total."
        )
    ]
    notes.append(
        say(
            "At each place, the shortfall is the modular ratio at transfer times the compression that other"
            " pulls have added at the tendon since then. Where a hand formula holds, it is worked with"
            " the losses for a tendon that reads the most."
        )
    )
    if any(row.by_hand is None for row in working.later.rows):
        notes.append(say("A dash marks a pull for which the hand formula is too rough."))
    caption = say("† The tendons that read the most and the least in each later pull")
    return package.table(caption, columns, rows, " ".join(notes))
