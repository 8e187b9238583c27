"""Elastic shortening by sequence, as a count of the pulls that each tendon feels after it is locked off."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from ptreport.core.words import Message
from ptreport.elements.members.effects import resultant
from ptreport.elements.members.shortening import pull_effects
from ptreport.elements.members.worked.forces import Read, Sections
from ptreport.elements.members.worked.section_lines import GROSS, MOST_TERMS, SectionLines
from ptreport.elements.members.worked.stretches import first_largest
from ptreport.elements.tendons.shortening import separate_pulls
from ptreport.mechanics.beam import Field

# A design, and the step that locks the pull off, counted from 1.
Pull = tuple[str, int]
Counts = Mapping[Pull, float]
_NONE = 1e-9


class PullAt(NamedTuple):
    """What one tendon's step adds at a section, and the mean `number` of such pulls that a tendon feels.

    `compression` is that of the concrete at the level of the design whose loss is wanted.
    `earlier` is the number between its first lock-off and its last, where that counts.
    """

    design: str
    step: int
    force: float
    primary: float
    secondary: float
    compression: float
    number: float
    earlier: float | None


class FeltPulls:
    """The pulls that shorten the tendons of one design: so many `counts` of each, and so many `earlier`."""

    def __init__(self, sections: Sections, name: str, counts: Counts, earlier: Counts | None = None) -> None:
        self.counts, self.earlier = counts, earlier or {}
        self._effects = {
            pull: pull_effects(sections.frame, sections.steel, *pull) for pull in {**self.earlier, **counts}
        }
        height, nothing = sections.steel[name].height, np.zeros_like(sections.frame.area)
        self._each = {
            pull: -resultant(effects, sections.frame).stress(height)
            for pull, effects in self._effects.items()
        }
        self.compression: Field = sum((n * self._each[pull] for pull, n in counts.items()), nothing)
        self.earlier_compression: Field = sum((n * self._each[p] for p, n in self.earlier.items()), nothing)

    def at(self, read: Read) -> tuple[PullAt, ...]:
        return tuple(
            PullAt(
                *pull,
                force=-read(primary.forces.axial),
                primary=read(primary.forces.moment),
                secondary=read(secondary.forces.moment),
                compression=read(self._each[pull]),
                number=self.counts.get(pull, 0.0),
                earlier=self.earlier.get(pull),
            )
            for pull, (primary, secondary) in self._effects.items()
        )


def compression_lines(lines: SectionLines, felt: FeltPulls) -> dict[str, Field]:
    """Add the compression from one pull and from all. Gives each sum's field, by its symbol."""
    pulls = felt.at(lines.sections.reader(lines.cut))
    if not pulls:
        return {}
    for number, pull in enumerate(pulls, 1):
        lines.know(f"Deltasigma_{number}", pull.compression, "concrete_stress")
    number, pull = first_largest(
        list(enumerate(pulls, 1)),
        lambda row: abs((row[1].number + (row[1].earlier or 0)) * row[1].compression),
    )
    lines.let(
        DeltaP=(pull.force, "force"), DeltaM_p=(pull.primary, "moment"), DeltaM_s=(pull.secondary, "moment")
    )
    moment = "(DeltaM_p + DeltaM_s)" if len(lines.sections.beam.supports) > 2 else "DeltaM_p"
    label = Message("Compression at the tendon from one pull of row {number}", number=number)
    lines.derive(f"Deltasigma_{number}", f"DeltaP / A + {moment} * e / I", "concrete_stress", label, GROSS)
    fields = {}
    if felt.counts:
        label = Message("Compression at the tendon from all later pulls")
        _add_up(lines, "sigma_cn", "n", [pull.number for pull in pulls], label)
        fields["sigma_cn"] = felt.compression
    if felt.earlier:
        label = Message("Compression at the tendon from the earlier pulls")
        _add_up(lines, "sigma_ce", "m", [pull.earlier or 0.0 for pull in pulls], label)
        fields["sigma_ce"] = felt.earlier_compression
    return fields


def _add_up(lines: SectionLines, name: str, symbol: str, counts: Sequence[float], label: Message) -> None:
    rows = {row: count for row, count in enumerate(counts, 1) if abs(count) > _NONE}
    if len(rows) > MOST_TERMS:
        total = sum(count * lines[f"Deltasigma_{row}"] for row, count in rows.items())
        lines.state(name, total, "concrete_stress", label, Message("Sum of the table"))
        return
    for row, count in rows.items():
        lines.know(f"{symbol}_{row}", count, "ratio")
    terms = " + ".join(f"{symbol}_{row} * Deltasigma_{row}" for row in rows)
    lines.derive(name, terms or "0", "concrete_stress", label)


def counts_between(sections: Sections, name: str, mark: str, step: int, place: float) -> Counts:
    """Those between one tendon's pull in this step and its pull before. `place` is that of a `Repull`."""
    operations = sections.analysis.prestressing.operations
    order = [(entry.tendon, entry.step, tendon) for entry in operations for tendon in entry.marks]
    cable = sections.steel[name].cable
    earlier, step = cable.pulls[step - 1].start, cable.pulls[step - 1].stop
    first, last = (order.index((name, own, mark)) for own in (earlier, step))
    before, now = (1 - 1 / separate_pulls(cable, own) for own in (earlier, step))
    counts: dict[Pull, float] = defaultdict(float, {(name, earlier): (1 - place) * before})
    for design, own, _ in order[first + 1 : last]:
        counts[design, own] += 1
    counts[name, step] += place * now
    return {pull: count for pull, count in counts.items() if count > _NONE}


def later_counts(sections: Sections, name: str, since: int) -> Counts:
    """Means over the design's tendons, from their lock-off in step `since`, counted from 1.

    Strands that are pulled one by one feel their own tendon's too.
    """
    cable = sections.steel[name].cable
    operations = sections.analysis.prestressing.operations
    counts: dict[Pull, float] = defaultdict(float)
    locked_off = 0
    for design, step, marks, _holds in operations:
        for _ in marks:
            felt = float(locked_off)
            if design == name and step >= since:
                others = 1 - 1 / separate_pulls(cable, step)
                felt += others / 2 if step == since else others - 1
                locked_off += step == since
            counts[design, step] += felt / cable.design.count
    return {pull: count for pull, count in counts.items() if count > _NONE}
