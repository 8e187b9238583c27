"""The secondary moments by the three-moment equation, with the primary moment as the load.

A hinge over each inner support would let the primary moment kink the member there. The secondary
moments close those kinks. Cantilevers are free to move, and add nothing.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ptreport.core.formula import Line, Working
from ptreport.core.printing import Amount
from ptreport.core.units import System
from ptreport.core.words import Message
from ptreport.elements.members.frame import Bay
from ptreport.elements.members.results import Support
from ptreport.elements.members.worked.forces import NO_MOMENT, Sections
from ptreport.elements.members.worked.stretches import Interval, Three, first_largest, stretches

# Below full detail, a member with more supports has only its largest secondary moment worked out.
MOST_SUPPORTS = 4
# A stretch is halved where Simpson's rule misses by more than this share of the span's largest moment.
CLOSE_ENOUGH = 1e-3
_THREE_MOMENTS = Message("Three-moment equation")


class PrimaryStretch(NamedTuple):
    """`left` and `right` are what it adds to its span's load terms. Without force it has no eccentricity."""

    span: str
    stretch: Interval
    force: Three
    eccentricity: tuple[float | None, ...]
    moment: Three
    left: float
    right: float


class Secondary(NamedTuple):
    """`terms` are the left and right load terms of each span. `example` works out one of the `stretches`."""

    stretches: tuple[PrimaryStretch, ...]
    terms: dict[str, tuple[float, float]]
    example: tuple[Line, ...]
    solution: tuple[Line, ...]


def secondary_working(
    sections: Sections, supports: Sequence[Support], units: System, *, is_full: bool
) -> Secondary | None:
    """None for a member on two supports, which has no secondary moment."""
    spans = [bay for bay in sections.frame.bays if not bay.cantilever]
    if len(spans) < 2:
        return None
    rows = [row for span in spans for row in _stretches(sections, span)]
    terms = {
        span.name: (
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
    return Secondary(tuple(rows), terms, example, _solution(spans, supports, terms, numbers))


def _stretches(sections: Sections, span: Bay) -> Iterator[PrimaryStretch]:
    beam, primary = sections.beam, sections.analysis.history["service"].forces("primary")
    corners = [x for tendon in sections.steel.values() for x in tendon.corners]
    toward_right = (beam.x - span.start) / span.length
    allowed = CLOSE_ENOUGH * float(abs(primary.moment * beam.within(span.start, span.end)).max()) + NO_MOMENT

    def rows(stretch: Interval, halvings: int) -> Iterator[PrimaryStretch]:
        force, moment = stretch.three(beam, -primary.axial), stretch.three(beam, primary.moment)
        whole = 6 / span.length * stretch.integral(beam, lambda read: read(primary.moment))
        right = (
            6 / span.length * stretch.integral(beam, lambda read: read(primary.moment) * read(toward_right))
        )
        start, middle, end = stretch.places
        by_simpson = (end - start) / span.length * (moment.start + 4 * moment.middle + moment.end)
        if halvings and abs(by_simpson - whole) > allowed:
            yield from rows(Interval(start, middle), halvings - 1)
            yield from rows(Interval(middle, end), halvings - 1)
        elif max(force) > 1 or abs(whole) > NO_MOMENT:
            eccentricity = tuple(m / p if p > 1 else None for m, p in zip(moment, force, strict=True))
            yield PrimaryStretch(span.name, stretch, force, eccentricity, moment, whole - right, right)

    for stretch in stretches(span.start, span.end, corners):
        yield from rows(stretch, halvings=2)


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
    terms: dict[str, tuple[float, float]],
    numbers: list[int],
) -> tuple[Line, ...]:
    """At the supports of these `numbers`. The moments at their neighbours are those of the table."""
    working, last = Working(), len(supports)
    for number, span in enumerate(spans, 1):
        working.know(f"L_{number}", span.length, "length")
        working.know(f"I_{number}", span.section.inertia, "inertia")
        working.know(f"M_a{number}", terms[span.name][0], "moment")
        working.know(f"M_b{number}", terms[span.name][1], "moment")
    for number, support in enumerate(supports, 1):
        working.know(f"M_s{number}", support.secondary_moment, "moment")
    for n in (number for number in numbers if 1 < number < last):
        left = f"(M_b{n - 1} + M_s{n - 1})" if n > 2 else f"M_b{n - 1}"
        right = f"(M_a{n} + M_s{n + 1})" if n + 1 < last else f"M_a{n}"
        length = f"L_{n}"
        if working[f"I_{n}"] != working[f"I_{n - 1}"]:
            length, label = f"L_{n}_eq", Message("Span {number} at the stiffness of the one before", number=n)
            working.derive(length, f"L_{n} * (I_{n - 1} / I_{n})", "length", label)
        equation = f"-((L_{n - 1} * {left} + {length} * {right}) / (2 * (L_{n - 1} + {length})))"
        label = Message("Secondary moment at support {number}", number=n)
        working.derive(f"M_s{n}", equation, "moment", label, _THREE_MOMENTS)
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
