"""The tables that a checker adds up: load terms, later pulls, means along a tendon, and deflections."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import groupby

from ptreport.core.printing import ABSENT
from ptreport.core.units import Kind
from ptreport.core.words import Joined, Message, say
from ptreport.document.tables import Column, Table, TableBuilder, Value, numeric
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
MEANS = {
    "sigma_cn": Message("Compression from all later pulls"),
    "sigma_ce": Message("Compression from the earlier pulls"),
    "f_cgp": Message("Compression for the shortening"),
    "f_cpa": Message("Compression for the creep"),
    "sigma_c0": Message("Compression for the creep"),
    "Deltasigma_c": Message("Taken off by later sustained load"),
    "omega": Message("Restraint by the steel"),
}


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
        numeric(say("Earlier pulls"), optional=True),
        numeric(say("Later pulls")),
    ]
    caption = say("Pulls that shorten the concrete at the other sections")
    if len(found) == 1:
        caption = say(
            "Pulls that shorten the concrete at section {section}", section=view.letter(found[0].cut)
        )
    table, printer = view.package.builder(caption, columns), view.package.printer
    counts = [count for worked in found for own in worked.pulls for count in (own.number, own.earlier or 0)]
    decimals = next((n for n in range(3) if all(abs(c - round(c, n)) < 1e-9 for c in counts)), 3)
    for worked in found:
        section = view.letter(worked.cut) if len(found) > 1 else ""
        for number, own in enumerate(worked.pulls, 1):
            added = own.force, own.primary, own.secondary, own.compression
            felt = (ABSENT if n is None else printer.digits(n, decimals) for n in (own.earlier, own.number))
            table.add(section, number, view.one_of_tendons(own.design), own.step, *added, *felt)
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
    yield say(
        "A pull ends with the step that locks off. It adds the steel area times the rise in seated stress."
    )
    yield say("Later pulls are those that follow a tendon’s first lock-off, as a mean over its design.")
    has_joints = bool(view.working.tendons[found[0].design].joints)
    later = [own for own in found if not own.from_first]
    for since in sorted({own.since for own in later}):
        letters = Joined(view.letter(own.cut) for own in later if own.since == since)
        if has_joints:
            yield say(
                "At {sections} they count from its lock-off in step {step}.", sections=letters, step=since
            )
        else:
            yield say(
                "At {sections} its own last pull recovers earlier losses, so they count from its last"
                " lock-off.",
                sections=letters,
            )
    if has_joints:
        yield say(
            "A part loses nothing before it is stressed, and a pull that moves it recovers earlier losses."
        )
    yield say("For N tendons that are stressed in turn, that is (N − 1)/2.")
    if any(len({pull.step for pull in own.pulls if pull.design == own.design}) > 1 for own in found):
        yield say("Each lock-off after that adds the pulls of the other N − 1.")
    if found[0].is_by_strand:
        yield say(
            "If its s strands are pulled one by one, a tendon also feels (s − 1)/(2 s) of its own pull."
        )
    if any(pull.earlier for own in found for pull in own.pulls):
        yield say("Earlier pulls are those between its first lock-off and its last.")
    if not has_joints and any(own.is_partly_recovered for own in found):
        yield say(
            "The last pull raises any stress that lies below its friction curve. So each tendon keeps the"
            " lesser of its earlier loss and the gap from the seated stress down to that curve. The loss that"
            " is not recovered is the mean of those."
        )


def means(view: MemberView, design: str, found: Sequence[MeanAlong], remark: str = "") -> Table:
    columns = _stretch()
    for own in found:
        group, extra = MEANS[own.symbol], int(own.kind == "ratio")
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
