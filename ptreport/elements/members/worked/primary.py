"""The primary moment as a load: in stretches of a span, with what each adds to the span's load terms."""

from collections.abc import Iterator
from typing import NamedTuple

from ptreport.core.formula import Line, Working
from ptreport.core.printing import Amount
from ptreport.core.units import System
from ptreport.core.words import Message
from ptreport.elements.members.effects import Forces
from ptreport.elements.members.frame import Bay
from ptreport.elements.members.shortening import pull_effects
from ptreport.elements.members.worked.forces import NO_MOMENT, AtSection, Sections
from ptreport.elements.members.worked.pulls import Pull
from ptreport.elements.members.worked.section_lines import Acting, SectionLines
from ptreport.elements.members.worked.stretches import Interval, Three, first_largest, stretches
from ptreport.elements.members.worked.three_moments import LoadTerms, spans_of
from ptreport.mechanics.beam import Beam, Field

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


class PullTerms(NamedTuple):
    """The `stretches` of one span under one tendon's `pull`, with the `lines` of one."""

    pull: Pull
    stretches: tuple[PrimaryStretch, ...]
    lines: tuple[Line, ...]


def load_terms(beam: Beam, span: Bay, stretch: Interval, moment: Field) -> LoadTerms:
    toward_right = (beam.x - span.start) / span.length
    whole = 6 / span.length * stretch.integral(beam, lambda read: read(moment))
    right = 6 / span.length * stretch.integral(beam, lambda read: read(moment) * read(toward_right))
    return LoadTerms(whole - right, right)


def primary_row(beam: Beam, span: Bay, stretch: Interval, primary: Forces) -> PrimaryStretch:
    force, moment = stretch.three(beam, -primary.axial), stretch.three(beam, primary.moment)
    eccentricity = tuple(m / p if abs(p) > 1 else None for m, p in zip(moment, force, strict=True))
    terms = load_terms(beam, span, stretch, primary.moment)
    return PrimaryStretch(span.name, stretch, force, eccentricity, moment, *terms)


def primary_stretches(sections: Sections, span: Bay, primary: Forces) -> Iterator[PrimaryStretch]:
    beam = sections.beam
    corners = [x for tendon in sections.steel.values() for x in (*tendon.corners, *tendon.joints)]
    allowed = CLOSE_ENOUGH * float(abs(primary.moment * beam.within(span.start, span.end)).max()) + NO_MOMENT

    def rows(stretch: Interval, halvings: int) -> Iterator[PrimaryStretch]:
        row, (start, middle, end) = primary_row(beam, span, stretch, primary), stretch.places
        moment, whole = row.moment, row.left + row.right
        by_simpson = (end - start) / span.length * (moment.start + 4 * moment.middle + moment.end)
        if halvings and abs(by_simpson - whole) > allowed:
            yield from rows(Interval(start, middle), halvings - 1)
            yield from rows(Interval(middle, end), halvings - 1)
        elif max(row.force) > 1 or abs(whole) > NO_MOMENT:
            yield row

    for stretch in stretches(span.start, span.end, corners):
        yield from rows(stretch, halvings=2)


def stretch_lines(row: PrimaryStretch, span: Bay, units: System) -> tuple[Line, ...]:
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


def force_at_a_point(sections: Sections) -> AtSection | None:
    """The force at one point of the stretches, as a lettered section, so that its losses are printed."""
    spans, primary = spans_of(sections.frame), sections.analysis.history["service"].forces("primary")
    points = {
        cut: abs(moment)
        for span in (spans if len(spans) > 1 else ())
        for row in primary_stretches(sections, span, primary)
        for cut, force, moment in zip(sections.cuts_of(row.stretch), row.force, row.moment, strict=True)
        if force > 1
    }
    if not points:
        return None
    lines = SectionLines(sections, first_largest(sections.rather_listed(points), points.__getitem__))
    lines.act(Acting(Message("Effective prestress"), "service"))
    return AtSection(lines.cut, tuple(line for line in lines.take() if line.name == "P"))


def pull_terms(sections: Sections, pull: Pull, span: Bay, units: System) -> PullTerms | None:
    design, step = pull
    primary = pull_effects(sections.frame, sections.steel, design, step)[0].forces
    rows = tuple(primary_stretches(sections, span, primary))
    if not rows:
        return None
    row, tendon = first_largest(rows, lambda own: abs(own.right)), sections.steel[design]
    read, pulled = sections.beam.at(row.stretch.places.middle), tendon.result.detail.whole_pull(step - 1)
    working = Working(
        A_p=(tendon.cable.area, "area"),
        sigma_1=(read(tendon.stress(pulled.seated)), "stress"),
        sigma_0=(read(tendon.stress(pulled.before)), "stress"),
        k_x=(read(tendon.cosine), "ratio"),
    )
    force = "A_p * (sigma_1 - sigma_0)" if step > 1 else "A_p * sigma_1"
    label = Message("Force that the pull adds at {x}", x=Amount(row.stretch.places.middle, "length", units))
    source = Message("The tendon’s chapter")
    working.derive("P_m", force + (" * k_x" if working["k_x"] < 1 - 1e-12 else ""), "force", label, source)
    return PullTerms(pull, rows, (*working.take(), *stretch_lines(row, span, units)))
