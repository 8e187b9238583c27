"""Judge the mean elongation of the tendons that act together, across their records."""

import math
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from ptreport.core.words import Message, listed
from ptreport.elements.records.results import RecordResult, by_design, designs_of
from ptreport.elements.records.words import NEEDS_EVERY_TENDON, at_best, over_tendons
from ptreport.elements.tendons.pools import Pool
from ptreport.elements.tendons.results import TendonResult
from ptreport.rules.bands import check_size
from ptreport.rules.findings import Findings
from ptreport.rules.judge import Judge, Rulebook
from ptreport.rules.tolerance import ON_THE_LIMIT


class Sums(NamedTuple):
    """Over the recorded tendons of a pool.

    The measured sum will end between `least` and `most` if every outstanding tendon passes its own
    check. `reach` is how far it may be from `theoretical`.
    """

    tendons: int
    outstanding: int
    theoretical: float
    reach: float
    least: float
    most: float

    @property
    def best(self) -> float:
        """The sum nearest to the theory that can still come out."""
        return min(max(self.theoretical, self.least), self.most)


def judge_pools(
    records: Mapping[str, RecordResult],
    tendons: Mapping[str, TendonResult],
    rulebook: Rulebook,
    findings: Findings,
) -> None:
    """The check of a pool goes on each of its records, so that a waiver can name any of them."""
    sums: dict[Pool, Sums] = {}
    recorded = by_design(records)
    for name, record in records.items():
        designs = designs_of(name, record)
        pools = {
            pool: design for design in designs if design in tendons for pool in tendons[design].detail.pools
        }
        for pool, design in pools.items():
            judge = Judge(rulebook, ("records", name), findings, tendons[design].detail.cable.design.code)
            if pool not in sums:
                sums[pool] = sums_of([each for each in pool.designs if each in recorded], recorded, tendons)
                _name_unrecorded(judge, pool, recorded)
            # A lone tendon that is stressed was judged with its mark.
            is_lone = len(pool.designs) == 1 and len(designs[design].marks) == 1
            if sums[pool].outstanding or (sums[pool].tendons and not is_lone):
                _check(judge, tendons[design], pool, sums[pool])


def sums_of(
    designs: Sequence[str], records: Mapping[str, RecordResult], tendons: Mapping[str, TendonResult]
) -> Sums:
    count = outstanding = 0
    theoretical = reach = least = most = 0.0
    for design in designs:
        tolerances = tendons[design].detail.tolerances
        single = tolerances.get("single")
        for mark in records[design].marks.values():
            if mark.is_lost:
                continue
            if mark.measured is not None:
                low = high = mark.measured
            else:
                low, high = single.accepted(mark.theoretical) if single else (-math.inf, math.inf)
                outstanding += 1
            count += 1
            theoretical += mark.theoretical
            reach += tolerances["together"].half_width(mark.theoretical)
            least += low
            most += high
    return Sums(count, outstanding, theoretical=theoretical, reach=reach, least=least, most=most)


def _check(judge: Judge, tendon: TendonResult, pool: Pool, sums: Sums) -> None:
    tolerance, where = tendon.detail.tolerances["together"], [over_tendons(sums.tendons, pool.owner)]
    if sums.outstanding:
        if abs(sums.best - sums.theoretical) <= sums.reach * (1 + ON_THE_LIMIT):
            judge.skip(tolerance.rule, "percent", NEEDS_EVERY_TENDON)
            return
        where.append(at_best(sums.outstanding))
    check_size(judge, tolerance, measured=sums.best, target=sums.theoretical, reach=sums.reach, where=where)


def _name_unrecorded(judge: Judge, pool: Pool, records: Mapping[str, RecordResult]) -> None:
    if unrecorded := [design for design in pool.designs if design not in records]:
        if pool.owner:
            why = Message("with no record, left out of the mean elongation of {owner}", owner=pool.owner)
        else:
            why = Message("with no record, left out of the mean elongation of the project")
        judge.leave_unchecked(Message("Elongation of {names}", names=listed(unrecorded)), why)
