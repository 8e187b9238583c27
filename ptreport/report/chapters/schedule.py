"""The stressing schedule: per step the end, force, gauge pressure, elongation and limits."""

from collections.abc import Iterator

from ptreport.printing import ABSENT, NO_BREAK, with_unit
from ptreport.project.model.materials import Jack
from ptreport.report.chapters.basis import tolerance_text
from ptreport.report.chapters.common import Chapter, Package, mark_range
from ptreport.report.tables import Column, Table, numeric
from ptreport.rules.tolerance import Band, Tolerance


def chapters(package: Package) -> Iterator[Chapter]:
    if package.results.section("tendons"):
        context = {
            "failed": any(
                c.status == "fail" and not c.subject.startswith("records.") for c in package.results.checks
            ),
            "both_ends": any(
                len(step.ends) > 1 for t in package.results.section("tendons").values() for step in t.steps
            ),
            "steps": _steps(package),
            "explanations": list(dict.fromkeys(_explanations(package))),
            "marks": package.table(
                "Marks, in stressing order within each design",
                [Column("Tendon"), Column("Marks")],
                (
                    (name, ", ".join(t.marks))
                    for name, t in package.results.section("tendons").items()
                    if len(t.detail.cable.design.marks) > 4
                ),
            ),
            "quantities": _quantities(package),
        }
        yield Chapter("schedule", "Stressing schedule", ["schedule"], context)


def band_cells(
    package: Package, band: Band | None, exact: float, tolerance: Tolerance | None
) -> tuple[str, str, str]:
    if band is None or tolerance is None:
        return package.printer.number(exact, "elongation"), ABSENT, ABSENT
    target, low, high = (
        package.printer.reading(value, tolerance.increment) for value in (band.target, band.low, band.high)
    )
    return target, low, high


def gauge_text(package: Package, jack: Jack | None, pressure: float | None) -> str:
    if jack is None or pressure is None:
        return ABSENT
    unit = jack.dial(package.project.units)
    return with_unit(package.printer.gauge(pressure, unit), unit)


def _steps(package: Package) -> Table:
    tendons, unit = package.results.section("tendons"), package.printer.unit("elongation")
    several = any(len(tendon.steps) > 1 or len(tendon.steps[0].ends) > 1 for tendon in tendons.values())
    band = ("Target", "Min", "Max")
    columns = [
        Column("Tendon"),
        Column("Marks", optional=True),
        numeric("Step"),
        Column("End"),
        Column("Jack", optional=True),
        Column("Force", "force"),
        numeric("Datum", "", "Gauge", optional=True),
        numeric("Full", "", "Gauge", optional=True),
        numeric("Strokes", optional=True),
        *(numeric(title, unit, "Elongation in this step") for title in band),
        *(numeric(title, unit, "Running total", optional=True) for title in band),
    ]
    builder = package.builder("Stressing steps in order", columns)
    for operation in package.results.section("sequence"):
        tendon = tendons[operation.tendon]
        step, cable, tolerances = (
            tendon.steps[operation.step - 1],
            tendon.detail.cable,
            tendon.detail.tolerances,
        )
        marks = (
            ", ".join(operation.marks)
            if operation.marks != tendon.marks
            else f"all{NO_BREAK}{len(tendon.marks)}"
        )
        marks = (
            marks if len(tendon.marks) > 1 else "" if tendon.marks[0] == operation.tendon else tendon.marks[0]
        )
        for end, pulled in step.ends.items():
            jack, is_last = cable.jack(end), end == list(step.ends)[-1]
            total = (
                band_cells(package, step.total_reading, step.total_at_jack, tolerances.get("single"))
                if several and is_last
                else ("",) * 3
            )
            builder.add(
                operation.tendon,
                marks,
                operation.step,
                end + ", together" * (len(step.ends) > 1),
                pulled.jack,
                step.jack_force,
                gauge_text(package, jack, pulled.datum_pressure),
                gauge_text(package, jack, pulled.gauge_pressure),
                pulled.strokes,
                *band_cells(
                    package,
                    pulled.reading,
                    pulled.elongation_at_jack,
                    tolerances.get("step") or tolerances.get("single"),
                ),
                *total,
            )
    return builder.done()


def _explanations(package: Package) -> Iterator[str]:
    """Each statement once, with the tendons that it holds for unless that is all of them."""
    printer, tendons = package.printer, package.results.section("tendons")
    statements: dict[str, list[str]] = {}
    for name, tendon in tendons.items():
        cable, tolerances, found = tendon.detail.cable, tendon.detail.tolerances, []
        datum = cable.design.datum
        start = (
            f"from a datum of {printer.given(datum, 'percent')} of each step’s force"
            if datum
            else "from zero force, with no allowance for slack"
        )
        in_jack = any(jack.strand_length for jack in cable.jacks.values())
        found.append(
            f"Elongation is measured {start}, before seating,"
            f" and {'includes the strand in the jack' if in_jack else 'between the anchors'}."
        )
        if not cable.jacks:
            found.append(
                "No jack is named, so gauge pressures must be taken from the supplier’s calibration."
            )
        if any(jack.single_strand for jack in cable.jacks.values()):
            found.append("The jack pulls one strand at a time: the gauge pressure is that for one strand.")
        for scope, subject in (
            ("single", "each tendon’s total"),
            ("step", "each step"),
            ("group", "the mean total of all tendons of a design"),
        ):
            if (
                (tolerance := tolerances.get(scope))
                and tolerance.rule.tolerance
                and (scope != "group" or len(tendon.marks) > 1)
            ):
                band = tolerance_text(package, tolerance.rule.tolerance)
                if scope == "group":
                    low, high = (
                        printer.quantity(limit, "elongation")
                        for limit in tolerance.limits(tendon.steps[-1].total_at_jack)
                    )
                    band += f", from {low} to {high}" * (len(tendons) <= 6)
                found.append(f"The tolerance on {subject} is {band} ({tolerance.rule.clause}).")
        if single := tolerances.get("single"):
            increment = with_unit(
                printer.reading(single.increment, single.increment), printer.unit("elongation")
            )
            rounding = (
                "inward, so that a reading on a limit passes"
                if single.rounding == "inward"
                else "to the nearest"
            )
            found.append(f"Read to {increment}. Targets are rounded to the nearest and limits {rounding}.")
            if "step" not in tolerances and len(tendon.steps) > 1:
                found.append(
                    "The limits on single steps are a guide; the last running total is what is judged."
                )
        for statement in found:
            statements.setdefault(statement, []).append(name)
    for statement, names in statements.items():
        listed = ", ".join(names) if len(names) <= 40 else f"{mark_range(names)} ({len(names)} designs)"
        yield statement if len(names) == len(tendons) else f"{listed}: {statement}"


def _quantities(package: Package) -> Table:
    tendons = package.results.section("tendons")
    columns = [
        Column("Tendon"),
        numeric("Number"),
        numeric("Strands each"),
        Column("Between anchors", "length"),
        Column("Cut length", "length", optional=True),
        Column("Strand in all", "length", extra=-3),
        Column("Mass", "mass"),
    ]
    builder = package.builder("Cut lengths and steel quantities", columns)
    for name, tendon in tendons.items():
        design, quantities = tendon.detail.cable.design, tendon.quantities
        cut = quantities.cut_length if design.tails else None
        builder.add(
            name,
            len(tendon.marks),
            design.strand_count,
            tendon.length,
            cut,
            quantities.strand_length,
            quantities.mass,
        )
    if len(tendons) > 1:
        length, mass = (
            sum(getattr(t.quantities, key) for t in tendons.values()) for key in ("strand_length", "mass")
        )
        builder.add(
            "Total", sum(len(t.marks) for t in tendons.values()), "", "", "", length, mass, style="total"
        )
    untailed = any(not tendon.detail.cable.design.tails for tendon in tendons.values())
    return builder.done(
        "Where no tails are given there is no cut length, and the quantities are net between the anchors."
        * untailed
    )
