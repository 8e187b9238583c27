"""Floors as an element."""

from collections.abc import Iterator, Mapping
from typing import Any

from ptreport.codes.choose import losses_left_out
from ptreport.core.errors import Problem
from ptreport.core.words import Message
from ptreport.elements.element import Element, Presentation
from ptreport.elements.floors.completion import with_floors_filled
from ptreport.elements.floors.model import FLOORS, Floor
from ptreport.elements.floors.results import FLOOR_RESULTS, FloorResult
from ptreport.elements.floors.stage import STAGE
from ptreport.elements.floors.targets import TARGETS
from ptreport.elements.tendons.listed import LISTED_ELSEWHERE
from ptreport.elements.tendons.model import TENDONS
from ptreport.elements.tendons.pools import POOLS, Pool
from ptreport.pipeline.graph import gathering
from ptreport.pipeline.results import Results
from ptreport.reading import tree
from ptreport.reading.files import Files
from ptreport.rules.unchecked import Unchecked

_DESIGNED_ELSEWHERE = Message("the slab is designed elsewhere, and only its forces are checked here")


def _expand(root: tree.Mapping, files: Files, problems: list[Problem], warnings: list[Problem]) -> None:
    floors = root.get(FLOORS.name)
    if isinstance(floors, tree.Mapping) and any(tree.look_up(floors, (name, "schedule")) for name in floors):
        from ptreport.elements.floors.schedule_file import expand_schedules

        expand_schedules(floors, files, problems, warnings)


def _pools(floors: Mapping[str, Floor]) -> Iterator[Pool]:
    """The tendons of one group share a cross-section."""
    for floor in floors.values():
        for name, group in floor.groups.items():
            yield Pool(Message("group {name}", name=name), group.tendons)


def _listed(floors: Mapping[str, FloorResult]) -> Iterator[str]:
    for floor in floors.values():
        yield from floor.detail.plain


def _unchecked(results: Results) -> Iterator[Unchecked]:
    topics = (
        Message("Stresses, strength and deflection of the slab"),
        Message("Cover and spacing of the tendons"),
        Message("Restraint by walls and columns"),
    )
    for name, floor in results[FLOORS].items():
        yield from (Unchecked(f"floors.{name}", topic, _DESIGNED_ELSEWHERE) for topic in topics)
        yield from losses_left_out(f"floors.{name}", floor.losses)


def _warnings(results: Results) -> Iterator[Problem]:
    in_floors = {design for floor in results[FLOORS].values() for design in floor.designs}
    for name, design in results[TENDONS].items():
        if design.pour and name not in in_floors:
            what = Message("is given, but the tendon is in no floor")
            yield Problem((TENDONS.name, name, "pour"), what, Message("list it in a group of the floor"))


def _presentation() -> Presentation[Any]:
    from ptreport.elements.floors.presentation import PRESENTATION

    return PRESENTATION


ELEMENT = Element(
    section=FLOORS,
    results=FLOOR_RESULTS,
    role="design",
    stages=(gathering(POOLS, FLOORS, _pools), STAGE, gathering(LISTED_ELSEWHERE, FLOOR_RESULTS, _listed)),
    targets=TARGETS,
    not_covered=(),
    unchecked=_unchecked,
    presentation=_presentation,
    expand=_expand,
    warnings=_warnings,
    complete=with_floors_filled,
)
