"""The tables of a floor's forces."""

from collections.abc import Sequence

from markupsafe import Markup

from ptreport.core.printing import told_apart
from ptreport.core.units import Kind
from ptreport.core.words import Joined, Message, listed, say
from ptreport.document.package import Package, status_text
from ptreport.document.tables import Column, Table, Value, numeric
from ptreport.document.typeset import headed
from ptreport.elements.floors.line_model import CANTILEVERS
from ptreport.elements.floors.model import Floor
from ptreport.elements.floors.results import FloorResult
from ptreport.elements.floors.words import reach, span_numbers
from ptreport.elements.floors.working import FloorWorking
from ptreport.elements.tendons.naming import called
from ptreport.elements.tendons.words import END_NAMES
from ptreport.rules.check import Check
from ptreport.rules.summary import STATUS_ORDER

_CANTILEVER = Message("Cant.")


def friction_table(package: Package, working: FloorWorking) -> Table:
    stress, elongation = say("Stress"), say("Elongation")
    columns = [
        Column(say("Marks"), least=9),
        Column(say("Step")),
        Column(say("End")),
        Column(say("Length"), "length"),
        Column(say("Angle"), "angle"),
        Column(say("Seating length"), "length"),
        Column(say("At the jack"), "stress", stress),
        Column(say("Mean, jacked"), "stress", stress),
        Column(say("At the anchor"), "stress", stress),
        Column(say("Max at anchors"), "stress", stress),
        Column(say("Mean, seated"), "stress", stress),
        Column(say("Between anchors"), "elongation", elongation),
        Column(say("To measure"), "elongation", elongation),
    ]
    builder = package.builder(say("Friction, seating and elongation of one tendon, pull by pull"), columns)
    for alike in working.friction:
        for index, row in enumerate(alike.pulls):
            builder.add(
                "" if index else ", ".join(called(package, name) for name in alike.marks),
                row.step,
                say("joint") if row.is_at_joint else END_NAMES[row.end],
                row.length,
                row.angle,
                row.seating_length,
                row.jack,
                row.jacked,
                row.at_anchor,
                row.at_any_anchor,
                row.seated,
                row.stretch,
                row.expected,
            )
    note = say(
        "Length, angle and means are those between the pull’s two anchors. The elongation between the anchors"
        " is the gain in mean stress times that length, over the modulus; a pull that lifts an inner anchor"
        " adds the stretch beyond it."
    )
    return builder.done(note)


def loss_table(package: Package, floor: Floor, result: FloorResult, working: FloorWorking) -> Table:
    seated, losses, effective = say("After seating"), say("Loss"), say("After all losses")
    printer, by_pour = package.printer, say("Pour by pour")
    columns = [
        Column(say("Group")),
        Column(headed(say("Slab"), "sigma_cp"), "concrete_stress"),
        Column(say("Marks")),
        Column(headed(say("Quantity"), "n")),
        Column(headed(say("Share"), "s"), "ratio"),
        Column(headed(say("Force"), "P_s"), "force", seated, extra=1),
        Column(headed(say("Stress"), "sigma_s"), "stress", seated),
        Column(headed(say("Stressed later"), "P_later"), "force", optional=True),
        Column(say("Elastic"), "stress", losses, extra=1),
        Column(say("Long-term"), "stress", losses, extra=1),
        Column(headed(say("Force"), "P_e"), "force", effective, extra=1),
        Column(say("Min force"), "force", effective, extra=1),
        numeric(say("Seated stress"), printer.unit("stress"), by_pour, optional=True),
        numeric(say("Effective force"), printer.unit("force"), by_pour, optional=True),
    ]
    builder = package.builder(
        say("Losses and effective force of one tendon, as means over its length"), columns
    )
    for group, given in floor.groups.items():
        alike: dict[tuple[Value, ...], list[str]] = {}
        for name in given.tendons:
            mark, worked = result.tendons[name], working.marks[name]
            lengths = mark.lengths if len(mark.lengths) > 1 else ()
            numbers: tuple[Value, ...] = (
                *(worked.share, worked.seated_force, mark.seated_stress, worked.later),
                *(mark.elastic_shortening, mark.long_term_loss),
                *(mark.effective_force, mark.least_force),
                "; ".join(printer.number(length.seated_stress, "stress") for length in lengths),
                "; ".join(printer.number(length.effective_force, "force", 1) for length in lengths),
            )
            # Mirror images differ by rounding.
            key = tuple(float(f"{n:.9g}") if isinstance(n, float) else n for n in numbers)
            alike.setdefault(key, []).append(name)
        for numbers, names in alike.items():
            builder.add(
                group,
                result.groups[group].mean_precompression,
                ", ".join(called(package, name) for name in names),
                ", ".join(str(result.tendons[name].quantity) for name in names),
                *numbers,
            )
    note = say(
        "The share is that of the group’s length which the mark covers. The min force is the effective force"
        " where it is lowest along the tendon, and is not checked."
    )
    return builder.done(note)


def force_table(
    package: Package, name: str, floor: Floor, result: FloorResult, working: FloorWorking
) -> Table:
    force, per_width, tendons = say("Force"), say("Force per width"), say("Tendons")
    unit = package.printer.unit
    columns = [
        Column(say("Group")),
        Column(say("Spans"), optional=True, may_break=False),
        Column(say("Marks")),
        Column(say("Width"), "length"),
        Column(say("Thickness"), "dimension", optional=True),
        Column(say("Required"), "line_load", per_width, extra=-1, optional=True),
        Column(say("Provided"), "line_load", per_width, extra=-1, optional=True),
        numeric(say("Required"), unit("force"), force),
        numeric(say("Provided"), unit("force"), force),
        numeric(headed(say("Slab"), "sigma_pc"), unit("concrete_stress")),
        numeric(say("Needed"), "", tendons),
        numeric(say("Placed"), "", tendons),
        Column(say("Verdict")),
    ]
    builder = package.builder(say("Required against provided, and the precompression of the slab"), columns)
    by_place: dict[object, list[Check]] = {}
    for check in package.checks_of.get(f"floors.{name}", []):
        by_place.setdefault((check.place.get("group"), check.place.get("span")), []).append(check)
    for group, found in result.groups.items():
        for index, span in enumerate(found.spans):
            checks = by_place.get((group, span.spans[0] if span.spans else None), [])
            least = span.least_precompression
            _, precompression = _compared(package, least, span.precompression, "concrete_stress", checks)
            spans = _spans(span.spans, is_whole=len(found.spans) == 1 and working.runs_through[group])
            builder.add(
                group,
                Joined([spans, reach(span.start, span.stop, package.printer.system)]),
                listed([called(package, mark) for mark in span.tendons], 12),
                span.width,
                floor.groups[group].thickness,
                *(working.per_width[group][index] if group in working.per_width else (None, None)),
                *_compared(package, span.required, span.provided, "force", checks),
                precompression,
                span.needed,
                span.quantity,
                _verdict(checks),
            )
    notes = [
        say(
            "A span counts the tendons at the place where they give the least, each mark with its force in"
            " that pour. The tendons needed would give the force and the min precompression, at the present"
            " effective force."
        )
    ]
    limits = {span.least_precompression for found in result.groups.values() for span in found.spans}
    if stated := [package.printer.given(limit, "concrete_stress") for limit in sorted(filter(None, limits))]:
        notes.append(say("The min precompression is {stress}.", stress=" / ".join(stated)))
    if any(name in span.spans for g in result.groups.values() for span in g.spans for name in CANTILEVERS):
        notes.append(say("{letter} is a cantilever.", letter=_CANTILEVER))
    if temperature := [group for group, given in floor.groups.items() if given.temperature]:
        notes.append(say("Shrinkage and temperature tendons: {groups}.", groups=", ".join(temperature)))
    return builder.done(" ".join(notes))


def _spans(bays: Sequence[str], *, is_whole: bool) -> str:
    if is_whole:
        return say("All spans")
    left, right = (say(_CANTILEVER) if name in bays else "" for name in CANTILEVERS)
    return ",\u00a0".join(
        filter(None, [left, span_numbers([n for n in bays if n not in CANTILEVERS]), right])
    )


def own_force_table(package: Package, name: str, result: FloorResult) -> Table:
    """The marks that have a required force of their own."""
    unit = package.printer.unit("force")
    columns = [
        Column(say("Mark")),
        numeric(say("Required"), unit),
        numeric(say("Provided"), unit),
        numeric(say("Needed"), "", say("Tendons")),
        numeric(say("Placed"), "", say("Tendons")),
        Column(say("Verdict")),
    ]
    builder = package.builder(say("Required against provided, for single marks"), columns)
    by_mark: dict[object, list[Check]] = {}
    for check in package.checks_of.get(f"floors.{name}", []):
        by_mark.setdefault(check.place.get("mark"), []).append(check)
    for mark, found in result.tendons.items():
        if found.required is not None:
            checks = by_mark.get(mark, [])
            forces = _compared(package, found.required, found.provided, "force", checks)
            builder.add(mark, *forces, found.needed, found.quantity, _verdict(checks))
    return builder.done()


def _compared(
    package: Package, limit: float | None, value: float, kind: Kind, checks: Sequence[Check]
) -> tuple[str, str]:
    """Without units. A value that fails is marked, and never prints as its limit."""
    fails = any(check.kind == kind and check.status in ("fail", "waived") for check in checks)
    shown, of_limit = (
        text.split("\u00a0")[0] for text in told_apart(package.printer, value, limit, kind, differ=fails)
    )
    return of_limit, Markup('<span class="fail">{}</span>').format(shown) if fails else shown


def _verdict(checks: Sequence[Check]) -> str:
    """A row with a check that was skipped has not passed."""
    statuses = {check.status for check in checks}
    if statuses == {"pass", "skipped"} or not statuses:
        return status_text("skipped")
    return status_text(min(statuses, key=STATUS_ORDER.index))
