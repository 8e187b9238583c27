"""Tendons as an element."""

from collections.abc import Iterator
from typing import Any

from ptreport.core.errors import Problem
from ptreport.core.words import Message
from ptreport.elements.element import Element, Presentation
from ptreport.elements.tendons import later_pulls, milestones, sequence
from ptreport.elements.tendons.model import TENDON_TABLES, TENDONS
from ptreport.elements.tendons.pools import POOLS
from ptreport.elements.tendons.results import TENDON_RESULTS
from ptreport.elements.tendons.sequence_model import SEQUENCE
from ptreport.elements.tendons.stage import STAGE
from ptreport.elements.tendons.targets import TARGETS
from ptreport.elements.tendons.wobble import wobble_warnings
from ptreport.pipeline.results import Results
from ptreport.reading import tree
from ptreport.reading.files import Files
from ptreport.rules.unchecked import Unchecked


def _expand(root: tree.Mapping, files: Files, problems: list[Problem], warnings: list[Problem]) -> None:
    if "tendon_tables" in root:
        from ptreport.elements.tendons.spreadsheet import expand_tendon_tables

        expand_tendon_tables(root, files, problems, warnings)


def _unchecked(results: Results) -> Iterator[Unchecked]:
    losses = (
        Message("Concrete stresses and losses after seating"),
        Message("the tendon is in no member or wall"),
    )
    jack = Message("Jack capacity and calibration"), Message("no jack is named")
    radius = Message("Duct radius"), Message("the duct states no minimum")
    placed = {design for pool in results[POOLS] for design in pool.designs}
    for name, tendon in results[TENDON_RESULTS].items():
        subject, cable = f"tendons.{name}", tendon.detail.cable
        if name not in placed:
            yield Unchecked(subject, *losses)
        if not cable.jacks:
            yield Unchecked(subject, *jack)
        curved = (segment.duct for segment in cable.path.segments if segment.radius is not None)
        if any(cable.ducts[duct].minimum_radius is None for duct in curved):
            yield Unchecked(subject, *radius)


def _warnings(results: Results) -> Iterator[Problem]:
    yield from wobble_warnings(results)
    yield from milestones.strength_warnings(results)


def _presentation() -> Presentation[Any]:
    from ptreport.elements.tendons.presentation import PRESENTATION

    return PRESENTATION


ELEMENT = Element(
    section=TENDONS,
    results=TENDON_RESULTS,
    role="design",
    stages=(STAGE, sequence.STAGE, milestones.STAGE, later_pulls.STAGE),
    targets=TARGETS,
    not_covered=(Message("Anchorage zones"),),
    unchecked=_unchecked,
    presentation=_presentation,
    other_sections=(TENDON_TABLES, SEQUENCE),
    expand=_expand,
    warnings=_warnings,
)
