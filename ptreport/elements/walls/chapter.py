"""A chapter for each wall."""

from collections.abc import Iterator, Mapping

from ptreport.core.printing import Printer
from ptreport.core.words import Counted, say
from ptreport.document.package import Chapter, Package, loss_methods
from ptreport.elements.walls import charts, drawings, tables
from ptreport.elements.walls.model import WALLS, Wall
from ptreport.elements.walls.results import WALL_RESULTS, WallResult
from ptreport.elements.walls.working import WallWorking


def chapters(package: Package, workings: Mapping[str, WallWorking]) -> Iterator[Chapter]:
    """Each fills templates/chapters/wall.html."""
    printer = package.printer
    for name, wall in package[WALLS].items():
        result, working = package[WALL_RESULTS][name], workings[name]
        subject = f"walls.{name}"
        context = {
            "description": wall.description,
            "facts": _facts(printer, wall, result, working),
            "plan": drawings.plan(printer, wall, result, working),
            "elevation": drawings.elevation(printer, wall, result, working),
            "rings": tables.ring_table(package, result.rings),
            "period": working.period,
            "hoop": result.hoop_force,
            "ring_chart": charts.ring_chart(package, wall, working.around),
            "balance": working.balance,
            "zones": tables.zone_table(package, result.zones),
            "service": _service(package, wall, result, working),
            "has_contents": wall.contents is not None,
            "checks": package.checks(subject),
        }
        title = package.project.title_of(subject) or say("Wall: {name}", name=name)
        yield Chapter(template="wall", title=title, keys=[subject], context=context)


def _facts(printer: Printer, wall: Wall, result: WallResult, working: WallWorking) -> list[tuple[str, str]]:
    rings = Counted(
        "{rings}, each of {count} tendon",
        "{rings}, each of {count} tendons",
        wall.tendons_per_ring,
        rings=len(result.rings),
    )
    facts = [
        (say("Inner radius"), printer.quantity(wall.inner_radius, "length")),
        (say("Height"), printer.quantity(wall.height, "length")),
        (say("Thickness"), printer.quantity(wall.thickness, "dimension")),
        (say("Buttresses"), str(wall.buttresses)),
        (say("Rings"), say(rings)),
        (say("Tendon design"), wall.tendon),
    ]
    if wall.concrete:
        facts.append((say("Concrete strength"), printer.given(wall.concrete.strength, "concrete_stress")))
    if working.service:
        facts.append((say("Final modulus"), printer.quantity(working.service.modulus, "modulus")))
    return facts


def _service(
    package: Package, wall: Wall, result: WallResult, working: WallWorking
) -> dict[str, object] | None:
    """The context of the section on losses. None for a wall without them."""
    if wall.losses is None or result.service is None or working.service is None:
        return None
    zones, worked = result.service.zones, working.service
    shortening, long_term = loss_methods(wall.losses)
    if wall.contents and len(zones) > 1:
        heading = say("Zone {number}, which has the least residual compression", number=worked.zone)
    else:
        heading = say("Zone {number}", number=worked.zone)
    return {
        "shortening": shortening,
        "long_term": long_term,
        "method": wall.losses.long_term.method,
        "shares": wall.losses.elastic_shortening == "sequential",
        "coefficients": worked.coefficients,
        "scatter": worked.scatter,
        "shown": heading,
        "working": worked.lines,
        "table": tables.service_table(package, zones),
        "charts": [
            charts.stage_chart(package, worked.forces),
            charts.residual_chart(package, zones, worked.stresses) if worked.stresses else None,
        ],
    }
