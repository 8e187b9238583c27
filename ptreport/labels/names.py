"""Elements, materials, subjects and rules by name."""

from collections.abc import Callable, Iterable, Mapping

from ptreport.core.words import Counted, Joined, Message, listed
from ptreport.labels.vocabulary import spelt_out
from ptreport.materials.model import STRANDS
from ptreport.pipeline.project import Project
from ptreport.rules.model import Rule

# For those that have no title. Their number is that of the names.
NAMED: Mapping[str, Callable[[int, str], Message]] = {
    "strands": lambda n, names: Counted("Strand {names}", "Strands {names}", n, names=names),
    "ducts": lambda n, names: Counted("Duct {names}", "Ducts {names}", n, names=names),
    "jacks": lambda n, names: Counted("Jack {names}", "Jacks {names}", n, names=names),
    "tendons": lambda n, names: Counted("Tendon: {names}", "Tendons: {names}", n, names=names),
    "frames": lambda n, names: Counted("Frame: {names}", "Frames: {names}", n, names=names),
    "floors": lambda n, names: Counted("Floor: {names}", "Floors: {names}", n, names=names),
    "walls": lambda n, names: Counted("Wall: {names}", "Walls: {names}", n, names=names),
    "beds": lambda n, names: Counted("Bed: {names}", "Beds: {names}", n, names=names),
    "members": lambda n, names: Counted("Member: {names}", "Members: {names}", n, names=names),
    "end_spans": lambda n, names: Counted("End span: {names}", "End spans: {names}", n, names=names),
    "records": lambda n, names: Counted("Record: {names}", "Records: {names}", n, names=names),
    "friction_tests": lambda n, names: Counted(
        "Friction test: {names}", "Friction tests: {names}", n, names=names
    ),
    "studies": lambda n, names: Counted("Study: {names}", "Studies: {names}", n, names=names),
}


def element_name(project: Project, section: str, name: str) -> str:
    """Its title, or such as "Tendon: hoop"."""
    return project.title_of(f"{section}.{name}") or NAMED[section](1, untitled_name(project, section, name))


def untitled_name(project: Project, section: str, name: str) -> str:
    """Its id. A record goes by the title of its tendon, bed or floor, if that has one."""
    recorded = ("tendons", "beds", "floors") if section == "records" else ()
    return next(filter(None, (project.title_of(f"{other}.{name}") for other in recorded)), name)


def element_names(project: Project, subjects: Iterable[str], most: int = 4) -> Message:
    """The elements that the subjects are part of, such as "Silo wall; Tendons: A, B"."""
    by_section: dict[str, dict[str, str | None]] = {}
    for subject in subjects:
        section, _, name = subject.partition(".")
        # A strand has no parts, and its name in the catalogue may hold a dot.
        name = name if section == STRANDS.name else name.partition(".")[0]
        by_section.setdefault(section, {})[name] = project.title_of(subject)
    parts: list[str] = []
    for section, titles in by_section.items():
        if all(titles.values()) and len(titles) <= most:
            parts += filter(None, titles.values())
        else:
            names = [title or untitled_name(project, section, name) for name, title in titles.items()]
            parts.append(NAMED[section](len(names), listed(names, most)))
    return Joined(parts, "; ")


def rule_named(project: Project, rule: str, subject: str = "") -> Rule | None:
    """The pack of the element that the `subject` names is searched first, and then all in use."""
    section, name, *_ = (*subject.split(".", 2), "")
    elements = [entries for entries in project.sections.values() if isinstance(entries, Mapping)]
    own = project.sections[section].get(name) if section in NAMED and section in project.sections else None
    for holder in (own, project, *(entry for entries in elements for entry in entries.values())):
        if (pack := getattr(holder, "code", None)) and rule in pack.rules:
            found: Rule = pack.rules[rule]
            return found
    return None


def rule_title(project: Project, rule: str, subject: str = "") -> str:
    found = rule_named(project, rule, subject)
    return found.title if found else spelt_out(rule).replace("-", " ")
