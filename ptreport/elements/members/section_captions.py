"""What the drawings of a member's sections say of themselves."""

from collections.abc import Collection, Iterator

from ptreport.core.words import Counted, Joined, say
from ptreport.elements.members.box import Box
from ptreport.elements.members.pictured import DrawnSection
from ptreport.elements.members.section_extent import MOST_WEBS, is_cut, is_slab
from ptreport.elements.members.view import MemberView
from ptreport.mechanics.section import CrossSection


def captions(view: MemberView, bare: Collection[CrossSection] = ()) -> Iterator[str]:
    """The second drawing of a section does not repeat what the first has said. `bare` ones have no widths."""
    before: list[str] = []
    for drawn in view.working.pictured.sections:
        sentences = list(_sentences(view, drawn, is_bare=drawn.section in bare))
        new = [text for text in sentences if drawn.extremity != "highest" or text not in before]
        if drawn.sizes and any(len(ducts.across) < ducts.number for ducts in drawn.ducts):
            new.append(say("The tendons do not all fit side by side here, so fewer are drawn."))
        yield " ".join(new)
        before = sentences


def box_caption(view: MemberView, drawn: DrawnSection, box: Box) -> str:
    unit = view.package.printer.unit_name("dimension")
    sentences = [say("Typical section, to scale, in {unit}.", unit=unit), *_spans(view, drawn)]
    if box.lean:
        sentences.append(
            say("A web’s thickness is square to its faces. Webs are spaced at the underside of the top slab.")
        )
    if box.top_fillet or box.bottom_fillet:
        sentences.append(say("Fillets are given as width × height, and are alike in every cell."))
    return " ".join(sentences)


def _spans(view: MemberView, drawn: DrawnSection) -> Iterator[str]:
    if drawn.bays:
        spans = Joined(view.bay_labels[name] for name in drawn.bays)
        yield say(
            Counted(
                "It is that of span {spans}.", "It is that of spans {spans}.", len(drawn.bays), spans=spans
            )
        )


def _sentences(view: MemberView, drawn: DrawnSection, *, is_bare: bool) -> Iterator[str]:
    printer = view.package.printer
    named = {"x": printer.quantity(drawn.x, "length"), "unit": printer.unit_name("dimension")}
    if drawn.extremity == "lowest":
        yield say("Section at x = {x}, where a tendon lies lowest, in {unit}.", **named)
    elif drawn.extremity == "highest":
        yield say("Section at x = {x}, where a tendon lies highest, in {unit}.", **named)
    else:
        yield say("Section at x = {x}, in {unit}.", **named)
    yield from _spans(view, drawn)
    if drawn.sizes is None:
        yield say(
            "It is given by its properties, so only its depth is drawn, with one tendon of each design."
        )
    elif is_cut(drawn) and is_slab(drawn):
        yield say("Only part of the width is drawn.")
    elif is_cut(drawn) and is_bare:
        yield say("Only the left half is drawn.")
    elif is_cut(drawn):
        yield say("Only the left half is drawn; widths with an arrow run on across the centre line.")
    if drawn.sizes and len(drawn.sizes.webs) > MOST_WEBS and not is_bare:
        yield say("Widths of webs and voids that repeat are given once.")
    if any(ducts.has_duct for ducts in drawn.ducts):
        yield say("Ducts are to scale, each with the height of its centre.")
    if not all(ducts.has_duct for ducts in drawn.ducts):
        yield say("A solid dot is the steel of a tendon whose duct has no given diameter.")
    if drawn.sizes and any(ducts.is_external for ducts in drawn.ducts):
        yield say("External tendons are drawn clear of the webs.")
    if drawn.ducts:
        yield say("The tendons’ places across the width are schematic.")
