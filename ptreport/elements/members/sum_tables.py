"""The tables that a checker adds up: load terms, later pulls, means along a tendon, and deflections."""

import re
from collections.abc import Iterator, Mapping, Sequence
from itertools import groupby

from markupsafe import Markup

from ptreport.core.formula import Line, Working
from ptreport.core.units import Kind
from ptreport.core.words import Joined, Message, say
from ptreport.document.tables import Column, Table, TableBuilder, Value, numeric
from ptreport.document.typeset import symbol
from ptreport.elements.members.view import MemberView
from ptreport.elements.members.worked.deflections import Cause, SpanDeflections
from ptreport.elements.members.worked.losses import LossesWorked
from ptreport.elements.members.worked.means import MeanAlong
from ptreport.elements.members.worked.primary import PrimaryStretch, PullTerms
from ptreport.elements.members.worked.secondary import Secondary
from ptreport.elements.members.worked.shortfall import Shortfall

_CAUSES: Mapping[Cause, Message] = {
    "transfer": Message("At transfer"),
    "prestress": Message("Effective prestress"),
    "dead": Message("Dead load"),
    "live": Message("Live load"),
}
# By the symbol of the line that works out one of its values.
_MEANS = {
    "sigma_cn": Message("Compression from all later pulls"),
    "sigma_ce": Message("Compression from the earlier pulls"),
    "f_cgp": Message("Compression for the shortening"),
    "f_cpa": Message("Compression for the creep"),
    "sigma_c0": Message("Compression for the creep"),
    "Deltasigma_c": Message("Taken off by later sustained load"),
    "omega": Message("Restraint by the steel"),
}
_IN_OTHER_TABLES = re.compile(r"P|f_pi|sigma_ps|sigma_pm0|sigma_pe|Deltasigma_\d+|Deltasigma_(d|min)|[kN]_g")


def _stretch() -> list[Column]:
    return [Column(say("From"), "length"), Column(say("To"), "length")]


def _three(kind: Kind, group: str, extra: int = 0) -> list[Column]:
    """The start, middle and end of a stretch, under the subscripts that the lines give them."""
    return [Column(point, kind, group, extra) for point in "imj"]


def _points_note() -> str:
    return say("The points i, m and j are the start, the middle and the end of a stretch.")


def _primary_table(view: MemberView, caption: str, rows: Sequence[PrimaryStretch]) -> TableBuilder:
    columns = [
        Column(say("Span")),
        *_stretch(),
        *_three("force", say("Force")),
        *_three("dimension", say("Eccentricity")),
        *_three("moment", say("Primary moment")),
        Column(say("Left"), "moment", say("Load term")),
        Column(say("Right"), "moment", say("Load term")),
    ]
    table = view.package.builder(caption, columns)
    for span, of_span in groupby(rows, lambda row: row.span):
        left = right = 0.0
        for row in of_span:
            table.add(span, *row.stretch, *row.force, *row.eccentricity, *row.moment, row.left, row.right)
            left, right = left + row.left, right + row.right
        table.add(span, say("Sum"), *[""] * 10, left, right, style="total")
    return table


def terms_of_pull(view: MemberView, found: PullTerms) -> Table:
    design, step = found.pull
    caption = say(
        "{tendon}: load terms of one tendon’s pull in step {step}, on one span",
        tendon=view.tendon(design),
        step=step,
    )
    return _primary_table(view, caption, found.stretches).done()


def load_terms(view: MemberView, secondary: Secondary) -> Table:
    caption = say("Primary moment after all losses, and the load terms of each span")
    table = _primary_table(view, caption, secondary.stretches)
    notes = [
        _points_note(),
        say("Force and eccentricity are those of all tendons together, with the losses at that point."),
        say("The terms are integrated. Simpson’s rule comes close, and is exact under a constant force."),
    ]
    if "transfer" not in secondary.earlier:
        notes.append(say("Nothing is lost after transfer, so these hold at transfer too."))
    return table.done(Joined(notes, " "))


def _pull_table(view: MemberView, found: Sequence[LossesWorked | Shortfall]) -> TableBuilder:
    one = say("Added by one tendon’s pull")
    columns = [
        Column(say("Section"), optional=True),
        numeric(say("Row")),
        Column(say("Tendon"), optional=True),
        numeric(say("Step")),
        Column(say("Force"), "force", one),
        Column(say("Primary"), "moment", one),
        Column(say("Secondary"), "moment", one),
        Column(say("Compression"), "concrete_stress", one, extra=2),
        Column(say("Earlier pulls"), "ratio", optional=True),
        Column(say("Later pulls"), "ratio"),
    ]
    caption = say("Pulls that shorten the concrete at the other sections")
    if len(found) == 1:
        caption = say(
            "Pulls that shorten the concrete at section {section}", section=view.letter(found[0].cut)
        )
    table = view.package.builder(caption, columns)
    for worked in found:
        section = view.letter(worked.cut) if len(found) > 1 else ""
        for number, own in enumerate(worked.pulls, 1):
            added = own.force, own.primary, own.secondary, own.compression
            table.add(
                section, number, view.one_of_tendons(own.design), own.step, *added, own.earlier, own.number
            )
    return table


def later_pulls(view: MemberView, found: Sequence[LossesWorked]) -> Table:
    """Of one design, at one section or several."""
    return _pull_table(view, found).done(Joined(_counting(view, found), " "))


def pulls_between(view: MemberView, found: Shortfall) -> Table:
    note = say(
        "Here, later pulls are those between steps {before} and {step} of {mark}, in the schedule’s order.",
        before=found.before,
        step=found.step,
        mark=found.mark,
    )
    return _pull_table(view, [found]).done(note)


def _counting(view: MemberView, found: Sequence[LossesWorked]) -> Iterator[str]:
    yield say("A pull adds the tendon’s steel area times the rise in its seated stress in that step.")
    yield say("Later pulls are those that follow a tendon’s first lock-off, as a mean over its design.")
    if reached := [view.letter(own.cut) for own in found if not own.from_first]:
        yield say(
            "At {sections} its own last pull recovers earlier losses, so they count from its last lock-off.",
            sections=Joined(reached),
        )
    yield say("For N tendons that are stressed in turn, that is (N − 1)/2.")
    if any(len({pull.step for pull in own.pulls if pull.design == own.design}) > 1 for own in found):
        yield say("Each step after that adds the pulls of the other N − 1.")
    if found[0].is_by_strand:
        yield say(
            "If its s strands are pulled one by one, a tendon also feels (s − 1)/(2 s) of its own pull."
        )
    if any(pull.earlier for own in found for pull in own.pulls):
        yield say("Earlier pulls are those between its first lock-off and its last.")
    if any(own.is_partly_recovered for own in found):
        yield say(
            "The last pull raises any stress that lies below its friction curve. So each tendon keeps the"
            " lesser of its earlier loss and the gap from the seated stress down to that curve. The loss that"
            " is not recovered is the mean of those."
        )


def losses_by_section(view: MemberView, found: Sequence[LossesWorked]) -> Table:
    """One design's lines as rows, with a column for each section. Other tables have the rest."""
    heads = [view.letter(own.cut) for own in found]
    lines = [[line for line in own.losses if not _IN_OTHER_TABLES.fullmatch(line.name)] for own in found]
    return _results(view, say("Results of the same lines at the other sections"), heads, lines)


def losses_by_design(view: MemberView, found: Sequence[LossesWorked]) -> Table:
    """The means and the lines as rows, with a column for each unbonded design."""
    lines = []
    for own in found:
        working = Working()
        for mean in own.means:
            working.state(mean.symbol, mean.mean, mean.kind, _MEANS[mean.symbol], "")
        lines.append([*working.take(), *own.losses])
    caption = say("Results of the same lines for the other unbonded designs, as means over their lengths")
    return _results(view, caption, [view.tendon(own.design) for own in found], lines)


def _results(view: MemberView, caption: str, heads: Sequence[str], found: Sequence[Sequence[Line]]) -> Table:
    printer = view.package.printer
    by_column = [{(line.name, line.label): line for line in own} for own in found]
    rows: list[tuple[str, str]] = []
    for lines in by_column:
        # A line that only some sections have goes after the one that it follows there.
        place = 0
        for key in lines:
            if key not in rows:
                rows.insert(place, key)
            place = rows.index(key) + 1
    columns = [Column(say("Result")), Column(say("Symbol")), Column(say("Unit"))]
    columns += [numeric(head) for head in heads]
    table = view.package.builder(caption, columns)
    for key in rows:
        kind, (name, label) = next(lines[key].kind for lines in by_column if key in lines), key
        values = (lines[key].value if key in lines else None for lines in by_column)
        cells = (printer.number(value, kind, int(kind == "stress")) for value in values)
        table.add(
            label, Markup('<span class="math">{}</span>').format(symbol(name)), printer.unit(kind), *cells
        )
    return table.done()


def means(view: MemberView, design: str, found: Sequence[MeanAlong], remark: str = "") -> Table:
    columns = _stretch()
    for own in found:
        group, extra = _MEANS[own.symbol], int(own.kind == "ratio")
        columns += [*_three(own.kind, group, extra), Column(say("Mean"), own.kind, group, extra)]
    table = view.package.builder(say("Means along {tendon}", tendon=view.tendon(design)), columns)
    for rows in zip(*(own.rows for own in found), strict=True):
        table.add(*rows[0].stretch, *(value for row in rows for value in (*row.values, row.mean)))
    totals: list[Value] = [value for own in found for value in ("", "", "", own.mean)]
    table.add(say("All"), "", *totals, style="total")
    notes = (
        _points_note(),
        say("Its mean is close to (i + 4 m + j)/6. The last row weights the means by length."),
        remark or None,
    )
    return table.done(Joined(notes, " "))


def virtual_work(view: MemberView, span: SpanDeflections) -> Table:
    columns = [
        Column(say("Cause")),
        Column(say("Found at"), "length"),
        *_stretch(),
        *_three("length", say("Moment from a unit load")),
        *_three("moment", say("Moment")),
        Column(say("Deflection"), "elongation", extra=1),
    ]
    caption = say("Deflections of span {span}, by virtual work", span=view.bay_labels[span.bay.name])
    table = view.package.builder(caption, columns)
    notes = [_points_note(), say("The unit load acts upward, with hinges over the inner supports.")]
    for summed in span.sums:
        cause = _CAUSES[summed.cause]
        for share in summed.shares:
            table.add(cause, summed.x, *share.stretch, *share.unit, *share.moment, share.deflection)
        table.add(cause, summed.x, say("Sum"), *[""] * 7, summed.total, style="total")
        if summed.loaded:
            notes.append(say("Spans with patterned live load: {spans}.", spans=view.spans(summed.loaded)))
    notes.append(say("The first sum takes the modulus at transfer, and the others the final one."))
    return table.done(Joined(notes, " "))
