"""The chapter that lists every design of a large job."""

from collections.abc import Sequence

from ptreport.core.words import say
from ptreport.document.package import Chapter, Package, status_text, used_text
from ptreport.document.tables import Column, Table, numeric
from ptreport.elements.tendons.model import TENDONS
from ptreport.elements.tendons.results import TENDON_RESULTS
from ptreport.rules.summary import STATUS_ORDER, Governing, severity


def overview(package: Package, shown: Sequence[str]) -> Chapter:
    """`shown` are the designs that get a chapter of their own."""
    exceeded = [
        Governing(check, 1)
        for check in package.results.checks
        if check.section == "tendons" and check.status in ("fail", "waived")
    ]
    noted = {note.chapter for note in package.project.report.notes}
    context = {
        "count": len(package[TENDON_RESULTS]),
        "shown": shown,
        "noted": any(f"tendons.{name}" in noted for name in shown),
        "overview": _designs(package),
        "failures": package.check_table(
            say("Every check on a tendon that fails or is waived"), exceeded, with_element=True
        ),
    }
    return Chapter("tendon_overview", say("Tendons"), [], context)


def _designs(package: Package) -> Table:
    columns = [
        Column(say("Tendon")),
        numeric(say("Strands")),
        Column(say("Length"), "length"),
        Column(say("Angle"), "angle"),
        Column(say("Jack stress"), "stress"),
        *(
            Column(title, "stress", say("After seating"))
            for title in (say("Peak"), say("Least"), say("Mean"))
        ),
        numeric(say("Used"), "%"),
        Column(say("Verdict")),
    ]
    builder = package.builder(say("All tendon designs, with the highest use of any check"), columns)
    for name, tendon in package[TENDON_RESULTS].items():
        seated, checks = tendon.steps[-1].seated, package.checks_of.get(f"tendons.{name}", [])
        worst = min(
            checks, key=lambda check: (STATUS_ORDER.index(check.status), -severity(check)), default=None
        )
        builder.add(
            name,
            package[TENDONS][name].strand_count,
            tendon.length,
            tendon.angle_change,
            max(step.jack_stress for step in tendon.steps),
            seated.max,
            seated.min,
            seated.mean,
            used_text(worst) if worst else None,
            status_text(worst.status) if worst else None,
        )
    return builder.done()
