"""A chapter for each tendon design; in a large job, an overview and the governing ones."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from ptreport.core.formula import Line
from ptreport.core.words import Counted, Joined, Message, say
from ptreport.document.chart import Figure
from ptreport.document.package import Chapter, Package, mark_range
from ptreport.document.profiles import arc_drawing, developed_drawing, plan_drawing, profile_drawing
from ptreport.document.tables import Table
from ptreport.elements.tendons import charts, tables
from ptreport.elements.tendons.cable import jack_names
from ptreport.elements.tendons.model import DEFAULT_JOIN, TENDONS, Tendon
from ptreport.elements.tendons.overview import overview
from ptreport.elements.tendons.placing import placing_heights
from ptreport.elements.tendons.results import TENDON_RESULTS, TendonResult
from ptreport.elements.tendons.seating_check import Obstacle, SeatingCheck
from ptreport.elements.tendons.sequence import ORDER, marks_in_order
from ptreport.elements.tendons.working import DesignWorking, DrawnPath, TendonsWorking
from ptreport.materials.model import DUCTS, JACKS
from ptreport.mechanics.seating import SeatingMethod

_SEATING: Mapping[SeatingMethod, Message] = {
    "mirror": Message("mirror method"),
    "reverse_friction": Message("reverse friction method"),
    "levelled": Message("levelled method"),
}
_OBSTACLES: Mapping[Obstacle, Message] = {
    "reaches_far_end": Message("the seating reaches the far end"),
    "zones_meet": Message("the two seating zones meet"),
    "no_friction": Message("there is no friction loss along the seating length"),
}


class HandCheck(NamedTuple):
    """It has `lines` and a `table`, or else an `obstacle`."""

    lines: Sequence[Line] = ()
    table: Table | None = None
    obstacle: Message | None = None


def chapters(package: Package, working: TendonsWorking) -> Iterator[Chapter]:
    if working.has_overview:
        yield overview(package, list(working.designs))
    for name, shown in working.designs.items():
        title = package.project.title_of(f"tendons.{name}") or say("Tendon: {name}", name=name)
        yield Chapter("tendon", title, [f"tendons.{name}"], _context(package, name, shown))


def _context(package: Package, name: str, working: DesignWorking) -> dict[str, object]:
    design, tendon = package[TENDONS][name], package[TENDON_RESULTS][name]
    return {
        "description": design.description,
        "facts": list(_facts(package, name, working)),
        "drawings": list(_drawings(package, tendon, working.path)),
        "join": (design.path.join or DEFAULT_JOIN) if design.path.points else None,
        "placing": [_placing(package, tendon, working)],
        "notation": list(_notation(package, design, is_circle=working.formulas.is_circle)),
        "friction": working.formulas.friction,
        "segments": list(tables.segment_tables(package, tendon, working)),
        "stresses": tables.seated_table(package, design, tendon, working.locked),
        "force_charts": list(charts.force_charts(package, name, working)),
        "hand_check": _hand_check(package, working.seating_check),
        "elongation_working": working.formulas.elongation,
        "steps": tables.step_table(package, tendon),
        "readings": tables.reading_table(package, tendon),
        "remarks": working.remarks,
        "step_charts": list(charts.step_charts(package, tendon, working.step_curves)),
        "final": working.formulas.final,
        "checks": package.checks(f"tendons.{name}"),
    }


def _facts(package: Package, name: str, working: DesignWorking) -> Iterator[tuple[str, str]]:
    design, tendon, printer = package[TENDONS][name], package[TENDON_RESULTS][name], package.printer
    yield say("Tendons"), f"{len(tendon.marks)}: {mark_range(marks_in_order(package[ORDER], name))}"
    steel = Counted(
        "{count} strand of {strand}", "{count} strands of {strand}", design.strand_count, strand=design.strand
    )
    yield say("Steel"), say(steel)
    yield say("Length"), printer.quantity(tendon.length, "length")
    radians, degrees = (printer.quantity(tendon.angle_change, kind) for kind in ("angle", "degrees"))
    yield say("Angle turned"), f"{radians} ({degrees})"
    yield say("Duct"), ", ".join(working.ducts)
    method = _SEATING[design.seating] if design.anchor_set else None
    yield say("Anchor set"), say(Joined([printer.given(design.anchor_set, "elongation"), method]))
    yield say("Geometry"), say("exact") if design.geometry == "exact" else say("small angle")
    if design.anchorage_friction:
        yield say("Anchorage friction"), printer.given(design.anchorage_friction, "percent")
    if (radius := tendon.least_radius) is not None:
        yield say("Least radius"), printer.quantity(radius, "length") if radius else say("a kink")
    yield say("Efficiency"), printer.quantity(tendon.efficiency, "percent")


def _notation(package: Package, design: Tendon, *, is_circle: bool) -> Iterator[tuple[str, str]]:
    yield "n", say("number of strands")
    yield "A_1", say("area of one")
    yield "E_p", say("modulus")
    yield "P", say("jack force")
    yield "L", say("length")
    yield "theta", say("angle turned")
    if design.anchor_set:
        yield "a", say("anchor set")
    if is_circle:
        yield "N_L", say("force at the left anchor")
        yield "N_R", say("at the right")
    else:
        yield "sigma_m", say("mean stress along the tendon")
    if design.anchorage_friction:
        yield "eta", say("anchorage friction")
    if design.datum:
        yield "r", say("datum share")
    if jacks := jack_names(design):
        yield "F", say("force on the ram")
    if any(package[JACKS][name].strand_length for name in jacks):
        yield "l_jack", say("strand inside the jack")


def _drawings(package: Package, tendon: TendonResult, path: DrawnPath) -> Iterator[Figure]:
    jacked, printer = {end for step in tendon.steps for end in step.ends}, package.printer
    if path.profile:
        yield profile_drawing(path.profile, jacked, printer)
    elif path.arc_radius:
        yield arc_drawing(
            jacked, printer, radius=path.arc_radius, angle=tendon.angle_change, length=tendon.length
        )
    else:
        yield developed_drawing(path.developed, tendon.length, jacked, printer)
    if path.plan:
        yield plan_drawing(path.plan, printer)


def _placing(package: Package, tendon: TendonResult, working: DesignWorking) -> Table:
    offset = package[DUCTS][working.main_duct].strand_offset
    if offset is None:
        note = say(
            "The duct states no strand offset, so only the heights of the strands’ centroid are given."
        )
    else:
        note = say(
            "Stressed strand lies on the inside of each bend, so the duct’s centre is {offset} below the"
            " strands’ centroid at low points and as much above it at high points,"
            " with no offset at the anchors.",
            offset=package.printer.given(offset, "dimension"),
        )
    caption = say("Placing: heights above the soffit, at distances in plan from the left end")
    return placing_heights(package, tendon.placing, caption, note)


def _hand_check(package: Package, check: SeatingCheck | Obstacle | None) -> HandCheck | None:
    if check is None:
        return None
    if isinstance(check, SeatingCheck):
        return HandCheck(check.lines, tables.seating_table(package, check))
    return HandCheck(obstacle=_OBSTACLES[check])
