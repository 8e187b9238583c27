"""Walls as an element."""

from collections.abc import Iterator, Mapping
from typing import Any

from ptreport.codes.choose import losses_left_out
from ptreport.core.words import Message
from ptreport.elements.element import Element, Presentation
from ptreport.elements.tendons.later_pulls import SHORTENED_PULLS, later_pulls_of
from ptreport.elements.tendons.pools import POOLS, Pool
from ptreport.elements.walls.model import WALLS, Wall
from ptreport.elements.walls.results import WALL_RESULTS
from ptreport.elements.walls.stage import STAGE
from ptreport.elements.walls.targets import TARGETS
from ptreport.pipeline.graph import gathering
from ptreport.pipeline.results import Results
from ptreport.rules.unchecked import Unchecked


def _pools(walls: Mapping[str, Wall]) -> Iterator[Pool]:
    """The tendons of one wall are stressed against the same concrete."""
    for name, wall in walls.items():
        yield Pool(wall.title or Message("wall {name}", name=name), (wall.tendon,))


def _unchecked(results: Results) -> Iterator[Unchecked]:
    for name, wall in results[WALLS].items():
        yield from losses_left_out(f"walls.{name}", wall.losses)


def _presentation() -> Presentation[Any]:
    from ptreport.elements.walls.presentation import PRESENTATION

    return PRESENTATION


ELEMENT = Element(
    section=WALLS,
    results=WALL_RESULTS,
    role="design",
    stages=(
        gathering(POOLS, WALLS, _pools),
        STAGE,
        gathering(SHORTENED_PULLS, WALL_RESULTS, later_pulls_of),
    ),
    targets=TARGETS,
    not_covered=(
        Message("Ultimate strength"),
        Message("Bending in the wall"),
        Message("Wind, earthquake and patch loads"),
    ),
    unchecked=_unchecked,
    presentation=_presentation,
)
