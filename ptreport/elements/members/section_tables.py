"""The tables of the sections that are worked out. The lines of working take their terms from these."""

from collections.abc import Iterator, Mapping, Sequence

from ptreport.core.words import Joined, Message, say
from ptreport.document.tables import Column, Table, Value
from ptreport.elements.members.view import MemberView
from ptreport.elements.members.worked.forces import STAGES, Bond, SectionForces, Stage

STAGE_NAMES: Mapping[Stage, Message] = {
    "seated": Message("seated"),
    "transfer": Message("transfer"),
    "service": Message("service"),
}
TOTALS: Mapping[Bond, Message] = {
    "all": Message("all tendons"),
    "bonded": Message("all bonded"),
    "unbonded": Message("all unbonded"),
}


def section_tables(view: MemberView) -> list[Table]:
    return [_stresses(view), _prestress(view), _loads(view)]


def _stresses(view: MemberView) -> Table:
    concrete = say("Concrete at the tendon")
    columns = [
        Column(say("Section")),
        Column("x", "length"),
        Column(say("Tendon"), optional=True),
        Column(say("Along the tendon"), "length", optional=True),
        Column(say("Eccentricity"), "dimension", extra=int(view.package.printer.system == "SI")),
        Column(say("Compression"), "concrete_stress", concrete, optional=True),
        Column(say("Taken off later"), "concrete_stress", concrete, optional=True),
        Column(say("Seated"), "stress", say("Tendon stress")),
        Column(say("Elastic loss"), "stress", say("Tendon stress")),
        Column(say("At transfer"), "stress", say("Tendon stress")),
        Column(say("Long-term loss"), "stress", say("Tendon stress")),
        Column(say("Effective"), "stress", say("Tendon stress")),
    ]
    table = view.package.builder(say("Worked sections, and the stress in their tendons"), columns)
    sections = view.working.worked.sections
    is_shifted = any(abs(own.along - at.cut.x) > 1e-3 for at in sections for own in at.steel.values())
    for section in sections:
        place = view.letter(section.cut), section.cut.x
        if not section.steel:
            table.add(*place, say("none"), *[None] * (len(columns) - 3))
        for name, own in section.steel.items():
            seated, early, late = (own.stresses[stage] for stage in STAGES)
            stresses = seated, own.elastic, early, own.long_term, late
            where = view.one_of_tendons(name), own.along if is_shifted else None, own.eccentricity
            table.add(*place, *where, own.compression, own.relief, *stresses)
    notes = [
        say("The eccentricity is the height of the tendon’s profile above the section’s centroid."),
        say("The seated stress is that after the last step, between the rows of the tendon’s own chapter."),
        say("Stresses are means over a design’s tendons."),
    ]
    for section in sections:
        if section.cut.side == "left":
            notes.append(say("{section} lies just left of a jump.", section=view.letter(section.cut)))
        elif section.cut.side == "right":
            notes.append(say("{section} lies just right of a jump.", section=view.letter(section.cut)))
    return table.done(Joined(notes, " "))


def _prestress(view: MemberView) -> Table:
    columns = [
        Column(say("Section")),
        Column(say("State")),
        Column(say("Tendon"), optional=True),
        Column(say("Stress"), "stress"),
        Column(say("Horizontal share"), "ratio", extra=2, optional=True),
        Column(say("Force"), "force"),
        Column(say("Primary"), "moment", say("Moment")),
        Column(say("Secondary"), "moment", say("Moment")),
    ]
    table = view.package.builder(say("Mean prestress at the worked sections"), columns)
    for section in view.working.worked.sections:
        for stage in (stage for stage in STAGES if stage in section.prestress):
            for row, style in _prestress_rows(view, section, stage):
                table.add(view.letter(section.cut), STAGE_NAMES[stage], *row, style=style)
    note = say(
        "The force is that of all tendons of the design: their steel area times the stress, and times the"
        " horizontal share if one is given. The primary moment is the force times the eccentricity."
    )
    if view.working.worked.secondary:
        note = Joined(
            [note, say("The secondary moment is straight between its values at the supports.")], " "
        )
    return table.done(note)


def _prestress_rows(
    view: MemberView, section: SectionForces, stage: Stage
) -> Iterator[tuple[Sequence[Value], str]]:
    """A row for each design, and one for their sum, which alone has the secondary moment."""
    is_alone = len(view.working.tendons) == 1
    has_shares = any(
        own.cosine < 1 - 1e-12 for at in view.working.worked.sections for own in at.steel.values()
    )
    for bond, total in section.prestress[stage].items():
        for name, (force, primary) in total.by_design.items():
            steel = section.steel[name]
            share = steel.cosine if has_shares else None
            secondary = total.secondary if is_alone else ""
            yield (view.one_of_tendons(name), steel.stresses[stage], share, force, primary, secondary), ""
        if not (is_alone and total.by_design):
            yield (TOTALS[bond], "", "", total.force, total.primary, total.secondary), "total"


def _loads(view: MemberView) -> Table:
    cases, live, dead = view.member.loads.values(), say("Live load"), say("Dead load")
    has_early = any(case.kind == "dead" and case.at_transfer for case in cases)
    has_later = any(case.kind == "dead" and not case.at_transfer for case in cases)
    columns = [
        Column(say("Section")),
        Column(say("Self weight"), "moment"),
        Column(say("At transfer"), "moment", dead, optional=True),
        Column(say("After transfer"), "moment", dead, optional=True),
        Column(say("Case"), group=live, optional=True),
        Column(say("Max"), "moment", live, optional=True),
        Column(say("On spans"), group=live, optional=True),
        Column(say("Min"), "moment", live, optional=True),
        Column(say("On spans"), group=live, optional=True),
        Column(say("All in place"), "moment", live, optional=True),
    ]
    table = view.package.builder(
        say("Moments from the loads at the worked sections, with no factors"), columns
    )
    for section in view.working.worked.sections:
        early, later = section.early_dead if has_early else None, section.later_dead if has_later else None
        permanent: Sequence[Value] = section.self_weight, early, later
        if not section.live:
            table.add(view.letter(section.cut), *permanent, *[None] * 6)
        for case, own in section.live.items():
            patterns = own.most, view.spans(own.most_on), own.least, view.spans(own.least_on)
            table.add(view.letter(section.cut), *permanent, case, *patterns, own.everywhere)
            permanent = "", "", ""
    notes = [
        say("Each is the simple-span moment, plus the straight line between the moments at the supports."),
        say("Sagging is positive."),
    ]
    if any(section.live for section in view.working.worked.sections):
        notes.append(say("Live load may be absent, so its max is never below zero, nor its min above."))
    return table.done(Joined(notes, " "))
