"""The order in which tendons are stressed."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import zip_longest
from typing import NamedTuple

from ptreport.core.errors import InputError, Problem, quoted, suggest
from ptreport.elements.tendons.model import TENDONS, Tendon
from ptreport.elements.tendons.sequence_model import SEQUENCE, SequenceEntry
from ptreport.pipeline.graph import Inputs, Outcome, Published, Stage


class Operation(NamedTuple):
    """These tendons of one design, one after another, through one pull.

    `step` is the one that locks it off, and `holds` are those before it. They count from 1.
    """

    tendon: str
    step: int
    marks: tuple[str, ...]
    holds: tuple[int, ...] = ()

    @property
    def steps(self) -> tuple[int, ...]:
        return (*self.holds, self.step)

    @property
    def is_first(self) -> bool:
        return self.steps[0] == 1


ORDER: Published[tuple[Operation, ...]] = Published("sequence", (), Operation)


def _run(inputs: Inputs) -> Outcome[tuple[Operation, ...]]:
    tendons, sequence = inputs[TENDONS], inputs[SEQUENCE]
    if not sequence:
        own = [operations_of(SequenceEntry(tendon=name), tendons) for name in tendons]
        return Outcome(tuple(pull for pulls in zip_longest(*own) for pull in pulls if pull))
    if problems := [*_faults(sequence, tendons), *_empty_stages(sequence)]:
        raise InputError(problems)
    return Outcome(tuple(operation for entry in sequence for operation in operations_of(entry, tendons)))


def operations_of(entry: SequenceEntry, tendons: Mapping[str, Tendon]) -> list[Operation]:
    """None for a stage or a hold point."""
    if entry.tendon is None:
        return []
    tendon = tendons[entry.tendon]
    marks = entry.marks or tendon.all_marks(entry.tendon)
    return [
        Operation(entry.tendon, pull.stop, marks, tuple(range(pull.start + 1, pull.stop)))
        for pull in tendon.pulls
        if not entry.steps or pull.stop in entry.steps
    ]


def marks_in_order(order: Sequence[Operation], tendon: str) -> tuple[str, ...]:
    """The marks of one design, in the order of their first pull."""
    return tuple(mark for entry in order if entry.tendon == tendon and entry.is_first for mark in entry.marks)


def _empty_stages(sequence: Sequence[SequenceEntry]) -> Iterator[Problem]:
    """A stage names what follows it, so one that was typed after its tendons would name the wrong ones."""
    entries = [(index, entry) for index, entry in enumerate(sequence) if entry.hold is None]
    for (index, entry), following in zip_longest(entries, entries[1:]):
        if entry.stage and (following is None or following[1].stage):
            remedy = "list its tendons after it, or make it a hold point"
            yield Problem(("sequence", index, "stage"), "has no tendons", remedy)


def _faults(sequence: Sequence[SequenceEntry], tendons: Mapping[str, Tendon]) -> Iterator[Problem]:
    marks = {name: tendon.all_marks(name) for name, tendon in tendons.items()}
    done = {name: dict.fromkeys(marks[name], 0) for name in tendons}
    for index, entry in enumerate(sequence):
        if entry.tendon is None:
            continue
        stressing, reached = tendons[entry.tendon].stressing, done[entry.tendon]
        steps = entry.steps or range(1, len(stressing) + 1)
        for step in steps:
            for mark in entry.marks or marks[entry.tendon]:
                if mark not in reached:
                    what = f"{entry.tendon} has no mark {quoted(mark)}"
                    yield Problem(("sequence", index, "marks"), what, suggest(mark, reached))
                    return
                if step != reached[mark] + 1 or step > len(stressing):
                    due = (
                        f"step {reached[mark] + 1} comes next"
                        if reached[mark] < len(stressing)
                        else f"all {len(stressing)} are done"
                    )
                    what = f"names step {step} of {quoted(mark)}, but {due}"
                    yield Problem(("sequence", index), what, "list each step of each tendon once, in order")
                    return
                reached[mark] = step
        if not stressing[steps[-1] - 1].lock_off:
            what = f"ends with step {steps[-1]}, at which the jack still holds"
            yield Problem(("sequence", index, "steps"), what, "list the steps of a pull up to its lock-off")
            return
    for name, reached in done.items():
        if left := [mark for mark, step in reached.items() if step < len(tendons[name].stressing)]:
            what = f"leaves out step {reached[left[0]] + 1} of {name}, mark {quoted(left[0])}"
            yield Problem(("sequence",), what, "list every step of every tendon")


STAGE = Stage(ORDER, (TENDONS, SEQUENCE), _run)
