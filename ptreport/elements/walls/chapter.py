"""A chapter for each wall."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple

from ptreport.core.formula import Line
from ptreport.core.printing import Printer
from ptreport.core.words import say
from ptreport.document.package import Chapter, Package, loss_methods
from ptreport.document.tables import Table
from ptreport.elements.loss_inputs import concrete_lines
from ptreport.elements.walls import charts, tables, working_tables
from ptreport.elements.walls.elevation import elevation
from ptreport.elements.walls.facts import facts_of_losses, wall_facts
from ptreport.elements.walls.model import WALLS, Wall
from ptreport.elements.walls.notation import notation_for
from ptreport.elements.walls.plan import buttress_detail, plan
from ptreport.elements.walls.results import WALL_RESULTS, WallResult
from ptreport.elements.walls.section import section
from ptreport.elements.walls.working import ServiceWorking, WallWorking
from ptreport.labels.names import element_name
from ptreport.rules.summary import governing


class WorkedZone(NamedTuple):
    """The table of `pulls` draws on the first of the `lines`, and the others draw on it."""

    heading: str
    pulls: Table | None
    recovery: Table | None
    lines: Sequence[Line]


def chapters(package: Package, workings: Mapping[str, WallWorking]) -> Iterator[Chapter]:
    """Each fills templates/chapters/wall.html."""
    printer = package.printer
    for name, wall in package[WALLS].items():
        result, working = package[WALL_RESULTS][name], workings[name]
        subject = f"walls.{name}"
        checks = package.checks(subject)
        bound = [*working.scatter, working.without_losses] if working.without_losses else []
        compression = [working.at_transfer[working.closest], *bound]
        context = {
            "description": wall.description,
            "facts": wall_facts(package, wall, result, is_staggered=working.period > 1),
            "pressures": tables.pressure_table(package, wall.contents),
            "section": section(printer, wall, result, working),
            "anchoring": list(_anchoring(printer, working)),
            "clearance": working.plan.lines,
            "clearance_notation": notation_for(working.plan.lines),
            "plan": plan(wall, result, working.plan),
            "buttress": buttress_detail(printer, wall, result, working.plan),
            "elevation": elevation(printer, wall, result, working),
            "rings": tables.ring_table(package, result.rings),
            "period": working.period,
            "hoop": result.hoop_force,
            "ring_chart": charts.ring_chart(package, wall, working.around),
            "meridians": working_tables.meridian_table(package, working.meridians),
            "notation": notation_for([*working.meridians.lines, *working.balance, *compression]),
            "ring_forces": working.meridians.lines,
            "balance": working.balance,
            "compression": compression,
            "zones": tables.zone_table(package, result.zones, working.at_transfer),
            "service": _service(package, subject, wall, result, working, checks.limits),
            "has_contents": wall.contents is not None,
            "checks": checks,
        }
        title = element_name(package.project, "walls", name)
        yield Chapter(template="wall", title=title, keys=[subject], context=context)


def _anchoring(printer: Printer, working: WallWorking) -> Iterator[str]:
    """Sentences on how a tendon gets from the ring to its anchors."""
    geometry = working.plan
    yield say(
        "Each tendon serves {sector} of its ring, and follows the ring for {angle}.",
        sector=printer.quantity(working.sector, "degrees"),
        angle=printer.quantity(geometry.on_ring, "degrees"),
    )
    if geometry.left or geometry.right:
        yield say(
            "It leaves the ring on the tangent, for {left} at its left end and {right} at its right end.",
            left=printer.quantity(geometry.left, "length"),
            right=printer.quantity(geometry.right, "length"),
        )
    distance = printer.quantity(abs(geometry.clearance), "dimension")
    if geometry.has_curved_ends:
        yield say("Its ends have curves of their own, which are drawn straight.")
    elif geometry.clearance >= 0:
        yield say("The anchors lie at least {distance} outside the wall’s outer face.", distance=distance)
    else:
        yield say(
            "The path that is calculated ends {distance} inside the wall’s outer face. An anchor there needs"
            " a pocket; any further length to the outside is in neither the forces nor the elongations.",
            distance=distance,
        )


def _service(
    package: Package,
    subject: str,
    wall: Wall,
    result: WallResult,
    working: WallWorking,
    limits: Sequence[Line],
) -> dict[str, object] | None:
    """The context of the section on losses. None for a wall without them."""
    if wall.losses is None or result.service is None or working.service is None:
        return None
    zones, worked = result.service.zones, working.service
    shortening, long_term = loss_methods(wall.losses)
    # The summary has the worst zone that passes too, beside one that fails.
    places = [row.check.place for row in governing(package.checks_of.get(subject, ()))]
    filled = {worked.zone, *(int(place["zone"]) for place in places if "zone" in place)}
    if package.detail == "full":
        filled = set(range(1, len(zones) + 1))
    shown = {
        number: _worked_zone(package, worked, number, wall, when_full=number in filled)
        for number in sorted({*filled, worked.most_compressed})
    }
    users = [*worked.coefficients, *(line for zone in shown.values() for line in zone.lines), *limits]
    coefficients = [*concrete_lines(worked.concrete, users, always=("E_c", "E_ci")), *worked.coefficients]
    lines = [*working.scatter, *coefficients, *(line for zone in shown.values() for line in zone.lines)]
    return {
        "facts": facts_of_losses(package, wall, wall.losses, worked),
        "shortening": shortening,
        "long_term": long_term,
        "method": wall.losses.long_term.method,
        "shares": wall.losses.elastic_shortening == "sequential",
        "by_strand": any(zone.shortening and zone.shortening.is_by_strand for zone in worked.zones),
        "notation": notation_for(lines),
        "coefficients": coefficients,
        "scatter": working.scatter,
        "worked": list(shown.values()),
        "limit_setters": list(_limit_setters(package, worked, shown)),
        "shown": shown[worked.zone].heading,
        "working": shown[worked.zone].lines,
        "losses": working_tables.loss_table(package, worked.zones),
        "table": tables.service_table(package, zones, worked.zones),
        "charts": [
            charts.stage_chart(package, worked.forces),
            charts.residual_chart(package, zones, worked.stresses) if worked.stresses else None,
        ],
    }


def _limit_setters(package: Package, service: ServiceWorking, shown: Iterable[int]) -> Iterator[WorkedZone]:
    """Those that the `shown` zones do not follow already."""
    followed = {found.mark for number in shown if (found := service.zones[number - 1].shortening)}
    for zone, shortening in service.limit_setters:
        if shortening.mark not in followed:
            heading = say(
                "Tendon {mark} of zone {number}: the shortfall for the schedule",
                mark=shortening.mark,
                number=zone,
            )
            pulls = working_tables.pull_table(package, shortening)
            yield WorkedZone(heading, pulls, working_tables.recovery_table(package, shortening), ())


def _worked_zone(
    package: Package, service: ServiceWorking, number: int, wall: Wall, *, when_full: bool
) -> WorkedZone:
    zone = service.zones[number - 1]
    has_rivals = len(service.zones) > 1
    least = has_rivals and wall.contents is not None and number == service.zone
    most = has_rivals and number == service.most_compressed
    if least and most:
        heading = say("Zone {number}, which governs both when empty and when full", number=number)
    elif least:
        heading = say("Zone {number}, which has the least residual compression", number=number)
    elif most:
        heading = say("Zone {number}, which has the greatest compression", number=number)
    else:
        heading = say("Zone {number}", number=number)
    shortening = zone.shortening.lines if zone.shortening else ()
    full = zone.full if when_full else ()
    lines = [*shortening, *zone.losses, *([zone.empty] if zone.empty else []), *full]
    pulls = working_tables.pull_table(package, zone.shortening)
    return WorkedZone(heading, pulls, working_tables.recovery_table(package, zone.shortening), lines)
