"""The working of the live-load factors at decompression and at the first crack."""

from collections.abc import Iterator

import numpy as np

from ptreport.core.words import Message
from ptreport.elements.members.combined import NO_STRESS, TENSION
from ptreport.elements.members.effects import stress_from, worst
from ptreport.elements.members.frame import Fibre
from ptreport.elements.members.results import LoadFactor
from ptreport.elements.members.review import Review
from ptreport.elements.members.targets import MEMBER_SERVICE_COMBINATION
from ptreport.elements.members.topics.cracking import CRACKING
from ptreport.elements.members.worked.forces import AtSection, Cut, Sections
from ptreport.elements.members.worked.section_lines import GROSS, Acting, Pattern, SectionLines, worst_pattern
from ptreport.elements.members.worked.stresses import peak_cut
from ptreport.mechanics.beam import Field, Sampler

_UNLOADED = {
    "top": Message("Top fibre without live load"),
    "bottom": Message("Bottom fibre without live load"),
}


def factor_blocks(sections: Sections, review: Review) -> Iterator[AtSection]:
    """Each factor that the chapter gives, and the stress of a member that cracks without live load."""
    found, strength = review[CRACKING], review.concrete.tensile_strength
    limits = (
        (found.decompression, 0.0, "max(-sigma_0, 0) / sigma_q", Message("Load factor at decompression")),
        (
            found.cracking,
            strength,
            "max(f_ct - sigma_0, 0) / sigma_q",
            Message("Load factor at the first crack"),
        ),
    )
    for factor, limit, formula, label in limits:
        if factor:
            pattern = worst_pattern(TENSION, is_above=factor.fibre == "top")
            lines = _unloaded(sections, review, _cut(sections, review, factor, limit), factor.fibre)
            yield _factor(lines, factor.fibre, pattern, formula, label)
    if found.unloaded.value > strength:
        bare = review.under(MEMBER_SERVICE_COMBINATION)._replace(optional=())
        yield _unloaded(
            sections, review, peak_cut(sections, bare, found.unloaded, TENSION), found.unloaded.fibre
        ).block()
    lower, upper = found.uncracked_from, found.cracking
    if lower and upper and lower.load_factor < upper.load_factor:
        lines = _unloaded(
            sections, review, _cut(sections, review, lower, strength, relieves=True), lower.fibre
        )
        label = Message("Load factor that relieves the crack")
        yield _factor(lines, lower.fibre, "everywhere", "(f_ct - sigma_0) / sigma_q", label)


def _cut(
    sections: Sections, review: Review, factor: LoadFactor, limit: float, *, relieves: bool = False
) -> Cut:
    height = sections.frame.fibres[factor.fibre]
    margin = limit - stress_from(review.under(MEMBER_SERVICE_COMBINATION).fixed, height)
    live = [effect.forces.stress(height) for effect in review.history["service"].of("live")]

    def found(read: Sampler) -> Field:
        if relieves:
            return np.asarray(read(margin) / np.minimum(read(sum(live, 0 * height)), -NO_STRESS))
        raised = worst(read, 0 * height, live)
        return np.where(raised > NO_STRESS, read(margin).clip(0) / raised.clip(NO_STRESS), np.inf)

    return sections.giving(factor.x, factor.load_factor, found)


def _unloaded(sections: Sections, review: Review, cut: Cut, fibre: Fibre) -> SectionLines:
    lines = SectionLines(sections, cut)
    lines.let(f_ct=(review.concrete.tensile_strength, "concrete_stress"))
    service = Acting.under(review.factors[MEMBER_SERVICE_COMBINATION], "most")
    lines.act(service._replace(title=Message("Without live load"), live=None, clause=""))
    lines.fibre_stress(fibre, TENSION, _UNLOADED[fibre], name="sigma_0")
    return lines


def _factor(lines: SectionLines, fibre: Fibre, pattern: Pattern, formula: str, label: Message) -> AtSection:
    live = lines.live_moment(dict.fromkeys(lines.forces.live, 1.0), pattern)
    stress = f"-({live} * c / I)" if fibre == "top" else f"{live} * c / I"
    lines.derive("sigma_q", stress, "concrete_stress", Message("Stress there from the live loads"), GROSS)
    lines.derive("k_q", formula, "ratio", label)
    return lines.block()
