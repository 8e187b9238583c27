"""The moments from the loads: each span as simply supported, plus the line between its support moments."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Literal, NamedTuple

from ptreport.core.formula import Line, Working
from ptreport.core.printing import Amount
from ptreport.core.units import System
from ptreport.core.words import Message
from ptreport.elements.members.frame import Bay
from ptreport.elements.members.loads import loads_on, weight_of
from ptreport.elements.members.worked.forces import SectionForces, Sections
from ptreport.elements.members.worked.stretches import first_largest
from ptreport.elements.members.worked.three_moments import LoadTerms, continuous, solve_at, spans_of
from ptreport.mechanics.beam import SAME_PLACE, Load

Shape = Literal["uniform", "partial", "point"]


class _Formulas(NamedTuple):
    """A load's terms, and its moment on a simple span. `s_1` and `s_2` are where it starts and ends."""

    left: str
    right: str
    simple: str


_FORMULAS: Mapping[Shape, _Formulas] = {
    "uniform": _Formulas("w * L^2 / 4", "w * L^2 / 4", "w * s * (L - s) / 2"),
    "partial": _Formulas(
        "w * (s_2 - s_1) * (2 * L - s_1 - s_2) * (2 * L * (s_1 + s_2) - s_1^2 - s_2^2) / (4 * L^2)",
        "w * (s_2^2 - s_1^2) * (2 * L^2 - s_1^2 - s_2^2) / (4 * L^2)",
        "(w / 2) * ((s_2 - s_1) * (2 * L - s_1 - s_2) * s / L - max(s - s_1, 0)^2 + max(s - s_2, 0)^2)",
    ),
    "point": _Formulas(
        "F * s_1 * (L - s_1) * (2 * L - s_1) / L^2",
        "F * s_1 * (L^2 - s_1^2) / L^2",
        "F * ((L - s_1) * s / L - max(s - s_1, 0))",
    ),
}


class LoadOnSpan(NamedTuple):
    """One load, with its case's factor. Self weight has no `case`."""

    case: str | None
    span: Bay
    load: Load
    terms: LoadTerms


class AtSupports(NamedTuple):
    """The moments at the supports from one case, or from the part of a patterned one that lies on `span`."""

    case: str | None
    span: str | None
    moments: tuple[float, ...]


class LoadMoments(NamedTuple):
    """`held` are the numbers of the supports that have a moment.

    `terms_lines` and `section_lines` work out one load of each shape, and `support_lines` the self weight.
    """

    loads: tuple[LoadOnSpan, ...]
    supports: tuple[AtSupports, ...]
    held: tuple[int, ...]
    terms_lines: tuple[Line, ...]
    support_lines: tuple[Line, ...]
    section_lines: tuple[Line, ...]


def load_moments(sections: Sections, units: System) -> LoadMoments:
    """To be asked once all sections are listed."""
    bays, spans, beam = sections.frame.bays, spans_of(sections.frame), sections.beam
    held = range(1 if bays[0].cantilever else 2, len(spans) + (2 if bays[-1].cantilever else 1))
    loads, read = tuple(_loads(sections, spans)), beam.at_each(beam.supports)
    supports = tuple(
        AtSupports(effect.case, effect.span, tuple(read(effect.forces.moment).tolist()))
        for effect in sections.analysis.history["service"].of("self_weight", "dead", "live")
    )
    weights, from_weight = loads[: len(spans)], supports[0].moments
    shapes = [own for shape in _FORMULAS for own in [o for o in loads if _shape(o.span, o.load) == shape][:1]]
    is_continuous = len(spans) > 1
    return LoadMoments(
        loads=loads if is_continuous else (),
        supports=supports if held else (),
        held=tuple(held),
        terms_lines=tuple(line for own in shapes if is_continuous for line in _terms_lines(own)),
        support_lines=_support_lines(weights, from_weight, held) if is_continuous else (),
        section_lines=tuple(_section_lines(loads, from_weight, held, sections.listed(), units)),
    )


def _loads(sections: Sections, spans: Sequence[Bay]) -> Iterator[LoadOnSpan]:
    """Self weight comes first."""
    analysis = sections.analysis
    for span in spans:
        yield _on_span(None, span, weight_of(span, analysis.concrete.unit_weight))
    for name, case in analysis.member.loads.items():
        yield from (_on_span(name, span, load) for span in spans for load in loads_on(case, span))


def _on_span(case: str | None, span: Bay, load: Load) -> LoadOnSpan:
    own = LoadOnSpan(case, span, load, LoadTerms(0.0, 0.0))
    lines = _terms_lines(own)
    return own._replace(terms=LoadTerms(lines[0].value, lines[-1].value))


def _shape(span: Bay, load: Load) -> Shape:
    length = load.end - load.start
    return "point" if length <= SAME_PLACE else "partial" if length < span.length - SAME_PLACE else "uniform"


def _known(own: LoadOnSpan) -> tuple[Working, _Formulas]:
    (start, end, total), span, shape = own.load, own.span, _shape(own.span, own.load)
    working = Working(
        L=(span.length, "length"), s_1=(start - span.start, "length"), s_2=(end - span.start, "length")
    )
    if shape == "point":
        working.know("F", total, "force")
    else:
        working.know("w", total / (end - start), "line_load")
    return working, _FORMULAS[shape]


def _called(own: LoadOnSpan) -> Message:
    if own.case is None:
        return Message("Self weight on span {span}", span=own.span.name)
    return Message("Case {case} on span {span}", case=own.case, span=own.span.name)


def _terms_lines(own: LoadOnSpan) -> tuple[Line, ...]:
    (working, formulas), load = _known(own), _called(own)
    if formulas.left == formulas.right:
        terms = [("M_a", formulas.left, Message("{load}: each load term", load=load))]
    else:
        terms = [
            ("M_a", formulas.left, Message("{load}: left load term", load=load)),
            ("M_b", formulas.right, Message("{load}: right load term", load=load)),
        ]
    for name, text, label in terms:
        working.derive(name, text, "moment", label)
    return working.take()


def _support_lines(weights: Sequence[LoadOnSpan], moments: Sequence[float], held: range) -> tuple[Line, ...]:
    working = continuous([own.span for own in weights], [own.terms for own in weights], moments, "M_")
    number = first_largest(range(2, len(moments)), lambda n: abs(moments[n - 1]))
    label = Message("Self weight: moment at support {number}", number=number)
    solve_at(working, "M_", number, label, held=held)
    return working.take()


def _section_lines(
    loads: Sequence[LoadOnSpan],
    from_weight: Sequence[float],
    held: range,
    listed: Sequence[SectionForces],
    units: System,
) -> Iterator[Line]:
    """Of each shape, the first load that has a worked section in its span, at that nearest to midspan."""
    done: set[Shape] = set()
    for number, own in enumerate(loads, 1):
        span, shape = own.span, _shape(own.span, own.load)
        inside = [s.cut.x for s in listed if span.start + SAME_PLACE < s.cut.x < span.end - SAME_PLACE]
        if shape in done or not inside:
            continue
        done.add(shape)
        _, x = first_largest([(abs(x - span.place(0.5)), x) for x in inside], lambda pair: -pair[0])
        (working, formulas), place = _known(own), Amount(x, "length", units)
        working.know("s", x - span.start, "length")
        label = Message("{load}: simple-span moment at x = {x}", load=_called(own), x=place)
        working.derive("M_0", formulas.simple, "moment", label)
        if own.case is None and held:
            # The self weights are the first loads, so each has the number of its span.
            shares = {number: "(1 - s / L)", number + 1: "(s / L)"}
            for support in shares:
                working.know(f"M_{support}", from_weight[support - 1], "moment")
            ends = (f"M_{support} * {share}" for support, share in shares.items() if support in held)
            label = Message("Self weight: moment at x = {x}", x=place)
            working.derive("M_g0", " + ".join(["M_0", *ends]), "moment", label)
        yield from working.take()
