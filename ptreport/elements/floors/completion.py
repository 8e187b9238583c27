"""Add the floors' marks to the project's tendon designs, and stress them pour by pour.

The source's tree stays as it was typed. So a study cuts the paths anew in each trial, and a comparison of
revisions lists what the engineer changed.
"""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import fields, replace
from itertools import zip_longest
from types import MappingProxyType

from ptreport.core.errors import InputError, KeyPath, Problem, quoted, suggest
from ptreport.elements.floors.designs import design_of
from ptreport.elements.floors.mark_model import DEFAULT_POUR, FloorSteel
from ptreport.elements.floors.model import FLOORS, Floor
from ptreport.elements.floors.placing import settled
from ptreport.elements.floors.words import pour_name
from ptreport.elements.tendons.model import TENDONS, Tendon, folded
from ptreport.elements.tendons.sequence_model import SEQUENCE, SequenceEntry
from ptreport.pipeline.project import Project


def pour_of(design: Tendon, step: int) -> str:
    """That of the pull which the step of that index belongs to."""
    pull = next(pull for pull in design.pulls if step in pull)
    return next(filter(None, (design.stressing[index].pour for index in pull)), design.pour or DEFAULT_POUR)


def with_floors_filled(project: Project, problems: list[Problem]) -> Project:
    """The project with each mark as a tendon design. It is sound only if no problem is added."""
    if clashes := list(_clashes(project)):
        problems += clashes
        return project
    tendons, floors = dict(project[TENDONS]), {}
    origins: dict[KeyPath, KeyPath] = {}
    for name, typed in project[FLOORS].items():
        path, before = (FLOORS.name, name), len(problems)
        floor = settled(typed, path, problems)
        if len(problems) == before:
            floor = _with_pours(floor, project[TENDONS], path, problems)
        if len(problems) > before:
            continue
        for mark in floor.marks:
            try:
                tendons[mark] = design_of(floor, mark, floor.pours, (*path, "marks", mark))
            except InputError as error:
                problems += error.problems
            origins |= _origins(path, mark)
        floors[name] = replace(floor, in_pour_order=not project[SEQUENCE])
    if problems:
        return project
    sections = {
        **project.sections,
        TENDONS.name: MappingProxyType(tendons),
        FLOORS.name: MappingProxyType(floors),
        SEQUENCE.name: project[SEQUENCE] or tuple(_by_pour(floors, tendons)),
    }
    problems += TENDONS.faults(tendons) if TENDONS.faults else ()
    return replace(project, sections=sections, source=project.source.with_origins(origins))


def _clashes(project: Project) -> Iterator[Problem]:
    """A record matches marks without regard to case and spacing."""
    owners = {folded(name): "a tendon design" for name in project[TENDONS]}
    for name, floor in project[FLOORS].items():
        for mark in floor.marks:
            if owner := owners.get(folded(mark)):
                remedy = "give each its own mark, or each floor its own project"
                yield Problem((FLOORS.name, name, "marks", mark), f"is also the id of {owner}", remedy)
            owners[folded(mark)] = f"a mark of floor {quoted(name)}"
    shared = {
        duct.tendon for frame in project.sections.get("frames", {}).values() for duct in frame.ducts.values()
    }
    for name, floor in project[FLOORS].items():
        for design in sorted(shared.intersection(floor.designs)):
            what = f"holds {quoted(design)}, whose strands a frame shares out"
            yield Problem((FLOORS.name, name), what, "give the frame a design of its own")
    marks = {mark: name for name, floor in project[FLOORS].items() for mark in floor.marks}
    for name, floor in project[FLOORS].items():
        for group, given in floor.groups.items():
            for design in (design for design in given.tendons if marks.get(design, name) != name):
                what = f"{quoted(design)} is a mark of floor {quoted(marks[design])}"
                yield Problem((FLOORS.name, name, "groups", group, "tendons"), what, "name this floor's own")


def _origins(floor: KeyPath, mark: str) -> dict[KeyPath, KeyPath]:
    """Where the parts of a mark's design were typed."""
    design, shared = (TENDONS.name, mark), (key.name for key in fields(FloorSteel))
    return {
        design: (*floor, "marks", mark),
        (*design, "stressing"): (*floor, "marks", mark, "ends"),
        (*design, "code"): (*floor, "code"),
        **{(*design, key): (*floor, "tendon", key) for key in shared},
    }


def _with_pours(floor: Floor, designs: Mapping[str, Tendon], path: KeyPath, problems: list[Problem]) -> Floor:
    """With all of its pours in their order."""
    named: dict[str, KeyPath] = {}
    left_out: list[KeyPath] = []
    for name in floor.designs:
        if mark := floor.marks.get(name):
            key, pours, is_given = (*path, "marks", name, "pour"), mark.pours, bool(mark.pour)
        else:
            design, key = designs[name], (TENDONS.name, name, "pour")
            pours = tuple(pour_of(design, pull[0]) for pull in design.pulls)
            is_given = bool(design.pour) or any(step.pour for step in design.stressing)
        named |= {pour: key for pour in pours if pour not in named}
        left_out += [] if is_given else [key]
    if faults := list(_doubtful_pours(named, left_out)):
        problems += faults
        return floor
    order = floor.pours or tuple(sorted(named, key=_natural))
    for pour in (pour for pour in named if pour not in order):
        problems.append(Problem(named[pour], f"the floor has no pour {quoted(pour)}", suggest(pour, order)))
    for pour in (pour for pour in order if pour not in named):
        what = f"no tendon is in pour {quoted(pour)}"
        problems.append(Problem((*path, "pours"), what, "delete it, or check the marks"))
    for name in (name for name in floor.designs if name not in floor.marks and not problems):
        ranks = [order.index(pour_of(designs[name], pull[0])) for pull in designs[name].pulls]
        if ranks != sorted(ranks):
            what, remedy = "are not in the order of the pours", "check the steps, or give the floor's pours"
            problems.append(Problem((TENDONS.name, name, "stressing"), what, remedy))
    return replace(floor, pours=order)


def _doubtful_pours(named: Mapping[str, KeyPath], left_out: Sequence[KeyPath]) -> Iterator[Problem]:
    """A pour that is misspelt or forgotten would put its tendons on the wrong sheet."""
    spellings: dict[str, str] = {}
    for pour, key in named.items():
        first = spellings.setdefault(re.sub(r"^(pour|p)[#.-]?(?=.)", "", folded(pour)).lstrip("0"), pour)
        if first != pour and not left_out:
            yield Problem(
                key, f"{quoted(pour)} is another spelling of pour {quoted(first)}", "write them alike"
            )
    for key in left_out if len(named) > 1 else ():
        yield Problem(key, "is missing", "add it: other tendons of the floor name theirs")


def _natural(name: str) -> list[tuple[int, str]]:
    """Pour 10 comes after pour 9."""
    parts = re.findall(r"([0-9]{1,9})|([^0-9]+)", name.casefold())
    return [(int(number or -1), text) for number, text in parts]


def _by_pour(floors: Mapping[str, Floor], tendons: Mapping[str, Tendon]) -> Iterator[SequenceEntry]:
    """Tendons that lie in no floor come first, since a stage names all that follow it."""
    homes = {design: name for name, floor in reversed(list(floors.items())) for design in floor.designs}
    yield from _pull_by_pull({name: design.pulls for name, design in tendons.items() if name not in homes})
    for name, floor in floors.items():
        own = {design: tendons[design] for design in floor.designs if homes[design] == name}
        for pour in floor.pours:
            pulls = {
                design: [pull for pull in tendon.pulls if pour_of(tendon, pull[0]) == pour]
                for design, tendon in own.items()
            }
            if any(pulls.values()):
                stage = pour_name(pour, floor.title or name if len(floors) > 1 else None)
                yield SequenceEntry(stage=stage, concrete_strength=floor.concrete.strength_at_transfer)
                yield from _pull_by_pull(pulls)


def _pull_by_pull(pulls: Mapping[str, Sequence[range]]) -> Iterator[SequenceEntry]:
    """All tendons go through one pull before any takes the next."""
    for round_of_pulls in zip_longest(*pulls.values()):
        for design, pull in zip(pulls, round_of_pulls, strict=True):
            if pull:
                yield SequenceEntry(tendon=design, steps=tuple(index + 1 for index in pull))
