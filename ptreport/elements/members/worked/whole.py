"""All of one member's working at sections, supports and spans."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ptreport.core.formula import Line
from ptreport.elements.members.positions import named_spots
from ptreport.elements.members.results import MemberResult
from ptreport.elements.members.topics.fibres import FIBRE_STRESSES
from ptreport.elements.members.worked.cover import CoverAt, covers
from ptreport.elements.members.worked.deflections import SpanDeflections, deflection_working
from ptreport.elements.members.worked.forces import AtSection, Cut, SectionForces, Sections, order
from ptreport.elements.members.worked.load_factors import factor_blocks
from ptreport.elements.members.worked.load_moments import LoadMoments, load_moments
from ptreport.elements.members.worked.losses import LossesWorked, governing_cuts, governing_designs, losses_at
from ptreport.elements.members.worked.primary import force_at_a_point
from ptreport.elements.members.worked.properties import SectionWorked, drying_size, section_properties
from ptreport.elements.members.worked.recovery import partial_recovery
from ptreport.elements.members.worked.relaxation import RelaxationEntries, relaxation_entries
from ptreport.elements.members.worked.rows import MOMENT_PEAKS, STRESS_PEAKS, StationRow, station_rows
from ptreport.elements.members.worked.secondary import Secondary, secondary_working
from ptreport.elements.members.worked.section_lines import by_section
from ptreport.elements.members.worked.shortfall import Shortfall, governing_shortfall
from ptreport.elements.members.worked.stresses import check_blocks, fibre_block, position_block
from ptreport.rules.check import Check
from ptreport.rules.summary import governing

# Below full detail, only so many designs get their working and their chart.
MOST_TENDONS = 4
# And so many unbonded ones a column of results.
MOST_OTHERS = 24


class Worked(NamedTuple):
    """A summary has none of it. `named` are the engineer's sections, with `losses_there`.

    `losses_elsewhere` are those of bonded designs at all other sections, and `losses_of_others` those of the
    unbonded designs that have no working. `recovery` works the elastic shortening of one of the former.
    `fibres` has the last line of each check of a fibre's stress, and `cover` those of the governing `covers`.
    """

    sections: tuple[SectionForces, ...] = ()
    named: tuple[Cut, ...] = ()
    losses: tuple[LossesWorked, ...] = ()
    losses_there: tuple[LossesWorked, ...] = ()
    losses_elsewhere: tuple[LossesWorked, ...] = ()
    losses_of_others: tuple[LossesWorked, ...] = ()
    recovery: LossesWorked | None = None
    relaxation: RelaxationEntries | None = None
    shortfall: Shortfall | None = None
    properties: tuple[SectionWorked, ...] = ()
    drying: tuple[Line, ...] = ()
    loads: LoadMoments | None = None
    secondary: Secondary | None = None
    point_force: AtSection | None = None
    stresses: tuple[AtSection, ...] = ()
    fibres: tuple[Line, ...] = ()
    positions: tuple[AtSection, ...] = ()
    factors: tuple[AtSection, ...] = ()
    covers: tuple[CoverAt, ...] = ()
    cover: tuple[Line, ...] = ()
    deflections: tuple[SpanDeflections, ...] = ()
    moment_rows: tuple[StationRow, ...] = ()
    stress_rows: tuple[StationRow, ...] = ()


def work_through(result: MemberResult, checks: Sequence[Check], *, is_full: bool) -> Worked:
    """Of the member's `checks` under one rule only the worst is worked out, unless the detail is full."""
    analysis, review, _ = result.detail
    sections = Sections(analysis)
    shown = list(checks) if is_full else [row.check for row in governing(checks)]
    named = [sections.at(sections.cut(x, before=before)).cut for x, before in named_spots(analysis)]
    named = sorted(set(named), key=order)
    losses = tuple(_losses(sections, is_full=is_full))
    fibres = [fibre_block(sections, review, stress) for stress in review[FIBRE_STRESSES]]
    stresses = _merged([*fibres, *check_blocks(sections, review, shown)])
    positions = _merged([position_block(sections, review, cut) for cut in named])
    factors = _merged(list(factor_blocks(sections, review)))
    losses_there = tuple(_losses_there(sections, named, losses))
    shortfall = governing_shortfall(sections, result.later_pulls)
    units = review.judge.rulebook.units
    force = force_at_a_point(sections)
    recovery = partial_recovery(sections, [*losses, *losses_there])
    elsewhere = tuple(_losses_elsewhere(sections, [*losses, *losses_there]))
    pulls = [(pull.design, pull.step) for own in (*losses, *losses_there, *elsewhere) for pull in own.pulls]
    pulls += [(pull.design, pull.step) for pull in (shortfall.pulls if shortfall else ())]
    return Worked(
        sections=sections.listed(),
        named=tuple(named),
        losses=losses,
        losses_there=losses_there,
        losses_elsewhere=elsewhere,
        losses_of_others=tuple(_losses_of_others(sections, [*losses, *losses_there])),
        recovery=recovery,
        relaxation=relaxation_entries(sections),
        shortfall=shortfall,
        point_force=force,
        properties=tuple(section_properties(analysis)),
        drying=drying_size(analysis),
        loads=load_moments(sections, units),
        secondary=secondary_working(sections, result.supports, pulls, units, is_full=is_full),
        stresses=stresses,
        fibres=tuple(block.lines[-1] for block in fibres),
        positions=positions,
        factors=factors,
        covers=tuple(covers(sections, list(checks))),
        cover=tuple(cover.line for cover in covers(sections, shown)),
        deflections=tuple(deflection_working(review, shown, is_full=is_full)),
        moment_rows=station_rows(sections, review, MOMENT_PEAKS),
        stress_rows=station_rows(sections, review, STRESS_PEAKS),
    )


def _merged(blocks: Sequence[AtSection]) -> tuple[AtSection, ...]:
    lines = by_section(blocks)
    return tuple(AtSection(cut, lines[cut]) for cut in sorted(lines, key=order))


def _has_working(sections: Sections) -> bool:
    given = sections.analysis.member.losses
    return given.elastic_shortening != "none" or given.long_term.method in ("zia", "en1992")


def _losses(sections: Sections, *, is_full: bool) -> Iterator[LossesWorked]:
    if _has_working(sections):
        for name in sections.steel if is_full else governing_designs(sections):
            for number, cut in enumerate(governing_cuts(sections, name)):
                yield losses_at(sections, name, cut, with_coefficients=not number)._replace(
                    is_for_creep=number > 0
                )


def _losses_there(
    sections: Sections, named: Sequence[Cut], done: Sequence[LossesWorked]
) -> Iterator[LossesWorked]:
    """Of each design at these sections. An unbonded one has the same losses everywhere, so once will do."""
    worked = {(own.design, own.cut) for own in done}
    for cut in named if _has_working(sections) else ():
        for name in sections.at(cut).steel:
            is_new = all(design != name for design, _ in worked)
            if is_new or (sections.steel[name].bonded and (name, cut) not in worked):
                worked.add((name, cut))
                yield losses_at(sections, name, cut, with_coefficients=is_new)


def _losses_elsewhere(sections: Sections, done: Sequence[LossesWorked]) -> Iterator[LossesWorked]:
    worked = {(own.design, own.cut) for own in done}
    is_few = _has_working(sections) and len(sections.steel) <= MOST_TENDONS
    names = sections.steel if is_few else dict.fromkeys(own.design for own in done)
    for name in (name for name in names if sections.steel[name].bonded):
        for section in sections.listed():
            if name in section.steel and (name, section.cut) not in worked:
                yield losses_at(sections, name, section.cut, with_coefficients=False)


def _losses_of_others(sections: Sections, done: Sequence[LossesWorked]) -> Iterator[LossesWorked]:
    worked = {own.design for own in done}
    names = [name for name, tendon in sections.steel.items() if not tendon.bonded and name not in worked]
    if names and _has_working(sections):
        # Only their means are printed, so their sections get no letters.
        unlisted = Sections(sections.analysis)
        for name in names[:MOST_OTHERS]:
            yield losses_at(unlisted, name, next(governing_cuts(unlisted, name)), with_coefficients=False)
