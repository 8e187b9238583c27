"""A chapter for each tendon design; in a large job, an overview and the governing ones."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from ptreport.core.formula import Line
from ptreport.core.words import Message, say
from ptreport.document.package import Chapter, Checks, Package, mark_range
from ptreport.document.tables import Table
from ptreport.elements.tendons import along_tables, anchor_tables, charts, inputs, reading_tables, tables
from ptreport.elements.tendons.derivations import Derivations
from ptreport.elements.tendons.model import TENDONS
from ptreport.elements.tendons.naming import called
from ptreport.elements.tendons.notation import notation
from ptreport.elements.tendons.overview import overview
from ptreport.elements.tendons.path_parts import join_of, path_drawings, path_notes, point_table
from ptreport.elements.tendons.placing import design_placing
from ptreport.elements.tendons.results import TENDON_RESULTS
from ptreport.elements.tendons.seating_check import Obstacle, SeatingCheck
from ptreport.elements.tendons.sequence import ORDER, marks_in_order
from ptreport.elements.tendons.twins import Twins
from ptreport.elements.tendons.working import DesignWorking, TendonsWorking
from ptreport.labels.names import element_name

MOST_MARKS = 12
_OBSTACLES: Mapping[Obstacle, Message] = {
    "reaches_far_end": Message("the seating reaches the far end"),
    "zones_meet": Message("the two seating zones meet"),
    "no_friction": Message("there is no friction loss along the seating length"),
    "let_down": Message("the jack lets down before the wedges seat"),
}


class HandCheck(NamedTuple):
    """It has `lines` and a `table`, or else an `obstacle`."""

    lines: Sequence[Line] = ()
    table: Table | None = None
    obstacle: Message | None = None


def chapters(package: Package, working: TendonsWorking) -> Iterator[Chapter]:
    if working.has_overview:
        yield overview(package, working)
    symbols_said: set[str] = set()
    limits_said: set[tuple[str, float]] = set()
    twins, elsewhere = Twins(), set(working.elsewhere)
    for number, (name, shown) in enumerate(working.designs.items()):
        cross_check = shown.seating_check.lines if isinstance(shown.seating_check, SeatingCheck) else ()
        checks = package.checks(f"tendons.{name}")
        if shown.is_listed:
            checks = Checks((), package.check_table("", ()))
        elif shown.is_brief:
            limits = [line for line in checks.limits if (line.label, line.value) not in limits_said]
            checks = checks._replace(limits=limits)
        lines = [*shown.derivations.lines(), *cross_check, *checks.limits]
        symbols = [pair for pair in notation(lines) if not shown.is_brief or pair[0] not in symbols_said]
        symbols_said.update(symbol for line in lines for symbol in (line.name, *line.terms))
        limits_said.update((line.label, line.value) for line in checks.limits)
        context = _context(package, name, working, twins) | {"notation": symbols, "checks": checks}
        if shown.is_listed:
            context |= _only_working(context)
        elif name in elsewhere:
            # The floor has these, and counts its spans without the cantilevers.
            context |= {"path": (), "placing": (), "placing_working": ()}
        title = element_name(package.project, "tendons", name)
        runs_on = number > 0 or working.has_overview or shown.is_listed
        yield Chapter("tendon", title, [f"tendons.{name}"], context, runs_on=runs_on)


def _context(package: Package, name: str, all_designs: TendonsWorking, twins: Twins) -> dict[str, object]:
    design, tendon, working = package[TENDONS][name], package[TENDON_RESULTS][name], all_designs.designs[name]
    lines, lead = working.derivations, next(iter(all_designs.designs))
    # The table of all designs has what these tables would say of a single pull.
    has_steps = not working.is_brief or tendon.has_several_pulls
    has_chart = not working.is_brief or (
        package.detail != "summary"
        and bool(lines.seating or lines.explains_seating or working.joints.anchors)
    )
    is_compared = name == lead and any(other.is_brief for other in all_designs.designs.values())
    segment_table = along_tables.segment_table(package, tendon, working)
    jacked = {end for place, end in working.jacks if place == (0.0 if end == "left" else tendon.length)}
    along = list(along_tables.stress_tables(package, design, working))
    path = [inputs.span_table(package, design), point_table(package, working.path)]
    placing = design_placing(package, name, working.ducts[0], working.path.setting_out)
    losses = tables.loss_table(package, tendon, working) if has_steps else None
    twin = twins.earlier(name, working, [*path, segment_table, placing, *along, losses])
    return {
        "same_as": twin and called(package, twin),
        "description": design.description,
        "facts": list(_facts(package, name, working)),
        "follows": called(package, lead) if working.is_brief else None,
        "worked_elsewhere": _worked_elsewhere(package, lines, lead),
        "drawings": list(path_drawings(package, tendon, working.path, jacked)),
        "join": join_of(design, working.path),
        "path_notes": list(path_notes(design, working.path)),
        "path": path,
        "segment_table": segment_table,
        "placing": [placing],
        "geometry": lines.geometry,
        "placing_working": lines.placing,
        "friction": lines.friction,
        "segments": [segment_table, *along] if segment_table else along,
        "along": along,
        "later_steps": len(design.pulls) > 1,
        "explains_holds": lines.explains_holds,
        "explains_joints": lines.explains_joints,
        "explains_let_downs": lines.explains_let_downs,
        "let_down_working": lines.let_downs,
        "joints": anchor_tables.joint_pages(package, design, working),
        "anchor_working": lines.anchors,
        "every_step": package.detail == "full",
        "seating_method": design.seating if lines.explains_seating else None,
        "seating_working": lines.seating,
        "stresses": tables.seated_table(package, tendon, working) if has_steps else None,
        "losses": losses,
        "force_charts": list(charts.force_charts(package, name, working)) if has_chart else [],
        "hand_check": _hand_check(package, working.seating_check),
        "elongation_working": lines.elongation,
        "steps": tables.step_table(package, tendon, working) if has_steps else None,
        "readings": reading_tables.basis_table(package, design, tendon, working),
        "crew_readings": reading_tables.crew_table(package, design, working),
        "remarks": working.remarks,
        "step_charts": list(charts.step_charts(package, tendon, working.step_curves)),
        "final": lines.final,
        "values": [line for line in lines.values if line not in (*lines.friction, *lines.final)],
        "comparison": tables.comparison_table(package, all_designs.designs) if is_compared else None,
    }


def _only_working(context: Mapping[str, Any]) -> dict[str, object]:
    """Without what the element that lists the design has in its own tables."""
    joints = context["joints"]
    return {
        **dict.fromkeys(("drawings", "path", "placing", "placing_working"), ()),
        **dict.fromkeys(("stresses", "losses", "steps", "readings", "comparison")),
        "joints": joints and joints._replace(drawing=None, anchors=None),
    }


def _worked_elsewhere(package: Package, lines: Derivations, lead: str) -> list[str]:
    """The methods that neither this chapter nor the first one works."""
    return [
        say("{topic}: see the working for {design}.", topic=topic, design=called(package, design))
        for topic, design in lines.elsewhere
        if design != lead
    ]


def _facts(package: Package, name: str, working: DesignWorking) -> Iterator[tuple[str, str]]:
    design, tendon, printer = package[TENDONS][name], package[TENDON_RESULTS][name], package.printer
    marks = marks_in_order(package[ORDER], name)
    # Marks that were typed, or that a frame gave, need not run in a series that a reader could complete.
    listed = ", ".join(marks) if design.marks and len(marks) <= MOST_MARKS else mark_range(marks)
    given = inputs.design_inputs(package, design, working.ducts)
    if working.is_listed:
        yield from (fact for fact in given if fact[0] == say("Stressing"))
    else:
        yield say("Tendons"), f"{len(marks)}: {listed}"
        yield from given
    yield say("Length"), printer.quantity(tendon.length, "length")
    radians, degrees = (printer.quantity(tendon.angle_change, kind) for kind in ("angle", "degrees"))
    yield say("Angle turned"), f"{radians} ({degrees})"
    if (radius := tendon.least_radius) is not None:
        yield say("Min radius"), printer.quantity(radius, "length") if radius else say("a kink")
    yield say("Efficiency"), printer.quantity(tendon.efficiency, "percent")
    if tendon.relaxation and working.is_brief:
        mean, peak = (printer.quantity(loss, "stress", extra=1) for loss in tendon.relaxation)
        yield say("Relaxation until grouting"), say("{mean}; at the peak {peak}", mean=mean, peak=peak)


def _hand_check(package: Package, check: SeatingCheck | Obstacle | None) -> HandCheck | None:
    if check is None:
        return None
    if isinstance(check, SeatingCheck):
        return HandCheck(check.lines, tables.seating_table(package, check))
    return HandCheck(obstacle=_OBSTACLES[check])
