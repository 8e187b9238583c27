"""What a record's checks, warnings and results say."""

from collections.abc import Mapping, Sequence

from ptreport.core.printing import Amount
from ptreport.core.units import Kind, System
from ptreport.core.words import Counted, Joined, Message, listed
from ptreport.elements.records.model import Disposition
from ptreport.elements.records.results import FarStep, MarkResult, OtherCalculated
from ptreport.mechanics.ends import End, PulledEnd
from ptreport.rules.check import Check
from ptreport.rules.places import Locator, by_name

# The key under which the place of a check names its tendon or strand.
MARK = "mark"
# And that under which it names one strand of a tendon.
STRAND = "strand"
LENGTH = "length_to_step"
# That under which the place of a mean names its design, in the record of a floor.
DESIGN = "design"
OF_ELONGATION = Locator("reading", "elongation", Message("elongation"))
OF_GAUGE_FORCE = Locator("reading", "gauge", Message("gauge force"))
BY_GAUGE = Locator("reading", "gauge", Message("by gauge"))
NEEDS_EVERY_TENDON = Message("needs every tendon of the group to be stressed")

ENDS: Mapping[PulledEnd, Message] = {
    "left": Message("left end"),
    "right": Message("right end"),
    "both": Message("both ends"),
}
_MOST_WARNINGS = 10


def at_mark(mark: str) -> Locator:
    return by_name(MARK, mark)


def of_design(design: str) -> Locator:
    return Locator(DESIGN, design, Message("mark {name}", name=design))


def at_strand(number: int) -> Locator:
    return Locator(STRAND, number, Message("strand {number}", number=number))


def over_length(steps: range, name: str | None = None) -> Locator:
    """The length that the steps of these indices stress. It goes by the number of the last."""
    words = Message("the length of steps {first} to {last}", first=steps.start + 1, last=steps.stop)
    if len(steps) == 1:
        words = Message("the length of step {number}", number=steps.stop)
    return Locator(LENGTH, steps.stop, name or words)


def strand_of(check: Check) -> int | None:
    return int(check.place[STRAND]) if STRAND in check.place else None


def mark_and_strand(mark: str, strand: int | None) -> str:
    return mark if strand is None else Joined([mark, at_strand(strand).words])


def numbered(name: str, mark: MarkResult) -> str:
    """A tendon's mark, with its running number if the record gives one."""
    if not mark.numbers:
        return name
    return Message("{mark} (No. {number})", mark=name, number=Joined(mark.numbers, " / "))


def at_end(end: End) -> Locator:
    return Locator("end", end, ENDS[end])


def over_tendons(count: int, owner: str | None = None) -> Locator:
    """The place of a mean. The `owner` is the member or wall that holds the tendons."""
    if owner:
        words = Counted("{count} tendon of {owner}", "{count} tendons of {owner}", count, owner=owner)
    else:
        words = Counted("{count} tendon", "{count} tendons", count)
    return Locator("tendons", count, words)


def at_best(outstanding: int) -> Locator:
    """For a mean that fails whatever the outstanding tendons will read."""
    return Locator(
        "outstanding", outstanding, Message("at best with {count} still to stress", count=outstanding)
    )


def disposition_text(disposition: Disposition, units: System) -> Message:
    """What was done about a tendon, when and why."""
    day, reason = disposition.date, disposition.reason
    if disposition.force is not None:
        force = Amount(disposition.force, "force", units)
        if day:
            return Message("Lift-off test on {date}, {force}: {reason}", date=day, force=force, reason=reason)
        return Message("Lift-off test, {force}: {reason}", force=force, reason=reason)
    if disposition.action == "replaced":
        if day:
            return Message("Replaced on {date}: {reason}", date=day, reason=reason)
        return Message("Replaced: {reason}", reason=reason)
    if disposition.action == "restressed":
        if day:
            return Message("Restressed on {date}: {reason}", date=day, reason=reason)
        return Message("Restressed: {reason}", reason=reason)
    if day:
        return Message("Accepted on {date}: {reason}", date=day, reason=reason)
    return Message("Accepted: {reason}", reason=reason)


def calculated_otherwise(found: Sequence[OtherCalculated], units: System) -> Message:
    """With the values of the mark that differs most."""
    worst = max(found, key=lambda each: abs(each.in_record - each.theoretical))
    text = Message(
        "the record’s calculated elongation is not this package’s on {marks}"
        " ({in_record} against {calculated} on {mark})",
        marks=listed(list(dict.fromkeys(each.mark for each in found)), 4),
        in_record=Amount(worst.in_record, "elongation", units),
        calculated=Amount(worst.theoretical, "elongation", units),
        mark=worst.mark,
    )
    if 2 * sum(each.is_anchor_set for each in found) > len(found):
        hint = Message("the difference is about the anchor set, which suggests another measuring basis")
        return Joined([text, hint], "; ")
    return text


def far_step_warnings(steps: Sequence[FarStep], units: System) -> list[Message]:
    """One for each of the first tendons, and one for the rest. The package lists them all."""
    by_mark: dict[str, list[FarStep]] = {}
    for step in steps:
        by_mark.setdefault(mark_and_strand(step.mark, step.strand), []).append(step)
    marks = list(by_mark)
    warnings = [
        Message(
            "tendon {mark} is far from its target: {steps}",
            mark=mark,
            steps=Joined((_far_step(step, units) for step in by_mark[mark]), "; "),
        )
        for mark in marks[:_MOST_WARNINGS]
    ]
    if rest := marks[_MOST_WARNINGS:]:
        warnings.append(Message("a step is also far from its target on {marks}", marks=listed(rest)))
    return warnings


def _far_step(step: FarStep, units: System) -> Message:
    def amount(value: float | None, kind: Kind) -> Amount | None:
        return None if value is None else Amount(value, kind, units)

    pull = {"step": step.step, "end": ENDS[step.end]}
    forces = {
        "force": amount(step.force_by_gauge, "force"),
        "target_force": amount(step.target_force, "force"),
    }
    elongations = {
        "elongation": amount(step.elongation, "elongation"),
        "target": amount(step.target_elongation, "elongation"),
    }
    if step.elongation is None:
        return Message(
            "step {step}, {end}, has a force by gauge of {force} against {target_force}", **pull, **forces
        )
    if step.force_by_gauge is None:
        return Message(
            "step {step}, {end}, has an elongation of {elongation} against {target}", **pull, **elongations
        )
    return Message(
        "step {step}, {end}, has a force by gauge of {force} against {target_force}"
        " and an elongation of {elongation} against {target}",
        **pull,
        **forces,
        **elongations,
    )
