"""The stressing schedule: per step the end, force, gauge pressure, elongation and limits."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from ptreport.core.printing import ABSENT, NO_BREAK, with_unit
from ptreport.document.package import Chapter, Package, mark_range, tolerance_text
from ptreport.document.tables import Column, Table, Value, numeric
from ptreport.elements.tendons.later_pulls import LATER_PULLS
from ptreport.elements.tendons.pools import Pool
from ptreport.elements.tendons.results import TENDON_RESULTS, TendonResult
from ptreport.elements.tendons.sequence import ORDER
from ptreport.materials.model import Jack
from ptreport.rules.tolerance import TOO_NARROW, Band, Tolerance

MARKS_IN_A_ROW = 4
FEW_DESIGNS = 6


def chapters(package: Package, working: None) -> Iterator[Chapter]:
    if package[TENDON_RESULTS]:
        context = {
            "failed": package.results.design_has_failed,
            "both_ends": any(
                len(step.ends) > 1 for t in package[TENDON_RESULTS].values() for step in t.steps
            ),
            "steps": _steps(package),
            "explanations": list(dict.fromkeys(_explanations(package))),
            "later_pulls": _later_pulls(package),
            "marks": _marks(package),
            "quantities": _quantities(package),
        }
        yield Chapter("schedule", "Stressing schedule", ["schedule"], context, part="site")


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
    tendons, unit = package[TENDON_RESULTS], package.printer.unit("elongation")
    with_totals = any(t.has_several_pulls or "step" in t.detail.tolerances for t in tendons.values())
    listed_apart, narrow = _listed_apart(package), False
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
    for operation in package[ORDER]:
        tendon = tendons[operation.tendon]
        step, detail = tendon.steps[operation.step - 1], tendon.detail
        marks = ", ".join(operation.marks)
        if tendon.marks == (operation.tendon,):
            marks = ""
        elif operation.tendon in listed_apart:
            marks = f"all{NO_BREAK}{len(tendon.marks)}"
        for end, pulled in step.ends.items():
            jack, target = detail.cable.jack(end), pulled.elongation_at_jack
            per_pull = detail.pull_tolerance(target)
            cells = marked_cells(package, pulled.reading, target, per_pull)
            if any(spread := package[LATER_PULLS].spread(operation.tendon, operation.step, end)):
                aim, low, high = band_cells(
                    package, spread.band(pulled.reading, per_pull, target), target, per_pull
                )
                # In front, where it cannot be read as one more digit.
                cells = (f"†{NO_BREAK}{aim}", low, high)
            total = ("", "", "")
            if with_totals and end == list(step.ends)[-1]:
                tolerance = detail.total_tolerance(step.total_at_jack)
                total = marked_cells(package, step.total_reading, step.total_at_jack, tolerance)
            narrow = narrow or cells[2].endswith("*") or total[2].endswith("*")
            builder.add(
                operation.tendon,
                marks,
                operation.step,
                f"{end}, together" if len(step.ends) > 1 else end,
                pulled.jack,
                step.jack_force,
                gauge_text(package, jack, pulled.datum_pressure),
                gauge_text(package, jack, pulled.gauge_pressure),
                pulled.strokes,
                *cells,
                *total,
            )
    return builder.done(TOO_NARROW if narrow else "")


def _later_pulls(package: Package) -> Table:
    unit = package.printer.unit("elongation")
    rows: list[Sequence[Value]] = []
    for pull in package[LATER_PULLS].noticeable:
        tendon = package[TENDON_RESULTS][pull.tendon]
        target = tendon.steps[pull.step - 1].ends[pull.end].elongation_at_jack
        tolerance = tendon.detail.pull_tolerance(target)
        readings = (
            band_cells(package, tolerance.band(value) if tolerance else None, value, tolerance)[0]
            for value in (target, pull.least, pull.most, pull.least_total, pull.most_total)
        )
        rows.append((pull.tendon, pull.step, pull.end, *readings))
    columns = [
        Column("Tendon"),
        numeric("Step"),
        Column("End"),
        numeric("Target", unit),
        *(numeric(title, unit, "Expected reading") for title in ("From", "To")),
        *(numeric(title, unit, "Expected running total") for title in ("From", "To")),
    ]
    note = (
        "The concrete shortens as the other tendons are stressed, and a later pull takes that up too. The"
        " tendon that was stressed first usually reads the most, and the last one the least. The limits of"
        " the step cover this range. The limits on the total are not moved."
    )
    return package.table("† Later pulls that read more than their target", columns, rows, note)


def total_cells(package: Package, tendon: TendonResult) -> tuple[str, str, str]:
    """The target and limits of a tendon's total. A star on the last calls for the note `TOO_NARROW`."""
    last = tendon.steps[-1]
    return marked_cells(
        package, last.total_reading, last.total_at_jack, tendon.detail.total_tolerance(last.total_at_jack)
    )


def marked_cells(
    package: Package, band: Band | None, exact: float, tolerance: Tolerance | None
) -> tuple[str, str, str]:
    target, low, high = band_cells(package, band, exact, tolerance)
    return target, low, f"{high}*" if tolerance and tolerance.too_narrow(exact) else high


def _listed_apart(package: Package) -> dict[str, tuple[str, ...]]:
    """The designs whose marks all go through every step in one order, with that order.

    Any other design has its marks in the rows of the steps, so that only one order is ever printed.
    """
    orders: dict[str, set[tuple[str, ...]]] = {}
    for operation in package[ORDER]:
        orders.setdefault(operation.tendon, set()).add(operation.marks)
    only = {name: found.pop() for name, found in orders.items() if len(found) == 1}
    return {name: marks for name, marks in only.items() if len(marks) > MARKS_IN_A_ROW}


def _marks(package: Package) -> Table:
    return package.table(
        "Marks in stressing order, for the rows that say ‘all’",
        [Column("Tendon"), Column("Marks")],
        ((name, _in_order(package, name, marks)) for name, marks in _listed_apart(package).items()),
    )


def _in_order(package: Package, name: str, marks: Sequence[str]) -> str:
    """Marks that are only numbered from a quantity need no list."""
    tendon = package[TENDON_RESULTS][name]
    if not tendon.detail.cable.design.marks and marks == tendon.marks:
        return mark_range(marks)
    return ", ".join(marks)


def _explanations(package: Package) -> Iterator[str]:
    """Each statement once, with the tendons that it holds for unless that is all of them."""
    tendons = package[TENDON_RESULTS]
    statements: dict[str, list[str]] = {}
    for name, tendon in tendons.items():
        for statement in (
            *_measuring(package, tendon),
            *_tolerances(package, tendon),
            *_tape(package, tendon),
        ):
            statements.setdefault(statement, []).append(name)
    for statement, names in statements.items():
        listed = ", ".join(names) if len(names) <= 40 else f"{mark_range(names)} ({len(names)} designs)"
        yield statement if len(names) == len(tendons) else f"{listed}: {statement}"


def _measuring(package: Package, tendon: TendonResult) -> Iterator[str]:
    cable = tendon.detail.cable
    datum = cable.design.datum
    start = (
        f"from a datum of {package.printer.given(datum, 'percent')} of each step’s force"
        if datum
        else "from zero force, with no allowance for slack"
    )
    in_jack = any(jack.strand_length for jack in cable.jacks.values())
    yield (
        f"Elongation is measured {start}, before seating,"
        f" and {'includes the strand in the jack' if in_jack else 'between the anchors'}."
    )
    if not cable.jacks:
        yield "No jack is named, so gauge pressures must be taken from the supplier’s calibration."
    if any(jack.single_strand for jack in cable.jacks.values()):
        yield "The jack pulls one strand at a time: the gauge pressure is that for one strand."


def _tolerances(package: Package, tendon: TendonResult) -> Iterator[str]:
    detail, total = tendon.detail, tendon.steps[-1].total_at_jack
    subjects = [("single", "each tendon’s total"), ("step", "each step")]
    if len(tendon.marks) > 1:
        subjects.append(("group", "the mean total of all tendons of a design"))
    subjects += [("together", f"the mean total of {pool_text(package, pool)}") for pool in detail.pools]
    for scope, subject in subjects:
        if (tolerance := detail.tolerances.get(scope)) and tolerance.rule.tolerance:
            band = tolerance_text(package, tolerance.rule.tolerance)
            is_own_mean = scope == "group" or (
                scope == "together" and not detail.lone and all(len(p.designs) == 1 for p in detail.pools)
            )
            if is_own_mean and len(package[TENDON_RESULTS]) <= FEW_DESIGNS:
                band += _mean_limits(package, tolerance, total)
            yield f"The tolerance on {subject} is {band} ({tolerance.rule.clause})."
    if detail.lone and detail.total_tolerance(total) is detail.lone:
        yield "With only one tendon in that mean, its tolerance decides and gives the printed limits."
    on_total = detail.total_tolerance(total)
    if on_total and detail.agreement_limit is not None and detail.agreement_limit < on_total.percent:
        yield (
            "Where the gauge is recorded, the force by elongation must agree with it within"
            f" {package.printer.given(detail.agreement_limit, 'percent')}."
            " That is tighter than the printed limits."
        )


def pool_text(package: Package, pool: Pool) -> str:
    if pool.owner:
        return f"all tendons of {pool.owner}"
    if len(pool.designs) == len(package[TENDON_RESULTS]):
        return "all tendons of the project"
    return f"all tendons of {mark_range(pool.designs)}"


def _mean_limits(package: Package, tolerance: Tolerance, total: float) -> str:
    """Rounded inward at the last printed digit, so that a mean on a printed limit passes."""
    printer = package.printer
    digit = printer.to_si(10.0 ** -printer.decimals("elongation"), "elongation")
    band = replace(tolerance, increment=digit, rounding="inward").band(total)
    return f", from {printer.quantity(band.low, 'elongation')} to {printer.quantity(band.high, 'elongation')}"


def _tape(package: Package, tendon: TendonResult) -> Iterator[str]:
    detail = tendon.detail
    if tolerance := detail.total_tolerance(tendon.steps[-1].total_at_jack):
        increment = package.printer.increment(tolerance.increment)
        rounding = "inward" if tolerance.rounding == "inward" else "to the nearest"
        yield (
            f"Read to {increment}. Targets are rounded to the nearest and limits {rounding}."
            " A reading on a printed limit passes."
        )
        if "step" not in detail.tolerances and tendon.has_several_pulls:
            yield "The limits on single pulls are a guide; the last running total is what is judged."


def _quantities(package: Package) -> Table:
    tendons = package[TENDON_RESULTS]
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
