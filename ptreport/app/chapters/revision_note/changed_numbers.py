"""What a revision does to the crew's numbers, and to the other results."""

from typing import Any

from ptreport.app.chapters.revision_note.rows import holder_of
from ptreport.app.revisions.compare import Change, changed_results, is_headline, of_a_floor
from ptreport.app.revisions.crew.changes import crew_changes, readers
from ptreport.app.revisions.crew.numbers import crew_numbers
from ptreport.app.revisions.differences import Difference, is_number
from ptreport.app.revisions.snapshot import Snapshot
from ptreport.core.errors import KeyPath
from ptreport.core.printing import ABSENT, Printer
from ptreport.core.words import say, shown
from ptreport.document.package import raised
from ptreport.labels.names import NAMED, element_name
from ptreport.labels.paths import RESULTS, result_label
from ptreport.labels.values import result_words
from ptreport.pipeline.project import Project
from ptreport.pipeline.results import kind_of_result

# The crew's numbers tell these, and a study has its own chapter.
_TOLD_ELSEWHERE = {
    "tendons": ("steps", "marks", "quantities"),
    "beds": ("groups", "strand_count"),
    "walls": ("later_pulls",),
    "members": ("later_pulls",),
    "records": ("marks", "far_steps", "theoretical_total_elongation", "frictionless_total_elongation"),
}


def changed_crew_numbers(old: Snapshot, new: Snapshot) -> dict[str, list[Change]]:
    """By element. It is empty only if the crew has nothing to do otherwise."""
    before, after = map(crew_numbers, readers(old, new))
    groups: dict[str, list[Change]] = {}
    for section, name in after | before:
        was, now = before.get((section, name)), after.get((section, name))
        if section not in NAMED:
            owner, changes = say("All tendons"), list(crew_changes(was or {}, now or {}))
        else:
            owner = shown(element_name(holder_of(old, new, section, name), section, name))
            if was is None or now is None:
                changes = [Change(say("All are new") if was is None else say("All are withdrawn"), "", "")]
            else:
                changes = list(crew_changes(was, now))
        if changes:
            groups.setdefault(owner, []).extend(changes)
    return groups


def changed_other_results(old: Snapshot, new: Snapshot, printer: Printer) -> dict[str, list[Change]]:
    """By element, the headline results first. Long lists are left out."""
    groups: dict[str, list[Change]] = {}
    found = sorted(changed_results(old.results, new.results), key=_in_order)
    is_minor = of_a_floor(old.results, new.results)
    for path, before, after in found:
        if (
            len(path) < 3
            or path[0] not in NAMED
            or path[0] == "studies"
            or not is_headline(path)
            or is_minor(path)
        ):
            continue
        was, now = (_result_text(new.project, printer, path, value) for value in (before, after))
        if path[2] not in _TOLD_ELSEWHERE.get(str(path[0]), ()) and was and now and was != now:
            label = result_label(new.project, path)
            groups.setdefault(shown(label.owner), []).append(Change(label.own, was, now))
    return groups


def _in_order(change: Difference) -> tuple[int, int, bool]:
    """That of the chapters. The shorter its path, the more a result is a headline.

    A floor has many marks, which would crowd out its groups.
    """
    section = str(change.path[0])
    is_of_a_mark = section == "floors" and change.path[2:3] == ("tendons",)
    return list(NAMED).index(section) if section in NAMED else 0, len(change.path), is_of_a_mark


def _result_text(project: Project, printer: Printer, path: KeyPath, value: Any) -> str | None:
    """None for a group of results, and for a remark, which its chapter prints."""
    if value is None:
        return ABSENT
    if is_number(value):
        return printer.quantity(value, kind_of_result(path) or "ratio")
    if isinstance(value, bool) or (isinstance(value, str) and "enum" in RESULTS.steps(path)[-1].schema):
        return raised(result_words(project, path, value))
    return None
