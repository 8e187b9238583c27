"""The entries of Zia's table of relaxation factors that a member's tendons use."""

from ptreport.codes.zia.tables import c_entries
from ptreport.elements.members.worked.forces import Sections
from ptreport.materials.model import DEFAULT_RELAXATION, RelaxationClass

# The factor at each stress ratio, by the class of the steel.
RelaxationEntries = dict[RelaxationClass, dict[float, float]]


def relaxation_entries(sections: Sections) -> RelaxationEntries:
    """A bonded tendon takes its factor place by place, and an unbonded one at its mean stress."""
    given = sections.analysis.member.losses.long_term
    if given.method != "zia" or given.C is not None:
        return {}
    ratios: dict[RelaxationClass, list[float]] = {}
    for name, tendon in sections.steel.items():
        ratio = sections.stress(name, "seated") / tendon.strand.tensile_strength
        used = ratio[tendon.present > 0].tolist() if tendon.bonded else [tendon.mean(ratio)]
        ratios.setdefault(tendon.strand.relaxation or DEFAULT_RELAXATION, []).extend(used)
    found = {steel: c_entries(min(used), max(used), steel) for steel, used in ratios.items()}
    return {steel: entries for steel, entries in found.items() if entries}
