"""The tables of a member's statics: the layers of a section, load terms, and moments at the supports."""

from collections.abc import Iterator, Sequence

from ptreport.core.words import Joined, say
from ptreport.document.tables import Column, Table, Value
from ptreport.elements.members.section_tables import STAGE_NAMES, TOTALS
from ptreport.elements.members.view import MemberView
from ptreport.elements.members.worked.load_moments import LoadMoments
from ptreport.elements.members.worked.properties import SectionWorked
from ptreport.elements.members.worked.secondary import OtherState, Secondary

MOST_COLUMNS = 8


def layers(view: MemberView, worked: SectionWorked) -> Table:
    width, inertia, extra = say("Net width"), say("Inertia"), int(view.package.printer.system == "SI")
    columns = [
        Column(say("Layer")),
        Column(say("Thickness"), "dimension"),
        Column(say("Below"), "dimension", width),
        Column(say("Above"), "dimension", width),
        Column(say("Area"), "section_area"),
        Column(say("Centroid"), "dimension", extra=extra),
        Column(say("Own"), "inertia", inertia),
        Column(say("From its offset"), "inertia", inertia),
        Column(say("Total"), "inertia", inertia),
    ]
    caption = say("Properties of the section, in layers from the soffit up")
    if len(worked.bays) < len(view.working.bays):
        spans = Joined(view.bay_labels[name] for name in worked.bays)
        caption = say("Properties of a section, in layers from the soffit up. Span: {spans}", spans=spans)
    table, whole = view.package.builder(caption, columns), worked.section
    for number, layer in enumerate(worked.layers, 1):
        table.add(number, *layer, layer.inertia + layer.moved)
    if worked.layers:
        sums = whole.area, whole.centroid, "", "", whole.inertia
        table.add(say("All"), whole.height, "", "", *sums, style="total")
    return table.done(
        say(
            "Each layer is a rectangle or a trapezoid. The section’s centroid is the mean of theirs, weighted"
            " by area. A layer’s offset from it adds the area times the square of that offset."
        )
    )


def terms_of_loads(view: MemberView, found: LoadMoments) -> Table:
    place = say("From the left support")
    columns = [
        Column(say("Load")),
        Column(say("Span")),
        Column(say("From or at"), "length", place, optional=True),
        Column(say("To"), "length", place, optional=True),
        Column(say("Per length"), "line_load"),
        Column(say("Point load"), "force", optional=True),
        Column(say("Left"), "moment", say("Load term")),
        Column(say("Right"), "moment", say("Load term")),
    ]
    table = view.package.builder(say("Load terms of each load"), columns)
    for case, span, (start, end, total), terms in found.loads:
        sizes: tuple[Value, ...] = start - span.start, None, None, total
        if end > start:
            is_whole = (start, end) == (span.start, span.end)
            ends = (None, None) if is_whole else (start - span.start, end - span.start)
            sizes = *ends, total / (end - start), None
        table.add(case or say("Self weight"), span.name, *sizes, *terms)
    return table.done(say("The terms of a case’s loads on one span add up."))


def support_moments(view: MemberView, found: LoadMoments) -> Iterator[Table]:
    notes = (
        [say("Each row satisfies the three-moment equation at every inner support.")] if found.loads else []
    )
    if any(bay.cantilever for bay in view.working.bays):
        notes.append(say("Beside a cantilever the moment is that of its loads about the support."))
    if any(row.span for row in found.supports):
        notes.append(say("A patterned load has a row for each span, and the rows of a pattern add up."))
    labels = view.bay_labels
    for first in range(0, len(found.held), MOST_COLUMNS):
        numbers = found.held[first : first + MOST_COLUMNS]
        columns = [
            Column(say("Load")),
            Column(say("On span"), optional=True),
            *(Column(say("Support {number}", number=number), "moment") for number in numbers),
        ]
        rows: Iterator[Sequence[Value]] = (
            (case or say("Self weight"), labels[span] if span else "", *(moments[n - 1] for n in numbers))
            for case, span, moments in found.supports
        )
        caption = say("Moments from the loads at the supports")
        yield view.package.table(caption, columns, rows, "" if first else Joined(notes, " "))


def earlier_terms(view: MemberView, secondary: Secondary) -> Table:
    """In the stretches of the table for service."""
    columns = [Column(say("Span")), Column(say("From"), "length"), Column(say("To"), "length")]
    for stage in secondary.earlier:
        group = say("Seated") if stage == "seated" else say("At transfer")
        columns += [Column(title, "moment", group) for title in (*"imj", say("Left"), say("Right"))]
    table = view.package.builder(say("Primary moment before the later losses, and its load terms"), columns)
    for rows in zip(*secondary.earlier.values(), strict=True):
        cells = (cell for row in rows for cell in (*row.moment, row.left, row.right))
        table.add(rows[0].span, *rows[0].stretch, *cells)
    return table.done(
        say(
            "At i, m and j, the primary moment is the state’s force times the eccentricity."
            " Left and right are its load terms."
        )
    )


def other_states(view: MemberView, secondary: Secondary) -> Table:
    moment = say("Secondary moment")
    columns = [
        Column(say("State")),
        Column(say("Span")),
        Column(say("Left"), "moment", say("Load term")),
        Column(say("Right"), "moment", say("Load term")),
        Column(say("Left"), "moment", moment),
        Column(say("Right"), "moment", moment),
    ]
    rows: Iterator[Sequence[Value]] = (
        (_state(view, state), span, *terms, *state.moments[index : index + 2])
        for state in secondary.others
        for index, (span, terms) in enumerate(zip(secondary.terms, state.terms, strict=True))
    )
    note = say(
        "Each state’s load terms are the sums over a span’s stretches, and satisfy the same equations."
    )
    return view.package.table(
        say("Secondary moments at the supports in the other states"), columns, rows, note
    )


def _state(view: MemberView, state: OtherState) -> str:
    if state.pull:
        design, step = state.pull
        return Joined([view.one_of_tendons(design), say("one tendon’s pull in step {step}", step=step)])
    return Joined([STAGE_NAMES[state.stage], None if state.bond == "all" else TOTALS[state.bond]])
