"""Every number that the package shows of a bed, beside its input and its results."""

from collections.abc import Mapping, Sequence
from itertools import groupby
from typing import NamedTuple

from ptreport.core.formula import Line, TitledLines
from ptreport.core.words import Message
from ptreport.elements.beds import check_lines
from ptreport.elements.beds.layout import BedLayout, layout_of
from ptreport.elements.beds.limit_lines import CardLimits, worked_limits
from ptreport.elements.beds.model import Harping
from ptreport.elements.beds.results import BED_RESULTS, Aim, BedResult, GroupDetail, GroupResult
from ptreport.elements.beds.setups import CapacityName, Setup
from ptreport.pipeline.results import Results
from ptreport.rules.check import Check
from ptreport.rules.summary import element_of, governing
from ptreport.rules.tolerance import TapeBand, tape_band


class GaugeBand(NamedTuple):
    """Pressures, or forces on the ram where no jack is named. None is what the gauge cannot show."""

    target: float | None
    low: float | None = None
    high: float | None = None


class CardRow(NamedTuple):
    """An `Aim` as the crew reads it. One that is not `corrected` stands for a run of temperatures."""

    temperature: float | None
    corrected: bool
    stopped_by: tuple[CapacityName, ...]
    capped_by: CapacityName | None
    gauge: GaugeBand
    gross: TapeBand
    net: TapeBand
    gauge_force: float
    thermal_force: float


class CorrectionLines(NamedTuple):
    title: str
    lines: tuple[Line, ...]


class GroupLines(NamedTuple):
    basic: tuple[Line, ...] = ()
    corrections: tuple[CorrectionLines, ...] = ()
    totals: tuple[Line, ...] = ()
    harping: tuple[Line, ...] = ()


class LeftToHarping(NamedTuple):
    """What comes off the pull because harping will add it. Both are negative."""

    force: float
    elongation: float


class StrandLimit(NamedTuple):
    """The most that a strand may carry, and that as a share of its breaking force."""

    force: float
    share: float


class ForceBand(NamedTuple):
    """How the limits came about. `uncut` is the upper one on the force before any capacity cuts it."""

    percent: float
    rounded_inward: bool
    raised_to_calibration: bool
    uncut: float
    strand_limit: StrandLimit | None


class GroupWorking(NamedTuple):
    """`target` is at the design temperature. `threshold` is None where the temperature has no bearing."""

    lines: GroupLines
    left_to_harping: LeftToHarping | None
    band: ForceBand | None
    strands_on_jack: int
    target: CardRow
    card: tuple[CardRow, ...]
    threshold: float | None
    design_stress: float | None
    stiffness: float
    highest_force: float


class StrandLoad(NamedTuple):
    """One strand's vertical loads at its highest force."""

    end: float
    hold_down: float


class BedLines(NamedTuple):
    """`temperature` works one corrected row of a card, where the design case has no correction."""

    strands: tuple[TitledLines, ...] = ()
    calibration: tuple[Line, ...] = ()
    temperature: TitledLines | None = None
    total: tuple[Line, ...] = ()
    hardware: tuple[TitledLines, ...] = ()
    limits: tuple[CardLimits, ...] = ()


class BedWorking(NamedTuple):
    """`hold_downs` is their number in each member that has any. `strand_loads` are by member and group.

    The groups that are `worked` have their lines printed. Each of the others is like one of them.
    """

    layout: BedLayout
    hold_downs: Mapping[str, int]
    groups: Mapping[str, GroupWorking]
    worked: tuple[str, ...]
    strand_loads: Mapping[str, Mapping[str, StrandLoad]]
    lines: BedLines


BedsWorking = Mapping[str, BedWorking]


def work_out(results: Results) -> BedsWorking:
    """The working of each bed by its id. A package that is only a summary gets no lines."""
    checks: dict[str, list[Check]] = {}
    for check in results.checks:
        checks.setdefault(element_of(check), []).append(check)
    return {
        name: _bed(bed, checks.get(f"beds.{name}", []), results.project.report.detail)
        for name, bed in results[BED_RESULTS].items()
    }


def _bed(bed: BedResult, checks: Sequence[Check], detail: str) -> BedWorking:
    loads, lines = check_lines.strand_loads(bed), BedLines()
    worked = tuple(bed.groups) if detail == "full" else _governing_groups(bed)
    if detail != "summary":
        shown = checks if detail == "full" else [row.check for row in governing(checks)]
        marks = {str(check.place["member"]) for check in shown if "member" in check.place}
        lines = BedLines(
            strands=tuple(check_lines.strand_blocks(bed, shown, worked)),
            calibration=check_lines.age_lines(bed),
            temperature=_corrected_row(bed.groups[worked[0]]),
            total=check_lines.total_lines(bed),
            hardware=tuple(check_lines.hardware_blocks(bed, loads, marks, every_group=detail == "full")),
            limits=tuple(filter(None, (worked_limits(bed, name, loads) for name in worked))),
        )
    return BedWorking(
        layout=layout_of(bed.detail),
        hold_downs={
            mark: 1 if member.has_one_hold_down else 2
            for mark, member in bed.detail.members.items()
            if member.harp_run
        },
        groups={name: _group(group, with_lines=detail != "summary") for name, group in bed.groups.items()},
        worked=worked,
        strand_loads={
            mark: {name: StrandLoad(each.end.value, each.hold_down.value) for name, each in by_group.items()}
            for mark, by_group in loads.items()
        },
        lines=lines,
    )


def _governing_groups(bed: BedResult) -> tuple[str, ...]:
    """Of the groups that are harped alike, the one that is stressed nearest to its strength."""

    def share(name: str) -> float:
        detail, strand = bed.groups[name].detail, bed.groups[name].detail.setup.strand
        return detail.tensioning.highest_force / (strand.area * strand.tensile_strength)

    alike: dict[Harping | None, list[str]] = {}
    for name, group in bed.detail.groups.items():
        alike.setdefault(group.harping, []).append(name)
    chosen = {max(names, key=share) for names in alike.values()}
    return tuple(name for name in bed.groups if name in chosen)


def _corrected_row(group: GroupResult) -> TitledLines | None:
    if group.detail.target.corrected:
        return None
    for row in sorted(group.card, key=lambda row: not row.allowed):
        if thermal := row.detail.thermal:
            title = Message("The first corrected row of group {name}", name=group.detail.setup.name)
            return TitledLines(title, (*thermal.lines, *row.detail.totals))
    return None


def as_read(setup: Setup, aim: Aim) -> CardRow:
    """What the gauge and the tape should show."""
    if setup.jack:
        gauge = GaugeBand(aim.gauge_pressure, *aim.pressure_limits or ())
    else:
        forces = (aim.gauge_force, *(aim.limits.gauge_force if aim.limits else ()))
        gauge = GaugeBand(*(force * setup.strands_on_jack for force in forces))
    thermal = aim.detail.thermal
    return CardRow(
        temperature=aim.temperature,
        corrected=aim.corrected,
        stopped_by=aim.stopped_by,
        capped_by=aim.capped_by,
        gauge=gauge,
        gross=tape_band(aim.gross_reading, aim.gross_elongation, setup.tolerance),
        net=tape_band(aim.net_reading, aim.net_elongation, setup.tolerance),
        gauge_force=aim.gauge_force,
        thermal_force=thermal.force.value if thermal and thermal.force else 0.0,
    )


def _group(group: GroupResult, *, with_lines: bool) -> GroupWorking:
    detail, setup = group.detail, group.detail.setup
    left, stress = None, setup.group.design_stress
    if setup.harped_afterwards:
        left = LeftToHarping(-group.harping_force, elongation=group.strand_length - group.harped_length)
    rows: list[Aim] = []
    for corrected, run in groupby(group.card, key=lambda row: row.corrected):
        alike = list(run)
        # Without a correction, the targets are the same at every temperature.
        rows += alike if corrected else alike[:1]
    return GroupWorking(
        lines=_lines(detail) if with_lines else GroupLines(),
        left_to_harping=left,
        band=_force_band(group),
        strands_on_jack=setup.strands_on_jack,
        target=as_read(setup, detail.target),
        card=tuple(as_read(setup, row) for row in rows),
        threshold=detail.warming.threshold if detail.warming else None,
        design_stress=None if stress is None else setup.strand.stress(stress),
        stiffness=detail.tensioning.basic.stiffness,
        highest_force=detail.tensioning.highest_force,
    )


def _lines(detail: GroupDetail) -> GroupLines:
    pull = detail.tensioning
    return GroupLines(
        basic=pull.basic.lines,
        corrections=tuple(CorrectionLines(each.title, each.lines) for each in pull.corrections),
        totals=pull.totals,
        harping=tuple(line for loads in detail.harped.members.values() for line in loads),
    )


def _force_band(group: GroupResult) -> ForceBand | None:
    setup, tolerance = group.detail.setup, group.detail.setup.tolerance
    if tolerance is None or group.limits is None:
        return None
    strand_limit = None
    if group.detail.target.capped_by == "strand_stress":
        force = setup.allowed["strand_stress"]
        strand_limit = StrandLimit(force, share=force / setup.strand.area / setup.strand.tensile_strength)
    return ForceBand(
        percent=tolerance.percent,
        rounded_inward=tolerance.rounding == "inward",
        raised_to_calibration=group.limits.gauge_force[0] > group.gauge_force * (1 - tolerance.percent),
        uncut=group.gauge_force * (1 + tolerance.percent),
        strand_limit=strand_limit,
    )
