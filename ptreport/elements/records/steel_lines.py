"""The working of the share of steel that is broken."""

from collections.abc import Iterator
from typing import NamedTuple

from ptreport.core.formula import Line, Working
from ptreport.core.words import Message
from ptreport.elements.records.lost_steel import PoolSteel, steel_of_pools, wires_per_strand
from ptreport.elements.records.model import RECORDS
from ptreport.elements.records.results import RECORD_RESULTS, by_design, designs_of
from ptreport.elements.tendons.pools import POOLS
from ptreport.elements.tendons.results import TENDON_RESULTS
from ptreport.pipeline.results import Results


class DesignSteel(NamedTuple):
    """`lost` is None for a design whose breakage was not recorded."""

    design: str
    tendons: int
    each: float
    whole: float
    lost: float | None


class WorkedSteel(NamedTuple):
    """That of one member or wall, which is worked under the `first` of its records that count breakage."""

    owner: str | None
    first: str
    designs: tuple[DesignSteel, ...]
    lines: tuple[Line, ...]


class LostSteel(NamedTuple):
    """`lines` give what the record's own tendons have lost."""

    lines: tuple[Line, ...]
    pools: tuple[WorkedSteel, ...]


def lost_steel(results: Results, name: str) -> LostSteel | None:
    """None for a record that counts no breakage. Of a floor's groups, only a full package works all."""
    records, tendons = results[RECORD_RESULTS], results[TENDON_RESULTS]
    recorded, own = by_design(records), designs_of(name, records[name])
    found = {s.pool: s for design in own for s in steel_of_pools(design, recorded, tendons, results[POOLS])}
    if not (pools := list(found.values())):
        return None
    working = Working(k_w=(wires_per_strand(results[RECORDS][name]), "count"))
    labels = {name: Message("Broken steel in this record")}
    if records[name].detail.floor:
        if results.project.report.detail != "full":
            pools = [max(pools, key=lambda steel: steel.share)]
        designs = [design for steel in pools for design in steel.lost if design in own]
        with_loss = [
            design for steel in pools for design, lost in steel.lost.items() if lost and design in own
        ]
        labels = {d: Message("Broken steel of mark {name}", name=d) for d in with_loss or designs[:1]}
    for design, label in labels.items():
        broken = [mark.broken for mark in own[design].marks.values() if mark.broken]
        working.let(
            n_w=(sum(each.wires for each in broken), "count"),
            n_s=(sum(each.strands for each in broken), "count"),
            A=(tendons[design].detail.cable.strand.area, "area"),
            A_p=(tendons[design].steel_area, "area"),
            n_t=(len(tendons[design].marks), "count"),
        )
        working.derive("A_b", "(n_s + n_w / k_w) * A", "area", label)
    return LostSteel(working.take(), tuple(_pools(results, name, pools, working)))


def _pools(results: Results, name: str, pools: list[PoolSteel], working: Working) -> Iterator[WorkedSteel]:
    records, tendons = results[RECORD_RESULTS], results[TENDON_RESULTS]
    # The record of each design that counts breakage.
    counting = {
        design: holder
        for holder, record in records.items()
        for design, own in designs_of(holder, record).items()
        if any(mark.broken for mark in own.marks.values())
    }
    for steel in pools:
        counted = [design for design in counting if design in steel.lost]
        owner = steel.pool.owner
        label = (
            Message("Share of the steel of {owner}", owner=owner) if owner else Message("Share of the steel")
        )
        if (first := counting[counted[0]]) != name:
            yield WorkedSteel(owner, first, (), ())
        elif list(steel.whole) == [name]:
            working.derive("r_b", "A_b / (n_t * A_p)", "percent", label)
            yield WorkedSteel(owner, name, (), working.take())
        else:
            table = Message("Sum of the table")
            working.state("S_b", sum(steel.lost.values()), "area", Message("All broken steel"), table)
            working.state("S_p", sum(steel.whole.values()), "area", Message("All prestressing steel"), table)
            working.derive("r_b", "S_b / S_p", "percent", label)
            designs = tuple(
                DesignSteel(
                    design,
                    len(tendons[design].marks),
                    tendons[design].steel_area,
                    whole,
                    steel.lost[design] if design in counted else None,
                )
                for design, whole in steel.whole.items()
            )
            yield WorkedSteel(owner, name, designs, working.take())
