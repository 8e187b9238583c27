"""Every number that the package shows of the tendons, beside their results and their input."""

import math
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from ptreport.core.kinds import Angle, Length
from ptreport.core.words import Message
from ptreport.elements.tendons.along import AlongTendon, LockedForces, along_tendon, locked_forces
from ptreport.elements.tendons.bands import ScheduleWorking, schedule_working
from ptreport.elements.tendons.curves import StepCurves, StressCurves, step_curves, stress_curves
from ptreport.elements.tendons.hand_formulas import HandFormulas, hand_formulas
from ptreport.elements.tendons.results import TENDON_RESULTS, TendonResult
from ptreport.elements.tendons.seating_check import Obstacle, SeatingCheck, seating_check
from ptreport.mechanics.path import Path
from ptreport.mechanics.profile import Profile
from ptreport.pipeline.project import Project
from ptreport.pipeline.results import Results
from ptreport.rules.summary import element_of, governing

# With more designs than this, only those that govern get a chapter.
LARGE_JOB = 12
MOST_GOVERNING = 6
MOST_ROWS, MOST_ROWS_IN_FULL = 40, 400


class DrawnPath(NamedTuple):
    """A path is drawn as its `profile`, as an arc of `arc_radius`, or with its segments `developed`.

    Those are each a length and an angle. `plan` has x and y of a path that curves sideways.
    """

    profile: Profile | None = None
    arc_radius: Length | None = None
    developed: tuple[tuple[Length, Angle], ...] = ()
    plan: tuple[tuple[Length, Length], ...] = ()


class DesignWorking(NamedTuple):
    """For the chapter of one design. A package in summary has nothing `along` it and no `step_curves`."""

    ducts: tuple[str, ...]
    main_duct: str
    path: DrawnPath
    formulas: HandFormulas
    seating_check: SeatingCheck | Obstacle | None
    along: AlongTendon | None
    locked: Sequence[LockedForces]
    stress_curves: StressCurves
    step_curves: StepCurves
    remarks: tuple[Message, ...]


class TendonsWorking(NamedTuple):
    """`designs` are those that get a chapter. `ducts` are those of all."""

    has_overview: bool
    designs: Mapping[str, DesignWorking]
    schedule: ScheduleWorking
    ducts: tuple[str, ...]


def work_out(results: Results) -> TendonsWorking:
    tendons, project = results[TENDON_RESULTS], results.project
    has_overview = len(tendons) > LARGE_JOB and project.report.detail != "full"
    shown = _governing(results) if has_overview else list(tendons)
    return TendonsWorking(
        has_overview=has_overview,
        designs={name: _design(tendons[name], project) for name in shown},
        schedule=schedule_working(results),
        ducts=tuple(dict.fromkeys(duct for tendon in tendons.values() for duct in tendon.detail.cable.ducts)),
    )


def _governing(results: Results) -> list[str]:
    """The worst design under each rule, and those that the user wrote a note on."""
    names = list(results[TENDON_RESULTS])
    checks = [check for check in results.checks if check.section == "tendons" and check.status != "skipped"]
    worst = list(dict.fromkeys(element_of(row.check) for row in governing(checks)))[:MOST_GOVERNING]
    wanted = {*worst, *(note.chapter for note in results.project.report.notes)}
    return [name for name in names if f"tendons.{name}" in wanted] or names[:1]


def _design(tendon: TendonResult, project: Project) -> DesignWorking:
    is_brief = project.report.detail == "summary"
    most_rows = MOST_ROWS_IN_FULL if project.report.detail == "full" else MOST_ROWS
    return DesignWorking(
        ducts=tuple(tendon.detail.cable.ducts),
        main_duct=tendon.detail.cable.main_duct_name,
        path=_drawn(tendon.detail.cable.path),
        formulas=hand_formulas(tendon, project.units),
        seating_check=seating_check(tendon, project.units),
        along=None if is_brief else along_tendon(tendon, most_rows),
        locked=locked_forces(tendon),
        stress_curves=stress_curves(tendon),
        step_curves=StepCurves() if is_brief else step_curves(tendon),
        remarks=tendon.detail.remarks,
    )


def _drawn(path: Path) -> DrawnPath:
    curves_sideways = len({round(y, 4) for _, y, _ in path.points}) > 1
    plan = tuple((x, y) for x, y, _ in path.points) if curves_sideways else ()
    if path.profile:
        return DrawnPath(profile=path.profile, plan=plan)
    if len(path.segments) == 1 and path.segments[0].shape == "arc" and 1 < path.angle < 1.9 * math.pi:
        return DrawnPath(arc_radius=path.length / path.angle, plan=plan)
    return DrawnPath(developed=tuple((s.length, s.angle) for s in path.segments), plan=plan)
