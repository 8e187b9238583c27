"""A chapter for each tendon design; in a large job, an overview and the governing ones."""

import math
from collections.abc import Iterator, Mapping
from typing import Any

from ptreport.core.printing import plural
from ptreport.document.chart import Figure
from ptreport.document.package import Chapter, Package, mark_range, status_text, used_text
from ptreport.document.profiles import arc_drawing, developed_drawing, plan_drawing, profile_drawing
from ptreport.document.tables import Column, Table, numeric
from ptreport.elements.tendons import charts as tendon_charts
from ptreport.elements.tendons import tables as tendon_tables
from ptreport.elements.tendons.hand_formulas import TendonWorking
from ptreport.elements.tendons.placing import placing_heights
from ptreport.elements.tendons.results import TENDON_RESULTS, TendonResult
from ptreport.elements.tendons.sequence import ORDER, marks_in_order
from ptreport.rules.summary import STATUS_ORDER, Governing, element_of, governing, severity

LARGE_JOB = 12
MOST_GOVERNING = 6


def chapters(package: Package, working: None) -> Iterator[Chapter]:
    tendons: Mapping[str, TendonResult] = package[TENDON_RESULTS]
    shown = list(tendons)
    if len(tendons) > LARGE_JOB and package.detail != "full":
        shown = _governing(package, tendons)
        yield _overview(package, tendons, shown)
    for name in shown:
        yield Chapter("tendon", f"Tendon {name}", [f"tendons.{name}"], _context(package, name, tendons[name]))


def _governing(package: Package, tendons: Mapping[str, TendonResult]) -> list[str]:
    checks = [
        check
        for check in package.results.checks
        if check.subject.startswith("tendons.") and check.status != "skipped"
    ]
    worst = list(dict.fromkeys(element_of(row.check) for row in governing(checks)))[:MOST_GOVERNING]
    wanted = {*worst, *(note.chapter for note in package.project.report.notes)}
    return [name for name in tendons if f"tendons.{name}" in wanted] or list(tendons)[:1]


def _overview(package: Package, tendons: Mapping[str, TendonResult], shown: list[str]) -> Chapter:
    columns = [
        Column("Tendon"),
        numeric("Strands"),
        Column("Length", "length"),
        Column("Angle", "angle"),
        Column("Jack stress", "stress"),
        *(Column(title, "stress", "After seating") for title in ("Peak", "Least", "Mean")),
        numeric("Used", "%"),
        Column("Verdict"),
    ]
    builder = package.builder("All tendon designs, with the highest use of any check", columns)
    for name, tendon in tendons.items():
        last, checks = tendon.steps[-1], package.checks_of.get(f"tendons.{name}", [])
        worst = min(
            checks, key=lambda check: (STATUS_ORDER.index(check.status), -severity(check)), default=None
        )
        builder.add(
            name,
            tendon.detail.cable.design.strand_count,
            tendon.length,
            tendon.angle_change,
            max(step.jack_stress for step in tendon.steps),
            last.seated.max,
            last.seated.min,
            last.seated.mean,
            used_text(worst) if worst else None,
            status_text(worst.status) if worst else None,
        )
    exceeded = [
        Governing(c, 1)
        for c in package.results.checks
        if c.subject.startswith("tendons.") and c.status in ("fail", "waived")
    ]
    context = {
        "count": len(tendons),
        "shown": shown,
        "noted": any(note.chapter.startswith("tendons.") for note in package.project.report.notes),
        "overview": builder.done(),
        "failures": package.check_table(
            "Every check on a tendon that fails or is waived", exceeded, with_element=True
        ),
    }
    return Chapter("tendon_overview", "Tendons", [], context)


def _context(package: Package, name: str, tendon: TendonResult) -> dict[str, Any]:
    cable, printer = tendon.detail.cable, package.printer
    design, working, brief = (cable.design, TendonWorking(tendon, printer), package.detail == "summary")
    facts = [
        (
            "Tendons",
            f"{len(tendon.marks)}: {mark_range(marks_in_order(package[ORDER], name))}"
            if len(tendon.marks) > 1
            else f"1: {tendon.marks[0]}",
        ),
        ("Steel", f"{plural(design.strand_count, 'strand')} of {design.strand}"),
        ("Length", printer.quantity(tendon.length, "length")),
        (
            "Angle turned",
            f"{printer.quantity(tendon.angle_change, 'angle')}"
            f" ({printer.quantity(tendon.angle_change, 'degrees')})",
        ),
        ("Duct", ", ".join(cable.ducts)),
        (
            "Anchor set",
            printer.given(design.anchor_set, "elongation")
            + f", {design.seating.replace('_', ' ')} method" * bool(design.anchor_set),
        ),
        ("Geometry", design.geometry.replace("_", " ")),
        (
            "Anchorage friction",
            design.anchorage_friction and printer.given(design.anchorage_friction, "percent"),
        ),
        (
            "Least radius",
            tendon.least_radius is not None
            and (printer.quantity(tendon.least_radius, "length") if tendon.least_radius else "a kink"),
        ),
        ("Efficiency", printer.quantity(tendon.efficiency, "percent")),
    ]
    return {
        "description": design.description,
        "facts": facts,
        "drawings": list(_drawings(package, tendon)),
        "join": cable.path.points and (design.path.join or "smooth"),
        "placing": [_placing(package, tendon)],
        "notation": working.notation,
        "friction": working.friction,
        "segments": [] if brief else list(tendon_tables.segment_tables(package, tendon)),
        "stresses": tendon_tables.seated_table(package, tendon),
        "force_charts": list(tendon_charts.force_charts(package, name, tendon))[-1 if brief else 0 :],
        "hand_check": _hand_check(package, tendon, working),
        "elongation_working": list(working.by_step()),
        "steps": tendon_tables.step_table(package, tendon),
        "readings": tendon_tables.reading_table(package, tendon),
        "remarks": [
            f"Step {int(w.path[3]) + 1} {w.what}."
            for w in package.results.warnings
            if w.path[:3] == ("tendons", name, "stressing") and len(w.path) == 4
        ],
        "step_charts": [] if brief else list(tendon_charts.step_charts(package, tendon)),
        "final": working.final(),
        "checks": package.checks(f"tendons.{name}"),
    }


def _drawings(package: Package, tendon: TendonResult) -> Iterator[Figure]:
    path, jacked = tendon.detail.cable.path, [end for step in tendon.steps for end in step.ends]
    if path.profile:
        yield profile_drawing(path.profile, jacked, package.printer)
    elif len(path.segments) == 1 and path.segments[0].shape == "arc" and 1 < path.angle < 1.9 * math.pi:
        yield arc_drawing(path.length / path.angle, path.angle, jacked, package.printer)
    else:
        yield developed_drawing(path, jacked, package.printer)
    if len({round(y, 4) for _, y, _ in path.points}) > 1:
        yield plan_drawing(path.points, package.printer)


def _placing(package: Package, tendon: TendonResult) -> Table:
    offset = tendon.detail.cable.main_duct.strand_offset
    note = "The duct states no strand offset, so only the heights of the strands’ centroid are given."
    if offset is not None:
        note = (
            "Stressed strand lies on the inside of each bend,"
            f" so the duct’s centre is {package.printer.given(offset, 'dimension')} below the"
            " strands’ centroid at low points and as much above it at high points,"
            " with no offset at the anchors."
        )
    return placing_heights(
        package,
        tendon.placing,
        "Placing: heights above the soffit, at distances in plan from the left end",
        note,
    )


def _hand_check(package: Package, tendon: TendonResult, working: TendonWorking) -> dict[str, Any] | None:
    check = working.hand_check()
    if check is None or not check.lines:
        return check and {"lines": (), "obstacle": check.obstacle}
    step = tendon.steps[0]
    end = next(iter(step.ends))
    rows = [
        ("Hand formulas", check.lines[1].value, check.lines[2].value),
        (
            "This calculation",
            step.ends[end].seating_length,
            getattr(step.jacked, end) - getattr(step.seated, end),
        ),
    ]
    note = (
        "The hand formulas take the friction loss as a straight line,"
        " so they differ where the curvature changes."
    )
    columns = [Column("Method"), Column("Length affected", "length"), Column("Loss at the anchor", "stress")]
    return {
        "lines": check.lines,
        "table": package.table(f"Seating of step 1 at the {end} end", columns, rows, note),
    }
