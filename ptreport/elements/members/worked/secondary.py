"""The secondary moments by the three-moment equation, with the primary moment as the load.

A hinge over each inner support would let the primary moment kink the member there. The secondary
moments close those kinks. Cantilevers are free to move, and add nothing.
"""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from ptreport.core.formula import Line
from ptreport.core.units import System
from ptreport.core.words import Message
from ptreport.elements.members.effects import Effect
from ptreport.elements.members.frame import Bay
from ptreport.elements.members.results import Support
from ptreport.elements.members.shortening import pull_effects
from ptreport.elements.members.worked.forces import STAGES, Bond, Sections, Stage
from ptreport.elements.members.worked.primary import (
    PrimaryStretch,
    PullTerms,
    load_terms,
    primary_row,
    primary_stretches,
    pull_terms,
    stretch_lines,
)
from ptreport.elements.members.worked.pulls import Pull
from ptreport.elements.members.worked.stretches import Interval, first_largest
from ptreport.elements.members.worked.three_moments import LoadTerms, continuous, solve_at, spans_of

# Below full detail, a member with more supports has only its largest secondary moment worked out.
MOST_SUPPORTS = 4


class OtherState(NamedTuple):
    """The load terms and support moments of the tendons of one `bond` at a `stage`, or else of one `pull`."""

    terms: tuple[LoadTerms, ...]
    moments: tuple[float, ...]
    stage: Stage = "seated"
    bond: Bond = "all"
    pull: Pull | None = None


class Secondary(NamedTuple):
    """`terms` are the load terms of each span in service. `example` works out one of the `stretches`.

    `earlier` has those stretches at transfer, and seated if a line reads that, where losses follow.
    """

    stretches: tuple[PrimaryStretch, ...]
    terms: dict[str, LoadTerms]
    example: tuple[Line, ...]
    solution: tuple[Line, ...]
    earlier: dict[Stage, tuple[PrimaryStretch, ...]]
    others: tuple[OtherState, ...]
    at_transfer: tuple[Line, ...]
    of_pull: PullTerms | None


def secondary_working(
    sections: Sections, supports: Sequence[Support], pulls: Iterable[Pull], units: System, *, is_full: bool
) -> Secondary | None:
    """None for a member on two supports, which has none. To be asked once all sections are listed."""
    spans = spans_of(sections.frame)
    if len(spans) < 2:
        return None
    primary = sections.analysis.history["service"].forces("primary")
    rows = [row for span in spans for row in primary_stretches(sections, span, primary)]
    terms = {
        span.name: LoadTerms(
            sum((row.left for row in rows if row.span == span.name), 0.0),
            sum((row.right for row in rows if row.span == span.name), 0.0),
        )
        for span in spans
    }
    numbers = list(range(1, len(supports) + 1))
    if len(supports) > MOST_SUPPORTS and not is_full:
        numbers = [first_largest(numbers[1:-1], lambda n: abs(supports[n - 1].secondary_moment))]
    inner = next(number for number in numbers if number > 1)
    before = [row for row in rows if row.span == spans[inner - 2].name]
    example = (
        stretch_lines(first_largest(before, lambda row: abs(row.right)), spans[inner - 2], units)
        if before
        else ()
    )
    read = {"transfer", *(stage for own in sections.listed() for stage in own.prestress)}
    stages = [stage for stage in STAGES if stage in read]
    earlier = _earlier(sections, stages, rows)
    others = tuple(_others(sections, stages if len(sections.groups) > 1 else earlier, pulls))
    solution = _solution(spans, supports, terms, numbers)
    at_transfer, of_pull = _at_transfer(spans, others), _of_pull(sections, others, units)
    return Secondary(tuple(rows), terms, example, solution, earlier, others, at_transfer, of_pull)


def _earlier(
    sections: Sections, stages: Iterable[Stage], in_service: Sequence[PrimaryStretch]
) -> dict[Stage, tuple[PrimaryStretch, ...]]:
    spans, found = {bay.name: bay for bay in sections.frame.bays}, {}
    last = sections.analysis.history["service"].forces("primary")
    for stage in stages:
        primary = sections.effects(stage, sections.steel)[0].forces
        if abs(primary.axial - last.axial).max() > 1:
            found[stage] = tuple(
                primary_row(sections.beam, spans[r.span], r.stretch, primary) for r in in_service
            )
    return found


def _others(sections: Sections, stages: Iterable[Stage], pulls: Iterable[Pull]) -> Iterator[OtherState]:
    beam, spans = sections.beam, spans_of(sections.frame)

    def state(primary: Effect, secondary: Effect) -> OtherState:
        terms = (load_terms(beam, own, Interval(own.start, own.end), primary.forces.moment) for own in spans)
        return OtherState(tuple(terms), tuple(beam.at_each(beam.supports)(secondary.forces.moment).tolist()))

    for stage in stages:
        for bond, names in sections.groups.items():
            yield state(*sections.effects(stage, names))._replace(stage=stage, bond=bond)
    for pull in dict.fromkeys(pulls):
        yield state(*pull_effects(sections.frame, sections.steel, *pull))._replace(pull=pull)


def _of_pull(sections: Sections, others: Iterable[OtherState], units: System) -> PullTerms | None:
    """Of the pull and the span with the largest load terms."""
    found = [
        (state.pull, span, abs(terms.left) + abs(terms.right))
        for state in others
        if state.pull
        for span, terms in zip(spans_of(sections.frame), state.terms, strict=True)
    ]
    if not found:
        return None
    pull, span, _ = first_largest(found, lambda own: own[2])
    return pull_terms(sections, pull, span, units)


def _at_transfer(spans: Sequence[Bay], others: Iterable[OtherState]) -> tuple[Line, ...]:
    """At the support where it is largest."""
    state = next((own for own in others if (own.stage, own.bond) == ("transfer", "all")), None)
    if state is None:
        return ()
    working, inner = continuous(spans, state.terms, state.moments, "M_s"), range(2, len(state.moments))
    number = first_largest(inner, lambda n: abs(state.moments[n - 1]))
    label = Message("Secondary moment at support {number}, at transfer", number=number)
    solve_at(working, "M_s", number, label, held=inner)
    return working.take()


def _solution(
    spans: Sequence[Bay],
    supports: Sequence[Support],
    terms: dict[str, LoadTerms],
    numbers: list[int],
) -> tuple[Line, ...]:
    """At the supports of these `numbers`. The moments at their neighbours are those of the table."""
    moments, last = [support.secondary_moment for support in supports], len(supports)
    working = continuous(spans, list(terms.values()), moments, "M_s")
    for n in (number for number in numbers if 1 < number < last):
        label = Message("Secondary moment at support {number}", number=n)
        solve_at(working, "M_s", n, label, held=range(2, last))
    for n in numbers:
        shears = [_shear(n, other, last) for other in (n - 1, n + 1) if 1 <= other <= last]
        label = Message("Secondary reaction at support {number}", number=n)
        working.derive(f"R_s{n}", " + ".join(shears), "force", label, Message("Equilibrium"))
    return working.take()


def _shear(support: int, neighbour: int, last: int) -> str:
    """What the span between the two adds to the support's reaction. The outer supports hold no moment."""
    near, far = (f"M_s{number}" if 1 < number < last else "" for number in (support, neighbour))
    difference = f"({far} - {near})" if far and near else far or f"(-{near})"
    return f"{difference} / L_{min(support, neighbour)}"
