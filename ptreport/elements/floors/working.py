"""Every number that the package shows of the floors, beside their results and their input."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from itertools import groupby, pairwise
from typing import NamedTuple

from ptreport.core.formula import Line, TitledLines
from ptreport.core.kinds import Angle, Dimension, Elongation, Force, Length, LineLoad, Mass, Ratio
from ptreport.core.words import Message
from ptreport.elements.floors.force_lines import is_per_width, mark_lines, own_force_line, span_lines
from ptreport.elements.floors.friction import AlikeMarks, friction_rows
from ptreport.elements.floors.lines import path_of
from ptreport.elements.floors.model import FLOORS, Floor
from ptreport.elements.floors.plan import FloorPlan, floor_plan
from ptreport.elements.floors.results import FLOOR_RESULTS, ChairCount, ChairRow, FloorResult, PourLength
from ptreport.elements.tendons.check_lines import check_lines
from ptreport.elements.tendons.geometry import span_curves
from ptreport.elements.tendons.listed import LISTED_ELSEWHERE
from ptreport.elements.tendons.results import TENDON_RESULTS, TendonResult
from ptreport.mechanics.path import profile_segments
from ptreport.pipeline.results import Results
from ptreport.rules.check import Check
from ptreport.rules.summary import element_of, governing, severity
from ptreport.rules.tolerance import TapeBand, tape_band


class ProfileSpan(NamedTuple):
    """The spans of a line that are alike."""

    spans: tuple[str, ...]
    length: Length
    left: Dimension
    low: Dimension | None
    right: Dimension
    low_at: Ratio | None
    angle: Angle


class ScheduledLength(NamedTuple):
    """As the tape shows them: each of its pulls, and their total."""

    pulls: tuple[Elongation, ...]
    total: TapeBand


class MarkWorking(NamedTuple):
    """`ducts` are its own, and `later` is the force that is stressed after it."""

    ducts: tuple[str, ...]
    share: Ratio
    seated_force: Force
    later: Force | None
    lengths: tuple[ScheduledLength, ...]


class WorkedGroup(NamedTuple):
    """`marks` has the losses of those that are worked, and `spans` the forces."""

    precompression: tuple[Line, ...]
    marks: tuple[TitledLines, ...]
    spans: tuple[TitledLines, ...]


class FloorTotals(NamedTuple):
    tendons: int
    strand_length: Length
    mass: Mass
    anchors: tuple[int, int, int, int]
    chairs: tuple[ChairCount, ...]


class FloorWorking(NamedTuple):
    """`per_width` has the force that is required and provided, for each span of a strip.

    `plain` are the designs that only this floor's tables list. `values` are those of their checks.
    A group `runs_through` if it covers its whole line. `chair_spaces` has each row's runs of equal spaces.
    """

    profiles: Mapping[str, tuple[ProfileSpan, ...]]
    plan: FloorPlan | None
    friction: tuple[AlikeMarks, ...]
    marks: Mapping[str, MarkWorking]
    plain: tuple[str, ...]
    concrete: tuple[Line, ...]
    coefficients: tuple[Line, ...]
    groups: Mapping[str, WorkedGroup]
    per_width: Mapping[str, tuple[tuple[LineLoad, LineLoad], ...]]
    values: tuple[TitledLines, ...]
    runs_through: Mapping[str, bool]
    chair_spaces: tuple[tuple[tuple[int, Length], ...], ...]
    totals: FloorTotals


def work_out(results: Results) -> Mapping[str, FloorWorking]:
    return {name: _floor(results, name, floor) for name, floor in results[FLOORS].items()}


def _floor(results: Results, name: str, floor: Floor) -> FloorWorking:
    result = results[FLOOR_RESULTS][name]
    tendons = {design: results[TENDON_RESULTS][design] for design in result.tendons}
    checks = [c for c in results.checks if element_of(c) == f"floors.{name}" and c.status != "skipped"]
    groups, worked = _worked_groups(floor, result, tendons, checks, results.project.report.detail == "full")
    coefficients = {
        (line.name, line.value): line for mark in worked for line in result.tendons[mark].detail.coefficients
    }
    return FloorWorking(
        profiles={profile: tuple(_profile(floor, profile)) for profile in floor.profiles},
        plan=floor_plan(results, name),
        friction=friction_rows(tendons),
        marks={
            design: MarkWorking(
                ducts=tuple(tendons[design].detail.cable.ducts),
                share=mark.detail.share,
                seated_force=tendons[design].mean_force,
                later=mark.detail.later,
                lengths=tuple(_scheduled(length, tendons[design], mark.lengths) for length in mark.lengths),
            )
            for design, mark in result.tendons.items()
        },
        plain=result.detail.plain,
        concrete=result.detail.concrete.working,
        coefficients=tuple(coefficients.values()),
        groups=groups,
        per_width={
            group: tuple(
                ((span.required or 0.0) / span.width, span.provided / span.width) for span in found.spans
            )
            for group, found in result.groups.items()
            if is_per_width(floor, group)
        },
        values=tuple(_values(results, tendons)),
        runs_through={group: found.detail.runs_through for group, found in result.groups.items()},
        chair_spaces=tuple(tuple(_spaces(row)) for row in result.chair_rows),
        totals=_totals(result),
    )


def _profile(floor: Floor, name: str) -> Iterator[ProfileSpan]:
    line, alike = floor.profiles[name], dict[ProfileSpan, list[str]]()
    height = line.anchor_height(floor.thickness)
    for bay, span in zip(line.bays, path_of(line, height, 0.0, line.length).spans, strict=True):
        curves, is_span = span_curves(span, 0.0, height), span.shape == "reversed_parabola"
        angle = sum(segment.angle for segment in profile_segments(curves, [""] * len(curves), exact=True))
        low, low_at = (span.low, round(span.low_at[0], 9)) if is_span else (None, None)
        row = ProfileSpan((), round(span.length, 9), height, low, span.end, low_at, round(angle, 9))
        alike.setdefault(row, []).append(bay.name)
        height = span.end
    return (row._replace(spans=tuple(names)) for row, names in alike.items())


def _scheduled(length: PourLength, tendon: TendonResult, lengths: Sequence[PourLength]) -> ScheduledLength:
    tolerance = tendon.detail.length_tolerance(length.elongation, is_whole=len(lengths) == 1)
    pulls = (tolerance.nearest(pull.elongation) if tolerance else pull.elongation for pull in length.pulls)
    return ScheduledLength(tuple(pulls), tape_band(length.reading, length.elongation, tolerance))


def _worked_groups(
    floor: Floor,
    result: FloorResult,
    tendons: Mapping[str, TendonResult],
    checks: Sequence[Check],
    in_full: bool,
) -> tuple[dict[str, WorkedGroup], list[str]]:
    """With the marks whose losses are worked: all, or the first in the span that governs."""
    shown = list(checks) if in_full else [row.check for row in governing(checks)]
    shown.sort(key=lambda check: 0.0 if in_full else -round(severity(check), 9))
    forces: dict[str, dict[str, tuple[Line, ...]]] = {}
    first = next(iter(result.tendons))
    for check in reversed(shown):
        if "mark" in check.place:
            first = str(check.place["mark"])
            group, lines = result.tendons[first].group, own_force_line(result.tendons[first])
            title: str = Message("Force of mark {name}", name=first)
        else:
            group = str(check.place["group"])
            span = next(
                s for s in result.groups[group].spans if not s.spans or s.spans[0] == check.place["span"]
            )
            first = (span.tendons or floor.groups[group].tendons)[0]
            title, lines = check.where or group, span_lines(floor, group, span, result.tendons)
        forces[group] = {title: lines} | forces.get(group, {})
    worked = list(result.tendons) if in_full else [first]
    has_long_term, groups = floor.losses.long_term.method != "none", {}
    for group, given in floor.groups.items():
        marks = tuple(
            TitledLines(mark, mark_lines(result.tendons[mark], tendons[mark], has_long_term=has_long_term))
            for mark in given.tendons
            if in_full or mark == first
        )
        if marks or group in forces:
            spans = tuple(TitledLines(*pair) for pair in forces.get(group, {}).items())
            groups[group] = WorkedGroup(result.groups[group].detail.lines if marks else (), marks, spans)
    return groups, worked


def _values(results: Results, tendons: Mapping[str, TendonResult]) -> Iterator[TitledLines]:
    """For the worst check of each rule on the tendons. In full, each has its own chapter."""
    if results.project.report.detail == "full":
        return
    subjects = {f"tendons.{name}": name for name in results[LISTED_ELSEWHERE] if name in tendons}
    by_design: dict[str, list[Check]] = {}
    for row in governing(c for c in results.checks if c.subject in subjects and c.status != "skipped"):
        by_design.setdefault(subjects[row.check.subject], []).append(row.check)
    for name, checks in by_design.items():
        yield TitledLines(name, check_lines(tendons[name], checks, results.project.units))


def _spaces(row: ChairRow) -> Iterator[tuple[int, float]]:
    spaces = (round(after.x - before.x, 6) for before, after in pairwise(row.stations))
    return ((len(list(run)), space) for space, run in groupby(spaces))


def _totals(result: FloorResult) -> FloorTotals:
    pours, chairs = result.pours.values(), Counter[float]()
    for pour in pours:
        chairs.update(dict(pour.chairs))
    return FloorTotals(
        tendons=sum(pour.placed for pour in pours),
        strand_length=sum(pour.strand_length for pour in pours),
        mass=sum(pour.mass for pour in pours),
        anchors=(
            sum(pour.stressing_anchors for pour in pours),
            sum(pour.intermediate_anchors for pour in pours),
            sum(pour.couplers for pour in pours),
            sum(pour.fixed_anchors for pour in pours),
        ),
        chairs=tuple(ChairCount(*pair) for pair in sorted(chairs.items())),
    )
