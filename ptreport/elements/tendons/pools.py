"""Which tendons are judged together: those of one member or wall, and else the rest of the project."""

from collections.abc import Hashable, Mapping, Sequence
from typing import NamedTuple

from ptreport.pipeline.graph import Gathered


class Pool(NamedTuple):
    """`owner` is such as "member B1", and None for the designs that belong to no member or wall."""

    owner: str | None
    designs: tuple[str, ...]


# Each element that holds tendons adds its own. They are names alone, so that a study that varies a
# member does not stress its tendons again.
POOLS: Gathered[Pool] = Gathered("pools")


def pools_by_design(owned: Sequence[Pool], rule_of: Mapping[str, Hashable]) -> dict[str, list[Pool]]:
    """The pools of each design in `rule_of`. Designs under different rules are never pooled.

    A design that several members use is in the pool of each, but equal pools count once.
    """
    placed = {design for pool in owned for design in pool.designs}
    rest = Pool(None, tuple(design for design in rule_of if design not in placed))
    distinct: dict[frozenset[str], Pool] = {}
    for pool in (*owned, rest):
        by_rule: dict[Hashable, list[str]] = {}
        for design in pool.designs:
            if design in rule_of:
                by_rule.setdefault(rule_of[design], []).append(design)
        for designs in by_rule.values():
            distinct.setdefault(frozenset(designs), Pool(pool.owner, tuple(designs)))
    found: dict[str, list[Pool]] = {design: [] for design in rule_of}
    for pool in distinct.values():
        for design in pool.designs:
            found[design].append(pool)
    return found
