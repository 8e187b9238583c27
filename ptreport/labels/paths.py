"""The label of an input or a result, such as "Two-span beam, support 2: secondary moment"."""

from collections.abc import Sequence
from typing import NamedTuple

from ptreport.core.errors import KeyPath
from ptreport.core.words import Joined, Message, say, shown
from ptreport.labels.element_keys import ELEMENT_KEYS
from ptreport.labels.entries import INPUT_ENTRIES, POSITIONS, RESULT_ENTRIES
from ptreport.labels.floor_keys import FLOOR_KEYS, FLOOR_RESULT_KEYS
from ptreport.labels.names import NAMED, element_name
from ptreport.labels.project_keys import PROJECT_KEYS
from ptreport.labels.result_keys import RESULT_KEYS
from ptreport.labels.vocabulary import Part, Vocabulary
from ptreport.pipeline.project import Project

INPUTS = Vocabulary(
    "project",
    {**FLOOR_KEYS, **PROJECT_KEYS, **ELEMENT_KEYS},
    INPUT_ENTRIES,
    POSITIONS,
    silent=(
        "project",
        "report",
        "path",
        "concrete",
        "losses",
        "long_term",
        "contents",
        "section",
        "temperature",
        "solve",
    ),
)
RESULTS = Vocabulary(
    "results",
    {**FLOOR_RESULT_KEYS, **RESULT_KEYS},
    RESULT_ENTRIES,
    POSITIONS,
    silent=("quantities", "losses"),
)

_OF_MATERIAL = {
    "strands": Message("{property} of strand {name}"),
    "ducts": Message("{property} of duct {name}"),
    "jacks": Message("{property} of jack {name}"),
}


class Label(NamedTuple):
    """`owner` names the element or material, if the path lies in one. `parts` are the words below it."""

    path: KeyPath
    owner: str | None
    parts: Sequence[Part]

    @property
    def whole(self) -> str:
        """With its owner, and a capital letter."""
        if self.owner is None or not self.parts:
            return self.own if self.owner is None else shown(self.owner)
        if self.path[0] in _OF_MATERIAL and len(self.parts) == 1 and not self.parts[0].entry:
            sentence = _OF_MATERIAL[str(self.path[0])].sentence
            return capital(say(sentence, property=self.parts[0].words, name=self.path[1]))
        return _sentence([Part(self.owner, 2, entry=True), *self.parts])

    @property
    def own(self) -> str:
        """For a table that names the owner apart."""
        return capital(_sentence(self.parts))

    def below(self, depth: int) -> str:
        """The words for what follows the first keys of the path, as they stand inside a sentence."""
        return say(Joined(part.words for part in self.parts if part.depth > depth))


def input_label(project: Project, path: KeyPath) -> Label:
    """For a path in the project file."""
    names = {}
    if path[:1] == ("assumed",) and len(path) > 1:
        names[2] = f"‘{input_label(project, INPUTS.path(str(path[1]))).whole}’"
    return _label(project, path, INPUTS, names)


def result_label(project: Project, path: KeyPath) -> Label:
    """For a path in results.json."""
    if path[:1] == ("members",) and len(path) > 3 and path[1] in project.sections.get("members", ()):
        if path[2] == "tendons" and (title := project.title_of(f"tendons.{path[3]}")):
            return _with_part(_label(project, path, RESULTS, {}), title)
        if path[2] == "spans" and (bay := _bay(project, str(path[1]), str(path[3]))):
            return _with_part(_label(project, path, RESULTS, {}), bay)
    return _label(project, path, RESULTS, {})


def subject_label(project: Project, subject: str) -> str:
    """What a check is about, such as "Line 3, group top"."""
    return result_label(project, tuple(subject.split(".", 3))).whole


def _label(project: Project, path: KeyPath, words: Vocabulary, names: dict[int, str]) -> Label:
    parts = words.parts(path, names)
    if len(path) < 2 or path[0] not in NAMED:
        return Label(path, None, parts)
    owner = element_name(project, str(path[0]), str(path[1]))
    return Label(path, owner, [part for part in parts if part.depth > 2])


def _with_part(label: Label, words: str) -> Label:
    return label._replace(parts=[label.parts[0]._replace(words=words), *label.parts[1:]])


def _bay(project: Project, member: str, position: str) -> Message | None:
    """A member's results list its cantilevers among its spans."""
    given = project.sections["members"][member]
    bays = [Message("span {number}", number=number) for number in range(1, len(given.spans) + 1)]
    if given.cantilevers and given.cantilevers.left:
        bays.insert(0, Message("left cantilever"))
    if given.cantilevers and given.cantilevers.right:
        bays.append(Message("right cantilever"))
    return bays[int(position)] if position.isdecimal() and int(position) < len(bays) else None


def _sentence(parts: Sequence[Part]) -> str:
    """The place runs up to the last entry that has a key below it. A colon follows, unless it holds one."""
    words = [shown(part.words) for part in parts]
    keys = [index for index, part in enumerate(parts) if not part.entry]
    last = max((index for index, part in enumerate(parts[: max(keys, default=0)]) if part.entry), default=-1)
    place, what = ", ".join(words[: last + 1]), ", ".join(words[last + 1 :])
    if not place or ":" in place:
        return ", ".join(words)
    return say("{place}: {what}", place=place, what=what)


def capital(text: str) -> str:
    return text[:1].upper() + text[1:]
