"""A member's tables."""

from collections.abc import Iterator, Sequence

from ptreport.document.package import Package
from ptreport.document.tables import Column, Table, Value, numeric
from ptreport.elements.members.frame import loads_on
from ptreport.elements.members.results import MemberResult

MOST_LOADS = 60


def sections(package: Package, result: MemberResult) -> Table:
    analysis = result.detail.analysis
    columns = [
        Column("Span"),
        Column("Length", "length"),
        Column("Height", "dimension"),
        Column("Centroid", "dimension"),
        Column("Area", "section_area"),
        Column("Inertia", "inertia"),
        Column("Self weight", "line_load"),
    ]
    rows = (
        (
            span.name,
            span.length,
            bay.section.height,
            span.centroid,
            span.area,
            span.inertia,
            span.area * analysis.concrete.unit_weight,
        )
        for span, bay in zip(result.spans, analysis.frame.bays, strict=True)
    )
    return package.table("Spans and gross sections", columns, rows)


def loads(package: Package, result: MemberResult) -> Table:
    analysis = result.detail.analysis
    rows: list[Sequence[Value]] = []
    for name, case in analysis.member.loads.items():
        kind = (
            "dead" + ", at transfer" * bool(case.at_transfer)
            if case.kind == "dead"
            else "live, " + ("as given" if case.pattern is False else "patterned")
        )
        if case.uniform:
            rows.append((name, kind, "all", None, None, case.factor * case.uniform, None))
        for bay in analysis.frame.bays:
            for start, end, total in list(loads_on(case, bay))[bool(case.uniform) :]:
                rows.append(
                    (
                        name,
                        kind,
                        bay.name,
                        start,
                        *((end, total / (end - start), None) if end > start else (None, None, total)),
                    )
                )
    columns = [
        Column("Case"),
        Column("Kind"),
        Column("Span"),
        Column("From or at", "length", optional=True),
        Column("To", "length", optional=True),
        Column("Per length", "line_load", optional=True),
        Column("Point load", "force", optional=True),
    ]
    return package.table("Loads besides self weight, with each case’s factor applied", columns, rows)


def losses(package: Package, result: MemberResult) -> Table:
    columns = [
        Column("Tendon"), numeric("Number"), Column("At the jack", "stress"),
        *(Column(title, "stress", "Mean loss") for title in ("Friction", "Seating", "Elastic", "Long-term")),
        Column("Stress", "stress", "Mean effective"), Column("Force", "force", "Mean effective"),
    ]  # fmt: skip
    rows = (
        (
            name,
            result.detail.analysis.tendons[name].cable.design.count,
            t.jacking,
            t.jacking - t.after_friction,
            t.after_friction - t.seated,
            t.seated - t.at_transfer,
            t.at_transfer - t.effective,
            t.effective,
            t.effective_force,
        )
        for name, t in result.tendons.items()
    )
    note = (
        "Means over the length and over the tendons of a design. The analysis uses the force at each place."
    )
    if result.detail.analysis.member.losses.elastic_shortening == "sequential":
        first, last = (
            package.printer.quantity(result.elastic_shortening[index], "stress") for index in (0, -1)
        )
        note += f" By sequence, the first tendon loses {first} to elastic shortening and the last {last}."
    return package.table("From jacking to effective force, per tendon", columns, rows, note)


def supports(package: Package, result: MemberResult) -> Table:
    columns = [
        numeric("Support"),
        Column("At", "length"),
        *(Column(t, "moment", "Moment") for t in ("Primary", "Secondary", "Total")),
        Column("Secondary reaction", "force"),
    ]
    rows = (
        (n, s.x, s.primary_moment, s.secondary_moment, s.total_moment, s.secondary_reaction)
        for n, s in enumerate(result.supports, 1)
    )
    return package.table("Prestress at the supports, after all losses", columns, rows)


def _by_station(
    package: Package, result: MemberResult, caption: str, columns: Sequence[Column], keys: Sequence[str]
) -> Table:
    """Tenth points; both sides of a support only where they differ."""
    builder = package.builder(caption, [Column("Span"), Column("x", "length"), *columns])
    for index, station in enumerate(result.stations if package.detail != "summary" else ()):
        span, tenth = divmod(index, 11)
        builder.add(
            result.spans[span].name * (tenth == 0), station.x, *(getattr(station, key) for key in keys)
        )
        if span and not tenth and builder.rows[-1].cells[1:] == builder.rows[-2].cells[1:]:
            del builder.rows[-2]
    return builder.done()


def moments(package: Package, result: MemberResult) -> Table:
    columns = [
        Column("Force", "force", "Prestress"),
        Column("Primary", "moment", "Prestress"),
        Column("Secondary", "moment", "Prestress"),
        Column("Dead load", "moment"),
        Column("Most", "moment", "Live load"),
        Column("Least", "moment", "Live load"),
    ]
    keys = (
        "force",
        "primary_moment",
        "secondary_moment",
        "dead_moment",
        "live_moment_max",
        "live_moment_min",
    )
    return _by_station(
        package, result, "Force of all tendons and moments at tenth points, after all losses", columns, keys
    )


def stresses(package: Package, result: MemberResult) -> Table:
    heads = (
        ("At transfer", "Top", "Bottom"),
        ("Top in service", "Most", "Least"),
        ("Bottom in service", "Most", "Least"),
    )
    columns = [Column(title, "concrete_stress", group) for group, *titles in heads for title in titles]
    keys = (
        "transfer_top",
        "transfer_bottom",
        "service_top_max",
        "service_top_min",
        "service_bottom_max",
        "service_bottom_min",
    )
    return _by_station(package, result, "Fibre stresses at tenth points, tension positive", columns, keys)


def balance(package: Package, result: MemberResult) -> Table:
    columns = [
        Column("Span"),
        Column("Dead load", "force"),
        Column("Uplift", "force"),
        Column("Balanced", "percent"),
    ]
    note = (
        "The uplift is the sum of the tendons’ upward loads inside the span."
        " Their downward loads beside the supports are not taken off."
    )
    return package.table(
        "Share of the dead load that is balanced",
        columns,
        ((s.name, s.dead_load, s.uplift, s.balanced) for s in result.spans),
        note,
    )


def equivalent(package: Package, result: MemberResult) -> Iterator[Table]:
    found, printer = result.detail.loads_by_curve, package.printer
    if package.detail == "summary":
        return
    more = len(found.distributed) - MOST_LOADS if package.detail != "full" else 0
    yield package.table(
        "Distributed equivalent loads, upward positive",
        [
            Column("From", "length"),
            Column("To", "length"),
            Column("Mean uplift", "line_load"),
            Column("Couple", "moment"),
        ],
        (
            (load.start, load.end, load.uplift, load.couple)
            for load in found.distributed[: MOST_LOADS if more > 0 else None]
        ),
        "The couple, clockwise positive, comes from the change of force along an eccentric tendon."
        " These are means over each curve; results.json has the loads in short lengths."
        + f" {more} more rows are left out."
        * (more > 0),
    )
    closing = printer.quantity(found.moment_at(result.detail.analysis.frame.bays[-1].end), "moment")
    yield package.table(
        "Concentrated equivalent loads",
        [
            Column("At", "length"),
            Column("Source"),
            Column("Upward", "force"),
            Column("To the right", "force"),
            Column("Clockwise couple", "moment"),
        ],
        ((load.x, load.source, load.uplift, load.axial, load.couple) for load in found.concentrated),
        "Equilibrium of all equivalent loads: their vertical sum is"
        f" {printer.quantity(found.total_uplift, 'force')},"
        f" and their moment about the right end is {closing}.",
    )


def factors(package: Package, result: MemberResult) -> Table:
    limits = (
        ("Decompression", 0.0, result.decompression),
        ("First crack", result.detail.analysis.concrete.tensile_strength, result.cracking),
    )
    columns = [
        Column("State"),
        Column("At a stress of", "concrete_stress"),
        Column("Load factor", "ratio"),
        Column("x", "length"),
        Column("Fibre"),
    ]
    rows = [(title, stress, f.load_factor, f.x, f.fibre) for title, stress, f in limits if f]
    note = (
        "The lowest factor on the live loads that brings to that stress a fibre whose tension they"
        " increase. Zero: it is there already."
    )
    beam, axial = (result.detail.analysis.frame.beam, result.detail.analysis.prestress.effective.axial)
    if any(not beam.at(f.x, before=side)(axial) for _, _, f in limits if f for side in (True, False)):
        note += " A place that governs lies beyond the tendons’ anchors, where there is no prestress."
    return package.table("Live-load factors", columns, rows, note)


def deflections(package: Package, result: MemberResult) -> Table:
    titles = ("At transfer", "Effective prestress", "Dead load", "Prestress and dead load", "Live load")
    rows = (
        (s.name, d.at_transfer, d.prestress, d.dead, d.permanent, d.live)
        for s in result.spans
        for d in [s.deflection]
    )
    note = "Each is the largest in its span, so they may lie at different places and need not add up."
    return package.table(
        "Elastic deflections, upward positive",
        [Column("Span"), *(Column(t, "elongation") for t in titles)],
        rows,
        note,
    )
