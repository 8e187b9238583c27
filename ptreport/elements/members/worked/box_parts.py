"""A box girder's parts and perimeter, worked out from the dimensions that were given."""

from collections.abc import Iterator
from typing import NamedTuple

from ptreport.core.formula import Line, Working
from ptreport.core.words import Message
from ptreport.elements.members.box import Box, legs
from ptreport.elements.members.model import Member
from ptreport.elements.members.worked.trapezoids import Layer, trapezoid
from ptreport.mechanics.beam import SAME_PLACE
from ptreport.mechanics.section import CrossSection


class BoxSize(NamedTuple):
    """An input. It is a length unless it `is_number`. One that no formula needs has no symbol."""

    label: Message
    symbol: str
    value: float
    is_number: bool = False


class BoxPart(NamedTuple):
    """Like trapezoids with their lower side at `base`. The layer's area and inertia are of them all."""

    label: Message
    number: int
    base: float
    layer: Layer


class BoxWorked(NamedTuple):
    dimensions: tuple[BoxSize, ...]
    lines: tuple[Line, ...]
    parts: tuple[BoxPart, ...]


class _Symbols(NamedTuple):
    """A dimension that is left out goes by the symbol of the one that stands in for it."""

    tip: str
    root: str
    outer_web: str
    under_deck: str
    deck: str


def girder_of(member: Member, section: CrossSection) -> Box | None:
    """The box that has this section, unless it is a plain one, which its layers and outline explain."""
    boxes = (shape.box for shape in (member.section, *member.sections) if shape and shape.box)
    return next((box for box in boxes if not box.is_plain and box.section() == section), None)


def box_worked(box: Box) -> BoxWorked:
    working = _widths(box)
    return BoxWorked(tuple(_dimensions(box)), working.take(), tuple(_parts(box, working)))


def box_perimeter(box: Box) -> tuple[Line, ...]:
    """The last line is that of the whole perimeter."""
    working, (tip, root, _, _, deck) = _widths(box), _symbols(box)
    working.take()
    slant = " * sqrt(1 + k_w^2)" if box.lean else ""
    outside = f"b_1 + {deck} + 2 * {tip} + 2 * (h - {root}){slant}"
    if box.top_width:
        outside += " + 2 * sqrt(l_o^2 + (h_r - h_e)^2)" if box.overhang else " + 2 * l_o"
    working.derive("p_o", outside, "dimension", Message("Perimeter of the outside"))
    webs = "(n_c - 1 + sqrt(1 + k_w^2))" if box.lean else "n_c"
    working.derive("p_c", f"b_c1 + b_c2 + 2 * h_c * {webs}", "dimension", Message("Perimeter of the cells"))
    total = "p_o + p_c"
    for fillet, end, sign, label in (
        (box.top_fillet, "t", "-", Message("Cut off by the top fillets")),
        (box.bottom_fillet, "b", "+", Message("Cut off by the bottom fillets")),
    ):
        if fillet:
            a, c = f"a_{end}", f"c_{end}"
            upright = f"({a} + {c} - sqrt({a}^2 + {c}^2))"
            leaning = f"({a} + {c}{slant} - sqrt(({a} {sign} k_w * {c})^2 + {c}^2))"
            text = f"2 * n_c * {upright}"
            if box.lean:
                text = f"2 * {leaning}" + (f" + 2 * (n_c - 1) * {upright}" if box.cells > 1 else "")
            working.derive(f"p_{end}", text, "dimension", label)
            total += f" - p_{end}"
    working.derive("p_d", total, "dimension", Message("Perimeter that dries, with the cells in full"))
    return working.take()


def _symbols(box: Box) -> _Symbols:
    under_deck = "b_2" if box.lean else "b_1"
    return _Symbols(
        tip="h_e" if box.overhang else "h_t",
        root="h_r" if box.overhang else "h_t",
        outer_web="b_o" if box.outer_web_width else "b_w",
        under_deck=under_deck,
        deck="b_3" if box.top_width else under_deck,
    )


def _dimensions(box: Box) -> Iterator[BoxSize]:
    yield BoxSize(Message("Overall depth"), "h", box.height)
    yield BoxSize(Message("Width of the soffit"), "b_1", box.width)
    if box.width_under_deck:
        yield BoxSize(Message("Width over the webs, under the deck"), "b_2", box.width_under_deck)
    if box.top_width:
        yield BoxSize(Message("Width of the deck"), "b_3", box.top_width)
    yield BoxSize(Message("Top slab"), "h_t", box.top_thickness)
    yield BoxSize(Message("Bottom slab"), "h_b", box.bottom_thickness)
    if box.overhang:
        yield BoxSize(Message("Overhang at its tip"), "h_e", box.overhang.tip_thickness)
        yield BoxSize(Message("Overhang at its root"), "h_r", box.overhang.root_thickness)
    yield BoxSize(Message("Number of cells"), "n_c", box.cells, is_number=True)
    if box.outer_web_width:
        yield BoxSize(Message("Inner webs"), "b_w", box.web_width)
        yield BoxSize(Message("Outer webs, square to their faces"), "b_o", box.outer_web_width)
    else:
        yield BoxSize(Message("Webs, square to their faces"), "b_w", box.web_width)
    if len(box.web_spacing) == 1:
        yield BoxSize(Message("Spacing of the inner webs"), "", box.web_spacing[0])
    else:
        for web, spacing in enumerate(box.web_spacing, 2):
            yield BoxSize(Message("Spacing of webs {left} and {right}", left=web, right=web + 1), "", spacing)
    if slope := box.web_slope:
        yield BoxSize(Message("Slope of the outer webs: horizontal"), "s_h", slope.horizontal, is_number=True)
        yield BoxSize(Message("Slope of the outer webs: vertical"), "s_v", slope.vertical, is_number=True)
    if box.top_fillet:
        yield BoxSize(Message("Top fillets: width"), "a_t", box.top_fillet.width)
        yield BoxSize(Message("Top fillets: height"), "c_t", legs(box.top_fillet)[1])
    if box.bottom_fillet:
        yield BoxSize(Message("Bottom fillets: width"), "a_b", box.bottom_fillet.width)
        yield BoxSize(Message("Bottom fillets: height"), "c_b", legs(box.bottom_fillet)[1])


def _widths(box: Box) -> Working:
    """The sizes of the parts that are no inputs."""
    working, (_, root, outer_web, under_deck, _) = Working(), _symbols(box)
    for given in (own for own in _dimensions(box) if own.symbol):
        working.know(given.symbol, given.value, "ratio" if given.is_number else "dimension")
    if box.lean:
        lean = "s_h / s_v" if box.web_slope else f"(b_2 - b_1) / (2 * (h - {root}))"
        working.derive("k_w", lean, "ratio", Message("Slope of the outer webs, horizontal over vertical"))
        if box.web_slope:
            label = Message("Width over the webs, under the deck")
            working.derive("b_2", f"b_1 + 2 * k_w * (h - {root})", "dimension", label)
        label = Message("Outer web, measured horizontally")
        working.derive("b_h", f"{outer_web} * sqrt(1 + k_w^2)", "dimension", label)
    if box.top_width:
        working.derive("l_o", f"(b_3 - {under_deck}) / 2", "dimension", Message("Length of an overhang"))
    working.derive("h_c", "h - h_t - h_b", "dimension", Message("Height of the cells"))
    below = "b_1 + 2 * k_w * h_b - 2 * b_h" if box.lean else f"b_1 - 2 * {outer_web}"
    below += " - (n_c - 1) * b_w" if box.cells > 1 else ""
    working.derive("b_c1", below, "dimension", Message("Width of all cells, below"))
    above = "b_c1 + 2 * k_w * h_c" if box.lean else "b_c1"
    working.derive("b_c2", above, "dimension", Message("Width of all cells, above"))
    return working


def _parts(box: Box, working: Working) -> Iterator[BoxPart]:
    symbols, axis = _symbols(box), box.section().centroid
    tip, root, under_deck = (working[name] for name in (symbols.tip, symbols.root, symbols.under_deck))
    reach = working["l_o"] if box.top_width else 0.0
    (top_run, top_rise), (bottom_run, bottom_rise) = legs(box.top_fillet), legs(box.bottom_fillet)
    floor, cells, corners = box.bottom_thickness, (working["b_c1"], working["b_c2"]), 2 * box.cells
    for label, times, base, thickness, widths in (
        (Message("Body, as if solid"), 1, 0.0, box.root_level, (box.width, under_deck)),
        (Message("Deck over the body"), 1, box.root_level, root, (under_deck, under_deck)),
        (Message("Overhangs"), 2, box.height - tip, tip, (reach, reach)),
        (Message("Tapers of the overhangs"), 2, box.root_level, root - tip, (0.0, reach)),
        (Message("Less all cells"), -1, floor, working["h_c"], cells),
        (Message("Top fillets"), corners, box.ceiling - top_rise, top_rise, (0.0, top_run)),
        (Message("Bottom fillets"), corners, floor, bottom_rise, (bottom_run, 0.0)),
    ):
        if min(thickness, max(widths)) > SAME_PLACE:
            yield BoxPart(label, abs(times), base, trapezoid(base, thickness, widths, axis, times))
