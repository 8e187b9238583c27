"""The topics that bear on a project's structures and that no check covers."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from ptreport.materials.model import Losses
from ptreport.pipeline.project import Project
from ptreport.rules.judge import Check
from ptreport.rules.summary import element_named, element_of
from ptreport.rules.unchecked import LOSS_OFF, NO_STRESS_CHECKED, NOT_COVERED, Unchecked

_JUDGED = ("tendons", "walls", "beds", "members", "end_spans", "records")
_TOPICS = {
    "tendons": ("Anchorage zones",),
    "walls": ("Ultimate strength", "Bending in the wall", "Wind, earthquake and patch loads"),
    "beds": ("The pretensioned members",),
    "members": (
        "Ultimate strength",
        "Shear",
        "Crack widths",
        "Long-term deflection",
        "Column stiffness",
        "Stages of construction",
    ),
    "end_spans": ("Ultimate strength", "Shear", "Deflection", "Anchorage zones"),
}


def uncovered(
    project: Project, sections: Mapping[str, Any], checks: Sequence[Check], said: Sequence[Unchecked]
) -> Iterator[Unchecked]:
    """All that the stages have not `said` themselves."""
    accounted = {element_of(check) for check in checks if check.status != "skipped"}
    accounted |= {element_named(entry.subject) for entry in said if entry.required}
    for section in _JUDGED:
        for name in getattr(project, section):
            subject = f"{section}.{name}"
            if subject not in accounted:
                yield Unchecked(subject, "Everything", "there was no check to run", required=True)
            for topic in _TOPICS.get(section, ()):
                yield Unchecked(subject, topic, NOT_COVERED)
    for name, record in sections.get("records", {}).items():
        if record.outstanding:
            why = f"{len(record.outstanding)} of {len(record.marks)} are not yet fully stressed"
            yield Unchecked(f"records.{name}", "Measured elongation", why, required=True)
    yield from _tendons(project, sections)
    for name, wall in project.walls.items():
        yield from _losses(f"walls.{name}", wall.losses)
    for name, member in project.members.items():
        yield from _losses(f"members.{name}", member.losses)
        if member.type == "two_way_slab":
            yield Unchecked(f"members.{name}", "Punching", NOT_COVERED)
        if member.cover is None:
            yield Unchecked(f"members.{name}", "Required cover", "the project states none")
    for name, span in project.end_spans.items():
        yield Unchecked(f"end_spans.{name}", "Fibre stresses and tendon stress", NO_STRESS_CHECKED)
        if span.type == "two_way_slab":
            yield Unchecked(f"end_spans.{name}", "Punching", NOT_COVERED)


def _tendons(project: Project, sections: Mapping[str, Any]) -> Iterator[Unchecked]:
    placed = {wall.tendon for wall in project.walls.values()}
    placed |= {tendon.id for member in project.members.values() for tendon in member.tendons}
    for name, tendon in sections.get("tendons", {}).items():
        subject, cable = f"tendons.{name}", tendon.detail.cable
        if name not in placed:
            why = "the tendon is in no member or wall"
            yield Unchecked(subject, "Concrete stresses and losses after seating", why)
        if not cable.jacks:
            yield Unchecked(subject, "Jack capacity and calibration", "no jack is named")
        curved = (segment.duct for segment in cable.path.segments if segment.radius is not None)
        if any(cable.ducts[duct].minimum_radius is None for duct in curved):
            yield Unchecked(subject, "Duct radius", "the duct states no minimum")
    for name, bed in project.beds.items():
        if bed.jack is None:
            yield Unchecked(f"beds.{name}", "Jack capacity and calibration", "no jack is named")


def _losses(subject: str, losses: Losses | None) -> Iterator[Unchecked]:
    if losses is None:
        return
    if losses.elastic_shortening == "none":
        yield Unchecked(subject, "Elastic shortening", LOSS_OFF)
    if losses.long_term.method == "none" or losses.long_term.loss == 0:
        yield Unchecked(subject, "Long-term losses", LOSS_OFF)
