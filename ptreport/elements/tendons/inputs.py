"""A tendon design's inputs, in words and tables."""

from collections.abc import Iterator, Mapping, Sequence

from markupsafe import Markup

from ptreport.core.words import Counted, Joined, Message, say, shown
from ptreport.document.package import Package
from ptreport.document.tables import Column, Table, numeric
from ptreport.document.typeset import symbol
from ptreport.elements.tendons.model import Pull, Tendon
from ptreport.elements.tendons.naming import datum_words
from ptreport.elements.tendons.path_model import SpanShape
from ptreport.elements.tendons.path_parts import path_inputs
from ptreport.elements.tendons.words import MEASURED
from ptreport.materials.model import DUCTS, STRANDS
from ptreport.mechanics.seating import SeatingMethod
from ptreport.reading.scalars import OfStrength

_SEATING: Mapping[SeatingMethod, Message] = {
    "mirror": Message("mirror method"),
    "reverse_friction": Message("reverse friction method"),
    "levelled": Message("levelled method"),
}
_SPAN_SHAPES: Mapping[SpanShape, Message] = {
    "straight": Message("straight"),
    "parabola": Message("parabola"),
    "reversed_parabola": Message("reversed parabola"),
    "harped": Message("harped"),
}


def design_inputs(package: Package, design: Tendon, ducts: Sequence[str]) -> Iterator[tuple[str, str]]:
    """All but the path and the number of tendons."""
    given, strand = package.printer.given, package[STRANDS][design.strand]
    steel = Counted(
        "{count} strand of {strand}", "{count} strands of {strand}", design.strand_count, strand=design.strand
    )
    yield say("Steel"), say(steel)
    yield say("Strand area; modulus"), f"{given(strand.area, 'area')}; {given(strand.modulus, 'modulus')}"
    yield from ((say("Duct"), _duct(package, name)) for name in ducts)
    yield from _anchor_sets(package, design)
    yield say("Geometry"), say("exact") if design.geometry == "exact" else say("small angle")
    yield say("Stressing"), "; ".join(_pull(package, pull) for pull in design.stressing)
    if design.anchorage_friction:
        yield say("Anchorage friction"), given(design.anchorage_friction, "percent")
    if design.jack:
        yield say("Jack at the left") if design.right_jack else say("Jack"), design.jack
    if design.right_jack:
        yield say("Jack at the right"), design.right_jack
    if design.datum:
        yield say("Datum"), datum_words(package.printer, design)
    if design.measured != "at_jack":
        yield say("Elongation measured"), say(MEASURED[design.measured])
    if design.dead_end_slip is not None:
        yield say("Slip at the dead end"), given(design.dead_end_slip, "elongation")
    if concrete := design.concrete_shortening:
        sizes = given(concrete.area, "section_area"), given(concrete.modulus, "modulus")
        yield say("Concrete area; modulus"), "; ".join(sizes)
    if design.stressing_date:
        yield say("Date of stressing"), shown(design.stressing_date)
    if design.time_to_grouting is not None:
        yield say("Time to grouting"), given(design.time_to_grouting, "hours")
    if design.tails:
        jacked, dead = (
            given(tail, "dimension") for tail in (design.tails.stressing_end, design.tails.dead_end)
        )
        yield say("Tails"), say("{jacked} at a jacked end; {dead} at a dead end", jacked=jacked, dead=dead)
    yield from path_inputs(package, design)
    if design.paint:
        yield say("Colour"), design.paint
    if pours := list(dict.fromkeys(filter(None, (step.pour or design.pour for step in design.stressing)))):
        yield say("Pour"), " + ".join(pours)
    if design.code:
        yield say("Design code"), shown(design.code.title)


def uses_seating(design: Tendon) -> bool:
    """The method of seating is that of a let-down too, which any hold may lead to."""
    sets = design.anchor_set, design.right_anchor_set, *(step.anchor_set for step in design.stressing)
    return any(sets) or design.has_holds


def _anchor_sets(package: Package, design: Tendon) -> Iterator[tuple[str, str]]:
    left, right = design.anchor_set, design.right_anchor_set
    sets = package.printer.given(left, "elongation")
    if right is not None:
        at_right = package.printer.given(right, "elongation")
        sets = say("{left} at the left end; {right} at the right", left=sets, right=at_right)
    yield say("Anchor set"), say(Joined([sets, _SEATING[design.seating] if uses_seating(design) else None]))


def _duct(package: Package, name: str) -> str:
    duct, given = package[DUCTS][name], package.printer.given
    if duct.unintended_angle is None:
        wobble = f"K\u00a0=\u00a0{given(duct.wobble, 'wobble')}"
    else:
        wobble = f"k\u00a0=\u00a0{given(duct.unintended_angle, 'curvature')}"
    return f"{name}: μ\u00a0=\u00a0{given(duct.mu, 'ratio')}; {wobble}"


def _pull(package: Package, pull: Pull) -> str:
    given, amount = package.printer.given, pull_amount(package, pull.stress, pull.force)
    if pull.right_stress or pull.right_force:
        right = pull_amount(package, pull.right_stress, pull.right_force)
        words = [say("left to {left} and right to {right} together", left=amount, right=right)]
    elif pull.end == "left":
        words = [say("left to {amount}", amount=amount)]
    elif pull.end == "right":
        words = [say("right to {amount}", amount=amount)]
    else:
        words = [say("both ends to {amount}", amount=amount)]
    places = [given(place, "length") for place in pull.at]
    if len(places) == 2:
        words.append(say("over the part from {first} to {last}", first=places[0], last=places[1]))
    elif places:
        words.append(say("jack at {place}", place=places[0]))
    if pull.coupler:
        words.append(say("with a coupler"))
    if pull.anchor_set is not None:
        words.append(say("anchor set {size}", size=given(pull.anchor_set, "elongation")))
    if not pull.lock_off:
        words.append(say("held"))
    return ", ".join(words)


def pull_amount(package: Package, stress: float | OfStrength | None, force: float | None) -> str:
    given = package.printer.given
    if isinstance(stress, OfStrength):
        return say("{share} of the strength", share=given(stress.share, "percent"))
    return given(stress, "stress") if stress else given(force, "force")


def path_text(package: Package, design: Tendon) -> str:
    """The path in a table's cell. The placing table has a profile's heights and low points."""
    given, path = package.printer.given, design.path
    if path.points:
        return say("through the points of the attached input")
    parts = []
    for span in path.spans:
        words = f"{say(_SPAN_SHAPES[span.shape])} {given(span.length, 'length')}"
        if span.inflection:
            left, right = (given(share, "ratio") for share in span.reverse_curves)
            words = say(
                "{span} with reverse curves over {left} and {right} of it", span=words, left=left, right=right
            )
        parts.append(f"{words} ({span.duct})" if span.duct else words)
    for segment in path.segments:
        sizes = (
            (symbol("L"), segment.length and given(segment.length, "length")),
            (symbol("R"), segment.radius and given(segment.radius, "length")),
            (symbol("theta"), segment.angle and given(segment.angle, "angle")),
            (say("drape"), segment.drape and given(segment.drape, "dimension")),
        )
        words = Markup(" ").join(Markup("{}\u00a0=\u00a0{}").format(*pair) for pair in sizes if pair[1])
        parts.append(Markup("{} ({})").format(words, segment.duct) if segment.duct else words)
    return Markup("; ").join(parts)


def span_table(package: Package, design: Tendon) -> Table:
    """The profile as it was given."""
    heights, shares = say("Height above the soffit"), say("Share of the span")
    columns = [
        numeric(say("Span")),
        Column(say("Shape")),
        Column(say("Duct"), optional=True),
        Column(say("Length"), "length"),
        Column(say("Left"), "dimension", heights),
        Column(say("Low point"), "dimension", heights, optional=True),
        Column(say("Right"), "dimension", heights),
        numeric(say("To the low point"), "", shares, optional=True),
        numeric(say("Reverse curves"), "", shares, optional=True),
    ]
    builder, start = package.builder(say("Profile of the strands’ centroid"), columns), design.path.start
    for number, span in enumerate(design.path.spans, 1):
        low_at, inflection = (
            "; ".join(package.printer.given(share, "ratio") for share in given)
            for given in (span.low_at, span.reverse_curves if span.inflection else ())
        )
        shape = _SPAN_SHAPES[span.shape]
        builder.add(number, shape, span.duct, span.length, start, span.low, span.end, low_at, inflection)
        start = span.end
    notes = []
    if any(span.shape == "parabola" and not span.low_at for span in design.path.spans):
        notes.append(
            say("A parabola’s low point divides its span as the square roots of the drapes to either side.")
        )
    if any(span.inflection for span in design.path.spans):
        notes.append(
            say("A reverse curve and the parabola beside it share the drape in proportion to their lengths.")
        )
    return builder.done(" ".join(notes))
