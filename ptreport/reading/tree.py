"""YAML as plain containers that remember where each entry stands.

Every scalar stays text, and the schema types it later. That avoids YAML 1.1's guesses, by which
revision `1.10` is 1.1, `010` is 8 and `no` is false.
"""

import re
from typing import Any

import yaml

from ptreport.core import limits
from ptreport.core.errors import KeyPath, Place, Problem, quoted, refuse, suggest
from ptreport.core.words import Message

# File name relative to the project's folder, line, column. A plain tuple, since there are many.
Spot = tuple[str, int, int]

_Loader = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
_CUT_TEXT = re.compile(r"""[ -]*\w+: +[^"'#\s{\[][^#]*(?<! ) #([0-9].*)""")
_NULLS = frozenset(("", "~", "null", "Null", "NULL"))


class Mapping(dict[str, Any]):
    __slots__ = ("spots",)

    def __init__(self) -> None:
        self.spots: dict[str, Spot] = {}

    def put(self, key: str, value: Any, spot: Spot) -> None:
        self[key], self.spots[key] = value, spot

    def clone(self) -> "Mapping":
        twin = Mapping()
        twin.update(self)
        twin.spots.update(self.spots)
        return twin


class Sequence(list[Any]):
    __slots__ = ("spots",)

    def __init__(self) -> None:
        self.spots: list[Spot] = []

    def add(self, value: Any, spot: Spot) -> None:
        self.append(value)
        self.spots.append(spot)

    def clone(self) -> "Sequence":
        twin = Sequence()
        twin.extend(self)
        twin.spots.extend(self.spots)
        return twin


def child_key(node: Any, key: str | int) -> Any:
    """`key` as `node` indexes it, or None if there is no such entry."""
    if isinstance(node, dict):
        return str(key) if str(key) in node else None
    if isinstance(node, list) and str(key).isdecimal() and len(str(key)) < 9:
        return int(key) if int(key) < len(node) else None
    return None


def spot_of(tree: Any, path: KeyPath, fallback: Spot) -> Spot:
    """Where the deepest existing part of `path` stands."""
    for step in path:
        if (key := child_key(tree, step)) is None:
            break
        fallback, tree = tree.spots[key], tree[key]
    return fallback


def look_up(tree: Any, path: KeyPath) -> Any:
    for step in path:
        if (key := child_key(tree, step)) is None:
            return None
        tree = tree[key]
    return tree


def find_path(tree: Any, dotted: str) -> KeyPath | None:
    """The keys that a dotted path names, if they exist."""
    path, _, rest = _follow(tree, dotted)
    return None if rest else path


def path_remedy(tree: Any, dotted: str) -> str:
    """How to mend a dotted path that `find_path` did not find."""
    path, node, rest = _follow(tree, dotted)
    where = f"'{'.'.join(map(str, path))}'" if path else "the top level"
    if isinstance(node, list):
        return f"{where} has {len(node)} positions, counted from 0"
    if isinstance(node, dict):
        return f"{where} has no {quoted(rest[0])}: {suggest(rest[0], node)}"
    return f"{where} has nothing below it"


def _follow(tree: Any, dotted: str) -> tuple[KeyPath, Any, list[str]]:
    path: list[str | int] = []
    rest = dotted.split(".")
    while rest:
        # A mark may hold dots, so the longest run of parts that is a key wins.
        runs = ((n, child_key(tree, ".".join(rest[:n]))) for n in range(min(len(rest), 8), 0, -1))
        count, key = next(((n, key) for n, key in runs if key is not None), (0, None))
        if key is None:
            break
        path.append(key)
        tree, rest = tree[key], rest[count:]
    return tuple(path), tree, rest


def with_value(tree: Any, path: KeyPath, value: Any, spot: Spot) -> Any:
    """A copy of `tree` with `value` at `path`. A list grows by one position at a time."""
    if not path:
        return value
    step, rest = str(path[0]), path[1:]
    if isinstance(tree, Sequence) or (tree is None and step.isdecimal()):
        items = tree.clone() if tree is not None else Sequence()
        if child_key(items, step) is None:
            if step != str(len(items)):
                raise IndexError(step)
            items.add(None, spot)
        items[int(step)] = with_value(items[int(step)], rest, value, spot)
        if not rest:
            items.spots[int(step)] = spot
        return items
    entries = tree.clone() if isinstance(tree, Mapping) else Mapping()
    inner = with_value(entries.get(step), rest, value, spot)
    entries.put(step, inner, entries.spots.get(step, spot) if rest else spot)
    return entries


def cut_by_comment(text: str, file: str) -> list[Problem]:
    """Warnings for text such as `title: Pier #3`, which YAML ends at the #."""
    remedy = Message("put the whole text in quotes, or a space after the #")
    return [
        Problem(
            (),
            Message("{text} is read as a comment and left out", text=quoted("#" + match[1])),
            remedy,
            Place(file, number, match.start(1)),
        )
        for number, line in enumerate(text.split("\n"), 1)
        if " #" in line and (match := _CUT_TEXT.match(line))
    ]


def parse(text: str, file: str, problems: list[Problem]) -> Mapping:
    """The file's top-level mapping. Repeated keys are added to `problems`; worse faults raise."""
    try:
        return _Composer(text, file, problems).document()
    except yaml.MarkedYAMLError as error:
        raise _syntax_error(error, text, file) from None
    except (yaml.reader.ReaderError, UnicodeError):
        odd = (n for n, line in enumerate(text.split("\n"), 1) if not line.expandtabs().isprintable())
        what = "the file holds a control character"
        raise refuse((), what, "delete it, or save the file as UTF-8", Place(file, next(odd, 1), 1)) from None


class _Composer:
    def __init__(self, text: str, file: str, problems: list[Problem]) -> None:
        self.next_event: Any = _Loader(text).get_event
        self.file, self.problems = file, problems
        self.anchors: dict[str, tuple[Any, int]] = {}
        self.count = 0

    def document(self) -> Mapping:
        self.next_event()
        root = None
        if type(self.next_event()) is yaml.DocumentStartEvent:
            root = self.node(self.next_event(), ())
            self.next_event()
            if type(event := self.next_event()) is yaml.DocumentStartEvent:
                raise self.refusal(event, (), "a second document starts here", "delete the '---'")
        if not isinstance(root, Mapping):
            what = "the file holds no 'key: value' lines"
            raise refuse((), what, "start from an example with 'ptreport init'", Place(self.file, 1, 1))
        return root

    def node(self, event: Any, path: KeyPath) -> Any:
        kind, counted = type(event), self.count
        self.count += 1
        if kind is yaml.AliasEvent:
            if event.anchor not in self.anchors:
                what = f"the alias *{event.anchor} has no finished anchor before it"
                raise self.refusal(event, path, what, "define it above, or put the text in quotes")
            value, size = self.anchors[event.anchor]
            self.count += size
        elif event.tag:
            raise self.refusal(event, path, "YAML tags are not read", "delete the tag, or quote the text")
        elif kind is yaml.ScalarEvent:
            value = None if not event.style and event.value in _NULLS else event.value
        elif len(path) >= limits.NESTING:
            what = f"the file nests deeper than {limits.NESTING} levels"
            raise self.refusal(event, (), what, "look for brackets that are not closed")
        else:
            value = self.mapping(path) if kind is yaml.MappingStartEvent else self.sequence(path)
        if self.count > limits.VALUES:
            what = f"the file holds more than {limits.VALUES} values, with aliases expanded"
            raise self.refusal(event, (), what, "split the project")
        if event.anchor and kind is not yaml.AliasEvent:
            self.anchors[event.anchor] = value, self.count - counted
        return value

    def sequence(self, path: KeyPath) -> Sequence:
        items = Sequence()
        while type(event := self.next_event()) is not yaml.SequenceEndEvent:
            items.add(self.node(event, (*path, len(items))), self.spot(event))
        return items

    def mapping(self, path: KeyPath) -> Mapping:
        entries = Mapping()
        merged: list[Any] = []
        while type(event := self.next_event()) is not yaml.MappingEndEvent:
            if type(event) is not yaml.ScalarEvent:
                raise self.refusal(event, path, "a key must be plain text", "put quotes around it")
            key = event.value
            value = self.node(self.next_event(), (*path, key))
            if key == "<<":
                merged += value if isinstance(value, Sequence) else [value]
                if not all(isinstance(source, Mapping) for source in merged):
                    raise self.refusal(event, path, "'<<' takes only mappings", "write '<<: *anchor'")
            elif key not in entries:
                entries[key], entries.spots[key] = value, self.spot(event)
            elif len(self.problems) < limits.PROBLEMS:
                what = f"{quoted(key)} is given twice, first on line {entries.spots[key][1]}"
                self.problems.append(Problem((*path, key), what, "keep one", Place(*self.spot(event))))
        for source in merged:
            for key in [key for key in source if key not in entries]:
                entries.put(key, source[key], source.spots[key])
        return entries

    def spot(self, event: Any) -> Spot:
        mark = event.start_mark
        return self.file, mark.line + 1, mark.column + 1

    def refusal(self, event: Any, path: KeyPath, what: str, remedy: str) -> Exception:
        return refuse(path, what, remedy, Place(*self.spot(event)))


def _syntax_error(error: yaml.MarkedYAMLError, text: str, file: str) -> Exception:
    mark = error.problem_mark or error.context_mark
    line, column = (mark.line + 1, mark.column + 1) if mark else (1, 1)
    lines = text.split("\n")
    source = lines[min(line, len(lines)) - 1]
    remedy = "check the indentation, brackets and quotes; quote text that holds ': ' or ' #'"
    if "nesting" in str(error.problem):
        remedy = f"it nests deeper than {limits.NESTING} levels: look for brackets that are not closed"
    elif "\t" in source:
        remedy = "indent with spaces, not tabs"
    elif source.startswith(("<<<<<<<", "=======", ">>>>>>>")) or "\n<<<<<<< " in text:
        remedy = "finish the git merge: the file still holds conflict markers"
    elif any(quote in source for quote in "“”‘’"):
        remedy = "replace the typographic quotes with straight ones"
    elif "\\" in source:
        remedy = "write paths with forward slashes, or in single quotes"
    begun = error.context_mark
    start = f" (in what begins on line {begun.line + 1})" if begun and begun.line + 1 != line else ""
    return refuse((), f"this is not valid YAML: {error.problem}{start}", remedy, Place(file, line, column))
