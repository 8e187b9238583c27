"""The value of an input or a result as the package prints it: in its units, and choices in words."""

import posixpath
import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import Any

from ptreport.core.errors import InputError, KeyPath
from ptreport.core.printing import ABSENT, Printer
from ptreport.core.units import Kind, QuantityError, kind_named
from ptreport.core.words import say, shown
from ptreport.labels.choices import CHOICES
from ptreport.labels.names import rule_title
from ptreport.labels.paths import INPUTS, RESULTS, capital, input_label, result_label, subject_label
from ptreport.labels.vocabulary import longest_match, spelt_out
from ptreport.materials.catalogue import CATALOGUE
from ptreport.pipeline.project import Project
from ptreport.reading.files import FileError
from ptreport.reading.scalars import OfStrength, Schema, other_form, read_scalar
from ptreport.reading.strength_classes import ClassStrength

MOST_LISTED = 12
_RADIANS = re.compile("(?<!g)rad")
_MONTHS_OR_YEARS = re.compile(r"[\d.\s]+(?P<unit>month|year)s?")


def choice_words(keys: Sequence[str], choice: str) -> str:
    """`keys` lead to the choice. The last of them is enough."""
    found = longest_match(CHOICES, (*keys, choice))
    return shown(found[0]) if found else spelt_out(choice)


def scalar_words(printer: Printer, keys: Sequence[str], text: str, schema: Schema) -> str:
    """One value as it was typed. Text that is no number, date or choice stays as it is."""
    try:
        value = read_scalar(text, schema)[1]
    except QuantityError:
        return text
    if isinstance(value, bool):
        return choice_words(keys, str(value).lower())
    if isinstance(value, OfStrength):
        return say("{share} of the tensile strength", share=printer.given(value.share, "percent"))
    if other := other_form(value):
        return printer.given(*other)
    if isinstance(value, ClassStrength):
        return f"{value.name} ({printer.given(value, 'concrete_stress')})"
    if isinstance(value, float):
        kind = kind_named(schema.get("x-quantity")) or "ratio"
        if kind == "days" and (long := _MONTHS_OR_YEARS.fullmatch(text.strip())):
            return _long_time(printer, value, in_years=long["unit"] != "month")
        return printer.given(value, "degrees" if kind == "angle" and not _RADIANS.search(text) else kind)
    if "enum" in schema or f"{keys[-1]}.{value}" in CHOICES:
        return choice_words(keys, value)
    return shown(value).replace("\n", " ")


def _long_time(printer: Printer, time: float, *, in_years: bool) -> str:
    """In the unit that it was typed in, since nobody knows a year as 365.25 days."""
    count = printer.convert(time, "days") / 365.25 * (1 if in_years else 12)
    number = printer.trimmed(count, 3)
    if number == "1":
        return say("1 year") if in_years else say("1 month")
    return say("{number} years", number=number) if in_years else say("{number} months", number=number)


def quantity_words(printer: Printer, text: str, kind: Kind | None) -> str:
    """A value of this kind as it was typed. What cannot be read as one stays as it is."""
    schema = {"type": "number"} if kind in ("ratio", "count") else {"type": "string", "x-quantity": kind}
    return scalar_words(printer, ("",), text, schema) if kind else text


def input_words(project: Project, printer: Printer, path: KeyPath, node: Any) -> str:
    """A part of the project's tree. A group of inputs gives each of its values after its label."""
    step = INPUTS.steps(path)[-1]
    if isinstance(node, str):
        schema = step.schema
        # A lone value may stand for a list of one, or for one key of a mapping.
        if "x-short" in schema:
            return input_words(project, printer, (*path, schema["x-short"]), node)
        return _typed_words(project, printer, path, node, schema.get("items", schema))
    if isinstance(node, list) and all(isinstance(item, str) for item in node):
        items = [input_words(project, printer, (*path, index), item) for index, item in enumerate(node)]
        more = len(items) - MOST_LISTED
        first = "; ".join(items[:MOST_LISTED])
        return say("{names} and {count} more", names=first, count=more) if more > 0 else first
    return "; ".join(_entries(project, printer, path, node, len(path)))


def input_cell(project: Project, printer: Printer, path: KeyPath, node: Any) -> str:
    """With a capital letter, unless it starts with a name or a unit."""
    words, schema = input_words(project, printer, path, node), INPUTS.steps(path)[-1].schema
    is_choice = ("enum" in schema and path[-1] != "gauge_unit") or schema.get("type") == "boolean"
    is_group = isinstance(node, dict) or (
        isinstance(node, list) and not all(isinstance(n, str) for n in node)
    )
    return capital(words) if is_choice or is_group else words


def count_values(node: Any) -> int:
    """How many a part of the tree holds."""
    if isinstance(node, dict | list):
        return sum(map(count_values, node.values() if isinstance(node, dict) else node))
    return 1


def result_words(project: Project, path: KeyPath, value: str | bool) -> str:
    """A result that is no number."""
    step, text = RESULTS.steps(path)[-1], str(value).lower() if isinstance(value, bool) else value
    if isinstance(value, bool) or "enum" in step.schema or "boolean" in step.schema.get("type", ""):
        return choice_words(step.keys, text)
    if step.keys[-1] == "rule":
        return shown(rule_title(project, text))
    if step.keys[-1] == "subject":
        return subject_label(project, text)
    return project.called(f"tendons.{text}") if step.keys[-1] == "tendon" else shown(text)


def written_subject(project: Project, written: str) -> str:
    """A subject as a waiver gives it: whole, without its section, or as a pattern."""
    if "*" in written:
        return say("all that it names")
    for subject in (written, *(f"{section}.{written}" for section in reversed(list(project.sections)))):
        section, name, *_ = (*subject.split(".", 2), "")
        if name in project.sections.get(section, ()):
            return subject_label(project, subject)
    return written


def plain_name(written: str) -> str:
    """A file without its folder."""
    return posixpath.basename(written.replace("\\", "/"))


def _entries(project: Project, printer: Printer, path: KeyPath, node: Any, depth: int) -> Iterator[str]:
    for key, inner in node.items() if isinstance(node, dict) else enumerate(node):
        below = (*path, key)
        is_entry = INPUTS.steps(below)[-1].is_entry
        is_group = isinstance(inner, dict) or (isinstance(inner, list) and count_values(inner) > len(inner))
        if is_group and (key in INPUTS.silent or (isinstance(inner, list) and not is_entry)):
            yield from _entries(project, printer, below, inner, depth)
            continue
        label, value = input_label(project, below).below(depth), input_words(project, printer, below, inner)
        if isinstance(inner, str) or ";" not in value:
            yield say("{input}: {value}", input=label, value=value or ABSENT)
        else:
            yield f"{label} ({value})"


def _typed_words(project: Project, printer: Printer, path: KeyPath, text: str, schema: Schema) -> str:
    """Text that names something is printed as that thing is."""
    keys = INPUTS.steps(path)[-1].keys
    key = ".".join(keys[-2:])
    if not schema:
        return text
    if schema.get("x-open") == "code":
        # A study may try a pack that cannot be opened.
        with suppress(FileError, InputError, QuantityError):
            return shown(
                project.library.open(read_scalar(text, schema)[1], project.source.spot(path)[0]).title
            )
    if "x-open" in schema or keys[-1] in ("include", "changes_since"):
        return plain_name(text)
    if schema.get("x-refers") == "tendons":
        return project.called(f"tendons.{text}")
    if schema.get("x-refers") == "catalogue" and text in CATALOGUE:
        return shown(CATALOGUE[text]["description"])
    if key == "waivers.rule":
        return shown(rule_title(project, text))
    if key == "waivers.subject" or (key == "notes.chapter" and "." in text):
        return written_subject(project, text)
    if key == "studies.vary":
        return input_label(project, INPUTS.path(text)).whole
    if key in ("studies.report", "solve.result"):
        return result_label(project, RESULTS.path(text)).whole
    return scalar_words(printer, keys, text, schema)
