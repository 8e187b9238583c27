"""What differs between two revisions: inputs, results in engineering units, and verdicts."""

import hashlib
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, NamedTuple

from ptreport.app.revisions.differences import Difference, differences, is_number
from ptreport.core.errors import KeyPath, dotted, printable
from ptreport.core.printing import FIGURE_SPACE, Printer, plain_text, plural
from ptreport.core.units import Kind, kind_named
from ptreport.pipeline.project import Project
from ptreport.pipeline.results import WORKING, kind_of_result
from ptreport.reading.scalars import Schema, other_form, read_scalar
from ptreport.reading.schema import load_schema
from ptreport.reading.tree import look_up

if TYPE_CHECKING:
    from ptreport.app.revisions.snapshot import Snapshot

NONE = "(none)"
_NOT_RESULTS = (
    "format",
    "verdict",
    "complete",
    "program",
    "input",
    "warnings",
    "unchecked",
    "checks",
    WORKING,
)
# A package of version 1.0.0 lacks these keys, which is no change of a result. Each stands under its holder,
# where * is any id or position, since an old key or an id may have the same name.
_SINCE_1_0 = {
    "tendons.*.steps.*": ("lock_off", "total_expected", "anchors"),
    "tendons.*.steps.*.ends.*": ("jack_force", "expected", "dead_end_slip", "concrete_shortening"),
    "tendons.*.quantities": ("cut_lengths",),
    "sequence.*": ("holds",),
    "walls.*": ("later_pulls",),
    "beds.*.groups.*.card.*": ("stopped_by", "capped_by"),
    "members.*": ("later_pulls", "at", "states"),
    "records.*": ("design_mu", "mu_differs", "far_steps", "overloaded", "calculated_differs"),
    "records.*.marks.*": (
        "remarks",
        "dead_end_slip",
        "strands",
        "lengths",
        "broken",
        "replacement",
        "numbers",
    ),
    "friction_tests.*": ("mu_differs",),
}
# Long lists, of which only the number of changed values is told.
_TABLES = (
    "stations",
    "states",
    "placing",
    "equivalent_loads",
    "card",
    "rings",
    "rows",
    "sequence",
    "elastic_shortening",
    "outstanding",
)


# Values that follow from one that is listed.
_FOLLOWING = frozenset(
    (
        "limits",
        "reading",
        "total_limits",
        "total_reading",
        "total_at_jack",
        "elongation_from_datum",
        "elongation_after_seating",
        "datum_pressure",
        "jacked",
        "jack_stress",
        "max_at",
        "moving_length",
        "inversion_point",
        "corrections",
        "totals",
    )
)
# The headlines of each mark, group and pour of a floor.
_OF_FLOORS = {
    "tendons": ("effective_force", "status"),
    "groups": ("required", "provided", "status", "needed", "precompression"),
    "pours": (
        "strand_length",
        "mass",
        "stressing_anchors",
        "intermediate_anchors",
        "couplers",
        "fixed_anchors",
    ),
}


class Change(NamedTuple):
    what: str
    old: str
    new: str


class MovedCheck(NamedTuple):
    """`key` is that of `checks_by_key`. None stands for a revision that lacks the check."""

    key: tuple[str, str, int]
    old: dict[str, Any] | None
    new: dict[str, Any] | None


@dataclass(frozen=True)
class Changes:
    """In the terminal's words. The package words them anew, from the two revisions."""

    old: "Snapshot"
    new: "Snapshot"
    inputs: tuple[Change, ...]
    results: tuple[Change, ...]
    checks: tuple[Change, ...]

    def as_text(self) -> str:
        parts = {"Inputs": self.inputs, "Checks": self.checks, "Results": self.results}
        if floors := tuple(_floor_changes(self.old, self.new)):
            parts["For the crew"] = floors
        if not any(parts.values()):
            return "No changes."
        lines = []
        for title, changes in parts.items():
            lines.append(f"{title}:" if changes else f"{title}: no changes")
            lines += [
                f"  {what}: {old} -> {new}" if old else f"  {what}: {new}" for what, old, new in changes
            ]
        return "\n".join(printable(plain_text(line.replace(FIGURE_SPACE, " "))) for line in lines)


@dataclass(frozen=True)
class Typed:
    """An input: equal to another of the same value, however each was written."""

    value: Any
    text: str = field(compare=False)


def compare(old: "Snapshot", new: "Snapshot") -> Changes:
    inputs = [
        Change(dotted(path), _shown(a), _shown(b))
        for path, a, b in differences(typed_inputs(old.project), typed_inputs(new.project))
    ]
    inputs += (
        Change(f"file {path[0]}", *(f"content {digest}" if digest else NONE for digest in (before, after)))
        for path, before, after in changed_files(old.project, new.project)
    )
    return Changes(
        old,
        new,
        tuple(inputs),
        tuple(_result_changes(old.results, new.results, Printer(new.project.units))),
        tuple(verdict_changes(old.results, new.results, Printer(new.project.units))),
    )


def _floor_changes(old: "Snapshot", new: "Snapshot") -> Iterator[Change]:
    """They stand for the results of each mark's design, which are only counted."""
    before, after = (side.project.sections.get("floors", {}) for side in (old, new))
    for name in (name for name in after if name in before):
        from ptreport.app.revisions.crew.changes import floor_changes

        yield from (c._replace(what=f"floors.{name}: {c.what}") for c in floor_changes(old, new, name))


def typed_inputs(project: Project) -> Any:
    """The project's tree, with its defaults, and with each value as a `Typed`."""
    # Included files and tables are in the tree already, so moving an entry between them changes nothing.
    root = {
        key: value for key, value in project.source.tree.items() if key not in ("include", "tendon_tables")
    }
    typed = _typed(root, load_schema("project"))
    for floor in typed.get("floors", {}).values():
        floor.pop("schedule", None)
    return typed


def _typed(node: Any, schema: Schema) -> Any:
    if isinstance(node, str) and "x-short" in schema:
        node = {schema["x-short"]: node}
    elif isinstance(node, str) and "items" in schema:
        node = [node]
    if isinstance(node, list):
        return [_typed(item, schema["items"]) for item in node]
    if isinstance(node, dict):
        properties = schema.get("properties", {})
        filled = schema["listed"] | node
        return {
            key: _typed(inner, properties.get(key) or schema["additionalProperties"])
            for key, inner in filled.items()
        }
    value = read_scalar(node, schema)[1]
    number, kind = other_form(value) or (value, None)
    return Typed((kind, f"{number:.10g}") if isinstance(number, float) else value, node)


def _shown(value: Any) -> str:
    if isinstance(value, Typed):
        return " ".join(value.text.split())
    if isinstance(value, dict | list):
        entries = (
            [f"{key}: {_shown(inner)}" for key, inner in value.items()]
            if isinstance(value, dict)
            else map(_shown, value)
        )
        text = ", ".join(entries)
        return f"{{{text}}}" if len(text) <= 110 else f"{{{text[:105]} ...}}"
    return NONE if value is None else str(value)


def changed_files(old: Project, new: Project) -> Iterator[Difference]:
    """Files whose content is not in the tree: records, points, rule packs and pictures."""

    def contents(project: Project) -> dict[str, str]:
        in_tree = {project.source.main, *_files_in(project.source.tree)}
        return {
            name: hashlib.sha256(file.data.replace(b"\r\n", b"\n")).hexdigest()[:8]
            for name, file in project.source.inputs.items()
            if name not in in_tree
        }

    return differences(contents(old), contents(new))


def _files_in(node: Any) -> set[str]:
    if not isinstance(node, dict):
        return set()
    return {spot[0] for spot in node.spots.values()}.union(*map(_files_in, node.values()))  # type: ignore[attr-defined]


def changed_results(old: dict[str, Any], new: dict[str, Any]) -> Iterator[Difference]:
    """Without the checks, and without the keys that only a later version has."""
    sides = [{key: value for key, value in side.items() if key not in _NOT_RESULTS} for side in (old, new)]
    for found in differences(sides[0], sides[1]):
        if old.get("program") == new.get("program") or found.old is not None or not _is_since_1_0(found.path):
            yield found


def _is_since_1_0(path: KeyPath) -> bool:
    holders = (holder.split(".") for holder, keys in _SINCE_1_0.items() if path[-1] in keys)
    return any(
        len(holder) == len(path) - 1
        and all(part in ("*", key) for part, key in zip(holder, path, strict=False))
        for holder in holders
    )


def is_headline(path: KeyPath) -> bool:
    """False for a value of a long list, and for one that follows from another."""
    return not any(key in _TABLES or key in _FOLLOWING for key in (path[0], *path[2:]))


def of_a_floor(old: dict[str, Any], new: dict[str, Any]) -> Callable[[KeyPath], str | None]:
    """Gives the floor for a result that its numbers for the crew tell, or that leads to a headline of it."""
    homes: dict[str, str] = {}
    for side in (old, new):
        for name in floors if isinstance(floors := side.get("floors"), dict) else ():
            plain = look_up(side, (WORKING, "floors", name, "plain"))
            homes |= {str(design): name for design in plain} if isinstance(plain, list) else {}

    def floor_of(path: KeyPath) -> str | None:
        if path[0] == "tendons" and path[1:]:
            return homes.get(str(path[1]))
        if path[0] != "floors" or len(path) < 3:
            return None
        return None if len(path) == 5 and path[4] in _OF_FLOORS.get(str(path[2]), ()) else str(path[1])

    return floor_of


def _result_changes(old: dict[str, Any], new: dict[str, Any], printer: Printer) -> Iterator[Change]:
    tables: Counter[str] = Counter()
    floor_of = of_a_floor(old, new)
    for path, before, after in changed_results(old, new):
        kind = kind_of_result(path)
        shown = [_quantity(value, kind, printer) for value in (before, after)]
        if shown[0] == shown[1]:
            continue
        table = next((index for index, key in enumerate(path) if key in _TABLES and index != 1), None)
        if floor := floor_of(path):
            tables[f"floors.{floor}, besides"] += 1
        elif any(key in _FOLLOWING for key in path[2:]):
            tables[f"{dotted(path[:2])}, besides"] += 1
        elif table is None:
            yield Change(dotted(path), *shown)
        else:
            tables[dotted(path[: table + 1])] += 1
    for name, count in tables.items():
        yield Change(name, "", f"{plural(count, 'value')} changed")


def _quantity(value: Any, kind: Kind | None, printer: Printer) -> str:
    if is_number(value):
        return printer.quantity(value, kind, kind != "count") if kind else f"{value:.6g}"
    return NONE if value is None else "(present)" if isinstance(value, dict | list) else str(value)


def checks_by_key(results: dict[str, Any]) -> dict[tuple[str, str, int], dict[str, Any]]:
    """By rule, subject, and number among the checks that share both."""
    seen: Counter[tuple[str, str]] = Counter()
    keyed = {}
    for check in results["checks"]:
        key = str(check["rule"]), str(check["subject"])
        seen[key] += 1
        keyed[*key, seen[key]] = check
    return keyed


def moved_checks(old: dict[str, Any], new: dict[str, Any]) -> Iterator[MovedCheck]:
    """Those whose status differs. A passing check that comes or goes with its element is not one of them."""
    before, after = checks_by_key(old), checks_by_key(new)
    for key in before | after:
        statuses = {str(side[key]["status"]) for side in (before, after) if key in side}
        if len(statuses) == 2 or ((key not in before or key not in after) and statuses != {"pass"}):
            yield MovedCheck(key, before.get(key), after.get(key))


def verdict_changes(old: dict[str, Any], new: dict[str, Any], printer: Printer) -> Iterator[Change]:
    def shown(check: dict[str, Any] | None) -> str:
        if check is None or check.get("limit") is None:
            return NONE if check is None else str(check["status"])
        value, limit = (
            _quantity(check.get(key), kind_named(check.get("kind")), printer) for key in ("value", "limit")
        )
        return f"{check['status']} ({value}, limit {limit})"

    if old.get("verdict") != new.get("verdict"):
        yield Change("verdict", str(old.get("verdict")), str(new.get("verdict")))
    if {old.get("complete"), new.get("complete")} == {True, False}:
        yield Change("package", *("complete" if side["complete"] else "INCOMPLETE" for side in (old, new)))
    for (rule, subject, _), before, after in moved_checks(old, new):
        yield Change(f"{rule} on {subject}", shown(before), shown(after))
