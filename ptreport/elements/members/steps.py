"""A member's working in the order in which the chapter prints it."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from ptreport.core.formula import Line
from ptreport.core.words import Message, say
from ptreport.document.tables import Table
from ptreport.elements.loss_inputs import relaxation_table
from ptreport.elements.members import box_tables, loss_results, statics_tables, sum_tables
from ptreport.elements.members.statics_tables import MOST_COLUMNS
from ptreport.elements.members.view import MemberView
from ptreport.elements.members.worked.forces import AtSection, Cut
from ptreport.elements.members.worked.losses import LossesWorked


class WorkedStep(NamedTuple):
    """A heading, a table and lines, in that order. Each may be left out."""

    title: str = ""
    table: Table | None = None
    lines: Sequence[Line] = ()


def at_sections(view: MemberView, blocks: Iterable[AtSection]) -> list[WorkedStep]:
    return [
        WorkedStep(say("Section {section}, at x = {x}", **_place(view, cut)), lines=lines)
        for cut, lines in blocks
    ]


def of_losses(view: MemberView, found: Iterable[LossesWorked]) -> Iterator[WorkedStep]:
    for worked in found:
        tendon, place = view.tendon(worked.design), _place(view, worked.cut)
        title = say("{tendon}: losses at section {section}, at x = {x}", tendon=tendon, **place)
        if worked.is_for_creep:
            title = say(
                "{tendon}: losses at section {section}, at x = {x}, where creep is furthest from linear",
                tendon=tendon,
                **place,
            )
        pulls = sum_tables.later_pulls(view, [worked])
        if not worked.means:
            yield WorkedStep(title, pulls, (*worked.local, *worked.losses))
            continue
        title = say("{tendon}: the concrete at section {section}, at x = {x}", tendon=tendon, **place)
        yield WorkedStep(title, pulls, worked.local)
        title = say("{tendon}: losses from the means over its unbonded length", tendon=tendon)
        # Four quantities are too many for one table.
        *firsts, last = (worked.means[start : start + 2] for start in range(0, len(worked.means), 2))
        for some in firsts:
            yield WorkedStep(title, sum_tables.means(view, worked.design, some))
            title = ""
        yield WorkedStep(title, sum_tables.means(view, worked.design, last), worked.losses)


def of_all_losses(view: MemberView) -> Iterator[WorkedStep]:
    """Each design's lines, and then the results of all at the other sections."""
    worked = view.working.worked
    for design in dict.fromkeys(own.design for own in (*worked.losses, *worked.losses_elsewhere)):
        yield from of_losses(view, (own for own in worked.losses if own.design == design))
        if found := [own for own in worked.losses_elsewhere if own.design == design]:
            title = say("{tendon}: losses at the other sections", tendon=view.tendon(design))
            if pulls := sum_tables.later_pulls(view, found):
                yield WorkedStep(title, pulls)
        if worked.recovery and worked.recovery.design == design:
            title = say(
                "Section {section}, at x = {x}, where the last pull recovers a part of the shortening",
                **_place(view, worked.recovery.cut),
            )
            if view.working.tendons[design].joints:
                title = say(
                    "Section {section}, at x = {x}, where a part of the earlier shortening stays",
                    **_place(view, worked.recovery.cut),
                )
            yield WorkedStep(title, lines=worked.recovery.losses)
    cuts = [at.cut for at in worked.sections if any(own.cut == at.cut for own in worked.losses_elsewhere)]
    for first in range(0, len(cuts), MOST_COLUMNS):
        yield WorkedStep(table=loss_results.by_section(view, cuts[first : first + MOST_COLUMNS]))
    others = worked.losses_of_others
    for first in range(0, len(others), MOST_COLUMNS):
        yield WorkedStep(table=loss_results.by_design(view, others[first : first + MOST_COLUMNS]))
    for steel, entries in (worked.relaxation or {}).items():
        yield WorkedStep(table=relaxation_table(view.package, steel, entries))


def of_shortfall(view: MemberView) -> Iterator[WorkedStep]:
    if found := view.working.worked.shortfall:
        title = say(
            "{mark} before step {step}: the shortfall for the schedule", mark=found.mark, step=found.step
        )
        yield WorkedStep(title, sum_tables.pulls_between(view, found), found.local)
        is_bonded = view.working.tendons[found.design].is_bonded
        remark = say("The stretches cover the length that takes up the shortening, from the schedule.")
        table = sum_tables.means(view, found.design, [found.mean], remark if is_bonded else "")
        yield WorkedStep(table=table, lines=found.lines)


def of_properties(view: MemberView) -> list[WorkedStep]:
    found = []
    for own in view.working.worked.properties:
        if own.box:
            found.append(WorkedStep(table=box_tables.dimensions(view, own), lines=own.box.lines))
        table = box_tables.parts(view, own) if own.box else statics_tables.layers(view, own)
        found.append(WorkedStep(table=table, lines=own.lines))
    return found


def of_loads(view: MemberView) -> Iterator[WorkedStep]:
    if found := view.working.worked.loads:
        yield WorkedStep(table=statics_tables.terms_of_loads(view, found), lines=found.terms_lines)
        yield from (WorkedStep(table=table) for table in statics_tables.support_moments(view, found))
        yield WorkedStep(lines=(*found.support_lines, *found.section_lines))


def of_positions(view: MemberView) -> Iterator[WorkedStep]:
    worked = view.working.worked
    for block in worked.positions:
        yield from of_losses(view, (own for own in worked.losses_there if own.cut == block.cut))
        yield from at_sections(view, [block])


def of_secondary(view: MemberView) -> list[WorkedStep]:
    found, force = view.working.worked.secondary, view.working.worked.point_force
    if found is None:
        return []
    lines = [*found.example, *found.solution]
    if force:
        label = Message("Force at x = {x}, which is section {section}", **_place(view, force.cut))
        lines[:0] = (line._replace(label=label) for line in force.lines)
    return [WorkedStep(table=sum_tables.load_terms(view, found), lines=lines)]


def of_other_states(view: MemberView) -> Iterator[WorkedStep]:
    found = view.working.worked.secondary
    if found and found.others:
        yield WorkedStep(say("In the other states"), statics_tables.earlier_terms(view, found))
        if found.of_pull:
            yield WorkedStep(table=sum_tables.terms_of_pull(view, found.of_pull), lines=found.of_pull.lines)
        yield WorkedStep(table=statics_tables.other_states(view, found), lines=found.at_transfer)


def of_deflections(view: MemberView) -> list[WorkedStep]:
    spans = view.working.worked.deflections
    return [WorkedStep(table=sum_tables.virtual_work(view, span), lines=span.lines) for span in spans]


def _place(view: MemberView, cut: Cut) -> dict[str, str]:
    return {"section": view.letter(cut), "x": view.package.printer.quantity(cut.x, "length")}
