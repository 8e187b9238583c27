"""The working of each stress that is checked, and of those at the positions that the engineer names."""

from collections.abc import Iterable, Iterator

import numpy as np

from ptreport.core.words import Message
from ptreport.elements.members import targets
from ptreport.elements.members.combined import TENSION, Combined, Peak, Sign
from ptreport.elements.members.effects import worst
from ptreport.elements.members.frame import Fibre
from ptreport.elements.members.review import Review
from ptreport.elements.members.topics.decompression import DECOMPRESSION, DUCT_LOADINGS
from ptreport.elements.members.topics.fibres import FibreStress
from ptreport.elements.members.topics.steel import stress_in_service
from ptreport.elements.members.worked.forces import AtSection, Cut, Sections
from ptreport.elements.members.worked.section_lines import GROSS, Acting, Pattern, SectionLines, worst_pattern
from ptreport.rules.check import Check
from ptreport.rules.places import Bound
from ptreport.rules.targets import Target

_BOUNDS: dict[object, Bound] = {"lower": "lower", "upper": "upper"}


def on_target(checks: Iterable[Check], target: Target) -> Iterator[tuple[Check, float, float]]:
    """One check for each place, since several rules may limit one value; with that value and its x."""
    found = (check for check in checks if check.detail and check.detail.target is target)
    for check in {tuple(check.place.items()): check for check in found}.values():
        yield check, check.value or 0.0, float(check.place.get("x", 0.0))


def peak_cut(sections: Sections, combined: Combined, peak: Peak, sign: Sign) -> Cut:
    stress = combined.envelope(combined.frame.fibres[peak.fibre], sign)
    return sections.giving(peak.x, sign * peak.value, stress)


def fibre_block(sections: Sections, review: Review, stress: FibreStress) -> AtSection:
    """Its last line is the value of the check."""
    label, sign, loading, bound, peak = stress
    combined = review.under(loading)
    lines = SectionLines(
        sections, peak_cut(sections, combined.bounds()[bound] if bound else combined, peak, sign)
    )
    lines.act(Acting.under(review.factors[loading], worst_pattern(sign, is_above=peak.fibre == "top"), bound))
    lines.fibre_stress(peak.fibre, sign, label)
    return lines.block()


def check_blocks(sections: Sections, review: Review, checks: list[Check]) -> Iterator[AtSection]:
    """For these checks beside the ducts, of precompression and of the tendons' stress."""
    for target, loading in DUCT_LOADINGS.items():
        for check, value, x in on_target(checks, target):
            yield _beside_duct(sections, review, loading, check, value, x)
    for _, value, x in on_target(checks, targets.MEMBER_PRECOMPRESSION):
        yield _precompression(sections, review, value, x)
    for check, value, x in on_target(checks, targets.MEMBER_TENDON_STRESS):
        yield _tendon_stress(sections, review, check, value, x)


def _beside_duct(
    sections: Sections, review: Review, loading: targets.Loading, check: Check, value: float, x: float
) -> AtSection:
    name, bound = str(check.place["tendon"]), _BOUNDS.get(check.place.get("prestress"))
    tendon, frame, margin = sections.steel[name], sections.frame, review[DECOMPRESSION]
    way, reach = 1 if check.place["side"] == "above" else -1, tendon.radius or 0.0
    height = (tendon.centre + way * (reach + (margin.value if margin else 0.0))).clip(frame.bottom, frame.top)
    stress = review.under(loading).bounds()[bound].envelope(height, TENSION)
    cut = sections.giving(x, value, lambda read: np.where(read(tendon.present) > 0.5, stress(read), np.inf))
    lines, read = SectionLines(sections, cut), sections.reader(cut)
    lines.let(
        e=(lines.forces.steel[name].eccentricity, "dimension"),
        e_d=(read(tendon.centre - tendon.height), "dimension"),
        d_d=(2 * reach, "dimension"),
    )
    beyond = ["d_d / 2"] if reach else []
    if margin:
        if margin.terms:
            lines.adopt(margin._replace(name="c_d"))
        else:
            lines.state("c_d", margin.value, margin.kind, margin.label, margin.reference)
        beyond.append("c_d")
    level = (" + " if way > 0 else " - ").join(["e + e_d" if abs(lines["e_d"]) > 1e-9 else "e", *beyond])
    face: Fibre = "top" if way > 0 else "bottom"
    if abs(read(height - frame.fibres[face])) < 1e-6:
        lines.to_fibre(face)
        level = f"min({level}, c)" if way > 0 else f"max({level}, -c)"
    y = lines.derive("y", level, "dimension", Message("Level beside the duct, above the centroid"))
    lines.act(Acting.under(review.factors[loading], worst_pattern(TENSION, is_above=y > 0), bound))
    label = Message("{title}: {place}", title=check.title, place=check.where)
    lines.derive("sigma", "-(M * y / I + P / A)", "concrete_stress", label, GROSS)
    return lines.block()


def _precompression(sections: Sections, review: Review, value: float, x: float) -> AtSection:
    stress = -review.history["service"].forces("primary").axial / sections.frame.area
    lines = SectionLines(sections, sections.giving(x, value, lambda read: read(stress)))
    lines.act(Acting(Message("Effective prestress"), "service"))
    lines.lines.pop()
    lines.derive("sigma_cp", "P / A", "concrete_stress", Message("Min precompression"), GROSS)
    return lines.block()


def _tendon_stress(sections: Sections, review: Review, check: Check, value: float, x: float) -> AtSection:
    name = str(check.place["tendon"])
    tendon, (always, live) = sections.steel[name], stress_in_service(review, name)
    cut = sections.giving(x, value, lambda read: worst(read, always, live))
    lines = SectionLines(sections, cut)
    steel = lines.forces.steel[name]
    lines.let(
        sigma_ps=(steel.stresses["seated"], "stress"),
        Deltasigma_el=(steel.elastic, "stress"),
        Deltasigma_lt=(steel.long_term, "stress"),
        e=(steel.eccentricity, "dimension"),
        E_p=(tendon.strand.modulus, "modulus"),
        E_c=(review.concrete.modulus, "modulus"),
    )
    stress = "sigma_ps - Deltasigma_el - Deltasigma_lt"
    if tendon.bonded and (added := _added_after_transfer(lines, review, is_above=steel.eccentricity > 0)):
        lines.derive("DeltaM", added, "moment", Message("Moment added after transfer"))
        stress += " - (E_p / E_c) * (DeltaM * e / I)"
    lines.derive(
        "sigma_p", stress, "stress", Message("{title}: {place}", title=check.title, place=check.where)
    )
    return lines.block()


def _added_after_transfer(lines: SectionLines, review: Review, *, is_above: bool) -> str:
    factors = review.factors[targets.MEMBER_SERVICE_COMBINATION]
    early, dead = lines.dead_loads("transfer"), lines.dead_loads("service")
    live = lines.live_moment(factors.live, worst_pattern(TENSION, is_above=is_above))
    if factors.permanent["dead"] == 1:
        return " + ".join(filter(None, [*dead[len(early) :], live]))
    total = " + ".join(filter(None, [lines.times("gamma_g", factors.permanent["dead"], dead), live]))
    return " - ".join([total or "0", *early])


def position_block(sections: Sections, review: Review, cut: Cut) -> AtSection:
    """Both fibres at transfer and in service, with the mean prestress."""
    lines = SectionLines(sections, cut)
    transfer = review.factors[targets.MEMBER_TRANSFER_COMBINATION]
    service = review.factors[targets.MEMBER_SERVICE_COMBINATION]
    states = [(Message("At transfer"), Acting.under(transfer, "most"))]
    patterns: dict[Pattern, Message] = {"most": Message("In service")}
    if lines.forces.live:
        patterns = {
            "most": Message("In service, max live moment"),
            "least": Message("In service, min live moment"),
        }
    states += [(title, Acting.under(service, pattern)) for pattern, title in patterns.items()]
    for title, acting in states:
        lines.act(acting)
        lines.fibre_stress("top", TENSION, Message("{state}: top", state=title))
        lines.fibre_stress("bottom", TENSION, Message("{state}: bottom", state=title))
    return lines.block()
