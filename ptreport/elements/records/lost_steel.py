"""Broken wires and strands: what one tendon has lost, and the share of its member's steel."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from ptreport.core.errors import quoted, refuse
from ptreport.core.words import Message
from ptreport.elements.records.model import DEFAULT_WIRES, Record
from ptreport.elements.records.reading import Breakage
from ptreport.elements.records.results import BrokenSteel, RecordResult, Weakened, by_design, designs_of
from ptreport.elements.records.targets import RECORD_LOST_STEEL
from ptreport.elements.tendons.cable import Cable
from ptreport.elements.tendons.pools import Pool
from ptreport.elements.tendons.results import TendonResult
from ptreport.rules.findings import Findings
from ptreport.rules.judge import Judge, Rulebook
from ptreport.rules.places import Locator
from ptreport.rules.unchecked import NO_RULE

LOST_STEEL = Message("Steel lost by breakage")


class PoolSteel(NamedTuple):
    """By design: the area that is lost, and that of all its tendons."""

    pool: Pool
    lost: Mapping[str, float]
    whole: Mapping[str, float]

    @property
    def share(self) -> float:
        return sum(self.lost.values()) / sum(self.whole.values())


def wires_per_strand(record: Record) -> int:
    return record.wires_per_strand or DEFAULT_WIRES


def broken_steel(record: Record, cable: Cable, mark: str, rows: Sequence[Breakage]) -> BrokenSteel | None:
    """The rows of one tendon add up. The wires of a strand that then broke whole are not counted again."""
    if not rows:
        return None
    per_strand, count = wires_per_strand(record), cable.design.strand_count
    whole = broken_strands(rows)
    for row in rows:
        of_strand = sum(other.wires for other in rows if other.strand == row.strand)
        if row.strand is not None and (row.strands > 1 or of_strand > per_strand):
            what = f"row {row.place.line}: more is broken than strand {row.strand} of {quoted(mark)} has"
            raise refuse((), what, "count only that strand, or give 'wires_per_strand'", row.place)
    wires = sum(row.wires for row in rows if row.strand not in whole)
    strands = len(whole) + sum(row.strands for row in rows if row.strand is None)
    lost = strands + wires / per_strand
    if lost > count:
        what = f"row {rows[-1].place.line}: more is broken than the {count} strands of {quoted(mark)}"
        raise refuse((), what, "count each break in one row only", rows[-1].place)
    return BrokenSteel(wires, strands, lost * cable.strand.area, lost / count)


def broken_strands(rows: Sequence[Breakage]) -> set[int]:
    """The numbers of those whose own row says so."""
    return {row.strand for row in rows if row.strands and row.strand is not None}


def on_one_strand(record: Record, rows: Sequence[Breakage], strand: int | None) -> Weakened:
    """Under a jack that pulls strand by strand. Wires that no row gives to a strand could all be in one."""
    per_strand = wires_per_strand(record)
    wires = sum(row.wires for row in rows if strand is None or row.strand in (None, strand))
    return Weakened(min(wires, per_strand - 1), 0, per_strand, 1)


def steel_of_pools(
    name: str, records: Mapping[str, RecordResult], tendons: Mapping[str, TendonResult], pools: Sequence[Pool]
) -> Iterator[PoolSteel]:
    """Of each member or wall that holds the design, or else of the design alone."""
    if all(mark.broken is None for mark in records[name].marks.values()):
        return
    for pool in [pool for pool in pools if name in pool.designs] or [Pool(None, (name,))]:
        lost = {
            design: sum(mark.broken.area for mark in records[design].marks.values() if mark.broken)
            for design in pool.designs
            if design in records
        }
        whole = {design: len(tendons[design].marks) * tendons[design].steel_area for design in pool.designs}
        yield PoolSteel(pool, lost, whole)


def judge_lost_steel(
    records: Mapping[str, RecordResult],
    tendons: Mapping[str, TendonResult],
    pools: Sequence[Pool],
    rulebook: Rulebook,
    findings: Findings,
) -> None:
    recorded = by_design(records)
    for name, record in records.items():
        designs = designs_of(name, record)
        found = {
            steel.pool: (design, steel)
            for design in designs
            for steel in steel_of_pools(design, recorded, tendons, pools)
        }
        for design, steel in found.values():
            judge = Judge(rulebook, ("records", name), findings, tendons[design].detail.cable.design.code)
            owner = steel.pool.owner
            if judge.has_rule(RECORD_LOST_STEEL, {}):
                judge.check(
                    RECORD_LOST_STEEL, steel.share, {}, [Locator("owner", owner, owner) if owner else None]
                )
            elif any(lost for each, lost in steel.lost.items() if each in designs):
                judge.leave_unchecked(LOST_STEEL, NO_RULE, incomplete=True)
