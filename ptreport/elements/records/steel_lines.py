"""The working of the share of steel that is broken."""

from collections.abc import Iterator
from typing import NamedTuple

from ptreport.core.formula import Line, Working
from ptreport.core.words import Message
from ptreport.elements.records.lost_steel import PoolSteel, steel_of_pools, wires_per_strand
from ptreport.elements.records.model import RECORDS
from ptreport.elements.records.results import RECORD_RESULTS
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
    """None for a record that counts no breakage."""
    records, tendons = results[RECORD_RESULTS], results[TENDON_RESULTS]
    pools = list(steel_of_pools(name, records, tendons, results[POOLS]))
    if not pools:
        return None
    broken = [mark.broken for mark in records[name].marks.values() if mark.broken]
    working = Working(
        n_w=(sum(each.wires for each in broken), "count"),
        n_s=(sum(each.strands for each in broken), "count"),
        k_w=(wires_per_strand(results[RECORDS][name]), "count"),
        A=(tendons[name].detail.cable.strand.area, "area"),
        A_p=(tendons[name].steel_area, "area"),
        n_t=(len(tendons[name].marks), "count"),
    )
    working.derive("A_b", "(n_s + n_w / k_w) * A", "area", Message("Broken steel in this record"))
    return LostSteel(working.take(), tuple(_pools(results, name, pools, working)))


def _pools(results: Results, name: str, pools: list[PoolSteel], working: Working) -> Iterator[WorkedSteel]:
    records, tendons = results[RECORD_RESULTS], results[TENDON_RESULTS]
    for steel in pools:
        counted = [
            design
            for design, record in records.items()
            if design in steel.lost and any(mark.broken for mark in record.marks.values())
        ]
        owner = steel.pool.owner
        label = (
            Message("Share of the steel of {owner}", owner=owner) if owner else Message("Share of the steel")
        )
        if counted[0] != name:
            yield WorkedSteel(owner, counted[0], (), ())
        elif len(steel.whole) == 1:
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
