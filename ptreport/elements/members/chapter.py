"""A chapter for each beam or slab strip."""

from collections.abc import Iterator, Mapping
from typing import Any

from ptreport.core.formula import Line
from ptreport.core.words import Message, say
from ptreport.document.package import Chapter, Package, loss_methods
from ptreport.elements.members import charts, drawings, tables, targets
from ptreport.elements.members.factors import combination_table
from ptreport.elements.members.model import MEMBERS, Exposure, MemberType
from ptreport.elements.members.results import MEMBER_RESULTS
from ptreport.elements.members.view import MemberView
from ptreport.elements.members.working import MembersWorking

_TYPES: Mapping[MemberType, Message] = {
    "beam": Message("beam"),
    "one_way_slab": Message("one-way slab"),
    "two_way_slab": Message("two-way slab"),
}
_EXPOSURES: Mapping[Exposure, Message] = {
    "mild": Message("mild"),
    "moderate": Message("moderate"),
    "severe": Message("severe"),
}
# What a pack may leave without a limit, and the targets that would set one.
_OPTIONAL_LIMITS = {
    Message("decompression"): (
        targets.MEMBER_SUSTAINED_TENSION,
        targets.MEMBER_SUSTAINED_ZONE_TENSION,
        targets.MEMBER_SUSTAINED_DUCT_TENSION,
        targets.MEMBER_FREQUENT_DUCT_TENSION,
    ),
    Message("precompression"): (targets.MEMBER_PRECOMPRESSION,),
    Message("tendon stress in service"): (targets.MEMBER_TENDON_STRESS,),
    Message("deflection"): (targets.MEMBER_SPAN_OVER_DEFLECTION,),
}


def chapters(package: Package, workings: MembersWorking) -> Iterator[Chapter]:
    for name, result in package[MEMBER_RESULTS].items():
        view = MemberView(package, f"members.{name}", package[MEMBERS][name], result, workings[name])
        title = package.project.title_of(view.subject) or say("Member: {name}", name=name)
        yield Chapter("member", title, [view.subject], _context(view))


def _context(view: MemberView) -> dict[str, Any]:
    package, subject, member, result, working = view
    shortening, long_term = loss_methods(member.losses)
    if member.losses.long_term.loss is not None:
        loss = package.printer.given(member.losses.long_term.loss, "stress")
        long_term = Message("a lump sum of {loss}", loss=loss)
    lower, upper, uncracked = result.uncracked_from, result.cracking, None
    if lower and upper and lower.load_factor < upper.load_factor:
        uncracked = lower.load_factor, upper.load_factor
    return {
        "description": member.description,
        "facts": _facts(view),
        "elevation": drawings.elevation(view),
        "section_drawings": drawings.section_drawings(view),
        "sections": tables.sections(view),
        "loads": tables.loads(view),
        "concrete": working.concrete.working,
        "method": member.losses.long_term.method,
        "shortening_method": shortening,
        "long_term_method": long_term,
        "loss_working": list(_loss_working(view)),
        "losses": tables.losses(view),
        "loss_charts": list(charts.loss_charts(view)),
        "supports": tables.supports(view),
        "moment_charts": list(charts.moment_charts(view)),
        "moments": tables.moments(view),
        "balance": tables.balance(view),
        "load_drawing": drawings.equivalent_load_drawing(view),
        "equivalent": list(tables.equivalent(view)),
        "stress_charts": list(charts.stress_charts(view)),
        "stresses": tables.stresses(view),
        "combinations": combination_table(view),
        "scatter": working.scatter,
        "bare_ends": working.has_bare_ends,
        "governing": working.governing,
        "factors": tables.factors(view),
        "unloaded": working.cracked,
        "uncracked": uncracked,
        "deflections": tables.deflections(view),
        "deflection_chart": charts.deflection_chart(view),
        "checks": package.checks(subject),
        "unruled": _unruled(view),
    }


def _facts(view: MemberView) -> list[tuple[str, str]]:
    printer, concrete = view.package.printer, view.working.concrete
    at_transfer = say("not given")
    if concrete.strength_at_transfer is not None:
        at_transfer = printer.given(concrete.strength_at_transfer, "concrete_stress")
    return [
        (say("Type"), _TYPES[view.member.type]),
        (say("Exposure"), _EXPOSURES[view.member.exposure]),
        (say("Concrete strength"), printer.given(concrete.strength, "concrete_stress")),
        (say("At transfer"), at_transfer),
        (say("Modulus"), printer.quantity(concrete.modulus, "modulus")),
        (say("At transfer"), printer.quantity(concrete.modulus_at_transfer, "modulus")),
        (say("Tensile strength"), printer.quantity(concrete.tensile_strength, "concrete_stress")),
        (say("Unit weight"), printer.quantity(concrete.unit_weight, "unit_weight")),
    ]


def _loss_working(view: MemberView) -> Iterator[tuple[str, tuple[Line, ...]]]:
    printer = view.package.printer
    for name, (worked, non_linear) in view.working.losses.items():
        if worked.x is None:
            yield say("Tendon {name}, with stresses averaged over its length", name=name), worked.lines
        else:
            x = printer.quantity(worked.x, "length")
            title = say("Tendon {name}, at x = {x}, where its long-term loss is largest", name=name, x=x)
            yield title, worked.lines
        if non_linear:
            x = printer.quantity(non_linear.x, "length")
            title = say("Tendon {name}, at x = {x}, where creep is furthest from linear", name=name, x=x)
            yield title, non_linear.lines


def _unruled(view: MemberView) -> list[Message]:
    checks = view.package.checks_of.get(view.subject, [])
    judged = {check.detail.target for check in checks if check.detail}
    # AASHTO asks for decompression as a limit of zero on the tension in service.
    if any(c.detail and c.detail.target is targets.MEMBER_SERVICE_TENSION and c.limit == 0 for c in checks):
        judged.add(targets.MEMBER_SUSTAINED_TENSION)
    return [topic for topic, limits in _OPTIONAL_LIMITS.items() if judged.isdisjoint(limits)]
