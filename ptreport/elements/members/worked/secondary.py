"""The secondary moments by the three-moment equation, with the primary moment as the load.

A hinge over each inner support would let the primary moment kink the member there. The secondary
moments close those kinks. Cantilevers are free to move, and add nothing.
"""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from ptreport.core.formula import Line, Working
from ptreport.core.printing import Amount
from ptreport.core.units import System
from ptreport.core.words import Message
from ptreport.elements.members.effects import Effect, Forces
from ptreport.elements.members.frame import Bay
from ptreport.elements.members.results import Support
from ptreport.elements.members.shortening import pull_effects
from ptreport.elements.members.worked.forces import NO_MOMENT, STAGES, Bond, Sections, Stage
from ptreport.elements.members.worked.pulls import Pull
from ptreport.elements.members.worked.stretches import Interval, Three, first_largest, stretches
from ptreport.elements.members.worked.three_moments import LoadTerms, continuous, solve_at, spans_of
from ptreport.mechanics.beam import Beam, Field

# Below full detail, a member with more supports has only its largest secondary moment worked out.
MOST_SUPPORTS = 4
# A stretch is halved where Simpson's rule misses by more than this share of the span's largest moment.
CLOSE_ENOUGH = 1e-3


class PrimaryStretch(NamedTuple):
    """`left` and `right` are what it adds to its span's load terms. Without force it has no eccentricity."""

    span: str
    stretch: Interval
    force: Three
    eccentricity: tuple[float | None, ...]
    moment: Three
    left: float
    right: float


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


def secondary_working(
    sections: Sections, supports: Sequence[Support], pulls: Iterable[Pull], units: System, *, is_full: bool
) -> Secondary | None:
    """None for a member on two supports, which has none. To be asked once all sections are listed."""
    spans = spans_of(sections.frame)
    if len(spans) < 2:
        return None
    rows = [row for span in spans for row in _stretches(sections, span)]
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
        _example(first_largest(before, lambda row: abs(row.right)), spans[inner - 2], units) if before else ()
    )
    read = {"transfer", *(stage for own in sections.listed() for stage in own.prestress)}
    stages = [stage for stage in STAGES if stage in read]
    earlier = _earlier(sections, stages, rows)
    others = tuple(_others(sections, stages if len(sections.groups) > 1 else earlier, pulls))
    solution = _solution(spans, supports, terms, numbers)
    return Secondary(tuple(rows), terms, example, solution, earlier, others, _at_transfer(spans, others))


def _load_terms(beam: Beam, span: Bay, stretch: Interval, moment: Field) -> LoadTerms:
    toward_right = (beam.x - span.start) / span.length
    whole = 6 / span.length * stretch.integral(beam, lambda read: read(moment))
    right = 6 / span.length * stretch.integral(beam, lambda read: read(moment) * read(toward_right))
    return LoadTerms(whole - right, right)


def _row(beam: Beam, span: Bay, stretch: Interval, primary: Forces) -> PrimaryStretch:
    force, moment = stretch.three(beam, -primary.axial), stretch.three(beam, primary.moment)
    eccentricity = tuple(m / p if p > 1 else None for m, p in zip(moment, force, strict=True))
    terms = _load_terms(beam, span, stretch, primary.moment)
    return PrimaryStretch(span.name, stretch, force, eccentricity, moment, *terms)


def _stretches(sections: Sections, span: Bay) -> Iterator[PrimaryStretch]:
    beam, primary = sections.beam, sections.analysis.history["service"].forces("primary")
    corners = [x for tendon in sections.steel.values() for x in tendon.corners]
    allowed = CLOSE_ENOUGH * float(abs(primary.moment * beam.within(span.start, span.end)).max()) + NO_MOMENT

    def rows(stretch: Interval, halvings: int) -> Iterator[PrimaryStretch]:
        row, (start, middle, end) = _row(beam, span, stretch, primary), stretch.places
        moment, whole = row.moment, row.left + row.right
        by_simpson = (end - start) / span.length * (moment.start + 4 * moment.middle + moment.end)
        if halvings and abs(by_simpson - whole) > allowed:
            yield from rows(Interval(start, middle), halvings - 1)
            yield from rows(Interval(middle, end), halvings - 1)
        elif max(row.force) > 1 or abs(whole) > NO_MOMENT:
            yield row

    for stretch in stretches(span.start, span.end, corners):
        yield from rows(stretch, halvings=2)


def _earlier(
    sections: Sections, stages: Iterable[Stage], in_service: Sequence[PrimaryStretch]
) -> dict[Stage, tuple[PrimaryStretch, ...]]:
    spans, found = {bay.name: bay for bay in sections.frame.bays}, {}
    last = sections.analysis.history["service"].forces("primary")
    for stage in stages:
        primary = sections.effects(stage, sections.steel)[0].forces
        if abs(primary.axial - last.axial).max() > 1:
            found[stage] = tuple(_row(sections.beam, spans[r.span], r.stretch, primary) for r in in_service)
    return found


def _others(sections: Sections, stages: Iterable[Stage], pulls: Iterable[Pull]) -> Iterator[OtherState]:
    beam, spans = sections.beam, spans_of(sections.frame)

    def state(primary: Effect, secondary: Effect) -> OtherState:
        terms = (_load_terms(beam, own, Interval(own.start, own.end), primary.forces.moment) for own in spans)
        return OtherState(tuple(terms), tuple(beam.at_each(beam.supports)(secondary.forces.moment).tolist()))

    for stage in stages:
        for bond, names in sections.groups.items():
            yield state(*sections.effects(stage, names))._replace(stage=stage, bond=bond)
    for pull in dict.fromkeys(pulls):
        yield state(*pull_effects(sections.frame, sections.steel, *pull))._replace(pull=pull)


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


def _example(row: PrimaryStretch, span: Bay, units: System) -> tuple[Line, ...]:
    working = Working(L=(span.length, "length"), l=(row.stretch.end - row.stretch.start, "length"))
    for point, x, moment in zip("imj", row.stretch.places, row.moment, strict=True):
        working.know(f"s_{point}", x - span.start, "length")
        working.know(f"M_{point}", moment, "moment")
    working.let(P_m=(row.force.middle, "force"), e_m=(row.eccentricity[1] or 0.0, "dimension"))
    working.derive(
        "M_m",
        "P_m * e_m",
        "moment",
        Message(
            "Primary moment at the middle of the stretch from {start}",
            start=Amount(row.stretch.start, "length", units),
        ),
    )
    simpson = "(l / L^2) * (M_i * s_i + 4 * M_m * s_m + M_j * s_j)"
    label = Message("Check of its share in the right load term")
    working.derive("DeltaM_b", simpson, "moment", label, Message("Simpson’s rule"))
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
