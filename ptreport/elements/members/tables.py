"""A member's tables."""

from collections.abc import Callable, Iterator, Mapping, Sequence

from ptreport.core.words import Counted, Joined, Message, say
from ptreport.document.tables import Column, Table, numeric
from ptreport.elements.members.factors import factor_notes
from ptreport.elements.members.model import LoadCase
from ptreport.elements.members.results import STATIONS_PER_BAY, Station
from ptreport.elements.members.targets import MEMBER_SERVICE_COMBINATION
from ptreport.elements.members.view import MemberView
from ptreport.elements.members.words import FACES
from ptreport.mechanics.equivalent_loads import LoadSource

MOST_LOADS = 60
_SOURCES: Mapping[LoadSource, Message] = {
    "anchor": Message("anchor"),
    "kink": Message("kink"),
    "step": Message("step"),
}


def sections(view: MemberView) -> Table:
    columns = [
        Column(say("Span")),
        Column(say("Length"), "length"),
        Column(say("Height"), "dimension"),
        Column(say("Centroid"), "dimension"),
        Column(say("Area"), "section_area"),
        Column(say("Inertia"), "inertia"),
        Column(say("Self weight"), "line_load"),
    ]
    labels, working = view.bay_labels, view.working
    rows = (
        (labels[span.name], span.length, bay.section.height, span.centroid, span.area, span.inertia, weight)
        for span, bay, weight in zip(view.result.spans, working.bays, working.self_weights, strict=True)
    )
    return view.package.table(say("Spans and gross sections"), columns, rows)


def loads(view: MemberView) -> Table:
    columns = [
        Column(say("Case")),
        Column(say("Kind")),
        Column(say("Span")),
        Column(say("From or at"), "length", optional=True),
        Column(say("To"), "length", optional=True),
        Column(say("Per length"), "line_load", optional=True),
        Column(say("Point load"), "force", optional=True),
    ]
    table = view.package.builder(say("Loads besides self weight, with each case’s factor applied"), columns)
    labels = view.bay_labels
    for load in view.working.loads:
        kind, span = _kind(view.member.loads[load.case]), labels[load.span] if load.span else say("all")
        table.add(load.case, kind, span, load.start, load.end, load.per_length, load.force)
    return table.done()


def _kind(case: LoadCase) -> str:
    if case.kind == "dead":
        return say("dead, at transfer") if case.at_transfer else say("dead")
    return say("live, as given") if case.pattern is False else say("live, patterned")


def losses(view: MemberView) -> Table:
    result, printer = view.result, view.package.printer
    kinds = say("Friction"), say("Seating"), say("Elastic"), say("Long-term")
    columns = [
        Column(say("Tendon")),
        numeric(say("Number")),
        Column(say("At the jack"), "stress"),
        *(Column(title, "stress", say("Mean loss")) for title in kinds),
        Column(say("Stress"), "stress", say("Mean effective")),
        Column(say("Force"), "force", say("Mean effective")),
    ]
    table = view.package.builder(say("From jacking to effective force, per tendon"), columns)
    for name, tendon in view.working.tendons.items():
        mean, lost = result.tendons[name], (tendon.friction, tendon.seating, tendon.elastic, tendon.long_term)
        table.add(name, tendon.number, mean.jacking, *lost, mean.effective, mean.effective_force)
    notes = [
        say("Means over the length and over the tendons of a design."),
        say("The analysis uses the force at each place."),
    ]
    if view.member.losses.elastic_shortening == "sequential":
        notes.append(
            say(
                "By sequence, the first tendon loses {first} to elastic shortening and the last {last}.",
                first=printer.quantity(result.elastic_shortening[0], "stress"),
                last=printer.quantity(result.elastic_shortening[-1], "stress"),
            )
        )
    return table.done(Joined(notes, " "))


def supports(view: MemberView) -> Table:
    columns = [
        numeric(say("Support")),
        Column(say("At"), "length"),
        *(
            Column(title, "moment", say("Moment"))
            for title in (say("Primary"), say("Secondary"), say("Total"))
        ),
        Column(say("Secondary reaction"), "force"),
    ]
    rows = (
        (number, s.x, s.primary_moment, s.secondary_moment, s.total_moment, s.secondary_reaction)
        for number, s in enumerate(view.result.supports, 1)
    )
    return view.package.table(say("Prestress at the supports, after all losses"), columns, rows)


def _by_station(
    view: MemberView,
    caption: str,
    columns: Sequence[Column],
    values: Callable[[Station], Sequence[float]],
    note: str = "",
) -> Table:
    """Tenth points; both sides of a support only where they differ."""
    table = view.package.builder(caption, [Column(say("Span")), Column("x", "length"), *columns])
    labels = list(view.bay_labels.values())
    for index, station in enumerate(view.result.stations if view.package.detail != "summary" else ()):
        span, tenth = divmod(index, STATIONS_PER_BAY)
        table.add("" if tenth else labels[span], station.x, *values(station))
        if span and not tenth and table.rows[-1].cells[1:] == table.rows[-2].cells[1:]:
            del table.rows[-2]
    return table.done(note)


def moments(view: MemberView) -> Table:
    columns = [
        Column(say("Force"), "force", say("Prestress")),
        Column(say("Primary"), "moment", say("Prestress")),
        Column(say("Secondary"), "moment", say("Prestress")),
        Column(say("Dead load"), "moment"),
        Column(say("Max"), "moment", say("Live load")),
        Column(say("Min"), "moment", say("Live load")),
    ]

    def values(at: Station) -> Sequence[float]:
        prestress = at.force, at.primary_moment, at.secondary_moment
        return *prestress, at.dead_moment, at.live_moment_max, at.live_moment_min

    caption = say("Force of all tendons and moments at tenth points, after all losses")
    return _by_station(view, caption, columns, values)


def stresses(view: MemberView) -> Table:
    heads = (
        (say("At transfer"), say("Top"), say("Bottom")),
        (say("Top in service"), say("Max"), say("Min")),
        (say("Bottom in service"), say("Max"), say("Min")),
    )
    columns = [Column(title, "concrete_stress", group) for group, *titles in heads for title in titles]

    def values(at: Station) -> Sequence[float]:
        in_service = at.service_top_max, at.service_top_min, at.service_bottom_max, at.service_bottom_min
        return at.transfer_top, at.transfer_bottom, *in_service

    caption = say("Fibre stresses at tenth points, tension positive")
    return _by_station(view, caption, columns, values, Joined(factor_notes(view), " "))


def balance(view: MemberView) -> Table:
    columns = [
        Column(say("Span")),
        Column(say("Dead load"), "force"),
        Column(say("Uplift"), "force"),
        Column(say("Balanced"), "percent"),
    ]
    labels = view.bay_labels
    rows = ((labels[span.name], span.dead_load, span.uplift, span.balanced) for span in view.result.spans)
    note = say(
        "The uplift is the sum of the tendons’ upward loads inside the span."
        " Their downward loads beside the supports are not taken off."
    )
    return view.package.table(say("Share of the dead load that is balanced"), columns, rows, note)


def equivalent(view: MemberView) -> Iterator[Table]:
    package, equilibrium = view.package, view.working.equilibrium
    if equilibrium is None:
        return
    distributed = equilibrium.loads.distributed
    listed = distributed if package.detail == "full" else distributed[:MOST_LOADS]
    notes = [
        say("The couple, clockwise positive, comes from the change of force along an eccentric tendon."),
        say("These are means over each curve; results.json has the loads in short lengths."),
    ]
    if more := len(distributed) - len(listed):
        notes.append(Counted("{count} more row is left out.", "{count} more rows are left out.", more))
    yield package.table(
        say("Distributed equivalent loads, upward positive"),
        [
            Column(say("From"), "length"),
            Column(say("To"), "length"),
            Column(say("Mean uplift"), "line_load"),
            Column(say("Couple"), "moment"),
        ],
        ((load.start, load.end, load.uplift, load.couple) for load in listed),
        Joined(notes, " "),
    )
    yield package.table(
        say("Concentrated equivalent loads"),
        [
            Column(say("At"), "length"),
            Column(say("Source")),
            Column(say("Upward"), "force"),
            Column(say("To the right"), "force"),
            Column(say("Clockwise couple"), "moment"),
        ],
        (
            (load.x, _SOURCES[load.source], load.uplift, load.axial, load.couple)
            for load in equilibrium.loads.concentrated
        ),
        say(
            "Equilibrium of all equivalent loads: their vertical sum is {force},"
            " and their moment about the right end is {moment}.",
            force=package.printer.quantity(equilibrium.total_uplift, "force"),
            moment=package.printer.quantity(equilibrium.closing_moment, "moment"),
        ),
    )


def factors(view: MemberView) -> Table:
    limits = (
        (say("Decompression"), 0.0, view.result.decompression),
        (say("First crack"), view.working.concrete.tensile_strength, view.result.cracking),
    )
    columns = [
        Column(say("State")),
        Column(say("At a stress of"), "concrete_stress"),
        Column(say("Load factor"), "ratio"),
        Column("x", "length"),
        Column(say("Fibre")),
    ]
    rows = [(title, stress, f.load_factor, f.x, FACES[f.fibre]) for title, stress, f in limits if f]
    notes = [
        say(
            "The lowest factor on the live loads that brings to that stress a fibre whose tension they"
            " increase. Zero: it is there already."
        )
    ]
    service = view.working.combinations[MEMBER_SERVICE_COMBINATION.name]
    if not service.is_plain("service"):
        notes.append(
            say("The live loads are as given. All else has the factors of the combination for service.")
        )
    if view.working.cracks_beyond_anchors:
        notes.append(
            say("A place that governs lies beyond the tendons’ anchors, where there is no prestress.")
        )
    return view.package.table(say("Live-load factors"), columns, rows, Joined(notes, " "))


def deflections(view: MemberView) -> Table:
    titles = (
        say("At transfer"),
        say("Effective prestress"),
        say("Dead load"),
        say("Prestress and dead load"),
        say("Live load"),
    )
    columns = [Column(say("Span")), *(Column(title, "elongation") for title in titles)]
    table, labels = (
        view.package.builder(say("Elastic deflections, upward positive"), columns),
        view.bay_labels,
    )
    for span in view.result.spans:
        found = span.deflection
        table.add(
            labels[span.name], found.at_transfer, found.prestress, found.dead, found.permanent, found.live
        )
    return table.done(
        say("Each is the largest in its span, so they may lie at different places and need not add up.")
    )
