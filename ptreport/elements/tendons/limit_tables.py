"""The schedule's numbers before they are rounded, for a checker."""

from ptreport.core.words import Message, say
from ptreport.document.package import Package
from ptreport.document.tables import Column, Table, numeric
from ptreport.elements.tendons.limit_lines import LimitWorking
from ptreport.elements.tendons.naming import called
from ptreport.elements.tendons.results import TENDON_RESULTS
from ptreport.elements.tendons.words import END_NAMES

_MEANINGS = {
    "DeltaL": Message("total elongation to measure"),
    "DeltaL_0": Message("running total before the last step"),
    "DeltaL_L": Message("last step at the left end"),
    "DeltaL_R": Message("last step at the right end"),
    "t": Message("tolerance as a share"),
    "c": Message("tolerance as a length"),
    "DeltaL_t": Message("target of the step"),
    "l_0": Message("length that moves in the design"),
    "l_1": Message("length that moves in the shortened tendon"),
    "Deltasigma_s": Message("mean shortfall of stress before the pull"),
    "E_p": Message("modulus of the steel"),
}


def limit_notation(working: LimitWorking) -> list[tuple[str, str]]:
    lines = [*(line for worked in working.worked for line in worked.lines), *working.later.lines]
    used = {name for line in lines for name in line.terms}
    return [(name, say(meaning)) for name, meaning in _MEANINGS.items() if name in used]


def unrounded_table(package: Package, working: LimitWorking) -> Table:
    columns = [
        Column(say("Tendon")),
        numeric(say("Step")),
        Column(say("End")),
        *(Column(title, "pressure", say("Gauge"), 1, optional=True) for title in (say("Datum"), say("Full"))),
        *(
            Column(title, "elongation", group, 1, optional=True)
            for group in (say("Elongation in this step"), say("Running total"))
            for title in (say("Target"), say("Min"), say("Max"))
        ),
    ]
    builder = package.builder(say("The schedule’s numbers before rounding"), columns)
    for row in working.pulls:
        pulled = package[TENDON_RESULTS][row.tendon].steps[row.step - 1].ends[row.end]
        builder.add(
            called(package, row.tendon),
            row.step,
            END_NAMES[row.end],
            pulled.datum_pressure,
            pulled.gauge_pressure,
            *row.pull,
            *(row.total or ("", "", "")),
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
    notes.append(say("The shortening itself is worked out with the losses."))
    if any(row.by_hand is None for row in working.later.rows):
        notes.append(say("A dash marks a pull for which the hand formula is too rough."))
    caption = say("† The tendons that read the most and the least in each later pull")
    return package.table(caption, columns, rows, " ".join(notes))
