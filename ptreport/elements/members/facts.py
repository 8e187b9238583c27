"""A member's inputs in words."""

from collections.abc import Iterator, Mapping

from ptreport.core.words import Message, say
from ptreport.elements.loss_inputs import Fact, loss_facts
from ptreport.elements.members.model import Exposure, LevelFace, MemberType
from ptreport.elements.members.view import MemberView

_TYPES: Mapping[MemberType, Message] = {
    "beam": Message("Beam"),
    "one_way_slab": Message("One-way slab"),
    "two_way_slab": Message("Two-way slab"),
}
_EXPOSURES: Mapping[Exposure, Message] = {
    "mild": Message("Mild"),
    "moderate": Message("Moderate"),
    "severe": Message("Severe"),
}
_LEVEL_FACES: Mapping[LevelFace, Message] = {"top": Message("Top"), "soffit": Message("Soffit")}


def member_facts(view: MemberView) -> list[Fact]:
    printer, concrete = view.package.printer, view.working.concrete
    at_transfer = say("not given")
    if concrete.strength_at_transfer is not None:
        at_transfer = printer.given(concrete.strength_at_transfer, "concrete_stress")
    return [
        (say("Type"), _TYPES[view.member.type]),
        (say("Exposure"), _EXPOSURES[view.member.exposure]),
        (say("Concrete strength"), printer.given(concrete.strength, "concrete_stress")),
        (say("Strength at transfer"), at_transfer),
        (say("Modulus"), printer.quantity(concrete.modulus, "modulus")),
        (say("Modulus at transfer"), printer.quantity(concrete.modulus_at_transfer, "modulus")),
        (say("Tensile strength"), printer.quantity(concrete.tensile_strength, "concrete_stress")),
        (say("Unit weight"), printer.quantity(concrete.unit_weight, "unit_weight")),
        *_optional(view),
    ]


def _optional(view: MemberView) -> Iterator[Fact]:
    member, given = view.member, view.package.printer.given
    if member.cover:
        yield say("Min cover, top"), given(member.cover.top, "dimension")
        yield say("Min cover, bottom"), given(member.cover.bottom, "dimension")
    if member.concrete.density:
        yield say("Density"), given(member.concrete.density, "density")
    if member.minimum_precompression is not None:
        yield say("Min precompression"), given(member.minimum_precompression, "concrete_stress")
    if view.working.aci_class:
        yield say("Class for tension"), view.working.aci_class
    if member.align:
        yield say("Level face"), _LEVEL_FACES[member.align]


def loss_inputs(view: MemberView) -> list[Fact]:
    working = view.working
    strands = (tendon.strand for tendon in working.tendons.values())
    return loss_facts(view.package.printer, view.member.losses, strands, working.volume_to_surface)
