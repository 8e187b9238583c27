"""What the basis of design says of the input: warnings, assumptions, defaults and files."""

from collections.abc import Iterator, Mapping, Sequence

from ptreport.app.revisions.attachments import attachment_names
from ptreport.core.errors import KeyPath, Problem
from ptreport.core.words import Counted, Message, say, shown
from ptreport.document.package import Package, raised
from ptreport.document.tables import Column, Table, Value
from ptreport.labels.files import file_roles
from ptreport.labels.names import element_names, rule_title
from ptreport.labels.paths import INPUTS, RESULTS, input_label, result_label
from ptreport.labels.values import count_values, input_cell, input_words, quantity_words
from ptreport.materials.model import MATERIALS
from ptreport.pipeline.results import kind_of_result
from ptreport.reading import tree
from ptreport.reading.schema import UNUSUAL, Default

MOST_WARNINGS = 100
# A larger group of assumed inputs is left to the chapter that lists it.
MOST_ASSUMED_VALUES = 14


def warning_table(package: Package) -> Table:
    """The file's line and the remedy are for whoever edits the input, so only the terminal has them."""
    project, warnings = package.project, package.results.warnings
    roles, more = file_roles(project), len(warnings) - MOST_WARNINGS

    def place(warning: Problem) -> str:
        if warning.path[:1] == ("waivers",):
            rule = rule_title(project, project.waivers[int(warning.path[1])].rule)
            return say("Waiver of ‘{rule}’", rule=rule)
        if warning.path:
            return input_label(project, warning.path).whole
        return roles.get(warning.place.file, "") if warning.place else ""

    return package.table(
        say("Warnings"),
        [Column(say("Input"), least=12), Column(say("Warning"))],
        ((place(warning), raised(_what(package, warning))) for warning in warnings[:MOST_WARNINGS]),
        say("{count} more are in results.json.", count=more) if more > 0 else "",
    )


def assumed_table(package: Package) -> Table:
    project, rows = package.project, []
    for written, why in project.assumed.items():
        path = tree.find_path(project.source.tree, written) or ()
        rows.append((input_label(project, path).whole, _assumed_value(package, path), why))
    columns = [Column(say("Input")), Column(say("Value"), least=12), Column(say("Why it is assumed"))]
    return package.table(say("Assumed inputs"), columns, rows)


def default_table(package: Package) -> Table:
    """One row for each input and value, however many elements share it."""
    project = package.project
    alike: dict[tuple[str, KeyPath, str], list[Default]] = {}
    for default in package.results.defaults:
        alike.setdefault((str(default.path[0]), default.path[2:], default.text), []).append(default)
    by_owners: dict[str, list[Sequence[Value]]] = {}
    for defaults in alike.values():
        path, text = defaults[0]
        owners = element_names(project, (f"{d.path[0]}.{d.path[1]}" for d in defaults), most=6)
        if (
            path[0] == "tendons"
            and len({d.path[1] for d in defaults}) == len(project.sections["tendons"]) > 2
        ):
            owners = Message("All tendons")
        row = input_label(project, path).own, _default_value(package, path, text)
        by_owners.setdefault(shown(owners), []).append(row)
    columns = [Column(say("Of")), Column(say("Input left out")), Column(say("Taken as"))]
    return package.table(say("Defaults that were used"), columns, grouped_rows(by_owners))


def file_table(package: Package) -> Table:
    """Each under the name that it has among the attachments."""
    inputs = package.project.source.inputs
    names = attachment_names(inputs)
    return package.table(
        say("Input files"),
        [Column(say("Holds")), Column(say("File")), Column(say("SHA-256, first 24 digits"), may_break=False)],
        ((role, names[path], inputs[path].sha256[:24]) for path, role in file_roles(package.project).items()),
    )


def grouped_rows(groups: Mapping[str, Sequence[Sequence[Value]]]) -> Iterator[Sequence[Value]]:
    """Each row starts with the name of its group, since a page may break inside one."""
    for name, rows in groups.items():
        yield from ((name, *row) for row in rows)


def _what(package: Package, warning: Problem) -> str:
    """Where the terminal quotes the project file, the package has words."""
    project, what, path = package.project, warning.what, warning.path
    if type(what) is not Message:
        return shown(what)
    typed = {key: str(value) for key, value in what.arguments.items()}
    words: dict[str, str] = {}
    if what.sentence == UNUSUAL:
        words = {key: input_words(project, package.printer, path, text) for key, text in typed.items()}
    elif path[:1] == ("studies",) and {"result", "target"} <= typed.keys():
        result = RESULTS.path(typed["result"])
        target = quantity_words(package.printer, typed["target"], kind_of_result(result))
        words = {"result": f"‘{result_label(project, result).whole}’", "target": target}
    return say(str(what.sentence), **{**what.arguments, **words})


def _assumed_value(package: Package, path: KeyPath) -> str:
    project = package.project
    node = tree.look_up(project.source.tree, path)
    count = count_values(node)
    if count > MOST_ASSUMED_VALUES and path[0] in [section.name for section in MATERIALS]:
        return say("As listed under ‘Materials and equipment’")
    if count > MOST_ASSUMED_VALUES and _has_chapter(package, path):
        return say("As listed in the chapter ‘{title}’", title=input_label(project, path[:2]).whole)
    if count > 10 * MOST_ASSUMED_VALUES:
        return say(
            Counted("{count} value in the attached input", "{count} values in the attached input", count)
        )
    return input_cell(project, package.printer, path, node)


def _has_chapter(package: Package, path: KeyPath) -> bool:
    """In a large job, only the tendons that govern have one."""
    if len(path) < 2 or path[0] in ("studies", "friction_tests") or path[0] not in package.results.working:
        return False
    return path[0] != "tendons" or path[1] in package.results.working["tendons"].designs


def _default_value(package: Package, path: KeyPath, text: str) -> str:
    """A default is a message, or a value as it would be typed."""
    is_choice = text in ("true", "false", *INPUTS.steps(path)[-1].schema.get("enum", ()))
    if isinstance(text, Message) and not is_choice:
        return raised(text)
    return input_cell(package.project, package.printer, path, str(text))
