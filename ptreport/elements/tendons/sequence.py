"""The order in which tendons are stressed."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from ptreport.core.errors import InputError, Problem, quoted, suggest
from ptreport.elements.tendons.model import TENDONS, Tendon
from ptreport.elements.tendons.sequence_model import SEQUENCE
from ptreport.pipeline.graph import Inputs, Outcome, Published, Stage


class Operation(NamedTuple):
    """These tendons of one design, one after another, through one step (counted from 1)."""

    tendon: str
    step: int
    marks: tuple[str, ...]


ORDER: Published[tuple[Operation, ...]] = Published("sequence", (), Operation)


def _run(inputs: Inputs) -> Outcome[tuple[Operation, ...]]:
    tendons, sequence = inputs[TENDONS], inputs[SEQUENCE]
    marks = {name: tendon.all_marks(name) for name, tendon in tendons.items()}
    if not sequence:
        order = [
            Operation(name, step, marks[name])
            for step in range(1, max(len(tendon.stressing) for tendon in tendons.values()) + 1)
            for name, tendon in tendons.items()
            if step <= len(tendon.stressing)
        ]
        return Outcome(tuple(order))
    by_entry = [
        [
            Operation(entry.tendon, step, entry.marks or marks[entry.tendon])
            for step in entry.steps or range(1, len(tendons[entry.tendon].stressing) + 1)
        ]
        for entry in sequence
    ]
    if problems := list(_faults(by_entry, tendons, marks)):
        raise InputError(problems)
    return Outcome(tuple(operation for entry in by_entry for operation in entry))


def marks_in_order(order: Sequence[Operation], tendon: str) -> tuple[str, ...]:
    """The marks of one design, in the order of their first pull."""
    return tuple(
        mark for entry in order if entry.tendon == tendon and entry.step == 1 for mark in entry.marks
    )


def _faults(
    by_entry: list[list[Operation]], tendons: Mapping[str, Tendon], marks: Mapping[str, tuple[str, ...]]
) -> Iterator[Problem]:
    done = {name: dict.fromkeys(marks[name], 0) for name in tendons}
    for index, entry in enumerate(by_entry):
        for operation in entry:
            steps, reached = len(tendons[operation.tendon].stressing), done[operation.tendon]
            for mark in operation.marks:
                if mark not in reached:
                    what = f"{operation.tendon} has no mark {quoted(mark)}"
                    yield Problem(("sequence", index, "marks"), what, suggest(mark, reached))
                    return
                if operation.step != reached[mark] + 1 or operation.step > steps:
                    due = (
                        f"step {reached[mark] + 1} comes next"
                        if reached[mark] < steps
                        else f"all {steps} are done"
                    )
                    what = f"names step {operation.step} of {quoted(mark)}, but {due}"
                    yield Problem(("sequence", index), what, "list each step of each tendon once, in order")
                    return
                reached[mark] = operation.step
    for name, reached in done.items():
        if left := [mark for mark, step in reached.items() if step < len(tendons[name].stressing)]:
            what = f"leaves out step {reached[left[0]] + 1} of {name}, mark {quoted(left[0])}"
            yield Problem(("sequence",), what, "list every step of every tendon")


STAGE = Stage(ORDER, (TENDONS, SEQUENCE), _run)
