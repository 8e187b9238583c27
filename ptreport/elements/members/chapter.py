"""A chapter for each beam or slab strip."""

from collections.abc import Iterator
from typing import Any

from ptreport.core.formula import Line
from ptreport.core.words import Message, say
from ptreport.document.package import Chapter, Package, loss_methods
from ptreport.elements.members import charts, drawings, facts, steps, tables, targets
from ptreport.elements.members.factors import combination_table
from ptreport.elements.members.model import MEMBERS
from ptreport.elements.members.notation import of_limits, symbols
from ptreport.elements.members.results import MEMBER_RESULTS
from ptreport.elements.members.section_drawing import section_rows
from ptreport.elements.members.section_tables import section_tables
from ptreport.elements.members.view import MemberView
from ptreport.elements.members.working import MembersWorking
from ptreport.labels.names import element_name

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
        title = element_name(package.project, "members", name)
        yield Chapter("member", title, [view.subject], _context(view))


def _context(view: MemberView) -> dict[str, Any]:
    package, subject, member, result, working = view
    worked, checks = working.worked, package.checks(subject)
    shortening, long_term = loss_methods(member.losses)
    if member.losses.long_term.loss is not None:
        loss = package.printer.given(member.losses.long_term.loss, "stress")
        long_term = Message("a lump sum of {loss}", loss=loss)
    lower, upper, uncracked = result.uncracked_from, result.cracking, None
    if lower and upper and lower.load_factor < upper.load_factor:
        uncracked = lower.load_factor, upper.load_factor
    return {
        "description": member.description,
        "facts": facts.member_facts(view),
        "elevation": drawings.elevation(view),
        "section_drawings": drawings.section_drawings(view),
        "section_rows": section_rows(view),
        "sections": tables.sections(view),
        "loads": tables.loads(view),
        "tendons": tables.tendons(view),
        "concrete": working.concrete.working,
        "method": member.losses.long_term.method,
        "shortening_method": shortening,
        "long_term_method": long_term,
        "loss_facts": facts.loss_inputs(view),
        "loss_steps": [*steps.of_all_losses(view), *steps.of_shortfall(view)],
        "drying": worked.drying,
        "property_steps": steps.of_properties(view),
        "load_steps": list(steps.of_loads(view)),
        "other_state_steps": list(steps.of_other_states(view)),
        "loss_working": list(_loss_working(view)),
        "losses": tables.losses(view),
        "loss_charts": list(charts.loss_charts(view)),
        "secondary_steps": steps.of_secondary(view),
        "supports": tables.supports(view),
        "moment_charts": list(charts.moment_charts(view)),
        "moments": tables.moments(view),
        "balance": tables.balance(view),
        "load_drawing": drawings.equivalent_load_drawing(view),
        "equivalent": list(tables.equivalent(view)),
        "equivalent_working": working.equilibrium.worked.lines if working.equilibrium else (),
        "stress_charts": list(charts.stress_charts(view)),
        "stresses": tables.stresses(view),
        "combinations": combination_table(view),
        "scatter": working.scatter,
        "bare_ends": working.has_bare_ends,
        "has_joints": any(own.joints for own in working.tendons.values()),
        "slides_between_joints": any(own.joints and not own.is_bonded for own in working.tendons.values()),
        "governing": worked.fibres,
        "section_tables": section_tables(view) if worked.sections else [],
        "stress_steps": steps.at_sections(view, worked.stresses),
        "position_steps": list(steps.of_positions(view)),
        "covers": tables.covers(view),
        "cover": worked.cover,
        "factor_steps": steps.at_sections(view, worked.factors),
        "deflection_steps": steps.of_deflections(view),
        "factors": tables.factors(view),
        "unloaded": working.cracked,
        "uncracked": uncracked,
        "deflections": tables.deflections(view),
        "deflection_chart": charts.deflection_chart(view),
        "symbols": symbols(view) | {"limits": of_limits(checks.limits)},
        "checks": checks,
        "unruled": _unruled(view),
    }


def _loss_working(view: MemberView) -> Iterator[tuple[str, tuple[Line, ...]]]:
    """For an office's template that was written before there were `loss_steps`."""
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
