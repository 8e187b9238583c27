"""The one-page summary: verdict, governing checks, and the numbers that the site needs."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from ptreport.app.chapters import caveats
from ptreport.app.chapters.basis import overrides, unconfirmed_values
from ptreport.core.printing import plural
from ptreport.document.package import Chapter, Package
from ptreport.document.tables import Column, Table, Value, numeric
from ptreport.elements.tendons.schedule import band_cells, gauge_text, marked_cells, total_cells
from ptreport.rules.summary import governing, severity, tally
from ptreport.rules.tolerance import TOO_NARROW

# What fits on one page, in table rows; each table also costs its caption and head.
PAGE_ROWS, TABLE_OVERHEAD = 44, 5
MOST_CHECKS, MOST_MISSING, MOST_CAVEATS = 10, 6, 4
LINE_LENGTH = 115


def chapter(package: Package) -> Chapter:
    results = package.results
    counts = Counter(check.status for check in results.checks)
    rows = [row for row in governing(results.checks) if row.check.status != "skipped"]
    rows.sort(
        key=lambda row: (
            row.check.status == "pass",
            row.check.status == "waived",
            -severity(row.check) if row.check.utilisation else 0,
        )
    )
    tables = [_with_tape_note(table) for table in _site_tables(package) if table]
    missing = caveats.unchecked_table(package, "Checks that are missing", required=True)
    missing = _cut(missing, MOST_MISSING, "the basis of design")
    said = [
        *_first(caveats.waived(package)),
        *_first(caveats.friction(package)),
        *_first(caveats.site_review(package)),
        *caveats.not_checked(package),
    ]
    page_rows = PAGE_ROWS - sum(1 + len(lead + text) // LINE_LENGTH for lead, text in said)
    for note in package.project.report.notes:
        if note.chapter == "summary" and note.text:
            page_rows -= 2 + note.text.count("\n") + len(note.text) // LINE_LENGTH
    if missing:
        page_rows -= TABLE_OVERHEAD + len(missing.rows)
    most = max(
        4, min(MOST_CHECKS, (page_rows - sum(TABLE_OVERHEAD + min(len(t.rows), 3) for t in tables)) // 2)
    )
    more = f"The chapters have {plural(len(rows) - most, 'more rule')}." if len(rows) > most else ""
    room = page_rows - 2 * min(len(rows), most) - TABLE_OVERHEAD * len(tables)
    attention = [
        (len(results.warnings), "{}", "warning"),
        (len(unconfirmed_values(package).rows), "{} for the engineer to confirm", "value"),
        (len(overrides(package).rows), "{}", "override"),
        (len(package.project.waivers), "{}", "waiver"),
        (len(package.project.assumed), "{}", "assumed input"),
    ]
    outstanding = sum(len(record.outstanding) for record in results.section("records").values())
    context = {
        "failed": counts["fail"],
        "waived": counts["waived"],
        "outstanding": outstanding,
        "complete": results.complete,
        "missing": missing,
        "caveats": said,
        "tally": f"Checks: {tally(results.checks)}",
        "attention": [text.format(plural(count, noun)) for count, text, noun in attention if count],
        "checks": package.check_table(
            "Governing checks: the worst case of each rule", rows[:most], more, with_element=True
        ),
        "tables": [_cut(table, max(2, room // len(tables))) for table in tables],
    }
    return Chapter("summary", "Summary", ["summary"], context)


def _first(found: Iterable[caveats.Caveat]) -> list[caveats.Caveat]:
    listed = list(found)
    if len(listed) <= MOST_CAVEATS + 1:
        return listed
    more = caveats.Caveat("", f"{len(listed) - MOST_CAVEATS} more of this kind are in the chapters.")
    return [*listed[:MOST_CAVEATS], more]


def _with_tape_note(table: Table) -> Table:
    numbers = (
        cell
        for row in table.rows
        for cell, head in zip(row.cells, table.heads, strict=True)
        if head.style == "n"
    )
    return replace(table, note=TOO_NARROW) if any(cell.endswith("*") for cell in numbers) else table


def _cut(table: Table, most: int, rest_in: str = "the chapters") -> Table:
    if len(table.rows) <= most + 1:
        return table
    return replace(
        table, rows=table.rows[:most], note=f"{len(table.rows) - most} more are in {rest_in}. {table.note}"
    )


def _site_tables(package: Package) -> Iterator[Table]:
    section, printer = package.results.section, package.printer
    length, band = printer.unit("elongation"), ("Target", "Min", "Max")
    yield package.table(
        "Tendons: the last step’s jack force, and the elongation to measure over all steps, per tendon",
        [
            Column("Tendon"),
            numeric("Number"),
            numeric("Strands"),
            numeric("Steps"),
            Column("Length", "length"),
            Column("Jack force", "force"),
            numeric("Gauge", optional=True),
            *(numeric(title, length, "Total elongation") for title in band),
            Column("Mean seated force", "force"),
        ],
        _tendon_rows(package),
    )
    yield package.table(
        "Walls: force per ring after seating",
        [
            Column("Wall"),
            numeric("Rings"),
            Column("Least force", "force"),
            Column("Greatest force", "force"),
            Column("Pressure balanced at the base", "area_load"),
            Column("Least residual compression", "concrete_stress", optional=True),
        ],
        (
            (
                name,
                len(w.rings),
                w.hoop_force.min,
                w.hoop_force.max,
                w.zones[0].balanced_pressure,
                w.service and w.service.least_residual_compression,
            )
            for name, w in section("walls").items()
        ),
    )
    yield package.table(
        "Beds: per strand, at the design temperature",
        [
            Column("Bed"),
            Column("Group"),
            numeric("Strands"),
            Column("Initial force", "strand_force"),
            Column("Gauge force", "strand_force"),
            numeric("Gross target", length),
            *(numeric(title, length, "Net elongation") for title in band),
        ],
        _bed_rows(package),
    )
    yield package.table(
        "Members, with the mean prestress",
        [
            Column("Member"),
            Column("Largest secondary moment", "moment"),
            Column("Tension under load", "concrete_stress"),
            Column("Tension without live load", "concrete_stress"),
            *(Column(title, "ratio", "Live-load factor at") for title in ("Decompression", "Cracking")),
        ],
        (
            (
                name,
                max((s.secondary_moment for s in m.supports), key=abs),
                m.max_tension,
                m.max_tension_unloaded,
                m.decompression and m.decompression.load_factor,
                m.cracking and m.cracking.load_factor,
            )
            for name, m in section("members").items()
        ),
    )
    yield package.table(
        "End spans",
        [
            Column("End span"),
            Column("Uplift", "area_load"),
            Column("Low point from the interior support", "length"),
            Column("Its height", "dimension"),
        ],
        (
            (name, e.uplift, e.low_point_from_support, e.low_point_height)
            for name, e in section("end_spans").items()
        ),
    )
    yield package.table(
        "Site records",
        [
            Column("Record"),
            numeric("Complete"),
            numeric("Outstanding"),
            numeric("Failed"),
            Column("Mean deviation", "percent"),
            Column("Fitted μ", "ratio", optional=True),
        ],
        (
            (
                name,
                len(r.marks) - len(r.outstanding),
                len(r.outstanding),
                sum(m.status == "fail" for m in r.marks.values()),
                r.group_deviation,
                r.fitted_mu,
            )
            for name, r in section("records").items()
        ),
    )


def _tendon_rows(package: Package) -> Iterator[Sequence[Value]]:
    for name, tendon in package.results.section("tendons").items():
        last, cable = tendon.steps[-1], tendon.detail.cable
        gauge = " / ".join(
            dict.fromkeys(
                gauge_text(package, cable.jack(end), pulled.gauge_pressure)
                for end, pulled in last.ends.items()
            )
        )
        elongation = total_cells(package, tendon)
        yield (
            name,
            len(tendon.marks),
            cable.design.strand_count,
            len(tendon.steps),
            tendon.length,
            last.jack_force,
            gauge,
            *elongation,
            tendon.mean_force,
        )


def _bed_rows(package: Package) -> Iterator[Sequence[Value]]:
    for bed_name, bed in package.results.section("beds").items():
        for name, group in bed.groups.items():
            setup, aim = group.detail.setup, group.detail.target
            gross = band_cells(package, aim.gross_reading, aim.gross_elongation, setup.tolerance)[0]
            net = marked_cells(package, aim.net_reading, aim.net_elongation, setup.tolerance)
            yield (
                bed_name,
                name,
                setup.group.strand_count,
                setup.group.initial_force,
                group.gauge_force,
                gross,
                *net,
            )
