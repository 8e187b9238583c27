"""The section that shows a last pull recovering a different part of each tendon's elastic shortening."""

from collections.abc import Iterator, Sequence

import numpy as np

from ptreport.elements.members.worked.forces import Cut, Sections
from ptreport.elements.members.worked.losses import LossesWorked, losses_at
from ptreport.elements.members.worked.primary import primary_stretches
from ptreport.elements.members.worked.pulls import FeltPulls, later_counts
from ptreport.elements.members.worked.stretches import first_largest
from ptreport.elements.members.worked.three_moments import spans_of
from ptreport.mechanics.beam import Field

# In Pa. A part below this hardly shows in a printed loss.
_NOTICEABLE = 1e5


def partial_recovery(sections: Sections, done: Sequence[LossesWorked]) -> LossesWorked | None:
    """The lines as far as the elastic shortening. None without such a place, or if one is `done`."""
    is_sequential = sections.analysis.member.losses.elastic_shortening == "sequential"
    if not is_sequential or any(own.is_partly_recovered for own in done):
        return None
    for name in dict.fromkeys(own.design for own in done):
        tendon = sections.steel[name]
        if tendon.bonded and len(tendon.cable.design.pulls) > 1 and (cut := _place(sections, name)):
            found = losses_at(sections, name, cut, with_coefficients=False)
            names = [line.name for line in found.losses]
            if found.is_partly_recovered:
                return found._replace(losses=found.losses[: names.index("Deltasigma_r") + 2])
    return None


def _place(sections: Sections, name: str) -> Cut | None:
    """Where the lesser of the recovered and the unrecovered part is largest."""
    tendon, prestressing = sections.steel[name], sections.analysis.prestressing
    ratio = tendon.strand.modulus / sections.analysis.concrete.modulus_at_transfer
    counts = later_counts(sections, name, tendon.cable.pulls[0].stop)
    whole = ratio * FeltPulls(sections, name, counts).compression
    left = np.mean([prestressing.shortened.unrecovered[name, mark] for mark in tendon.result.marks], axis=0)
    lesser: Field = np.minimum(left, whole - sections.losses[name].elastic) * tendon.present
    for cuts in _candidates(sections, lesser):
        parts = {cut: part for cut in cuts if (part := sections.reader(cut)(lesser)) > _NOTICEABLE}
        if parts:
            return first_largest(list(parts), parts.__getitem__)
    return None


def _candidates(sections: Sections, lesser: Field) -> Iterator[list[Cut]]:
    """First the lettered sections, then the points of the table of primary moments, and last any place."""
    yield [section.cut for section in sections.listed()]
    primary = sections.analysis.history["service"].forces("primary")
    rows = (row for span in spans_of(sections.frame) for row in primary_stretches(sections, span, primary))
    yield [cut for row in rows for cut in sections.cuts_of(row.stretch)]
    index = first_largest(range(lesser.size), lambda own: float(lesser.flat[own]))
    yield [sections.cut(float(sections.beam.x.flat[index]), before=False)]
