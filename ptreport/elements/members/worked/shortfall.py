"""The stress that a tendon has lost when its next pull comes, which widens the schedule's limits."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ptreport.core.formula import Line, Working
from ptreport.core.words import Message
from ptreport.elements.members.placed import Placed
from ptreport.elements.members.worked.forces import Cut, Sections
from ptreport.elements.members.worked.means import MeanAlong, mean_along
from ptreport.elements.members.worked.pulls import FeltPulls, PullAt, compression_lines, counts_between
from ptreport.elements.members.worked.section_lines import SectionLines
from ptreport.elements.members.worked.stretches import Interval, first_largest
from ptreport.elements.tendons.later_pulls import LaterPull, LaterPulls
from ptreport.elements.tendons.take_up import TakeUp, take_up

# The schedule's shortfall comes from a diagram in straight pieces, and this one from the member's mesh.
_SAME = 5e-3


class Shortfall(NamedTuple):
    """Of one tendon between the step that it last locked off, `before`, and its pull in `step`.

    `local` works one value of the `mean` that `lines` take.
    """

    design: str
    mark: str
    before: int
    step: int
    cut: Cut
    pulls: tuple[PullAt, ...]
    local: tuple[Line, ...]
    mean: MeanAlong
    lines: tuple[Line, ...]


def governing_shortfall(sections: Sections, later: Sequence[LaterPull]) -> Shortfall | None:
    """That of the pull which reads most above its target, of those that met no shortfall left by another."""
    tendons = {tendon.cable.name: tendon.result for tendon in sections.steel.values()}
    rows = [
        (take_up(tendons[pull.tendon], pull, pull.detail[0])[0], pull.detail[0].place)
        for pull in LaterPulls(tendons, later).noticeable
    ]
    rows.sort(key=lambda pair: round(pair[0].target - pair[0].reading, 9))
    return next((found for row, place in rows for found in _worked(sections, row, place)), None)


def _worked(sections: Sections, row: TakeUp, place: float) -> Iterator[Shortfall]:
    """In each place of the design that gives the schedule's value."""
    for name, tendon in sections.steel.items():
        if tendon.cable.name != row.tendon or row.shortfall <= 0:
            continue
        felt = FeltPulls(sections, name, counts_between(sections, name, row.mark, row.step, place))
        part = _taking_up(tendon, row) if tendon.bonded else None
        mean = mean_along(sections, name, "sigma_cn", "concrete_stress", felt.compression, part)
        working = Working(
            E_p=(tendon.strand.modulus, "modulus"),
            E_ci=(sections.analysis.concrete.modulus_at_transfer, "modulus"),
            sigma_cn=(mean.mean, "concrete_stress"),
        )
        label = Message("Mean shortfall of stress before the pull")
        shortfall = working.derive("Deltasigma_s", "(E_p / E_ci) * sigma_cn", "stress", label)
        if mean.rows and math.isclose(shortfall, row.shortfall, rel_tol=_SAME):
            cut = _cut(sections, mean)
            lines = SectionLines(sections, cut)
            lines.let(e=(lines.forces.steel[name].eccentricity, "dimension"))
            compression_lines(lines, felt)
            pulls = felt.at(sections.reader(cut))
            before = tendon.cable.pulls[row.step - 1].start
            yield Shortfall(name, row.mark, before, row.step, cut, pulls, lines.take(), mean, working.take())


def _taking_up(tendon: Placed, row: TakeUp) -> Interval:
    path, reach = tendon.cable.path, (row.designed + row.shortened) / 2
    if row.end == "left":
        return Interval(tendon.start, tendon.start + path.plan_at(reach))
    return Interval(tendon.start + path.plan_at(max(path.length - reach, 0.0)), tendon.end)


def _cut(sections: Sections, mean: MeanAlong) -> Cut:
    """The point of the table with the most compression, among the listed sections if any is one."""
    points = {
        cut: value
        for row in mean.rows
        for cut, value in zip(sections.cuts_of(row.stretch), row.values, strict=True)
    }
    return first_largest(sections.rather_listed(points), points.__getitem__)
