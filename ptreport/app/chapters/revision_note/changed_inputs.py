"""The inputs that differ between two revisions, in words."""

from collections.abc import Iterator
from typing import Any

from ptreport.app.chapters.revision_note.rows import holder_of
from ptreport.app.revisions.compare import Change, Typed, changed_files, typed_inputs
from ptreport.app.revisions.differences import Difference, differences
from ptreport.app.revisions.snapshot import Snapshot
from ptreport.core.errors import KeyPath
from ptreport.core.printing import ABSENT, Printer
from ptreport.core.words import say
from ptreport.document.svg import shortened
from ptreport.labels.files import file_roles
from ptreport.labels.names import NAMED
from ptreport.labels.paths import INPUTS, input_label
from ptreport.labels.values import input_cell, plain_name
from ptreport.pipeline.project import Project
from ptreport.reading.tree import look_up

# Of a text that is printed in both wordings, and of any value.
LONGEST_TEXT, LONGEST_VALUE = 120, 300
# They name the revision, and are no change in it.
_OF_THE_ISSUE = (
    ("project", "revision"),
    ("project", "revisions"),
    ("project", "date"),
    ("report", "changes_since"),
)
# The entries of these lists stand in no order that matters.
_UNORDERED = ("waivers", "references")


def changed_inputs(old: Snapshot, new: Snapshot, printer: Printer) -> dict[str, list[Change]]:
    """By element. One that is added or removed has one line, and the project's own inputs come last."""
    groups: dict[str, list[Change]] = {}
    general: list[Change] = []
    for path, before, after in _differences(old.project, new.project):
        label = input_label(holder_of(old, new, path[0], path[1]) if path[1:] else new.project, path)
        if label.owner and len(path) == 2:
            what = say("Added") if before is None else say("Removed") if after is None else say("Changed")
            change = Change(what, "", "")
        else:
            was, now = (
                _words(p, printer, path, node) for p, node in ((old.project, before), (new.project, after))
            )
            if isinstance(before, Typed) and isinstance(after, Typed) and len(now) > LONGEST_TEXT:
                was, now = ABSENT, say("Reworded")
            elif was == now:
                now = say("{value}, with a difference that is not shown here", value=now)
            change = Change(label.own, was, now)
        owner = label._replace(parts=()).whole if label.owner else None
        (groups.setdefault(owner, []) if owner else general).append(change)
    general += _files(old.project, new.project)
    return groups | ({say("Project"): general} if general else {})


def _differences(old: Project, new: Project) -> Iterator[Difference]:
    before, after = (_comparable(project) for project in (old, new))
    for side, other in ((before, after), (after, before)):
        # A section that only one has is told entry by entry.
        side |= {key: {} for key, part in other.items() if key not in side and isinstance(part, dict)}
    for key in _UNORDERED:
        was, now = before.pop(key, []), after.pop(key, [])
        yield from (Difference((key, i), entry, None) for i, entry in enumerate(was) if entry not in now)
        yield from (Difference((key, i), None, entry) for i, entry in enumerate(now) if entry not in was)
    for path in dict.fromkeys(_listed_at(found.path, before, after) for found in differences(before, after)):
        yield Difference(path, look_up(before, path), look_up(after, path))


def _comparable(project: Project) -> dict[str, Any]:
    root: dict[str, Any] = typed_inputs(project)
    for group, key in _OF_THE_ISSUE:
        root.get(group, {}).pop(key, None)
    # Their order is that of the chapters.
    return {key: root[key] for key in (*NAMED, *root) if key in root}


def _listed_at(path: KeyPath, before: Any, after: Any) -> KeyPath:
    """A list of plain values, such as marks, is one input unless its entries have names of their own.

    So is a study, which changes nothing that is built.
    """
    if path[0] == "studies":
        return path[:2]
    step = INPUTS.steps(path)[-1]
    is_plain = any(isinstance(look_up(side, path), Typed) for side in (before, after))
    return path[:-1] if step.number and is_plain and not INPUTS.has_words_for_entries(step.keys) else path


def _words(project: Project, printer: Printer, path: KeyPath, node: Any) -> str:
    if node is None:
        return ABSENT if INPUTS.steps(path)[-1].is_entry else say("Not given")
    return shortened(input_cell(project, printer, path, _as_typed(node)), LONGEST_VALUE)


def _as_typed(node: Any) -> Any:
    if isinstance(node, dict):
        return {key: _as_typed(inner) for key, inner in node.items()}
    return [_as_typed(inner) for inner in node] if isinstance(node, list) else node.text


def _files(old: Project, new: Project) -> Iterator[Change]:
    roles = file_roles(old) | file_roles(new)
    for (name, *_), before, after in changed_files(old, new):
        what = say("{role} ({file})", role=roles[str(name)], file=plain_name(str(name)))
        if before and after:
            yield Change(what, ABSENT, say("Its content has changed"))
        else:
            yield Change(what, ABSENT, say("Added") if after else say("Removed"))
