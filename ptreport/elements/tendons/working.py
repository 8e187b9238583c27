"""Every number that the package shows of the tendons, beside their results and their input."""

import math
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from ptreport.core.kinds import Length, Ratio
from ptreport.core.words import Message
from ptreport.elements.tendons.along import AlongTendon, along_tendon, exponents
from ptreport.elements.tendons.anchor_lines import Joints, joints_of
from ptreport.elements.tendons.bands import ScheduleWorking, schedule_working
from ptreport.elements.tendons.curves import StepCurves, StressCurves, step_curves, stress_curves
from ptreport.elements.tendons.derivations import Derivations, Deriver
from ptreport.elements.tendons.drawn_path import DrawnPath, SettingOut, drawn_path, setting_out
from ptreport.elements.tendons.limit_lines import LimitWorking, limit_working
from ptreport.elements.tendons.listed import LISTED_ELSEWHERE
from ptreport.elements.tendons.losses import (
    LockedForces,
    PartLosses,
    StepLosses,
    locked_forces,
    mean_stresses,
    part_losses,
)
from ptreport.elements.tendons.parts import jack_distance
from ptreport.elements.tendons.results import TENDON_RESULTS, TendonResult
from ptreport.elements.tendons.seating_check import Obstacle, SeatingCheck, seating_check
from ptreport.elements.tendons.sequence_model import SEQUENCE
from ptreport.elements.tendons.step_readings import HeldStep, StepReading, holds_of, step_readings
from ptreport.mechanics.ends import End
from ptreport.pipeline.results import Results
from ptreport.rules.check import Check
from ptreport.rules.summary import governing, severity

# With more designs than this, only those that govern get a chapter.
LARGE_JOB = 12
# Up to this many, the others still have their inputs, checks and placing heights listed.
MOST_LISTED = 100
MOST_ROWS, MOST_ROWS_IN_FULL = 40, 400


class DesignWorking(NamedTuple):
    """For the chapter of one design. A package in summary has nothing `along` it and no `step_curves`.

    A design `is_brief` if it leaves the method to the chapter of the one that governs. `means` are the
    losses after each lock-off, and `losses` those of each part that it moves. `jacks` says where each step
    is pulled. One that `is_listed` by another element shows only its working.
    """

    is_brief: bool
    is_listed: bool
    ducts: tuple[str, ...]
    path: DrawnPath
    exponent: Ratio
    derivations: Derivations
    seating_check: SeatingCheck | Obstacle | None
    along: AlongTendon | None
    locked: tuple[LockedForces, ...]
    means: tuple[StepLosses, ...]
    losses: tuple[PartLosses, ...]
    readings: tuple[StepReading, ...]
    holds: tuple[HeldStep, ...]
    joints: Joints
    jacks: tuple[tuple[Length, End], ...]
    stress_curves: StressCurves
    step_curves: StepCurves
    remarks: tuple[Message, ...]


class TendonsWorking(NamedTuple):
    """`designs` are those that get a chapter, in their order. `ducts` are those of all.

    `listed` are the designs that the overview lists instead, each with its ducts, the main one first.
    `setting_out` says how their placing tables are read. There is no schedule if all are listed `elsewhere`.
    """

    has_overview: bool
    has_schedule: bool
    elsewhere: tuple[str, ...]
    designs: Mapping[str, DesignWorking]
    listed: Mapping[str, tuple[str, ...]]
    setting_out: Mapping[str, SettingOut]
    schedule: ScheduleWorking
    limits: LimitWorking
    ducts: tuple[str, ...]


def work_out(results: Results) -> TendonsWorking:
    tendons, project = results[TENDON_RESULTS], results.project
    in_full, elsewhere = project.report.detail == "full", set(results[LISTED_ELSEWHERE])
    own = [name for name in tendons if in_full or name not in elsewhere]
    has_overview = len(own) > LARGE_JOB and not in_full
    checks, shown = _checks_of(results, own), own
    worst = [row.check for row in governing(checks)]
    noted = {note.chapter for note in project.report.notes}
    if has_overview:
        wanted = {*(check.subject for check in worst), *noted}
        shown = [name for name in own if f"tendons.{name}" in wanted] or own[:1]
    if worst and not in_full:
        lead = _most_used(worst)
        shown = sorted(shown, key=lambda name: f"tendons.{name}" != lead)
    traced: dict[str, list[Check]] = {}
    for check in checks:
        if in_full or check.subject == f"tendons.{shown[0]}" or any(check is other for other in worst):
            traced.setdefault(check.subject, []).append(check)
    if others := [name for name in tendons if name in elsewhere and not in_full]:
        lead = _most_used(_checks_of(results, others)) or f"tendons.{others[0]}"
        wanted = noted if project.report.detail == "summary" else {lead, *noted}
        shown = [*shown, *(name for name in others if f"tendons.{name}" in wanted)]
    deriver, designs = Deriver(project.units, repeats=in_full), {}
    for name in shown:
        derivations = deriver.derivations(tendons[name], traced.get(f"tendons.{name}", []))
        is_brief, is_listed = not in_full and name != shown[0], not in_full and name in elsewhere
        designs[name] = _design(tendons[name], results, derivations, is_brief=is_brief, is_listed=is_listed)
    is_listed = len(own) <= MOST_LISTED and project.report.detail != "summary"
    listed = [name for name in own if is_listed and name not in designs]
    return TendonsWorking(
        has_overview=has_overview,
        has_schedule=len(elsewhere) < len(tendons) or SEQUENCE.name in project.source.tree,
        elsewhere=results[LISTED_ELSEWHERE],
        designs=designs,
        listed={name: _ducts(tendons[name]) for name in listed},
        setting_out={name: setting_out(tendons[name].detail.cable.path) for name in listed},
        schedule=schedule_working(results),
        limits=limit_working(results, shown),
        ducts=tuple(dict.fromkeys(duct for tendon in tendons.values() for duct in tendon.detail.cable.ducts)),
    )


def _checks_of(results: Results, names: Iterable[str]) -> list[Check]:
    subjects = {f"tendons.{name}" for name in names}
    return [check for check in results.checks if check.subject in subjects and check.status != "skipped"]


def _most_used(checks: Iterable[Check]) -> str | None:
    """The subject of the check with the highest utilization."""
    worst = max(checks, key=lambda check: round(severity(check), 9), default=None)
    return worst.subject if worst else None


def _ducts(tendon: TendonResult) -> tuple[str, ...]:
    return tuple(dict.fromkeys([tendon.detail.cable.main_duct_name, *tendon.detail.cable.ducts]))


def _design(
    tendon: TendonResult, results: Results, derivations: Derivations, *, is_brief: bool, is_listed: bool
) -> DesignWorking:
    cable, detail = tendon.detail.cable, results.project.report.detail
    most_rows = (
        MOST_ROWS_IN_FULL
        if detail == "full"
        else None
        if is_listed and cable.design.path.spans
        else MOST_ROWS
    )
    cross_check = None if is_brief or is_listed else seating_check(tendon, results.project.units)
    also_at = [cross_check.straight_to] if isinstance(cross_check, SeatingCheck) else []
    return DesignWorking(
        is_brief=is_brief,
        is_listed=is_listed,
        ducts=_ducts(tendon),
        path=drawn_path(cable.path),
        exponent=exponents(tendon)(math.inf),
        derivations=derivations,
        seating_check=cross_check,
        along=None if detail == "summary" else along_tendon(tendon, most_rows, also_at),
        locked=tuple(locked_forces(tendon)),
        means=tuple(mean_stresses(tendon)),
        losses=tuple(part_losses(tendon)),
        readings=tuple(step_readings(tendon)),
        holds=tuple(holds_of(tendon)),
        joints=joints_of(tendon),
        jacks=tuple(
            (jack_distance(tendon, index, end), end)
            for index, step in enumerate(tendon.steps)
            for end in step.ends
        ),
        stress_curves=stress_curves(tendon),
        step_curves=StepCurves() if is_brief or is_listed or detail == "summary" else step_curves(tendon),
        remarks=tendon.detail.remarks,
    )
