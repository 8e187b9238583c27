"""Which of an element's numbers for the crew differ between two revisions."""

from collections.abc import Iterator, Mapping, Sequence

from ptreport.app.revisions.compare import Change
from ptreport.app.revisions.crew.floors import marks_named, of_floor
from ptreport.app.revisions.crew.reader import Alike, CrewNumber, RevisionReader
from ptreport.app.revisions.crew.tendons import PLACING
from ptreport.app.revisions.snapshot import Snapshot
from ptreport.core.printing import ABSENT
from ptreport.core.words import say
from ptreport.document.package import lowered
from ptreport.document.svg import shortened
from ptreport.pipeline.results import WORKING
from ptreport.reading.tree import look_up

MOST_OF_A_SERIES, LONGEST_TEXT = 4, 200

# By label.
Numbers = Mapping[str, CrewNumber]


def readers(old: Snapshot, new: Snapshot) -> list[RevisionReader]:
    in_feet = new.project.report.feet_and_inches
    both_rounded = all(WORKING in side.results for side in (old, new))
    return [RevisionReader(side, in_feet, both_rounded) for side in (old, new)]


def floor_changes(old: Snapshot, new: Snapshot, name: str) -> Iterator[Change]:
    """Of a floor that both revisions have."""
    found = (of_floor(r, name, look_up(r.revision.results, ("floors", name))) for r in readers(old, new))
    return crew_changes(*({number.label: number for number in side if number.text} for side in found))


def crew_changes(was: Numbers, now: Numbers) -> Iterator[Change]:
    """A mark that comes or goes has one line, and so have the numbers that change alike."""
    before, after = (dict.fromkeys(n.mark for n in side.values() if n.mark) for side in (was, now))
    if added := [mark for mark in after if mark not in before]:
        yield Change(marks_named(added), ABSENT, say("Added"))
    if gone := [mark for mark in before if mark not in after]:
        yield Change(marks_named(gone), ABSENT, say("Removed"))
    single: dict[object, tuple[Change, list[Alike]]] = {}
    by_series: dict[str, list[tuple[float, Change]]] = {}
    for label, number in {**was, **now}.items():
        old, new = was.get(label), now.get(label)
        if (old and new and old.text == new.text) or (number.mark in before) != (number.mark in after):
            continue
        change = Change(
            label, *(shortened(side.text or "", LONGEST_TEXT) if side else ABSENT for side in (old, new))
        )
        if number.series is not None:
            moved = abs(new.value - old.value) if old and new else -1.0
            by_series.setdefault(number.series, []).append((moved, change))
        elif number.alike:
            key = number.alike.topic, old and old.text, new and new.text
            single.setdefault(key, (change, []))[1].append(number.alike)
        else:
            single[label] = change, []
    for change, alike in single.values():
        if len(alike) > 1:
            of_all = alike[0].of_all if len(alike) == len(after) - len(added) else None
            change = change._replace(what=of_all or alike[0].label([each.name for each in alike]))
        yield change
    for series, changes in by_series.items():
        yield from _of_series(series, changes)


def _of_series(series: str, changes: Sequence[tuple[float, Change]]) -> Iterator[Change]:
    if len(changes) <= MOST_OF_A_SERIES:
        yield from (change for _, change in changes)
        return
    moved, largest = max(changes, key=lambda pair: pair[0])
    terms = {"series": series, "count": len(changes), "one": lowered(largest.what)}
    if series == PLACING and moved > 0:
        yield largest._replace(what=say("{series}: {count} changes. The largest: {one}", **terms))
    else:
        yield largest._replace(what=say("{series}: {count} changes. One of them: {one}", **terms))
