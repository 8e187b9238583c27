"""From a key path to its words, one part for each key or position.

A table of words is keyed by the end of a path, without ids and positions, and the longest match wins. So
`length` serves everywhere, and `spans.end` gives one key another meaning under one parent. Such words stand
for the parent too: `concrete.strength` reads "concrete strength", and not "concrete, concrete strength".
"""

from collections.abc import Collection, Mapping, Sequence
from typing import NamedTuple, TypeVar

from ptreport.core.errors import KeyPath
from ptreport.core.words import Message
from ptreport.reading.scalars import Schema
from ptreport.reading.schema import load_schema

T = TypeVar("T")
Words = Mapping[str, Message]


class Part(NamedTuple):
    """The words for the path up to `depth` keys. An `entry` is one of a list or a mapping."""

    words: str
    depth: int
    entry: bool = False


class PathStep(NamedTuple):
    """One key of a path. `keys` are those up to it that the schema names; an entry has its parent's."""

    key: str
    keys: tuple[str, ...]
    schema: Schema
    is_entry: bool
    number: int | None


class Vocabulary(NamedTuple):
    """The words for one schema. The name of a `silent` group adds nothing to that of a key below it."""

    schema: str
    keys: Words
    entries: Words
    positions: Mapping[str, Words]
    silent: Collection[str]

    def steps(self, path: KeyPath) -> list[PathStep]:
        """It follows a path that the schema does not know as well as it can."""
        schema, steps = load_schema(self.schema), list[PathStep]()
        for key in map(str, path):
            named, others = schema.get("properties", {}), schema.get("additionalProperties")
            is_position = key.isdecimal() and len(key) < 9 and not others
            is_entry = key not in named and (is_position or bool(others))
            schema = named.get(key) or (schema.get("items") if is_position else others) or {}
            keys = steps[-1].keys if steps else ()
            if not is_entry:
                keys += (key,)
            elif steps and steps[-1].is_entry:
                keys += ("*",)
            steps.append(PathStep(key, keys, schema, is_entry, int(key) + 1 if is_position else None))
        return steps

    def path(self, dotted: str) -> KeyPath:
        """A name may hold dots, as a mark does. It runs up to the next key that the schema knows."""
        path: list[str] = []
        last: PathStep | None = None
        for key in dotted.split("."):
            in_name = last and last.is_entry and last.number is None and len(path) > 2
            if last and in_name and key not in last.schema.get("properties", ()):
                path[-1] += f".{key}"
            else:
                path.append(key)
            last = self.steps(tuple(path))[-1]
        return tuple(path)

    def parts(self, path: KeyPath, names: Mapping[int, str]) -> list[Part]:
        """`names` has what to print for an entry's id, by its depth."""
        parts: list[Part] = []
        steps = self.steps(path)
        for depth, step in enumerate(steps, 1):
            if step.is_entry:
                words, names_its_list = self._entry(step, names.get(depth, step.key))
                covered = int(names_its_list)
            else:
                # A name that the schema does not know may be an id, and so has no words.
                found = longest_match(self.keys, step.keys) if step.schema else None
                words, covered = (found[0], found[1] - 1) if found else (spelt_out(step.key), 0)
                covered = covered or int(depth > 1 and steps[depth - 2].key in self.silent)
            if covered and parts and not parts[-1].entry:
                parts.pop()
            parts.append(Part(words, depth, step.is_entry))
        return parts

    def has_words_for_entries(self, keys: Sequence[str]) -> bool:
        return longest_match(self.entries, keys) is not None

    def _entry(self, step: PathStep, name: str) -> tuple[str, bool]:
        """Its words, and whether they say what it is an entry of."""
        meanings = longest_match(self.positions, step.keys)
        if meanings and step.key in meanings[0]:
            return meanings[0][step.key], step.number is None
        if found := longest_match(self.entries, step.keys):
            return Message(found[0].sentence, number=step.number or name, name=name), True
        return (name if step.number is None else Message("entry {number}", number=step.number)), False


def longest_match(table: Mapping[str, T], keys: Sequence[str]) -> tuple[T, int] | None:
    """What the table has for the longest end of these keys, and how many keys that is."""
    for start in range(len(keys)):
        if (key := ".".join(keys[start:])) in table:
            return table[key], len(keys) - start
    return None


def spelt_out(key: str) -> str:
    """For a key or a choice of another version."""
    return key.replace("_", " ")
