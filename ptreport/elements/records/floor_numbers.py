"""Which tendon of its mark each row of an inspector's report is, and which one a running number names."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from ptreport.core.errors import quoted, suggest
from ptreport.core.printing import plural
from ptreport.elements.records.floor_marks import FloorMarks
from ptreport.elements.records.floor_table import ReportEntry, running_number
from ptreport.elements.records.model import Disposition, Record
from ptreport.elements.records.table_cells import whole_number
from ptreport.elements.tendons.model import folded
from ptreport.rules.judge import Judge


def give_marks(entries: Sequence[ReportEntry], floor: FloorMarks) -> None:
    """Each entry gets its tendon's mark, or a fault. Those of replacements are left as they are."""
    entries = [entry for entry in entries if entry.replaces is None]
    entries, start_again = _without_repeats(entries)
    _mark_as_on_the_sheets(entries, floor)
    by_design: dict[str, list[ReportEntry]] = {}
    for entry in entries:
        by_design.setdefault(entry.design, []).append(entry)
    for design, own in by_design.items():
        _Tendons(design, floor, start_again=start_again).share_out(own)


def _mark_as_on_the_sheets(entries: Sequence[ReportEntry], floor: FloorMarks) -> None:
    """Where all numbers are those of the stressing sheets they name the tendons, so rows may be missing."""
    numbered = [(entry, whole_number(entry.number or "") or 0) for entry in entries]
    if all(entry.mark is None and number in floor.numbers[entry.design] for entry, number in numbered):
        for entry, number in numbered:
            entry.mark = floor.tendons[entry.design].marks[floor.numbers[entry.design].index(number)]


def _without_repeats(entries: Sequence[ReportEntry]) -> tuple[list[ReportEntry], bool]:
    """A number may come again for its tendon's next pour, or on another pour's sheet that counts afresh.

    Also tells whether the numbers start again so.
    """
    seen: dict[str, list[ReportEntry]] = {}
    kept, start_again = [], False
    for entry in entries:
        earlier = seen.setdefault(folded(entry.number), []) if entry.number else []
        for other in earlier:
            is_another_mark = other.design != entry.design
            if set(other.pours) & set(entry.pours) or (is_another_mark and other.table is entry.table):
                what = f"number {entry.number} is given twice, first in {other.seen_from(entry)}"
                remedy = "give each tendon its own, and keep one row for it"
                if len(entry.pours) > 1 and not is_another_mark:
                    remedy = "keep one row, or tell each row's pour in a column 'Pour'"
                entry.report("number", what, remedy)
                entry.mark = None
                break
            start_again |= is_another_mark
        else:
            earlier.append(entry)
            kept.append(entry)
    return kept, start_again


class _Tendons:
    """Those of one mark, with the row that each has in each pour."""

    def __init__(self, design: str, floor: FloorMarks, *, start_again: bool) -> None:
        self.design, self.marks, self.pours = design, floor.tendons[design].marks, floor.pours_of(design)
        self.start_again = start_again
        self.rows: dict[tuple[str, str], ReportEntry] = {}
        self.numbered: dict[str, str] = {}

    def share_out(self, entries: Sequence[ReportEntry]) -> None:
        """A row that names its tendon has it, then one whose number is known, and the rest go in order."""
        if all(whole_number(entry.number or "") is not None for entry in entries):
            entries = sorted(entries, key=lambda entry: int(entry.number or 0))
        plain = [entry for entry in entries if entry.mark is None]
        for entry in entries:
            if entry.mark:
                self._give(entry, entry.mark)
        for pour in self.pours:
            new = []
            for entry in (entry for entry in plain if entry.pours[0] == pour):
                if mark := self.numbered.get(folded(entry.number or "")):
                    self._give(entry, mark)
                else:
                    new.append(entry)
            free = (mark for mark in self.marks if (mark, pour) not in self.rows)
            for entry in new:
                if (mark := next(free, None)) is None:
                    self._report_surplus(entry)
                    break
                self._give(entry, mark)

    def _give(self, entry: ReportEntry, mark: str) -> None:
        for pour in entry.pours:
            if (first := self.rows.setdefault((mark, pour), entry)) is not entry:
                what = f"{quoted(mark)} is given twice, first in {first.seen_from(entry)}"
                entry.report("mark", what, "keep one row for each tendon and pour")
                entry.mark = None
                return
        entry.mark = mark
        if entry.number and not self.start_again:
            self.numbered.setdefault(folded(entry.number), mark)

    def _report_surplus(self, entry: ReportEntry) -> None:
        what = f"mark {quoted(self.design)} has more rows than its {plural(len(self.marks), 'tendon')}"
        remedy = "correct the mark, keep one row for a tendon that was pulled again, or correct the quantity"
        if len(entry.pours) > 1:
            remedy = (
                "if a tendon has a row for each pour, tell the pour in a column 'Pour'; or else " + remedy
            )
        entry.report("mark", what, remedy)


def under_own_marks(
    record: Record, entries: Sequence[ReportEntry], floor: FloorMarks, judge: Judge
) -> Record:
    """The record with each tendon that it names under its own mark. A reel may name all tendons of a mark."""
    numbered: dict[str, dict[str, None]] = {}
    for entry in entries:
        if entry.number and entry.mark and entry.replaces is None:
            numbered.setdefault(folded(entry.number), {})[entry.mark] = None
    dispositions: dict[str, Disposition] = {}
    new_marks = record.new_marks
    for key, disposition in record.dispositions.items():
        if (mark := _tendon_named(key, numbered, floor, judge)) in dispositions:
            raise judge.refuse(("dispositions", key), f"is the second one for {quoted(mark)}", "keep one")
        new_mark = mark if folded(new_marks.get(key, "")) == folded(key) else new_marks.get(key)
        dispositions[mark] = replace(disposition, new_mark=new_mark)
        for entry in (entry for entry in entries if entry.replaces == key):
            entry.mark = new_mark
            if entry.design != floor.design_of[mark]:
                entry.report(
                    "mark", f"is not the mark of {quoted(mark)}, which the row replaces", "correct it"
                )
                entry.mark = None

    def tendons(name: str) -> Sequence[str]:
        return floor.tendons[name].marks if name in floor.tendons else [floor.marks.get(folded(name), name)]

    reels = {
        name: replace(reel, marks=tuple(mark for written in reel.marks for mark in tendons(written)))
        for name, reel in record.reels.items()
    }
    return replace(record, dispositions=dispositions, reels=reels)


def _tendon_named(
    key: str, numbered: Mapping[str, Mapping[str, None]], floor: FloorMarks, judge: Judge
) -> str:
    design, mark = floor.designs.get(folded(key)), floor.marks.get(folded(key))
    by_number = list(numbered.get(folded(running_number(key)), ()))
    as_mark = [mark] if mark else floor.tendons[design].marks if design else []
    meant = list(dict.fromkeys([*as_mark, *by_number]))
    if len(meant) == 1:
        return meant[0]
    if not meant:
        what, remedy = f"there is no mark or running number {quoted(key)}", suggest(key, floor.design_of)
    elif as_mark and by_number:
        own = f"{design}-1" if mark == design else as_mark[0]
        what = f"could be the mark {quoted(key)}, or the running number of {quoted(by_number[0])}"
        remedy = f"name the tendon as in {quoted(own)}, or write 'No. {key}' for the number"
    else:
        what, remedy = "could be any of several tendons", f"name one, such as {quoted(meant[0])}"
    raise judge.refuse(("dispositions", key), what, remedy)
