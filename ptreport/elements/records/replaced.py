"""A replaced tendon: the new one's rows take its place, and its own are set aside."""

from collections.abc import Collection, Mapping
from typing import TypeVar

from ptreport.core.errors import quoted
from ptreport.elements.records.model import Record
from ptreport.elements.tendons.model import folded
from ptreport.rules.judge import Judge

T = TypeVar("T")


def further_marks(record: Record) -> dict[str, str]:
    """By the old mark, those that the rows of new tendons have and the design has not."""
    return {old: new for old, new in record.new_marks.items() if folded(new) != folded(old)}


def refuse_taken_marks(record: Record, marks: Collection[str], judge: Judge) -> None:
    taken = set(map(folded, marks)) if record.new_marks else set()
    for old, new in further_marks(record).items():
        if folded(new) in taken:
            what = f"the new tendon's mark {quoted(new)} is that of another tendon"
            raise judge.refuse(("dispositions", old), what, "give it its own under 'new_mark'")
        taken.add(folded(new))


def in_place(record: Record, by_mark: Mapping[str, T]) -> dict[str, T]:
    """What the record says of the tendons that are in the structure, by the design's marks."""
    further = further_marks(record)
    old_of = {new: old for old, new in further.items()}
    return {old_of.get(mark, mark): value for mark, value in by_mark.items() if mark not in further}


def taken_out(record: Record, by_mark: Mapping[str, T]) -> dict[str, T]:
    return {mark: by_mark[mark] for mark in further_marks(record) if mark in by_mark}


def joined_remarks(record: Record, remarks: Mapping[str, str]) -> dict[str, str]:
    """Those on a new tendon follow those on the old one, after the new mark."""
    joined = dict(remarks)
    for old, new in further_marks(record).items():
        if new in joined:
            joined[old] = "; ".join(filter(None, [joined.get(old), f"{new}: {joined.pop(new)}"]))
    return joined
