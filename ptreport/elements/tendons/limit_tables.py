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
}


def limit_notation(working: LimitWorking) -> list[tuple[str, str]]:
    used = {name for worked in working.worked for line in worked.lines for name in line.terms}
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
    builder = package.builder(say("Pressures, targets and limits before rounding"), columns)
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
