"""Every number that the package shows of a bed, beside its input and its results."""

from collections.abc import Iterable, Mapping
from itertools import groupby, pairwise
from typing import NamedTuple

from ptreport.core.formula import Line
from ptreport.elements.beds.model import BEDS, Bed
from ptreport.elements.beds.results import BED_RESULTS, Aim, GroupDetail, GroupResult
from ptreport.elements.beds.setups import CapacityName, Setup
from ptreport.pipeline.results import Results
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


class PlacedMember(NamedTuple):
    mark: str
    start: float


class DimensionChain(NamedTuple):
    stations: tuple[float, ...]
    lengths: tuple[float, ...]


class BedLayout(NamedTuple):
    """The members along the bed, and the dimensions to their harp points, their ends and the bed's ends."""

    members: tuple[PlacedMember, ...]
    to_harp_points: DimensionChain | None
    to_member_ends: DimensionChain | None
    overall: DimensionChain


class BedWorking(NamedTuple):
    """`hold_downs` is their number in each member that has any."""

    layout: BedLayout
    hold_downs: Mapping[str, int]
    groups: Mapping[str, GroupWorking]


BedsWorking = Mapping[str, BedWorking]


def work_out(results: Results) -> BedsWorking:
    """The working of each bed by its id. A package that is only a summary gets no lines."""
    with_lines = results.project.report.detail != "summary"
    return {
        name: BedWorking(
            layout=_layout(bed),
            hold_downs={
                mark: 1 if member.has_one_hold_down else 2
                for mark, member in bed.members.items()
                if member.harp_run
            },
            groups={
                group_name: _group(group, with_lines=with_lines)
                for group_name, group in results[BED_RESULTS][name].groups.items()
            },
        )
        for name, bed in results[BEDS].items()
    }


def as_read(setup: Setup, aim: Aim) -> CardRow:
    """What the gauge and the tape should show."""
    if setup.jack:
        gauge = GaugeBand(aim.gauge_pressure, *aim.pressure_limits or ())
    else:
        forces = (aim.gauge_force, *(aim.limits.gauge_force if aim.limits else ()))
        gauge = GaugeBand(*(force * setup.strands_on_jack for force in forces))
    return CardRow(
        temperature=aim.temperature,
        corrected=aim.corrected,
        stopped_by=aim.stopped_by,
        capped_by=aim.capped_by,
        gauge=gauge,
        gross=tape_band(aim.gross_reading, aim.gross_elongation, setup.tolerance),
        net=tape_band(aim.net_reading, aim.net_elongation, setup.tolerance),
    )


def _group(group: GroupResult, *, with_lines: bool) -> GroupWorking:
    detail, setup = group.detail, group.detail.setup
    left = None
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


def _layout(bed: Bed) -> BedLayout:
    # The order is the project's. The place along the bed changes no result, so the run is centred.
    start = (bed.length - bed.used_length) / 2
    placed: list[PlacedMember] = []
    ends: list[float] = []
    harp_points: list[float] = []
    for mark, member in bed.members.items():
        for _ in range(member.quantity):
            placed.append(PlacedMember(mark, start))
            ends += [start, start + member.length]
            if member.harp_run:
                harp_points += [start + member.harp_run, start + (member.length - member.harp_run)]
            start += member.length + bed.gap
    return BedLayout(
        members=tuple(placed),
        to_harp_points=_chain([*ends, *harp_points]) if harp_points else None,
        to_member_ends=_chain(ends) if ends else None,
        overall=_chain([0.0, bed.length]),
    )


def _chain(points: Iterable[float]) -> DimensionChain:
    stations = tuple(sorted({round(x, 6) for x in points}))
    return DimensionChain(stations, tuple(right - left for left, right in pairwise(stations)))
