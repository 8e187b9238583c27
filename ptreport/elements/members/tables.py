"""A member's tables."""

from collections.abc import Iterator, Mapping, Sequence

from markupsafe import Markup

from ptreport.core.words import Counted, Joined, Message, say
from ptreport.document.tables import Column, Table, numeric
from ptreport.elements.members.factors import factor_notes
from ptreport.elements.members.model import LoadCase
from ptreport.elements.members.targets import MEMBER_SERVICE_COMBINATION
from ptreport.elements.members.view import MemberView
from ptreport.elements.members.words import FACES
from ptreport.elements.members.worked.rows import StationRow
from ptreport.mechanics.beam import SAME_PLACE
from ptreport.mechanics.equivalent_loads import ConcentratedLoad, LoadSource

_SOURCES: Mapping[LoadSource, Message] = {
    "anchor": Message("anchor"),
    "kink": Message("kink"),
    "step": Message("step"),
}


def sections(view: MemberView) -> Table:
    columns = [
        Column(say("Span")),
        Column(say("Length"), "length"),
        Column(say("Depth"), "dimension"),
        Column(say("Centroid"), "dimension", extra=int(view.package.printer.system == "SI")),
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


def tendons(view: MemberView) -> Table:
    columns = [
        Column(say("Tendon")),
        numeric(say("Number")),
        Column(say("Steel area of each"), "area"),
        Column(say("Modulus"), "modulus"),
        Column(say("From"), "length"),
        Column(say("To"), "length"),
        numeric(say("Joints at"), view.package.printer.unit("length"), optional=True),
        Column(say("Bond")),
    ]
    table = view.package.builder(say("Tendons in the member"), columns)
    for name, own in view.working.tendons.items():
        bond = say("bonded") if own.is_bonded else say("unbonded")
        joints = "; ".join(view.package.printer.number(x, "length") for x in own.joints)
        places = own.start, own.end, joints
        table.add(view.tendon(name), own.number, own.area, own.strand.modulus, *places, bond)
    if all(own.start < SAME_PLACE for own in view.working.tendons.values()):
        return table.done()
    return table.done(
        say(
            "In this chapter, positions count from the member’s left end. A tendon’s placing distances count"
            " from its left anchor."
        )
    )


def loads(view: MemberView) -> Table:
    columns = [
        Column(say("Case")),
        Column(say("Kind")),
        Column(say("Span")),
        Column(say("From or at"), "length", optional=True),
        Column(say("To"), "length", optional=True),
        Column(say("Per length"), "line_load", optional=True),
        Column(say("Point load"), "force", optional=True),
        Column(say("Sustained"), "ratio", say("Share"), extra=-1, optional=True),
        Column(say("Frequent"), "ratio", say("Share"), extra=-1, optional=True),
    ]
    table = view.package.builder(say("Loads besides self weight, with each case’s factor applied"), columns)
    labels = view.bay_labels
    for load in view.working.loads:
        kind, span = _kind(view.member.loads[load.case]), labels[load.span] if load.span else say("all")
        table.add(
            load.case,
            kind,
            span,
            load.start,
            load.end,
            load.per_length,
            load.force,
            *(load.shares or (None, None)),
        )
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
    for name, own in view.working.tendons.items():
        mean = result.tendons[name]
        changes = own.friction, own.seating, own.elastic, own.long_term
        table.add(view.tendon(name), own.number, mean.jacking, *changes, mean.effective, mean.effective_force)
    notes = [
        say("Means over the length and over the tendons of a design."),
        say("The analysis uses the force at each place."),
    ]
    notes += _what_friction_includes(view)
    if view.member.losses.elastic_shortening == "sequential":
        notes.append(
            say(
                "By sequence, the first tendon loses {first} to elastic shortening and the last {last}.",
                first=printer.quantity(result.elastic_shortening[0], "stress"),
                last=printer.quantity(result.elastic_shortening[-1], "stress"),
            )
        )
    return table.done(Joined(notes, " "))


def _what_friction_includes(view: MemberView) -> Iterator[str]:
    designs = view.working.tendons.values()
    if any(own.is_pulled_again and not own.joints for own in designs):
        yield say(
            "Friction and seating are those after the last step, as in the tendon’s chapter: the friction"
            " loss includes earlier seating, less what second-end stressing recovers."
        )
    if any(own.joints for own in designs):
        yield say(
            "With joints, each part counts with the last pull that moves it. The friction loss runs from the"
            " highest jack stress of any part, so it includes what a part is jacked less."
        )
    if any(own.joints and own.is_pulled_again for own in designs):
        yield say("In a part that is moved again, it includes earlier seating, less what that pull recovers.")
    if any(own.is_let_down for own in designs):
        yield say("The stress at the jack is the highest that is held, and a let-down counts as seating.")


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
    columns: Mapping[str, Column],
    rows: Sequence[StationRow],
    notes: Sequence[str] = (),
) -> Table:
    """`columns` are by the names of a station's values."""
    heads = [
        Column(say("Span")),
        Column("x", "length"),
        Column(say("Section"), optional=True),
        *columns.values(),
    ]
    table, labels, printer = view.package.builder(caption, heads), view.bay_labels, view.package.printer
    for row in rows:
        cells = [
            printer.number(getattr(row.station, key), own.kind or "ratio") for key, own in columns.items()
        ]
        marked = (
            Markup("<b>{}</b>").format(cell) if key in row.peaks else cell
            for key, cell in zip(columns, cells, strict=True)
        )
        table.add(labels[row.bay], row.station.x, view.letter(row.cut), *marked)
    note = say(
        "Peaks are in bold, and the worked sections have letters."
        " Two rows at one place are the sides of a jump."
    )
    return table.done(Joined([note, *notes], " "))


def moments(view: MemberView) -> Table:
    columns = {
        "force": Column(say("Force"), "force", say("Prestress")),
        "primary_moment": Column(say("Primary"), "moment", say("Prestress")),
        "secondary_moment": Column(say("Secondary"), "moment", say("Prestress")),
        "dead_moment": Column(say("Dead load"), "moment"),
        "live_moment_max": Column(say("Max"), "moment", say("Live load")),
        "live_moment_min": Column(say("Min"), "moment", say("Live load")),
    }
    caption = say("Force of all tendons and moments after all losses, at tenth points and peaks")
    return _by_station(view, caption, columns, view.working.worked.moment_rows)


def stresses(view: MemberView) -> Table:
    heads = {
        "transfer_top": (say("Top"), say("At transfer")),
        "transfer_bottom": (say("Bottom"), say("At transfer")),
        "service_top_max": (say("Max"), say("Top in service")),
        "service_top_min": (say("Min"), say("Top in service")),
        "service_bottom_max": (say("Max"), say("Bottom in service")),
        "service_bottom_min": (say("Min"), say("Bottom in service")),
    }
    columns = {key: Column(title, "concrete_stress", group) for key, (title, group) in heads.items()}
    caption = say("Fibre stresses with the mean prestress, at tenth points and peaks, tension positive")
    return _by_station(view, caption, columns, view.working.worked.stress_rows, factor_notes(view))


def covers(view: MemberView) -> Table:
    height, extra = say("Height"), int(view.package.printer.system == "SI")
    columns = [
        Column(say("Tendon")),
        Column(say("Face")),
        Column("x", "length"),
        Column(say("Of the face"), "dimension", height, extra),
        Column(say("Of the steel"), "dimension", height, extra),
        Column(say("Offset"), "dimension", say("Duct"), extra, optional=True),
        Column(say("Diameter"), "dimension", say("Duct"), optional=True),
        Column(say("Cover"), "dimension"),
    ]
    table, found = view.package.builder(say("Min cover to each tendon"), columns), view.working.worked.covers
    for own in found:
        sizes = own.face_height, own.steel_height, own.offset or None, own.diameter
        table.add(view.tendon(own.tendon), FACES[own.face], own.x, *sizes, own.line.value)
    notes = [say("Heights are above the lowest soffit.")]
    if any(own.diameter is None for own in found):
        notes.append(say("Where a duct has no diameter, the cover is measured from its centre."))
    return table.done(Joined(notes, " "))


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
    listed = list(zip(distributed, equilibrium.worked.ends, strict=False))
    notes = [
        say("The points i and j are the start and the end of a stretch, or the two sides of a place."),
        say(
            "The slope is that of the profile, as a mean by force over the tendons. At the steep end of a"
            " parabola it is twice the drape over the length in plan."
        ),
        say("The uplift is the rise in the tendons’ force times their slope, over the length."),
        say("The couple, clockwise positive, comes from the change of force along an eccentric tendon."),
        say("These are means over each curve."),
    ]
    if more := len(distributed) - len(listed):
        notes.append(Counted("{count} more row is left out.", "{count} more rows are left out.", more))
    yield package.table(
        say("Distributed equivalent loads, upward positive"),
        [
            Column(say("From"), "length"),
            Column(say("To"), "length"),
            *(Column(point, "force", say("Force")) for point in "ij"),
            *(Column(point, "ratio", say("Slope"), extra=2) for point in "ij"),
            *(Column(point, "moment", say("Primary moment")) for point in "ij"),
            Column(say("Mean uplift"), "line_load"),
            Column(say("Couple"), "moment"),
        ],
        (
            (
                load.start,
                load.end,
                i.force,
                j.force,
                i.slope,
                j.slope,
                i.moment,
                j.moment,
                load.uplift,
                load.couple,
            )
            for load, (i, j) in listed
        ),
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
            (load.x, _source(view, load), load.uplift, load.axial, load.couple)
            for load in equilibrium.loads.concentrated
        ),
        say(
            "The upward force is the jump in the tendons’ force times their slope."
            " Equilibrium of all equivalent loads: their vertical sum is {force},"
            " and their moment about the right end is {moment}.",
            force=package.printer.quantity(equilibrium.total_uplift, "force"),
            moment=package.printer.quantity(equilibrium.closing_moment, "moment"),
        ),
    )


def _source(view: MemberView, load: ConcentratedLoad) -> str:
    joints = (x for own in view.working.tendons.values() for x in own.joints)
    is_at_joint = load.source == "step" and any(abs(load.x - x) <= SAME_PLACE for x in joints)
    return say("joint") if is_at_joint else _SOURCES[load.source]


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
        say(
            "Each is the largest in its span, so they may lie at different places and need not add up."
            " They have no factor for creep."
        )
    )
