"""A chapter for each beam or slab strip."""

from collections.abc import Iterator
from typing import Any

from ptreport.core.formula import Line
from ptreport.document.package import Chapter, Package, loss_methods
from ptreport.elements.members import charts as member_charts
from ptreport.elements.members import tables as member_tables
from ptreport.elements.members.drawings import elevation, equivalent_load_drawing, section_drawing
from ptreport.elements.members.results import MEMBER_RESULTS, MemberResult
from ptreport.elements.members.targets import (
    MEMBER_FREQUENT_DUCT_TENSION,
    MEMBER_PRECOMPRESSION,
    MEMBER_SPAN_OVER_DEFLECTION,
    MEMBER_SUSTAINED_DUCT_TENSION,
    MEMBER_SUSTAINED_TENSION,
    MEMBER_SUSTAINED_ZONE_TENSION,
    MEMBER_TENDON_STRESS,
)
from ptreport.mechanics.section import CrossSection

_TOPICS = {
    "decompression": (
        MEMBER_SUSTAINED_TENSION,
        MEMBER_SUSTAINED_ZONE_TENSION,
        MEMBER_SUSTAINED_DUCT_TENSION,
        MEMBER_FREQUENT_DUCT_TENSION,
    ),
    "precompression": (MEMBER_PRECOMPRESSION,),
    "tendon stress in service": (MEMBER_TENDON_STRESS,),
    "deflection": (MEMBER_SPAN_OVER_DEFLECTION,),
}


def chapters(package: Package, working: None) -> Iterator[Chapter]:
    for name, result in package[MEMBER_RESULTS].items():
        yield Chapter("member", f"Member {name}", [f"members.{name}"], _context(package, name, result))


def _context(package: Package, name: str, result: MemberResult) -> dict[str, Any]:
    analysis, printer, brief = result.detail.analysis, package.printer, package.detail == "summary"
    member, concrete, unloaded = analysis.member, analysis.concrete, result.detail.unloaded
    shortening, long_term = loss_methods(member.losses)
    by_section: dict[CrossSection, list[str]] = {}
    for bay in analysis.frame.bays:
        by_section.setdefault(bay.section, []).append(bay.name)
    sizes = {shape.section(): shape.inner_sizes for shape in (member.section, *member.sections) if shape}
    lower, upper = result.uncracked_from, result.cracking
    checks = package.checks_of.get(f"members.{name}", [])
    judged = {check.detail.target for check in checks if check.detail} | {
        MEMBER_SUSTAINED_TENSION for c in checks if c.rule == "decompression"
    }
    return {
        "description": member.description,
        "facts": [
            ("Type", member.type.replace("_", " ").replace(" way", "-way")),
            ("Exposure", member.exposure),
            ("Concrete strength", printer.given(concrete.strength, "concrete_stress")),
            (
                "At transfer",
                printer.given(concrete.strength_at_transfer, "concrete_stress")
                if concrete.strength_at_transfer
                else "not given",
            ),
            ("Modulus", printer.quantity(concrete.modulus, "modulus")),
            ("At transfer", printer.quantity(concrete.modulus_at_transfer, "modulus")),
            ("Tensile strength", printer.quantity(concrete.tensile_strength, "concrete_stress")),
            ("Unit weight", printer.quantity(concrete.unit_weight, "unit_weight")),
        ],
        "elevation": elevation(analysis, printer),
        "section_drawings": [
            section_drawing(section, spans * (len(by_section) > 1), sizes[section], printer)
            for section, spans in by_section.items()
        ],
        "sections": member_tables.sections(package, result),
        "loads": member_tables.loads(package, result),
        "concrete": concrete.working,
        "method": member.losses.long_term.method,
        "shortening_method": shortening,
        "long_term_method": long_term
        + (
            f" of {printer.given(member.losses.long_term.loss, 'stress')}"
            if member.losses.long_term.loss is not None
            else ""
        ),
        "loss_working": list(_loss_working(package, result)),
        "losses": member_tables.losses(package, result),
        "loss_charts": [] if brief else list(member_charts.loss_charts(package, result)),
        "supports": member_tables.supports(package, result),
        "moment_charts": [] if brief else list(member_charts.moment_charts(package, analysis)),
        "moments": member_tables.moments(package, result),
        "balance": member_tables.balance(package, result),
        "load_drawing": None
        if brief
        else equivalent_load_drawing(analysis.frame, result.detail.loads_by_curve, printer),
        "equivalent": list(member_tables.equivalent(package, result)),
        "stress_charts": list(member_charts.stress_charts(package, name, analysis)),
        "stresses": member_tables.stresses(package, result),
        "scatter": analysis.prestress.scatter,
        "bare_ends": not analysis.checked.all(),
        "governing": result.detail.governing,
        "factors": member_tables.factors(package, result),
        "unloaded": unloaded if unloaded.value > concrete.tensile_strength else None,
        "uncracked": (lower.load_factor, upper.load_factor)
        if lower and upper and lower.load_factor < upper.load_factor
        else None,
        "deflections": member_tables.deflections(package, result),
        "deflection_chart": None if brief else member_charts.deflection_chart(package, analysis),
        "checks": package.checks(f"members.{name}"),
        "unruled": [topic for topic, targets in _TOPICS.items() if not judged.intersection(targets)],
    }


def _loss_working(package: Package, result: MemberResult) -> Iterator[tuple[str, tuple[Line, ...]]]:
    for name, stages in list(result.detail.analysis.prestress.stages.items())[
        : None if package.detail == "full" else member_charts.MOST_TENDONS
    ]:
        where = "with stresses averaged over its length"
        if stages.shown_at is not None:
            where = (
                f"at x = {package.printer.quantity(stages.shown_at, 'length')},"
                " where its long-term loss is largest"
            )
        yield f"Tendon {name}, {where}", stages.working
        if stages.non_linear:
            at = package.printer.quantity(stages.non_linear.x, "length")
            yield f"Tendon {name}, at x = {at}, where creep is furthest from linear", stages.non_linear.lines
